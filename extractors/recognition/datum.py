"""Where the ship lies in the model, as far as recognition needs to know."""

from dataclasses import dataclass

import numpy as np

from hullcheck.extractors.geometry.groups import box_around
from hullcheck.extractors.geometry.vectors import Floats
from hullcheck.extractors.recognition.bodies import Leaf
from hullcheck.structure.ship import ShipFile


@dataclass(frozen=True, slots=True)
class Datum:
    bounds: Floats
    """Of all the plating."""
    centreline_y: float
    baseline_z: float
    depth: float | None = None
    ends_x: tuple[float, float] | None = None
    """The perpendiculars."""

    @staticmethod
    def of(plates: list[Leaf], ship: ShipFile | None) -> "Datum":
        bounds = box_around(np.concatenate([leaf.bounds for leaf in plates])) if plates else np.zeros((2, 3))
        if ship:
            midship, half = ship.model.midship_x_m, ship.ship.rule_length_m / 2
            ends = midship - half, midship + half
            return Datum(bounds, ship.model.centreline_y_m, ship.model.baseline_z_m, ship.ship.depth_m, ends)
        # Without a ship file, a model whose steel balances about its middle is taken to span the ship.
        middle, breadth = float(bounds[:, 1].mean()), float(np.ptp(bounds[:, 1]))
        balance = (
            np.average([leaf.centroid[1] for leaf in plates], weights=[leaf.area for leaf in plates]) if plates else 0
        )
        spans_ship = breadth > 2 and abs(balance - middle) < 0.02 * breadth and abs(bounds[:, 1]).min() > 0.1
        return Datum(bounds, middle if spans_ship else 0.0, 0.0)
