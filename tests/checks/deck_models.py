"""Parts for small models of a deck with hatches. Lengths are in millimetres."""

from sample_models.sections import Section
from sample_models.shapes import Item, box, extruded, placed, polygon, rounded
from tests.models import checked

DECK, TOP, HALF = 5350, 5361, 5400
"""The lower and the upper face of the deck, and the half breadth."""
GIRDER = Section("tee", 600, 10, 160, 14)


def results_of(structure, **tables):
    return checked(structure, **{"deck_loads": [], "hatches": {"cross_deck_length_m": 6.0}} | tables)


def opening(x, y, length, breadth, radius, z=DECK):
    return extruded(rounded(x, y, length, breadth, radius), "z", z - 50, z + 90)


def hull(x, bulkheads=()):
    """A closed box without its deck."""
    return [
        box(x, (-HALF, HALF), (-10, 0)),
        *(box(x, (way * HALF, way * (HALF + 10)), (0, TOP)) for way in (1, -1)),
        *(box((at - 5, at + 5), (-HALF, HALF), (0, DECK)) for at in (x[0] + 5, x[1] - 5, *bulkheads)),
    ]


def deck(x, *cuts, y=(-HALF, HALF), thickness=11, z=DECK, name="Deck"):
    return Item(name, box(x, y, (z, z + thickness)).cut_by(*cuts))


def longitudinal(x, y, section=None, z=DECK):
    return extruded(placed((section or Section("flat", 140, 12)).contour(), (y, z), (1, 0), (0, -1)), "x", *x)


def beam(x, y, section=None, z=DECK):
    return extruded(placed((section or Section("flat", 140, 12)).contour(), (z, x), (0, 1), (-1, 0)), "y", *y)


def wall(axis, along, at, way, z, thickness=11, name="Coaming"):
    """Upright, with one face at `at`."""
    across = at, at + way * thickness
    return Item(name, box(along, across, z) if axis == "x" else box(across, along, z))


def shelf(axis, along, at, way, z, width=150):
    across = at, at + way * width
    return box(along, across, (z, z + 12)) if axis == "x" else box(across, along, (z, z + 12))


def stay(axis, along, at, way, height, foot=350, head=100, z=TOP):
    """A bracket on deck, square to a wall that runs along this axis."""
    corners = (at, z), (at + way * foot, z), (at + way * foot, z + 20), (at + way * head, z + height), (at, z + height)
    if axis == "x":
        return extruded(polygon(*corners), "x", along - 5, along + 5)
    return extruded(polygon(*(corner[::-1] for corner in corners)), "y", along - 5, along + 5)


def tube(x, y, bore, thickness, z):
    outer = bore + 2 * thickness
    inside = extruded(rounded(x, y, bore, bore, bore / 2), "z", z[0] - 9, z[1] + 9)
    return extruded(rounded(x, y, outer, outer, outer / 2), "z", *z).cut_by(inside)


def trunk(x, y, length, breadth, thickness, z, name):
    ends, sides = (x - length / 2 - thickness, x + length / 2 + thickness), (y - breadth / 2, y + breadth / 2)
    return [
        *(wall("x", ends, y + way * breadth / 2, way, z, thickness, name) for way in (1, -1)),
        *(wall("y", sides, x + way * length / 2, way, z, thickness, name) for way in (1, -1)),
    ]
