"""Minimum thicknesses (13.2), and that of hatch coamings (8.6.3.3)."""

from dataclasses import dataclass, replace
from functools import partial
from math import floor, sqrt

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.materials import NO_CORROSION_ADDITION, thick_enough
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import formula, given
from hullcheck.structure.members import BULKHEADS, Girder, Plate, Point, Profile, Role, Stiffener

_BOTTOM: tuple[Role, ...] = ("bottom", "bilge", "inner_bottom", "floor", "bottom_girder")
_ON_CENTRELINE_M = 0.05

_WHOLE_STEPS = Doubt("Above T + 4.6 m, k1 falls only with each whole 2.3 m (13.2.3.1).")
_BULKHEAD_KIND = Doubt("13.2.5.2 applies, though it names only tank, wash and bulk carriers' bulkheads.")


@formula("t", "mm", "13.2.1", "minimum thickness")
def minimum_thickness(t0: float, k1: float, L0: float, k: float, tk: float) -> float:
    return t0 + k1 * min(L0, 250) / sqrt(k) + tk


@dataclass(frozen=True, slots=True)
class Row:
    """The parameters that one subclause gives."""

    number: str
    member: str
    t0: float
    k1: float
    lenient: tuple[Doubt, float, float] | None = None
    """A doubt, with the t0 and k1 of its other reading."""
    assumption: str = ""


BOTTOM_STIFFENER = Row("13.2.2.5", "bottom stiffener", 5.0, 0.02)
SIDE_STIFFENER = Row("13.2.3.2", "side stiffener", 5.0, 0.01)
DECK_STIFFENER = Row("13.2.4.3", "deck stiffener", 5.0, 0.01)
BULKHEAD_STIFFENER = Row("13.2.5.2", "bulkhead stiffener", 5.0, 0.01, (_BULKHEAD_KIND, 0.0, 0.0))
BOTTOM_GIRDER = Row("13.2.2.4", "floor, bottom girder or bracket", 6.0, 0.02)
CENTRE_GIRDER = Row("13.2.2.4", "centre girder", 6.0, 0.04)
SIDE_GIRDER = Row("13.2.3.3", "side girder", 5.0, 0.01)
DECK_GIRDER = Row("13.2.4.4", "deck girder", 5.0, 0.01)
BULKHEAD_GIRDER = Row("13.2.5.3", "bulkhead girder", 5.0, 0.01)
COAMING = Clause("8.6.3.3", "Minimum thickness, hatch coaming")


def check(hull: Hull, ledger: Ledger) -> None:
    def judge(row: Row | None, subject: Subject, thickness_mm: float) -> None:
        if row:
            clause = Clause(row.number, f"Minimum thickness, {row.member}")
            ledger.judge(clause, subject, partial(_compare, hull, row, thickness_mm))

    structure = hull.structure
    for plate in structure.plates:
        subject = Subject(plate.id, plate.centroid_m, plate.part_ids)
        judge(_plate_row(hull, plate), subject, plate.thickness_mm)
        if plate.role == "coaming" and hull.ship.L0 > 60:
            ledger.judge(
                COAMING, subject, thick_enough(given("t", 11, "mm", "minimum thickness", "8.6.3.3"), plate.thickness_mm)
            )
    for stiffener in structure.stiffeners:
        middle = stiffener.spans[len(stiffener.spans) // 2].midpoint_m
        judge(
            _stiffener_row(hull, stiffener),
            Subject(stiffener.id, middle, stiffener.part_ids),
            _thinnest(stiffener.profile),
        )
    for girder in structure.girders:
        judge(
            _girder_row(hull, girder), Subject(girder.id, girder.midpoint_m, girder.part_ids), _thinnest(girder.profile)
        )
    for bracket in structure.brackets:
        if bracket.role and (bracket.on_girder or bracket.role in _BOTTOM):
            judge(
                _girder_row_on(bracket.role),
                Subject(bracket.id, bracket.centroid_m, bracket.part_ids),
                bracket.thickness_mm,
            )


def _compare(hull: Hull, row: Row, thickness_mm: float, reading: Reading) -> Comparison:
    t0, k1 = reading.pick(row.lenient[0], (row.t0, row.k1), row.lenient[1:]) if row.lenient else (row.t0, row.k1)
    required = minimum_thickness(
        given("t0", t0, "mm", "base thickness", row.number).assuming(row.assumption),
        given("k1", k1, "", "length factor", row.number),
        hull.ship.L0,
        hull.ship.k,
        NO_CORROSION_ADDITION,
    )
    return thick_enough(required, thickness_mm)


def _thinnest(profile: Profile) -> float:
    flanged = profile.kind != "bulb" and profile.flange_thickness_mm
    return min(profile.web_thickness_mm, profile.flange_thickness_mm) if flanged else profile.web_thickness_mm


def _on_centreline(hull: Hull, low: Point, high: Point) -> bool:
    return low[1] - _ON_CENTRELINE_M <= hull.ship.file.model.centreline_y_m <= high[1] + _ON_CENTRELINE_M


def _plate_row(hull: Hull, plate: Plate) -> Row | None:
    lowest = hull.ship.file.model.on_ship(plate.bounds_m[0])[2]
    central = _on_centreline(hull, *plate.bounds_m)
    match plate.role:
        case "bottom" if central:
            return Row("13.2.2.1", "keel", 7.0, 0.05)
        case "bottom" | "bilge":
            return Row("13.2.2.2", "bottom and bilge", 5.0, 0.04)
        case "inner_bottom":
            return _inner_bottom_row(hull, plate)
        case "bottom_girder" if central and lowest <= 2.0:
            return CENTRE_GIRDER
        case "floor" | "bottom_girder":
            return BOTTOM_GIRDER
        case "side":
            steps = max(lowest - hull.ship.T - 4.6, 0) / 2.3
            stepped, sloping = (max(0.04 - 0.01 * count, 0.01) for count in (floor(steps), steps))
            return Row("13.2.3.1", "side shell", 5.0, stepped, (_WHOLE_STEPS, 5.0, sloping))
        case "web":
            return SIDE_GIRDER
        case "deck":
            return _deck_row(hull, plate)
        case "transverse_bulkhead" | "longitudinal_bulkhead":
            return Row("13.2.5.1", "bulkhead", 5.0, 0.01)
        case "coaming" | "wall" | "bulwark":
            return None


def _is_sheathed(hull: Hull, plate: Plate) -> bool:
    """All of it, by one entry of the ship file."""
    low, high = plate.bounds_m
    return any(
        load.sheathed
        and all(
            limits is None or (limits[0] <= low[axis] + 0.01 and high[axis] - 0.01 <= limits[1])
            for axis, limits in enumerate((load.x_m, load.y_m))
        )
        for load in hull.arrangement.loads_on(plate, plate.bounds_m)
    )


def _inner_bottom_row(hull: Hull, plate: Plate) -> Row:
    if _is_sheathed(hull, plate):
        return Row("13.2.2.3", "inner bottom", 5.0, 0.03)
    if plate.open_to_sky and not plate.under_hatch:
        return Row(
            "13.2.2.3", "inner bottom", 7.0, 0.03, assumption="With no deck in the model, a hatch may lie above."
        )
    return Row("13.2.2.3", "inner bottom", 7.0 if plate.under_hatch else 6.0, 0.03)


def _deck_row(hull: Hull, plate: Plate) -> Row:
    reading = Reading()
    row = _deck_row_as_read(hull, plate, reading)
    for doubt in reading.met:
        other = _deck_row_as_read(hull, plate, Reading([doubt]))
        row = replace(row, lenient=(doubt, other.t0, min(other.k1, row.k1)))
    return row


def _deck_row_as_read(hull: Hull, plate: Plate, reading: Reading) -> Row:
    ship, arrangement = hull.ship, hull.arrangement
    t0 = 5.0 if _is_sheathed(hull, plate) else 5.5
    high_decks = 1 + arrangement.lower_decks(reading, above_m=0.7 * ship.H)
    (aft, _, z), (fore, _, _) = map(ship.file.model.on_ship, plate.bounds_m)
    if hull.is_strength_deck(plate):
        k1 = {1: 0.02, 2: 0.01}.get(high_decks, 0.0)
        return Row(
            "13.2.4.1", "strength deck", t0, max(k1, 0.01) if plate.open_to_sky and fore >= 0.3 * ship.L0 else k1
        )
    if arrangement.level(plate) == "lower":
        return Row("13.2.4.2", "other deck", t0, 0.01 if z > 0.7 * ship.H and high_decks <= 2 else 0.0)
    (aft, _, _), (fore, _, _) = map(ship.file.model.on_ship, arrangement.extents[plate.plating])
    long_amidships = min(fore, 0.2 * ship.L0) - max(aft, -0.2 * ship.L0) > 0.2 * ship.L0
    long_amidships = long_amidships or arrangement.reaches_model_end(plate)
    first_tier = z < ship.H + 3.6
    return Row("13.2.4.2", "other deck", t0, 0.01 if long_amidships and first_tier and high_decks == 1 else 0.0)


def _stiffener_row(hull: Hull, stiffener: Stiffener) -> Row | None:
    if stiffener.role in _BOTTOM:
        return BOTTOM_STIFFENER
    if stiffener.role == "web":
        girder = hull.arrangement.girders.get(stiffener.spans[0].plate)
        return (
            BOTTOM_STIFFENER if girder and girder.role in _BOTTOM else _girder_row_on(girder.role if girder else "side")
        )
    if stiffener.role in BULKHEADS:
        return BULKHEAD_STIFFENER
    return {"side": SIDE_STIFFENER, "deck": DECK_STIFFENER}.get(stiffener.role)


def _girder_row(hull: Hull, girder: Girder) -> Row | None:
    central = girder.orientation == "longitudinal" and _on_centreline(hull, girder.midpoint_m, girder.midpoint_m)
    return CENTRE_GIRDER if girder.role == "bottom" and central else _girder_row_on(girder.role)


def _girder_row_on(role: Role) -> Row | None:
    if role in _BOTTOM:
        return BOTTOM_GIRDER
    if role in BULKHEADS:
        return BULKHEAD_GIRDER
    return {"side": SIDE_GIRDER, "web": SIDE_GIRDER, "deck": DECK_GIRDER}.get(role)
