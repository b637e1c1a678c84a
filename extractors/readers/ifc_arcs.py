"""Finds the IFC products that hold wide arcs.

The fast kernel divides every circle into the same number of chords, so it makes a cambered deck flat.
"""

from typing import Any

import numpy as np
from ifcopenshell.util.unit import calculate_unit_scale

_WIDE_M = 1.0  # From this radius on, its chords stand more than 1.2 mm off the arc.


def with_wide_arcs(model: Any) -> set[int]:
    """Their entity numbers. An opening counts for the element that it cuts, and for that element's components."""
    wide = _WIDE_M / calculate_unit_scale(model)
    curves = [each for each in model.by_type("IfcCurve") if _largest_radius(each) > wide]
    profiles = [each for each in model.by_type("IfcParameterizedProfileDef") if _largest_radius(each) > wide]
    waiting, seen = [*curves, *profiles, *model.by_type("IfcRevolvedAreaSolid")], set[int]()
    found = set()
    while waiting:
        entity = waiting.pop()
        if entity.id() in seen:
            continue
        seen.add(entity.id())
        if entity.is_a("IfcProduct"):
            found.add(entity.id())
            waiting += [each.RelatingBuildingElement for each in getattr(entity, "VoidsElements", ())]
            waiting += [part for each in entity.IsDecomposedBy for part in each.RelatedObjects]
        elif not entity.is_a("IfcRoot"):
            waiting += model.get_inverse(entity)
    return found


def _largest_radius(entity: Any) -> float:
    if entity.is_a("IfcIndexedPolyCurve"):
        arcs = [each.wrappedValue for each in entity.Segments or () if each.is_a("IfcArcIndex")]
        points = entity.Points.CoordList if arcs else ()
        return max((_radius([points[i - 1] for i in arc]) for arc in arcs if max(arc) <= len(points)), default=0.0)
    return max(
        float(getattr(entity, name, None) or 0) for name in ("Radius", "RoundingRadius", "SemiAxis1", "SemiAxis2")
    )


def _radius(points: list[tuple[float, ...]]) -> float:
    first, second, third = np.array([(*point, 0.0)[:3] for point in points])
    sides = np.linalg.norm([second - first, third - second, first - third], axis=1)
    twice_area = float(np.linalg.norm(np.cross(second - first, third - first)))
    return float(sides.prod()) / (2 * twice_area) if twice_area else 0.0
