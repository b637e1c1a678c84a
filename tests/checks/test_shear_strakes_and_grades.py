"""A box of 10.8 x 5.35 m for the sample ship: L0 = 60 m, T = 4 m, block coefficient 0.72."""

import math
import random
from dataclasses import replace
from functools import cache

import pytest
from pytest import approx

from hullcheck.checks.sea_going.hull_girder import shear_forces
from hullcheck.checks.sea_going.particulars import Ship
from hullcheck.checks.verdicts import Reading
from sample_models.shapes import Item, box, extruded, polygon
from tests.models import checked, find, hold, recognised, ship_file, statuses

X = (18_000, 42_000)
CW = 0.0856 * 60
WAVE_KN = 0.3 * CW * 60 * 10.8 * 1.42
LEAST_STILL_WATER_KN = 5 * 0.006 * 60**2 * 10.8 * 1.42


def gunwale(side, radius):
    angles = [step * math.pi / 16 for step in range(9)]
    rings = [
        [(side * (5410 - radius + r * math.cos(a)), 5360 - radius + r * math.sin(a)) for a in angles]
        for r in (radius, radius - 10)
    ]
    return extruded(polygon(*rings[0], *rings[1][::-1]), "x", *X)


@cache
def barge(
    keel=750, sheer=1200, walls=(), inner=0, girders=(0,), floors=2400, frames=0, coaming=0, bars=1, wing=0, half=5400
):
    """All of 10 mm plate, in strakes."""
    plates = [("keel", X, (-keel, keel), (-10, 0))]
    plates += [("end", (x, x + 10), (-half, half), (0, 5350)) for x in (X[0], X[1] - 10)]
    inside = (X[0] + 10, X[1] - 10)
    for side in (1, -1):
        across = [
            ("bottom", (keel, half), (-10, 0)),
            ("side", (half, half + 10), (0, 5350 - sheer)),
            ("sheer", (half, half + 10), (5350 - sheer, 5350)),
            ("stringer", (4500, half), (5350, 5360)),
        ]
        plates += [(name, X, tuple(sorted(side * each for each in y)), z) for name, y, z in across if z[0] != z[1]]
    plates += [("wall", inside, (y - 5, y + 5), (0, 5350)) for y in walls]
    if inner:
        plates.append(("inner", inside, (wing - 5400, 5400 - wing), (inner, inner + 10)))
        plates += [("wing", inside, (y - 5, y + 5), (inner + 10, 5350)) for y in (wing - 5395, 5395 - wing) if wing]
        plates += [("girder", inside, (y - 5, y + 5), (0, inner)) for y in girders]
        for x in range(X[0] + 600, X[1], 600):
            if (x - X[0]) % floors == 0:
                plates.append(("floor", (x - 5, x + 5), (-5400, 5400), (0, inner)))
            elif frames:
                plates.append(("frame", (x - 5, x + 5), (-5400, 5400), (0, 120)))
        if bars and not frames:
            plates += [("bar", inside, (y - 5, y + 5), (0, 120)) for y in range(-4500, 4501, 1000)]
    items = [Item(name, box(x, y, z)) for name, x, y, z in plates]
    deck = box(X, (-4500, 4500), (5350, 5360))
    if coaming:
        hatch = (30_000 - coaming / 2, 30_000 + coaming / 2)
        deck = deck.cut_by(box(hatch, (-2000, 2000), (5000, 6000)))
        items += [Item("coaming", box(hatch, (y - 5, y + 5), (5360, 6100))) for y in (-2005, 2005)]
    ship = ship_file(ship={"breadth_m": half / 500}, deck_loads=[], hull_girder={"sections_x_m": [30]})
    return recognised([*items, Item("deck", deck)], ship)


def results(structure=None, shear=1500, thick=None, ship=None, grade="A", **tables):
    structure = structure or barge()
    plates = [
        replace(p, thickness_mm=(thick or {}).get(p.parts[0].rstrip(" 0123456789"), p.thickness_mm))
        for p in structure.plates
    ]
    return checked(
        replace(structure, plates=tuple(plates)),
        deck_loads=[],
        hull_girder={"still_water_shear_kn": shear, "sections_x_m": [30]},
        materials={"default": grade},
        ship=ship or {},
        **tables,
    )


def changed(structure, name, change):
    """With these fields in the plates of one name."""
    plates = [replace(p, **change(p)) if p.parts[0] == name else p for p in structure.plates]
    return replace(structure, plates=tuple(plates))


def moved(plate, axis, low=None, high=None):
    corners = [list(corner) for corner in plate.bounds_m]
    for corner, value in zip(corners, (low, high), strict=True):
        corner[axis] = corner[axis] if value is None else value
    return {"bounds_m": tuple(map(tuple, corners))}


def cut_down(structure, keep):
    """Its sections hold only some of their members."""
    sections = [replace(each, elements=tuple(filter(keep, each.elements))) for each in structure.hull_sections]
    return replace(structure, hull_sections=tuple(sections))


def amidships(found, clause, title=""):
    return find(found, clause, (30, 0, 2.675), title, within=0.01)


def box_flow(webs, z=2.675):
    """S/I in 1/cm at a height, with so many upright plates."""
    inertia = 2 * 0.108 * 2.68**2 + webs * 0.01 * 5.35**3 / 12
    return (0.108 * 2.68 + webs * 0.01 * (2.675**2 - (z - 2.675) ** 2) / 2) / inertia / 100


@pytest.mark.parametrize(("shear", "status"), [(0, "pass"), (1500, "pass"), (15_000, "fail")])
def test_the_side_carries_half_the_shear(shear, status):
    force = max(shear, 0.8 * LEAST_STILL_WATER_KN) + 0.7 * WAVE_KN
    result = amidships(results(shear=shear), "15.11.1")
    assert (result.status, result.offered) == (status, 10)
    assert result.required == approx(50 * force / 110 * box_flow(2), rel=1e-3)
    assert ("side" in result.parts) == (status == "fail")


def test_a_thin_strake_is_checked_at_its_own_height():
    result = amidships(results(shear=8000, thick={"sheer": 5}), "15.11.1")
    assert (result.status, result.parts) == ("fail", ("sheer", "sheer"))
    assert result.required == approx(50 * (8000 + 0.7 * WAVE_KN) / 110 * box_flow(2, 4.15), rel=1e-3)


def test_without_a_still_water_force_nothing_passes():
    result = amidships(results(shear=None), "15.11.1")
    assert (result.status, result.missing_keys) == ("not_checked", ("hull_girder.still_water_shear_kn",))
    assert amidships(results(shear=None, thick={"side": 1.5}), "15.11.1").status == "fail"


@pytest.mark.parametrize(("shear", "status"), [(1500, "pass"), (15_000, "fail")])
def test_without_a_whole_section_the_side_takes_the_usual_flow(shear, status):
    result = amidships(results(cut_down(barge(), lambda cut: cut.role != "deck"), shear=shear), "15.11.1")
    force = max(shear, 0.8 * LEAST_STILL_WATER_KN) + 0.7 * WAVE_KN
    assert (result.status, result.required) == (status, approx(50 * force / 110 / (90 * 5.35)))


@pytest.mark.parametrize(("y", "expected"), [(1800, {"not_checked"}), (4400, set())])
def test_a_bulkhead_that_shares_the_shear_is_reported_without_a_whole_section(y, expected):
    found = results(cut_down(barge(walls=(-y, y)), lambda cut: cut.role != "deck"))
    assert statuses(found, "15.11.2") == expected


def test_a_double_side_counts_with_both_skins():
    result = amidships(results(barge(walls=(-4400, 4400)), shear=15_000), "15.11.1")
    assert (result.status, result.offered) == ("pass", 20)
    assert result.required == approx(50 * (15_000 + 0.7 * WAVE_KN) / 110 * box_flow(4), rel=1e-3)


@pytest.mark.parametrize(("thick", "status"), [({}, "pass"), ({"wall": 4, "side": 6}, "fail")])
def test_two_bulkheads_have_least_thicknesses_and_never_pass_as_a_single_side(thick, status):
    found = results(barge(walls=(-1800, 1800)), thick=thick)
    assert (statuses(found, "15.11.1"), statuses(found, "15.11.2")) == (set(), {"not_checked"})
    assert statuses(found, "15.11.4") == {status}
    assert amidships(found, "15.11.4", "Sum").required == approx(2.7 * 8.6535, rel=1e-4)
    assert amidships(found, "15.11.4", "half depth").required == approx(0.6 * 8.6535, rel=1e-4)


@pytest.mark.parametrize(
    ("share", "flare", "ks", "kw"),
    [(-0.4, 0, 2 / 3, 0.46), (-0.25, 0.6, 1, 0.92), (0.15, 0, 0.9, 0.85), (0.3, 0.45, 1, 1.1), (0.5, 0.6, 0, 0)],
)
def test_the_forces_along_the_length(share, flare, ks, kw):
    ship = Ship(ship_file(hull_girder={"still_water_shear_kn": 0, "bow_flare_coefficient": flare}))
    assert shear_forces.still_water(ship, share * 60, Reading()) == approx(ks * LEAST_STILL_WATER_KN)
    assert shear_forces.wave(ship, share * 60, Reading()) == approx(kw * WAVE_KN)


def test_forces_are_finite_and_never_fall_with_more_load():
    draw = random.Random(4).uniform
    for _ in range(100):
        length, shear, flare = draw(40, 200), draw(0, 1e4), draw(0, 0.6)
        particulars, x = {"rule_length_m": length, "block_coefficient": draw(0.4, 1)}, draw(-0.6, 0.6) * length
        forces = []
        for more in (1, 1.3):
            loads = {"still_water_shear_kn": more * shear, "bow_flare_coefficient": more * flare}
            ship = Ship(ship_file(ship=particulars, hull_girder=loads))
            forces.append(shear_forces.still_water(ship, x, Reading()) + shear_forces.wave(ship, x, Reading()))
        assert 0 <= forces[0] <= forces[1] < math.inf


@pytest.mark.parametrize(
    ("clause", "thick", "required", "status"),
    [
        ("6.3.2.3", {}, 10, "pass"),
        ("6.3.2.3", {"bottom": 11}, 11, "fail"),
        ("8.3.1.2", {}, 10, "pass"),
        ("8.3.1.2", {"deck": 12}, 12, "fail"),
    ],
)
def test_strakes_against_their_neighbours(clause, thick, required, status):
    found = [each for each in results(thick=thick) if each.clause == clause]
    assert {(each.required, each.status) for each in found} == {(required, status)}


@pytest.mark.parametrize(("clause", "name", "wide"), [("6.3.2.4", "keel", 1500), ("7.3.2.1", "sheer", 1200)])
def test_only_a_change_of_thickness_proves_a_strake_too_narrow(clause, name, wide):
    def widths(structure, thick):
        return {(r.required, round(r.offered), r.status) for r in results(structure, thick=thick) if r.clause == clause}

    narrow = barge(keel=450, sheer=900)
    assert widths(barge(), {}) == {(1100, wide, "pass")}
    assert widths(narrow, {name: 12}) == {(1100, 900, "fail")}
    assert widths(narrow, {}) == {(1100, 900, "review")}


@pytest.mark.parametrize(("thickness", "status"), [(12, "pass"), (11, "review"), (6, "fail")])
def test_the_sheer_strake_lies_between_side_and_deck(thickness, status):
    thick = {"Side": 10, "Sheer strake": thickness}
    plates = [replace(p, thickness_mm=14) if p.role == "deck" else p for p in hold().plates]
    found = results(replace(hold(), plates=tuple(plates)), thick=thick)
    assert {(each.required, each.status) for each in found if each.clause == "7.3.2.2"} == {(12, status)}


@pytest.mark.parametrize(("thickness", "status"), [(10, "pass"), (30, "review")])
def test_a_rounded_gunwale(thickness, status):
    solids = [box(X, (-5400, 5400), (-10, 0)), box(X, (-5010, 5010), (5350, 5360))]
    solids += [box(X, (y - 5, y + 5), (0, 4960)) for y in (-5405, 5405)]
    solids += [box((x, x + 10), (-5400, 5400), (0, 4900)) for x in (X[0], X[1] - 10)]
    solids += [box(X, (y - 5, y + 5), (5200, 5350)) for y in (-4900, 4900)]
    solids += [box(X, (y - 75, y + 75), (4850, 4860)) for y in (-5325, 5325)]
    solids += [Item("gunwale", gunwale(side, 400)) for side in (1, -1)]
    found = results(recognised(solids, ship_file(deck_loads=[])), thick={"gunwale": thickness})
    radii = [each for each in found if each.clause == "7.3.2.4"]
    assert [(each.required, each.status) for each in radii] == [(15 * thickness, status)] * 2
    assert radii[0].offered == approx(390, rel=0.06)  # The bend is drawn as eight flats.


def test_a_side_without_seams_has_no_width_to_check():
    assert not statuses(results(barge(sheer=5350)), "7.3.2.1")


def test_a_stringer_has_a_least_width_only_if_it_needs_more_than_grade_a():
    assert not statuses(results(thick={"stringer": 15}), "8.3.1.3")
    assert statuses(results(thick={"stringer": 16}), "8.3.1.3") == {"fail"}


@pytest.mark.parametrize(("thickness", "clause"), [(16, "8.3.1.3"), (12, "2.2.1.3")])
def test_a_wide_stringer_passes(thickness, clause):
    wide = changed(barge(), "stringer", lambda _: {"widths_m": (1.2, 1.2)})
    found = [r for r in results(wide, thick={"stringer": thickness}) if r.clause == clause and "Width" in r.title]
    assert [(r.required, round(r.offered), r.status) for r in found] == [(1100, 1200, "pass")] * 2


def test_a_narrow_stringer_of_grade_a_is_left_for_review():
    assert statuses(results(thick={"stringer": 12}), "2.2.1.3", "Width") == {"review"}


@pytest.mark.parametrize(("half", "status"), [(0.75, "review"), (0.45, "fail")])
def test_half_a_keel_fails_only_if_the_whole_would(half, status):
    structure = changed(barge(), "keel", lambda p: moved(p, 1, 0, half) | {"widths_m": (half, half)})
    assert statuses(results(structure, thick={"keel": 12}), "6.3.2.4") == {status}


def test_a_superstructure_side_on_a_cambered_deck_is_not_the_sheer_strake():
    structure = changed(barge(), "stringer", lambda p: moved(p, 2, high=5.45))
    sheer = next(p for p in structure.plates if p.parts == ("sheer",))
    above = replace(sheer, id="above", neighbours=(sheer.id,), thickness_mm=6, **moved(sheer, 2, 5.35, 7.5))
    structure = replace(structure, plates=(*structure.plates, above))
    found = checked(changed(structure, "sheer", lambda p: {"thickness_mm": 6 if p is above else 16}), deck_loads=[])
    assert [r.status for r in found if "grade, sheer" in r.title] == ["fail"] * 2


@pytest.mark.parametrize(
    ("name", "title", "grade", "most"),
    [
        ("sheer", "sheer strake", "A", 15),
        ("sheer", "sheer strake", "B", 20),
        ("stringer", "deck stringer", "DH36", 30),
        ("deck", "strength deck", "AH32", 25),
        ("keel", "bottom", "A", 20),
        ("side", "grade, side", "A", 30),
    ],
)
def test_a_grade_serves_up_to_a_thickness(name, title, grade, most):
    assert statuses(results(thick={name: most}, grade=grade), "2.2.1.3", title) == {"pass"}
    failed = [r for r in results(thick={name: most + 1}, grade=grade) if (r.clause, r.status) == ("2.2.1.3", "fail")]
    assert {(each.parts, each.required) for each in failed} == {((name,), most)}


def test_the_group_falls_towards_the_ends():
    found = results(thick={"sheer": 20}, model={"midship_x_m": 4}, ship={"rule_length_m": 68})
    assert {r.required for r in found if "grade, sheer" in r.title} == {20}


@pytest.mark.parametrize(
    ("length", "grade", "expected"), [(8000, "A", set()), (10_000, "B", {"fail"}), (10_000, "D", {"pass"})]
)
def test_a_long_coaming_needs_grade_d(length, grade, expected):
    assert statuses(results(barge(coaming=length), grade=grade), "2.2.1.3", "coaming") == expected


@pytest.mark.parametrize(("grade", "status"), [("A", "fail"), ("B", "pass"), ("AH32", "pass")])
def test_a_long_ship_needs_grade_b_in_deck_and_single_side(grade, status):
    found = results(grade=grade, ship={"rule_length_m": 160})
    assert statuses(found, "2.2.1.3", "strength deck") == statuses(found, "2.2.1.3", "grade, side") == {status}
    assert statuses(found, "2.2.1.3", "bottom") == {"pass"}


@pytest.mark.parametrize(("walls", "status"), [((), "fail"), ((-4400, 4400), "pass")])
def test_a_double_side_of_a_long_ship_may_be_of_grade_a(walls, status):
    assert statuses(results(barge(walls=walls), ship={"rule_length_m": 160}), "2.2.1.3", "grade, side") == {status}


def test_the_deck_between_hatches_of_a_long_ship_is_left_for_review():
    cross_deck = changed(barge(coaming=8000), "deck", lambda p: moved(p, 1, -2, 2))
    assert statuses(results(cross_deck, ship={"rule_length_m": 160}), "2.2.1.3", "strength deck") == {"review"}


def test_a_plate_along_the_edge_of_a_hatch_is_at_its_corners():
    strip = changed(barge(coaming=8000), "deck", lambda p: moved(p, 1, low=2))
    assert statuses(results(strip, thick={"deck": 18}), "2.2.1.3", "strength deck") == {"review"}


VERY_LONG = {"rule_length_m": 260, "breadth_m": 13}


def with_bilge(structure):
    return changed(structure, "bottom", lambda _: {"role": "bilge"})


@pytest.mark.parametrize(
    ("grade", "at_deck", "bilge"), [("B", "fail", "fail"), ("DH36", "fail", "pass"), ("E", "pass", "pass")]
)
def test_a_very_long_ship_needs_grade_e_at_the_deck_edge_and_d_in_the_bilge(grade, at_deck, bilge):
    found = results(with_bilge(barge(half=6500)), grade=grade, ship=VERY_LONG)
    assert statuses(found, "2.2.1.3", "grade, sheer") == statuses(found, "2.2.1.3", "grade, deck str") == {at_deck}
    assert statuses(found, "2.2.1.3", "grade, bilge") == {bilge}


def test_a_curved_bottom_plate_of_a_very_long_ship_may_be_its_bilge():
    curved = changed(barge(half=6500), "bottom", lambda _: {"curved": True})
    assert statuses(results(curved, grade="B", ship=VERY_LONG), "2.2.1.3", "bottom") == {"pass", "review"}


GOOD = {"inner": 900, "girders": (-2700, 0, 2700)}
BAD = {"inner": 640, "girders": (-2700, 2700), "floors": 4200}
FRAMED = {"inner": 900, "girders": (-2100, 2100), "frames": 1, "floors": 3600}


@pytest.mark.parametrize(
    ("design", "clause", "required", "offered", "status"),
    [
        (GOOD, "6.1.2.2", 760, 900, "pass"),
        (GOOD, "6.3.1", 666, 900, "pass"),
        (GOOD, "6.2.5.1", 5, 2.7, "pass"),
        (GOOD, "6.2.6.2", 3.6, 2.4, "pass"),
        (BAD, "6.1.2.2", 760, 640, "review"),
        (BAD, "6.3.1", 666, 640, "fail"),
        (BAD, "6.2.5.1", 5, 5.4, "fail"),
        (BAD, "6.2.6.2", 3.6, 4.2, "fail"),
        (FRAMED, "6.2.5.1", 4, 4.2, "fail"),
        (FRAMED, "6.2.6.1", 3, 3.6, "fail"),
        (FRAMED | {"floors": 2400}, "6.2.6.1", 3, 2.4, "pass"),
    ],
)
def test_the_double_bottom(design, clause, required, offered, status):
    result = find(results(barge(**design)), clause)
    assert (result.required, result.offered) == approx((required, offered), rel=0.01)
    assert result.status == status


@pytest.mark.parametrize(
    ("axis", "inner_bottom", "length", "most", "status"),
    [
        (0, (18, 42), 60, 20, "pass"),
        (0, (18, 42), 150, 15, "fail"),
        (0, (8, 18), 60, 15, "fail"),
        (0, (18, 24), 60, 15, "review"),
        (1, (-4, 4), 60, 15, "review"),
    ],
)
def test_a_bilge_is_in_group_two_only_beside_a_full_double_bottom(axis, inner_bottom, length, most, status):
    structure = changed(with_bilge(barge(**GOOD)), "inner", lambda p: moved(p, axis, *inner_bottom))
    found = results(structure, thick={"bottom": 18}, ship={"rule_length_m": length})
    assert {(r.required, r.status) for r in found if "grade, bilge" in r.title} == {(most, status)}


@pytest.mark.parametrize(
    ("design", "y", "required", "status"),
    [
        (GOOD, 0, 2.5, "pass"),
        (GOOD | {"floors": 3000}, 0, 2.5, "fail"),
        ({"inner": 900, "floors": 3000, "wing": 1000}, 5, 2.5, "review"),
        (GOOD | {"floors": 3000, "bars": 0}, 0, 2.5, "review"),
        (FRAMED | {"floors": 2400}, 0, 1.8, "fail"),
    ],
)
def test_floors_are_closer_under_a_deep_tank(design, y, required, status):
    tank = {"point_m": [31, y, 3], "use": "ballast", "air_pipe_z_m": 6.1}
    [result] = [r for r in results(barge(**design), spaces=[tank]) if r.clause.startswith("6.2.6")]
    assert (result.required, result.status) == (approx(required, rel=0.01), status)


@pytest.mark.parametrize(("underside", "status"), [(0.666, "pass"), (0.66, "review"), (0.65, "fail")])
def test_a_double_bottom_a_few_millimetres_too_shallow_does_not_pass(underside, status):
    lowered = changed(barge(**BAD), "inner", lambda p: moved(p, 2, underside + 0.005, underside + 0.005))
    assert find(results(lowered), "6.3.1").status == status


def test_a_floor_that_stops_short_of_the_inner_bottom_does_not_count():
    low = changed(barge(**GOOD), "floor", lambda p: moved(p, 2, high=0.4))
    assert find(results(low), "6.2.6.2").status == "fail"
