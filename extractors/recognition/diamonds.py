"""Finds diamond plates: the small plates that join the flanges of crossing girders."""

from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.bodies import Leaf
from hullcheck.extractors.recognition.layout import Layout

_LARGEST_M = 2.0


def with_diamonds_as_face_bars(layout: Layout) -> Layout:
    """By its shape a diamond plate passes for plating, and would be taken for a scrap of deck or of bottom."""
    web_of = {flange: web.leaf for web in layout.leaves.webs for flange in web.flanges}
    for plating in [each for each in layout.platings if len(each.leaves) == 1 and each not in layout.beams]:
        leaf = plating.leaves[0]
        if leaf.flat and leaf.length <= _LARGEST_M and (web := _web_under(leaf, layout, web_of)):
            layout.leaves.plates.remove(leaf)
            layout.platings.remove(plating)
            del layout.roles[leaf], layout.cutouts[plating], layout.plating_of[leaf]
            layout.leaves.face_bars[leaf] = web
    return layout


def _web_under(leaf: Leaf, layout: Layout, web_of: dict[Leaf, Leaf]) -> Leaf | None:
    """One of the webs whose flanges end against the leaf, if they come from two directions."""
    butts = [contact for contact in layout.contacts[leaf] if contact.kind == "butt"]
    if len(butts) < 2 or any(contact.other not in web_of for contact in butts):
        return None
    normals = [web_of[contact.other].normal for contact in butts]
    return web_of[butts[0].other] if min(abs(normals[0] @ each) for each in normals) < tol.CREASE else None
