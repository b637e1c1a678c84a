"""Where aluminium may be used (2.3.1, 10.3.4.2), and what its use leaves to PRS."""

from dataclasses import replace
from functools import partial

from hullcheck.checks.sea_going.corrosion import MadeOfParts
from hullcheck.checks.sea_going.grades.graded_members import middle_of, plates_with_panels, subject_of, whole_ship
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.hull_girder.hull_bending import least_inertia
from hullcheck.checks.sea_going.materials import E_ALUMINIUM, E_STEEL
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import formula, given
from hullcheck.structure.alloys import is_alloy, is_hardened
from hullcheck.structure.connections import Attachment
from hullcheck.structure.members import Girder, Panel, Pillar, Plate, Span
from hullcheck.structure.ship_spaces import Use
from hullcheck.structure.spaces import SEA, WEATHER

HULL_LENGTH = Clause("2.3.1.1", "Aluminium in the hull", vouches=False)
STIFFNESS = Clause("2.3.1.2", "Inertia of an aluminium hull", shortfall="review", vouches=False)
MIXED = Clause("2.3.1.2", "Hull section of steel and aluminium", shortfall="review", vouches=False)
STEEL_FIGURES = Clause("2.3.1.2", "Figures for steel applied to aluminium", shortfall="review", vouches=False)
HARDENED = Clause("2.3.1.3", "Yield stress of a hardened alloy", shortfall="review", vouches=False)
STEEL_ONLY = Clause("10.3.4.2", "Steel round machinery and over holds", vouches=False)

_LONGEST_HULL_M = 40
_AT_DECK_M = 0.05
_UNDER_STEEL: tuple[Use, ...] = ("machinery", "cargo", "dry_bulk")
# These fix a size or a slenderness with neither k, Re nor E.
_WRITTEN_FOR_STEEL = (
    *("6.3.2.5", "6.3.4.1", "6.5.4.1", "7.3.3.2", "7.3.5.4", "7.3.5.5", "8.3.3.4", "8.6.4.1", "8.6.5"),
    *("8.7.1.2", "8.7.2.2", "8.7.2.3", "9.4.1.3", "9.5.2.2", "13.8.2.5", "13.8.3.2"),
)
_SERVICE_ROOM = Doubt("The space on the deck is accommodation or a service space.")
_IS_CASING = Doubt("The side of the superstructure serves as the engine casing.")
_CASING_TOP = Doubt("The top of the engine casing is a part of it.")
_UNDECLARED = Doubt("A space without a use is machinery, a hold or accommodation.", key="spaces", status="not_checked")


@formula("In", "cm4", "2.3.1.2", "inertia that makes the hull as stiff as one of steel")
def as_stiff(In_steel: float, E_steel: float, E: float) -> float:
    return In_steel * E_steel / E


def aluminium_members(hull: Hull) -> list[MadeOfParts]:
    if not hull.steel.may_have_aluminium:
        return []
    structure, spans = hull.structure, (span for _, span in hull.arrangement.spans.values())
    members: list[MadeOfParts] = [*structure.plates, *spans, *structure.girders, *structure.brackets]
    members += [*structure.pillars, *structure.attachments]
    return [member for member in members if hull.is_aluminium(member, Reading())]


def _in_hull(hull: Hull, member: MadeOfParts) -> bool:
    """Not in a superstructure, a deckhouse or a bulwark. Framing goes with its plating."""
    arrangement = hull.arrangement
    if isinstance(member, Attachment) and member.host in arrangement.plates:
        return _in_hull(hull, arrangement.plates[member.host])
    if isinstance(member, Span | Girder):
        host = arrangement.host(member.plate)
        return _in_hull(hull, host[1] if isinstance(host, tuple) else host)
    x, _, z = member.midpoint_m if isinstance(member, Pillar) else middle_of(member)
    if isinstance(member, Plate):
        if member.role == "deck":
            return arrangement.level(member) != "above"
        if member.role in ("coaming", "wall", "bulwark"):
            return member.role == "coaming"
        z = member.bounds_m[0][2]
        x = min((corner[0] for corner in member.bounds_m), key=arrangement.deck_at_side_z)
    return z < arrangement.deck_at_side_z(x) - _AT_DECK_M


def _all_of(hull: Hull, members: list[MadeOfParts]) -> Subject:
    parts = tuple(dict.fromkeys(part for member in members for part in member.part_ids))
    return replace(whole_ship(hull), part_ids=parts)


def check_use(hull: Hull, ledger: Ledger) -> None:
    members = hull.once(aluminium_members)
    if not members:
        return
    barred = [member for member in members if _in_hull(hull, member)] if hull.ship.L0 >= _LONGEST_HULL_M else []
    note = f"From L0 = {_LONGEST_HULL_M} m, only superstructures and deckhouses may be of aluminium."
    ledger.confirm(HULL_LENGTH, _all_of(hull, barred), not barred, note)
    alloys = {grade for member in members for grade in hull.grades(member, Reading())}
    if hardened := sorted(filter(is_hardened, alloys)):
        note = f"The yield stress of welded {', '.join(hardened)} must be agreed with PRS."
        ledger.state(HARDENED, whole_ship(hull), "review", note)


def check_steel_figures(hull: Hull, ledger: Ledger) -> None:
    """Aluminium must be as strong as steel would have to be. It reads the results so far, so it runs after them."""
    members = hull.once(aluminium_members)
    if not members:
        return
    parts_of = {member.id: member.part_ids for member in members}
    light = {part for parts in parts_of.values() for part in parts}
    passed = {
        (result.clause, part): None
        for result in ledger.results
        if result.clause in _WRITTEN_FOR_STEEL and result.status == "pass" and result.unit in ("mm", "cm4")
        for part in result.part_ids or parts_of.get(result.element, ())
        if part in light
    }
    if passed:
        numbers, parts = zip(*passed, strict=True)
        note = (
            f"Aluminium meets {', '.join(sorted(set(numbers), key=_WRITTEN_FOR_STEEL.index))} as written for steel, "
            "without a material factor. It is weaker and less stiff, so it may need more."
        )
        ledger.state(STEEL_FIGURES, replace(whole_ship(hull), part_ids=tuple(dict.fromkeys(parts))), "review", note)


def check_hull_girder(hull: Hull, ledger: Ledger) -> None:
    if not hull.once(aluminium_members):
        return
    ship = hull.ship
    if hull.mixed_sections:
        note = "The rules give no method. Aluminium counts with a third of its area, and is held to the steel's stress."
        ledger.state(MIXED, whole_ship(hull), "review", note)
    for section in hull.midship_sections:
        is_light = (
            hull.metals_in(section) == {"aluminium"} if section.counted else is_alloy(ship.file.materials.default)
        )
        In, Ia = least_inertia(ship.Cw, ship.L0, ship.B, ship.delta), section.inertia_cm4
        if is_light and Ia >= In:  # Less has failed under 15.3.
            _, y, z = whole_ship(hull).point
            comparison = Comparison(as_stiff(In, E_STEEL, E_ALUMINIUM), given("Ia", Ia, "cm4", "hull inertia as built"))
            note = "It meets 15.3, which is written for steel, but bends more than a steel hull may."
            ledger.judge(STIFFNESS, Subject(section.id or "ship", (section.x_m, y, z)), comparison, if_short=note)


def _uses(hull: Hull, plate: Plate, panel: Panel, reading: Reading) -> list[str]:
    """Of the two sides, the upper first: a use, the outside, or "" for a space that has no use."""
    fillings = hull.contents.sides(panel.id, plate, panel.centroid_m, reading)
    names = hull.contents.surroundings(panel.id).sides
    return [
        filling.use.purpose if filling else WEATHER if name in (WEATHER, SEA) else ""
        for filling, name in zip(fillings, names, strict=True)
    ]


def _is_floor_of_rooms(upper: str, lower: str, reading: Reading) -> bool:
    """Of accommodation or service spaces, over machinery or a hold."""
    if upper not in ("accommodation", "void", "") or lower not in (*_UNDER_STEEL, ""):
        return False
    if "" in (upper, lower) and not reading.pick(_UNDECLARED, True, False):
        return False
    return upper != "void" or reading.pick(_SERVICE_ROOM, True, False)


def _must_be_steel(hull: Hull, plate: Plate, panels: list[Panel], reading: Reading) -> bool:
    for panel in panels:
        uses = _uses(hull, plate, panel, reading)
        if plate.role == "deck":
            is_top = uses == [WEATHER, "machinery"] and hull.arrangement.level(plate) == "above"
            if _is_floor_of_rooms(uses[0], uses[1], reading) or (is_top and reading.pick(_CASING_TOP, True, False)):
                return True
            continue
        x, _, z = panel.centroid_m
        is_casing = uses.count("machinery") == 1 and z > hull.arrangement.deck_at_side_z(x)
        if is_casing and (plate.role != "side" or reading.pick(_IS_CASING, True, False)):
            return True
    return False


def check_steel_boundaries(hull: Hull, ledger: Ledger) -> None:
    """10.3.4 is about superstructures and deckhouses of aluminium, so it applies only where there is one."""
    light = {member.id for member in hull.once(aluminium_members) if not _in_hull(hull, member)}
    if not light:
        return

    def holds(plate: Plate, panels: list[Panel], reading: Reading) -> bool:
        return not (hull.is_aluminium(plate, reading) and _must_be_steel(hull, plate, panels, reading))

    for plate, panels in plates_with_panels(hull):
        if _must_be_steel(hull, plate, panels, Reading()):
            note = "Engine casings must be of steel, and so must decks under rooms and over machinery or a hold."
            ledger.confirm(STEEL_ONLY, subject_of(plate), partial(holds, plate, panels), note)
    if not any(space.use == "machinery" for space in hull.ship.file.spaces):
        note = "No space is given as machinery, so the engine casings are not known."
        ledger.state(STEEL_ONLY, whole_ship(hull), "not_checked", note, "spaces")
