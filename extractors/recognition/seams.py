"""Rows for the seams between plates: butts, knuckles and laps."""

import math
from collections.abc import Iterator

import shapely

from hullcheck.extractors.geometry.areas import points_of
from hullcheck.extractors.geometry.lines import Polyline
from hullcheck.extractors.geometry.thinning import telling_points
from hullcheck.extractors.geometry.vectors import Floats
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.bodies import Leaf
from hullcheck.extractors.recognition.contacts import Contact, Contacts
from hullcheck.extractors.recognition.laps import lap_line, laps_among
from hullcheck.extractors.recognition.naming import Ids, millimetres, point
from hullcheck.structure.joints import Seam
from hullcheck.structure.members import SHELL, Plate

_FLUSH_DEG = 1.0
_FLUSH_FACETS_DEG = 15.0  # The facets of curved plates meet at an angle where the plates are fair.


def seam_rows(plates: dict[Leaf, Plate], contacts: Contacts, ids: Ids) -> Iterator[Seam]:
    def row(first: Leaf, second: Leaf, points: Floats, overlap: float | None = None) -> Seam:
        line = Polyline(points)
        cosine = abs(float(first.normal_at(line.middle) @ second.normal_at(line.middle)))
        angle = math.degrees(math.acos(min(cosine, 1.0)))
        is_flush = angle < (_FLUSH_DEG if first.flat and second.flat else _FLUSH_FACETS_DEG)
        return Seam(
            id=ids.at("seam", line.middle),
            kind="lap" if overlap else "butt" if is_flush else "knuckle",
            plates=(plates[first].id, plates[second].id),
            line_m=tuple(map(point, points)),
            length_m=round(line.length, 4),
            thicknesses_mm=(plates[first].thickness_mm, plates[second].thickness_mm),
            thickness_known=first.body.thickness_known and second.body.thickness_known,
            angle_deg=0.0 if is_flush else round(angle, 1),
            overlap_mm=millimetres(overlap) if overlap else None,
            one_part=first.body is second.body,
        )

    for leaf, plate in plates.items():
        for contact in contacts[leaf]:
            if contact.other in plates and plate.id < plates[contact.other].id and is_seam(contact, plates):
                yield row(leaf, contact.other, line_of(contact))
    for first, second, common in laps_among(list(plates)):
        yield row(first, second, *lap_line(first, common))


def is_seam(contact: Contact, plates: dict[Leaf, Plate]) -> bool:
    """A sharp corner is a seam only within one plating's kind; that of a deck and a side is a joint."""
    if contact.leaf not in plates or contact.other not in plates:
        return False
    if contact.kind != "angle":
        return contact.kind == "butt"
    roles = {plates[contact.leaf].role, plates[contact.other].role}
    return contact.ends and contact.other_ends and (len(roles) == 1 or roles <= set(SHELL))


def line_of(contact: Contact) -> Floats:
    points = contact.points
    if contact.kind == "butt" and contact.leaf.flat and contact.other.flat:
        # The contact reaches a little way round the corners of one leaf, and so lies off the other.
        for leaf in (contact.other, contact.leaf):
            links = shapely.shortest_line(leaf.filled, shapely.points(leaf.chart.to_uv(points)))
            points = leaf.chart.to_xyz(points_of(links)[::2])
    return points if len(points) == 2 else points[telling_points(points, tol.CONTACT_M)]
