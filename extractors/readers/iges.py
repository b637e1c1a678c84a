"""Reads IGES 5.3 in its fixed form, of 80 columns."""

import re
from collections import Counter
from dataclasses import replace
from pathlib import Path

from hullcheck.extractors import kernel
from hullcheck.extractors.geometry.mesh import Mesh
from hullcheck.extractors.parts import Part
from hullcheck.extractors.readers.limits import MOST_PARTS, leaf_counts, too_many
from hullcheck.extractors.readers.model import Model
from hullcheck.extractors.readers.sewing import Piece, Surface, sewn
from hullcheck.structure.errors import InputError
from hullcheck.structure.text import decode

_START = re.compile(rb"(\xef\xbb\xbf)?[^\r\n]{72,216}?[SGC][ 0]{6}1")
_RECORD = re.compile(rb"(.{72,})([SGDPT])[ \d]{6}\d\s*")
_HOLLERITH = re.compile(rb"\s*(\d+)H")
_GROUP, _SUBFIGURE, _PROPERTY, _INSTANCE = 402, 308, 406, 408
_GROUP_FORMS, _NAME_FORM = (1, 7, 14, 15), 15
_SOLID, _SHELL = 186, 514
_BODIES = 143, 144, 510, _SOLID, _SHELL
_SURFACES = 114, 118, 120, 122, 128, 140
_BASES = {140: 5, 143: 2, 144: 1, 510: 1}  # Where an entity points to what it is built on.
_CSG = 150, 152, 154, 156, 158, 160, 162, 164, 168, 180, 184, 430
_AGAIN = "Export or copy the model again."


def is_iges(content: bytes) -> bool:
    return bool(_START.match(content))


def read_iges(path: Path, content: bytes, sha256: str) -> Model:
    sections = _sections(path, content)
    try:
        directory = _Directory(sections)
        holders = [number for number, kind in directory.kinds.items() if kind in (_GROUP, _SUBFIGURE, _INSTANCE)]
        counts = leaf_counts(path, holders, directory.contents)
        roots, names = directory.roots(), directory.names()
        if sum(counts.get(root, 1) for root in roots) > MOST_PARTS:
            raise too_many(path)
        trails = directory.trails(roots)
    except (LookupError, ValueError):
        raise InputError(f"{path} is damaged: its directory does not match its data. {_AGAIN}") from None
    text = b"".join(
        b"%s%s%7d\n" % (line[:72], letter, count)
        for letter, lines in sections.items()
        for count, line in enumerate(lines, start=1)
    )
    try:
        built = kernel.call(
            "hullcheck.extractors.readers.iges_shapes:iges_bodies",
            text,
            trails,
            limit_s=kernel.time_limit_s(len(text)),
        )
    except kernel.KernelStoppedError as stop:
        raise InputError(f"The IGES kernel {stop} on {path}. Export the model again, as STEP if you can.") from None
    if built is None:
        raise InputError(f"{path} is not valid IGES: the kernel cannot parse it. {_AGAIN}")
    bodies, scale = built
    model = Model(path=path, format="iges", sha256=sha256, parts=_parts(path, bodies, names))
    doubt = f"{model.name} states a model scale of {scale:g}, which was not applied. Check the model's size."
    return model if scale in (0, 1) else replace(model, warnings=(doubt,))


def _parts(
    path: Path, bodies: list[tuple[tuple[int, ...], Mesh | Surface | None]], names: dict[int, str]
) -> list[Part]:
    """Each body comes with the entities that lead to it, from the top."""
    pieces, surfaces, sources = [], [], []
    for source, (trail, body) in enumerate(bodies):
        if isinstance(body, Surface):
            surfaces.append(Surface(body.mesh, body.is_solid, trail[:-1]))
            sources.append(source)
        else:
            piece = Piece(body) if body else Piece(Mesh.empty(), fault="the IGES kernel could not build it")
            pieces.append((source, piece))
    pieces += [(sources[piece.sources[0]], piece) for piece in sewn(surfaces)]
    parts, file_name = [], path.name.encode(errors="replace").decode()
    counts: Counter[str] = Counter()
    for source, piece in sorted(pieces, key=lambda each: each[0]):
        trail = bodies[source][0]
        key = "/".join(f"#{number}" for number in trail)
        counts[key] += 1
        # A face's own name says less about the solid that it is sewn into than the name of its group.
        order = [*trail[-2::-1], *trail[-1:]] if len(piece.sources) > 1 else trail[::-1]
        name = next((names[number] for number in order if number in names), "")
        identifier = file_name + key + (f".{counts[key]}" if counts[key] > 1 else "")
        parts.append(Part(identifier, name, piece.mesh, piece.fault, piece.is_sheet))
    return parts


def _sections(path: Path, content: bytes) -> dict[bytes, list[bytes]]:
    """The lines of each section, without their numbers. The last line counts the others."""
    lines = content.removeprefix(b"\xef\xbb\xbf").rstrip(b"\x1a\0 \r\n").splitlines()
    if lines[0][72:73] == b"C":
        raise InputError(f"{path} is compressed IGES. Export it as plain IGES, or as STEP.")
    if len(lines) == 1:
        lines = [lines[0][start : start + 80] for start in range(0, len(lines[0]), 80)]
    sections: dict[bytes, list[bytes]] = {letter: [] for letter in (b"S", b"G", b"D", b"P", b"T")}
    for line in lines:
        if record := _RECORD.fullmatch(line):
            sections[record[2]].append(record[1])
    if not sections[b"T"]:
        raise InputError(f"{path} is cut short: it lacks its terminate line. {_AGAIN}")
    stated = {letter: int(count) for letter, count in re.findall(rb"([DP]) *(\d+)", sections[b"T"][0])}
    if any(len(sections[letter]) != stated.get(letter) for letter in (b"D", b"P")):
        raise InputError(f"{path} is incomplete: it does not hold the lines that its last line counts. {_AGAIN}")
    return sections


class _Directory:
    """An entity is known by the number of its first directory line."""

    def __init__(self, sections: dict[bytes, list[bytes]]) -> None:
        lines, self._data = sections[b"D"], sections[b"P"]
        self._entries = {at + 1: lines[at][:72] + lines[at + 1][:72] for at in range(0, len(lines), 2)}
        self.kinds = {number: self._field(number, 0) for number in self._entries}
        marks = re.match(rb"\s*(?:1H(.))?.(?:1H(.))?", sections[b"G"][0])
        comma, stop = marks.groups() if marks else (None, None)
        self._ends = re.compile(b"[%s]|(%s)" % (re.escape(comma or b","), re.escape(stop or b";")))

    def _field(self, number: int, place: int) -> int:
        return int(self._entries[number][8 * place : 8 * place + 8].strip() or 0)

    def _values(self, number: int) -> list[bytes]:
        start = self._field(number, 1) - 1
        text = b"".join(line[:-8] for line in self._data[start : start + self._field(number, 12)])
        values, position = [], 0
        while True:
            string = _HOLLERITH.match(text, position)
            begin, least = (string.end(), string.end() + int(string[1])) if string else (position, position)
            if not (end := self._ends.search(text, least)):
                raise ValueError(number)
            values.append(text[begin : end.start()].strip())
            if end[1]:
                return values
            position = end.end()

    def contents(self, number: int) -> list[int]:
        kind = self.kinds[number]
        if kind == _INSTANCE:
            return [int(self._values(number)[1])]
        if kind == _SUBFIGURE or (kind == _GROUP and self._field(number, 13) in _GROUP_FORMS):
            count, *members = self._values(number)[3 if kind == _SUBFIGURE else 1 :]
            return [member for each in members[: int(count)] if (member := int(each or 0))]
        return []

    def _foundations(self, number: int) -> list[bytes]:
        """The shells of a solid, the faces of a shell, or the surface under a face."""
        kind = self.kinds[number]
        if kind not in (_SOLID, _SHELL, *_BASES):
            return []
        values = self._values(number)
        if kind == _SOLID:
            return [values[1], *values[4::2][: int(values[3] or 0)]]
        return values[2::2][: int(values[1])] if kind == _SHELL else [values[_BASES[kind]]]

    def roots(self) -> list[int]:
        """The shapes and groups that are no part of another. Exporters' marks of dependence are wrong both ways."""
        held = {member for number in self.kinds for member in self.contents(number)}
        held |= {int(each) for number in self.kinds for each in self._foundations(number)}
        return [
            number
            for number, kind in self.kinds.items()
            if number not in held
            and (
                kind in (*_BODIES, _GROUP, _INSTANCE)
                or (kind in (*_SURFACES, *_CSG) and self._entries[number][66:68].strip(b" 0") in (b"", b"2"))
            )
        ]

    def trails(self, roots: list[int]) -> list[tuple[int, ...]]:
        """Each body as the entities that lead to it, from the top."""
        found = []
        contents = {number: self.contents(number) for number in self.kinds}
        waiting: list[tuple[int, ...]] = [(root,) for root in reversed(roots)]
        while waiting:
            trail = waiting.pop()
            waiting += [(*trail, member) for member in reversed(contents[trail[-1]])]
            if self.kinds[trail[-1]] in (*_BODIES, *_SURFACES, *_CSG):
                found.append(trail)
        return found

    def names(self) -> dict[int, str]:
        """From an entity's name property, its subfigure's name or its label."""
        properties = {
            number: self._values(number)[2]
            for number, kind in self.kinds.items()
            if kind == _PROPERTY and self._field(number, 13) == _NAME_FORM
        }
        names = {}
        for number, kind in self.kinds.items():
            if kind in (*_BODIES, _GROUP, _SUBFIGURE, _INSTANCE):
                values = self._values(number)
                # The pointers to properties come last, after their count.
                listed = next(
                    (values[-count:] for count in range(1, min(9, len(values))) if values[-count - 1] == b"%d" % count),
                    [],
                )
                named = [properties[int(each)] for each in listed if each.isdigit() and int(each) in properties]
                own = values[2] if kind == _SUBFIGURE else b""
                if name := next(iter(named), b"") or own or self._entries[number][128:136].strip():
                    names[number] = decode(name)
        return names
