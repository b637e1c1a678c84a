"""Recognition: from parts to a Structure, by shape and contact alone."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

from hullcheck.extractors.parts import Part, Progress, no_progress
from hullcheck.extractors.recognition.connections import with_connections
from hullcheck.extractors.recognition.floor_flanges import with_true_flanges
from hullcheck.extractors.recognition.floor_outlines import floor_outlines
from hullcheck.extractors.recognition.joints import seams_and_joints
from hullcheck.extractors.recognition.keels import set_keels_apart
from hullcheck.extractors.recognition.layout import lay_out
from hullcheck.extractors.recognition.overrides import names_members
from hullcheck.extractors.recognition.panels import Patch
from hullcheck.extractors.recognition.spaces import with_spaces
from hullcheck.extractors.recognition.survey import Survey
from hullcheck.extractors.second_core import meanwhile
from hullcheck.structure.model import Structure
from hullcheck.structure.ship import ShipFile


@dataclass(frozen=True)
class Recognition:
    structure: Structure
    patches: dict[tuple[str, str], Patch]
    """By panel id and plate id."""


def recognise(
    parts: list[Part],
    ship: ShipFile | None = None,
    sections_x_m: Sequence[float] = (),
    progress: Progress = no_progress,
) -> Recognition:
    # In order of place, so that nothing depends on the order in the file.
    ordered = sorted(parts, key=lambda part: () if part.fault else tuple(part.mesh.bounds.round(3).ravel().tolist()))
    first_pass = None
    if ship and names_members(list(ship.overrides), ordered):
        first_pass = Survey(lay_out(ordered, ship, progress)).structure(ordered, [], progress)
    layout = lay_out(ordered, ship, progress, first_pass)
    keels = set_keels_apart(layout)
    survey = Survey(layout)
    stations = [*sections_x_m, *(ship.hull_girder.sections_x_m if ship else ())]
    materials = {part.id: part.declared.material for part in ordered if part.declared.material}
    structure = replace(survey.structure(ordered, stations, progress), declared_materials=materials)
    structure = replace(structure, keels=keels, floor_outlines=tuple(floor_outlines(survey)))
    structure = with_true_flanges(structure, survey)
    progress("Measuring joints and brackets", 0, 0)
    with meanwhile(partial(seams_and_joints, structure, survey), len(parts)) as measured_joints:
        structure = with_connections(structure, survey)
        progress("Finding spaces", 0, 0)
        structure = with_spaces(structure, layout, survey.patches)
        seams, joints = measured_joints()
    return Recognition(replace(structure, seams=seams, joints=joints), survey.patches)
