"""The forward bottom's plating (6.7.2), its stiffeners (6.7.3) and their connections (6.7.4.1) against slamming."""

from collections.abc import Iterator
from functools import partial

from hullcheck.checks.sea_going.bow.impact_scantlings import NO_IMPACT, Pressure, StruckSpan, plating_under
from hullcheck.checks.sea_going.bow.slamming_pressure import (
    LONG_SHIP_M,
    Slamming,
    aft_limit_x,
    is_ballast,
    slamming_of,
)
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.local.stiffeners import site_of
from hullcheck.checks.sea_going.single_bottom.compartments import floor_ids
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.connections import Connection, Passage
from hullcheck.structure.members import SHELL, Plate

PLATING = Clause("6.7.2.1", "Bottom plating against slamming")
RISING_BOTTOM = Clause("6.7.2.2", "Bottom plating above the slamming waterline", shortfall="review")
MODULUS = Clause("6.7.3.1", "Stiffener section modulus against slamming")
WEB = Clause("6.7.3.2", "Stiffener web area against slamming")
CONNECTION = Clause("6.7.4.1", "Connection of a stiffener against slamming", vouches=False)
PRESSURE = Clause("6.7.5", "Slamming on the forward bottom")

_FACES_DOWN, _UPRIGHT = 0.7, 0.1  # The downward part of the shell's normal.
_MARGIN_M = 0.05
_BOTH_FACES = 1.2  # Of the web's height: a longer weld leaves no room for a collar.
_TURN_OF_BILGE = Doubt("The steep or curved panel takes the full pressure, though only its foot lies below 0.05 Tbd.")
_BORDERS_BOTTOM = Doubt("The stiffener takes the full slamming pressure, though it lies where bottom turns into side.")


@formula("A", "cm2", "6.7.4.1", "required area of the connection")
def required_connection(As: float) -> float:
    return 2 * As


@formula("Aps", "cm2", "6.7.4.1", "area of the web's connection")
def web_connection(direct: float, t_support: float, collared: float, t_collar: float) -> float:
    return (direct * t_support + collared * t_collar) / 100


@formula("Aa", "cm2", "6.7.4.1", "area of the connection as built")
def built_connection(Apm: float, Aps: float) -> float:
    return 1.7 * Apm + Aps


def check(hull: Hull, ledger: Ledger) -> None:
    _check_inputs(hull, ledger)
    if slamming := hull.once(slamming_of):
        _check_plating(hull, slamming, ledger)
        struck = {each.span.id: each for each in _struck_spans(hull, slamming)}
        for each in struck.values():
            each.check(ledger, MODULUS, WEB)
        _check_connections(hull, struck, ledger)


def _check_inputs(hull: Hull, ledger: Ledger) -> None:
    file, aft = hull.ship.file, aft_limit_x(hull) + _MARGIN_M
    highest = file.model.baseline_z_m + 0.15 * hull.ship.T
    shell = (plate for plate in hull.structure.plates if plate.role in SHELL)
    bottom = [plate for plate in shell if plate.bounds_m[1][0] > aft and plate.bounds_m[0][2] < highest]
    if not bottom:
        return
    x, place = max((plate.bounds_m[1][0], plate.centroid_m) for plate in bottom)
    point = max(place[0], round((aft + x) / 2, 4)), place[1], place[2]
    if file.bow.heavy_weather_draught_m is None:
        parts = tuple(dict.fromkeys(part for plate in bottom for part in plate.part_ids))
        note = "The pressure on the forward bottom needs the least draught at the bow in heavy weather."
        ledger.state(PRESSURE, Subject("ship", point, parts), "not_checked", note, "bow.heavy_weather_draught_m")
    elif file.bow.heavy_weather_draught_m > hull.ship.Ts:
        note = "The least draught at the bow is deeper than the scantling draught. Correct it."
        ledger.state(PRESSURE, Subject("ship", point), "not_checked", note, "bow.heavy_weather_draught_m")
    ballast = {use.name for use in file.spaces if is_ballast(use)}
    if unknown := [name for name in file.bow.full_tanks if name not in ballast]:
        note = f"No ballast tank of the ship file is named {', '.join(unknown)}, so it relieves no pressure."
        ledger.state(PRESSURE, Subject("ship", point), "not_checked", note, "bow.full_tanks")


def _in_doubt(doubt: Doubt, pressure: Pressure, reading: Reading) -> Value:
    return reading.pick(doubt, pressure(reading), NO_IMPACT)


def _check_plating(hull: Hull, slamming: Slamming, ledger: Ledger) -> None:
    waterline, simplified = slamming.level(0.05), hull.ship.L0 < LONG_SHIP_M
    for panel in hull.structure.panels:
        for piece in panel.pieces:
            plate = hull.arrangement.plates[piece.plate]
            is_upright = panel.normal[2] > -_UPRIGHT and not panel.curvature
            is_below = (piece.centroid_m[2] if is_upright else piece.lowest_z_m) < waterline
            is_rising = plate.role == "bottom" and piece.centroid_m[2] < slamming.level(1)
            if plate.role not in SHELL or not (is_below or is_rising) or not slamming.strikes(panel.centroid_m[0]):
                continue
            pressure: Pressure = partial(slamming.on_shell, panel.id, plate, panel.centroid_m)
            if is_below and panel.centroid_m[2] > waterline and (panel.curvature or panel.normal[2] > -_FACES_DOWN):
                pressure = partial(_in_doubt, _TURN_OF_BILGE, pressure)
            ledger.judge(
                PLATING if is_below else RISING_BOTTOM,
                Subject(panel.id, panel.centroid_m, plate.part_ids, plate.id),
                partial(plating_under, hull, panel, plate, pressure, simplified=simplified),
                plate.thickness_known,
                "" if is_below else "It is thinner than the bottom below it must be, and may become so only gradually.",
            )


def _struck_spans(hull: Hull, slamming: Slamming) -> Iterator[StruckSpan]:
    waterline = slamming.level(0.05)
    for stiffener, span in hull.arrangement.spans.values():
        x, _, z = span.midpoint_m
        if x < slamming.aft_x or not (site := site_of(hull, span)) or site.plate.role not in SHELL:
            continue
        if span.id in hull.once(floor_ids):
            continue  # 6.7.4.3
        is_under_water, rise = z < slamming.level(1), (span.web_direction or (0, 0, 0))[2]
        on_bottom = z < waterline or (is_under_water and rise > _FACES_DOWN and site.plate.role == "bottom")
        borders = (site.bounds[0][2] < waterline and rise > _UPRIGHT) or (is_under_water and rise > _FACES_DOWN)
        if (on_bottom or borders) and slamming.strikes(x):
            pressure: Pressure = partial(slamming.on_shell, span.id, site.plate, span.midpoint_m)
            pressure = pressure if on_bottom else partial(_in_doubt, _BORDERS_BOTTOM, pressure)
            yield StruckSpan(hull, stiffener.profile, span, site, pressure)


def _check_connections(hull: Hull, struck: dict[str, StruckSpan], ledger: Ledger) -> None:
    collars = {each.id: each for each in hull.structure.attachments if each.kind == "collar"}
    without_collar: list[Subject] = []
    for row in hull.structure.connections:
        spans = [struck[name] for name in (row.member, row.continued_by) if name in struck]
        if not (spans and row.passage and (support := _support(hull, row))):
            continue
        ties = [collars[name] for name in row.passage.collars if name in collars]
        t_collar = min((each.thickness_mm or 0.0 for each in ties), default=0.0)
        calculation = partial(_connection, spans, row.passage, support[0], t_collar)
        known = support[1] and all(each.thickness_known for each in ties)
        subject = Subject(row.id, row.point_m, spans[0].span.part_ids)
        has_room = row.passage.direct_mm < _BOTH_FACES * spans[0].profile.height_mm
        if known and has_room and not collars and not calculation(Reading()).is_met:
            without_collar.append(subject)
        else:
            ledger.judge(CONNECTION, subject, calculation, known)
    if without_collar:
        parts = tuple(dict.fromkeys(part for each in without_collar for part in each.part_ids))
        note = f"Without collar plates {len(without_collar)} of these connections fall short, and none is modelled."
        ledger.state(CONNECTION, Subject(without_collar[0].element, without_collar[0].point, parts), "review", note)


def _support(hull: Hull, row: Connection) -> tuple[float, bool] | None:
    """The thickness of the plate or the girder's web that the stiffener runs through, and whether it is known."""
    name = row.meets or ""
    if not (host := hull.arrangement.plates.get(name) or hull.arrangement.girders.get(name)):
        return None
    return host.thickness_mm if isinstance(host, Plate) else host.web_thickness_mm, hull.arrangement.thickness_known(
        name
    )


def _connection(
    spans: list[StruckSpan], passage: Passage, t_support: float, t_collar: float, reading: Reading
) -> Comparison:
    Aps = web_connection(
        given("direct", passage.direct_mm, "mm", "height of the web that is welded to the support, on both faces"),
        given("t_support", t_support, "mm", "thickness of the support"),
        given("collared", passage.collar_mm, "mm", "height of the web that is welded to collars"),
        given("t_collar", t_collar, "mm", "thickness of the collars"),
    )
    Apm = given("Apm", passage.flange_cm2, "cm2", "section of the stiffeners and brackets on the flange")
    As = max(each.required_web_area(reading) for each in spans)
    return Comparison(required_connection(As), built_connection(Apm, Aps))
