"""Grades by material, name and region, and parts whose thickness nobody gave."""

import math
from dataclasses import replace
from functools import cache

import pytest
from pytest import approx

from hullcheck.checks.books import check_structure
from hullcheck.extractors.parts import Declared
from hullcheck.extractors.recognition import recognise
from hullcheck.structure.ship_materials import grade_named
from tests.models import checked, deck_bay, find, hold, parts_of, ship_file

LOAD = {"z_m": 5.35, "load_t_m2": 0}


@pytest.mark.parametrize(
    ("name", "grade"),
    [
        ("AH36", "AH36"),
        ("NV A36", "AH36"),
        ("NVD40", "DH40"),
        ("Steel grade DH32", "DH32"),
        ("PRS_EH-36", "EH36"),
        ("S355", "AH36"),
        ("S355J2+N", "AH36"),
        ("S275JR", "A"),
        ("Steel 315 MPa", "AH32"),
        ("AH36 (235 N/mm2)", "A"),
        ("Grade B", "B"),
        ("NV A", "A"),
        ("Mild steel", "A"),
        ("ASTM A36", "A"),
        ("Steel", None),
        ("Material 36", None),
        ("NV F40", "FH40"),
        ("EH36-Z35", "EH36 Z35"),
        ("Grade E Z25", "E Z25"),
        ("Aluminium 5083 H32", "AW-5083 H32"),
        ("EN AW-5754", "AW-5754"),
        ("AA5383-0", "AW-5383 O"),
        ("6082T6", "AW-6082 T6"),
        ("6061 Alloy", None),
        ("Aluminium 215 MPa", None),
        ("AlMg4.5Mn", None),
        ("Steel AH36 + 5083", None),
        ("S185", None),
    ],
)
def test_spellings(name, grade):
    assert grade_named(name) == grade


@cache
def bay(plate="", framing="", thickness=6.4):
    """The deck needs 6.7 mm in grade A, and 6.52 mm in AH36."""
    deck, *others = parts_of(deck_bay(thickness=thickness))
    parts = [replace(deck, name="Deck [1]", declared=Declared(material=plate))]
    parts += [replace(part, name="Framing", declared=Declared(material=framing)) for part in others]
    return recognise(parts, ship_file()).structure


@pytest.mark.parametrize(
    ("declared", "materials", "k", "status"),
    [
        ("NV A36", {}, 1.39, "pass"),
        ("S235", {"default": "AH36"}, 1, "fail"),
        ("", {"default": "AH36"}, 1.39, "pass"),
        ("Yard 7", {"default": "AH36"}, 1, "not_checked"),
        ("A36", {}, 1, "not_checked"),
        ("Yard 7", {"names": {"yard 7": "DH40"}}, 1.47, "pass"),
        ("", {"members": [{"name": "deck*", "grade": "AH36"}]}, 1.39, "pass"),
        ("", {"members": [{"name": "Deck [1]", "grade": "AH36"}]}, 1.39, "pass"),
        ("", {"members": [{"name": "deck*", "z_m": [0, 2], "grade": "AH36"}]}, 1, "fail"),
        ("AH36", {"members": [{"name": "*", "grade": "AH40"}, {"z_m": [5, 6], "grade": "B"}]}, 1, "fail"),
    ],
)
def test_precedence(declared, materials, k, status):
    result = find(checked(bay(declared), materials=materials, deck_loads=[]), "13.2.4.1")
    assert (result.required, result.status) == (approx(5.5 + 1.2 / math.sqrt(k)), status)


def test_what_is_no_hull_steel_is_reported_and_passes_nothing():
    results = check_structure(bay("Aluminium", thickness=12), ship_file(deck_loads=[]))
    assert find(results.results, "13.2.4.1").missing_keys == ("materials.names",)
    assert any('"Aluminium"' in each for each in results.assumptions)


@pytest.mark.parametrize(
    ("plate", "framing", "k", "status"),
    [("AH36", "AH36", 1.39, "pass"), ("A", "AH36", 1, "review"), ("A", "A", 1, "fail")],
)
def test_a_stiffener_is_held_to_its_weaker_plating(plate, framing, k, status):
    moduli = {"deck_modulus_cm3": 5e6, "bottom_modulus_cm3": 5e6}
    results = checked(bay(plate, framing, 10), deck_loads=[LOAD | {"load_t_m2": 1.9}], hull_girder=moduli)
    result = find(results, "13.5.2.1", (29.2, 0.6, 5.35))
    assert (result.inputs["sigma"], result.status) == (approx(160 * k), status)


def test_the_hull_girder_takes_the_steel_of_its_deck_and_bottom():
    def factors(**materials):
        results = checked(hold(), materials=materials)
        deck, bottom = (find(results, "15.2.2", (30, 0, 2), fibre, within=3) for fibre in ("deck", "bottom"))
        return deck.inputs["k"], bottom.inputs["k"]

    assert factors(members=[{"z_m": [3, 9], "grade": "AH36"}, {"name": "Side*", "grade": "AH36"}]) == (1.39, 1)
    # One mild longitudinal, at z = 4.75 on the side, and 35 mm deep either way.
    mixed = {"default": "AH36", "members": [{"name": "Side long*", "z_m": [4.7, 4.8], "grade": "A"}]}
    assert factors(**mixed) == (1.39, 1.39)
    extent = find(checked(hold(), materials=mixed), "15.6.1", (30, 0, 2), "deck", within=3)
    assert (extent.status, extent.offered) == ("pass", approx(5.35 - 4.785, abs=0.04))


def test_an_unknown_thickness_passes_nothing_that_needs_it():
    structure = hold()
    plates = [replace(each, thickness_known=each.role != "deck") for each in structure.plates]
    results = checked(replace(structure, plates=tuple(plates)))
    needing = [
        each
        for each in results
        if each.clause in ("13.2.4.1", "15.2.1", "15.2.2", "15.3")
        or (each.clause in ("13.4.2.1", "13.5.2.1") and abs(each.point_m[2] - 5.35) < 0.02)
    ]
    assert {each.clause for each in needing} == {"13.2.4.1", "13.4.2.1", "13.5.2.1", "15.2.1", "15.2.2", "15.3"}
    assert {(each.status, each.missing_keys) for each in needing} == {("not_checked", ("overrides",))}
    assert find(results, "13.4.2.1", (30, 2.1, 0)).status == "pass"
