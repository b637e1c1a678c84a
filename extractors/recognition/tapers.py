"""Measures how a web or a flange runs out."""

import numpy as np

from hullcheck.extractors.geometry.vectors import Floats
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.naming import millimetres
from hullcheck.structure.connections import Taper

_SQUARE = 0.25
"""An end that leans less than this, as it does to suit a sloping support, is cut square."""
_FULL_M = 0.002


def web_taper(along: Floats, heights: Floats) -> Taper:
    """Takes the corners of a web: `along` runs inwards from its end."""
    along = along - along.min()
    nose = heights[along <= tol.CONTACT_M + _SQUARE * np.maximum(heights, 0)].max()
    length = along[heights >= heights.max() - _FULL_M].min() if nose < heights.max() - _FULL_M else 0.0
    return Taper(nose_mm=millimetres(nose), length_mm=millimetres(length))


def flange_taper(along: Floats, aside: Floats) -> Taper:
    along = along - along.min()
    length = max(along[aside >= aside.max() - _FULL_M].min(), along[aside <= aside.min() + _FULL_M].min())
    if length <= _SQUARE * np.ptp(aside):
        return Taper(nose_mm=millimetres(np.ptp(aside)), length_mm=0.0)
    return Taper(nose_mm=millimetres(np.ptp(aside[along <= tol.CONTACT_M])), length_mm=millimetres(length))
