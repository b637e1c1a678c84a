"""Side plating about the waterline (7.3.1.2), and openings in the sheer strake (7.2.3.1)."""

from collections import defaultdict
from functools import partial

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.hull_girder.open_deck import has_wide_hatches
from hullcheck.checks.sea_going.lines import form_of
from hullcheck.checks.sea_going.loads.load_cases import Site
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.sea_going.openings.plate_openings import reinforcement_area
from hullcheck.checks.sea_going.sides.girths import least_width
from hullcheck.checks.sea_going.sides.named_strakes import NamedStrakes, is_lengthwise
from hullcheck.checks.sea_going.sides.one_verdict import Case, judge_all
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import formula, given
from hullcheck.structure.members import Opening, Panel, Plate

BELT = Clause("7.3.1.2", "Side plating about the waterline")
ROUND_HOLE = Clause("7.2.3.1", "Shape of an opening in the sheer strake", vouches=False)
HOLE_EDGE = Clause("7.2.3.1", "Edge of an opening in the sheer strake", vouches=False)

_ON_LIMIT_M = 0.02
_LARGEST_BARE_HOLE_M = 0.325

_NOT_ROUND = "Only round openings may be cut in the sheer strake."
_LIGHT = Doubt(
    "The plating lies above the lowest ballast waterline.", key="ship.ballast_draught_m", status="not_checked"
)
_BROAD = Doubt("The waterline is broad enough here for 7.3.1.2 to apply; the model does not show it.")
_TOWARDS_ENDS = Doubt("7.2.3.1 binds more than 0.3 L0 from amidships, though 3.5.2 does not.")


@formula("D", "t", "1.2.2", "displacement")
def displacement(delta: float, L0: float, B: float, T: float) -> float:
    return 1.025 * delta * L0 * B * T


@formula("t", "mm", "7.3.1.2", "required thickness")
def belt_thickness(s: float, D: float, k: float, L0: float, tk: float) -> float:
    return float(4 * s * (D / (k**2 * L0)) ** 0.25 + tk)


def check_belt(hull: Hull, ledger: Ledger) -> None:
    if hull.ship.L0 < 100:
        return
    panels: dict[str, list[Panel]] = defaultdict(list)
    for panel in hull.structure.panels:
        for plate in (hull.arrangement.plates[piece.plate] for piece in panel.pieces):
            if plate.role == "side" and is_lengthwise(plate) and _in_belt(hull, plate, panel, Reading()):
                panels[plate.id].append(panel)
    cases: list[Case] = []
    for name, own in panels.items():
        plate = hull.arrangement.plates[name]
        worst = max(own, key=lambda panel: _belt(hull, plate, [panel], Reading()).required)
        subject = Subject(worst.id, worst.centroid_m, plate.part_ids, plate.id)
        cases.append((subject, partial(_belt, hull, plate, own), plate.thickness_known))
    judge_all(ledger, BELT, cases, ("13.2.3.1", "13.4.2.1"))


def _in_belt(hull: Hull, plate: Plate, panel: Panel, reading: Reading) -> bool:
    ship, model, ballast = hull.ship, hull.ship.file.model, hull.ship.file.ship.ballast_draught_m
    foot = max(panel.bounds_m[0][2], plate.bounds_m[0][2]) - model.baseline_z_m + _ON_LIMIT_M
    top = min(panel.bounds_m[1][2], plate.bounds_m[1][2]) - model.baseline_z_m - _ON_LIMIT_M
    if foot > ship.T + max(0.25 * ship.T, 2.3) or top < (ballast or 0):
        return False
    x = min(max(model.midship_x_m, panel.bounds_m[0][0] + _ON_LIMIT_M), panel.bounds_m[1][0] - _ON_LIMIT_M)
    if not hull.is_within(x, 0.1):
        half_breadth = form_of(hull).half_breadth(round(x, 2), model.baseline_z_m + ship.T)
        least = (0.9 if x < model.midship_x_m else 0.6) * ship.B
        if reading.pick(_BROAD, False, True) if half_breadth is None else 2 * half_breadth < least:
            return False
    return ballast is not None or top > ship.T or reading.pick(_LIGHT, True, False)


def _belt(hull: Hull, plate: Plate, panels: list[Panel], reading: Reading) -> Comparison:
    ship, required = hull.ship, [0.0]
    D, k = displacement(ship.delta, ship.L0, ship.B, ship.T), hull.k(plate, reading)
    for panel in (each for each in panels if _in_belt(hull, plate, each, reading)):
        s = given("s", panel.supported_width_m or panel.short_m, "m", "spacing of the frames")
        tk = hull.plating_corrosion(Site(panel.id, plate, panel.centroid_m, panel.bounds_m, panel.open_to_sky), reading)
        required.append(belt_thickness(s, D, k, ship.L0, tk))
    return thick_enough(max(required), plate.thickness_mm)


def check_openings(hull: Hull, ledger: Ledger) -> None:
    strakes = hull.once(NamedStrakes)
    for hole in hull.structure.openings:
        if hole.kind != "hole" or not any(_is_in_sheer_strake(hull, strakes, hole, host) for host in hole.hosts):
            continue
        subject = Subject(hole.id, hole.centroid_m, hull.arrangement.parts_around(hole))
        ledger.confirm(ROUND_HOLE, subject, partial(_has_allowed_shape, hull, hole), _NOT_ROUND)
        if hole.shape == "round" and hole.length_mm / 1000 > _LARGEST_BARE_HOLE_M:
            known = all(map(hull.arrangement.thickness_known, hole.hosts))
            ledger.judge(HOLE_EDGE, subject, partial(_edge, hull, hole), known)


def _is_in_sheer_strake(hull: Hull, strakes: NamedStrakes, hole: Opening, host: str) -> bool:
    """Where the side has no seam, the strake is as wide as 7.3.2.1 asks."""
    if host not in strakes.sheer:
        return False
    plate = hull.arrangement.plates[host]
    deck = min(plate.bounds_m[1][2], max(each.bounds_m[1][2] for each in strakes.sheer[host]))
    is_high = hole.bounds_m[1][2] > deck - least_width(hull.ship.L0) / 1000
    return hole.bounds_m[0][2] < deck - _ON_LIMIT_M and (is_high or bool(strakes.below(plate)))


def _binds(hull: Hull, hole: Opening, reading: Reading) -> bool:
    is_stressed = has_wide_hatches(hull) or any(hull.is_within(x, 0.3) for x, _, _ in hole.bounds_m)
    return is_stressed or reading.pick(_TOWARDS_ENDS, True, False)


def _has_allowed_shape(hull: Hull, hole: Opening, reading: Reading) -> bool:
    return hole.shape == "round" or not _binds(hull, hole, reading)


def _edge(hull: Hull, hole: Opening, reading: Reading) -> Comparison:
    d = given("d", hole.length_mm / 1000, "m", "diameter of the opening")
    required = reinforcement_area(d, given("t", hole.thickness_mm, "mm", "thickness of the plate"))
    offered = given("Aa", hole.reinforcement_cm2, "cm2", "least section of the ring or doubler")
    return Comparison(required if _binds(hull, hole, reading) else 0.0, offered)
