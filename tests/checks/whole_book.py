"""Moves and mirrors models and ship files, and pairs the results of two runs."""

import inspect
import math
import re
import sys
from collections import defaultdict
from dataclasses import replace

import numpy as np

from hullcheck.extractors.geometry.mesh import Mesh
from hullcheck.structure.ship import ShipFile

SAME, MIRROR, STILL = (1, 1, 1), (1, -1, 1), (0, 0, 0)


def moved_parts(parts, signs=SAME, offset=STILL):
    winding = math.prod(signs)
    return [replace(p, mesh=Mesh(p.mesh.vertices * signs + offset, p.mesh.faces[:, ::winding].copy())) for p in parts]


def moved_ship(ship, signs=SAME, offset=STILL):
    def move(key, value):
        if value is None:
            return None
        if key.endswith("point_m"):
            return (np.multiply(value, signs) + offset).tolist()
        if letter := re.search(r"(?:^|_)([xyz])_m$", key):
            axis = "xyz".index(letter[1])
            there = np.multiply(value, signs[axis]) + float(offset[axis])
            return sorted(there.tolist()) if isinstance(value, list) else float(there)
        if isinstance(value, dict):
            return {name: move(name, each) for name, each in value.items()}
        return [move("", each) for each in value] if isinstance(value, list) else value

    return ShipFile.model_validate(move("", ship.model_dump()))


def unmatched(first, second):
    """The results of either run that have no twin in the other: the same verdict, figures and parts.

    A pass may speak for several like members and name any one of them, so its parts are not compared.
    """

    def key(result):
        return result.clause, result.title, result.status, frozenset(() if result.status == "pass" else result.part_ids)

    def are_twins(one, other):
        figures = (one.required, other.required), (one.offered, other.offered)
        return all(
            a == b or (None not in (a, b) and math.isclose(a, b, rel_tol=0.01, abs_tol=1e-3)) for a, b in figures
        )

    waiting, alone = defaultdict(list), []
    first, second = (sorted(each, key=lambda r: (r.required or 0, r.offered or 0)) for each in (first, second))
    for result in second:
        waiting[key(result)].append(result)
    for result in first:
        others = waiting[key(result)]
        twin = next((index for index, other in enumerate(others) if are_twins(result, other)), None)
        if twin is None:
            alone.append(result)
        else:
            del others[twin]
    return alone, [result for results in waiting.values() for result in results]


def worked_formulas(runs):
    """Each formula that these runs used, with the sets of arguments that it was given."""
    functions = {}
    for name, module in list(sys.modules.items()):
        for each in vars(module).values() if name.startswith("hullcheck.checks.") else ():
            if inspect.isfunction(each) and each.__code__.co_name == "worked":
                functions[inspect.getclosurevars(each).nonlocals["quantity"]()] = each
    found = defaultdict(set)
    for run in runs:
        for step in {step for row in (*run.results, *run.information) for step in row.working}:
            if function := functions.get(run.quantities[step.quantity]):
                found[function].add(step.arguments)
    return found
