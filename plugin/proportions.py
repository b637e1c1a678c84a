"""What the bare size and shape of a model tell of its unit, its axes and whether it is half a ship."""

import math
from collections.abc import Iterator
from itertools import product
from typing import get_args

import numpy as np

from hullcheck.extractors.geometry.groups import box_around
from hullcheck.extractors.geometry.vectors import Floats
from hullcheck.extractors.parts import Part
from hullcheck.structure.axes import Axes, AxisName
from hullcheck.structure.ship import ShipFile
from hullcheck.structure.turning import in_ship_axes

_SAMPLE = 200
_STEEL_M = 0.002, 0.08  # The typical thickness in any hull lies between these.
_USUAL_STEEL_M = 0.011
_SIZE_M = 1.0, 600.0
_SYMMETRIC = 0.7
_SCALES = {
    0.001: "millimetres labelled as metres",
    1000.0: "metres labelled as millimetres",
    0.1: "millimetres labelled as centimetres",
    10.0: "centimetres labelled as millimetres",
    0.01: "centimetres labelled as metres",
    1 / 25.4: "millimetres labelled as inches",
    25.4: "inches labelled as millimetres",
    0.0254: "inches labelled as metres",
    304.8: "feet labelled as millimetres",
}


class Proportions:
    """Of the parts as they lie in the model."""

    def __init__(self, parts: list[Part]) -> None:
        sound = [part for part in parts if not part.fault]
        hull = [part for part in sound if part.declared.kind != "outfit"] or sound
        self._hull = hull
        self._boxes = np.array([part.mesh.bounds for part in hull])
        self.bounds = box_around(self._boxes.reshape(-1, 3))
        self.size_m = float(np.ptp(self.bounds, axis=0).max())
        # The largest parts are plates; bolts and welds, however many, must not decide.
        sides = np.sort(np.ptp(self._boxes, axis=1), axis=1)
        largest = [hull[index] for index in np.argsort(-sides[:, 1] * sides[:, 2])[:_SAMPLE]]
        solids = [part.mesh for part in largest if not part.is_sheet and part.mesh.areas.any() and part.mesh.is_closed]
        areas = np.array([mesh.areas.sum() for mesh in solids])
        thicknesses = 2 * np.abs([mesh.volume for mesh in solids]) / areas
        median = np.quantile(thicknesses, 0.5, weights=areas, method="inverted_cdf") if solids else 0.0
        self.thickness_m = float(median) or None

    def is_plausible(self, scale: float) -> bool:
        steel = self.thickness_m is None or _STEEL_M[0] <= self.thickness_m * scale <= _STEEL_M[1]
        return steel and _SIZE_M[0] <= self.size_m * scale <= _SIZE_M[1]

    def likely_scale(self) -> float:
        """1, unless the numbers contradict the unit and another unit would make a hull of them."""
        is_thin_walled = self.thickness_m is None or self.size_m > 150 * self.thickness_m
        fitting = [scale for scale in _SCALES if self.is_plausible(scale)]
        if self.is_plausible(1) or not is_thin_walled or not fitting:
            return 1.0
        thickness = self.thickness_m
        return min(fitting, key=lambda scale: abs(math.log(thickness * scale / _USUAL_STEEL_M)) if thickness else 0)

    def unit_doubt(self, scale_in_use: float = 1.0) -> str:
        if (scale := self.likely_scale()) == 1:
            return ""
        plates = f" and its plates {_length(self.thickness_m)} thick" if self.thickness_m else ""
        cause = f"If these are {_SCALES[scale]}, set" if scale_in_use == 1 else "Perhaps set"
        return (
            f"The numbers contradict the unit: the model is {_length(self.size_m)} long{plates}. "
            f"{cause} model.scale = {scale * scale_in_use:.6g} in the ship file."
        )

    def is_symmetric(self, axis: int) -> bool:
        """Most parts have a twin across the middle of the model, or lie across it themselves."""
        from scipy.spatial import KDTree  # Late, because most runs never ask.

        centres = self._boxes.mean(axis=1)
        images = centres[:: max(1, len(centres) // 2000)].copy()
        images[:, axis] = self.bounds[:, axis].sum() - images[:, axis]
        distances = KDTree(centres).query(images)[0]
        return bool(np.mean(distances < 0.005 * np.ptp(self.bounds[:, axis])) > _SYMMETRIC)

    def half_side(self, axes: Axes, centreline_y: float) -> str:
        """Port or starboard, if the model runs from the centreline to one side only."""
        low, high = _in_ship(self.bounds, axes)[:, 1] - centreline_y
        near, far = (low, high) if low + high > 0 else (-high, -low)
        height = np.ptp(self.bounds[:, axes.order[2]])
        if far < 1 or height < 1 or not -0.2 * far < near < 0.1 or self.is_symmetric(axes.order[1]):
            return ""
        return "port" if low + high > 0 else "starboard"

    def likely_axes(self) -> Axes:
        """A hull is symmetric about a centreline at 0, and rises from a baseline at 0. Its bow cannot be told."""
        sizes, middle = np.ptp(self.bounds, axis=0), self.bounds.mean(axis=0)
        starts_at_zero = np.abs(self.bounds).min(axis=0) < 0.1 * sizes
        symmetric = [axis for axis in (1, 2, 0) if self.is_symmetric(axis)]
        centred = [axis for axis in symmetric if abs(middle[axis]) < 0.02 * sizes[axis]]
        if not centred or (centred[0] == 0 and starts_at_zero[1:].all()):
            return Axes()
        others = [axis for axis in (2, 1, 0) if axis != centred[0]]
        upright = [axis for axis in others if starts_at_zero[axis] and axis not in symmetric]
        if not upright or (centred[0] == 1 and (2 in upright or sizes[2] < 1.5 * sizes[0])):
            return Axes()
        up = min(upright, key=lambda axis: sizes[axis])
        return Axes.of("+" + "xyz"[3 - up - centred[0]], ("+" if middle[up] > 0 else "-") + "xyz"[up])

    def points_astern(self, axes: Axes) -> bool:
        """A whole hull that is pointed aft and blunt forward."""
        along, across = axes.order[:2]
        length, breadth = np.ptp(self.bounds, axis=0)[[along, across]]
        if length < 3 * breadth:
            return False
        widths = []
        for end in self.bounds[:: axes.signs[0], along]:
            near = np.flatnonzero(np.abs(self._boxes[:, :, along] - end).min(axis=1) < 0.01 * length)
            points = np.concatenate([self._hull[index].mesh.vertices for index in near])
            widths.append(np.ptp(points[np.abs(points[:, along] - end) < 0.01 * length, across]))
        # A block that ends amidships is blunt too, but there it has its full breadth.
        return bool(2 * widths[0] < widths[1] and 0.3 * breadth < widths[1] < 0.95 * breadth)

    def what_would_fit(self, ship: ShipFile) -> str:
        """Advice on other axes or another unit, if the model fits the main dimensions with them and not without."""
        now = ship.model.axes
        scales = [1.0] if self.is_plausible(1) else [scale for scale in _SCALES if self.is_plausible(scale)]
        fits = {(axes, scale): self._matches(ship, axes, scale) for axes, scale in product(_all_axes(now), scales)}
        (axes, scale), best = max(fits.items(), key=lambda each: each[1], default=((now, 1.0), -1))
        if best <= max(0, fits.get((now, 1.0), 0)):
            return self.unit_doubt(ship.model.scale)
        keys = [f'forward = "{axes.name(0)}"', f'up = "{axes.name(2)}"'] if axes != now else []
        keys += [f"scale = {scale * ship.model.scale:.6g}"] if scale != 1 else []
        advice = f"It would fit the main dimensions with {' and '.join(keys)} under [model]."
        opposite = _astern(axes)
        if axes != now and fits[Axes.of(opposite, axes.name(2)), scale] == best:
            advice += f' If the bow lies the other way, set forward = "{opposite}".'
        return advice

    def _matches(self, ship: ShipFile, axes: Axes, scale: float) -> int:
        """-1 if the model would leave the ship, or else how many of the sides and the baseline it would meet."""
        at, hull = in_ship_axes(ship.model, axes), ship.ship
        low, high = _in_ship(self.bounds * scale, axes) - [at.midship_x_m, at.centreline_y_m, at.baseline_z_m]
        half, reach = hull.breadth_m / 2, max(high[1], -low[1])
        is_too_long = max(high[0], -low[0]) > 0.65 * hull.rule_length_m
        if is_too_long or reach > 1.1 * half or not -0.25 < low[2] / hull.depth_m < 1.1:
            return -1
        sides = [abs(side - half) < 0.03 * half + 0.05 for side in (high[1], -low[1])]
        return int(sum(sides)) + int(abs(low[2]) < 0.15)


def _all_axes(first: Axes) -> Iterator[Axes]:
    yield first
    names = get_args(AxisName)
    yield from (Axes.of(forward, up) for forward, up in product(names, names[::-1]) if forward[1] != up[1])


def _astern(axes: Axes) -> str:
    return axes.name(0).translate(str.maketrans("+-", "-+"))


def _in_ship(bounds: Floats, axes: Axes) -> Floats:
    return np.sort(bounds[:, list(axes.order)] * axes.signs, axis=0)


def _length(metres: float) -> str:
    return f"{metres:,.0f} m" if metres >= 100 else f"{metres:.3g} m" if metres >= 0.1 else f"{metres * 1000:.2g} mm"


def doubts_about(proportions: Proportions, ship: ShipFile | None, is_hull: bool) -> Iterator[str]:
    """Warnings on the unit, on the axes and on a half model."""
    if doubt := proportions.unit_doubt(ship.model.scale if ship else 1.0):
        yield doubt
        return
    if not is_hull:
        return
    axes = ship.model.axes if ship else proportions.likely_axes()
    if proportions.points_astern(axes):
        yield f'The hull is sharper aft than forward. If its bow is that end, set model.forward = "{_astern(axes)}".'
    if ship and ship.model.half:
        return
    if not ship and axes.is_turned:
        yield (
            f'The model seems to lie with forward = "{axes.name(0)}" or its opposite, and up = "{axes.name(2)}". '
            "If so, roles are wrong until these keys are set under [model] in the ship file."
        )
    elif side := proportions.half_side(axes, axes.along(1, ship.model.centreline_y_m) if ship else 0.0):
        yield f"The model holds only the {side} side. If it is a half model, set model.half = true in the ship file."
