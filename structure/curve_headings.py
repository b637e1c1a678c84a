"""What the English or Polish words around a table of still-water curves say."""

import re
import unicodedata
from collections.abc import Sequence
from typing import Literal

from hullcheck.structure.ship_hull_girder import Origin

Kind = Literal["x", "frame", "moment", "shear", "other"]

TONNE_KN = 9.807
_TONNE = r"(?:m?tf?|ton(?:ne)?s?|tony)"
_TIMES = r"[ .*x-]{0,3}"
_BY_METRE = rf"{_TIMES}m(?:et(?:re|er)s?)?\b"
_FORCE = rf"\b(?!{_BY_METRE}| ?/ ?m\b|{_TIMES}(?:ft|cm|mm)\b)"
# Each with its pattern, and its size in m, kNm or kN.
UNITS: dict[str, dict[str, tuple[str, float]]] = {
    "x": {"m": (r"(?<![/.*-])\b(?:m|met(?:re|er)s?|metr(?:y|ach))\b", 1), "mm": (r"\bmm\b", 0.001)},
    "moment": {
        "kNm": (rf"\bkn{_BY_METRE}", 1),
        "MNm": (rf"\bmn{_BY_METRE}", 1000),
        "tm": (rf"\b{_TONNE}{_BY_METRE}", TONNE_KN),
    },
    "shear": {"kN": (rf"\bkn{_FORCE}", 1), "MN": (rf"\bmn{_FORCE}", 1000), "t": (rf"\b{_TONNE}{_FORCE}", TONNE_KN)},
}
_NAMES: dict[Kind, str] = {
    "moment": r"momen[tc]|bending|\b(?:sw|v)?bm\d*\b|\bm(?:sw?|g)\b|gnac|zgina",
    "shear": r"shear|\b(?:sw|v)?sf\d*\b|\b(?:q|qsw?|fsw)\b|tnac|poprzeczn|scina",
}
_POSITION = (
    r"^x(?:[afp]{2})?\b|position|\bdist(?:ance)?\b|location|\blong\w*\W+pos\b"
    r"|polozenie|odleglosc|wspolrzedna|odcieta"
)
_FRAME = r"^(?:n[ro]\W+|numer )?(?:frames?|frm?|wreg\w*|wr)\b"
_NOT_STILL_WATER = r"torsion|torque|skreca|\bwave\b|falow|horizontal|(?<![\d ]) *%|percent|procent"
_WEIGHT = r"weight|\bmass?a?\b|buoyan|ciezar|wypor|\bnet\b|obciazenie|^load\W+(?:t|kn)"
_OTHER_UNIT = r"(?:\bt|tonne|\bkn) ?/ ?m\b|(?:[\[(]|(?<!\d) )(?:[cm]?m\^?[234]?|mpa|deg)[\])]?$"
_COUNTER = r"(?:n[or]|l\W?p|id|index|point|punkt|station|#|(?:load\w* )?(?:condition|case)|lc|stan)(?: n[or])?\W*"
_SENSES = {"hogging": r"\bhog[a-z]*|wygie\w+|przegie\w+", "sagging": r"\bsag[a-z]*|\bugie\w+"}
_ORIGINS: dict[Origin, str] = {
    "aft_perpendicular": r"\bx?a\.?pp?\b|\baft(?:er)? perp|pion\w* rufow|\bpr\b",
    "forward_perpendicular": r"\bx?f\.?pp?\b|\b(?:forward|fore|fwd\.?) perp|pion\w* dziobow|\bpd\b",
    "amidships": r"mid-?ship|owrez|srodkrec",
    "model": r"\bmodel",
}
_WAYS = {"forward": r"(?:\b(?:forward|fwd)\b|\bdziob\w*)", "aft": r"(?:\baft\b|\bruf\w+)"}
_PLUS = r"(?:\+(?:ve)?(?! ?\d)|positive|\bplus\b|dodatni\w*)"
_MINUS = r"(?:-ve|negative|\bminus\b|ujemn\w+|[(\[]-[)\]])"
_DASH = r"(?:(?<![a-z])-|-(?![a-z]))(?! ?\d)"  # No hyphen, and no part of a number.
_ANY_UNIT = r"(?:mm?|m?tf?|ton\w*|[km]n)(?:[ .*-]?m)?"
_FILLER = r"[ ()\[\]=:]|\b(?:is|are|moments?|bending|bm|values?|means|for|in|jest|to|oznacza|przy|dla|ku)\b"
_LINK = rf"(?:{_FILLER}){{0,12}}"
_SENSE = f"(?:{'|'.join(_SENSES.values())})"


def plain(text: str) -> str:
    """In lower case and without accents, as the patterns expect it."""
    text = re.sub("[\u00b2\u00b3\u2076]", lambda power: f"^{power[0]}", text.casefold())
    marks = str.maketrans("\u0142_\u00b7\u22c5\u2219\u00d7\u2212\u2013", "l ...x--")
    return "".join(
        each for each in unicodedata.normalize("NFKD", text.translate(marks)) if not unicodedata.combining(each)
    )


def units_in(text: str, kind: str) -> set[str]:
    """Not those that follow a figure, as in "500 t of fuel"."""
    text = re.sub(r"(?<![\d^x*\[(])(?<![x*] )\d[\d.,]* ?(?:t|m)\b(?![.*-]m)", "", text)
    return {name for name, (pattern, _) in UNITS[kind].items() if re.search(pattern, text)}


def quotes_a_figure(line: str) -> bool:
    """As in "Limit: 52000 kNm" or "Peak at x = 2.5 m aft of midship", which tell nothing of the columns."""
    figures = re.findall(rf"(?<![\w^])\d+(?:[.,]\d+|(?= ?(?:; )?(?:{_ANY_UNIT}|aft|forward|fwd)\b))", line)
    return any(re.sub(r"\D", "", figure).strip("0") not in ("", "1") for figure in figures)


def multiplier(text: str, kind: str) -> float:
    """Of a heading such as "kNm x 1000". Whichever way it is written, the figures are taken as the larger."""
    # A superscript loses its place when a cell is read: 103 is 10^3.
    times = r"(?<!\d)(?<!\d )(?:\*|(?:\b|(?<=[mnt]))x|(?<=[mnt])/) ?"
    flattened = rf"{times}10 ?(?=[236]\b(?![.,]\d| ?%))|[\[(]10 ?(?=[236] ?{_ANY_UNIT}\b)"
    if power := re.search(rf"(?:10 ?(?:\^|\*\*) ?|\b1(?:\.0+)?e|{flattened})[+-]?0?(\d)", text):
        return float(10 ** int(power[1]))
    if re.search(rf"{times}10\b(?![.,]\d| ?%| 000)|[\[(]10 ?{_ANY_UNIT}[\])]", text):
        return 10.0
    zeros = r"(1(?:(?:[ ,.]?000){1,2}|0{2,5}))(?![\d%]| %)"
    units = "|".join(pattern.removeprefix(r"\b") for pattern, _ in UNITS[kind].values())
    if figure := re.search(rf"(?:(?:\b|(?<=[mnt]))x|[*/]) ?{zeros}|\b{zeros} ?[x*.]? ?(?:{units})", text):
        return float(re.sub(r"\D", "", figure[1] or figure[2]))
    return 1000.0 if re.search(r"thousand|\btys|'000", text) else 1.0


def named_in(text: str) -> list[Kind]:
    return [kind for kind, pattern in _NAMES.items() if re.search(pattern, text)]


def position_kind(text: str) -> Kind | None:
    if named_in(text) or units_in(text, "moment") or units_in(text, "shear"):
        return None
    is_length, is_position = bool(units_in(text, "x")), bool(re.search(_POSITION, text))
    if re.search(_FRAME, text) and not re.search(r"spacing|odstep", text):
        return "x" if is_length else "frame"
    if is_position and not is_length and re.search(r"[\[(](?:frames?|fr|wr\w*)\W", text):
        return "frame"
    return "x" if is_position or (is_length and re.match(r"pos\b|from\b|od\b", text)) else None


def kind_of(heading: str, wider: Sequence[str]) -> Kind | None:
    """`wider` are texts that speak of several columns, the nearest first."""
    if position := position_kind(heading):
        return position
    by_unit: list[Kind] = [kind for kind in _NAMES if units_in(heading, kind)]
    if (found := re.search(_NOT_STILL_WATER, heading)) and not ("%" in found[0] and by_unit):
        return "other"
    if len(named := named_in(heading)) == 1:
        return named[0]
    if by_unit:
        is_condition = re.search("(?:dead|light)weight", heading) and wider and named_in(wider[0]) == ["shear"]
        return "other" if by_unit == ["shear"] and re.search(_WEIGHT, heading) and not is_condition else by_unit[0]
    if re.search(_OTHER_UNIT, heading) or re.fullmatch(_COUNTER, heading):
        return "other"
    for text in wider:
        if len(named := named_in(text) or [kind for kind in _NAMES if units_in(text, kind)]) == 1:
            return named[0]
    return "moment" if senses_in(heading) or heading == "m" else None


def is_limit(heading: str) -> bool:
    return bool(re.search(r"permissible|allow(?:able|ed)|\blimits?\b|dopuszcz|\b(?:perm|allow|dop)\b", heading))


def is_magnitude(heading: str) -> bool:
    return bool(re.search(r"\|[^|]+\||\babs(?:olute)?\b|magnitude|bezwzgl", heading))


def is_corrected(heading: str) -> bool:
    return bool(re.search(r"(?<!not )(?<!non-)(?<!un-)(?<!nie )\b(?:corrected|skoryg)", heading))


def is_footer(text: str) -> bool:
    words = r"(?:abs\w*|ma(?:x|ks)\w*|min\w*|total|suma?|razem|average|mean|srednia|peak|extreme)"
    return bool(re.fullmatch(rf"\W*{words}(?:\W+(?:{words}|values?|bm|sf|moment|shear|at|hogging|sagging))*\W*", text))


def is_summary(label: str) -> bool:
    return is_limit(label) or any(map(is_footer, label.split()))


def is_extreme(line: str) -> bool:
    return not re.search("total|sum|razem", line) and any(map(is_footer, line.split(" ; ")))


def speaks_of(line: str, kind: str) -> bool:
    """Whether a line outside the table may give the unit or the origin of a kind of column."""
    if kind == "x":
        return bool(re.search(rf"\bx\b|{_POSITION}|origin|poczatek|\bunits?\b|jednostk", line))
    return kind in named_in(line) or bool(re.search(r"\bunits?\b|jednostk|\bvalues\b|wartosci", line))


def senses_in(text: str) -> set[str]:
    return {sense for sense, pattern in _SENSES.items() if re.search(pattern, text)}


def flagged_sense(text: str) -> str | None:
    """Of a cell such as "SAG" or "H", which stands in for a sign."""
    return next(
        (sense for sense, pattern in _SENSES.items() if re.fullmatch(rf"(?:{pattern}|{sense[0]})\.?", text)), None
    )


def _positive_of_two(text: str, opposites: dict[str, str]) -> set[str]:
    """Where a text has both words and both signs, these go in the same order. With more signs, it may be either."""
    places = sorted((found.start(), name) for name, word in opposites.items() for found in re.finditer(word, text))
    signs = re.findall(f"{_PLUS}|{_MINUS}", text)
    signs = signs if len(signs) == 2 else re.findall(f"{_PLUS}|{_MINUS}|{_DASH}", text)
    is_plus = [bool(re.fullmatch(_PLUS, sign)) for sign in signs]
    if sorted(name for _, name in places) != sorted(opposites) or len(set(is_plus)) < 2:
        return set()
    return {places[is_plus.index(True)][1]} if len(signs) == 2 else set(opposites)


def positive_senses(text: str) -> set[str]:
    """From "hogging +", "positive = sagging" and the like. A bare dash is too often no minus to count by itself."""
    if paired := _positive_of_two(text, _SENSES):
        return paired
    text = re.sub(r"\+ ?/ ?-|- ?/ ?\+", "", text)
    sign, found = f"(?:{_PLUS}|{_MINUS})", set()
    pairs = rf"{_SENSE} ?\+ ?{_SENSE}|({_SENSE}{_LINK}(?:- (?=[a-z]))?{sign}|{sign}{_LINK}(?:- )?{_SENSE})"
    for pair in filter(None, re.findall(pairs, text)):
        found |= senses_in(pair) if re.search(_PLUS, pair) else _SENSES.keys() - senses_in(pair)
    return found


def origins_in(text: str) -> set[str]:
    return {origin for origin, pattern in _ORIGINS.items() if re.search(pattern, text)}


def ways_in(text: str) -> set[str]:
    """Which way positions are said to count."""
    text = re.sub(f"{_ORIGINS['aft_perpendicular']}|{_ORIGINS['forward_perpendicular']}", " ", text)
    named = {way for way, word in _WAYS.items() if re.search(word, text)}
    if len(named) == 2:
        return _positive_of_two(text, _WAYS) or named
    for way in named:
        word = _WAYS[way]
        if re.search(rf"{_PLUS}{_LINK}{word}|{word}{_LINK}{_PLUS}", text):
            return named
        if re.search(rf"{_MINUS}{_LINK}(?:do )?{word}|{word}{_LINK}{_MINUS}", text):
            return _WAYS.keys() - named
        if re.search(rf"{word}\.? of\b|\b(?:ku|do) {word}", text) and not re.search(f"{_MINUS}|{_DASH}", text):
            return named
    return set()
