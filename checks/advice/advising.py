"""Adds advice to the results of a run: searches the sizes of all failing members at once, then proves them."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache, partial

from hullcheck.checks.advice.notes import rows_of
from hullcheck.checks.advice.plate_search import PlateSearch
from hullcheck.checks.advice.profile_search import ProfileSearch
from hullcheck.checks.advice.resizing import SAME_MM, Resized, Size
from hullcheck.checks.advice.search import AS_BUILT, Search
from hullcheck.checks.advice.series import KINDS, on_offer
from hullcheck.checks.advice.trials import Bench, Finding, topic_of
from hullcheck.checks.arrangement import Arrangement
from hullcheck.checks.results import Results
from hullcheck.structure.members import Plate
from hullcheck.structure.model import Structure
from hullcheck.structure.ship import ShipFile

_MOST_ROUNDS = 24
_MOST_PROOFS = 4


def with_advice(results: Results, structure: Structure, ship: ShipFile) -> Results:
    """All three are in the ship's axes. The verdicts stand without advice, so a fault here must not cost the run."""
    try:
        return _advised(results, structure, ship)
    except Exception as error:
        note = f"No sizes are proposed: hullcheck has a fault there ({type(error).__name__}). The verdicts stand."
        return replace(results, assumptions=(note, *results.assumptions))


def _advised(results: Results, structure: Structure, ship: ShipFile) -> Results:
    failures = [result for result in results.results if result.status == "fail" and not result.waiver]
    if not failures:
        return results
    bench = Bench(Arrangement(structure, ship), results)
    searches = {each.member.id: each for each in _searches(bench, {o for r in failures for o in bench.owners(r)})}
    if not searches:
        return results
    rounds, proof = _Rounds(bench, searches), []
    for _ in range(_MOST_PROOFS):
        rounds.search()
        proved = {name: search.best for name, search in searches.items() if search.best is not None}
        proof = bench.prove(rounds.sizes(proved), proved) if proved else []
        if not (refuted := rounds.refuted_by(proof, proved)):
            break
    else:
        proved = {
            name: place
            for name, place in proved.items()
            if name not in refuted and not rounds.stands_on(name) & refuted
        }
    return replace(results, advice=rows_of(bench, searches, proved, proof))


def _searches(bench: Bench, failing: set[str]) -> Iterator[Search]:
    if not failing:
        return
    owned = bench.by_owner(map(Finding, bench.results.results))
    stiffeners = bench.arrangement.structure.stiffeners
    corrugated = {part for bar in stiffeners if bar.profile.kind == "corrugation" for part in bar.part_ids}
    sizes = cache(partial(on_offer, stock=bench.arrangement.ship.stock))
    for name, member in bench.members.items():
        if name not in failing:
            continue
        if isinstance(member, Plate):
            if member.thickness_known and corrugated.isdisjoint(member.part_ids):
                yield PlateSearch(member, owned[name])
        elif member.profile.thickness_known and member.profile.kind in KINDS:
            yield ProfileSearch(member, sizes(member.profile.kind), owned[name])


class _Rounds:
    def __init__(self, bench: Bench, searches: dict[str, Search]) -> None:
        self._bench, self._searches, self._left = bench, searches, _MOST_ROUNDS
        self._waiting = {name for name in searches if self.stands_on(name)}
        """Stiffeners whose plates come first."""
        self._leaders: dict[str, str] = {}
        """Of like members only one is tried, and the others take its size into the proof."""
        alike: dict[object, str] = {}
        for name, search in searches.items():
            under = frozenset(map(self._leaders.__getitem__, self.stands_on(name)))
            self._leaders[name] = alike.setdefault((_likeness(search), under), name)
            if self._leaders[name] == name:
                search.plan()

    def stands_on(self, name: str) -> set[str]:
        """The failing plates under a stiffener."""
        member = self._searches[name].member
        return set() if isinstance(member, Plate) else {s.plate for s in member.spans if s.plate in self._searches}

    def sizes(self, places: dict[str, int]) -> dict[str, Size]:
        return {name: self._searches[name].sizes[place] for name, place in places.items() if place != AS_BUILT}

    def _places(self, trying: dict[str, int]) -> dict[str, int]:
        places = {name: trying.get(leader, self._searches[leader].best) for name, leader in self._leaders.items()}
        return {name: place for name, place in places.items() if place is not None}

    def search(self) -> None:
        while self._left:
            self._release()
            leaders = {name: self._searches[name] for name in self._leaders.values() if name not in self._waiting}
            trying = {name: search.next for name, search in leaders.items() if search.next is not None}
            if not trying:
                break
            self._left -= 1
            sizes = self.sizes(self._places(trying))
            elements = {result.plate or result.element for name in trying for result in leaders[name].before}
            members = (leaders[name].member for name in trying)
            elements |= {span.id for bar in members if not isinstance(bar, Plate) for span in bar.spans} | set(trying)
            topics = {topic for name in trying for topic in leaders[name].topics}
            found = self._bench.by_owner(self._bench.sample(sizes, elements, topics))
            for name, place in trying.items():
                if not self._follows_a_guess(name, found[name], sizes, trying):
                    leaders[name].learn(place, found[name])
        for name, leader in self._leaders.items():
            if name != leader:
                self._searches[name].follow(self._searches[leader])

    def _release(self) -> None:
        """Lets the stiffeners start whose plates are settled."""
        ready = [
            name
            for name in self._waiting
            if all(self._searches[self._leaders[plate]].next is None for plate in self.stands_on(name))
        ]
        self._waiting.difference_update(ready)
        if ready:
            resized = Resized(self._bench.arrangement, self.sizes(self._places({})))
            bars = {bar.id: bar for bar in resized.structure.stiffeners}
            for name in ready:
                if isinstance(search := self._searches[name], ProfileSearch) and bars[name] != search.member:
                    search.stand_on(bars[name].spans)
                    search.plan()

    def _follows_a_guess(self, name: str, found: list[Finding], sizes: dict[str, Size], trying: dict[str, int]) -> bool:
        """A plate that must match its neighbour learns nothing while the neighbour's thickness is a mere trial."""
        member = self._searches[name].member
        neighbours = member.neighbours if isinstance(member, Plate) else ()
        guesses = [sizes[other] for other in neighbours if self._leaders.get(other) in trying]
        return any(
            isinstance(guess, float) and abs(result.required - guess) < SAME_MM
            for result, _ in found
            if result.status != "pass" and result.unit == "mm" and result.required and result.offered
            if result.offered < result.required - SAME_MM
            for guess in guesses
        )

    def refuted_by(self, proof: list[Finding], places: dict[str, int]) -> set[str]:
        """These go on searching, each with those that failed as it did."""
        found, refuted = self._bench.by_owner(proof), set()
        for name, place in places.items():
            search = self._searches[name]
            search.learn(place, found[name])
            if search.best != place:
                refuted.add(name)
        alike: dict[object, str] = {}
        for name, leader in self._leaders.items():
            short = frozenset(_mark(f) for f in found[name] if f.result.status != "pass") if name in refuted else None
            self._leaders[name] = alike.setdefault((leader, short), name) if short is not None else name
        return refuted


def _mark(finding: Finding) -> tuple[object, ...]:
    result = finding.result
    return topic_of(result), result.status, bool(result.waiver), round(result.utilisation or 0.0, 3)


def _likeness(search: Search) -> tuple[object, ...]:
    member = search.member
    size = member.thickness_mm if isinstance(member, Plate) else member.profile
    return size, member.role, tuple(search.sizes), frozenset(_mark(Finding(result)) for result in search.before)
