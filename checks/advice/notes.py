"""Turns finished searches into rows of advice, with their mass and with what a designer must know beside the size."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from math import dist

from hullcheck.checks.advice.plate_search import THICKEST_MM
from hullcheck.checks.advice.rows import Advice
from hullcheck.checks.advice.search import AS_BUILT, Search
from hullcheck.checks.advice.series import in_stock, profile_of
from hullcheck.checks.advice.trials import Bench, Finding, Topic, topic_of
from hullcheck.checks.results import Result, severity
from hullcheck.checks.steel import Steel
from hullcheck.checks.verdicts import Reading
from hullcheck.structure.alloys import is_alloy
from hullcheck.structure.bar_sizes import BarSize
from hullcheck.structure.members import Plate, Point, Stiffener

_STEEL_KG_M3, _ALUMINIUM_KG_M3 = 7850, 2700
_MOST_NAMED = 3


def rows_of(
    bench: Bench, searches: dict[str, Search], proved: dict[str, int], proof: list[Finding]
) -> tuple[Advice, ...]:
    """`proved` holds a place in each search's sizes. A member that no size can help gets no row."""
    changed = {name: searches[name] for name, place in proved.items() if place != AS_BUILT}
    caused, steel, rows = _caused(bench, changed, set(proved), proof), Steel(bench.arrangement), []
    for name, search in searches.items():
        if not search.is_curable:
            continue
        member, place = search.member, proved.get(name)
        built = (
            f"{round(member.thickness_mm, 1):g} mm" if isinstance(member, Plate) else BarSize.of(member.profile).name
        )
        size = None if place is None or place == AS_BUILT else search.sizes[place]
        thickness, bar = (None, size) if isinstance(size, BarSize) else (size, None)
        profile = profile_of(bar) if bar else None
        proposed, mass = ("", None) if place is None else (built, 0.0)
        if isinstance(member, Plate) and thickness:
            volume = member.area_m2 * (thickness - member.thickness_mm) / 1000
            proposed, mass = f"{thickness:g} mm", volume * _density(steel, member.part_ids, member.centroid_m)
        elif isinstance(member, Stiffener) and bar and profile:
            kg_m2 = sum(span.length_m * _density(steel, span.part_ids, span.midpoint_m) for span in member.spans)
            proposed, mass = bar.name, kg_m2 * (profile.area_cm2 - member.profile.area_cm2) / 1e4
        notes = [_why_none(bench, search)] if place is None else _on_size(bench, search, place, changed, caused[name])
        rows.append(
            Advice(
                element=name,
                kind="plate" if isinstance(member, Plate) else "stiffener",
                parts=member.parts,
                part_ids=member.part_ids,
                point_m=_point(search),
                built=built,
                proposed=proposed,
                added_mass_kg=None if mass is None else round(mass, 1),
                clauses=tuple(dict.fromkeys(result.clause for result in sorted(search.failures, key=severity))),
                note=" ".join(notes),
                thickness_mm=thickness,
                profile=member.profile if place == AS_BUILT and isinstance(member, Stiffener) else profile,
            )
        )
    return tuple(rows)


def _point(search: Search) -> Point:
    """That of its worst failure."""
    return min(search.failures, key=lambda result: (severity(result), result.point_m)).point_m


def _density(steel: Steel, part_ids: tuple[str, ...], middle: Point) -> float:
    return _ALUMINIUM_KG_M3 if all(map(is_alloy, steel.grades(part_ids, middle, Reading()))) else _STEEL_KG_M3


def _caused(
    bench: Bench, changed: dict[str, Search], advised: set[str], proof: list[Finding]
) -> dict[str, list[Result]]:
    """The new failures of other members, by the changed members that they touch, or else by the nearest."""

    def key(result: Result) -> tuple[Topic, tuple[str, ...]]:
        return topic_of(result), tuple(bench.owners(result)) or (result.element,)

    known = {key(result) for result in bench.results.results if result.status == "fail"}
    points = {name: _point(search) for name, search in changed.items()}
    caused: dict[str, list[Result]] = defaultdict(list)
    for result, _ in proof if changed else ():
        if result.status == "fail" and key(result) not in known and advised.isdisjoint(bench.owners(result)):
            near = [name for name in bench.touching.get(result.plate or result.element, ()) if name in changed]
            for name in near or [min(points, key=lambda each: dist(points[each], result.point_m))]:
                caused[name].append(result)
    return caused


def _why_none(bench: Bench, search: Search) -> str:
    member = search.member
    if search.next is not None or search.best is not None:
        return "No size could be proved in the trials allowed."
    if isinstance(member, Plate):
        return f"No thickness up to {THICKEST_MM} mm is enough: it needs closer supports or a stronger material."
    source = (
        "in the yard's list"
        if in_stock(member.profile.kind, bench.arrangement.ship.stock)
        else "of the standard series"
    )
    return f"No {_KIND_NAMES[member.profile.kind]} {source} is enough: it needs a shorter span or another profile."


_KIND_NAMES = {"flat": "flat bar", "angle": "angle", "tee": "tee", "bulb": "bulb flat"}


def _on_size(
    bench: Bench, search: Search, place: int, changed: dict[str, Search], caused: list[Result]
) -> Iterator[str]:
    if isinstance(member := search.member, Stiffener):
        under = [changed[name].member for name in dict.fromkeys(span.plate for span in member.spans) if name in changed]
        if under:
            plates = _listed((plate.parts[0] if plate.parts else "") or plate.id for plate in under)
            lead = "It may stay as it is, if" if place == AS_BUILT else "This holds if"
            yield f"{lead} the plating under it is changed as advised: {plates}."
        failing = {part for result in search.failures for part in result.part_ids}
        if place != AS_BUILT and 0 < len(failing) < len(member.part_ids):
            yield f"Size and mass are for the whole run; {len(failing)} of its {len(member.part_ids)} parts fall short."
        stock = bench.arrangement.ship.stock
        if place != AS_BUILT and stock.profiles and not in_stock(member.profile.kind, stock):
            yield f"The yard's list has no {_KIND_NAMES[member.profile.kind]}, so this is a standard size."
    if search.next is not None:
        yield "A lighter size may also do: not all were tried."
    if covered := _by_topic(search.doubts_covered(place)):
        yield f"A lighter size would not fail outright, but leave open {'; '.join(map(_named, covered))}."
    failed = set(map(topic_of, search.failures))
    for topic, results in _by_topic(search.remaining(place)).items():
        lead = "The new size does not cure" if topic in failed else "The new size brings a failure of"
        yield f"{lead} {_named(topic)}. {results[0].note}".strip()
    for topic, results in _by_topic(caused).items():
        names = _listed(next(filter(None, result.parts), result.element) for result in results)
        yield f"It makes {names} fail {_named(topic)}."
    if still_open := _by_topic(search.still_open(place)):
        keys = ", ".join(dict.fromkeys(key for each in still_open.values() for r in each for key in r.missing_keys))
        yield f"Still open: {'; '.join(map(_named, still_open))}." + f" See {keys} in the ship file." * bool(keys)


def _by_topic(results: Iterable[Result]) -> dict[Topic, list[Result]]:
    found: dict[Topic, list[Result]] = defaultdict(list)
    for result in results:
        found[topic_of(result)].append(result)
    return found


def _named(topic: Topic) -> str:
    return f"{topic[0]} ({topic[1]})"


def _listed(names: Iterable[str]) -> str:
    distinct = list(dict.fromkeys(names))
    more = len(distinct) - _MOST_NAMED
    return ", ".join(distinct[:_MOST_NAMED]) + f" and {more} more" * (more > 0)
