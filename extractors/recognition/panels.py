"""Turns the fields of a plating into panel rows."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely

from hullcheck.extractors.geometry.areas import Rectangle, centre_of, points_of, polygons
from hullcheck.extractors.geometry.charts import MeshChart
from hullcheck.extractors.geometry.groups import box_around
from hullcheck.extractors.geometry.mesh import Mesh, triangulated
from hullcheck.extractors.geometry.vectors import Floats
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.bodies import Leaf
from hullcheck.extractors.recognition.fields import Field, Fields
from hullcheck.extractors.recognition.naming import Ids, orientation, point, two_points
from hullcheck.extractors.recognition.platings import Plating
from hullcheck.extractors.recognition.sky import Sky
from hullcheck.structure.members import Panel, PanelPiece


@dataclass(frozen=True, slots=True)
class Patch:
    """The share of one plate in one panel, for drawing."""

    plating: Plating
    leaf: Leaf
    area: shapely.Geometry

    def faces(self, lift: float) -> Mesh:
        """Both faces of the plate, raised by `lift` metres."""
        area = self.area.intersection(self.plating.regions[self.leaf])
        chart = self.plating.chart
        if isinstance(chart, MeshChart) and not self.leaf.flat:
            facets = shapely.polygons(chart.uv[chart.mesh.faces])
            tiles = [
                tile
                for cut in shapely.intersection(facets[shapely.intersects(facets, area)], area)
                for tile in polygons(cut)
            ]
        else:
            tiles = polygons(area)
        tiles = [tile for tile in tiles if tile.area > 1e-8]
        if not tiles:
            return Mesh.empty()
        uv, faces = triangulated(tiles)
        leaves, normals = [self.leaf] * len(uv), chart.normals(uv)
        return Mesh.joined(
            [Mesh(self.plating.on_face(uv, side, leaves) + normals * side * lift, faces[:, ::side]) for side in (1, -1)]
        )


def panels_of(
    fields: Fields, hatches: list[shapely.Geometry], plate_ids: dict[Leaf, str], sky: Sky, ids: Ids
) -> Iterator[tuple[Panel, list[Patch]]]:
    plating, side = fields.framing.plating, fields.framing.side
    # The scrap of deck in a hatch's rounded corner lies under the cover and is no panel.
    rims = [shapely.oriented_envelope(hatch).buffer(0.05) for hatch in hatches]
    kept = [field for field in fields.all if not any(rim.contains(field.area) for rim in rims)]
    if not kept:
        return
    centres = plating.on_face(np.array([field.centre for field in kept]), side)
    for field, centre, open_to_sky in zip(kept, centres, sky.is_open_above(centres), strict=True):
        patches = _patches(field, plating)
        outlines = [_outline(patch, side) for patch in patches]
        start, ahead = plating.chart.to_xyz(np.array([field.centre, field.centre + field.box.axis * 0.001]))
        width = field.supported_width() if field.has_free_edge else None
        panel = Panel(
            id=ids.at("panel", centre),
            centroid_m=point(centre),
            short_m=round(field.sides[0], 4),
            long_m=round(field.sides[1], 4),
            long_orientation=orientation(ahead - start),
            rectangular=field.rectangular,
            free_edge=field.has_free_edge,
            supported_width_m=round(width, 4) if width else None,
            open_to_sky=open_to_sky,
            bounds_m=two_points(box_around(np.concatenate(outlines))),
            curvature=field.curvature,
            pieces=tuple(
                PanelPiece(
                    plate=plate_ids[patch.leaf],
                    centroid_m=point(outline[0]),
                    lowest_z_m=round(float(outline[:, 2].min()), 4),
                )
                for patch, outline in zip(patches, outlines, strict=True)
            ),
        )
        yield panel, patches


def _outline(patch: Patch, side: float) -> Floats:
    """The centre, then the corners."""
    uv = np.vstack([centre_of(patch.area), points_of(patch.area)])
    return patch.plating.on_face(uv, side, [patch.leaf] * len(uv))


def _patches(field: Field, plating: Plating) -> list[Patch]:
    near = sorted(plating.tree.query(field.area, "intersects").tolist()) or [int(plating.tree.nearest(field.area))]
    if len(near) == 1:
        return [Patch(plating, plating.leaves[near[0]], field.area)]
    shares = shapely.intersection(plating.tree.geometries[near], field.area)
    patches = [
        Patch(plating, plating.leaves[index], shapely.union_all(polygons(share)))
        for index, share in zip(near, shares, strict=True)
        if share.area > 1e-6
    ]
    wide = [patch for patch in patches if Rectangle.around(patch.area).width >= tol.SLIVER_M / 2]
    return wide or [Patch(plating, plating.leaves[near[0]], field.area)]
