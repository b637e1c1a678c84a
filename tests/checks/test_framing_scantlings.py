"""Sound and faulty girders and bulkhead framing, side by side in small models of the sample ship (L0 = 60 m)."""

from functools import cache

import pytest
from pytest import approx

from sample_models.sections import Section
from sample_models.shapes import box, extruded, placed, rounded
from tests.checks.test_local_strength import acceleration
from tests.models import checked, find, recognised, ship_file

# Web depth and thickness, flange width and thickness.
TEES = {
    "sound": (400, 9, 120, 12),
    "wide flange": (400, 9, 290, 10),
    "thick flange": (400, 9, 180, 28),
    "slender web": (500, 8, 120, 12),
    "small flange": (450, 9, 50, 10),
    "thin flange": (400, 9, 240, 7),
    "huge flange": (400, 9, 400, 27),
    "holed": (400, 9, 120, 12),
}
GIRDER_X = {name: 20_400 + 2400 * place for place, name in enumerate(TEES)}


def tee(hw, ts, bm, tm):
    return Section("tee", hw + tm, ts, bm, tm).contour()


@cache
def deck():
    """Transverse girders of 3 m span, 2.4 m apart, under 10 mm plating with four longitudinals."""
    aft, fore = 18_000, max(GIRDER_X.values()) + 2400
    solids = [
        box((aft, fore), (0, 3000), (5350, 5360)),
        *(box((x - 5, x + 5), (5, 2995), (3850, 5350)) for x in (aft, fore)),
        *(box((aft - 5, fore + 5), (y - 5, y + 5), (3850, 5350)) for y in (0, 3000)),
        *(box((aft + 5, fore - 5), (y - 5, y + 5), (5250, 5350)) for y in (600, 1200, 1800, 2400)),
    ]
    for name, x in GIRDER_X.items():
        girder = extruded(placed(tee(*TEES[name]), (5350, x), (0, 1), (-1, 0)), "y", 5, 2995)
        hole = extruded(rounded(1500, 5150, 320, 320, 160), "x", x - 20, x + 20)
        solids.append(girder.cut_by(hole) if name == "holed" else girder)
    return recognised(solids, ship_file(deck_loads=[]))


@cache
def under_cargo(load):
    return checked(deck(), deck_loads=[{"z_m": 5.35, "load_t_m2": load}])


def girder(name, clause, title="", load=2):
    return find(under_cargo(load), clause, (GIRDER_X[name] / 1000, 1.5, 5.35), title)


@pytest.mark.parametrize(
    ("name", "clause", "title", "required", "offered"),
    [
        ("wide flange", "3.6.2.1", "", 200 * 10 / 235**0.5, 140.5),
        ("thick flange", "3.6.2.2", "", 27, 28),
        ("slender web", "3.6.3.1", "", 890 * 8 / 235**0.5, 500),
        ("small flange", "8.3.3.4", "area", 40.5 / 7, 5),
        ("thin flange", "8.3.3.4", "thickness", 8, 7),
        # lz / b = 0.75; four stiffeners lie a third of the way from the table's row for three to that for six.
        ("huge flange", "3.2.2.1", "", 108, 0.75 * (0.21 + 0.17 / 3) * 2.4 * 100),
    ],
)
def test_proportions(name, clause, title, required, offered):
    result = girder(name, clause, title)
    assert (result.required, result.offered, result.status) == (approx(required), approx(offered, rel=1e-3), "fail")
    assert girder("sound", clause, title).status == "pass"


def test_a_hole_at_mid_span_leaves_too_little_web():
    p = (9.807 + 0.5 * acceleration(GIRDER_X["holed"] / 1000, 1.5)) * 3
    result = girder("holed", "13.6.3.2", load=3)
    assert (result.required, result.offered) == approx((0.5 * 0.07 * 3 * 2.4 * p, 7.2), rel=5e-3)
    assert (result.status, girder("sound", "13.6.3.2", load=3).status) == ("fail", "pass")


@cache
def cargo_tank():
    """Its bulkheads are framed outside it, where nothing corrodes: the aft one in 7 mm, the forward one in 5 mm."""
    x, y = (23_000, 29_000), (-5400, 5400)
    solids = [box(x, y, (-10, 0)), box(x, y, (5350, 5360)), *(box(x, (at, at + 10), (0, 5350)) for at in (-5410, 5400))]
    for at, out, t in ((24_000, -1, 7), (28_000, 1, 5)):
        face = at + 5 * out
        solids.append(box((at - 5, at + 5), y, (0, 5350)))
        solids += [box((face, face + 100 * out), (line - t / 2, line + t / 2), (0, 5350)) for line in (-600, 0, 600)]
        solids.append(extruded(placed(tee(400, t, 120, 12), (2675, face), (1, 0), (0, out)), "y", *y))
    tank = {"point_m": [26, 0, 2], "use": "liquid_cargo", "air_pipe_z_m": 6.0, "partly_filled": False}
    return checked(recognised(solids, ship_file(deck_loads=[])), deck_loads=[], spaces=[tank])


@pytest.mark.parametrize(("x", "offered", "status"), [(24, 7, "pass"), (28, 5, "fail")])
@pytest.mark.parametrize(("clause", "required"), [("13.2.5.2", 5 + 0.02 * 60), ("13.2.5.3", 5 + 0.01 * 60)])
def test_least_thickness_of_bulkhead_framing(clause, required, x, offered, status):
    result = find(cargo_tank(), clause, (x, 0, 2.675), within=1.5)
    assert (result.required, result.offered, result.status) == (approx(required), offered, status)
