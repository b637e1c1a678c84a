from functools import cache

import pytest

from hullcheck.checks.books import check_structure
from sample_models.shapes import box, extruded, polygon, rounded
from tests.models import checked, find, recognised, ship_file, statuses

Z, X = 5350, (27_005, 32_995)


def walls():
    return [
        *(box((x - 5, x + 5), (-2995, 2995), (Z - 2000, Z)) for x in (27_000, 33_000)),
        *(box((26_995, 33_005), (y - 5, y + 5), (Z - 2000, Z)) for y in (-3000, 3000)),
    ]


def strake(y0, y1, thickness=10):
    return box((26_995, 33_005), (y0, y1), (Z, Z + thickness))


def flat(y, *cuts):
    return box(X, (y - 5, y + 5), (Z - 200, Z)).cut_by(*cuts)


@cache
def seamed_deck():
    def piece(*corners):
        return extruded(polygon(*corners), "z", Z, Z + 10)

    solids = [
        strake(-3005, -2200),
        strake(-2200, -1500),
        strake(-1500, -1350),
        strake(-1350, 1000, 15),
        piece((26_995, 1000), (29_000, 1000), (31_005, 3005), (26_995, 3005)),
        piece((29_000, 1000), (33_005, 1000), (33_005, 3005), (31_005, 3005)),
        flat(940),
        flat(-2200),
        box(X, (-1265, -1255), (Z - 2000, Z)),
    ]
    return recognised([*solids, *walls()], ship_file())


def test_seams_keep_apart():
    results = checked(seamed_deck())
    narrow = find(results, "3.3.1", (30, -1.42, 5.355), "between parallel")
    assert (narrow.status, narrow.required, narrow.offered) == ("fail", 200, pytest.approx(150, abs=0.1))
    assert statuses(results, "3.3.1", "between parallel") == {"pass", "fail"}
    sharp = [r for r in results if r.title == "Angle between seams"]
    assert sorted((r.offered, r.status) for r in sharp) == [(45, "fail"), (135, "pass")]


def test_seams_keep_clear_of_members():
    results = checked(seamed_deck())
    at_flat = find(results, "3.3.1", (31, 1, 5.355), "parallel member")
    assert (at_flat.status, at_flat.required, at_flat.offered) == ("fail", 75, pytest.approx(60, abs=0.1))
    at_bulkhead = find(results, "3.3.1", (30, -1.35, 5.355), "parallel member", within=0.05)
    assert (at_bulkhead.status, at_bulkhead.required) == ("fail", 100)
    assert find(results, "3.3.1", title="under members").point_m[1] == -2.2


def test_a_block_joint_keeps_further_off():
    solids = [strake(-3005, 150), strake(150, 3005), box(X, (-5, 5), (Z - 2000, Z)), flat(1500), *walls()]
    structure = recognised(solids, ship_file())
    assert find(checked(structure), "3.3.1", title="parallel member").status == "pass"
    result = find(checked(structure, welds=[{"y_m": [0.1, 0.2], "block_joint": True}]), "3.3.1", title="member")
    assert (result.status, result.required, result.offered) == ("fail", 200, 150)


def test_tapers():
    [row] = [row for row in check_structure(seamed_deck(), ship_file()).information if row.clause == "4.2.1.2"]
    assert (row.value, row.unit, len(row.elements)) == (15, "mm", 3)
    welds = [{"name": "*", "taper_ratio": 3.0}, {"y_m": [-2.0, -1.0], "taper_ratio": 2.0}]
    results = checked(seamed_deck(), welds=welds)
    steep = find(results, "4.2.1.2", (30, -1.35, 5.355))
    assert (steep.status, steep.required, steep.offered) == ("fail", 15, 10)
    assert find(results, "4.2.1.2", (31, 1, 5.355)).status == "pass"


@cache
def fitted():
    """Two laps in a deck, and three flats that are cut at a bulkhead."""
    decks = [strake(-3005, -1000, 14), box((26_995, 33_005), (-1040, 1060), (Z + 14, Z + 28)), strake(1000, 3005, 14)]
    flats = [
        box(x, (y + shift - 5, y + shift + 5), (Z - 200, Z))
        for y, offset in ((-2000, 4), (2000, 12), (2500, 80))
        for x, shift in (((27_005, 29_995), 0), ((30_005, 32_995), offset))
    ]
    bulkhead = box((29_995, 30_005), (-2995, 2995), (Z - 2000, Z))
    welds = [{"y_m": [-1.1, -0.9], "kind": "continuous", "throat_mm": 5.0}]
    return checked(recognised([*decks, *flats, bulkhead, *walls()], ship_file()), welds=welds)


def test_overlaps():
    laps = [find(fitted(), "4.2.2.4", (30, y, 5.36)) for y in (-1.02, 1.03)]
    assert [(lap.status, lap.required, lap.offered) for lap in laps] == [("fail", 53, 40), ("pass", 53, 60)]


def test_the_throat_of_lapped_plates():
    result = find(fitted(), "4.2.3.1", (30, -1.02, 5.36))
    assert (result.status, result.required) == ("fail", pytest.approx(0.4 * 14))


def test_alignment():
    found = [find(fitted(), "4.2.3.5", (30, y, 5.25)) for y in (-2, 2, 2.5)]
    assert [(each.status, each.required, each.offered) for each in found] == [
        ("pass", 5, 4),
        ("fail", 5, 12),
        ("review", 5, 80),
    ]


@cache
def scalloped():
    def row(y, first, height, radius, count=3):
        cuts = (rounded(Z, first + 225 * n, 2 * height, 150, radius) for n in range(count))
        return flat(y, *(extruded(cut, "y", y - 10, y + 10) for cut in cuts))

    def knee(y, arm=400):
        return extruded(polygon((Z - 200, X[0]), (Z - 200 - arm, X[0]), (Z - 200, X[0] + arm)), "y", y - 5, y + 5)

    solids = [row(-1000, 27_700, 45, 30), knee(-1000), row(0, 27_300, 70, 15), row(1000, 27_520, 45, 30), knee(1000)]
    solids += [row(-2000, 27_520, 45, 30), knee(-2000, 1200)]
    return checked(recognised([strake(-3005, 3005), *solids, row(2000, 27_300, 70, 15, 1), *walls()], ship_file()))


@pytest.mark.parametrize(
    ("clause", "title", "y", "status", "required", "offered"),
    [
        ("4.2.3.9", "Height", -1, "pass", 50, 45),
        ("4.2.3.9", "Height", 0, "fail", 50, 70),
        ("4.2.3.9", "radius", -1, "pass", 25, 30),
        ("4.2.3.9", "radius", 0, "fail", 25, 15),
        ("4.2.3.11", "support", -1, "pass", 400, 625),
        ("4.2.3.11", "support", 0, "fail", 400, 225),
        ("4.2.3.11", "support", 2, "review", 400, 225),
        ("4.2.3.11", "bracket", -1, "pass", 100, 220),
        ("4.2.3.11", "bracket", 1, "fail", 100, 40),
        ("4.2.3.11", "bracket", -2, "fail", 100, 0),
    ],
)
def test_scallops(clause, title, y, status, required, offered):
    result = find(scalloped(), clause, (27.7, y, 5.33), title, within=0.6)
    assert (result.status, result.required, result.offered) == (status, required, pytest.approx(offered, abs=1.5))


def crossings(*diamonds, size=300):
    """A deck girder and a web beam for each entry: the thickness of its diamond plate, or None."""
    stations = [28_500 + 1500 * n for n in range(len(diamonds))]
    solids, start = [strake(-3005, 3005), box(X, (-5, 5), (Z - 500, Z)), *walls()], X[0]
    for x, thickness in zip(stations, diamonds, strict=True):
        reach = size if thickness else 75
        for side in (1, -1):
            solids.append(box((x - 5, x + 5), (5 * side, 2995 * side), (Z - 500, Z)))
            solids.append(box((x - 75, x + 75), (reach * side, 2995 * side), (Z - 515, Z - 500)))
        if thickness:
            half = [(size, -75), (size, 75), (75, size), (-75, size)]
            corners = dict.fromkeys((x + sign * a, sign * b) for sign in (1, -1) for a, b in half)
            solids.append(extruded(polygon(*corners), "z", Z - 500 - thickness, Z - 500))
            solids.append(box((start, x - size), (-75, 75), (Z - 515, Z - 500)))
            start = x + size
    return recognised([*solids, box((start, X[1]), (-75, 75), (Z - 515, Z - 500))], ship_file())


def test_diamond_plates():
    structure = crossings(15, 12, None)
    assert [each.kind for each in structure.attachments] == ["face_bar"] * 2
    results = checked(structure)
    present = [find(results, "3.3.2", (x, 0, 4.84), "Diamond").status for x in (28.5, 30, 31.5)]
    assert present == ["pass", "pass", "fail"]
    thick, thin = (find(results, "3.3.2", (x, 0, 4.84), "Thickness") for x in (28.5, 30))
    assert (thick.status, thin.status, thin.required, thin.offered) == ("pass", "fail", 15, 12)


def test_a_model_without_diamond_plates_gets_one_review():
    result = find(checked(crossings(None, 15, size=100)), "3.3.2")  # A chamfer of 25 mm makes no diamond.
    assert (result.status, "2 places" in result.note) == ("review", True)
