"""Finds the row that a leaf belongs to, and the leaves near a place."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hullcheck.extractors.geometry.groups import BoxIndex
from hullcheck.extractors.geometry.lines import Polyline
from hullcheck.extractors.geometry.vectors import Floats
from hullcheck.extractors.recognition.bodies import Leaf
from hullcheck.extractors.recognition.spans import Stretch
from hullcheck.extractors.recognition.survey import Survey
from hullcheck.extractors.recognition.webs import Web
from hullcheck.structure.members import Profile
from hullcheck.structure.model import Structure


@dataclass(eq=False)
class Run:
    """A span of a stiffener or a girder."""

    id: str
    stretch: Stretch
    profile: Profile

    @cached_property
    def line(self) -> Polyline:
        return Polyline(self.stretch.points[[0, 2, 1]])

    def frame_near(self, place: Floats) -> tuple[Floats, Floats]:
        beam = self.stretch.beam
        return beam.frame(float(beam.line.locate(beam.plating.chart.to_uv(place[None]))[0][0]))


class MemberIndex:
    def __init__(self, structure: Structure, survey: Survey) -> None:
        self.layout = layout = survey.layout
        self.runs = [Run(identifier, stretch, profile) for stretch, identifier, profile, _ in survey.stretches]
        self.web_of = {leaf: web for web in layout.leaves.webs for leaf in (*web.leaves, *web.flanges)}
        self._runs_of: dict[Web, list[Run]] = defaultdict(list)
        for run in self.runs:
            for piece in run.stretch.pieces:
                self._runs_of[piece.web].append(run)
        self.ids = {leaf: row.id for leaf, row in survey.plates.items()}
        self.ids |= {leaf: row.id for leaf, row in zip(layout.leaves.brackets, structure.brackets, strict=True)}
        attached = {row.part_ids[0]: row.id for row in structure.attachments}
        self.attachments = {
            leaf: attached[leaf.body.part.id] for leaf in layout.leaves.lapped if leaf.body.part.id in attached
        }
        self.leaves = [*self.ids, *(leaf for leaf, web in self.web_of.items() if web in self._runs_of)]
        self._boxes = BoxIndex(np.array([leaf.bounds for leaf in self.leaves]))

    def run_at(self, leaf: Leaf, place: Floats) -> Run | None:
        """The nearest span of which the leaf is the web or a flange."""
        runs = self._runs_of.get(self.web_of[leaf], []) if leaf in self.web_of else []
        if len(runs) < 2:
            return runs[0] if runs else None
        return min(runs, key=lambda run: run.line.distance_to(place))

    def id_at(self, leaf: Leaf, place: Floats) -> str | None:
        run = self.run_at(leaf, place)
        return run.id if run else self.ids.get(leaf)

    def is_flange(self, leaf: Leaf) -> bool:
        return leaf in self.web_of and leaf in self.web_of[leaf].flanges

    def near(self, places: Floats, reach: float) -> list[list[Leaf]]:
        """For each place, the leaves whose boxes come within reach."""
        found: list[list[Leaf]] = [[] for _ in places]
        for place, leaf in sorted(self._boxes.overlapping(np.stack([places - reach, places + reach], axis=1)).tolist()):
            found[place].append(self.leaves[leaf])
        return found
