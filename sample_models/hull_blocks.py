"""Small blocks with other hull shapes and bulkheads than the hold's. Lengths are in millimetres."""

import math
from itertools import pairwise

import numpy as np
import shapely

from sample_models.block import PLATE, WEB, Block, across, offset, strips
from sample_models.lofts import plate_between, unit
from sample_models.sections import Section, bulb
from sample_models.shapes import SIDES, Model, box, extruded, polygon, rectangle, rounded, to_side

_BULB, _ANGLE, _FLAT = bulb(160, 9, 22, 6), Section("angle", 150, 9, 75, 10), Section("flat", 140, 12)


def build_hopper_and_double_side() -> Model:
    """A bulk carrier's section. Hopper, double side and wing are one tank, through the holes in the stringers."""
    block, half, depth, inner, girder, tank_top = Block(2400, 3), 6000, 7000, 4800, 3600, 1200
    model, low, high, wing = block.model, 2400, 5200, (3000, 6400)
    block.plating([(0, 0), (half, 0), (half, depth), (0, depth)], ["bottom", "side", "deck"])
    block.bulkheads(rectangle(-half, half, 0, depth))
    hold = [(wing[0], depth), wing, (inner, high), (inner, low), (girder, tank_top), (0, tank_top)]
    block.plating(hold, [*["longitudinal_bulkhead"] * 3, "inner_bottom", "inner_bottom"], block.inside)
    for y in (0, girder, -girder):
        solid = box(block.inside, (y - WEB / 2, y + WEB / 2), (0, tank_top))
        model.add_plate("Bottom girder", solid, "bottom_girder", WEB)
    for z in (low, high):
        for side in SIDES:
            holes = (rounded(x + block.bay / 2, side * (inner + half) / 2, 600, 400, 200) for x in block.frames[:-1])
            solid = box(block.inside, (side * inner, side * half), (z - WEB / 2, z + WEB / 2))
            model.add_plate(
                "Stringer", solid.cut_by(*(extruded(each, "z", z - 20, z + 20) for each in holes)), "web", WEB
            )
    for start, end, spacings, section in (
        ((0, 0), (girder, 0), 4, _BULB),
        ((girder, 0), (half, 0), 3, _BULB),
        ((half, 0), (half, low), 3, _ANGLE),
        ((half, low), (half, high), 4, _ANGLE),
        ((half, high), (half, depth), 2, _ANGLE),
        ((half, depth), (wing[0], depth), 4, _FLAT),
        (wing, (inner, high), 3, _ANGLE),
        ((inner, high), (inner, low), 4, _ANGLE),
        ((inner, low), (girder, tank_top), 3, _BULB),
        ((girder, tank_top), (0, tank_top), 4, _ANGLE),
    ):
        block.longitudinals(start, end, spacings, section)
    t = WEB / 2
    hopper = polygon((girder + t, 0), (half, 0), (half, low - t), (inner - t, low - t), (girder + t, tank_top + t))
    wing_web = polygon((inner - 1.5 * t, high + t), (half, high + t), (half, depth), (wing[0], depth), wing)
    block.webs("Floor", "floor", rectangle(t, girder - t, 0, tank_top), rounded(1350, 600, 500, 400, 200))
    block.webs("Hopper web", ("floor", "web"), hopper, rounded(5000, 1000, 800, 800, 400))
    block.webs("Side web", "web", rectangle(inner, half, low + t, high - t), rounded(5400, 3450, 400, 600, 200))
    block.webs("Wing web", "web", wing_web, rounded(5000, 6200, 700, 700, 350))
    hold_area = shapely.Polygon([*hold, (0, depth)]).area
    block.space("hold", (0, 4000), 2 * hold_area)
    for side in SIDES:
        block.space("double bottom", (side * 1350, 600), girder * tank_top)
        block.space("side tank", (side * 5400, 3450), half * depth - hold_area - girder * tank_top)
    return model


def build_hard_chine() -> Model:
    """Two chines and a vee bottom. The section shrinks towards the deck's centreline, so every plate is plane."""
    block, depth, frame = Block(700, 6), 2800.0, Section("flat", 140, 10)
    model, widest = block.model, np.array([(0, 0), (2000, 500), (2700, 1500), (2850, depth), (0, depth)])

    def line(x: float) -> list[tuple[float, float]]:
        return [(y, z) for y, z in ((widest - (0, depth)) * (1 - x / 14_000) + (0, depth)).tolist()]

    for leg, role in enumerate(("bottom", ("bilge", "side"), "side", "deck")):
        inner = np.array([[(x, *point) for point in line(x)[leg : leg + 2]] for x in block.outside])
        outwards = unit(np.cross(inner[0, 1] - inner[0, 0], inner[1, 0] - inner[0, 0]))
        solid = plate_between(inner, inner + PLATE * outwards)
        for side in SIDES:
            model.add_plate("Strake" if leg < 3 else "Deck", solid.on_side(side), role, PLATE)
        for aft, fore in pairwise(block.frames) if leg < 3 else ():
            (a, b), (c, d) = ([np.array((x, *point)) for point in line(x)[leg : leg + 2]] for x in (aft, fore))
            first, second = np.linalg.norm(b - a), np.linalg.norm(d - c)
            middle = (a + b) / 2 + (c + d - a - b) / 2 * (first + 2 * second) / (3 * (first + second))
            height = float(np.linalg.norm(np.cross(c - a, unit(b - a))))
            for side in SIDES:
                model.note("panels", (middle[0], side * middle[1], middle[2]), short_m=height / 1000)
    for x in (0, block.length):
        outline = polygon(*line(x)[:-1], *((-y, z) for y, z in line(x)[-2:0:-1]))
        model.add_plate("Bulkhead", across(x, WEB, outline), "transverse_bulkhead", WEB)
    for x in block.frames[1:-1]:
        # Drawn on past the keel, for the mitre there.
        *legs, beam = strips([(-line(x)[1][0], line(x)[1][1]), *line(x)], -frame.height)[1:]
        for contour in [to_side(leg, side) for leg in legs for side in SIDES]:
            model.add("Frame", across(x, frame.web, contour))
            model.note_part("stiffeners", **frame.facts())
        edge, knee = beam[0][:2], beam[3][:2]
        model.add("Beam", across(x, frame.web, polygon(edge, (-edge[0], edge[1]), (-knee[0], knee[1]), knee)))
        model.note_part("stiffeners", **frame.facts())
    aft_area, fore_area = (2 * shapely.Polygon(line(x)).area for x in (0, block.length))
    block.space("hull", (500, 1800), (aft_area + fore_area + math.sqrt(aft_area * fore_area)) / 3)
    return model


def build_corrugated_bulkhead(in_one_piece: bool = True) -> Model:
    """Upright corrugations 500 deep, halfway along a box."""
    block, half, depth, thickness = Block(3000, 2), 3000, 4000, 9.0
    model = block.model
    block.box_hull(half, depth)
    # Flats of 700, and webs that cross in 300. The sides meet the middle of a flat.
    corners = [
        (2750 + 500 * ((index + turn) % 2), 1000 * index + y - half)
        for index in range(6)
        for turn, y in ((0, 350), (1, 650))
    ]
    middle = [(2750.0, -half), *corners, (2750.0, half)]
    face = offset(middle, -thickness / 2)
    whole = polygon(*face, *offset(middle, thickness / 2)[::-1])
    for contour in [whole] if in_one_piece else strips(face, thickness):
        model.add_plate("Corrugated bulkhead", extruded(contour, "z", 0, depth), "transverse_bulkhead", thickness)
    for x in (1000, 5000):
        model.note("spaces", (x, 0, depth / 2), name="hold", volume_m3=block.bay * 2 * half * depth / 1e9)
    return model
