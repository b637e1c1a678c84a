"""Picks the few points that give the shape of a line or a surface."""

import numpy as np
import shapely

from hullcheck.extractors.geometry.areas import points_of
from hullcheck.extractors.geometry.vectors import Floats, Ints, lengths

_MOST_ROUNDS = 8


def telling_points(points: Floats, tolerance: float) -> list[int]:
    """The places of the points to keep, so that none of the others lies further than this from the line."""
    kept, waiting = [0, len(points) - 1], [(0, len(points) - 1)]
    while waiting:
        first, last = waiting.pop()
        if last - first < 2:
            continue
        chord, between = points[last] - points[first], points[first + 1 : last] - points[first]
        shares = np.minimum(np.maximum(between @ chord / max(chord @ chord, 1e-18), 0), 1)
        off = lengths(between - shares[:, None] * chord)
        worst = int(off.argmax())
        if off[worst] > tolerance:
            kept.append(first + 1 + worst)
            waiting += [(first, kept[-1]), (kept[-1], last)]
    return sorted(kept)


def triangles_through(uv: Floats, points: Floats, rim_count: int, tolerance: float) -> tuple[Ints, Ints]:
    """Triangles over a surface whose rim is given first: the places of the points used, and the corners among those.

    Each round adds, in every triangle, the point that lies furthest from it.
    """
    rim, used = shapely.Polygon(uv[:rim_count]), np.arange(rim_count)
    for _ in range(_MOST_ROUNDS):
        tiles, corners = _tiles(uv[used], rim)
        inner, tile = shapely.STRtree(tiles).query(shapely.points(uv[rim_count:]), "intersects")
        first, second, third = points[used][corners[tile]].transpose(1, 0, 2)
        normals = np.cross(second - first, third - first)
        off = np.abs(((points[rim_count + inner] - first) * normals).sum(axis=1)) / (lengths(normals) + 1e-18)
        order = np.argsort(-off, kind="stable")[: int((off > tolerance).sum())]
        if not len(order):
            return used, corners
        worst = order[np.unique(tile[order], return_index=True)[1]]
        used = np.union1d(used, rim_count + inner[worst])
    return used, _tiles(uv[used], rim)[1]


def _tiles(uv: Floats, rim: shapely.Polygon) -> tuple["np.ndarray", Ints]:
    if len(uv) < len(rim.exterior.coords) and rim.is_valid:
        tiles = shapely.get_parts(shapely.constrained_delaunay_triangles(rim))
    else:
        tiles = shapely.get_parts(shapely.delaunay_triangles(shapely.multipoints(uv)))
        tiles = tiles[shapely.contains_xy(rim, *points_of(shapely.centroid(tiles)).T)]
    place = {(u, v): index for index, (u, v) in enumerate(uv.tolist())}
    corners = np.array([place[u, v] for u, v in points_of(tiles).tolist()], dtype=np.int64)
    return tiles, corners.reshape(-1, 4)[:, :3]
