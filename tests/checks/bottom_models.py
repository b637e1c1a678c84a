"""Short lengths of a small ship with a single bottom. Lengths are in millimetres."""

from sample_models.sections import Section
from sample_models.shapes import Item, box, extruded, placed
from tests.models import checked, recognised, ship_file

HALF, DEPTH = 3000, 3600
SHIP = {"rule_length_m": 40.0, "breadth_m": 6.0, "depth_m": 3.6, "draught_m": 2.5}
FLOOR, KEELSON = Section("tee", 400, 8, 100, 10), Section("tee", 600, 9, 120, 12)


def tables(midship=2.4, ship=None, **others):
    return {"ship": SHIP | (ship or {}), "model": {"midship_x_m": float(midship)}, "deck_loads": [], **others}


def built(solids, **changes):
    return recognised(solids, ship_file(**tables(**changes)))


def results(structure, **changes):
    return checked(structure, **tables(**changes))


def room(x, use):
    return [{"name": use, "point_m": [x, 0.4, 2.0], "use": use} | ({"air_pipe_z_m": 4.4} if use == "ballast" else {})]


def box_hull(*bulkheads):
    x = bulkheads[0] - 4, bulkheads[-1] + 4
    return [
        box(x, (-HALF, HALF), (-10, 0)),
        box(x, (-HALF, HALF), (DEPTH, DEPTH + 8)),
        *(box(x, (side * HALF, side * (HALF + 10)), (-10, DEPTH + 8)) for side in (1, -1)),
        *(box((at - 4, at + 4), (-HALF, HALF), (0, DEPTH)) for at in bulkheads),
    ]


def floor(x, section=FLOOR):
    return extruded(placed(section.contour(), (0, x), (0, 1), (1, 0)), "y", -HALF, HALF)


def keelson(y, x, section=KEELSON, z=0, name=""):
    return Item(name, extruded(placed(section.contour(), (y, z), (1, 0), (0, 1)), "x", x[0] + 4, x[1] - 4))
