"""Allowable stress and bending moment factor of stiffeners (13.5.2.1, 13.5.2.2, 13.5.2.4)."""

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.loads.load_cases import Case
from hullcheck.checks.sea_going.particulars import Place
from hullcheck.checks.sea_going.superstructures.house_tops import bends_with_hull
from hullcheck.checks.subdivision import subdivision_of
from hullcheck.checks.verdicts import Doubt, Reading
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import Plate, Span

_WEAKER_PLATING = Doubt("The stiffener is held to the stress of its weaker plating; 13.5.2.3 may allow it its own.")
_ENDS_WITH_BLOCK = Doubt("The longitudinal ends where the model does; it may be continuous into the next block.")


@formula("sigma", "MPa", "13.5.2.1", "allowable stress")
def fixed_stress(c: float, k: float) -> float:
    return c * k


# The floor of 1 MPa keeps the modulus finite in a hull whose girder is far too weak.
@formula("sigma", "MPa", "13.5.2.1", "allowable stress of a longitudinal amidships")
def longitudinal_stress(k: float, cf: float, f: float, r: float, sigma_dp: float, cap: float) -> float:
    return max(min(225 * k - cf * f * r - sigma_dp, cap * k), 1)


@formula("sigma", "MPa", "13.5.2.1", "allowable stress of a longitudinal on a flooded bulkhead")
def flooded_stress(k: float, f: float, r: float) -> float:
    return max(220 * k * (225 * k - 130 * f * r) / (225 * k), 1)


def allowable_stiffener_stress(hull: Hull, plate: Plate, span: Span, at: Place, case: Case, reading: Reading) -> Value:
    own = hull.k(span, reading)
    k = reading.pick(_WEAKER_PLATING, min(own, hull.k(plate, reading)), own)
    sigma = _unsniped_stress(hull, plate, span, at, k, case == "flooding", reading)
    return min(sigma, fixed_stress(145, k)) if "sniped" in span.ends else sigma


def is_collision_bulkhead(hull: Hull, at: Place, reading: Reading) -> bool:
    return hull.once(subdivision_of).is_collision_bulkhead(at.x + hull.ship.file.model.midship_x_m, reading)


def _unsniped_stress(
    hull: Hull, plate: Plate, span: Span, at: Place, k: Value, is_flooded: bool, reading: Reading
) -> Value:
    usual, flooded = fixed_stress(160, k), fixed_stress(220, k)
    if plate.role == "transverse_bulkhead" and is_flooded:
        return usual if is_collision_bulkhead(hull, at, reading) else flooded
    if span.orientation != "longitudinal" or plate.role in ("transverse_bulkhead", "floor"):
        return flooded if is_flooded else usual
    is_above = plate.role == "deck" and hull.arrangement.level(plate) == "above"
    if is_above and not (hull.is_strength_deck(plate) or bends_with_hull(hull, plate, reading)):
        return usual
    r, above_axis = hull.stress.fibre(at)
    f = hull.stress.f(above_axis, reading)
    if is_flooded:
        return hull.stress.towards_ends(flooded_stress(k, f, r), flooded, at)
    match plate.role:
        case "bottom" | "bilge":
            is_double = hull.arrangement.in_double_bottom(span.midpoint_m)
            sigma_dp = hull.double_bottom.stress(span.midpoint_m, k, reading) if is_double else 0
            amidships = longitudinal_stress(k, 130, f, 1, sigma_dp, 160)
        case "inner_bottom":
            amidships = longitudinal_stress(k, 100, f, 1, hull.double_bottom.stress(span.midpoint_m, k, reading), 160)
        case "bottom_girder":
            amidships = longitudinal_stress(k, 110, f, 1, 0, 160)
        case "side":
            amidships = longitudinal_stress(k, 130, f, r, 0, 160 if hull.arrangement.lower_decks(reading) else 130)
        case "deck":
            amidships = longitudinal_stress(k, 130, f, r if hull.arrangement.level(plate) == "lower" else 1, 0, 160)
        case "longitudinal_bulkhead" | "web":  # A stringer is stressed as a lower deck is.
            amidships = longitudinal_stress(k, 130, f, r, 0, 160)
        case _:
            return usual
    return hull.stress.towards_ends(amidships, usual, at)


def moment_factor(span: Span, case: Case, reading: Reading) -> Value:
    lower_fixed, upper_fixed = (end in ("continuous", "bracketed") for end in span.ends)

    def m(number: float, case: str) -> Value:
        return given("m", number, "", f"moment factor, {case}", "13.5.2.2")

    if "sniped" in span.ends:
        return given("m", 8, "", "moment factor, sniped", "13.5.2.4")
    if case == "flooding":
        if lower_fixed and upper_fixed:
            return m(16, "watertight bulkhead, both ends fixed")
        if lower_fixed or (upper_fixed and span.orientation != "vertical"):
            return m(12, "watertight bulkhead, one end fixed")
        return m(8, "watertight bulkhead, simply supported")
    if span.orientation == "vertical":
        return (
            m(10, "vertical, both ends fixed") if lower_fixed and upper_fixed else m(7.5, "vertical, simply supported")
        )
    if span.orientation == "transverse":
        return m(10, "transverse")
    continuous, interrupted = m(12, "continuous longitudinal"), m(10, "longitudinal that is not continuous")
    if all(end == "continuous" for end in span.ends):
        return continuous
    may_go_on = all(end == "continuous" or at_end for end, at_end in zip(span.ends, span.at_model_end, strict=True))
    return reading.pick(_ENDS_WITH_BLOCK, interrupted, continuous) if may_go_on else interrupted
