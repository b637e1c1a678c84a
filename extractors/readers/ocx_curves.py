"""OCX curves as polylines whose vertices lie on the true curve."""

import math
from xml.etree.ElementTree import Element

import numpy as np
from scipy.interpolate import BSpline

from hullcheck.extractors.geometry.vectors import Floats, Ints, cross, dots, lengths, norm, plane_axes, unit
from hullcheck.extractors.readers.ocx_document import Document, UnusableError, child, direction, is_true, numbers

SAG_M = 0.0005
"""How far a chord may lie from its curve."""
FINE_SAG_M = 0.00002
"""The same, for a curve that defines a surface. It is also the noise of coordinates rounded to five decimals."""
JOIN_M = 0.003
"""Curve ends this near each other meet."""
_JOG_M = 0.0001
_STEP_RAD = math.radians(7.5)
_MOST_CHORDS = 500
_HIGHEST_DEGREE = 25
_HOLDERS = ("CompositeCurve3D", "FreeEdgeCurve3D", "Contour3D")


def pieces_in(document: Document, holder: Element, sag: float = SAG_M) -> list[Floats]:
    pieces = []
    for element in holder:
        if element.tag in _HOLDERS:
            pieces += pieces_in(document, element, sag)
        elif (points := _curve(document, element, sag)) is not None and len(points := _distinct(points)) > 1:
            pieces.append(points)
    return pieces


def _curve(document: Document, element: Element, sag: float) -> Floats | None:
    def point(tag: str) -> Floats:
        return document.point(child(element, tag))

    match element.tag:
        case "Line3D":
            return np.array([point("StartPoint"), point("EndPoint")])
        case "PolyLine3D":
            points = [document.point(each) for each in element.iter("Point3D")]
            return np.array(points + points[:1] * is_true(element, "isClosed")).reshape(-1, 3)
        case "CircumArc3D":
            return _arc(point("StartPoint"), point("IntermediatePoint"), point("EndPoint"), sag)
        case "CircumCircle3D":
            points = [document.point(each) for each in element.iter("Point3D")]
            if len(points) != 3:
                raise UnusableError("its CircumCircle3D does not have three points")
            return _arc(points[0], points[1], points[2], sag, whole=True)
        case "Circle3D":
            axes = plane_axes(direction(child(element, "Normal")))[:2]
            return point("Center") + circle(document.size(element, "Diameter") / 2, sag) @ axes
        case "Ellipse3D":
            major, minor = document.size(element, "MajorDiameter"), document.size(element, "MinorDiameter")
            axes = np.array([direction(child(element, tag)) for tag in ("MajorAxis", "MinorAxis")])
            return np.asarray(point("Center") + (circle(major / 2, sag) * [1, minor / major]) @ axes)
        case "NURBS3D":
            return _nurbs(document, element, sag)
    if element.tag.endswith("3D"):
        raise UnusableError(f"its curve is a {element.tag[:40]}, which is not read")
    return None


def arc(radius: float, start: float, end: float, sag: float = SAG_M, step: float = _STEP_RAD) -> Floats:
    """Plane points about the origin, between two angles."""
    step = min(step, math.sqrt(8 * sag / radius)) if radius > 0 else math.inf
    angles = np.linspace(start, end, min(math.ceil(abs(end - start) / step - 1e-6), _MOST_CHORDS) + 1)
    return np.asarray(radius * np.column_stack([np.cos(angles), np.sin(angles)]))


def circle(radius: float, sag: float = SAG_M) -> Floats:
    """Closed, and with a vertex at each end of both axes."""
    quarter = arc(radius, 0, math.pi / 2, sag)[:-1]
    half = np.concatenate([quarter, quarter[:, ::-1] * [-1, 1]])
    return np.concatenate([half, -half, half[:1]])


def _arc(start: Floats, middle: Floats, end: Floats, sag: float, whole: bool = False) -> Floats:
    first, second = middle - start, end - start
    normal = cross(first, second)
    if norm(normal) <= 1e-9 * norm(first) * norm(second):
        return np.array([start, middle, end])
    centre = start + cross(second * (first @ first) - first * (second @ second), normal) / (2 * normal @ normal)
    outward = unit(start - centre)
    axes = np.array([outward, cross(unit(normal), outward)])
    x, y = axes @ (end - centre)
    points = centre + arc(norm(start - centre), 0, math.tau if whole else math.atan2(y, x) % math.tau, sag) @ axes
    return np.array([start, *points[1:-1], start if whole else end])


def control_points(document: Document, element: Element) -> Floats:
    """Homogeneous: the coordinates times the weight, and the weight."""
    controls = list(element.iter("ControlPoint"))
    weights = np.array([numbers(each, "weight")[0] if "weight" in each.attrib else 1.0 for each in controls])
    if len(controls) < 2 or not 1e-9 < weights.min() <= weights.max() < 1e9:
        raise UnusableError(f"its {element.tag} has too few control points, or weights that are not positive")
    return np.asarray(np.array([[*document.point(each), 1.0] for each in controls]) * weights[:, None])


def basis(properties: Element, knot_vector: Element) -> tuple[Floats, int]:
    """The knots and the degree. The counts that the file states are not trusted: exporters disagree on them."""
    knots, degree = np.array(numbers(knot_vector, "value")), int(numbers(properties, "degree")[0])
    is_sound = 1 <= degree <= _HIGHEST_DEGREE and len(knots) >= 2 * degree + 2 and (np.diff(knots) >= 0).all()
    if not is_sound or knots[degree] == knots[-degree - 1]:
        raise UnusableError("the degree or the knots of its NURBS are not valid")
    return knots, degree


def parameters(knots: Floats, degree: int, per_span: int) -> Floats:
    breaks = np.unique(knots[degree:-degree])
    steps = np.arange((len(breaks) - 1) * per_span + 1) / per_span
    return np.asarray(np.interp(steps, np.arange(len(breaks)), breaks))


def _nurbs(document: Document, element: Element, sag: float) -> Floats:
    knots, degree = basis(child(element, "NURBSproperties"), child(element, "KnotVector"))
    controls = control_points(document, element)
    if len(knots) != len(controls) + degree + 1:
        raise UnusableError("the knots of its NURBS3D do not match the control points")
    spline = BSpline(knots, controls, degree)
    for per_span in (4, 16, 64, 256, 1024):
        weighted = spline(parameters(knots, degree, per_span))
        points = weighted[:, :3] / weighted[:, 3:]
        chords = points[2::2] - points[:-2:2]
        bows = lengths(np.cross(points[1::2] - points[:-2:2], chords)) / np.maximum(lengths(chords), 1e-12)
        if (bows <= _allowed(lengths(chords), sag)).all() or len(points) > 200 * _MOST_CHORDS:
            break
    return np.asarray(points[needed(points, sag)])


def _allowed(chord: Floats, sag: float) -> Floats:
    return np.asarray(np.clip(chord * _STEP_RAD / 8, FINE_SAG_M, sag))


def needed(points: Floats, sag: float = SAG_M) -> Ints:
    """Which points of a dense polyline keep it within tolerance: Douglas-Peucker, on all stretches at once."""
    kept, indices = np.array([0, len(points) - 1]), np.arange(len(points) - 1)
    while len(kept) < len(points):
        stretch = np.searchsorted(kept, indices, side="right") - 1
        chords = np.diff(points[kept], axis=0)
        chord, relative = chords[stretch], points[:-1] - points[kept[stretch]]
        shares = np.clip(dots(relative, chord) / np.maximum(dots(chord, chord), 1e-30), 0, 1)
        distances = lengths(relative - shares[:, None] * chord)
        worst = np.maximum.reduceat(distances, kept[:-1])
        is_bowed = worst > _allowed(lengths(chords), sag)
        if not is_bowed.any():
            break
        # Of points that are equally far, the first is a corner; the others lie along a straight side.
        farthest = np.minimum.reduceat(np.where(distances >= worst[stretch] - 1e-9, indices, len(points)), kept[:-1])
        kept = np.sort(np.concatenate([kept, farthest[is_bowed]]))
    return kept


def _distinct(points: Floats) -> Floats:
    """A jog of a hair's breadth has a direction that means nothing."""
    if len(points) < 2:
        return points
    kept = points[np.append(True, lengths(np.diff(points, axis=0)) > _JOG_M)]
    return np.concatenate([kept[:-1], points[-1:]])


def is_closed(points: Floats) -> bool:
    return len(points) > 3 and norm(points[0] - points[-1]) <= JOIN_M


def stations(points: Floats) -> Floats:
    """The distance of each point along a polyline."""
    return np.append(0.0, np.cumsum(lengths(np.diff(points, axis=0))))


def chained(pieces: list[Floats]) -> list[Floats]:
    """Pieces joined end to end, whatever their order and direction. A closed chain ends on its first point."""
    chains = []
    ends = np.array([piece[[0, -1]] for piece in pieces])
    free = np.ones(len(pieces), dtype=bool)

    def extended(chain: Floats) -> Floats:
        while free.any():
            gaps = np.where(free[:, None], lengths(ends - chain[-1]), np.inf)
            # Of ends that are equally near, the first in the file's order.
            index, end = divmod(int(np.argmax(gaps.ravel() <= gaps.min() + 1e-6)), 2)
            if gaps[index, end] > JOIN_M:
                break
            free[index] = False
            chain = np.concatenate([chain, pieces[index][-2::-1] if end else pieces[index][1:]])
        return chain

    for index, piece in enumerate(pieces):
        if free[index]:
            free[index] = False
            chain = extended(piece)
            chain = np.concatenate([chain[:-1], chain[:1]]) if is_closed(chain) else extended(chain[::-1])[::-1]
            chains.append(chain)
    return chains


def loops_in(document: Document, holders: list[Element]) -> list[Floats]:
    """The closed contours that the curves form, be each holder a whole contour or a stretch of one."""
    loops = chained([piece for holder in holders for piece in pieces_in(document, holder)])
    for loop in loops:
        if not is_closed(loop):
            gap = norm(loop[0] - loop[-1])
            raise UnusableError(f"its {holders[0].tag} is not closed: there is a gap of {gap * 1000:.0f} mm")
    return loops


def line_in(document: Document, holder: Element, sag: float = SAG_M) -> Floats:
    chains = chained(pieces_in(document, holder, sag))
    if len(chains) != 1:
        raise UnusableError(f"its {holder.tag} is {'in pieces that do not meet' if chains else 'empty'}")
    return chains[0]
