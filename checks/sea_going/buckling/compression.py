"""What the buckling checks share: the members in compression, their stress (13.3.2) and their net thickness."""

from collections.abc import Callable
from functools import cached_property
from math import cos, radians, sin, tan

from hullcheck.checks.by_reading import once_by_reading
from hullcheck.checks.contents import Filling, Sides
from hullcheck.checks.sea_going.buckling.reach import Stations, compressed_plates, framing_changes, is_short
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.hull_girder import bending_moments
from hullcheck.checks.sea_going.hull_girder.bending_moments import NO_STILL_WATER, Sense
from hullcheck.checks.sea_going.hull_girder.girder_sections import GirderSection
from hullcheck.checks.sea_going.hull_girder.loading_conditions import Stretch
from hullcheck.checks.verdicts import Doubt, Reading
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import Bounds, Plate, Point

_LEVEL = radians(25)
_SHADOW = tan(radians(15))
_NEAR_CHANGE_M = 2.5
# Table 13.4.3.4 by row: the share of the thickness, and its limits in mm.
_DEDUCTIONS = {1: (0.05, 0.5, 1.0), 2: (0.10, 2.0, 3.0), 3: (0.15, 2.0, 4.0)}

_NO_SECTION = Doubt(
    "The model holds no whole section amidships, so the member is taken as compressed by the full 175 k.",
    key="hull_girder.deck_modulus_cm3",
    status="not_checked",
)
_TAKES_PART = Doubt("The member carries the hull girder's stress, though it is short or lies in line with a hatch.")
_COUNTED = Doubt(
    "Buckling counts here: the member is part of the hull section (15.1.1.4), though not named in 13.3.1.2."
)
_ASKED_FOR = Doubt(
    "Buckling counts here, outside the midship part: it does where the section changes much (15.2.5), "
    "and PRS may ask for it elsewhere (13.3.1.3)."
)
FOR_STEEL = Doubt("The formula holds the Young's modulus of steel in its constant, and is raised for a lower one.")
NO_STRESS = given("sigma_r", 0.0, "MPa", "design compressive stress", "13.3.1.2")


@formula("sigma", "MPa", "13.3.2.7-1", "compression from hull girder bending")
def bending_stress(Ms: float, Mwx: float, In: float, z: float) -> float:
    return (Ms + Mwx) / In * z * 1e5


@formula("sigma_r", "MPa", "13.3.2.7-2", "design compressive stress")
def design_stress(sigma: float, k: float) -> float:
    return max(sigma, 30 * k)


@formula("sigma_c", "MPa", "13.3.2.2", "critical stress")
def critical_stress(sigma_E: float, Re: float) -> float:
    return sigma_E if sigma_E <= Re / 2 else Re * (1 - Re / (4 * sigma_E))


@formula("tn", "mm", "13.4.3.4", "thickness less the standard deduction")
def net_thickness(t: float, share: float, least: float, most: float) -> float:
    return max(t - min(max(share * t, least), most), 0.1)


def least_stress(k: Value) -> Value:
    return design_stress(0.0, k)


def after_deduction(t: Value, sides: Sides, is_level: bool) -> Value:
    wet = sum(side is not None and side.use.is_tank for side in sides)
    row = wet + is_level if wet else int(any(side is not None and side.use.purpose == "dry_bulk" for side in sides))
    return net_thickness(t, *_DEDUCTIONS[row]) if row else t


def net_plating(t: Value, plate: Plate, sides: Sides) -> Value:
    return after_deduction(t, sides, abs(plate.normal[2]) > cos(_LEVEL))


def net_web(t: Value, plate: Plate, around: Filling | None) -> Value:
    """Of a longitudinal on this plate."""
    return after_deduction(t, (around, around), abs(plate.normal[2]) < sin(_LEVEL))


class Compression:
    def __init__(self, hull: Hull, sections: list[GirderSection], amidships: "Compression | None" = None) -> None:
        """Covers the midship part; or, if `amidships` does that, the stretches from there to the end parts."""
        self.hull, self.amidships = hull, amidships
        self._stations = Stations([each for each in sections if each.strands] or sections)
        middle, reach = hull.ship.file.model.midship_x_m, (0.4 if amidships else 0.2) * hull.ship.L0
        self._aft, self._fore = middle - reach, middle + reach
        self._plates = hull.once(compressed_plates)
        self._stress = once_by_reading(self._bending)

    def reaches(self, plate_id: str, bounds: Bounds) -> bool:
        """Whether it covers this stretch of a plate, or what stands on it."""
        (x0, y0, z), (x1, y1, _) = bounds
        if plate_id not in self._plates or x1 < self._aft + 0.01 or x0 > self._fore - 0.01:
            return False
        if self.amidships and (self.amidships.reaches(plate_id, bounds) or not self._stations.near(x0, x1)):
            return False
        plate = self.hull.arrangement.plates[plate_id]
        return not self._in_shadow(plate, [(x, y, z) for x in (x0, x1) for y in (y0, y1)])

    def _in_shadow(self, plate: Plate, points: list[Point]) -> bool:
        """Fore or aft of a hatch, where the deck carries no load (15.7.2.5)."""
        return plate.role == "deck" and any(
            abs(hatch.centroid_m[2] - points[0][2]) < 1
            and all(
                min(y - low[1], high[1] - y) > _SHADOW * max(low[0] - x, x - high[0], 0) + 0.01 for x, y, _ in points
            )
            for hatch in self.hull.arrangement.hatches
            for low, high in [hatch.bounds_m]
        )

    def _why_idle(self, plate: Plate, bounds: Bounds) -> list[Doubt]:
        """The reasons why the member may not have to be checked."""
        low, high = bounds
        found = [] if self._plates[plate.id] else [_COUNTED]
        middle = (low[0] + high[0]) / 2, (low[1] + high[1]) / 2, low[2]
        if is_short(self.hull, plate) or self._in_shadow(plate, [middle]):
            found.append(_TAKES_PART)
        if self.amidships:
            changes = self.hull.once(framing_changes).get(plate.role, ())
            if not any(low[0] - _NEAR_CHANGE_M < x < high[0] + _NEAR_CHANGE_M for x in changes):
                found.append(_ASKED_FOR)
        return found

    def crosses_axis(self, bounds: Bounds) -> bool:
        """If so, one edge is in tension whenever the other is compressed."""
        (x0, _, foot), (x1, _, top) = bounds
        baseline, sections = self.hull.ship.file.model.baseline_z_m, self._stations.at(x0, x1)
        return bool(sections) and all(foot < baseline + each.neutral_axis_m < top for each in sections)

    def stress_on(self, plate: Plate, bounds: Bounds, k: Value, reading: Reading) -> Callable[[float], Value]:
        """The design stress in a member within these bounds, by the height in the model's frame."""
        x0, x1 = (round(min(max(corner[0], self._aft), self._fore), 2) for corner in bounds)
        if True in {reading.pick(doubt, False, True) for doubt in self._why_idle(plate, bounds)}:
            return lambda _: NO_STRESS
        return lambda z_m: design_stress(self._stress(x0, x1, round(z_m, 3), reading), k)

    @cached_property
    def _full_stress(self) -> dict[bool, float]:
        return {above: self.hull.stress.full_stress(above) for above in (True, False)}

    def _bending(self, x0: float, x1: float, z_m: float, reading: Reading) -> Value:
        ship = self.hull.ship
        z = z_m - ship.file.model.baseline_z_m
        if not (sections := self._stations.at(x0, x1)):
            sigma = reading.pick(_NO_SECTION, self._full_stress[z > ship.H / 2], 0.0)
            return given("sigma", sigma, "MPa", "compression from hull girder bending", "15.2.1")
        aft, fore = x0 - ship.file.model.midship_x_m, x1 - ship.file.model.midship_x_m
        stations = dict.fromkeys((aft, fore, min(max(0.1 * ship.L0, aft), fore)))  # The wave moment peaks at 0.1 L0.
        return max(self._in_section(section, x, (aft, fore), z, reading) for section in sections for x in stations)

    def _in_section(self, section: GirderSection, x: float, stretch: Stretch, z: float, reading: Reading) -> Value:
        ship = self.hull.ship
        sense: Sense = "sagging" if z > section.neutral_axis_m else "hogging"
        Mwx: float = bending_moments.wave(ship, sense, x, reading)
        own = Reading(reading.reversed - {NO_STILL_WATER[sense]})
        Ms: float = bending_moments.still_water(ship, sense, x, own, stretch)
        reading.met |= own.met
        # Whatever the bow flare and the loading conditions give, 15.2.1 keeps the hull within the full stress.
        full = self._full_stress
        most = min(full[True] * section.deck_modulus_cm3, full[False] * section.bottom_modulus_cm3) / 1000
        if Ms + Mwx > most and any(doubt.key for doubt in reading.reversed):
            as_given = Reading(doubt for doubt in reading.reversed if not doubt.key)
            Mwx = max(bending_moments.wave(ship, sense, x, as_given), most - Ms)
        if NO_STILL_WATER[sense] in own.met:
            Ms = reading.pick(NO_STILL_WATER[sense], Ms, max(Ms, most - Mwx))
        In = given("In", section.inertia_cm4, "cm4", "hull inertia as built", "15.7").assuming(section.assumption)
        return bending_stress(Ms, Mwx, In, given("z", abs(z - section.neutral_axis_m), "m", "from the neutral axis"))


def compressed_parts(hull: Hull) -> list[Compression]:
    """The midship part; and the stretches beyond it, if the model holds whole sections."""
    amidships = Compression(hull, hull.midship_sections)
    sections = [each for each in hull.sections if each.thickness_known]
    return [amidships, Compression(hull, sections, amidships)] if sections else [amidships]


def compression_at(hull: Hull, plate_id: str, bounds: Bounds) -> Compression | None:
    return next((each for each in hull.once(compressed_parts) if each.reaches(plate_id, bounds)), None)
