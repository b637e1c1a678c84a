"""Reads the files that a check wrote. It runs in a thread, so it must not touch FreeCAD."""

from __future__ import annotations

import json
import struct
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Any

WORST_FIRST = ("fail", "review", "not_checked", "advisory", "pass")


@dataclass
class Outcome:
    folder: Path
    parts: dict[str, dict[str, Any]]
    """The properties of each part, by its id."""
    colours: dict[str, tuple[float, ...]]
    findings: list[dict[str, Any]]
    """The results that do not pass: the worst first, and waived ones last."""
    advice: dict[str, list[dict[str, Any]]]
    """By part id."""
    warnings: list[str]
    assumptions: list[str]
    out_of_scope: list[str]


def read_outcome(model: Path) -> Outcome:
    folder = model.parent
    results, structure = _read_json(folder / "results.json"), _read_json(folder / "structure.json")
    with (folder / f"{model.stem}.annotated.glb").open("rb") as file:
        [length] = struct.unpack("<12xI4x", file.read(20))
        scene = json.loads(file.read(length), object_hook=_slimmed)
    parts = {node["extras"].pop("PartId"): node["extras"] for node in scene["nodes"] if "extras" in node}
    colours = {
        material["name"]: tuple(map(_srgb, material["pbrMetallicRoughness"]["baseColorFactor"][:3]))
        for material in scene["materials"]
    }
    findings = sorted(
        filter(None, results["results"]),
        key=lambda row: (bool(row["waiver"]), WORST_FIRST.index(row["status"]), -(row["utilisation"] or 0)),
    )
    advice = defaultdict(list)
    for row in results["advice"]:
        for part in row["part_ids"]:
            advice[part].append(row)
    warnings = structure["warnings"] + [
        f"Waiver {row['entry']} ({row['clause']}) is {row['state']}. {row['note']}".strip()
        for row in results["waivers"]
        if row["state"] != "applied"
    ]
    return Outcome(folder, parts, colours, findings, advice, warnings, results["assumptions"], results["out_of_scope"])


def _read_json(path: Path) -> Any:
    return json.loads(path.read_text(encoding="utf-8"), object_hook=_slimmed)


def _slimmed(row: dict[str, Any]) -> dict[str, Any] | None:
    """Drops the bulk. A hook in Python also lets the window's thread run while the parser works."""
    row.pop("working", None)
    return None if row.get("status") == "pass" else row


def _srgb(linear: float) -> float:
    return float(12.92 * linear if linear <= 0.0031308 else 1.055 * linear ** (1 / 2.4) - 0.055)
