"""What an OCX file says of the ship as a whole: main dimensions, frames and compartments."""

import re
from contextlib import suppress
from xml.etree.ElementTree import Element

import numpy as np

from hullcheck.extractors.geometry.vectors import Floats
from hullcheck.extractors.parts import DeclaredSpace
from hullcheck.extractors.readers.ocx_curves import pieces_in
from hullcheck.extractors.readers.ocx_document import (
    DENSITY,
    KNOT_M_S,
    LENGTH,
    SPEED,
    Dimension,
    Document,
    UnusableError,
    child,
    is_true,
    numbers,
)
from hullcheck.structure.members import Point

_LENGTHS = {
    "ship.rule_length_m": "RuleLength",
    "ship.breadth_m": "MouldedBreadth",
    "ship.depth_m": "MouldedDepth",
    "ship.scantling_draught_m": "ScantlingDraught",
}
_FRAME_NAME = re.compile(r"(?:frame|fr|f|#)[ ._]*(-?\d+(?:\.\d+)?[a-z]?)", re.IGNORECASE)
_MOST_FRAMES = 5000


def _given(document: Document, parent: Element | None, tag: str, dimension: Dimension = LENGTH) -> float:
    with suppress(UnusableError):
        return document.optional(parent, tag, dimension)
    return 0.0


def particulars_of(document: Document) -> dict[str, float]:
    """Exporters write 0 or NaN for what they do not know."""
    table = next(document.root.iter("PrincipalParticulars"), None)
    if table is None:
        return {}
    found = {key: _given(document, table, tag) for key, tag in _LENGTHS.items()}
    found["ship.speed_kn"] = _given(document, table, "DesignSpeed", SPEED) / KNOT_M_S
    with suppress(UnusableError):
        found["ship.block_coefficient"] = numbers(child(table, "BlockCoefficient"), "numericvalue")[0]
    found = {key: value for key, value in found.items() if value > 0}
    if (bow := _given(document, table, "FP_Pos")) and "ship.rule_length_m" in found:
        found["model.midship_x_m"] = bow - found["ship.rule_length_m"] / 2
    return {key: round(value, 6) for key, value in found.items()}


def frames_of(document: Document) -> tuple[tuple[str, float], ...]:
    """Transverse planes that are named as frames; failing those, the frame grid; failing that, all the planes."""
    numbered, named = {}, {}
    for plane in (plane for planes in document.root.iter("XRefPlanes") for plane in planes):
        with suppress(UnusableError):
            x, names = document.quantity(child(plane, "ReferenceLocation")), (plane.get("name"), plane.get("id"))
            if match := next(filter(None, (_FRAME_NAME.fullmatch(name or "") for name in names)), None):
                numbered[match[1]] = x
            elif plane.get("displayGrid") != "false" and (name := names[0] or names[1]):
                named[name] = x
    frames = numbered or _grid(document) or named
    places = {round(x, 6): label for label, x in frames.items()}
    return tuple((places[x], x) for x in sorted(places))


def _grid(document: Document) -> dict[str, float]:
    frames: dict[str, float] = {}
    for grid in document.root.iter("XGrid"):
        sense = -1 if is_true(grid, "isReversed") else 1
        for group in grid.iter("XSpacingGroup"):
            with suppress(UnusableError):
                first, count = (int(numbers(group, key)[0]) for key in ("firstGridNumber", "count"))
                start, spacing = document.optional(group, "GridPosition"), document.size(group, "Spacing")
                if len(frames) + count <= _MOST_FRAMES:
                    frames |= {str(first + step): start + sense * step * spacing for step in range(count)}
    return frames


def spaces_of(document: Document) -> tuple[DeclaredSpace, ...]:
    return tuple(_space(document, compartment) for compartment in document.root.iter("Compartment"))


def _point(vector: Floats) -> Point:
    return float(vector[0]), float(vector[1]), float(vector[2])


def _space(document: Document, compartment: Element) -> DeclaredSpace:
    bounds = None
    with suppress(UnusableError):
        if pieces := [piece for edge in compartment.iter("FaceBoundaryCurve") for piece in pieces_in(document, edge)]:
            points = np.concatenate(pieces)
            bounds = _point(points.min(axis=0)), _point(points.max(axis=0))
    centre = document.centre_of_gravity(compartment)
    if centre is not None and not centre.any():  # Zeros stand for a centre that was not worked out.
        centre = None
    cargo = compartment.find("LiquidCargo")
    words = [compartment.get("compartmentPurpose"), None if cargo is None else cargo.get("liquidCargoType")]
    return DeclaredSpace(
        name=compartment.get("name") or compartment.get("id", ""),
        point_m=None if centre is None else _point(centre),
        bounds_m=bounds,
        purpose=", ".join(filter(None, words)),
        density_t_m3=max(_given(document, cargo, "Density", DENSITY), 0.0) / 1000 or None,
        air_pipe_z_m=_given(document, compartment.find("CompartmentProperties"), "AirPipeHeight") or None,
    )
