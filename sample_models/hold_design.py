"""The dimensions of a cargo hold, in millimetres. `SOUND` meets every rule that hullcheck checks."""

from dataclasses import dataclass, replace
from functools import cached_property

from sample_models.sections import Section, bulb


@dataclass(frozen=True)
class DeckOpening:
    x: float
    y: float
    length: float
    breadth: float
    radius: float
    ring: tuple[float, float] | None = None
    """Height and thickness."""


@dataclass(frozen=True)
class Hold:
    start: float = 24_000
    bay: float = 2400
    """Between floors and web frames."""
    frames_per_bay: int = 3
    bays: int = 5
    spacing: float = 600
    spacings_to_side: int = 9
    side_spacing: float = 600
    side_spacings: int = 7
    hatch_spacings: int = 5
    """From the centreline to the side of the hatch."""
    hatch_radius: float = 600
    butts: tuple[float, ...] = (0.54,)
    """Where the plates are butted, as shares of the length."""

    keel: float = 11
    bottom: float = 9
    bilge: float = 9
    side: float = 9
    sheer_strake: float = 11
    inner_bottom: float = 9
    deck: float = 11
    stringer: float = 11
    bulkhead: float = 7
    floor: float = 9
    centre_girder: float = 9
    coaming: float = 11
    coaming_height: float = 700

    bottom_longitudinal: Section = bulb(180, 9, 25, 7)
    inner_bottom_longitudinal: Section = Section("angle", 150, 8, 75, 10)
    side_longitudinal: Section = Section("tee", 150, 7, 70, 10)
    deck_longitudinal: Section = Section("flat", 140, 12)
    bulkhead_stiffener: Section = Section("angle", 150, 8, 75, 10)
    web_frame: Section = Section("tee", 514, 9, 180, 14)
    deck_beam: Section | None = None
    """If it differs from the web frame."""
    hatch_girder: Section = Section("tee", 716, 12.5, 200, 16)
    pillar: tuple[float, float] = (168, 10)

    is_detailed: bool = False
    """With the brackets, inserts and other small parts that the rules ask for."""
    built_up_girders: bool = True
    """Web and flange as two parts."""
    cut_at_frames: bool = False
    """Each longitudinal as one part for each bay."""
    deck_openings: tuple[DeckOpening, ...] = (DeckOpening(30_000, 4500, 400, 400, 200, ring=(130, 12)),)

    thin_bottom_plate: float | None = None
    """The thickness of the foremost bottom plate to port."""
    weak_longitudinal: Section | None = None
    """The section of the third side longitudinal to starboard."""

    @property
    def end(self) -> float:
        return self.start + self.bays * self.bay

    @cached_property
    def frames(self) -> list[float]:
        return [self.start + index * self.bay for index in range(self.bays + 1)]

    @cached_property
    def lines(self) -> list[float]:
        """Of the longitudinals and girders, to port."""
        return [index * self.spacing for index in range(1, self.spacings_to_side)]

    @cached_property
    def levels(self) -> list[float]:
        """Of the side longitudinals."""
        return [self.double_bottom + index * self.side_spacing for index in range(1, self.side_spacings)]

    @property
    def hatch_x(self) -> tuple[float, float]:
        return self.frames[1], self.frames[-2]

    @property
    def half_breadth(self) -> float:
        return self.spacings_to_side * self.spacing

    @property
    def bilge_radius(self) -> float:
        return 2 * self.spacing - 150

    @property
    def double_bottom(self) -> float:
        return self.bilge_radius + 100

    @property
    def depth(self) -> float:
        return self.double_bottom + self.side_spacings * self.side_spacing

    @property
    def side_girder_y(self) -> float:
        return self.half_breadth - 2 * self.spacing

    @property
    def stringer_y(self) -> float:
        return self.hatch_y + self.spacing / 2

    @property
    def hatch_y(self) -> float:
        return self.hatch_spacings * self.spacing


PLAIN = Hold()
# The flange of each web frame stands over a longitudinal of the inner bottom, which supports it (13.8.3.1).
SOUND = replace(
    PLAIN,
    is_detailed=True,
    sheer_strake=12,
    stringer=14,
    bulkhead=7.5,
    web_frame=Section("tee", 607, 10.5, 180, 14),
    deck_beam=PLAIN.web_frame,
    deck_openings=(replace(PLAIN.deck_openings[0], ring=(150, 14)),),
)
FAULTY = replace(
    SOUND,
    thin_bottom_plate=6.5,
    weak_longitudinal=Section("flat", 100, 8),
    hatch_radius=250,
    deck_openings=(*SOUND.deck_openings, DeckOpening(27_600, -4500, 600, 400, 0)),
)
