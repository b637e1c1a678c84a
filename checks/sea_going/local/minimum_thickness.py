"""Minimum thicknesses (13.2)."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import partial
from math import floor, sqrt

from hullcheck.checks.contents import Filling, Sides
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.sea_going.single_bottom.compartments import centre_keelson_ids, settled
from hullcheck.checks.sea_going.superstructures.inner_walls import casing_plates, is_in_house
from hullcheck.checks.verdicts import Calculation, Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.connections import Bracket
from hullcheck.structure.members import (
    BULKHEADS,
    WEB_PLATES,
    Girder,
    Panel,
    Plate,
    Point,
    Profile,
    Role,
    Span,
    Stiffener,
)

_BOTTOM: tuple[Role, ...] = ("bottom", "bilge", "inner_bottom", "floor", "bottom_girder")
_TANKS = ("ballast", "liquid_cargo")
_ON_CENTRELINE_M = 0.05
_LONGEST_IN_PEAK_M = 180

_WHOLE_STEPS = Doubt("Above T + 4.6 m, k1 falls only with each whole 2.3 m (13.2.3.1).")
_TANK_DECK = Doubt("A tank's deck needs the thickness of that tank's bulkheads; 8.3.1.1 may mean only a dry space's.")
_INNER_WALL = Doubt("A wall inside a house is a bulkhead, and needs more than 10.3.1.2 asks of the outer walls.")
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
    in_tank: float | None = None
    """k1 in a ballast or a cargo tank."""
    in_peak: tuple[float, float] | None = None
    """t0 and k1 in a peak tank."""

    @property
    def clause(self) -> Clause:
        return Clause(self.number, f"Minimum thickness, {self.member}")


KEEL = Row("13.2.2.1", "keel", 7.0, 0.05)
BOTTOM_SHELL = Row("13.2.2.2", "bottom and bilge", 5.0, 0.04)
INNER_BOTTOM = Row("13.2.2.3", "inner bottom", 7.0, 0.03)
SIDE_SHELL = Row("13.2.3.1", "side shell", 5.0, 0.04)
STRENGTH_DECK = Row("13.2.4.1", "strength deck", 5.5, 0.02)
OTHER_DECK = Row("13.2.4.2", "other deck", 5.5, 0.01)
BOTTOM_STIFFENER = Row("13.2.2.5", "bottom stiffener", 5.0, 0.02, in_peak=(5.0, 0.03))
SIDE_STIFFENER = Row("13.2.3.2", "side stiffener", 5.0, 0.01, in_peak=(5.0, 0.02))
DECK_STIFFENER = replace(SIDE_STIFFENER, number="13.2.4.3", member="deck stiffener")
BULKHEAD = Row("13.2.5.1", "bulkhead", 5.0, 0.01, in_tank=0.02, in_peak=(7.0, 0.02))
BULKHEAD_STIFFENER = Row(
    "13.2.5.2", "bulkhead stiffener", 5.0, 0.01, (_BULKHEAD_KIND, 0.0, 0.0), in_tank=0.02, in_peak=(5.0, 0.02)
)
BOTTOM_GIRDER = Row("13.2.2.4", "floor, bottom girder or bracket", 6.0, 0.02)
CENTRE_GIRDER = Row("13.2.2.4", "centre girder", 6.0, 0.04)
SIDE_GIRDER = Row("13.2.3.3", "side girder", 5.0, 0.01, in_tank=0.02, in_peak=(5.0, 0.03))
DECK_GIRDER = replace(SIDE_GIRDER, number="13.2.4.4", member="deck girder")
BULKHEAD_GIRDER = replace(SIDE_GIRDER, number="13.2.5.3", member="bulkhead girder")


def check(hull: Hull, ledger: Ledger) -> None:
    def judge(row: Row, subject: Subject, calculation: Calculation, known: bool) -> None:
        ledger.judge(row.clause, subject, calculation, known)

    structure = hull.structure
    panels: dict[str, list[Panel]] = defaultdict(list)
    for panel in structure.panels:
        for piece in panel.pieces:
            panels[piece.plate].append(panel)
    for plate in structure.plates:
        subject = Subject(plate.id, plate.centroid_m, plate.part_ids)
        if row := _plate_row(hull, plate):
            judge(row, subject, partial(_of_plate, hull, row, plate, panels[plate.id]), plate.thickness_known)
    for stiffener in structure.stiffeners:
        subject = Subject(stiffener.id, stiffener.spans[len(stiffener.spans) // 2].midpoint_m, stiffener.part_ids)
        if row := _stiffener_row(hull, stiffener):
            calculation = partial(_of_profile, hull, row, stiffener.profile, stiffener.spans)
            judge(row, subject, calculation, stiffener.profile.thickness_known)
    for girder in structure.girders:
        if row := _girder_row(hull, girder):
            calculation = partial(_of_profile, hull, row, girder.profile, (girder,))
            judge(
                row, Subject(girder.id, girder.midpoint_m, girder.part_ids), calculation, girder.profile.thickness_known
            )
    for bracket in structure.brackets:
        if bracket.role and (bracket.on_girder or bracket.role in _BOTTOM) and (row := _girder_row_on(bracket.role)):
            subject = Subject(bracket.id, bracket.centroid_m, bracket.part_ids)
            judge(row, subject, partial(_of_bracket, hull, row, bracket), bracket.thickness_known)


def _required(hull: Hull, row: Row, near: Iterable[Filling | None], k: Value, tk: Value, reading: Reading) -> Value:
    """`near` is what the member stands in, or divides."""
    t0, k1, lenient, L0 = row.t0, row.k1, row.lenient, hull.ship.L0
    fillings = [filling for filling in near if filling]
    if row.in_peak and any(hull.loads.tanks.is_peak(each, reading) for each in fillings):
        t0, k1 = row.in_peak
        L0 = min(L0, given("L0", _LONGEST_IN_PEAK_M, "m", "greatest length that counts in a peak tank", "13.2.1"))
    elif row.in_tank and any(each.use.purpose in _TANKS or each.use.carries_ballast for each in fillings):
        k1 = row.in_tank
    if row is BULKHEAD_STIFFENER and any(each.use.purpose in ("liquid_cargo", "dry_bulk") for each in fillings):
        lenient = None
    if lenient:
        t0, k1 = reading.pick(lenient[0], (t0, k1), lenient[1:])
    return minimum_thickness(
        given("t0", t0, "mm", "base thickness", row.number).assuming(row.assumption),
        given("k1", k1, "", "length factor", row.number),
        L0,
        k,
        tk,
    )


def _of_plate(hull: Hull, row: Row, plate: Plate, panels: list[Panel], reading: Reading) -> Comparison:
    """Where it is worst off: a plate may bound several spaces."""
    places: list[Panel | Plate] = [*panels] or [plate]
    tops: dict[Sides, float] = {}
    for place in places:
        sides = hull.contents.sides(place.id, plate, place.centroid_m, reading)
        tops[sides] = max(tops.get(sides, place.bounds_m[1][2]), place.bounds_m[1][2])
    k, found = hull.k(plate, reading), []
    for sides, top in tops.items():
        tk = hull.corrosion.of_plating(plate, sides, top, reading)
        found.append(_required(hull, row, sides, k, tk, reading))
        if sides[0] is sides[1] or not any(each and each.use.is_tank for each in sides):
            continue
        if plate.role in WEB_PLATES:
            found.append(_required(hull, BULKHEAD, sides, k, tk, reading))  # 6.3.4.2
        elif plate.role == "deck":
            as_tank, as_dry = (_required(hull, BULKHEAD, near, k, tk, reading) for near in (sides, ()))
            found.append(reading.pick(_TANK_DECK, as_tank, as_dry))
    return thick_enough(max(found), plate.thickness_mm)


def _of_profile(hull: Hull, row: Row, profile: Profile, spans: Iterable[Span | Girder], reading: Reading) -> Comparison:
    """The wall with the least to spare, in the span where it has the least."""
    found, seen = [], set()
    for span in spans:
        near: Sides = (hull.contents.around(span.id, span.midpoint_m, reading),)
        if row is BULKHEAD_STIFFENER and (plate := hull.arrangement.plates.get(span.plate)):
            near = hull.contents.sides(span.id, plate, span.midpoint_m, reading)
        k, tk = hull.k(span, reading), hull.wastage(span, profile, reading)
        walls = [(profile.web_thickness_mm, tk.web)]
        if profile.kind != "bulb" and profile.flange_thickness_mm:
            walls.append((profile.flange_thickness_mm, tk.flange))
        if (near, k, tk) not in seen:
            seen.add((near, k, tk))
            found += [thick_enough(_required(hull, row, near, k, added, reading), built) for built, added in walls]
    return max(found, key=lambda each: each.required - each.offered)


def _of_bracket(hull: Hull, row: Row, bracket: Bracket, reading: Reading) -> Comparison:
    around = hull.contents.around(bracket.id, bracket.centroid_m, reading)
    tk = hull.corrosion.of_framing(around, bracket.centroid_m[2], reading)
    return thick_enough(_required(hull, row, [around], hull.k(bracket, reading), tk, reading), bracket.thickness_mm)


def _on_centreline(hull: Hull, low: Point, high: Point) -> bool:
    return low[1] - _ON_CENTRELINE_M <= hull.ship.file.model.centreline_y_m <= high[1] + _ON_CENTRELINE_M


def _single_bottom_row(hull: Hull, *ids: str) -> Row | None:
    """For a floor or a keelson, whether it was recognised as a girder, a stiffener or a plate."""
    if not hull.once(centre_keelson_ids).isdisjoint(ids):
        return CENTRE_GIRDER
    return None if hull.once(settled).isdisjoint(ids) else BOTTOM_GIRDER


def _plate_row(hull: Hull, plate: Plate) -> Row | None:
    if row := _single_bottom_row(hull, plate.id):
        return row
    lowest = hull.ship.file.model.on_ship(plate.bounds_m[0])[2]
    central = _on_centreline(hull, *plate.bounds_m)
    match plate.role:
        case "bottom" if central:
            return KEEL
        case "bottom" | "bilge":
            return BOTTOM_SHELL
        case "inner_bottom":
            return _inner_bottom_row(hull, plate)
        case "bottom_girder" if central and lowest <= 2.0:
            return CENTRE_GIRDER
        case "floor" | "bottom_girder":
            return BOTTOM_GIRDER
        case "side":
            steps = max(lowest - hull.ship.T - 4.6, 0) / 2.3
            stepped, sloping = (max(0.04 - 0.01 * count, 0.01) for count in (floor(steps), steps))
            return replace(SIDE_SHELL, k1=stepped, lenient=(_WHOLE_STEPS, SIDE_SHELL.t0, sloping))
        case "web":
            return SIDE_GIRDER
        case "deck":
            return _deck_row(hull, plate)
        case "transverse_bulkhead" | "longitudinal_bulkhead" if is_in_house(hull, plate):
            # A casing has its own minimum, and no wall may have less than the 4 mm of 10.3.1.2.
            return None if plate.id in hull.once(casing_plates) else replace(BULKHEAD, lenient=(_INNER_WALL, 4.0, 0.0))
        case "transverse_bulkhead" | "longitudinal_bulkhead":
            return BULKHEAD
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
        return replace(INNER_BOTTOM, t0=5.0)
    if plate.open_to_sky and not plate.under_hatch:
        return replace(INNER_BOTTOM, assumption="With no deck in the model, a hatch may lie above.")
    return INNER_BOTTOM if plate.under_hatch else replace(INNER_BOTTOM, t0=6.0)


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
        return replace(STRENGTH_DECK, t0=t0, k1=max(k1, 0.01) if plate.open_to_sky and fore >= 0.3 * ship.L0 else k1)
    if arrangement.level(plate) == "lower":
        return replace(OTHER_DECK, t0=t0, k1=0.01 if z > 0.7 * ship.H and high_decks <= 2 else 0.0)
    (aft, _, _), (fore, _, _) = map(ship.file.model.on_ship, arrangement.extents[plate.plating])
    long_amidships = min(fore, 0.2 * ship.L0) - max(aft, -0.2 * ship.L0) > 0.2 * ship.L0
    long_amidships = long_amidships or arrangement.reaches_model_end(plate)
    first_tier = z < ship.H + 3.6
    return replace(OTHER_DECK, t0=t0, k1=0.01 if long_amidships and first_tier and high_decks == 1 else 0.0)


def _stiffener_row(hull: Hull, stiffener: Stiffener) -> Row | None:
    if stiffener.profile.kind == "corrugation":
        return None  # Its flats are checked as plates.
    if row := _single_bottom_row(hull, *(span.id for span in stiffener.spans)):
        return row
    if stiffener.role in _BOTTOM or stiffener.spans[0].plate in hull.once(settled):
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
    if girder.role == "bottom" and central:
        return CENTRE_GIRDER
    return _single_bottom_row(hull, girder.id) or _girder_row_on(girder.role)


def _girder_row_on(role: Role) -> Row | None:
    if role in _BOTTOM:
        return BOTTOM_GIRDER
    if role in BULKHEADS:
        return BULKHEAD_GIRDER
    return {"side": SIDE_GIRDER, "web": SIDE_GIRDER, "deck": DECK_GIRDER}.get(role)
