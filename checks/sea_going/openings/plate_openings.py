"""Corners and position of holes (3.5.1.5 to 3.5.1.7), and their edges in the strength deck and the bottom (3.5.2)."""

from collections import defaultdict
from functools import partial

from hullcheck.checks.arrangement import DECK_REACH_M
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.hull_girder.open_deck import has_wide_hatches
from hullcheck.checks.sea_going.sides.gunwales import rounded_gunwales
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import Girder, Opening, Plate

ANY_CORNER = Clause("3.5.1.5", "Corner radius of an opening")
SCALLOP_CORNER = Clause("3.5.1.5", "Corner radius of a scallop", vouches=False)
BELOW_DECK = Clause("3.5.1.6", "Distance of an opening below the strength deck")
SIDE_BY_SIDE = Clause("3.5.1.7", "Distance between holes side by side")
ROUND_EDGE = Clause("3.5.2.2", "Edge reinforcement of a round opening")
ELLIPTICAL_EDGE = Clause("3.5.2.3", "Edge reinforcement of an elliptical opening")
RECTANGULAR_EDGE = Clause("3.5.2.4", "Edge reinforcement of a rectangular opening")
RECTANGULAR_CORNER = Clause("3.5.2.4", "Corners of a rectangular opening")

_FITTED_WITHIN_MM = 0.2

_SCALLOP = Doubt("A scallop is an opening in the sense of 3.5.1.5, though it may only clear a weld or a bar.")
_OVAL = Doubt("An opening with half-round ends counts as nearly rectangular, not as elliptical (3.5.2.3, 3.5.2.4).")
_NARROW = Doubt("An opening under 0.4 m wide has the corners of one that is 0.4 m wide (3.5.2.4).")


@formula("R", "mm", "3.5.1.5", "least corner radius")
def least_radius(t: float) -> float:
    return 2 * t


@formula("d_least", "mm", "3.5.1.6", "least distance below the deck")
def least_depth_below_deck(b: float) -> float:
    return 2 * b


@formula("d_least", "mm", "3.5.1.7", "least distance between the edges")
def least_distance_apart(b: float) -> float:
    return 4 * b


@formula("A0", "cm2", "3.5.2.2", "required area of the reinforcement")
def reinforcement_area(d: float, t: float) -> float:
    return 2.5 * d * t


@formula("R", "mm", "3.5.2.4", "least corner radius")
def rectangular_radius(b: float) -> float:
    return 0.2 * b * 1000


@formula("dy", "mm", "3.5.2.4", "least breadth of a streamlined corner")
def streamlined_breadth(b: float) -> float:
    return 0.15 * b * 1000


def check(hull: Hull, ledger: Ledger) -> None:
    in_one_plating: dict[str, list[Opening]] = defaultdict(list)
    for opening in hull.structure.openings:
        if opening.kind == "scallop":
            _check_scallop(hull, ledger, opening)
        if opening.kind != "hole":
            continue
        host = hull.arrangement.host(opening.hosts[0])
        subject = Subject(opening.id, opening.centroid_m, hull.arrangement.parts_around(opening))
        known = all(map(hull.arrangement.thickness_known, opening.hosts))
        ledger.judge(ANY_CORNER, subject, Comparison(least_radius(_thickness(opening)), _radius(opening)), known)
        if _is_upright_and_fore_and_aft(host):
            _check_below_deck(hull, ledger, subject, opening, isinstance(host, Plate) and host.role == "side")
        if isinstance(host, Plate) and abs(host.normal[0]) < 0.5 and host.role not in ("wall", "coaming", "bulwark"):
            in_one_plating[host.plating] += [] if opening.reinforcement_cm2 else [opening]
            if (host.role in ("bottom", "bilge") or hull.is_strength_deck(host)) and _in_stressed_region(hull, opening):
                _check_edge(ledger, subject, opening, known)
    for openings in in_one_plating.values():
        _check_side_by_side(hull, ledger, openings)


def _thickness(opening: Opening) -> Value:
    return given("t", opening.thickness_mm, "mm", "thickness of the plate")


def _radius(opening: Opening) -> Value:
    return given("Ra", opening.corner_radius_mm, "mm", "radius of the tightest corner")


def _check_scallop(hull: Hull, ledger: Ledger, scallop: Opening) -> None:
    if scallop.corner_shape == "other":
        return  # One straight cut across the corner of a plate.
    least, radius = least_radius(_thickness(scallop)), _radius(scallop)
    # A square notch in a girder or a floor may be a slot whose stiffener is not in the model.
    binds = scallop.corner_shape == "sharp" and scallop.hosts[0] in hull.arrangement.spans

    def corner(reading: Reading) -> Comparison:
        return Comparison(least if binds else reading.pick(_SCALLOP, least, 0.0), radius, allowance=_FITTED_WITHIN_MM)

    subject = Subject(scallop.id, scallop.centroid_m, hull.arrangement.parts_around(scallop))
    ledger.judge(SCALLOP_CORNER, subject, corner, all(map(hull.arrangement.thickness_known, scallop.hosts)))


def _extent(opening: Opening, axis: int) -> float:
    return opening.bounds_m[1][axis] - opening.bounds_m[0][axis]


def _breadth_m(opening: Opening) -> float:
    """Across the hull girder's stress. The bounds only tell which of the fitted dimensions that is."""
    across = (_extent(opening, 1) ** 2 + _extent(opening, 2) ** 2) ** 0.5
    nearest = min(opening.width_mm / 1000, opening.length_mm / 1000, key=lambda size: abs(size - across))
    return nearest if abs(nearest - across) < 0.05 * across else across


def _is_upright_and_fore_and_aft(host: object) -> bool:
    if isinstance(host, Girder):
        return host.orientation == "longitudinal" and host.role in ("deck", "bottom", "inner_bottom")
    return isinstance(host, Plate) and host.role in ("side", "longitudinal_bulkhead", "bottom_girder")


def _check_below_deck(hull: Hull, ledger: Ledger, subject: Subject, opening: Opening, in_side: bool) -> None:
    x = opening.centroid_m[0]
    deck = hull.arrangement.deck_at_side_z(x)
    if opening.bounds_m[0][2] >= deck:
        return
    radii = [
        radius
        for panel, radius in (hull.once(rounded_gunwales) if in_side else ())
        if panel.bounds_m[0][0] <= x <= panel.bounds_m[1][0] and panel.bounds_m[1][2] < deck + DECK_REACH_M
    ]
    clear = max(deck - max(radii, default=0) - opening.bounds_m[1][2], 0)
    b = given("b", _breadth_m(opening) * 1000, "mm", "height of the opening")
    below = given("d", clear * 1000, "mm", f"from its upper edge to the {'rounded gunwale' if radii else 'deck'}")
    ledger.judge(BELOW_DECK, subject, Comparison(least_depth_below_deck(b), below))


def _check_side_by_side(hull: Hull, ledger: Ledger, openings: list[Opening]) -> None:
    openings = sorted(openings, key=lambda opening: opening.bounds_m[0][0])
    neighbours: dict[str, list[tuple[float, float]]] = defaultdict(list)
    for place, first in enumerate(openings):
        for second in openings[place + 1 :]:
            if second.bounds_m[0][0] >= first.bounds_m[1][0]:
                break
            apart = sum((a - b) ** 2 for a, b in zip(first.centroid_m[1:], second.centroid_m[1:], strict=True)) ** 0.5
            gap = max(apart - (_breadth_m(first) + _breadth_m(second)) / 2, 0.0)
            for opening in (first, second):
                neighbours[opening.id].append((gap, _breadth_m(opening)))
    for opening in openings:
        if opening.id in neighbours:
            gap, breadth = min(neighbours[opening.id])
            ledger.judge(
                SIDE_BY_SIDE,
                Subject(opening.id, opening.centroid_m, hull.arrangement.parts_around(opening)),
                Comparison(
                    least_distance_apart(given("b", breadth * 1000, "mm", "breadth of the hole")),
                    given("d", gap * 1000, "mm", "to the edge of the next unreinforced hole"),
                ),
            )


def _in_stressed_region(hull: Hull, opening: Opening) -> bool:
    """3.5.2.1: within 0.3 L0 of amidships; with wide hatches, anywhere."""
    return has_wide_hatches(hull) or any(hull.is_within(corner[0], 0.3) for corner in opening.bounds_m)


def _check_edge(ledger: Ledger, subject: Subject, opening: Opening, known: bool) -> None:
    breadth = _breadth_m(opening)
    required = reinforcement_area(given("d", breadth, "m", "breadth of the opening"), _thickness(opening))
    offered = given("Aa", opening.reinforcement_cm2, "cm2", "least section of the ring or doubler")
    as_ellipse = breadth > 0.5 and _extent(opening, 0) < 1.99 * breadth
    if opening.shape == "round":
        if breadth > 0.325:
            ledger.judge(ROUND_EDGE, subject, Comparison(required, offered), known)
    elif opening.shape == "elliptical":
        if as_ellipse:
            ledger.judge(ELLIPTICAL_EDGE, subject, Comparison(required, offered), known)
    elif opening.shape == "oval" and not as_ellipse:
        ledger.judge(
            RECTANGULAR_EDGE, subject, lambda reading: Comparison(reading.pick(_OVAL, required, 0.0), offered), known
        )
    else:
        ledger.judge(RECTANGULAR_EDGE, subject, Comparison(required, offered), known)
    if opening.shape in ("rectangular", "irregular"):
        ledger.judge(RECTANGULAR_CORNER, subject, partial(_corners, opening, breadth))


def _corners(opening: Opening, breadth: float, reading: Reading) -> Comparison:
    b = given("b", reading.pick(_NARROW, max(breadth, 0.4), breadth), "m", "breadth of the opening")
    if opening.corner_shape == "elliptical":
        return Comparison(
            streamlined_breadth(b), given("dya", opening.corner_breadth_mm, "mm", "breadth of the corner")
        )
    return Comparison(rectangular_radius(b), _radius(opening))
