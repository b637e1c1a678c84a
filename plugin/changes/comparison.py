"""Says what is new, fixed, better and worse between two runs, and what has only gone from view."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, get_args

from hullcheck.changes.boxes import SLACK_M, meeting
from hullcheck.changes.matching import Matches, match
from hullcheck.changes.sites import UNRECOGNISED, Site, moved, sites_of
from hullcheck.checks.results import Result, severity, utilisation_noise
from hullcheck.stored_run import StoredRun, load_run
from hullcheck.structure.members import Point

Kind = Literal["new", "worse", "undecided", "gone", "waived", "better", "fixed"]
KINDS: tuple[Kind, ...] = get_args(Kind)

_OPEN = ("review", "not_checked")
_LEAST_OVERLAP = 0.5
_NO_SHIFT = (0.0, 0.0, 0.0)


@dataclass(frozen=True, slots=True, kw_only=True)
class Change:
    kind: Kind
    old: Result | None
    new: Result | None
    note: str = ""

    @property
    def result(self) -> Result:
        """As it was last seen."""
        result = self.new or self.old
        assert result
        return result


@dataclass(frozen=True, slots=True, kw_only=True)
class Diff:
    format: Literal["hullcheck-diff"] = "hullcheck-diff"
    version: Literal[1] = 1
    warnings: tuple[str, ...]
    """Why a change may not come from the model."""
    changes: tuple[Change, ...]
    unchanged: int
    """Findings that stand as they stood."""


def diff_folders(old: Path, new: Path) -> Diff:
    return compare(load_run(old), load_run(new))


def compare(old: StoredRun, new: StoredRun) -> Diff:
    shift = _shift(old, new)
    before, after = sites_of(old, shift), sites_of(new)
    matches = match(before, after)
    standing = [_since(site, matches) for site in after if site.result.status != "pass"]
    changes = [*filter(None, standing), *_ended(before, after, matches)]
    changes.sort(key=_gravest_first)
    warnings = [*_on_inputs(old, new, shift), *_on_overlap(matches, len(before), len(after))]
    return Diff(warnings=tuple(warnings), changes=tuple(changes), unchanged=standing.count(None))


def _gravest_first(change: Change) -> tuple[object, ...]:
    result = change.result if change.kind in ("new", "worse") else change.old or change.result
    return KINDS.index(change.kind), severity(result), result.clause, result.title, result.point_m


def _worst(sites: list[Site]) -> Result | None:
    return min((site.result for site in sites), key=severity, default=None)


def _since(site: Site, matches: Matches) -> Change | None:
    """What has happened to a finding that stands now."""
    old, new = _worst(matches.earlier.get(site, [])), site.result
    kind = _kind(old, new)
    if new.waiver and (kind in ("new", "worse") or not (old and old.waiver)):
        return Change(kind="waived", old=old, new=new, note=new.waiver)
    if old and old.waiver and not new.waiver:
        return Change(kind="undecided" if kind == "undecided" else "worse", old=old, new=new, note="No longer waived.")
    if old and not kind and _fails_otherwise(old, new):
        return Change(kind="undecided", old=old, new=new, note=f"It fails in another way. {new.note}".strip())
    return Change(kind=kind, old=old, new=new) if kind else None


def _fails_otherwise(old: Result, new: Result) -> bool:
    """Without two utilisations there is no telling whether that is better or worse."""
    if new.status != "fail" or (old.utilisation is not None and new.utilisation is not None):
        return False
    before, after = (set(re.findall(r"[^\W\d]+", each.note)) for each in (old, new))
    return before != after or old.utilisation != new.utilisation


def _kind(old: Result | None, new: Result) -> Kind | None:
    if old is None or old.status == "pass":
        return "new"
    rise = 0.0
    if old.utilisation is not None and new.utilisation is not None:
        rise = new.utilisation - old.utilisation
        rise *= abs(rise) > utilisation_noise(old)
    if old.status == new.status:
        return "worse" if rise > 0 else "better" if rise < 0 else None
    if new.status == "fail" or old.status == "advisory" or rise > 0:
        return "worse"
    return "undecided" if new.status in _OPEN else "better"


def _ended(before: list[Site], after: list[Site], matches: Matches) -> Iterator[Change]:
    """Old findings that no new finding continues. Only a pass in the same place is a fix."""
    lost = []
    for site in (each for each in before if each.result.status != "pass"):
        new = _worst(matches.later.get(site, []))
        if new is None:
            lost.append(site)
        elif site in matches.partly_lost and new.status == "pass":
            yield Change(kind="gone", old=site.result, new=None, note="Only part of it is still checked, and passes.")
        elif new.status == "pass":
            yield Change(kind="fixed", old=site.result, new=new)
    set_aside = {site.point for site in after if site.result.clause == UNRECOGNISED}
    boxes = [site.extent or (site.point, site.point) for site in lost]
    unrecognised = {index for index, _ in meeting(boxes, [(point, point) for point in set_aside], 2 * SLACK_M)}
    members = {site.member for site in after} if lost else set()
    for index, site in enumerate(lost):
        if site.result.clause == UNRECOGNISED:
            note = "The part is now recognised, or is no longer in the model."
        elif index in unrecognised:
            note = "A part here is now unrecognised."
        elif site.member in members:
            note = "The member is still there, but this check is no longer made."
        else:
            note = "The member is removed, moved or no longer checked."
        yield Change(kind="gone", old=site.result, new=None, note=note)


def _shift(old: StoredRun, new: StoredRun) -> Point:
    """A new origin may mean that the model was moved, or only that the ship file was corrected."""
    origins = old.results.midship_on_baseline_m, new.results.midship_on_baseline_m
    if origins[0] == origins[1]:
        return _NO_SHIFT

    def places(run: StoredRun, shift: Point) -> set[tuple[float, ...]]:
        points = {result.point_m for result in run.results.results if result.part_ids}
        return {tuple(round(value, 2) for value in moved(point, shift)) for point in points}

    x, y, z = (after - before for before, after in zip(*origins, strict=True))
    now = places(new, _NO_SHIFT)
    return max(_NO_SHIFT, (x, y, z), key=lambda shift: len(places(old, shift) & now))


def _ship_hashes(run: StoredRun) -> list[str]:
    """The sources are the models, then the ship file, then the files that it names."""
    sources = run.results.sources
    ship = next((index for index, each in enumerate(sources) if each.name.lower().endswith(".toml")), -1)
    return [each.sha256 for each in sources[len(run.structure.sources) if run.structure else ship :]]


def _on_inputs(old: StoredRun, new: StoredRun, shift: Point) -> Iterator[str]:
    rules = [f"{run.results.book}, {run.results.edition}" for run in (old, new)]
    if rules[0] != rules[1]:
        yield f"The rules differ: {rules[0]}, then {rules[1]}."
    if _ship_hashes(old) != _ship_hashes(new):
        yield "The ship file differs, or a file that it names, so a change need not come from the model."
    origins = ["x {:.10g} y {:.10g} z {:.10g}".format(*run.results.midship_on_baseline_m) for run in (old, new)]
    if origins[0] != origins[1]:
        model = "has stayed where it was" if shift == _NO_SHIFT else "has moved with it"
        yield f"The origin differs: {origins[0]}, then {origins[1]}. It is taken that the model {model}."
    if not (old.structure and new.structure):
        yield "A structure.json is missing, so members that were split or joined cannot be followed."


def _on_overlap(matches: Matches, old: int, new: int) -> Iterator[str]:
    if len(matches.later) < _LEAST_OVERLAP * old or len(matches.earlier) < _LEAST_OVERLAP * new:
        yield (
            f"The runs hardly overlap: {len(matches.later):,} of {old:,} old results and {len(matches.earlier):,} of "
            f"{new:,} new ones have a counterpart. Check that they are of the same block, in the same axes."
        )
