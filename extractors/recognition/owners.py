"""Tells which row of the structure each leaf went into."""

import math
from dataclasses import dataclass

from hullcheck.extractors.geometry.vectors import Floats
from hullcheck.extractors.recognition.bodies import Leaf
from hullcheck.extractors.recognition.naming import point
from hullcheck.extractors.recognition.survey import Survey
from hullcheck.structure.joints import JointPart
from hullcheck.structure.model import Structure


@dataclass(frozen=True, slots=True)
class Owner:
    kind: JointPart
    rows: list[tuple[list[float], str]]
    """The middle and the id of each row that has a share in the leaf."""
    carries_only_brackets: bool = False
    """The flange of a stiffener, which has no joints of its own."""

    def at(self, place: Floats) -> str:
        if len(self.rows) == 1:
            return self.rows[0][1]
        here = place.tolist()
        return min(self.rows, key=lambda row: math.dist(row[0], here))[1]


def owners_of(structure: Structure, survey: Survey) -> dict[Leaf, Owner]:
    """The flanges of brackets are left out."""
    layout = survey.layout
    owners = {leaf: Owner("plate", [([], row.id)]) for leaf, row in survey.plates.items()}
    stiffener_of = {span.id: stiffener.id for stiffener in structure.stiffeners for span in stiffener.spans}
    for web in layout.leaves.webs:
        spans = survey.on_web.get(web.leaf, [])
        if girders := [(middle.tolist(), span) for middle, span in spans if span not in stiffener_of]:
            owners |= dict.fromkeys(web.leaves, Owner("girder", girders))
            owners |= dict.fromkeys(web.flanges, Owner("flange", girders))
        elif spans:
            rows = [(middle.tolist(), stiffener_of[span]) for middle, span in spans]
            is_one = len({row[1] for row in rows}) == 1
            owners |= dict.fromkeys(web.leaves, Owner("stiffener", rows[:1] if is_one else rows))
            owners |= dict.fromkeys(web.flanges, Owner("stiffener", owners[web.leaf].rows, carries_only_brackets=True))
    brackets = {row.centroid_m: row.id for row in structure.brackets}
    for leaf in layout.leaves.brackets:
        if bracket := brackets.get(point(leaf.centroid)):
            owners[leaf] = Owner("bracket", [([], bracket)])
    by_part = {part: row.id for row in (*structure.attachments, *structure.pillars) for part in row.part_ids}
    others: list[tuple[JointPart, list[Leaf]]] = [
        ("attachment", list(layout.leaves.lapped)),
        ("flange", list(layout.leaves.face_bars)),
        ("pillar", [leaf for post in layout.posts for leaf in post.leaves]),
    ]
    for kind, leaves in others:
        owners |= {leaf: Owner(kind, [([], row)]) for leaf in leaves if (row := by_part.get(leaf.body.part.id))}
    return owners
