"""The arrangement and the scantlings of the coaster, in millimetres."""

from sample_models.hull_form import FOREFOOT, MIDBODY
from sample_models.sections import Section, bulb

SPACING, BAY = 600.0, 2400.0
AFT_PEAK = 0.0, 2400.0
ENGINE_ROOM = AFT_PEAK[1], MIDBODY[0]
STORE = MIDBODY[1], 30_000.0
FORE_PEAK = STORE[1], FOREFOOT
TIGHT_FLOOR = 16_800.0
DOUBLE_BOTTOM, SIDE_GIRDER_Y = 1150.0, 2400.0
HATCH_X, HATCH_Y, HATCH_RADIUS = (12_000.0, 21_600.0), 1800.0, 500.0
COAMING_HEIGHT = 800.0
HOUSE_X, HOUSE_Y, HOUSE_TOP = (3600.0, 8400.0), 1800.0, 6100.0

KEEL, SHELL, BILGE, END_SHELL, DECK, TANK_TOP = 12.0, 10.0, 12.0, 16.0, 10.0, 10.0
BULKHEAD, FLOOR, COAMING, WALL, BRACKET = 9.0, 10.0, 11.0, 8.0, 10.0
SHEER_STRAKE_LIP = 25.0
"""How far the shell stands above the moulded deck."""

BOTTOM_LONGITUDINAL = bulb(180, 9, 25, 7)
TANK_TOP_LONGITUDINAL = Section("angle", 150, 9, 75, 10)
SIDE_LONGITUDINAL = Section("angle", 130, 9, 75, 10)
DECK_LONGITUDINAL = Section("flat", 140, 12)
BULKHEAD_STIFFENER = Section("angle", 250, 11, 90, 16)
FLOOR_STIFFENER = Section("flat", 120, 12)
WALL_STIFFENER = Section("angle", 160, 9, 90, 11)
BEAM = Section("angle", 200, 10, 90, 14)
AFT_PEAK_FRAME, FORE_PEAK_FRAME = Section("flat", 200, 16), Section("flat", 275, 23)
ENGINE_ROOM_FRAME = bulb(180, 9, 25, 7)
STORE_FRAME = Section("angle", 160, 9, 80, 11)
WEB_FRAME = Section("tee", 464, 10, 160, 14)
HATCH_GIRDER = Section("tee", 666, 12, 200, 16)
DECK_GIRDER = Section("tee", 466, 10, 200, 16)
KEELSON = Section("tee", 816, 14, 200, 16)
STRINGER = Section("tee", 414, 10, 150, 14)
RAIL = Section("flat", 140, 12)
