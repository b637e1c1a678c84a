import math
from functools import cache

import pytest

from sample_models.block import across
from sample_models.shapes import QUARTER_TURN, Item, Prism, box, extruded, placed, polygon, rectangle, to_side
from tests.checks import bottom_models
from tests.models import find, statuses

X, SLANT = (0, 4800), math.sqrt(0.5)
ROOT = 2000 + 510 * SLANT, 500 - 510 * SLANT


def built(solids):
    return bottom_models.built(solids, ship={"breadth_m": 5.0})


def results(structure, **ship):
    return bottom_models.results(structure, ship={"breadth_m": 5.0} | ship)


def round_bilge(gap=0):
    """The garboards stop `gap` short of the centreline."""
    bilge = (2000, -10, QUARTER_TURN), (2510, 500, 0), (2500, 500, -QUARTER_TURN), (2000, 0, 0)
    web = (-2500, 500, QUARTER_TURN), (-2000, 0, 0), (2000, 0, QUARTER_TURN), (2500, 500, 0)
    solids = [box(X, (-2000, 2000), (-10, 0))] if not gap else []
    for side in (1, -1):
        solids += [box(X, (side * gap, side * 2000), (-10, 0))] if gap else []
        solids += [extruded(to_side(bilge, side), "x", *X), box(X, (side * 2500, side * 2510), (500, 3600))]
    for x in (600, 2400, 4200):
        solids += [across(x, 8, web), box((x - 50, x + 50), (-2500, 2500), (500, 510))]
    return solids


def bilge_keel(side, x, snipes=(600, 600), ground=None, height=250):
    foot, length = 10 * bool(ground), x[1] - x[0]
    top = [(length, foot + 20)] * bool(snipes[1]) + [(length - snipes[1], height), (snipes[0], height)]
    contour = polygon((0, foot), (length, foot), *top, *[(0, foot + 20)] * bool(snipes[0]))
    out, aside = (0, side * SLANT, -SLANT), (0, SLANT, side * SLANT)
    origin = x[0], side * ROOT[0] - 5 * aside[1], ROOT[1] - 5 * aside[2]
    bar = to_side(placed(rectangle(-50, 50, 0, 10), ROOT, (SLANT, SLANT), (SLANT, -SLANT)), side)
    keel = Item("Bilge keel", Prism(contour, 10, origin, ((1, 0, 0), out, aside)))
    return [keel, *([Item("Ground bar", extruded(bar, "x", *ground))] if ground else [])]


@cache
def detailed():
    return built(
        [
            *round_bilge(gap=18),
            Item("Bar keel", box(X, (-18, 18), (-320, 0))),
            Item("Keelson", box(X, (-5, 5), (0, 700))),
            box(X, (-60, 60), (700, 712)),
            *bilge_keel(1, (750, 4050), ground=(600, 4200), height=400),
            *bilge_keel(-1, (600, 3600), snipes=(600, 0), ground=(600, 2600)),
        ]
    )


@cache
def bare():
    strip = Item("Bar keel", box(X, (-8, 8), (-110, -10)))
    return built([*round_bilge(), strip, *(s for side in (1, -1) for s in bilge_keel(side, (0, 4200), (0, 0)))])


@pytest.mark.parametrize("model", [detailed, bare])
def test_keels_are_neither_lost_nor_taken_for_other_members(model):
    structure = model()
    assert sorted(keel.kind for keel in structure.keels) == ["bar", "bilge", "bilge"]
    assert not structure.unrecognised
    others = (*structure.plates, *structure.stiffeners, *structure.girders, *structure.brackets)
    assert not {name for member in others for name in member.parts} & {"Bar keel", "Bilge keel", "Ground bar"}


def test_a_bilge_keel_divides_no_panel():
    def sizes(structure):
        return sorted((round(p.short_m, 2), round(p.long_m, 2)) for p in structure.panels)

    assert sizes(built([*round_bilge(), *bilge_keel(1, X)])) == sizes(built(round_bilge()))


def test_bar_keel():
    sound, longer = results(detailed()), results(detailed(), rule_length_m=50.0)
    for found, status, height, thickness in (sound, "pass", 300, 34), (longer, "fail", 350, 40):
        high, thick = (find(found, "6.5.5", title=title) for title in ("Height", "Thickness"))
        assert (high.status, high.required, high.offered) == (status, height, 320)
        assert (thick.status, thick.required, thick.offered) == (status, thickness, 36)
    assert find(sound, "6.5.3.5").offered == 10


def test_a_strip_under_a_plate_keel_is_left_for_review():
    assert statuses(results(bare()), "6.5.5") == {"review"}


def test_bilge_keel():
    found = results(detailed())

    def status(title, x, side):
        return find(found, "6.6.3", (x, side * ROOT[0] / 1000, ROOT[1] / 1000), title, within=0.6).status

    assert (status("Ground", 2.4, 1), status("Ground", 2.1, -1)) == ("pass", "fail")
    for title in ("Tapered", "stiffener"):
        ends = status(title, 0.75, 1), status(title, 4.05, 1), status(title, 0.6, -1), status(title, 3.6, -1)
        assert ends == ("pass", "pass", "pass", "fail")


def test_details_that_the_model_lacks_altogether_are_one_review_each():
    found = results(bare())
    assert find(found, "6.6.3", title="Ground").status == find(found, "6.6.3", title="Tapered").status == "review"
    assert [round(r.point_m[0], 1) for r in found if "ends on a stiffener" in r.title] == [4.2, 4.2]
