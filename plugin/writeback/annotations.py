"""What each part carries back into a model: its verdict, its derived dimensions and its colour."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Literal

from hullcheck.advice_words import advice_in_words
from hullcheck.checks.advice.rows import Advice
from hullcheck.checks.results import WORST_FIRST, Result, Results, Status, severity
from hullcheck.structure.connections import Attachment, Bracket
from hullcheck.structure.members import Girder, Member, Outfit, Pillar, Plate, Profile, Stiffener
from hullcheck.structure.model import Structure

PROPERTY_SET = "Hullcheck_Results"
STYLE_PREFIX = "Hullcheck "

# sRGB, after the palette of Okabe and Ito for colour-blind readers. No status is green, and all differ in lightness.
COLOURS: dict[Status, tuple[float, float, float]] = {
    "fail": (0.835, 0.369, 0.0),
    "review": (0.941, 0.894, 0.259),
    "not_checked": (0.78, 0.78, 0.78),
    "advisory": (0.337, 0.706, 0.914),
    "pass": (0.0, 0.447, 0.698),
}

_NO_CHECK = "None of hullcheck's checks applies to this part."
_OUTFIT = "This part is outfit, not hull structure."

Properties = dict[str, str | float]
Kind = Literal["plate", "stiffener", "girder", "pillar", "bracket", "attachment", "outfit", "unrecognised"]


@dataclass
class Annotation:
    kind: Kind
    dimensions: Properties
    elements: list[str] = field(default_factory=list)
    results: list[Result] = field(default_factory=list)
    advice: list[Advice] = field(default_factory=list)

    @property
    def status(self) -> Status:
        return worst_status(self.results)

    @property
    def properties(self) -> Properties:
        properties: Properties = {"Status": self.status}
        if ratios := [result.utilisation for result in self.results if result.utilisation is not None]:
            properties["Utilisation"] = max(ratios)
        if not self.results:
            properties["Note"] = _OUTFIT if self.kind == "outfit" else _NO_CHECK
        else:
            # Among findings of the worst status, one that still stands comes before one that is waived.
            worst = (result for result in self.results if result.status == properties["Status"])
            governing = min(worst, key=lambda result: (bool(result.waiver), severity(result)))
            properties |= {"Book": governing.book, "Clause": governing.clause, "Check": governing.title}
            if governing.required is not None and governing.offered is not None:
                properties |= {
                    "Required": round(governing.required, 3),
                    "Offered": governing.offered,
                    "Unit": governing.unit,
                }
            properties |= {"Note": governing.note} if governing.note else {}
            properties |= {"Place": governing.place} if governing.place else {}
            properties["GoverningElement"] = governing.element
        properties |= {"Waiver": waiver} if (waiver := _waivers_in_words(self.results)) else {}
        properties |= {"Advice": "; ".join(dict.fromkeys(map(advice_in_words, self.advice)))} if self.advice else {}
        return properties | {"Kind": self.kind, "Element": self.elements[0]} | self.dimensions


def _waivers_in_words(results: list[Result]) -> str:
    """A part of which only some findings are waived must not look accepted."""
    waived = dict.fromkeys(f"{result.clause}: {result.waiver}" for result in results if result.waiver)
    if not waived:
        return ""
    standing = dict.fromkeys(result.clause for result in results if result.status != "pass" and not result.waiver)
    return (f"In part; not waived: {', '.join(standing)}. " if standing else "") + "; ".join(waived)


def worst_status(results: Iterable[Result]) -> Status:
    """A part that nothing checked has not passed."""
    return min((result.status for result in results), key=WORST_FIRST.index, default="not_checked")


def merged(annotations: list[Annotation]) -> Annotation:
    """For an element of the source file that holds several solids."""
    if len(annotations) == 1:
        return annotations[0]
    # A weld or a bolt in the same element must not grey out the steel that was checked.
    annotations = [annotation for annotation in annotations if annotation.kind != "outfit"] or annotations
    worst = min(annotations, key=lambda annotation: WORST_FIRST.index(annotation.status))
    results = [result for annotation in annotations for result in annotation.results] if worst.results else []
    advice = [row for annotation in annotations for row in annotation.advice]
    return Annotation(worst.kind, worst.dimensions, worst.elements, results, advice)


def parts_concerned(structure: Structure, results: Results) -> Iterator[tuple[str, ...]]:
    """For each result. A finding also concerns the member that it is reported on, though it names none of its parts."""
    parts_of = {member.id: member.part_ids for member in structure.members}
    for result in results.results:
        own = () if result.status == "pass" or result.plate else parts_of.get(result.element, ())
        yield (*result.part_ids, *own) if own and set(own).isdisjoint(result.part_ids) else result.part_ids


def annotations_of(structure: Structure, results: Results) -> dict[str, Annotation]:
    """By part id."""
    by_part: dict[str, list[Result]] = defaultdict(list)
    for result, parts in zip(results.results, parts_concerned(structure, results), strict=True):
        for part in parts:
            by_part[part].append(result)
    annotations: dict[str, Annotation] = {}
    for member in structure.members:
        kind, dimensions = _described(member)
        for part in member.part_ids:
            annotations.setdefault(part, Annotation(kind, dimensions, results=by_part[part])).elements.append(member.id)
    for row in results.advice:
        for part in row.part_ids:
            annotations[part].advice.append(row)
    return annotations


def _profile(profile: Profile) -> Iterator[tuple[str, str | float]]:
    yield from (
        ("Profile", profile.kind),
        ("Height_mm", profile.height_mm),
        ("WebThickness_mm", profile.web_thickness_mm),
    )
    if profile.flange_width_mm:
        yield from (("FlangeWidth_mm", profile.flange_width_mm), ("FlangeThickness_mm", profile.flange_thickness_mm))


def _described(member: Member) -> tuple[Kind, Properties]:
    match member:
        case Plate():
            return "plate", {"Role": member.role, "Thickness_mm": member.thickness_mm}
        case Stiffener():
            longest, widest = max(s.length_m for s in member.spans), max(s.spacing_m for s in member.spans)
            return "stiffener", {
                "Role": member.role,
                **dict(_profile(member.profile)),
                "Span_m": longest,
                "Spacing_m": widest,
            }
        case Girder():
            return "girder", {"Role": member.role, **dict(_profile(member.profile)), "Span_m": member.length_m}
        case Pillar():
            return "pillar", {"Length_m": member.length_m, "Area_cm2": member.area_cm2}
        case Bracket():
            return "bracket", {"Thickness_mm": member.thickness_mm}
        case Attachment():
            return "attachment", {"Role": member.kind}
        case Outfit():
            return "outfit", {"Reason": member.reason}
        case _:
            return "unrecognised", {}
