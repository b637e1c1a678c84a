"""Small models with sound and faulty brackets and member ends. Lengths are in millimetres."""

import math
from functools import cache

from sample_models.sections import Section
from sample_models.shapes import Item, Prism, box, extruded, placed, polygon, rectangle, rounded
from tests.models import recognised, ship_file

DECK = 5350
ANGLE, FLAT, TEE = Section("angle", 150, 9, 75, 10), Section("flat", 140, 12), Section("tee", 150, 8, 90, 10)


def knee(a, b=None, nose=15, lap=0, hollow=0.0):
    """Its corner is at zero. It reaches `a` along u, `b` along v, and `lap` the other way along v."""
    b = b or a
    return (0, -lap, 0), (a, -lap, 0), (a, nose, hollow), (nose, b, 0), (0, b, 0)


def in_frame(contour, x, y, z, way=1, up=-1):
    """A plate between two values of x. The contour's u runs across the ship from y, and its v down from z."""
    return extruded(placed(contour, (y, z), (way, 0), (0, up)), "x", *x)


def lengthwise(contour, y, x, z, way=1):
    return extruded(placed(contour, (z, x), (0, way), (-1, 0)), "y", *y)


def around(middle, thickness):
    return middle - thickness / 2, middle + thickness / 2


def strip(start, end, thickness, hollow=0.0):
    """A flange on the free edge of a knee, from one point to the other."""
    (u0, v0), (u1, v1) = start, end
    length, half = math.dist(start, end), 2 * math.atan(-hollow)
    heading = math.atan2((u0 - u1) / length, (v1 - v0) / length)
    first, last = (
        (thickness * math.cos(heading + turn), thickness * math.sin(heading + turn)) for turn in (half, -half)
    )
    return (u0, v0, hollow), (u1, v1, 0), (u1 + last[0], v1 + last[1], -hollow), (u0 + first[0], v0 + first[1], 0)


def tapered(width, length, nose, taper):
    """The plan of a flange that starts at zero and runs along v."""
    half = [(nose / 2, 0), (width / 2, taper), (width / 2, length - taper), (nose / 2, length)]
    return polygon(*half, *((-u, v) for u, v in half[::-1]))


def _sloping_flange(x, start, end, plan):
    """A flat of 8 mm on a straight free edge between two points (y, z)."""
    length = math.dist(start, end)
    dy, dz = (end[0] - start[0]) / length, (end[1] - start[1]) / length
    return Prism(plan, 8, (x, *start), ((1, 0, 0), (0, dy, dz), (0, -dz, dy)))


def _walled_deck(x, width, thickness):
    return [
        box(x, (0, width), (DECK, DECK + thickness)),
        *(box(around(end, 10), (5, width - 5), (DECK - 2000, DECK)) for end in x),
        *(box((x[0] - 5, x[1] + 5), around(y, 10), (DECK - 2000, DECK)) for y in (0, width)),
    ]


BEAMS = {
    name: 28_600 + 600 * place
    for place, name in enumerate(
        [
            "sound",
            "small",
            "bare",
            "flanged",
            "narrow",
            "lapped",
            "loose",
            "wide_arc",
            "tight_arc",
            "steep",
            "sniped",
            "blunt",
            "pointed",
            "tapered",
            "stubby",
        ]
    )
}


@cache
def beam_ends():
    """Deck beams of 3 m on 15 mm plating. Each is welded at y = 3000, and shows its detail at y = 0."""
    solids, under = _walled_deck((28_000, max(BEAMS.values()) + 600), 3000, 15), DECK - 150

    def beam(name, section=ANGLE, gap=0, cut=None):
        x = BEAMS[name]
        bar = extruded(placed(section.contour(), (DECK, x), (0, 1), (-1, 0)), "y", 5 + gap, 2995)
        solids.append(bar.cut_by(in_frame(cut, around(x, 200), 5 + gap, DECK)) if cut else bar)

    def bracket(name, contour, t=9, gap=0, section=ANGLE, aside=0):
        beam(name, section, gap)
        solids.append(Item(name, in_frame(contour, around(BEAMS[name] + aside, t), 5, under)))

    bracket("sound", knee(400), t=11)
    bracket("small", knee(150), t=5)
    bracket("bare", knee(500), t=8)
    for name, plan in (("flanged", tapered(60, 560, 20, 70)), ("narrow", rectangle(-20, 20, 0, 560))):
        bracket(name, knee(500), t=8)
        solids.append(_sloping_flange(BEAMS[name], (465, under - 55), (60, under - 460), plan))
    bracket("lapped", knee(400, lap=100), gap=20, aside=-9)
    bracket("loose", knee(200, 70), t=5, gap=70)
    for name, arm in (("wide_arc", 600), ("tight_arc", 160)):
        hollow = -0.25
        bracket(name, ((0, 0, 0), (arm, 0, hollow), (0, arm, 0)), section=TEE)
        solids.append(in_frame(strip((arm, 0), (0, arm), 8, hollow), around(BEAMS[name], 60), 5, under))
    bracket("steep", polygon((0, 0), (300, 0), (0, 520)), section=TEE)
    solids.append(in_frame(strip((300, 0), (0, 520), 8), around(BEAMS["steep"], 60), 5, under))
    for name, gap, nose, length in (("sniped", 20, 15, 220), ("blunt", 35, 40, 100), ("pointed", 28, 4, 220)):
        beam(name, FLAT, gap, polygon((-10, nose), (0, nose), (length, 140), (length, 200), (-10, 200)))
    for name, nose, taper in (("tapered", 30, 140), ("stubby", 50, 40)):
        x = BEAMS[name]
        solids.append(box(around(x, 8), (5, 2995), (DECK - 140, DECK)))
        solids.append(extruded(placed(tapered(90, 2930, nose, taper), (x, 35), (1, 0), (0, 1)), "z", under, under + 10))
    return recognised(solids, ship_file())


@cache
def cut_longitudinals():
    """Four that stop 20 mm short of a wall at x = 30.4 m: on sound, offset, shallow and one-sided brackets."""
    solids, under = _walled_deck((28_000, 32_800), 3000, 10), DECK - 140
    solids.append(box(around(30_400, 10), (5, 2995), (DECK - 2000, DECK)))
    for y, depth, t, shift in ((600, 300, 10, 0), (1200, 300, 10, 7), (1800, 100, 8, 0), (2400, 300, 10, None)):
        for way, end in ((-1, 28_005), (1, 32_795)):
            solids.append(extruded(placed(FLAT.contour(), (y, DECK), (1, 0), (0, -1)), "x", 30_400 + 25 * way, end))
            if way < 0 or shift is not None:
                faces = around(y + (shift * way / 2 if shift else 0), t)
                solids.append(Item("knee", lengthwise(knee(300, depth), faces, 30_400 + 5 * way, under, way)))
    return recognised(solids, ship_file())


HALF, FRAMES = 3000, (26_400, 28_800, 31_200, 33_600)


@cache
def ring_frames():
    """Four web frames with their deck transverses, 500 mm deep, under longitudinals at y = -1500, 0 and 1500."""
    x, heel, edge = (24_000, 36_000), DECK - 150, DECK - 500
    solids = [box(x, (-HALF, HALF), z) for z in ((-10, 0), (DECK, DECK + 12))]
    solids += [box(x, (side * HALF, side * (HALF + 12)), (-10, DECK + 12)) for side in (1, -1)]
    solids += [box(faces, (-HALF, HALF), (0, DECK)) for faces in ((24_000, 24_010), (35_990, 36_000))]
    lines = {-1500: ANGLE, 0: TEE, 1500: ANGLE}
    solids += [extruded(placed(s.contour(), (y, DECK), (1, 0), (0, -1)), "x", 24_010, 35_990) for y, s in lines.items()]
    for at, web, width, flange in zip(FRAMES, (12, 6, 10, 10), (200, 420, 200, 200), (14, 20, 14, 14), strict=True):
        inner = HALF - 500 - flange
        slots = (in_frame(s.slot(), around(at, 40), y, DECK) for y, s in lines.items())
        solids.append(box(around(at, web), (-inner, inner), (edge, DECK)).cut_by(*slots))
        solids.append(box(around(at, width), (-inner, inner), (edge - flange, edge)))
        for side in (1, -1):
            solids.append(box(around(at, web), (side * (HALF - 500), side * HALF), (0, DECK)))
            solids.append(box(around(at, width), (side * inner, side * (HALF - 500)), (0, DECK)))
    first, second, third, fourth = FRAMES
    solids.append(box((first + 6, first + 100), (HALF - 500, HALF), (edge - 14, edge)))  # In line with the flange.
    for at, face, t in ((first, 6, 10), (second, 3, 4)):
        solids.append(box((at - face - t, at - face), (4, 160), (DECK - 125, DECK - 25)))

    def tripping(at, y, t, base, height=350, top=90):
        outline = polygon((0, 0), (base, 0), (base, 15), (top, height), (0, height))
        solids.append(lengthwise(outline, around(y, t), at, heel))

    tripping(first + 6, 1500, 12, 300)
    tripping(first + 6, -1500, 5, 150, top=20)
    tripping(second + 3, 1500, 10, 400)
    solids.append(lengthwise(placed(knee(150), (0, 0), (1, 0), (0, -1)), around(1500, 10), second - 3, edge, -1))
    tripping(second + 3, -1500, 10, 400, height=280, top=20)
    tripping(third + 5, 1500, 10, 300)
    inner, under = HALF - 514, edge - 14
    solids.append(in_frame(knee(800, hollow=-0.2), around(third, 10), inner, under, -1))
    solids.append(in_frame(strip((800, 15), (15, 800), 12, -0.2), around(third, 120), inner, under, -1))
    solids.append(in_frame(knee(200, lap=150), around(third - 8, 6), -inner, under))
    for side in (1, -1):
        solids.append(Item("long", in_frame(knee(1300), around(fourth, 10), side * inner, under, -side)))
        solids.append(in_frame(strip((1250, 65), (65, 1250), 12), around(fourth, 100), side * inner, under, -side))
    solids.append(in_frame(strip((1080, 60), (60, 1080), 10), (fourth + 5, fourth + 85), inner, under, -1))
    return recognised(solids, ship_file())


@cache
def girder_ends():
    """Deck girders that are cut at a bulkhead or lapped, and a lower deck's beam between two web frames."""
    x, y = (27_000, 36_000), (-HALF, HALF)
    solids = [box(x, y, z) for z in ((-10, 0), (DECK, DECK + 10))]
    solids += [box(x, (side * HALF, side * (HALF + 10)), (-10, DECK + 10)) for side in (1, -1)]
    solids += [box(around(at, 10), y, (0, DECK)) for at in (27_005, 31_500, 35_995)]

    def girder(name, at, ends, depth):
        section = placed(Section("tee", depth, 10, 200, 14).contour(), (at, DECK), (1, 0), (0, -1))
        solids.append(Item(name, extruded(section, "x", *ends)))

    aft, fore = (27_010, 31_495), (31_505, 35_990)
    girder("deep", 1500, aft, 714)
    girder("shallow", 1500, fore, 414)
    girder("even", 0, aft, 414)
    girder("other", 0, fore, 414)
    solids.append(lengthwise(knee(1500), around(0, 10), aft[0], DECK - 414))
    solids.append(in_frame(polygon((0, 0), (250, 0), (250, 15), (60, 400), (0, 400)), around(27_700, 10), 5, DECK))
    for outer, depth, way in ((aft[0], 714, 1), (fore[1], 414, -1)):
        solids.append(lengthwise(knee(300), around(1500, 10), outer, DECK - depth, way))
    lapped = ((aft[0], 29_100), -1505), ((28_900, aft[1]), -1495)
    solids += [box(ends, around(at, 10), (DECK - 400, DECK)) for ends, at in lapped]
    solids.append(box(aft, around(-1500, 200), (DECK - 414, DECK - 400)))
    solids.append(box(fore, y, (2700, 2708)))
    for side in (1, -1):
        section = placed(Section("tee", 514, 10, 200, 14).contour(), (33_750, side * HALF), (1, 0), (0, -side))
        solids += [extruded(section, "z", *z) for z in ((0, 2700), (2708, DECK))]
    section = placed(Section("tee", 414, 10, 200, 14).contour(), (2700, 33_750), (0, 1), (-1, 0))
    solids.append(Item("beam", extruded(section, "y", 514 - HALF, HALF - 514)))
    return recognised(solids, ship_file())


@cache
def double_bottom_and_pillars():
    """Bracket plates on a centre girder, two pillars, and a frame with a lapped knee at its head."""
    x, top = (28_000, 32_000), 1010
    solids = [box(x, (-HALF, HALF), z) for z in ((-10, 0), (1000, top), (DECK, DECK + 10))]
    solids += [box(x, (side * HALF, side * (HALF + 10)), (-10, DECK + 10)) for side in (1, -1)]
    solids += [box(x, (-5, 5), (0, 1000)), *(box(around(29_000, 9), (5 * s, 780 * s), (0, 1000)) for s in (1, -1))]
    solids.append(box(around(29_000, 90), (780, 790), (30, 970)))
    solids.append(box(around(31_000, 9), (5, HALF), (0, 1000)))
    for y, heel in ((1500, top + 14), (-1500, top)):
        bore = extruded(rounded(30_000, y, 140, 140, 70), "z", 900, DECK + 20)
        solids.append(extruded(rounded(30_000, y, 160, 160, 80), "z", heel, DECK).cut_by(bore))
    solids.append(box(around(30_000, 260), around(1500, 260), (top, top + 14)))
    solids += [in_frame(knee(200, 300), around(30_000, 10), -1500 + 80 * way, top, way, 1) for way in (1, -1)]
    solids.append(box((28_600, 28_612), (HALF - 150, HALF), (top, DECK)))
    solids.append(box((28_600, 28_612), (-HALF, HALF - 170), (DECK - 150, DECK)))
    outline = polygon((-130, -130), (300, -130), (300, 15), (15, 300), (-130, 300))
    solids.append(in_frame(outline, (28_591, 28_600), HALF - 150, DECK - 150, -1))
    return recognised(solids, ship_file())
