"""Advice is applied to the solids, which are then recognised and checked afresh."""

from dataclasses import replace
from functools import cache

import pytest

from hullcheck.checks.advice import advising
from hullcheck.checks.advice.advising import with_advice
from hullcheck.checks.advice.plate_search import PlateSearch
from hullcheck.checks.advice.series import on_offer, profile_of
from hullcheck.checks.advice.trials import Bench, Finding
from hullcheck.checks.arrangement import Arrangement
from hullcheck.checks.books import check_structure
from hullcheck.structure.bar_sizes import bar_named
from hullcheck.structure.ship_profiles import Stock
from sample_models.sections import Section, bulb
from sample_models.shapes import box
from tests.models import deck_bay, recognised, ship_file

LOADED = {
    "deck_loads": [{"z_m": 5.35, "load_t_m2": 6.0}],
    "hull_girder": {"deck_modulus_cm3": 2e6, "bottom_modulus_cm3": 2e6},
}
SMALL_FLAT, STOUT_FLAT = Section("flat", 60, 6), Section("flat", 250, 20)
WEAK = SMALL_FLAT, Section("angle", 60, 6, 40, 6), Section("tee", 60, 6, 40, 6), bulb(80, 6, 14, 4)
TIPS = {120: (17, 5), 160: (22, 6), 180: (25, 7), 200: (28, 8), 240: (34, 10), 300: (43, 13), 400: (58, 18)}
DECK_M2, RUN_M = 4.8 * 1.8, 4.8


def section_named(name):
    size = bar_named(name)
    if size.kind == "bulb":
        return bulb(size.height, size.web, *TIPS[size.height])
    return Section(size.kind, size.height, size.web, size.width, size.flange)


@cache
def bay(section, thickness):
    return recognised(deck_bay(section, thickness=thickness), ship_file())


def advised(structure, change=lambda result: result, **tables):
    ship = ship_file(**LOADED | tables)
    results = check_structure(structure, ship)
    found = with_advice(replace(results, results=tuple(map(change, results.results))), structure, ship)
    assert found.assumptions == results.assumptions
    return found.advice


def statuses_of(structure, kind, **tables):
    """Of the deck plate, or of the stiffeners."""
    if kind == "plate":
        names = {plate.id for plate in structure.plates if plate.role == "deck"}
    else:
        names = {row.id for bar in structure.stiffeners for row in (bar, *bar.spans)}
    results = check_structure(structure, ship_file(**LOADED | tables)).results
    return {result.status for result in results if (result.plate or result.element) in names}


def test_the_advised_thickness_passes_and_half_a_millimetre_less_does_not():
    [row] = advised(bay(STOUT_FLAT, 5))
    assert (row.kind, row.built, row.proposed, row.thickness_mm) == ("plate", "5 mm", "8 mm", 8)
    assert set(row.clauses) == {"13.4.2.1", "13.2.4.1"}
    assert row.added_mass_kg == pytest.approx(DECK_M2 * 3 * 7.85, rel=0.005)
    assert statuses_of(bay(STOUT_FLAT, 8), "plate") == {"pass"}
    assert "fail" in statuses_of(bay(STOUT_FLAT, 7.5), "plate")


@pytest.mark.parametrize("weak", WEAK, ids=lambda section: section.kind)
def test_the_advised_profile_passes_and_the_next_lighter_does_not(weak):
    built = bay(weak, 10)
    row, twin = advised(built)
    assert row.proposed == twin.proposed and row.profile.kind == weak.kind
    rebuilt = bay(section_named(row.proposed), 10)
    assert statuses_of(rebuilt, "stiffener") == {"pass"}
    measured = rebuilt.stiffeners[0].profile
    for field in ("area_cm2", "centroid_mm", "inertia_cm4", "flange_width_mm"):
        assert getattr(row.profile, field) == pytest.approx(getattr(measured, field), rel=0.003)
    added_cm2 = measured.area_cm2 - built.stiffeners[0].profile.area_cm2
    assert row.added_mass_kg == pytest.approx(added_cm2 * RUN_M * 0.785, rel=0.005)
    names = [size.name for size in on_offer(weak.kind, Stock())]
    lighter = section_named(names[names.index(row.proposed) - 1])
    assert statuses_of(bay(lighter, 10), "stiffener") != {"pass"}


def test_a_stiffener_is_sized_on_its_plate_as_advised():
    plate, bar, _ = advised(bay(SMALL_FLAT, 5))
    assert "if the plating under it is changed" in bar.note
    rebuilt = bay(section_named(bar.proposed), plate.thickness_mm)
    assert statuses_of(rebuilt, "plate") == statuses_of(rebuilt, "stiffener") == {"pass"}


def test_aluminium_weighs_as_aluminium():
    plate, bar, _ = advised(bay(SMALL_FLAT, 5), materials={"default": "AW-5083"})
    assert plate.added_mass_kg == pytest.approx(DECK_M2 * (plate.thickness_mm - 5) * 2.7, rel=0.005)
    added_mm2 = bar.profile.height_mm * bar.profile.web_thickness_mm - 60 * 6
    assert bar.added_mass_kg == pytest.approx(added_mm2 * RUN_M * 0.0027, rel=0.005)


def test_the_yards_list_replaces_the_series_of_the_kinds_that_it_holds():
    stock = {"profiles": ["FB 300x25", "fb 245 \N{MULTIPLICATION SIGN} 17,5", "FB 100x8"]}
    assert {row.proposed for row in advised(bay(SMALL_FLAT, 10), stock=stock)} == {"FB 245x17.5"}
    row, _ = advised(bay(WEAK[3], 10), stock=stock)
    assert row.proposed.startswith("HP") and "list has no bulb flat" in row.note


def test_where_no_size_is_enough_none_is_proposed():
    row, _ = advised(bay(SMALL_FLAT, 10), stock={"profiles": ["FB 80x8", "FB 100x8"]})
    assert (row.proposed, row.added_mass_kg, row.profile) == ("", None, None)
    assert "No flat bar in the yard's list is enough" in row.note


def test_what_is_not_proved_is_not_advised(monkeypatch):
    monkeypatch.setattr(advising, "_MOST_ROUNDS", 0)
    rows = advised(bay(SMALL_FLAT, 5))
    assert {(row.proposed, row.note) for row in rows} == {("", "No size could be proved in the trials allowed.")}


def test_a_higher_grade_for_the_new_thickness_is_named():
    rows = advised(bay(STOUT_FLAT, 10), deck_loads=[{"z_m": 5.35, "load_t_m2": 45.0}])
    [deck] = [row for row in rows if "13.4.2.1" in row.clauses]
    assert deck.thickness_mm > 20 and "brings a failure of 2.2.1.3" in deck.note and "grade D" in deck.note


def test_a_failure_that_the_change_causes_in_a_neighbour_is_named():
    """The stringer may be no thinner than the deck beside it."""
    _, *rest = deck_bay(STOUT_FLAT, lines=(900, 1350))
    strakes = [box((28_000, 32_800), y, (5350, 5350 + t)) for y, t in (((0, 1000), 9), ((1000, 1800), 9))]
    [row] = [row for row in advised(recognised([*strakes, *rest], ship_file())) if row.kind == "plate"]
    assert row.thickness_mm > 9 and "It makes" in row.note


def test_a_check_that_stays_open_is_named_with_its_key():
    plate, *_ = advised(bay(SMALL_FLAT, 5), deck_loads=[], hull_girder={})
    assert plate.proposed and "Still open: 13.4.3.4" in plate.note and "hull_girder.deck_modulus_cm3" in plate.note


def test_a_waived_finding_gets_no_advice_and_asks_for_no_steel():
    def waiving(*clauses):
        return lambda result: replace(result, waiver="agreed") if result.clause in clauses else result

    assert not advised(bay(STOUT_FLAT, 5), waiving("13.4.2.1", "13.2.4.1"))
    [row] = advised(bay(STOUT_FLAT, 5), waiving("13.4.2.1"))
    assert row.clauses == ("13.2.4.1",) and row.thickness_mm < 8


def test_a_waiver_of_one_finding_does_not_excuse_its_twin_on_the_same_element():
    structure, ship = bay(STOUT_FLAT, 5), ship_file(**LOADED)
    results = check_structure(structure, ship)
    twins = [replace(result, waiver="agreed") for result in results.results if result.status == "fail"]
    [row] = with_advice(replace(results, results=(*results.results, *twins)), structure, ship).advice
    assert row.proposed == "8 mm"


def test_a_waived_review_that_would_become_a_failure_asks_for_steel():
    def in_doubt(result):
        return replace(result, status="review", waiver="agreed") if result.clause == "13.4.2.1" else result

    [row] = advised(bay(STOUT_FLAT, 5), in_doubt)
    assert row.proposed == "8 mm"


def test_a_stiffener_that_is_to_stay_as_built_is_judged_in_the_proof():
    structure, ship = bay(SMALL_FLAT, 10), ship_file(**LOADED)
    bench, name = Bench(Arrangement(structure, ship), check_structure(structure, ship)), structure.stiffeners[0].id
    found = bench.by_owner(bench.prove({}, [name]))[name]
    assert ("13.5.2.1", "fail") in {(result.clause, result.status) for result, _ in found}


def test_a_fault_in_the_advice_is_told_and_leaves_the_verdicts(monkeypatch):
    structure, ship = bay(STOUT_FLAT, 5), ship_file(**LOADED)
    results = check_structure(structure, ship)
    monkeypatch.setattr(Bench, "sample", lambda *_: 1 / 0)
    found = with_advice(results, structure, ship)
    assert (found.results, found.advice) == (results.results, ())
    assert found.assumptions[0].startswith("No sizes are proposed")


def test_a_surface_without_thickness_gets_no_advice():
    structure = bay(STOUT_FLAT, 5)
    assert not advised(replace(structure, plates=tuple(replace(p, thickness_known=False) for p in structure.plates)))


def test_a_failure_that_no_size_acts_on_gets_no_row():
    """A deck of grade A that is too thick for its grade."""
    structure = bay(STOUT_FLAT, 22)
    failed = {r.clause for r in check_structure(structure, ship_file(**LOADED)).results if r.status == "fail"}
    assert "2.2.1.3" in failed
    assert all("2.2.1.3" not in row.clauses for row in advised(structure))


def test_a_width_stays_as_it_is_however_thick_the_plate():
    structure = bay(STOUT_FLAT, 10)
    [least] = [r for r in check_structure(structure, ship_file(**LOADED)).results if r.clause == "13.2.4.1"]
    narrow = [Finding(replace(least, title="Width", required=2000.0, offered=1800.0, status="fail"))]
    search = PlateSearch(next(plate for plate in structure.plates if plate.id == least.element), narrow)
    search.plan()
    search.learn(search.next, narrow)
    assert (search.is_curable, search.best, search.next) == (False, None, None)


@pytest.mark.parametrize(
    ("name", "mill_cm2"),
    [("120x8", 11.7), ("160x9", 17.8), ("200x10", 25.6), ("240x12", 37.3), ("300x12", 49.7), ("400x14", 81.4)],
)
def test_bulb_flats_have_the_areas_that_mills_list(name, mill_cm2):
    assert profile_of(bar_named(f"HP {name}")).area_cm2 == pytest.approx(mill_cm2, rel=0.006)
