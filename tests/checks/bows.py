"""Small bows of the sample ship: L0 = 60 m, T = 4 m, and the perpendicular at x = 60 m. Lengths are in millimetres."""

import math
from functools import cache

import numpy as np

from sample_models.lofts import normals_of, plate_between
from sample_models.sections import Section
from sample_models.shapes import box, extruded, placed, polygon, rounded
from tests.models import recognised, ship_file

NARROW = {"breadth_m": 3.6}
TAN, SIN, COS = math.tan(math.pi / 6), 0.5, math.cos(math.pi / 6)


def slab(corners, step):
    """Four corners in two rows, and the way through the thickness."""
    grid = np.array(corners, dtype=float).reshape(2, 2, 3)
    return plate_between(grid, grid + step)


def both(solid):
    return [solid, solid.on_side(-1)]


@cache
def double_bottom(collars=True):
    """Two bays of 2.4 m from x = 48 m, between bulkheads. To port all is stout; to starboard all is light."""
    x, y = (48_000, 52_800), 1800
    slots = [
        extruded(polygon((at - 40, -5), (at + 40, -5), (at + 40, 330), (at - 40, 330)), "x", 50e3, 51e3)
        for at in (600, 1200)
    ]
    hole = extruded(rounded(-330, 650, 400, 800, 200), "x", 50_000, 51_000)
    solids = [
        box(x, (0, y), (-16, 0)),
        box(x, (-y, 0), (-10, 0)),
        box(x, (-y, y), (1150, 1160)),
        box(x, (y, y + 16), (-16, 5350)),
        box(x, (-y - 16, -y), (-16, 5350)),
        box(x, (-y, y), (5340, 5350)),
        *(box((at, at + 14), (-y, y), z) for at in (48_000, 52_786) for z in ((0, 1150), (1160, 5340))),
        box((48_014, 52_786), (-7, 7), (0, 1150)),
        box((50_393, 50_407), (7, y), (0, 1150)).cut_by(*slots),
        box((50_397, 50_403), (-y, -7), (0, 1150)).cut_by(hole),
        *(box((48_014, 52_786), (at - 10, at + 10), (0, 300)) for at in (600, 1200)),
        *(box((48_014, 52_786), (at - 4, at + 4), (0, 120)) for at in (-600, -1200)),
    ]
    if collars:
        solids += [box((50_407, 50_427), (610, 760), (0, 290)), box((50_407, 50_427), (440, 590), (0, 290))]
    return recognised(solids, ship_file(ship=NARROW))


@cache
def rising_bottom():
    """A single bottom that rises 1 in 10, with a floor at x = 50.4 m and longitudinals."""
    half = slab([(x, y, y / 10) for x in (48_000, 52_800) for y in (0, 1800)], (0, 0, -8))
    floors = [
        extruded(polygon((0, 0), (1800, 180), (1800, 580), (-1800, 580), (-1800, 180)), "x", x - 5, x + 5)
        for x in (48_005, 50_400, 52_795)
    ]
    bars = [
        box((48_010, 52_790), (y - 4, y + 4), (abs(y) / 10, abs(y) / 10 + 120)) for y in (-1200, -600, 0, 600, 1200)
    ]
    sides = [box((48_000, 52_800), (y - 5, y + 5), (172, 2500)) for y in (-1805, 1805)]
    return recognised([*both(half), *floors, *bars, *sides], ship_file(ship=NARROW))


def flared(x, z, inset=0.0):
    """The waterlines run at 30 degrees, and the stem rakes 1 in 1: the tangent of the flare is sin 30 = 0.5."""
    return x, (56_000 + z - x) * TAN - inset, z


@cache
def flared_bow():
    """From x = 54.6 m and z = 4 m up to a deck at 6.4 m. Stringers span 4.8 m of x; to port all is stout."""
    low, high, aft, fore = 4000, 6400, 54_600, 59_400
    solids = []
    for side, shell, frame, web in ((1, 12, (160, 14), (700, 14, 250, 20)), (-1, 6, (50, 3), (400, 4, 80, 8))):
        normal = np.array([SIN, COS, -SIN]) / math.hypot(1, SIN)
        parts = [slab([flared(x, z) for z in (low, high) for x in (aft, 55_990 + z)], shell * normal)]
        for x in range(55_200, 59_000, 600):
            parts.append(slab([flared(x, z, inset) for z in (low, high) for inset in (0, frame[0])], (frame[1], 0, 0)))
        ends = aft + 14, fore
        parts.append(slab([flared(x, 5200, inset) for x in ends for inset in (0, web[0])], (0, 0, web[1])))
        flange = [(*flared(x, 5200, web[0])[:2], 5200 + dz) for x in ends for dz in (-web[2] / 2, web[2] / 2)]
        parts.append(slab(flange, (0, -web[3], 0)))
        solids += [part.on_side(side) for part in parts]
    for z, (start, end) in ((low, (low - 14, low)), (high, (high, high + 7))):
        half = flared(aft, z)[1] + 10
        solids.append(extruded(polygon((aft, -half), (56_000 + z, 0), (aft, half)), "z", start, end))
    for x in (aft, fore):
        edge = [flared(x, z)[1:] for z in (low, high)]
        solids.append(extruded(polygon(*edge, *((-y, z) for y, z in edge[::-1])), "x", x, x + 14))
    solids.append(extruded(polygon((60_900, -700 * TAN), (61_600, 0), (60_900, 700 * TAN)), "z", 5600, 5606))
    return recognised(solids, ship_file())


@cache
def bar_stem(kind="flat", has_tie=False):
    """A flat bar is 170 x 40 mm up to the waterline; above it 150 x 40 mm, and then 100 x 30 mm."""
    side = slab([(x, 15 + (59_960 - x) * TAN, z) for z in (0, 6000) for x in (57_000, 59_960)], (0, 10, 0))
    pieces = ((0, 4000), 170, 20), ((4000, 5000), 150, 20), ((5000, 6000), 100, 15)
    frames = both(slab([(58_500, 15 + 1460 * TAN - inset, z) for z in (0, 6000) for inset in (0, 150)], (10, 0, 0)))
    stem = {
        "flat": [box((60_000 - a, 60_000), (-b, b), z) for z, a, b in pieces],
        "round": [extruded(rounded(59_970, 0, 90, 90, 45), "z", 0, 6000)],
        "plate": [],
    }[kind]
    if kind == "plate":
        side = slab([(x, (59_986 - x) * TAN, z) for z in (0, 6000) for x in (57_000, 59_986)], (0, 14, 0))
    tie = [extruded(polygon((0, 59_000), (0, 59_986), (900, 59_986)), "y", -5, 5)] if has_tie else []
    return recognised([*both(side), *frames, *stem, *tie], ship_file())


def _round_nose(radius, back):
    """From starboard to port: the ends of the sides, and of the arc between them."""
    x, y = 59_600 + radius * SIN, radius * COS
    return [(x - back, -y - back * TAN), (x, -y), (x, y), (x - back, y + back * TAN)]


def _hook(z, thickness, back):
    aft, start, end, other = _round_nose(400, back)
    return extruded(((*aft, 0), (*start, TAN), (*end, 0), (*other, 0)), "z", z, z + thickness)


@cache
def plate_stem(hooks, web_to=0, web=10):
    """Upright, of 400 mm radius and 9 mm up to z = 2 m, 11 mm to 4.2 m and 8 mm above, between 8 mm sides.

    Each hook is its height, its thickness, and how far it reaches past the seam.
    """
    solids = []
    for z, t in (((0, 2000), 9), ((2000, 4200), 11), ((4200, 6000), 8)):
        (_, a, b, _), (_, c, d, _) = _round_nose(400 + t, 0), _round_nose(400, 0)
        solids.append(extruded(((*a, TAN), (*b, 0), (*d, -TAN), (*c, 0)), "z", *z))
    *_, end, aft = _round_nose(400, 2000)
    solids += both(slab([(*at, z) for z in (0, 6000) for at in (end, aft)], (8 * SIN, 8 * COS, 0)))
    x, y = _round_nose(400, 1000)[-1]
    solids += both(slab([(x, y - inset, z) for z in (0, 5990) for inset in (0, 150)], (10, 0, 0)))
    solids.append(_hook(5990, 10, 2000))
    for z, thickness, back in hooks:
        cut_short = ((59_900, -264.6, 0.3780), (59_900, 264.6, 0))
        solids.append(_hook(z, thickness, back) if back else extruded(cut_short, "z", z, z + thickness))
    if web_to:
        section = Section("tee", 250, web, 100, 12).contour()
        solids.append(extruded(placed(section, (60_000, 0), (0, 1), (-1, 0)), "z", 0, web_to))
    return recognised(solids, ship_file())


_BULB = {
    0: 59_500,
    500: 61_200,
    1000: 61_900,
    1500: 62_100,
    2000: 61_900,
    2500: 61_200,
    3000: 60_000,
    4000: 60_000,
    5000: 60_000,
}


@cache
def bulbous_bow(is_sound):
    """The bulb is 2.1 m long and 3 m high. A sound one has 12 mm plating, a platform and a wash plate."""
    z, turn = np.meshgrid(list(_BULB), np.linspace(0, math.pi / 2, 8))
    reach = np.array(list(_BULB.values())) - 56_000
    grid = np.stack([56_000 + reach * np.sin(turn), 1500 * np.cos(turn), z], axis=-1)
    half = (12 if is_sound else 9) / 2 * normals_of(grid)
    solids = both(plate_between(grid - half, grid + half))
    solids += both(slab([(56_100, 1497 - inset, z) for z in (0, 5000) for inset in (0, 150)], (10, 0, 0)))

    def level(column, thickness):
        edge = [(x, y) for x, y, _ in grid[:, column].tolist()]
        height = grid[0, column, 2]
        outline = polygon(*edge[::-1], *((x, -y) for x, y in edge[:-1]))
        return extruded(outline, "z", height - thickness / 2, height + thickness / 2)

    solids += [level(0, 12), level(-1, 12)]
    if is_sound:
        profile = [(height, x) for height, x in _BULB.items() if height <= 3000]
        solids += [level(3, 10), extruded(polygon((0, 58_000), *profile, (3000, 58_000)), "y", -5, 5)]
    return recognised(solids, ship_file())
