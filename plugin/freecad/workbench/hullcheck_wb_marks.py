"""Puts results on a document's objects, as colours and properties, and takes them off again."""

from __future__ import annotations

import json
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from hullcheck_wb_colours import look_of, paint, recoloured_with, set_look
from hullcheck_wb_job import Progress
from hullcheck_wb_outcome import WORST_FIRST, Outcome
from hullcheck_wb_pieces import Piece
from hullcheck_wb_wording import one_line

_GROUP = "Hullcheck"
_PREFIX = "Hullcheck_"
_OWN_LOOK = "OwnLook"
_OUTPUT = 8  # A change to such a property asks for no recompute.
_READ_ONLY, _HIDDEN = 1, 2
_SEE_THROUGH = 0.85
_UNREAD = {"Status": "not_checked", "Note": "hullcheck found no part of its own in this shape."}


class Marks:
    def __init__(self, outcome: Outcome, pieces: list[Piece], piece_of: Callable[[str], Piece]) -> None:
        self.outcome, self.piece_of = outcome, piece_of
        self._parts: dict[Piece, list[str]] = {piece: [] for piece in pieces}
        for part in outcome.parts:
            self._parts[piece_of(part)].append(part)
        self._standing = {part for row in outcome.findings if not row["waiver"] for part in row["part_ids"]}
        self._statuses = {piece: self._properties([piece])["Status"] for piece in pieces}
        self._holders: dict[str, list[Piece]] = defaultdict(list)
        for piece in sorted(pieces, key=lambda piece: WORST_FIRST.index(self._statuses[piece])):
            self._holders[piece.occurrence.holder].append(piece)

    @property
    def counts(self) -> Counter[str]:
        return Counter(self._statuses.values())

    @property
    def unread(self) -> list[str]:
        return [piece.occurrence.label for piece, parts in self._parts.items() if not parts]

    def _properties(self, pieces: list[Piece]) -> dict[str, Any]:
        """Those of the worst part. A finding that stands comes before one that is waived."""
        parts = sorted((part for piece in pieces for part in self._parts[piece]), key=self._severity)
        rows = [self.outcome.parts[part] for part in parts]
        # A weld or a bolt in the same object must not grey out the steel that was checked.
        rows = [row for row in rows if row["Kind"] != "outfit"] or rows
        rows += [_UNREAD for piece in pieces if not self._parts[piece]]
        properties = dict(min(rows, key=lambda row: WORST_FIRST.index(row["Status"])))
        if ratios := [row["Utilisation"] for row in rows if "Utilisation" in row]:
            properties["Utilisation"] = max(ratios)
        if advice := [row["Advice"] for row in rows if "Advice" in row]:
            properties["Advice"] = "; ".join(dict.fromkeys(advice))
        return properties

    def _severity(self, part: str) -> tuple[bool, float]:
        return part not in self._standing, -self.outcome.parts[part].get("Utilisation", 0.0)

    def apply(self, document: Any, see_through: bool) -> Iterator[Progress]:
        colours = {
            status: (*colour, _SEE_THROUGH if see_through and status == "pass" else 0.0)
            for status, colour in self.outcome.colours.items()
        }
        for done, (name, pieces) in enumerate(self._holders.items()):
            holder = document.getObject(name)
            for item in recoloured_with(holder):
                if _PREFIX + _OWN_LOOK not in _own_properties(item):
                    with _needing_no_recompute(item):
                        _set(item, _OWN_LOOK, json.dumps(look_of(item)), _HIDDEN)
            with _needing_no_recompute(holder):
                paint(holder, {piece: colours[self._statuses[piece]] for piece in pieces})
                for key, value in self._properties(pieces).items():
                    _set(holder, key, value, _READ_ONLY)
            yield Progress("Colouring", done, len(self._holders), can_cancel=False)


def has_marks(document: Any) -> bool:
    return any(map(_own_properties, document.Objects))


def remove_marks(document: Any) -> Iterator[Progress]:
    # Bodies come first, since they overwrite the colours of their features.
    items = sorted(document.Objects, key=lambda item: not item.isDerivedFrom("Part::BodyBase"))
    for done, item in enumerate(items):
        with _needing_no_recompute(item):
            for name in _own_properties(item):
                if name == _PREFIX + _OWN_LOOK:
                    set_look(item, json.loads(getattr(item, name)))
                item.removeProperty(name)
        yield Progress("Restoring the colours", done, len(items), can_cancel=False)


def _own_properties(item: Any) -> list[str]:
    """`hasattr` would also find those of the object behind a link."""
    return [
        name for name in item.PropertiesList if name.startswith(_PREFIX) and item.getGroupOfProperty(name) == _GROUP
    ]


def _set(item: Any, key: str, value: str | float, mode: int) -> None:
    name, is_text = _PREFIX + key, isinstance(value, str)
    if name not in item.PropertiesList:
        item.addProperty("App::PropertyString" if is_text else "App::PropertyFloat", name, _GROUP, "", _OUTPUT)
        item.setEditorMode(name, mode)
    setattr(item, name, one_line(str(value)) if is_text else float(value))


@contextmanager
def _needing_no_recompute(item: Any) -> Iterator[None]:
    was_touched = "Touched" in item.State
    yield
    if not was_touched:
        item.purgeTouched()
