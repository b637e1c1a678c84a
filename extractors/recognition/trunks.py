"""Tells the walls of a recess or a trunk from a ring. Both keep to the edge of a hole, and both reinforce it."""

import numpy as np

from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.bodies import Body, Leaf
from hullcheck.extractors.recognition.contacts import Contacts, angled
from hullcheck.extractors.recognition.cutouts import Cutout
from hullcheck.structure.members import Role

_DEEPEST_WELL_RING_M = 1.0
_LOWEST_TIER_M = 1.8


def is_trunk_wall(body: Body, cutout: Cutout, roles: dict[Leaf, Role], contacts: Contacts) -> bool:
    """The coaming of a ventilator stays a ring however high it is, unless it carries the deck above."""
    plates = [leaf for leaf in body.leaves if leaf in roles]
    if not plates:
        return False
    host = roles.get(cutout.hosts[0])
    if host not in ("deck", "inner_bottom"):
        return bool(np.abs(cutout.plating.chart.locate(body.mesh.vertices)[1]).max() > tol.DEEPEST_FLAT_BAR_M)
    low, high = body.mesh.bounds[:, 2] - cutout.bounds[:, 2]
    if -low > _DEEPEST_WELL_RING_M or (host == "inner_bottom" and high > tol.DEEPEST_FLAT_BAR_M):
        return True
    return any(
        roles.get(contact.other) == "deck"
        and contact.other.width > cutout.box.length + tol.NARROWEST_PLATE_M
        and contact.points[:, 2].min() > cutout.bounds[1, 2] + _LOWEST_TIER_M
        for leaf in plates
        for contact in angled(contacts[leaf])
    )
