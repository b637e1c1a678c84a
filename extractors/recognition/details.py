"""Rows for brackets and small attachments, and for the parts that no member has claimed."""

from collections import Counter
from collections.abc import Callable, Iterator
from typing import Literal

from hullcheck.extractors.geometry.areas import Rectangle, holes_in
from hullcheck.extractors.geometry.charts import recharted
from hullcheck.extractors.geometry.vectors import Floats
from hullcheck.extractors.parts import Part
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.bodies import Body, Leaf
from hullcheck.extractors.recognition.contacts import Contact
from hullcheck.extractors.recognition.layout import Layout
from hullcheck.extractors.recognition.naming import Ids, made_of, millimetres, point, two_points
from hullcheck.structure.connections import Attachment, Bracket
from hullcheck.structure.members import Member, Outfit, Role, Unrecognised


def welds_of(bracket: Leaf, layout: Layout) -> list[Contact]:
    """Its contacts, but for those with its own flanges and with what lies beyond the plating that it stands on."""
    contacts = [contact for contact in layout.contacts[bracket] if contact.other not in layout.leaves.brackets[bracket]]
    walls = [contact for contact in contacts if contact.kind == "angle" and contact.ends]

    def lies_beyond(contact: Contact) -> bool:
        return any(wall.line.distance_to(contact.line.middle) < tol.BRIDGE_M for wall in walls)

    # A bracket on a bulb stands a little way off the web.
    return [c for c in contacts if c.kind != "bridge" or (c.other.body.is_profile and not lies_beyond(c))]


def bracket_rows(layout: Layout, ids: Ids) -> Iterator[Bracket]:
    beam_of = {
        leaf: beam
        for beams in layout.beams.values()
        for beam in beams
        for piece in beam.pieces
        for leaf in (*piece.web.leaves, *piece.web.flanges)
    }
    for leaf, flanges in layout.leaves.brackets.items():
        touched = [contact.other for contact in welds_of(leaf, layout)]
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
            holes_mm=tuple(round(1000 * Rectangle.around(hole).length, 1) for hole in holes_in(leaf.region)),
            on_girder=any(beam.is_girder for beam in beams),
            thickness_known=leaf.body.thickness_known,
        )


def attachment_rows(layout: Layout, member_at: Callable[[Leaf, Floats], str], ids: Ids) -> Iterator[Attachment]:
    web_of = {leaf: web.leaf for web in layout.leaves.webs for leaf in (*web.leaves, *web.flanges)}
    pillars = {post.body for post in layout.posts}
    found: list[tuple[Literal["edge_ring", "doubler", "collar", "face_bar"], Body, Leaf | None, Leaf]] = []
    found += [("edge_ring", body, next(iter(body.leaves), None), cut.hosts[0]) for body, cut in layout.rings.items()]
    for leaf, host in layout.leaves.lapped.items():
        backed = recharted(leaf.region, leaf.chart, host.chart).intersection(host.region).area
        standing = [contact.other for contact in layout.contacts[leaf] if contact.kind == "angle"]
        ties = any(other.width < host.width and other.body not in pillars for other in standing)
        is_lug = ties and leaf.length <= tol.LARGEST_COLLAR_M / 2 and not any(o.body in pillars for o in standing)
        found.append(("doubler" if backed > 0.95 * leaf.area and not is_lug else "collar", leaf.body, leaf, host))
    found += [("face_bar", leaf.body, leaf, host) for leaf, host in layout.leaves.face_bars.items()]
    for kind, body, own, host in found:
        # A flange may be folded from the plate that it finishes.
        bounds = own.bounds if own and body is host.body else body.mesh.bounds
        centre = bounds.mean(axis=0)
        if not (member := member_at(host, centre) or member_at(web_of.get(host, host), centre)):
            continue
        touching = layout.contacts[own] if own and kind == "collar" else []
        welds = [c for c in touching if c.kind == "angle" and web_of.get(c.other) is c.other]
        tie = max(welds, key=lambda contact: contact.line.length, default=None)
        yield Attachment(
            id=ids.at(kind, centre),
            **made_of([body.part]),
            kind=kind,
            centroid_m=point(centre),
            host=member,
            bounds_m=two_points(bounds),
            thickness_mm=millimetres(own.thickness) if own else _tube_wall_mm(body),
            thickness_known=body.thickness_known,
            length_mm=millimetres(own.length) if own else None,
            width_mm=millimetres(own.width) if own else None,
            ties=(member_at(tie.other, centre) or None) if tie else None,
            tie_mm=millimetres(tie.line.length) if tie else 0.0,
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


def _tube_wall_mm(body: Body) -> float | None:
    """Its volume over the mean of its inner and outer faces."""
    shape = body.shape
    if not shape.is_tube or shape.axis is None:
        return None
    along = body.mesh.vertices @ shape.axis
    ends = 2 * shape.volume / (along.max() - along.min())
    return millimetres(float(2 * shape.volume / (body.mesh.areas.sum() - ends)))
