"""The hull girder's cross-sections as built (15.7): which members count, and the moduli that they give."""

from dataclasses import dataclass, replace

from hullcheck.checks.arrangement import Arrangement
from hullcheck.checks.sea_going.hull_girder import small_openings
from hullcheck.checks.sea_going.hull_girder.small_openings import WebHole
from hullcheck.checks.sections import GirderProperties
from hullcheck.structure.hull_sections import HullSection, SectionElement
from hullcheck.structure.members import SHELL, Plate

_CONTINUOUS = 0.9  # Share of the midship part, or of a shorter block, that a member must run through.
_BETWEEN_HATCHES = 0.6
_UPSTAND_M = 0.3
_BLOCK_END_M = 0.6  # Plates and stiffeners end at different places there.


@dataclass(frozen=True, slots=True)
class Strand:
    """A member in a section, with its stress as a share of that at the deck, at the bottom and at the side."""

    member: str
    deck: float
    bottom: float
    side: float


@dataclass(frozen=True, slots=True)
class Openings:
    """What small openings take from a section. The moduli are those at the deck and at the bottom."""

    missing: tuple[SectionElement, ...]
    small: tuple[SectionElement, ...]
    """Those of them that are within the limits of size and distance."""
    gross_cm3: tuple[float, float]
    allowed_cm3: tuple[float, float]
    """With only the small ones ignored."""
    net_cm3: tuple[float, float]
    are_deducted: bool


@dataclass(frozen=True, slots=True)
class GirderSection:
    id: str
    x_m: float
    """In the model's frame."""
    neutral_axis_m: float
    """Above the baseline."""
    deck_lever_m: float
    half_breadth_m: float
    inertia_cm4: float
    lateral_inertia_cm4: float | None
    deck_parts: tuple[str, ...] = ()
    bottom_parts: tuple[str, ...] = ()
    assumption: str = ""
    strands: tuple[Strand, ...] = ()
    thickness_known: bool = True
    counted: tuple[tuple[SectionElement, float], ...] = ()
    """Each with its weight: 1 in full, -1 as a deduction."""
    deck_at_side_m: float = 0.0
    """Above the neutral axis: less than the deck's lever where a coaming counts."""
    openings: Openings | None = None

    @property
    def deck_modulus_cm3(self) -> float:
        return self.inertia_cm4 / self.deck_lever_m / 100

    @property
    def bottom_modulus_cm3(self) -> float:
        return self.inertia_cm4 / self.neutral_axis_m / 100


def whole_sections(arrangement: Arrangement) -> tuple[list[GirderSection], list[HullSection]]:
    """The sections that hold the whole ship's girder, and those that do not."""
    (aft, _, _), (fore, _, _) = arrangement.extent
    sections = list(arrangement.structure.hull_sections)
    asked = arrangement.ship.hull_girder.sections_x_m
    inner = [each for each in sections if aft + _BLOCK_END_M <= each.x_m <= fore - _BLOCK_END_M or each.x_m in asked]
    holes = small_openings.web_holes(arrangement)
    found = [(section, _as_built(section, arrangement, holes)) for section in inner or sections]
    return [built for _, built in found if built], [section for section, built in found if not built]


def from_ship_file(arrangement: Arrangement, identifier: str, x_m: float) -> GirderSection | None:
    ship = arrangement.ship
    deck, bottom = ship.hull_girder.deck_modulus_cm3, ship.hull_girder.bottom_modulus_cm3
    if deck is None or bottom is None:
        return None
    neutral_axis = ship.ship.depth_m * deck / (deck + bottom)
    return GirderSection(
        identifier,
        x_m,
        neutral_axis,
        ship.ship.depth_m - neutral_axis,
        ship.ship.breadth_m / 2,
        bottom * neutral_axis * 100,
        None,
        assumption="The hull's section moduli are those of the ship file.",
    )


def _plate_of(element: SectionElement, arrangement: Arrangement) -> Plate:
    """The plate that it is, or that it stands on, perhaps by way of a girder."""
    host = arrangement.host(element.member)
    while not isinstance(host, Plate):
        host = arrangement.host(host[1].plate if isinstance(host, tuple) else host.plate)
    return host


def _effective(section: HullSection, arrangement: Arrangement, deck_z: float) -> list[SectionElement]:
    midship_part = 0.4 * arrangement.ship.ship.rule_length_m
    middle = arrangement.ship.model.midship_x_m
    start, end = (
        max(middle - midship_part / 2, arrangement.extent[0][0]),
        min(middle + midship_part / 2, arrangement.extent[1][0]),
    )
    found = []
    for element in section.elements:
        plate = _plate_of(element, arrangement)
        if element.shadowed or plate.role in ("wall", "bulwark"):
            continue
        # A short block cannot show that a coaming goes on, and a coaming flatters the section.
        needed = midship_part if plate.role == "coaming" else min(midship_part, arrangement.length_m)
        run = element.run_m
        if start <= section.x_m <= end and plate.role != "coaming":
            run, needed = (max(run[0], start), min(run[1], end)), end - start
        if run[1] - run[0] < _CONTINUOUS * needed:
            continue
        if plate.role == "deck":
            found += [] if arrangement.level(plate) == "above" else [element]
        elif plate.role == "coaming" or element.z_range_m[1] <= deck_z + _UPSTAND_M:
            found.append(element)
        elif element.is_plate and element.z_range_m[0] < deck_z:
            found.append(_cut_off(element, deck_z))
    return found


def _cut_off(strip: SectionElement, top: float) -> SectionElement:
    """A side plate without what rises above the deck as a bulwark or a superstructure."""
    low, high = strip.z_range_m
    share = (top - low) / (high - low)
    return replace(
        strip,
        z_m=(low + top) / 2,
        area_m2=strip.area_m2 * share,
        inertia_y_m4=strip.inertia_y_m4 * share**3,
        inertia_z_m4=strip.inertia_z_m4 * share**3,
        z_range_m=(low, top),
    )


def _weight(element: SectionElement, arrangement: Arrangement, hatches: list[tuple[float, float]]) -> float:
    abreast = len(hatches) > 1 and min(high for _, high in hatches) <= element.y_m <= max(low for low, _ in hatches)
    high_up = element.z_m > arrangement.deck_z_m - 0.3 * arrangement.ship.ship.depth_m
    return (_BETWEEN_HATCHES if abreast and high_up else 1.0) * (-1 if element.missing else 1)


def _as_built(section: HullSection, arrangement: Arrangement, holes: dict[str, list[WebHole]]) -> GirderSection | None:
    model, breadth = arrangement.ship.model, arrangement.ship.ship.breadth_m
    deck_z = arrangement.deck_at_side_z(section.x_m)
    elements = _effective(section, arrangement, deck_z)
    shell = [each for each in elements if each.is_plate and each.role in SHELL and not each.missing]
    deck = [each for each in elements if each.is_plate and each.role == "deck" and each.z_m > deck_z - _UPSTAND_M]
    if not _is_whole(shell, deck, model.centreline_y_m, deck_z):
        return None
    hatches = [
        (hatch.bounds_m[0][1], hatch.bounds_m[1][1])
        for hatch in arrangement.hatches
        if hatch.bounds_m[0][0] < section.x_m < hatch.bounds_m[1][0] and hatch.centroid_m[2] > deck_z - _UPSTAND_M
    ]

    def built(counted: list[SectionElement]) -> GirderSection:
        weighted = tuple((each, _weight(each, arrangement, hatches)) for each in counted)
        girder = GirderProperties.of(weighted)
        # 15.7.1.2: a continuous coaming or trunk moves the fibre that the deck modulus refers to.
        levers = [
            (each.z_range_m[1] - girder.neutral_z_m) * (0.9 + 0.2 * abs(each.y_m - model.centreline_y_m) / breadth)
            for each in counted
            if each.z_range_m[1] > deck_z + _UPSTAND_M
        ]
        deck_lever, bottom_lever = max([deck_z - girder.neutral_z_m, *levers]), girder.neutral_z_m - model.baseline_z_m
        half_breadth = max(abs(y - girder.neutral_y_m) for each in shell for y in each.y_range_m)
        strands = tuple(
            Strand(
                each.member,
                min((each.z_range_m[1] - girder.neutral_z_m) / deck_lever, 1),
                min((girder.neutral_z_m - each.z_range_m[0]) / bottom_lever, 1),
                min(max(abs(y - girder.neutral_y_m) for y in each.y_range_m) / half_breadth, 1),
            )
            for each in counted
            if not each.missing
        )
        return GirderSection(
            section.id,
            section.x_m,
            bottom_lever,
            deck_lever,
            half_breadth,
            girder.inertia_m4 * 1e8,
            girder.lateral_inertia_m4 * 1e8,
            _parts(deck, arrangement),
            _parts([each for each in shell if each.role == "bottom"], arrangement),
            strands=strands,
            thickness_known=all(arrangement.thickness_known(strand.member) for strand in strands),
            counted=weighted,
            deck_at_side_m=deck_z - girder.neutral_z_m,
        )

    present, missing = ([each for each in elements if each.missing == is_hole] for is_hole in (False, True))
    gross = built(present)
    if not missing:
        return gross
    small = [each for each in missing if not small_openings.always_deducted(each, section.x_m, holes)]
    net = built(elements)
    allowed = built([*present, *(each for each in missing if each not in small)]) if small else net
    moduli = [(each.deck_modulus_cm3, each.bottom_modulus_cm3) for each in (gross, allowed, net)]
    kept = min(after / before for before, after in zip(moduli[1], moduli[2], strict=True))
    deducted = kept < 1 - small_openings.MOST_LOSS and not small_openings.are_narrow(small, present)
    openings = Openings(tuple(missing), tuple(small), moduli[0], moduli[1], moduli[2], deducted)
    return replace(net if deducted else allowed, openings=openings)


def _parts(elements: list[SectionElement], arrangement: Arrangement) -> tuple[str, ...]:
    return tuple(dict.fromkeys(part for each in elements for part in arrangement.part_ids(each.member)))


def _is_whole(shell: list[SectionElement], deck: list[SectionElement], centreline: float, deck_z: float) -> bool:
    """The shell runs from deck edge to deck edge, and there is deck on both sides."""
    for side in (1, -1):
        own = [each for each in shell if max(side * (y - centreline) for y in each.y_range_m) > 0.05]
        if not own or not any(side * (y - centreline) > 0.05 for each in deck for y in each.y_range_m):
            return False
        reaches_keel = min(min(side * (y - centreline) for y in each.y_range_m) for each in own) < 0.1
        if not reaches_keel or max(each.z_range_m[1] for each in own) < deck_z - 1.0:
            return False
    return True
