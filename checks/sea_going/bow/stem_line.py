"""What the stem is made of, what stands behind it, and whether it has a bulb. This holds no rule."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from math import dist

import numpy as np

from hullcheck.checks.hull_form import Floats
from hullcheck.checks.sea_going.bow.shell_lines import (
    FOREBODY,
    BowShell,
    Foot,
    Standing,
    bow_plates,
    feet_on_bow,
    spread,
)
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.lines import form_of
from hullcheck.structure.connections import Attachment
from hullcheck.structure.members import Girder, Pillar, Plate, Point, Stiffener, Unrecognised

STEP_M = 0.1
"""Between the heights of the profile."""
ON_CENTRELINE_M = 0.06
_MOST_RAKE = 2.75  # The tangent of 70 degrees. A flatter profile is the keel.
_MEETS_M = 0.2  # A breasthook may be cut back from the very nose.
_LEAST_BULB_M = 0.25
_LONGEST_HOOK_M = 4.0  # Along the shell, on both sides.


@dataclass(frozen=True, slots=True)
class Bulb:
    nose: Point
    neck: Point
    """Where the profile above it stops falling back."""
    foot_z: float
    crown_z: float
    """Both a little ahead of the neck, clear of the fairing."""


@dataclass(frozen=True, slots=True)
class Hook:
    """A breasthook, or a deck, stringer or floor that does its work."""

    member: Standing
    z: float
    feet: list[Foot]

    @property
    def is_small(self) -> bool:
        """It is there for the stem alone."""
        return self.is_level and sum(foot.joint.length_m for foot in self.feet) < _LONGEST_HOOK_M

    @property
    def is_level(self) -> bool:
        rise = sum(float(np.ptp(foot.points[:, 2])) for foot in self.feet)
        return rise < 0.6 * sum(foot.joint.length_m for foot in self.feet)


def thickness_of(member: Standing) -> tuple[float, bool]:
    """Of its web, and whether that is known."""
    if isinstance(member, Girder | Stiffener):
        return member.profile.web_thickness_mm, member.profile.thickness_known
    return member.thickness_mm, member.thickness_known


class Stem:
    def __init__(self, hull: Hull, profile: list[tuple[float, float]]) -> None:
        self._hull, self.centre_y = hull, hull.ship.file.model.centreline_y_m
        self.baseline_z = hull.ship.file.model.baseline_z_m
        self.waterline_z = self.baseline_z + hull.ship.T
        self.profile: Floats = np.array([(x, self.centre_y, z) for x, z in profile])

    def at(self, z: float) -> Point:
        return round(float(np.interp(z, self.profile[:, 2], self.profile[:, 0])), 4), self.centre_y, round(z, 4)

    @cached_property
    def bulb(self) -> Bulb | None:
        x, _, z = self.profile.T
        top = self.waterline_z + 0.3 * self._hull.ship.T
        for neck in np.flatnonzero(z < top)[1:-3].tolist():
            nose = int(np.argmax(x[:neck]))
            is_hollow = x[nose] - x[neck] > _LEAST_BULB_M and x[neck + 1 : neck + 6].min() > x[neck] - 0.02
            if is_hollow and z[nose] < self.waterline_z:
                heights = z[:neck][x[:neck] > x[neck] + 0.1 * (x[nose] - x[neck])].tolist()
                return Bulb(
                    self.at(float(z[nose])), self.at(float(z[neck])), heights[0] - STEP_M, heights[-1] + STEP_M / 2
                )
        return None

    @cached_property
    def bars(self) -> list[Attachment]:
        """Those that the shell ends on. A bar keel is none."""
        low, high = self.profile[[0, -1], 2]
        return [
            bar
            for bar in self._hull.structure.attachments
            if bar.kind == "face_bar" and (box := bar.bounds_m)
            if abs(bar.centroid_m[1] - self.centre_y) < ON_CENTRELINE_M and box[1][1] - box[0][1] < 0.16
            if min(box[1][2], high) - max(box[0][2], low) > 0.3
            if box[0][0] - 0.3 < self.at(bar.centroid_m[2])[0] < box[1][0] + 0.3
        ]

    @cached_property
    def other_bars(self) -> list[tuple[Pillar | Unrecognised, Point]]:
        """Parts on a sharp stem that may be a round bar or a casting, each with its middle."""
        structure = self._hull.structure
        parts: list[tuple[Pillar | Unrecognised, Point]] = [(each, each.midpoint_m) for each in structure.pillars]
        parts += [(each, each.centroid_m) for each in structure.unrecognised if each.centroid_m]
        near = [
            (each, at) for each, at in parts if dist(at, self.at(at[2])) < 0.3 and abs(at[1] - self.centre_y) < 0.02
        ]
        return near if near and not self.bars and (self.radius_m or 0) < 0.18 else []

    def bend_mm(self, low: float, high: float) -> float:
        """How far the profile between two heights departs from its chord."""
        z = np.linspace(max(low, self.profile[0, 2]), min(high, self.profile[-1, 2]), 21)
        x = np.interp(z, self.profile[:, 2], self.profile[:, 0])
        run, rise = x[-1] - x[0], z[-1] - z[0]
        return float(1000 * np.ptp((x - x[0]) * rise - (z - z[0]) * run) / max(np.hypot(run, rise), STEP_M))

    @cached_property
    def plated(self) -> Floats:
        """The points of the profile at which plates form the stem: not the keel, a bar or the bulb."""
        x, _, z = self.profile.T
        chosen = z >= z[np.argmax(np.abs(np.diff(x)) < _MOST_RAKE * np.diff(z))]
        chosen &= not self.other_bars
        if self.bulb:
            chosen &= z >= self.bulb.neck[2]
        for low, high in (bar.bounds_m for bar in self.bars if bar.bounds_m):
            chosen &= (z < low[2] - 2 * STEP_M) | (z > high[2] + 2 * STEP_M)
        return np.asarray(self.profile[chosen])

    @cached_property
    def plates(self) -> dict[str, tuple[float, float]]:
        """By id, the heights between which each forms the stem."""
        heights, shell = defaultdict(list), self._hull.once(BowShell)
        for point in self.plated:
            for plate in shell.plates_at(point, 0.03) or shell.plates_at(point, 0.16):
                heights[plate.id].append(float(point[2]))
        return {name: (found[0], found[-1]) for name, found in heights.items() if len(found) > 1}

    def beside(self, plate: Plate) -> list[Plate]:
        """The shell abaft a stem plate that wraps round the bow, or is one half of such a plate."""
        low, high = self.plates[plate.id]
        others = (
            self._hull.arrangement.plates[name] for name in self.joined.get(plate.id, ()) if name not in self.plates
        )
        return [
            other
            for other in others
            if min(other.bounds_m[1][2], high) - max(other.bounds_m[0][2], low) > STEP_M / 2
            and other.bounds_m[1][0] > self.at(low)[0] - 3
        ]

    @cached_property
    def joined(self) -> dict[str, set[str]]:
        """The plates of the bow's shell that share a seam, be it a knuckle."""
        found, shell = defaultdict(set), {plate.id for plate in self._hull.once(bow_plates)}
        for one, other in (seam.plates for seam in self._hull.structure.seams if shell.issuperset(seam.plates)):
            found[one].add(other)
            found[other].add(one)
        return found

    def is_central(self, foot: Foot) -> bool:
        return all(abs(y - self.centre_y) < ON_CENTRELINE_M for _, y, _ in foot.joint.line_m)

    @cached_property
    def _feet(self) -> list[tuple[Foot, Floats]]:
        """Those that come up to the profile, each with its points that do, the nearest first."""
        line, found = spread([(x, y, z) for x, y, z in self.profile.tolist()])[::2], []
        for foot in self._hull.once(feet_on_bow):
            if min(abs(y - self.centre_y) for _, y, _ in foot.joint.line_m) < 1 or len(foot.joint.line_m) == 2:
                points = foot.points[np.abs(foot.points[:, 1] - self.centre_y) < _MEETS_M]
                distances = np.linalg.norm(points[:, None] - line, axis=2).min(axis=1)
                if near := [row for row in np.argsort(distances) if distances[row] < _MEETS_M]:
                    found.append((foot, points[near]))
        return found

    @cached_property
    def central_feet(self) -> list[Foot]:
        """Of the webs in the centreplane."""
        return [foot for foot, _ in self._feet if self.is_central(foot)]

    @cached_property
    def hooks(self) -> list[Hook]:
        """From the keel up. A side longitudinal that ends at the stem does not tie the two sides, and is none."""
        feet, found = defaultdict(list), {}
        for foot in self._hull.once(feet_on_bow):
            feet[foot.member.id].append(foot)
        for foot, points in self._feet:
            member, own = foot.member, feet[foot.member.id]
            offsets = [y - self.centre_y for each in own for _, y, _ in each.joint.line_m]
            ties = min(offsets) < -ON_CENTRELINE_M and max(offsets) > ON_CENTRELINE_M
            if not self.is_central(foot) and (ties or not isinstance(member, Stiffener)):
                found[member.id] = Hook(member, float(points[0, 2]), own)
        return sorted(found.values(), key=lambda hook: hook.z)

    @cached_property
    def radius_m(self) -> float | None:
        """At the summer waterline: that of the circle through the nose and the shell 0.15 m to each side."""
        nose, cut, half = (
            form_of(self._hull).stem_x(self.waterline_z),
            form_of(self._hull).waterline(self.waterline_z),
            0.15,
        )
        offsets = np.abs(cut[..., 1] - self.centre_y)
        # A flat nose is one segment from side to side.
        crossing = ((offsets[:, 0] > half) != (offsets[:, 1] > half)) & (offsets[:, 0] != offsets[:, 1])
        flat = (offsets.min(axis=1) > half) & ((cut[:, 0, 1] - self.centre_y) * (cut[:, 1, 1] - self.centre_y) < 0)
        shares = (half - offsets[crossing, 0]) / np.diff(offsets[crossing])[:, 0]
        found = np.r_[cut[crossing, 0, 0] + shares * np.diff(cut[crossing, :, 0])[:, 0], cut[flat, 0, 0]]
        if nose is None or not len(found):
            return None
        setback = min(max(nose - float(found.max()), 0.001), half)
        return (half**2 + setback**2) / (2 * setback)


def stem_of(hull: Hull) -> Stem | None:
    if hull.arrangement.extent[1][0] < hull.ship.file.model.midship_x_m + FOREBODY * hull.ship.L0:
        return None
    profile = form_of(hull).stem_profile
    return Stem(hull, profile) if len(profile) > 2 else None
