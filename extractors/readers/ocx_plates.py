"""Plates and brackets: where each lies on its moulded surface, and its solid."""

from dataclasses import dataclass, field
from functools import cached_property
from xml.etree.ElementTree import Element

import numpy as np
import shapely

from hullcheck.extractors.geometry.mesh import Mesh, triangulated
from hullcheck.extractors.geometry.vectors import Floats, cross, lengths, turned_left, unit, units
from hullcheck.extractors.readers.ocx_areas import (
    Skin,
    area_normal,
    beside,
    cells_of,
    cleaned,
    quads,
    region_within,
    skin_of,
    traced,
)
from hullcheck.extractors.readers.ocx_curves import JOIN_M, chained, loops_in, pieces_in, stations
from hullcheck.extractors.readers.ocx_document import Document, UnusableError, child, direction, is_true
from hullcheck.extractors.readers.ocx_geometry import OFF_SURFACE_M, Surfaces, surface_under
from hullcheck.extractors.readers.ocx_holes import Hole, holes_of
from hullcheck.extractors.readers.ocx_patchwork import whole_faces
from hullcheck.extractors.readers.ocx_surfaces import Plane, Surface


@dataclass(eq=False)
class Plate:
    skin: Skin
    surface: Surface | None
    region: shapely.Geometry
    thickness: float
    """0 where the file gives none."""
    offset: float
    """The steel lies from here to one thickness further along the normal."""
    assumptions: list[str] = field(default_factory=list)
    flange: tuple[shapely.Geometry, float] | None = None
    """The strip of the region on which a flange stands, and the flange's overall width."""

    def mesh(self) -> Mesh:
        if not self.thickness:
            return self.skin.mesh
        if self.flange is None or self.surface is None:
            return self.skin.thickened(self.offset, self.offset + self.thickness)
        strip, width = self.flange
        uv, faces = triangulated(cells_of(self.region, [strip.boundary]))
        points, rises = self.surface.at(uv)
        solid = Skin(Mesh(points, faces), rises).thickened(self.offset, self.offset + self.thickness)
        chosen = np.flatnonzero(shapely.contains_xy(strip, *uv[faces].mean(axis=1).T))
        rim, count = Mesh(points, faces[chosen]).boundary_edges(), len(solid.vertices)
        raised = solid.faces.copy()
        raised[chosen] += count
        vertices = np.concatenate([solid.vertices, points + rises * (self.offset + width)])
        flanged = Mesh(vertices, np.concatenate([raised, quads(rim, rim + count)]))
        return flanged.subset(np.arange(len(flanged.faces)))


class Plating:
    """Reads the plates and brackets of one panel, or those that are in none."""

    def __init__(self, document: Document, surfaces: Surfaces, panel: Element | None) -> None:
        self._document, self._surfaces, self._panel = document, surfaces, panel
        self._plate_count = 0 if panel is None else len(panel.findall("ComposedOf/Plate"))

    @cached_property
    def _panel_holes(self) -> tuple[list[Hole], Floats]:
        holes = [] if self._panel is None else holes_of(self._document, self._panel)
        return holes, np.array([hole.reach for hole in holes]).reshape(-1, 2, 3)

    def plate(self, element: Element) -> Plate:
        document = self._document
        loops = loops_in(document, element.findall("OuterContour"))
        if element.tag == "Bracket":
            plate = self._build(element, loops or [_bracket_outline(document, element)], holes_of(document, element))
            if not loops:
                plate.assumptions.append("the file gives no contour, so the bracket is drawn from its arms and noses")
            _add_flange(document, element, plate)
            return plate
        if loops:
            return self._build(element, loops, holes_of(document, element))
        return self._from_seams(element)

    def strakes(self, panel: Element) -> list[Plate]:
        """The panel divided along its seams, without thickness."""
        loops = loops_in(self._document, panel.findall("OuterContour"))
        if not loops:
            raise UnusableError("it has no OuterContour")
        whole = self._build(panel, loops, [])
        seams = [
            piece for line in panel.iterfind("SplitBy/Seam/TraceLine") for piece in pieces_in(self._document, line)
        ]
        if not seams or (surface := whole.surface) is None:
            return [whole]
        lines = [beside(surface, _overrun(traced(surface, seam)), whole.region) for seam in chained(seams)]
        cells = [cell for cell in cells_of(whole.region, lines) if not cleaned(cell).is_empty]
        cells.sort(key=lambda cell: np.round(cell.centroid.coords[0], 3).tolist())
        return [Plate(skin_of(surface, cell), surface, cell, 0.0, 0.0, whole.assumptions) for cell in cells]

    @cached_property
    def _strakes(self) -> list[Plate]:
        return [] if self._panel is None else self.strakes(self._panel)

    def _from_seams(self, element: Element) -> Plate:
        found = self._strakes
        if len(found) > 1 or self._plate_count > 1:
            centre = self._document.centre_of_gravity(element)
            found = [
                strake
                for strake in (found if len(found) > 1 else [])
                if centre is not None and strake.surface is not None
                if shapely.contains_xy(strake.region, *strake.surface.to_uv(centre[None])[0])
            ]
        if len(found) != 1:
            raise UnusableError("it has no OuterContour, and its panel's seams do not show where it lies")
        strake = found[0]
        plate = Plate(strake.skin, strake.surface, strake.region, *self._steel(element), list(strake.assumptions))
        if (holes := holes_of(self._document, element)) and plate.surface is not None:
            plate.region = _pierced(plate.surface, plate.region, holes)
            plate.skin = skin_of(plate.surface, plate.region)
        return plate

    def _steel(self, element: Element) -> tuple[float, float]:
        thickness = self._document.optional(element.find("PlateMaterial"), "Thickness")
        if thickness < 0:
            raise UnusableError("its thickness is negative")
        return thickness, self._document.optional(element, "Offset")

    def _build(self, element: Element, loops: list[Floats], holes: list[Hole]) -> Plate:
        contour = max(loops, key=lambda loop: stations(loop)[-1])
        inherited: list[Hole] = []
        if element.tag != "Bracket":
            points, (panel_holes, reaches) = np.concatenate(loops), self._panel_holes
            near = (reaches[:, 0] <= points.max(axis=0)) & (reaches[:, 1] >= points.min(axis=0))
            inherited = [panel_holes[index] for index in np.flatnonzero(near.all(axis=1))]
        geometry = element.find("UnboundedGeometry")
        if geometry is None and self._panel is not None and element.tag != "Bracket":
            geometry = self._panel.find("UnboundedGeometry")
        thickness, offset = self._steel(element)
        assumptions = []
        try:
            faces = [] if geometry is None else self._surfaces.faces(geometry)
            if not faces:
                raise UnusableError("the file gives no surface for it")
            may_be_whole = len(faces) > 1 and self._plate_count <= 1 and not holes and not inherited
            if may_be_whole and (skin := whole_faces(faces, loops)):
                return Plate(skin, None, shapely.Polygon(), thickness, offset)
            surface = surface_under(faces, contour)
        except UnusableError as error:
            surface = Plane(contour[:-1].mean(axis=0), area_normal(contour))
            if not surface.normal.any() or surface.gap(np.concatenate(loops)) > JOIN_M:
                raise
            offset = -thickness / 2
            assumptions.append(f"{error}, so it is taken as flat, and centred on its contour")
        region = _pierced(surface, region_within(surface, loops), holes + inherited)
        return Plate(skin_of(surface, region), surface, region, thickness, offset, assumptions)


def make_room_for_inserts(plates: list[Plate]) -> None:
    """Where a seam runs round a plate inside another, exporters give the outer plate only its outer contour."""
    tree = shapely.STRtree([plate.region for plate in plates])
    inner_points = [plate.region.point_on_surface() for plate in plates]
    for inner, outer in tree.query(inner_points, "within").T:
        insert, host = plates[inner], plates[outer]
        if host.surface is None or host.surface is not insert.surface or insert.region.area >= 0.98 * host.region.area:
            continue
        shared = min(each.offset + each.thickness for each in (insert, host)) - max(insert.offset, host.offset)
        is_in_plane = shared > 0.9 * min(insert.thickness, host.thickness)  # Else it is a doubler or a collar.
        if is_in_plane and insert.region.intersection(host.region).area > 0.98 * insert.region.area:
            host.region = cleaned(host.region.difference(insert.region))
            host.skin = skin_of(host.surface, host.region)


def _pierced(surface: Surface, region: shapely.Geometry, holes: list[Hole]) -> shapely.Geometry:
    cuts = [hole.on(surface, region) for hole in holes]
    # A plate that fills a hole of its panel is an insert.
    cuts = [cut for cut in cuts if cut.intersects(region) and cut.intersection(region).area < 0.98 * region.area]
    return cleaned(region.difference(shapely.union_all(cuts))) if cuts else region


def _overrun(line: Floats) -> shapely.LineString:
    """A seam that stops just short of an edge still divides the panel."""
    beyond = line[[0, -1]] + OFF_SURFACE_M * units(line[[0, -1]] - line[[1, -2]])
    is_ring = (line[0] == line[-1]).all()
    return shapely.LineString(line if is_ring else np.concatenate([beyond[:1], line[1:-1], beyond[1:]]))


def _arms(document: Document, bracket: Element) -> tuple[Floats, Floats, Floats]:
    parameters = child(bracket, "BracketParameters")
    u, v = (direction(child(parameters, f"{axis}Direction")) for axis in "UV")
    return document.point(child(parameters, "Origin")), u, v


def _bracket_outline(document: Document, bracket: Element) -> Floats:
    origin, u, v = _arms(document, bracket)
    parameters = child(bracket, "BracketParameters")
    first, second = u * document.size(parameters, "ArmLengthU"), v * document.size(parameters, "ArmLengthV")
    noses = [first + v * document.optional(parameters, "Unose"), second + u * document.optional(parameters, "Vnose")]
    return origin + np.array([0 * u, first, *noses, second, 0 * u])


def _add_flange(document: Document, bracket: Element, plate: Plate) -> None:
    """Along the free edge: the sides of the outline that face away from both arms."""
    parameters = bracket.find("BracketParameters")
    if parameters is None or bracket.find("StiffenedBy/*") is not None:
        return
    width = document.optional(parameters.find("FlangeEdgeReinforcement"), "FlangeWidth")
    if width <= plate.thickness or not isinstance(plate.surface, Plane) or plate.region.geom_type != "Polygon":
        if is_true(parameters, "hasEdgeReinforcement"):
            plate.assumptions.append("the file gives no size for its edge reinforcement, which is left out")
        return
    origin, u, v = _arms(document, bracket)
    normal = unit(cross(u, v))
    corner, *arms = plate.surface.to_uv(origin + np.array([0 * u, cross(v, normal), cross(normal, u)]))
    outline = shapely.get_coordinates(shapely.orient_polygons(plate.region).exterior)
    sides = np.stack([outline[:-1], outline[1:]], axis=1)
    steps = sides[:, 1] - sides[:, 0]
    # Outward is to the right of an anticlockwise outline. In the arms' own skew axes, a free side leans on both.
    facing = -turned_left(units(steps)) @ np.linalg.inv(np.array(arms) - corner)
    free = sides[(facing > 0.05).all(axis=1) & (lengths(steps) > 0)]
    if len(free):
        edge = max(shapely.get_parts(shapely.line_merge(shapely.multilinestrings(free))), key=lambda line: line.length)
        plate.flange = edge.buffer(plate.thickness, cap_style="flat", join_style="mitre"), width
        plate.assumptions.append("its flange is taken as square, along the whole free edge, on the side of the normal")
    else:
        plate.assumptions.append("its free edge was not found, so its flange is left out")
