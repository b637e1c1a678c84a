"""Where the double bottom ends and a single bottom goes on (6.2.9)."""

from dataclasses import dataclass
from functools import partial

from hullcheck.checks.sea_going.double_bottom.extent import between_peaks
from hullcheck.checks.sea_going.double_bottom.judging import MEASURED_WITHIN_M, frame_spacing, subject_at, subject_of
from hullcheck.checks.sea_going.double_bottom.layout import SQUARE, Layout, Line, box_of, by_x
from hullcheck.checks.sea_going.double_bottom.margins import Margin, margins_of
from hullcheck.checks.sea_going.double_bottom.stretches import IN_LINE_M, along, cut, holds, merged, shared
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.verdicts import Clause, Comparison, Ledger, Reading
from hullcheck.checks.working import formula, given
from hullcheck.structure.connections import Bracket
from hullcheck.structure.members import Plate

TAPER_LENGTH = Clause("6.2.9", "Length of the inner bottom's taper into a girder", vouches=False)
TAPER_WIDTH = Clause("6.2.9", "Width of the inner bottom's taper into a girder", vouches=False)
MARGIN_BRACKET = Clause("6.2.9", "Margin plate beyond the double bottom", vouches=False)

_BEYOND_M = 1.0  # So much single bottom must be in the model.
_AT_LEVEL_M = 0.1
_OFF_END_M = 0.05
_WIDTH_WITHIN_M = 0.05  # It is measured a little beyond the end, where it has begun to narrow.


@dataclass(frozen=True, slots=True)
class End:
    x: float
    way: int
    """Towards the single bottom."""
    top: Plate

    @property
    def z(self) -> float:
        return self.top.centroid_m[2]


@dataclass(frozen=True, slots=True)
class Tongue:
    """What carries the inner bottom on beyond its end."""

    member: Plate | Bracket
    length_m: float
    width_m: float


@formula("b", "m", "6.2.9", "least width at the end of the double bottom")
def taper_width(s: float) -> float:
    return s / 2


@formula("l", "m", "6.2.9", "least length of the margin plate's bracket")
def margin_length(a: float) -> float:
    return 3 * a


def check(hull: Hull, ledger: Ledger) -> None:
    layout = hull.once(Layout)
    for end in _ends(hull, layout):
        lines = sorted(layout.lines.at(end.x - end.way * 0.3), key=lambda line: line.y)
        margins = [each for each in hull.once(margins_of) if holds(by_x(each.plate), end.x - end.way * 0.3)]
        missing = [
            f"the girder at y = {line.y:.2f} m" for line in lines if not _taper(layout, ledger, end, line, lines)
        ]
        if len(missing) == len(lines) > 1:
            missing = ["the girders"]
        if [margin for margin in margins if not _margin(hull, layout, ledger, end, margin)]:
            missing.append("the margin plates")
        if missing:
            note = f"The double bottom ends here, and no taper is modelled at {', '.join(missing)}."
            ledger.state(TAPER_LENGTH, subject_at(end.top.id, (end.x, layout.centre, end.z)), "review", note)


def _ends(hull: Hull, layout: Layout) -> list[End]:
    """Sought halfway to the first side girder, between the tapers."""
    aft, fore = between_peaks(hull)
    offsets = [abs(line.y - layout.centre) for line in layout.lines.all if abs(line.y - layout.centre) > 1.0]
    y = min(offsets, default=0.3 * hull.ship.B) / 2
    covered = merged((each for side in (1, -1) for each in layout.covered(layout.centre + side * y)), _BEYOND_M)
    return [
        End(x, way, top)
        for stretch in covered
        for way, x in zip((-1, 1), stretch, strict=True)
        if aft < x + way * _BEYOND_M / 2 < fore
        and any(plate.role == "bottom" for plate in layout.keel.at(x + way * _BEYOND_M, 0))
        and _has_floors(hull, x + way * _BEYOND_M, x + way * 4)
        and (top := layout.top_at(x - way * 0.1, layout.centre + y) or layout.top_at(x - way * 0.1, layout.centre - y))
    ]


def _has_floors(hull: Hull, start: float, end: float) -> bool:
    """A block's shell may stand out beyond its framing."""
    x, structure = (min(start, end) - _BEYOND_M / 2, max(start, end)), hull.structure
    return any(g.role in ("bottom", "bilge") and holds(x, g.midpoint_m[0]) for g in structure.girders) or any(
        abs(plate.normal[0]) > SQUARE and holds(x, plate.centroid_m[0]) for plate in structure.plates
    )


def _tongue(layout: Layout, end: End, y: float, slack: float) -> Tongue | None:
    """The plating and the level brackets that lie beyond the end, about this line."""
    x = end.x + end.way * _OFF_END_M
    pieces: list[tuple[Plate | Bracket, tuple[float, float]]] = [
        (top, across) for top in layout.tops.at(x) for across in cut(top, 0, x)
    ]
    pieces += [(b, along(box_of(b), 1)) for b in layout.brackets.at(x) if b.normal and abs(b.normal[2]) > SQUARE]
    pieces = [each for each in pieces if abs(box_of(each[0])[1][2] - end.z) < _AT_LEVEL_M + 0.1]
    # Brackets on the two edges of a flange leave its width between them.
    band = next((each for each in merged((across for _, across in pieces), 0.3) if holds(each, y, slack)), None)
    if band is None:
        return None

    def length(piece: tuple[Plate | Bracket, tuple[float, float]]) -> float:
        member, across = piece
        corners = member.outline_m if isinstance(member, Plate) else ()
        places = [corner[0] for corner in corners if holds(across, corner[1])] or along(box_of(member))
        return max(end.way * (place - end.x) for place in places)

    here = [each for each in pieces if shared(each[1], band) > 0]
    shortest = min(here, key=length)
    return Tongue(shortest[0], length(shortest), band[1] - band[0]) if length(shortest) > 2 * IN_LINE_M else None


def _taper(layout: Layout, ledger: Ledger, end: End, line: Line, lines: list[Line]) -> bool:
    """Judges it. False if none is modelled."""
    tongue = _tongue(layout, end, line.y, 0.15)
    if tongue is None:
        return False
    subject = subject_of(tongue.member, (end.x, line.y, end.z))
    h = given("h", layout.depth_m(end.x - end.way * 0.1, line.y), "m", "depth of the double bottom", "6.2.9")
    length = given("la", tongue.length_m, "m", "length as built")
    ledger.judge(TAPER_LENGTH, subject, Comparison(h, length, allowance=MEASURED_WITHIN_M))
    others = [other.y - line.y for other in lines if other is not line]
    beside = [min(found) for side in (1, -1) if (found := [side * each for each in others if side * each > 0])]
    if beside:
        required = taper_width(given("s", sum(beside) / len(beside), "m", "mean distance to the next girders"))
        width = given("ba", tongue.width_m, "m", "width as built")
        ledger.judge(TAPER_WIDTH, subject, Comparison(required, width, allowance=_WIDTH_WITHIN_M))
    return True


def _margin(hull: Hull, layout: Layout, ledger: Ledger, end: End, margin: Margin) -> bool:
    """Judges it. False if none is modelled."""
    edge = layout.edge_y(end.x - end.way * 0.1, margin.side) or 0.0
    tongue = _tongue(layout, end, edge, 0.15) if margin.is_level else _sloping(layout, end, margin)
    if tongue is None:
        return False

    def length(built: float, reading: Reading) -> Comparison:
        a = frame_spacing(hull, end.x + end.way * 0.3, reading, wide_is_stricter=True)
        return Comparison(margin_length(a), given("la", built, "m", "length as built"), allowance=MEASURED_WITHIN_M)

    member, subject = tongue.member, subject_of(tongue.member, (end.x, edge, end.z))
    has_flange = (isinstance(member, Bracket) and member.flanged) or any(
        holds(along(bar, 1), edge, tongue.width_m) and holds(along(bar, 2), end.z, 0.5)
        for bar in layout.face_bars.at(end.x + end.way * tongue.length_m / 2, 0)
    )
    if has_flange or not length(tongue.length_m, Reading()).is_met:
        ledger.judge(MARGIN_BRACKET, subject, partial(length, tongue.length_m))
    else:
        ledger.state(MARGIN_BRACKET, subject, "review", "No flange is modelled on its free edge.")
    return True


def _sloping(layout: Layout, end: End, margin: Margin) -> Tongue | None:
    """The margin plate itself, or a bracket in its plane."""
    own = margin.plate
    in_plane = [
        each
        for each in layout.brackets.at(end.x + end.way * _OFF_END_M)
        if each.normal
        and abs(sum(a * b for a, b in zip(each.normal, own.normal, strict=True))) > SQUARE
        and shared(along(box_of(each), 1), along(own.bounds_m, 1)) > 0
    ]
    members: list[Plate | Bracket] = [own, *in_plane]
    found = [Tongue(each, end.way * (box_of(each)[end.way > 0][0] - end.x), 1.0) for each in members]
    longest = max(found, key=lambda each: each.length_m)
    return longest if longest.length_m > 2 * IN_LINE_M else None
