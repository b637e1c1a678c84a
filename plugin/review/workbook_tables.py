"""The rows of the workbook's tables."""

from collections import defaultdict
from collections.abc import Iterable

from hullcheck.checks.results import Result, Results
from hullcheck.review.run import CheckedRun
from hullcheck.review.section_cut import profile_name
from hullcheck.review.stations import gravity
from hullcheck.review.worksheets import Cell, Column, Table
from hullcheck.structure.connections import Attachment, Bracket
from hullcheck.structure.members import Girder, Member, Outfit, Pillar, Plate, Point, Stiffener, Unrecognised
from hullcheck.structure.model import Structure
from hullcheck.wording import keys_in_words

_FIGURE = "#,##0.00"
_STATUS = Column("Status", 13, is_status=True)
_CLAUSE, _CHECK, _PARTS = Column("Clause", 11), Column("Check", 48), Column("Parts", 30)
_UTILISATION, _UNIT = Column("Utilisation", 8, "0.000"), Column("Unit", 6)
_COMPARISON = Column("Required", 14, _FIGURE), Column("Offered", 14, _FIGURE), _UNIT
_POINT = tuple(Column(f"{axis}, m", 10, "0.000") for axis in "xyz")
_ELEMENT, _NOTE = Column("Element", 21), Column("Note", 70)
_DIMENSIONS = (
    Column("Role", 22),
    Column("Profile", 22),
    Column("Thickness, mm", 8),
    Column("Height, mm", 8),
    Column("Flange width, mm", 8),
    Column("Flange thickness, mm", 8),
    Column("Span, m", 8, "0.000"),
    Column("Spacing, m", 8, "0.000"),
    Column("Section, cm2", 8, "0.0"),
    Column("Area, m2", 8, "0.00"),
)


def tables_of(run: CheckedRun) -> list[Table]:
    optional = _advice(run.results), _waivers(run.results), _welds(run.results)
    return [_findings(run), _members(run), *(table for table in optional if table.rows)]


def _names(names: Iterable[str], ids: Iterable[str]) -> str:
    """A nameless part goes by its id."""
    return "; ".join(dict.fromkeys(name or part for name, part in zip(names, ids, strict=False)))


def _place(places: Iterable[str]) -> Column:
    """Without a frame table the column is empty, and the coordinates serve."""
    return Column("Place", min(max(map(len, places), default=0), 56))


def _findings(run: CheckedRun) -> Table:
    found = [result for group in run.findings for result in group.results]
    columns = (
        *(_STATUS, _CLAUSE, _CHECK, _UTILISATION, *_COMPARISON, Column("Limit", 9)),
        *(Column("Waiver", 30 if any(each.waiver for each in found) else 0), _PARTS),
        *(_place(each.place for each in found), *_POINT, _NOTE, Column("Missing keys", 36), _ELEMENT),
    )
    rows = [
        (
            *(each.status, each.clause, each.title, each.utilisation, each.required, each.offered, each.unit),
            *(None if each.required is None else f"at {each.limit}", each.waiver, _names(each.parts, each.part_ids)),
            *(each.place, *each.point_m, each.note, keys_in_words(each.missing_keys), each.element),
        )
        for each in found
    ]
    return Table("Findings", columns, rows, frozen_columns=2)


def _owners(structure: Structure) -> dict[str, str]:
    """The member to which each checked row belongs, for those that belong to one alone."""
    owners = {member.id: member.id for member in structure.members}
    owners |= {span.id: stiffener.id for stiffener in structure.stiffeners for span in stiffener.spans}
    return owners | {each.id: owners[each.member] for each in structure.connections if each.member in owners}


def _results_by_member(run: CheckedRun) -> dict[str, list[Result]]:
    """One part may be many spans of a girder, or in a half model two members. A span's result is not the others'."""
    owners, by_part = _owners(run.structure), defaultdict(set)
    for member in run.structure.members:
        for part in member.part_ids:
            by_part[part].add(member.id)
    found: dict[str, list[Result]] = defaultdict(list)
    for result in run.results.results:
        owner = owners.get(result.plate or result.element)
        members = {member for part in result.part_ids if owner not in by_part[part] for member in by_part[part]}
        # A pass that names no part does not vouch for the member's strength.
        if owner and (result.status != "pass" or any(owner in by_part[part] for part in result.part_ids)):
            members.add(owner)
        for member_id in members:
            found[member_id].append(result)
    return found


def _described(member: Member) -> tuple[str, Point | None, tuple[Cell, ...]]:
    """Its kind, its place, and the leading columns of its dimensions."""
    match member:
        case Plate():
            thickness = member.thickness_mm if member.thickness_known else None
            return "plate", member.centroid_m, (member.role, None, thickness, *[None] * 6, member.area_m2)
        case Stiffener():
            longest = max(member.spans, key=lambda span: span.length_m)
            sizes = longest.length_m, max(span.spacing_m for span in member.spans)
            return "stiffener", longest.midpoint_m, _of_profile(member, *sizes)
        case Girder():
            return "girder", member.midpoint_m, _of_profile(member, member.length_m, None)
        case Pillar():
            wall, area = (member.wall_thickness_mm, member.area_cm2) if member.thickness_known else (None, None)
            cells = None, member.shape, wall, member.depth_mm, None, None, member.length_m, None, area
            return "strut" if member.is_strut else "pillar", member.midpoint_m, cells
        case Bracket():
            thickness = member.thickness_mm if member.thickness_known else None
            return "bracket", member.centroid_m, (member.role, None, thickness)
        case Attachment():
            thickness = member.thickness_mm if member.thickness_known else None
            return "attachment", member.centroid_m, (member.kind, None, thickness)
        case _:
            assert isinstance(member, Outfit | Unrecognised)
            return "outfit" if isinstance(member, Outfit) else "unrecognised", member.centroid_m, ()


def _of_profile(member: Stiffener | Girder, span_m: float, spacing_m: float | None) -> tuple[Cell, ...]:
    profile = member.profile
    measured = profile.web_thickness_mm, profile.flange_thickness_mm or None, profile.area_cm2
    web, flange, area = measured if profile.thickness_known else (None, None, None)
    width = profile.flange_width_mm or None
    return member.role, profile_name(profile), web, profile.height_mm, width, flange, span_m, spacing_m, area


def _members(run: CheckedRun) -> Table:
    by_member, rows = _results_by_member(run), []
    for member in run.structure.members:
        kind, point, dimensions = _described(member)
        results = by_member[member.id]
        short = [each for each in results if each.status != "pass"]
        worst = min(short or results, key=gravity, default=None)
        highest = max((each.utilisation for each in results if each.utilisation is not None), default=None)
        if worst:
            verdict: tuple[Cell, ...] = worst.status, highest, worst.clause, worst.title
            remarks: tuple[Cell, ...] = worst.waiver, worst.note
        else:
            verdict = "not_checked", None, None, None
            remarks = None, f"Outfit: {member.reason}." if isinstance(member, Outfit) else "No check applies to it."
        rows.append(
            (
                *(_names(member.parts, member.part_ids), kind, *verdict, *dimensions),
                *[None] * (len(_DIMENSIONS) - len(dimensions)),
                *(*(point or (None, None, None)), len(results), len(short), member.id, *remarks),
            )
        )
    columns = (
        *(_PARTS, Column("Kind", 13), _STATUS, _UTILISATION, Column("Governing clause", 11), _CHECK, *_DIMENSIONS),
        *(*_POINT, Column("Results", 6), Column("Findings", 6), _ELEMENT, Column("Waiver", 20), _NOTE),
    )
    return Table("Members", columns, rows)


def _advice(results: Results) -> Table:
    columns = (
        *(_PARTS, Column("Kind", 10), Column("Built", 22), Column("Proposed", 22)),
        *(Column("Added mass, kg", 10, "#,##0.0"), Column("Clauses", 24)),
        *(_place(each.place for each in results.advice), *_POINT, _ELEMENT, _NOTE),
    )
    rows = [
        (
            *(_names(each.parts, each.part_ids), each.kind, each.built, each.proposed or "see the note"),
            *(each.added_mass_kg, ", ".join(each.clauses), each.place, *each.point_m, each.element, each.note),
        )
        for each in results.advice
    ]
    return Table("Advice", columns, rows)


def _waivers(results: Results) -> Table:
    columns = Column("Entry", 6), _CLAUSE, Column("State", 12), Column("Findings", 6), Column("Reason", 60), _NOTE
    rows = [(each.entry, each.clause, each.state, each.findings, each.reason, each.note) for each in results.waivers]
    return Table("Waivers", columns, rows)


def _welds(results: Results) -> Table:
    columns = (
        *(_CLAUSE, Column("Demand", 56), Column("Required", 10, _FIGURE), _UNIT, Column("Places", 6), _NOTE, _PARTS),
        *(_place(each.place for each in results.information), *_POINT, Column("Elements", 30)),
    )
    rows = [
        (
            *(each.clause, each.title, each.value, each.unit, len(each.elements), each.note),
            *(_names(each.parts, each.part_ids), each.place, *each.point_m, "; ".join(each.elements)),
        )
        for each in results.information
    ]
    return Table("Welds", columns, rows)
