"""A box of 10.8 x 5.35 m in 10 mm plate, as long as the sample ship: L0 = 60 m, block coefficient 0.72."""

import math
import random
from dataclasses import replace
from functools import cache

import pytest
from pytest import approx

from hullcheck.checks.books import check_structure
from hullcheck.checks.sea_going.hull_girder import hull_shear, steel_extent
from hullcheck.structure.curve_files import with_curves
from sample_models.shapes import Item, box, extruded, rounded
from tests.models import checked, find, recognised, ship_file, statuses

CW = 0.0856 * 60
SAGGING_KNM = 0.11 * CW * 3600 * 10.8 * 1.42
HOGGING_KNM = 0.19 * CW * 3600 * 10.8 * 0.72
WAVE_KN = 0.3 * CW * 60 * 10.8 * 1.42
MODULUS_CM3 = (2 * 0.108 * 2.68**2 + 2 * 0.01 * 5.35**3 / 12) / 2.675 * 1e6
UNSTATED = dict.fromkeys(["still_water_hogging_knm", "still_water_sagging_knm", "still_water_shear_kn"])
ENGINE_ROOM = [{"point_m": [6, 0, 3], "use": "machinery"}]
MIDSHIP = (18_000, 42_000)


def skin(x, prefix="", deck_cuts=()):
    strakes = {"Low": (0, 600), "Middle": (600, 4750), "Sheer": (4750, 5350)}
    return [
        Item(f"{prefix}Bottom", box(x, (-5400, 5400), (-10, 0))),
        Item(f"{prefix}Deck", box(x, (-5400, 5400), (5350, 5360)).cut_by(*deck_cuts)),
        *(Item(prefix + name, box(x, (y - 5, y + 5), z)) for name, z in strakes.items() for y in (-5405, 5405)),
    ]


def bulkheads(*xs):
    return [Item("Bulkhead", box((x - 5, x + 5), (-5400, 5400), (0, 5350))) for x in xs]


def built(items, *sections):
    return recognised(items, ship_file(deck_loads=[], hull_girder={"sections_x_m": list(sections)}))


@cache
def ship():
    walls = bulkheads(5, 12_000, 55_000, 59_995)
    return built([*skin((0, 45_000)), *skin((45_000, 60_000), "Fore"), *walls], 24, 30)


@cache
def block(walls=(), inner_bottom=False, hatch=0, door=False):
    inside = (18_010, 41_990)
    cuts = [box((26_000, 34_000), (-hatch / 2, hatch / 2), (5000, 6000))] if hatch else []
    items = [*skin(MIDSHIP, deck_cuts=cuts), *bulkheads(18_005, 41_995)]
    if door:
        items[4] = replace(items[4], solid=items[4].solid.cut_by(box((29_000, 31_000), (-6000, 6000), (2000, 4000))))
    for y in walls:
        items += [
            Item(name, box(inside, (y - 5, y + 5), z)) for name, z in (("Wall", (0, 4012.5)), ("Top", (4012.5, 5350)))
        ]
    if inner_bottom:
        items.append(Item("Inner", box(inside, (-5400, 5400), (1000, 1010))))
        items += [Item("Floor", box((x - 5, x + 5), (-5400, 5400), (0, 1000))) for x in (24_000, 31_000, 36_000)]
    return built(items, 19, 30)


def results(structure, girder=None, **tables):
    return checked(structure, deck_loads=[], hull_girder={"sections_x_m": [19, 24, 30]} | (girder or {}), **tables)


def thinned(structure, **thickness):
    plates = [replace(each, thickness_mm=thickness.get(each.parts[0], each.thickness_mm)) for each in structure.plates]
    return replace(structure, plates=tuple(plates))


@pytest.fixture
def on_curves(tmp_path):
    def run(rows, structure=None, position="x model [m]", girder=None, entry=None, whole=False, **tables):
        lines = [f"{position},BM [kNm] (hogging +),SF [kN]", *(",".join(map(str, row)) for row in rows)]
        (tmp_path / "loads.csv").write_text("\n".join(lines))
        keys = UNSTATED | {"sections_x_m": [19, 24, 30], "curves": [{"file": "loads.csv"} | (entry or {})]}
        file = with_curves(ship_file(deck_loads=[], hull_girder=keys | (girder or {}), **tables), tmp_path)
        found = check_structure(structure or ship(), file)
        return found if whole else found.results

    return run


def at(found, clause, x, title="", within=0.02):
    return find(found, clause, (x, 0, 2.675), title, within)


def hump(moment, shear=100):
    return [(x, moment * (1 - abs(x - 30) / 30), shear) for x in range(0, 61, 3)]


@pytest.mark.parametrize(("moment", "wave"), [(60_000, HOGGING_KNM), (-60_000, SAGGING_KNM), (100_000, HOGGING_KNM)])
def test_each_section_takes_its_moment_from_the_curve(on_curves, moment, wave):
    found = on_curves(hump(moment))
    assert at(found, "15.2.1", 24, "deck").required == approx((0.8 * abs(moment) + wave) / 175 * 1000)
    assert at(found, "15.2.1", 30, "deck").status == ("fail" if moment == 100_000 else "pass")


def test_local_strength_takes_the_peak_of_the_curves(on_curves):
    found = on_curves(hump(60_000), whole=True)
    steps = (step for result in found.results for step in result.working)
    factors = [step.value for step in steps if found.quantities[step.quantity].symbol == "f"]
    assert (min(factors), max(factors)) == approx((5.7 * (60_000 + HOGGING_KNM) / MODULUS_CM3,) * 2, rel=1e-3)


def test_the_rule_minimum_stands_under_a_low_curve(on_curves):
    assert at(on_curves(hump(1000)), "15.2.1", 30, "deck").inputs["Ms"] == approx(0.006 * 60**3 * 10.8 * 1.42)


def test_a_peak_between_two_sections_is_not_missed(on_curves):
    rows = sorted([*hump(100), (33.9, 100, 100), (34, 150_000, 15_000), (34.1, 100, 100)])
    failed = [each for each in on_curves(rows) if each.clause in ("15.2.1", "15.11.1") and each.status == "fail"]
    assert {each.clause for each in failed} == {"15.2.1", "15.11.1"}
    assert all(abs(each.point_m[0] - 34) <= 1.5 for each in failed)


def test_beyond_a_curve_nothing_passes_unless_the_largest_value_is_stated(on_curves):
    rows = [row for row in hump(20_000) if row[0] >= 27]
    found = on_curves(rows, whole=True)
    assert [at(found.results, "15.2.1", x, "deck").status for x in (24, 30)] == ["not_checked", "pass"]
    assert at(found.results, "15.11.1", 24).status == "not_checked"
    assert any("known only from -0.05 to +0.50 L0" in line for line in found.assumptions)
    stated = on_curves(rows, girder={"still_water_hogging_knm": 0, "still_water_sagging_knm": 0})
    assert (at(stated, "15.2.1", 24, "deck").status, at(stated, "15.2.1", 24, "deck").inputs["Ms"]) == (
        "pass",
        approx(19_875, abs=130),
    )


def test_the_last_value_of_a_short_curve_fails_nothing_beyond_it(on_curves):
    found = on_curves([(x, 70_000, 100) for x in range(18, 43, 3)])
    assert statuses(found, "15.2.1") == {"pass", "not_checked"}


def test_thinner_plating_is_judged_at_its_seam():
    """It starts at 0.25 L0, and its first section lies 1.5 m further on."""
    found = results(ship(), {"still_water_hogging_knm": 0, "still_water_sagging_knm": 0, "still_water_shear_kn": 0})
    Ms, Mw = 0.25 / 0.3 * 0.006 * 60**3 * 10.8 * 1.42, 0.625 * SAGGING_KNM
    assert at(found, "15.2.1", 46.2, "deck", 0.5).required == approx((Ms + Mw) / 157.5 * 1000)
    # From 21 m on, Qw falls to nothing at the bow; the section at 0.39 L0 stands for 0.37 L0 too.
    shear = at(found, "15.11.1", 53.6, within=1.3)
    assert shear.inputs["Qw"] > 1.1 * (60 - shear.point_m[0]) / 9 * WAVE_KN


def test_a_stated_value_above_the_curves_counts(on_curves):
    found = on_curves(hump(20_000), girder={"still_water_hogging_knm": 100_000})
    assert at(found, "15.2.1", 30, "deck").status == "fail"


@pytest.mark.parametrize(("entry", "status"), [({}, "not_checked"), ({"zero_x_m": 0}, "pass")])
def test_a_verdict_that_hangs_on_the_place_of_the_perpendicular(on_curves, entry, status):
    result = at(on_curves(hump(110_000), position="x from AP [m]", entry=entry), "15.2.1", 24, "deck")
    assert (result.status, result.missing_keys) == (status, () if entry else ("hull_girder.curves.zero_x_m",))


def test_a_verdict_that_hangs_on_a_wide_gap(on_curves):
    assert at(on_curves([(0, 0, 100), (30, 100_000, 100), (60, 0, 100)]), "15.2.1", 24, "deck").status == "review"


def test_stated_moduli_meet_the_largest_moment_of_the_block(on_curves):
    parts = [
        replace(each, elements=tuple(e for e in each.elements if e.role != "deck")) for each in block().hull_sections
    ]
    rows = [(x, 90_000 if x == 39 else 100, 100) for x in range(0, 61, 3)]
    moduli = {"deck_modulus_cm3": 5e5, "bottom_modulus_cm3": 9e5}
    found = on_curves(rows, replace(block(), hull_sections=tuple(parts)), girder=moduli)
    assert (find(found, "15.2.1", title="deck").status, find(found, "15.2.1", title="deck").inputs["Ms"]) == (
        "fail",
        90_000,
    )


@pytest.mark.parametrize(("area", "modulus", "moment"), [("I", 1, 1), ("II", 0.95, 0.9), ("III", 0.85, 0.8)])
def test_service_areas(area, modulus, moment):
    found = results(block(), ship={"service_area": area})
    assert at(found, "15.2.2", 30, "deck").required == approx(modulus * 7.02 * 3600 * 10.8 * 1.42)
    assert at(found, "15.2.1", 30, "deck").inputs["Mwx"] == approx(moment * SAGGING_KNM)
    assert at(found, "15.11.1", 30).inputs["Qw"] == approx(0.7 * WAVE_KN)


@pytest.mark.parametrize(("moment", "status"), [(150_000, "pass"), (160_000, "fail")])
def test_mild_steel_must_keep_away_from_a_stronger_deck(moment, status):
    materials = {"default": "AH36", "members": [{"name": "Middle", "grade": "A"}]}
    found = results(block(), {"still_water_sagging_knm": moment - SAGGING_KNM}, materials=materials)
    f = 5.7 * moment / MODULUS_CM3
    for fibre in ("deck", "bottom"):
        result = at(found, "15.6.1", 30, fibre)
        assert (result.required, result.offered) == approx((2.675 * (f - 1) / f, 0.6), rel=2e-3)
        assert (result.status, set(result.parts)) == (status, {"Middle"} if status == "fail" else set())
        assert at(found, "15.2.1", 30, fibre).status == "pass"


def test_one_steel_has_no_extent():
    assert not [each for each in results(ship(), materials={"default": "AH36"}) if each.clause.startswith("15.6")]


@pytest.mark.parametrize(("moment", "status"), [(60_000, "pass"), (100_000, "fail")])
def test_where_the_stronger_steel_ends(on_curves, moment, status):
    materials = {"default": "AH36", "members": [{"name": "Fore*", "grade": "A"}]}
    result = at(on_curves([(x, -moment, 100) for x in range(0, 61, 6)], materials=materials), "15.6.2", 45, "deck")
    assert (result.status, result.required) == (status, approx((moment + 0.625 * SAGGING_KNM) / 157.5 * 1000))


@cache
def holed():
    holes = [(25_000, 60), (28_000, 150), (31_000, 60), (31_300, 60)]
    bar = box((18_010, 41_990), (990, 1010), (5050, 5350))
    bar = bar.cut_by(*(extruded(rounded(5200, x, d, d, d / 2), "y", 900, 1100) for x, d in holes))
    in_deck = [(34_500, -2000, 1000), (22_000, -2000, 400), (22_300, 3000, 400)]
    cuts = [extruded(rounded(x, y, d, d, d / 2), "z", 5000, 6000) for x, y, d in in_deck]
    return built([*skin(MIDSHIP, deck_cuts=cuts), *bulkheads(18_005, 41_995), Item("Bar", bar)])


def deck_modulus(*more):
    strips = [(0.108, -0.005, 0), (0.108, 5.355, 0), (0.107, 2.675, 5.35), (0.006, 5.2, 0.3), *more]
    axis = sum(area * z for area, z, _ in strips) / sum(area for area, _, _ in strips)
    return 1e6 * sum(area * ((z - axis) ** 2 + height**2 / 12) for area, z, height in strips) / (5.35 - axis)


def test_only_holes_within_the_limits_are_ignored():
    found = results(holed())
    offered = [at(found, "15.2.1", x, "deck", 0.35).offered for x in (25, 28, 31.3)]
    assert offered == approx(
        [deck_modulus(), deck_modulus((-0.003, 5.2, 0.15)), deck_modulus((-0.0012, 5.2, 0.06))], rel=5e-4
    )
    assert statuses(found, "15.7.2.2") == {"pass"}
    assert find(found, "15.7.2.2", (25, 1, 5.2), "Height").required == 75


def test_the_shadow_of_a_small_hole_adds_to_its_neighbour():
    # The tangents meet 0.2 / sin(15 deg) from the centre of the other hole, which lies 0.3 m away.
    lost = 0.4 + 2 * (0.2 / math.sin(math.radians(15)) - 0.3) * math.tan(math.radians(15))
    result = at(results(holed()), "15.2.1", 22, "deck", 0.15)
    assert result.offered == approx(deck_modulus((-0.01 * lost, 5.355, 0)), rel=1e-3)


def test_holes_that_cost_the_section_its_modulus_are_named():
    found = results(holed(), {"still_water_sagging_knm": 0.998 * deck_modulus() * 0.175 - SAGGING_KNM})
    failed = {each.title.split()[0]: each for each in found if each.clause == "15.7.2.2" and each.status == "fail"}
    places = {name: round(each.point_m[0]) for name, each in failed.items()}
    assert places == {"Height": 28, "Distance": 31, "Loss": 34}
    assert (failed["Distance"].required, failed["Distance"].offered) == approx((600, 240), abs=5)
    assert failed["Loss"].offered == approx(100 * (1 - deck_modulus((-0.01, 5.355, 0)) / deck_modulus()), rel=0.01)


def box_flow(webs):
    """S/I in 1/cm at the neutral axis."""
    return (0.108 * 2.68 + webs * 0.01 * 2.675**2 / 2) / (2 * 0.108 * 2.68**2 + webs * 0.01 * 5.35**3 / 12) / 100


@pytest.mark.parametrize(
    ("side", "bulkhead", "share", "status"),
    [(0, 0, 0.26, "pass"), (0, 8000, 0.26, "fail"), (8000, 0, 0.24, "fail"), (None, 0, 0.26, "not_checked")],
)
def test_two_bulkheads_share_the_shear(side, bulkhead, share, status):
    corrections = {"side_shear_correction_kn": side, "bulkhead_shear_correction_kn": bulkhead}
    result = at(results(block(walls=(-1800, 1800)), corrections), "15.11.2", 30)
    force = share * (1500 + 0.7 * WAVE_KN) + (side or bulkhead)
    assert (result.status, result.required) == (status, approx(100 * force / 110 * box_flow(4), rel=2e-3))
    assert status != "fail" or ("Wall" in result.parts, "Middle" in result.parts) == (not side, bool(side))


@pytest.mark.parametrize(("thickness", "status"), [(10, "pass"), (4, "fail")])
def test_the_least_thicknesses_of_two_bulkheads(thickness, status):
    found = results(thinned(block(walls=(-1800, 1800)), Top=thickness, Wall=thickness, Middle=thickness))
    assert statuses(found, "15.11.4") == {status}
    assert at(found, "15.11.4", 30, "towards the deck").required == approx(0.95 * 0.6 * 648 ** (1 / 3))


def test_a_double_side_is_as_weak_as_the_thin_strake_of_its_inner_skin():
    structure = thinned(block(walls=(-4400, 4400)), Top=2)
    result = at(results(structure, {"still_water_shear_kn": 17_000}), "15.11.1", 30)
    assert (result.status, result.offered, set(result.parts)) == ("fail", 12, {"Middle", "Sheer", "Top"})


def test_two_bulkheads_keep_their_least_thickness_between_double_sides():
    found = results(thinned(block(walls=(-4400, -1800, 1800, 4400)), Wall=4))
    assert statuses(found, "15.11.4", "at half depth") == {"fail"}


def test_one_bulkhead_is_left_to_the_society():
    found = results(block(walls=(0,)))
    assert (find(found, "15.8.1").status, statuses(found, "15.11.2")) == ("review", set())


def test_a_side_with_a_large_opening_cannot_pass():
    found = results(block(door=True))
    assert [at(found, "15.11.1", x, within=0.3).status for x in (19, 30)] == ["pass", "review"]


@pytest.mark.parametrize(("key", "x", "kw"), [("engine_room_shear_kn", 12, 0.92), ("fore_peak_shear_kn", 55, 5 / 9)])
@pytest.mark.parametrize(("force", "status"), [(2000, "pass"), (15_000, "fail")])
def test_the_ends_of_the_cargo_region(key, x, kw, force, status):
    found = results(ship(), {key: force}, spaces=ENGINE_ROOM)
    result = at(found, "15.11.3", x, "abaft")
    assert (result.status, result.required) == (
        status,
        approx(50 * (force + kw * WAVE_KN) / 110 * box_flow(2), rel=3e-3),
    )
    assert statuses(found, "15.11.1") == {"pass"}


def test_a_jump_at_the_engine_room_fails_once(on_curves):
    rows = [
        (0, 1000, 0),
        (6, 1, 0),
        (11.8, 1, 0),
        (12, 1, -15_000),
        (12, 1, 100),
        *((x, 1, 100) for x in range(18, 61, 6)),
    ]
    found = on_curves(rows, spaces=ENGINE_ROOM)
    assert (at(found, "15.11.3", 12, "abaft").status, statuses(found, "15.11.1")) == ("fail", {"pass"})


def test_the_double_bottom_relieves_the_side_only_under_review(on_curves):
    def at_bulkhead(force, **entry):
        rows = [(x, 1000, force * (x - 30) / 11) for x in range(18, 43, 3)]
        return at(on_curves(rows, block(inner_bottom=True), entry=entry), "15.11.1", 19)

    limit = 10.25 / at_bulkhead(5000).required * (5000 + at_bulkhead(5000).inputs["Qw"])
    force = limit - at_bulkhead(5000).inputs["Qw"]
    # C = 10.8 / (2.2 * 34.8) of the net load, which is twice the force: the relief is 28%.
    # The lesser Sn/In = 1/(90 H) relieves it further.
    assert [at_bulkhead(force * more).status for more in (0.99, 1.37, 1.65)] == ["pass", "review", "fail"]
    assert at_bulkhead(force * 1.1, shear_corrected=True).status == "fail"


@pytest.mark.parametrize(("breadth", "status"), [(6000, "pass"), (7000, "review")])
def test_wide_hatches_call_for_torsion(breadth, status):
    result = find(results(block(hatch=breadth)), "5.1.4")
    assert (result.status, result.required, result.offered) == (status, approx(6.48), approx(breadth / 1000))
    assert result.point_m == approx((30, 0, 5.35), abs=0.02)


@pytest.mark.parametrize(("x", "is_half"), [((0, 60_000), False), ((0, 60_000), True), ((26_000, 34_000), True)])
def test_a_wide_hatch_in_a_block_that_holds_only_part_of_it(x, is_half):
    items = skin((24_000, 36_000), deck_cuts=[box(x, (-3500, 3500), (5000, 6000))])
    if is_half:
        items = [replace(each, solid=each.solid.cut_by(box(MIDSHIP, (-5402, 0), (-99, 6000)))) for each in items[:2]]
        items.append(Item("Side", box((24_000, 36_000), (5400, 5410), (0, 5350))))
    elif x[0] == 0:
        items[1:2] = [Item("Deck", box((24_000, 36_000), y, (5350, 5360))) for y in ((-5400, -3500), (3500, 5400))]
    items += [Item("Bar", box((24_000, 36_000), (5280, 5400), (z, z + 10))) for z in (2000, 3500)]
    result = find(results(built(items)), "5.1.4")
    assert (result.status, result.required, result.offered) == ("review", approx(6.48), approx(7, abs=0.02))


def test_special_features_are_reported_together():
    found = results(block(), {"heated_cargo": True}, ship={"block_coefficient": 0.55})
    assert "under 0.6 and heated cargo" in find(found, "15.1.1.2").note
    assert not statuses(results(block()), "15.1.1.2")


@pytest.mark.parametrize(("length", "expected"), [(89, set()), (90, {"review"})])
def test_a_long_container_ship_is_told_that_it_is_excluded(length, expected):
    found = results(block(), ship={"type": "container", "rule_length_m": length})
    assert (statuses(found, "15.1.1.1"), bool(statuses(found, "15.2.1"))) == (expected, not expected)
    assert bool(statuses(found, "13.4.3.4")) == bool(statuses(found, "13.4.3.5")) == (not expected)


def test_a_long_fast_ship_proves_its_forebody():
    fast = {"rule_length_m": 125, "speed_kn": 18}
    found = results(
        ship(), {"still_water_hogging_knm": 0, "still_water_sagging_knm": 0}, ship=fast, model={"midship_x_m": 0}
    )
    forebody = sorted((each.point_m[0], each.status) for each in found if each.clause == "15.1.1.5")
    assert (forebody[0], forebody[-1][1]) == ((approx(25, abs=1.6), "fail"), "pass")
    assert not statuses(results(ship(), ship=fast | {"speed_kn": 17}, model={"midship_x_m": 0}), "15.1.1.5")


def test_requirements_are_finite_and_never_fall_with_more_load():
    draw = random.Random(15).uniform
    for _ in range(200):
        ks, force, flow, f, k = (
            hull_shear.bulkhead_share(draw(1, 5e3), draw(1, 5e3)),
            draw(0, 1e5),
            draw(1e-4, 1e-2),
            draw(0.1, 2),
            draw(1, 1.47),
        )
        for rule in (hull_shear.shared_side_thickness, hull_shear.bulkhead_thickness):
            assert 0 <= rule(ks, force, 10, 0, 110 * k, flow) <= rule(ks, 1.2 * force, 10, 5, 110 * k, flow) < math.inf
        assert 0 <= steel_extent.least_extent(5, f, k) <= steel_extent.least_extent(5, 1.2 * f, k) < 5
