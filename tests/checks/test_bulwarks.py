"""Bulwarks and their stays on the sample ship: L0 60, midship at x = 30."""

import math

import pytest
from pytest import approx

from tests.checks.house_models import bridge, bulwarks, bulwarks_on_a_bridge
from tests.checks.test_houses import close, figures, on_side, results_of
from tests.models import checked, find, statuses

WELDED, SLOTTED = 5.3, -5.3


def at_stay(clause, x, y, title="", results=None):
    return find(results or results_of(bulwarks), clause, (x, y, 5.85), title, within=0.3)


@pytest.mark.parametrize(("length", "required"), [(60, 0.065 * 60 + 1.75), (100, 0.025 * 100 + 4), (200, 8)])
def test_thickness(length, required):
    results = checked(bulwarks(), deck_loads=[], ship={"rule_length_m": length})
    assert figures(find(results, "10.5.2.1", (26.65, -5.4, 5.93))) == close(required, 3.5, "fail")
    assert (find(results, "10.5.2.1", (28, 5.4, 5.86)).status == "pass") == (required < 7)


def test_a_high_bulwark_is_a_side_wall():
    high = find(results_of(bulwarks), "10.5.2.2")
    s = 1.9
    assert high.required == approx(
        18 * (1 - 0.27 * s / 3) ** 2 * s * math.sqrt(on_side(34.5, 5.4, 6.33) / 160), rel=0.05
    )
    assert high.status == "pass"
    assert find(checked(bulwarks(), deck_loads=[], ship={"draught_m": 5.2}), "10.5.2.2").status == "fail"


@pytest.mark.parametrize(("midship", "required"), [(30, 4.65), (10, 5.65)])
def test_a_bulwark_on_a_superstructure_may_be_thinner_but_not_forward(midship, required):
    results = checked(bulwarks_on_a_bridge(), deck_loads=[], model={"midship_x_m": midship})
    assert find(results, "10.5.2.1").required == approx(required)


@pytest.mark.parametrize(("x", "radius", "status"), [(24.85, 150, "pass"), (34.11, 60, "fail"), (31, 0, "fail")])
def test_radius_at_the_sheer_strake(x, radius, status):
    assert figures(find(results_of(bulwarks), "10.5.1.3", (x, 5.4, 5.36))) == close(100, radius, status, rel=0.03)


def test_rail_and_lower_edge():
    results = results_of(bulwarks)
    assert figures(find(results, "10.5.3.1", (28, 5.33, 6.36))) == close(7 + 1, 10, "pass")
    assert figures(find(results, "10.5.3.1", (26.65, -5.33, 6.35))) == close(3.5 + 1, 4, "fail")
    assert find(results, "10.5.3.1", (29.6, -5.4, 6.36)).status == "fail"
    assert [find(results, "10.5.3.2", (x, -5.4, 5.51), within=0.5).status for x in (26.65, 30.65)] == ["pass", "fail"]


def test_details_that_the_model_lacks_altogether_are_one_review_each():
    assert [find(results_of(bridge), clause).status for clause in ("10.5.3.1", "10.5.4.1")] == ["review", "review"]


def test_spacing_of_stays():
    assert figures(at_stay("10.5.4.1", 25.95, WELDED)) == close(1800, 1500, "pass")
    assert figures(at_stay("10.5.4.1", 29.4, WELDED)) == close(1800, 2400, "fail")
    assert figures(find(results_of(bulwarks), "10.5.4.1", (34.5, 5.4, 6.33))) == close(1800, 3000, "fail")
    assert [at_stay("10.5.4.2", x, WELDED).status for x in (25.2, 28.2, 30.6)] == ["pass", "pass", "fail"]


def test_stays_in_the_bow():
    results = checked(bulwarks(), deck_loads=[], model={"midship_x_m": -1.0})
    assert figures(at_stay("10.5.4.1", 25.95, WELDED, results=results)) == close(1200, 1500, "fail")
    assert at_stay("10.5.5.1", 25.2, WELDED, results=results).required == approx(229 * math.sqrt(1.8))


def test_deck_cargo_and_timber():
    cargo = checked(bulwarks(), deck_loads=[{"z_m": 5.35, "load_t_m2": 1.0}])
    assert at_stay("10.5.5.1", 25.2, SLOTTED, results=cargo).required == approx(229 * math.sqrt(1.8))
    assert not statuses(cargo, "10.5.4.1", "timber")
    timber = checked(bulwarks(), deck_loads=[], superstructures={"timber_on_deck": True})
    assert find(timber, "10.5.4.1", title="timber").status == "review"


@pytest.mark.parametrize(
    ("clause", "title", "x", "y", "expected"),
    [
        ("10.5.5.1", "", 25.2, SLOTTED, (229 * math.sqrt(1.5), 320, "pass")),
        ("10.5.5.1", "", 25.2, WELDED, (0.8 * 229 * math.sqrt(1.5), 320, "pass")),
        ("10.5.5.1", "", 28.2, WELDED, (0.8 * 229 * math.sqrt(2.4), 200, "fail")),
        ("10.5.5.2", "", 25.2, WELDED, (8, 8, "pass")),
        ("10.5.5.2", "", 28.2, WELDED, (8, 6, "fail")),
        ("10.5.5.3", "Flange of", 25.2, WELDED, (90, 75, "pass")),
        ("10.5.5.3", "Flange of", 26.7, WELDED, (60, 50, "fail")),
        ("10.5.5.3", "Flange of", 28.2, WELDED, (90, 100, "fail")),
        ("10.5.5.3", "Flange of", 30.6, WELDED, (60, 0, "fail")),
        ("10.5.5.4", "", 25.2, WELDED, ((320 - 200 * 300 / 990) / 2, 100, "pass")),
        ("10.5.5.4", "", 26.7, WELDED, ((320 - 200 * 300 / 990) / 2, 180, "fail")),
        ("10.5.5.4", "", 29.4, SLOTTED, (150, 100, "pass")),
        ("10.5.5.4", "", 30.6, SLOTTED, (150, 180, "fail")),
        ("10.5.5.5", "", 28.2, SLOTTED, (4.5, 8, "pass")),
        ("10.5.5.5", "", 29.4, SLOTTED, (1.25 * 7, 6, "fail")),
    ],
)
def test_scantlings_of_stays(clause, title, x, y, expected):
    assert figures(at_stay(clause, x, y, title)) == close(*expected)


def test_the_flange_of_a_stay_stops_short_of_the_deck():
    assert [at_stay("10.5.5.3", x, WELDED, "at the deck").status for x in (25.2, 28.2)] == ["pass", "fail"]
