"""What must hold for all clauses at once, on blocks that were built for no clause in particular."""

import gc
import math
import random
import re
from collections import defaultdict
from functools import cache

import pytest

from hullcheck.checks.books import check_structure
from hullcheck.extractors.recognition import recognise
from sample_models.framing_blocks import build_single_bottom
from sample_models.hull_blocks import build_hopper_and_double_side
from tests.checks.whole_book import MIRROR, SAME, STILL, moved_parts, moved_ship, unmatched, worked_formulas
from tests.models import find, parts_of, ship_file

FAR = (-173.0, 41.0, -19.0)
LOADS = {"deck_load", "moments", "shear", "density", "air_pipe", "speed"}
A_LOAD = r"p|p[uds0-9]|p_\w+|q|[MQPF]|[MQ][sw]|sigma_r|tau_r"
# By block: its builder, L0, B, H, its length, the heights of its loaded decks, and a point in each tank.
BLOCKS = {
    "double bottom": (build_hopper_and_double_side, 110, 12, 7, 7.2, (1.2, 7), ([3.6, 5.4, 3.5], [3.6, -1.8, 0.6])),
    "single bottom": (build_single_bottom, 40, 6, 3.6, 4.8, (3.6,), ([2.1, 0.5, 2],)),
}
PLACES = [("double bottom", 0), ("double bottom", 0.42), ("single bottom", 0.1), ("single bottom", -0.42)]


@pytest.fixture(autouse=True, scope="module")
def without_cycle_collection():
    """As in a real run."""
    gc.disable()
    yield
    gc.enable()


def ship_for(block, place, more=()):
    """The middle of the block lies `place` L0 forward of amidships. The loads named in `more` are raised."""
    _, L0, B, H, length, decks, tanks = BLOCKS[block]
    by = {load: 1.7 if load in more else 1 for load in LOADS}
    tank = {"use": "ballast", "density_t_m3": 1.025 * by["density"], "air_pipe_z_m": H + by["air_pipe"] ** 2}
    return ship_file(
        ship={"rule_length_m": L0, "breadth_m": B, "depth_m": H, "draught_m": 0.7 * H, "speed_kn": 11 * by["speed"]},
        model={"midship_x_m": length / 2 - place * L0},
        deck_loads=[{"z_m": z, "load_t_m2": 2.5 * by["deck_load"]} for z in decks],
        spaces=[tank | {"point_m": point} for point in tanks],
        hull_girder={
            "still_water_hogging_knm": 0.7 * L0**2 * B * by["moments"],
            "still_water_sagging_knm": 0.5 * L0**2 * B * by["moments"],
            "still_water_shear_kn": 3 * L0 * B * by["shear"],
        },
        bow={"heavy_weather_draught_m": 0.025 * L0},
        welds=[{"name": "*", "kind": "continuous", "throat_mm": 3.5}],
    )


@cache
def structure_of(block, signs=SAME, offset=STILL):
    """Every second knee, and every third longitudinal, is left out to port."""
    parts = parts_of(BLOCKS[block][0]().items)
    to_port = [part for part in parts if part.mesh.vertices[:, 1].min() > 0]
    knees, bars = ([part.id for part in to_port if part.name.startswith(name)] for name in ("Knee", "Longitudinal"))
    kept = [part for part in parts if part.id not in (*knees[::2], *bars[::3])]
    assert len(kept) < len(parts)
    return recognise(moved_parts(kept, signs, offset), moved_ship(ship_for(block, 0), signs, offset)).structure


@cache
def run(block, place, more=(), signs=SAME, offset=STILL):
    return check_structure(structure_of(block, signs, offset), moved_ship(ship_for(block, place, more), signs, offset))


def in_words(results):
    return sorted(
        {(each.clause, each.title, each.status, each.point_m, each.required, each.offered) for each in results}
    )


@pytest.mark.parametrize(("block", "place"), PLACES)
def test_neither_the_side_nor_the_origin_matters(block, place):
    here, there = run(block, place).results, run(block, place, (), MIRROR, FAR).results
    assert len({result.clause for result in here}) > 15
    assert list(map(in_words, unmatched(here, there))) == [[], []]


def test_the_webs_of_both_hopper_tanks_are_floors():
    plates = structure_of("double bottom").plates
    assert [plate.role for plate in plates if plate.parts[0].startswith("Hopper web")] == ["floor"] * 4


@pytest.mark.parametrize(
    ("place", "lost"),
    [((2.4, 5.4, 3.45), 170 + 2 * (200**2 - 150**2) ** 0.5), ((1.2, 5.4, 2.4), 400)],
    ids=["upright web", "stringer"],
)
def test_a_web_in_a_double_side_is_as_deep_as_the_side_is_wide(place, lost):
    """In the upright web, a slot 170 mm deep begins 150 mm into the round end of the hole."""
    cut_outs = find(run(*PLACES[0]).results, "3.5.1.1", at=place)
    assert (cut_outs.required, cut_outs.offered) == pytest.approx((0.4 * 1200, lost), abs=5)


def test_the_web_of_a_wing_tank_ends_at_the_stringer_under_it():
    cut_outs = find(run(*PLACES[0]).results, "3.5.1.1", at=(2.4, 5.0, 6.2))
    assert cut_outs.required == pytest.approx(0.4 * (7000 - 5205), abs=5)


@pytest.mark.parametrize(("block", "place"), PLACES)
def test_every_result_is_finite_and_can_be_read(block, place):
    found = run(block, place)
    for row in (*found.results, *found.information):
        assert all(math.isfinite(number) for step in row.working for number in (step.value, *step.arguments)), row
    for result in found.results:
        if result.required is None:
            assert result.note or result.status == "pass", result
        else:
            assert all(0 <= figure < 1e12 for figure in (result.required, result.offered, result.utilisation)), result


def worst_by_parts(results):
    """A result that speaks for several panels may move from one to another, so the parts are compared.

    A panel that buckles under one stress alone is not reported again under two.
    """
    found = defaultdict(list)
    for result in results:
        check = ("13.4.3", "") if result.clause.startswith("13.4.3.") else (result.clause, result.title)
        found[*check, result.part_ids].append(result)
    return found


@pytest.mark.parametrize(
    ("block", "place", "load"),
    [
        *((*PLACES[0], load) for load in ("shear", "density")),
        (*PLACES[1], "speed"),
        *((*PLACES[2], load) for load in ("deck_load", "moments", "air_pipe")),
    ],
)
def test_more_load_never_helps(block, place, load):
    before, after = (worst_by_parts(run(block, place, more).results) for more in ((), (load,)))
    eased = []
    for key in before.keys() & after.keys():
        old, new = ([result.utilisation or 0 for result in results[key]] for results in (before, after))
        is_cured = any(r.status == "fail" for r in before[key]) and all(r.status == "pass" for r in after[key])
        if is_cured or max(new) < min(max(old), 1 if key[0] == "13.4.3" else math.inf) - 1e-3:
            eased.append((*key[:2], max(old), max(new)))
    assert sorted(eased) == []
    failed, checked = ({key for key in r if any(each.status == "fail" for each in r[key])} for r in (before, after))
    assert {part for key in failed for part in key[2]} <= {part for key in checked for part in key[2]}


def faults_over_a_range(function, arguments, chance):
    """Loads go from a fifth to five times what they were. Sizes depend on each other, and so vary less."""
    quantity = function(*arguments).quantity
    loads = [index for index, name in enumerate(quantity.arguments) if re.fullmatch(A_LOAD, name)]
    varied = [
        each * (5 ** chance.uniform(-1, 1) if index in loads else chance.uniform(0.8, 1.25))
        for index, each in enumerate(arguments)
    ]
    if not math.isfinite(value := function(*varied)):
        yield function.__name__, "is not finite"
    for index in loads if quantity.meaning.startswith(("required", "least")) else ():
        if function(*varied[:index], 1.5 * varied[index], *varied[index + 1 :]) < value - 1e-9:
            yield function.__name__, f"falls with {quantity.arguments[index]}"


def test_formulas_are_finite_and_requirements_grow_with_their_loads():
    chance, formulas = random.Random(4), worked_formulas(run(*each) for each in PLACES)
    assert len(formulas) > 100
    faults = {
        fault
        for function in sorted(formulas, key=lambda each: (each.__module__, each.__name__))
        for arguments in chance.choices(sorted(formulas[function]), k=40)
        for fault in faults_over_a_range(function, arguments, chance)
    }
    assert faults == set()
