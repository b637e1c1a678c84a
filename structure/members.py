"""The members of a hull structure, as rows of structure.json. Positions are in metres."""

from dataclasses import dataclass
from typing import Annotated, Literal

# The marks tell which fields must be turned when the model's axes are not the ship's.
Point = Annotated[tuple[float, float, float], "point"]
Direction = Annotated[tuple[float, float, float], "direction"]
Bounds = Annotated[tuple[Point, Point], "bounds"]
"""The low and the high corner of a box."""

Role = Literal[
    "bottom",
    "bilge",
    "side",
    "deck",
    "inner_bottom",
    "transverse_bulkhead",
    "longitudinal_bulkhead",
    "floor",
    "bottom_girder",
    "web",
    "coaming",
    "wall",
    "bulwark",
]
SHELL: tuple[Role, ...] = ("bottom", "bilge", "side")
BULKHEADS: tuple[Role, ...] = ("transverse_bulkhead", "longitudinal_bulkhead")
WEB_PLATES: tuple[Role, ...] = ("floor", "bottom_girder", "web")

Orientation = Literal["longitudinal", "transverse", "vertical"]
End = Literal["continuous", "bracketed", "welded", "sniped", "free"]
ProfileKind = Literal["flat", "angle", "tee", "bulb", "corrugation", "other"]
OpeningKind = Literal["hole", "hatch", "slot", "scallop"]
OpeningShape = Literal["round", "elliptical", "oval", "rectangular", "irregular"]
CornerShape = Literal["sharp", "circular", "elliptical", "other"]


@dataclass(frozen=True, slots=True, kw_only=True)
class Member:
    id: str
    parts: tuple[str, ...]
    """Names of the source parts. Names may repeat or be empty."""
    part_ids: tuple[str, ...]
    """Ids of the same parts, unique within a run."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Facets:
    """A plate's mid-surface as triangles, true to about a centimetre."""

    inner_points_m: tuple[Point, ...]
    triangles: tuple[tuple[int, int, int], ...]
    """Each corner is a place in the plate's outline, followed by the inner points."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Plate(Member):
    role: Role
    plating: str
    """Shared by the plates that together form one deck, bulkhead or shell."""
    neighbours: tuple[str, ...]
    """The plates butted to it."""
    centroid_m: Point
    normal: Direction
    thickness_mm: float
    thickness_known: bool = True
    """False for a surface to which neither the file nor the ship file gives a thickness."""
    area_m2: float
    bounds_m: Bounds
    curved: bool
    open_to_sky: bool
    """No plating lies above some of it, with the hatches taken as closed."""
    under_hatch: bool
    weather_side: Direction | None
    """Of a wall: the way it faces the weather, if it does so on one side only."""
    outline_m: tuple[Point, ...] = ()
    """The outer contour on the mid-surface, true to 3 mm. The last point joins the first."""
    widths_m: tuple[float, float] | None = None
    """The least and the greatest girth in transverse sections, clear of its ends. None if it lies athwartships."""
    facets: Facets | None = None
    """Of the shell only."""


@dataclass(frozen=True, slots=True, kw_only=True)
class PanelPiece:
    """The share of one plate in a panel."""

    plate: str
    centroid_m: Point
    lowest_z_m: float


@dataclass(frozen=True, slots=True, kw_only=True)
class Curvature:
    """A panel that bends across its supports, as at the bilge."""

    radius_m: float
    angle_deg: float
    length_m: float
    """Between the supports, along the axis of the bend."""
    flats_m: tuple[float, float]
    """From each end of the curve to the nearest support."""
    next_spacings_m: tuple[float | None, float | None]
    """The spacing beyond each of those two supports."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Panel:
    id: str
    centroid_m: Point
    """On the moulded surface: the face that carries the stiffeners."""
    short_m: float
    long_m: float
    long_orientation: Orientation
    rectangular: bool
    """If not, `short_m` and `long_m` are those of the equivalent rectangle."""
    free_edge: bool
    """Part of the outline has no support, as at the end of a block."""
    supported_width_m: float | None
    """Of a panel with a free edge: the distance between two opposite supported edges, if it has them."""
    open_to_sky: bool
    bounds_m: Bounds
    curvature: Curvature | None
    pieces: tuple[PanelPiece, ...]
    normal: Direction = (0.0, 0.0, 0.0)
    """At the centroid. Of the shell it points to the sea; of other plating, mainly up, forward or to port."""
    radius_across_m: float | None = None
    """Of its curve across the short side, if it has one."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Profile:
    """A cross-section without its plating. Heights are measured from the plating, at right angles to it."""

    kind: ProfileKind
    height_mm: float
    web_thickness_mm: float
    flange_width_mm: float
    flange_thickness_mm: float
    """Of a bulb: its mean thickness."""
    area_cm2: float
    centroid_mm: float
    reach_mm: float
    """To the farthest fibre: less than the height if the web leans."""
    inertia_cm4: float
    """About the profile's own centroid, on an axis parallel to the plating."""
    built_up: bool
    """Made of more than one part."""
    thickness_known: bool = True
    """False if it is modelled as surfaces, and nothing gives their thickness."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Span:
    id: str
    part_ids: tuple[str, ...]
    midpoint_m: Point
    ends_m: tuple[Point, Point]
    """The lower end first; of a level span, the aft or starboard end."""
    ends: tuple[End, End]
    at_model_end: tuple[bool, bool]
    """The plating stops at this end too, so the stiffener may go on in the next block."""
    length_m: float
    clear_length_m: float
    """Between the toes of the end brackets."""
    spacing_m: float
    flat_spacing_m: float
    """The spacing without the curved share of an adjoining bilge panel."""
    orientation: Orientation
    plate: str
    """The plate under the midpoint, or the girder span whose web it stiffens."""
    plate_thickness_mm: float
    """The mean along the span."""
    thinnest_plate_mm: float
    open_to_sky: bool
    web_direction: Direction | None = None
    """At the midpoint, from the plating towards the flange. None for a corrugation."""
    web_angle_deg: float = 90.0
    """The acute angle between web and plating, at the midpoint."""
    curve_m: tuple[Point, ...] = ()
    """If its foot is curved: seven points along it, in the order of `ends_m`."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Stiffener(Member):
    profile: Profile
    role: Role
    """Of the plating that it stiffens."""
    spans: tuple[Span, ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class Girder(Member):
    """One span of a girder."""

    role: Role
    """Of the plating that it supports."""
    plate: str
    midpoint_m: Point
    ends_m: tuple[Point, Point]
    length_m: float
    orientation: Orientation
    web_height_mm: float
    web_thickness_mm: float
    flange_width_mm: float
    flange_thickness_mm: float
    profile: Profile
    web_direction: Direction | None = None
    """At the midpoint, from the plating towards the flange."""
    web_angle_deg: float = 90.0
    """The acute angle between web and plating, at the midpoint."""
    curve_m: tuple[Point, ...] = ()
    """If its foot is curved: seven points along it, in the order of `ends_m`."""


@dataclass(frozen=True, slots=True, kw_only=True)
class WebCut:
    """How an opening weakens the web that it is cut in."""

    web_depth_mm: float
    height_mm: float
    """Of this opening, across the web."""
    along_mm: float
    total_height_mm: float
    """Of all cut-outs in the worst section through this opening, less collar plates."""
    slot_distance_mm: float | None
    """To the stiffener slot that is nearest for its stiffener's height."""
    slot_stiffener_height_mm: float | None
    bracket_toe_distance_mm: float | None


@dataclass(frozen=True, slots=True, kw_only=True)
class Opening:
    id: str
    kind: OpeningKind
    shape: OpeningShape
    centroid_m: Point
    length_mm: float
    width_mm: float
    corner_radius_mm: float
    """Of the tightest corner."""
    corner_shape: CornerShape
    corner_breadth_mm: float
    """How far the rounding of the smallest corner reaches athwartships."""
    bounds_m: Bounds
    hosts: tuple[str, ...]
    """The plates, girder spans or stiffener spans that it is cut in."""
    thickness_mm: float
    """Of the thickest host."""
    reinforcement_cm2: float
    """Cross-section of the ring, coaming or doubler at one edge."""
    reinforcement_part_ids: tuple[str, ...]
    web: WebCut | None


@dataclass(frozen=True, slots=True, kw_only=True)
class OpenSection:
    """How the section of a free bar resists twisting and local buckling, by the theory of thin walls."""

    torsion_cm4: float
    warping_cm6: float
    polar_cm4: float
    """About the shear centre."""
    shear_centre_mm: float
    """From the centroid."""
    coupled_inertia_cm4: float
    """For the bending that goes with twisting: about the axis of symmetry, if there is one."""
    web_mm: tuple[float, float] | None
    """Width and thickness of the most slender wall that is held along both edges."""
    outstand_mm: tuple[float, float]
    """The same of a wall with a free edge."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Pillar(Member):
    """A bar that stands clear of the plating."""

    midpoint_m: Point
    ends_m: tuple[Point, Point]
    """The heel first; of a strut, the aft or starboard end."""
    length_m: float
    shape: Literal["tube", "hollow", "solid", "open"]
    area_cm2: float
    least_inertia_cm4: float
    wall_thickness_mm: float | None
    depth_mm: float | None = None
    """The greater dimension of the section."""
    thickness_known: bool = True
    is_strut: bool = False
    """It lies about level, between two frames or girders: a cross tie or a panting beam."""
    open_section: OpenSection | None = None
    """None also if its walls are not flat."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Outfit(Member):
    """A bolt, a weld, a pipe or the like: set aside, and never checked."""

    reason: str
    centroid_m: Point | None


@dataclass(frozen=True, slots=True, kw_only=True)
class Unrecognised(Member):
    reason: str
    centroid_m: Point | None
