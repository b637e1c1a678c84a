"""Thickness of the top plates, webs and brackets of a seating (12.2.6), and of a keelson that is its web (12.2.3)."""

from functools import partial
from math import sqrt
from typing import Literal

from hullcheck.checks.sea_going.foundations.seatings import FOUNDATIONS_KEY, Piece, Seating, seatings, web_piece
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.materials import material_factor, thick_enough
from hullcheck.checks.sea_going.single_bottom.keelsons import required_thickness
from hullcheck.checks.sea_going.single_bottom.webs import Web
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.ship_machinery import Machine

TOP_PLATE = Clause("12.2.6", "Thickness of a seating's top plate")
WEB = Clause("12.2.6", "Thickness of a seating's web")
BRACKET = Clause("12.2.6", "Thickness of a seating's bracket")
KEELSON = Clause("12.2.3", "Thickness of a keelson under machinery")
SEATING = Clause("12.2.6", "Thicknesses of a seating")

Wall = Literal["top plate", "web", "bracket"]
"""An outer web counts as a bracket."""
_WALLS: tuple[Wall, ...] = ("top plate", "web", "bracket")

# Table 12.2.6 and formula 12.2.6-2, in the order of the walls.
_FACTORS: dict[Machine, tuple[float, float, float]] = {
    "slow_speed_engine": (4.65, 3.00, 2.50),
    "turbine": (4.15, 2.70, 2.70),
    "gearbox": (4.15, 2.70, 2.70),
    "electric_motor": (4.15, 2.70, 2.70),
    "generator": (4.15, 2.70, 2.70),
    "boiler": (3.65, 2.40, 2.40),
    "medium_speed_engine": (2.3, 1.6, 1.3),
}
_ADDITIONS_MM = (20, 4), (50, 3), (100, 2), (200, 1), (float("inf"), 0)
"""Up to this mass in tonnes."""

_WEAKER = Doubt("The thickness is raised for a material weaker than mild steel, as in chapter 13.")
_GEARBOX = "Table 12.2.6 has no row for a gearbox, which is taken as a turbine drive."


@formula("t", "mm", "12.2.6-1", "required thickness")
def by_mass(c1: float, M: float, tm: float, k: float) -> float:
    return float(c1 * M ** (1 / 3) + tm) / sqrt(k)


@formula("t", "mm", "12.2.6-2", "required thickness")
def by_power(c2: float, N: float, k: float) -> float:
    return float(c2 * N ** (1 / 3)) / sqrt(k)


def wall_thickness(seating: Seating, wall: Wall, subject: Subject, reading: Reading) -> Value:
    entry, hull = seating.entry, seating.hull
    weakest = min(1.0, *map(material_factor, hull.steel.grades(subject.part_ids, subject.point, reading)))
    k = given("k", reading.pick(_WEAKER, weakest, 1.0), "", "material factor, at most 1")
    c = _FACTORS[entry.machine][_WALLS.index(wall)]
    if entry.machine == "medium_speed_engine":
        return by_power(
            given("c2", c, "", f"factor for a {wall}", "12.2.6"),
            given("N", entry.power_kw or 0, "kW", "rated power"),
            k,
        )
    M = given("M", entry.mass_t or 0, "t", "mass of the machine, ready to run")
    tm = given("tm", next(added for most, added in _ADDITIONS_MM if most >= M), "mm", "addition for the mass", "12.2.6")
    c1 = given("c1", c, "", f"factor for a {wall}", "12.2.6").assuming(_GEARBOX if entry.machine == "gearbox" else "")
    return by_mass(c1, M, tm, k)


def check(hull: Hull, ledger: Ledger) -> None:
    for seating in hull.once(seatings):
        label = f"Entry {seating.number} of {FOUNDATIONS_KEY}"
        lost = list(seating.set_aside())
        for subject in lost[:1]:
            whole = Subject(subject.element, subject.point, tuple(part for each in lost for part in each.part_ids))
            ledger.state(SEATING, whole, "not_checked", f"{label} chooses {len(lost)} of the unrecognised parts.")
        pieces = [*seating.top_plates, *map(web_piece, seating.webs)]
        if not pieces:
            model = hull.ship.file.model
            nowhere = Subject("foundation", (model.midship_x_m, model.centreline_y_m, model.baseline_z_m))
            ledger.state(SEATING, nowhere, "not_checked", f"{label} chooses no seating in this model.", FOUNDATIONS_KEY)
        elif not seating.is_rated:
            key = "power_kw" if seating.entry.machine == "medium_speed_engine" else "mass_t"
            whole = Subject(
                pieces[0].subject.element,
                pieces[0].subject.point,
                tuple(dict.fromkeys(p for each in pieces for p in each.subject.part_ids)),
            )
            ledger.state(SEATING, whole, "not_checked", f"{label} has no {key}.", f"{FOUNDATIONS_KEY}.{key}")
        else:
            _check_walls(seating, ledger)


def _check_walls(seating: Seating, ledger: Ledger) -> None:
    def judge(clause: Clause, wall: Wall, piece: Piece) -> None:
        def thickness(reading: Reading) -> Comparison:
            return thick_enough(wall_thickness(seating, wall, piece.subject, reading), piece.thickness_mm)

        ledger.judge(clause, piece.subject, thickness, piece.thickness_known)

    for piece in seating.top_plates:
        judge(TOP_PLATE, "top plate", piece)
    if seating.webs and not seating.top_plates:
        note = f"Entry {seating.number} of {FOUNDATIONS_KEY} chooses webs, but no top plate."
        ledger.state(TOP_PLATE, seating.webs[0].subject, "not_checked", note, FOUNDATIONS_KEY)
    for web in seating.webs:
        clause = KEELSON if web in seating.keelsons else WEB
        ledger.judge(clause, web.subject, partial(_web, seating, web), web.profile.thickness_known)
    for piece in seating.brackets:
        judge(BRACKET, "bracket", piece)


def _web(seating: Seating, web: Web, reading: Reading) -> Comparison:
    lines = [each.middle[seating.axis_across] for each in seating.webs]
    wall: Wall = "bracket" if seating.is_outer(web.middle[seating.axis_across], lines, reading) else "web"
    required = wall_thickness(seating, wall, web.subject, reading)
    if web in seating.keelsons:
        required = max(required, required_thickness(seating.hull, web, True, reading))
    return thick_enough(required, web.profile.web_thickness_mm)
