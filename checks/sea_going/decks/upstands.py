"""Coamings and bulwarks that are recognised as sections: low ones with a flange, and those that pierce the deck."""

from dataclasses import dataclass

from hullcheck.checks.arrangement import bounds_of
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.verdicts import Subject
from hullcheck.structure.members import Bounds, Girder, Plate, Profile, Span

_SHORTEST_M = 1.0


@dataclass(frozen=True, slots=True)
class Upstand:
    subject: Subject
    deck: Plate
    bounds: Bounds
    height_m: float
    thickness_mm: float
    thickness_known: bool


def upstands_of(hull: Hull) -> list[Upstand]:
    structure, plates, found = hull.structure, hull.arrangement.plates, {}
    beams: list[tuple[Span | Girder, Profile]] = [(each, each.profile) for each in structure.girders]
    beams += [(span, stiffener.profile) for stiffener, span in hull.arrangement.spans.values()]
    for beam, profile in beams:
        is_on_deck = beam.plate in plates and plates[beam.plate].role == "deck"
        if is_on_deck and beam.web_direction and beam.web_direction[2] > 0.5 and beam.length_m > _SHORTEST_M:
            found[beam.part_ids] = Upstand(
                Subject(beam.id, beam.midpoint_m, beam.part_ids),
                plates[beam.plate],
                bounds_of(beam.ends_m),
                profile.height_mm / 1000,
                profile.web_thickness_mm,
                profile.thickness_known,
            )
    # One that passes through the deck is taken for a bar on the deck's edge.
    for bar in (each for each in structure.attachments if each.kind in ("face_bar", "edge_ring")):
        deck = plates.get(bar.host)
        if deck and deck.role == "deck" and bar.bounds_m and (bar.length_mm or 0) > _SHORTEST_M * 1000:
            found[bar.part_ids] = Upstand(
                Subject(bar.id, bar.centroid_m, bar.part_ids),
                deck,
                bar.bounds_m,
                bar.bounds_m[1][2] - deck.bounds_m[1][2],
                bar.thickness_mm or 0.0,
                bar.thickness_known and bool(bar.thickness_mm),
            )
    return list(found.values())
