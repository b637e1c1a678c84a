"""A structure as it would be recognised if some plates and stiffeners had other sizes."""

from collections.abc import Mapping
from dataclasses import replace
from math import radians, sin

from hullcheck.checks.advice.series import profile_of
from hullcheck.checks.arrangement import Arrangement
from hullcheck.checks.sections import GirderProperties
from hullcheck.structure.bar_sizes import BarSize
from hullcheck.structure.connections import Connection
from hullcheck.structure.hull_sections import HullSection, SectionElement
from hullcheck.structure.joints import Joint, Seam
from hullcheck.structure.members import Opening, Plate, Profile, Span, Stiffener
from hullcheck.structure.model import Structure

Size = float | BarSize
"""A plate's thickness in mm, or a stiffener's profile."""

SAME_MM = 0.06
_FELT_LOSS = 0.001
_ON_PLATE_M = 0.02


def plates_under(arrangement: Arrangement, span: Span) -> list[Plate]:
    """By their boxes, so a curved neighbour may be one too many. None under the stiffener of a girder's web."""
    if (middle := arrangement.plates.get(span.plate)) is None:
        return []
    points = [[a + share * (b - a) for a, b in zip(*span.ends_m, strict=True)] for share in (0.05, 0.25, 0.75, 0.95)]

    def holds(plate: Plate, point: list[float]) -> bool:
        limits = zip(point, *plate.bounds_m, strict=True)
        return all(low - _ON_PLATE_M <= each <= high + _ON_PLATE_M for each, low, high in limits)

    beside = map(arrangement.plates.__getitem__, middle.neighbours)
    return [middle, *(plate for plate in beside if any(holds(plate, point) for point in points))]


def fitted(size: BarSize, stiffener: Stiffener) -> Profile:
    """It leans as the stiffener does, and is made of as many parts."""
    built, new = stiffener.profile, profile_of(size)
    upright = min(built.reach_mm / built.height_mm, *(sin(radians(span.web_angle_deg)) for span in stiffener.spans))
    return replace(
        new,
        centroid_mm=new.centroid_mm * upright,
        reach_mm=new.reach_mm * max(upright, min(built.reach_mm / built.height_mm, 1)),
        inertia_cm4=new.inertia_cm4 * upright**2,
        built_up=built.built_up,
    )


class Resized:
    def __init__(self, built: Arrangement, sizes: Mapping[str, Size]) -> None:
        self._built, old = built, built.structure
        self._plates = {name: size for name, size in sizes.items() if not isinstance(size, BarSize)}
        self._profiles: dict[str, tuple[Profile, Profile]] = {}
        """As built and as changed, by the id of the stiffener and of each span."""
        self._thicknesses = dict(self._plates)
        for bar in old.stiffeners:
            if isinstance(size := sizes.get(bar.id), BarSize):
                names = [bar.id, *(span.id for span in bar.spans)]
                self._profiles |= dict.fromkeys(names, (bar.profile, fitted(size, bar)))
                self._thicknesses |= dict.fromkeys(names, size.web)
        sections = tuple(map(self._section, old.hull_sections))
        pairs = zip(old.hull_sections, sections, strict=True)
        self.weakens_hull = any(after is not before and _loss(before, after) > _FELT_LOSS for before, after in pairs)
        """So much that members far from the change may feel it."""
        self.structure: Structure = replace(
            old,
            plates=tuple(replace(p, thickness_mm=self._plates[p.id]) if p.id in sizes else p for p in old.plates),
            stiffeners=tuple(map(self._stiffener, old.stiffeners)),
            openings=tuple(map(self._opening, old.openings)),
            connections=tuple(map(self._connection, old.connections)),
            seams=tuple(map(self._seam, old.seams)),
            joints=tuple(map(self._joint, old.joints)),
            hull_sections=sections,
        )

    def _stiffener(self, bar: Stiffener) -> Stiffener:
        if bar.id not in self._profiles and not any(span.plate in self._plates for span in bar.spans):
            return bar
        profile = self._profiles[bar.id][1] if bar.id in self._profiles else bar.profile
        return replace(bar, profile=profile, spans=tuple(map(self._span, bar.spans)))

    def _span(self, span: Span) -> Span:
        """Across a butt, the mean thickness gains only what all its plates gain."""
        if span.plate not in self._plates:
            return span
        under = plates_under(self._built, span)
        old, new = [p.thickness_mm for p in under], [self._plates.get(p.id, p.thickness_mm) for p in under]
        if min(old) > span.thinnest_plate_mm + SAME_MM:
            return span  # A thinner plate lies under it, and was not found.
        thinnest = max(min(new), span.thinnest_plate_mm)
        mean = span.plate_thickness_mm + min(after - before for before, after in zip(old, new, strict=True))
        return replace(span, plate_thickness_mm=max(mean, thinnest), thinnest_plate_mm=thinnest)

    def _opening(self, opening: Opening) -> Opening:
        hosts = [self._thicknesses[host] for host in opening.hosts if host in self._thicknesses]
        return replace(opening, thickness_mm=max(opening.thickness_mm, *hosts)) if hosts else opening

    def _seam(self, seam: Seam) -> Seam:
        if not any(plate in self._plates for plate in seam.plates):
            return seam
        one, other = map(self._plates.get, seam.plates, seam.thicknesses_mm)
        return replace(seam, thicknesses_mm=(one, other))

    def _joint(self, joint: Joint) -> Joint:
        new, (member, host) = self._thicknesses, joint.thicknesses_mm
        if joint.member not in new and joint.host not in new and joint.continued_by not in new:
            return joint
        return replace(
            joint,
            thicknesses_mm=(new.get(joint.member, member), new.get(joint.host, host)),
            continued_thickness_mm=new.get(joint.continued_by or "", joint.continued_thickness_mm),
        )

    def _connection(self, end: Connection) -> Connection:
        """The same share of the web is welded as before."""
        if end.member not in self._profiles:
            return end
        old, new = self._profiles[end.member]
        scale, passage, ending = new.height_mm / old.height_mm, end.passage, end.ending
        if passage:
            passage = replace(passage, direct_mm=passage.direct_mm * scale)
        if ending:
            depth = ending.depth_mm * (1 if ending.snipe else scale)
            ending = replace(ending, welded_mm=ending.welded_mm * scale, depth_mm=depth)
        return replace(end, passage=passage, ending=ending)

    def _section(self, section: HullSection) -> HullSection:
        """As built, unless the new steel shifts the neutral axis so that the deck or the bottom loses modulus."""
        if not any(cut.member in self._thicknesses for cut in section.elements):
            return section
        changed = replace(section, elements=tuple(map(self._cut, section.elements)))
        return changed if _loss(section, changed) > 0 else section

    def _cut(self, cut: SectionElement) -> SectionElement:
        if cut.member in self._plates:
            scale = self._plates[cut.member] / self._built.plates[cut.member].thickness_mm
        elif cut.member in self._profiles:
            old, new = self._profiles[cut.member]
            scale = new.area_cm2 / old.area_cm2
        else:
            return cut
        return replace(
            cut,
            area_m2=cut.area_m2 * scale,
            inertia_y_m4=cut.inertia_y_m4 * scale,
            inertia_z_m4=cut.inertia_z_m4 * scale,
        )


def _loss(before: HullSection, after: HullSection) -> float:
    return max(1 - new / old if old else 0.0 for old, new in zip(_moduli(before), _moduli(after), strict=True))


def _moduli(section: HullSection) -> list[float]:
    """At the lowest and at the highest steel."""
    cuts = [cut for cut in section.elements if not cut.shadowed] or list(section.elements)
    girder, heights = GirderProperties.of((cut, 1.0) for cut in cuts), [cut.z_m for cut in cuts]
    return [girder.inertia_m4 / max(abs(z - girder.neutral_z_m), 1e-3) for z in (min(heights), max(heights))]
