"""The grade of each part: by the ship file's last entry for it, else by the model's own material, else the default."""

from collections import Counter
from collections.abc import Iterator
from functools import cached_property

from hullcheck.checks.arrangement import Arrangement
from hullcheck.checks.verdicts import Doubt, Reading
from hullcheck.structure.alloys import ANY_ALLOY, is_alloy
from hullcheck.structure.members import Point
from hullcheck.structure.ship_materials import grade_named, is_aluminium, is_ambiguous, is_no_hull_steel, plain_grade

NO_HULL_STEEL = "none"
"""Stands for a material of which no strength can be assumed."""
_STRONGEST_ALLOY = "AW-5059"
_KEY = "materials.names"
_MOST_NAMES_SHOWN = 5


class Steel:
    def __init__(self, arrangement: Arrangement) -> None:
        self._arrangement, self._file = arrangement, arrangement.ship.materials
        self._declared = arrangement.structure.declared_materials
        mapped = {name.strip().casefold(): grade for name, grade in self._file.names.items()}
        self._meanings = {
            name: mapped.get(name.strip().casefold()) or (None if is_ambiguous(name) else grade_named(name))
            for name in set(self._declared.values())
        }
        named = self._file.default, *(entry.grade for entry in self._file.members), *self._meanings.values()
        self.may_have_aluminium = any(is_alloy(grade or "") for grade in named) or any(
            map(is_aluminium, self._meanings)
        )

    def grades(self, part_ids: tuple[str, ...], middle: Point, reading: Reading) -> list[str]:
        """Of the parts of a member, without the mark of Z quality."""
        return list(map(plain_grade, self.marked_grades(part_ids, middle, reading)))

    def marked_grades(self, part_ids: tuple[str, ...], middle: Point, reading: Reading) -> list[str]:
        return [self._grade(part, middle, reading) for part in part_ids] or [self._file.default]

    def _grade(self, part: str, middle: Point, reading: Reading) -> str:
        for entry in reversed(self._file.members):
            if entry.chooses(self._arrangement.part_names[part], middle):
                return entry.grade
        name = self._declared.get(part)
        if name is None:
            return self._file.default
        if grade := self._meanings[name]:
            return grade
        if is_aluminium(name):
            text = f'The alloy "{name}" is as strong as {_STRONGEST_ALLOY}, though its strength is not known.'
            return reading.pick(Doubt(text, safe=False, key=_KEY, status="not_checked"), _STRONGEST_ALLOY, ANY_ALLOY)
        if is_no_hull_steel(name):
            text = f'The material "{name}" is as strong as grade A, though it is no hull steel.'
            return reading.pick(Doubt(text, safe=False, key=_KEY, status="not_checked"), "A", NO_HULL_STEEL)
        if is_alloy(self._file.default):
            text = f'The material "{name}" is not known, and is taken as {self._file.default}.'
            return reading.pick(Doubt(text, key=_KEY, status="not_checked"), self._file.default, "A")
        doubt = Doubt(f'The material "{name}" is not known, and is taken as grade A.', key=_KEY, status="not_checked")
        return reading.pick(doubt, "A", "AH36" if is_ambiguous(name) else self._file.default)

    @cached_property
    def _places(self) -> list[tuple[tuple[str, ...], Point]]:
        structure = self._arrangement.structure
        return [
            *((each.part_ids, each.centroid_m) for each in structure.plates),
            *((each.part_ids, each.centroid_m) for each in structure.brackets),
            *((each.part_ids, each.midpoint_m) for each in structure.girders),
            *((each.part_ids, each.midpoint_m) for each in structure.pillars),
            *((span.part_ids, span.midpoint_m) for _, span in self._arrangement.spans.values()),
        ]

    def assumptions(self) -> Iterator[str]:
        grades: dict[str, str] = {}
        for parts, middle in self._places:
            for part in parts:
                is_vague = (name := self._declared.get(part)) and not self._meanings[name] and is_aluminium(name)
                grade = self._grade(part, middle, Reading())
                grades[part] = ANY_ALLOY if is_vague and grade == _STRONGEST_ALLOY else grade
        counts = Counter(grades.values())
        area = "; the service area is unrestricted" * (self._arrangement.ship.ship.service_area == "unrestricted")
        if len(counts) > 1:
            shares = ", ".join(f"{grade} ({count:,})" for grade, count in counts.most_common())
            yield f"The parts are of grades {shares}{area}."
        else:
            grade = next(iter(counts), self._file.default)
            yield f"All parts are of {grade}{area}." if is_alloy(grade) else f"All steel is grade {grade}{area}."
        used = {self._declared[part] for part in grades if part in self._declared}
        if unknown := sorted(name for name in used if not self._meanings[name]):
            names = ", ".join(f'"{name}"' for name in unknown[:_MOST_NAMES_SHOWN])
            more = f" and {len(unknown) - _MOST_NAMES_SHOWN} more" if len(unknown) > _MOST_NAMES_SHOWN else ""
            yield f"The model names materials whose strength is not known: {names}{more} ({_KEY})."
        names_of = self._arrangement.part_names
        for number, entry in enumerate(self._file.members, start=1):
            if not any(entry.chooses(names_of[part], middle) for parts, middle in self._places for part in parts):
                yield f"materials.members (entry {number}) chooses nothing in this model."
