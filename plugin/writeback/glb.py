"""Binary glTF: a node for each part, with its properties as extras."""

import json
import struct
from collections import defaultdict
from typing import Any

import numpy as np

from hullcheck.checks.results import WORST_FIRST, Result, Status
from hullcheck.extractors.geometry.groups import box_around
from hullcheck.extractors.geometry.mesh import Mesh
from hullcheck.extractors.geometry.vectors import Floats
from hullcheck.extractors.parts import Part
from hullcheck.extractors.recognition.panels import Patch
from hullcheck.writeback.annotations import COLOURS, Annotation, worst_status

_LIFT_M = 0.003  # Keeps a panel's colour clear of the plate's own.
_Z_UP_TO_Y_UP = [-(0.5**0.5), 0.0, 0.0, 0.5**0.5]
_FLOAT, _UNSIGNED_INT, _VERTICES, _INDICES = 5126, 5125, 34962, 34963


def _linear(channel: float) -> float:
    return float(channel / 12.92 if channel <= 0.04045 else ((channel + 0.055) / 1.055) ** 2.4)


class _Buffers:
    def __init__(self, origin: Floats) -> None:
        self._origin = origin
        self.accessors: list[dict[str, Any]] = []
        self.views = bytearray(), bytearray()

    def primitive(self, mesh: Mesh, status: Status) -> dict[str, Any]:
        points = (mesh.vertices - self._origin).astype("<f4")
        bounds = {"min": points.min(axis=0).tolist(), "max": points.max(axis=0).tolist()}
        return {
            "attributes": {"POSITION": self._add(0, points, componentType=_FLOAT, type="VEC3", **bounds)},
            "indices": self._add(1, mesh.faces.astype("<u4").ravel(), componentType=_UNSIGNED_INT, type="SCALAR"),
            "material": WORST_FIRST.index(status),
        }

    def _add(self, view: int, values: "np.ndarray", **description: object) -> int:
        self.accessors.append(
            {"bufferView": view, "byteOffset": len(self.views[view]), "count": len(values), **description}
        )
        self.views[view].extend(values.tobytes())
        return len(self.accessors) - 1


def colouring(part: Part, annotation: Annotation, patches: dict[tuple[str, str], Patch]) -> list[tuple[Mesh, Status]]:
    """The whole part in the colour of what concerns all of it, then each panel that is worse than that."""
    by_panel: dict[tuple[str, str], list[Result]] = defaultdict(list)
    whole: list[Result] = []
    for result in annotation.results:
        (by_panel[result.element, result.plate] if result.plate else whole).append(result)
    statuses = {key: worst_status(results) for key, results in by_panel.items()}
    best_panel = max(statuses.values(), key=WORST_FIRST.index, default=None)
    base = worst_status(whole) if whole or best_panel is None else best_panel
    base = min(base, best_panel or base, key=WORST_FIRST.index)
    worse: dict[Status, list[Mesh]] = defaultdict(list)
    for key, status in statuses.items():
        if WORST_FIRST.index(status) < WORST_FIRST.index(base):
            worse[status].append(patches[key].faces(_LIFT_M))
    overlays = [(Mesh.joined(meshes), status) for status, meshes in worse.items()]
    if not all(len(mesh.faces) for mesh, _ in overlays):
        return [(part.mesh, annotation.status)]
    return [(part.mesh, base), *overlays]


def annotated_glb(
    parts: list[Part], annotations: dict[str, Annotation], patches: dict[tuple[str, str], Patch]
) -> bytes:
    # Single precision is coarse far from zero, so vertices are local and the root node carries the offset.
    origin = box_around(np.concatenate([part.mesh.bounds for part in parts if not part.fault])).mean(axis=0).round()
    buffers = _Buffers(origin)
    meshes: list[dict[str, Any]] = []
    nodes: list[dict[str, Any]] = []
    for part in parts:
        annotation = annotations[part.id]
        nodes.append({"name": part.name or part.id, "extras": {**annotation.properties, "PartId": part.id}})
        if not part.fault:
            nodes[-1]["mesh"] = len(meshes)
            meshes.append({"primitives": [buffers.primitive(*each) for each in colouring(part, annotation, patches)]})
    x, y, z = origin.tolist()
    nodes.append(
        {"name": "hullcheck", "children": list(range(len(nodes))), "rotation": _Z_UP_TO_Y_UP, "translation": [x, z, -y]}
    )
    points, indices = buffers.views
    document = {
        "asset": {"version": "2.0", "generator": "hullcheck"},
        "scene": 0,
        "scenes": [{"nodes": [len(nodes) - 1]}],
        "nodes": nodes,
        "meshes": meshes,
        "materials": [
            {
                "name": status,
                "doubleSided": True,
                "pbrMetallicRoughness": {
                    "baseColorFactor": [*map(_linear, COLOURS[status]), 1.0],
                    "metallicFactor": 0.0,
                    "roughnessFactor": 0.8,
                },
            }
            for status in WORST_FIRST
        ],
        "accessors": buffers.accessors,
        "bufferViews": [
            {"buffer": 0, "byteLength": len(points), "byteStride": 12, "target": _VERTICES},
            {"buffer": 0, "byteOffset": len(points), "byteLength": len(indices), "target": _INDICES},
        ],
        "buffers": [{"byteLength": len(points) + len(indices)}],
    }
    text = json.dumps(document, separators=(",", ":"), allow_nan=False).encode()
    chunks = _chunk(b"JSON", text + b" " * (-len(text) % 4)) + _chunk(b"BIN\0", bytes(points + indices))
    return struct.pack("<4sII", b"glTF", 2, 12 + len(chunks)) + chunks


def _chunk(kind: bytes, content: bytes) -> bytes:
    return struct.pack("<I4s", len(content), kind) + content
