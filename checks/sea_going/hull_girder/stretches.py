"""The stretch of the hull that each section stands for, so that no peak of a load falls between two sections."""

from itertools import pairwise

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.hull_girder.loading_conditions import Stretch

_FARTHEST_M = 3.0


def stretches(hull: Hull) -> dict[str, Stretch]:
    """Forward of amidships. Two sections meet where their plating changes, or else halfway."""
    asked, midship = hull.ship.file.hull_girder.sections_x_m, hull.ship.file.model.midship_x_m
    in_use = {each.id for each in hull.sections} | {each.id for each in hull.partial_sections}
    sections = [each for each in hull.structure.hull_sections if each.id in in_use]
    plates = hull.arrangement.plates
    ends = {}
    for each in sections:
        boxes = [plates[cut.member].bounds_m for cut in each.elements if cut.member in plates]
        reach = 0.0 if each.x_m in asked else _FARTHEST_M
        ends[each.id] = [
            min(max([each.x_m - reach, *(box[0][0] for box in boxes)]), each.x_m),
            max(min([each.x_m + reach, *(box[1][0] for box in boxes)]), each.x_m),
        ]
    for aft, fore in pairwise(sorted((each for each in sections if each.x_m not in asked), key=lambda each: each.x_m)):
        own = (ends[aft.id][1], aft.x_m + _FARTHEST_M), (ends[fore.id][0], fore.x_m - _FARTHEST_M)
        seams = [x for x, farthest in own if aft.x_m < x < fore.x_m and x != farthest] or [(aft.x_m + fore.x_m) / 2]
        ends[aft.id][1], ends[fore.id][0] = max(seams), min(seams)
    return {name: (aft - midship, fore - midship) for name, (aft, fore) in ends.items()}
