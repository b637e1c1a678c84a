"""The two JSON files: writing them, reading them back, and their schemas."""

import json
import sys
from pathlib import Path
from typing import Any, TypeVar

from pydantic import TypeAdapter, ValidationError

from hullcheck.checks.results import Results
from hullcheck.structure.errors import InputError
from hullcheck.structure.model import Structure
from hullcheck.structure.text import decode, read_bytes

Stored = TypeVar("Stored", Structure, Results)

FILE_NAMES: dict[type, str] = {Structure: "structure.json", Results: "results.json"}
_VERSION = 1
_LIMIT_BYTES = 2_000_000_000


def _adapter(kind: type) -> TypeAdapter[Any]:
    return TypeAdapter(kind)


def to_json(content: Structure | Results) -> bytes:
    return _adapter(type(content)).dump_json(content)


def schema_of(kind: type) -> dict[str, Any]:
    schema = _adapter(kind).json_schema(mode="serialization")
    required = ["format", "version", *schema["required"]]
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema, "required": required}


def load(kind: type[Stored], folder: Path) -> Stored:
    path = folder / FILE_NAMES[kind]
    if not path.exists():
        raise InputError(f"There is no {path}. Give the output folder of `hullcheck check`.")
    text = decode(read_bytes(path, "result file", _LIMIT_BYTES))
    try:
        content: Stored = _adapter(kind).validate_json(text)
    except ValidationError:
        raise InputError(f"{path} {_fault(text)}") from None
    return content


def _fault(text: str) -> str:
    try:
        is_newer = json.loads(text)["version"] > _VERSION
    except (ValueError, TypeError, KeyError, RecursionError):
        is_newer = False
    if is_newer:
        return "was written by a newer hullcheck. Upgrade hullcheck."
    return "is damaged or was not written by hullcheck. Run `hullcheck check` again."


if __name__ == "__main__":
    for stored_kind, file_name in FILE_NAMES.items():
        schema_path = Path(sys.argv[1]) / file_name.replace(".json", ".schema.json")
        schema_path.write_text(json.dumps(schema_of(stored_kind), indent=1) + "\n", encoding="utf-8")
