"""The solids that the builder makes. Lengths are in millimetres."""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from sample_models.lofts import Loft

Vector = tuple[float, float, float]
Corner = tuple[float, float, float]
"""u, v, and the bulge of the side that starts here: 0 if straight, else tan(angle / 4), positive anticlockwise."""
Contour = tuple[Corner, ...]
Axis = Literal["x", "y", "z"]

SIDES = (1, -1)
QUARTER_TURN = math.tan(math.pi / 8)

# The contour's u and v for a prism along each axis: (y, z), (z, x) and (x, y).
_FRAMES: dict[Axis, tuple[Vector, Vector, Vector]] = {
    "x": ((0, 1, 0), (0, 0, 1), (1, 0, 0)),
    "y": ((0, 0, 1), (1, 0, 0), (0, 1, 0)),
    "z": ((1, 0, 0), (0, 1, 0), (0, 0, 1)),
}


@dataclass(frozen=True)
class Prism:
    contour: Contour
    depth: float
    origin: Vector
    frame: tuple[Vector, Vector, Vector]
    """u, v and the direction of extrusion, right-handed."""
    cuts: "tuple[Prism, ...]" = ()

    def moved(self, step: Sequence[float]) -> "Prism":
        x, y, z = (round(a + b, 6) for a, b in zip(self.origin, step, strict=True))
        return replace(self, origin=(x, y, z), cuts=tuple(cut.moved(step) for cut in self.cuts))

    def at_zero(self) -> "Prism":
        """Equal for prisms that differ only in place."""
        return self.moved([-value for value in self.origin])

    def cut_by(self, *cuts: "Prism") -> "Prism":
        return replace(self, cuts=self.cuts + cuts)

    def point(self, u: float, v: float, w: float = 0.0) -> Vector:
        x, y, z = (start + u * a + v * b + w * c for start, a, b, c in zip(self.origin, *self.frame, strict=True))
        return x, y, z


@dataclass(frozen=True)
class Item:
    """One part of a model."""

    name: str
    solid: Prism | Loft
    sheet_thickness: float | None = None
    """Set if `solid` is only a surface: the thickness that it stands for."""


@dataclass
class Model:
    items: list[Item] = field(default_factory=list)
    facts: dict[str, list[dict[str, object]]] = field(default_factory=dict)
    """What was built, in the units of structure.json, each fact with its place as `at_m`, its `part`, or both."""

    def add(self, name: str, solid: Prism | Loft, sheet_thickness: float | None = None) -> None:
        self.items.append(Item(f"{name} {len(self.items) + 1}", solid, sheet_thickness))

    def note_part(self, list_name: str, at: Sequence[float] | None = None, /, **values: object) -> None:
        """A fact about the part added last. A tuple of words allows any of them."""
        place = {} if at is None else {"at_m": tuple(float(value) / 1000 for value in at)}
        self.facts.setdefault(list_name, []).append({"part": self.items[-1].name, **place, **values})

    def add_plate(self, name: str, solid: Prism | Loft, role: Sequence[str], thickness: float) -> None:
        self.add(name, solid)
        self.note_part("plates", role=role, thickness_mm=thickness)

    def note(self, list_name: str, at: Vector, **values: object) -> None:
        self.facts.setdefault(list_name, []).append({"at_m": tuple(value / 1000 for value in at), **values})


def extruded(contour: Contour, axis: Axis, start: float, end: float) -> Prism:
    frame = _FRAMES[axis]
    u0, v0, _ = contour[0]
    local = tuple((round(u - u0, 6), round(v - v0, 6), bulge) for u, v, bulge in contour)
    x, y, z = (u0 * a + v0 * b + min(start, end) * c for a, b, c in zip(*frame, strict=True))
    return Prism(local, abs(end - start), (x, y, z), frame)


def polygon(*points: tuple[float, float]) -> Contour:
    return tuple((u, v, 0.0) for u, v in points)


def rectangle(u0: float, u1: float, v0: float, v1: float) -> Contour:
    (u0, u1), (v0, v1) = sorted((u0, u1)), sorted((v0, v1))
    return polygon((u0, v0), (u1, v0), (u1, v1), (u0, v1))


def box(x: tuple[float, float], y: tuple[float, float], z: tuple[float, float]) -> Prism:
    return extruded(rectangle(*x, *y), "z", *z)


def rounded(u: float, v: float, length: float, width: float, radius: float) -> Contour:
    """A rectangle around (u, v) with rounded corners; with the largest radius, an oval or a circle."""
    a, b = length / 2, width / 2
    if not radius:
        return rectangle(u - a, u + a, v - b, v + b)
    corners = [
        (a, b - radius, QUARTER_TURN), (a - radius, b, 0.0),
        (radius - a, b, QUARTER_TURN), (-a, b - radius, 0.0),
        (-a, radius - b, QUARTER_TURN), (radius - a, -b, 0.0),
        (a - radius, -b, QUARTER_TURN), (a, radius - b, 0.0),
    ]  # fmt: skip
    following = corners[1:] + corners[:1]
    return tuple(
        (u + p, v + q, bulge) for (p, q, bulge), after in zip(corners, following, strict=True) if (p, q) != after[:2]
    )


def placed(contour: Contour, at: tuple[float, float], across: tuple[float, float], up: tuple[float, float]) -> Contour:
    """The contour with its u along `across` and its v along `up`, which may mirror it."""
    sense = across[0] * up[1] - across[1] * up[0]
    return tuple(
        (at[0] + u * across[0] + v * up[0], at[1] + u * across[1] + v * up[1], bulge * math.copysign(1, sense))
        for u, v, bulge in contour
    )


def to_side(contour: Contour, side: float) -> Contour:
    """A contour in (y, z), drawn to port, on the given side."""
    return placed(contour, (0, 0), (side, 0), (0, 1))


def sides_of(contour: Contour) -> Iterator[tuple[tuple[float, float], tuple[float, float] | None, tuple[float, float]]]:
    """The start, the middle if it is an arc, and the end of each side."""
    for (u0, v0, bulge), (u1, v1, _) in zip(contour, contour[1:] + contour[:1], strict=True):
        middle = ((u0 + u1 + bulge * (v1 - v0)) / 2, (v0 + v1 - bulge * (u1 - u0)) / 2) if bulge else None
        yield (u0, v0), middle, (u1, v1)


def points_of(contour: Contour, steps: int = 4) -> list[tuple[float, float]]:
    """The corners, with each arc divided into steps."""
    points = []
    for (u0, v0, bulge), (u1, v1, _) in zip(contour, contour[1:] + contour[:1], strict=True):
        points.append((u0, v0))
        if bulge:
            start, end, angle = complex(u0, v0), complex(u1, v1), 4 * math.atan(bulge)
            centre = (start + end) / 2 + 0.5j * (end - start) / math.tan(angle / 2)
            arc = (centre + (start - centre) * cmath.rect(1, angle * step / steps) for step in range(1, steps))
            points += [(point.real, point.imag) for point in arc]
    return points
