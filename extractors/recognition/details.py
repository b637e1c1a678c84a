"""Rows for brackets and small attachments, and for the parts that no member has claimed."""

from collections import Counter
from collections.abc import Callable, Iterator
from typing import Literal

from hullcheck.extractors.geometry.charts import recharted
from hullcheck.extractors.geometry.vectors import Floats
from hullcheck.extractors.parts import Part
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.bodies import Body, Leaf
from hullcheck.extractors.recognition.layout import Layout
from hullcheck.extractors.recognition.naming import Ids, made_of, millimetres, point
from hullcheck.structure.connections import Attachment, Bracket
from hullcheck.structure.members import Member, Outfit, Role, Unrecognised


def bracket_rows(layout: Layout, ids: Ids) -> Iterator[Bracket]:
    beam_of = {
        leaf: beam
        for beams in layout.beams.values()
        for beam in beams
        for piece in beam.pieces
        for leaf in (*piece.web.leaves, *piece.web.flanges)
    }
    for leaf, flanges in layout.leaves.brackets.items():
        touched = [contact.other for contact in layout.contacts[leaf]]
        beams = [beam_of[other] for other in touched if other in beam_of]
        # The framing that it joins says more about a bracket than the plating that it lands on.
        hosts = [beam.plating.leaves_at(beam.plating.chart.to_uv(leaf.centroid[None]))[0] for beam in beams] or touched
        roles: Counter[Role] = Counter(layout.roles[host] for host in hosts if host in layout.roles)
        yield Bracket(
            id=ids.at("bracket", leaf.centroid),
            **made_of(each.body.part for each in (leaf, *flanges)),
            centroid_m=point(leaf.centroid),
            thickness_mm=millimetres(leaf.thickness),
            flanged=bool(flanges),
            role=min(roles, key=lambda role: (-roles[role], role), default=None),
            on_girder=any(beam.is_girder for beam in beams),
            thickness_known=leaf.body.thickness_known,
        )


def attachment_rows(layout: Layout, member_at: Callable[[Leaf, Floats], str], ids: Ids) -> Iterator[Attachment]:
    found: list[tuple[Literal["edge_ring", "doubler", "collar", "face_bar"], Body, Leaf]] = []
    found += [("edge_ring", body, cutout.hosts[0]) for body, cutout in layout.rings.items()]
    for leaf, host in layout.leaves.lapped.items():
        backed = recharted(leaf.region, leaf.chart, host.chart).intersection(host.region).area
        ties = any(contact.kind == "angle" and contact.other.width < host.width for contact in layout.contacts[leaf])
        is_lug = ties and leaf.length <= tol.LARGEST_COLLAR_M / 2
        found.append(("doubler" if backed > 0.95 * leaf.area and not is_lug else "collar", leaf.body, host))
    found += [("face_bar", leaf.body, host) for leaf, host in layout.leaves.face_bars.items()]
    for kind, body, host in found:
        centre = body.mesh.bounds.mean(axis=0)
        if member := member_at(host, centre):
            yield Attachment(
                id=ids.at(kind, centre), **made_of([body.part]), kind=kind, centroid_m=point(centre), host=member
            )


def _centre(part: Part) -> Floats | None:
    return None if part.fault else part.mesh.bounds.mean(axis=0)


def outfit_rows(parts: list[Part], reasons: dict[str, str], ids: Ids) -> Iterator[Outfit]:
    for part in (part for part in parts if part.id in reasons):
        centre = _centre(part)
        yield Outfit(
            id=ids.at("outfit", part.id if centre is None else centre),
            **made_of([part]),
            reason=reasons[part.id],
            centroid_m=None if centre is None else point(centre),
        )


def unrecognised_rows(
    parts: list[Part], members: list[Member], faults: dict[str, str], ids: Ids
) -> Iterator[Unrecognised]:
    claimed = {identifier for member in members for identifier in member.part_ids}
    for part in (part for part in parts if part.id in faults or part.id not in claimed):
        centre = _centre(part)
        yield Unrecognised(
            id=ids.at("unrecognised", part.id if centre is None else centre),
            **made_of([part]),
            reason=faults.get(part.id, "it stands on nothing that was recognised as plating"),
            centroid_m=None if centre is None else point(centre),
        )
