import math
import random
from functools import cache

import pytest
from pydantic import ValidationError

from hullcheck.checks.sea_going.bow import bow_flare, flare_pressure, impact_scantlings, slammed_girders
from hullcheck.checks.sea_going.bow import slamming_pressure as slamming
from tests.checks.bows import NARROW, double_bottom, rising_bottom
from tests.models import checked, find, ship_file, statuses

PU = 464.76  # 300 sqrt(60) (1 - 20 * 2.4 / 60)


def run(structure, draught=2.4, ship=NARROW, bow=None, **tables):
    bow = {"heavy_weather_draught_m": draught} | (bow or {})
    return checked(structure, ship=ship, bow=bow, deck_loads=[], **tables)


@cache
def slammed():
    return run(double_bottom())


def figures(result):
    return result.status, pytest.approx(result.required, rel=0.01), pytest.approx(result.offered, rel=0.01)


def test_bottom_plating():
    required = 0.9 * 0.6 * math.sqrt(PU)
    assert figures(find(slammed(), "6.7.2.1", (49.2, 0.9, 0))) == ("pass", required, 16)
    assert figures(find(slammed(), "6.7.2.1", (49.2, -0.9, 0))) == ("fail", required, 10)
    assert {result.point_m[2] for result in slammed() if result.clause == "6.7.2.1"} == {0}


def test_pressure_falls_to_nothing_at_a_tenth_of_the_length():
    shifted = run(double_bottom(), model={"midship_x_m": 44.4})
    assert find(shifted, "6.7.2.1", (51.6, 0.9, 0)).inputs["pu"] == pytest.approx(PU * 1.2 / 12, rel=0.01)
    assert all(result.point_m[0] > 50.4 for result in shifted if result.clause == "6.7.2.1")


def test_a_long_ship_has_its_own_formulas():
    results = run(double_bottom(), 4.0, {"rule_length_m": 120.0, "breadth_m": 6.0}, model={"midship_x_m": 10.0})
    # u = 20.8 m lies within u1 = 30.68 m; the bottom is 3.62 m broad.
    pu = 4.932 * 558.3 / 4 * 3.616 * (0.56 - 0.096 - 30.68 / 120)
    assert figures(find(results, "6.7.2.1", (49.2, -0.9, 0))) == ("fail", 0.9 * 0.6 * math.sqrt(pu), 10)


def test_a_full_ballast_tank_relieves_the_shell():
    spaces = [{"name": "No. 1", "point_m": [49.0, 0.9, 0.6], "use": "ballast", "air_pipe_z_m": 6.2}]
    results = run(double_bottom(), bow={"full_tanks": ["No. 1", "No. 9"]}, spaces=spaces)
    assert find(results, "6.7.2.1", (49.2, 0.9, 0)).inputs["pu"] == pytest.approx(PU - 14 * 1.155, abs=0.3)
    assert find(results, "6.7.2.1", (49.2, -0.9, 0)).inputs["pu"] == pytest.approx(PU, abs=0.1)
    assert "No. 9" in find(results, "6.7.5").note


def test_without_the_draught_one_result_names_it():
    [only] = [result for result in run(double_bottom(), None) if result.clause.startswith("6.7.")]
    assert (only.status, only.missing_keys) == ("not_checked", ("bow.heavy_weather_draught_m",))
    assert find(run(double_bottom(), 24.0), "6.7.5").status == "not_checked"
    with pytest.raises(ValidationError, match="heavy_weather_draught_m"):
        ship_file(bow={"full_tanks": ["No. 1"]})


@pytest.mark.parametrize(("draught", "midship"), [(3.0, 30.0), (None, 47.0)])
def test_a_deep_bow_and_a_midship_block_are_not_slammed(draught, midship):
    results = run(double_bottom(), draught, model={"midship_x_m": midship})
    assert not [result for result in results if result.clause.startswith("6.7.")]


def test_bottom_longitudinals():
    modulus, web = 0.2 * 2.393**2 * 0.6 * PU, 0.03 * 1.793 * 0.6 * PU
    assert figures(find(slammed(), "6.7.3.1", (49.2, 0.6, 0)))[:2] == ("pass", modulus)
    assert figures(find(slammed(), "6.7.3.1", (49.2, -0.6, 0)))[:2] == ("fail", modulus)
    assert figures(find(slammed(), "6.7.3.2", (49.2, 0.6, 0))) == ("pass", web, 60)
    assert figures(find(slammed(), "6.7.3.2", (49.2, -0.6, 0))) == ("fail", web, 9.6)


def test_connections_to_the_floor():
    assert figures(find(slammed(), "6.7.4.1", (50.4, 0.6, 0))) == ("pass", 30, 2 * 29 * 2.0)
    assert figures(find(slammed(), "6.7.4.1", (50.4, 1.2, 0))) == ("fail", 30, 0)
    assert figures(find(slammed(), "6.7.4.1", (50.4, -0.6, 0))) == ("fail", 30, 2 * 12 * 0.6)


def test_a_model_without_collars_has_one_review_for_its_open_slots():
    found = [result for result in run(double_bottom(collars=False)) if result.clause == "6.7.4.1"]
    assert sorted(result.status for result in found) == ["fail", "fail", "review"]


def test_stiffening_of_floors():
    assert figures(find(slammed(), "6.7.4.2", (50.4, 0.9, 0.575))) == ("pass", 1.26, 1.15)
    assert figures(find(slammed(), "6.7.4.2", (50.4, -0.9, 0.575))) == ("fail", 0.54, 1.15)


def test_floors_in_shear_net_of_a_manhole_at_one_end():
    required = 0.05 * (1 - 10 * 1.793 * 2.393 / 216) * 1.793 * 2.393 * PU
    assert figures(find(slammed(), "6.7.4.3", (50.4, 0.9, 0.36), "floor")) == ("pass", required, 2 * 115 * 1.4)
    harder = run(double_bottom(), 1.2)
    assert figures(find(harder, "6.7.4.3", (50.4, -0.9, 0.36), "floor")) == ("fail", 3 * required, (115 + 35) * 0.6)


def test_the_double_bottom_as_a_whole():
    required, built = 0.025 * 4.786 * 3.6 * PU, 115 * (3 * 1.4 + 0.6)
    assert figures(find(slammed(), "6.7.4.3", title="between bulkheads")) == ("pass", required, built)
    harder = run(double_bottom(), 1.2)
    assert figures(find(harder, "6.7.4.3", title="between bulkheads")) == ("fail", 3 * required, built)


def test_a_single_bottom_with_rise_of_floor():
    results = run(rising_bottom())
    assert figures(find(results, "6.7.2.1", (49.2, 0.9, 0.09))) == ("fail", 11.7, 7.96)
    assert figures(find(results, "6.7.2.2", (49.2, 1.5, 0.15))) == ("review", 11.7, 7.96)
    floor = find(results, "6.7.4.3", (50.4, 0, 0))
    assert (floor.status, floor.required) == ("fail", pytest.approx(0.03 * 3.6 * 2.395 * PU, rel=0.01))
    lighter = run(rising_bottom(), model={"midship_x_m": 42.0})
    assert statuses(lighter, "6.7.2.2") == statuses(lighter, "6.7.4.3") == {"pass"}


def test_more_load_never_lowers_a_requirement():
    draw = random.Random(7).uniform
    for _ in range(300):
        L0, s, span, k, tk = draw(10, 500), draw(0.2, 1.5), draw(0.1, 9), draw(0.3, 1.5), draw(0, 3)
        Tbd, u, alpha, v = draw(0.1, 0.07 * L0), draw(-5, L0), draw(0, 11), draw(0, 40)

        def bottom(Tbd, L0=L0, u=u):
            C1, C2, u1 = slamming.length_factor(L0), slamming.draught_factor(Tbd, L0), slamming.peak_length(0.7, L0)
            long = slamming.long_ship_pressure(C1, C2, Tbd, slamming.counted_breadth(9, Tbd, L0), L0, u, u1)
            return long, slamming.tapered_pressure(slamming.short_ship_pressure(L0, Tbd), L0 / 2 - u, L0)

        c = flare_pressure.height_factor(draw(1, 11), draw(0, 25))
        flare = [flare_pressure.impact_pressure(c, alpha + more, v + more, 0.5, L0) for more in (0, 1)]
        for less, more in (*zip(bottom(Tbd), bottom(0.9 * Tbd), strict=True), flare):
            low, high = (
                [
                    pu,
                    impact_scantlings.plate_thickness(1, impact_scantlings.curvature_factor(s, span), s, pu, k, tk),
                    impact_scantlings.short_ship_thickness(s, pu, k, tk),
                    impact_scantlings.stiffener_modulus(span, s, pu, k),
                    impact_scantlings.stiffener_web_area(span, s, pu, k, 0.2, tk),
                    slammed_girders.required_shear_area(slammed_girders.area_factor(span, s, L0, 9), span, s, pu, k),
                    bow_flare.web_thickness(pu, k, tk),
                    bow_flare.girder_modulus(span, s, pu, k),
                    bow_flare.girder_web_area(span, s, pu, k, 0.5, tk),
                ]
                for pu in (less, more)
            )
            assert all(0 <= one <= other + 1e-9 < math.inf for one, other in zip(low, high, strict=True))
