"""General cargo on decks and on the inner bottom (16.4.1), and bulk cargo (16.4.2, 16.4.3)."""

from math import acos, cos, degrees, prod, radians, sin, tan

from hullcheck.checks.arrangement import bounds_of, covers
from hullcheck.checks.contents import Contents, Filling
from hullcheck.checks.sea_going.loads.tank_pressure import WITHOUT_LIMIT
from hullcheck.checks.verdicts import Doubt, Reading
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import Bounds, Point

_LIGHT_CARGO_T_M3 = 0.7
_NO_DENSITY = Doubt("The bulk cargo weighs 0.7 t/m3.", False, "spaces.density_t_m3", "not_checked")
_IN_HATCH_M = 0.05


@formula("p13", "kPa", "16.4.1.1", "cargo pressure")
def cargo_pressure(av: float, q: float) -> float:
    return (9.807 + 0.5 * av) * q


@formula("q", "t/m2", "16.4.1.2", "cargo on an open deck, not less than the rule minimum")
def open_deck_cargo(q_given: float, q150: float, L0: float) -> float:
    return max(q_given, 1 + (q150 - 1) * min(max((L0 - 100) / 50, 0), 1))


@formula("q_own", "t/m2", "16.4.1.1", "mass of the deck itself")
def own_mass(t: float) -> float:
    return 1.5 * 7.85 * t / 1000


@formula("q", "t/m2", "16.4.1.1", "cargo, with the mass of a deck that weighs over a tenth of it")
def with_own_mass(q_given: float, q_own: float) -> float:
    return q_given + q_own


@formula("q", "t/m2", "16.4.1.1", "cargo stowed to the deck above, or to the top of the coaming")
def stowed(rho: float, h: float) -> float:
    return rho * h


@formula("K", "", "16.4.2.1", "share of the vertical pressure that acts on the plating")
def slope_factor(alpha: float, gamma: float) -> float:
    return sin(radians(alpha)) ** 2 * tan(radians(45 - 0.5 * gamma)) ** 2 + cos(radians(alpha)) ** 2


@formula("p14", "kPa", "16.4.2.1", "bulk cargo pressure")
def bulk_pressure(rho: float, ha: float, av: float, K: float) -> float:
    return rho * ha * (9.807 + 0.5 * av) * K


@formula("rho", "t/m3", "16.4.3.1", "density of the heaviest cargo in the hold")
def heavy_density(Mh: float, Vh: float) -> float:
    return Mh / Vh


@formula("Vh", "m3", "16.4.3.1", "volume of a hold that goes on beyond the model")
def whole_volume(V_model: float, l_model: float, l_hold: float) -> float:
    return V_model * l_hold / l_model


@formula("rho", "t/m3", "16.4.3.2", "density in a ship that loads alternate holds")
def alternate_density(rho_standard: float) -> float:
    return 1.25 * rho_standard


def _reaches_into(member: Bounds, hatch: Bounds) -> bool:
    """In plan. A stiffener under the very edge of a hatch carries cargo from within it."""
    margins = [_IN_HATCH_M if member[1][axis] - member[0][axis] > 0.1 else -_IN_HATCH_M for axis in (0, 1)]
    return all(
        hatch[0][axis] + margin < member[1][axis] and member[0][axis] < hatch[1][axis] - margin
        for axis, margin in enumerate(margins)
    )


def general_cargo(contents: Contents, hold: Filling, member: Bounds, reading: Reading) -> Value:
    x, y, floor = (member[0][0] + member[1][0]) / 2, (member[0][1] + member[1][1]) / 2, member[0][2]
    if hold.has_own_top:
        above = [box[1][2] for box in hold.boxes if covers(box, (x, y, floor)) and box[1][2] > floor]
        top = max(above, default=hold.known[1][2])
        top = hold.known[1][2] if hold.known[1][2] - top < 0.3 else top  # Boxes follow a cambered deck in steps.
    else:
        top = hold.bounds(reading)[1][2]
    top = max([top, *(hatch[1][2] for hatch in contents.hatches_of(hold) if _reaches_into(member, hatch))])
    rho = given("rho", hold.use.density_t_m3 or _LIGHT_CARGO_T_M3, "t/m3", "density of the cargo", "16.4.1.1")
    return stowed(rho, given("h", max(top - floor, 0), "m", "height of the stow"))


def _standard_density(hold: Filling, reading: Reading) -> Value:
    stated = hold.use.density_t_m3
    if stated is None and hold.use.cargo_mass_t is None:
        stated = reading.pick(_NO_DENSITY, _LIGHT_CARGO_T_M3, WITHOUT_LIMIT)
    return given("rho", max(stated or 0, _LIGHT_CARGO_T_M3), "t/m3", "density of the cargo, at least 0.7", "16.4.2.2")


def _volume(contents: Contents, hold: Filling, reading: Reading) -> Value:
    hatchways = sum((b[0] - a[0]) * (b[1] - a[1]) * (b[2] - a[2]) for a, b in contents.hatches_of(hold))
    seen, meaning = sum(space.volume_m3 for space in hold.spaces) + hatchways, "volume of the hold with its hatchways"
    if not hold.open_ends:
        return given("Vh", seen, "m3", meaning)
    if hold.open_ends <= {"aft", "fore"} and hold.use.x_m:
        low, high = bounds_of([corner for space in hold.spaces for corner in space.bounds_m])
        return whole_volume(
            given("V_model", seen, "m3", f"{meaning}, as far as it is modelled"),
            given("l_model", high[0] - low[0], "m", "modelled length of the hold"),
            given("l_hold", hold.known[1][0] - hold.known[0][0], "m", "length of the hold"),
        ).assuming("The hold keeps its cross-section to the ends of its box.")
    text = f"The hold {hold.entry.label} is open-ended, and cargo_mass_t is spread over the most that it could hold."
    text += " Give its ends, or density_t_m3 in place of the mass."
    doubt = Doubt(
        text, False, "spaces.x_m" if hold.spaces and not hold.use.x_m else "spaces.cargo_mass_t", "not_checked"
    )
    most = max(prod(high - low for low, high in zip(*hold.largest, strict=True)) + hatchways, seen)
    return given("Vh", reading.pick(doubt, most, max(seen, 1 / WITHOUT_LIMIT)), "m3", meaning)


def bulk_cargo(contents: Contents, hold: Filling, point: Point, rise: float, av: Value, reading: Reading) -> Value:
    """`rise` is the upward part of the plating's normal, on the side of the cargo."""
    cargo = _standard_density(hold, reading)
    rho = alternate_density(cargo) if hold.use.notation in ("HC/ALT", "HC/E") else cargo
    if mass := hold.use.cargo_mass_t:
        heavy = heavy_density(given("Mh", mass, "t", "greatest load of the hold"), _volume(contents, hold, reading))
        cargo, rho = max(cargo, heavy), max(rho, heavy)
    top = contents.top_z(hold, reading)
    # The quarter added for alternate holds does not make the cargo any steeper.
    steepest = 20 if cargo < 1.35 else 25 if cargo < 1.5 else 35
    stated = hold.use.repose_angle_deg
    gamma = given("gamma", 20 if stated is None else min(stated, steepest), "deg", "angle of repose", "16.4.2.1")
    # Cargo does not weigh on plating that overhangs it, but it still pushes sideways.
    alpha = given("alpha", degrees(acos(min(max(rise, 0), 1))), "deg", "slope of the plating")
    ha = given("ha", max(top - point[2], 0), "m", "up to the top of the hold or of its coaming", "16.1.4")
    return bulk_pressure(rho, ha, av, slope_factor(alpha, gamma))
