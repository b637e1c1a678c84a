"""Finds the plates that rise from a deck: coamings and bulwarks."""

import shapely

from hullcheck.extractors.geometry.areas import polygons
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.bodies import Leaf
from hullcheck.extractors.recognition.contacts import Contacts
from hullcheck.extractors.recognition.cutouts import Cutout
from hullcheck.extractors.recognition.platings import Plating
from hullcheck.extractors.recognition.webs import Web
from hullcheck.structure.members import Role

_COAMING_REACH_M = 0.35
_LOWEST_BULWARK_M = 0.45


def _is_plate(leaf: Leaf) -> bool:
    """One that is folded to a flange has the shape of a section, but is higher than any deck stiffener."""
    return not leaf.body.is_profile or leaf.width >= _LOWEST_BULWARK_M


def find_coamings(hatches: list[Cutout], contacts: Contacts) -> list[Leaf]:
    """Plates that rise from the deck along the edge of a hatch."""
    coamings = []
    for hatch in hatches:
        envelope = shapely.oriented_envelope(hatch.area).exterior
        rim = shapely.union(hatch.area.exterior, envelope).buffer(_COAMING_REACH_M)
        deck_z = float(hatch.bounds[1, 2])
        beside: dict[Leaf, float] = {}
        for contact in (contact for host in hatch.hosts for contact in contacts[host] if contact.kind == "angle"):
            leaf = contact.other
            if _is_plate(leaf) and deck_z + 0.15 < leaf.bounds[1, 2] < deck_z + 3.0:
                along = shapely.LineString(hatch.plating.chart.to_uv(contact.points)).intersection(rim).length
                beside[leaf] = beside.get(leaf, 0.0) + along
        for leaf, along in beside.items():
            reaches_deck = any(
                c.kind == "angle" and c.points[:, 2].min() > deck_z + 1.8 and c.other.width > tol.WIDEST_FLANGE_M
                for c in contacts[leaf]
            )
            if along > min(0.5 * leaf.length, 2.0) and along > 2 * _COAMING_REACH_M and not reaches_deck:
                coamings.append(leaf)
    return list(dict.fromkeys(coamings))


def find_bulwarks(webs: list[Web], platings: list[Plating], roles: dict[Leaf, Role]) -> list[Leaf]:
    """Those that pass for a girder on top of a deck, because of their rail."""
    decks = {leaf: plating for plating in platings for leaf in plating.leaves if roles[leaf] == "deck"}

    def is_bulwark(web: Web) -> bool:
        leaf, foot = web.leaf, max(web.feet, key=lambda contact: contact.line.length)
        deck = decks.get(foot.other)
        if deck is None or leaf.width < _LOWEST_BULWARK_M or leaf.centroid[2] < foot.line.middle[2]:
            return False
        middle = shapely.Point(deck.chart.to_uv(foot.line.middle[None])[0])
        return any(area.exterior.distance(middle) < _COAMING_REACH_M for area in polygons(deck.filled))

    return [web.leaf for web in webs if is_bulwark(web)]
