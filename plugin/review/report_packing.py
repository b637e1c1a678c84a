"""The data behind report.html, as one compressed text. page/data.js reads it back."""

import base64
import gzip
import json
import struct
from collections.abc import Hashable
from itertools import chain
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from hullcheck.wording import printable

_ALIGNMENT = 8

Key = TypeVar("Key", bound=Hashable)


class Numbered(dict[Key, int]):
    """Gives each distinct key the next number when it is first asked for."""

    def __missing__(self, key: Key) -> int:
        self[key] = number = len(self)
        return number


class Pack:
    """JSON and typed arrays. A text or a list of numbers that many rows share is stored once."""

    def __init__(self) -> None:
        self.content: dict[str, Any] = {}
        self.texts = Numbered[str]()
        self.lists = Numbered[tuple[int, ...]]()
        self._layout: dict[str, tuple[str, int, int]] = {}
        self._bytes = bytearray()

    def array(self, name: str, kind: str, values: ArrayLike) -> None:
        """`kind` is "i4", "f4" or "f8". None becomes NaN."""
        array = np.asarray(values, dtype=f"<{kind}")
        self._layout[name] = kind, len(self._bytes), array.size
        # The high bytes of small whole numbers compress far better when they stand together.
        ordered = array.ravel().view("u1").reshape(-1, 4).T if kind == "i4" else array
        self._bytes += ordered.tobytes() + bytes(-array.nbytes % _ALIGNMENT)

    def encoded(self) -> str:
        self.array("listLengths", "i4", [len(each) for each in self.lists])
        self.array("listItems", "i4", list(chain.from_iterable(self.lists)))
        content = self.content | {"texts": [printable(text) for text in self.texts], "layout": self._layout}
        head = json.dumps(content, separators=(",", ":"), allow_nan=False).encode()
        head += b" " * (-len(head) % _ALIGNMENT)
        whole = struct.pack("<Q", len(head)) + head + self._bytes
        return base64.b64encode(gzip.compress(whole, compresslevel=5, mtime=0)).decode()
