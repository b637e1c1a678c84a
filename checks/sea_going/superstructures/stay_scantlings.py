"""Width, thickness, flange and holes of bulwark stays (10.5.5)."""

from functools import partial
from itertools import combinations
from math import sqrt

from hullcheck.checks.sea_going.brackets.member_ends import review_together
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.sea_going.superstructures.bulwark_plating import reference_thickness
from hullcheck.checks.sea_going.superstructures.stay_spacing import is_in_bow
from hullcheck.checks.sea_going.superstructures.stays import Stay, stays_of
from hullcheck.checks.verdicts import Clause, Comparison, Ledger, Reading
from hullcheck.checks.working import Value, formula, given

FOOT = Clause("10.5.5.1", "Width of a stay at the deck")
THICKNESS = Clause("10.5.5.2", "Thickness of a stay")
FLANGE = Clause("10.5.5.3", "Flange of a stay", vouches=False)
FLANGE_END = Clause("10.5.5.3", "End of a stay's flange at the deck", vouches=False)
HOLE = Clause("10.5.5.4", "Hole in a stay", vouches=False)
AT_PASSAGE = Clause("10.5.5.5", "Thickness of a stay at a passage")
AT_RAIL = Clause("10.5.5.6", "Stay carried up to the rail", vouches=False)

_BELOW_TOP_M = 0.15
_NARROWEST = given("b", 60, "mm", "least width", "10.5.5.3")
_WIDEST = given("b", 90, "mm", "greatest width", "10.5.5.3")
_PASSAGE_M = 0.5, 3.0
_AT_END_M = 0.6
_NO_FLANGES = "Stays that need a flange or a flat bar of 60 to 90 mm on the free edge: {}. None is modelled."


@formula("b", "mm", "10.5.5.1", "width for a bulwark 1 m high")
def foot_width(L0: float, s: float) -> float:
    return min((0.65 * L0 + 190) * sqrt(s), 360)


@formula("b", "mm", "10.5.5.1", "required width")
def foot_width_here(b1: float, c: float, h: float) -> float:
    return b1 * c * max(h, 1)


@formula("t", "mm", "10.5.5.2", "required thickness")
def stay_thickness(tb: float) -> float:
    return tb + 1


@formula("d", "mm", "10.5.5.4", "greatest width of the hole")
def widest_hole(b: float) -> float:
    return b / 2


@formula("t", "mm", "10.5.5.5", "required thickness")
def thickness_at_passage(tb: float) -> float:
    return max(1.25 * tb, tb + 1)


def _has_deck_cargo(hull: Hull) -> bool:
    decks = [plate for plate in hull.structure.plates if plate.role == "deck" and plate.open_to_sky]
    loads = (load for deck in decks for load in hull.arrangement.loads_on(deck, deck.bounds_m))
    return hull.ship.file.superstructures.timber_on_deck or any(load.load_t_m2 for load in loads)


def _spacing(hull: Hull, stay: Stay) -> Value:
    if is_in_bow(hull, stay.section.foot) or hull.once(_has_deck_cargo) or not stay.neighbours:
        return given("s", 1.8, "m", "spacing that counts in the bow, with deck cargo, or for a lone stay", "10.5.5.1")
    return given("s", max(map(stay.distance_m, stay.neighbours)), "m", "the wider spacing beside the stay")


def _foot(hull: Hull, stay: Stay) -> Comparison:
    is_reduced = stay.section.on_sheer_strake and not is_in_bow(hull, stay.section.foot)
    required = foot_width_here(
        foot_width(hull.ship.L0, _spacing(hull, stay)),
        given("c", 0.8 if is_reduced else 1, "", "0.8 if welded to the sheer strake, outside the bow", "10.5.5.1"),
        given("h", stay.section.height_m, "m", "height of the bulwark"),
    )
    return Comparison(required, given("ba", stay.foot_mm, "mm", "width as built"), allowance=1)


def _at_passages(hull: Hull, stays: list[Stay]) -> set[Stay]:
    """Those on the two sides of a break in the bulwark, or of an opening through most of its height."""

    def beyond(stay: Stay, other: Stay) -> float:
        """How far its own bulwark goes on towards the other."""
        corners, (x, y, _), (far_x, far_y, _) = stay.bulwark.edges[:, 0, :2], stay.section.foot, other.section.foot
        return float(((corners - (x, y)) @ (far_x - x, far_y - y)).max()) / stay.distance_m(other)

    found = set()
    for one, other in combinations([stay for stay in stays if len(stay.neighbours) < 2], 2):
        if one.bulwark is not other.bulwark and abs(one.toe[2] - other.toe[2]) < 0.5 < one.distance_m(other):
            ends = beyond(one, other), beyond(other, one)
            if max(ends) < _AT_END_M and _PASSAGE_M[0] <= one.distance_m(other) - sum(ends) <= _PASSAGE_M[1]:
                found |= {one, other}
    plates = {stay.plate.id for stay in stays}
    for opening in (each for each in hull.structure.openings if not plates.isdisjoint(each.hosts)):
        low, high = opening.bounds_m
        for stay in (each for each in stays if each.plate.id in opening.hosts):
            is_beside = all(low[a] - _AT_END_M < stay.section.foot[a] < high[a] + _AT_END_M for a in (0, 1))
            if is_beside and high[2] - low[2] > 0.6 * stay.section.height_m:
                found.add(stay)
    return found


def _thickness(hull: Hull, stay: Stay, at_passage: bool, reading: Reading) -> Comparison:
    tb = reference_thickness(hull, stay.bulwark, stay.plate, reading)
    return thick_enough(thickness_at_passage(tb) if at_passage else stay_thickness(tb), stay.thickness_mm)


def check(hull: Hull, ledger: Ledger) -> None:
    stays = [stay for own in hull.once(stays_of).values() for stay in own]
    at_passages = _at_passages(hull, stays) if stays else set()
    for stay in stays:
        ledger.judge(FOOT, stay.subject, _foot(hull, stay))
        ledger.judge(
            AT_PASSAGE if stay in at_passages else THICKNESS,
            stay.subject,
            partial(_thickness, hull, stay, stay in at_passages),
            stay.thickness_known and stay.plate.thickness_known,
        )
        reaches_rail = stay.top_z_m > stay.section.top[2] - _BELOW_TOP_M
        ledger.confirm(AT_RAIL, stay.subject, reaches_rail, "It stops short of the rail, to which it must be welded.")
        if stay.holes:
            d, b = max(stay.holes, key=lambda hole: hole[0] / hole[1])
            widest = widest_hole(given("b", b, "mm", "width of the stay at the hole"))
            ledger.judge(HOLE, stay.subject, Comparison(widest, given("da", d, "mm", "width as built"), "most", 1))
    if not any(stay.flange_mm for stay in stays):
        review_together(ledger, FLANGE, [stay.subject for stay in stays], _NO_FLANGES)
        return
    for stay in stays:
        built = given("ba", stay.flange_mm, "mm", "width as built")
        limits = Comparison(_NARROWEST, built, allowance=0.5), Comparison(_WIDEST, built, "most", 0.5)
        ledger.judge(FLANGE, stay.subject, max(limits, key=lambda each: each.severity))
        if stay.flange_mm:
            ledger.confirm(FLANGE_END, stay.subject, not stay.flange_on_deck, "It must stop short of the deck.")
