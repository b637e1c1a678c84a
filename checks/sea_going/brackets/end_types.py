"""Which kinds of connection a stiffener may have (13.8.2.1, 13.8.2.7)."""

from collections import defaultdict

import numpy as np

from hullcheck.checks.sea_going.brackets.member_ends import MemberEnds, review_together, subject_of
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.local.stiffeners import site_of
from hullcheck.checks.verdicts import Clause, Ledger, Subject
from hullcheck.structure.connections import Connection
from hullcheck.structure.members import BULKHEADS, SHELL, WEB_PLATES

BRACKETED = Clause("13.8.2.1", "Brackets at the ends of stiffeners", shortfall="review", vouches=False)
LAPPED = Clause("13.8.2.1", "Place of a lapped bracket", shortfall="review", vouches=False)
TIED = Clause("13.8.2.7", "Weld of a stiffener to the web that it passes through", vouches=False)

_WELDED_ENDS_ALLOWED = ("coaming", "bulwark", "wall")  # A wall by 10.3.2.3.
_NO_BRACKETS = "Stiffener ends that are welded without a bracket: {}. That is allowed in special cases only."
_LAPPED_ELSEWHERE = (
    "A lapped bracket is allowed where the moment is small, as at the head of a frame or of a bulkhead stiffener."
)
_UNTIED = "The stiffener passes through an open slot, with no weld to the web and no lug."
_NO_LUGS = "Slots in which a stiffener does not touch the web: {}. Each needs a lug, and the model shows no lugs."


def check(hull: Hull, ledger: Ledger) -> None:
    ends = hull.once(MemberEnds)
    rows = list(filter(ends.stiffens_plating, ends.of_stiffeners))
    _check_stops(hull, ends, [row for row in rows if row.ending], ledger)
    _check_laps(hull, ends, ledger)
    _check_slots(hull, ends, [row for row in rows if row.passage and _is_in_slot(hull, row)], ledger)


def _check_stops(hull: Hull, ends: MemberEnds, rows: list[Connection], ledger: Ledger) -> None:
    """6.2.2.2 and 8.2.2 say where a longitudinal may be cut and welded, and 13.8.2.8 where an end may be sniped."""
    bare: dict[str, list[Subject]] = defaultdict(list)
    for row in rows:
        if row.kind == "bracketed":
            ledger.confirm(BRACKETED, ends.subject(row), True, "")
        elif row.kind == "welded" and not (row.continued_by or ends.may_go_on(row)):
            site = site_of(hull, hull.arrangement.spans[row.member][1])
            if site and site.plate.role not in _WELDED_ENDS_ALLOWED and hull.loads.is_loaded(site):
                bare[site.plate.role].append(ends.subject(row))
    for subjects in bare.values():
        review_together(ledger, BRACKETED, subjects, _NO_BRACKETS)


def _check_laps(hull: Hull, ends: MemberEnds, ledger: Ledger) -> None:
    def is_head(row: Connection) -> bool:
        stiffener, span = hull.arrangement.spans[row.member]
        return row.end == 1 and span.orientation == "vertical" and stiffener.role in (*SHELL, *BULKHEADS, "wall")

    for identifier, rows in ends.fixed_by.items():
        bracket, stiffeners = ends.brackets[identifier], list(filter(ends.stiffens_plating, rows))
        lapped = {arm.member for arm in bracket.arms if arm.seat == "lap"}
        if any(row.member in lapped for row in stiffeners):
            ledger.confirm(LAPPED, subject_of(bracket), any(map(is_head, stiffeners)), _LAPPED_ELSEWHERE)


def _is_in_slot(hull: Hull, row: Connection) -> bool:
    """Its support is a web on its own side of the plating."""
    arrangement, span = hull.arrangement, hull.arrangement.spans[row.member][1]
    if span.web_direction is None:
        return False
    if girder := arrangement.girders.get(row.meets or ""):
        return girder.web_direction is not None and np.dot(girder.web_direction, span.web_direction) > 0.5
    plate = arrangement.plates.get(row.meets or "")
    if plate is None or plate.role not in WEB_PLATES:
        return False
    return bool(np.subtract(plate.centroid_m, row.point_m) @ span.web_direction > 0)


def _check_slots(hull: Hull, ends: MemberEnds, rows: list[Connection], ledger: Ledger) -> None:
    shows_lugs = any(row.passage and row.passage.collar_mm for row in rows)
    untied, tied = [], set()
    for row in rows:
        if row.passage and (row.passage.direct_mm or row.passage.collar_mm or row.passage.flange_cm2):
            if (stiffener := hull.arrangement.spans[row.member][0].id) not in tied:
                tied.add(stiffener)
                ledger.confirm(TIED, ends.subject(row), True, "")
        elif shows_lugs:
            ledger.confirm(TIED, ends.subject(row), False, _UNTIED)
        else:
            untied.append(ends.subject(row))
    review_together(ledger, TIED, untied, _NO_LUGS)
