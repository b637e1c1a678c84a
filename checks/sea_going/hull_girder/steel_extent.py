"""How far higher-strength steel must reach from the deck and the bottom, and along the ship (15.6)."""

from functools import partial
from itertools import pairwise

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.hull_girder import hull_bending
from hullcheck.checks.sea_going.hull_girder.girder_sections import GirderSection
from hullcheck.checks.sea_going.hull_girder.section_steel import FIBRES, Fibre, Placed, SectionSteel
from hullcheck.checks.sea_going.hull_girder.stretches import stretches
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading
from hullcheck.checks.working import formula, given

VERTICAL = Clause("15.6.1", "Vertical extent of higher-strength steel", vouches=False)
LENGTHWISE = Clause("15.6.2", "Hull section modulus where higher-strength steel ends", vouches=False)

_RUNS_ON = Doubt("The stronger steel runs on until its own scantlings would do in the weaker; the figure is lost.")


@formula("z_pw", "m", "15.6.1", "least vertical extent of the stronger steel")
def least_extent(zn: float, f: float, k: float) -> float:
    return zn * max(f - k, 0) / f


def check(hull: Hull, ledger: Ledger) -> None:
    sections = sorted((each for each in hull.sections if each.thickness_known), key=lambda each: each.x_m)
    for fibre in FIBRES:
        for section in sections:
            if hull.is_within(section.x_m, 0.2):
                _check_vertical(hull, ledger, section, fibre)
        for aft, fore in pairwise(sections):
            _check_lengthwise(hull, ledger, aft, fore, fibre)


def _weaker(hull: Hull, section: GirderSection, fibre: Fibre, reading: Reading) -> list[Placed]:
    steel = hull.once(SectionSteel)
    k = steel.of_flange(section, fibre, reading)
    return [each for each in steel.members(section, fibre, reading) if each.k < k and not each.is_in_flange]


def _check_vertical(hull: Hull, ledger: Ledger, section: GirderSection, fibre: Fibre) -> None:
    first = Reading()
    weaker = _weaker(hull, section, fibre, first)
    if not weaker and not any(_weaker(hull, section, fibre, Reading([doubt])) for doubt in first.met):
        return
    lever = section.deck_at_side_m if fibre == "deck" else section.neutral_axis_m
    zn = given("zn", lever, "m", f"from the neutral axis to the {fibre}")

    def extent(member: Placed, reading: Reading) -> Comparison:
        za = given("za", member.inwards_m, "m", f"from the {fibre} to the weaker steel")
        return Comparison(least_extent(zn, hull.stress.f(fibre == "deck", reading), member.k), za)

    def worst(reading: Reading) -> Comparison:
        nearest = sorted(_weaker(hull, section, fibre, reading), key=lambda each: each.inwards_m)
        found = (extent(member, reading) for member in nearest)
        return max(found, key=lambda each: each.severity, default=Comparison(0.0, zn))

    short = [each for each in weaker if not extent(each, Reading()).is_met]
    parts = tuple(dict.fromkeys(part for each in short for part in hull.arrangement.part_ids(each.member)))
    ledger.judge(hull_bending.at_fibre(VERTICAL, fibre), hull_bending.subject_of(hull, section, parts), worst)


def _check_lengthwise(hull: Hull, ledger: Ledger, aft: GirderSection, fore: GirderSection, fibre: Fibre) -> None:
    steel, midship = hull.once(SectionSteel), hull.ship.file.model.midship_x_m
    strong, weak = sorted((aft, fore), key=lambda each: abs(each.x_m - midship))

    def least_k(section: GirderSection) -> float:
        members = steel.members(section, fibre, Reading())
        return min((each.k for each in members if each.is_in_flange), default=1.0)

    if least_k(strong) <= max(least_k(weak), 1.0):
        return
    seam = (hull.once(stretches)[aft.id][1] + hull.once(stretches)[fore.id][0]) / 2
    x = given("x", seam, "m", "end of the stronger steel, forward of amidships")
    k = partial(steel.k, weak, fibre)

    def calculation(reading: Reading) -> Comparison:
        beyond, within = (hull_bending.modulus_of(each, fibre) for each in (weak, strong))
        offered = reading.pick(_RUNS_ON, min(beyond, within), beyond)
        return Comparison(hull_bending.required_modulus(hull, k, x, (x, x), reading), offered)

    subject = hull_bending.subject_of(hull, weak, hull_bending.parts_at(weak, fibre), midship + seam)
    ledger.judge(hull_bending.at_fibre(LENGTHWISE, fibre), subject, calculation)
