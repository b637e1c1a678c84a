"""Results that no model stands behind."""

from dataclasses import replace

from hullcheck.checks.results import Result, Results


def made(x, utilisation, status=None, **changes):
    """On a plate of its own, at (x, 0, 5)."""
    result = Result(
        element=f"plate-{x}",
        plate=None,
        parts=(f"Deck [{x}]",),
        part_ids=(str(x),),
        book="prs-sea-going",
        clause="13.4.2.1",
        title="Plating",
        point_m=(x, 0, 5),
        required=utilisation and 10 * utilisation,
        offered=utilisation and 10.0,
        unit="mm",
        limit="least",
        allowance=0.0,
        utilisation=utilisation,
        status=status or ("fail" if utilisation > 1 else "pass"),
        note="",
        missing_keys=(),
        inputs={},
        assumptions=(),
        working=(),
    )
    return replace(result, **changes)


def results_of(*rows, **changes):
    empty = dict.fromkeys(("assumptions", "out_of_scope", "quantities"), ())
    results = Results(
        book="prs-sea-going", edition="July 2024", midship_on_baseline_m=(30, 0, 0), results=rows, **empty
    )
    return replace(results, **changes)
