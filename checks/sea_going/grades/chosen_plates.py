"""What the ship file must point out: stern frame plating (2.2.1.3), and plates pulled through the thickness (2.2.2)."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from hullcheck.checks.sea_going.grades.grade_tables import TOUGHNESS, Need, letters
from hullcheck.checks.sea_going.grades.graded_members import (
    MEASURED_WITHIN_MM,
    Graded,
    is_steel,
    judge_grade,
    middle_of,
    subject_of,
    thickness_mm,
)
from hullcheck.checks.sea_going.grades.steel_grades import NUMBER
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.verdicts import NO_THICKNESS, THICKNESS_KEY, Clause, Ledger, Reading, Subject
from hullcheck.structure.members import Outfit, Pillar, Point, Unrecognised
from hullcheck.structure.ship_materials import plain_grade
from hullcheck.structure.ship_tables import Selection

STERN_FRAME = Clause(NUMBER, "Stern frame's steel grade", vouches=False)
Z_QUALITY = Clause("2.2.2.2", "Z quality of a plate pulled through its thickness", vouches=False)
CRUCIFORM = Clause("2.2.2.1", "Thick plates in cruciform joints", shortfall="review", vouches=False)
Z_GRADE = Clause("2.2.2.2", "Grade of a plate pulled through its thickness", shortfall="review", vouches=False)

_THINNEST_Z_MM = 15


def _members(hull: Hull) -> list[Graded]:
    structure = hull.structure
    spans = (span for _, span in hull.arrangement.spans.values())
    return [*structure.plates, *structure.brackets, *structure.attachments, *structure.girders, *spans]


def _chosen(hull: Hull, entries: Sequence[Selection]) -> list[Graded]:
    """Each with its chosen parts alone: a girder's flange may be meant, and not its web."""
    names, found = hull.arrangement.part_names, list[Graded]()
    for member in _members(hull) if entries else ():
        middle = middle_of(member)
        if parts := tuple(part for part in member.part_ids if any(e.chooses(names[part], middle) for e in entries)):
            found.append(replace(member, part_ids=parts))
    return found


def _report_other_parts(hull: Hull, ledger: Ledger, clause: Clause, entries: Sequence[Selection]) -> None:
    structure = hull.structure
    others: list[Unrecognised | Outfit | Pillar] = [*structure.unrecognised, *structure.outfit, *structure.pillars]
    for part in others:
        at = part.midpoint_m if isinstance(part, Pillar) else part.centroid_m
        if at and any(entry.chooses(name, at) for entry in entries for name in part.parts):
            note = "The part is not recognised as a plate, so its thickness is not known."
            ledger.state(clause, Subject(part.id, at, part.part_ids), "not_checked", note)


def idle_entries(hull: Hull) -> Iterator[str]:
    materials = hull.ship.file.materials
    for key, entries in ("stern_frame", materials.stern_frame), ("through_thickness", materials.through_thickness):
        for entry in entries or ():
            if not _chosen(hull, [entry]):
                what = f'"{entry.name}"' if entry.name else "a box"
                yield f"materials.{key} ({what}) chooses no plate or framing in this model."


def check_stern_frame(hull: Hull, ledger: Ledger) -> None:
    entries = hull.ship.file.materials.stern_frame
    stressed = {member.id for member in _chosen(hull, [each for each in entries if each.stress_concentration])}

    def need(member: Graded, _: Reading) -> Need:
        return Need("stress concentration", 3) if member.id in stressed else Need("plating", 2)

    for member in _chosen(hull, entries):
        judge_grade(hull, ledger, STERN_FRAME, member, partial(need, member))
    _report_other_parts(hull, ledger, STERN_FRAME, entries)


def _is_z_quality(hull: Hull, member: Graded, reading: Reading) -> bool:
    grades = hull.steel.marked_grades(member.part_ids, middle_of(member), reading)
    return all(grade != plain_grade(grade) for grade in grades)


def _is_tough(hull: Hull, member: Graded, reading: Reading) -> bool:
    return all(TOUGHNESS.get(letters(grade), 0) >= TOUGHNESS["E"] for grade in hull.grades(member, reading))


def _check_cruciform_joints(hull: Hull, ledger: Ledger) -> None:
    """The geometry shows where a plate may be pulled, but not how hard."""
    places: dict[str, Point] = {}
    for joint in hull.structure.joints:
        is_thick = joint.thickness_known and joint.thicknesses_mm[1] + MEASURED_WITHIN_MM >= _THINNEST_Z_MM
        if is_thick and joint.form == "tee" and joint.continued_by and joint.host_kind == "plate":
            places.setdefault(joint.host, joint.midpoint_m)
    plates = [hull.arrangement.plates[name] for name in places]
    if plain := [plate for plate in plates if is_steel(hull, plate) and not _is_z_quality(hull, plate, Reading())]:
        parts = tuple(dict.fromkeys(part for plate in plain for part in plate.part_ids))
        note = (
            f"Plates of {_THINNEST_Z_MM} mm or more that interrupt another member, and are not of Z quality: "
            f"{len(plain)}. List those that are pulled through their thickness, or give an empty list."
        )
        subject = Subject(plain[0].id, places[plain[0].id], parts)
        ledger.state(CRUCIFORM, subject, "review", note, "materials.through_thickness")


def check_through_thickness(hull: Hull, ledger: Ledger) -> None:
    entries = hull.ship.file.materials.through_thickness
    if entries is None:
        _check_cruciform_joints(hull, ledger)
        return
    _report_other_parts(hull, ledger, Z_QUALITY, entries)
    for member in _chosen(hull, entries):
        t, subject = thickness_mm(hull, member), subject_of(member)
        if not is_steel(hull, member):
            continue
        if t is None:
            ledger.state(Z_QUALITY, subject, "not_checked", NO_THICKNESS, THICKNESS_KEY)
        elif t + MEASURED_WITHIN_MM >= _THINNEST_Z_MM:
            note = f'At {t:g} mm it needs steel of Z quality, such as "E Z25" or "EH36 Z35".'
            if ledger.confirm(Z_QUALITY, subject, partial(_is_z_quality, hull, member), note) == "pass":
                note = "A grade below E, EH or FH must be agreed with PRS."
                ledger.confirm(Z_GRADE, subject, partial(_is_tough, hull, member), note)
