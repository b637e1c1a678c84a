import pytest
from pytest import approx

from sample_models.sections import Section
from sample_models.shapes import box, extruded, polygon, rounded
from tests.extractors.test_recognition import elliptical_corners, ring
from tests.models import checked, deck_bay, ellipse, find, hold, hold_items, run, statuses, with_cuts

pytestmark = pytest.mark.areas("openings", "decks", "hull_girder")


def deck_with(*contours, more=(), **options):
    cuts = [extruded(contour, "z", 0, 9000) for contour in contours]
    return run([*deck_bay(cuts=cuts, **options), *more], deck_loads=[])


def beam_with(*contours, more=()):
    """The deep beam is 560 x 10, from y = 0 to 1800, with its middle at z = 5070."""
    solids = deck_bay(lines=())
    solids[5] = solids[5].cut_by(*(extruded(contour, "x", 30_000, 31_000) for contour in contours))
    return run([*solids, *more], deck_loads=[])


@pytest.mark.parametrize(
    ("y", "height", "status"), [(900, 220, "pass"), (900, 300, "review"), (900, 350, "fail"), (300, 300, "fail")]
)
def test_height_of_a_cut_out(y, height, status):
    result = find(beam_with(rounded(y, 5070, 360, height, 100)), "3.5.1.1")
    assert (result.required, result.offered, result.status) == (224, height, status)
    assert result.utilisation == approx(height / 224, abs=1e-3)


@pytest.mark.parametrize(("z", "status"), [(575, "pass"), (350, "fail")])
def test_distance_from_a_hole_to_a_slot(z, status):
    hole = extruded(rounded(2400, z, 100, 100, 50), "x", 26_300, 26_500)
    result = find(run(with_cuts(hold_items(), "Floor", (26_400, 2400, 575), hole)), "3.5.1.2", (26.4, 2.4, z / 1000))
    assert (result.required, result.offered, result.status) == (180, approx(z - 250, abs=1), status)


@pytest.mark.parametrize(("y", "status"), [(1000, "pass"), (700, "fail")])
def test_distance_from_a_hole_to_a_bracket_toe(y, status):
    bracket = extruded(polygon((5, 4790), (305, 4790), (305, 4770), (25, 4490), (5, 4490)), "x", 30_395, 30_405)
    result = find(beam_with(rounded(y, 5070, 200, 200, 100), more=[bracket]), "3.5.1.3")
    assert (result.required, result.offered, result.status) == (560, approx(y - 405, abs=1), status)


@pytest.mark.parametrize(
    ("contour", "statuses_expected"),
    [
        (ellipse(60, 30_000, 40, 100), ("pass", "pass", "pass")),
        (rounded(60, 30_000, 60, 160, 30), ("fail", "fail", "review")),
        (rounded(60, 30_000, 40, 100, 5), ("pass", "pass", "fail")),
    ],
)
def test_a_drain_hole_in_a_bottom_longitudinal(contour, statuses_expected):
    items = with_cuts(hold_items(), "Bottom longitudinal", (30_000, 600, 50), extruded(contour, "y", 500, 700))
    results = run(items)
    height, length = find(results, "3.5.1.4", title="Height"), find(results, "3.5.1.4", title="Length")
    assert (height.required, length.required) == (approx(45, abs=0.5), 150)
    assert (height.status, length.status, find(results, "3.5.1.8").status) == statuses_expected


@pytest.mark.parametrize(("radius", "status"), [(20, "pass"), (15, "fail"), (0, "fail")])
def test_corner_radius_of_any_opening(radius, status):
    result = find(beam_with(rounded(900, 5070, 300, 200, radius)), "3.5.1.5")
    assert (result.required, result.status) == (20, status)


@pytest.mark.parametrize(("z", "status"), [(4500, "pass"), (5050, "fail")])
def test_a_hole_in_the_side_keeps_clear_of_the_deck(z, status):
    hole = extruded(rounded(z, 30_000, 200, 200, 100), "y", 5300, 5500)
    name = "Sheer strake"
    result = find(
        run(with_cuts(hold_items(), name, (30_000, 5405, 5050), hole.moved((0, 0, 100 * (z == 4500))))), "3.5.1.6"
    )
    assert (result.required, result.status) == (400, status)


@pytest.mark.parametrize(("second", "status"), [(1500, "pass"), (900, "fail")])
def test_holes_side_by_side(second, status):
    results = deck_with(*(rounded(29_200, y, 200, 200, 100) for y in (300, second)))
    result = find(results, "3.5.1.7", (29.2, 0.3, 5.355))
    assert (result.required, result.offered, result.status) == (800, approx(second - 500), status)


@pytest.mark.parametrize(("height", "status"), [(110, "pass"), (90, "fail")])
def test_a_round_opening_needs_a_ring(height, status):
    result = find(deck_with(rounded(29_200, 900, 400, 400, 200), more=[ring(420, (5360, 5360 + height))]), "3.5.2.2")
    assert (result.required, result.offered, result.status) == (10, approx(height / 10, abs=0.05), status)


def test_openings_that_need_no_ring():
    small, slender = rounded(29_200, 900, 320, 320, 160), ellipse(31_600, 900, 1100, 520)
    assert not [result for result in deck_with(small, slender) if result.clause.startswith("3.5.2")]
    assert not statuses(deck_with(rounded(51_200, 900, 400, 400, 200), x=(50_000, 54_800)), "3.5.2.2")


@pytest.mark.parametrize(("ringed", "status"), [(True, "pass"), (False, "fail")])
def test_a_stubby_elliptical_opening(ringed, status):
    hole = ellipse(29_200, 900, 800, 520)
    collar = extruded(ellipse(29_200, 900, 824, 544), "z", 5360, 5480).cut_by(extruded(hole, "z", 0, 9000))
    result = find(deck_with(hole, more=[collar] * ringed), "3.5.2.3")
    assert (result.required, result.status) == (approx(13), status)


@pytest.mark.parametrize(
    ("contour", "required", "status"),
    [
        (rounded(29_200, 900, 800, 500, 100), 100, "pass"),
        (rounded(29_200, 900, 800, 500, 90), 100, "fail"),
        (rounded(29_200, 900, 800, 300, 70), 80, "review"),
        (elliptical_corners(900, 500, 200, 80), 75, "pass"),
        (elliptical_corners(900, 500, 200, 60), 75, "fail"),
    ],
)
def test_corners_of_a_rectangular_opening(contour, required, status):
    results = deck_with(contour)
    result = find(results, "3.5.2.4", title="Corners")
    assert (result.required, result.status) == (approx(required), status)
    assert find(results, "3.5.2.4", title="Edge").status == "fail"


def test_a_rectangular_opening_framed_by_four_flats():
    frame = [box((28_888, 29_512), (y - 6, y + 6), (5360, 5460)) for y in (694, 1106)]
    frame += [box((x - 6, x + 6), (700, 1100), (5360, 5460)) for x in (28_894, 29_506)]
    result = find(deck_with(rounded(29_200, 900, 600, 400, 80), more=frame), "3.5.2.4", title="Edge")
    assert (result.required, result.offered, result.status) == (10, approx(12, abs=0.1), "pass")


def test_an_oval_manhole_is_left_for_review():
    assert find(deck_with(rounded(29_200, 900, 600, 400, 200)), "3.5.2.4").status == "review"


@pytest.mark.parametrize(
    ("radius", "strip", "required", "status"),
    [
        (600, None, 562.5, "pass"),
        (500, None, 562.5, "not_checked"),
        (250, None, 562.5, "fail"),
        (500, 3.0, 450, "pass"),
        (250, 0.5, 427.5, "fail"),  # The model shows 2.4 m of deck, whatever the ship file says.
    ],
)
def test_hatch_corner_amidships(radius, strip, required, status):
    result = find(checked(hold(hatch_radius=radius), hatches={"cross_deck_length_m": strip}), "8.5.2.1")
    assert (result.required, result.status) == (approx(required, abs=0.5), status)


@pytest.mark.parametrize(("radius", "status"), [(500, "pass"), (250, "fail")])
def test_hatch_corner_towards_the_ends(radius, status):
    result = find(checked(hold(hatch_radius=radius), model={"midship_x_m": 7}), "8.5.2.2")
    assert (result.required, result.status) == (approx(281.25), status)


def wide_deck(hatch, z=5350):
    return deck_bay(Section("flat", 200, 12), z, width=5000, lines=(600,), cuts=[extruded(hatch, "z", 0, 9000)])


@pytest.mark.parametrize(("radius", "status"), [(150, "pass"), (100, "fail")])
def test_hatch_corner_in_a_low_deck(radius, status):
    assert (
        find(
            run(
                wide_deck(rounded(29_200, 3000, 1800, 2000, radius), z=3000),
                deck_loads=[],
                model={"below_upper_deck": True},
            ),
            "8.5.2.3",
        ).status
        == status
    )


@pytest.mark.parametrize(("breadth", "status"), [(560, "pass"), (300, "fail")])
def test_an_elliptical_hatch_corner(breadth, status):
    hatch = tuple((u + 1200, v + 2000, bulge) for u, v, bulge in elliptical_corners(3600, 2000, 2 * breadth, breadth))
    result = find(run(wide_deck(hatch), deck_loads=[]), "8.5.2.1")
    assert (result.required, result.status) == (approx(0.025 * 2.5 * (10 - 2) * 1000), status)


def test_a_wide_hatch_is_left_to_prs():
    results = checked(hold(hatch_spacings=6, deck_openings=()))
    assert statuses(results, "8.5.1.1") == statuses(results, "5.1.4") == {"review"}
