"""Floors and bottom girders against slamming: their stiffeners (6.7.4.2) and their area in shear (6.7.4.3)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

from hullcheck.checks.girder_layout import layout_of
from hullcheck.checks.sea_going.bow.bottom_webs import Web, openings_by_host, webs_of
from hullcheck.checks.sea_going.bow.impact_scantlings import close_enough
from hullcheck.checks.sea_going.bow.shell_lines import line_of, share_of
from hullcheck.checks.sea_going.bow.slamming_pressure import Slamming, slamming_of
from hullcheck.checks.sea_going.girders.girder_loads import NO_BREADTH
from hullcheck.checks.sea_going.girders.girder_webs import web_sections
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.lines import form_of
from hullcheck.checks.sea_going.single_bottom.compartments import compartments, floor_ids, settled
from hullcheck.checks.subdivision import subdivision_of
from hullcheck.checks.verdicts import Clause, Comparison, Ledger, Reading, Subject
from hullcheck.checks.working import formula, given
from hullcheck.structure.members import BULKHEADS, SHELL, Girder, Panel, Plate, Point, Span

SPACING = Clause("6.7.4.2", "Stiffener spacing on a web in the forward double bottom", vouches=False)
GIRDER_SHEAR = Clause("6.7.4.3", "Shear area of a floor or girder against slamming")
GRILLAGE_SHEAR = Clause("6.7.4.3", "Shear area of the double bottom between bulkheads against slamming")

_SHORTEST_BAY_M = 0.3


@formula("c3", "", "6.7.4.3-2", "factor of the loaded area")
def area_factor(lw: float, bw: float, L0: float, B: float) -> float:
    return max(0.05 * (1 - 10 * lw * bw / (L0 * B)), 0.025)


@formula("A", "cm2", "6.7.4.3-1", "required sum of the shear areas")
def required_shear_area(c3: float, lw: float, bw: float, pu: float, k: float) -> float:
    return c3 / k * lw * bw * pu


@dataclass(frozen=True, slots=True)
class _Field:
    """A piece of the bottom, and what carries it."""

    members: Sequence[Plate | Girder | Span]
    middle: Point
    length_m: float
    breadth_m: float
    area_cm2: float


def check(hull: Hull, ledger: Ledger) -> None:
    if not (slamming := hull.once(slamming_of)):
        return
    _check_spacing(hull, slamming, ledger)
    bottom = _PlateWebs(hull, slamming)
    for field in (*_single_bottom(hull, slamming, ledger), *_light_floors(hull, slamming), *bottom.bays()):
        _judge(hull, slamming, ledger, GIRDER_SHEAR, field)
    for field in bottom.compartments():
        _judge(hull, slamming, ledger, GRILLAGE_SHEAR, field)


def _check_spacing(hull: Hull, slamming: Slamming, ledger: Ledger) -> None:
    widest: dict[str, Panel] = {}
    for panel in hull.structure.panels:
        x, y, _ = panel.centroid_m
        for piece in panel.pieces if x > slamming.aft_x else ():
            role = hull.arrangement.plates[piece.plate].role
            if piece.lowest_z_m >= slamming.level(0.05) or role not in ("floor", "bottom_girder", *BULKHEADS):
                continue
            if piece.plate in hull.once(settled):
                continue  # The clause speaks of a double bottom.
            sides = ((x + dx, y + dy, piece.lowest_z_m) for dx, dy in ((0.1, 0.1), (-0.1, -0.1)))
            if (role not in BULKHEADS or any(map(hull.arrangement.in_double_bottom, sides))) and slamming.strikes(x):
                widest[piece.plate] = max(widest.get(piece.plate, panel), panel, key=lambda each: each.short_m)
    for name, panel in widest.items():
        plate = hull.arrangement.plates[name]
        subject = Subject(panel.id, panel.centroid_m, plate.part_ids, name)
        ledger.judge(SPACING, subject, close_enough(plate.thickness_mm, panel.short_m), plate.thickness_known)


def _judge(hull: Hull, slamming: Slamming, ledger: Ledger, clause: Clause, field: _Field) -> None:
    if field.members and slamming.strikes(field.middle[0]):
        parts = tuple(dict.fromkeys(part for member in field.members for part in member.part_ids))
        known = all(hull.arrangement.thickness_known(member.id) for member in field.members)
        x, y, z = (round(each, 4) for each in field.middle)
        ledger.judge(
            clause, Subject(field.members[0].id, (x, y, z), parts), partial(_shear, hull, slamming, field), known
        )


def _shear(hull: Hull, slamming: Slamming, field: _Field, reading: Reading) -> Comparison:
    lw = given("lw", field.length_m, "m", "length of the loaded area")
    bw = given("bw", field.breadth_m, "m", "breadth of the loaded area")
    k, pu = min(hull.k(member, reading) for member in field.members), slamming.outside(field.middle[0])
    required = required_shear_area(area_factor(lw, bw, hull.ship.L0, hull.ship.B), lw, bw, pu, k)
    return Comparison(required, given("Aa", field.area_cm2, "cm2", "webs at all ends, net of openings", "3.2.3"))


def _load_breadth(offsets: list[float]) -> float:
    """From the offsets of the parallel webs. Past the last in the model, the next is as far off as the one in sight."""
    gaps = [min((way * each for each in offsets if way * each > 0.05), default=0.0) for way in (-1, 1)]
    return sum(gaps) / 2 if all(gaps) else max(gaps)


def _single_bottom(hull: Hull, slamming: Slamming, ledger: Ledger) -> Iterator[_Field]:
    layout, unknown = layout_of(hull.arrangement), []
    across = (each for each in hull.structure.girders if each.role in SHELL and each.orientation != "longitudinal")
    floors = {each.midpoint_m[0] for each in across if each.ends_m[0][2] < slamming.level(0.15)}
    for girder in hull.structure.girders:
        x = girder.midpoint_m[0]
        if girder.role not in SHELL or not slamming.strikes(x):
            continue
        if not (share := share_of(line_of(girder)[:, 2] < slamming.level(0.15))):
            continue
        strip = layout.strip(girder)
        breadth = strip.breadth_m if strip else 0.0
        if girder.orientation == "longitudinal":
            breadth = min(filter(None, (breadth, slamming.bottom_breadth(x))), default=0.0)
        elif not breadth:
            breadth = _load_breadth([each - x for each in floors])
        if not breadth:
            unknown.append(girder)
            continue
        ends, _ = web_sections(girder, layout.axes[girder.id], hull.once(openings_by_host)[girder.id], False)
        area = 2 * 0.01 * min(each.hs for each in ends) * girder.web_thickness_mm
        yield _Field([girder], girder.midpoint_m, share * girder.length_m, breadth, area)
    if unknown:
        parts = tuple(dict.fromkeys(part for girder in unknown for part in girder.part_ids))
        ledger.state(GIRDER_SHEAR, Subject(unknown[0].id, unknown[0].midpoint_m, parts), "not_checked", NO_BREADTH)


def _light_floors(hull: Hull, slamming: Slamming) -> Iterator[_Field]:
    """Those that were recognised as stiffeners. The worst cut-out is taken to lie at both ends."""
    for stiffener, span in hull.arrangement.spans.values():
        if span.id in hull.once(floor_ids) and (share := share_of(line_of(span)[:, 2] < slamming.level(0.15))):
            cuts = (each.web.total_height_mm for each in hull.once(openings_by_host)[span.id] if each.web)
            profile = stiffener.profile
            hs = max(profile.height_mm - profile.flange_thickness_mm - max(cuts, default=0.0), 0)
            area = 2 * 0.01 * hs * profile.web_thickness_mm
            yield _Field([span], span.midpoint_m, share * span.length_m, span.spacing_m, area)


class _PlateWebs:
    """The floors and girders that are plates: all those of a double bottom, and some of a single one."""

    def __init__(self, hull: Hull, slamming: Slamming) -> None:
        self._hull, self._z, self._single = hull, slamming.level(0.15), hull.once(settled)
        roles = "floor", "bottom_girder", *BULKHEADS
        low = [
            p for p in hull.structure.plates if p.bounds_m[0][2] < self._z and (p.role in roles or p.id in self._single)
        ]
        across = {
            p.id
            for p in low
            if p.role in ("floor", "transverse_bulkhead") or (p.role == "web" and abs(p.normal[0]) > 0.7)
        }
        self._floors = webs_of(hull, (p for p in low if p.id in across), 1)
        self._girders = webs_of(hull, (p for p in low if p.id not in across), 0)
        self._aft_x = slamming.aft_x

    def bays(self) -> Iterator[_Field]:
        """Each floor between girders and, under transverse frames, each girder between floors."""
        for floor in self._floors:
            if floor.place > self._aft_x:
                yield from self._bays(floor, self._floors, self._girders)
        spans = (span for of, span in self._hull.arrangement.spans.values() if of.role == "bottom")
        if frames := {round(span.midpoint_m[0], 1) for span in spans if span.orientation == "transverse"}:
            for bay in (bay for girder in self._girders for bay in self._bays(girder, self._girders, self._floors)):
                if any(abs(x - bay.middle[0]) < bay.length_m / 2 - 0.1 for x in frames):
                    yield bay

    def _bays(self, web: Web, parallel: list[Web], crossing: list[Web]) -> Iterator[_Field]:
        if not (reach := web.reach_below(self._z)):
            return
        inner = (each.place for each in crossing if reach[0] < each.place < reach[1] and each.stands_at(web.place))
        for start, end in pairwise([reach[0], *inner, reach[1]]):
            middle = (start + end) / 2
            plates = web.plates_within(start + 0.05, end - 0.05)
            is_bulkhead = any(p.role in BULKHEADS and p.id not in self._single for p in plates)
            if end - start < _SHORTEST_BAY_M or not web.stands_at(middle) or is_bulkhead:
                continue
            places = [each.place for each in parallel if each is not web and each.stands_at(middle)]
            places += self._other_supports(web.axis, middle)
            breadth = _load_breadth([place - web.place for place in places]) or self._lone_breadth(web)
            point = (middle, web.place, self._z) if web.axis == 0 else (web.place, middle, self._z)
            yield _Field(plates, point, end - start, breadth, web.end_area_cm2(start, 1) + web.end_area_cm2(end, -1))

    def _other_supports(self, axis: int, at: float) -> list[float]:
        """Beside a floor, the floors that are no plates. Beside a girder, the bilges that the model shows."""
        hull, form, centre = self._hull, form_of(self._hull), self._hull.ship.file.model.centreline_y_m
        if axis:
            return [floor.x for room in hull.once(compartments) for floor in room.floors if floor.holds(at)]
        half, offsets = form.half_breadth(at, self._z), form.section(at)[..., 1] - centre
        return [centre + side * half for side in (1, -1) if half and (side * offsets).max() > half - 0.05]

    def _lone_breadth(self, web: Web) -> float:
        return self._hull.ship.B / 2 if web.axis == 0 else self._hull.arrangement.length_m

    def compartments(self) -> Iterator[_Field]:
        """All floors at the bilges, and all girders at the two bulkheads."""
        centre = self._hull.ship.file.model.centreline_y_m
        for aft, fore in pairwise(each.x_m for each in self._hull.once(subdivision_of).bulkheads):
            within = (each for each in self._floors if aft + _SHORTEST_BAY_M < each.place < fore - _SHORTEST_BAY_M)
            floors = [(web, reach) for web in within if (reach := web.reach_below(self._z))]
            if not any(plate.role == "floor" for web, _ in floors for plate in web.plates):
                continue
            area = sum(web.end_area_cm2(start, 1) + web.end_area_cm2(end, -1) for web, (start, end) in floors)
            area += sum(web.end_area_cm2(aft, 1) + web.end_area_cm2(fore, -1) for web in self._girders)
            plates = [plate for web, _ in floors for plate in web.plates]
            plates += [plate for web in self._girders for plate in web.plates_within(aft + 0.1, fore - 0.1)]
            breadth = sum(end - start for _, (start, end) in floors) / len(floors)
            yield _Field(plates, ((aft + fore) / 2, centre, self._z), fore - aft, breadth, area)
