"""The length and the forward perpendicular from which the subdivision is measured (1.2.2, 9.1.2)."""

from dataclasses import dataclass

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.lines import form_of
from hullcheck.checks.subdivision import subdivision_of
from hullcheck.checks.verdicts import Doubt, Reading
from hullcheck.checks.working import Value, given

_SHORTEST, _LONGEST = 0.97, 1.06  # Of the rule length: the two are measured at different waterlines.
_LENGTH = Doubt(
    f"The load line length, which lies between {_SHORTEST:g} L0 and {_LONGEST:g} L0, is taken where it is stricter.",
    key="ship.load_line_length_m",
    status="not_checked",
)


def load_line_length(hull: Hull, reading: Reading, longer_is_stricter: bool = True) -> Value:
    length = hull.ship.file.ship.load_line_length_m
    if length is None:
        stricter, other = (_LONGEST, _SHORTEST) if longer_is_stricter else (_SHORTEST, _LONGEST)
        length = reading.pick(_LENGTH, stricter, other) * hull.ship.L0
    return given("L", length, "m", "load line length", "9.1.2")


@dataclass(frozen=True, slots=True)
class Stem:
    perpendicular_x_m: float
    bulb_m: float
    """How far the hull under water reaches ahead of the perpendicular."""


def stem_of(hull: Hull) -> Stem | None:
    """At 85% of the least depth to the freeboard deck. Where the stem is hollow above that, at its aftmost point."""
    form, model = form_of(hull), hull.ship.file.model
    deck = hull.once(subdivision_of).freeboard_deck_z(model.midship_x_m)
    waterline = model.baseline_z_m + 0.85 * (deck - model.baseline_z_m)
    if (at_waterline := form.stem_x(waterline)) is None:
        return None
    x = min([at_waterline, *(x for x, z in form.stem_profile if waterline < z < deck)])
    return Stem(x, max([0.0, *(ahead - x for ahead, z in form.stem_profile if z <= waterline)]))
