"""Runs the pipeline on parts held in memory, as if a file had given them."""

from collections import Counter
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np
import pytest

from hullcheck import pipeline
from hullcheck.extractors.geometry.mesh import Mesh
from hullcheck.extractors.readers import Model
from sample_models.hold import build_hold
from sample_models.hold_design import FAULTY, PLAIN
from sample_models.shapes import box
from tests.models import SHIP, parts_of

_FAULTS = "thin_bottom_plate", "weak_longitudinal", "hatch_radius"
SHORT = replace(PLAIN, bays=3, butts=(), deck_openings=(), **{key: getattr(FAULTY, key) for key in _FAULTS})
"""From x = 24 to 31.2 m, with a thin bottom plate to port and a weak longitudinal to starboard."""


@cache
def short_hold():
    return parts_of(build_hold(SHORT).items)


def port_half(items):
    """Cut by the CAD kernel at the centreline."""
    starboard = box((0, 60_000), (-9000, 0), (-1000, 9000))
    kept = []
    for item in items:
        low, high = parts_of([item])[0].mesh.bounds[:, 1]
        if high > 1e-6:
            kept.append(replace(item, solid=item.solid.cut_by(starboard)) if low < -1e-6 else item)
    return parts_of(kept)


def moved(parts, matrix):
    """Each point p goes to matrix @ p."""
    return [replace(part, mesh=Mesh(part.mesh.vertices @ np.array(matrix).T, part.mesh.faces)) for part in parts]


def with_model_keys(keys, ship=SHIP):
    return ship.replace("[model]", f"[model]\n{keys}")


def run(verb, folder, parts, ship=None, out=None, **declared):
    if ship is not None:
        (folder / "ship.toml").write_text(ship, encoding="utf-8")
    model = Model(path=Path("hull.igs"), format="iges", sha256="0", parts=parts, **declared)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(pipeline, "read_model", lambda *_: model)
        path = folder / model.path
        return pipeline.init(path, out) if verb == "init" else getattr(pipeline, verb)(path, None, out)


def verdicts(results):
    return Counter((each.clause, each.title, each.status, round(each.utilisation or 0, 2)) for each in results.results)
