"""Thicker plates at the rounded corners of hatches in the strength deck (8.5.3)."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import product
from math import cos, dist, radians, sin

from hullcheck.checks.results import Result
from hullcheck.checks.sea_going.brackets.member_ends import review_together
from hullcheck.checks.sea_going.decks.deck_plan import DeckPlan, Spot, Stretch
from hullcheck.checks.sea_going.decks.hatch_corners import full_radius, required_radius
from hullcheck.checks.sea_going.decks.hatchways import waived
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.local.minimum_thickness import STRENGTH_DECK
from hullcheck.checks.sea_going.local.plating import UNDER_PRESSURE
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import formula, given
from hullcheck.structure.members import Opening, Plate

THICKNESS = Clause("8.5.3.1", "Thickness of the deck at a hatch corner")
EXTENT = Clause("8.5.3.2", "Extent of a hatch corner insert", vouches=False)
BUTT = Clause("8.5.3.3", "Distance of the insert's butt from the hatch corner", vouches=False)
TRANSITION = Clause("8.5.3.4", "Transition from a hatch corner insert", vouches=False)

_LONGEST_INSERT_M = 8.0  # A longer run of thick plating is a strake, which the hull girder may need as it is.
_AT_CORNER_M = 2.0
_OFF_EDGE_M = 0.03
_ALIKE_MM = 0.4
_MEASURED_WITHIN_MM = 5.0
_GREATEST_STEP_MM = 15

_NO_RESERVE = Doubt("The deck beside the hatch needs all of its thickness, for the hull girder or against buckling.")
_FULL_RADIUS = Doubt(
    "The insert is sized by the radius of formula 8.5.2.1-1, though this hatch may have a smaller one."
)
_NOT_CIRCULAR = Doubt("The corner needs an insert, though it is not one circular arc.")


@formula("t", "mm", "8.5.3.1", "required thickness at the corner")
def insert_thickness(t_deck: float) -> float:
    return 1.25 * t_deck


@formula("lx", "mm", "8.5.3.2", "least reach forward and aft of the hatch end")
def lengthwise_reach(R: float) -> float:
    return 1.5 * R


@formula("ly", "mm", "8.5.3.2", "least reach outboard of the hatch side")
def outboard_reach(R: float) -> float:
    return 2 * R


@dataclass(frozen=True, eq=False)
class Corner:
    hatch: Opening
    plan: DeckPlan
    ways: Spot
    """Away from the hatch, in x and in y: each is 1 or -1."""

    def spot(self, beyond_end: float, beyond_side: float) -> Spot:
        """From where the end and the side of the hatch would meet."""
        x, y = (self.hatch.bounds_m[way > 0][axis] for axis, way in enumerate(self.ways))
        return x + self.ways[0] * beyond_end, y + self.ways[1] * beyond_side

    @cached_property
    def on_curve(self) -> list[Plate]:
        r = self.hatch.corner_radius_mm / 1000
        spots = (
            self.spot((r + _OFF_EDGE_M) * cos(angle) - r, (r + _OFF_EDGE_M) * sin(angle) - r)
            for angle in map(radians, (25, 45, 65))
        )
        return [plate for spot in spots if (plate := self.plan.plate_at(spot))]

    @property
    def plate(self) -> Plate:
        return min(self.on_curve, key=lambda plate: plate.thickness_mm)

    @property
    def subject(self) -> Subject:
        return Subject(self.hatch.id, (*self.spot(0, 0), self.hatch.centroid_m[2]), self.plate.part_ids)

    def thinner(self, start: Spot, axis: int, sense: int) -> Stretch | None:
        """The first plate that is thinner than the corner's, going away from the hatch (1) or along it (-1)."""
        way = (sense * self.ways[0], 0.0) if axis == 0 else (0.0, sense * self.ways[1])
        return self.plan.first_thinner(start, way, _LONGEST_INSERT_M, self.plate.thickness_mm - _ALIKE_MM)

    @cached_property
    def beside(self) -> list[Stretch]:
        """The plates beyond the insert and short of it, on the line of the hatch side. None if it has no insert."""
        ends = [end for sense in (1, -1) if (end := self.thinner(self.spot(0, _OFF_EDGE_M), 0, sense))]
        return ends if len(ends) == 2 and sum(end.start_m for end in ends) <= _LONGEST_INSERT_M else []


def _corners(hull: Hull) -> Iterator[Corner]:
    for hatch in filter(partial(_needs_inserts, hull), hull.arrangement.hatches):
        deck = hull.arrangement.plates[hatch.hosts[0]]
        plan, extent = DeckPlan(hull, deck, hatch.bounds_m, _LONGEST_INSERT_M), hull.arrangement.extents[deck.plating]
        for ways in product((-1, 1), repeat=2):
            # Where the block cuts through the hatch, it has no corner.
            is_cut = any(abs(hatch.bounds_m[w > 0][a] - extent[w > 0][a]) < 0.1 for a, w in enumerate(ways))
            corner = Corner(hatch, plan, (ways[0], ways[1]))
            if not is_cut and corner.on_curve:
                yield corner


def _needs_inserts(hull: Hull, hatch: Opening) -> bool:
    """A sharp corner has failed 8.5.2 already, and an elliptical one needs none."""
    is_rounded = hatch.corner_shape in ("circular", "other") and hatch.corner_radius_mm > 0
    return is_rounded and hull.is_strength_deck(hull.arrangement.plates[hatch.hosts[0]])


def check(hull: Hull, ledger: Ledger) -> None:
    corners = list(_corners(hull))
    if corners and not any(corner.beside for corner in corners):
        note = (
            "No insert is modelled. The {} rounded corners in the strength deck need plating that is "
            "25% thicker than the deck has to be there."
        )
        review_together(ledger, THICKNESS, [corner.subject for corner in corners], note)
        return
    passed: dict[tuple[str, ...], list[Result]] = {corner.plate.part_ids: [] for corner in corners}
    for result in ledger.results if corners else ():
        if result.status == "pass" and result.part_ids in passed:
            passed[result.part_ids].append(result)
    for corner in corners:
        known = all(plate.thickness_known for plate in (corner.plate, *(end.plate for end in corner.beside)))
        local_need = _local_need(corner, passed[corner.plate.part_ids])
        ledger.judge(THICKNESS, corner.subject, partial(_thickness, corner, local_need), known)
        if corner.beside and known:
            ledger.judge(EXTENT, corner.subject, partial(_extent, hull, corner))
            ledger.judge(BUTT, corner.subject, _butt(corner))
            _check_transition(ledger, corner)


def _local_need(corner: Corner, results: list[Result]) -> float:
    """The thickness that 13.2.4 and 13.4.2 have asked of the plate at this corner. The deck needs at least that."""
    point = corner.subject.point
    return max(
        (
            result.required or 0.0
            for result in results
            if result.clause == STRENGTH_DECK.number
            or (result.clause == UNDER_PRESSURE.number and dist(result.point_m, point) < _AT_CORNER_M)
        ),
        default=0.0,
    )


def _thickness(corner: Corner, local_need: float, reading: Reading) -> Comparison:
    built = max((end.plate.thickness_mm for end in corner.beside), default=corner.plate.thickness_mm)
    needed = max(reading.pick(_NO_RESERVE, built, 0.0), local_need)
    t_deck = given("t_deck", needed, "mm", "thickness that the deck needs beside the hatch")
    comparison = thick_enough(insert_thickness(t_deck), corner.plate.thickness_mm)
    is_due = corner.hatch.corner_shape == "circular" or reading.pick(_NOT_CIRCULAR, True, False)
    return comparison if is_due else waived(comparison)


def _extent(hull: Hull, corner: Corner, reading: Reading) -> Comparison:
    """Of the three directions, the one with the least to spare. An insert may run out to the edge of the deck."""
    hatch, deck = corner.hatch, corner.plate
    R = reading.pick(_FULL_RADIUS, full_radius(hull, hatch, deck, reading), required_radius(hull, hatch, deck, reading))
    beyond, within = corner.beside
    reaches = [(lengthwise_reach(R), beyond, "beyond the hatch end"), (lengthwise_reach(R), within, "along the hatch")]
    if outboard := corner.thinner(corner.spot(0, _OFF_EDGE_M), 1, 1):
        outboard = Stretch(outboard.start_m + _OFF_EDGE_M, outboard.end_m, outboard.plate)
        reaches.append((outboard_reach(R), outboard, "towards the ship's side"))
    comparisons = (
        Comparison(
            least, given("la", end.start_m * 1000, "mm", f"reach of the insert {way}"), "least", _MEASURED_WITHIN_MM
        )
        for least, end, way in reaches
    )
    return max(comparisons, key=lambda each: each.severity)


def _butt(corner: Corner) -> Comparison:
    ends = corner.beside[1], corner.thinner(corner.spot(_OFF_EDGE_M, 0), 1, -1)
    clear = min(end.start_m for end in ends if end) * 1000 - corner.hatch.corner_radius_mm
    return Comparison(
        given("d", 100, "mm", "least distance", "8.5.3.3"),
        given("da", max(clear, 0.0), "mm", "from the end of the curve to the nearer butt"),
        allowance=_MEASURED_WITHIN_MM,
    )


def _check_transition(ledger: Ledger, corner: Corner) -> None:
    """Towards the deck between the hatches, both inboard and lengthwise."""
    half_breadth, r = (corner.hatch.bounds_m[1][1] - corner.hatch.bounds_m[0][1]) / 2, corner.hatch.corner_radius_mm
    across = corner.plan.along(corner.spot(_OFF_EDGE_M, 0), (0, -corner.ways[1]), half_breadth)
    normal = min((each.plate.thickness_mm for each in across), default=corner.plate.thickness_mm)
    if corner.plate.thickness_mm - normal > _GREATEST_STEP_MM + _ALIKE_MM:
        ends = corner.thinner(corner.spot(_OFF_EDGE_M, 0), 1, -1), corner.thinner(corner.spot(0, -r / 1000), 0, 1)
        is_eased = all(end.plate.thickness_mm > normal + _ALIKE_MM for end in ends if end)
        note = f"The insert is butted straight to {normal:g} mm plating, which is over 15 mm thinner."
        ledger.confirm(TRANSITION, corner.subject, is_eased, note)
