"""The one screen that ends a run."""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import partial
from itertools import groupby
from pathlib import Path

from rich.console import Console
from rich.text import Text

from hullcheck.advice_words import AdviceIndex, advice_in_words, mass_in_words
from hullcheck.checks.fit import how_to_get_a_hull, why_no_hull
from hullcheck.checks.results import WORST_FIRST, Information, Result, Results, WaiverOutcome, severity
from hullcheck.result_groups import Group, by_cause, by_check, by_key
from hullcheck.screen import Topic, fixed, listed, print_topics
from hullcheck.structure.model import Structure
from hullcheck.wording import STATUS_STYLES, count, keys_in_words, part_names, place, printable, shortfall

_MOST_NAMED = 6
_MOST_LEFT_OUT = 4
_MOST_FAILURES = 10
_LONGEST_LINE = 300


def _brief(line: str, style: str = "") -> Text:
    return Text(printable(line if len(line) <= _LONGEST_LINE else f"{line[: _LONGEST_LINE - 3]}..."), style)


def _more(total: int, shown: int) -> str:
    return f"and {total:,} more" if shown else f"{total:,}"


def _sentences(heading: str, sentences: Sequence[str], where: str, most: int, style: str = "") -> Topic:
    entries = [_brief(each, style) for each in sentences]
    return listed(heading, entries, lambda shown: f"{_more(len(entries) - shown, shown)}{where}", most, share=1.5)


def _few(names: Sequence[str], noun: str, most: int = _MOST_NAMED) -> str:
    if len(names) <= most:
        return ", ".join(names)
    return f"{', '.join(names[: most - 1])} and {count(len(names) - most + 1, f'more {noun}')}"


def _recognised(structure: Structure) -> Topic:
    kinds = Counter(opening.kind for opening in structure.openings)
    counts = {
        "plate": len(structure.plates),
        "panel": len(structure.panels),
        "stiffener": len(structure.stiffeners),
        "span": sum(len(stiffener.spans) for stiffener in structure.stiffeners),
        "girder span": len(structure.girders),
        **{kind: kinds[kind] for kind in ("hatch", "hole", "slot", "scallop")},
        "pillar": sum(not each.is_strut for each in structure.pillars),
        "strut": sum(each.is_strut for each in structure.pillars),
        "bracket": len(structure.brackets),
        "attachment": len(structure.attachments),
        "space": len(structure.spaces),
    }
    found = ", ".join(count(number, noun) for noun, number in counts.items() if number) or "no hull structure"
    outfit, lost = (sum(len(row.part_ids) for row in rows) for rows in (structure.outfit, structure.unrecognised))
    lines = [f"{structure.part_count - outfit - lost:,} of {count(structure.part_count, 'part')}: {found}"]
    lines += [f"{outfit:,} taken as outfit, which is not checked"] if outfit else []
    reasons = Counter(part.reason for part in structure.unrecognised)
    entries = [_brief(f"{number:,} set aside: {reason}") for reason, number in reasons.most_common()]

    def rest(shown: int) -> str:
        return f"{_more(sum(number for _, number in reasons.most_common()[shown:]), shown)} set aside in structure.json"

    set_aside = listed("", entries, rest, most=3, share=1)
    return Topic("Recognised", lambda shown: [*map(Text, lines), *set_aside.lines(shown)], set_aside.most, share=2)


def _on_structure(structure: Structure, where: str = " in structure.json") -> list[Topic]:
    return [_recognised(structure), _sentences("Warning", structure.warnings, where, 4, "yellow")]


def print_structure(console: Console, structure: Structure, folder: Path) -> None:
    written = fixed("Written", Text(printable(str(folder / "structure.json"))))
    print_topics(console, [*_on_structure(structure), written])


def print_draft(console: Console, structure: Structure, path: Path) -> None:
    advice = "Confirm its guesses and fill in its blanks, removing the # of each. Then run hullcheck check."
    written = fixed("Written", Text(printable(str(path))))
    following = fixed("Next", _brief(how_to_get_a_hull(structure) if why_no_hull(structure) else advice))
    print_topics(console, [*_on_structure(structure, where=""), written, following])


def _not_covered(phrases: Sequence[str]) -> Topic:
    """A book lists the gravest first."""

    def lines(shown: int) -> list[Text]:
        rest = [Text(f"{_more(len(phrases) - shown, shown)} in results.json")] if shown < len(phrases) else []
        return [Text("; ").join([*map(_brief, phrases[:shown]), *rest, Text("see hullcheck rules")])]

    return Topic("Not covered", lines, min(len(phrases), _MOST_LEFT_OUT))


def _clauses(results: Sequence[Result | Information], most: int = _MOST_NAMED) -> str:
    return _few(list(dict.fromkeys(result.clause for result in results)), "clause", most)


def _overflow(groups: list[Group], shown: int, most: int = 4) -> str:
    hidden = Counter(result.clause for group in groups[shown:] for result in group)
    clauses = [f"{clause} ({number:,})" if len(hidden) > 1 else clause for clause, number in hidden.items()]
    return f"{_more(hidden.total(), shown)} under {_few(clauses, 'clause', most)}"


def _groups(heading: str, groups: list[Group], line: Callable[[Group], Text], most: int, share: float) -> Topic:
    return listed(heading, [line(group) for group in groups], partial(_overflow, groups), most, share)


def _keys_needed(results: Sequence[Result]) -> Topic:
    waiting = by_key(results)
    entries = [
        _brief(f"add {keys_in_words(keys)} for {len(group):,} x {_clauses(group, 4)}")
        for keys, group in waiting.items()
    ]

    def rest(shown: int) -> str:
        hidden = [keys_in_words([key]) for keys in list(waiting)[shown:] for key in keys]
        return f"{'also' if shown else 'add'} {_few(hidden, 'key', 4)}"

    return listed("Ship file", entries, rest, most=5, share=1.5)


def _open_question(group: Group) -> Text:
    first = group[0]
    cause = first.note.replace("The verdict depends on this: ", "") or f"{first.title}: {shortfall(first)}"
    return _brief(f"{len(group):,} x {_clauses(group)}: {cause}")


def _shortfall(group: Group) -> Text:
    worst = group[0]
    return Text.assemble(
        (printable(f"{worst.clause} {worst.title}"), "bold"),
        f" ({len(group):,}): " if len(group) == 1 else f" ({len(group):,}), worst: ",
        _brief(shortfall(worst), STATUS_STYLES[worst.status]),
    )


def _failures(groups: list[Group], advice: AdviceIndex) -> Topic:
    def with_advice(group: Group) -> Text:
        if (row := advice.for_failure(group[0])) is None:
            return _shortfall(group)
        return Text("; ").join([_shortfall(group), _brief(advice_in_words(row) if row.proposed else "no size found")])

    def lines(shown: int) -> list[Text]:
        found: list[Text] = []
        for where, together in groupby(groups[:shown], key=lambda group: _where(group[0])):
            found += [*map(with_advice, together), _brief(f"  {where}", "dim")]
        return found + ([Text(_overflow(groups, shown, most=10))] if shown < len(groups) else [])

    return Topic("Failed", lines, min(len(groups), _MOST_FAILURES), share=6)


def _where(result: Result) -> str:
    return "  ".join(filter(None, [place(result), part_names(result), result.element]))


def _added_mass(results: Results) -> Topic:
    proposed = [row for row in results.advice if row.proposed]
    if not proposed:
        return fixed("Advice")
    kinds = " and ".join(count(number, kind) for kind, number in Counter(row.kind for row in proposed).items())
    mass = mass_in_words(sum(row.added_mass_kg or 0 for row in proposed))
    unsolved = len(results.advice) - len(proposed)
    rest = f"; no size found for {unsolved:,} more" if unsolved else ""
    return fixed("Advice", Text(f"new sizes for {kinds}: {mass} in all{rest}"))


def _one_line(text: str, longest: int) -> str:
    text = " ".join(text.split())
    return text if len(text) <= longest else f"{text[: longest - 3]}..."


def _waived(waived: Sequence[Result]) -> Topic:
    groups: dict[tuple[str, str], Group] = {}
    for result in waived:
        groups.setdefault((result.status, result.waiver), []).append(result)

    def line(group: Group) -> Text:
        status, reason = group[0].status.replace("_", " "), _one_line(group[0].waiver, 100)
        return _brief(f"{len(group):,} x {_clauses(group, 4)} ({status}): {reason}")

    return _groups("Waived", list(groups.values()), line, most=3, share=0.8)


def _lapsed_waivers(outcomes: Sequence[WaiverOutcome]) -> Topic:
    lapsed = sorted((each for each in outcomes if each.state != "applied"), key=lambda each: each.state != "worsened")
    entries = [_brief(f"entry {each.entry} ({each.clause}) {each.state}: {each.note}", "yellow") for each in lapsed]

    def rest(shown: int) -> str:
        states = Counter(each.state for each in lapsed[shown:])
        tally = ", ".join(f"{number:,} {state}" for state, number in states.items())
        return f"{'also ' if shown else ''}{tally} in results.json"

    return listed("Waivers", entries, rest, most=4, share=4)


def _information(rows: Sequence[Information]) -> Topic:
    if not rows:
        return fixed("Information")
    demands = count(len(rows), "demand")
    return fixed("Information", Text(f"{demands} in results.json, such as on welds: {_clauses(rows, 3)}"))


def _tally(results: Sequence[Result]) -> Topic:
    totals = Counter(result.status for result in results if not result.waiver)
    waived = Counter(result.status for result in results if result.waiver)
    shown = [status for status in WORST_FIRST if totals[status] or status == "fail"]
    tally = [
        Text(f"{totals[each]:,} {each.replace('_', ' ')}", STATUS_STYLES[each] if totals[each] else "")
        for each in shown
    ]
    undecided = [] if totals["pass"] or totals["fail"] else [Text("Nothing has passed.", "yellow")]
    apart = ", ".join(f"{waived[each]:,} {each.replace('_', ' ')}" for each in WORST_FIRST if waived[each])
    return fixed("Result", Text(", ").join(tally) + (f"; waived: {apart}" if apart else ""), *undecided)


def print_results(console: Console, structure: Structure, results: Results, folder: Path, files: list[str]) -> None:
    set_aside = {part.id for part in structure.unrecognised}
    open_or_short = (each for each in results.results if each.status != "pass" and each.element not in set_aside)
    found = sorted((each for each in open_or_short if not each.waiver), key=severity)
    failures, advisories = (by_check(each for each in found if each.status == kind) for kind in ("fail", "advisory"))
    unchecked, for_review = (
        by_cause(each for each in found if each.status == kind and not each.missing_keys)
        for kind in ("not_checked", "review")
    )
    topics = [
        fixed("Rules", Text(f"{results.book}, {results.edition}")),
        *_on_structure(structure),
        _sentences("Assumed", results.assumptions, " in results.json", most=6),
        _not_covered(results.out_of_scope),
        _keys_needed([each for each in found if each.status in ("not_checked", "review")]),
        _groups("Not checked", unchecked, _open_question, most=4, share=1.2),
        _groups("For review", for_review, _open_question, most=4, share=1.2),
        _information(results.information),
        _groups("Advisory", advisories, _shortfall, most=3, share=0.8),
        _waived(sorted((each for each in results.results if each.waiver), key=severity)),
        _lapsed_waivers(results.waivers),
        _failures(failures, AdviceIndex(results.advice)),
        _added_mass(results),
        _tally(results.results),
        fixed("Written", Text(printable(f"{folder}: {', '.join(files)}"))),
    ]
    following = [f"open {folder / 'report.html'}"] if "report.html" in files else []
    if failures:
        quoted = f'"{folder}"' if " " in str(folder) else folder
        following.append(f"hullcheck explain {quoted} {failures[0][0].element}")
    print_topics(console, [*topics, fixed("Next", *(Text(printable(step)) for step in following))])
