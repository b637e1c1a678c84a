"""Required against actual section modulus along the length, at the deck and at the bottom."""

import math
from collections.abc import Callable
from itertools import groupby

from hullcheck.checks.results import WORST_FIRST, Status
from hullcheck.review.run import CheckedRun
from hullcheck.review.stations import FIBRES, FOR_MOMENTS, LEAST, Fibre, Station, from_amidships, stations_of, verdict
from hullcheck.review.svg import FAINT, INK, LINE, MARGIN, PAINTS, VERDICTS, WIDTH, Drawing, Spot, outline, text_width

_LEFT, _RIGHT = 90, WIDTH - 24
_PLOT, _BETWEEN, _TOP = 180, 60, 104
_GRID = "#ddd"
_ACTUAL: dict[str, str | float] = {"stroke": INK, "stroke_width": 1.8}
_REQUIRED: dict[tuple[str, ...], tuple[str, dict[str, str | float]]] = {
    FOR_MOMENTS: ("required for the moments (15.2.1)", {"stroke_width": 1.3, "stroke_dasharray": "8 4"}),
    LEAST: ("least required (15.2.2)", {"stroke_width": 2, "stroke_dasharray": "2 3"}),
}
_SHORTFALL: dict[str, str | float] = {"stroke": PAINTS["fail"], "stroke_width": 5}
_UNCHECKED: dict[str, str | float] = {"stroke": PAINTS["not_checked"], "stroke_width": 5}
# Relative to the point. The shapes tell the statuses apart without colour.
_SHAPES: dict[Status, str] = {
    "fail": "m-6,-4h12l-6,10z",
    "review": "m-6,0l6,-6 6,6 -6,6z",
    "not_checked": "m-4,-4h8v8h-8z",
    "advisory": "m-5,4h10l-5,-9z",
    "pass": "m-3.5,0a3.5,3.5 0 1 0 7,0a3.5,3.5 0 1 0 -7,0z",
}


def _ticks(low: float, high: float, most: int) -> list[float]:
    """Round figures that span the range."""
    power = 10.0 ** math.floor(math.log10((high - low) / most))
    step = next(each * power for each in (1, 2, 5, 10) if (high - low) / (each * power) <= most)
    return [index * step for index in range(math.floor(low / step), math.ceil(high / step) + 1)]


def _marker(drawing: Drawing, spot: Spot, status: Status, kind: str = "", tip: str = "") -> None:
    drawing.path(outline([spot]) + _SHAPES[status], kind, tip, fill=PAINTS[status], stroke_width=0.8)


def modulus_along_length_svg(run: CheckedRun) -> str | None:
    stations = stations_of(run)
    checked = [station for station in stations if station.has_figures]
    if not checked:
        return None
    drawing, title = Drawing(), "Hull section modulus along the length"
    drawing.text(MARGIN, 15, title, "title", font_size=14, font_weight="bold")
    _draw_legend(drawing, stations)
    along = _ticks(stations[0].forward_m - 0.5, stations[-1].forward_m + 0.5, 14)
    for index, fibre in enumerate(FIBRES):
        _Plot(drawing, stations, fibre, along, _TOP + index * (_PLOT + _BETWEEN)).draw()
    y = _TOP + 2 * _PLOT + _BETWEEN + 32
    drawing.text((_LEFT + _RIGHT) / 2, y, "Distance forward of amidships, m", text_anchor="middle")
    model, (aft, fore) = run.ship.model, (from_amidships(checked[end].forward_m) for end in (0, -1))
    reach = f"The sections reach from {aft} to {fore}" if len(checked) > 1 else f"The only section lies {aft}"
    notes = [
        f"{reach}; the length beyond is not checked.",
        f"The rule length is {run.ship.ship.rule_length_m:g} m. "
        f"Amidships is at {model.axes.name(0)[1]} = {model.midship_x_m:.2f} m in the model.",
    ]
    if any(station.is_stated for station in checked):
        notes.append("Where the model gives no whole section, the actual moduli are those of the ship file.")
    if waived := [station for station in stations if any(each.waiver for each in station.results)]:
        notes.append(f"Findings are waived at {', '.join(f'{each.forward_m:.2f}' for each in waived)} m.")
    return drawing.svg(title, drawing.notes(y + LINE + 6, notes, fill=FAINT))


def _draw_legend(drawing: Drawing, stations: list[Station]) -> None:
    def caption(x: float, y: float, words: str) -> float:
        drawing.text(x, y, words, "legend")
        return x + text_width(words) + 16

    x, y = float(MARGIN), 38
    results = [each for station in stations for each in station.results if each.offered is not None]
    clauses = {each.clause for each in results}
    lines = [("actual", _ACTUAL), *(line for key, line in _REQUIRED.items() if clauses.intersection(key))]
    for words, style in lines:
        drawing.path(outline([(x, y), (x + 30, y)]), "", "", **style)
        x = caption(x + 36, y, words)
    bars = [("shortfall", _SHORTFALL)] if any((each.utilisation or 0) > 1 for each in results) else []
    bars += [] if all(station.has_figures for station in stations) else [("section not checked", _UNCHECKED)]
    for words, style in bars:
        drawing.path(outline([(x + 3, y - 7), (x + 3, y + 7)]), "", "", **style)
        x = caption(x + 12, y, words)
    x, y = float(MARGIN), y + LINE + 2
    shown = {each.moduli(fibre)[0].status for each in stations if each.has_figures for fibre in FIBRES}
    for status in [each for each in WORST_FIRST if each in shown]:
        _marker(drawing, (x + 6, y), status)
        x = caption(x + 17, y, VERDICTS[status])


class _Plot:
    def __init__(self, drawing: Drawing, stations: list[Station], fibre: Fibre, along: list[float], top: int) -> None:
        self._drawing, self._stations, self._fibre, self._along, self._top = drawing, stations, fibre, along, top
        results = [each for station in stations for each in station.moduli(fibre)]
        self._levels = _ticks(0, 1.04 * max(max(each.offered or 1, each.required or 1) for each in results), 6)

    def draw(self) -> None:
        self._draw_axes()
        for station in self._stations:
            if not station.has_figures:
                self._draw_unchecked(station)
        for clauses, (_, style) in _REQUIRED.items():
            self._draw_curve(self._required(clauses), "required", style)
        self._draw_curve(lambda each: each.moduli(self._fibre)[0].offered, "actual", _ACTUAL)
        checked = [station for station in self._stations if station.has_figures]
        for station in checked:
            self._draw_verdict(station)
        tightest = max(checked, key=self._utilisation)
        words = f"Highest utilisation {self._utilisation(tightest):.3f}, {from_amidships(tightest.forward_m)}"
        self._drawing.text(_RIGHT, self._top - 14, words, "highest", text_anchor="end")

    def _utilisation(self, station: Station) -> float:
        return max(each.utilisation or 0.0 for each in station.moduli(self._fibre))

    def _required(self, clauses: tuple[str, ...]) -> Callable[[Station], float | None]:
        return lambda station: next((r.required for r in station.moduli(self._fibre) if r.clause in clauses), None)

    def _at(self, forward_m: float, modulus: float) -> Spot:
        share = (forward_m - self._along[0]) / (self._along[-1] - self._along[0])
        return _LEFT + share * (_RIGHT - _LEFT), self._top + _PLOT * (1 - modulus / self._levels[-1])

    def _draw_axes(self) -> None:
        drawing, top, bottom = self._drawing, self._top, self._top + _PLOT
        drawing.text(MARGIN, top - 18, f"Modulus at the {self._fibre}, cm\u00b3", font_weight="bold")
        for level in self._levels:
            y = self._at(0, level)[1]
            drawing.line((_LEFT - 4, y), (_RIGHT, y), stroke=_GRID)
            drawing.text(_LEFT - 7, y, f"{level:,.0f}", f"{self._fibre}-level", text_anchor="end")
        for forward in self._along:
            x = self._at(forward, 0)[0]
            drawing.line((x, top), (x, bottom + 4), stroke=_GRID if forward else FAINT)
            drawing.text(x, bottom + 13, f"{forward:g}", f"{self._fibre}-distance", text_anchor="middle")
        drawing.line((_LEFT, top), (_LEFT, bottom), (_RIGHT, bottom), stroke_width=1)

    def _draw_curve(self, value: Callable[[Station], float | None], kind: str, style: dict[str, str | float]) -> None:
        """Broken wherever a section has no figure."""
        values = [(each.forward_m, value(each) if each.has_figures else None) for each in self._stations]
        for is_known, stretch in groupby(values, key=lambda pair: pair[1] is not None):
            if is_known:
                spots = [self._at(forward, modulus or 0.0) for forward, modulus in stretch]
                if len(spots) == 1:
                    spots = [(spots[0][0] + reach, spots[0][1]) for reach in (-14, 14)]
                self._drawing.path(outline(spots), f"{self._fibre}-{kind}", "", **style)

    def _draw_unchecked(self, station: Station) -> None:
        x, bottom = self._at(station.forward_m, 0)
        tip = " ".join([f"{from_amidships(station.forward_m)}: not checked.", *(r.note for r in station.results[:1])])
        self._drawing.path(outline([(x, self._top), (x, bottom)]), f"{self._fibre}-unchecked", tip, **_UNCHECKED)

    def _draw_verdict(self, station: Station) -> None:
        results = station.moduli(self._fibre)
        offered, required = results[0].offered or 0.0, max(each.required or 0.0 for each in results)
        spot = self._at(station.forward_m, offered)
        if required > offered:
            gap = outline([spot, self._at(station.forward_m, required)])
            self._drawing.path(gap, f"{self._fibre}-shortfall", "", **_SHORTFALL)
        figures = f"{offered:,.0f} cm\u00b3, required {required:,.0f}"
        tip = f"{from_amidships(station.forward_m)}: {figures}: {verdict(results[0])}"
        _marker(self._drawing, spot, results[0].status, f"{self._fibre}-{results[0].status}", tip)
