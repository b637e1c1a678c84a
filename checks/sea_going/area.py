"""A part of the book that is checked as one."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from hullcheck.checks.requirements import Requirement
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.verdicts import Ledger

Remarks = Callable[[Hull], Iterable[str]]


def _nothing(hull: Hull) -> Iterable[str]:
    return ()


@dataclass(frozen=True, slots=True, kw_only=True)
class Area:
    checks: tuple[Callable[[Hull, Ledger], None], ...]
    requirements: tuple[Requirement, ...]
    assumptions: Remarks = _nothing
    """Sentences on what the whole run takes for granted."""
    left_out: Remarks = _nothing
    """Phrases for what the rules ask of this very structure, and no check settles."""
