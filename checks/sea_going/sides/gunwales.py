"""Finds where the side rounds into the upper deck, or into a deck above it."""

from math import isclose

from hullcheck.checks.arrangement import DECK_REACH_M
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.structure.members import SHELL, Panel

_LEAST_ANGLE_DEG = 35


def rounded_gunwales(hull: Hull) -> list[tuple[Panel, float]]:
    """The panels that bend about a fore-and-aft axis there, each with its radius in metres."""
    return [
        (panel, bend.radius_m)
        for panel in hull.structure.panels
        if (bend := panel.curvature)
        and bend.angle_deg >= _LEAST_ANGLE_DEG
        and isclose(panel.bounds_m[1][0] - panel.bounds_m[0][0], bend.length_m, rel_tol=0.1)
        and panel.bounds_m[1][2] > hull.arrangement.deck_at_side_z(panel.centroid_m[0]) - DECK_REACH_M
        and any(hull.arrangement.plates[piece.plate].role in (*SHELL, "deck") for piece in panel.pieces)
    ]
