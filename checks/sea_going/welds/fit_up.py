"""How parts are fitted together: tapers at seams (4.2.1.2), overlaps (4.2.2.4) and alignment (4.2.3.5)."""

from functools import partial

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.welds.fillets import Fillets
from hullcheck.checks.sea_going.welds.weld_table import entry_for_seam
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import formula, given
from hullcheck.structure.connections import Attachment
from hullcheck.structure.joints import Joint, Seam
from hullcheck.structure.members import BULKHEADS, WEB_PLATES, Girder, Member, Plate

TAPER = Clause("4.2.1.2", "Taper of the thicker plate at a seam", vouches=False)
OVERLAP = Clause("4.2.2.4", "Overlap of a lap joint", vouches=False)
ALIGNMENT = Clause("4.2.3.5", "Alignment of an interrupted member", vouches=False)

_STEP_MM = 3.0
_MEASURING_MM = 0.5
_SURELY_ONE_MM = 50.0
_THINNER = Doubt("The limit is half the thickness of the thinner part, not of the thicker.")
_ONE_MEMBER = Doubt("The two members are meant to continue each other.")
_ON_FACETS = Doubt("The offset is true, though it is measured on the facets of a curved plate.")
_FACET_ERROR_MM = 6.0


@formula("l", "mm", "4.2.1.2", "least length of the taper")
def least_taper(t_thick: float, t_thin: float) -> float:
    return 3 * (t_thick - t_thin)


@formula("l_given", "mm", "4.2.1.2", "length of the taper in the ship file")
def taper_length(ratio: float, t_thick: float, t_thin: float) -> float:
    return ratio * (t_thick - t_thin)


@formula("b", "mm", "4.2.2.4", "least overlap")
def least_overlap(s: float) -> float:
    return max(2 * s + 25, 50)


@formula("e", "mm", "4.2.3.5", "greatest offset")
def greatest_offset(t: float) -> float:
    return t / 2


def check_tapers(hull: Hull, ledger: Ledger) -> None:
    for seam in hull.structure.seams:
        thin, thick = sorted(seam.thicknesses_mm)
        if seam.kind == "lap" or seam.angle_deg >= 20 or not seam.thickness_known or round(thick - thin, 1) <= _STEP_MM:
            continue
        plate = hull.arrangement.plates[seam.plates[seam.thicknesses_mm.index(thick)]]
        t = given("t_thick", thick, "mm", "the thicker plate"), given("t_thin", thin, "mm", "the thinner plate")
        entry = entry_for_seam(hull, seam, lambda each: each.taper_ratio is not None)
        if entry and entry.taper_ratio is not None:
            offered = taper_length(given("ratio", entry.taper_ratio, "", "length for each millimetre of step"), *t)
            ledger.judge(TAPER, Subject(seam.id, seam.midpoint_m, plate.part_ids), Comparison(least_taper(*t), offered))
        else:
            note = "The thicker plate slopes by at most 1 in 3."
            ledger.inform(TAPER, Subject(seam.id, seam.midpoint_m, plate.part_ids), least_taper(*t), note)


def check_overlaps(hull: Hull, ledger: Ledger) -> None:
    members = hull.once(Fillets).members
    laps: list[tuple[Seam | Joint, Member]] = [(seam, members[seam.plates[0]]) for seam in hull.structure.seams]
    laps += [(joint, members[joint.member]) for joint in hull.structure.joints if joint.member_kind != "flange"]
    for lap, member in laps:
        if lap.overlap_mm and not lap.one_part and not (isinstance(member, Attachment) and member.kind != "collar"):
            least = least_overlap(given("s", min(lap.thicknesses_mm), "mm", "thickness of the thinner part"))
            offered = given("b_lap", lap.overlap_mm, "mm", "overlap")
            comparison = Comparison(least, offered, allowance=_MEASURING_MM)
            ledger.judge(OVERLAP, Subject(lap.id, lap.midpoint_m, member.part_ids), comparison, lap.thickness_known)


def check_alignment(hull: Hull, ledger: Ledger) -> None:
    fillets, seen = hull.once(Fillets), set()
    for fillet in fillets.all:
        joint = fillet.joint
        if joint.continued_by is None or fillet.stretch != "whole":
            continue
        beyond = fillets.members[joint.continued_by]
        # Surfaces in one plane are in line, however thick they are.
        is_moot = not joint.thickness_known and (joint.misalignment_mm or 0) <= _MEASURING_MM
        if is_moot or (joint.continued_by, joint.member, joint.host) in seen:
            continue
        is_one = _is_one_member(fillets.members[joint.member], beyond, fillet.duty == "end")
        is_web = isinstance(beyond, Plate | Girder) and joint.member_kind == "plate"
        if is_one or (is_web and (joint.misalignment_mm or 0) <= _SURELY_ONE_MM):
            seen.add((joint.member, joint.continued_by, joint.host))
            is_curved = joint.host in hull.arrangement.plates and hull.arrangement.plates[joint.host].curved
            offset = partial(_offset, joint, is_one, is_curved)
            ledger.judge(ALIGNMENT, fillets.subject(fillet), offset, joint.thickness_known)


def _is_one_member(member: Member, beyond: Member, is_end: bool) -> bool:
    """As opposed to two that merely stand back to back, such as a wall and a deck girder."""
    if isinstance(member, Plate) and isinstance(beyond, Plate):
        return member.role == beyond.role or {member.role, beyond.role} <= {*BULKHEADS, *WEB_PLATES}
    return is_end and type(member) is type(beyond)


def _offset(joint: Joint, is_one: bool, is_curved: bool, reading: Reading) -> Comparison:
    thin, thick = sorted((joint.thicknesses_mm[0], joint.continued_thickness_mm or joint.thicknesses_mm[0]))
    offset = joint.misalignment_mm or 0.0
    if offset > thin / 2 + _MEASURING_MM:
        thin = reading.pick(_THINNER, thin, thick) if is_one else thick
        offset = reading.pick(_ON_FACETS, offset, max(offset - _FACET_ERROR_MM, 0)) if is_curved else offset
        offset = offset if is_one and offset <= _SURELY_ONE_MM else reading.pick(_ONE_MEMBER, offset, 0.0)
    most = greatest_offset(given("t", thin, "mm", "thickness of the member"))
    return Comparison(most, given("e_built", offset, "mm", "offset between their mid-planes"), "most", _MEASURING_MM)
