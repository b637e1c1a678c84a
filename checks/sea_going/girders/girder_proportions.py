"""Proportions of a girder's flange and web (3.6.2, 3.6.3.1, 8.3.3.4)."""

from functools import partial
from math import sqrt

from hullcheck.checks.sea_going.buckling.web_layout import web_layouts
from hullcheck.checks.sea_going.girders.on_corrugations import lines_of_pieces
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.verdicts import Clause, Comparison, Ledger, Reading, Subject
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import Girder

OUTSTAND = Clause("3.6.2.1", "Outstand of a girder's flange")
THICK_FLANGE = Clause("3.6.2.2", "Greatest thickness of a girder's flange")
SLENDER_WEB = Clause("3.6.3.1", "Depth of an unstiffened girder web")
FLANGE_AREA = Clause("8.3.3.4", "Flange area of a deck girder")
THIN_FLANGE = Clause("8.3.3.4", "Flange thickness of a deck girder")

_LONGEST_BARE_M = 3.0  # 3.6.4.2 allows no more even between tripping brackets.
_PARTLY_STIFFENED = f"The web is too slender to stand alone, and over {_LONGEST_BARE_M:g} m of it has no stiffener."
_BRACKETED = "The web is too slender to stand alone. It has brackets, but 3.6.3.1 asks for stiffeners beside them."


@formula("b_most", "mm", "3.6.2.1", "greatest outstand")
def greatest_outstand(tm: float, Re: float, c: float) -> float:
    return 200 * tm / sqrt(Re) * c


@formula("b", "mm", "3.6.2.1", "outstand from the face of the web")
def outstand(bm: float, ts: float) -> float:
    return (bm - ts) / 2


@formula("tm_most", "mm", "3.6.2.2", "greatest thickness of the flange")
def thickest_flange(ts: float) -> float:
    return 3 * ts


@formula("h_most", "mm", "3.6.3.1", "greatest depth of a web without stiffeners")
def deepest_plain_web(ts: float, Re: float, c: float) -> float:
    return c * 890 * ts / sqrt(Re)


@formula("Am_least", "cm2", "8.3.3.4", "least area of the flange")
def least_flange_area(hw: float, ts: float) -> float:
    return 0.01 * hw * ts / 7


@formula("Am", "cm2", "", "area of the flange")
def flange_area(bm: float, tm: float) -> float:
    return 0.01 * bm * tm


@formula("tm_least", "mm", "8.3.3.4", "least thickness of the flange")
def thinnest_flange(bm: float) -> float:
    return bm / 30


def sizes(girder: Girder) -> tuple[Value, Value, Value, Value]:
    return (
        given("hw", girder.web_height_mm, "mm", "depth of the web"),
        given("ts", girder.web_thickness_mm, "mm", "thickness of the web"),
        given("bm", girder.flange_width_mm, "mm", "width of the flange"),
        given("tm", girder.flange_thickness_mm, "mm", "thickness of the flange"),
    )


def _material(hull: Hull, girder: Girder) -> tuple[Value, Value]:
    """Re and c. The strongest of its parts has the tightest limits."""
    c = given("c", 0.58 if hull.is_aluminium(girder, Reading()) else 1.0, "", "1 for steel, 0.58 for aluminium", "3.6")
    return max(hull.yield_stresses(girder, Reading())), c


def _depth(hull: Hull, girder: Girder) -> Comparison:
    hw, ts, _, _ = sizes(girder)
    return Comparison(deepest_plain_web(ts, *_material(hull, girder)), hw, "most")


def is_slender(hull: Hull, girder: Girder) -> bool:
    """So that 3.6.3.1 asks for stiffeners."""
    return girder.profile.kind == "tee" and girder.profile.thickness_known and not _depth(hull, girder).is_met


def lacks_stiffeners(hull: Hull, girder: Girder) -> bool:
    web = hull.once(web_layouts)[girder.id]
    return is_slender(hull, girder) and (not web.bars or web.longest_bare_m > _LONGEST_BARE_M)


def _repeats(hull: Hull) -> set[str]:
    """Of the pieces of one web across corrugations, the deepest speaks for all."""
    found: set[str] = set()
    for line in hull.once(lines_of_pieces):
        deepest = {each.part_ids: each.id for each in sorted(line, key=lambda each: each.web_height_mm)}
        found |= {each.id for each in line if deepest[each.part_ids] != each.id}
    return found


def check(hull: Hull, ledger: Ledger) -> None:
    repeats = _repeats(hull)
    for girder in (each for each in hull.structure.girders if each.id not in repeats):
        subject, (hw, ts, bm, tm) = Subject(girder.id, girder.midpoint_m, girder.part_ids), sizes(girder)
        judge = partial(ledger.judge, subject=subject, thickness_known=girder.profile.thickness_known)
        if girder.role == "deck" and girder.profile.kind != "bulb":
            judge(FLANGE_AREA, calculation=Comparison(least_flange_area(hw, ts), flange_area(bm, tm)))
            if tm:
                judge(THIN_FLANGE, calculation=thick_enough(thinnest_flange(bm), tm))
        if girder.profile.kind != "tee":
            continue  # 3.6.1.1
        judge(
            OUTSTAND, calculation=Comparison(greatest_outstand(tm, *_material(hull, girder)), outstand(bm, ts), "most")
        )
        judge(THICK_FLANGE, calculation=Comparison(thickest_flange(ts), tm, "most"))
        web = hull.once(web_layouts)[girder.id]
        if not is_slender(hull, girder) or not (web.bars or web.brackets_m):
            judge(SLENDER_WEB, calculation=_depth(hull, girder))
        elif lacks_stiffeners(hull, girder):  # If it does not, its buckling and that of its stiffeners decide.
            ledger.state(SLENDER_WEB, subject, "review", _PARTLY_STIFFENED if web.bars else _BRACKETED)
