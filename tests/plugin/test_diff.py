"""The diff of made-up results, and of a small deck before and after edits."""

import io
import json
from collections import Counter
from dataclasses import replace
from functools import cache

import pytest
from rich.console import Console
from typer.testing import CliRunner

import hullcheck
from hullcheck.changes.comparison import compare
from hullcheck.changes.printing import print_diff
from hullcheck.checks.books import check_structure
from hullcheck.cli import app
from hullcheck.stored import to_json
from hullcheck.stored_run import StoredRun
from hullcheck.structure.model import Source
from sample_models.sections import Section
from sample_models.shapes import Item, box
from tests.models import deck_bay, recognised, ship_file
from tests.plugin.made_up import made, results_of

NAME = "</script> =1+1 O'Neil [red]Wręga\x1b[2J"
DECK = "13.2.4.1"


def diff(old, new, **changes):
    return compare(StoredRun(results_of(*old), None), StoredRun(results_of(*new, **changes), None))


def kinds(old, new):
    return [change.kind for change in diff(old, new).changes]


@pytest.mark.parametrize(
    ("old", "new", "kind"),
    [
        (made(30, 1.2), made(30, 1.2031), None),
        (made(30, 0.5), made(30, 0.9), None),
        (made(30, 0.9), made(30, 1.2), "new"),
        (made(30, 0.9), made(30, None, "not_checked"), "new"),
        (made(30, 1.2), made(30, 1.22), "worse"),
        (made(30, 1.2, "review"), made(30, 1.1), "worse"),
        (made(30, 1.2, waiver="Agreed"), made(30, 1.2), "worse"),
        (made(30, 1.2), made(30, 1.1), "better"),
        (made(30, 1.2), made(30, 0.9), "fixed"),
        (made(30, 1.2), made(30, 0.9, "review"), "undecided"),
        (made(30, 1.2), made(30, None, "not_checked"), "undecided"),
        (made(30, 1.2), made(30, 1.2, waiver="Agreed"), "waived"),
        (made(30, 1.2, waiver="Agreed"), made(30, 1.2, waiver="Agreed"), None),
        (made(30, None, "fail", note="Needs grade B."), made(30, None, "fail", note="Needs grade E."), "undecided"),
        (made(30, None, "fail", note="It is 20 mm off."), made(30, None, "fail", note="It is 21 mm off."), None),
        (made(30, None, "fail"), made(30, 5.0), "undecided"),
        (made(30, 1.2), made(31, 0.9), "gone"),
        (made(30, 1.2), made(30.2, 0.9), "fixed"),
        (made(30, 1.2), made(32, 1.1, element="plate-30"), "better"),
        (made(30, 1.2), made(30, 1.1, title="Plating, deck"), "better"),
        (made(30, 1.2, title="Modulus, deck"), made(30, 0.9, title="Modulus, bottom"), "gone"),
    ],
)
def test_what_one_finding_has_become(old, new, kind):
    assert kinds([old], [new]) == ([kind] if kind else [])


def test_results_that_share_clause_and_place():
    both = [made(30, 1.2), made(30, 0.9), made(30, 1.5)]
    assert kinds(both, both[::-1]) == []
    assert kinds(both, both[1:]) == ["gone"]
    assert kinds(both[:2], [made(30, 0.8)]) == ["gone"]
    assert kinds(both[1:], both) == ["new"]


def test_a_removed_member_is_not_fixed_by_its_sound_neighbour():
    assert kinds([made(30, 1.2), made(30.2, 0.9)], [made(30.21, 0.9)]) == ["gone"]


def test_a_part_that_is_now_unrecognised_is_said_to_be():
    new, gone = diff([made(30, 1.2)], [made(30, None, "not_checked", clause="-")]).changes
    assert (new.kind, gone.kind, gone.note) == ("new", "gone", "A part here is now unrecognised.")


def test_other_inputs_are_told():
    rows = [made(30, 1.2), made(32, 0.9)]
    far = [made(5030, 1.2), made(5032, 0.9)]
    for new, words in ((rows, "has stayed"), (far, "has moved")):
        found = diff(rows, new, midship_on_baseline_m=(5030, 0, 0))
        assert (found.changes, words in found.warnings[0]) == ((), True)
    assert "hardly overlap" in diff(rows, far).warnings[-1]
    assert "rules differ" in diff(rows, rows, edition="2030").warnings[0]
    assert "ship file differs" in diff(rows, rows, sources=(Source(name="ship.toml", sha256="1"),)).warnings[0]


def test_thousands_of_parts_without_a_place_are_paired_at_once():
    def pile(start):
        return [made(30, None, "not_checked", clause="-", element=f"part-{start + n}") for n in range(3000)]

    found = diff(pile(0), pile(5000))
    assert (found.changes, found.unchanged) == ((), 3000)


def test_a_crowded_diff_stays_on_one_screen():
    states = (0.9, 1.5), (1.2, 1.5), (1.5, 1.2), (1.2, 0.9)
    old, new = (
        [made(x, state[side], clause=f"13.{n}", parts=(NAME,)) for n in range(30) for x, state in enumerate(states)]
        for side in (0, 1)
    )
    for every_row in (False, True):
        text = io.StringIO()
        print_diff(Console(file=text, width=80), diff(old, new), every_row)
        assert "30 new, 30 worse, 30 better, 30 fixed" in text.getvalue()
        assert "[red]Wręga?[2J" in text.getvalue()
        assert text.getvalue().count("->") == 120 if every_row else len(text.getvalue().splitlines()) < 35


def checked(solids):
    structure = recognised(solids)
    return StoredRun(check_structure(structure, ship_file()), structure)


@cache
def thin():
    return checked(deck_bay(thickness=5))


def in_strakes(*thicknesses):
    """The same deck as three plates, of which the middle one has the centroid of the whole."""
    limits = (28_000, 29_600), (29_600, 31_200), (31_200, 32_800)
    plates = [box(x, (0, 1800), (5350, 5350 + t)) for x, t in zip(limits, thicknesses, strict=True)]
    return checked([*plates, *deck_bay()[1:]])


def of_clause(old, new, clause):
    return Counter(change.kind for change in compare(old, new).changes if change.result.clause == clause)


def test_a_new_export_changes_nothing():
    found = compare(thin(), checked([Item(NAME, solid) for solid in deck_bay(thickness=5)[::-1]]))
    assert (found.changes, found.warnings) == ((), ())
    assert found.unchanged == sum(each.status != "pass" for each in thin().results.results) > 0


def test_a_thicker_plate_and_a_deeper_profile_are_followed():
    weak, strong = checked(deck_bay(Section("flat", 50, 6), thickness=5)), checked(deck_bay(Section("flat", 180, 14)))
    assert [of_clause(weak, strong, clause) for clause in (DECK, "13.5.2.1")] == [{"fixed": 1}, {"fixed": 4}]
    assert [of_clause(strong, weak, clause) for clause in (DECK, "13.5.2.1")] == [{"new": 1}, {"new": 4}]


def test_a_split_plate_is_fixed_only_if_all_of_it_passes():
    sound = in_strakes(10, 10, 10)
    assert of_clause(thin(), sound, DECK) == {"fixed": 1}
    assert of_clause(thin(), in_strakes(5, 10, 4), DECK) == {"worse": 1}
    rows = tuple(each for each in sound.results.results if each.clause != DECK or each.point_m[0] < 31.2)
    assert of_clause(thin(), StoredRun(replace(sound.results, results=rows), sound.structure), DECK) == {"gone": 1}


def test_joined_plates_keep_their_finding():
    assert of_clause(in_strakes(5, 5, 5), thin(), DECK) == {}


def test_the_command_and_the_function(tmp_path, command):
    for name, utilisation in (("sound", 0.9), ("short", 1.2)):
        (tmp_path / name).mkdir()
        (tmp_path / name / "results.json").write_bytes(to_json(results_of(made(30, utilisation, parts=(NAME,)))))
    sound, short = str(tmp_path / "sound"), str(tmp_path / "short")
    assert CliRunner().invoke(app, ["diff", short, sound]).exit_code == 0
    done = CliRunner().invoke(app, ["diff", sound, short, "--json"])
    [change] = json.loads(done.stdout)["changes"]
    assert (done.exit_code, change["kind"], change["new"]["parts"]) == (1, "new", [NAME])
    assert [change.kind for change in hullcheck.diff(short, sound).changes] == ["fixed"]

    (tmp_path / "sound" / "structure.json").write_bytes(to_json(thin().structure))
    done = command("diff", sound, short)
    assert (done.returncode, done.stdout, "does not belong" in done.stderr) == (2, "", True)
    with pytest.raises(hullcheck.InputError, match="There is no"):
        hullcheck.diff(short, tmp_path / "missing")
