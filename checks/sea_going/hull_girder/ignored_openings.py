"""The limits on small openings that a hull section ignores (15.7.2.2).

An opening beyond them is deducted instead. It falls short only where the section cannot afford that.
"""

from functools import partial

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.hull_girder import hull_bending
from hullcheck.checks.sea_going.hull_girder.girder_sections import GirderSection
from hullcheck.checks.sea_going.hull_girder.section_steel import FIBRES, SectionSteel
from hullcheck.checks.sea_going.hull_girder.small_openings import MOST_LOSS, WebHole, web_holes
from hullcheck.checks.sea_going.hull_girder.stretches import stretches
from hullcheck.checks.verdicts import Clause, Comparison, Ledger, Reading, Subject
from hullcheck.checks.working import formula, given

LOSS = Clause("15.7.2.2", "Loss of hull section modulus to small openings", vouches=False)
HEIGHT = Clause("15.7.2.2", "Height of a hole that the hull section ignores", vouches=False)
DISTANCE = Clause("15.7.2.2", "Distance between holes that the hull section ignores", vouches=False)

_DEDUCTED = "The openings are deducted, and without them the section would have had enough modulus."


@formula("loss", "%", "15.7.2.2", "loss of modulus")
def loss_of_modulus(W_net: float, W_gross: float) -> float:
    return 100 * (1 - W_net / W_gross)


def check(hull: Hull, ledger: Ledger) -> None:
    holes = web_holes(hull.arrangement)
    for section in (each for each in hull.sections if each.openings and each.thickness_known):
        assert section.openings
        decides = _openings_decide(hull, section)
        cut = {
            hole.opening.id: hole
            for element in section.openings.missing
            for hole in holes.get(element.member, ())
            if hole.is_cut_at(section.x_m, element.z_m)
        }
        for clause, found in ((HEIGHT, _heights(cut)), (DISTANCE, _distances(cut))):
            # Where holes beyond the limit are deducted at no cost, the limit speaks only of the others.
            if found := [(hole, each) for hole, each in found if each.is_met or decides]:
                hole, worst = max(found, key=lambda each: each[1].severity)
                subject = Subject(hole.opening.id, hole.opening.centroid_m, hull.arrangement.parts_around(hole.opening))
                ledger.judge(clause, subject, worst, if_short=_DEDUCTED)
        _check_loss(hull, ledger, section, decides)


def _heights(holes: dict[str, WebHole]) -> list[tuple[WebHole, Comparison]]:
    return [(hole, hole.height) for hole in holes.values()]


def _distances(holes: dict[str, WebHole]) -> list[tuple[WebHole, Comparison]]:
    return [(hole, hole.distance) for hole in holes.values() if hole.distance and hole.height.is_met]


def _check_loss(hull: Hull, ledger: Ledger, section: GirderSection, decides: bool) -> None:
    openings = section.openings
    assert openings
    if not openings.small:
        return
    loss = max(
        loss_of_modulus(
            given("W_net", net, "cm3", f"hull modulus at the {fibre}, less the small openings"),
            given("W_gross", gross, "cm3", f"hull modulus at the {fibre}, with them ignored"),
        )
        for fibre, net, gross in zip(FIBRES, openings.net_cm3, openings.allowed_cm3, strict=True)
    )
    comparison = Comparison(given("loss_most", 100 * MOST_LOSS, "%", "greatest loss", "15.7.2.2"), loss, "most")
    if comparison.is_met or (decides and openings.are_deducted):
        parts = tuple(dict.fromkeys(part for each in openings.small for part in hull.arrangement.part_ids(each.member)))
        ledger.judge(LOSS, hull_bending.subject_of(hull, section, parts), comparison, if_short=_DEDUCTED)


def _openings_decide(hull: Hull, section: GirderSection) -> bool:
    """Whether a modulus falls short that would suffice without any small opening."""
    assert section.openings
    x, stretch = section.x_m - hull.ship.file.model.midship_x_m, hull.once(stretches)[section.id]
    for fibre, gross in zip(FIBRES, section.openings.gross_cm3, strict=True):
        net, k = hull_bending.modulus_of(section, fibre), partial(hull.once(SectionSteel).k, section, fibre)
        if net < gross and net < hull_bending.required_modulus(hull, k, x, stretch, Reading()) <= gross:
            return True
    return False
