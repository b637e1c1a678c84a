"""The share of each plate in a panel, as the rectangle that the buckling formulas need."""

from collections import defaultdict
from math import floor

from hullcheck.checks.arrangement import bounds_of
from hullcheck.checks.by_reading import once_by_reading
from hullcheck.checks.sea_going.buckling.compression import net_plating
from hullcheck.checks.sea_going.buckling.holes import Hole
from hullcheck.checks.sea_going.buckling.plate_fields import DEEP_WEB, EDGE_FACTORS, FLAT_BAR, Field
from hullcheck.checks.sea_going.buckling.reach import compressed_plates
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.local.plating import OPEN_PANEL
from hullcheck.checks.verdicts import Comparison, Doubt, Reading, Subject
from hullcheck.checks.working import Value, given
from hullcheck.structure.members import Bounds, Opening, Panel, Plate

_BILGE_ANGLE_DEG = 35
_AXES = {"longitudinal": 0, "transverse": 1, "vertical": 2}
_AS_FLAT = Doubt("The curved panel buckles like a flat one: 13.4.3 gives no credit for curvature.")


def _touch(one: Bounds, other: Bounds, within_m: float) -> bool:
    return all(one[0][a] - within_m <= other[1][a] and other[0][a] <= one[1][a] + within_m for a in range(3))


def _cuts_into(hole: Opening, panel: Panel) -> bool:
    """A hole that only comes up to a stiffener leaves the panel beyond it whole."""
    if not _touch(hole.bounds_m, panel.bounds_m, 0.05):
        return False
    (low, high), (start, end) = hole.bounds_m, panel.bounds_m
    return sum(min(high[a], end[a]) - max(low[a], start[a]) > 0.02 for a in range(3)) >= 2 or _touch(
        (hole.centroid_m, hole.centroid_m), panel.bounds_m, 0.02
    )


def _across_mm(hole: Opening, panel: Panel) -> float:
    axis = _AXES[panel.long_orientation]
    lies_along = 2000 * (hole.bounds_m[1][axis] - hole.bounds_m[0][axis]) > hole.length_mm + hole.width_mm
    return hole.width_mm if lies_along else hole.length_mm


class _Surroundings:
    """The holes in a panel and the stiffeners across its ends, filed by plating and by metre of length."""

    def __init__(self, hull: Hull) -> None:
        plates = hull.arrangement.plates
        self._holes: dict[tuple[str, int], list[Opening]] = defaultdict(list)
        self._edges: dict[tuple[str, int], list[tuple[Bounds, float]]] = defaultdict(list)
        for hole in hull.structure.openings:
            if hole.kind == "hole" and hole.hosts[0] in plates:
                self._holes[plates[hole.hosts[0]].plating, floor(hole.centroid_m[0])].append(hole)
        for stiffener, span in hull.arrangement.spans.values():
            if span.orientation != "longitudinal" and span.plate in plates:
                edge = bounds_of([*span.ends_m, span.midpoint_m]), EDGE_FACTORS.get(stiffener.profile.kind, FLAT_BAR)
                self._edges[plates[span.plate].plating, floor(span.midpoint_m[0])].append(edge)

    @staticmethod
    def _keys(panel: Panel, plate: Plate) -> list[tuple[str, int]]:
        return [(plate.plating, x) for x in range(floor(panel.bounds_m[0][0]) - 1, floor(panel.bounds_m[1][0]) + 2)]

    def holes(self, panel: Panel, plate: Plate) -> list[Hole]:
        near = (hole for key in self._keys(panel, plate) for hole in self._holes.get(key, ()))
        return [Hole(hole, _across_mm(hole, panel)) for hole in near if _cuts_into(hole, panel)]

    def edge_factor(self, panel: Panel, plate: Plate) -> Value:
        near = (edge for key in self._keys(panel, plate) for edge in self._edges.get(key, ()))
        c = min((c for bounds, c in near if _touch(bounds, panel.bounds_m, 0.2)), default=DEEP_WEB)
        return given("c", c, "", "factor of the weakest kind of stiffener at the panel's edges", "13.4.3.4")


def _shape(panel: Panel, reading: Reading) -> tuple[float, float, bool]:
    """The short side, the long side, and whether the long one runs fore and aft."""
    lengthwise = panel.long_orientation == "longitudinal"
    modelled = panel.short_m, panel.long_m, lengthwise
    if not panel.free_edge:
        return modelled
    # Beyond the model the panel may go on between its two supports, even if it shows only a stub.
    width = panel.supported_width_m or 1e3
    turned = abs(width - panel.long_m) < abs(width - panel.short_m)
    return reading.pick(OPEN_PANEL, modelled, (width, 1e6, lengthwise != turned))


def is_bilge(hull: Hull, panel: Panel) -> bool:
    """The flat-plate formula would fail every bilge, but it does hold for a wide flat in the same panel."""
    return (
        panel.curvature is not None
        and panel.curvature.angle_deg >= _BILGE_ANGLE_DEG
        and max(panel.curvature.flats_m) <= panel.short_m
        and any(hull.arrangement.plates[piece.plate].role == "bilge" for piece in panel.pieces)
    )


class Strake:
    """It is checked as if it filled the panel, at the greatest stresses within its own height."""

    def __init__(self, hull: Hull, panel: Panel, plate: Plate) -> None:
        self.hull, self.panel, self.plate = hull, panel, plate
        self.subject = Subject(panel.id, panel.centroid_m, plate.part_ids, plate.id)
        foot, top = panel.bounds_m[0][2], panel.bounds_m[1][2]
        self.foot_m, self.top_m = (min(max(corner[2], foot), top) for corner in plate.bounds_m)
        self.field = once_by_reading(self._field)

    def _field(self, reading: Reading) -> Field:
        hull, panel, plate, around = self.hull, self.panel, self.plate, self.hull.once(_Surroundings)
        short, long, lengthwise = _shape(panel, reading)
        s = given("s", short, "m", "short side of the panel")
        if not panel.rectangular:
            s = s.assuming("The panel is no rectangle; its equivalent rectangle is checked.")
        t = given("t", plate.thickness_mm, "mm", "thickness as built")
        return Field(
            s=s,
            length=given("length", long, "m", "long side of the panel"),
            c=None if lengthwise else around.edge_factor(panel, plate),
            tn=net_plating(t, plate, hull.contents.sides(panel.id, plate, panel.centroid_m, reading)),
            E=hull.elastic_modulus(plate, reading),
            Re=hull.yield_stress(plate, reading),
            holes=around.holes(panel, plate),
        )

    def unless_curved(self, as_flat: Comparison, at_yield: float, reading: Reading) -> Comparison:
        if self.panel.curvature and reading.pick(_AS_FLAT, False, True):
            return Comparison(as_flat.required, at_yield)
        return as_flat


def strakes_by_plate(hull: Hull) -> dict[str, list[Strake]]:
    """Of the plating that takes part in the hull girder's strength."""
    found: dict[str, list[Strake]] = defaultdict(list)
    plates = hull.once(compressed_plates)
    for panel in hull.structure.panels:
        for piece in panel.pieces:
            if piece.plate in plates:
                found[piece.plate].append(Strake(hull, panel, hull.arrangement.plates[piece.plate]))
    return found
