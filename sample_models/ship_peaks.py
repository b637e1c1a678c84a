"""What stands within the coaster's peak tanks: a wash bulkhead aft, and a platform forward."""

import numpy as np

from sample_models import hull_form as form
from sample_models import ship_scantlings as s
from sample_models.shapes import SIDES, Model, extruded, placed, polygon, rectangle, rounded
from sample_models.ship_single_bottom import floor_end
from sample_models.ship_walls import level, stiffener_lines, upright


def add_wash_bulkhead(model: Model) -> None:
    (aft, fore), half, (wide, high) = s.AFT_PEAK, s.WASH_PLATE / 2, s.MANHOLE
    stations = np.clip(form.rows_between(aft, fore)[:, 0, 0], aft + s.BULKHEAD / 2, fore - s.BULKHEAD / 2).tolist()
    outline = polygon(
        *((form.bottom_height(x, 0), x) for x in stations),
        *((float(form.deck_height(x, 0)), x) for x in stations[::-1]),
    )
    frames = s.frames_in(s.AFT_PEAK)
    holes = [extruded(rounded(2400, x + s.SPACING / 2, high, wide, wide / 2), "y", -30, 30) for x in frames[:-1]]
    solid = extruded(outline, "y", -half, half).cut_by(*holes)
    model.add_plate("Wash bulkhead", solid, "longitudinal_bulkhead", s.WASH_PLATE)

    def under_beam(x: float, y: float) -> float:
        return float(form.deck_height(round(x / s.SPACING) * s.SPACING, y)) - s.BEAM.height

    for x in frames:
        on_floor = level(float(form.station(x)[floor_end(x), 2]))
        bar = upright(s.BEAM, (x, half), (1, 0, 0), (0, 1, 0), on_floor, under_beam)
        model.add("Wash bulkhead stiffener", bar)
        model.note_part("stiffeners", **s.BEAM.facts())


def add_platform(model: Model) -> None:
    """It stands in for stringers and panting beams. A manhole keeps the tank in one piece."""
    z, aft, (wide, long) = s.PLATFORM_Z, s.FORE_PEAK[0] + s.BULKHEAD / 2, s.MANHOLE
    line = form.waterline(z + s.WASH_PLATE / 2)
    edge = [(aft, float(np.interp(aft, *line.T))), *((x, y) for x, y in line.tolist() if x > aft + 20)]
    outline = polygon(*edge, *((x, -y) for x, y in edge[-2::-1]))
    stem, half = edge[-1][0] + s.STEM_PROUD, s.STEM.web / 2
    cuts = [
        rectangle(stem - s.STEM.height, stem, -half, half),
        rounded(s.FORE_PEAK[0] + 1.5 * s.SPACING, 0, wide, long, wide / 2),
        *(
            placed(s.BULKHEAD_STIFFENER.slot(), (aft, side * y), (0, -side), (1, 0))
            for y in stiffener_lines(s.FORE_PEAK[0])
            for side in SIDES
        ),
    ]
    solid = extruded(outline, "z", z, z + s.WASH_PLATE).cut_by(*(extruded(cut, "z", z - 30, z + 30) for cut in cuts))
    model.add_plate("Platform", solid, "deck", s.WASH_PLATE)
