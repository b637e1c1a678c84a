"""Blocks with pillars, struts and cantilevers, in the sample ship. Port is sound and starboard faulty."""

from functools import cache

import shapely

from sample_models.sections import Section
from sample_models.shapes import QUARTER_TURN, Item, box, extruded, placed, polygon, rounded
from tests.bracket_models import around, in_frame, knee
from tests.models import recognised, ship_file

HALF, TANK_TOP, TWEEN, DECK = 5400, 1150, 3300, 5350
GIRDER = Section("tee", 400, 10, 300, 14)
THIN_TEE = Section("tee", 200, 5, 200, 6)


def shell(x, decks=(DECK,), ends=(8, 8)):
    """Closed by a bulkhead at each end."""
    solids = [box(x, (-HALF, HALF), z) for z in ((-10, 0), (TANK_TOP - 10, TANK_TOP), *((z, z + 10) for z in decks))]
    solids += [box(x, (side * HALF, side * (HALF + 10)), (-10, DECK + 10)) for side in (1, -1)]
    return solids + [
        box((end, end + t * way), (-HALF, HALF), (0, DECK)) for end, t, way in zip(x, ends, (-1, 1), strict=True)
    ]


def tube(x, y, z, outer, wall):
    bore = extruded(rounded(x, y, outer - 2 * wall, outer - 2 * wall, outer / 2 - wall), "z", z[0] - 20, z[1] + 20)
    return extruded(rounded(x, y, outer, outer, outer / 2), "z", *z).cut_by(bore)


def h_section(u, v, size=200, web=10, flange=12):
    half = (-size / 2, -size / 2), (size / 2, -size / 2), (size / 2, flange - size / 2), (web / 2, flange - size / 2)
    half += (web / 2, size / 2 - flange), (size / 2, size / 2 - flange)
    return placed(polygon(*half, *((-a, -b) for a, b in half)), (u, v), (1, 0), (0, 1))


def upright(section, x, y, z, towards):
    """A stiffener or a web frame, with its web pointing this way in plan."""
    return extruded(placed(section.contour(), (x, y), (towards[1], -towards[0]), towards), "z", *z)


def athwart(section, x, y, z):
    return extruded(placed(section.contour(), (z, x), (0, 1), (-1, 0)), "y", *y)


def fore_and_aft(section, x, y, z):
    return extruded(placed(section.contour(), (y, z), (1, 0), (0, -1)), "x", *x)


@cache
def two_decks():
    """Under each deck, two girders 3.6 m apart run over three bays of 3 m."""
    x, low, high = (25_200, 34_200), (TANK_TOP, TWEEN - 400), (TWEEN + 10, DECK - 400)
    solids = shell(x, (TWEEN, DECK))
    solids += [fore_and_aft(GIRDER, x, y, z) for y in (1800, -1800) for z in (TWEEN, DECK)]
    solids += [box(around(28_200, 300), around(1800, 300), (TANK_TOP, TANK_TOP + 16))]
    solids += [extruded(rounded(28_200, -1800, 190, 190, 95), "z", TANK_TOP, TANK_TOP + 8)]
    solids += [Item("Stout", tube(28_200, 1800, (TANK_TOP + 16, low[1]), 200, 14)), tube(28_200, 1800, high, 120, 12)]
    solids += [tube(28_200, -1800, (TANK_TOP + 8, low[1]), 160, 4), tube(28_200, -1800, high, 140, 10)]
    solids += [extruded(h_section(31_200, 1800), "z", *low), tube(32_200, 1800, high, 120, 12)]
    for z, up in zip(low, (1, -1), strict=True):
        outline = placed(knee(200), (z, 31_300), (0, 1), (up, 0))
        solids.append(extruded(outline, "y", *around(1894, 12)))
    solids.append(upright(THIN_TEE, 31_200, -1950, low, (0, 1)))
    solids += [upright(GIRDER, 31_200, side * HALF, (TANK_TOP, TWEEN), (0, -side)) for side in (1, -1)]
    solids.append(athwart(Section("tee", 360, 8, 100, 10), 31_200, (1805, HALF - 400), TWEEN))
    for y, section in ((1950, Section("tee", 200, 12, 150, 16)), (-1950, Section("flat", 60, 6))):
        solids += [upright(section, x[0], y, z, (1, 0)) for z in ((TANK_TOP, TWEEN), (TWEEN + 10, DECK))]
    return recognised(solids, ship_file())


@cache
def pillar_bulkheads():
    """Stretches of centreline bulkhead under beams: flat of 8 and 6 mm, then corrugated 200 and 120 deep."""
    solids, z = shell((22_000, 38_000)), (TANK_TOP, DECK)
    beams = []
    for start, t in ((23_000, 8), (26_000, 6)):
        solids.append(box((start, start + 1800), around(0, t), z))
        for x in (start + 600, start + 1200):
            solids.append(upright(Section("angle", 150, 10, 90, 10), x, t / 2, (TANK_TOP, DECK - 150), (0, 1)))
            beams.append(x)
    for start, depth in ((29_000, 200), (34_000, 120)):
        line = [(start + 600 * step + run, depth * (step % 2 - 0.5)) for step in range(4) for run in (0, 500)]
        solids.append(extruded(polygon(*_thickened(line, 8)), "z", *z))
        beams += [start + 850, start + 1450]
    solids += [athwart(Section("flat", 150, 10), x, (-HALF, HALF), DECK) for x in beams]
    return recognised(solids, ship_file())


def _thickened(line, thickness):
    strip = shapely.LineString(line).buffer(thickness / 2, cap_style="flat", join_style="mitre")
    return shapely.orient_polygons(strip).exterior.coords[:-1]


@cache
def tied_frames():
    """Web frames 2.4 m apart, tied from side to side: at 0.45 of their span, and the last at 0.7."""
    solids, z, face = shell((24_000, 36_000)), TANK_TOP + 1890, HALF - 400
    frames = 26_400, 28_800, 31_200, 33_600
    solids += [upright(GIRDER, x, -HALF, (TANK_TOP, DECK), (0, 1)) for x in frames]
    solids += [box(around(x, 10), (face + 14, HALF), (TANK_TOP, DECK)) for x in frames]
    solids += [box(around(x, 300), (face, face + 14), (TANK_TOP, DECK)) for x in frames]
    solids.append(extruded(h_section(z, 26_400, 280, 12, 16), "y", -face, face))
    solids += [box(around(28_800, 10), (-face, face), around(z, 256))]
    solids += [box(around(28_800, 280), (-face, face), around(z + way * 136, 16)) for way in (1, -1)]
    for x, level, ends in ((31_200, z, face), (33_600, TANK_TOP + 2940, face), (30_000, z, HALF)):
        bore = extruded(rounded(level, x, 84, 84, 42), "y", -HALF - 20, HALF + 20)
        solids.append(extruded(rounded(level, x, 100, 100, 50), "y", -ends, ends).cut_by(bore))
    return recognised(solids, ship_file())


@cache
def double_side():
    """A strut joins a frame of the side to a stiffener of the inner side, 1.4 m away."""
    x, z, flat = (28_200, 31_800), (TANK_TOP, DECK), Section("flat", 200, 10)
    solids = [*shell(x), box(x, (3990, 4000), z), box(x, (-4000, -3990), z)]
    for at in range(28_800, 31_800, 600):
        solids += [upright(flat, at, HALF, z, (0, -1)), upright(flat, at, 4000, z, (0, 1))]
    angle = placed(Section("angle", 100, 10, 100, 10).contour(), (3200, 30_010), (0, 1), (1, 0))
    return recognised([*solids, extruded(angle, "y", 4040, HALF - 40)], ship_file())


@cache
def panting_beams():
    """Frames every 0.6 m under a stringer. An angle is lapped on every other frame, beneath that stringer."""
    x, z = (28_200, 31_800), 3000
    solids = shell(x)
    for side in (1, -1):
        solids.append(extruded(placed(GIRDER.contour(), (side * HALF, z), (0, 1), (-side, 0)), "x", *x))
        for at in range(28_800, 31_800, 600):
            solids.append(upright(Section("flat", 140, 10), at, side * HALF, (TANK_TOP, DECK), (0, -side)))
    for at in (29_400, 30_600):
        angle = placed(Section("angle", 120, 10, 120, 10).contour(), (z - 130, at + 10), (0, 1), (1, 0))
        solids.append(extruded(angle, "y", 20 - HALF, HALF - 20))
    return recognised(solids, ship_file())


def _tapered_cantilever(x):
    return [
        box(around(x, 14), (HALF - 800, HALF), (TANK_TOP, DECK)),
        box(around(x, 300), (HALF - 820, HALF - 800), (TANK_TOP, DECK - 920)),
        in_frame(polygon((0, 0), (0, 400), (1591, 900), (1591, 0)), around(x, 14), 3009, DECK),
        in_frame(polygon((0, 400), (0, 421), (1571, 915), (1571, 894)), around(x, 300), 3009, DECK),
    ]


def _rounded_cantilever(x):
    """Beam and frame are 600 deep, and their flange turns on a radius of 500."""
    foot, turn = DECK - TANK_TOP, QUARTER_TURN
    edge = (0, 600, 0), (1291, 600, turn), (1791, 1100, 0), (1791, foot, 0)
    face = (1771, foot, 0), (1771, 1100, -turn), (1291, 620, 0), (0, 620, 0)
    web = (*edge, (2391, foot, 0), (2391, 0, 0), (0, 0, 0))
    return [in_frame(web, around(x, 14), 3009, DECK), in_frame((*edge, *face), around(x, 300), 3009, DECK)]


@cache
def cantilevers():
    """Beams every 2.4 m reach 2.4 m to a hatch 6 m wide. To port, three taper and the last is rounded."""
    x, hatch, beams = (21_600, 38_400), (24_000, 36_000), (26_400, 28_800, 31_200, 33_600)
    solids = [*shell(x, ()), box(x, (-HALF, HALF), (DECK, DECK + 12)).cut_by(box(hatch, (-3000, 3000), (0, 6000)))]
    for side in (1, -1):
        solids.append(fore_and_aft(Section("tee", 360, 8, 100, 10), x, side * 3005, DECK))
        solids += [fore_and_aft(Section("flat", 120, 10), x, side * y, DECK) for y in (3800, 4600)]
    for at in beams:
        solids += _rounded_cantilever(at) if at == beams[-1] else _tapered_cantilever(at)
        solids.append(upright(Section("tee", 512, 6, 120, 12), at, -HALF, (TANK_TOP, DECK), (0, 1)))
        solids.append(athwart(Section("tee", 512, 6, 120, 12), at, (512 - HALF, -3009), DECK))
    solids.append(box((26_407, 26_507), (HALF - 750, HALF - 50), around(DECK - 450, 10)))
    return recognised(solids, ship_file())
