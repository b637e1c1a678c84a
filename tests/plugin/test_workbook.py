"""The workbook, read back with openpyxl."""

import io
from collections import Counter
from dataclasses import replace

import openpyxl
import pytest
from pytest import approx

from hullcheck.checks.advice.rows import Advice
from hullcheck.checks.results import Information, WaiverOutcome
from hullcheck.review import worksheets
from hullcheck.review.workbook import workbook_file
from hullcheck.structure.model import Source
from tests.box_hull import checked_run, plain_run, with_results
from tests.models import deck_bay

AWKWARD = [
    *("=1+1", "+1", "@SUM(A1)", "{=A1}", "007", "1e3", "TRUE", "#N/A", "https://example.org", "mailto:a@example.org"),
    *("</script>", "<!--", "O'Neil", "Wręga"),
]


def opened(run):
    return openpyxl.load_workbook(io.BytesIO(workbook_file(run)))


def rows(sheet):
    headings, *others = sheet.values
    return [dict(zip(headings, row, strict=True)) for row in others]


def failure(**changes):
    return replace(plain_run().results.results[0], **{"status": "fail"} | changes)


@pytest.fixture(scope="module")
def book():
    return opened(
        with_results(plain_run(), plain_run().results.results, sources=(Source(name="a.stp", sha256="12e4"),))
    )


def test_the_summary_names_the_run_and_counts_its_results(book):
    results, lines = plain_run().results, list(book["Summary"].values)
    values = {line[0]: line[1] for line in lines}
    assert (values["Ship"], values["Edition"], values["a.stp"]) == ("Sample coaster", results.edition, "12e4")
    assert {*results.assumptions, *results.out_of_scope} <= set(values)
    totals = Counter(each.status for each in results.results)
    assert totals["fail"] and all(values[status] == number for status, number in totals.items())
    by_clause = lines[[line[0] for line in lines].index("Clause") + 1 :]
    assert sum(line[2] or 0 for line in by_clause) == totals["fail"]
    [least] = [line for line in by_clause if line[1] == "Least hull section modulus, deck"]
    assert least[:7] == ("15.2.2", least[1], None, None, None, None, len(plain_run().structure.hull_sections))


def test_every_finding_has_a_row_with_the_worst_first(book):
    sheet, found = book["Findings"], [each for each in plain_run().results.results if each.status != "pass"]
    listed = Counter((row["Element"], row["Clause"], row["Status"]) for row in rows(sheet))
    assert listed == Counter((each.element, each.clause, each.status) for each in found)
    worst = max((each for each in found if each.status == "fail"), key=lambda each: each.utilisation or 0)
    first = rows(sheet)[0]
    figures = [first[name] for name in ("Required", "Offered", "Utilisation", "x, m", "y, m", "z, m")]
    assert figures == approx([worst.required, worst.offered, worst.utilisation, *worst.point_m])
    assert (sheet.freeze_panes, sheet.auto_filter.ref) == ("C2", f"A1:Q{len(found) + 1}")
    assert sheet["A2"].fill.fgColor.rgb == "FFD55E00"


def test_members_have_their_dimensions_and_their_parts_verdicts(book):
    run, members = plain_run(), rows(book["Members"])
    assert [row["Element"] for row in members] == [member.id for member in run.structure.members]
    named = {row["Parts"]: row for row in members}
    assert [named["Keel"][name] for name in ("Kind", "Role", "Thickness, mm")] == ["plate", "bottom", 16]
    assert named["Keel"]["Area, m2"] == approx(1.8 * 4.8, rel=0.01)
    bar = [named["Deck bar"][name] for name in ("Profile", "Height, mm", "Section, cm2", "Span, m")]
    assert bar == ["FB 160x12", 160, approx(19.2), approx(4.79, abs=0.02)]
    for row, member in zip(members, run.structure.members, strict=True):
        own = [each for each in run.results.results if set(each.part_ids) & set(member.part_ids)]
        own += [each for each in run.results.results if each.element == member.id and each.status != "pass"]
        assert (row["Status"] == "fail") == any(each.status == "fail" for each in own)
        assert row["Utilisation"] == max(each.utilisation or 0 for each in own)


def test_members_of_one_part_keep_their_own_verdicts():
    run = checked_run(deck_bay())
    first, second = run.structure.stiffeners
    run = replace(run, structure=replace(run.structure, stiffeners=(first, replace(second, part_ids=first.part_ids))))
    result = failure(element=first.spans[0].id, plate=None, part_ids=first.part_ids)
    members = {row["Element"]: row for row in rows(opened(with_results(run, [result]))["Members"])}
    assert (members[first.id]["Status"], members[second.id]["Status"]) == ("fail", "not_checked")
    assert members[first.id]["Parts"] == first.part_ids[0]


def test_a_waived_finding_keeps_its_status_and_hides_no_other():
    plate = plain_run().structure.plates[0]
    on_plate = {"element": plate.id, "plate": None, "part_ids": plate.part_ids}
    results = [failure(**on_plate, utilisation=2.0, waiver="Agreed"), failure(**on_plate, utilisation=1.5, clause="9")]
    book = opened(with_results(plain_run(), results))
    assert [(row["Status"], row["Waiver"]) for row in rows(book["Findings"])] == [("fail", None), ("fail", "Agreed")]
    member = rows(book["Members"])[0]
    assert (member["Status"], member["Governing clause"], member["Waiver"]) == ("fail", "9", None)


def test_a_run_without_results_has_three_sheets_and_nothing_passed():
    book = opened(with_results(plain_run(), [], information=()))
    assert book.sheetnames == ["Summary", "Findings", "Members"]
    assert rows(book["Findings"]) == []
    assert {row["Status"] for row in rows(book["Members"])} == {"not_checked"}


def test_advice_waivers_and_welds_have_sheets():
    where = {"element": "plate-1", "parts": ("Keel",), "part_ids": ("0.0",), "point_m": (1.0, 2.0, 3.0), "note": ""}
    advice = Advice(**where, kind="plate", built="7 mm", proposed="9 mm", added_mass_kg=31.4, clauses=("6.2", "13.2"))
    waiver = WaiverOutcome(entry=1, clause="6.2", reason="=Agreed", state="worsened", findings=2, note="")
    demand = {"book": "", "clause": "4.2", "title": "Throat", "value": 3.5, "unit": "mm"}
    weld = Information(**where, **demand, elements=("a", "b"), assumptions=(), working=())
    book = opened(with_results(plain_run(), [], advice=(advice,), waivers=(waiver,), information=(weld,)))
    assert list(book["Advice"].values)[1][:6] == ("Keel", "plate", "7 mm", "9 mm", 31.4, "6.2, 13.2")
    assert list(book["Waivers"].values)[1][:5] == (1, "6.2", "worsened", 2, "=Agreed")
    assert list(book["Welds"].values)[1][:5] == ("4.2", "Throat", 3.5, "mm", 2)


def test_text_is_never_a_formula_a_link_or_a_number():
    names = [*AWKWARD, "a\x00\x1b\ud800\uffffb", "<r>&</r>"]
    results = [failure(parts=(name,), part_ids=("1",)) for name in names]
    book = opened(with_results(plain_run(), results, assumptions=tuple(names)))
    expected = [*AWKWARD, "a????b", "<r>&</r> "]
    assert [row["Parts"] for row in rows(book["Findings"])] == expected
    assert set(expected) <= {line[0] for line in book["Summary"].values}
    cells = [cell for sheet in book for row in sheet for cell in row]
    assert {cell.data_type for cell in cells} == {"s", "n"}
    assert not any(cell.hyperlink for cell in cells)


def test_what_excel_cannot_hold_is_cut_and_says_so(monkeypatch):
    monkeypatch.setattr(worksheets, "MOST_ROWS", 20)
    book = opened(with_results(plain_run(), [failure(note="\U0001f6a2" * 20_000)] * 25, information=()))
    found = rows(book["Findings"])
    assert len(found) == 19
    assert found[-1]["Status"] == "The sheet Findings is cut at Excel's limit: 7 more rows are in the JSON files."
    assert found[-1]["Status"] in {line[0] for line in book["Summary"].values}
    assert found[0]["Note"].endswith("\U0001f6a2 [cut: see results.json]")
    assert len(found[0]["Note"].encode("utf-16-le")) <= 2 * 32_767
