"""Section modulus and inertia of the hull girder (15.1.1.5, 15.2, 15.3)."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from math import pow, sqrt

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.hull_girder import bending_moments
from hullcheck.checks.sea_going.hull_girder.girder_sections import GirderSection, from_ship_file
from hullcheck.checks.sea_going.hull_girder.girder_stress import end_share
from hullcheck.checks.sea_going.hull_girder.loading_conditions import Stretch, places
from hullcheck.checks.sea_going.hull_girder.open_deck import widest_opening
from hullcheck.checks.sea_going.hull_girder.section_steel import FIBRES, Fibre, SectionSteel
from hullcheck.checks.sea_going.hull_girder.stretches import stretches
from hullcheck.checks.sea_going.loads import service_areas
from hullcheck.checks.sea_going.particulars import Ship
from hullcheck.checks.verdicts import (
    NO_THICKNESS,
    THICKNESS_KEY,
    Clause,
    Comparison,
    Doubt,
    Ledger,
    Reading,
    Subject,
)
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.hull_sections import HullSection

FOREBODY = Clause("15.1.1.5", "Hull section modulus in the forebody of a fast ship", vouches=False)
FOR_MOMENTS = Clause("15.2.1", "Hull section modulus for the design moments", vouches=False)
LEAST_MODULUS = Clause("15.2.2", "Least hull section modulus", vouches=False)
HORIZONTAL = Clause("15.2.4", "Horizontal bending of the hull", vouches=False)
LATERAL_MODULUS = replace(HORIZONTAL, title=f"{HORIZONTAL.title}, section modulus")
COMBINED_STRESS = replace(HORIZONTAL, title=f"{HORIZONTAL.title}, combined stress")
LEAST_INERTIA = Clause("15.3", "Least hull inertia", vouches=False)

Factor = Callable[[Reading], Value]

_MODULUS_KEYS = "hull_girder.deck_modulus_cm3", "hull_girder.bottom_modulus_cm3"
_NOT_WHOLE = "The model holds no whole cross-section here."
_TAPERED = Doubt("The least modulus holds over the whole midship part; 15.2.2 lets it taper if the stresses allow.")
_NO_TORSION = Doubt("Torsion adds no stress, though the deck has wide hatches (15.2.4).", safe=False)


@formula("sigma", "MPa", "15.2.1", "allowable hull girder stress")
def allowable_stress(k: float, u: float) -> float:
    return (175 - 70 * u) * k


@formula("W", "cm3", "15.2.1", "required hull section modulus")
def modulus_for_moments(Ms: float, Mwx: float, sigma: float) -> float:
    return (Ms + Mwx) / sigma * 1000


@formula("Cwo", "", "15.2.2", "wave coefficient of a ship under 90 m")
def short_ship_coefficient(L0: float) -> float:
    return max(5.7 + 0.022 * L0, 7)


@formula("Wo", "cm3", "15.2.2", "least hull section modulus")
def least_modulus(Cwo: float, k: float, L0: float, B: float, delta: float) -> float:
    return Cwo / k * L0**2 * B * (max(delta, 0.6) + 0.7)


@formula("Woh", "cm3", "15.2.4-1", "least modulus about the vertical axis")
def least_lateral_modulus(k: float, L0: float, T: float, B: float, delta: float) -> float:
    return 5 / k * pow(L0, 2.25) * (T + 0.3 * B) * delta


@formula("sigma_zr", "MPa", "15.2.4-2", "combined stress at the bilge or the deck edge")
def combined_stress(Ms: float, Mwx: float, Wa: float, Mwh: float, Wh: float) -> float:
    return 1000 * (Ms / Wa + sqrt((Mwx / Wa) ** 2 + (Mwh / Wh) ** 2))


@formula("sigma", "MPa", "15.2.4", "allowable combined stress")
def allowable_combined_stress(k: float) -> float:
    return 195 * k


@formula("In", "cm4", "15.3", "least hull inertia")
def least_inertia(Cw: float, L0: float, B: float, delta: float) -> float:
    return 3 * Cw * L0**3 * B * (delta + 0.7)


@formula("Wa", "cm3", "15.7.1.2", "hull section modulus as built")
def built_modulus(Ia: float, lever: float) -> float:
    return Ia / (100 * lever)


def must_prove_forebody(ship: Ship) -> bool:
    return ship.L0 > 120 and ship.v > 17


def at_fibre(clause: Clause, fibre: Fibre) -> Clause:
    return replace(clause, title=f"{clause.title}, {fibre}")


def parts_at(section: GirderSection, fibre: Fibre) -> tuple[str, ...]:
    return section.deck_parts if fibre == "deck" else section.bottom_parts


def subject_of(hull: Hull, section: GirderSection, parts: tuple[str, ...] = (), x_m: float | None = None) -> Subject:
    model = hull.ship.file.model
    axis = round(model.baseline_z_m + section.neutral_axis_m, 4)
    return Subject(section.id, (section.x_m if x_m is None else round(x_m, 4), model.centreline_y_m, axis), parts)


def _inertia(section: GirderSection) -> Value:
    return given("Ia", section.inertia_cm4, "cm4", "hull inertia as built", "15.7").assuming(section.assumption)


def modulus_of(section: GirderSection, fibre: Fibre) -> Value:
    lever, line = (section.deck_lever_m, "deck") if fibre == "deck" else (section.neutral_axis_m, "baseline")
    return built_modulus(_inertia(section), given("lever", lever, "m", f"from the neutral axis to the {line}"))


def required_modulus(hull: Hull, k: Factor, x: float, stretch: Stretch, reading: Reading) -> float:
    """By 15.2.1 and 15.2.2 together."""
    for_moments = _for_moments(hull.ship, k, x, stretch, reading)
    return max(for_moments, _least(hull.ship, k, x, stretch, reading)) if abs(x) <= 0.2 * hull.ship.L0 else for_moments


def check(hull: Hull, ledger: Ledger) -> None:
    spans, model = hull.once(stretches), hull.ship.file.model
    for section in hull.sections:
        _check_section(hull, ledger, section, spans[section.id])
    # At the very ends no section is whole, and the moments vanish.
    parts = [section for section in hull.partial_sections if hull.is_within(section.x_m, 0.4)]
    parts.sort(key=lambda section: abs(section.x_m - model.midship_x_m))
    amidships = [each for each in parts if hull.is_within(each.x_m, 0.2)]
    outside = [each for each in parts if not hull.is_within(each.x_m, 0.2)]

    def lacking(part: HullSection, clauses: tuple[Clause, ...], note: str, *keys: str) -> None:
        subject = Subject(part.id, (part.x_m, model.centreline_y_m, model.baseline_z_m + hull.ship.H / 2))
        for clause in clauses:
            ledger.state(clause, subject, "not_checked", note, *keys)

    if amidships and (stated := from_ship_file(hull.arrangement, amidships[0].id, amidships[0].x_m)):
        ends = [x for each in amidships for x in spans[each.id]]
        _check_section(hull, ledger, stated, (min(ends), max(ends)))
    elif amidships:
        lacking(amidships[0], (FOR_MOMENTS, LEAST_MODULUS, LEAST_INERTIA), _NOT_WHOLE, *_MODULUS_KEYS)
        return
    if outside:
        lacking(outside[0], (FOR_MOMENTS,), f"{_NOT_WHOLE} Check this block together with its neighbours.")


def _check_section(hull: Hull, ledger: Ledger, section: GirderSection, stretch: Stretch) -> None:
    ship, amidships = hull.ship, hull.is_within(section.x_m, 0.2)
    x = given("x", section.x_m - ship.file.model.midship_x_m, "m", "section, forward of amidships")
    for_moments = FOREBODY if must_prove_forebody(ship) and x > 0 and not amidships else FOR_MOMENTS
    if not section.thickness_known:
        if amidships and (stated := from_ship_file(hull.arrangement, section.id, section.x_m)):
            _check_section(hull, ledger, stated, stretch)
            return
        for clause in (FOR_MOMENTS, LEAST_MODULUS, LEAST_INERTIA) if amidships else (for_moments,):
            ledger.state(clause, subject_of(hull, section), "not_checked", NO_THICKNESS, THICKNESS_KEY)
        return

    def modulus(rule: Callable[..., float], fibre: Fibre, reading: Reading) -> Comparison:
        k = partial(hull.once(SectionSteel).k, section, fibre)
        return Comparison(rule(ship, k, x, stretch, reading), modulus_of(section, fibre))

    for fibre in FIBRES:
        subject = subject_of(hull, section, parts_at(section, fibre))
        ledger.judge(at_fibre(for_moments, fibre), subject, partial(modulus, _for_moments, fibre))
        if amidships:
            ledger.judge(at_fibre(LEAST_MODULUS, fibre), subject, partial(modulus, _least, fibre))
    if amidships:
        subject = subject_of(hull, section, section.deck_parts + section.bottom_parts)
        least = least_inertia(ship.Cw, ship.L0, ship.B, ship.delta)
        ledger.judge(LEAST_INERTIA, subject, Comparison(least, _inertia(section)))
        if ship.L0 >= 90:
            _check_lateral(hull, ledger, section, subject, x, stretch)


def _moments(ship: Ship, x: float, stretch: Stretch, reading: Reading) -> list[tuple[Value, Value]]:
    return [
        (bending_moments.still_water(ship, sense, x, reading, stretch), bending_moments.wave(ship, sense, x, reading))
        for sense in bending_moments.SENSES
    ]


def _for_moments(ship: Ship, k: Factor, x: float, stretch: Stretch, reading: Reading) -> Value:
    return max(
        modulus_for_moments(Ms, Mwx, allowable_stress(k(reading), end_share(place, ship.L0)))
        for place, around in places(x, stretch)
        for Ms, Mwx in _moments(ship, place, around, reading)
    )


def _least(ship: Ship, k: Factor, x: float, stretch: Stretch, reading: Reading) -> float:
    Cwo = ship.Cw if ship.L0 >= 90 else short_ship_coefficient(ship.L0)
    Cwo = service_areas.reduced(Cwo, ship.file.ship.service_area, "15.2.2")
    Wo = least_modulus(Cwo, k(reading), ship.L0, ship.B, ship.delta)
    if abs(x) <= 0.1 * ship.L0:
        return Wo
    return reading.pick(_TAPERED, Wo, min(Wo, _for_moments(ship, k, x, stretch, Reading())))


def _check_lateral(
    hull: Hull, ledger: Ledger, section: GirderSection, subject: Subject, x: Value, stretch: Stretch
) -> None:
    if section.lateral_inertia_cm4 is None:
        ledger.state(LATERAL_MODULUS, subject, "not_checked", _NOT_WHOLE)
        return
    ship, steel = hull.ship, hull.once(SectionSteel)
    Ih = given("Ih", section.lateral_inertia_cm4, "cm4", "hull inertia about the vertical axis", "15.7")
    Wh = built_modulus(Ih, given("lever", section.half_breadth_m, "m", "from the neutral axis to the side"))

    def lateral(reading: Reading) -> Comparison:
        k = steel.of_all(section, "side", reading)
        return Comparison(least_lateral_modulus(k, ship.L0, ship.T, ship.B, ship.delta), Wh)

    def combined(reading: Reading) -> Comparison:
        Wa = min(modulus_of(section, fibre) for fibre in FIBRES)
        Mwh = bending_moments.horizontal_wave(ship.L0, ship.T, ship.B, ship.delta, x)
        stress = max(
            combined_stress(Ms, max(bending_moments.wave_amidships(ship, sense), Mwx), Wa, Mwh, Wh)
            for sense, (Ms, Mwx) in zip(bending_moments.SENSES, _moments(ship, x, stretch, reading), strict=True)
        )
        k = min(steel.of_all(section, "side", reading), *(steel.of_all(section, each, reading) for each in FIBRES))
        allowable: float = allowable_combined_stress(k)
        if (widest := hull.once(widest_opening)) and not widest[1].is_met:
            allowable = reading.pick(_NO_TORSION, allowable, 0.0)
        return Comparison(allowable, stress, limit="most")

    if lateral(Reading()).is_met:
        ledger.judge(LATERAL_MODULUS, subject, lateral)
    else:
        ledger.judge(COMBINED_STRESS, subject, combined)
