"""Pillars, supporting bulkheads, struts and cantilevers, on blocks whose decks carry 2 t/m2."""

import math
import random
from dataclasses import replace
from functools import cache

import pytest
from pytest import approx

from hullcheck.checks.fit import arrange
from hullcheck.checks.sea_going.girders import girder_strength
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.pillars import cantilevers as cantilever_rules
from hullcheck.checks.sea_going.pillars import free_bars, pillar_ends, tank_pillars
from hullcheck.checks.sea_going.pillars.catalogue import AREA
from hullcheck.checks.verdicts import Ledger
from tests.models import find, ship_file, statuses
from tests.pillar_models import cantilevers, double_side, panting_beams, pillar_bulkheads, tied_frames, two_decks

STOUT, THIN, H_BAR, TEE = (28.2, 1.8, 2.03), (28.2, -1.8, 2.03), (31.2, 1.8, 2.03), (31.2, -1.8, 2.03)
ABOVE_STOUT, OUT_OF_LINE = (28.2, 1.8, 4.13), (32.2, 1.8, 4.13)
LOWER_SPACE = [26.5, 0, 2]


def hull_of(model, heights=(1.15, 3.3, 5.35), load=2, **tables):
    structure = model()
    decks = [z for z in heights if any(abs(plate.centroid_m[2] - z) < 0.02 for plate in structure.plates)]
    return Hull(arrange(structure, ship_file(deck_loads=[{"z_m": z, "load_t_m2": load} for z in decks], **tables)))


def checked(model, checks=AREA.checks, **tables):
    hull = hull_of(model, **tables)
    ledger = Ledger("", hull.arrangement.part_names)
    for check in checks:
        check(hull, ledger)
    return ledger.results


plain = cache(checked)


def cargo_pressure(*point):
    ship = hull_of(two_decks).ship
    return 2 * (9.807 + 0.5 * ship.vertical_acceleration(ship.place(point)))


def critical(sigma_E, Re=235):
    return sigma_E if sigma_E <= Re / 2 else Re * (1 - Re / (4 * sigma_E))


def load_on(point, model=two_decks, clause="13.7.3.1"):
    return find(plain(model), clause, point).inputs["P"]


def test_load_is_carried_down_from_deck_to_deck():
    # The upper girder spans 3 m and 4 m from this pillar, the lower one 3 m each way. Both support 3.6 m.
    upper = 3.5 * 3.6 * cargo_pressure(28.2, 1.8, 5.35)
    assert load_on(ABOVE_STOUT) == approx(upper, rel=0.01)
    assert load_on(STOUT) == approx(upper + 3 * 3.6 * cargo_pressure(28.2, 1.8, 3.3), rel=0.01)
    result = find(plain(two_decks), "13.7.3.1", STOUT)
    area, radius = math.pi * 18.6 * 1.4, math.hypot(20, 17.2) / 4
    assert result.required == approx(10 * result.inputs["P"] * (1 + 1.734 / radius) / (area * 0.6), rel=0.01)
    assert (result.offered, result.status) == (approx(critical(206 * radius**2 / 1.734**2), rel=0.01), "pass")
    assert find(plain(two_decks), "13.7.3.1", THIN).status == "fail"


def test_a_pillar_out_of_line_is_shared_by_the_lever_rule():
    # Half of 6 m of girder at 3.6 m, half of a web beam of 3.6 m at 4.5 m, and two thirds of the pillar 1 m off.
    own = (3 * 3.6 + 1.8 * 4.5) * cargo_pressure(31.2, 1.8, 3.3)
    assert load_on(H_BAR) == approx(own + 2 / 3 * load_on(OUT_OF_LINE), rel=0.04)
    in_line = [find(plain(two_decks), "8.7.1.1", (x, 1.8, 3.31), "in line").status for x in (28.2, 32.2)]
    assert in_line == ["pass", "advisory"]


def test_girders_are_strengthened_at_pillars():
    found = {each.status: each for each in plain(two_decks) if each.title.startswith("Strengthening")}
    assert found["pass"].point_m == approx((31.2, 1.8, 2.9))
    assert found["review"].note.endswith(": 7.")


def test_an_aluminium_pillar_has_its_own_stiffness_and_strength():
    results = checked(two_decks, materials={"members": [{"name": "Stout", "grade": "AW-5083"}]})
    result, radius = find(results, "13.7.3.1", STOUT), math.hypot(20, 17.2) / 4
    assert (result.offered, result.status) == (approx(critical(206 / 3 * radius**2 / 1.734**2, 110), rel=0.01), "fail")


def test_open_sections_are_measured_for_twisting():
    h_bar, tee = (min(two_decks().pillars, key=lambda p: math.dist(p.midpoint_m, at)) for at in (H_BAR, TEE))
    assert h_bar.open_section.warping_cm6 == approx(1.2 * 20**3 * 18.8**2 / 24, rel=0.01)
    assert h_bar.open_section.torsion_cm4 == approx((2 * 20 * 1.2**3 + 17.6) / 3, rel=0.02)
    assert (h_bar.open_section.shear_centre_mm, h_bar.open_section.outstand_mm) == (0, (100, 12))
    # The shear centre of a tee lies in its flange.
    assert tee.open_section.shear_centre_mm == approx(970 * 100 / 2170, rel=0.01)


def test_a_thin_open_pillar_twists_before_it_bends():
    result = find(plain(two_decks), "13.7.3.1", TEE)
    # Its stem of 197 x 5 gives way first, long before the Euler stress of 1,200 MPa.
    assert (result.offered, result.status) == (approx(0.385 * 206_000 * (5 / 197) ** 2, rel=0.01), "fail")


@pytest.mark.parametrize(
    ("clause", "title", "point", "required", "status"),
    [
        ("8.7.2.2", "", STOUT, 7.5, "pass"),
        ("8.7.2.2", "", THIN, 6.7, "fail"),
        ("8.7.2.3", "", H_BAR, 6, "pass"),
        ("8.7.2.3", "", TEE, 6, "fail"),
        ("8.7.1.2", "Doubler", (28.2, 1.8, 1.16), None, "pass"),
        ("8.7.1.2", "Doubler", (28.2, -1.8, 3.31), None, "fail"),
        ("8.7.1.3", "", (31.2, 1.8, 1.15), None, "pass"),
        ("8.7.1.3", "", (31.2, 1.8, 2.9), None, "pass"),
        ("8.7.1.3", "", (31.2, -1.8, 2.9), None, "fail"),
    ],
)
def test_walls_and_ends(clause, title, point, required, status):
    result = find(plain(two_decks), clause, point, title)
    assert (result.required, result.status) == (required and approx(required, abs=0.01), status)


@pytest.mark.parametrize(("pillar", "diameter", "status"), [(STOUT, 200, "pass"), (THIN, 160, "fail")])
def test_size_of_doublers(pillar, diameter, status):
    t = load_on(pillar) / 245 + 10
    found = [find(plain(two_decks), "8.7.1.2", (*pillar[:2], 1.15), title) for title in ("Thickness", "Width")]
    assert [each.required for each in found] == approx([t, diameter + 6 * t], rel=1e-3)
    assert {each.status for each in found} == {status}


def test_ends_that_the_model_leaves_out_are_one_review():
    def bare():
        rows = tuple(replace(row, brackets=(), doubler=None) for row in two_decks().connections)
        return replace(two_decks(), connections=rows)

    results = checked(bare)
    assert (find(results, "8.7.1.2").status, find(results, "8.7.1.3").status) == ("review", "review")


def test_pillars_in_a_tank():
    results = checked(two_decks, spaces=[{"point_m": LOWER_SPACE, "use": "ballast", "air_pipe_z_m": 12}])
    stout, thin = (find(results, "8.7.3.1", point) for point in (STOUT, THIN))
    assert stout.required == approx(0.07 * 3 * 3.6 * 0.67 * 1.025 * 9.807 * (12 - 3.3), rel=0.01)
    assert (stout.status, thin.status) == ("pass", "fail")
    assert [find(results, "8.7.3.2", point).status for point in (STOUT, H_BAR)] == ["fail", "pass"]
    assert [find(results, "8.7.3.3", (x, 1.8, 1.16)).status for x in (28.2, 31.2)] == ["fail", "pass"]
    assert not statuses(results, "8.7.1.3")
    assert not any(each.clause.startswith("8.7.3") for each in plain(two_decks))


def test_ring_frames_in_the_engine_room():
    results = checked(two_decks, spaces=[{"point_m": LOWER_SPACE, "use": "machinery"}])
    assert [find(results, "13.7.2.2", point).status for point in (H_BAR, TEE, STOUT)] == ["pass", "fail", "review"]
    assert not statuses(plain(two_decks), "13.7.2.2")


def test_a_deck_without_its_cargo_leaves_what_is_under_it_unchecked():
    results = checked(two_decks, heights=(1.15, 5.35))
    assert [find(results, "13.7.3.1", point).status for point in (ABOVE_STOUT, STOUT)] == ["pass", "not_checked"]
    [waiting] = [each for each in results if each.clause == "9.5.2.1" and each.status == "not_checked"]
    assert (waiting.missing_keys, len(waiting.parts)) == (("deck_loads",), 2)


def test_bulkhead_stiffeners_carry_the_girders_of_both_decks():
    sound, weak = (find(plain(two_decks), "9.5.2.1", (25.2, y, 2.22)) for y in (1.95, -1.95))
    # Half of a span of 3 m at each deck, and as much from the next block.
    assert sound.inputs["P"] == approx(2 * 3 * 3.6 * cargo_pressure(26.7, 1.8, 3.3), rel=0.01)
    assert sound.inputs["A"] == approx(18.4 * 1.2 + 15 * 1.6 + 32 * 0.8, rel=0.01)
    assert (sound.status, weak.status) == ("pass", "fail")
    assert "no upright stiffener" in find(plain(two_decks), "9.5.2.1", (34.2, 1.8, 5.35)).note


@pytest.mark.parametrize(
    ("clause", "x", "required", "offered", "status"),
    [
        ("9.5.2.2", 23.9, 7.5, 8, "pass"),
        ("9.5.2.2", 26.9, 7.5, 6, "fail"),
        ("9.5.2.3", 30, 150, 200, "pass"),
        ("9.5.2.3", 35, 150, 120, "fail"),
    ],
)
def test_bulkheads_in_place_of_pillars(clause, x, required, offered, status):
    result = find(plain(pillar_bulkheads), clause, (x, 0, 3.25), within=1)
    assert (result.required, result.offered, result.status) == (required, offered, status)


def test_level_bars_between_frames_are_struts_and_a_pipe_is_none():
    structure = tied_frames()
    found = sorted((bar.midpoint_m[0], bar.is_strut, bar.shape, len(bar.parts)) for bar in structure.pillars)
    assert found == [(26.4, True, "open", 1), (28.8, True, "open", 3), (31.2, True, "tube", 1), (33.6, True, "tube", 1)]
    assert ([each.centroid_m[0] for each in structure.outfit], structure.unrecognised) == ([30], ())
    assert len(structure.girders) == 16


def test_cross_ties():
    results = plain(tied_frames)
    built, tube = (find(results, "13.7.4", (x, 0, 3.04)) for x in (28.8, 31.2))
    # Half of the frame's 4.2 m, at a spacing of 2.4 m, under about 1 m of water and the waves.
    assert 15 < built.inputs["P"] / (2.1 * 2.4) < 40
    area, inertia = 2 * 28 * 1.6 + 25.6, 2 * 1.6 * 28**3 / 12
    assert built.required == approx(10 * built.inputs["P"] / (area * 0.3), rel=0.01)
    assert (built.offered, built.status) == (approx(206 * inertia / (area * 100), rel=0.01), "pass")
    assert (tube.offered, tube.status) == (approx(2.06 * (100 + 8.4**2) / 16, rel=0.01), "fail")
    assert [find(results, "7.3.5.3", at).status for at in ((28.8, 0, 3.04), (33.6, 0, 4.09))] == ["pass", "review"]
    assert not statuses(results, "13.7.3.1")


@pytest.mark.parametrize(("side", "status", "a", "e"), [(1, "pass", 0.894, 0.8), (-1, "fail", 0.5, 0.5)])
def test_cantilevers(side, status, a, e):
    results, p = plain(cantilevers), cargo_pressure(28.8, 3, 5.35)
    P, Q = p * 3 * 2.4, p * 2.4 * 2.4
    beam, frame = (find(results, "8.3.5.3", (28.8, side * y, z)) for y, z in ((4.2, 5.35), (5.4, 3.25)))
    web, corner = find(results, "8.3.5.6", beam.point_m), find(results, "8.3.5.7", (28.8, side * 5.4, 5.35), "Thick")
    assert beam.required == frame.required == approx(6 * 2.4 * (P + Q / 2), rel=0.02)
    assert web.required == approx(0.12 * (P + Q * web.inputs["u"] / 2.4), rel=0.02)
    assert corner.required == approx(0.012 * (P + Q / 2) * 2.4 / (a * e), rel=0.02)
    assert {each.status for each in (beam, frame, web, corner)} == {status}


def test_a_tapered_cantilever_counts_with_its_depth_at_the_frame():
    # Plating as wide as the frame is deep, the web and the flange, in cm.
    pieces = [(80 * 1.2, -0.6, 1.2), (89.4 * 1.4, 44.7, 89.4), (60, 90.4, 2)]
    axis = sum(a * z for a, z, _ in pieces) / sum(a for a, _, _ in pieces)
    inertia = sum(a * ((z - axis) ** 2 + h**2 / 12) for a, z, h in pieces)
    assert find(plain(cantilevers), "8.3.5.3", (28.8, 4.2, 5.35)).offered == approx(inertia / (91.4 - axis), rel=0.01)


def test_a_rounded_flange_counts_in_part():
    # The radius is measured on chords, and comes out a little small.
    flange = 60 * 2 / (15**2 / (51 * 2) + 2)
    offered = find(plain(cantilevers), "8.3.5.3", (33.6, 4.2, 5.35)).offered
    pieces = [(73 * 1.2, -0.6, 1.2), (84, 30, 60), (flange, 61, 2)]
    axis = sum(a * z for a, z, _ in pieces) / sum(a for a, _, _ in pieces)
    assert offered == approx(sum(a * ((z - axis) ** 2 + h**2 / 12) for a, z, h in pieces) / (62 - axis), rel=0.06)


def test_a_rounded_flange_is_a_tenth_as_thick_as_its_half_width():
    def thinner():
        girders = tuple(replace(each, flange_thickness_mm=12) for each in cantilevers().girders)
        return replace(cantilevers(), girders=girders)

    sound, thin = (find(each, "8.3.5.4") for each in (plain(cantilevers), checked(thinner)))
    assert (sound.required, sound.status, thin.status) == (approx(15), "pass", "review")


def test_a_slender_corner_needs_a_stiffener():
    assert find(plain(cantilevers), "8.3.5.7", (28.8, -5.4, 5.35), "Stiffening").status == "review"


def requirements(P, k, span, size):
    return (
        free_bars.required_stress(P, 50 * size, 0.9, free_bars.usage_factor(0.5, span, 900, 50 * size)),
        cantilever_rules.required_modulus(k, span, P, P, span),
        cantilever_rules.required_web_area(k, P, P, span / 2, span),
        cantilever_rules.corner_thickness(k, P, P, span, size, size, 0),
        tank_pillars.tension_area(span, P, k),
        pillar_ends.doubler_thickness(P),
    )


def test_formulas_are_finite_and_rise_with_the_load():
    draw = random.Random(7).uniform
    for _ in range(300):
        low, high = sorted((draw(1, 5000), draw(1, 5000)))
        member = draw(0.3, 1.5), draw(0.5, 12), draw(0.2, 2)
        for light, heavy in zip(requirements(low, *member), requirements(high, *member), strict=True):
            assert 0 < light <= heavy < math.inf
        assert 0 < free_bars.coupled_stress(low, high, draw(0.2, 1)) <= low + 1e-6


def test_panting_beams_support_the_stringer_and_take_its_load():
    structure = panting_beams()
    assert [round(girder.length_m, 1) for girder in structure.girders] == [1.2] * 6
    result = find(plain(panting_beams), "13.7.4", (29.44, 0, 2.96))
    # 1.2 m of a stringer that supports half of the side's 4.2 m. The angle's least radius of gyration is 2.36 cm.
    assert 15 < result.inputs["P"] / (1.2 * 2.1) < 40
    assert (result.offered, result.status) == (approx(206 * 2.36**2 / 10.76**2, rel=0.02), "fail")


def test_a_strut_in_a_double_side_is_a_support_only_with_approval():
    results = plain(double_side)
    assert (find(results, "13.7.4").status, find(results, "7.3.5.2").status) == ("pass", "review")
    assert not statuses(plain(tied_frames), "7.3.5.2")


def test_cantilevers_hold_up_the_hatch_girder_and_are_no_simple_beams():
    results = checked(cantilevers, checks=(girder_strength.check,))
    assert not [
        each for each in results if "do not hold" in each.note or math.dist(each.point_m, (28.8, 4.2, 5.35)) < 0.1
    ]
    assert find(results, "13.6.2.1", (30, 3, 5.35)).inputs["span"] == approx(2.4)
