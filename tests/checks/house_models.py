"""Houses and bulwarks on a barge of the sample ship's section. Lengths are in millimetres."""

from functools import cache

from sample_models.sections import Section
from sample_models.shapes import QUARTER_TURN, Item, box, extruded, placed, polygon, rounded, to_side
from tests.models import recognised, ship_file

DECK, ROOF, TOP, SIDE = 5360, 7800, 10_200, 5400
ANGLE = Section("angle", 100, 8, 65, 8)


def barge(aft, fore, *deck_cuts):
    return [
        box((aft, fore), (-SIDE, SIDE), (-11, 0)),
        box((aft, fore), (-SIDE, SIDE), (5350, DECK)).cut_by(*deck_cuts),
        *(box((aft, fore), (y * SIDE, y * (SIDE + 10)), (0, DECK)) for y in (1, -1)),
        *(bulkhead(x) for x in (aft + 5, fore - 5)),
    ]


def bulkhead(x):
    return box((x - 5, x + 5), (-SIDE, SIDE), (0, 5350))


def upright(section, at, inwards, z):
    return extruded(placed(section.contour(), at, (inwards[1], inwards[0]), inwards), "z", *z)


def beam(x, y=(-SIDE, SIDE), depth=120):
    return box((x - 5, x + 5), y, (5350 - depth, 5350))


def room(x, y, z, t, name=""):
    """Four walls, whose inner faces are given."""
    ends = [box((at, at + way * t), y, z) for at, way in zip(x, (-1, 1), strict=True)]
    sides = [box((x[0] - t, x[1] + t), (at, at + way * t), z) for at, way in zip(y, (-1, 1), strict=True)]
    return [Item(name, each) for each in ends + sides]


@cache
def short_house():
    """Two tiers. The lower has a casing in it, and its roof overhangs to starboard. Its front is on a bulkhead."""
    lower, upper = (DECK, ROOF), (ROOF + 8, TOP)
    sniped = polygon((DECK + 30, 0), (DECK + 30, 15), (DECK + 230, 100), (ROOF, 100), (ROOF, 0))
    scallop = extruded(rounded(2800, 5350, 70, 70, 35), "x", 25_900, 26_100)
    solids = [
        *barge(24_000, 36_000, box((27_000, 30_000), (-900, 900), (5300, 5400))),
        bulkhead(32_003),
        beam(25_997).cut_by(scallop),
        *room((26_000, 32_000), (-3000, 3000), lower, 6, "lower"),
        box((25_994, 32_006), (-4500, 3006), (ROOF, ROOF + 8)),
        *room((26_950, 30_050), (-950, 950), lower, 5, "casing"),
        *room((28_500, 32_000), (-1500, 1500), upper, 3.5, "upper"),
        box((28_496, 32_004), (-1504, 1504), (TOP, TOP + 6)),
        *(upright(Section("angle", 160, 9, 90, 11), (32_000, y), (-1, 0), lower) for y in (0, 600)),
        upright(Section("flat", 60, 6), (32_000, 1200), (-1, 0), lower),
        extruded(placed(sniped, (0, 32_000), (1, 0), (0, -1)), "y", -605, -595),
        *(upright(ANGLE, (x, 3000), (0, -1), lower) for x in (28_400, 29_000, 29_600)),
        extruded(placed(sniped, (0, 26_000), (1, 0), (0, 1)), "y", -5, 5),
        *(upright(ANGLE, (x, 950), (0, -1), lower) for x in (27_600, 28_200)),
        upright(Section("flat", 40, 5), (28_800, 950), (0, -1), lower),
    ]
    return recognised(solids, ship_file())


def _corner(side, radius):
    x, y, outer = 36_000 - radius, 3000 - radius, radius + 6
    contour = ((radius, 0, 0), (outer, 0, QUARTER_TURN), (0, outer, 0), (0, radius, -QUARTER_TURN))
    return extruded(placed(contour, (x, side * y), (1, 0), (0, side)), "z", DECK, ROOF)


def _port(x, z):
    return box(x, (3000, 3006), z)


def _hole(x, z, length, height, radius):
    return extruded(rounded(z, x, height, length, radius), "y", -6000, 6000)


@cache
def long_house():
    """14 m long, amidships. Its details are mostly sound to port, and faulty to starboard."""
    z = DECK, ROOF
    window, door = _hole(33_000, 6900, 800, 600, 100), _hole(24_000, 6550, 800, 1700, 100)
    solids = [
        *barge(19_000, 39_000),
        box((21_994, 36_006), (-3006, 3006), (ROOF, ROOF + 8)),
        box((21_994, 22_000), (-3000, 3000), z),
        box((36_000, 36_006), (-2850, 2600), z),
        _corner(1, 400),
        _corner(-1, 150),
        _port((21_994, 23_000), z),
        box((23_000, 25_000), (3000, 3009), z).cut_by(door),
        _port((25_000, 35_600), z).cut_by(window, _hole(26_500, 6550, 800, 1700, 100)),
        box((21_994, 24_000), (-3006, -3000), z).cut_by(door),
        box((24_000, 35_850), (-3006, -3000), z).cut_by(door, _hole(33_000, 6900, 800, 600, 0)),
        *(box((x - 4, x + 4), (2920, 3000), z) for x in (23_550, 24_450, 28_000, 30_400, 32_400, 33_600)),
        *(box((32_404, 33_596), (2920, 3000), (at - 4, at + 4)) for at in (6550, 7250)),
        *(box((23_554, 24_446), (2920, 3000), (at - 4, at + 4)) for at in (5650, 7450)),
        *(box((28_004, 30_396), (3000 - h, 3000), (at - 4, at + 4)) for at, h in ((5970, 50), (6580, 78))),
        *(beam(x) for x in (27_000, 27_600, 28_200)),
        box((20_000, 38_000), (2998, 3008), (5050, 5350)),
        box((21_400, 38_000), (-3008, -2998), (5170, 5350)),
        beam(21_997, depth=450),
    ]
    return recognised(solids, ship_file())


@cache
def bridge():
    """A superstructure from side to side. Both sides sweep down ahead of it; aft, one runs into a bulwark."""
    ahead = (DECK, 34_000), (DECK + 30, 34_000), (ROOF, 31_000), (ROOF, 26_000)
    bar = polygon((DECK + 30, 34_000), (DECK + 38, 34_006), (ROOF + 8, 31_006), (ROOF, 31_000))
    starboard = extruded(polygon(*ahead, (DECK + 1000, 24_500), (DECK, 24_500)), "y", -SIDE - 10, -SIDE)
    solids = [
        *barge(21_000, 36_000),
        extruded(polygon(*ahead, (DECK, 26_000)), "y", SIDE, SIDE + 10),
        starboard.cut_by(_hole(31_800, 6000, 300, 300, 150)),
        extruded(bar, "y", SIDE - 90, SIDE + 10),
        box((26_000, 31_000), (-SIDE, SIDE), (ROOF - 8, ROOF)),
        *(box((x, x + 8), (-SIDE, SIDE), (DECK, ROOF - 8)) for x in (26_000, 30_992)),
        box((21_000, 24_500), (-SIDE - 10, -SIDE - 4), (DECK, DECK + 1000)),
    ]
    return recognised(solids, ship_file())


def _stay(x, side, foot=320, t=8, flange=0, flange_foot=40, hole=0):
    y, top = side * SIDE, DECK + 990
    outline = polygon((SIDE, DECK), (SIDE, top), (SIDE - 120, top), (SIDE - foot, DECK))
    plate = extruded(to_side(outline, side), "x", x - t / 2, x + t / 2)
    if hole:
        plate = plate.cut_by(extruded(rounded(y - side * 130, DECK + 300, hole, hole, hole / 2), "x", x - 20, x + 20))
    low, high = ((SIDE - foot + (foot - 120) * rise / 990, DECK + rise) for rise in (flange_foot, 950))
    bar = polygon(low, high, (high[0] - 8, high[1]), (low[0] - 8, low[1]))
    return [plate, *[extruded(to_side(bar, side), "x", x - flange / 2, x + flange / 2)] * bool(flange)]


def _rail(x, side, t):
    return box(x, (side * (SIDE - 140), side * SIDE), (DECK + 990, DECK + 990 + t))


@cache
def bulwarks():
    """To port, one that is welded to the sheer strake. To starboard, two with a slot below and a gangway between."""
    top = DECK + 1000
    outline = (
        (DECK, 24_850, 0),
        (DECK, 31_000, 0),
        (top, 31_000, 0),
        (top, 25_000, 0),
        (DECK + 160, 25_000, QUARTER_TURN),
        (DECK + 10, 24_850, 0),
    )
    solids = [
        *barge(24_000, 36_000),
        extruded(outline, "y", SIDE, SIDE + 7),
        _rail((25_000, 31_000), 1, 10),
        *_stay(25_200, 1, flange=75, hole=100),
        *_stay(26_700, 1, flange=50, hole=180),
        *_stay(28_200, 1, foot=200, t=6, flange=100, flange_foot=0),
        *_stay(30_600, 1),
        *(beam(x) for x in (25_200, 26_700, 28_200)),
        box((25_000, 28_300), (-SIDE - 3.5, -SIDE), (DECK + 150, top)),
        _rail((25_000, 28_300), -1, 4),
        box((25_000, 28_300), (-SIDE - 63.5, -SIDE - 3.5), (DECK + 150, DECK + 158)),
        *(part for x in (25_200, 26_700, 28_200) for part in _stay(x, -1, flange=75)),
        box((29_300, 32_000), (-SIDE - 7, -SIDE), (DECK + 150, top)),
        *(
            upright(Section("angle", 300, t, 75, 8), (x, -SIDE), (0, 1), (DECK, top)).cut_by(
                extruded(rounded(140 - SIDE, DECK + 500, hole, hole, hole / 2), "x", x - 20, x + 20)
            )
            for x, t, hole in ((29_400, 6, 100), (30_600, 8, 180))
        ),
        box((33_000, 36_000), (SIDE, SIDE + 7), (DECK, DECK + 1900)).cut_by(_hole(34_500, DECK + 60, 900, 120, 60)),
    ]
    return recognised(solids, ship_file())


@cache
def inset_bridge():
    """Its sides stand 0.35 m in from the shell. A deckhouse on top of it runs out of the block."""
    z, half = (DECK, ROOF), SIDE - 350
    solids = [
        *barge(24_000, 36_000),
        *room((26_000, 35_000), (-half, half), z, 6),
        box((25_994, 36_000), (-half - 6, half + 6), (ROOF, ROOF + 8)),
        upright(ANGLE, (30_000, half), (0, -1), z),
        box((27_994, 28_000), (-2000, 2000), (ROOF + 8, TOP)),
        *(box((27_994, 36_000), (y * 2000, y * 2006), (ROOF + 8, TOP)) for y in (1, -1)),
        box((27_994, 36_000), (-2006, 2006), (TOP, TOP + 6)),
    ]
    return recognised(solids, ship_file())


@cache
def bulwarks_on_a_bridge():
    solids = [
        *barge(24_000, 36_000),
        *room((26_000, 34_000), (-SIDE, SIDE), (DECK, ROOF), 10),
        box((25_990, 34_010), (-SIDE - 10, SIDE + 10), (ROOF, ROOF + 8)),
        box((26_000, 34_000), (SIDE - 100, SIDE - 94), (ROOF + 8, ROOF + 1008)),
    ]
    return recognised(solids, ship_file())
