"""What a rule book asks for, and how much of it is checked."""

from dataclasses import dataclass

from hullcheck.checks.verdicts import Clause


@dataclass(frozen=True, slots=True)
class Requirement:
    """One thing that a model and a ship file can settle. Closely related clauses share a requirement."""

    clause: str
    title: str
    checks: tuple[Clause, ...] = ()
    """Those that settle it. A result belongs to a check if it has the same number and its title begins the same."""
    limits: str = ""
    """What the checks leave out."""
    reason: str = ""
    """Why it has no check."""

    def __post_init__(self) -> None:
        if bool(self.checks) == bool(self.reason):
            raise ValueError(f"{self.clause} needs either checks or the reason why it has none")
