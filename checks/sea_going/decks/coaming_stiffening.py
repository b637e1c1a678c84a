"""Stiffeners and stays of hatch coamings (8.6.2.5, 8.6.2.6)."""

from collections.abc import Callable
from functools import partial

import numpy as np

from hullcheck.checks.sea_going.brackets.member_ends import review_together
from hullcheck.checks.sea_going.decks.coamings import Coaming, Upright, coamings_of, frame_spacing, has_unknown_part
from hullcheck.checks.sea_going.decks.hatchways import waived
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading
from hullcheck.checks.working import Value, formula, given

LOW_STIFFENERS = Clause("8.6.2.5", "Vertical stiffeners of a low coaming", vouches=False)
LOW_STAYS = Clause("8.6.2.5", "Tripping brackets of a low coaming", vouches=False)
LOW_EDGE = Clause("8.6.2.5", "Stiffener at the top of a low coaming", vouches=False)
HORIZONTAL = Clause("8.6.2.6", "Horizontal stiffener of a coaming", vouches=False)
STAYS = Clause("8.6.2.6", "Stays of a coaming", vouches=False)
HIGH = Clause("8.6.2.6", "Coaming over 0.9 m high", shortfall="review", vouches=False)

_LOW_M, _HIGH_M, _LONG_M = 0.6, 0.9, 3.0
_MEASURED_WITHIN_M = 0.015
_SNIPE_M = 0.1  # An upright may stop this far short of the deck or of the top.
_FREE_END_M = 0.3  # A horizontal stiffener may stop this far short of the corner.
_NONE_MODELLED = "Coamings that need it: {}. None is modelled."
_UNKNOWN_PART = Doubt("A part on the coaming that was not recognised does not stiffen it.")

Calculation = Callable[[Hull, Coaming, Reading], Comparison]


@formula("s", "m", "8.6.2.5", "greatest spacing: each frame, or about 60 thicknesses")
def stiffener_spacing(a0: float, t: float) -> float:
    return max(a0, 1.05 * 60 * t / 1000)


@formula("s", "m", "8.6.2.5, 8.6.2.6", "greatest spacing: every second frame")
def stay_spacing(a0: float) -> float:
    return 2 * a0


def check(hull: Hull, ledger: Ledger) -> None:
    coamings = hull.once(coamings_of)
    tall = [each for each in coamings if each.height_m > _LOW_M - _MEASURED_WITHIN_M]
    low = [each for each in coamings if each not in tall and each.axis == 0]
    long = [each for each in tall if _length_m(each) > _LONG_M + _MEASURED_WITHIN_M]
    has_levels = any(each.levels for each in coamings)
    has_uprights = any(len(each.gaps(list(each.uprights))) > 1 for each in coamings)  # Not just at a corner.
    demands: list[tuple[Clause, list[Coaming], Calculation, bool]] = [
        (LOW_EDGE, low, _low_edge, has_levels),
        (LOW_STIFFENERS, low, _low_stiffeners, has_uprights),
        # Without any uprights, the lack of stiffeners has said it all.
        (LOW_STAYS, [each for each in low if each.uprights], _low_stays, any(each.stays for each in coamings)),
        (HORIZONTAL, tall, _horizontal, has_levels),
        (STAYS, long, _stays, has_uprights),
    ]
    for clause, due, calculation, is_modelled in demands:
        if due and not is_modelled:
            review_together(ledger, clause, [each.subject() for each in due], _NONE_MODELLED)
            continue
        for coaming in due:
            known = clause is not LOW_STIFFENERS or all(plate.thickness_known for plate in coaming.plates)
            ledger.judge(clause, coaming.subject(), partial(_unless_excused, calculation, hull, coaming), known)
    for coaming in {each.hatchway: each for each in tall if each.height_m > _HIGH_M + _MEASURED_WITHIN_M}.values():
        note = f"It is {coaming.height_m:.2f} m high: PRS considers its stiffening case by case."
        ledger.state(HIGH, coaming.subject(), "review", note)


def _length_m(coaming: Coaming) -> float:
    low, high = coaming.hatchway.opening.bounds_m
    return max(high[coaming.axis] - low[coaming.axis], coaming.ends_m[1] - coaming.ends_m[0])


def _unless_excused(calculation: Calculation, hull: Hull, coaming: Coaming, reading: Reading) -> Comparison:
    comparison = coaming.hatchway.if_cargo(calculation(hull, coaming, reading), reading)
    is_unclear = not comparison.is_met and has_unknown_part(hull, coaming.bounds, 0.2)
    return waived(comparison) if is_unclear and reading.pick(_UNKNOWN_PART, False, True) else comparison


def _below_top(coaming: Coaming) -> Value:
    """Where it is farthest down. A stretch without any stiffener counts as the whole height."""
    start, end = coaming.ends_m
    inset = min(_FREE_END_M, (end - start) / 4)
    stations = np.linspace(start + inset, end - inset, round((end - start) / 0.5) + 2).tolist()
    drop = max(
        coaming.top_z(at) - max(coaming.heights_at(coaming.levels, at) or [coaming.deck_z(at)]) for at in stations
    )
    return given("da", max(drop, 0.0), "m", "from the top edge down to a horizontal stiffener, or else to the deck")


def _low_edge(hull: Hull, coaming: Coaming, reading: Reading) -> Comparison:
    at_edge = given("d", coaming.height_m / 4, "m", "a stiffener in the top quarter is taken to hold the edge")
    return Comparison(at_edge, _below_top(coaming), "most", _MEASURED_WITHIN_M)


def _horizontal(hull: Hull, coaming: Coaming, reading: Reading) -> Comparison:
    most = given("d", 0.25, "m", "greatest distance from the top edge", "8.6.2.6")
    return Comparison(most, _below_top(coaming), "most", _MEASURED_WITHIN_M)


def _reaching(coaming: Coaming, uprights: "list[Upright] | tuple[Upright, ...]", below_top_m: float) -> list[Upright]:
    return [
        each
        for each in uprights
        if each.foot_z < coaming.deck_z(each.along_m) + _SNIPE_M
        and each.top_z > coaming.top_z(each.along_m) - below_top_m - _SNIPE_M
    ]


def _widest_gap(
    hull: Hull, coaming: Coaming, uprights: list[Upright], most: Callable[[Value], Value], reading: Reading
) -> Comparison:
    comparisons = (
        Comparison(
            most(frame_spacing(hull, coaming.point((start + end) / 2, 0.0)[0], reading)),
            given("sa", end - start, "m", "widest spacing as built"),
            "most",
            _MEASURED_WITHIN_M,
        )
        for start, end in coaming.gaps(uprights)
    )
    return max(comparisons, key=lambda each: each.severity)


def _low_stiffeners(hull: Hull, coaming: Coaming, reading: Reading) -> Comparison:
    t = given("t", min(plate.thickness_mm for plate in coaming.plates), "mm", "thickness of the coaming")
    return _widest_gap(
        hull, coaming, _reaching(coaming, coaming.uprights, 0.0), partial(stiffener_spacing, t=t), reading
    )


def _low_stays(hull: Hull, coaming: Coaming, reading: Reading) -> Comparison:
    return _widest_gap(hull, coaming, _reaching(coaming, coaming.stays, coaming.height_m / 4), stay_spacing, reading)


def _stays(hull: Hull, coaming: Coaming, reading: Reading) -> Comparison:
    """They stand between the deck and the horizontal stiffener, even if that lies too low."""
    stiffener = _below_top(coaming)
    below_top = stiffener if stiffener < coaming.height_m / 2 else 0.25
    return _widest_gap(hull, coaming, _reaching(coaming, coaming.stays, below_top), stay_spacing, reading)
