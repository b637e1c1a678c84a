"""Thickness of plating under pressure (13.4.2), and of a bilge without stiffeners (6.3.2.5)."""

from functools import partial
from math import cbrt, hypot, sqrt

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.loads.load_cases import CARGO, CARGO_KEY, NO_CARGO_GIVEN, NO_PRESSURE, Site
from hullcheck.checks.sea_going.local.plate_stress import allowable_plate_stress
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.sea_going.superstructures.houses import as_exposed, has_own_clauses
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import SHELL, Curvature, Panel, PanelPiece, Plate, Point, Profile, Span

UNDER_PRESSURE = Clause("13.4.2.1", "Plating under pressure")
BILGE = Clause("6.3.2.5", "Bilge plating")
BILGE_NEIGHBOURS = Clause("6.3.2.5", "Bilge plating against its neighbours")
BILGE_OFFSET = Clause("6.3.2.5", "Distance from the bilge to the first longitudinal")

_MEASURED_WITHIN_MM = 0.1  # Curved plates of one thickness measure this much apart.
_LEAST_BILGE_ANGLE_DEG = 35
_WIDEST_FRAME_SPACING_M = 1.0
_WIDEST_BILGE = 0.3  # Its radius, as a share of the ship's breadth.

OPEN_PANEL = Doubt(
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


@formula("s", "m", "9.3.3.2", "design spacing of a corrugated bulkhead")
def corrugation_spacing(c: float, s2: float, s3: float) -> float:
    return c * max(s2, s3)


def _corrugation_spacings(hull: Hull) -> dict[str, Value]:
    """By part."""
    found: dict[str, Value] = {}
    for stiffener, span in hull.arrangement.spans.values():
        if stiffener.profile.kind == "corrugation":
            s = _corrugation_spacing(stiffener.profile, span)
            found |= {part: max(s, found.get(part, s)) for part in span.part_ids}
    return found


def _corrugation_spacing(profile: Profile, span: Span) -> Value:
    flange, depth = profile.flange_width_mm / 1000, profile.height_mm / 1000
    lean = abs(span.spacing_m - flange)
    return corrugation_spacing(
        given("c", 1.0 if lean < 0.03 * depth else 1.05, "", "1 if the webs are square to the bulkhead", "9.3.3.2"),
        given("s2", flange, "m", "width of the flange"),
        given("s3", hypot(depth, lean), "m", "width of the web"),
    )


def check(hull: Hull, ledger: Ledger) -> None:
    unloaded, corrugated = set(), _corrugation_spacings(hull)
    bilge_plates: dict[Plate, None] = {}
    for panel in hull.structure.panels:
        bilge = _as_bilge(hull, panel)
        for piece in panel.pieces:
            if ledger.passes_over(panel.id, piece.plate):
                continue
            plate = hull.arrangement.plates[piece.plate]
            site = as_exposed(hull, Site(panel.id, plate, panel.centroid_m, panel.bounds_m, panel.open_to_sky))
            if hull.loads.lacks_cargo(site) and plate.id not in unloaded:
                unloaded.add(plate.id)
                ledger.state(
                    CARGO, Subject(plate.id, plate.centroid_m, plate.part_ids), "not_checked", NO_CARGO_GIVEN, CARGO_KEY
                )
            if has_own_clauses(hull, site) or not hull.loads.is_loaded(site):
                continue
            subject = Subject(panel.id, panel.centroid_m, plate.part_ids, plate.id)
            if bilge:
                ledger.judge(BILGE, subject, partial(_bilge, hull, panel, bilge, site), plate.thickness_known)
            else:
                flat = partial(_flat, hull, panel, piece, site, corrugated.get(plate.part_ids[0]))
                ledger.judge(UNDER_PRESSURE, subject, flat, plate.thickness_known)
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
        known = all(each.thickness_known for each in (plate, *beside))
        comparison = Comparison(thickest, built, allowance=_MEASURED_WITHIN_MM)
        ledger.judge(BILGE_NEIGHBOURS, Subject(plate.id, plate.centroid_m, plate.part_ids), comparison, known)


def load_point(panel: Panel, piece: PanelPiece) -> Point:
    """13.1.3: in upright panels, half a spacing above the lower support, or at a seam."""
    x, y, z = panel.centroid_m
    if panel.long_orientation != "vertical":
        return x, y, z
    foot = panel.bounds_m[0][2]
    at_seam = piece.lowest_z_m > foot + 0.02 and len(panel.pieces) > 1
    return x, y, piece.lowest_z_m if at_seam else min(foot + panel.short_m / 2, z)


def panel_sides(panel: Panel, corrugation: Value | None, reading: Reading) -> tuple[Value, Value]:
    """The short one, then the long one."""
    short, long = panel.short_m, panel.long_m
    if panel.free_edge:
        # Beyond the model the panel may be of any length; without two opposite supports, of any width too.
        short, long = reading.pick(OPEN_PANEL, (short, long), (panel.supported_width_m or 1e3, 1e6))
    s = given("s", short, "m", "short side of the panel")
    if not panel.rectangular:
        s = s.assuming("The panel is no rectangle; its equivalent rectangle is checked.")
    s = max(s, corrugation or s)
    return s, given("length", max(long, s), "m", "long side of the panel")


def _flat(
    hull: Hull, panel: Panel, piece: PanelPiece, site: Site, corrugation: Value | None, reading: Reading
) -> Comparison:
    s, length = panel_sides(panel, corrugation, reading)
    point = load_point(panel, piece)
    lengthwise = panel.long_orientation == "longitudinal"
    ka = aspect_factor(s, length)
    at, tk = hull.ship.place(point), hull.plating_corrosion(site, reading)
    required = max(
        plate_thickness(ka, s, p, allowable_plate_stress(hull, site.plate, at, lengthwise, case, reading), tk)
        for case, p in (hull.loads.cases(site, point, reading) or {"service": NO_PRESSURE}).items()
    )
    return thick_enough(required, site.plate.thickness_mm)


def _as_bilge(hull: Hull, panel: Panel) -> Curvature | None:
    """A bilge with at most one longitudinal, and without frames."""
    bend, roles = panel.curvature, {hull.arrangement.plates[piece.plate].role for piece in panel.pieces}
    if bend is None or "bilge" not in roles or not roles <= set(SHELL) or bend.angle_deg < _LEAST_BILGE_ANGLE_DEG:
        return None
    # In the bow and the stern, panels curve as much, but about other axes, more widely, or higher up.
    (low, high), ship = panel.bounds_m, hull.ship
    reach = bend.radius_m + sum(bend.flats_m)
    is_straight = high[0] - low[0] > 0.9 * bend.length_m and max(high[1] - low[1], high[2] - low[2]) < 1.5 * reach
    is_low = ship.file.model.on_ship(low)[2] < 0.5 * ship.T
    is_bilge = is_straight and is_low and bend.radius_m <= _WIDEST_BILGE * ship.B
    return bend if is_bilge and bend.length_m > _WIDEST_FRAME_SPACING_M else None


def _bilge(hull: Hull, panel: Panel, bend: Curvature, site: Site, reading: Reading) -> Comparison:
    length = reading.pick(OPEN_PANEL, bend.length_m, 1e6) if panel.free_edge else bend.length_m
    R = effective_radius(
        given("R0", bend.radius_m, "m", "bilge radius"),
        given("s3", bend.flats_m[0], "m", "from the curve to the support on one side"),
        given("s4", bend.flats_m[1], "m", "from the curve to the support on the other side"),
    )
    required = bilge_thickness(
        R,
        given("length", length, "m", "between floors or bilge brackets"),
        max(hull.loads.cases(site, panel.centroid_m, reading).values()),
        hull.plating_corrosion(site, reading),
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
