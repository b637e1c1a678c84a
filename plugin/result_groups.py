"""Gathers results that a designer would deal with in one go. Within a group, they keep the order given."""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence

from hullcheck.checks.results import Result

Group = list[Result]


def _grouped(results: Iterable[Result], label: Callable[[Result], Hashable]) -> list[Group]:
    groups: dict[Hashable, Group] = defaultdict(list)
    for result in results:
        groups[label(result)].append(result)
    return list(groups.values())


def by_check(results: Iterable[Result]) -> list[Group]:
    return _grouped(results, lambda result: (result.clause, result.title))


def by_cause(results: Iterable[Result]) -> list[Group]:
    """The commonest first. Notes that differ only in their figures tell of one cause."""
    groups = _grouped(results, lambda each: re.sub(r"[0-9][0-9.,]*", "#", each.note) or (each.clause, each.title))
    return sorted(groups, key=len, reverse=True)


def by_key(results: Sequence[Result]) -> dict[tuple[str, ...], Group]:
    """By the keys of the ship file that they wait for, the most wanted first.

    Keys of one table share a group if a result waits for them together, as for the two still-water moments.
    """
    partners: dict[str, frozenset[str]] = {}
    for keys in dict.fromkeys(result.missing_keys for result in results):
        for key in keys:
            in_table = (other for other in keys if other.split(".")[0] == key.split(".")[0])
            joined = frozenset[str]().union(*(partners.get(other, {other}) for other in in_table))
            partners |= dict.fromkeys(joined, joined)
    groups: dict[tuple[str, ...], Group] = defaultdict(list)
    for result in results:
        for names in dict.fromkeys(tuple(sorted(partners[key])) for key in result.missing_keys):
            groups[names].append(result)
    return dict(sorted(groups.items(), key=lambda item: -len(item[1])))
