"""Bar keels (6.5.5) and bilge keels (6.6.3)."""

from functools import partial
from itertools import pairwise
from math import sqrt

import numpy as np

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.materials import material_factor, thick_enough
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import formula, given
from hullcheck.structure.bottom import Keel
from hullcheck.structure.connections import Taper
from hullcheck.structure.members import SHELL, Point

BAR_HEIGHT = Clause("6.5.5", "Height of the bar keel")
BAR_THICKNESS = Clause("6.5.5", "Thickness of the bar keel")
GROUND_BAR = Clause("6.6.3", "Ground bar under a bilge keel")
TAPERED = Clause("6.6.3", "Tapered end of a bilge keel", vouches=False)
BACKED = Clause("6.6.3", "Bilge keel ends on a stiffener", vouches=False)

_AT_MODEL_END_M = 0.15
_ON_STIFFENER_M = 0.1
_BARE_M = 0.02
# The rules give no figures for a taper. These are shares of the keel's height.
_BLUNTEST_NOSE, _SHORTEST_TAPER, _SQUARE_NOSE = 0.25, 0.5, 0.75

_ON_PLATE_KEEL = Doubt("The bar is the ship's keel, though a plate keel runs unbroken above it.")
_WEAKER = Doubt("The thickness is raised for a material weaker than mild steel, as in chapter 13.")
_BLUNT = Doubt("An end that keeps over a quarter of the keel's height, or is cut steeply, is not gently tapered.")


@formula("h", "mm", "6.5.5-1", "required height")
def bar_height(L0: float) -> float:
    return 100 + 5 * L0


@formula("t", "mm", "6.5.5-2", "required thickness")
def bar_thickness(L0: float, k: float) -> float:
    return (10 + 0.6 * L0) / sqrt(k)


def _subject(keel: Keel, point: Point | None = None) -> Subject:
    return Subject(keel.id, point or keel.midpoint_m, keel.part_ids)


def _check_bar(hull: Hull, ledger: Ledger, keel: Keel) -> None:
    def as_keel(required: float, reading: Reading) -> float:
        return required if keel.parts_shell else reading.pick(_ON_PLATE_KEEL, required, 0.0)

    def thickness(reading: Reading) -> Comparison:
        k = min(1.0, *map(material_factor, hull.steel.grades(keel.part_ids, keel.midpoint_m, reading)))
        return thick_enough(
            as_keel(bar_thickness(hull.ship.L0, reading.pick(_WEAKER, k, 1.0)), reading), keel.thickness_mm
        )

    built = given("ha", keel.height_mm, "mm", "height as built")
    ledger.judge(
        BAR_HEIGHT, _subject(keel), lambda reading: Comparison(as_keel(bar_height(hull.ship.L0), reading), built)
    )
    ledger.judge(BAR_THICKNESS, _subject(keel), thickness, keel.thickness_known)


def check(hull: Hull, ledger: Ledger) -> None:
    for keel in hull.structure.keels:
        if keel.kind == "bar":
            _check_bar(hull, ledger, keel)
    if keels := [keel for keel in hull.structure.keels if keel.kind == "bilge"]:
        _check_ground_bars(ledger, keels)
        _check_ends(hull, ledger, keels)


def _none_modelled(ledger: Ledger, clause: Clause, keels: list[Keel], note: str) -> None:
    parts = tuple(part for keel in keels for part in keel.part_ids)
    ledger.state(clause, Subject(keels[0].id, keels[0].midpoint_m, parts), "review", note)


def _check_ground_bars(ledger: Ledger, keels: list[Keel]) -> None:
    if not any(keel.ground_ends_m for keel in keels):
        _none_modelled(ledger, GROUND_BAR, keels, "A bilge keel needs a ground bar on the shell, and none is modelled.")
        return
    for keel in keels:
        fault = f"Over {keel.bare_m:.2f} m, the bilge keel has no ground bar between it and the shell."
        ledger.confirm(GROUND_BAR, _subject(keel), keel.bare_m <= _BARE_M, fault)


def _is_tapered(keel: Keel, taper: Taper, reading: Reading) -> bool:
    nose, length = taper.nose_mm / keel.height_mm, taper.length_mm / keel.height_mm
    if nose <= _BLUNTEST_NOSE and length >= _SHORTEST_TAPER:
        return True
    return nose < _SQUARE_NOSE and reading.pick(_BLUNT, False, True)


def _check_ends(hull: Hull, ledger: Ledger, keels: list[Keel]) -> None:
    limits = [corner[0] for corner in hull.arrangement.extent]
    ends = [
        (keel, end)
        for keel in keels
        for end in (0, 1)
        if abs(keel.ends_m[end][0] - limits[end]) > _AT_MODEL_END_M  # It goes on in the next block.
    ]
    shows_tapers = any(taper.nose_mm < _SQUARE_NOSE * keel.height_mm for keel in keels for taper in keel.tapers)
    if ends and not shows_tapers:
        _none_modelled(ledger, TAPERED, keels, "The ends of a bilge keel must be tapered, and no taper is modelled.")
    plates = hull.arrangement.plates
    lines = [
        (start, stop)
        for joint in hull.structure.joints
        if joint.host in plates and plates[joint.host].role in SHELL and joint.form != "lap"
        for start, stop in pairwise(joint.line_m)
    ]
    start, stop = np.array(lines).reshape(-1, 2, 3).swapaxes(0, 1)
    step = stop - start
    for keel, end in ends:
        subject = _subject(keel, keel.ends_m[end])
        if shows_tapers:
            ledger.confirm(
                TAPERED, subject, partial(_is_tapered, keel, keel.tapers[end]), "The end is cut square or blunt."
            )
        tips = np.array([keel.ends_m[end], *keel.ground_ends_m[end : end + 1]])[:, None]
        shares = np.clip(((tips - start) * step).sum(axis=-1) / np.maximum((step**2).sum(axis=-1), 1e-9), 0, 1)
        gap = float(np.linalg.norm(start + shares[..., None] * step - tips, axis=-1).min(initial=np.inf))
        fault = f"Neither the keel nor its ground bar ends within {_ON_STIFFENER_M:g} m of a member inside the shell."
        ledger.confirm(BACKED, subject, gap <= _ON_STIFFENER_M, fault)
