"""Reports the panels or the frames of one plate together: each that fails, and of the others only the worst."""

from functools import cached_property

from hullcheck.checks.verdicts import Calculation, Clause, Comparison, Ledger, Reading, Subject


class Trial:
    """A calculation as first read, and at the two ends of its doubts."""

    def __init__(self, subject: Subject, calculation: Calculation) -> None:
        self.subject, self.calculation, self._reading = subject, calculation, Reading()
        self.first = calculation(self._reading)

    def _with_reversed(self, safe: bool) -> Comparison:
        found, reading = self.first, self._reading
        while raised := {doubt for doubt in reading.met if doubt.safe == safe} - reading.reversed:
            reading = Reading(reading.reversed | raised)
            found = self.calculation(reading)
        return found

    @cached_property
    def fails(self) -> bool:
        """However the doubts are settled."""
        return not self.first.is_met and not self._with_reversed(safe=True).is_met

    @cached_property
    def passes(self) -> bool:
        """However the doubts are settled."""
        return self.first.is_met and self._with_reversed(safe=False).is_met


def judge_together(ledger: Ledger, clause: Clause, trials: list[Trial]) -> None:
    reported = [trial for trial in trials if trial.fails]
    # Rounded, so that noise in the model does not choose among like panels.
    others = sorted(
        (trial for trial in trials if not trial.fails),
        key=lambda trial: (round(trial.first.utilisation, 3), trial.subject.point),
        reverse=True,
    )
    if others:
        reported.append(next((trial for trial in others if not trial.passes), others[0]))
    for trial in reported:
        ledger.judge(clause, trial.subject, trial.calculation)
