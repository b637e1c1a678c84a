"""Wells in the double bottom: their height above the keel (6.2.11) and their thickness (6.3.2.10)."""

from functools import partial

from hullcheck.checks.arrangement import covers, extent_of
from hullcheck.checks.sea_going.double_bottom.height import allowance_mm, height_mm, least_height
from hullcheck.checks.sea_going.double_bottom.judging import is_exempt, subject_at, subject_of, thickness_results
from hullcheck.checks.sea_going.double_bottom.layout import LEAST_STEP_M, Layout, by_x, is_tight
from hullcheck.checks.sea_going.double_bottom.stretches import IN_LINE_M, AlongShip, along, holds, middle, shared
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import formula, given
from hullcheck.structure.connections import Attachment
from hullcheck.structure.members import SHELL, Bounds, Plate

ABOVE_KEEL = Clause("6.2.11.1", "Height of a well above the keel", vouches=False)
THICKNESS = Clause("6.3.2.10", "Thickness of a well", vouches=False)

_TIGHT_WITHIN_M = 30.0
_WIDEST_MANHOLE_MM = 650
_WIDEST_SQUARE_MANHOLE_MM = 500
_BOUND = Doubt("The limit for wells binds this ship; under 80 m, and in tankers, 6.2.11 leaves it to PRS.")
_AS_BUILT = Doubt("The tight floors count as they are built, though they may be thicker than they need be.")


@formula("hw", "mm", "6.2.11.1", "least height of the well's bottom above the keel line")
def least_well_height(h: float) -> float:
    return max(h / 2, 500)


@formula("t", "mm", "6.3.2.10", "required thickness of a well")
def well_thickness(t_floor: float) -> float:
    return t_floor + 2


def check(hull: Hull, ledger: Ledger) -> None:
    layout = hull.once(Layout)
    _check_named(hull, layout, ledger)
    _check_open(hull, layout, ledger)
    if not layout.well_floors:
        return
    upright = AlongShip((p for p in hull.structure.plates if p.role not in SHELL and abs(p.normal[2]) < 0.5), by_x)
    for floor in layout.well_floors:
        box, lowest = extent_of(floor), min(floor, key=partial(height_mm, hull))
        if not is_exempt(hull, along(box)):
            note = (
                "Or show that the ship survives the bottom damage of 6.1.2.7, and name it in double_bottom.exemptions."
            )
            ledger.judge(ABOVE_KEEL, subject_of(lowest), partial(_height, hull, lowest), if_short=note)
        walls = [plate for plate in upright.at(middle(along(box)), box[1][0] - box[0][0]) if _is_wall(plate, box)]
        tight = _tight_floor(hull, layout, box, walls)
        if tight is None:
            note = "No tight floor is known near the well. Give the tanks of the double bottom their uses."
            ledger.state(THICKNESS, subject_of(lowest), "not_checked", note, "spaces")
            continue
        results = thickness_results(ledger, {tight.id})[tight.id]
        needed = max((result.required or 0.0 for result in results), default=tight.thickness_mm)
        parts: list[Plate | Attachment] = [*floor, *walls, *_rings(hull, box)]
        for part in parts:
            x, y = (min(max(part.centroid_m[axis], box[0][axis]), box[1][axis]) for axis in (0, 1))
            known = part.thickness_known and tight.thickness_known and part.thickness_mm is not None
            calculation = partial(_thickness, tight.thickness_mm, needed, part.thickness_mm or 0.0)
            ledger.judge(THICKNESS, subject_of(part, (x, y, box[0][2])), calculation, known)


def _rings(hull: Hull, box: Bounds) -> list[Attachment]:
    """Walls that hang from the edge of the opening are recognised as its ring."""
    return [
        each
        for each in hull.structure.attachments
        if each.kind == "edge_ring"
        and each.bounds_m
        and all(shared(along(each.bounds_m, axis), along(box, axis)) > -IN_LINE_M for axis in range(3))
    ]


def _check_named(hull: Hull, layout: Layout, ledger: Ledger) -> None:
    for well in hull.ship.file.double_bottom.wells:
        x, y = (well.x_m[0], well.x_m[1]), (well.y_m[0], well.y_m[1])
        centroids = (plate.centroid_m for floor in layout.well_floors for plate in floor)
        if not any(holds(x, point[0]) and holds(y, point[1]) for point in centroids):
            subject = subject_at("double_bottom.wells", (middle(x), middle(y), layout.keel_z(middle(x))))
            note = "No sunken plate lies in this outline. A well that goes down to the shell is too deep."
            ledger.state(ABOVE_KEEL, subject, "not_checked", note, "double_bottom.wells")


def _check_open(hull: Hull, layout: Layout, ledger: Ledger) -> None:
    """A well that goes down to the shell shows only as an opening that is no manhole."""
    table, tops = hull.ship.file.double_bottom, {plate.id for plate in layout.tops.all}
    named = [((w.x_m[0], w.y_m[0], 0.0), (w.x_m[1], w.y_m[1], 0.0)) for w in table.wells]
    for hole in (each for each in hull.structure.openings if each.kind == "hole" and tops.intersection(each.hosts)):
        widest = _WIDEST_SQUARE_MANHOLE_MM if hole.corner_shape == "sharp" else _WIDEST_MANHOLE_MM
        is_known = layout.is_over_well(hole.centroid_m) or any(covers(box, hole.centroid_m) for box in named)
        if hole.width_mm > widest and not is_known and not is_exempt(hull, along(hole.bounds_m)):
            note = "The opening is large for a manhole. If it is a well, it goes down to the shell and is too deep."
            ledger.state(ABOVE_KEEL, Subject(hole.id, hole.centroid_m), "review", note)


def _height(hull: Hull, plate: Plate, reading: Reading) -> Comparison:
    ship = hull.ship.file.ship
    is_bound = ship.type == "passenger" or (
        (ship.load_line_length_m or ship.rule_length_m) >= 80 and ship.type not in ("tanker", "fishing")
    )
    required: float = least_well_height(least_height(hull.ship.B))
    if not is_bound:
        required = reading.pick(_BOUND, required, 0.0)
    built = given("ha", height_mm(hull, plate), "mm", "height as built")
    return Comparison(required, built, allowance=allowance_mm(plate, reading))


def _is_wall(plate: Plate, box: Bounds) -> bool:
    """It rises from an edge of the well's bottom."""
    axis = int(abs(plate.normal[1]) > abs(plate.normal[0]))
    return (
        any(holds(along(plate.bounds_m, axis), edge) for edge in along(box, axis))
        and shared(along(plate.bounds_m, 1 - axis), along(box, 1 - axis)) > 2 * IN_LINE_M
        and plate.bounds_m[0][2] - IN_LINE_M < box[0][2] < plate.bounds_m[1][2] - LEAST_STEP_M
    )


def _tight_floor(hull: Hull, layout: Layout, box: Bounds, walls: list[Plate]) -> Plate | None:
    """The nearest, other than the well's own walls."""
    x, own = middle(along(box)), {wall.id for wall in walls}
    near = [floor for floor in layout.floors.at(x, _TIGHT_WITHIN_M) if floor.id not in own]
    near.sort(key=lambda floor: (round(abs(floor.centroid_m[0] - x), 1), -floor.thickness_mm))
    return next((floor for floor in near if is_tight(hull, floor)), None)


def _thickness(built: float, needed: float, thickness_mm: float, reading: Reading) -> Comparison:
    t_floor = reading.pick(_AS_BUILT, built, min(needed, built))
    required = well_thickness(given("t_floor", t_floor, "mm", "thickness of the nearest tight floor"))
    return thick_enough(required, thickness_mm)
