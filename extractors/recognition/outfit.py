"""Tells bolts, welds and pipes from structure."""

import numpy as np

from hullcheck.extractors.geometry.vectors import plane_axes
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.bodies import Body

_LONGEST_BOLT_M = 0.4


def small_outfit(body: Body) -> str:
    """Why the body is no structure, if its shape alone shows that."""
    size = np.sort(np.ptp(body.mesh.bounds, axis=0))
    if size[2] <= tol.LARGEST_FASTENER_M:
        return "it is as small as a nut or a washer"
    if body.leaves and body.leaves[0].width > tol.LARGEST_WELD_M:
        return ""
    if size[1] <= tol.LARGEST_FASTENER_M and size[2] <= _LONGEST_BOLT_M and not body.shape.is_tube:
        return "it has the shape of a bolt or a weld"
    # Of a long bar: four times its volume over its surface is its diameter, whether it is straight or not.
    if not body.shape.is_tube and 4 * body.shape.volume / body.mesh.areas.sum() <= 0.6 * tol.LARGEST_WELD_M:
        axis = body.shape.axis
        slim = (
            axis is not None
            and np.ptp(body.mesh.vertices @ plane_axes(axis)[:2].T, axis=0).max() <= 1.5 * tol.LARGEST_WELD_M
        )
        return "it has the shape of a weld or a rod" if slim else ""
    return ""


def pipe(body: Body) -> str:
    """For a body that is neither a pillar nor a ring."""
    return "it is a tube that is no pillar" if body.shape.is_tube else ""
