"""The sample hold has web frames of 500 x 9 + 180 x 14 every 2.4 m, and pillars of 168 mm at the hatch corners."""

import math
import random
from dataclasses import replace

import pytest

from hullcheck.checks.fit import arrange
from hullcheck.checks.sea_going.girders import girder_proportions
from hullcheck.checks.sea_going.girders import girder_strength as girders
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.pillars import pillar_strength as pillars
from hullcheck.checks.verdicts import Ledger
from hullcheck.structure.members import Opening, WebCut
from tests.models import find, hold, ship_file, statuses

pytestmark = pytest.mark.areas("girders", "pillars", "buckling")

FRAME, BEAM, HATCH_SIDE = (28.8, 5.4, 3.255), (28.8, 4.2, 5.35), (30, 3, 5.35)
PILLAR = (26.4, 3, 2.9)


def hull_of(structure, **tables):
    return Hull(arrange(structure, ship_file(**tables)))


def checked(structure, **tables):
    hull = hull_of(structure, **tables)
    ledger = Ledger("", hull.arrangement.part_names)
    for topic in (girder_proportions, girders, pillars):
        topic.check(hull, ledger)
    return ledger.results


def girder_at(point):
    return min(hold().girders, key=lambda girder: math.dist(girder.midpoint_m, point))


def with_tee(point, hw, ts, bm, tm, **profile_changes):
    web, flange = hw * ts, bm * tm
    centroid = (web * hw / 2 + flange * (hw + tm / 2)) / (web + flange)
    inertia = ts * hw**3 / 12 + web * (hw / 2 - centroid) ** 2 + flange * (hw + tm / 2 - centroid) ** 2
    old, sizes = girder_at(point), {"web_thickness_mm": ts, "flange_width_mm": bm, "flange_thickness_mm": tm}
    profile = replace(old.profile, height_mm=hw + tm, reach_mm=hw + tm, **sizes, **profile_changes)
    profile = replace(profile, area_cm2=(web + flange) / 100, centroid_mm=centroid, inertia_cm4=inertia / 1e4)
    new = replace(old, web_height_mm=hw, profile=profile, **sizes)
    return replace(hold(), girders=tuple(new if each is old else each for each in hold().girders))


def with_pillars(**changes):
    return replace(hold(), pillars=tuple(replace(pillar, **changes) for pillar in hold().pillars))


def deck_cargo(load, z=5.35):
    return [{"z_m": 1.15, "load_t_m2": 3.5}, {"z_m": z, "load_t_m2": load}]


@pytest.mark.parametrize(
    ("tee", "clause", "title", "required", "offered"),
    [
        ((500, 9, 290, 10), "3.6.2.1", "", 130.5, 140.5),
        ((500, 9, 180, 28), "3.6.2.2", "", 27, 28),
        ((500, 8, 180, 14), "3.6.3.1", "", 464.5, 500),
        ((500, 9, 60, 10), "8.3.3.4", "area", 6.429, 6),
        ((500, 9, 240, 7), "8.3.3.4", "thickness", 8, 7),
        ((500, 9, 400, 27), "3.2.2.1", "", 108, None),
    ],
)
def test_proportions(tee, clause, title, required, offered):
    sound, result = (find(checked(each), clause, BEAM, title) for each in (hold(), with_tee(BEAM, *tee)))
    assert (sound.status, result.status) == ("pass", "fail")
    assert result.required == pytest.approx(required, rel=1e-3)
    assert offered is None or result.offered == pytest.approx(offered)


def test_web_frame():
    results = checked(hold())
    modulus, web = find(results, "13.6.2.1", FRAME), find(results, "13.6.3.1", FRAME)
    p = modulus.inputs["p"]
    assert 10 * (4.0 - 3.255) < p < 40
    assert modulus.required == pytest.approx(1000 * 4.2**2 * 2.4 * p / 1600, rel=2e-3)
    assert web.required == pytest.approx(0.08 * 4.2 * 2.4 * p, rel=2e-3)
    # Six stiffeners and lz / b = 1.05 give K = 0.392. The section is summed about the plating's face, in cm.
    t = modulus.inputs["tp"] / 10
    pieces = [(0.392 * 240 * t, -t / 2, t), (45, 25, 50), (25.2, 50.7, 1.4)]
    axis = sum(a * z for a, z, _ in pieces) / sum(a for a, _, _ in pieces)
    inertia = sum(a * ((z - axis) ** 2 + h**2 / 12) for a, z, h in pieces)
    assert modulus.offered == pytest.approx(inertia / (51.4 - axis), rel=2e-3)
    assert (modulus.status, web.status, web.offered) == ("pass", "pass", 45)
    weak = checked(with_tee(FRAME, 250, 8, 100, 10))
    assert [find(weak, clause, FRAME).status for clause in ("13.6.2.1", "13.6.3.1")] == ["fail", "fail"]


def hole(z, height, y=5.15):
    cut = WebCut(
        web_depth_mm=500,
        height_mm=height,
        along_mm=200,
        total_height_mm=height,
        slot_distance_mm=None,
        slot_stiffener_height_mm=None,
        bracket_toe_distance_mm=None,
    )
    any_opening: Opening = hold().openings[0]
    return replace(any_opening, kind="hole", centroid_m=(28.8, y, z), hosts=(girder_at(FRAME).id,), web=cut)


@pytest.mark.parametrize(
    ("holes", "clause", "offered", "status"),
    [
        ([(1.35, 300)], "13.6.3.1", 18, "fail"),
        ([(3.25, 300)], "13.6.3.2", 18, "pass"),
        ([(1.6, 300)], "13.6.3.2", 18, "review"),
        ([(3.25, 400)], "13.6.3.2", 9, "fail"),
        ([(3.1, 200, 5.28), (3.4, 200, 5.02)], "13.6.3.2", 9, "fail"),
        ([(3.1, 200), (3.4, 200)], "13.6.3.2", 27, "pass"),
    ],
)
def test_web_is_net_of_openings(holes, clause, offered, status):
    result = find(checked(replace(hold(), openings=tuple(hole(*each) for each in holes))), clause, FRAME)
    assert (result.offered, result.status) == (pytest.approx(offered), status)


def test_a_hatch_side_girder_takes_the_load_of_the_beams_that_it_carries():
    results = checked(hold())
    modulus, web = (find(results, clause, HATCH_SIDE) for clause in ("13.6.2.1", "13.6.3.1"))
    # Half of the hatch, 6 m wide, and half of the side deck, 2.4 m wide.
    p, sigma = modulus.inputs["p"], modulus.inputs["sigma"]
    assert modulus.required == pytest.approx(1000 * 7.2**2 * 4.2 * p / (10 * sigma), rel=2e-3)
    assert web.required == pytest.approx(0.07 * 7.2 * 4.2 * p, rel=2e-3)
    assert (modulus.status, web.status, list(girders.left_out(hull_of(hold())))) == ("pass", "pass", [])
    assert find(checked(hold(), deck_loads=deck_cargo(4)), "13.6.2.1", HATCH_SIDE).status == "review"


def with_pillar_on_hatch_side():
    post = replace(hold().pillars[0], id="post", midpoint_m=(30, 3, 6.35), ends_m=((30, 3, 5.36), (30, 3, 7.35)))
    return replace(hold(), pillars=(*hold().pillars, post))


def without_hatch_side():
    """Nor is there a hatch, which would make cantilevers of the beams."""
    others = tuple(each for each in hold().girders if each is not girder_at(HATCH_SIDE))
    return replace(hold(), girders=others, openings=(), hull_sections=())


@pytest.mark.parametrize(
    ("model", "point", "count", "reason"),
    [
        (with_pillar_on_hatch_side, HATCH_SIDE, 1, "carrying other girders or pillars"),
        (lambda: with_tee(BEAM, 900, 16, 300, 25), HATCH_SIDE, 1, "carrying other girders or pillars"),
        (without_hatch_side, BEAM, 2, "without a firm support"),
    ],
)
def test_a_span_that_is_no_simple_beam_is_left_for_review(model, point, count, reason):
    result = find(checked(model()), "13.6.2.1", point)
    assert (result.element, result.status, result.required) == (girder_at(point).id, "review", None)
    assert reason in result.note
    assert f"{count} {reason}" in next(girders.left_out(hull_of(model())))


def test_cargo_on_the_hatch_covers_alone_reaches_girders_and_pillars():
    on_covers = {"z_m": 5.35, "load_t_m2": 4, "x_m": [26.6, 33.4], "y_m": [-2.8, 2.8]}
    bare, laden = checked(hold()), checked(hold(), deck_loads=[deck_cargo(0)[0], on_covers])
    assert find(laden, "13.6.2.1", HATCH_SIDE).inputs["p"] > 4 * 9.81
    pillar = find(laden, "13.7.3.1", PILLAR)
    assert pillar.inputs["P"] > 6.8 * 5.6 * 4 * 9.81 / 4
    assert pillar.status == "fail"
    assert find(laden, "13.6.2.1", BEAM).required == find(bare, "13.6.2.1", BEAM).required


def test_unknown_thickness_is_not_checked():
    structure, girder = with_tee(BEAM, 500, 9, 180, 14, thickness_known=False), girder_at(BEAM)
    assert {each.status for each in checked(structure) if each.element == girder.id} == {"not_checked"}
    results = checked(with_pillars(thickness_known=False))
    assert statuses(results, "8.7.2.2") == statuses(results, "13.7.3.1") == {"not_checked"}


def test_pillar_walls():
    assert hold().pillars[0].depth_mm == pytest.approx(168, abs=2)
    sound = find(checked(hold()), "8.7.2.2", PILLAR)
    assert (sound.required, sound.status) == (pytest.approx(6.86, abs=0.01), "pass")
    assert statuses(checked(with_pillars(wall_thickness_mm=6, area_cm2=30.54)), "8.7.2.2") == {"fail"}
    for thickness, status in ((7, "fail"), (8, "pass")):
        rolled = with_pillars(shape="open", depth_mm=400, wall_thickness_mm=thickness)
        assert statuses(checked(rolled), "8.7.2.3") == {status}


def test_pillar_buckling():
    # A tube of 168 x 12, 3.475 m long: i = 5.532 cm, Euler stress 522.0 MPa, k1 = 0.6 / 1.628.
    tube = with_pillars(area_cm2=58.81, least_inertia_cm4=1799.6, length_m=3.475)
    results = checked(tube)
    result = find(results, "13.7.3.1", PILLAR)
    assert (result.offered, result.status) == (pytest.approx(208.55, rel=1e-3), "pass")
    assert result.required == pytest.approx(10 * result.inputs["P"] / (58.81 * 0.3685), rel=1e-3)
    # Half of 9.6 m of girder at a breadth of 4.2 m, of the end beam (6 x 4.8) and of the web beam (2.4 x 2.4).
    area = (9.6 * 4.2 + 6 * 4.8 + 2.4 * 2.4) / 2
    on_deck = [r.inputs["p"] for r in results if r.clause == "13.6.2.1" and r.point_m[2] > 5]
    assert min(on_deck) < result.inputs["P"] / area < max(on_deck)
    assert statuses(checked(tube, deck_loads=deck_cargo(4)), "13.7.3.1") == {"fail"}
    assert statuses(checked(replace(tube, girders=(), openings=(), hull_sections=())), "13.7.3.1") == {"not_checked"}


@pytest.mark.parametrize("role", ["wall", "transverse_bulkhead"])
def test_a_pillar_under_a_wall_is_left_for_review(role):
    stout = with_pillars(area_cm2=100, least_inertia_cm4=9000)
    wall = replace(stout.plates[0], id="wall", plating="wall", role=role, normal=(1, 0, 0), centroid_m=(25.2, 0, 6.5))
    wall = replace(wall, bounds_m=((25.195, -3, 5.36), (25.205, 3, 7.6)))
    results = checked(replace(stout, plates=(*stout.plates, wall)))
    assert [find(results, "13.7.3.1", (x, 3, 2.9)).status for x in (26.4, 33.6)] == ["review", "pass"]


def with_second_deck(rise=2.5):
    """A copy of the deck on short pillars, in line with those below."""

    def up(*points):
        return tuple((x, y, z + rise) for x, y, z in points)

    def copy(row, **changes):
        return replace(row, id=row.id + "'", **changes)

    old = hold()
    decks = {plate.id: plate for plate in old.plates if plate.role == "deck"}
    plates = [copy(p, plating="top", centroid_m=up(p.centroid_m)[0], bounds_m=up(*p.bounds_m)) for p in decks.values()]
    sides = [copy(p, bounds_m=up(*p.bounds_m)) for p in old.plates if p.role in ("side", "transverse_bulkhead")]
    panels = [
        copy(
            p,
            centroid_m=up(p.centroid_m)[0],
            bounds_m=up(*p.bounds_m),
            pieces=(replace(first, plate=first.plate + "'"),),
        )
        for p in old.panels
        if (first := p.pieces[0]).plate in decks
    ]
    beams = [
        copy(g, plate=g.plate + "'", midpoint_m=up(g.midpoint_m)[0], ends_m=up(*g.ends_m))
        for g in old.girders
        if g.role == "deck"
    ]
    posts = [
        copy(p, midpoint_m=(x, y, 6.25), ends_m=((x, y, 5.36), (x, y, z + rise)), length_m=1.8)
        for p in old.pillars
        for x, y, z in p.ends_m[1:]
    ]
    return replace(
        old,
        plates=(*old.plates, *plates, *sides),
        panels=(*old.panels, *panels),
        girders=(*old.girders, *beams),
        pillars=(*old.pillars, *posts),
    )


def test_load_is_carried_down_from_the_deck_above():
    both = with_second_deck()
    results, alone = checked(both), checked(replace(both, pillars=hold().pillars))
    upper, lower = (find(results, "13.7.3.1", at).inputs["P"] for at in ((26.4, 3, 6.25), PILLAR))
    assert upper > 50
    assert lower == pytest.approx(find(alone, "13.7.3.1", PILLAR).inputs["P"] + upper)


def test_more_load_never_lowers_a_requirement_and_port_equals_starboard():
    generator, before = random.Random(4), {}
    for load in sorted(generator.uniform(0, 12) for _ in range(4)):
        results = checked(hold(), deck_loads=deck_cargo(load))
        now = {(r.title, *(round(at, 2) for at in r.point_m)): r.required for r in results if r.required is not None}
        for (title, x, y, z), required in now.items():
            assert math.isfinite(required)
            assert required >= before.get((title, x, y, z), 0)
            assert required == pytest.approx(now[title, x, -y, z], rel=1e-3)
        before = now
