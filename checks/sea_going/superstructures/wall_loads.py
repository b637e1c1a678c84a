"""The pressure on the walls of houses (10.4), and the section modulus that it asks of their stiffeners (10.3.2.1)."""

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.loads.load_cases import Case, Site
from hullcheck.checks.sea_going.loads.sea_pressure import on_wall
from hullcheck.checks.sea_going.superstructures.houses import House, Houses
from hullcheck.checks.sea_going.superstructures.walls import Wall
from hullcheck.checks.verdicts import Reading
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import Point, Span


@formula("sigma", "MPa", "10.3.1.1", "allowable stress")
def wall_stress(k: float) -> float:
    return 160 * k


@formula("sigma", "MPa", "10.3.2.1", "allowable stress of a longitudinal on a long deckhouse amidships")
def longitudinal_stress(k: float, z: float, h: float) -> float:
    return (90 + (160 - 90) * min(z / h, 1)) * k


@formula("W", "cm3", "10.3.2.1", "required section modulus")
def wall_modulus(span: float, s: float, p: float, sigma: float) -> float:
    return 100 * span**2 * s * p / sigma


def pressure(hull: Hull, wall: Wall, point: Point, reading: Reading) -> Value:
    is_front = wall.facing == "front"
    return on_wall(hull.ship, hull.ship.place(point), is_front, is_front and wall.is_lowest(reading))


def cases_at(hull: Hull, site: Site, point: Point, reading: Reading) -> dict[Case, Value]:
    """The load cases anywhere. On a wall, the sea pressure is that of its facing and its tier."""
    cases = hull.loads.cases(site, point, reading)
    if wall := hull.once(Houses).own_wall(site):
        cases["service"] = max(pressure(hull, wall, point, reading), hull.loads.from_within(site, point, reading))
    return cases


def span_pressure(hull: Hull, wall: Wall, span: Span, reading: Reading) -> Value:
    """13.1.3: that at mid-span, or the mean of the ends where that is more."""
    middle, *ends = (pressure(hull, wall, point, reading) for point in (span.midpoint_m, *span.ends_m))
    mean = given("p", sum(ends) / 2, "kPa", "mean of the pressures at the two ends", "13.1.3")
    return mean if mean > middle * 1.001 else middle


def on_strength_deck(hull: Hull, house: House) -> bool:
    return house.tier == 1 or any(map(hull.is_strength_deck, house.decks))


def _allowable_stress(hull: Hull, wall: Wall, span: Span, reading: Reading) -> Value:
    k, house = min(hull.k(span, reading), hull.k(wall.site.plate, reading)), hull.once(Houses).of(wall)
    is_lengthwise = wall.facing == "side" and span.orientation == "longitudinal"
    if not (is_lengthwise and house and on_strength_deck(hull, house) and house.is_long(reading)):
        return wall_stress(k)
    foot, head = house.bounds[0][2], house.bounds[1][2]
    amidships = longitudinal_stress(
        k,
        given("z", max(span.midpoint_m[2] - foot, 0), "m", "height above the strength deck"),
        given("h", head - foot, "m", "height of the tier"),
    )
    return hull.stress.towards_ends(amidships, wall_stress(k), hull.ship.place(span.midpoint_m))


def required_on_wall(hull: Hull, wall: Wall, span: Span, length: Value, s: Value, reading: Reading) -> Value:
    p = span_pressure(hull, wall, span, reading)
    return wall_modulus(length, s, p, _allowable_stress(hull, wall, span, reading))
