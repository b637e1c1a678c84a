"""The hull section nearest amidships, with its scantlings and its neutral axis."""

from dataclasses import replace

import numpy as np
import shapely

from hullcheck.checks.results import Status
from hullcheck.extractors.geometry.vectors import Floats
from hullcheck.review.labels import CELL, Room, half_size
from hullcheck.review.run import CheckedRun
from hullcheck.review.scantling_labels import ScantlingLabels
from hullcheck.review.section_cut import CutMember, cut_members
from hullcheck.review.stations import FIBRES, Station, from_amidships, on_ship, stations_of, verdict
from hullcheck.review.svg import FAINT, INK, LINE, MARGIN, PAINTS, VERDICTS, WIDTH, Drawing, Spot, outline, text_width

_TOP = 30
_ABOVE, _BELOW, _BESIDE = 44, 86, 100  # Room around the steel, for labels and dimensions.
_TALLEST = 680
_CHAIN = "16 3 2 3"
# They differ in width and pattern too, for print without colour.
_HALOS: dict[Status, dict[str, str | float]] = {
    "not_checked": {"stroke_width": 5},
    "advisory": {"stroke_width": 5, "stroke_dasharray": "1.5 3"},
    "review": {"stroke_width": 7, "stroke_dasharray": "7 3"},
    "fail": {"stroke_width": 6},
}


def midship_section_svg(run: CheckedRun) -> str | None:
    stations = [station for station in stations_of(run) if station.section.elements]
    if not stations:
        return None
    station = min(stations, key=lambda each: (not each.has_figures, not each.results, round(abs(each.forward_m), 3)))
    members = cut_members(run, station)
    return _SectionDrawing(run, station, members).svg() if members else None


class _SectionDrawing:
    def __init__(self, run: CheckedRun, station: Station, members: list[CutMember]) -> None:
        self._run, self._station, self._drawing = run, station, Drawing()
        ship = run.ship.ship
        steel = shapely.total_bounds([member.lines for member in members]).reshape(2, 2)
        extent = np.vstack([steel, (-ship.breadth_m / 2, 0), (ship.breadth_m / 2, ship.depth_m)])
        (left, low), (right, high) = extent.min(axis=0).tolist(), extent.max(axis=0).tolist()
        self._scale = min((WIDTH - 2 * _BESIDE) / (right - left), _TALLEST / (high - low))
        self._origin = WIDTH / 2 - self._scale * (left + right) / 2, _TOP + _ABOVE + self._scale * high
        (self._left, self._top), (self._right, self._bottom) = self._at(left, high), self._at(right, low)
        self._room = Room(_TOP, self._bottom + _BELOW)
        lines = shapely.transform([member.lines for member in members], self._on_drawing)
        self._members = [
            replace(member, lines=drawn, anchor=self._at(*member.anchor))
            for member, drawn in zip(members, lines, strict=True)
        ]
        self._room.take_points(shapely.get_coordinates(shapely.segmentize(lines, CELL)))

    def svg(self) -> str:
        drawing, title = self._drawing, self._title()
        drawing.text(MARGIN, _TOP / 2, title, "title", font_size=14, font_weight="bold")
        self._draw_references()
        self._draw_steel()
        labels = ScantlingLabels(drawing, self._room, self._at(0, self._run.ship.ship.depth_m / 2))
        strakes = [member for member in self._members if member.kind == "strake"]
        labels.mark_seams(strakes, self._scale)
        labels.label_strakes(strakes)
        labels.label_profiles([each for each in self._members if each.kind != "strake" and each.scantling])
        y = self._draw_legend(self._bottom + _BELOW + LINE / 2)
        y = drawing.notes(y + 6, self._figures(), font_weight="bold")
        return drawing.svg(title, drawing.notes(y + 4, self._remarks(labels.without_room), fill=FAINT))

    def _at(self, across: float, up: float) -> Spot:
        return self._origin[0] + across * self._scale, self._origin[1] - up * self._scale

    def _on_drawing(self, points: Floats) -> Floats:
        return np.asarray(points * (self._scale, -self._scale) + self._origin)

    @property
    def _axis_m(self) -> float | None:
        """Above the baseline. The ship file's moduli imply one too, but it is not that of the steel drawn."""
        if not self._station.has_figures or self._station.is_stated:
            return None
        return on_ship(self._run, self._station.moduli("deck")[0].point_m)[2]

    def _title(self) -> str:
        station, axes = self._station, self._run.ship.model.axes
        frame = station.results[0].place.rpartition(", on centreline")[0] if station.results else ""
        coordinate = f"{axes.name(0)[1]} = {round(station.section.x_m, 2) + 0.0:.2f} m"
        where = f"{frame[:30]}, {coordinate}" if frame and not frame.startswith("x ") else coordinate
        return f"Section {from_amidships(station.forward_m)} ({where}), looking forward"

    def _rule(self, start: Spot, end: Spot, kind: str = "", **style: str | float) -> None:
        self._drawing.line(start, end, kind=kind, **({"stroke": FAINT} | style))
        self._room.take_line(start, end)

    def _caption(self, x: float, y: float, words: str, kind: str = "", is_upright: bool = False) -> None:
        turned = {"transform": f"rotate(-90 {x:.1f} {y:.1f})"} if is_upright else {}
        self._drawing.text(x, y, words, kind, text_anchor="middle", **turned)
        across, down = half_size(words)
        self._room.take_label((x, y), (down, across) if is_upright else (across, down))

    def _dimension(self, start: Spot, end: Spot, words: str) -> None:
        self._rule(start, end, "dimension")
        for x, y in (start, end):
            self._drawing.line((x - 3, y + 3), (x + 3, y - 3), stroke_width=1.2)
        x, y, is_upright = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2, start[0] == end[0]
        self._caption(*((x - 9, y) if is_upright else (x, y - 9)), words, "size", is_upright)

    def _draw_references(self) -> None:
        ship, (centre, base) = self._run.ship.ship, self._origin
        port, starboard, under = self._left - 8, self._right + 8, self._bottom + _BELOW - 10
        self._rule((centre, self._top - 22), (centre, self._bottom + 3), "centreline", stroke_dasharray=_CHAIN)
        self._caption(centre, self._top - 31, "CL")
        self._caption(self._left + 12, self._top - 31, "Port")
        self._caption(self._right - 27, self._top - 31, "Starboard")
        self._rule((self._left - 78, base), (self._right + 70, base), "baseline")
        self._caption(self._right + 82, base, "BL")
        sides = [self._at(side * ship.breadth_m / 2, 0)[0] for side in (-1, 1)]
        for x in sides:
            self._rule((x, self._bottom + 24), (x, under + 5))
        self._dimension((sides[0], under), (sides[1], under), f"B = {ship.breadth_m:g} m")
        for name, height, x in (("D", ship.depth_m, self._left - 73), ("T", ship.draught_m, self._left - 50)):
            level = self._at(0, height)[1]
            self._rule((x - 5, level), (x + 14 if name == "T" else port, level))
            self._dimension((x, base), (x, level), f"{name} = {height:g} m")
        if (axis := self._axis_m) is not None:
            level, x = self._at(0, axis)[1], starboard + 52
            self._rule((port, level), (x + 10, level), "axis", stroke=INK, stroke_width=1, stroke_dasharray=_CHAIN)
            self._caption(x + 23, level, "NA")
            self._dimension((x, base), (x, level), f"{axis:.3f} m")

    def _draw_steel(self) -> None:
        drawn = []
        for member in self._members:
            pieces = [shapely.get_coordinates(each).tolist() for each in shapely.get_parts(member.lines)]
            drawn.append((member, "".join(map(outline, pieces)), all(each[0] == each[-1] for each in pieces)))
        for status, style in _HALOS.items():
            for member, data, _ in drawn:
                if member.status == status:
                    self._drawing.path(data, status, "", stroke=PAINTS[status], **style)
        for member, data, is_solid in drawn:
            name = f"{member.id}, {member.role.replace('_', ' ')} {member.scantling}".strip()
            tip = f"{name}: {VERDICTS[member.status]}" + (", waived" if member.is_waived else "")
            fill = INK if is_solid else "none"
            self._drawing.path(data, member.kind, tip, fill=fill, fill_rule="evenodd", stroke_width=0.9)

    def _draw_legend(self, y: float) -> float:
        x, shown = float(MARGIN), {member.status for member in self._members}
        for status in [each for each in (*reversed(_HALOS), "pass") if each in shown]:
            if status != "pass":
                self._drawing.path(outline([(x, y), (x + 27, y)]), "", "", stroke=PAINTS[status], **_HALOS[status])
            self._drawing.line((x, y), (x + 27, y), stroke_width=1.5)
            waived = sum(member.is_waived for member in self._members if member.status == status)
            words = VERDICTS[status] + (f" ({waived} waived)" if waived else "")
            self._drawing.text(x + 33, y, words, "legend")
            x += 52 + text_width(words)
        self._drawing.line((x, y), (x + 27, y), stroke_width=1.5)
        self._drawing.line((x + 13.5, y - 5), (x + 13.5, y + 5), stroke_width=1)
        self._drawing.text(x + 33, y, "seam", "legend")
        return y + LINE

    def _figures(self) -> list[str]:
        station, lines = self._station, []
        if (axis := self._axis_m) is not None:
            quantities, steps = self._run.results.quantities, station.moduli("deck")[0].working
            inertia = next(step.value for step in steps if quantities[step.quantity].symbol == "Ia")
            lines.append(f"Neutral axis {axis:.3f} m above the baseline. Inertia {inertia:,.0f} cm\u2074.")
        elif station.is_stated:
            lines.append("No neutral axis: the model gives no whole section here. The moduli are the ship file's.")
        else:
            reason = station.results[0].note if station.results else "The model holds no whole cross-section here."
            lines.append(f"No neutral axis, and the section modulus is not checked. {reason}")
        for fibre in FIBRES if station.has_figures else ():
            results = station.moduli(fibre)
            most = max(results, key=lambda each: each.required or 0.0)
            lines.append(
                f"Modulus at the {fibre} {most.offered:,.0f} cm\u00b3, required {most.required:,.0f} cm\u00b3 "
                f"({most.clause}): {verdict(results[0])}."
            )
        return lines

    def _remarks(self, without_room: list[str]) -> list[str]:
        remarks = [
            "Scantlings in mm, as modelled. A mark is the worst verdict anywhere along the part. "
            "Transverse members are not drawn."
        ]
        if self._axis_m is not None:
            remarks.append("Members that are not continuous, or lie in the shadow of an opening, add no modulus.")
        if self._run.ship.model.half:
            remarks.append("One side is modelled; the other is its mirror image.")
        if without_room:
            remarks.append(f"Without room for a label: {'; '.join(dict.fromkeys(without_room))}.")
        return remarks
