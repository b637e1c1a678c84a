"""Corrosion additions (2.5)."""

from collections.abc import Callable
from dataclasses import dataclass

from hullcheck.checks.contents import Contents, Filling, Sides
from hullcheck.checks.verdicts import Reading
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.connections import Attachment, Bracket
from hullcheck.structure.members import WEB_PLATES, Girder, Orientation, Pillar, Plate, Profile, Span
from hullcheck.structure.ship_spaces import Use

MadeOfParts = Plate | Span | Girder | Bracket | Pillar | Attachment

_OF_ALUMINIUM = given("tk", 0.0, "mm", "corrosion addition: aluminium needs none", "2.5.1")
NO_CORROSION_ADDITION = given("tk", 0.0, "mm", "corrosion addition: no tank or hold lies here", "2.5")

# 2.5.6, region A. It does not name fresh water, which is taken as ballast.
_IN_REGION_A_MM: dict[Use, float] = {
    "ballast": 1.5,
    "fresh_water": 1.5,
    "fuel": 1.0,
    "liquid_cargo": 1.0,
    "cargo": 0.5,
    "dry_bulk": 0.5,
}
_REGION_A_M = 1.5
_LEVEL = 0.9


@formula("tk", "mm", "2.5.2", "corrosion addition of plating")
def on_plating(tw: float, tz: float) -> float:
    return tw + tz


@formula("tk", "mm", "2.5.3", "corrosion addition of framing")
def on_framing(tw: float) -> float:
    return 2 * tw


@formula("tk", "mm", "2.5.4", "corrosion addition of a horizontal web or flange")
def when_horizontal(tk_upright: float) -> float:
    return tk_upright + 0.5


@dataclass(frozen=True, slots=True)
class Wastage:
    web: Value
    flange: Value


class Corrosion:
    """`top_z` is the highest point of a member: it counts as in region A if any of it is."""

    def __init__(self, contents: Contents, rusts: Callable[[MadeOfParts, Reading], bool]) -> None:
        self._contents, self._rusts = contents, rusts

    def _from(self, filling: Filling | None, top_z: float, reading: Reading, symbol: str = "tw") -> float:
        use = filling and ("ballast" if filling.use.carries_ballast else filling.use.purpose)
        if filling is None or use not in _IN_REGION_A_MM:
            return 0.0
        deck = self._contents.weather_deck_z(filling, reading)
        in_a = deck is not None and top_z > deck - _REGION_A_M + 0.02
        meaning = f"addition for {use.replace('_', ' ')} in region {'A' if in_a else 'B'}"
        return given(symbol, _IN_REGION_A_MM[use] / (1 if in_a else 2), "mm", meaning, "2.5.6")

    def of_plating(self, plate: Plate, sides: Sides, top_z: float, reading: Reading) -> Value:
        if not self._rusts(plate, reading):
            return _OF_ALUMINIUM
        top_z = min(top_z, plate.bounds_m[1][2])
        tw, tz = self._from(sides[0], top_z, reading), self._from(sides[1], top_z, reading, "tz")
        if not tw + tz:
            return NO_CORROSION_ADDITION
        tk = on_plating(tw, tz)
        return when_horizontal(tk) if plate.role in WEB_PLATES and abs(plate.normal[2]) > _LEVEL else tk

    def of_framing(
        self, filling: Filling | None, top_z: float, reading: Reading, member: MadeOfParts | None = None
    ) -> Value:
        """Without the member, that of steel."""
        if member and not self._rusts(member, reading):
            return _OF_ALUMINIUM
        tw = self._from(filling, top_z, reading)
        return on_framing(tw) if tw else NO_CORROSION_ADDITION


def wastage(tk: Value, profile: Profile, orientation: Orientation, rise: float) -> Wastage:
    """`rise` is the upward part of the normal of what the profile stands on."""
    if not tk or orientation == "vertical":
        return Wastage(tk, tk)
    has_flange = profile.kind != "bulb" and profile.flange_thickness_mm > 0
    return Wastage(
        when_horizontal(tk) if rise**2 < 1 - _LEVEL**2 else tk,
        when_horizontal(tk) if has_flange and abs(rise) > _LEVEL else tk,
    )
