"""The profiles that advice may choose from, and their section properties. Lengths are in millimetres."""

from collections.abc import Iterator
from functools import cache
from math import cos, radians, sin, tan

from hullcheck.structure.bar_sizes import BULBS, BarSize, bar_named
from hullcheck.structure.members import Profile, ProfileKind
from hullcheck.structure.ship_profiles import Stock

KINDS: tuple[ProfileKind, ...] = ("flat", "angle", "tee", "bulb")

_FLAT_HEIGHTS = 50, 60, 70, 80, 90, 100, 110, 120, 130, 140, 150, 160, 180, 200, 220, 250, 300, 350, 400
_FLAT_THICKNESSES = 5, 6, 8, 10, 12, 15, 20, 25, 30
# EN 10056-1: the thicknesses of each pair of legs.
_ANGLES = {
    (50, 30): (5,),
    (60, 30): (5,),
    (60, 40): (5, 6),
    (65, 50): (5,),
    (70, 50): (6,),
    (75, 50): (6, 8),
    (80, 40): (6, 8),
    (80, 60): (7,),
    (100, 50): (6, 8),
    (100, 65): (7, 8, 10),
    (100, 75): (8, 10, 12),
    (120, 80): (8, 10, 12),
    (125, 75): (8, 10, 12),
    (135, 65): (8, 10),
    (150, 75): (9, 10, 12, 15),
    (150, 90): (10, 12, 15),
    (150, 100): (10, 12),
    (200, 100): (10, 12, 15),
    (200, 150): (12, 15),
}
# JIS G 3192, for the depths that EN 10056-1 lacks.
_DEEP_ANGLES = "250x90x10/15", "250x90x12/16", "300x90x11/16", "300x90x13/17", "350x100x12/17", "400x100x13/18"
# EN 10067: the thicknesses of each height.
_BULB_FLATS = {
    80: (5, 6),
    100: (7, 8),
    120: (6, 7, 8),
    140: (7, 8),
    160: (7, 8, 9),
    180: (8, 9, 10),
    200: (9, 10, 11.5),
    220: (10, 11.5),
    240: (10, 11, 12),
    260: (10, 11, 12),
    280: (11, 12),
    300: (11, 12, 13),
    320: (12, 13),
    340: (12, 14),
    370: (13, 15),
    400: (14, 16),
    430: (15, 17),
}
_TEE_DEPTHS = 100, 125, 150, 175, 200, 225, 250, 275, 300, 350, 400, 450, 500, 550, 600
_TEE_WEBS = 6, 7, 8, 9, 10, 12, 15
_TEE_FLANGES = (50, 8), (60, 10), (80, 10), (100, 10), (100, 12), (120, 12), (120, 15), (150, 15), (150, 20), (200, 20)
_BULB_SLOPE_DEG = 30


def _standard() -> Iterator[BarSize]:
    yield from (BarSize("flat", h, t) for h in _FLAT_HEIGHTS for t in _FLAT_THICKNESSES if 5 <= h / t <= 20)
    yield from (BarSize("angle", h, t, b, t) for (h, b), webs in _ANGLES.items() for t in webs)
    yield from (bar_named(f"L {name}") for name in _DEEP_ANGLES)
    yield from (BarSize("bulb", h, t) for h, webs in _BULB_FLATS.items() for t in webs)
    for depth in _TEE_DEPTHS:
        flanges = [(b, tf) for b, tf in _TEE_FLANGES if 0.25 <= b / depth <= 0.8]
        webs = [t for t in _TEE_WEBS if 10 <= depth / t <= 40]
        yield from (BarSize("tee", depth + tf, t, b, tf) for t in webs for b, tf in flanges if t <= tf <= 2 * t)


def in_stock(kind: ProfileKind, stock: Stock) -> list[BarSize]:
    return [size for size in map(bar_named, stock.profiles) if size.kind == kind]


def on_offer(kind: ProfileKind, stock: Stock) -> list[BarSize]:
    """The lightest first; of equal weight, the stiffest."""
    sizes = dict.fromkeys(in_stock(kind, stock) or (size for size in _standard() if size.kind == kind))
    return sorted(sizes, key=lambda size: (profile_of(size).area_cm2, -profile_of(size).inertia_cm4))


@cache
def profile_of(size: BarSize) -> Profile:
    """Standing square to its plating. Angles and tees have sharp corners."""
    outline = _outline(size)
    area = first = second = 0.0
    for (u0, v0), (u1, v1) in zip(outline, outline[1:] + outline[:1], strict=True):
        cross = u0 * v1 - u1 * v0
        area += cross / 2
        first += cross * (v0 + v1) / 6
        second += cross * (v0**2 + v0 * v1 + v1**2) / 12
    width, flange = size.width, size.flange
    if size.kind == "bulb":
        projection = BULBS[int(size.height)][0]
        width, flange = size.web + projection, round((area - size.height * size.web) / projection, 2)
    return Profile(
        kind=size.kind,
        height_mm=size.height,
        web_thickness_mm=size.web,
        flange_width_mm=width,
        flange_thickness_mm=flange,
        area_cm2=round(area / 100, 4),
        centroid_mm=round(first / area, 3),
        reach_mm=size.height,
        inertia_cm4=round((second - first**2 / area) / 1e4, 3),
        built_up=False,
    )


def _outline(size: BarSize) -> list[tuple[float, float]]:
    """Anticlockwise. A tee bends as an angle of the same sizes does."""
    h, t = size.height, size.web
    if size.kind != "bulb":
        b, under = size.width or t, h - size.flange
        return [(0, 0), (t, 0), (t, under), (b, under), (b, h), (0, h)]
    (projection, r), slope = BULBS[int(h)], _BULB_SLOPE_DEG
    # A round tip, whose underside slopes back to a fillet on the web. Chords lie within the tip, as a mesh's do.
    tip = [(t + projection - r + r * cos(a), h - r + r * sin(a)) for a in map(radians, range(slope - 90, 91, 15))]
    fillet = [(t + r + r * cos(a), r * sin(a)) for a in map(radians, range(180, 89 + slope, -15))]
    rise = tip[0][1] - (tip[0][0] - fillet[-1][0]) * tan(radians(slope)) - fillet[-1][1]
    return [(0, 0), (t, 0), *((u, v + rise) for u, v in fillet), *tip, (0, h)]
