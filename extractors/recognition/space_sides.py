"""Where to look from, to tell what lies on each side of a member."""

import math
from collections import defaultdict
from dataclasses import dataclass

import numpy as np
import shapely

from hullcheck.extractors.geometry.areas import points_of
from hullcheck.extractors.geometry.vectors import Floats
from hullcheck.extractors.recognition.bodies import Leaf
from hullcheck.extractors.recognition.panels import Patch
from hullcheck.structure.members import Panel, Plate, Point
from hullcheck.structure.model import Structure
from hullcheck.structure.spaces import first_side


@dataclass(frozen=True, slots=True)
class Probe:
    id: str
    plate: Plate | None
    """None for a member that stands on no plating."""
    point: Point
    """On the plate's mid-surface."""
    normal: Point = (0.0, 0.0, 0.0)
    """Towards the first side."""
    stands_on: int | None = None
    """Which side the member is on."""


def probes_of(structure: Structure, patches: dict[tuple[str, str], Patch]) -> list[Probe]:
    plates = {plate.id: plate for plate in structure.plates}
    leaves = {plate: patch.leaf for (_, plate), patch in patches.items()}
    on_panels = _on_panels(structure.panels, plates, patches)
    probes = list(on_panels)
    probes += [Probe(p.id, p, p.centroid_m, first_side(p.normal)) for p in structure.plates if p.id not in leaves]
    probes += [Probe(bracket.id, None, bracket.centroid_m, stands_on=0) for bracket in structure.brackets]

    framing: dict[str, list[tuple[str, Point]]] = defaultdict(list)
    flats: dict[str, list[Probe]] = defaultdict(list)
    for probe in on_panels:
        flats[probe.plate.id if probe.plate else ""].append(probe)
    for girder in structure.girders:
        framing[girder.plate].append((girder.id, girder.midpoint_m))
    for stiffener in structure.stiffeners:
        for span in stiffener.spans:
            if stiffener.profile.kind == "corrugation" and flats[span.plate]:
                flat = min(flats[span.plate], key=lambda probe: math.dist(probe.point, span.midpoint_m))
                probes.append(Probe(span.id, flat.plate, flat.point, flat.normal, 0))
            else:
                framing[span.plate].append((span.id, span.midpoint_m))
    girders = {girder.id: girder for girder in structure.girders}
    for host, members in framing.items():
        if host in plates:
            probes += _on_plate(plates[host], leaves.get(host), members)
        else:
            middle = girders[host].midpoint_m if host in girders else None
            probes += [Probe(name, None, _nudged(point, middle), stands_on=0) for name, point in members]
    return probes


def _nudged(point: Point, towards: Point | None) -> Point:
    """A little way along the girder, and so off any bulkhead that its end stands on."""
    x, y, z = (own + 0.05 * (other - own) for own, other in zip(point, towards or point, strict=True))
    return x, y, z


def _on_panels(
    panels: tuple[Panel, ...], plates: dict[str, Plate], patches: dict[tuple[str, str], Patch]
) -> list[Probe]:
    by_leaf: dict[Leaf, list[tuple[str, str, Patch]]] = defaultdict(list)
    for panel in panels:
        pieces = [(panel.id, piece.plate, patches[panel.id, piece.plate]) for piece in panel.pieces]
        largest = pieces[0] if len(pieces) == 1 else max(pieces, key=lambda piece: piece[2].area.area)
        by_leaf[largest[2].leaf].append(largest)
    probes = []
    for pieces in by_leaf.values():
        chart = pieces[0][2].plating.chart
        uv = points_of(shapely.point_on_surface([patch.area for _, _, patch in pieces]))
        rows = zip(pieces, chart.to_xyz(uv).tolist(), chart.normals(uv).tolist(), strict=True)
        probes += [Probe(panel, plates[plate], tuple(at), first_side(normal)) for (panel, plate, _), at, normal in rows]
    return probes


def _on_plate(plate: Plate, leaf: Leaf | None, members: list[tuple[str, Point]]) -> list[Probe]:
    """A member's midpoint lies on the face that it stands on."""
    points = np.array([point for _, point in members])
    normals: Floats
    if leaf:
        uv, heights = leaf.chart.locate(points)
        normals = leaf.chart.normals(uv)
    else:
        normals, heights = np.tile(plate.normal, (len(points), 1)), (points - plate.centroid_m) @ plate.normal
    middles = (points - normals * heights[:, None]).tolist()
    probes = []
    for (name, _), at, normal, height in zip(members, middles, normals.tolist(), heights.tolist(), strict=True):
        first = first_side(normal)
        probes.append(Probe(name, plate, tuple(at), first, int((first == tuple(normal)) != (height > 0))))
    return probes
