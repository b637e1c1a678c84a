"""A floor: the webs that stand in line across the bottom, and how deep they are."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from hullcheck.checks.hull_form import Floats, HullForm
from hullcheck.checks.sea_going.bow.bottom_webs import covered_length
from hullcheck.checks.sea_going.single_bottom.webs import Web
from hullcheck.checks.verdicts import Subject
from hullcheck.structure.members import Point

_STEP_M = 0.05
_NOTCH_STEPS = 5  # A dip in the upper edge that is narrower than this only lets a keelson pass.
_OFF_SHELL_M = 0.03
_HALF_SHELL_M = 0.005
_JOINED_M = 0.06
_FRAME_SHARE = 0.3


@dataclass(frozen=True, eq=False)
class Floor:
    webs: Sequence[Web]
    form: HullForm
    centreline_y: float
    _depths: dict[tuple[float, float], float] = field(default_factory=dict)

    def without_frames(self) -> "Floor":
        """Side frames carry on from a floor in its plane. They stand on the shell above its top, or are far lighter."""
        y = self.innermost_y
        inner = self.webs_within(y - _JOINED_M, y + _JOINED_M)
        lowest = min(web.middle[2] for web in inner)
        core = min(inner, key=lambda web: web.middle[2])
        top = Floor([core], self.form, self.centreline_y).top_z(y - 0.1, y + 0.1) or core.bounds[1][2]

        def belongs(web: Web) -> bool:
            (_, y0, z0), (_, y1, z1) = web.bounds
            is_low = web.middle[2] < max(top, lowest + _JOINED_M) or (y1 - y0 > z1 - z0 and z0 < top - _JOINED_M)
            return is_low and (web in inner or web.profile.height_mm > _FRAME_SHARE * core.profile.height_mm)

        return Floor(list(filter(belongs, self.webs)), self.form, self.centreline_y)

    @cached_property
    def x(self) -> float:
        return float(np.median([(web.bounds[0][0] + web.bounds[1][0]) / 2 for web in self.webs]))

    @cached_property
    def ends_y(self) -> tuple[float, float]:
        return min(web.bounds[0][1] for web in self.webs), max(web.bounds[1][1] for web in self.webs)

    @cached_property
    def innermost_y(self) -> float:
        """The centreline, unless the floor stops short of it."""
        nearest = (min(max(self.centreline_y, web.bounds[0][1]), web.bounds[1][1]) for web in self.webs)
        return min(nearest, key=lambda y: abs(y - self.centreline_y))

    def reaches_to(self, side: int) -> float:
        """How much of the bottom its webs cover on one side of the centreline."""
        ends = (sorted(side * (corner[1] - self.centreline_y) for corner in web.bounds) for web in self.webs)
        return covered_length(((low, high) for low, high in ends), 0, np.inf)

    def modelled_to(self, side: int) -> float:
        """How far the model's shell goes on one side of the centreline."""
        return float((side * (self.form.section(self.x)[..., 1] - self.centreline_y)).max(initial=0))

    def holds(self, y: float) -> bool:
        return any(web.holds(1, y, _JOINED_M) for web in self.webs)

    def webs_within(self, low: float, high: float) -> list[Web]:
        """Or else the nearest."""
        gaps = [max(web.bounds[0][1] - high, low - web.bounds[1][1], 0) for web in self.webs]
        return [web for web, gap in zip(self.webs, gaps, strict=True) if gap <= min(gaps)]

    def _reach(self, y: Floats) -> tuple[Floats, Floats]:
        """The foot, and the top of the flange."""
        feet, tops = np.full(len(y), np.nan), np.full(len(y), np.nan)
        for web in self.webs:
            within = (web.bounds[0][1] <= y) & (y <= web.bounds[1][1])
            if within.any():
                foot, top = web.reach(y[within] + 1e-7)
                feet[within], tops[within] = np.fmin(feet[within], foot), np.fmax(tops[within], top)
        return feet, tops

    def top_z(self, low: float, high: float) -> float | None:
        """The lowest place of its upper edge between two y."""
        margin = _NOTCH_STEPS // 2 * _STEP_M
        y = np.linspace(low - margin, high + margin, max(round((high - low) / _STEP_M), 0) + _NOTCH_STEPS)
        windows = np.lib.stride_tricks.sliding_window_view(self._reach(y)[1], _NOTCH_STEPS)
        own, around = windows[:, _NOTCH_STEPS // 2], np.fmax.reduce(windows, axis=1)
        tops = np.where(own > around - _OFF_SHELL_M, own, around)
        return None if np.isnan(tops).all() else float(np.nanmin(tops))

    def foot_z(self, y: float) -> float | None:
        """Of the shell, where the web has a slot or a limber hole."""
        cut = self.form.section(self.x)
        (y0, z0), (y1, z1) = cut[:, 0, 1:].T, cut[:, 1, 1:].T
        shares = np.clip((y - y0) / np.where(y0 == y1, 1, y1 - y0), 0, 1)
        near = np.abs(y0 + shares * (y1 - y0) - y) < _JOINED_M
        misses = np.abs(y0 + shares * (y1 - y0) - y)[near]
        shell = (z0 + shares * (z1 - z0))[near][misses < misses.min(initial=1) + 1e-6] + _HALF_SHELL_M
        own = self._reach(y + np.array([0, 0.012, -0.012, 0.03, -0.03]))[0]
        feet = own[~np.isnan(own)]
        if len(shell) and not (len(feet) and abs(feet[0] - shell.min()) < _OFF_SHELL_M):
            return float(shell.min())
        return float(feet[0]) if len(feet) else None

    def depth(self, y: float, reach: float = 0.0) -> float:
        """In metres, from the shell at y to the lowest top within `reach`. A local rise so earns no credit."""
        if (y, reach) not in self._depths:
            foot, top = self.foot_z(y), self.top_z(y - reach, y + reach)
            self._depths[y, reach] = 0.0 if foot is None or top is None else max(round(top - foot, 4), 0.0)
        return self._depths[y, reach]

    def point(self, y: float) -> Point:
        foot = self.foot_z(y)
        return round(self.x, 4), round(y, 4), round(self.webs[0].bounds[0][2] if foot is None else foot, 4)

    def subject(self, y: float, reach: float = 0.0) -> Subject:
        webs = self.webs_within(y - reach - _JOINED_M, y + reach + _JOINED_M)
        parts = tuple(dict.fromkeys(part for web in webs for part in web.part_ids))
        return Subject(webs[0].member.id, self.point(y), parts)
