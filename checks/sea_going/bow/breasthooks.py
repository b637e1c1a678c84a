"""What stiffens a plate stem: breasthooks (11.2.1.1, 11.2.1.2) and a web in the centreplane (11.2.1.1, 11.2.1.3)."""

from dataclasses import dataclass
from functools import partial
from itertools import pairwise

import numpy as np

from hullcheck.checks.sea_going.bow.bottom_webs import covered_length
from hullcheck.checks.sea_going.bow.shell_lines import Standing
from hullcheck.checks.sea_going.bow.stem_line import STEP_M, Hook, Stem, stem_of, thickness_of
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import given
from hullcheck.structure.connections import Bracket
from hullcheck.structure.members import Girder, Stiffener

SPACING = Clause("11.2.1.1", "Spacing of breasthooks", vouches=False)
FOREFOOT = Clause("11.2.1.1", "Tie of the stem to the centre girder", shortfall="review", vouches=False)
HOOK_THICKNESS = Clause("11.2.1.2", "Thickness of a breasthook")
HOOK_REACH = Clause("11.2.1.2", "Reach of a breasthook", vouches=False)
CENTRE_WEB = Clause("11.2.1.3", "Centreline web of a rounded stem", vouches=False)
CENTRE_WEB_THICKNESS = Clause("11.2.1.3", "Thickness of the stem's centreline web")

_MEASURED_WITHIN_M = 0.02
_BARE_M = 0.3  # Breasthooks and scallops interrupt the centreline web.
_ACROSS_WATERLINE = Doubt("A bay of the stem that the waterline crosses counts as below it.")
_RADIUS = Doubt("The stem's radius, which is measured to within 20 mm, is over 200 mm.")


@dataclass(frozen=True, slots=True)
class Bay:
    """Between two breasthooks, by their heights."""

    low: float
    high: float
    wet: float
    """Its height below the summer waterline."""

    @property
    def limit(self) -> float:
        return 1.0 if self.wet > _MEASURED_WITHIN_M else 1.5

    @property
    def is_close(self) -> bool:
        """It is 0.5 m shorter than it may be."""
        return self.high - self.low <= self.limit - 0.5 + _MEASURED_WITHIN_M


def bays_of(stem: Stem) -> list[Bay]:
    found = []
    for run in np.split(stem.plated[:, 2], np.flatnonzero(np.diff(stem.plated[:, 2]) > 3 * STEP_M) + 1):
        if len(run) > 1:
            foot, head = float(run[0]), float(run[-1])
            foot = stem.baseline_z if foot < stem.baseline_z + 1.5 * STEP_M else foot
            levels = [foot, *(hook.z for hook in stem.hooks if foot < hook.z < head + STEP_M), head]
            found += [
                Bay(low, high, min(high, stem.waterline_z) - low)
                for low, high in pairwise(levels)
                if high - low > STEP_M
            ]
    return found


def check(hull: Hull, ledger: Ledger) -> None:
    if not (stem := hull.once(stem_of)) or not stem.plates:
        return
    hooks = [hook for hook in stem.hooks if hook.is_small and any(foot.shell.id in stem.plates for foot in hook.feet)]
    bays = bays_of(stem)
    if not hooks and not all(_spacing(bay, Reading()).is_met for bay in bays):
        note = "The decks and stringers lie too far apart to stiffen the stem, and no breasthook is modelled."
        ledger.state(SPACING, _subject(hull, stem, bays[0].low, bays[-1].high), "review", note)
    else:
        for bay in bays:
            ledger.judge(SPACING, _subject(hull, stem, bay.low, bay.high), partial(_spacing, bay))
    for hook in hooks:
        _check_hook(hull, stem, hook, ledger)
    _check_centre_web(hull, stem, hooks, ledger)


def _subject(hull: Hull, stem: Stem, low: float, high: float) -> Subject:
    """The stem plates between two heights."""
    names = [name for name, (foot, head) in stem.plates.items() if foot < high and head > low] or [*stem.plates]
    parts = tuple(dict.fromkeys(part for name in names for part in hull.arrangement.part_ids(name)))
    return Subject(names[0], stem.at((low + high) / 2), parts)


def _spacing(bay: Bay, reading: Reading) -> Comparison:
    height = bay.high - bay.low
    is_crossed = _MEASURED_WITHIN_M < bay.wet < min(height - _MEASURED_WITHIN_M, 1.0)
    limit = reading.pick(_ACROSS_WATERLINE, 1.0, 1.5) if is_crossed else bay.limit
    built = given("sa", height, "m", "height between breasthooks")
    return Comparison(given("s", limit, "m", "greatest spacing", "11.2.1.1"), built, "most", _MEASURED_WITHIN_M)


def _check_hook(hull: Hull, stem: Stem, hook: Hook, ledger: Ledger) -> None:
    held = [foot.shell for foot in hook.feet]
    beside = [
        other
        for plate in held
        if plate.id in stem.plates
        for other in stem.beside(plate)
        if other.bounds_m[0][2] <= hook.z <= other.bounds_m[1][2]
    ]
    shell = min(beside or held, key=lambda plate: plate.thickness_mm)
    subject, (built, known) = Subject(hook.member.id, stem.at(hook.z), hook.member.part_ids), thickness_of(hook.member)
    required = given("t", shell.thickness_mm, "mm", "shell beside the stem", "11.2.1.2")
    ledger.judge(HOOK_THICKNESS, subject, thick_enough(required, built), known and shell.thickness_known)
    if beside:
        fault = "It ends on the stem plate. Carry it past the seam with the shell, to the nearest frame."
        ledger.confirm(HOOK_REACH, subject, any(plate.id not in stem.plates for plate in held), fault)


def _flange_mm(member: Standing) -> float | None:
    """None for a free edge that is bare. A plate goes on to other structure."""
    if isinstance(member, Girder | Stiffener):
        return member.profile.flange_thickness_mm or None
    if isinstance(member, Bracket):
        return member.flange.thickness_mm if member.flange else None
    return member.thickness_mm


def _check_centre_web(hull: Hull, stem: Stem, hooks: list[Hook], ledger: Ledger) -> None:
    foot, radius = float(stem.plated[0, 2]), stem.radius_m or 0.0
    head = min(stem.waterline_z + 0.15 * hull.ship.T, float(stem.plated[-1, 2]))
    feet = [(each.member, float(each.points[:, 2].min()), float(each.points[:, 2].max())) for each in stem.central_feet]
    if stem.radius_m is None and foot < stem.waterline_z:
        note = "The need for it follows from the stem's radius at the summer waterline, which the model does not show."
        ledger.state(CENTRE_WEB, _subject(hull, stem, foot, head), "not_checked", note)
    if radius < 0.18 or foot > stem.waterline_z:
        if foot < hull.ship.file.model.baseline_z_m + 0.25 * hull.ship.T:
            fault = "Nothing in the centreplane was found to tie the foot of the stem to the centre girder."
            is_tied = any(low < foot + _BARE_M for _, low, _ in feet)
            ledger.confirm(FOREFOOT, _subject(hull, stem, foot, foot + _BARE_M), is_tied, fault)
        return
    webs = [(member, low, high) for member, low, high in feet if low < head and high > foot]
    flanged = [(low - STEP_M / 2, high + STEP_M / 2) for member, low, high in webs if _flange_mm(member)]
    bare = head - foot - covered_length(flanged, foot, head)

    def holds(reading: Reading) -> bool:
        return bare < _BARE_M or (radius < 0.22 and reading.pick(_RADIUS, False, True))

    fault = (
        "The stem's radius is over 200 mm, so it needs a web with a face flat from the keel to 0.15 T above the "
        f"waterline. {bare:.1f} m of that height has none."
    )
    ledger.confirm(CENTRE_WEB, _subject(hull, stem, foot, head), holds, fault)
    if radius > 0.2 and (thicknesses := [thickness_of(hook.member) for hook in hooks if hook.z < head]):
        required = given("t", min(thicknesses)[0], "mm", "thinnest breasthook", "11.2.1.3")
        for member, low, high in {each[0].id: each for each in webs}.values():
            built, known = thickness_of(member)
            built = min(built, _flange_mm(member) or built)
            subject = Subject(member.id, stem.at((low + high) / 2), member.part_ids)
            known = known and all(each for _, each in thicknesses)
            ledger.judge(CENTRE_WEB_THICKNESS, subject, thick_enough(required, built, "web or face flat"), known)
