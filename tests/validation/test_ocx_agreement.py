"""Real structures as nameless STEP solids, recognised from geometry alone, against what their OCX declares.

docs/ocx.md states the method. A part agrees only if every row that holds it is one that its declaration allows:

    plate                 a plate, or a girder's web, of that thickness
    plate as a bracket    a bracket of that thickness (the plate or its panel has the function BRACKET)
    plate as a lug        a collar (the function "PLATING: Lug"); a collar's row has no thickness to compare
    bracket               a bracket of that thickness
    stiffener             a stiffener of that profile
    edge reinforcement    a stiffener of that profile; if it is a flat bar, also a girder's flange of that width and
                          thickness, or an edge ring or face bar, whose rows have no sizes to compare
    pillar                a pillar of that area and wall thickness
"""

import math
import random
from collections import Counter, defaultdict
from xml.etree import ElementTree

import numpy as np
from scipy.spatial import KDTree

from hullcheck.extractors.parts import Declared
from hullcheck.extractors.readers import read_model
from hullcheck.extractors.recognition import recognise
from hullcheck.structure.connections import Attachment, Bracket
from hullcheck.structure.members import Girder, Pillar, Plate, Stiffener
from tests.extractors.ocx_text import centre_of
from tests.validation.nameless_step import StepText

MODELS = ("box.3docx", "TR2-TC8.3docx", "TR2-TC4.3docx")
THICKNESS_MM = 0.3
SIZE_MM = 1.5


def classes_in(path):
    """By part id, the row of the table above."""

    def attribute(element, name):
        return next((text for key, text in element.attrib.items() if key.endswith(name)), "")

    root, classes = ElementTree.parse(path), {}
    panels = {plate: panel for panel in root.iterfind(".//{*}Panel") for plate in panel.iterfind(".//{*}Plate")}
    for tag in ("Plate", "Bracket", "Stiffener", "EdgeReinforcement", "Pillar"):
        for element in root.iterfind(f".//{{*}}{tag}"):
            function = attribute(element, "functionType") or attribute(panels.get(element, element), "functionType")
            variant = {"BRACKET": "Bracket", "PLATING: Lug": "Lug"}.get(function) if tag == "Plate" else None
            classes[f"{path.name}#{attribute(element, 'GUIDRef')}"] = variant or tag
    return classes


def is_same_profile(declared, found):
    sizes = [(declared.height_mm, found.height_mm, SIZE_MM), (declared.flange_width_mm, found.flange_width_mm, SIZE_MM)]
    is_solid_bar = declared.web_thickness_mm == declared.flange_width_mm  # Such as a half round, which has no web.
    if not is_solid_bar:
        sizes.append((declared.web_thickness_mm, found.web_thickness_mm, THICKNESS_MM))
    if declared.flange_thickness_mm and declared.kind != "bulb":  # OCX gives no thickness for a bulb.
        sizes.append((declared.flange_thickness_mm, found.flange_thickness_mm, THICKNESS_MM))
    return declared.kind == found.kind and all(abs(a - b) <= tolerance for a, b, tolerance in sizes)


def is_flange_of(girder, mesh):
    """It lies along the far edge of the web, where the web's own solid reaches down to the plating."""
    foot, corners = np.array(girder.midpoint_m), mesh.vertices[mesh.faces]
    nearest = mesh.distances(np.arange(len(corners)), np.tile(foot, (len(corners), 1))).min()
    return nearest * 1000 > 0.75 * girder.web_height_mm


def agrees(kind, part, row):
    thickness, profile = part.declared.thickness_mm, part.declared.profile
    is_face_flat = kind == "EdgeReinforcement" and profile.kind == "flat"
    if isinstance(row, Girder):
        if is_flange_of(row, part.mesh):
            return (
                is_face_flat
                and abs(row.flange_width_mm - profile.height_mm) <= SIZE_MM
                and abs(row.flange_thickness_mm - profile.web_thickness_mm) <= THICKNESS_MM
            )
        return kind == "Plate" and abs(row.web_thickness_mm - thickness) <= THICKNESS_MM
    if isinstance(row, Plate | Bracket):
        return kind == type(row).__name__ and abs(row.thickness_mm - thickness) <= THICKNESS_MM
    if isinstance(row, Stiffener):
        return kind in ("Stiffener", "EdgeReinforcement") and is_same_profile(profile, row.profile)
    if isinstance(row, Attachment):
        return (kind, row.kind) == ("Lug", "collar") or (is_face_flat and row.kind in ("edge_ring", "face_bar"))
    if isinstance(row, Pillar) and kind == "Pillar":
        wall = profile.web_thickness_mm  # The pillars of these models are all tubes.
        area_cm2 = math.pi * (profile.height_mm - wall) * wall / 100
        return abs(row.area_cm2 / area_cm2 - 1) <= 0.02 and abs((row.wall_thickness_mm or 0) - wall) <= THICKNESS_MM
    return False


def profile_in_words(profile):
    sizes = (profile.height_mm, profile.web_thickness_mm, profile.flange_width_mm, profile.flange_thickness_mm)
    return f"{profile.kind} " + " x ".join(f"{size:g}" for size in sizes if size)


def in_words(row):
    if isinstance(row, Stiffener | Girder):
        detail = profile_in_words(row.profile)
    else:
        names = ("reason", "kind", "thickness_mm", "area_cm2")
        detail = next(getattr(row, name) for name in names if hasattr(row, name))
    return f"{type(row).__name__} ({detail})"


def compare(path, folder):
    """The number of parts, and the names of those that disagree under what was declared and what was found."""
    parts = list(read_model(path).parts)
    random.Random(0).shuffle(parts)
    step = folder / f"{len(parts)}.step"
    step.write_text(str(StepText([part.mesh for part in parts])))
    solids = read_model(step).parts
    assert len(solids) == len(parts)
    assert {(solid.declared, solid.fault) for solid in solids} == {(Declared(), "")}

    rows = defaultdict(list)
    for row in recognise(solids).structure.members:
        for part_id in row.part_ids:
            rows[part_id].append(row)
    places = [[[*centre_of(part.mesh), *part.mesh.bounds.ravel()] for part in each] for each in (solids, parts)]
    distances, twins = KDTree(places[0]).query(places[1])
    assert distances.max() < 1e-4
    assert len(set(twins)) == len(parts)

    classes, disagreements = classes_in(path), defaultdict(list)
    for part, twin in zip(parts, twins, strict=True):
        kind, found = classes[part.id], rows[solids[twin].id]
        wrong = sorted({in_words(row) for row in found if not agrees(kind, part, row)}) if found else ["nothing"]
        if wrong:
            profile = part.declared.profile
            size = profile_in_words(profile) if profile else f"{part.declared.thickness_mm:g} mm"
            disagreements[f"{path.stem}: {kind} {size} -> {', '.join(wrong)}"].append(part.name)
    return len(parts), disagreements


def test_geometry_alone_gives_what_the_ocx_declares(outside_data, tmp_path):
    totals, missed, lines = Counter(), Counter(), []
    for name in MODELS:
        totals[name], disagreements = compare(outside_data / "public" / "ocx" / name, tmp_path)
        missed[name] = sum(map(len, disagreements.values()))
        lines += [f"{len(names):4} {what}; e.g. {min(names)}" for what, names in sorted(disagreements.items())]
    share = 1 - missed.total() / totals.total()
    figures = ", ".join(f"{name} {totals[name] - missed[name]}/{totals[name]}" for name in MODELS)
    report = "\n".join([f"{share:.1%} of {totals.total()} parts agree: {figures}", *lines])
    print(report)
    assert share >= 0.98, report
