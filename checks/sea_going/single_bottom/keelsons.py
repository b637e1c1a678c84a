"""Depth (6.5.1.1) and thickness (6.5.3.5, 6.5.3.6) of the keelsons of a single bottom."""

from functools import partial
from math import sqrt

import numpy as np

from hullcheck.checks.sea_going.foundations.seatings import sized_as_seating
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.sea_going.single_bottom.allowances import corrosion, material
from hullcheck.checks.sea_going.single_bottom.compartments import Compartment, compartments, rule_depth
from hullcheck.checks.sea_going.single_bottom.webs import Web
from hullcheck.checks.verdicts import Clause, Comparison, Ledger, Reading
from hullcheck.checks.working import Value, formula, given

DEPTH = Clause("6.5.1.1", "Depth of the centre keelson")
CENTRE = Clause("6.5.3.5", "Thickness of the centre keelson")
SIDE = Clause("6.5.3.6", "Thickness of a side keelson")

_SLOT_M = 0.13


@formula("t", "mm", "6.5.3.5", "required thickness of the centre keelson")
def centre_thickness(L0: float, less: float, k: float, tk: float) -> float:
    return (0.06 * L0 + 6 - less) / sqrt(k) + tk


@formula("t", "mm", "6.5.3.6", "required thickness")
def side_thickness(L0: float, less: float, k: float, tk: float) -> float:
    return max(0.06 * L0 + 5 - less, 5) / sqrt(k) + tk


def check(hull: Hull, ledger: Ledger) -> None:
    seen = set(hull.once(sized_as_seating))
    for room in hull.once(compartments):
        for web in room.keelsons:
            if is_central := room.is_central(web):
                ledger.judge(DEPTH, web.subject, partial(_depth, room, web))
            if web.member.id not in seen:
                seen.add(web.member.id)
                calculation = partial(_thickness, hull, web, is_central)
                ledger.judge(CENTRE if is_central else SIDE, web.subject, calculation, web.profile.thickness_known)


def _least_depth_m(room: Compartment, web: Web) -> float:
    """A plate may taper, or rise with the keel. Its very ends and its narrow slots are passed over."""
    if not web.rings:
        return web.profile.height_mm / 1000
    x = np.linspace(max(web.bounds[0][0], room.aft), min(web.bounds[1][0], room.fore), 11)[1:-1]
    (foot, top), (next_foot, next_top) = (web.reach(x + step, axis=0) for step in (-_SLOT_M / 2, _SLOT_M / 2))
    depths = np.fmax(top - foot, next_top - next_foot)
    return round(float(np.fmin.reduce(depths, initial=web.profile.height_mm / 1000)), 4)


def _depth(room: Compartment, web: Web, reading: Reading) -> Comparison:
    built = given("ha", _least_depth_m(room, web), "m", "depth as built, with the flange")
    return Comparison(rule_depth(room.breadth(reading)), built, allowance=0.002)


def required_thickness(hull: Hull, web: Web, is_central: bool, reading: Reading) -> Value:
    aft, fore = (hull.ship.file.model.on_ship(corner)[0] / hull.ship.L0 for corner in web.bounds)
    less = given("less", 1 if fore < -0.399 or aft > 0.399 else 0, "mm", "reduction within 0.1 L0 of a perpendicular")
    rule = centre_thickness if is_central else side_thickness
    return rule(hull.ship.L0, less, material(hull, web, reading), corrosion(hull, web, reading))


def _thickness(hull: Hull, web: Web, is_central: bool, reading: Reading) -> Comparison:
    return thick_enough(required_thickness(hull, web, is_central, reading), web.profile.web_thickness_mm)
