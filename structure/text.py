"""Reads users' files, in whatever encoding their editor or CAD system saved them."""

import codecs
from pathlib import Path

from hullcheck.structure.errors import InputError

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path, what: str, limit_bytes: int) -> bytes:
    try:
        if path.is_dir():
            raise InputError(f"{path} is a folder. Give the path of the {what} itself.")
        if path.stat().st_size > limit_bytes:
            raise InputError(
                f"{path} is larger than {limit_bytes / 1e6:g} MB, the limit for a {what}. "
                "Check that it is the right file, or split it."
            )
        content = path.read_bytes()
    except FileNotFoundError:
        raise InputError(f"The {what} {path} does not exist. Check the path.") from None
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}. Check the path and its permissions.") from None
    if not content or content.isspace():
        raise InputError(f"The {what} {path} is empty. Save or export it again.")
    return content


def decode(content: bytes) -> str:
    """Text in UTF-8, UTF-16 or UTF-32; anything else is read as Windows-1250, the code page of Polish Windows."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return content.decode(encoding, errors="replace")
    head = content[:200]
    if head.count(0) > len(head) // 4:
        unmarked = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
        return content.decode(unmarked, errors="replace")
    try:
        return content.decode("utf-8")
    except UnicodeDecodeError:
        return content.decode("cp1250", errors="replace")
