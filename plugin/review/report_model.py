"""The model and what was recognised in it, packed for the report's 3D view."""

from collections.abc import Iterator

import numpy as np

from hullcheck.checks.results import WORST_FIRST
from hullcheck.extractors.parts import Part
from hullcheck.review.report_packing import Pack
from hullcheck.review.run import CheckedRun
from hullcheck.structure.members import SHELL, Girder, Span
from hullcheck.structure.model import Structure
from hullcheck.wording import printable
from hullcheck.writeback.annotations import COLOURS
from hullcheck.writeback.glb import colouring

_GRID_M = 0.0001


def pack_model(pack: Pack, run: CheckedRun, parts: list[Part]) -> None:
    _pack_meshes(pack, run, parts)
    structure = run.structure
    unknown = set(_without_thickness(structure))
    shell = {plate.id for plate in structure.plates if plate.role in SHELL}
    rows = []
    for part in parts:
        annotation = run.annotations[part.id]
        dimensions = {
            name: printable(value) if isinstance(value, str) else value
            for name, value in annotation.dimensions.items()
            if not (part.id in unknown and name.endswith("Thickness_mm"))
        }
        rows.append(
            {
                "name": printable(part.name or part.id),
                "kind": annotation.kind,
                "status": WORST_FIRST.index(annotation.status),
                "element": annotation.elements[0],
                "isShell": not shell.isdisjoint(annotation.elements),
                "dimensions": dimensions,
            }
        )
    numbers = {part.id: number for number, part in enumerate(parts)}
    for lost in structure.unrecognised:
        for each in lost.part_ids:
            rows[numbers[each]]["dimensions"] = {"Reason": printable(lost.reason)}
    pack.content |= {
        "parts": rows,
        "statusColours": [[round(255 * channel) for channel in COLOURS[status]] for status in WORST_FIRST],
        "panels": [
            {
                "id": panel.id,
                "point": panel.centroid_m,
                "normal": panel.normal,
                "short": panel.short_m,
                "long": panel.long_m,
                "orientation": panel.long_orientation,
                "radius": panel.curvature.radius_m if panel.curvature else panel.radius_across_m,
                "isRectangular": panel.rectangular,
                "hasFreeEdge": panel.free_edge,
                "isShell": any(piece.plate in shell for piece in panel.pieces),
            }
            for panel in structure.panels
        ],
        "spans": [
            *(
                _span(span) | {"spacing": span.spacing_m, "ends": span.ends}
                for stiffener in structure.stiffeners
                for span in stiffener.spans
            ),
            *(_span(girder) | {"isGirder": True} for girder in structure.girders),
        ],
        "spaces": [
            {
                "id": space.id,
                "point": space.point_m,
                "volume": space.volume_m3,
                "openEnds": space.open_ends,
                "boxes": space.boxes_m or [space.bounds_m],
            }
            for space in structure.spaces
        ],
    }


def _span(span: Span | Girder) -> dict[str, object]:
    line = span.curve_m or span.ends_m
    return {"id": span.id, "point": span.midpoint_m, "length": span.length_m, "line": line, "web": span.web_direction}


def _without_thickness(structure: Structure) -> Iterator[str]:
    for plate in structure.plates:
        yield from () if plate.thickness_known else plate.part_ids
    for bracket in structure.brackets:
        yield from () if bracket.thickness_known else bracket.part_ids
    for stiffener in structure.stiffeners:
        yield from () if stiffener.profile.thickness_known else stiffener.part_ids
    for girder in structure.girders:
        yield from () if girder.profile.thickness_known else girder.part_ids


def _pack_meshes(pack: Pack, run: CheckedRun, parts: list[Part]) -> None:
    """A part's own mesh comes first, then the panels that are drawn over it."""
    pieces = [
        (number, mesh, status)
        for number, part in enumerate(parts)
        if not part.fault
        for mesh, status in colouring(part, run.annotations[part.id], run.patches)
    ]
    axes = run.ship.model.axes
    points = np.concatenate([mesh.vertices for _, mesh, _ in pieces])[:, list(axes.order)] * axes.signs
    # The graphics card works in single precision, which is coarse far from zero.
    origin = ((points.min(axis=0) + points.max(axis=0)) / 2).round()
    on_grid = np.rint((points - origin) / _GRID_M)
    # As differences, parts of one shape give the same bytes wherever they lie, and compress to almost nothing.
    pack.array("vertexSteps", "i4", np.diff(on_grid, axis=0, prepend=0))
    pack.array("corners", "i4", np.concatenate([mesh.faces for _, mesh, _ in pieces]))
    pack.array("piecePart", "i4", [number for number, _, _ in pieces])
    pack.array("pieceStatus", "i4", [WORST_FIRST.index(status) for _, _, status in pieces])
    pack.array("pieceVertices", "i4", [len(mesh.vertices) for _, mesh, _ in pieces])
    pack.array("pieceCorners", "i4", [mesh.faces.size for _, mesh, _ in pieces])
    pack.content["frame"] = {"order": axes.order, "signs": axes.signs, "origin": origin.tolist(), "grid": _GRID_M}
