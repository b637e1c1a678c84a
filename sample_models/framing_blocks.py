"""Small blocks with other framing than the hold's. Lengths are in millimetres."""

from itertools import pairwise

from sample_models.block import PLATE, WEB, Block, Point, across
from sample_models.lofts import Loft, sheet
from sample_models.sections import Section, bulb
from sample_models.shapes import SIDES, Model, box, extruded, placed, polygon, rectangle, to_side

_FRAME, _BEAM, _FLAT = Section("angle", 130, 9, 75, 10), bulb(160, 9, 22, 6), Section("flat", 120, 10)
_FLOOR, _KEELSON = Section("tee", 512, 9, 120, 12), Section("tee", 716, 12, 200, 16)
_DECK_GIRDER = Section("tee", 414, 10, 160, 14)
_KNEE = polygon((0, 0), (260, 0), (260, 20), (20, 260), (0, 260))


def _side_frames(block: Block, x: float, half: float, z: Point) -> None:
    for side in SIDES:
        block.model.add("Frame", extruded(placed(_FRAME.contour(), (x, side * half), (1, 0), (0, -side)), "z", *z))
        block.model.note_part("stiffeners", **_FRAME.facts())
        # A span from a floor may be measured from its top or from the bottom, so its length is not noted.
        block.model.note_part("spans", spacing_m=block.bay / 1000)


def _beam(model: Model, x: float, y: Point, z: float, span: Point) -> None:
    model.add("Beam", extruded(placed(_BEAM.contour(), (z, x), (0, 1), (-1, 0)), "y", *y))
    model.note_part("stiffeners", **_BEAM.facts())
    model.note_part("spans", (x, sum(span) / 2, z), length_m=abs(span[1] - span[0]) / 1000, spacing_m=0.6)


def _knees(model: Model, x: float, corner: Point, up: int) -> None:
    for side in SIDES:
        model.add("Knee", across(x, 9, to_side(placed(_KNEE, corner, (-1, 0), (0, up)), side)))
        model.note_part("brackets", thickness_mm=9)


def _floor(model: Model, x: float, y: Point) -> None:
    model.add("Floor", extruded(placed(_FLOOR.contour(), (0, x), (0, 1), (1, 0)), "y", *y))
    model.note_part("girders", **_FLOOR.girder_facts())


def build_single_bottom(mixed: bool = False) -> Model:
    """Floors, keelsons and side frames. The deck has beams or, if `mixed`, longitudinals on one transverse."""
    block, half, depth = Block(600, 8), 3000, 3600
    model, inner = block.model, half - _FRAME.height
    block.box_hull(half, depth)
    for name, section, z, up in (("Keelson", _KEELSON, 0, 1), ("Deck girder", _DECK_GIRDER, depth, -1)):
        model.add(name, extruded(placed(section.contour(), (0, z), (1, 0), (0, up)), "x", *block.inside))
        model.note_part("girders", **section.girder_facts())
    if mixed:
        block.longitudinals((half, depth), (0, depth), 5, _FLAT, block.frames[::4])
    for x in block.frames[1:-1]:
        _side_frames(block, x, half, (_FLOOR.height, depth))
        _knees(model, x, (inner, _FLOOR.height), 1)
        for side in SIDES:
            _floor(model, x, (side * _KEELSON.web / 2, side * half))
            y = side * _DECK_GIRDER.web / 2, side * inner
            if not mixed:
                _beam(model, x, y, depth, (0, side * half))
            elif x == block.frames[4]:
                tee = Section("tee", 362, 9, 120, 12)
                slots = (extruded(to_side(slot, side), "x", x - 20, x + 20) for slot in block.slots)
                solid = extruded(placed(tee.contour(), (depth, x), (0, 1), (-1, 0)), "y", *y)
                model.add("Deck transverse", solid.cut_by(*slots))
                model.note_part("girders", **tee.girder_facts())
        if not mixed:
            _knees(model, x, (inner, depth - _BEAM.height), -1)
    for aft, fore in pairwise(block.frames):
        for side in SIDES:
            x_ends = [
                x + way * (WEB if x in (0, block.length) else _FLOOR.web) / 2 for x, way in ((aft, 1), (fore, -1))
            ]
            contour = placed(_FLOOR.contour(), (side * 1500, 0), (1, 0), (0, 1))
            # Its face bar stops at those of the floors.
            notches = (
                box((x - _FLOOR.width / 2, x + _FLOOR.width / 2), (-half, half), (_FLOOR.height - _FLOOR.flange, 600))
                for x in (aft, fore)
                if x in block.frames[1:-1]
            )
            model.add("Side keelson", extruded(contour, "x", *x_ends).cut_by(*notches))
            model.note_part("girders", **_FLOOR.girder_facts())
    block.space("hull", (500, 2000), 2 * half * depth)
    return model


def build_decks() -> Model:
    """A lower deck, an upper deck, a superstructure from side to side, and a house on top of that."""
    block, half, lower, upper, top, roof, front = Block(600, 8), 2400, 2600, 5000, 7300, 9500, 3000
    model, inner, aft = block.model, half - _FRAME.height, block.outside[0]
    block.box_hull(half, upper)
    model.add_plate("Lower deck", box(block.inside, (-half, half), (lower, lower + PLATE)), "deck", PLATE)
    for y, foot, head, end, role in ((half, upper, top, front, "side"), (1200, top, roof, 1800, "wall")):
        x, z = (aft, end + WEB / 2), (foot + PLATE, head)
        model.add_plate("Deck above", box(x, (-y, y), (head, head + PLATE)), "deck", PLATE)
        for side in SIDES:
            model.add_plate("Side above", box(x, (side * y, side * (y + PLATE)), (z[0], head + PLATE)), role, PLATE)
        for wall in (0, end):
            # The after wall of the superstructure carries on from the bulkhead below.
            roles = ("wall", "transverse_bulkhead") if wall == 0 else "wall"
            model.add_plate("End wall", across(wall, WEB, rectangle(-y, y, *z)), roles, WEB)
        model.note("spaces", (300, 0, foot + 1000), name="house", volume_m3=end * 2 * y * (head - foot) / 1e9)
    for frame in block.frames[1:-1]:
        _floor(model, frame, (-half, half))
        tiers = [(_FLOOR.height, lower), (lower + PLATE, upper), (upper + PLATE, top)]
        for tier in tiers if frame < front else tiers[:2]:
            _side_frames(block, frame, half, tier)
            # The house stands on some of the highest beams, and may be taken to hold them.
            if tier[1] == top:
                model.add("Beam", extruded(placed(_BEAM.contour(), (top, frame), (0, 1), (-1, 0)), "y", -inner, inner))
                model.note_part("stiffeners", **_BEAM.facts())
            else:
                _beam(model, frame, (-inner, inner), tier[1], (-half, half))
    block.space("lower hold", (0, 1500), 2 * half * lower)
    block.space("tween deck", (0, 3800), 2 * half * (upper - lower))
    return model


def build_fused_panel() -> Model:
    """The deck of a box, its longitudinals and a transverse web are one solid."""
    block, half, depth, web = Block(2400, 2), 1800, 2400, (500, 12)
    model, lines = block.model, range(-1200, 1201, 600)
    block.box_hull(half, depth, with_deck=False)
    # It is carved from a slab, by a pocket on each side of the web.
    hanging = placed(_FRAME.contour(), (0, depth), (1, 0), (0, -1))
    ceiling = [(y + u, v) for y in lines for u, v, _ in (hanging[0], *hanging[:0:-1])]
    pocket = polygon((-half - 50, 0), (-half - 50, depth), *ceiling, (half + 50, depth), (half + 50, 0))
    cuts = [extruded(pocket, "x", block.bay + way * web[1] / 2, block.bay + way * 3000) for way in SIDES]
    cuts += [
        box((x - way * WEB, x + way * WEB / 2), (-half - 50, half + 50), (0, depth))
        for x, way in ((0, 1), (block.length, -1))
    ]
    slab = box(block.outside, (-half, half), (depth - web[0], depth + PLATE))
    model.add_plate("Stiffened panel", slab.cut_by(*cuts), "deck", PLATE)
    model.note_part("stiffeners", **_FRAME.facts())
    model.note_part("girders", web_height_mm=web[0], web_thickness_mm=web[1])
    for x in (1200, 3600):
        for y in lines:
            model.note_part("spans", (x, y, depth), length_m=2.4, spacing_m=0.6)
            model.note("panels", (x, y + 300, depth), short_m=0.6, long_m=2.4)
    return model


def _strip(line: list[Point], x: Point) -> Loft:
    return sheet([[(end, *point) for point in line] for end in x])


def build_surfaces() -> Model:
    """A box drawn as surfaces that run through each other, each with a declared thickness."""
    model, half, depth, length = Model(), 1800, 2400, 4800
    corners: list[Point] = [(-half, 0), (half, 0), (half, depth), (-half, depth), (-half, 0)]
    for leg, role, thickness in zip(
        pairwise(corners), ("bottom", "side", "deck", "side"), (12, 10, 8, 10), strict=True
    ):
        model.add(role.capitalize(), _strip(list(leg), (0, length)), thickness)
        model.note_part("plates", role=role, thickness_mm=thickness)
    for x in (0, length):
        model.add("Bulkhead", sheet([[(x, y, z) for y in (-half, half)] for z in (0, depth)]), 7)
        model.note_part("plates", role="transverse_bulkhead", thickness_mm=7)
    # A surface may be read as a face of the steel or as its middle.
    within = dict.fromkeys(("height_mm", "web_height_mm", "flange_width_mm"), 15)
    for z, up, section in ((0, 1, Section("angle", 150, 9, 75, 9)), (depth, -1, _FLAT)):
        for y in range(-1200, 1201, 600):
            walls: list[Point] = [(y, z), (y, z + up * section.height), (y + section.width, z + up * section.height)]
            model.add("Longitudinal", _strip(walls if section.width else walls[:2], (0, length)), section.web)
            model.note_part("stiffeners", **section.facts(), within=within)
            for x in (1200, 3600):
                model.note_part("spans", (x, y, z), length_m=2.4, spacing_m=0.6)
                model.note("panels", (x, y + 300, z), short_m=0.6, long_m=2.4)
        edge, tee = z + up * 450, Section("tee", 464, 10, 160, 14)
        model.add("Web", sheet([[(2400, y, level) for y in (-half, half)] for level in (z, edge)]), tee.web)
        model.note_part("girders", **tee.girder_facts(), within=within)
        model.add("Face bar", _strip([(-half, edge), (half, edge)], (2320, 2480)), tee.flange)
    model.note("spaces", (1200, 0, 1200), name="hull", volume_m3=length * 2 * half * depth / 1e9)
    return model
