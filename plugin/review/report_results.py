"""Results, advice and information, packed for the report's scripts."""

from collections.abc import Sequence
from dataclasses import asdict
from functools import cache
from operator import attrgetter

from hullcheck.checks.advice.rows import Advice
from hullcheck.checks.results import WORST_FIRST, Information, Result, Step
from hullcheck.review.report_packing import Numbered, Pack
from hullcheck.review.run import CheckedRun
from hullcheck.wording import keys_in_words, printable
from hullcheck.writeback.annotations import parts_concerned


def pack_results(pack: Pack, run: CheckedRun, part_numbers: dict[str, int]) -> None:
    results, rows = run.results, run.results.results

    @cache
    def parts(ids: tuple[str, ...]) -> int:
        return pack.lists[tuple(part_numbers[each] for each in ids if each in part_numbers)]

    @cache
    def sentences(texts: tuple[str, ...]) -> int:
        return pack.lists[tuple(pack.texts[each] for each in texts)]

    def located(row: Advice | Information) -> dict[str, object]:
        return {
            "parts": parts(row.part_ids),
            "point": row.point_m,
            "place": printable(row.place),
            "note": printable(row.note),
        }

    checks = Numbered[tuple[str, str, str, str]]()
    pack.array("check", "i4", [checks[row.clause, row.title, row.unit, row.limit] for row in rows])
    pack.array("status", "i4", [WORST_FIRST.index(row.status) for row in rows])
    pack.array("resultParts", "i4", list(map(parts, parts_concerned(run.structure, results))))
    pack.array("assumptions", "i4", [sentences(row.assumptions) for row in rows])
    pack.array("keys", "i4", [pack.texts[keys_in_words(row.missing_keys) if row.missing_keys else ""] for row in rows])
    for name in ("element", "place", "note", "waiver"):
        pack.array(name, "i4", [pack.texts[text] for text in map(attrgetter(name), rows)])
    for name in ("required", "offered", "allowance", "utilisation", "point_m"):
        pack.array(name, "f8", list(map(attrgetter(name), rows)))
    workings = _pack_workings(pack, [*rows, *results.information])
    pack.array("working", "i4", workings[: len(rows)])
    pack.content |= {
        "checks": [
            {"clause": clause, "title": printable(title), "unit": unit, "limit": limit}
            for clause, title, unit, limit in checks
        ],
        "quantities": [asdict(quantity) for quantity in results.quantities],
        "advice": [
            located(row) | {"built": row.built, "proposed": printable(row.proposed), "mass": row.added_mass_kg}
            for row in results.advice
        ],
        "information": [
            located(row)
            | {"clause": row.clause, "title": row.title, "value": row.value, "unit": row.unit}
            | {"working": working, "assumptions": sentences(row.assumptions)}
            for row, working in zip(results.information, workings[len(rows) :], strict=True)
        ],
    }


def _pack_workings(pack: Pack, rows: Sequence[Result | Information]) -> list[int]:
    """The number of each row's list of steps."""
    steps = Numbered[Step]()
    # Rows share their steps, and comparing identities is far quicker than comparing values.
    known: dict[tuple[int, ...], int] = {}
    numbers = []
    for row in rows:
        if (key := tuple(map(id, row.working))) not in known:
            known[key] = pack.lists[tuple(steps[step] for step in row.working)]
        numbers.append(known[key])
    pack.array("stepQuantity", "i4", [step.quantity for step in steps])
    pack.array("stepLengths", "i4", [1 + len(step.arguments) for step in steps])
    pack.array("stepValues", "f4", [value for step in steps for value in (step.value, *step.arguments)])
    return numbers
