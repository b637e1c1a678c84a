import itertools
import random

import numpy as np
import pytest
from pytest import approx

from hullcheck.extractors.geometry.mesh import Mesh
from hullcheck.extractors.readers.sewing import OPEN_SOLID, Surface, is_watertight, sewn


def quad(*corners, other_diagonal=False):
    faces = [[0, 1, 3], [1, 2, 3]] if other_diagonal else [[0, 1, 2], [0, 2, 3]]
    return Mesh(np.array(corners, dtype=float) / 1000, np.array(faces))


def faces_of(x, y, z):
    """The six faces of a block in millimetres, low x first and high z last; half of them face inward."""
    faces = []
    for axis, end in itertools.product(range(3), range(2)):
        spans = [x, y, z]
        level = spans.pop(axis)[end]
        corners = [[spans[0][u], spans[1][v]] for u, v in ((0, 0), (1, 0), (1, 1), (0, 1))]
        faces.append(quad(*([*corner[:axis], level, *corner[axis:]] for corner in corners)))
    return faces


def walls(section, length=3000):
    return [quad((0, *a), (length, *a), (length, *b), (0, *b)) for a, b in itertools.pairwise(section)]


def volume(x, y, z):
    return np.prod(np.diff([x, y, z])) / 1e9


def assert_solids(pieces, volumes, rel=1e-6):
    assert [(piece.fault, piece.is_sheet) for piece in pieces] == [("", False)] * len(volumes)
    assert all(is_watertight(piece.mesh) for piece in pieces)
    assert sorted(piece.mesh.volume for piece in pieces) == approx(sorted(volumes), rel=rel)


PLATE = (0, 2000), (0, 1000), (0, 10)
TOUCHING = {
    "butted": [PLATE, ((2000, 5000), (0, 1000), (0, 10))],
    "butted on the moulded line": [PLATE, ((2000, 5000), (0, 1000), (0, 14))],
    "a bar at the edge": [PLATE, ((0, 2000), (0, 12), (10, 160))],
    "a bar in the middle": [PLATE, ((0, 2000), (500, 512), (10, 160))],
    "a doubler": [PLATE, ((0, 2000), (0, 1000), (10, 18))],
    "a millimetre apart": [PLATE, ((2001, 5000), (300, 1300), (0, 10))],
    "strakes": [((x, x + 2000), (y, y + 1000), (0, 10)) for x in (0, 2000, 4000) for y in (0, 1000, 2000)],
    "around a cell": [
        tuple(ends if axis == other else (0, 200) for other in range(3))
        for axis in range(3)
        for ends in ((-10, 0), (200, 210))
    ],
}
FORMS = {
    "a body for each face": lambda faces: [Surface(face) for face in faces],
    "a product for each face": lambda faces: [Surface(face, owner=at) for at, face in enumerate(faces)],
    "one body": lambda faces: [Surface(Mesh.joined(faces))],
    "one welded mesh": lambda faces: [Surface(Mesh.joined(faces).welded())],
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("case", TOUCHING)
def test_solids_that_touch_come_out_of_one_soup(case, form):
    for seed in range(4):
        chance = random.Random(seed)
        faces = [chance.choice([face, face.flipped()]) for each in TOUCHING[case] for face in faces_of(*each)]
        chance.shuffle(faces)
        assert_solids(sewn(FORMS[form](faces)), [volume(*each) for each in TOUCHING[case]])


@pytest.mark.parametrize("form", FORMS)
def test_doubled_faces_count_once(form):
    faces = faces_of(*PLATE)
    again = quad(*faces[5].vertices * 1000, other_diagonal=True)
    assert_solids(sewn(FORMS[form]([*faces, faces[0], faces[0].flipped(), again])), [0.02])


def test_small_gaps_and_edges_divided_on_one_side_only():
    halves = [faces_of(x, (0, 1000), (0, 10))[5] for x in ((0, 700), (700, 2000))]
    noise = np.random.default_rng(1)
    faces = [Mesh(f.vertices + noise.uniform(-1e-4, 1e-4, (4, 3)), f.faces) for f in [*faces_of(*PLATE)[:5], *halves]]
    assert_solids(sewn([Surface(face) for face in faces]), [0.02], rel=0.02)


def test_a_closed_surface_within_another_is_its_void():
    outer, inner = ((0, 200), (0, 200), (0, 3000)), ((10, 190), (10, 190), (10, 2990))
    pieces = sewn([Surface(face) for face in faces_of(*outer) + faces_of(*inner)])
    assert_solids(pieces, [volume(*outer) - volume(*inner)])


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("thickness", [6, 40])
@pytest.mark.parametrize("missing", [{0}, {2}, {5}, {0, 1}, {0, 1, 2, 3}], ids=str)
def test_a_solid_that_lacks_faces_is_no_sheet(form, thickness, missing):
    faces = [face for at, face in enumerate(faces_of((0, 2000), (0, 1000), (0, thickness))) if at not in missing]
    assert {piece.fault for piece in sewn(FORMS[form](faces))} == {OPEN_SOLID}


@pytest.mark.parametrize("missing", range(6))
def test_an_angle_that_lacks_a_side_is_no_sheet(missing):
    sides = walls([(0, 0), (10, 0), (10, 190), (90, 190), (90, 200), (0, 200), (0, 0)])
    assert {piece.fault for piece in sewn([Surface(side) for at, side in enumerate(sides) if at != missing])} == {
        OPEN_SOLID
    }


def test_a_broken_solid_does_not_spoil_its_neighbours():
    faces = faces_of(*PLATE)[:5] + faces_of((2000, 5000), (0, 1000), (0, 10)) + walls([(500, 10), (500, 200)])
    broken, whole, sheet = sewn([Surface(face) for face in faces])
    assert (broken.fault, whole.mesh.volume, sheet.is_sheet) == (OPEN_SOLID, approx(0.03), True)


def test_each_surface_body_is_one_sheet():
    arc = [(1500 * np.sin(angle), 3000 - 1500 * np.cos(angle)) for angle in np.linspace(0, np.pi / 2, 12)]
    bodies = [
        walls([(0, 0), (2000, 0)]),
        walls([(2000, 0), (4000, 0)]) * 2,
        walls([(600, 0), (600, 120), (625, 120)]),
        walls([(1200, 0), (1200, 300)]) + walls([(1150, 300), (1200, 300), (1250, 300)]),
        walls([(1880, 0), (1800, 0.1), (1800, 200), (1880, 200)]),
        walls(arc),
    ]
    pieces = sewn([Surface(Mesh.joined(body)) for body in bodies])
    assert [(piece.sources, piece.is_sheet) for piece in pieces] == [((at,), True) for at in range(6)]
    widths = [2, 2, 0.145, 0.4, 0.36, 1.5 * np.pi / 2]
    assert [piece.mesh.areas.sum() for piece in pieces] == approx([3 * width for width in widths], rel=1e-3)


def test_sheets_around_a_tank_are_no_solid():
    pieces = sewn([Surface(face) for face in faces_of((0, 2400), (0, 3000), (0, 900))])
    assert [piece.is_sheet for piece in pieces] == [True] * 6


def test_what_the_file_calls_a_solid_is_never_a_sheet():
    [piece] = sewn([Surface(faces_of(*PLATE)[5], is_solid=True)])
    assert piece.fault == OPEN_SOLID
