"""Section properties that every rule book needs."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.hull_sections import SectionElement
from hullcheck.structure.members import Profile


@formula("Ap", "cm2", "", "area of the attached plating")
def plating_area(be: float, tp: float) -> float:
    return 10 * be * tp


@formula("zn", "cm", "", "neutral axis above the face of the plating")
def neutral_axis(A: float, e: float, Ap: float, tp: float) -> float:
    return (A * e - Ap * tp / 20) / (A + Ap)


@formula("Ie", "cm4", "", "inertia with the attached plating")
def inertia_with_plating(Io: float, A: float, e: float, Ap: float, tp: float, zn: float) -> float:
    return Io + A * (e - zn) ** 2 + Ap * (tp / 10) ** 2 / 12 + Ap * (zn + tp / 20) ** 2


@formula("Wa", "cm3", "", "section modulus as built, at the farther fibre")
def least_modulus(Ie: float, h: float, zn: float, tp: float) -> float:
    return Ie / max(h / 10 - zn, zn + tp / 10)


def modulus_with_plating(profile: Profile, be: float, tp: float) -> Value:
    """`be` is the effective width in m, and `tp` the thickness of the plating in mm."""
    A = given("A", profile.area_cm2, "cm2", "area of the profile")
    e = given("e", profile.centroid_mm / 10, "cm", "centroid of the profile above the plating")
    Io = given("Io", profile.inertia_cm4, "cm4", "inertia of the profile alone")
    h = given("h", profile.reach_mm, "mm", "height of the profile above the plating")
    Ap = plating_area(be, tp)
    zn = neutral_axis(A, e, Ap, tp)
    return least_modulus(inertia_with_plating(Io, A, e, Ap, tp, zn), h, zn, tp)


@formula("Wa", "cm3", "", "section modulus of half a pitch of the corrugation")
def corrugation_modulus(Io: float, e: float, h: float) -> float:
    return Io / max(e, h / 10 - e)


def modulus_of_corrugation(profile: Profile) -> Value:
    """Its flanges are its plating."""
    return corrugation_modulus(
        given("Io", profile.inertia_cm4, "cm4", "inertia of half a pitch"),
        given("e", profile.centroid_mm / 10, "cm", "centroid above one flange"),
        given("h", profile.reach_mm, "mm", "depth of the corrugation"),
    )


def thinned(profile: Profile, web_mm: float, flange_mm: float) -> Profile:
    """With so much taken off the thickness of its web and of its flange."""
    web, flange = profile.web_thickness_mm, profile.flange_thickness_mm
    if profile.kind == "corrugation":
        kept = max(1 - web_mm / min(web, flange), 1e-6)
        return replace(profile, area_cm2=profile.area_cm2 * kept, inertia_cm4=profile.inertia_cm4 * kept)
    upright = min(profile.reach_mm / profile.height_mm, 1)
    depth, lost_flange = profile.height_mm - flange, min(flange_mm, flange) * profile.flange_width_mm
    # Each piece as its area, its centroid and its own inertia, in mm.
    lost_web = min(web_mm, web) * depth
    pieces = [
        (profile.area_cm2 * 100, profile.centroid_mm, profile.inertia_cm4 * 1e4),
        (-lost_web, upright * depth / 2, -lost_web * (upright * depth) ** 2 / 12),
        (-lost_flange, upright * (depth + flange / 2), 0.0),
    ]
    area = sum(each for each, _, _ in pieces)
    if area < 0.02 * pieces[0][0]:
        return replace(profile, area_cm2=1e-6, inertia_cm4=0.0)
    centroid = sum(each * height for each, height, _ in pieces) / area
    inertia = sum(own + each * (height - centroid) ** 2 for each, height, own in pieces)
    return replace(profile, area_cm2=area / 100, centroid_mm=centroid, inertia_cm4=max(inertia, 0) / 1e4)


@dataclass(frozen=True, slots=True)
class GirderProperties:
    """Of a hull cross-section, in the model's frame."""

    area_m2: float
    neutral_y_m: float
    neutral_z_m: float
    inertia_m4: float
    """About the horizontal neutral axis."""
    lateral_inertia_m4: float

    @staticmethod
    def of(weighted: Iterable[tuple[SectionElement, float]]) -> "GirderProperties":
        """Each element counts with its weight: 1 in full, -1 as a deduction."""
        elements = list(weighted)
        area = sum(weight * each.area_m2 for each, weight in elements)
        y = sum(weight * each.area_m2 * each.y_m for each, weight in elements) / area
        z = sum(weight * each.area_m2 * each.z_m for each, weight in elements) / area
        return GirderProperties(
            area,
            y,
            z,
            sum(weight * (each.inertia_y_m4 + each.area_m2 * (each.z_m - z) ** 2) for each, weight in elements),
            sum(weight * (each.inertia_z_m4 + each.area_m2 * (each.y_m - y) ** 2) for each, weight in elements),
        )
