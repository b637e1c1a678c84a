"""The upright webs on the bottom, in one form whether they were recognised as girders, stiffeners or plates."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from hullcheck.checks.arrangement import bounds_of
from hullcheck.checks.hull_form import Floats
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.verdicts import Subject
from hullcheck.structure.bottom import FloorFlange
from hullcheck.structure.connections import Attachment
from hullcheck.structure.members import SHELL, Bounds, Girder, Plate, Point, Profile, ProfileKind, Span

ON_BOTTOM = ("bottom", "bilge")
_UPRIGHT_PLATES = ("floor", "bottom_girder", "web", "transverse_bulkhead", "longitudinal_bulkhead")
_SQUARE = 0.9
_WIDEST_SLOT_M = 0.3
_SAME_DEPTH_MM = 3
_SEAM_M = 0.05
_BULKHEAD_HEIGHT = 0.6  # Of the height to the deck. Lower plating is a floor or a keelson.
_TALLEST_BARE_MM = 1500
_LEAST_FLAT_M = 0.5


@dataclass(frozen=True, eq=False)
class Web:
    member: Plate | Girder | Span
    profile: Profile
    """Of a plate: with its face bar."""
    part_ids: tuple[str, ...]
    bounds: Bounds
    """Of a beam that runs fore and aft: those of its foot."""
    rings: tuple[tuple[Point, ...], ...] = ()
    cap_mm: float = 0.0
    """Of the flange above the rings."""

    @property
    def middle(self) -> Point:
        return self.member.centroid_m if isinstance(self.member, Plate) else self.member.midpoint_m

    @property
    def subject(self) -> Subject:
        return Subject(self.member.id, self.middle, self.part_ids)

    @property
    def is_folded(self) -> bool:
        """Its flange is the edge of its own plate, turned over."""
        profile = self.profile
        is_even = abs(profile.flange_thickness_mm - profile.web_thickness_mm) < 0.3
        return profile.kind == "angle" and is_even and not profile.built_up

    def holds(self, axis: int, position: float, margin: float = 0.0) -> bool:
        return self.bounds[0][axis] - margin <= position <= self.bounds[1][axis] + margin

    @cached_property
    def _edges(self) -> Floats:
        sides = [(ring[index - 1], corner) for ring in self.rings for index, corner in enumerate(ring)]
        return np.array(sides).reshape(-1, 2, 3)

    def reach(self, y: Floats, axis: int = 1) -> tuple[Floats, Floats]:
        """At places along an axis: the z of its foot and of its top, with the flange. NaN where it is not."""
        (y0, z0), (y1, z1) = self._edges[:, 0, [axis, 2]].T, self._edges[:, 1, [axis, 2]].T
        crossing = (y0 > y[:, None]) != (y1 > y[:, None])
        z = np.where(crossing, z0 + (y[:, None] - y0) * (z1 - z0) / np.where(y0 == y1, 1, y1 - y0), np.nan)
        z.sort(axis=1)
        top = z[:, 1]
        for start in range(2, int(crossing.sum(axis=1).max(initial=0)) - 1, 2):  # A ring frame goes on overhead.
            top = np.where(z[:, start] - top < _WIDEST_SLOT_M, z[:, start + 1], top)
        return z[:, 0], top + self.cap_mm / 1000


def section(kind: ProfileKind, height: float, web: float, width: float, flange: float) -> Profile:
    """A web with a flange on its edge, in mm."""
    pieces = (max(height - flange, 1), web, (height - flange) / 2), (flange, width, height - flange / 2)
    area = sum(high * wide for high, wide, _ in pieces)
    centroid = sum(high * wide * level for high, wide, level in pieces) / area
    inertia = sum(high * wide * (high**2 / 12 + (level - centroid) ** 2) for high, wide, level in pieces)
    return Profile(
        kind=kind,
        height_mm=height,
        web_thickness_mm=web,
        flange_width_mm=width,
        flange_thickness_mm=flange,
        area_cm2=area / 100,
        centroid_mm=centroid,
        reach_mm=height,
        inertia_cm4=inertia / 1e4,
        built_up=True,
    )


def at_depth(profile: Profile, height_mm: float) -> Profile:
    if abs(profile.reach_mm - height_mm) < _SAME_DEPTH_MM:
        return profile
    sizes = profile.web_thickness_mm, profile.flange_width_mm, profile.flange_thickness_mm
    return section(profile.kind, height_mm, *sizes)


def _with_flange(profile: Profile, flange: FloorFlange | None) -> Profile:
    if flange is None or profile.kind == "bulb":
        return profile
    kind: ProfileKind = "tee" if flange.symmetrical else "angle"
    is_lighter = (
        flange.thickness_mm < profile.flange_thickness_mm - 0.05 or flange.width_mm < profile.flange_width_mm - 1
    )
    if kind == profile.kind and not is_lighter:
        return profile
    sizes = profile.height_mm, profile.web_thickness_mm, flange.width_mm, flange.thickness_mm
    return replace(section(kind, *sizes), built_up=profile.built_up, thickness_known=profile.thickness_known)


def face_bars(hull: Hull) -> dict[str, list[Attachment]]:
    """The level ones, by the plate whose upper edge they lie on."""
    found = defaultdict(list)
    for bar in hull.structure.attachments:
        plate = hull.arrangement.plates.get(bar.host)
        if bar.kind == "face_bar" and plate and bar.centroid_m[2] > plate.centroid_m[2] and bar.thickness_mm:
            found[plate.id].append(bar)
    return dict(found)


def strakes_of(hull: Hull, plate: Plate) -> list[Plate]:
    """An upright plate, and those of its plating that stand over it."""
    (low, high), along = plate.bounds_m, int(abs(plate.normal[0]) > abs(plate.normal[1]))
    above = (
        each
        for each in hull.arrangement.platings[plate.plating]
        if each.bounds_m[0][2] > high[2] - _SEAM_M and each is not plate
        if min(each.bounds_m[1][along], high[along]) - max(each.bounds_m[0][along], low[along]) > _SEAM_M
    )
    return [plate, *above]


def plate_as_web(hull: Hull, plate: Plate) -> Web:
    """With the thinnest of its strakes and the lightest of its face bars."""
    strakes = [plate] if plate.role == "web" else strakes_of(hull, plate)
    bars = [bar for each in strakes for bar in hull.once(face_bars).get(each.id, [])]
    (low, high), top = plate.bounds_m, max(each.bounds_m[1][2] for each in strakes)
    height, thickness, cap = 1000 * (top - low[2]), min(each.thickness_mm for each in strakes), 0.0
    profile = section("flat", height, thickness, 0, 0)
    if bars:
        bar = min(bars, key=lambda each: (each.width_mm or 0) * (each.thickness_mm or 0))
        width, flange = bar.width_mm or 0.0, bar.thickness_mm or 0.0
        cap = min(max(1000 * (bar.bounds_m[1][2] - top), 0), flange) if bar.bounds_m else 0.0
        is_tee = 1000 * abs(float(np.subtract(bar.centroid_m, plate.centroid_m) @ plate.normal)) < width / 4
        profile = section("tee" if is_tee else "angle", height + cap, thickness, width, flange)
        profile = replace(profile, built_up=all(bar.part_ids != each.part_ids for each in strakes))
    known = all(each.thickness_known for each in strakes) and all(bar.thickness_known for bar in bars)
    parts = tuple(dict.fromkeys(part for each in (*strakes, *bars) for part in each.part_ids))
    rings = tuple(each.outline_m for each in strakes)
    return Web(plate, replace(profile, thickness_known=known), parts, (low, (high[0], high[1], top)), rings, cap)


def is_bulkhead(hull: Hull, web: Web) -> bool:
    if not isinstance(web.member, Plate) or not web.member.role.endswith("bulkhead"):
        return False
    low, high = hull.arrangement.extents[web.member.plating]
    return high[2] - low[2] > _BULKHEAD_HEIGHT * (hull.arrangement.deck_z_m - low[2])


def _under_flats(hull: Hull) -> set[str]:
    """The plates whose upper edge is welded to a deck or a flat."""
    plates = hull.arrangement.plates
    return {
        own
        for joint in hull.structure.joints
        for own, flat in ((joint.member, joint.host), (joint.host, joint.member))
        if own in plates and flat in plates and plates[flat].role in ("deck", "inner_bottom")
        if joint.midpoint_m[2] > plates[own].centroid_m[2] and joint.length_m > _LEAST_FLAT_M
    }


def has_free_top(hull: Hull, web: Web) -> bool:
    """Unlike a bulkhead, or the wall of a tank or a tunnel."""
    strakes = strakes_of(hull, web.member) if isinstance(web.member, Plate) else []
    return not (is_bulkhead(hull, web) or any(each.id in hull.once(_under_flats) for each in strakes))


def is_beam(hull: Hull, web: Web) -> bool:
    """A tall plate without a flange is a wash plate."""
    is_bare = isinstance(web.member, Plate) and not web.profile.flange_width_mm
    return not (is_bare and web.profile.height_mm > _TALLEST_BARE_MM) and has_free_top(hull, web)


def beams(hull: Hull) -> Iterator[tuple[Girder | Span, Profile, str]]:
    """Every span, with its section and the role of its plating."""
    yield from ((girder, girder.profile, girder.role) for girder in hull.structure.girders)
    yield from ((span, stiffener.profile, stiffener.role) for stiffener, span in hull.arrangement.spans.values())


def _plates(hull: Hull, axis: int) -> list[Web]:
    """Those square to this axis that stand on the shell or on a bar keel, of whatever height."""
    plates = hull.arrangement.plates
    standing = {
        joint.member
        for joint in hull.structure.joints
        if joint.host in plates
        and plates[joint.host].role in SHELL
        and (plates[joint.host].role in ON_BOTTOM or joint.direction[2] > 0.2)
    }
    return [
        plate_as_web(hull, plate)
        for plate in plates.values()
        if plate.role in _UPRIGHT_PLATES and abs(plate.normal[axis]) > _SQUARE and plate.outline_m
        if plate.id in standing or plate.role in ("floor", "bottom_girder")
    ]


def transverse_webs(hull: Hull) -> list[Web]:
    """Floors, bottom frames and the lowest plates of bulkheads, from aft."""
    spans = {member.id: (member, profile) for member, profile, _ in beams(hull)}
    found = _plates(hull, 0)
    for outline in hull.structure.floor_outlines:
        low, high = bounds_of([corner for ring in outline.rings_m for corner in ring])
        own = [spans[name] for name in outline.members if name in spans]
        for member, profile in own:
            # A web that runs over several spans is shared out among them.
            y = sorted(end[1] for end in member.ends_m) if len(own) > 1 else (low[1] - 1, high[1] + 1)
            box = (low[0], max(low[1], y[0] - 0.01), low[2]), (high[0], min(high[1], y[1] + 0.01), high[2])
            found.append(
                Web(
                    member, _with_flange(profile, outline.flange), member.part_ids, box, outline.rings_m, outline.cap_mm
                )
            )
    return sorted(found, key=lambda web: web.middle[0])


def longitudinal_webs(hull: Hull) -> list[Web]:
    """Keelsons, bottom longitudinals and the lowest plates of bulkheads."""
    return _plates(hull, 1) + [
        Web(member, profile, member.part_ids, bounds_of(member.ends_m))
        for member, profile, role in beams(hull)
        if role in ON_BOTTOM and member.orientation == "longitudinal" and profile.kind != "corrugation"
        if member.web_direction and member.web_direction[2] > 0.7
    ]
