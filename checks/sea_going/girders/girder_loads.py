"""The pressure on the plating that a girder supports (13.1.3)."""

from collections import defaultdict
from dataclasses import replace
from math import dist

from hullcheck.checks.girder_layout import Strip
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.loads.load_cases import Case, Site
from hullcheck.checks.sea_going.superstructures.houses import as_exposed
from hullcheck.checks.sea_going.superstructures.wall_loads import cases_at
from hullcheck.checks.verdicts import Reading
from hullcheck.checks.working import Value, given

NO_BREADTH = "The model shows no girder or bulkhead beside the girder, so the breadth that it supports is unknown."


def sites_of(hull: Hull, strip: Strip) -> list[Site]:
    """Its panels, then the hatch covers on which the ship file puts cargo. A cover has no panel of its own."""
    plates, covers = hull.arrangement.plates, []
    sites = [Site(p.id, plates[p.pieces[0].plate], p.centroid_m, p.bounds_m, p.open_to_sky) for p in strip.panels]
    sites = [as_exposed(hull, site) for site in sites]
    for low, high in strip.covers:
        middle = (low[0] + high[0]) / 2, (low[1] + high[1]) / 2, low[2]
        _, nearest = min((dist(site.middle, middle), index) for index, site in enumerate(sites))
        if hull.arrangement.loads_on(sites[nearest].plate, (low, high)):
            covers.append(replace(sites[nearest], middle=middle, bounds=(low, high)))
    return [*sites, *covers]


def breadth(strip: Strip) -> Value:
    return given("b", strip.breadth_m, "m", "breadth of plating supported", "3.2.2.3")


def pressures(hull: Hull, strip: Strip, reading: Reading) -> dict[Case, Value]:
    """At the centre of the strip, as the most loaded of its panels would give it."""
    sites, found = sites_of(hull, strip), dict[Case, Value]()
    for site in sites:
        for case, p in cases_at(hull, site, strip.centre, reading).items():
            found[case] = max(found.get(case, p), p)
    if len({hull.contents.surroundings(site.id).sides for site in sites}) > 1:
        # A tank that ends below the centre would otherwise go unnoticed.
        areas, means = [panel.short_m * panel.long_m for panel in strip.panels], defaultdict[Case, float](float)
        for site, area in zip(sites[: len(areas)], areas, strict=True):
            for case, p in cases_at(hull, site, site.middle, reading).items():
                means[case] += p * area / sum(areas)
        for case, mean in means.items():
            if mean > 1.001 * found.get(case, 0):
                found[case] = given("p", mean, "kPa", "mean pressure on the panels supported", "13.1.3")
    return found
