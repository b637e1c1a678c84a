"""A box-shaped hull of few parts, whose section can be worked out from its rectangles. Lengths are in millimetres."""

from dataclasses import replace
from functools import cache
from types import SimpleNamespace

import numpy as np

from hullcheck.checks.books import check_structure
from hullcheck.extractors.geometry.mesh import Mesh
from hullcheck.extractors.recognition import recognise
from hullcheck.review.run import CheckedRun
from hullcheck.ship_axes import InShipAxes
from hullcheck.structure.axes import Axes
from hullcheck.writeback.annotations import annotations_of
from sample_models.shapes import Item, box
from tests.models import parts_of, ship_file

LENGTH = (28_000, 32_800)


def rectangles(deck=12, port_bottom=14):
    """Name, range of y and range of z."""
    return [
        ("Keel", (-900, 900), (-16, 0)),
        ("Port bottom", (900, 5400), (-port_bottom, 0)),
        ("Starboard bottom", (-5400, -900), (-14, 0)),
        ("Port side", (5400, 5413), (0, 5350)),
        ("Starboard side", (-5413, -5400), (0, 5350)),
        ("Deck", (-5413, 5413), (5350, 5350 + deck)),
        *(("Deck bar", (y - 6, y + 6), (5190, 5350)) for y in (-3600, -1800, 1800, 3600)),
        *(("Bottom bar", (y - 7, y + 7), (0, 200)) for y in (-3000, 3000)),
    ]


def box_hull(section, across=(-5400, 5400)):
    ends = [Item("Bulkhead", box((x, x + 10), across, (0, 5350))) for x in (LENGTH[0], LENGTH[1] - 10)]
    return [*(Item(name, box(LENGTH, y, z)) for name, y, z in section), *ends]


def checked_run(solids, forward="+x", up="+z", shift_m=(0, 0, 0), **tables):
    """As the pipeline makes it. The solids are in the ship's axes, and are moved and then turned into the model's."""
    axes = Axes.of(forward, up)
    matrix = np.array([axes.to_model(axis) for axis in np.eye(3)])
    parts = [
        replace(part, mesh=Mesh((part.mesh.vertices + shift_m) @ matrix, part.mesh.faces)) for part in parts_of(solids)
    ]
    x, y, z = (axes.along(axis, origin + shift_m[axis]) for axis, origin in enumerate((30.0, 0.0, 0.0)))
    placement = {"forward": forward, "up": up, "midship_x_m": x, "centreline_y_m": y, "baseline_z_m": z}
    ship = ship_file(**tables | {"model": placement | tables.get("model", {})}, deck_loads=[])
    turned = InShipAxes(parts, ship)
    found = recognise(turned.parts, turned.ship).structure
    structure, results = turned.to_model(found), turned.to_model(check_structure(found, turned.ship))
    return CheckedRun([SimpleNamespace(parts=parts)], ship, structure, results, {}, annotations_of(structure, results))


@cache
def plain_run():
    return checked_run(box_hull(rectangles()))


def with_results(run, results, **changes):
    found = replace(run.results, results=tuple(results), **changes)
    return replace(run, results=found, annotations=annotations_of(run.structure, found))
