"""What stands under the top plates of a main engine (12.2.4), and under a seating on the strength deck (12.2.5)."""

from collections import defaultdict
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

from hullcheck.checks.sea_going.foundations.seatings import FOUNDATIONS_KEY, Piece, Seating, seatings
from hullcheck.checks.sea_going.foundations.thickness import Wall, wall_thickness
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import formula, given
from hullcheck.structure.joints import Joint
from hullcheck.structure.members import Girder, Plate, Stiffener

TWO_GIRDERS = Clause("12.2.4", "Two girders under an inserted top plate", vouches=False)
GIRDER = Clause("12.2.4", "Thickness of a girder under an inserted top plate")
STIFFENER = Clause("12.2.4", "Stiffener between the girders under a top plate", vouches=False)
BETWEEN_BOLTS = Clause("12.2.4", "Brackets midway between the holding-down bolts", vouches=False)
OVER_STIFFENER = Clause("12.2.5", "Seating's web in line with a deck stiffener", vouches=False)

_IN_LINE_M = 0.05
_TOUCHES_M = 0.01
_HALF_GIRDER = 0.4  # Of the depth of the double bottom. A shallower web is a stiffener.
_MOST_OF_PLATE = 0.9
_OFF_MIDDLE = 0.1  # Of the pitch of the bolts.
_ONE_GIRDER = Doubt("PRS has not agreed to a single girder, as it may for an engine of low power.")


@dataclass(frozen=True, slots=True)
class Line:
    """The web that runs along under a top plate."""

    y: float
    depth_m: float
    walls: list[tuple[float, float]]
    """For each of its plates or sections: how far its upper edge lies below the top plate, and its thickness."""
    subject: Subject
    thickness_known: bool

    def thinnest(self, within_m: float) -> float:
        return min(thickness for below, thickness in self.walls if below < within_m - 0.005)


@formula("h", "mm", "12.2.4", "required height")
def upper_part(h_girder: float) -> float:
    return 0.2 * h_girder


def _joints_on(hull: Hull) -> dict[str, list[Joint]]:
    """By the host."""
    found = defaultdict(list)
    for joint in hull.structure.joints:
        found[joint.host].append(joint)
    return dict(found)


def _runs(joint: Joint, axis: int) -> float:
    return abs(joint.line_m[0][axis] - joint.line_m[-1][axis])


def check(hull: Hull, ledger: Ledger) -> None:
    for seating in hull.once(seatings):
        if seating.entry.is_main_engine:
            if not seating.webs:
                _check_inserts(seating, ledger)
            _check_bolts(seating, ledger)
        _check_on_deck(seating, ledger)


def _lines_under(hull: Hull, plate: Plate) -> list[Line]:
    """Those that run along most of it, in order of y."""
    members, groups = {member.id: member for member in hull.structure.members}, defaultdict[float, list[Joint]](list)
    (aft, low, z), (fore, high, _) = plate.bounds_m
    # A girder under the seam may stand on the neighbouring plate.
    for joint in (each for host in (plate.id, *plate.neighbours) for each in hull.once(_joints_on).get(host, [])):
        x, y, _ = joint.midpoint_m
        if (
            joint.direction[2] < -0.9
            and _runs(joint, 1) < _IN_LINE_M
            and aft < x < fore
            and low - 0.02 < y < high + 0.02
        ):
            groups[next((each for each in groups if abs(each - y) < _IN_LINE_M), y)].append(joint)
    found = []
    for y, joints in sorted(groups.items()):
        walls, depths, known, rows = [], [], [], [members[name] for name in dict.fromkeys(j.member for j in joints)]
        for row in rows:
            if isinstance(row, Plate):
                strakes = [
                    p
                    for p in hull.arrangement.platings[row.plating]
                    if p.bounds_m[0][0] < fore - _IN_LINE_M and p.bounds_m[1][0] > aft + _IN_LINE_M
                ]
                walls += [(z - p.bounds_m[1][2], p.thickness_mm) for p in strakes]
                depths.append(z - plate.thickness_mm / 2000 - min(p.bounds_m[0][2] for p in strakes))
                known += [p.thickness_known for p in strakes]
            elif isinstance(row, Girder | Stiffener):
                walls.append((0.0, row.profile.web_thickness_mm))
                depths.append(row.profile.height_mm / 1000)
                known.append(row.profile.thickness_known)
        if walls and sum(_runs(joint, 0) for joint in joints) > _MOST_OF_PLATE * (fore - aft):
            top = min(below for below, _ in walls)
            subject = Subject(
                rows[0].id, (round((aft + fore) / 2, 4), y, z), tuple(p for row in rows for p in row.part_ids)
            )
            found.append(Line(y, min(depths), [(below - top, t) for below, t in walls], subject, all(known)))
    return found


def _check_inserts(seating: Seating, ledger: Ledger) -> None:
    hull = seating.hull
    inserts = {
        plate.id: (plate, _lines_under(hull, plate)) for plate in seating.level_plates if plate.role == "inner_bottom"
    }
    deepest = max((line.depth_m for _, lines in inserts.values() for line in lines), default=0.0)
    shell = min((p.centroid_m[2] - hull.ship.file.model.baseline_z_m for p, _ in inserts.values()), default=0.0)
    least = _HALF_GIRDER * max(deepest, shell / 2)
    all_girders = [line.y for _, lines in inserts.values() for line in lines if line.depth_m >= least]
    for plate, lines in inserts.values():
        subject, girders = Subject(plate.id, plate.centroid_m, plate.part_ids), [e for e in lines if e.depth_m >= least]
        ledger.judge(TWO_GIRDERS, subject, partial(_count, len(girders)))
        for girder in girders if seating.is_rated else ():
            calculation = partial(_girder, seating, all_girders, plate, girder)
            ledger.judge(GIRDER, girder.subject, calculation, girder.thickness_known and plate.thickness_known)
        if len(girders) == 2:
            between = [line for line in lines if girders[0].y < line.y < girders[1].y]
            known = plate.thickness_known and all(line.thickness_known for line in between)
            fault = "" if between else "No stiffener runs between the two girders."
            ledger.judge(STIFFENER, subject, _stiffener(plate, girders, between), known, fault)


def _count(girders: int, reading: Reading) -> Comparison:
    least = reading.pick(_ONE_GIRDER, 2, 1)
    return Comparison(
        given("n", least, "", "required girders", "12.2.4"), given("na", girders, "", "girders and half girders")
    )


def _girder(seating: Seating, lines: list[float], plate: Plate, girder: Line, reading: Reading) -> Comparison:
    """Either of two will do."""
    wall: Wall = "bracket" if seating.is_outer(girder.y, lines, reading) else "web"
    as_plate = given("t", plate.thickness_mm, "mm", "thickness of the top plate")
    as_web = wall_thickness(seating, wall, girder.subject, reading)
    return min(
        thick_enough(as_plate, girder.thinnest(0.2 * girder.depth_m), "thickness of the upper fifth"),
        thick_enough(as_web, girder.thinnest(girder.depth_m), "least thickness over the whole height"),
        key=lambda each: each.severity,
    )


def _stiffener(plate: Plate, girders: list[Line], between: list[Line]) -> Comparison:
    """The best of them, in its worse dimension."""
    height = upper_part(given("h_girder", 1000 * max(each.depth_m for each in girders), "mm", "height of the girders"))
    as_plate = given("t", plate.thickness_mm, "mm", "thickness of the top plate")
    found = [
        max(
            Comparison(height, given("ha", 1000 * line.depth_m, "mm", "height as built"), allowance=2),
            thick_enough(as_plate, line.thinnest(line.depth_m)),
            key=lambda each: each.severity,
        )
        for line in between
    ]
    return min(found, key=lambda each: each.severity, default=Comparison(height, 0.0))


def _brackets_x(hull: Hull, piece: Piece) -> list[float]:
    """Of all that stands athwartships against the underside of a top plate."""
    joints, own = hull.once(_joints_on), piece.subject.element
    bars = [each.id for each in hull.structure.attachments if each.host == own]
    is_level = own in hull.arrangement.plates and abs(hull.arrangement.plates[own].normal[2]) > 0.9
    found = [
        joint.midpoint_m[0]
        for host in (own, *bars)
        for joint in joints.get(host, [])
        if (is_level or joint.host_kind == "flange") and joint.direction[2] < 0 and _runs(joint, 0) < _IN_LINE_M
    ]
    arms = (arm for bracket in hull.structure.brackets for arm in bracket.arms)
    return found + [arm.ends_m[0][0] for arm in arms if arm.member == own and arm.seat == "flange"]


def _ribs_x(seating: Seating, piece: Piece) -> list[float]:
    """Of the bars that run up a beam's web to its flange. On a beam of one solid, they have no joint with that."""
    own = piece.subject.element
    ribs = [span for _, span in seating.hull.arrangement.spans.values() if span.plate == own]
    return [
        rib.midpoint_m[0]
        for web in seating.webs
        if web.member.id == own and not isinstance(web.member, Plate)
        for rib in ribs
        if rib.orientation == "vertical"
        if rib.ends_m[1][2] > web.middle[2] + (web.profile.height_mm - piece.thickness_mm) / 1000 - _TOUCHES_M
    ]


def _check_bolts(seating: Seating, ledger: Ledger) -> None:
    hull, bolts, plates = seating.hull, sorted(seating.entry.bolts_x_m or ()), seating.top_plates
    if not plates or not seating.axis_across:
        return
    key, judged = f"{FOUNDATIONS_KEY}.bolts_x_m", False
    stations = {piece.subject.element: _brackets_x(hull, piece) + _ribs_x(seating, piece) for piece in plates}
    for piece in plates:
        (aft, _, _), (fore, _, _), (_, y, z) = *piece.bounds, piece.subject.point
        in_line = [
            x for each in plates if abs(each.subject.point[1] - y) < _IN_LINE_M for x in stations[each.subject.element]
        ]
        pairs = [(one, other) for one, other in pairwise(bolts) if aft <= (one + other) / 2 < fore and one < other]
        misses = [
            (min((abs(x - (one + other) / 2) for x in in_line), default=other - one) / (other - one), one, other)
            for one, other in pairs
        ]
        if misses:
            judged, (miss, one, other) = True, max(misses)
            subject = Subject(piece.subject.element, (round((one + other) / 2, 4), y, z), piece.subject.part_ids)
            fault = f"No bracket stands midway between two bolts that are {abs(other - one):.2f} m apart."
            ledger.confirm(BETWEEN_BOLTS, subject, miss <= _OFF_MIDDLE, fault)
    if not judged:
        note = f"Entry {seating.number} of {FOUNDATIONS_KEY} gives no bolts on these top plates."
        ledger.state(
            BETWEEN_BOLTS, Subject(plates[0].subject.element, plates[0].subject.point), "not_checked", note, key
        )


def _check_on_deck(seating: Seating, ledger: Ledger) -> None:
    hull = seating.hull
    if not seating.webs or not seating.axis_across:
        return
    decks = [plate.id for plate in hull.fibre_plates[True]]
    joints = [joint for deck in decks for joint in hull.once(_joints_on).get(deck, []) if _runs(joint, 1) < _IN_LINE_M]
    for web in seating.webs:
        (aft, _, foot), (fore, _, _), y = *web.bounds, web.middle[1]
        along = [j for j in joints if abs(j.midpoint_m[2] - foot) < 0.3 and _overlap(j, aft, fore) > 0]
        if not any(j.direction[2] > 0 and abs(j.midpoint_m[1] - y) < 0.01 for j in along):
            continue
        # The two webs must at least meet through the deck; 4.2.3.5 sets the finer limit.
        backed = sum(
            _overlap(joint, aft, fore)
            for joint in along
            if joint.direction[2] < 0
            and 2000 * abs(joint.midpoint_m[1] - y) <= web.profile.web_thickness_mm + joint.thicknesses_mm[0]
        )
        fault = "No stiffener, girder or bulkhead lies under the deck in the plane of this web."
        ledger.confirm(OVER_STIFFENER, web.subject, backed > _MOST_OF_PLATE * (fore - aft), fault)


def _overlap(joint: Joint, aft: float, fore: float) -> float:
    low, high = sorted(end[0] for end in joint.ends_m)
    return max(min(high, fore) - max(low, aft), 0.0)
