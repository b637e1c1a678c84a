"""Keeps one cause from being reported under several clauses."""

from collections import defaultdict
from collections.abc import Sequence

from hullcheck.checks.results import Result
from hullcheck.checks.verdicts import Calculation, Clause, Ledger, Reading, Subject

Case = tuple[Subject, Calculation, bool]
"""The last tells whether its thicknesses are known."""


def failed_under(ledger: Ledger, number: str, title: str = "") -> set[str]:
    """The elements that an earlier check has failed."""
    return {r.element for r in ledger.results if r.status == "fail" and r.clause == number and title in r.title}


def judge_all(ledger: Ledger, clause: Clause, cases: Sequence[Case], earlier: tuple[str, ...] = ()) -> None:
    """Leaves out a member that an earlier clause has failed by as much. Those that wait for a key share a result."""
    failures: dict[str, list[Result]] = defaultdict(list)
    for result in ledger.results if cases and earlier else ():
        if result.status == "fail" and result.utilisation and result.clause in earlier:
            failures[result.plate or result.element].append(result)
    waiting = []
    for subject, calculation, thickness_known in cases:
        reading = Reading()
        found, before = calculation(reading), failures.get(subject.plate or subject.element, [])
        if any(found.utilisation <= (result.utilisation or 0.0) for result in before):
            continue
        keyed = Reading(doubt for doubt in reading.met if doubt.key)
        if thickness_known and not found.is_met and keyed.reversed and calculation(keyed).is_met:
            waiting.append((found.utilisation, subject, calculation))
        else:
            ledger.judge(clause, subject, calculation, thickness_known)
    if waiting:
        waiting.sort(key=lambda each: -each[0])
        ledger.judge(clause, together([subject for _, subject, _ in waiting]), waiting[0][2])


def together(subjects: Sequence[Subject]) -> Subject:
    """For one result on many places. It stands at the first."""
    parts = tuple(dict.fromkeys(part for subject in subjects for part in subject.part_ids))
    return Subject(subjects[0].element, subjects[0].point, parts)
