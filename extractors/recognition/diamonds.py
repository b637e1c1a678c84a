"""Finds diamond plates: the small plates that join the flanges of crossing girders."""

from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.bodies import Leaf
from hullcheck.extractors.recognition.contacts import Contacts
from hullcheck.extractors.recognition.platings import Plating
from hullcheck.extractors.recognition.webs import Web

_LARGEST_M = 2.0


def find_diamonds(unstiffened: list[Plating], webs: list[Web], contacts: Contacts) -> dict[Leaf, Leaf]:
    """Each with a web under it. By its shape a diamond plate passes for a scrap of deck or of bottom."""
    web_of = {flange: web.leaf for web in webs for flange in web.flanges}
    single = (plating.leaves[0] for plating in unstiffened if len(plating.leaves) == 1)
    small = (leaf for leaf in single if leaf.flat and leaf.length <= _LARGEST_M)
    return {leaf: web for leaf in small if (web := _web_under(leaf, contacts, web_of))}


def _web_under(leaf: Leaf, contacts: Contacts, web_of: dict[Leaf, Leaf]) -> Leaf | None:
    """One of the webs whose flanges end against the leaf, if they come from two directions."""
    butts = [contact for contact in contacts[leaf] if contact.kind == "butt"]
    if len(butts) < 2 or any(contact.other not in web_of for contact in butts):
        return None
    normals = [web_of[contact.other].normal for contact in butts]
    return web_of[butts[0].other] if min(abs(normals[0] @ each) for each in normals) < tol.CREASE else None
