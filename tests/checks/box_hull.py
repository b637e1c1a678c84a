"""A whole hull of the sample ship's size, as a box of bare plates from x = -1 to 60 m. Lengths are in millimetres."""

from functools import cache

from sample_models.shapes import box
from tests.models import checked, recognised, ship_file

HALF, DEPTH = 5400, 5350
PARTICULARS = {"load_line_length_m": 60.0}
ENGINE_ROOM = {"point_m": [8, 0, 2], "use": "machinery"}


def shell(x=(-1000, 60_000), ends=(True, True), hatches=(), depth=DEPTH):
    plates = [box(x, (-HALF, HALF), (-11, 0)), box(x, (-HALF, HALF), (depth, depth + 11)).cut_by(*hatches)]
    plates += [box(x, (y, y + 10), (0, depth)) for y in (-HALF - 10, HALF)]
    return plates + [wall(end, z=(0, depth)) for end, is_closed in zip(x, ends, strict=True) if is_closed]


def wall(x, z=(0, DEPTH), y=(-HALF, HALF)):
    return box((x - 5, x + 5), y, z)


def flat(x, z, y=(-HALF, HALF), thickness=10):
    return box((x[0] - 5, x[1] + 5), y, (z, z + thickness))


def hole(x, y, z):
    return box((x - 50, x + 50), y, z)


@cache
def built(*solids):
    return recognised(solids, ship_file(deck_loads=[]))


def results_of(solids, ship=None, **tables):
    return checked(built(*solids), **{"deck_loads": [], "ship": PARTICULARS | (ship or {})} | tables)


def tank(x, use, z=2.0, y=0.5, **keys):
    return {"point_m": [x, y, z], "use": use, "air_pipe_z_m": 6.5, **keys}
