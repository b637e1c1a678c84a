"""Where the stays of a bulwark stand (10.5.4)."""

import math
from functools import partial

import numpy as np

from hullcheck.checks.hull_form import as_point
from hullcheck.checks.sea_going.brackets.member_ends import review_together
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.superstructures.bulwarks import TOUCHING_M, Bulwark
from hullcheck.checks.sea_going.superstructures.outlines import Floats, nearest_on
from hullcheck.checks.sea_going.superstructures.stays import Stay, stays_of
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import Value, given
from hullcheck.structure.members import Girder, Point, Span

SPACING = Clause("10.5.4.1", "Spacing of bulwark stays", vouches=False)
SPECIAL = Clause("10.5.4.1", "Stays under flare or timber", shortfall="review", vouches=False)
BACKED = Clause("10.5.4.2", "Support under a bulwark stay", vouches=False)

_FLARED = 0.5  # The sine of 30 degrees.
_IN_PLANE_MM = 20
_SOME_SUPPORT = Doubt("A member that only crosses under the stay, or lies beside its plane, does not support it.")
_NO_STAYS = "Bulwarks that need stays: {}. None is modelled."
_UNBACKED = "A stay needs a beam, a bracket or a carling in its plane under the deck."


def is_in_bow(hull: Hull, point: Point) -> bool:
    return hull.ship.place(point).x > 0.43 * hull.ship.L0


def _widest(hull: Hull, middle: Point) -> Value:
    if is_in_bow(hull, middle):
        return given("s", 1200, "mm", "greatest spacing forward of 0.43 L0", "10.5.4.1")
    return given("s", 1800, "mm", "greatest spacing", "10.5.4.1")


def _gaps(bulwark: Bulwark, stays: list[Stay]) -> list[tuple[Point, float]]:
    """The middle and the length of each stretch between stays, and of the longest beyond them."""
    corners = bulwark.edges[:, 0]
    if not stays:
        return [(bulwark.plates[0].centroid_m, float(np.linalg.norm(np.ptp(corners[:, :2], axis=0))))]
    gaps = [
        (as_point(np.mean([stay.section.foot, other.section.top], axis=0)), stay.distance_m(other))
        for stay in stays
        for other in stay.neighbours
        if stay.section.foot < other.section.foot
    ]
    uprights = np.array([end for stay in stays for end in (stay.section.foot, stay.section.top)])
    distances = np.linalg.norm(corners[:, None, :2] - uprights[:, :2], axis=2).min(axis=1)
    return [*gaps, (as_point(corners[distances.argmax()]), float(distances.max()))]


def check(hull: Hull, ledger: Ledger) -> None:
    by_bulwark, unstayed = hull.once(stays_of), []
    shows_stays = any(by_bulwark.values())
    for bulwark, stays in by_bulwark.items():
        gaps = _gaps(bulwark, stays)
        for place, (middle, length) in enumerate(gaps):
            plate = min(bulwark.plates, key=lambda each: math.dist(each.centroid_m, middle))
            subject, built = Subject(plate.id, middle, plate.part_ids), given("sa", length * 1000, "mm", "as built")
            comparison = Comparison(_widest(hull, middle), built, "most", 10)
            if not shows_stays:
                unstayed += [subject] * (not comparison.is_met)
            elif place < len(gaps) - 1 or not comparison.is_met:
                ledger.judge(SPACING, subject, comparison)
        for stay in stays:
            ledger.confirm(BACKED, stay.subject, partial(_is_backed, hull, stay), _UNBACKED)
    review_together(ledger, SPACING, unstayed, _NO_STAYS)
    _check_special(hull, ledger, list(by_bulwark))


def _check_special(hull: Hull, ledger: Ledger, bulwarks: list[Bulwark]) -> None:
    timber = hull.ship.file.superstructures.timber_on_deck
    plates = [plate for bulwark in bulwarks for plate in bulwark.plates if timber or abs(plate.normal[2]) > _FLARED]
    why = "hold timber on deck" if timber else "lean by over 30 degrees"
    note = f"Bulwark plates that {why}: {{}}. The spacing of their stays must be agreed with PRS."
    review_together(ledger, SPECIAL, [Subject(plate.id, plate.centroid_m, plate.part_ids) for plate in plates], note)


def _deck_lines(hull: Hull) -> Floats:
    """Of all framing on decks."""
    beams: list[Span | Girder] = [each for each in hull.structure.girders if each.role == "deck"]
    beams += [span for stiffener, span in hull.arrangement.spans.values() if stiffener.role == "deck"]
    return np.array([beam.ends_m for beam in beams]).reshape(-1, 2, 3)


def _is_backed(hull: Hull, stay: Stay, reading: Reading) -> bool:
    if stay.offset_mm is not None:
        return stay.offset_mm <= _IN_PLANE_MM or reading.pick(_SOME_SUPPORT, False, True)
    lines = hull.once(_deck_lines)
    is_crossed = len(lines) and math.dist(nearest_on(lines, stay.toe), stay.toe) < TOUCHING_M
    return bool(is_crossed) and reading.pick(_SOME_SUPPORT, False, True)
