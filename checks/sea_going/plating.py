"""Thickness of plating under pressure (13.4.2), and of a bilge without stiffeners (6.3.2.5)."""

from functools import partial
from math import cbrt, sqrt

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.loads import CARGO, CARGO_KEY, NO_CARGO_GIVEN, Site
from hullcheck.checks.sea_going.materials import NO_CORROSION_ADDITION, thick_enough
from hullcheck.checks.sea_going.plate_stress import allowable_plate_stress
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import SHELL, Curvature, Panel, PanelPiece, Plate, Point

UNDER_PRESSURE = Clause("13.4.2.1", "Plating under pressure")
BILGE = Clause("6.3.2.5", "Bilge plating")
BILGE_NEIGHBOURS = Clause("6.3.2.5", "Bilge plating against its neighbours")
BILGE_OFFSET = Clause("6.3.2.5", "Distance from the bilge to the first longitudinal")

_LEAST_BILGE_ANGLE_DEG = 35
_WIDEST_FRAME_SPACING_M = 1.0

_OPEN_PANEL = Doubt(
    "The panel has an edge without support, as at the end of a block, and is taken as if it had one there.",
    safe=False,
    status="not_checked",
)
_THIRD_OF_SPACING = Doubt(
    "The flat beside the bilge may be a whole spacing wide; a factor 1/3 may be lost from 6.3.2.5.", safe=False
)


@formula("ka", "", "13.4.2.1-2", "aspect ratio factor")
def aspect_factor(s: float, length: float) -> float:
    return min((1 - 0.27 * s / length) ** 2, 0.88)


@formula("t", "mm", "13.4.2.1-1", "required thickness")
def plate_thickness(ka: float, s: float, p: float, sigma: float, tk: float) -> float:
    return 18 * ka * s * sqrt(p / sigma) + tk


@formula("R", "m", "6.3.2.5-2", "bilge radius with the flats beside it")
def effective_radius(R0: float, s3: float, s4: float) -> float:
    return R0 + 0.5 * (s3 + s4)


@formula("t", "mm", "6.3.2.5-1", "required thickness")
def bilge_thickness(R: float, length: float, p: float, tk: float) -> float:
    return 1.11 * cbrt(R**2 * length * p) + tk


def check(hull: Hull, ledger: Ledger) -> None:
    unloaded = set()
    bilge_plates: dict[Plate, None] = {}
    for panel in hull.structure.panels:
        bilge = _as_bilge(hull, panel)
        for piece in panel.pieces:
            plate = hull.arrangement.plates[piece.plate]
            site = Site(plate, panel.bounds_m, panel.open_to_sky)
            if hull.loads.lacks_cargo(site) and plate.id not in unloaded:
                unloaded.add(plate.id)
                ledger.state(
                    CARGO, Subject(plate.id, plate.centroid_m, plate.part_ids), "not_checked", NO_CARGO_GIVEN, CARGO_KEY
                )
            if hull.loads.pressure(site, panel.centroid_m, Reading()) is None:
                continue
            subject = Subject(panel.id, panel.centroid_m, plate.part_ids, plate.id)
            if bilge:
                ledger.judge(BILGE, subject, partial(_bilge, hull, panel, bilge, site))
            else:
                ledger.judge(UNDER_PRESSURE, subject, partial(_flat, hull, panel, piece, site))
        if bilge:
            _check_flats(hull, ledger, panel, bilge)
            bilge_plates |= dict.fromkeys(hull.arrangement.plates[piece.plate] for piece in panel.pieces)
    for plate in bilge_plates:
        _check_against_neighbours(hull, ledger, plate)


def _check_against_neighbours(hull: Hull, ledger: Ledger, plate: Plate) -> None:
    beside = [
        other
        for other in map(hull.arrangement.plates.__getitem__, plate.neighbours)
        if other.role in ("bottom", "side")
    ]
    if plate.role == "bilge" and beside:
        thickest = given(
            "t", max(other.thickness_mm for other in beside), "mm", "thickest bottom or side plate beside it"
        )
        built = given("ta", plate.thickness_mm, "mm", "thickness as built")
        ledger.judge(BILGE_NEIGHBOURS, Subject(plate.id, plate.centroid_m, plate.part_ids), Comparison(thickest, built))


def _load_point(panel: Panel, piece: PanelPiece) -> Point:
    """13.1.3: in upright panels, half a spacing above the lower support, or at a seam."""
    x, y, z = panel.centroid_m
    if panel.long_orientation != "vertical":
        return x, y, z
    foot = panel.bounds_m[0][2]
    at_seam = piece.lowest_z_m > foot + 0.02 and len(panel.pieces) > 1
    return x, y, piece.lowest_z_m if at_seam else min(foot + panel.short_m / 2, z)


def _pressure(hull: Hull, site: Site, point: Point, reading: Reading) -> Value:
    p = hull.loads.pressure(site, point, reading)
    assert p is not None
    return p


def _flat(hull: Hull, panel: Panel, piece: PanelPiece, site: Site, reading: Reading) -> Comparison:
    short, long = panel.short_m, panel.long_m
    if panel.free_edge:
        # Beyond the model the panel may be of any length; without two opposite supports, of any width too.
        short, long = reading.pick(_OPEN_PANEL, (short, long), (panel.supported_width_m or 1e3, 1e6))
    s = given("s", short, "m", "short side of the panel")
    if not panel.rectangular:
        s = s.assuming("The panel is no rectangle; its equivalent rectangle is checked.")
    point = _load_point(panel, piece)
    lengthwise = panel.long_orientation == "longitudinal"
    required = plate_thickness(
        aspect_factor(s, given("length", long, "m", "long side of the panel")),
        s,
        _pressure(hull, site, point, reading),
        allowable_plate_stress(hull, site.plate, hull.ship.place(point), lengthwise, reading),
        NO_CORROSION_ADDITION,
    )
    return thick_enough(required, site.plate.thickness_mm)


def _as_bilge(hull: Hull, panel: Panel) -> Curvature | None:
    """A bilge with at most one longitudinal, and without frames."""
    bend, roles = panel.curvature, {hull.arrangement.plates[piece.plate].role for piece in panel.pieces}
    if bend is None or "bilge" not in roles or not roles <= set(SHELL) or bend.angle_deg < _LEAST_BILGE_ANGLE_DEG:
        return None
    return bend if bend.length_m > _WIDEST_FRAME_SPACING_M else None


def _bilge(hull: Hull, panel: Panel, bend: Curvature, site: Site, reading: Reading) -> Comparison:
    length = reading.pick(_OPEN_PANEL, bend.length_m, 1e6) if panel.free_edge else bend.length_m
    R = effective_radius(
        given("R0", bend.radius_m, "m", "bilge radius"),
        given("s3", bend.flats_m[0], "m", "from the curve to the support on one side"),
        given("s4", bend.flats_m[1], "m", "from the curve to the support on the other side"),
    )
    required = bilge_thickness(
        R,
        given("length", length, "m", "between floors or bilge brackets"),
        _pressure(hull, site, panel.centroid_m, reading),
        NO_CORROSION_ADDITION,
    )
    return thick_enough(required, site.plate.thickness_mm)


def _check_flats(hull: Hull, ledger: Ledger, panel: Panel, bend: Curvature) -> None:
    plate = next(piece.plate for piece in panel.pieces if hull.arrangement.plates[piece.plate].role == "bilge")
    subject = Subject(panel.id, panel.centroid_m, hull.arrangement.part_ids(plate), plate)
    sides = list(zip(bend.flats_m, bend.next_spacings_m, strict=True))
    if any(spacing is None and flat > 0.2 for flat, spacing in sides):
        ledger.state(BILGE_OFFSET, subject, "not_checked", "The next longitudinal is not in the model.")
    elif known := [(flat, spacing) for flat, spacing in sides if spacing]:
        flat, spacing = max(known, key=lambda side: side[0] / side[1])
        s1 = given("s1", spacing * 1000, "mm", "the next spacing")
        s3 = given("s3", flat * 1000, "mm", "from the curve to the first longitudinal")
        ledger.judge(
            BILGE_OFFSET, subject, lambda reading: Comparison(reading.pick(_THIRD_OF_SPACING, s1, s1 / 3), s3, "most")
        )
