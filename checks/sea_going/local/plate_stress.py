"""Allowable bending stress in plating (13.4.2.2, 13.4.2.3)."""

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.loads.load_cases import Case
from hullcheck.checks.sea_going.particulars import Place
from hullcheck.checks.sea_going.superstructures.house_tops import bends_with_hull
from hullcheck.checks.verdicts import Doubt, Reading
from hullcheck.checks.working import Value, formula
from hullcheck.structure.members import Plate

_BOTTOM_CAP = Doubt("A transversely framed bottom is held to 120 k, as the deck is; table 13.4.2.2 prints no such cap.")


@formula("sigma", "MPa", "13.4.2.2", "allowable stress")
def fixed_stress(c: float, k: float) -> float:
    return c * k


# The floor of 1 MPa keeps the thickness finite in a hull whose girder is far too weak.
@formula("sigma", "MPa", "13.4.2.2", "allowable stress, less the hull girder's share")
def reduced_stress(c: float, k: float, cf: float, f: float, cap: float) -> float:
    return max(min(c * k - cf * f, cap * k), 1)


@formula("sigma", "MPa", "13.4.2.2", "allowable stress between the neutral axis and the deck or bottom")
def over_depth(sigma_axis: float, sigma_fibre: float, r: float) -> float:
    return sigma_axis + (sigma_fibre - sigma_axis) * r


@formula("sigma", "MPa", "13.4.2.3", "allowable stress in a flooded longitudinal bulkhead")
def flooded_stress(k: float, sigma_here: float, sigma_axis: float) -> float:
    return 220 * k * sigma_here / sigma_axis


def allowable_plate_stress(
    hull: Hull, plate: Plate, at: Place, lengthwise: bool, case: Case, reading: Reading
) -> Value:
    """`lengthwise`: the plating is stiffened longitudinally."""
    k, (r, above_axis) = hull.k(plate, reading), hull.stress.fibre(at)

    def reduced(c: float, cf: float, cap: float) -> Value:
        return reduced_stress(c, k, cf, hull.stress.f(above_axis, reading), cap)

    def outer_fibre(is_deck: bool) -> Value:
        if lengthwise:
            return fixed_stress(120, k)
        capped = reduced(175, 120, 120)
        return capped if is_deck else reading.pick(_BOTTOM_CAP, capped, reduced(175, 120, 160))

    at_ends = fixed_stress(220 if case == "flooding" else 160, k)
    match plate.role:
        case "bottom" | "bilge":
            amidships = outer_fibre(is_deck=False)
        case "inner_bottom":
            amidships = fixed_stress(140, k) if lengthwise else reduced(200, 110, 140)
        case "side":
            amidships = over_depth(fixed_stress(140 if lengthwise else 120, k), outer_fibre(above_axis), r)
        case "deck" if hull.is_strength_deck(plate) or bends_with_hull(hull, plate, reading):
            amidships = outer_fibre(is_deck=True)
        case "longitudinal_bulkhead" | "bottom_girder":  # 6.3.4.2: a tight girder is a tank bulkhead.
            at_axis = fixed_stress(160 if lengthwise or case == "rolling" else 140, k)
            amidships = over_depth(at_axis, outer_fibre(above_axis), r)
            if case == "flooding":
                amidships = flooded_stress(k, amidships, at_axis)
        case _:
            return at_ends
    return hull.stress.towards_ends(amidships, at_ends, at)
