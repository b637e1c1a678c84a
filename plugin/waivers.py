"""Applies the waivers of the ship file. Where it is in doubt whether a finding was accepted, it is not waived."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from hullcheck.checks.results import WORST_FIRST, Result, Results, WaiverOutcome, severity, utilisation_noise
from hullcheck.structure.ship import ShipFile
from hullcheck.structure.ship_waivers import Waiver
from hullcheck.waiver_reach import NEAR_M, ClauseResults, fingerprint_of
from hullcheck.wording import count

_MOST_GAP_M = 2.0
"""Within a block, no place on the steel is farther than this from a result."""
_MOST_LISTED = 8


@dataclass(frozen=True, slots=True)
class _Verdict:
    state: Literal["applied", "unmatched", "worsened"]
    findings: Sequence[Result] = ()
    note: str = ""


def with_waivers(results: Results, ship: ShipFile) -> Results:
    """Both are in the ship's axes. Of a half model, the waivers are as written and the results are of both sides."""
    if not ship.waivers:
        return results
    by_clause: dict[str, list[Result]] = defaultdict(list)
    for result in results.results:
        by_clause[result.clause].append(result)
    indexes = {clause: ClauseResults(by_clause[clause]) for clause in {waiver.clause for waiver in ship.waivers}}
    block = _Block(results.results, ship)
    reasons: dict[int, str] = {}
    outcomes, elsewhere = [], []
    for entry, waiver in enumerate(ship.waivers, 1):
        index = indexes[waiver.clause]
        if chosen := index.chosen_by(waiver):
            centre = ship.model.centreline_y_m
            images = {id(each): index.image_of(each, centre) for each in chosen} if ship.model.half else {}
            verdict = _judged(waiver, chosen, images)
        elif block.leaves_out(waiver):
            elsewhere.append(entry)
            continue
        else:
            verdict = _Verdict("unmatched", note=_why_nothing(waiver, bool(by_clause[waiver.clause])))
        reason = waiver.reason.strip()
        if verdict.state == "applied":
            reasons |= {id(finding): reason for finding in verdict.findings}
        outcomes.append(
            WaiverOutcome(
                entry=entry,
                clause=waiver.clause,
                reason=reason,
                state=verdict.state,
                findings=len(verdict.findings),
                note=verdict.note,
            )
        )
    return replace(
        results,
        results=tuple(replace(row, waiver=reasons[id(row)]) if id(row) in reasons else row for row in results.results),
        waivers=tuple(outcomes),
        assumptions=(*results.assumptions, *([_for_other_blocks(elsewhere)] if elsewhere else [])),
    )


def _judged(waiver: Waiver, chosen: list[Result], images: dict[int, Result | None]) -> _Verdict:
    """`images` holds the mirror images of the chosen results, by their identity."""
    findings = sorted((each for each in chosen if each.status != "pass"), key=severity)
    if not findings:
        return _Verdict("unmatched", note="What it chooses now passes. Remove it.")
    accepted = [each for each in findings if each.status == waiver.status]
    is_graver = WORST_FIRST.index(findings[0].status) < WORST_FIRST.index(waiver.status)
    if not accepted:
        note = f"It accepts {_in_words(waiver.status)}, and the status is now {_in_words(findings[0].status)}."
        return _Verdict("worsened" if is_graver else "unmatched", findings, note)
    mirrored = (image for each in accepted if (image := images.get(id(each))) and image.status == waiver.status)
    covered = list({id(each): each for each in (*accepted, *mirrored)}.values())
    if objection := _on_figures(waiver, covered):
        return objection
    # A waiver that reaches further than one result could take in a failure that nobody has seen.
    is_single = len(chosen) == 1 or (len(chosen) == 2 and images.get(id(chosen[0])) is chosen[1])
    fingerprint = fingerprint_of(accepted, chosen)
    if fingerprint in waiver.fingerprint or (is_single and not waiver.fingerprint):
        return _Verdict("applied", covered)
    remedy = f'To accept {"it" if len(accepted) == 1 else "them"}, write fingerprint = "{fingerprint}".'
    found = count(len(accepted), "finding")
    if not waiver.fingerprint:
        return _Verdict("unmatched", covered, f"It chooses {len(chosen):,} results, with {found}. {remedy}")
    before = [int(number) for each in waiver.fingerprint if (number := each.split("-")[0][:9]).isdecimal()]
    if len(accepted) < min(before, default=0) and not is_graver:
        return _Verdict("unmatched", covered, f"It now chooses only {found}, perhaps not of those accepted. {remedy}")
    return _Verdict("worsened", covered, f"It now chooses {found}, not the same as were accepted. {remedy}")


def _on_figures(waiver: Waiver, findings: list[Result]) -> _Verdict | None:
    highest = max((each.utilisation for each in findings if each.utilisation is not None), default=None)
    if highest is None:
        note = "It accepts a utilisation, and the finding has none."
        return None if waiver.utilisation is None else _Verdict("unmatched", findings, note)
    if waiver.utilisation is None:
        return _Verdict("unmatched", findings, f"The finding has figures. Add utilisation = {highest:.3f}.")
    if any((each.utilisation or 0.0) - utilisation_noise(each) > waiver.utilisation for each in findings):
        return _Verdict("worsened", findings, f"The utilisation is {highest:.3f}; it accepts {waiver.utilisation:g}.")
    return None


def _in_words(status: str) -> str:
    return status.replace("_", " ")


def _is_placed(waiver: Waiver) -> bool:
    return bool(waiver.point_m or waiver.x_m or waiver.y_m or waiver.z_m)


def _why_nothing(waiver: Waiver, has_clause: bool) -> str:
    cause = "It chooses no result of its clause" if has_clause else "No result has its clause"
    return f"{cause}. Correct or remove it{'' if _is_placed(waiver) else ', or place it if it is for another block'}."


def _for_other_blocks(entries: list[int]) -> str:
    listed = ", ".join(map(str, entries[:_MOST_LISTED])) + (" and more" if len(entries) > _MOST_LISTED else "")
    return f"Waivers that lie outside this model are for other blocks: {listed}."


class _Block:
    """The part of the ship that this run has seen."""

    def __init__(self, results: Sequence[Result], ship: ShipFile) -> None:
        self._results, self._ship = results, ship

    @cached_property
    def _points(self) -> NDArray[np.float64]:
        """Results on the ship as a whole stand amidships, wherever the block is."""
        on_steel = {each.point_m for each in self._results if each.part_ids and each.element != "ship"}
        return np.array(list(on_steel), dtype=float).reshape(-1, 3)

    @cached_property
    def _bounds(self) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        return self._points.min(axis=0) - NEAR_M, self._points.max(axis=0) + NEAR_M

    def leaves_out(self, waiver: Waiver) -> bool:
        """Whether it lies elsewhere in the ship. A place outside the ship is a slip, and must be reported."""
        if not _is_placed(waiver) or not len(self._points):
            return False
        limits = [each or [-np.inf, np.inf] for each in (waiver.x_m, waiver.y_m, waiver.z_m)]
        low, high = np.array([waiver.point_m] * 2) if waiver.point_m else np.array(limits).T
        model, ship = self._ship.model, self._ship.ship
        middle = np.array([model.midship_x_m, model.centreline_y_m, model.baseline_z_m + 2 * ship.depth_m])
        room = np.array([0.65 * ship.rule_length_m, 0.65 * ship.breadth_m, 2.5 * ship.depth_m])
        if (high < middle - room).any() or (low > middle + room).any():
            return False
        if (high < self._bounds[0]).any() or (low > self._bounds[1]).any():
            return True
        return not ((self._points >= low - _MOST_GAP_M) & (self._points <= high + _MOST_GAP_M)).all(axis=1).any()
