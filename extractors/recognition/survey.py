"""The second half of recognition: divides the layout into panels and spans, and writes every row."""

import math
from collections import defaultdict
from collections.abc import Iterator
from functools import partial

import numpy as np
import shapely

from hullcheck.extractors.geometry.vectors import Floats, positive
from hullcheck.extractors.parts import Part, Progress
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.beam_rows import girder_row, span_row, stiffener_rows
from hullcheck.extractors.recognition.beams import Beam
from hullcheck.extractors.recognition.bodies import Leaf
from hullcheck.extractors.recognition.corrugations import corrugation_rows
from hullcheck.extractors.recognition.cutouts import Cutout
from hullcheck.extractors.recognition.declarations import contradictions
from hullcheck.extractors.recognition.details import attachment_rows, bracket_rows, outfit_rows, unrecognised_rows
from hullcheck.extractors.recognition.fields import Fields
from hullcheck.extractors.recognition.frame_feet import parted_from_floors
from hullcheck.extractors.recognition.framing import Framing, Neighbours
from hullcheck.extractors.recognition.hull_sections import Longitudinal, SectionCutter, runs_fore_and_aft
from hullcheck.extractors.recognition.layout import Layout
from hullcheck.extractors.recognition.naming import Ids, made_of, millimetres, point, two_points
from hullcheck.extractors.recognition.openings import OpeningRows
from hullcheck.extractors.recognition.overrides import overruled
from hullcheck.extractors.recognition.panels import Patch, panels_of
from hullcheck.extractors.recognition.pillars import pillar_row
from hullcheck.extractors.recognition.plate_shapes import plate_shape
from hullcheck.extractors.recognition.sky import Sky
from hullcheck.extractors.recognition.spans import Spans, Stretch
from hullcheck.extractors.recognition.web_cuts import depth_direction, web_cuts
from hullcheck.extractors.second_core import meanwhile
from hullcheck.structure.hull_sections import HullSection
from hullcheck.structure.members import (
    SHELL,
    WEB_PLATES,
    Girder,
    Member,
    Opening,
    Panel,
    Plate,
    Point,
    Profile,
    Role,
    Stiffener,
    WebCut,
)
from hullcheck.structure.model import Structure


class Survey:
    def __init__(self, layout: Layout) -> None:
        self.layout, self.ids = layout, Ids()
        decks = [plating for plating in layout.platings if layout.roles[plating.leaves[0]] in ("deck", "inner_bottom")]
        hatches = [cutout.bounds for found in layout.cutouts.values() for cutout in found if cutout.is_hatch]
        self._sky = Sky(decks, hatches)
        self._spans = Spans(layout)
        self.plates = dict(self._plate_rows())
        self.on_web: dict[Leaf, list[tuple[Floats, str]]] = defaultdict(list)
        """For each web, the middle and the id of each of its spans."""
        self.stretches: list[tuple[Stretch, str, Profile, Role]] = []
        self._panels: list[Panel] = []
        self._stiffeners: list[Stiffener] = []
        self._girders: list[Girder] = []
        self._heights: dict[Cutout, float] = {}
        self.patches: dict[tuple[str, str], Patch] = {}

    def structure(self, parts: list[Part], stations: list[float], progress: Progress) -> Structure:
        layout = self.layout
        platings = layout.platings + [plating for plating in layout.web_platings if plating in layout.beams]
        plate_ids = {leaf: row.id for leaf, row in self.plates.items()}
        layout.beams = {plating: parted_from_floors(beams) for plating, beams in layout.beams.items()}
        ruled = layout.rulings.supports
        walls = {leaf for leaf in layout.roles if ruled.get(leaf.body.part.id, True)}
        web_of = {leaf: web.leaf for web in layout.leaves.webs for leaf in (*web.leaves, *web.flanges)}
        web_of |= {leaf: leaf for leaf in layout.leaves.brackets}
        neighbours = Neighbours(layout.contacts, layout.roles, walls, set(layout.leaves.face_bars), web_of)
        for beam in (beam for beams in layout.beams.values() for beam in beams) if ruled else ():
            beam.supports = next(
                (ruled[p.web.leaf.body.part.id] for p in beam.pieces if p.web.leaf.body.part.id in ruled), None
            )
        plated: list[Fields] = []
        for done, plating in enumerate(platings):
            progress("Finding panels and spans", done, len(platings))
            notches = [cutout.area for cutout in layout.cutouts[plating] if cutout.is_notch]
            fields = Fields(Framing(plating, layout.beams.get(plating, []), neighbours), notches)
            if plating.leaves[0] in layout.roles:
                plated.append(fields)
            for beam in fields.framing.beams:
                self._add_beam(beam, fields)
        self._report_beamless()
        girder_webs = {
            leaf
            for beams in layout.beams.values()
            for beam in beams
            if beam.is_girder
            for piece in beam.pieces
            for leaf in piece.web.leaves
        }
        for bulkhead in layout.corrugated:
            self._stiffeners += corrugation_rows(
                bulkhead, layout.contacts, lambda leaf: leaf in walls or leaf in girder_webs, plate_ids, self.ids
            )
        progress("Measuring openings and sections", 0, 0)
        with meanwhile(partial(self._measure_panels, plated), len(parts)) as measured_panels:
            openings = tuple(self._opening_rows())
            pillars = tuple(pillar_row(post, self.ids) for post in layout.posts)
            brackets = tuple(bracket_rows(layout, self.ids))
            attachments = tuple(attachment_rows(layout, self.member_at, self.ids))
            outfit = tuple(outfit_rows(parts, layout.outfit, self.ids))
            hull_sections = tuple(self._hull_sections(stations))
            self._add_panels(measured_panels())
        members: list[Member] = [
            *outfit,
            *self.plates.values(),
            *self._stiffeners,
            *self._girders,
            *pillars,
            *brackets,
            *attachments,
        ]
        structure = Structure(
            warnings=tuple(contradictions(parts, members, set(layout.rulings.thickness_mm))),
            part_count=len(parts),
            plates=tuple(self.plates.values()),
            panels=tuple(self._panels),
            stiffeners=tuple(self._stiffeners),
            girders=tuple(self._girders),
            openings=openings,
            pillars=pillars,
            brackets=brackets,
            attachments=attachments,
            outfit=outfit,
            hull_sections=hull_sections,
            unrecognised=tuple(unrecognised_rows(parts, members, layout.faults, self.ids)),
        )
        return overruled(structure, layout.overrides, layout.rulings)

    def member_at(self, leaf: Leaf, place: Floats) -> str:
        """The id of the plate that a leaf is, or of the nearest span that it is the web of."""
        if leaf in self.plates:
            return self.plates[leaf].id
        spans = self.on_web.get(leaf, [])
        return min(spans, key=lambda span: float(np.sum((span[0] - place) ** 2)))[1] if spans else ""

    def _plate_rows(self) -> Iterator[tuple[Leaf, Plate]]:
        ids = {leaf: self.ids.at("plate", leaf.centroid) for leaf in self.layout.leaves.plates}
        for plating in self.layout.platings:
            plating_id = self.ids.at("plating", plating.bounds.mean(axis=0))
            for leaf in plating.leaves:
                row = Plate(
                    id=ids[leaf],
                    **made_of([leaf.body.part]),
                    role=self.layout.roles[leaf],
                    plating=plating_id,
                    neighbours=tuple(
                        sorted(
                            {ids[c.other] for c in self.layout.contacts[leaf] if c.kind == "butt" and c.other in ids}
                        )
                    ),
                    centroid_m=point(leaf.centroid),
                    normal=point(positive(leaf.normal)),
                    thickness_mm=millimetres(leaf.thickness),
                    thickness_known=leaf.body.thickness_known,
                    area_m2=round(leaf.area, 4),
                    bounds_m=two_points(leaf.bounds),
                    curved=not leaf.flat,
                    open_to_sky=any(self._sky.is_open_above(leaf.samples)),
                    under_hatch=self._sky.has_hatch_above(leaf.bounds),
                    weather_side=self._weather_side(leaf),
                    **plate_shape(leaf, with_facets=self.layout.roles[leaf] in SHELL),
                )
                yield leaf, row

    def _weather_side(self, leaf: Leaf) -> Point | None:
        if self.layout.roles[leaf] != "wall":
            return None
        front, back = (any(self._sky.is_open_above(leaf.samples + leaf.normal * step)) for step in (0.5, -0.5))
        return None if front == back else point(leaf.normal if front else -leaf.normal)

    def _measure_panels(self, plated: list[Fields]) -> list[tuple[Panel, list[shapely.Geometry]]]:
        """Each with the areas of its pieces."""
        measured = []
        for fields in plated:
            hatches = [cutout.area for cutout in self.layout.cutouts[fields.framing.plating] if cutout.is_hatch]
            for panel, patches in panels_of(fields, hatches, self.plates, self._sky, self.layout.datum, self.ids):
                measured.append((panel, [patch.area for patch in patches]))
        return measured

    def _add_panels(self, measured: list[tuple[Panel, list[shapely.Geometry]]]) -> None:
        places = {self.plates[leaf].id: (plating, leaf) for plating in self.layout.platings for leaf in plating.leaves}
        for panel, areas in measured:
            self._panels.append(panel)
            for piece, area in zip(panel.pieces, areas, strict=True):
                self.patches[panel.id, piece.plate] = Patch(*places[piece.plate], area)

    def _add_beam(self, beam: Beam, fields: Fields) -> None:
        stretches = self._spans.divide(beam, fields)
        open_to_sky = self._sky.is_open_above(np.array([stretch.points[2] for stretch in stretches]))
        spans = []
        for stretch, is_open in zip(stretches, open_to_sky, strict=True):
            profile = beam.profile(stretch.start.distance, stretch.end.distance)
            plate = self.member_at(stretch.plates[0], stretch.points[2])
            if profile is None or not plate:
                self._report_unmeasured(stretch)
                continue
            role = self.layout.roles.get(stretch.plates[0], "web")
            if beam.is_girder:
                self._girders.append(girder_row(stretch, profile, role, plate, self.ids))
                identifier = self._girders[-1].id
            else:
                spans.append((stretch, span_row(stretch, fields, plate, is_open, self.ids), profile, role))
                identifier = spans[-1][1].id
            self.stretches.append((stretch, identifier, profile, role))
            for leaf in (leaf for piece in stretch.pieces for leaf in piece.web.leaves):
                self.on_web[leaf].append((stretch.points[2], identifier))
        self._stiffeners += stiffener_rows(spans, self.ids)

    def _report_unmeasured(self, stretch: Stretch) -> None:
        """Its other spans may claim the part, which would hide that this one has no row."""
        if math.dist(*stretch.points[:2]) < tol.END_GAP_M:
            return  # No span, but the step across a vee keel, which the chart draws apart.
        for body in (body for piece in stretch.pieces for body in piece.web.bodies):
            self.layout.faults.setdefault(body.part.id, "one of its spans could not be measured")

    def _report_beamless(self) -> None:
        """The other members of a fused solid claim the part, which would hide that one of its webs has no row."""
        for web in self.layout.leaves.webs:
            body = web.leaf.body
            if web.leaf not in self.on_web and not set(body.leaves) <= {*web.leaves, *web.flanges}:
                self.layout.faults.setdefault(body.part.id, "one of its webs stands on nothing that is plating")

    def _opening_rows(self) -> Iterator[Opening]:
        layout, rows = self.layout, OpeningRows(self.ids)
        web_of = {leaf: web for web in layout.leaves.webs for leaf in web.leaves}
        collars = defaultdict(list)
        for collar, host in layout.leaves.lapped.items():
            collars[layout.plating_of.get(host)].append(collar)
        for plating, cutouts in layout.cutouts.items():
            cuts: list[WebCut | None] = [None] * len(cutouts)
            if cutouts and layout.roles.get(plating.leaves[0], "web") in WEB_PLATES:
                across = [depth_direction(cutout, web_of.get(cutout.hosts[0])) for cutout in cutouts]
                webs = dict.fromkeys(web_of[leaf] for leaf in plating.leaves if leaf in web_of)
                brackets = [bracket for web in webs for bracket in self._spans.brackets_on(web)]
                cuts = list(web_cuts(plating, cutouts, across, collars[plating], brackets))
            for cutout, cut in zip(cutouts, cuts, strict=True):
                self._heights[cutout] = cut.height_mm / 1000 if cut else 0.0
                hosts = (self.member_at(leaf, cutout.bounds.mean(axis=0)) for leaf in cutout.hosts)
                if known := tuple(dict.fromkeys(filter(None, hosts))):
                    yield rows.row(cutout, known, cut)

    def _longitudinals(self) -> Iterator[Longitudinal]:
        layout = self.layout
        runs: list[list[tuple[Stretch, str, Profile, Role]]] = []
        for entry in self.stretches:
            stretch = entry[0]
            if runs_fore_and_aft(stretch):
                goes_on = runs and runs[-1][-1][0].beam is stretch.beam and stretch.start.kind == "continuous"
                runs[-1].append(entry) if goes_on else runs.append([entry])
        for run in runs:
            x = [float(x) for stretch, *_ in run for x in stretch.points[:2, 0]]
            for stretch, member, profile, role in run:
                webs = dict.fromkeys(layout.plating_of[piece.web.leaf] for piece in stretch.pieces)
                cutouts = [(cutout, self._heights[cutout]) for web in webs for cutout in layout.cutouts[web]]
                yield Longitudinal(member, role, stretch, profile, (round(min(x), 3), round(max(x), 3)), cutouts)

    def _hull_sections(self, stations: list[float]) -> Iterator[HullSection]:
        layout = self.layout
        plates = {leaf: (row.id, row.role, layout.plating_of[leaf]) for leaf, row in self.plates.items()}
        cutter = SectionCutter(plates, list(self._longitudinals()), layout.cutouts)
        for x in sorted({*cutter.stations(), *stations}):
            yield HullSection(id=self.ids.at("section", np.array([x, 0, 0])), x_m=x, elements=cutter.cut(x))
