"""The runs and gaps of intermittent welds (4.2.3.9), and the double continuous ends of beams (4.2.3.10)."""

from collections import defaultdict
from functools import partial
from math import dist

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.welds.fillets import Fillet, Fillets
from hullcheck.checks.sea_going.welds.weld_table import label
from hullcheck.checks.verdicts import Clause, Comparison, Ledger
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.connections import IN_PLANE, Arm
from hullcheck.structure.members import Girder, Stiffener
from hullcheck.structure.ship_welds import WITH_CONTINUOUS_ENDS

RUN = Clause("4.2.3.9", "Length of an intermittent weld", vouches=False)
GAP = Clause("4.2.3.9", "Gap in an intermittent weld", vouches=False)
ENDS = Clause("4.2.3.10", "Continuous weld at supports and ends", vouches=False)


@formula("l", "mm", "4.2.3.9", "least length of a run")
def least_run(a: float) -> float:
    return max(15 * a, 50)


@formula("gap", "mm", "4.2.3.9", "greatest gap")
def greatest_gap(s: float) -> float:
    return min(25 * s, 150)


@formula("gap_given", "mm", "4.2.3.9", "gap between runs")
def gap(pitch: float, length: float) -> float:
    return pitch - length


@formula("gap_given", "mm", "4.2.3.9", "gap between a run and the next on the other side")
def staggered_gap(pitch: float, length: float) -> float:
    return max(pitch - 2 * length, 0) / 2


@formula("l_end", "mm", "4.2.3.10", "required length at an end without a bracket")
def twice_the_depth(h: float) -> float:
    return 2 * h


def check(hull: Hull, ledger: Ledger) -> None:
    _check_runs(hull, ledger)
    _check_ends(hull, ledger)


def _check_runs(hull: Hull, ledger: Ledger) -> None:
    fillets, seen = hull.once(Fillets), set()
    for fillet in fillets.all:
        entry = fillet.entry
        if not (entry and entry.throat_mm and entry.length_mm and entry.pitch_mm and fillet.stretch == "whole"):
            continue
        subject, thickness = fillets.subject(fillet), min(fillet.joint.thicknesses_mm)
        length = given("length", entry.length_mm, "mm", "length of one run")
        if (run := (label(entry), entry.length_mm, entry.throat_mm)) not in seen:  # The joint plays no part in it.
            seen.add(run)
            ledger.judge(RUN, subject, Comparison(least_run(given("a", entry.throat_mm, "mm", "throat")), length))
        between = (staggered_gap if entry.kind == "staggered" else gap)(
            given("pitch", entry.pitch_mm, "mm", "pitch of the weld"), length
        )
        most = greatest_gap(given("s", thickness, "mm", "thickness of the thinner part"))
        ledger.judge(GAP, subject, Comparison(most, between, "most"), fillet.joint.thickness_known)


def _check_ends(hull: Hull, ledger: Ledger) -> None:
    fillets, unstated = hull.once(Fillets), set()
    for fillet in (each for each in fillets.all if each.duty == "foot" and each.stretch == "whole"):
        if (entry := fillet.entry) is None or entry.kind not in WITH_CONTINUOUS_ENDS:
            continue
        subject = fillets.subject(fillet)
        if entry.end_length_mm is not None:
            offered = given("l_given", entry.end_length_mm, "mm", "continuous length in the ship file")
            ledger.judge(ENDS, subject, Comparison(_end_length(hull, fillet), offered))
        elif label(entry) not in unstated:
            unstated.add(label(entry))
            note = f"{label(entry)} does not say how far its ends are continuous on both sides."
            ledger.state(ENDS, subject, "not_checked", note, "welds.end_length_mm")


def _end_length(hull: Hull, fillet: Fillet) -> Value:
    """The most that any end of the spans along the weld needs."""
    assert isinstance(fillet.member, Stiffener | Girder)
    spans, arms = hull.once(Fillets).spans(fillet.member, fillet.joint), hull.once(bracket_arms)
    lengths = (arm.length_mm for span in spans for arm in arms[span.id])
    found = [given("l_end", length, "mm", "length of the bracket", "4.2.3.10") for length in lengths]
    bracketed_ends = ({min(s.ends_m, key=partial(dist, arm.ends_m[0])) for arm in arms[s.id]} for s in spans)
    if any(len(ends) < 2 for ends in bracketed_ends):
        found.append(twice_the_depth(given("h", fillet.member.profile.height_mm, "mm", "depth of the member")))
    return max(found)


def bracket_arms(hull: Hull) -> dict[str, list[Arm]]:
    """By span: the arms of the brackets in its plane."""
    found: dict[str, list[Arm]] = defaultdict(list)
    for bracket in hull.structure.brackets:
        for arm in (each for each in bracket.arms if each.seat in IN_PLANE):
            found[arm.member].append(arm)
    return found
