"""ISO 10303-21, the text format of both STEP and IFC: checks that a file is whole, and parses entities on demand."""

import re
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from hullcheck.extractors.geometry.vectors import Ints
from hullcheck.extractors.readers.entity_index import EntityIndex, without_strings
from hullcheck.structure.errors import InputError
from hullcheck.structure.text import decode

_TOKEN = re.compile(r"""'[^']*(?:''[^']*)*'|/\*.*?\*/|[()]|[^\s(),';/]+""", re.DOTALL)
_ESCAPE = re.compile(r"\\X([24])\\([0-9A-Fa-f]*)\\X0\\|\\X\\([0-9A-Fa-f]{2})|\\S\\(.)|\\P([A-I])\\|\\\\|''|[\r\n]")
_NUMBER = re.compile(rb"#(\d+)|'[^']*'|/\*.*?\*/", re.DOTALL)
_UNPRINTABLE = re.compile(r"[^ -~]+")
_EXPORT_AGAIN = "Export or copy the model again."


class Ref(int):
    """A reference to another entity."""


@dataclass(frozen=True, slots=True)
class Typed:
    """A value with its type, such as LENGTH_MEASURE(25.4)."""

    name: str
    values: list[Any]


Entity = dict[str, list[Any]]
"""The attributes under each type name: one name, or several for a complex entity."""


def decode_string(written: str) -> str:
    if not written:
        return ""
    page = "iso8859-1"

    def plain(match: re.Match[str]) -> str:
        nonlocal page
        width, digits, byte, shifted, alphabet = match.groups()
        if width:
            code = bytes.fromhex(digits[: len(digits) // 2 * 2])
            return code.decode("utf-16-be" if width == "2" else "utf-32-be", errors="replace")
        if byte:
            return chr(int(byte, 16))
        if shifted:
            return bytes([ord(shifted) | 128]).decode(page, errors="replace")
        if alphabet:
            page = f"iso8859-{ord(alphabet) - ord('A') + 1}"
        return {"''": "'", "\\\\": "\\"}.get(match[0], "")

    return _ESCAPE.sub(plain, written)


def _escaped(match: re.Match[str]) -> str:
    if max(match[0]) > "\uffff":
        return f"\\X4\\{match[0].encode('utf-32-be').hex().upper()}\\X0\\"
    return f"\\X2\\{match[0].encode('utf-16-be', errors='replace').hex().upper()}\\X0\\"


def encode_string(text: str) -> str:
    return "'" + _UNPRINTABLE.sub(_escaped, text.replace("\\", "\\\\").replace("'", "''")) + "'"


def _as_ascii(content: bytes) -> bytes:
    """Exporters write raw UTF-8 or a code page where the standard asks for escapes; kernels drop or garble those."""
    if content.isascii() and b"\0" not in content[:200]:
        return content
    return re.sub(r"[^\x00-\x7f]+", _escaped, decode(content)).encode("ascii")


def is_part21(content: bytes) -> bool:
    return "ISO-10303-21" in decode(content[:4096]).upper()


class Part21File:
    def __init__(self, path: Path, content: bytes) -> None:
        self.path, self.name = path, path.name.encode(errors="replace").decode()
        self.text = _as_ascii(content)
        self._bare = without_strings(self.text)
        self.data_end = self._bare.rfind(b"ENDSEC", 0, max(self._bare.rfind(b"END-ISO-10303-21"), 0))
        if self.data_end < 0:
            raise InputError(f"{path} is cut short: it does not end with END-ISO-10303-21. {_EXPORT_AGAIN}")
        self.index = EntityIndex(self._bare, self.data_end)
        self._parsed: dict[int, Entity] = {}
        self._refuse_damage()

    def _refuse_damage(self) -> None:
        if self.index.has_twins:
            raise InputError(f"{self.path} is damaged: it uses an entity number twice. {_EXPORT_AGAIN}")
        if len(lost := self.index.undefined()):
            raise InputError(
                f"{self.path} is incomplete: it refers to {len(lost)} entities that it does not hold, "
                f"the first being #{lost[0]}. {_EXPORT_AGAIN}"
            )
        opened, closed, ended, quotes = (
            self._bare.count(mark, int(self.index.starts[0]), self.data_end) for mark in (b"(", b")", b";", b"'")
        )
        if opened != closed or ended < len(self) or quotes % 2:
            raise InputError(f"{self.path} is damaged: an entity in it is cut short. {_EXPORT_AGAIN}")

    @cached_property
    def schema(self) -> str:
        header = self.text[: self.index.starts[0]]
        found = re.search(rb"FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'", header, re.IGNORECASE)
        return found[1].decode().strip().upper() if found else ""

    def __len__(self) -> int:
        return len(self.index.numbers)

    @cached_property
    def last_number(self) -> int:
        return int(self.index.numbers.max(initial=0))

    def extent(self, number: int) -> tuple[int, int]:
        start = int(self.index.starts[self.index.place(number)])
        return start, self._bare.index(b";", start) + 1

    def excerpt(self, places: Ints) -> bytes:
        """The text of the entities at these places, which must be in order."""
        breaks = np.flatnonzero(np.diff(places) > 1)
        starts, lasts = (
            self.index.starts[places[ends]].tolist() for ends in (np.append(0, breaks + 1), np.append(breaks, -1))
        )
        return (
            b"\n".join(
                self.text[start : self._bare.index(b";", last) + 1] for start, last in zip(starts, lasts, strict=True)
            )
            + b"\n"
        )

    def renumbered(self, shift: int, changes: dict[int, bytes]) -> bytes:
        """The text of all entities, some of them replaced, with every entity number raised."""
        pieces, position = [], int(self.index.starts[0])
        for (start, end), text in sorted((self.extent(number), text) for number, text in changes.items()):
            pieces += [self.text[position:start], text]
            position = end
        text = b"".join([*pieces, self.text[position : self.data_end]])
        return (
            _NUMBER.sub(lambda found: b"#%d" % (int(found[1]) + shift) if found[1] else found[0], text)
            if shift
            else text
        )

    @cached_property
    def _complex_by_type(self) -> dict[str, list[int]]:
        found = defaultdict(list)
        for number in self.index.of_type("("):
            start, end = self.extent(number)
            for name in set(re.findall(rb"([A-Z]\w*)\s*\(", bytes(self._bare[start:end]))):
                found[name.decode()].append(number)
        return found

    def numbers(self, *types: str) -> list[int]:
        return sorted(
            {number for name in types for number in self.index.of_type(name) + self._complex_by_type.get(name, [])}
        )

    def __getitem__(self, number: int) -> Entity:
        if number not in self._parsed:
            start, end = self.extent(number)
            [body] = _parse(self.text[self._bare.index(b"=", start) + 1 : end].decode())
            self._parsed[number] = {part.name: part.values for part in (body if isinstance(body, list) else [body])}
        return self._parsed[number]

    def attributes(self, number: int, supertype: str = "") -> list[Any]:
        """Of a simple entity, all its attributes; of a complex one, those of the named supertype."""
        entity = self[number]
        return entity[supertype] if supertype in entity else next(iter(entity.values()))


def _parse(text: str) -> list[Any]:
    stack: list[list[Any]] = [[]]
    name = ""
    for token in _TOKEN.findall(text):
        first = token[0]
        if first == "(":
            values: list[Any] = []
            stack[-1].append(Typed(name, values) if name else values)
            stack.append(values)
            name = ""
        elif first == ")":
            stack.pop()
        elif first.isalpha() or first == "!":
            name = token.upper()
        elif first != "/":
            stack[-1].append(_value(token))
    return stack[0]


def _value(token: str) -> object:
    first = token[0]
    if first == "#":
        return Ref(token[1:])
    if first == "'":
        return decode_string(token[1:-1])
    if first in "$*":
        return None
    return token.upper() if first == '"' or (first == "." and token[-1] == ".") else float(token)
