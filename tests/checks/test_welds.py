import math
import random
from functools import cache

import pytest
from pydantic import ValidationError
from rich.console import Console

from hullcheck.checks.books import check_structure
from hullcheck.checks.sea_going.welds import throats
from hullcheck.explain import explain
from hullcheck.places import with_places
from hullcheck.stored import to_json
from hullcheck.structure.axes import Axes
from hullcheck.structure.turning import in_model_axes
from sample_models.shapes import Item, box, extruded, rounded
from tests.models import find, recognised, ship_file, statuses

X = (27_005, 32_995)
BALLAST = [{"name": "Tank", "point_m": [30.0, 1.0, 0.5], "use": "ballast", "air_pipe_z_m": 6.0}]


@cache
def block():
    """A closed box amidships, with a double bottom, a deck on longitudinals and a deckhouse wall."""
    long = (26_995, 33_005)
    parts = {
        "Bottom": [box(long, (-3010, 3010), (-12, 0))],
        "Side": [box(long, (3000 * side, 3010 * side), (0, 5350)) for side in (1, -1)],
        "Deck": [box(long, (-3010, 3010), (5350, 5362))],
        "Bulkhead": [box((x - 5, x + 5), (-3000, 3000), (0, 5350)) for x in (27_000, 33_000)],
        "Tank top": [box(X, (-3000, 3000), (1000, 1010))],
        "Centre girder": [box(X, (-6, 6), (0, 1000))],
        "Bottom flat": [box(X, (1495, 1505), (0, 150))],
        "Deck flat": [box(X, (-1004, -996), (5230, 5350))],
        "Frame": [box(X, (2850, 3000), (2995, 3005))],
        "Wall": [box((28_000, 32_000), (1996, 2004), (5362, 7600))],
        "Wall flat": [box((29_997, 30_003), (1920, 1996), (5362, 7600))],
        "Roof": [box((28_000, 32_000), (-2004, 2004), (7600, 7606))],
        "Other wall": [box((28_000, 32_000), (-2004, -1996), (5362, 7600))],
        "End wall": [box((x - 3, x + 3), (-1996, 1996), (5362, 7600)) for x in (28_003, 31_997)],
        "Step": [box((29_995, 30_005), (-3000, 3000), (1010, 4000))],
    }
    return recognised([Item(name, solid) for name, solids in parts.items() for solid in solids], ship_file())


def narrow_ship(ship=None, **tables):
    return ship_file(ship={"breadth_m": 6.0} | (ship or {}), **tables)


def run(*welds, **tables):
    return check_structure(block(), narrow_ship(welds=list(welds), **tables))


def told(results, clause, part, words):
    [row] = [row for row in results.information if row.clause == clause and part in row.parts and words in row.note]
    return row


def intermittent(name, kind="chain", **changes):
    return {"name": name, "kind": kind, "throat_mm": 3.5, "length_mm": 75, "pitch_mm": 200} | changes


def test_without_a_weld_table_the_demands_are_information():
    found = run()
    assert not [result for result in found.results if result.clause.startswith("4.2.3.") and result.clause != "4.2.3.5"]
    assert {row.value for row in found.information if "weld of the centre girder" in row.note} == {4.8, 4.0}
    assert told(found, "4.2.3.1", "Deck flat", "longitudinal to the deck").value == 3.0
    assert told(found, "4.2.3.1", "Tank top", "inner bottom to the shell").value == 4.0
    assert told(found, "4.2.3.2", "Side", "sheer strake").value is None
    assert told(found, "4.2.3.3", "Step", "to the inner bottom").elements
    assert told(found, "4.2.3.6", "Frame", "side framing").value is None
    assert told(found, "4.2.3.1", "Frame", "side framing").point_m == (30.0, 3.005, 3.0)
    assert len(found.information) < 40


@pytest.mark.parametrize(("throat", "status"), [(5.0, "pass"), (4.5, "fail")])
def test_throat_of_the_centre_girder(throat, status):
    results = run({"name": "Centre*", "to": "Bottom", "kind": "continuous", "throat_mm": throat}).results
    result = find(results, "4.2.3.1", (30, 0, 0))
    assert (result.status, result.required) == (status, pytest.approx(0.4 * 12))
    assert find(results, "4.2.3.6").status == "pass"


def test_corrosion_and_a_tanker_raise_the_throat():
    weld = {"name": "Centre*", "to": "Bottom", "kind": "continuous", "throat_mm": 5.0}
    wet = find(run(weld, spaces=BALLAST).results, "4.2.3.1")
    assert wet.required == pytest.approx(0.4 * (12 - 0.75) + 0.375)
    tanker = find(run(weld, ship={"type": "tanker"}).results, "4.2.3.1")
    assert (tanker.required, tanker.status, tanker.missing_keys) == (pytest.approx(0.45 * 12), "review", ("spaces",))


def test_the_sheer_strake_needs_full_penetration():
    fillet = run({"name": "Deck", "to": "Side", "kind": "continuous", "throat_mm": 9.0}).results
    assert find(fillet, "4.2.3.2", (30, 3, 5.35)).status == "fail"
    assert not statuses(fillet, "4.2.3.1")
    assert statuses(run({"name": "Side", "to": "Deck", "kind": "full_penetration"}).results, "4.2.3.2") == {"pass"}


@pytest.mark.parametrize(
    ("throat", "status", "required"), [(6.0, "pass", 0.6 * 10), (4.0, "review", None), (3.5, "review", 0.35 * 10 + 0.1)]
)
def test_a_bulkhead_on_the_inner_bottom_needs_more(throat, status, required):
    results = run({"name": "Step", "to": "Tank top", "kind": "continuous", "throat_mm": throat}).results
    result = find(results, "4.2.3.3", (30, 0, 1))
    assert (result.status, result.required) == (status, pytest.approx(required))


def test_the_least_throat_is_too_little_at_a_highly_loaded_joint():
    results = run({"name": "Step", "to": "Tank top", "kind": "continuous", "throat_mm": 3.0}).results
    assert find(results, "4.2.3.3").status == "fail"


def test_a_sound_intermittent_weld():
    results = run(intermittent("Deck flat", end_length_mm=250)).results
    throat = find(results, "4.2.3.1", (30, -1, 5.35))
    assert (throat.status, throat.required) == ("pass", pytest.approx(0.15 * 200 / 75 * 8))
    assert statuses(results, "4.2.3.9") == statuses(results, "4.2.3.10") == {"pass"}
    assert not statuses(results, "4.2.3.6")


def test_short_runs_wide_gaps_and_short_ends():
    results = run(intermittent("Deck flat", "staggered", length_mm=50, pitch_mm=420, end_length_mm=200)).results
    figures = [
        (result.status, result.required, result.offered)
        for result in (find(results, "4.2.3.9", title="Length"), find(results, "4.2.3.9", title="Gap"))
    ]
    assert figures == [("fail", 52.5, 50), ("fail", 150, 160)]
    ends = find(results, "4.2.3.10", (30, -1, 5.35))
    assert (ends.status, ends.required) == ("fail", 240)
    assert find(run(intermittent("Deck flat")).results, "4.2.3.10").missing_keys == ("welds.end_length_mm",)


def test_where_a_weld_must_be_continuous():
    results = run(intermittent("Tank top"), intermittent("Frame")).results
    assert find(results, "4.2.3.6", (30, 3, 1)).status == "fail"
    assert find(results, "4.2.3.6", (30, 3, 3)).status == "review"
    ice = {"ice_class": "L1", "ice_belt": [{"z_m": [2.0, 4.5]}]}
    assert find(run(intermittent("Frame"), service=ice).results, "4.2.3.6").status == "fail"


@pytest.mark.parametrize(("kind", "status"), [("scalloped", "pass"), ("chain", "fail")])
def test_welds_in_a_ballast_tank(kind, status):
    assert (
        find(run(intermittent("Bottom flat", kind), spaces=BALLAST).results, "4.2.3.8", (30, 1.5, 0)).status == status
    )


def test_one_sided_intermittent_welds_belong_in_houses():
    results = run(*(intermittent(name, "one_sided_intermittent") for name in ("Deck flat", "Wall flat"))).results
    assert find(results, "4.2.3.12", (30, -1, 5.35)).status == "fail"
    assert find(results, "4.2.3.12", (30, 2, 6.48)).status == "pass"


def test_a_one_sided_weld_needs_double_continuous_ends():
    weld = {"name": "Deck flat", "kind": "one_sided", "throat_mm": 3.5}
    assert find(run(weld).results, "4.2.3.10").status == "not_checked"
    short = find(run(weld | {"end_length_mm": 200}).results, "4.2.3.10", (30, -1, 5.35))
    assert (short.status, short.required) == ("fail", 2 * 120)


def test_an_intermittent_weld_in_an_empty_double_bottom_is_left_for_review():
    assert find(run(intermittent("Bottom flat")).results, "4.2.3.8", (30, 1.5, 0)).status == "review"


@cache
def ducted():
    """Off the origin: a duct keel, a side girder with a manhole aft of a tight floor, and a deck between bulkheads."""

    def shifted(x, y, z):
        return box((x[0] + 70_000, x[1] + 70_000), (y[0] + 9000, y[1] + 9000), (z[0] + 2000, z[1] + 2000))

    manhole = extruded(rounded(2500, 98_500, 400, 600, 200), "y", 10_900, 11_100)
    parts = {
        "Bottom": [shifted((26_988, 33_012), (-3010, 3010), (-14, 0))],
        "Side": [shifted((26_988, 33_012), y, (0, 5362)) for y in ((3000, 3010), (-3010, -3000))],
        "Bulkhead": [shifted(x, (-3000, 3000), (0, 5362)) for x in ((26_988, 27_000), (33_000, 33_012))],
        "Deck": [shifted((27_000, 33_000), (-3000, 3000), (5350, 5362))],
        "Tank top": [shifted((27_000, 33_000), (-3000, 3000), (1000, 1014))],
        "Duct": [shifted((27_000, 33_000), (y - 6, y + 6), (0, 1000)) for y in (-600, 600)],
        "Girder": [shifted((27_000, 33_000), (1994, 2006), (0, 1000)).cut_by(manhole)],
        "Floor": [shifted((29_995, 30_005), y, (0, 1000)) for y in ((606, 1994), (2006, 3000))],
        "Deck girder": [shifted((27_000, 33_000), (-7, 7), (4750, 5350))],
        "Flange": [shifted((27_000, 33_000), (-100, 100), (4734, 4750))],
    }
    return recognised([Item(name, solid) for name, solids in parts.items() for solid in solids], off_origin())


def off_origin(**tables):
    return narrow_ship(model={"midship_x_m": 100.0, "centreline_y_m": 9.0, "baseline_z_m": 2.0}, **tables)


def throats_of(name, to, throat_mm, tank_at=None):
    spaces = [BALLAST[0] | {"point_m": tank_at, "air_pipe_z_m": 8.0}] if tank_at else []
    welds = [{"name": name, "to": to, "kind": "continuous", "throat_mm": throat_mm}]
    results = check_structure(ducted(), off_origin(welds=welds, spaces=spaces, deck_loads=[])).results
    return [(each.status, round(each.required, 3)) for each in results if each.clause == "4.2.3.1"]


def test_the_walls_of_a_duct_keel_are_held_to_the_centre_girder():
    assert {required for _, required in throats_of("Duct", "Bottom", 4.5)} == {4.8}  # 0.4 of 12 mm.
    assert {status for status, _ in throats_of("Duct", "Bottom", 4.5)} == {"review"}


def test_a_girder_with_a_manhole_is_tight_where_it_bounds_a_tank():
    assert throats_of("Girder", "Bottom", 4.0) == [("pass", 3.5)]
    assert throats_of("Girder", "Bottom", 4.0, [101.5, 11.5, 2.5]) == [("fail", round(0.35 * 11.25 + 0.375, 3))]


def test_a_tanks_bulkhead_keeps_its_factor_where_the_deck_stands_on_it():
    # 0.35 (12 - 1.5) + 0.75, which is more than the least throat of 4.25 mm.
    assert throats_of("Bulkhead", "Deck", 4.3, [100.0, 10.0, 5.0]) == [("fail", 4.425)] * 2
    results = check_structure(ducted(), off_origin(welds=[intermittent("Bulkhead", to="Deck")], deck_loads=[])).results
    assert statuses(results, "4.2.3.6") == {"fail"}


def test_a_girders_thin_weld_fails_once():
    assert throats_of("Deck girder", "Deck", 3.0) == [("fail", 3.5)]


def test_a_foundation_needs_full_penetration_or_for_a_generator_a_continuous_weld():
    engine, generator = ({"foundations": [{"name": "Bottom flat", "machine": m}]} for m in ("gearbox", "generator"))
    assert told(run(machinery=engine), "4.2.3.1", "Bottom flat", "web of a foundation").value == 3.5
    weld = intermittent("Bottom flat")
    assert find(run(weld, machinery=engine).results, "4.2.3.2", (30, 1.5, 0)).status == "fail"
    assert find(run(weld, machinery=generator).results, "4.2.3.6", (30, 1.5, 0)).status == "fail"


def test_an_entry_that_chooses_nothing_is_reported():
    result = find(run({"name": "Keelson", "kind": "full_penetration"}).results, "4.2.3.1")
    assert (result.status, result.note) == ("not_checked", "The entry of welds for Keelson chooses no joint.")


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ({}, "describes no weld"),
        ({"kind": "continuous"}, "needs throat_mm"),
        ({"kind": "chain", "throat_mm": 3.0, "length_mm": 75.0}, "needs pitch_mm"),
        ({"kind": "continuous", "throat_mm": 3.0, "pitch_mm": 200.0}, "pitch_mm is for an intermittent weld"),
        (intermittent("*", pitch_mm=70), "not less than pitch_mm"),
    ],
)
def test_entries_that_do_not_fit_together(entry, words):
    with pytest.raises(ValidationError, match=words):
        ship_file(welds=[{"name": "*"} | entry])


def test_information_is_placed_turned_and_explained(tmp_path):
    ship = narrow_ship(frames={"zero_x_m": 0.0, "spacings": [{"from_frame": 0, "spacing_mm": 600}]})
    found = with_places(check_structure(block(), ship), ship, [])
    assert told(found, "4.2.3.1", "Frame", "side framing").place.startswith("Fr 50, port")
    turned = in_model_axes(found, Axes.of("-x", "+z"))
    assert told(turned, "4.2.3.1", "Frame", "side framing").point_m == (-30.0, -3.005, 3.0)
    (tmp_path / "results.json").write_bytes(to_json(found))
    (tmp_path / "structure.json").write_bytes(to_json(block()))
    [frame] = [stiffener for stiffener in block().stiffeners if stiffener.parts == ("Frame",)]
    for element in ("Frame", frame.id, frame.spans[0].id, "4.2.3.1"):
        console = Console(record=True, width=200)
        explain(console, tmp_path, element)
        text = console.export_text()
        assert "For information: 4.2.3.1 Fillet weld throat" in text
        assert "3.0 mm. For a double continuous weld of side framing to the shell." in text


def test_the_throat_is_finite_and_grows_with_thickness_and_factors():
    def required(alpha, beta, s, tk):
        s0 = throats.net_thickness(s, tk)
        return throats.throat(alpha, beta, s0, throats.least_throat(s0), tk)

    chance = random.Random(4)
    for _ in range(300):
        alpha, beta, s, tk = (chance.uniform(*limits) for limits in ((0.13, 0.5), (1, 8), (2, 60), (0, 3.5)))
        a = required(alpha, beta, s, tk)
        assert math.isfinite(a)
        assert a <= min(required(alpha + 0.1, beta, s, tk), required(alpha, beta + 1, s, tk))
        assert a <= required(alpha, beta, s + chance.uniform(0, 5), tk)
    assert [throats.least_throat(s0) for s0 in (3, 4, 4.5, 10, 12, 15, 20)] == [2.5, 2.5, 3, 3, 3.5, 3.5, 5]
