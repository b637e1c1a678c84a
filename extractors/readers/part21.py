"""ISO 10303-21, the text format of both STEP and IFC: checks that a file is whole, and parses entities on demand."""

import re
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from hullcheck.structure.errors import InputError
from hullcheck.structure.text import decode

_STRING_OR_COMMENT = re.compile(rb"'[^']*(?:''[^']*)*'|/\*.*?\*/", re.DOTALL)
_ENTITY = re.compile(rb"#(\d+)\s*=\s*(\w*)")
_TOKEN = re.compile(r"""'[^']*(?:''[^']*)*'|/\*.*?\*/|[()]|[^\s(),';/]+""", re.DOTALL)
_ESCAPE = re.compile(r"\\X([24])\\([0-9A-Fa-f]*)\\X0\\|\\X\\([0-9A-Fa-f]{2})|\\S\\(.)|\\P([A-I])\\|\\\\|''|[\r\n]")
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
    return "'" + re.sub(r"[^ -~]+", _escaped, text.replace("\\", "\\\\").replace("'", "''")) + "'"


def _as_ascii(content: bytes) -> bytes:
    """Exporters write raw UTF-8 or a code page where the standard asks for escapes; kernels drop or garble those."""
    if content.isascii() and b"\0" not in content[:200]:
        return content
    return re.sub(r"[^\x00-\x7f]+", _escaped, decode(content)).encode("ascii")


def is_part21(content: bytes) -> bool:
    return "ISO-10303-21" in decode(content[:4096]).upper()


class Part21File:
    def __init__(self, path: Path, content: bytes) -> None:
        self.path = path
        self.text = _as_ascii(content)
        # The same text with strings and comments blanked, so that what users wrote is never taken for syntax.
        self._bare = _STRING_OR_COMMENT.sub(lambda match: b" " * len(match[0]), self.text)
        trailer = self._bare.rfind(b"END-ISO-10303-21")
        self.data_end = self._bare.rfind(b"ENDSEC", 0, max(trailer, 0))
        if self.data_end < 0:
            raise InputError(f"{path} is cut short: it does not end with END-ISO-10303-21. {_EXPORT_AGAIN}")
        self._starts: dict[int, int] = {}
        self._by_type: dict[bytes, list[int]] = defaultdict(list)
        self._index()

    def _index(self) -> None:
        count = 0
        for count, match in enumerate(_ENTITY.finditer(self._bare), start=1):  # noqa: B007
            number = int(match[1])
            self._starts[number] = match.start()
            self._by_type[match[2].upper()].append(number)
        if count != len(self._starts):
            raise InputError(f"{self.path} is damaged: it uses an entity number twice. {_EXPORT_AGAIN}")
        lost = {int(number) for number in set(re.findall(rb"#(\d+)", self._bare))} - self._starts.keys() - {0}
        if lost:
            raise InputError(
                f"{self.path} is incomplete: it refers to {len(lost)} entities that it does not hold, "
                f"the first being #{min(lost)}. {_EXPORT_AGAIN}"
            )
        data = self._bare[min(self._starts.values(), default=self.data_end) : self.data_end]
        if data.count(b"(") != data.count(b")") or data.count(b";") < count or b"'" in data:
            raise InputError(f"{self.path} is damaged: an entity in it is cut short. {_EXPORT_AGAIN}")

    @cached_property
    def schema(self) -> str:
        found = re.search(rb"FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'", self.text[: self.data_end], re.IGNORECASE)
        return found[1].decode().strip().upper() if found else ""

    def __len__(self) -> int:
        return len(self._starts)

    @cached_property
    def last_number(self) -> int:
        return max(self._starts, default=0)

    @cached_property
    def _offsets(self) -> "np.ndarray":
        return np.fromiter(self._starts.values(), dtype=np.int64)

    def rank(self, number: int) -> int:
        """The entity's place in the file, counted from 1."""
        return int(np.searchsorted(self._offsets, self._starts[number])) + 1

    def extent(self, number: int) -> tuple[int, int]:
        start = self._starts[number]
        return start, self._bare.index(b";", start) + 1

    @cached_property
    def _complex_by_type(self) -> dict[str, list[int]]:
        found = defaultdict(list)
        for number in self._by_type.get(b"", []):
            start, end = self.extent(number)
            for name in set(re.findall(rb"([A-Za-z]\w*)\s*\(", self._bare[start:end])):
                found[name.decode().upper()].append(number)
        return found

    def numbers(self, *types: str) -> list[int]:
        simple = (number for name in types for number in self._by_type.get(name.encode(), []))
        return sorted({*simple, *(number for name in types for number in self._complex_by_type.get(name, []))})

    def __getitem__(self, number: int) -> Entity:
        start, end = self.extent(number)
        [body] = _parse(self.text[self._bare.index(b"=", start) + 1 : end].decode())
        return {part.name: part.values for part in (body if isinstance(body, list) else [body])}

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
