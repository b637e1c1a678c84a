"""Turns the fields of a plating into panel rows."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely

from hullcheck.extractors.geometry.areas import Rectangle, passages, polygons
from hullcheck.extractors.geometry.charts import MeshChart
from hullcheck.extractors.geometry.groups import box_around
from hullcheck.extractors.geometry.mesh import Mesh, triangulated
from hullcheck.extractors.geometry.vectors import Floats, cross, norm, positive, turned_left, unit
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.bodies import Leaf
from hullcheck.extractors.recognition.datum import Datum
from hullcheck.extractors.recognition.fields import Field, Fields
from hullcheck.extractors.recognition.naming import Ids, orientation, point, two_points
from hullcheck.extractors.recognition.platings import Plating
from hullcheck.extractors.recognition.sky import Sky
from hullcheck.structure.members import SHELL, Panel, PanelPiece, Plate

_FLAT_M = 0.001
_HIGHEST_LIP_M = 0.2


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
    fields: Fields, hatches: list[shapely.Geometry], plates: dict[Leaf, Plate], sky: Sky, datum: Datum, ids: Ids
) -> Iterator[tuple[Panel, list[Patch]]]:
    plating, side = fields.framing.plating, fields.framing.side
    # The scrap of deck in a hatch's rounded corner lies under the cover and is no panel.
    rims = [shapely.oriented_envelope(hatch).buffer(0.05) for hatch in hatches]
    kept = [field for field in fields.all if not any(rim.contains(field.area) for rim in rims)]
    kept = [field for field in kept if not _is_lip(field, plating, plates)]
    if not kept:
        return
    centres = plating.on_face(np.array([field.centre for field in kept]), side)
    normals = _normals(kept, centres, plating, plates, datum)
    shares = _patches(kept, plating)
    corners = iter(_outlines([patch for patches in shares for patch in patches], plating, side))
    axes = np.array([[field.centre, field.centre + field.box.axis * 0.001] for field in kept])
    steps = plating.chart.to_xyz(axes.reshape(-1, 2)).reshape(-1, 2, 3)
    for field, patches, centre, normal, (start, ahead), open_to_sky in zip(
        kept, shares, centres, normals, steps, sky.is_open_above(centres), strict=True
    ):
        outlines = [next(corners) for _ in patches]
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
                    plate=plates[patch.leaf].id,
                    centroid_m=point(outline[0]),
                    lowest_z_m=round(float(outline[:, 2].min()), 4),
                )
                for patch, outline in zip(patches, outlines, strict=True)
            ),
            normal=point(normal),
            radius_across_m=None if all(patch.leaf.flat for patch in patches) else _radius_across(field, plating),
        )
        yield panel, patches


def _is_lip(field: Field, plating: Plating, plates: dict[Leaf, Plate]) -> bool:
    """The edge by which a sheer strake stands above the deck carries no load."""
    if not field.has_free_edge or field.sides[0] > _HIGHEST_LIP_M:
        return False
    if (field.supported_width() or math.inf) <= _HIGHEST_LIP_M:
        return False
    [leaf] = plating.leaves_at(field.centre[None])
    is_long = field.sides[1] > 5 * field.sides[0]
    start, ahead = plating.chart.to_xyz(np.array([field.centre, field.centre + field.box.axis * 0.001]))
    is_level = orientation(ahead - start) != "vertical"
    return plates[leaf].role == "side" and is_long and is_level


def _normals(kept: list[Field], centres: Floats, plating: Plating, plates: dict[Leaf, Plate], datum: Datum) -> Floats:
    """One chart has one sense throughout, so all the panels of a plating vote on which way it faces."""
    uv, areas = np.array([field.centre for field in kept]), np.array([field.area.area for field in kept])
    normals = plating.chart.normals(uv)
    if plates[plating.leaves[0]].role in SHELL:
        midship = sum(datum.ends_x) / 2 if datum.ends_x else float(datum.bounds[:, 0].mean())
        is_side = np.array([plates[leaf].role == "side" for leaf in plating.leaves_at(uv)])
        outwards = np.sign(centres - [midship, datum.centreline_y, 0.0]) * [0.3, 1.0, 0.0]
        facing = np.where(is_side[:, None], outwards, [0.0, 0.0, -1.0])
    else:
        facing = positive(areas @ normals)[None]
    return normals if areas @ (normals * facing).sum(axis=1) >= 0 else -normals


def _radius_across(field: Field, plating: Plating) -> float | None:
    """The flatter of two measures, by the rise of the arc and by its turn: a facet's edge can mislead either."""
    direction = turned_left(field.box.axis)
    reach = next((ends for ends in passages(field.edges, field.centre, direction) if ends[0] <= 0 <= ends[1]), None)
    if reach is None:
        return None
    uv = field.centre + 0.98 * np.linspace(*reach, 3)[:, None] * direction
    (first, middle, last), normals = plating.chart.to_xyz(uv), plating.chart.normals(uv)
    chord, rise = math.dist(first, last), norm(cross(middle - first, unit(last - first)))
    turn = abs(float((normals[2] - normals[0]) @ unit(last - first)))
    if rise < _FLAT_M or turn < 1e-3:
        return None
    return round(max(chord**2 / (8 * rise) + rise / 2, chord / turn), 2)


def _outlines(patches: list[Patch], plating: Plating, side: float) -> list[Floats]:
    """For each patch its centre, then its corners."""
    areas = np.array([patch.area for patch in patches])
    uv, owners = shapely.get_coordinates(np.column_stack([shapely.centroid(areas), areas]).ravel(), return_index=True)
    points = plating.on_face(uv, side, [patches[owner // 2].leaf for owner in owners.tolist()])
    return np.split(points, np.searchsorted(owners, np.arange(2, 2 * len(patches), 2)))


def _patches(fields: list[Field], plating: Plating) -> list[list[Patch]]:
    touched: list[list[int]] = [[] for _ in fields]
    for place, leaf in sorted(plating.tree.query([field.area for field in fields], "intersects").T.tolist()):
        touched[place].append(leaf)
    return [
        _shares(field, plating, near or [int(plating.tree.nearest(field.area))])
        for field, near in zip(fields, touched, strict=True)
    ]


def _shares(field: Field, plating: Plating, near: list[int]) -> list[Patch]:
    if len(near) == 1:
        return [Patch(plating, plating.leaves[near[0]], field.area)]
    shares = shapely.intersection(plating.tree.geometries[near], field.area)
    patches = [
        Patch(
            plating,
            plating.leaves[index],
            share if isinstance(share, shapely.Polygon) else shapely.union_all(polygons(share)),
        )
        for index, share in zip(near, shares, strict=True)
        if share.area > 1e-6
    ]
    wide = [patch for patch in patches if Rectangle.around(patch.area).width >= tol.SLIVER_M / 2]
    return wide or [Patch(plating, plating.leaves[near[0]], field.area)]
