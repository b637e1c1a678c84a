"""Makes the elements of an IFC file into solids and sheets. `read_elements` runs in a kernel worker."""

from collections import defaultdict
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from hullcheck.extractors.geometry.mesh import Mesh
from hullcheck.extractors.parts import Declared
from hullcheck.extractors.readers.ifc_arcs import with_wide_arcs
from hullcheck.extractors.readers.ifc_declared import Declarations, wholes_of
from hullcheck.extractors.readers.ifc_openings import is_left_uncut
from hullcheck.extractors.readers.ifc_shapes import Items, attempts, bodies_of, meshed, open_ifc, prepare
from hullcheck.extractors.readers.limits import refuse_runaway
from hullcheck.extractors.readers.model import Element
from hullcheck.extractors.readers.sewing import Piece, Surface, is_manifold, sewn, sound_solids
from hullcheck.extractors.second_core import is_worth_a_fork, meanwhile

_FACE_SETS = "IfcTessellatedItem", "IfcShellBasedSurfaceModel", "IfcFaceBasedSurfaceModel", "IfcSurface", "IfcFace"
_SAME_PLACE_M = 0.005


def read_elements(path: str, text: bytes, entity_count: int) -> list[Element] | None:
    """None if the file cannot be parsed whole."""
    model = open_ifc(text, entity_count)
    if model is None:
        return None
    elements = [
        element
        for element in sorted(model.by_type("IfcElement"), key=lambda element: element.id())
        if not element.is_a("IfcFeatureElement") and not element.is_a("IfcVirtualElement")
    ]
    openings = model.by_type("IfcFeatureElementSubtraction")
    roots = [body.id() for product in (*elements, *openings) for body in bodies_of(product)[:1]]
    refuse_runaway(path, roots, lambda number: _contents(model.by_id(number)))
    prepare(model, [*elements, *openings])
    build = partial(_built, model, Declarations(model), with_wide_arcs(model))
    own, others = (elements[::2], elements[1::2]) if is_worth_a_fork(len(elements)) else (elements, [])
    with meanwhile(partial(build, others), len(elements)) as built_elsewhere:
        found = sorted(build(own) + built_elsewhere(), key=lambda each: each.number)
    components = defaultdict(list)
    for element, each in zip(elements, found, strict=True):
        for whole in list(wholes_of(element))[1:]:
            components[whole.id()].append(each)
    return [each for each in found if not _repeats(model.by_id(each.number), each, components.get(each.number, []))]


def _built(model: Any, declarations: Declarations, curved: set[int], elements: list[Any]) -> list[Element]:
    openings = {opening.id(): opening for element in elements for opening in _openings_in(element)}
    builder = _Builder(model, meshed(model, [*elements, *openings.values()], curved))
    found = []
    for element in elements:
        declared = declarations.of(element, next(iter(bodies_of(element)), None))
        pieces = builder.pieces(element, declared)
        if len(pieces) > 1:
            declared = replace(declared, profile=None)
        found.append(Element(element.id(), str(element.GlobalId), str(element.Name or ""), pieces, declared))
    return found


def _openings_in(element: Any) -> list[Any]:
    return [relation.RelatedOpeningElement for whole in wholes_of(element) for relation in whole.HasOpenings]


def _contents(entity: Any) -> list[int]:
    if entity.is_a("IfcMappedItem"):
        entity = entity.MappingSource.MappedRepresentation
    return [item.id() for item in entity.Items or ()] if entity.is_a("IfcRepresentation") else []


def _repeats(element: Any, whole: Element, components: list[Element]) -> bool:
    """A whole has no shape, or that of its components over again, unless they are additions to it."""
    if not components or not bodies_of(element):
        return bool(components)
    own = Mesh.joined([piece.mesh for piece in whole.pieces])
    theirs = Mesh.joined([piece.mesh for each in components for piece in each.pieces])
    if not len(own.faces) or not len(theirs.faces):
        return bool(len(theirs.faces)) and element.is_a("IfcElementAssembly")
    return bool(element.is_a("IfcElementAssembly")) or bool(
        np.abs(own.bounds - theirs.bounds).max() < _SAME_PLACE_M and theirs.areas.sum() > 0.8 * own.areas.sum()
    )


@dataclass
class _Builder:
    model: Any
    first: dict[int, Items]

    def pieces(self, element: Any, declared: Declared) -> list[Piece]:
        """From the first attempt that has no fault."""
        failed = [_fault("the IFC kernel could not build it" if bodies_of(element) else "it has no body in the file")]
        for items in attempts(element, self.first.get(element.id())):
            if declared.kind == "outfit":  # It is only counted and shown, so it need not be closed.
                meshes = [welded for mesh in items.values() if len((welded := mesh.welded()).faces)]
                return [Piece(body) for mesh in meshes for body in mesh.bodies()] or failed
            pieces = self._sorted(items)
            if fault := self._opening_fault(element, pieces):
                pieces = [_fault(fault)]
            elif self._is_incomplete(element, items):
                pieces.append(_fault("the IFC kernel could not build one of its solids"))
            if pieces and not any(piece.fault for piece in pieces):
                return pieces
            failed = pieces or failed
        return failed

    def _is_incomplete(self, element: Any, items: Items) -> bool:
        """The kernel leaves out an item that it cannot build."""
        bodies = bodies_of(element)
        waiting, expected = [item for body in bodies[:1] for item in body.Items], set()
        while waiting and len(bodies) == 1:
            item = waiting.pop()
            if item.is_a("IfcMappedItem"):
                waiting += item.MappingSource.MappedRepresentation.Items
            elif item.is_a("IfcSolidModel") or item.is_a("IfcBooleanResult") or item.is_a("IfcTessellatedFaceSet"):
                expected.add(item.id())
        return len(items) < len(expected)

    def _sorted(self, items: Items) -> list[Piece]:
        pieces: list[Piece] = []
        surfaces = []
        for number, mesh in items.items():
            is_solid = not (number and any(map(self.model.by_id(number).is_a, _FACE_SETS)))
            solids = sound_solids(mesh)
            # One set of faces may hold solids that touch.
            if solids and (is_solid or all(map(is_manifold, solids))):
                pieces += map(Piece, solids)
            else:
                surfaces.append(Surface(mesh, is_solid))
        return pieces + sewn(surfaces)

    def _opening_fault(self, element: Any, pieces: list[Piece]) -> str:
        for opening in _openings_in(element):
            name = opening.Name or opening.GlobalId
            if not opening.Representation:
                return f"its opening {name} has no shape in the file"
            if not bodies_of(opening):
                continue  # A reference shape: the body is already cut.
            items = next(attempts(opening, self.first.get(opening.id())), None)
            if not items:
                return f"the IFC kernel could not build its opening {name}"
            if any(
                is_left_uncut(piece.mesh, cut, piece.is_sheet)
                for piece in pieces
                for cut in items.values()
                if not piece.fault
            ):
                return f"the IFC kernel could not cut its opening {name}"
        return ""


def _fault(reason: str) -> Piece:
    return Piece(Mesh.empty(), fault=reason)
