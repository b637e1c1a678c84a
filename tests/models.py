"""Builds, recognises and checks models in memory. Lengths are in millimetres, as in the builder."""

import math
import re
import tomllib
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np

from hullcheck.checks.books import check_structure
from hullcheck.extractors.geometry.mesh import Mesh
from hullcheck.extractors.parts import Declared, Part
from hullcheck.extractors.readers.solids import mesh_of
from hullcheck.extractors.recognition import recognise
from hullcheck.structure.ship import ShipFile
from sample_models.hold import build_hold
from sample_models.hold_design import PLAIN
from sample_models.lofts import Loft
from sample_models.sections import Section
from sample_models.shapes import Item, box, extruded, placed, polygon
from sample_models.step_writer import shape_of

SAMPLES = Path(__file__).parent.parent / "sample_models"
SHIP = re.sub(r"\[frames\]\n(.+\n)+\n", "", (SAMPLES / "ship.toml").read_text())
"""The sample ship without its frame table, which would not suit every model."""
FLAT = Section("flat", 120, 10)


@cache
def _mesh(prism):
    return mesh_of(shape_of(prism))


def parts_of(solids):
    parts = []
    for index, each in enumerate(solids):
        name, solid = (each.name, each.solid) if isinstance(each, Item) else ("", each)
        if isinstance(solid, Loft):
            thickness = each.sheet_thickness if isinstance(each, Item) else None
            mesh, declared = Mesh(solid.points / 1000, solid.triangles.copy()), Declared(thickness_mm=thickness)
            parts.append(Part(f"{index}.0", name, mesh, is_sheet=thickness is not None, declared=declared))
            continue
        mesh = _mesh(solid.at_zero())
        for count, body in enumerate(Mesh(mesh.vertices + np.array(solid.origin) / 1000, mesh.faces).bodies()):
            parts.append(Part(f"{index}.{count}", name, body))
    return parts


def ship_file(**tables):
    """`SHIP`, with keys of its tables replaced; None removes a key."""
    content = tomllib.loads(SHIP)
    for name, change in tables.items():
        merged = content.get(name, {}) | change if isinstance(change, dict) else change
        content[name] = {k: v for k, v in merged.items() if v is not None} if isinstance(merged, dict) else merged
    return ShipFile.model_validate(content)


def recognised(solids, ship=None):
    return recognise(parts_of(solids), ship).structure


@cache
def hold(**changes):
    return recognised(hold_items(**changes), ship_file())


def hold_items(**changes):
    return list(build_hold(replace(PLAIN, **changes)).items)


def checked(structure, **tables):
    return check_structure(structure, ship_file(**tables)).results


def run(solids, **tables):
    return checked(recognised(solids, ship_file(**tables)), **tables)


def find(results, clause, at=None, title="", within=0.2):
    """The nearest result of a clause; it must be the only one if no place is given."""
    found = [result for result in results if result.clause == clause and title in result.title]
    if at is None:
        [only] = found
        return only
    nearest = min(found, key=lambda result: math.dist(result.point_m, at))
    assert math.dist(nearest.point_m, at) <= within
    return nearest


def statuses(results, clause, title=""):
    return {result.status for result in results if result.clause == clause and title in result.title}


def with_cuts(items, name, at, *cuts):
    """Cut the part of this name whose contour's box holds a point."""

    def holds(solid):
        corners = np.array([solid.point(u, v, w) for u, v, _ in solid.contour for w in (0, solid.depth)])
        return (corners.min(axis=0) - 1 <= at).all() and (at <= corners.max(axis=0) + 1).all()

    [chosen] = [item for item in items if item.name.rsplit(" ", 1)[0] == name and holds(item.solid)]
    return [replace(item, solid=item.solid.cut_by(*cuts)) if item is chosen else item for item in items]


def ellipse(u, v, length, width, corners=48):
    angles = np.linspace(0, 2 * math.pi, corners, endpoint=False)
    return polygon(
        *zip((u + length / 2 * np.cos(angles)).tolist(), (v + width / 2 * np.sin(angles)).tolist(), strict=True)
    )


def deck_bay(section=FLAT, z=5350, x=(28_000, 32_800), thickness=10, lines=(600, 1200), width=1800, cuts=(), tee=False):
    """A strip of deck on longitudinals, held by walls on all four sides and by a deep beam halfway."""
    middle = sum(x) / 2
    flanged = placed(Section("tee", 572, 10, 120, 12).contour(), (z, middle), (0, 1), (-1, 0))
    return [
        box(x, (0, width), (z, z + thickness)).cut_by(*cuts),
        *(box((end - 5, end + 5), (5, width - 5), (z - 1000, z)) for end in x),
        *(box((x[0] - 5, x[1] + 5), (y - 5, y + 5), (z - 1000, z)) for y in (0, width)),
        extruded(flanged, "y", 5, width - 5) if tee else box((middle - 5, middle + 5), (5, width - 5), (z - 560, z)),
        *(extruded(placed(section.contour(), (y, z), (1, 0), (0, -1)), "x", x[0] + 5, x[1] - 5) for y in lines),
    ]
