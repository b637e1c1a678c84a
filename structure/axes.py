"""How a model's axes lie in the ship, whose own run forward, to port and up."""

from dataclasses import dataclass
from typing import Literal

from hullcheck.structure.members import Point

AxisName = Literal["+x", "-x", "+y", "-y", "+z", "-z"]


@dataclass(frozen=True, slots=True)
class Axes:
    """A signed permutation: the ship's axis i is the model's axis `order[i]`, times `signs[i]`."""

    order: tuple[int, int, int] = (0, 1, 2)
    signs: tuple[int, int, int] = (1, 1, 1)

    @staticmethod
    def of(forward: str, up: str) -> "Axes":
        """Port follows from these two, because CAD axes are right-handed."""
        (along, ahead), (upright, above) = (("xyz".index(name[1]), int(f"{name[0]}1")) for name in (forward, up))
        handedness = 1 if (along - upright) % 3 == 1 else -1
        return Axes((along, 3 - along - upright, upright), (ahead, ahead * above * handedness, above))

    @property
    def is_turned(self) -> bool:
        return self != Axes()

    def name(self, axis: int) -> str:
        """Of the model's axis that runs the way of one of the ship's, such as "-y"."""
        return ("+" if self.signs[axis] > 0 else "-") + "xyz"[self.order[axis]]

    def along(self, axis: int, coordinate: float) -> float:
        """A coordinate on one of the ship's axes as the model counts it, or the reverse."""
        return self.signs[axis] * coordinate + 0.0

    def to_ship(self, point: Point) -> Point:
        x, y, z = (self.along(axis, point[self.order[axis]]) for axis in range(3))
        return x, y, z

    def to_model(self, point: Point) -> Point:
        turned = [0.0, 0.0, 0.0]
        for axis, coordinate in enumerate(point):
            turned[self.order[axis]] = self.along(axis, coordinate)
        return turned[0], turned[1], turned[2]
