"""The hull girder's shear stress in the sides and the longitudinal bulkheads (13.3.2.8)."""

from functools import cache

from hullcheck.checks.by_reading import once_by_reading
from hullcheck.checks.sea_going.buckling.reach import Stations, is_short
from hullcheck.checks.sea_going.buckling.strakes import Strake, is_bilge
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.hull_girder import hull_shear, shear_forces
from hullcheck.checks.sea_going.hull_girder.shear_walls import (
    DOUBLE_SIDE,
    HIGHEST_FOOT,
    corrugated_parts,
    flow_at,
    is_full_depth,
)
from hullcheck.checks.verdicts import Doubt, Reading
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import SHELL, Plate

_HALF = given("share", 0.5, "", "share of the shear force that it takes", "13.3.2.8-1")

_LEFT_TO_PRS = Doubt(
    "It takes half of the shear force: 13.3.2.8 gives the shares only for no or two plane longitudinal bulkheads."
)


@formula("share", "", "13.3.2.8-2", "share of the shear force that each side takes")
def side_share(ks: float) -> float:
    return 0.5 - ks


@formula("tau_r", "MPa", "13.3.2.8", "design shear stress")
def shear_stress(share: float, Qs: float, Qw: float, dQs: float, Sn_In: float, t: float) -> float:
    return (share * (Qs + Qw) + dQs) * Sn_In / t * 100


class Shear:
    def __init__(self, hull: Hull) -> None:
        self.hull, self._model = hull, hull.ship.file.model
        self._low_m = self._model.baseline_z_m + HIGHEST_FOOT * hull.ship.H
        self._stations = Stations([each for each in hull.sections if each.thickness_known])
        self._walls = {
            each.id: each for each in hull.structure.plates if is_full_depth(hull, each) and not is_short(hull, each)
        }
        self._sides = [plate for plate in hull.structure.plates if plate.role == "side" and abs(plate.normal[0]) < 0.7]
        self._forces, self._share = once_by_reading(self._forces_on), once_by_reading(self._share_at)
        self._flow = cache(self._flow_in)

    def reaches(self, strake: Strake) -> bool:
        """Whether 13.3.1.4 covers it."""
        hull, plate, panel = self.hull, strake.plate, strake.panel
        is_side = plate.role == "side" or (plate.role in SHELL and strake.top_m > self._low_m)
        return (
            (is_side or plate.id in self._walls)
            and hull.is_within(panel.centroid_m[0], 0.5)
            and not (is_bilge(hull, panel) and panel.long_orientation == "longitudinal")
            and self._is_under_deck(panel.centroid_m[0], strake.foot_m + 0.05)
        )

    def _is_under_deck(self, x: float, z: float) -> bool:
        return z < self.hull.arrangement.deck_z_m or z < self.hull.arrangement.deck_at_side_z(x)

    def stress(self, strake: Strake, reading: Reading) -> Value:
        tau_r = self._stress(strake, reading)
        if any(doubt.key for doubt in reading.reversed):
            # Whatever the bow flare and the loading conditions give, 15.11 keeps the stress within the allowable.
            most = hull_shear.allowable_shear(self.hull.k(strake.plate, reading))
            if tau_r > most:
                return max(most, self._stress(strake, Reading(doubt for doubt in reading.reversed if not doubt.key)))
        return tau_r

    def _stress(self, strake: Strake, reading: Reading) -> Value:
        x0, x1 = (round(corner[0], 2) for corner in strake.panel.bounds_m)
        share, dQs = self._share(round((x0 + x1) / 2, 1), strake.plate.id in self._walls, reading)
        as_built = self._flow(x0, x1, round(strake.foot_m, 2), round(strake.top_m, 2))
        foot, top = ((z - self._model.baseline_z_m) / self.hull.ship.H for z in (strake.foot_m, strake.top_m))
        flow = hull_shear.design_flow(self.hull, as_built, foot < 0.5 and top > 0.4, reading)
        t = given("t", strake.plate.thickness_mm, "mm", "thickness as built")
        return shear_stress(share, *self._forces(x0, x1, reading), dQs, flow, t)

    def _forces_on(self, x0: float, x1: float, reading: Reading) -> tuple[Value, Value]:
        aft, fore = x0 - self._model.midship_x_m, x1 - self._model.midship_x_m
        return shear_forces.greatest(self.hull.ship, (aft + fore) / 2, (aft, fore), reading)

    def _flow_in(self, x0: float, x1: float, foot: float, top: float) -> Value | None:
        """Sn/In at the height nearest to the neutral axis."""
        flows = []
        for section in self._stations.near(x0, x1):
            axis = self._model.baseline_z_m + section.neutral_axis_m
            flows.append(flow_at(section, axis, min(max(axis, foot), top)))
        return max(flows, default=None)

    def _share_at(self, x: float, of_bulkhead: bool, reading: Reading) -> tuple[float, float]:
        """Of the shear force; and its correction in kN."""
        hull, half_depth = self.hull, self._model.baseline_z_m + self.hull.ship.H / 2
        walls = [plate for plate in self._walls.values() if plate.bounds_m[0][0] <= x < plate.bounds_m[1][0]]
        if not walls:
            return _HALF, 0.0
        cut = {plate.plating: plate for plate in walls if plate.bounds_m[0][2] <= half_depth <= plate.bounds_m[1][2]}
        offsets = sorted(plate.centroid_m[1] - self._model.centreline_y_m for plate in cut.values())
        sides = [plate for plate in self._sides if plate.bounds_m[0][0] <= x < plate.bounds_m[1][0]]
        is_plane = all(hull.once(corrugated_parts).isdisjoint(plate.part_ids) for plate in walls)
        if not (len(offsets) == 2 and offsets[0] < 0 < offsets[1] and sides and is_plane):
            return reading.pick(_LEFT_TO_PRS, _HALF, 0.0), 0.0
        Ab = given("Ab", 10 * hull.ship.H * _mean_thickness(sides), "cm2", "section of one side")
        height = sum(plate.bounds_m[1][2] - plate.bounds_m[0][2] for plate in walls) / 2
        ks = hull_shear.bulkhead_share(
            Ab, given("Aw", 10 * height * _mean_thickness(walls), "cm2", "section of one bulkhead")
        )
        share, wall = (ks, "bulkhead") if of_bulkhead else (side_share(ks), "side")
        is_double_side = min(map(abs, offsets)) >= (0.5 - DOUBLE_SIDE) * hull.ship.B
        if is_double_side and hull_shear.stated_correction(hull, wall) is None:
            return share.assuming("The sides are double, and uneven loading adds nothing to their shear."), 0.0
        return share, hull_shear.correction(hull, wall, reading)


def _mean_thickness(plates: list[Plate]) -> float:
    heights = [max(plate.bounds_m[1][2] - plate.bounds_m[0][2], 1e-3) for plate in plates]
    return sum(plate.thickness_mm * height for plate, height in zip(plates, heights, strict=True)) / sum(heights)
