"""Grades for length, ice, cold and Z quality, and aluminium, on one small hull."""

import math
import random
from dataclasses import replace
from functools import cache

import pytest
from pydantic import ValidationError
from pytest import approx

from hullcheck.checks.arrangement import Arrangement
from hullcheck.checks.books import check_structure
from hullcheck.checks.sea_going.grades.exposed_plates import ExposedPlates
from hullcheck.checks.sea_going.grades.grade_tables import TOUGHNESS, Need, least_grades, thickest
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.materials import alloy_factor, alloy_yield_stress, material_factor
from hullcheck.checks.verdicts import Reading
from hullcheck.extractors.parts import Declared
from hullcheck.extractors.recognition import recognise
from sample_models.shapes import Item, box, extruded, polygon
from tests.models import checked, deck_bay, find, parts_of, recognised, ship_file, statuses

X, INSIDE, HALF, DECK = (25_000, 35_000), (25_010, 34_990), 5400, 5350
BARE = {"deck_loads": [], "spaces": [], "frames": None}
SECTION = {"sections_x_m": [28]}


def both_sides(name, x, y, z):
    return [Item(name, box(x, tuple(sorted(side * each for each in y)), z)) for side in (1, -1)]


def triangle(name, corners, axis, at):
    return Item(name, extruded(polygon(*corners), axis, at - 6, at + 6))


@cache
def tanker():
    """Two tanks under a deckhouse. The deck has a narrow strake over the bulkhead, and a thick bar on top."""
    items = [
        Item("bottom", box(X, (-HALF, HALF), (-22, 0))),
        *both_sides("low side", X, (HALF, HALF + 12), (0, 2000)),
        *both_sides("belt", X, (HALF, HALF + 18), (2000, 4150)),
        *both_sides("sheer", X, (HALF, HALF + 12), (4150, DECK)),
        *both_sides("stringer", X, (4200, HALF), (DECK, DECK + 12)),
        *both_sides("deck", X, (400, 4200), (DECK, DECK + 12)),
        Item("king", box(X, (-400, 400), (DECK, DECK + 14))),
        Item("low wall", box(INSIDE, (-6, 6), (0, 4000))),
        Item("high wall", box(INSIDE, (-6, 6), (4000, DECK))),
        *(Item("end", box((x, x + 10), (-HALF, HALF), (0, DECK))) for x in (X[0], X[1] - 10)),
        *both_sides("bar", X, (4788, 4812), (DECK + 12, DECK + 212)),
        Item("roof", box((30_000, 34_000), (1000, 4000), (7800, 7806))),
        *(Item("house", box((x, x + 6), (1000, 4000), (DECK + 12, 7800))) for x in (30_000, 33_994)),
        *(Item("house", box((30_006, 33_994), (y, y + 6), (DECK + 12, 7800))) for y in (1000, 3994)),
    ]
    return recognised(items, ship_file(**BARE, hull_girder=SECTION))


@cache
def bulker():
    """A framed single side over a thick inner bottom, with a hatch whose coaming has an edge bar and a bracket."""
    hatch = (27_000, 33_000)
    items = [
        Item("bottom", box(X, (-HALF, HALF), (-12, 0))),
        Item("inner", box(INSIDE, (-HALF, HALF), (1000, 1016))),
        Item("floor", box((25_994, 26_006), (-HALF, HALF), (0, 1000))),
        Item("bulkhead", box((25_994, 26_006), (-HALF, HALF), (1016, DECK))),
        *(Item("floor", box((x, x + 12), (-HALF, HALF), (0, 1000))) for x in (29_000, 32_000)),
        *both_sides("low side", X, (HALF, HALF + 12), (0, 1500)),
        *both_sides("mid side", X, (HALF, HALF + 12), (1500, 1700)),
        *both_sides("high side", X, (HALF, HALF + 12), (1700, DECK)),
        *both_sides("stringer", X, (4000, HALF), (DECK, DECK + 12)),
        Item("deck", box(X, (-4000, 4000), (DECK, DECK + 18)).cut_by(box(hatch, (-2000, 2000), (5000, 6000)))),
        *both_sides("coaming", hatch, (2000, 2012), (DECK + 18, 6200)),
        *both_sides("edge", hatch, (2012, 2162), (6150, 6162)),
        *(Item("frame", box((x - 6, x + 6), (HALF - 250, HALF), (1016, DECK))) for x in (29_200, 30_000, 30_800)),
        triangle("knee", [(HALF - 250, 1016), (HALF - 250, 1516), (HALF - 750, 1016)], "x", 30_000),
        triangle("toe", [(DECK + 18, 33_000), (DECK + 618, 33_000), (DECK + 18, 33_600)], "y", 2006),
    ]
    return recognised(items, ship_file(**BARE))


def results(structure, default="A", members=None, materials=None, **tables):
    chosen = [{"name": name, "grade": grade} for name, grade in (members or {}).items()]
    materials = {"default": default, "members": chosen} | (materials or {})
    return checked(structure, materials=materials, **(BARE | {"hull_girder": SECTION} | tables))


def by_part(structure, found, clause, title):
    """The limit and the status of each result, by the name of its member."""
    names = {member.id: member.parts[0] for member in structure.members}
    names |= {span.id: each.parts[0] for each in structure.stiffeners for span in each.spans}
    outcomes = {}
    for result in found:
        if result.clause == clause and result.title.startswith(title):
            outcomes.setdefault(names.get(result.element, "ship"), set()).add((result.required, result.status))
    return {name: each.pop() if len(each) == 1 else each for name, each in outcomes.items()}


def slope(name, side, upper, lower):
    corners = [(side * y, z + up) for (y, z), up in ((upper, 0), (lower, 0), (lower, 27), (upper, 27))]
    return Item(name, extruded(polygon(*corners), "x", *X))


@cache
def wing_tanks():
    """24 mm thick. The block ends within the hatch, whose coaming rises by 0.8 m under a face bar."""
    hatch = box((29_000, 36_000), (-2000, 2000), (5000, 6000))
    coaming = polygon((DECK + 18, 29_000), (DECK + 18, X[1]), (7000, X[1]), (6200, 29_000))
    face = polygon((6200, 29_000), (7000, X[1]), (7020, X[1]), (6220, 29_000))
    items = [
        Item("bottom", box(X, (-HALF, HALF), (-12, 0))),
        *both_sides("side", X, (HALF, HALF + 12), (0, DECK)),
        *both_sides("stringer", X, (4000, HALF), (DECK, DECK + 12)),
        Item("corner", box((X[0], 32_000), (-4000, 4000), (DECK, DECK + 18)).cut_by(hatch)),
        *both_sides("beside", (32_000, X[1]), (2000, 4000), (DECK, DECK + 18)),
        *(Item("coaming", extruded(coaming, "y", y, y + 12)) for y in (2000, -2012)),
        *(Item("face", extruded(face, "y", y, y + 212)) for y in (1900, -2112)),
        *(Item("frame", box((x, x + 12), (HALF - 150, HALF), (0, 3000))) for x in (27_000, 30_000)),
        *both_sides("upright", X, (2000, 2024), (4700, DECK)),
        *(slope("upper slope", side, (2024, 4700), (3200, 4112)) for side in (1, -1)),
        *(slope("lower slope", side, (3200, 4112), (HALF, 3012)) for side in (1, -1)),
    ]
    return recognised(items, ship_file(**BARE))


def test_a_wing_tank_a_face_bar_under_sheer_and_a_hatch_that_the_block_cuts():
    found = results(wing_tanks(), ship={"type": "bulk_carrier", "rule_length_m": 38})
    limits = by_part(wing_tanks(), found, "2.2.1.3", "Steel grade")
    assert [limits[name] for name in ("upright", "upper slope", "lower slope")] == [(20, "fail")] * 2 + [(30, "pass")]
    assert limits["face"] == limits["coaming"] == (0, "fail")
    # Beside the hatch there is no corner, but the upright strake may count as a bulkhead.
    assert (limits["corner"], limits["beside"]) == ((15, "fail"), (15, "review"))


def test_a_face_bar_may_be_pulled_through_its_thickness():
    found = results(wing_tanks(), materials={"through_thickness": [{"name": "face"}]})
    assert statuses(found, "2.2.2.2") == {"fail"}


@pytest.mark.parametrize(("grade", "outcome"), [("A", (20, "fail")), ("E", (None, "review"))])
def test_beyond_the_tables_only_their_highest_grade_is_left_for_review(grade, outcome):
    thick = replace(tanker(), plates=tuple(replace(plate, thickness_mm=55) for plate in tanker().plates))
    assert by_part(thick, results(thick, grade), "2.2.1.3", "Steel grade")["bottom"] == outcome


def test_a_lower_deck_leaves_the_grade_of_a_long_ship_open():
    deck = next(plate for plate in tanker().plates if plate.parts == ("deck",))
    lower = replace(deck, id="lower", plating="lower", neighbours=(), bounds_m=((0, -5, 3), (60, 5, 3)), area_m2=600)
    block = replace(tanker(), plates=(*tanker().plates, lower))
    found = results(block, ship={"rule_length_m": 160})
    assert find(found, "2.2.1.3", deck.centroid_m, "Long ship's").status == "review"


@pytest.mark.parametrize(("breadth", "limit"), [(70, 20), (71, 10)])
def test_a_very_wide_ship_has_three_special_strakes_at_a_bulkhead(breadth, limit):
    ship = {"ballast_draught_m": 2.5, "breadth_m": breadth, "rule_length_m": 145}
    hull = Hull(Arrangement(tanker(), ship_file(**BARE, ship=ship)))
    exposed = ExposedPlates(hull, -30)
    beside = [plate for plate in tanker().plates if plate.parts == ("deck",)]
    assert [thickest("D", exposed.need(plate, Reading()), Reading()) for plate in beside] == [limit] * 2


def test_aluminium_that_meets_only_a_figure_for_steel_is_left_for_review():
    structure = recognised(deck_bay(tee=True), ship_file())
    result = find(checked(structure, materials={"default": "5754"}, deck_loads=[]), "2.3.1.2", title="Figures")
    assert (result.status, result.part_ids) == ("review", structure.girders[0].part_ids)
    assert "8.3.3.4" in result.note
    assert not statuses(checked(structure, deck_loads=[]), "2.3.1.2")


def test_the_group_of_each_member_limits_its_thickness():
    found = results(tanker(), ship={"rule_length_m": 100})
    limits = by_part(tanker(), found, "2.2.1.3", "Steel grade")
    assert (limits["bottom"], limits["belt"], limits["sheer"]) == ((20, "fail"), (30, "pass"), (15, "pass"))
    assert (limits["high wall"], limits["low wall"]) == ((20, "pass"), (30, "pass"))
    assert limits["bar"] == (20, "review")  # The block is too short to show that it is continuous.
    assert find(found, "2.2.1.3", title="Steel grade, bottom").note == "It needs at least grade B or AH."
    assert "bar" not in by_part(tanker(), results(tanker()), "2.2.1.3", "Steel grade")


def test_the_load_line_length_makes_a_ship_long():
    found = results(tanker(), members={"stringer": "B"}, ship={"rule_length_m": 148, "load_line_length_m": 152})
    limits = by_part(tanker(), found, "2.2.1.3", "Long ship's")
    assert (limits["deck"], limits["stringer"]) == ((0, "fail"), (20, "pass"))


@pytest.mark.parametrize(("grade", "limit", "status"), [("B", 0, "fail"), ("D", 30, "pass")])
def test_a_long_coaming_takes_its_edge_bar_and_end_bracket_with_it(grade, limit, status):
    found = results(bulker(), grade, ship={"rule_length_m": 38})
    limits = by_part(bulker(), found, "2.2.1.3", "Steel grade")
    assert limits["coaming"] == limits["edge"] == limits["toe"] == (limit, status)


def test_the_ships_type_settles_the_hatch_corner():
    for kind, status in ("container", "fail"), ("bulk_carrier", "fail"), ("general_cargo", "review"):
        assert by_part(bulker(), results(bulker(), ship={"type": kind}), "2.2.1.3", "Steel")["deck"] == (15, status)


HOLD = [{"point_m": [30.0, 0.0, 3.0], "use": "dry_bulk"}]


@pytest.mark.parametrize(("grade", "outcome"), [("B", (0, "fail")), ("DH32", (50, "pass"))])
def test_a_bulk_carrier_needs_grade_d_at_the_foot_of_its_frames(grade, outcome):
    """The frames span 4.33 m, so the band ends 1.56 m up."""
    found = results(bulker(), grade, ship={"rule_length_m": 160, "type": "bulk_carrier"}, spaces=HOLD)
    assert by_part(bulker(), found, "2.2.1.3", "Bulk") == dict.fromkeys(
        ("frame", "knee", "low side", "mid side"), outcome
    )


def test_other_ships_need_nothing_there_and_an_unknown_type_is_asked_for():
    assert not statuses(results(bulker(), ship={"rule_length_m": 140, "type": "bulk_carrier"}), "2.2.1.3", "Bulk")
    assert not statuses(results(bulker(), ship={"rule_length_m": 160, "type": "tanker"}), "2.2.1.3", "Bulk")
    found = results(bulker(), ship={"rule_length_m": 160, "type": None})
    assert find(found, "2.2.1.3", title="Bulk").missing_keys == ("ship.type",)


def test_the_ice_belt_needs_grade_b():
    service = {"ice_class": "L3", "ice_belt": [{"z_m": [2.0, 4.3]}]}
    found = results(tanker(), members={"belt": "B"}, service=service)
    assert by_part(tanker(), found, "2.2.1.3", "Ice") == {"belt": (50, "pass"), "sheer": (0, "fail")}
    assert not statuses(found, "2.2.1.4") | statuses(found, "2.2.4.2")


@pytest.mark.parametrize(("temperature", "status"), [(-20, "pass"), (-15, "fail"), (None, "not_checked")])
def test_a_high_ice_class_sets_the_temperature(temperature, status):
    found = results(tanker(), service={"ice_class": "l1a", "design_temperature_c": temperature})
    assert find(found, "2.2.4.2").status == status
    assert find(found, "2.2.1.3", title="Ice").missing_keys == ("service.ice_belt",)
    assert by_part(tanker(), found, "2.2.1.4", "Steel")["belt"] == (10, "fail")


def cold(temperature, default, ballast=2.5, **members):
    ship = {"ballast_draught_m": ballast}
    return results(tanker(), default, members, ship=ship, service={"design_temperature_c": temperature})


def test_cold_air_reaches_what_is_above_the_ballast_waterline():
    limits = by_part(tanker(), cold(-30, "D"), "2.2.1.4", "Steel")
    special, primary, secondary = (10, "fail"), (20, "pass"), (35, "pass")
    assert {name: limits[name] for name in ("sheer", "stringer", "king")} == dict.fromkeys(
        ("sheer", "stringer", "king"), special
    )
    assert (limits["deck"], limits["high wall"], limits["belt"], limits["end"]) == (
        primary,
        primary,
        secondary,
        secondary,
    )
    assert not {"bottom", "low side", "low wall", "ship"} & set(limits)


def test_the_coldest_service_needs_grade_f_and_beyond_it_review():
    assert by_part(tanker(), cold(-50, "EH36", sheer="FH36"), "2.2.1.4", "Steel")["sheer"] == (30, "pass")
    limits = by_part(tanker(), cold(-60, "EH36"), "2.2.1.4", "Steel")
    assert (limits["sheer"], limits["ship"]) == ((10, "fail"), (None, "review"))


def test_without_a_ballast_draught_the_low_shell_is_reported_once():
    unchecked = [r for r in cold(-30, "E", None) if (r.clause, r.status) == ("2.2.1.4", "not_checked")]
    assert [result.missing_keys for result in unchecked] == [("ship.ballast_draught_m",)]


def test_widths_of_special_strakes():
    """800 + 5 * 60 = 1100 mm."""
    assert by_part(tanker(), cold(-20, "D"), "2.2.1.4", "Width") == {"king": (1100, "fail"), "stringer": (1100, "pass")}
    widths = by_part(tanker(), results(tanker()), "2.2.1.3", "Width")
    assert (widths["king"], widths["stringer"]) == ((1100, "review"), (1100, "pass"))


def test_cold_cargo_reaches_the_walls_of_its_tank():
    spaces = [{"point_m": [28.0, -2.0, 2.0], "use": "liquid_cargo"}]
    found = results(tanker(), "B", service={"cargo_temperature_c": -20}, spaces=spaces)
    limits = by_part(tanker(), found, "2.2.5.1", "Steel")
    assert (limits["bottom"], limits["belt"], limits["low wall"]) == ((20, "fail"), (20, "pass"), (20, "pass"))
    assert all(result.point_m[1] < 0.01 for result in found if result.clause == "2.2.5.1")
    assert find(results(tanker(), service={"cargo_temperature_c": -20}), "2.2.5.1").missing_keys == ("spaces",)


def test_stern_frame_plating_is_in_group_ii_or_iii():
    chosen = [{"name": "belt"}, {"name": "belt", "y_m": [0, 9], "stress_concentration": True}, {"name": "Rudder*"}]
    report = check_structure(tanker(), ship_file(**BARE, materials={"stern_frame": chosen}))
    port, starboard = (find(report.results, "2.2.1.3", (30, y, 3.075), "Stern") for y in (5.41, -5.41))
    assert [(each.required, each.status) for each in (port, starboard)] == [(15, "fail"), (20, "pass")]
    assert sum("Rudder*" in line for line in report.assumptions) == 1


@pytest.mark.parametrize(
    ("grade", "expected"), [("E", ["fail"]), ("E Z25", ["pass"] * 2), ("DH36-Z35", ["pass", "review"])]
)
def test_a_pulled_plate_needs_z_quality(grade, expected):
    found = results(
        bulker(), members={"inner": grade}, materials={"through_thickness": [{"name": "inner"}, {"name": "bottom"}]}
    )
    assert [result.status for result in found if result.clause.startswith("2.2.2")] == expected


def test_a_thick_plate_in_a_cruciform_joint_is_queried_until_the_ship_file_answers():
    result = find(results(bulker()), "2.2.2.1", (26, 0, 1.008))
    assert (result.status, result.parts) == ("review", ("inner",))
    assert not statuses(results(bulker(), materials={"through_thickness": []}), "2.2.2.1")


LIGHT_HOUSE = {"house": "5083", "roof": "5083"}


def test_a_long_ship_may_have_aluminium_only_above_its_hull():
    assert find(results(tanker(), members=LIGHT_HOUSE), "2.3.1.1").status == "pass"
    result = find(results(tanker(), members=LIGHT_HOUSE | {"end": "5083"}, ship={"rule_length_m": 40}), "2.3.1.1")
    assert (result.status, result.parts) == ("fail", ("end", "end"))


def test_an_aluminium_hull_has_its_own_factor_and_no_grades_or_corrosion():
    spaces = [{"point_m": [28.0, -2.0, 2.0], "use": "ballast", "air_pipe_z_m": 6.2}]
    found = results(tanker(), "5083-H116", ship={"rule_length_m": 39}, spaces=spaces)
    assert (find(found, "2.3.1.1").status, find(found, "2.3.1.3").status) == ("pass", "review")
    plating = [result for result in found if result.clause == "13.2.4.1"]
    assert [result.required for result in plating] == approx([5.5 + 0.02 * 39 / math.sqrt(125 / 235)] * len(plating))
    assert plating
    assert not statuses(found, "2.2.1.3", "grade")
    steel = find(found, "15.3", (28, 0, 2.5), within=1.5).required
    assert find(found, "2.3.1.2", (28, 0, 2.675), "Inertia").required == approx(3 * steel)


def test_an_aluminium_hull_that_is_only_as_stiff_in_inertia_as_steel_is_left_for_review():
    """Without a whole section, the ship file's moduli give 5.35 / 2 * 100 * 50,000 = 13.4e6 cm4."""
    block = replace(tanker(), hull_sections=())
    moduli = {"deck_modulus_cm3": 5e4, "bottom_modulus_cm3": 5e4}
    result = find(results(block, "5083", ship={"rule_length_m": 39}, hull_girder=moduli), "2.3.1.2", title="Inertia")
    assert (result.status, result.offered) == ("review", approx(13.375e6))


def test_aluminium_counts_with_a_third_in_a_steel_section():
    def inertia(found):
        return find(found, "15.3", (28, 0, 2.5), within=2).offered

    walls = {"* wall": "5083"}
    steel, mixed = (results(tanker(), members=each) for each in ({}, walls))
    # The bulkhead is 12 mm by 5.35 m. Its centre lies about 0.33 m off the neutral axis.
    assert inertia(steel) - inertia(mixed) == approx(2 / 3 * 0.012 * 5.35 * (5.35**2 / 12 + 0.33**2) * 1e8, rel=0.04)
    assert find(mixed, "2.3.1.2", title="section").status == "review"


def test_casings_and_decks_over_machinery_stay_steel():
    def outcome(house, members):
        spaces = [{"point_m": [28.0, 2.0, 2.0], "use": "machinery"}, {"point_m": [32.0, 2.5, 6.5], "use": house}]
        found = results(tanker(), members=members, spaces=spaces, ship={"rule_length_m": 39})
        return {name: status for name, (_, status) in by_part(tanker(), found, "10.3.4.2", "Steel").items()}

    assert outcome("accommodation", LIGHT_HOUSE) == {"deck": "pass"}
    assert outcome("accommodation", LIGHT_HOUSE | {"deck": "5083"}) == {"deck": "fail"}
    assert outcome("machinery", LIGHT_HOUSE) == {"house": "fail", "roof": "review"}


@cache
def bay():
    """6.9 mm of deck will do in grade A, which needs 6.7 mm."""
    return recognise(
        [replace(p, declared=Declared(material="x")) for p in parts_of(deck_bay(thickness=6.9))], ship_file()
    ).structure


@pytest.mark.parametrize(
    ("name", "materials", "Re", "status"),
    [
        ("EN AW-5754", {}, 80, "fail"),
        ("AlMg4.5Mn", {}, 155, "not_checked"),
        ("5454", {}, 155, "not_checked"),
        ("Yard 7", {"default": "5754"}, 80, "not_checked"),
        ("Alustar", {"names": {"Alustar": "aluminium 160 MPa"}}, 160, "pass"),
    ],
)
def test_a_part_of_aluminium_never_passes_as_steel(name, materials, Re, status):
    named = replace(bay(), declared_materials=dict.fromkeys(bay().declared_materials, name))
    result = find(checked(named, materials=materials, deck_loads=[]), "13.2.4.1")
    assert (result.required, result.status) == (approx(5.5 + 1.2 / math.sqrt(Re / 235)), status)


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"materials": {"default": "aluminium"}}, "is not known"),
        ({"materials": {"default": "6082"}}, "T5 or T6"),
        ({"materials": {"default": "aluminium 355 MPa"}}, "from 30 to 250"),
        ({"service": {"ice_belt": [{"z_m": [1, 2]}]}}, "needs an ice class"),
    ],
)
def test_what_the_ship_file_refuses(tables, message):
    with pytest.raises(ValidationError, match=message):
        ship_file(**tables)


def test_an_aluminium_girder_must_be_stockier():
    found = checked(recognised(deck_bay(tee=True), ship_file()), materials={"default": "5754"}, deck_loads=[])
    assert find(found, "3.6.2.1").required == approx(0.58 * 200 * 12 / math.sqrt(80), rel=1e-3)


def test_an_extrusion_of_5083_is_weaker_than_its_plate():
    assert [235 * material_factor("AW-5083", extruded) for extruded in (False, True)] == approx([125, 110])


def test_colder_service_or_a_higher_group_never_allows_a_thicker_plate():
    draw = random.Random(2)
    for _ in range(300):
        grade, group, t = draw.choice(list(TOUGHNESS)), draw.randint(1, 3), draw.uniform(-55, -10)
        need = Need("", group, 0, t)
        harder = Need("", draw.randint(group, 3), 0, draw.uniform(-55, t))
        limit = thickest(grade, need, Reading())
        assert thickest(grade, harder, Reading()) <= limit <= thickest(grade, Need("", group), Reading())
        assert all(thickest(each, need, Reading()) >= 22 for each in least_grades(need, 22))
        Rp02, Rm = draw.uniform(30, 250), draw.uniform(100, 400)
        assert 0 < alloy_factor(alloy_yield_stress(Rp02, Rm)) <= min(Rp02, Rm) / 235
