"""Section modulus and inertia of the hull girder (15.2, 15.3)."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from math import pow, sqrt

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.hull_girder import bending_moments
from hullcheck.checks.sea_going.hull_girder.girder_sections import GirderSection, from_ship_file
from hullcheck.checks.sea_going.hull_girder.girder_stress import end_share
from hullcheck.checks.sea_going.particulars import Ship
from hullcheck.checks.verdicts import (
    NO_THICKNESS,
    THICKNESS_KEY,
    Calculation,
    Clause,
    Comparison,
    Doubt,
    Ledger,
    Reading,
    Subject,
)
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import SHELL

UNUSUAL = Clause("15.1.1.2", "Proportions of the hull")
FOR_MOMENTS = Clause("15.2.1", "Hull section modulus for the design moments")
LEAST_MODULUS = Clause("15.2.2", "Least hull section modulus")
LATERAL_MODULUS = Clause("15.2.4", "Hull section modulus about the vertical axis")
COMBINED_STRESS = Clause("15.2.4", "Hull stress from vertical and horizontal bending")
LEAST_INERTIA = Clause("15.3", "Least hull inertia")

Factor = Callable[[Reading], Value]

_MODULUS_KEYS = "hull_girder.deck_modulus_cm3", "hull_girder.bottom_modulus_cm3"
_LENGTHWISE = (*SHELL, "deck", "inner_bottom", "longitudinal_bulkhead", "bottom_girder")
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


@formula("k", "", "15.6.1", "material factor that the fibre may use, given weaker steel nearer the neutral axis")
def factor_at_fibre(k_member: float, share: float) -> float:
    return k_member / share


def _steels_in_block(hull: Hull, section: GirderSection, fibre: str, reading: Reading) -> list[tuple[Value, float]]:
    """Where the ship file gives the moduli: k and the share of the fibre's stress, for what is modelled amidships."""
    arrangement, model, reach = hull.arrangement, hull.ship.file.model, 0.2 * hull.ship.L0
    axis, top = model.baseline_z_m + section.neutral_axis_m, arrangement.deck_z_m - 0.05

    def share(*heights: float) -> float:
        lever = section.deck_lever_m if fibre == "deck" else -section.neutral_axis_m
        return min(max((z - axis) / lever for z in heights), 1)

    plates = {
        plate.id: plate
        for plate in hull.structure.plates
        if plate.role in _LENGTHWISE
        and plate.bounds_m[0][0] < model.midship_x_m + reach
        and plate.bounds_m[1][0] > model.midship_x_m - reach
        and (arrangement.level(plate) != "above" if plate.role == "deck" else plate.bounds_m[0][2] < top)
    }
    found = [(hull.k(plate, reading), share(*(corner[2] for corner in plate.bounds_m))) for plate in plates.values()]
    found += [
        (hull.k(span, reading), share(span.midpoint_m[2]))
        for _, span in arrangement.spans.values()
        if span.orientation == "longitudinal" and span.plate in plates and hull.is_within(span.midpoint_m[0], 0.2)
    ]
    if not any(plate.id in plates for plate in hull.fibre_plates[fibre == "deck"]):
        found.append((hull.ship.k, 1.0))
    return [(k, share) for k, share in found if share > 0] or [(hull.ship.k, 1.0)]


def _k(hull: Hull, section: GirderSection, fibre: str, reading: Reading) -> Value:
    """Of the steel that reaches its allowable stress first, as the stress at this fibre rises."""
    found = [] if section.strands else _steels_in_block(hull, section, fibre, reading)
    for strand in section.strands:
        if (share := getattr(strand, fibre)) > 0:
            host = hull.arrangement.host(strand.member)
            found.append((hull.k(host[1] if isinstance(host, tuple) else host, reading), share))
    k, share = min(found, key=lambda each: each[0] / each[1])
    strongest = max(each for each, _ in found)
    return min(strongest, k if share > 0.99 else factor_at_fibre(k, share))


def check(hull: Hull, ledger: Ledger) -> None:
    _check_proportions(hull, ledger)
    for section in hull.sections:
        _check_section(hull, ledger, section)
    # At the very ends no section is whole, and the moments vanish.
    partial_sections = [section for section in hull.partial_sections if hull.is_within(section.x_m, 0.4)]
    if not partial_sections:
        return
    model = hull.ship.file.model
    nearest = min(partial_sections, key=lambda section: abs(section.x_m - model.midship_x_m))
    stated = from_ship_file(hull.arrangement, nearest.id, nearest.x_m)
    if stated and hull.is_within(nearest.x_m, 0.2):
        _check_section(hull, ledger, stated)
        return
    subject = Subject(nearest.id, (nearest.x_m, model.centreline_y_m, model.baseline_z_m + hull.ship.H / 2))
    note = "The model holds no whole cross-section here."
    if hull.is_within(nearest.x_m, 0.2):
        for clause in (FOR_MOMENTS, LEAST_MODULUS, LEAST_INERTIA):
            ledger.state(clause, subject, "not_checked", note, *_MODULUS_KEYS)
    else:
        ledger.state(FOR_MOMENTS, subject, "not_checked", f"{note} Check this block together with its neighbours.")


def _check_proportions(hull: Hull, ledger: Ledger) -> None:
    ship, model = hull.ship, hull.ship.file.model
    features = {
        "a length under 5 breadths": ship.L0 < 5 * ship.B,
        "a breadth over 2.5 depths": ship.B > 2.5 * ship.H,
        "a block coefficient under 0.6": ship.delta < 0.6,
        "wide hatches": hull.arrangement.has_wide_hatches,
    }
    if found := [feature for feature, present in features.items() if present]:
        subject = Subject("ship", (model.midship_x_m, model.centreline_y_m, model.baseline_z_m + ship.H / 2))
        ledger.state(
            UNUSUAL, subject, "review", f"PRS considers the strength of a ship with {' and '.join(found)} case by case."
        )


def _check_section(hull: Hull, ledger: Ledger, section: GirderSection) -> None:
    ship, model = hull.ship, hull.ship.file.model
    x = given("x", section.x_m - model.midship_x_m, "m", "section, forward of amidships")
    subject = Subject(
        section.id, (section.x_m, model.centreline_y_m, round(model.baseline_z_m + section.neutral_axis_m, 4))
    )

    if not section.thickness_known:
        stated = from_ship_file(hull.arrangement, section.id, section.x_m)
        if stated and hull.is_within(section.x_m, 0.2):
            _check_section(hull, ledger, stated)
            return
        for clause in (FOR_MOMENTS, LEAST_MODULUS, LEAST_INERTIA)[: 3 if hull.is_within(section.x_m, 0.2) else 1]:
            ledger.state(clause, subject, "not_checked", NO_THICKNESS, THICKNESS_KEY)
        return

    def judge(clause: Clause, calculation: Calculation, parts: tuple[str, ...]) -> None:
        # Only a shortfall colours the plates: otherwise the hull girder would mask every local result.
        ledger.judge(
            clause, subject if calculation(Reading()).is_met else replace(subject, part_ids=parts), calculation
        )

    Ia = given("Ia", section.inertia_cm4, "cm4", "hull inertia as built", "15.7").assuming(section.assumption)
    moduli = {
        "deck": built_modulus(Ia, given("lever", section.deck_lever_m, "m", "from the neutral axis to the deck")),
        "bottom": built_modulus(
            Ia, given("lever", section.neutral_axis_m, "m", "from the neutral axis to the baseline")
        ),
    }
    amidships = hull.is_within(section.x_m, 0.2)
    for fibre, parts in (("deck", section.deck_parts), ("bottom", section.bottom_parts)):
        k = partial(_k, hull, section, fibre)
        judge(_at(FOR_MOMENTS, fibre), partial(_for_moments, ship, k, x, moduli[fibre]), parts)
        if amidships:
            judge(_at(LEAST_MODULUS, fibre), partial(_least_modulus, ship, k, x, moduli[fibre]), parts)
    if not amidships:
        return
    both = section.deck_parts + section.bottom_parts
    judge(LEAST_INERTIA, lambda _: Comparison(least_inertia(ship.Cw, ship.L0, ship.B, ship.delta), Ia), both)
    if ship.L0 < 90:
        return
    if section.lateral_inertia_cm4 is None:
        ledger.state(LATERAL_MODULUS, subject, "not_checked", "The model holds no whole cross-section here.")
        return
    Ih = given("Ih", section.lateral_inertia_cm4, "cm4", "hull inertia about the vertical axis", "15.7")
    Wh = built_modulus(Ih, given("lever", section.half_breadth_m, "m", "from the neutral axis to the side"))

    def lateral(reading: Reading) -> Comparison:
        k = _k(hull, section, "side", reading)
        return Comparison(least_lateral_modulus(k, ship.L0, ship.T, ship.B, ship.delta), Wh)

    if lateral(Reading()).is_met:
        ledger.judge(LATERAL_MODULUS, subject, lateral)
    else:
        judge(COMBINED_STRESS, partial(_combined, hull, section, x, min(moduli.values()), Wh), both)


def _at(clause: Clause, fibre: str) -> Clause:
    return Clause(clause.number, f"{clause.title}, {fibre}")


def _moments(ship: Ship, x: float, reading: Reading) -> list[tuple[Value, Value]]:
    return [
        (bending_moments.still_water(ship, sense, x, reading), bending_moments.wave(ship, sense, x, reading))
        for sense in bending_moments.SENSES
    ]


def _for_moments(ship: Ship, k: Factor, x: float, offered: Value, reading: Reading) -> Comparison:
    sigma = allowable_stress(k(reading), end_share(x, ship.L0))
    return Comparison(max(modulus_for_moments(Ms, Mwx, sigma) for Ms, Mwx in _moments(ship, x, reading)), offered)


def _least_modulus(ship: Ship, k: Factor, x: float, offered: Value, reading: Reading) -> Comparison:
    Cwo = ship.Cw if ship.L0 >= 90 else short_ship_coefficient(ship.L0)
    required: float = least_modulus(Cwo, k(reading), ship.L0, ship.B, ship.delta)
    if abs(x) > 0.1 * ship.L0 and offered < required:
        required = reading.pick(
            _TAPERED, required, min(required, _for_moments(ship, k, x, offered, Reading()).required)
        )
    return Comparison(required, offered)


def _combined(hull: Hull, section: GirderSection, x: float, Wa: Value, Wh: Value, reading: Reading) -> Comparison:
    ship = hull.ship
    Mwh = bending_moments.horizontal_wave(ship.L0, ship.T, ship.B, ship.delta, x)
    stress = max(
        combined_stress(Ms, max(bending_moments.wave_amidships(ship, sense), Mwx), Wa, Mwh, Wh)
        for sense, (Ms, Mwx) in zip(bending_moments.SENSES, _moments(ship, x, reading), strict=True)
    )
    allowable: float = allowable_combined_stress(
        min(_k(hull, section, at, reading) for at in ("deck", "bottom", "side"))
    )
    if hull.arrangement.has_wide_hatches:
        allowable = reading.pick(_NO_TORSION, allowable, 0.0)
    return Comparison(allowable, stress, limit="most")
