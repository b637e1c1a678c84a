"""Small blocks of a bottom 7.2 m wide, with an inner bottom at 1 m. The ship has L0 = 60 m, and amidships at 30 m."""

from sample_models.shapes import box, extruded, polygon, rounded
from tests.models import checked, recognised, ship_file

HALF, TOP = 3600, 1000
SHIP = {"breadth_m": 7.2}


def built(solids):
    return recognised(solids, ship_file(ship=SHIP, deck_loads=[]))


def results(structure, midship=30.0, spacing=None, ship=None, **tables):
    if spacing:
        tables["frames"] = {"zero_x_m": 0.0, "spacings": [{"from_frame": 0, "spacing_mm": spacing}]}
    heights = {plate.centroid_m[2] for plate in structure.plates if plate.role == "inner_bottom"}
    tables["deck_loads"] = [{"z_m": z, "load_t_m2": 1.0} for z in sorted(heights)]
    return checked(structure, ship=SHIP | (ship or {}), model={"midship_x_m": midship}, **tables)


def shell(x, holes=()):
    return [
        box(x, (-HALF, HALF), (-12, 0)).cut_by(*holes),
        *(box(x, (side * HALF, side * (HALF + 10)), (0, 5350)) for side in (1, -1)),
    ]


def top(x, y=(-HALF, HALF), z=TOP, t=10):
    return box(x, y, (z, z + t))


def girder(x, y, z=TOP, t=10):
    return box(x, (y - t / 2, y + t / 2), (0, z))


def floor(x, girders=(), z=TOP, t=10, cuts=()):
    """In pieces between the girders."""
    edges = [-HALF, *(y + step for y in girders for step in (-5, 5)), HALF]
    return [box((x - t / 2, x + t / 2), y, (0, z)).cut_by(*cuts) for y in zip(edges[::2], edges[1::2], strict=True)]


def hole_in_floor(x, y, size=400):
    return extruded(rounded(y, 500, size, size, size / 2), "x", x - 30, x + 30)


def hole_in_plating(x, y, z, size=400):
    return extruded(rounded(x, y, size, size, size / 2), "z", z - 30, z + 200)


def bracket_plate(x, y, width, t=10, flange=90):
    """From the face at y; a negative width is to starboard."""
    plate = box((x - t / 2, x + t / 2), (y, y + width), (0, TOP))
    edge = y + width, y + width + (10 if width > 0 else -10)
    return [plate, *([box((x - flange / 2, x + flange / 2), edge, (150, TOP - 150))] if flange else [])]


def knee(x, y, z, width, height, t=10):
    """Athwartships, with its corner at (y, z)."""
    across, up = (20 if each > 0 else -20 for each in (width, height))
    corners = (y, z), (y + width, z), (y + width, z + up), (y + across, z + height), (y, z + height)
    return extruded(polygon(*corners), "x", x - t / 2, x + t / 2)


def floor_bar(x, y):
    return box((x + 5, x + 105), (y - 5, y + 5), (150, TOP - 150))


def longitudinals(x, lines):
    return [box(x, (y - 5, y + 5), z) for y in lines for z in ((0, 120), (TOP - 120, TOP))]
