"""Finds what each result of one run has become in the next, from the surest likeness to the loosest."""

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, field

from hullcheck.changes.boxes import SLACK_M, difference_m, is_covered, meeting, overlap
from hullcheck.changes.sites import Site
from hullcheck.checks.results import severity

MOST_MOVE_M = 0.35
"""A larger bracket or a shifted stiffener is still the same member."""
_MOSTLY = 0.5


@dataclass
class Matches:
    later: dict[Site, list[Site]] = field(default_factory=dict)
    """For an old result, the new ones on any part of its member."""
    earlier: dict[Site, list[Site]] = field(default_factory=dict)
    """For a new result, the old ones that it takes the place of."""
    partly_lost: set[Site] = field(default_factory=set)
    """Old results whose member the new ones do not cover."""

    def pair(self, old: Site, new: Site) -> None:
        self.later[old], self.earlier[new] = [new], [old]


def match(old: list[Site], new: list[Site]) -> Matches:
    matches = Matches()
    stages = (_unmoved, _barely_moved, _on_the_same_member, _split_or_joined, _moved)
    for before, after in _alike(old, new, lambda site: (site.result.book, site.result.clause, site.kind)):
        for stage in stages:
            stage(before, after, matches)
            before = [site for site in before if site not in matches.later]
            after = [site for site in after if site not in matches.earlier]
    return matches


def _alike(old: list[Site], new: list[Site], key: Callable[[Site], Hashable]) -> Iterator[list[list[Site]]]:
    groups: dict[Hashable, list[list[Site]]] = defaultdict(lambda: [[], []])
    for side, sites in enumerate((old, new)):
        for site in sites:
            groups[key(site)][side].append(site)
    return (group for group in groups.values() if all(group))


def _is_same_check(old: Site, new: Site) -> bool:
    """A title may gain or lose an ending; two different endings are two checks."""
    return old.result.title.startswith(new.result.title) or new.result.title.startswith(old.result.title)


def _reshaping_m(old: Site, new: Site) -> float:
    return difference_m(old.extent, new.extent) if old.extent and new.extent and old.extent != new.extent else 0.0


def _is_reshaped(old: Site, new: Site, most_m: float) -> bool:
    """The middle third of a split plate has the centroid, and so the id, of the whole."""
    return _reshaping_m(old, new) > most_m and (old.kind == "stiffener" or (old.is_of_whole and new.is_of_whole))


def _unmoved(old: list[Site], new: list[Site], matches: Matches) -> None:
    def key(site: Site) -> Hashable:
        return site.result.title, site.member, *(round(value * 100) for value in site.point)

    for before, after in _alike(old, new, key):
        if len(before) == len(after) == 1:
            if not _is_reshaped(before[0], after[0], SLACK_M):
                matches.pair(before[0], after[0])
            continue
        for same in _alike(before, after, lambda site: (site.result.status, round(site.result.utilisation or 0, 2))):
            for pair in zip(*same, strict=False):
                matches.pair(*pair)
        # The best are paired first, so that an odd finding is left over as gone or as new, and never as fixed.
        rest = (
            [site for site in before if site not in matches.later],
            [site for site in after if site not in matches.earlier],
        )
        best_first = (sorted(sites, key=lambda site: severity(site.result), reverse=True) for sites in rest)
        for pair in zip(*best_first, strict=False):
            matches.pair(*pair)


def _nearest(old: list[Site], new: list[Site], matches: Matches, most_m: float) -> None:
    candidates = []
    old_points, new_points = ([(site.point, site.point) for site in sites] for sites in (old, new))
    for left, right in meeting(old_points, new_points, most_m):
        before, after = old[left], new[right]
        distance = math.dist(before.point, after.point)
        if distance > most_m or not _is_same_check(before, after) or _is_reshaped(before, after, most_m):
            continue
        apart = distance + math.dist(before.middle, after.middle) + _reshaping_m(before, after)
        one, other = before.result, after.result
        unlike = one.status != other.status, abs((one.utilisation or 0) - (other.utilisation or 0))
        candidates.append((one.title != other.title, round(apart, 2), unlike, left, right))
    for *_, left, right in sorted(candidates):
        if old[left] not in matches.later and new[right] not in matches.earlier:
            matches.pair(old[left], new[right])


def _barely_moved(old: list[Site], new: list[Site], matches: Matches) -> None:
    _nearest(old, new, matches, SLACK_M)


def _moved(old: list[Site], new: list[Site], matches: Matches) -> None:
    _nearest(old, new, matches, MOST_MOVE_M)


def _on_the_same_member(old: list[Site], new: list[Site], matches: Matches) -> None:
    """A result that stands at its member's worst place may move anywhere on it."""
    sole = ([site for site in sites if site.is_sole and site.member[0]] for sites in (old, new))
    for before, after in _alike(next(sole), next(sole), lambda site: (site.result.title, site.member)):
        if len(before) == len(after) == 1 and _reshaping_m(before[0], after[0]) <= SLACK_M:
            matches.pair(before[0], after[0])


def _split_or_joined(old: list[Site], new: list[Site], matches: Matches) -> None:
    before, after = ([(site, site.extent) for site in sites if site.extent] for sites in (old, new))
    for left, right in meeting([box for _, box in before], [box for _, box in after], SLACK_M):
        (one, box), (other, other_box) = before[left], after[right]
        if _is_same_check(one, other) and (share := overlap(box, other_box)):
            matches.later.setdefault(one, []).append(other)
            if share >= _MOSTLY:
                matches.earlier.setdefault(other, []).append(one)
    for site, box in before:
        # An opening that was made smaller has lost no steel from view.
        if site in matches.later and site.kind != "opening":
            pieces = [piece.extent for piece in matches.later[site] if piece.extent]
            matches.partly_lost |= set() if is_covered(box, pieces) else {site}
