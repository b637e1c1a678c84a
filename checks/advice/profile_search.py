"""Which profile to try next. Estimates rule out only what a trial has shown to be clearly too weak."""

from collections.abc import Callable
from functools import lru_cache

from hullcheck.checks.advice.resizing import SAME_MM, fitted
from hullcheck.checks.advice.search import AS_BUILT, Demand, Search
from hullcheck.checks.advice.trials import Finding, topic_of
from hullcheck.checks.sections import modulus_with_plating
from hullcheck.structure.bar_sizes import BarSize
from hullcheck.structure.members import Profile, Span, Stiffener

_DOUBT = 0.015  # By which an estimate may be too low.
_PATIENT_TRIALS = 3


@lru_cache(maxsize=4096)
def _modulus(profile: Profile, width_m: float, plating_mm: float) -> float:
    return float(modulus_with_plating(profile, width_m, plating_mm))


def _estimate(profile: Profile, span: Span) -> float:
    return _modulus(profile, min(span.spacing_m, span.clear_length_m / 6), span.plate_thickness_mm)


def _dimensions(profile: Profile) -> tuple[float, ...]:
    return profile.flange_thickness_mm, profile.web_thickness_mm, profile.height_mm, profile.flange_width_mm


class ProfileSearch(Search):
    def __init__(self, stiffener: Stiffener, sizes: list[BarSize], built: list[Finding]) -> None:
        self.stiffener = stiffener
        # What is not checked may rest on the strength as built, so no weaker profile is advised.
        span, profiles = stiffener.spans[0], {size: fitted(size, stiffener) for size in sizes}
        least = _estimate(stiffener.profile, span)
        self.bars = [size for size in sizes if _estimate(profiles[size], span) >= least]
        self.profiles = {place: profiles[size] for place, size in enumerate(self.bars)} | {AS_BUILT: stiffener.profile}
        self._spans = {span.id: span for span in stiffener.spans}
        self._awaits_plating = False
        super().__init__(stiffener, self.bars, built)
        # A deeper profile may buckle where this one does not.
        self.topics |= {topic_of(result) for result in self.before if result.unit == "MPa"}

    def dimensions(self, place: int) -> tuple[float, ...]:
        return _dimensions(self.profiles[place])

    def stand_on(self, spans: tuple[Span, ...]) -> None:
        """Its plating has changed, which may be all that it needs."""
        self._spans, self._awaits_plating = {span.id: span for span in spans}, True

    def learn(self, place: int, findings: list[Finding]) -> None:
        self._awaits_plating = False
        super().learn(place, findings)

    def _choose(self) -> int | None:
        if self._awaits_plating:
            return AS_BUILT
        end = len(self.bars) if self.best is None else self.best
        hopeful = untried = [place for place in range(end) if place not in self.demands]
        for tried, demands in self.demands.items():
            worst = {topic_of(each.result): each for each in sorted(demands, key=lambda each: each.figures.severity)}
            for demand in worst.values():
                may_meet = self._sieve(demand, self.profiles[tried])
                hopeful = [place for place in hopeful if may_meet(self.profiles[place])]
        misses = len(self.demands) - 1
        if not hopeful:
            # That nothing is enough takes a trial too.
            strongest = max(untried, key=lambda place: self.profiles[place].inertia_cm4, default=None)
            return None if misses or self.best is not None else strongest
        stride = 2 ** max(misses - _PATIENT_TRIALS + 1, 0) if self.best is None else 1
        return hopeful[min(stride, len(hopeful)) - 1]

    def _sieve(self, demand: Demand, tried: Profile) -> Callable[[Profile], bool]:
        """Whether another profile may meet what was asked of this one."""
        figures, unit = demand.figures, demand.result.unit
        if figures.limit == "least" and figures.offered > 0:
            span = self._spans.get(demand.result.element) or next(iter(self._spans.values()))
            if unit == "cm3" and demand.result.element in self._spans:
                kept = figures.offered / _estimate(tried, span)

                def may_bend(other: Profile) -> bool:
                    # A thicker profile loses a smaller share to corrosion.
                    share = max(kept, 1 - (1 - kept) * tried.web_thickness_mm / other.web_thickness_mm)
                    return _estimate(other, span) * (share if kept < 1 else kept) >= demand.least * (1 - _DOUBT)

                return may_bend
            if unit == "cm4" and not figures.is_met:
                return lambda other: other.inertia_cm4 >= tried.inertia_cm4 * figures.utilisation * (1 - 4 * _DOUBT)
            judged = [i for i, each in enumerate(_dimensions(tried)) if each and abs(each - figures.offered) < SAME_MM]
            if unit == "mm" and judged:
                # A narrower flange may be thinner.
                return lambda other: (
                    any(_dimensions(other)[i] >= demand.least - 1e-6 for i in judged)
                    or (0 in judged and other.flange_width_mm < tried.flange_width_mm)
                )
        if figures.is_met or demand.result.status == "pass":
            return lambda other: True
        return lambda other: any(new > old for new, old in zip(_merits(other), _merits(tried), strict=True))


def _merits(profile: Profile) -> tuple[float, ...]:
    """A profile that gains in none of these buckles no later."""
    stoutness = profile.web_thickness_mm / profile.height_mm
    return profile.inertia_cm4, profile.area_cm2, stoutness, profile.flange_width_mm / profile.height_mm
