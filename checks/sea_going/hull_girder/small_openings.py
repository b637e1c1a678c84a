"""Which small openings a hull section may ignore (15.7.2.1, 15.7.2.2)."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import pairwise

from hullcheck.checks.arrangement import Arrangement
from hullcheck.checks.verdicts import Comparison
from hullcheck.checks.working import formula, given
from hullcheck.structure.hull_sections import SectionElement
from hullcheck.structure.members import Opening, Plate, WebCut

MOST_LOSS = 0.03  # Of the modulus at the deck or at the bottom.
_MOST_BREADTH = 0.06
_LARGE_MM = 2500, 1200
_NEAR_M = 0.02


@formula("h_most", "mm", "15.7.2.2", "greatest height of a hole that is ignored")
def greatest_hole(hw: float) -> float:
    return 0.25 * hw


@formula("h_most", "mm", "15.7.2.2", "greatest height of a scallop that is ignored")
def greatest_scallop(hw: float) -> float:
    return min(0.25 * hw, 75)


@formula("a_least", "mm", "15.7.2.2", "least distance between holes that are ignored")
def least_distance(h: float) -> float:
    return 10 * h


@dataclass(frozen=True, slots=True)
class WebHole:
    """In a fore-and-aft stiffener or girder."""

    opening: Opening
    height: Comparison
    distance: Comparison | None
    """To the nearest hole along the same web."""

    @property
    def must_be_deducted(self) -> bool:
        is_large = self.opening.length_mm > _LARGE_MM[0] or self.opening.width_mm > _LARGE_MM[1]
        return is_large or not self.height.is_met or not (self.distance is None or self.distance.is_met)

    def is_cut_at(self, x_m: float, z_m: float) -> bool:
        (x0, _, z0), (x1, _, z1) = self.opening.bounds_m
        return x0 - _NEAR_M <= x_m <= x1 + _NEAR_M and z0 - _NEAR_M <= z_m <= z1 + _NEAR_M


def _web_of(opening: Opening, arrangement: Arrangement) -> object:
    """The same for all spans of one longitudinal member; None for any other host."""
    host = arrangement.host(opening.hosts[0])
    if isinstance(host, Plate):
        return host.plating if abs(host.normal[0]) < 0.5 else None
    if isinstance(host, tuple):
        return host[0].id if host[1].orientation == "longitudinal" else None
    return host.part_ids if host.orientation == "longitudinal" else None


def web_holes(arrangement: Arrangement) -> dict[str, list[WebHole]]:
    """By the plate or the span that they are cut in."""
    webs: dict[object, list[tuple[Opening, WebCut]]] = defaultdict(list)
    for opening in arrangement.structure.openings:
        if opening.web and opening.hosts and (web := _web_of(opening, arrangement)):
            webs[web].append((opening, opening.web))
    found: dict[str, list[WebHole]] = defaultdict(list)
    for holes in webs.values():
        holes.sort(key=lambda hole: hole[0].bounds_m[0][0])
        gaps = [1000 * (fore.bounds_m[0][0] - aft.bounds_m[1][0]) for (aft, _), (fore, _) in pairwise(holes)]
        for index, (opening, cut) in enumerate(holes):
            h = given("h", cut.height_mm, "mm", "height of the hole")
            hw = given("hw", cut.web_depth_mm, "mm", "depth of the web")
            most = greatest_scallop(hw) if opening.kind == "scallop" else greatest_hole(hw)
            # Holes that lie over one another are one group.
            gap = min((gap for gap in gaps[max(index - 1, 0) : index + 1] if gap > 0), default=None)
            a = None if gap is None else given("a", gap, "mm", "from edge to edge")
            hole = WebHole(
                opening,
                Comparison(most, h, "most", allowance=0.5),
                None if a is None else Comparison(least_distance(h), a, allowance=5),
            )
            for host in opening.hosts:
                found[host].append(hole)
    return dict(found)


def always_deducted(element: SectionElement, x_m: float, holes: dict[str, list[WebHole]]) -> bool:
    return any(hole.must_be_deducted and hole.is_cut_at(x_m, element.z_m) for hole in holes.get(element.member, ()))


def are_narrow(missing: list[SectionElement], present: list[SectionElement]) -> bool:
    """Holes in the deck and the bottom alone, within 0.06 of the breadth that large openings leave of each."""

    def breadth(elements: list[SectionElement], role: str) -> float:
        return sum(each.y_range_m[1] - each.y_range_m[0] for each in elements if each.is_plate and each.role == role)

    roles = "deck", "bottom"
    heights = {round(each.z_m) for each in present if each.is_plate and each.role == "deck"}
    return (
        len(heights) == 1  # The breadths of several decks would add up.
        and all(each.is_plate and each.role in roles for each in missing)
        and all(breadth(missing, role) <= _MOST_BREADTH * breadth(present, role) for role in roles)
    )
