"""Finds the strips that cover the edge of another leaf."""

from collections import defaultdict

from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.bodies import Leaf, inward
from hullcheck.extractors.recognition.contacts import Contact, Contacts


def flanges_among(leaves: list[Leaf], contacts: Contacts) -> dict[Leaf, list[Leaf]]:
    """For each leaf, the strips that may be its flanges."""
    found: dict[Leaf, list[Leaf]] = defaultdict(list)
    for strip in leaves:
        for web in dict.fromkeys(contact.other for contact in edges_under(strip, contacts)):
            found[web].append(strip)
    return found


def edges_under(strip: Leaf, contacts: Contacts) -> list[Contact]:
    """If the leaf may be a flange, its contacts with the edges that it covers."""
    if strip.width > tol.WIDEST_FLANGE_M or strip.length < 1.2 * strip.width:
        return []
    along = [contact for contact in contacts[strip] if contact.kind in ("angle", "butt") and contact.lengthwise]
    edges = [
        contact
        for contact in along
        if contact.kind == "angle"
        and contact.other_ends
        and not contact.other.body.is_profile
        and contact.other.width > (1.0 if contact.ends else 0.5) * strip.width
    ]
    if not edges:
        return []
    main = max(edges, key=lambda contact: contact.line.length)
    edges = [contact for contact in edges if _side_of(contact) == _side_of(main)]
    in_line = [contact for contact in edges if main.on_leaf.locate(contact.on_leaf.middle[None])[1][0] < 0.03]
    held_elsewhere = sum(
        contact.line.length for contact in along if contact not in in_line and (contact.ends or contact in edges)
    )
    covered = sum(contact.line.length for contact in in_line)
    return in_line if covered >= 0.5 * strip.length > held_elsewhere else []


def _side_of(contact: Contact) -> bool:
    """The face of the leaf on which the other stands."""
    point = contact.line.middle
    return inward(contact.other, point, contact.leaf.normal_at(point))
