"""Buckling in compression. The hull's moduli come from the ship file, so that stresses can be worked here."""

import math
import random
from dataclasses import replace
from functools import cache

import pytest
from pytest import approx

from hullcheck.checks.sea_going.buckling import compression, corrugation_buckling, cross_members, stiffener_buckling
from sample_models.sections import Section
from sample_models.shapes import box
from tests.checks.test_corrugations_and_bulwarks import corrugated
from tests.models import FLAT, checked, deck_bay, find, hold, recognised, run, ship_file, statuses

pytestmark = pytest.mark.areas("buckling")

E = 206_000
SAGGING_KNM = 0.006 * 60**3 * 10.8 * 1.42 + 0.11 * (0.0856 * 60) * 60**2 * 10.8 * 1.42
PANEL, SPAN = (29.2, 0.9, 5.35), (30.4, 0.6, 5.35)


def critical(euler, Re=235):
    return euler if euler <= Re / 2 else Re * (1 - Re / 4 / euler)


def under(structure, stress, **tables):
    """With this compression in the deck."""
    modulus = SAGGING_KNM * 1000 / stress
    return checked(structure, hull_girder={"deck_modulus_cm3": modulus, "bottom_modulus_cm3": modulus}, **tables)


@cache
def bay(section=FLAT, thickness=10):
    return recognised(deck_bay(section, thickness=thickness), ship_file())


@cache
def beamed():
    """A deck on transverse flat bars of 80 x 8, 600 mm apart and 1800 mm long."""
    beams = [box((x - 4, x + 4), (5, 1795), (5270, 5350)) for x in (28_600, 29_200, 29_800)]
    return recognised(deck_bay(lines=()) + beams, ship_file())


@pytest.mark.parametrize(("thickness", "status"), [(10, "pass"), (7, "fail")])
def test_a_deck_stiffened_lengthwise(thickness, status):
    result = find(under(bay(thickness=thickness), 120), "13.4.3.4", PANEL)
    assert result.required == approx(120, rel=0.005)
    assert (result.offered, result.status) == (approx(critical(3.6 * E * (thickness / 600) ** 2), rel=0.005), status)


def test_stronger_steel_raises_the_least_stress_and_the_plastic_limit():
    result = find(under(bay(), 10, materials={"default": "AH36"}), "13.4.3.4", PANEL)
    assert (result.required, result.offered) == approx((41.7, critical(206, 355)), rel=0.005)


@pytest.mark.parametrize(("stress", "status"), [(60, "pass"), (75, "fail")])
def test_an_aluminium_deck_is_a_third_as_stiff(stress, status):
    result = find(under(bay(), stress, materials={"default": "AW-5083"}), "13.4.3.4", PANEL)
    assert (result.offered, result.status) == (approx(critical(206 / 3, 125), rel=0.005), status)


def test_a_beam_that_only_steel_would_make_stiff_enough_is_for_review():
    steel, alloy = (
        find(under(beamed(), 40, materials={"default": each}), "13.5.3.6", (29.2, 0.9, 5.35))
        for each in ("A", "AW-5083")
    )
    assert (steel.status, alloy.status, alloy.required) == ("pass", "review", approx(9 * steel.required))


def test_no_section_is_no_failure_and_no_pass():
    result = find(checked(bay(thickness=7)), "13.4.3.4", PANEL)
    assert (result.status, result.missing_keys) == ("not_checked", ("hull_girder.deck_modulus_cm3",))


def test_a_missing_still_water_moment_may_bring_the_full_stress():
    moduli = dict.fromkeys(("deck_modulus_cm3", "bottom_modulus_cm3"), SAGGING_KNM * 10)
    girder = moduli | {"still_water_sagging_knm": None}
    for thickness, status in ((10, "not_checked"), (12, "pass")):  # Critical at 168 and 188 MPa.
        assert find(checked(bay(thickness=thickness), hull_girder=girder), "13.4.3.4", PANEL).status == status


def test_a_missing_bow_flare_brings_no_more_than_the_full_stress():
    """The whole correction would raise 174 MPa to 196; 15.2.1 reports that."""
    moduli = dict.fromkeys(("deck_modulus_cm3", "bottom_modulus_cm3"), SAGGING_KNM * 1000 / 174)
    results = checked(bay(thickness=12), hull_girder=moduli | {"bow_flare_coefficient": None})
    assert find(results, "13.4.3.4", PANEL).status == "pass"  # Critical at 188 MPa.
    moduli = dict.fromkeys(moduli, SAGGING_KNM * 1000 / 160)
    results = checked(bay(), hull_girder=moduli | {"bow_flare_coefficient": None})
    assert find(results, "13.4.3.4", PANEL).status == "not_checked"  # Critical at 168 MPa.


def test_a_shortfall_outside_the_midship_part_is_for_review_once_a_plate():
    def beyond(thickness):
        plates = tuple(replace(each, thickness_mm=thickness) if each.role == "deck" else each for each in hold().plates)
        openings = tuple(each for each in hold().openings if each.kind != "hole")
        results = checked(replace(hold(), plates=plates, openings=openings), model={"midship_x_m": 10.0})
        decks = {each.id for each in plates if each.role == "deck"}
        return [each for each in results if each.clause == "13.4.3.4" and each.plate in decks]

    thin = beyond(4)
    assert {each.status for each in thin} == {"review"} and len(thin) == len({each.plate for each in thin})
    assert min(each.offered for each in thin) == approx(3.6 * E * (4 / 600) ** 2, rel=0.02)
    assert {each.status for each in beyond(14)} == {"pass"}


def test_a_bilge_panel_with_a_wide_flat_is_checked():
    bilge = next(each for each in hold().panels if each.curvature and each.curvature.angle_deg > 60)
    framed = replace(bilge, short_m=0.6, long_m=3.0, long_orientation="transverse", free_edge=False)
    for flat, is_checked in ((0.2, False), (1.5, True)):
        panel = replace(framed, curvature=replace(bilge.curvature, flats_m=(flat, 0.1)))
        assert bool(statuses(checked(replace(hold(), panels=(panel,))), "13.4.3.4")) == is_checked


def framed_side(foot, top, seam=None):
    """A panel of the side, 600 mm long, on a strake of 9 mm that reaches up to the seam."""
    side = next(each for each in hold().plates if each.role == "side")
    model = next(each for each in hold().panels if each.pieces[0].plate == side.id and not each.curvature)
    (x0, y, _), (x1, _, _) = side.bounds_m
    strake = replace(side, thickness_mm=9, bounds_m=((x0, y, foot), (x1, y, seam or top)))
    panel = replace(
        model,
        short_m=0.6,
        long_m=top - foot,
        long_orientation="vertical",
        free_edge=False,
        bounds_m=((29.4, y, foot), (30, y, top)),
        pieces=model.pieces[:1],
    )
    plates = tuple(strake if each is side else each for each in hold().plates)
    return replace(hold(), plates=plates, panels=(panel,), hull_sections=(), openings=())


@pytest.mark.parametrize(("stress", "status"), [(75, "pass"), (95, "review"), (110, "fail")])
def test_hogging_and_sagging_do_not_compress_one_panel_together(stress, status):
    result = find(under(framed_side(0, 5.35), stress), "13.4.3.4")
    m = 1.3 * (1 + (0.6 / 5.35) ** 2) ** 2 * 2.1 / (30 / stress + 1.1)
    assert (result.offered, result.status) == (approx(0.9 * m * E * (9 / 600) ** 2, rel=0.005), status)


def test_a_lower_strake_gains_nothing_from_the_stress_gradient_above_it():
    result = find(under(framed_side(3.745, 5.35, seam=4.28), 150), "13.4.3.4")
    m = 1.3 * (1 + (0.6 / 1.605) ** 2) ** 2 * 2.1 / (60 / 90 + 1.1)
    assert (result.required, result.offered) == approx((90, 0.9 * m * E * (9 / 600) ** 2), rel=0.005)


def test_hogging_and_sagging_do_not_load_one_frame_together():
    def upright(span):
        x, y, _ = span.midpoint_m
        return replace(span, ends_m=((x, y, 0.0), (x, y, 5.35)), midpoint_m=(x, y, 2.675))

    frames = tuple(replace(each, spans=tuple(map(upright, each.spans))) for each in beamed().stiffeners)
    result = find(under(replace(beamed(), stiffeners=frames), 120), "13.5.3.6", (29.2, 0.9, 2.675))
    assert result.inputs["sigma_r"] == approx((120 + 30) / 2, rel=0.005)


def test_the_moduli_of_the_ship_file_do_not_reach_outside_the_midship_part():
    results = under(bay(), 120, model={"midship_x_m": 15.0})
    assert not [each for each in results if each.clause.startswith(("13.4.3.4", "13.4.3.6", "13.5.3"))]


def test_surfaces_without_thickness_are_not_checked():
    bare = replace(bay(), plates=tuple(replace(plate, thickness_known=False) for plate in bay().plates))
    results = under(bare, 50)
    assert statuses(results, "13.4.3.4") == statuses(results, "13.5.3.2") == {"not_checked"}


@pytest.mark.parametrize(("stress", "status"), [(60, "pass"), (100, "fail")])
def test_a_deck_on_transverse_beams(stress, status):
    results = under(beamed(), stress)
    panel = find(results, "13.4.3.4", (28.9, 0.9, 5.35))
    euler = 0.9 * 1.05 * (1 + 1 / 9) ** 2 * E / 60**2
    assert (panel.offered, panel.status) == (approx(euler, rel=0.01), status)
    beam = find(results, "13.5.3.6", (29.2, 0.9, 5.35))
    needed = 1.18 * stress if stress < 99 else 235**2 / 4 / (235 - 1.18 * stress)
    assert beam.required == approx(0.09 * stress * needed * 1.8**4 * 0.6 / 10, rel=0.03)
    assert beam.offered == approx(0.8 * 8**3 / 12 + 30 / 12 + 6.4 * 30 / 36.4 * 4.5**2, rel=0.01)


@pytest.mark.parametrize(("stress", "status"), [(40, "pass"), (60, "fail"), (210, "fail")])
def test_the_inertia_of_a_beam(stress, status):
    assert statuses(under(beamed(), stress), "13.5.3.6") == {status}


def with_hole(shape, length, width):
    [model] = [each for each in hold().openings if each.shape == "round"]
    [deck] = [plate for plate in bay().plates if plate.role == "deck"]
    (x, y, z), a, b = PANEL, length / 2000, width / 2000
    hole = replace(model, shape=shape, length_mm=length, width_mm=width, centroid_m=PANEL, hosts=(deck.id,))
    bounds = (x - a, y - b, z), (x + a, y + b, z + 0.01)
    return replace(bay(), openings=(replace(hole, bounds_m=bounds, reinforcement_cm2=0, reinforcement_part_ids=()),))


@pytest.mark.parametrize(
    ("hole", "stress", "rk", "status"),
    [
        (("round", 300, 300), 140, 0.7575, "pass"),
        (("round", 300, 300), 160, 0.7575, "fail"),
        (("oval", 450, 300), 140, 0.66, "review"),
        (("round", 500, 500), 40, 1, "review"),
        (("rectangular", 300, 300), 170, 1, "fail"),
    ],
)
def test_holes(hole, stress, rk, status):
    results = under(with_hole(*hole), stress)
    result = find(results, "13.4.3.4", PANEL)
    assert (result.offered, result.status) == (approx(critical(rk * 206), rel=0.005), status)
    assert find(results, "13.4.3.4", (31.6, 0.9, 5.35)).offered == approx(critical(206), rel=0.005)


@pytest.mark.parametrize(("height", "status"), [(120, "pass"), (60, "fail")])
def test_column_buckling(height, status):
    result = find(under(bay(Section("flat", height, 10)), 120), "13.5.3.2", SPAN, within=1.3)
    h = height / 10
    inertia = h**3 / 12 + 60 / 12 + h * 60 / (h + 60) * (h / 2 + 0.5) ** 2
    assert result.required == approx(132, rel=0.005)
    assert (result.offered, result.status) == (approx(critical(206 * inertia / (h + 60) / 2.4**2), rel=0.01), status)


def twisting(Iw, I0, It, hs, ts, kp):
    """In N and mm, with the least over all numbers of half waves."""
    spring = kp * E * 10**3 / (3 * 600 * (1 + 1.33 * kp * hs * 10**3 / (600 * ts**3)))
    waves = [n * math.pi / 2400 for n in range(1, 60)]
    return min(E * Iw * wave**2 + spring / wave**2 + 0.385 * E * It for wave in waves) / I0


@pytest.mark.parametrize(("h", "t", "status"), [(120, 10, "pass"), (250, 6, "fail")])
def test_torsional_buckling_of_a_flat_bar(h, t, status):
    results = under(bay(Section("flat", h, t)), 120)
    euler = twisting(h**3 * t**3 / 36, h**3 * t / 3, h * t**3 / 3, h, t, 1 - 120 / 206)
    result = find(results, "13.5.3.3", SPAN, within=1.3)
    assert (result.offered, result.status) == (approx(critical(euler), rel=0.01), status)
    assert not statuses(results, "13.5.3.4") and not statuses(results, "13.5.3.5")


@pytest.mark.parametrize(
    ("kind", "hs", "ts", "bm", "tm", "status"), [("angle", 140, 8, 75, 10, "pass"), ("tee", 334, 4, 200, 6, "fail")]
)
def test_flanged_sections(kind, hs, ts, bm, tm, status):
    results = under(bay(Section(kind, hs + tm, ts, bm, tm)), 120)
    torsional, web, flange = (find(results, f"13.5.3.{n}", SPAN, within=1.3) for n in (3, 4, 5))
    angle = bm**3 * hs**2 / 12 / (bm + hs) ** 2 * (tm * (bm**2 + 2 * bm * hs + 4 * hs**2) + 3 * ts * bm * hs)
    Iw = tm * bm**3 * hs**2 / 12 if kind == "tee" else angle
    I0, It = hs**3 * ts / 3 + hs**2 * bm * tm, (hs * ts**3 + bm * tm**3 * (1 - 0.63 * tm / bm)) / 3
    assert torsional.offered == approx(critical(twisting(Iw, I0, It, hs, ts, 1 - 120 / 206)), rel=0.005)
    assert (web.offered, web.status) == (approx(critical(3.8 * E * (ts / hs) ** 2), rel=0.005), status)
    assert (flange.required, flange.status) == (approx(bm / (30 if kind == "tee" else 15), rel=0.005), status)


@cache
def in_ballast():
    return checked(hold(), spaces=[{"z_m": [0, 1.15], "use": "ballast", "air_pipe_z_m": 6}])


def test_a_ballast_tank_takes_the_standard_deduction():
    bottom = find(in_ballast(), "13.4.3.4", (27.6, 2.1, 0))
    assert bottom.inputs["sigma_E"] == approx(3.6 * E * (7 / 600) ** 2, rel=0.01)
    web = find(in_ballast(), "13.5.3.4", (30, 1.8, 1.15), within=5)
    assert web.inputs["Re"] == 235 and web.offered < critical(3.8 * E * (7.1 / 140) ** 2)


def test_port_equals_starboard():
    panels = [each for each in in_ballast() if each.clause == "13.4.3.4" and each.point_m[0] < 28]
    port, starboard = (sorted(each.utilisation for each in panels if side * each.point_m[1] > 0.1) for side in (1, -1))
    assert len(port) > 50 and port == approx(starboard, abs=2e-3)


def test_a_web_frame_must_hold_its_longitudinals():
    at = 28.8, 4.2, 5.35
    sound = find(in_ballast(), "13.6.4.3", at)
    sigma = find(in_ballast(), "13.4.3.4", (27.6, 3.9, 5.35)).required
    needed = sound.inputs["Iu"] * 206 / (16.8 + 66) / 2.4**2
    assert critical(needed) == approx(1.18 * sigma, rel=0.1)
    assert (sound.required, sound.status) == (approx(0.3 * 2.4 * sound.inputs["Iu"] / 0.6, rel=0.02), "pass")
    [bar] = {each.profile for each in beamed().stiffeners}
    weak = replace(hold(), girders=tuple(replace(each, profile=bar) for each in hold().girders))
    assert find(checked(weak), "13.6.4.3", at).status == "fail"


@pytest.mark.parametrize(("thickness", "depth", "status"), [(10, 600, "pass"), (6, 300, "fail")])
@pytest.mark.areas("local", "buckling")
def test_corrugations(thickness, depth, status):
    tank = {"point_m": [26, 0, 2], "use": "fuel", "air_pipe_z_m": 6}
    results, at = run(corrugated(thickness, depth), deck_loads=[], spaces=[tank]), (28 + depth / 2000, 0.75, 2.675)
    full = 9.2957 if depth == 600 else 8.5714  # Between 12 mm at s2/s3 = 0.5 and 8.57 mm at 1.
    spare = math.sqrt(min(find(results, "13.5.2.1", at).utilisation, 1))
    result = find(results, "9.4.1.3", at)
    assert (result.required, result.status) == (approx(full * spare, rel=0.02), status)


def test_results_are_finite_and_more_load_never_helps():
    draw = random.Random(13).uniform
    for _ in range(500):
        low, high = sorted((draw(30, 450), draw(30, 450)))
        Re, hs, ts, span = draw(235, 390), draw(50, 500), draw(3, 25), draw(0.5, 8)
        assert cross_members.needed_euler_stress(low, Re) <= cross_members.needed_euler_stress(high, Re) < math.inf
        assert compression.critical_stress(low, Re) <= compression.critical_stress(high, Re) < Re
        assert corrugation_buckling.with_spare_modulus(9, low, Re) <= corrugation_buckling.with_spare_modulus(
            9, high, Re
        )
        Iw, stresses = stiffener_buckling.flat_warping(hs, ts), []
        for sigma in (low, high):
            c = stiffener_buckling.spring_stiffness(
                stiffener_buckling.plating_reserve(sigma, 206, 0), E, 10, 0.6, hs, ts
            )
            K = stiffener_buckling.restraint(c, span, E, Iw)
            stresses.append(
                stiffener_buckling.torsional_stress(E, Iw, 500, 4, span, stiffener_buckling.half_waves(K), K)
            )
        assert 0 < stresses[1] <= stresses[0] < math.inf
