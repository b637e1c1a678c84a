"""The type of weld that a joint must have (4.2.3.2, 4.2.3.6 to 4.2.3.8, 4.2.3.12)."""

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.welds.fillets import Fillet, probes
from hullcheck.checks.sea_going.welds.weld_factors import CENTRE_GIRDER, WeldFactors
from hullcheck.checks.sea_going.welds.weld_table import WELDS_KEY, covers_seam, label
from hullcheck.checks.verdicts import Clause, Doubt, Ledger, Reading, Subject
from hullcheck.structure.members import SHELL, WEB_PLATES, Plate
from hullcheck.structure.ship_welds import Weld
from hullcheck.structure.spaces import SEA, WEATHER

PENETRATION = Clause("4.2.3.2", "Full penetration weld", vouches=False)
DOUBLE = Clause("4.2.3.6", "Double continuous weld", vouches=False)
WET = Clause("4.2.3.8", "Weld type in tanks and wet places", vouches=False)
ONE_SIDED = Clause("4.2.3.12", "One-sided intermittent weld", vouches=False)
IDLE_ENTRY = Clause("4.2.3.1", "Weld table")

_ALL_SIDE_FRAMING = Doubt("4.2.3.6 applies to all side framing, though it may mean only that in the ice belt.")
_TIGHT = Doubt("The plate is taken to be watertight, though it bounds no declared tank.")
_CORRODES = Doubt("The closed, empty space around the joint is taken to be liable to corrosion.")
_IN_WET_PLACES = "Continuous, or scalloped if lightly loaded: the joint lies in a tank, in a void or in the open."
_ONLY_IN_HOUSES = "It is allowed only in superstructures and deckhouses."
_CAMBER = 0.02  # Of the breadth.


def check(hull: Hull, ledger: Ledger) -> None:
    factors = hull.once(WeldFactors)
    for fillet in (each for each in factors.fillets.all if each.stretch != "girder_ends"):
        if fillet.entry:
            _judge(hull, ledger, fillet, fillet.entry)
            continue
        subject, reading = Subject(fillet.member.id, fillet.point, fillet.member.part_ids), Reading()
        if (row := factors.row(fillet, reading)).weld == "full_penetration":
            ledger.inform(PENETRATION, subject, note=f"Required for {row.joins}.")
        elif reason := _why_double(hull, fillet, reading):
            ledger.inform(DOUBLE, subject, note=f"Required for {reason}.")
        elif _is_wet(hull, fillet, reading):
            ledger.inform(WET, subject, note=_IN_WET_PLACES)
    _report_idle_entries(hull, ledger)


def _judge(hull: Hull, ledger: Ledger, fillet: Fillet, entry: Weld) -> None:
    factors, kind, reading = hull.once(WeldFactors), entry.kind, Reading()
    subject, row = factors.fillets.subject(fillet), factors.row(fillet, Reading())
    if row.weld == "full_penetration":
        ledger.confirm(PENETRATION, subject, kind == "full_penetration", f"It is required for {row.joins}.")
        return
    is_double, reason = kind in ("continuous", "full_penetration"), _why_double(hull, fillet, reading)
    if reason or (reading.met and not is_double):
        note = f"It is required for {reason}." if reason else ""
        status = ledger.confirm(DOUBLE, subject, lambda each: is_double or not _why_double(hull, fillet, each), note)
        if is_double or status == "fail":
            return
    is_sealed, reading = kind not in ("staggered", "chain", "one_sided_intermittent"), Reading()
    if _is_wet(hull, fillet, reading) or (reading.met and not is_sealed):
        status = ledger.confirm(WET, subject, lambda r: is_sealed or not _is_wet(hull, fillet, r), _IN_WET_PLACES)
        if status == "fail":
            return
    if kind == "one_sided_intermittent":
        ledger.confirm(ONE_SIDED, subject, _is_in_house(hull, fillet), _ONLY_IN_HOUSES)


def _why_double(hull: Hull, fillet: Fillet, reading: Reading) -> str:
    """The list of 4.2.3.6 and the notes to table 4.2.3.1-1. What is certain comes first."""
    factors, member = hull.once(WeldFactors), fillet.member
    if fillet.duty in ("end", "bracket", "pillar"):
        return "the ends of members, brackets and pillars"
    if member.id in factors.seated or fillet.host.id in factors.seated:
        return "a foundation"
    row, plating = factors.row(fillet, reading), fillet.host.role if isinstance(fillet.host, Plate) else None
    if row.weld == "double_continuous" or (row is CENTRE_GIRDER and plating in SHELL):
        return row.joins
    plate = member if isinstance(member, Plate) and fillet.duty == "plates" else None
    if plate and _is_surely_tight(factors, fillet, plate, reading):
        return "a watertight, oiltight or weathertight joint"
    if plating in ("bottom", "bilge") and factors.is_forward(fillet):
        return "bottom framing within 0.25 L0 of the forward perpendicular"
    if factors.in_after_peak(fillet, reading):
        return "every joint in the after peak"
    is_ice_class = hull.ship.file.service.ice_class not in (None, "L3", "L4")
    if is_ice_class and plating in SHELL and factors.in_ice_belt(fillet, reading):
        return "framing in the ice belt"
    may_be_tight = plate and (factors.fillets.parted_by(plate) or plate.role not in (*WEB_PLATES, "bulwark"))
    if may_be_tight and reading.pick(_TIGHT, True, False):
        return "the edge of a plate, if it is to be tight"
    if plating == "side" and reading.pick(_ALL_SIDE_FRAMING, True, False):
        return "side framing on the shell"
    return ""


def _is_surely_tight(factors: WeldFactors, fillet: Fillet, plate: Plate, reading: Reading) -> bool:
    """A bulkhead with the same tank on both sides is a wash bulkhead."""
    parted = factors.fillets.parted_by(plate)
    if parted & {SEA, WEATHER} or factors.fillets.bounds_tank(fillet, reading):
        return True
    is_boundary = plate.role in ("transverse_bulkhead", "inner_bottom")
    return is_boundary and bool(parted) and not factors.in_tank(fillet, reading)


def _is_wet(hull: Hull, fillet: Fillet, reading: Reading) -> bool:
    """Fuel tanks count with the dry spaces (4.2.3.7)."""
    fillets = hull.once(WeldFactors).fillets
    uses = [filling.use for filling in fillets.fillings(fillet, reading)]
    if any(use.is_tank and use.purpose != "fuel" for use in uses):
        return True
    member = fillet.member
    if member.role == "bulwark" if isinstance(member, Plate) else fillets.surroundings(fillet) & {SEA, WEATHER}:
        return True
    is_void = any(use.use == "void" for use in uses) if uses else hull.arrangement.in_double_bottom(probes(fillet)[0])
    return is_void and reading.pick(_CORRODES, True, False)


def _is_in_house(hull: Hull, fillet: Fillet) -> bool:
    x, _, z = fillet.point
    is_upstand = isinstance(fillet.host, Plate) and fillet.host.role in ("coaming", "bulwark")
    return not is_upstand and z > hull.arrangement.deck_at_side_z(x) + _CAMBER * hull.ship.B + 0.1


def _report_idle_entries(hull: Hull, ledger: Ledger) -> None:
    fillets, model = hull.once(WeldFactors).fillets, hull.ship.file.model
    origin = model.midship_x_m, model.centreline_y_m, model.baseline_z_m

    def is_used(entry: Weld) -> bool:
        is_for_seams = entry.taper_ratio is not None or entry.block_joint is not None
        on_seams = is_for_seams and any(covers_seam(hull, entry, seam) for seam in hull.structure.seams)
        return on_seams or any(fillets.is_covered(fillet, entry) for fillet in fillets.all)

    for name in dict.fromkeys(label(entry) for entry in hull.ship.file.welds if not is_used(entry)):
        ledger.state(IDLE_ENTRY, Subject("ship", origin), "not_checked", f"{name} chooses no joint.", WELDS_KEY)
