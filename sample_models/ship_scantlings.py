"""The arrangement and the scantlings of the coaster, in millimetres."""

from sample_models.hull_form import FOREFOOT, MIDBODY
from sample_models.sections import Section, bulb

SPACING, BAY = 600.0, 2400.0
AFT_PEAK = 0.0, 2400.0
ENGINE_ROOM = AFT_PEAK[1], MIDBODY[0]
STORE = MIDBODY[1], 30_600.0
FORE_PEAK = STORE[1], FOREFOOT
TIGHT_FLOOR = 16_800.0
ENGINE_ROOM_WEBS = 4800.0, 7200.0
SIDE_KEELSONS = ENGINE_ROOM, (STORE[0], 28_200.0)
"""Further forward the bottom is narrow enough to do without them."""
PLATFORM_Z = 2300.0
DOUBLE_BOTTOM, SIDE_GIRDER_Y = 1150.0, 2400.0
BOTTOM_LINES, TANK_TOP_LINES, DECK_LINES = (600, 1200, 1800), (600, 1200, 1800, 3000), (2400, 3000)
"""The y of the longitudinals that run the length of the hold."""
HATCH_X, HATCH_Y, HATCH_RADIUS = (12_000.0, 21_600.0), 1800.0, 500.0
COAMING_HEIGHT, STAY_FLANGE = 800.0, 75.0
HOUSE_X, HOUSE_Y, HOUSE_TOP = (AFT_PEAK[1], ENGINE_ROOM_WEBS[1]), 1800.0, 6100.0

KEEL, SHELL, BILGE, END_SHELL, DECK, TANK_TOP = 12.0, 10.0, 12.0, 16.0, 10.0, 10.0
BULKHEAD, FLOOR, COAMING, WALL, BRACKET = 9.0, 10.0, 11.0, 8.0, 10.0
FORE_DECK, BOTTOM_GIRDER, WASH_PLATE, DOUBLER = 12.0, 12.0, 11.0, 14.0
MANHOLE = 380.0, 440.0
SHEER_STRAKE_LIP = 110.0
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
STORE_FRAME = Section("angle", 180, 10, 90, 13)
WEB_FRAME = Section("tee", 464, 10, 160, 14)
HATCH_GIRDER = Section("tee", 665, 12, 200, 15)
DECK_GIRDER = Section("tee", 466, 10, 200, 16)
KEELSON = Section("tee", 866, 15, 200, 16)
SIDE_KEELSON = Section("tee", 746, 13, 160, 16)
STRINGERS = {ENGINE_ROOM: Section("tee", 314, 10, 170, 14), STORE: Section("tee", 414, 10, 170, 14)}
DEEP_BEAM = Section("tee", 414, 10, 200, 14)
STEM, STEM_PROUD = Section("flat", 260, 30), 30.0

# The height of a floor is its least depth at the keel.
AFT_PEAK_FLOOR, FORE_PEAK_FLOOR = Section("tee", 600, 12, 150, 14), Section("tee", 600, 16, 120, 18)
ENGINE_ROOM_FLOOR, STORE_FLOOR = Section("tee", 600, 12, 130, 14), Section("tee", 650, 12, 130, 14)
DEEP_FLOOR = Section("tee", 760, 12, 130, 14)
"""From the end of the side keelsons forward. It rises above them."""
FLANGED_FLOOR = Section("angle", 600, 10, 130, 10)
FLANGED_FLOORS = 24_600.0, 25_200.0
"""Abaft the forward quarter of the length, and clear of the engine room: the only frames where a fold is allowed."""

# Arm and thickness.
KNEE, AFT_PEAK_KNEE, FORE_PEAK_KNEE = (400.0, 12.0), (400.0, 15.0), (510.0, 17.0)
CARLING = Section("flat", 100, 10)
RAIL = Section("flat", 140, 12)


def frames_in(room: tuple[float, float]) -> list[float]:
    return [float(x) for x in range(round(room[0] + SPACING), round(room[1]), round(SPACING))]
