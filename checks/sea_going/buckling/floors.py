"""Inertia of the plate floors of a double bottom under compressed longitudinals (13.6.4.3)."""

from dataclasses import dataclass
from functools import partial
from itertools import pairwise

from hullcheck.checks.arrangement import extent_of
from hullcheck.checks.sea_going.buckling.cross_members import Carried, carried_by, demand
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.local.stiffeners import effective_width, net_plating
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import Plate, Point

FLOOR = Clause("13.6.4.3", "Inertia of a plate floor under compressed longitudinals")

_SAME_FRAME_M = 0.15
_SKINS = ("bottom", "inner_bottom")
_SUPPORTS = ("bottom_girder", "longitudinal_bulkhead")
_SIDE_TO_SIDE = Doubt("The floor spans the whole bottom: bottom girders and longitudinal bulkheads do not support it.")


@formula("I", "cm4", "13.6.4.3-1", "required inertia, for the bottom and the inner bottom together")
def for_both_skins(I_bottom: float, I_inner: float) -> float:
    return I_bottom + I_inner


@formula("zn", "m", "", "neutral axis of the floor above the bottom")
def floor_axis(h: float, ts: float, be: float, tb: float, ti: float) -> float:
    return h * (be * ti + h * ts / 2) / (be * (tb + ti) + h * ts)


@formula("Ia", "cm4", "13.6.4.3", "inertia of the floor with both skins")
def floor_inertia(h: float, ts: float, be: float, tb: float, ti: float, zn: float) -> float:
    return (be * (tb * zn**2 + ti * (h - zn) ** 2) + h * ts * (h**2 / 12 + (h / 2 - zn) ** 2)) * 1e5


@dataclass(frozen=True, slots=True)
class _Floor:
    """The plates at one frame."""

    plates: list[Plate]
    middle: Point
    depth_m: float
    span_m: float
    widest_bay_m: float
    """Between the girders and bulkheads that cross it."""
    skins: list[Plate]
    """The thinnest plate of the bottom and of the inner bottom at mid-span."""
    carried: list[list[Carried]]


def _frames(hull: Hull) -> list[list[Plate]]:
    found: list[list[Plate]] = []
    floors = (plate for plate in hull.structure.plates if plate.role == "floor" and abs(plate.normal[0]) > 0.9)
    for plate in sorted(floors, key=lambda plate: plate.centroid_m):
        if not found or plate.centroid_m[0] - found[-1][0].centroid_m[0] > _SAME_FRAME_M:
            found.append([])
        found[-1].append(plate)
    return found


def _floor(hull: Hull, plates: list[Plate], lengthwise: list[Plate]) -> _Floor | None:
    """None outside a double bottom, and where no compressed longitudinal rests on its middle half."""
    (_, y0, foot), (_, y1, top) = extent_of(plates)
    x, y, quarter = plates[0].centroid_m[0], (y0 + y1) / 2, (y1 - y0) / 4
    here = [each for each in lengthwise if each.bounds_m[0][0] - 0.05 < x < each.bounds_m[1][0] + 0.05]
    central = [each for each in here if each.bounds_m[0][1] < y + quarter and each.bounds_m[1][1] > y - quarter]
    bottom, inner = ([each for each in central if each.role == role] for role in _SKINS)
    if not bottom or not inner:
        return None
    depth = min(top, *(plate.bounds_m[0][2] for plate in inner)) - foot
    carried = []
    for skin, z in ((bottom, foot), (inner, foot + depth)):
        platings = sorted({plate.plating for plate in skin})
        found = (carried_by(hull, ((x, y0, z), (x, y1, z)), (x, y, z), depth, plating) for plating in platings)
        carried.append([each for spans, in_middle in found if in_middle for each in spans])
    if depth <= 0 or not any(carried):
        return None
    crossing = (each.centroid_m[1] for each in here if each.role in _SUPPORTS and y0 < each.centroid_m[1] < y1)
    widest = max(end - start for start, end in pairwise(sorted((y0, y1, *crossing))))
    span = y1 - y0 if hull.sections else max(y1 - y0, hull.ship.B)  # A block may end short of the side.
    skins = [min(skin, key=lambda plate: plate.thickness_mm) for skin in (bottom, inner)]
    return _Floor(plates, (x, y, foot + depth / 2), depth, span, widest, skins, carried)


def check(hull: Hull, ledger: Ledger) -> None:
    lengthwise = [plate for plate in hull.structure.plates if plate.role in (*_SKINS, *_SUPPORTS)]
    for plates in _frames(hull):
        if floor := _floor(hull, plates, lengthwise):
            parts = tuple(dict.fromkeys(part for plate in plates for part in plate.part_ids))
            spans = (each.span.id for skin in floor.carried for each in skin)
            known = all(map(hull.arrangement.thickness_known, (*(each.id for each in plates + floor.skins), *spans)))
            ledger.judge(FLOOR, Subject(plates[0].id, floor.middle, parts), partial(_inertia, hull, floor), known)


def _inertia(hull: Hull, floor: _Floor, reading: Reading) -> Comparison:
    lw = given("lw", reading.pick(_SIDE_TO_SIDE, floor.span_m, floor.widest_bay_m), "m", "span of the floor")
    demands = [demand(lw, carried, reading) for carried in floor.carried if carried]
    required = for_both_skins(demands[0][0], demands[1][0]) if len(demands) > 1 else demands[0][0]
    # The longitudinals lie in the same tanks as the floor, and lose as much.
    tk = max(hull.wastage(each.span, each.profile, reading).web for skin in floor.carried for each in skin)

    def net(symbol: str, thickness_mm: float, meaning: str) -> Value:
        t = given(symbol, thickness_mm, "mm", meaning)
        return net_plating(t, tk) if tk else t

    h = given("h", floor.depth_m, "m", "depth of the floor")
    ts = net("ts", min(plate.thickness_mm for plate in floor.plates), "thickness of the floor")
    tb = net("tb", floor.skins[0].thickness_mm, "thickness of the bottom")
    ti = net("ti", floor.skins[1].thickness_mm, "thickness of the inner bottom")
    be = effective_width(lw, min(b for _, b in demands))
    return Comparison(required, floor_inertia(h, ts, be, tb, ti, floor_axis(h, ts, be, tb, ti)))
