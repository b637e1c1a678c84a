"""What an IFC file says of its elements beside their shape. This module runs in a kernel worker."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import ifcopenshell.util.unit

from hullcheck.extractors.parts import Declared, DeclaredProfile
from hullcheck.extractors.readers.properties import OWN_PROPERTIES, names_material, names_thickness, thickness_mm

_OUTFIT = (
    "IfcFastener",
    "IfcMechanicalFastener",
    "IfcDistributionElement",
    "IfcFurnishingElement",
    "IfcRailing",
    "IfcStair",
    "IfcStairFlight",
    "IfcRamp",
    "IfcRampFlight",
    "IfcDoor",
    "IfcWindow",
    "IfcCovering",
    "IfcShadingDevice",
    "IfcTransportElement",
    "IfcTransportationDevice",
    "IfcEquipmentElement",
    "IfcElectricalElement",
    "IfcGeographicElement",
    "IfcReinforcingElement",
    "IfcVibrationIsolator",
    "IfcVibrationDamper",
    "IfcSign",
)
_NO_GRADE = re.compile(r"(?i)|steel|stal|metal|default|<?(unnamed|undefined)>?")
_FLAT_RATIO = 3  # A rectangle that is stockier is a bar.


def wholes_of(element: Any) -> Iterator[Any]:
    """The element, and each element that it is a component of."""
    seen = set()
    while element is not None and element.is_a("IfcElement") and element.id() not in seen:
        seen.add(element.id())
        yield element
        element = next((each.RelatingObject for each in element.Decomposes if each.is_a("IfcRelAggregates")), None)


class Declarations:
    def __init__(self, model: Any) -> None:
        self._mm = 1000 * ifcopenshell.util.unit.calculate_unit_scale(model) if model.by_type("IfcProject") else 1000
        self._outfit: dict[str, bool] = {}
        self._types = {
            each.id(): relation.RelatingType
            for relation in model.by_type("IfcRelDefinesByType")
            for each in relation.RelatedObjects or ()
        }
        self._materials = {
            each.id(): relation.RelatingMaterial
            for relation in model.by_type("IfcRelAssociatesMaterial")
            for each in relation.RelatedObjects or ()
        }
        self._sets: dict[int, list[Any]] = defaultdict(list)
        for relation in model.by_type("IfcRelDefinesByProperties"):
            held = relation.RelatingPropertyDefinition
            sets = held.wrappedValue if held and held.is_a("IfcPropertySetDefinitionSet") else [held]
            for each in relation.RelatedObjects or ():
                self._sets[each.id()] += sets
        for kind in model.by_type("IfcTypeObject"):
            self._sets[kind.id()] += kind.HasPropertySets or ()
        self._read: dict[int, tuple[float | None, str]] = {}

    def is_outfit(self, element: Any) -> bool:
        for whole in wholes_of(element):
            if whole.is_a() not in self._outfit:
                self._outfit[whole.is_a()] = any(whole.is_a(name) for name in _OUTFIT)
            if self._outfit[whole.is_a()]:
                return True
        return False

    def of(self, element: Any, body: Any) -> Declared:
        """What the element says comes before what its type says."""
        kind = self._types.get(element.id())
        owners = [element.id(), *([kind.id()] if kind else [])]
        stated = [self._in_set(each) for owner in owners for each in self._sets.get(owner, ()) if each]
        assigned = next((self._materials[owner] for owner in owners if owner in self._materials), None)
        name, layer_mm, section = self._in_material(assigned)
        if _NO_GRADE.fullmatch(name):
            name = next((grade for _, grade in stated if grade), name)
        return Declared(
            kind="outfit" if self.is_outfit(element) else None,
            thickness_mm=next((thickness for thickness, _ in stated if thickness), layer_mm),
            profile=self._profile(section or _swept_section(body), element),
            material=name,
        )

    def _in_set(self, held: Any) -> tuple[float | None, str]:
        if held.id() not in self._read:
            thickness, material = None, ""
            if held.is_a("IfcPropertySet") and held.Name != OWN_PROPERTIES:
                for each in held.HasProperties or ():
                    name = each[0]
                    if names_thickness(name) and (value := getattr(each, "NominalValue", None)):
                        thickness = thickness_mm(value.wrappedValue, self._mm_in(each.Unit), name)
                    elif names_material(name) and (value := getattr(each, "NominalValue", None)):
                        material = material if not _NO_GRADE.fullmatch(material) else str(value.wrappedValue).strip()
            elif held.is_a("IfcElementQuantity"):
                for each in held.Quantities or ():
                    is_width = (held.Name, each[0]) == ("Qto_PlateBaseQuantities", "Width")
                    if each.is_a("IfcQuantityLength") and (is_width or names_thickness(each[0])):
                        thickness = thickness_mm(each.LengthValue, self._mm_in(each.Unit))
            self._read[held.id()] = thickness, material
        return self._read[held.id()]

    def _mm_in(self, unit: Any) -> float:
        if unit and unit.is_a("IfcConversionBasedUnit"):
            factor = unit.ConversionFactor
            return float(factor.ValueComponent.wrappedValue) * self._mm_in(factor.UnitComponent)
        if unit and unit.is_a("IfcSIUnit"):
            return 1000 * float(ifcopenshell.util.unit.get_prefix_multiplier(unit.Prefix))
        return float(self._mm)

    def _in_material(self, material: Any) -> tuple[str, float | None, Any]:
        """Its name, the thickness of its layer, and its cross-section."""
        for holder in ("ForLayerSet", "ForProfileSet"):
            material = getattr(material, holder, material)
        for listed in ("MaterialLayers", "MaterialProfiles", "MaterialConstituents", "Materials"):
            if members := getattr(material, listed, None):
                if len(members) > 1:
                    # Which of them is the steel is not known; coats and insulation are no part of its thickness.
                    return " + ".join(filter(None, dict.fromkeys(self._in_material(m)[0] for m in members))), None, None
                [material] = members
        name = getattr(getattr(material, "Material", material), "Name", None)
        layer = thickness_mm(getattr(material, "LayerThickness", None), self._mm)
        return str(name or "").strip(), layer, getattr(material, "Profile", None)

    def _profile(self, section: Any, element: Any) -> DeclaredProfile | None:
        def sizes(*names: str) -> list[float]:
            return [round((getattr(section, name) or 0.0) * self._mm, 4) for name in names]

        match section.is_a() if section else None:
            case "IfcLShapeProfileDef":
                height, thickness, width = sizes("Depth", "Thickness", "Width")
                return DeclaredProfile("angle", height, thickness, width or height, thickness)
            case "IfcTShapeProfileDef":
                return DeclaredProfile("tee", *sizes("Depth", "WebThickness", "FlangeWidth", "FlangeThickness"))
            case "IfcUShapeProfileDef" | "IfcZShapeProfileDef":
                return DeclaredProfile("other", *sizes("Depth", "WebThickness", "FlangeWidth", "FlangeThickness"))
            case "IfcIShapeProfileDef":
                return DeclaredProfile(
                    "other", *sizes("OverallDepth", "WebThickness", "OverallWidth", "FlangeThickness")
                )
            case "IfcRectangleProfileDef" if element.is_a("IfcMember") or element.is_a("IfcBeam"):
                thickness, height = sorted(sizes("XDim", "YDim"))
                return DeclaredProfile("flat", height, thickness) if height >= _FLAT_RATIO * thickness else None
        return None


def _swept_section(body: Any) -> Any:
    """The cross-section of a body that is one extrusion, perhaps cut, at its own scale."""
    if body is None or len(body.Items) != 1:
        return None
    [item] = body.Items
    if item.is_a("IfcMappedItem"):
        scales = [getattr(item.MappingTarget, name, None) for name in ("Scale", "Scale2", "Scale3")]
        return _swept_section(item.MappingSource.MappedRepresentation) if set(scales) <= {None, 1.0} else None
    while item.is_a("IfcBooleanResult") and item.Operator == "DIFFERENCE":
        item = item.FirstOperand
    if item.is_a() != "IfcExtrudedAreaSolid":
        return None
    # A rectangle that is extruded less than its own length is a plate's outline.
    return item.SweptArea if item.Depth >= max(getattr(item.SweptArea, side, 0) for side in ("XDim", "YDim")) else None
