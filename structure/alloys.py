"""The aluminium alloys that a ship file or a model may name."""

import re

ANY_ALLOY = "aluminium"
"""Stands for an alloy whose strength is not known."""
ALLOYS = ("5059", "5083", "5086", "5383", "5456", "5754", "6005A", "6061", "6082")
PROOF_STRESS_MPA = 30, 250

_NUMBER = re.compile(rf"(?<![0-9])({'|'.join(ALLOYS)})(?![0-9])(?:P? ?(H\d{{2,3}}|T\d{{1,4}}|[O0]\b))?")
_ALUMINIUM = re.compile(
    r"ALUM|\bALU?\b|\bAL ?(?:MG|SI|MN|ZN|CU)|\b(?:AW|AA|AL|ALU|AMG) ?\d|\bPA ?\d|ALUSTAR|SEALIUM|DURAL|LIGHT ALLOY"
    r"|\b[567][0-4]\d\d\b|\b[1-8]\d{3} ?[HT]\d"
)
_BY_STRESS = re.compile(r"ALUMINI?UM (\d+) ?MPA")


def tells_of_aluminium(words: str) -> bool:
    """`words` is a name in capitals, with spaces for its punctuation."""
    return bool(_NUMBER.search(words) or _ALUMINIUM.search(words))


def alloy_named(words: str) -> str | None:
    """Such as "AW-5083 H116". An alloy of the 6000 series owes its strength to its temper, so it must name one."""
    found = _NUMBER.findall(words)
    if len({number for number, _ in found}) != 1:
        return None
    number, temper = found[0]
    if number.startswith("6") and not temper.startswith(("T5", "T6")):
        return None
    return f"AW-{number} {'O' if temper == '0' else temper}".strip()


def alloy_by_stress(words: str) -> str | None:
    """For the ship file alone: a stress in a model's own name may be that of the unwelded metal."""
    found = _BY_STRESS.fullmatch(words)
    if not found:
        return None
    least, most = PROOF_STRESS_MPA
    if not least <= int(found[1]) <= most:
        raise ValueError(f"give the proof stress of the soft or welded alloy, from {least} to {most} MPa")
    return f"{ANY_ALLOY} {int(found[1])} MPa"


def is_alloy(grade: str) -> bool:
    return grade.startswith(("AW-", ANY_ALLOY))


def is_hardened(alloy: str) -> bool:
    """Delivered stronger than it is beside a weld."""
    return alloy.startswith("AW-") and alloy.partition(" ")[2] not in ("", "O", "H111", "H112")
