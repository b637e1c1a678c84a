"""Work that many results share, done once for each way of settling the doubts."""

from collections.abc import Callable
from typing import Any, TypeVar, TypeVarTuple, cast

from hullcheck.checks.verdicts import Reading

T = TypeVar("T")
Keys = TypeVarTuple("Keys")


def once_by_reading(calculate: Callable[[*Keys, Reading], T]) -> Callable[[*Keys, Reading], T]:
    """Like `functools.cache`, which would hide the doubts from every caller but the first."""
    known: dict[tuple[Any, ...], tuple[T, Reading]] = {}
    work: Callable[..., T] = calculate

    def recall(*arguments: Any) -> T:
        *keys, reading = arguments
        key = *keys, reading.reversed
        if key not in known:
            own = Reading(reading.reversed)
            known[key] = work(*keys, own), own
        found, own = known[key]
        reading.met |= own.met
        return found

    return cast("Callable[[*Keys, Reading], T]", recall)
