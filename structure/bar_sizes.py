"""The sizes of stiffeners, by the names that designers give them. Lengths are in millimetres."""

import re
from dataclasses import dataclass

from hullcheck.structure.members import Profile, ProfileKind

BULBS = {
    60: (13, 3.5),
    80: (14, 4),
    100: (15.5, 4.5),
    120: (17, 5),
    140: (19, 5.5),
    160: (22, 6),
    180: (25, 7),
    200: (28, 8),
    220: (31, 9),
    240: (34, 10),
    260: (37, 11),
    280: (40, 12),
    300: (43, 13),
    320: (46, 14),
    340: (49, 15),
    370: (53.5, 16.5),
    400: (58, 18),
    430: (62.5, 19.5),
}
"""By the height of a bulb flat to EN 10067: the projection of the bulb beyond the web, and the radius of its tip."""

_NAME = re.compile(r"([A-Z]+)\s*(\d+(?:\.\d+)?(?:\s*[X/+]\s*\d+(?:\.\d+)?)+)", re.ASCII)
_EXAMPLES = '"FB 100x8", "HP 200x10", "L 150x90x10", "L 250x90x10/15" or "T 300x10/120x12"'


@dataclass(frozen=True, slots=True)
class BarSize:
    kind: ProfileKind
    height: float
    """Overall."""
    web: float
    width: float = 0.0
    """Of the flange of an angle or a tee, overall."""
    flange: float = 0.0

    @staticmethod
    def of(profile: Profile) -> "BarSize":
        sizes = [profile.height_mm, profile.web_thickness_mm]
        if profile.kind in ("angle", "tee"):
            sizes += [profile.flange_width_mm, profile.flange_thickness_mm]
        return BarSize(profile.kind, *(round(size, 1) for size in sizes))

    @property
    def name(self) -> str:
        """A tee goes by the two plates that it is welded from, so its first figure leaves out the flange."""
        if self.kind == "tee":
            return f"T {self.height - self.flange:g}x{self.web:g}/{self.width:g}x{self.flange:g}"
        if self.kind == "angle":
            return f"L {self.height:g}x{self.width:g}x{self.web:g}" + f"/{self.flange:g}" * (self.flange != self.web)
        return f"{'HP' if self.kind == 'bulb' else 'FB'} {self.height:g}x{self.web:g}"


def bar_named(name: str) -> BarSize:
    """Raises ValueError with the cause and the fix."""
    plain = name.strip().upper().replace(",", ".").replace("\N{MULTIPLICATION SIGN}", "X").replace("*", "X")
    found = _NAME.fullmatch(" ".join(plain.split()))
    figures = [float(each) for each in re.split("[X/+]", found[2])] if found else []
    match found[1] if found else "", figures:
        case "FB" | "FL", [height, web]:
            size = BarSize("flat", height, web)
        case "HP" | "BF", [height, web]:
            size = BarSize("bulb", height, web)
        case "L", [height, width, web]:
            size = BarSize("angle", height, web, width, web)
        case "L", [height, width, web, flange]:
            size = BarSize("angle", height, web, width, flange)
        case "T", [depth, web, width, flange]:
            size = BarSize("tee", depth + flange, web, width, flange)
        case _:
            raise ValueError(f"{name!r} names no profile. Write it like {_EXAMPLES}")
    if size.kind == "bulb" and size.height not in BULBS:
        raise ValueError(f"{name!r} is no bulb flat of EN 10067. Its heights are {', '.join(map(str, BULBS))}")
    has_fit_flange = size.kind in ("flat", "bulb") or (
        2 <= size.flange < min(size.height, size.width) / 2 and 2 * size.web < size.width <= 1000
    )
    if not (2 <= size.web < size.height / 2 and size.height <= 2000 and has_fit_flange):
        raise ValueError(f"the sizes in {name!r} give no profile. Give millimetres, in the order of {_EXAMPLES}")
    return size
