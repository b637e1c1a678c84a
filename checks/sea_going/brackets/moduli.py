"""The section modulus that the rules require of a member, on which the size of its brackets depends."""

from collections.abc import Callable

from hullcheck.checks.by_reading import once_by_reading
from hullcheck.checks.sea_going.girders.girder_strength import SimpleGirder, simple_girders
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.local.stiffeners import effective_width, site_of
from hullcheck.checks.sea_going.sides.least_frames import rule_modulus
from hullcheck.checks.sections import modulus_with_plating
from hullcheck.checks.verdicts import Doubt, Reading
from hullcheck.checks.working import Value, given
from hullcheck.structure.members import Girder, Profile, Span

AS_BUILT = Doubt("No required modulus can be worked out for the member, so it is taken to need all that it has.")
_NOTHING = given("W", 0.0, "cm3", "required section modulus")
_LEAST = given("W", 15.0, "cm3", "least section modulus of a stiffener", "13.5.2.1")


def width_of_plating(span: Span) -> Value:
    clear_span = given("clear_span", span.clear_length_m, "m", "span between bracket toes")
    return effective_width(clear_span, given("s", span.spacing_m, "m", "spacing"))


def stiffener_as_built(profile: Profile, span: Span) -> Value:
    tp = given("tp", span.plate_thickness_mm, "mm", "mean thickness of the plating")
    return modulus_with_plating(profile, width_of_plating(span), tp)


def stiffener_moduli(hull: Hull) -> Callable[[str, Reading], Value]:
    """By the id of a span. The modulus is net."""

    def required(identifier: str, reading: Reading) -> Value:
        stiffener, span = hull.arrangement.spans[identifier]
        site = site_of(hull, span)
        W = max(rule_modulus(hull, span, site, reading), _LEAST) if site else _LEAST
        if site and hull.loads.lacks_cargo(site):
            return reading.pick(AS_BUILT, max(stiffener_as_built(stiffener.profile, span), W), W)
        return W

    return once_by_reading(required)


def loaded_girder(hull: Hull, girder: Girder) -> SimpleGirder | None:
    """If it is a simple beam whose load is known."""
    simple = hull.once(simple_girders).get(girder.id)
    return simple if simple and not any(map(hull.loads.lacks_cargo, simple.sites)) else None


def girder_as_built(hull: Hull, girder: Girder) -> Value:
    """With ample plating, since a larger modulus asks more of the connection."""
    be = given("be", girder.length_m / 3, "m", "width of plating, a third of the span")
    tp = given("tp", hull.arrangement.plates[girder.plate].thickness_mm, "mm", "thickness of the plating")
    return modulus_with_plating(girder.profile, be, tp)


def girder_modulus(hull: Hull, girder: Girder, reading: Reading) -> float:
    if simple := loaded_girder(hull, girder):
        return simple.modulus(reading).required
    return reading.pick(AS_BUILT, girder_as_built(hull, girder), _NOTHING)
