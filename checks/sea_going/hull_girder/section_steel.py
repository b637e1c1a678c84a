"""The material factor that a hull section may use, where its members are of several steels."""

from dataclasses import dataclass
from typing import Literal

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.hull_girder.girder_sections import GirderSection, Strand
from hullcheck.checks.verdicts import Doubt, Reading
from hullcheck.checks.working import Value, formula
from hullcheck.structure.members import SHELL

Fibre = Literal["deck", "bottom", "side"]
FIBRES: tuple[Fibre, ...] = ("deck", "bottom")

_LENGTHWISE = (*SHELL, "deck", "inner_bottom", "longitudinal_bulkhead", "bottom_girder")
_AT_FIBRE_M = 0.04


@formula("k", "", "15.6.1", "material factor that the fibre may use, given weaker steel nearer the neutral axis")
def factor_at_fibre(k_member: float, share: float) -> float:
    return k_member / share


@dataclass(frozen=True, slots=True)
class Placed:
    member: str
    k: Value
    share: float
    """Of the stress at the fibre."""
    inwards_m: float = 0.0
    """From the deck at the side, or from the bottom."""

    @property
    def is_in_flange(self) -> bool:
        return self.inwards_m <= _AT_FIBRE_M


class SectionSteel:
    def __init__(self, hull: Hull) -> None:
        self._hull = hull
        self._factors: dict[tuple[str, frozenset[Doubt]], tuple[Value, Reading]] = {}
        self._members: dict[tuple[str, bool, Fibre, frozenset[Doubt]], tuple[list[Placed], Reading]] = {}

    def members(self, section: GirderSection, fibre: Fibre, reading: Reading) -> list[Placed]:
        """Those on the fibre's side of the neutral axis."""
        key = section.id, bool(section.strands), fibre, reading.reversed
        if key not in self._members:
            own = Reading(reading.reversed)
            strands = [strand for strand in section.strands if getattr(strand, fibre) > 0]
            placed = [self._placed(section, strand, fibre, own) for strand in strands]
            self._members[key] = placed or self._in_block(section, fibre, own), own
        found, own = self._members[key]
        reading.met |= own.met
        return found

    def of_flange(self, section: GirderSection, fibre: Fibre, reading: Reading) -> Value:
        """Of the deck or the bottom itself, and of what is joined to it."""
        members = self.members(section, fibre, reading)
        return _first_to_yield([each for each in members if each.is_in_flange] or members)

    def of_all(self, section: GirderSection, fibre: Fibre, reading: Reading) -> Value:
        return _first_to_yield(self.members(section, fibre, reading))

    def k(self, section: GirderSection, fibre: Fibre, reading: Reading) -> Value:
        """Amidships, weaker steel nearer the neutral axis is a matter for 15.6.1."""
        has_own_check = self._hull.is_within(section.x_m, 0.2) and fibre != "side"
        return (self.of_flange if has_own_check else self.of_all)(section, fibre, reading)

    def _placed(self, section: GirderSection, strand: Strand, fibre: Fibre, reading: Reading) -> Placed:
        key = strand.member, reading.reversed
        if key not in self._factors:
            host, own = self._hull.arrangement.host(strand.member), Reading(reading.reversed)
            self._factors[key] = self._hull.k(host[1] if isinstance(host, tuple) else host, own), own
        k, own = self._factors[key]
        reading.met |= own.met
        share, plate = getattr(strand, fibre), self._hull.arrangement.plates.get(strand.member)
        if fibre == "deck":
            return Placed(strand.member, k, share, section.deck_at_side_m - share * section.deck_lever_m)
        is_bottom = plate is not None and plate.role == "bottom"
        return Placed(strand.member, k, share, 0.0 if is_bottom else (1 - share) * section.neutral_axis_m)

    def _in_block(self, section: GirderSection, fibre: Fibre, reading: Reading) -> list[Placed]:
        """Where the ship file gives the moduli: what is modelled amidships."""
        hull = self._hull
        arrangement, model, reach = hull.arrangement, hull.ship.file.model, 0.2 * hull.ship.L0
        axis, top = model.baseline_z_m + section.neutral_axis_m, arrangement.deck_z_m - 0.05

        def share(*heights: float) -> float:
            lever = section.deck_lever_m if fibre == "deck" else -section.neutral_axis_m
            return min(max((z - axis) / lever for z in heights), 1)

        plates = {
            plate.id: plate
            for plate in hull.structure.plates
            if plate.role in _LENGTHWISE
            and plate.bounds_m[0][0] < model.midship_x_m + reach
            and plate.bounds_m[1][0] > model.midship_x_m - reach
            and (arrangement.level(plate) != "above" if plate.role == "deck" else plate.bounds_m[0][2] < top)
        }
        found = [
            Placed(plate.id, hull.k(plate, reading), share(*(corner[2] for corner in plate.bounds_m)))
            for plate in plates.values()
        ]
        found += [
            Placed(span.id, hull.k(span, reading), share(span.midpoint_m[2]))
            for _, span in arrangement.spans.values()
            if span.orientation == "longitudinal" and span.plate in plates and hull.is_within(span.midpoint_m[0], 0.2)
        ]
        unseen = Placed("", hull.ship.k, 1.0)
        if not any(plate.id in plates for plate in hull.fibre_plates[fibre == "deck"]):
            found.append(unseen)
        return [each for each in found if each.share > 0] or [unseen]


def _first_to_yield(members: list[Placed]) -> Value:
    """Of the steel that reaches its allowable stress first, as the stress at the fibre rises."""
    first = min(members, key=lambda each: each.k / each.share)
    strongest = max(each.k for each in members)
    return min(strongest, first.k if first.share > 0.99 else factor_at_fibre(first.k, first.share))
