"""Builds a whole coaster, 33.7 m long, and notes what it built. Plates lie outside the moulded surface."""

import math

from sample_models import hull_form as form
from sample_models import ship_scantlings as s
from sample_models.shapes import SIDES, Model
from sample_models.ship_ends import add_ends
from sample_models.ship_midbody import add_midbody
from sample_models.ship_peaks import add_platform, add_wash_bulkhead
from sample_models.ship_single_bottom import add_single_bottom
from sample_models.ship_walls import add_bulkheads, add_bulwarks, add_deckhouse


def build_ship() -> Model:
    model = Model()
    for add in (
        add_midbody,
        add_ends,
        add_single_bottom,
        add_bulkheads,
        add_wash_bulkhead,
        add_platform,
        add_deckhouse,
        add_bulwarks,
        _note_spaces,
    ):
        add(model)
    return model


def _note_spaces(model: Model) -> None:
    """Moulded volumes, with nothing deducted for steel. The hold may or may not include its hatchway."""
    for name, room in (("engine room", s.ENGINE_ROOM), ("store", s.STORE)):
        model.note("spaces", (room[0] + 900, 100, 2800), name=name, volume_m3=form.volume_m3(*room))
    for side in SIDES:
        model.note("spaces", (900, side * 100, 2800), name="aft peak", volume_m3=form.volume_m3(*s.AFT_PEAK) / 2)
    low = form.bow_volume_m3(s.FORE_PEAK[0], s.PLATFORM_Z)
    for z, volume in ((s.PLATFORM_Z - 500, low), (s.PLATFORM_Z + 500, form.volume_m3(*s.FORE_PEAK) - low)):
        model.note("spaces", (s.FORE_PEAK[0] + 900, 100, z), name="fore peak", volume_m3=volume)
    aft, fore = form.MIDBODY
    tank = form.HALF_BREADTH * s.DOUBLE_BOTTOM - (1 - math.pi / 4) * form.BILGE_RADIUS**2
    for name, start, end in (("fuel tank", aft, s.TIGHT_FLOOR), ("ballast tank", s.TIGHT_FLOOR, fore)):
        for side in SIDES:
            model.note("spaces", (start + 1200, side * 900, 600), name=name, volume_m3=tank * (end - start) / 1e9)
    hold = 2 * form.HALF_BREADTH * (form.DEPTH - s.DOUBLE_BOTTOM + 2 / 3 * form.CAMBER)
    trunk = (s.HATCH_X[1] - s.HATCH_X[0]) * 2 * s.HATCH_Y * s.COAMING_HEIGHT / 1e9
    model.note(
        "spaces", (aft + 6000, 0, 2400), name="hold", volume_m3=hold * (fore - aft) / 1e9, within={"volume_m3": trunk}
    )
    # Simpson's rule is exact for a parabolic sheer and camber.
    (start, end), half = s.HOUSE_X, s.HOUSE_Y
    along, across = ((start, 1), ((start + end) / 2, 4), (end, 1)), ((-half, 1), (0, 4), (half, 1))
    deck = sum(a * b * float(form.deck_height(x, y)) for x, a in along for y, b in across) / 36
    house = (end - start) * 2 * half * (s.HOUSE_TOP - deck)
    model.note("spaces", ((start + end) / 2, 0, 5000), name="deckhouse", volume_m3=house / 1e9)
