"""Stiffener sections. u runs along the plating and v away from it, with the middle of the web's foot at zero."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from sample_models.lofts import Points
from sample_models.shapes import Contour, points_of, polygon, rectangle


@dataclass(frozen=True)
class Section:
    kind: Literal["flat", "angle", "tee", "bulb"]
    height: float
    web: float
    width: float = 0.0
    """Overall."""
    flange: float = 0.0
    """The thickness of the flange, or the tip radius of the bulb."""

    def contour(self) -> Contour:
        h, t, under = self.height, self.web / 2, self.height - self.flange
        if self.kind == "flat":
            return rectangle(-t, t, 0, h)
        if self.kind == "tee":
            b = self.width / 2
            return polygon((-t, 0), (t, 0), (t, under), (b, under), (b, h), (-b, h), (-b, under), (-t, under))
        tip = self.width - t
        if self.kind == "angle":
            return polygon((-t, 0), (t, 0), (t, under), (tip, under), (tip, h), (-t, h))
        # A bulb's underside rises at 30 degrees into a round tip, and meets the web in a fillet of the same radius.
        r, slope = self.flange, math.radians(30)
        nose = tip - r + r * math.sin(slope), under - r * math.cos(slope)
        root, reach = nose[1] - (nose[0] - t) * math.tan(slope), r * math.tan(slope)
        return (
            (-t, 0, 0),
            (t, 0, 0),
            (t, root - reach, -math.tan(math.radians(15))),
            (t + reach * math.cos(slope), root + reach * math.sin(slope), 0),
            (*nose, math.tan(math.radians(37.5))),
            (tip - r, h, 0),
            (-t, h, 0),
        )

    def outline(self) -> Points:
        """For sweeping along a curve."""
        return np.array(points_of(self.contour()), dtype=float)

    def slot(self) -> Contour:
        """Clear of the section but for the heel of its web, and reaching past the plating."""
        left = -self.width / 2 - 15 if self.kind == "tee" else -self.web / 2
        return rectangle(left, left + max(self.width, self.web) + 30, -20, self.height + 20)

    def facts(self) -> dict[str, object]:
        flange = (
            {"flange_width_mm": self.width, "flange_thickness_mm": self.flange} if self.kind in ("angle", "tee") else {}
        )
        return {"kind": self.kind, "height_mm": self.height, "web_thickness_mm": self.web, **flange}

    def girder_facts(self) -> dict[str, float]:
        return {
            "web_height_mm": self.height - self.flange,
            "web_thickness_mm": self.web,
            "flange_width_mm": self.width,
            "flange_thickness_mm": self.flange,
        }


def bulb(height: float, web: float, projection: float, radius: float) -> Section:
    return Section("bulb", height, web, web + projection, radius)
