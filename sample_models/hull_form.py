"""The moulded surface of the coaster, to port, in millimetres. x runs forward from the transom."""

import math
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from sample_models.lofts import Points, sheet

HALF_BREADTH, DEPTH, BILGE_RADIUS, CAMBER = 3600.0, 3550.0, 1050.0, 120.0
MIDBODY = 9600.0, 24_000.0
LAST_STATION, FOREFOOT, STEM_HEAD = 32_400.0, 32_700.0, 33_700.0
STATION = 300.0
"""Between the rows of the grids. The rows up to the last station are plane."""
BILGE_COLUMNS = 8, 24
"""Where the bilge starts and ends, counted from the keel."""
CAMBER_RADIUS = (HALF_BREADTH**2 + CAMBER**2) / (2 * CAMBER)
_SIDE_COLUMNS = 7
_SHEER_AFT, _SHEER_FORWARD, _KEEL_RISE = 250.0, 550.0, 1500.0


def deck_height(x: ArrayLike, y: ArrayLike) -> Points:
    aft = np.maximum(MIDBODY[0] - np.asarray(x), 0) / MIDBODY[0]
    forward = np.maximum(np.asarray(x) - MIDBODY[1], 0) / (STEM_HEAD - MIDBODY[1])
    camber = CAMBER - CAMBER_RADIUS + np.sqrt(CAMBER_RADIUS**2 - np.square(y))
    return np.asarray(DEPTH + camber + _SHEER_AFT * aft**2 + _SHEER_FORWARD * forward**2)


def above_deck(points: Points) -> Points:
    return points[..., 2] - deck_height(points[..., 0], points[..., 1])


@cache
def _midship() -> tuple[Points, Points, Points]:
    """For each column: y, z as a share of the depth, and the share of the girth."""
    flat, (first, last) = HALF_BREADTH - BILGE_RADIUS, BILGE_COLUMNS
    angles = np.linspace(0, math.pi / 2, last - first, endpoint=False)
    side = np.linspace(BILGE_RADIUS, DEPTH, _SIDE_COLUMNS + 1)
    y = np.r_[np.arange(first) * flat / first, flat + BILGE_RADIUS * np.sin(angles), np.full_like(side, HALF_BREADTH)]
    z = np.r_[np.zeros(first), BILGE_RADIUS * (1 - np.cos(angles)), side]
    girth = np.r_[0, np.hypot(np.diff(y), np.diff(z)).cumsum()]
    return y, z / DEPTH, girth / girth[-1]


def _row(x: Points, y: Points, keel: float, vee: float) -> Points:
    """`vee` turns the midship section (0) into one that rises evenly along its girth (1)."""
    _, height, girth = _midship()
    return np.column_stack([x, y, keel + (deck_height(x[-1], y[-1]) - keel) * (height + vee * (girth - height))])


@cache
def stern() -> Points:
    y, _, girth = _midship()
    rows = []
    for x in np.arange(0, MIDBODY[0] + 1, STATION):
        run = 1 - x / MIDBODY[0]
        narrowed = y * (1 - (0.38 - 0.16 * girth) * run**2)
        rows.append(_row(np.full_like(y, x), narrowed, _KEEL_RISE * run**2.5, 0.4 * run**2))
    return np.array(rows)


@cache
def bow() -> Points:
    y, _, girth = _midship()
    stem = FOREFOOT + (STEM_HEAD - FOREFOOT) * girth * (1.4 - 0.4 * girth)
    stations = [np.full_like(y, x) for x in np.arange(MIDBODY[1], LAST_STATION, STATION)]
    rows = []
    for x in (*stations, *np.linspace(LAST_STATION, stem, 4)):
        run = (x - MIDBODY[1]) / (stem - MIDBODY[1])
        rise = min((x[0] - MIDBODY[1]) / (LAST_STATION - MIDBODY[1]), 1)
        rows.append(_row(x, y * (1 - run ** (2 + 0.7 * girth)), 0, 0.8 * rise**2 * (3 - 2 * rise)))
    return np.array(rows)


def rows_between(start: float, end: float) -> Points:
    """Of the stern or the bow."""
    grid = stern() if end <= MIDBODY[0] else bow()
    return np.asarray(grid[(start <= grid[:, 0, 0]) & (grid[:, 0, 0] <= end)])


def station(x: float) -> Points:
    """The columns at any x up to the last station."""
    grid = stern() if x <= MIDBODY[0] else bow()
    return np.array(
        [[x, *(np.interp(x, line[:, 0], line[:, axis]) for axis in (1, 2))] for line in grid.swapaxes(0, 1)]
    )


def bottom_height(x: float, y: float) -> float:
    """Where a plumb line meets the triangles of the shell."""
    aft, fore = (station(STATION * (x // STATION + step)) for step in (0, 1))
    share = x % STATION / STATION
    cut = np.empty((2 * len(aft) - 1, 3))
    cut[::2], cut[1::2] = aft + share * (fore - aft), aft[1:] + share * (fore[:-1] - aft[1:])
    return float(np.interp(abs(y), cut[:, 1], cut[:, 2]))


def waterline(z: float) -> Points:
    """The x and y at which a level cuts the triangles of the bow, from aft."""
    surface = sheet(bow())
    a, b = (surface.points[np.roll(surface.triangles, step, axis=1)].reshape(-1, 3) for step in (0, 1))
    crossing = (a[:, 2] < z) != (b[:, 2] < z)
    a, b = a[crossing], b[crossing]
    return np.unique((a + (b - a) * (z - a[:, 2:]) / (b - a)[:, 2:])[:, :2].round(2), axis=0)


def towards_midship(x: float) -> int:
    """The way along x in which the hull widens, and in which flanges point."""
    return 1 if x < MIDBODY[0] else -1


def deck_line(x: float, start: float, end: float) -> Points:
    y = np.linspace(start, end, math.ceil(abs(end - start) / 400) + 1)
    return np.column_stack([np.full_like(y, x), y, deck_height(x, y)])


def volume_m3(start: float, end: float) -> float:
    """Moulded, of a length of the stern or the bow: the half-breadths summed over the profile, and the camber."""
    rows = rows_between(start, end)
    surface = sheet(rows)
    a, b, c = surface.points[surface.triangles].swapaxes(0, 1)
    to_deck_edge = (np.abs(np.cross(b - a, c - a)[:, 1]) * (a + b + c)[:, 1] / 3).sum()
    x, y, z = rows[:, -1].T
    return float(to_deck_edge + np.trapezoid(4 / 3 * y * (deck_height(x, 0) - z), x)) / 1e9


def bow_volume_m3(start: float, top: float) -> float:
    """Moulded, ahead of a station and below a level: the areas of 50 waterlines."""
    levels = (np.arange(50) + 0.5) * top / 50
    lines = (line[line[:, 0] >= start] for line in map(waterline, levels))
    return float(sum(2 * np.trapezoid(line[:, 1], line[:, 0]) for line in lines)) * top / 50 / 1e9
