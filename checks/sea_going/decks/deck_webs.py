"""Deck girders that must line up with other webs: over tanks (8.3.3.3), and in the engine room (8.3.3.5)."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial

from hullcheck.checks.sea_going.decks.hatchways import waived
from hullcheck.checks.sea_going.decks.under_deck import UnderDeck
from hullcheck.checks.sea_going.grades.plate_boxes import PlateBoxes
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.subdivision import subdivision_of
from hullcheck.checks.verdicts import Clause, Comparison, Ledger, Reading, Subject
from hullcheck.checks.working import formula, given
from hullcheck.structure.members import Girder, Point, Profile, Span

IN_PLANE = Clause("8.3.3.3", "Tank top girder in the plane of a bulkhead web", vouches=False)
WEB_BEAM = Clause("8.3.3.5", "Web beam at a web frame of the engine room", vouches=False)
WEB_BEAM_SECTION = Clause("8.3.3.5", "Section of a web beam against its web frame", vouches=False)

_MEETS_M = 0.15
_NARROWEST_DECK_M = 1.5  # A narrower flat is a stringer.
_MEASURED_WITHIN_MM = 1.0

Upright = tuple[Girder | Span, Profile]


@formula("h", "mm", "8.3.3.5", "least depth of the web beam")
def web_beam_depth(h_frame: float) -> float:
    return 0.5 * h_frame


def check(hull: Hull, ledger: Ledger) -> None:
    if any(filling.use.is_tank for filling in hull.contents.fillings):
        _check_tank_tops(hull, ledger)
    _check_engine_room(hull, ledger)


def _uprights_by_bulkhead(hull: Hull) -> dict[str, list[Upright]]:
    plates, found = hull.arrangement.plates, defaultdict(list)
    members: list[Upright] = [(girder, girder.profile) for girder in hull.structure.girders]
    for member, profile in (*members, *((span, of.profile) for of, span in hull.arrangement.spans.values())):
        plate = plates.get(member.plate)
        if plate and plate.role == "transverse_bulkhead" and member.orientation == "vertical":
            found[plate.plating].append((member, profile))
    return found


def _tops_tank(hull: Hull, girder: Girder, reading: Reading) -> bool:
    above, below = hull.contents.sides(girder.id, hull.arrangement.plates[girder.plate], girder.midpoint_m, reading)
    return below is not None and below.use.is_tank and below is not above


def _check_tank_tops(hull: Hull, ledger: Ledger) -> None:
    bulkheads = PlateBoxes([plate for plate in hull.structure.plates if plate.role == "transverse_bulkhead"])
    uprights, seen = _uprights_by_bulkhead(hull), set()
    for girder in hull.structure.girders:
        if girder.role != "deck" or girder.orientation != "longitudinal":
            continue
        first = Reading()
        if not (_tops_tank(hull, girder, first) or _tops_tank(hull, girder, Reading(first.met))):
            continue
        for x, y, z in girder.ends_m:
            under = x, y, z - 2 * _MEETS_M
            for plating in {plate.plating for plate in bulkheads.near((under, under), _MEETS_M)}:
                here = [
                    each for each in uprights[plating] if each[0].ends_m[0][2] < under[2] < each[0].ends_m[1][2] + 1
                ]
                if (key := (plating, round(y, 2), round(z, 1))) not in seen and any(
                    isinstance(m, Girder) for m, _ in here
                ):
                    seen.add(key)
                    ledger.judge(
                        IN_PLANE,
                        Subject(girder.id, (x, y, z), girder.part_ids),
                        partial(_offset, hull, girder, y, here),
                    )


def _offset(hull: Hull, girder: Girder, y: float, uprights: list[Upright], reading: Reading) -> Comparison:
    """A stiffener of half the girder's depth serves as a web."""
    webs = [
        each for each in uprights if isinstance(each[0], Girder) or each[1].height_mm >= girder.profile.height_mm / 2
    ]
    offset, t = min((abs(web.ends_m[1][1] - y) * 1000, profile.web_thickness_mm) for web, profile in webs)
    comparison = Comparison(
        given("e", (t + girder.web_thickness_mm) / 2, "mm", "offset at which the two webs no longer overlap"),
        given("ea", offset, "mm", "offset from the nearest vertical web of the bulkhead"),
        "most",
    )
    return comparison if _tops_tank(hull, girder, reading) else waived(comparison)


def _frames_at_lowest_deck(hull: Hull) -> Iterator[tuple[Girder, Point]]:
    """The span of each web frame that ends under the lowest deck, with that end."""
    centreline, extents = hull.ship.file.model.centreline_y_m, hull.arrangement.extents
    wide = {name for name, (low, high) in extents.items() if high[1] - low[1] >= _NARROWEST_DECK_M}
    decks = PlateBoxes([plate for plate in hull.structure.plates if plate.role == "deck" and plate.plating in wide])
    frames = [each for each in hull.structure.girders if each.role == "side" and each.orientation == "vertical"]
    seen = set()
    for frame in sorted(frames, key=lambda each: each.ends_m[1][2]):
        top = frame.ends_m[1]
        key = round(top[0], 1), top[1] > centreline
        if key not in seen and decks.near((top, top), _MEETS_M):
            seen.add(key)
            yield frame, top


def _check_engine_room(hull: Hull, ledger: Ledger) -> None:
    division, has_asked = hull.once(subdivision_of), False
    for frame, top in _frames_at_lowest_deck(hull):
        reading, subject = Reading(), Subject(frame.id, top, frame.part_ids)
        if not division.in_machinery_space(frame.midpoint_m, reading):
            continue
        if reading.met:
            if not has_asked:
                note = "The web frames here may stand in the machinery space; the ship file names none."
                ledger.state(WEB_BEAM, Subject(frame.id, top), "not_checked", note, "spaces")
            has_asked = True
            continue
        webs = [
            web
            for web in hull.once(UnderDeck).in_line(1, top[0], top[2])
            if web.covers(top[1], frame.profile.height_mm / 1000 + _MEETS_M)
        ]
        if any(web.member is None and web.kind != "bracket" for web in webs):
            continue  # A bulkhead or a web plate stands in for the beam.
        beam = max(webs, key=lambda web: web.height_m).member if webs else None
        ledger.confirm(WEB_BEAM, subject, beam is not None, "The deck has no beam in the plane of this web frame.")
        if beam is not None:
            profile = beam.profile if isinstance(beam, Girder) else hull.arrangement.spans[beam.id][0].profile
            known = profile.thickness_known and frame.profile.thickness_known
            ledger.judge(
                WEB_BEAM_SECTION, Subject(beam.id, top, beam.part_ids), _against_frame(profile, frame.profile), known
            )


def _against_frame(beam: Profile, frame: Profile) -> Comparison:
    """Of the four dimensions, the one with the least to spare."""

    def of_frame(symbol: str, size: float, meaning: str) -> float:
        return given(symbol, size, "mm", f"{meaning} of the web frame", "8.3.3.5")

    def at_least(required: float, symbol: str, size: float, meaning: str) -> Comparison:
        return Comparison(required, given(symbol, size, "mm", f"{meaning} of the beam"), allowance=_MEASURED_WITHIN_MM)

    comparisons = (
        at_least(web_beam_depth(of_frame("h_frame", frame.height_mm, "depth")), "ha", beam.height_mm, "depth"),
        thick_enough(of_frame("t", frame.web_thickness_mm, "web thickness"), beam.web_thickness_mm, "web of the beam"),
        at_least(of_frame("bm", frame.flange_width_mm, "flange width"), "bma", beam.flange_width_mm, "flange width"),
        thick_enough(
            of_frame("tm", frame.flange_thickness_mm, "flange thickness"),
            beam.flange_thickness_mm,
            "flange of the beam",
        ),
    )
    return max(comparisons, key=lambda each: each.severity)
