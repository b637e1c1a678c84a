"""Cofferdams between tanks and rooms that must not adjoin (9.2.4.1)."""

from collections import defaultdict
from dataclasses import dataclass
from functools import partial
from itertools import combinations, product

from hullcheck.checks.arrangement import bounds_of
from hullcheck.checks.contents import Filling
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.subdivision import subdivision_of
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import given
from hullcheck.structure.members import Bounds, Panel, Plate
from hullcheck.structure.ship_spaces import SpaceUse

FITTED = Clause("9.2.4.1", "Cofferdam fitted", vouches=False)
SIZE = Clause("9.2.4.1", "Size of a cofferdam", vouches=False)

_KEPT_APART = {
    "fuel": ("fresh_water", "lubricating_oil", "vegetable_oil"),
    "lubricating_oil": ("accommodation", "fresh_water", "vegetable_oil"),
    "vegetable_oil": ("accommodation", "fresh_water"),
}
_KEPT_FROM_VOLATILE = {"fuel": ("accommodation",), "liquid_cargo": ("accommodation", "machinery", "cargo")}
_LEAST_WIDTH_M, _LEAST_HEIGHT_M = 0.6, 0.7
_WIDEST_M = 3.0  # A wider space is a room in its own right.
_FACING_M = 0.05
_PLATE_THICKNESSES_M = 0.02  # Panels lie on the stiffened face, which may be either.

_OIL_CARGO = Doubt("The liquid cargo is crude oil or a fuel.", key="spaces.liquid", status="not_checked")
_VOLATILE = Doubt("The liquid cargo flashes below 43 degrees.", key="spaces.low_flash_point", status="not_checked")


@dataclass(frozen=True, slots=True)
class _Wall:
    """The share of one plate in the boundary of a space."""

    plate: Plate
    panel: Panel
    bounds: Bounds

    @property
    def axis(self) -> int:
        return max(range(3), key=lambda axis: abs(self.plate.normal[axis]))


def _content(use: SpaceUse, reading: Reading) -> str:
    if use.purpose == "liquid_cargo" and use.liquid is None:
        return reading.pick(_OIL_CARGO, "fuel", "other")
    return use.liquid or use.purpose


def _is_volatile(use: SpaceUse, reading: Reading) -> bool:
    """A ship's own fuel is not, unless the ship file says so."""
    if use.low_flash_point is None and use.purpose == "liquid_cargo" and use.liquid in (None, "fuel", "other"):
        return reading.pick(_VOLATILE, True, False)
    return bool(use.low_flash_point)


def _must_be_apart(one: Filling, other: Filling, reading: Reading) -> bool:
    return any(
        _content(neighbour, reading) in _KEPT_APART.get(_content(tank, reading), ())
        or (neighbour.purpose in _KEPT_FROM_VOLATILE.get(tank.purpose, ()) and _is_volatile(tank, reading))
        for tank, neighbour in ((one.use, other.use), (other.use, one.use))
    )


def _may_adjoin(one: Filling, other: Filling, reading: Reading) -> bool:
    return not _must_be_apart(one, other, reading)


def check(hull: Hull, ledger: Ledger) -> None:
    if not any(use.purpose in ("fuel", "liquid_cargo") for use in hull.ship.file.spaces):
        return
    shared, around_dry = _boundaries(hull)
    for (one, other), panels in shared.items():
        if _must_be_apart(one, other, Reading()):
            plates = [hull.arrangement.plates[piece.plate] for panel in panels for piece in panel.pieces]
            parts = tuple(dict.fromkeys(part for plate in plates for part in plate.part_ids))
            panel, fault = panels[len(panels) // 2], f"Only plating divides {one.entry.label} from {other.entry.label}."
            ledger.confirm(FITTED, Subject(panel.id, panel.centroid_m, parts), partial(_may_adjoin, one, other), fault)
    for neighbours in around_dry.values():
        for one, other in combinations(neighbours, 2):
            if _must_be_apart(one, other, Reading()) and not {(one, other), (other, one)} & shared.keys():
                _check_between(hull, ledger, one, other, _walls(hull, neighbours[one]), _walls(hull, neighbours[other]))


_Shared = dict[tuple[Filling, Filling], list[Panel]]
_Around = dict[str, dict[Filling, list[Panel]]]


def _boundaries(hull: Hull) -> tuple[_Shared, _Around]:
    """The panels between two spaces in use; and by each empty space, those between it and each of its neighbours."""
    shared: _Shared = defaultdict(list)
    around_dry: _Around = defaultdict(lambda: defaultdict(list))
    spaces = {space.id for space in hull.structure.spaces}
    for panel in hull.structure.panels:
        names, plate = hull.contents.surroundings(panel.id).sides, hull.arrangement.plates[panel.pieces[0].plate]
        if names[0] == names[1]:
            continue
        sides = hull.contents.sides(panel.id, plate, panel.centroid_m, Reading())
        one, other = (each if each and each.use.use != "void" else None for each in sides)
        if one and other and one is not other:
            shared[(other, one) if (other, one) in shared else (one, other)].append(panel)
        elif (filling := one or other) and one is not other and (name := names[filling is one]) in spaces:
            around_dry[name][filling].append(panel)
    return shared, around_dry


def _walls(hull: Hull, panels: list[Panel]) -> list[_Wall]:
    by_plate: dict[str, list[Panel]] = defaultdict(list)
    for panel in panels:
        by_plate[panel.pieces[0].plate].append(panel)
    return [
        _Wall(hull.arrangement.plates[name], own[0], bounds_of([corner for each in own for corner in each.bounds_m]))
        for name, own in by_plate.items()
    ]


def _gap(one: _Wall, other: _Wall) -> float | None:
    """None unless they face each other."""
    overlaps = [min(one.bounds[1][a], other.bounds[1][a]) - max(one.bounds[0][a], other.bounds[0][a]) for a in range(3)]
    faces = one.axis == other.axis and all(overlaps[axis] > _FACING_M for axis in range(3) if axis != one.axis)
    if not faces:
        return None
    normal = one.plate.normal
    between = sum((a - b) * n for a, b, n in zip(one.panel.centroid_m, other.panel.centroid_m, normal, strict=True))
    return abs(between)


def _check_between(
    hull: Hull, ledger: Ledger, one: Filling, other: Filling, first: list[_Wall], second: list[_Wall]
) -> None:
    gaps = [(gap, a, b) for a, b in product(first, second) if (gap := _gap(a, b)) is not None and gap < _WIDEST_M]
    if not gaps:
        return
    gap, wall, opposite = min(gaps, key=lambda each: each[0] / _least_size(each[1]))
    subject = Subject(wall.panel.id, wall.panel.centroid_m, (*wall.plate.part_ids, *opposite.plate.part_ids))
    x, y, z = ((a + b) / 2 for a, b in zip(wall.panel.centroid_m, opposite.panel.centroid_m, strict=True))

    def is_cofferdam(reading: Reading) -> bool:
        return not hull.once(subdivision_of).in_fore_peak((x, y, z), reading) or _may_adjoin(one, other, reading)

    def size(reading: Reading) -> Comparison:
        least = _least_size(wall) if _must_be_apart(one, other, reading) else 0.0
        return Comparison(
            given("b", least, "m", "least height" if wall.axis == 2 else "least width", "9.2.4.1"),
            given("ba", gap, "m", f"between the plating of {one.entry.label} and that of {other.entry.label}"),
            allowance=_PLATE_THICKNESSES_M,
        )

    if ledger.confirm(FITTED, subject, is_cofferdam, "The fore peak does not count as a cofferdam.") == "pass":
        ledger.judge(SIZE, subject, size)


def _least_size(wall: _Wall) -> float:
    return _LEAST_HEIGHT_M if wall.axis == 2 else _LEAST_WIDTH_M
