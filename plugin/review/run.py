"""A finished run, as the writers of review files see it. All positions are in the model's frame."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

from hullcheck.checks.results import WORST_FIRST, Result, Results, Status, severity
from hullcheck.extractors.readers import Model
from hullcheck.extractors.recognition.panels import Patch
from hullcheck.structure.model import Structure
from hullcheck.structure.ship import ShipFile
from hullcheck.writeback.annotations import Annotation


@dataclass(frozen=True, slots=True)
class Findings:
    """Like results that do not pass, the worst first."""

    clause: str
    title: str
    status: Status
    is_waived: bool
    results: list[Result]


@dataclass(frozen=True)
class CheckedRun:
    models: list[Model]
    ship: ShipFile
    structure: Structure
    results: Results
    patches: dict[tuple[str, str], Patch]
    """By panel id and plate id."""
    annotations: dict[str, Annotation]
    """By part id."""

    @cached_property
    def findings(self) -> list[Findings]:
        """The worst first, and waived ones last."""
        groups: dict[tuple[str, str, Status, bool], list[Result]] = defaultdict(list)
        for result in sorted((each for each in self.results.results if each.status != "pass"), key=severity):
            groups[result.clause, result.title, result.status, bool(result.waiver)].append(result)
        found = [Findings(*key, results) for key, results in groups.items()]
        return sorted(found, key=lambda each: (each.is_waived, WORST_FIRST.index(each.status)))
