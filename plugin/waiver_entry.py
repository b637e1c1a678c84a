"""Drafts the entry of the ship file that would waive one finding."""

import json

from hullcheck.checks.results import Result
from hullcheck.structure.ship_waivers import Waiver
from hullcheck.waiver_reach import ClauseResults, fingerprint_of


def entry_for(finding: Result, of_its_clause: ClauseResults) -> list[str]:
    """Lines of TOML. It goes by place, which outlasts an edit better than an id and tells the block."""
    place = {"clause": finding.clause, "title": finding.title, "point_m": [round(x, 3) + 0.0 for x in finding.point_m]}
    choices = [place | ({"id": name} if name else {}) for name in (None, finding.element, finding.plate)]
    reaches = [of_its_clause.chosen_by(Waiver.model_construct(None, **keys)) for keys in choices]
    keys, chosen = min(zip(choices, reaches, strict=True), key=lambda pair: len(pair[1]))
    accepted = [each for each in chosen if each.status == finding.status]
    values: dict[str, object] = {**keys, "status": finding.status}
    if ratios := [each.utilisation for each in accepted if each.utilisation is not None]:
        values["utilisation"] = round(max(ratios), 3)
    if len(chosen) > 1 or finding.utilisation is None:
        values["fingerprint"] = fingerprint_of(accepted, chosen)
    lines = [f"{key} = {json.dumps(value, ensure_ascii=False)}" for key, value in values.items()]
    return ["[[waivers]]", 'reason = "" # Why it is accepted, and by whom.', *lines]
