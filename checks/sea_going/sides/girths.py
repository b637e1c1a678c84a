"""The width that the rules ask of a named strake, and the width that it has."""

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.verdicts import Comparison, Doubt, Reading
from hullcheck.checks.working import formula, given
from hullcheck.structure.members import SHELL, Plate

SAME_WITHIN_MM = 0.05
WIDEST_STRAKE_M = 1.8
_WIDTH_WITHIN_MM = 5.0
_REAL_SEAM = Doubt("The plate is a whole strake, though it tapers or the plating goes on in the same steel.")


@formula("b", "mm", "2.2.1.3, 2.2.1.4, 6.3.2.4, 7.3.2.1, 8.3.1.3", "least width of the strake")
def least_width(L0: float) -> float:
    return min(800 + 5 * L0, 1800)


def width_as_drawn(hull: Hull, pieces: list[Plate]) -> Comparison:
    """Of plates that lie side by side."""
    least = given("ba", 1000 * sum(min(each.widths_m or (0.0,)) for each in pieces), "mm", "least width as built")
    return Comparison(least_width(hull.ship.L0), least, allowance=_WIDTH_WITHIN_MM)


def strake_width(hull: Hull, pieces: list[Plate], reading: Reading) -> Comparison:
    """A modeller may split a strake anywhere: only a change of thickness or grade proves a seam."""
    width = width_as_drawn(hull, pieces)
    if width.is_met:
        return width
    offered = reading.pick(_REAL_SEAM, width.offered, 1000 * _widest_band_m(hull, pieces))
    return Comparison(width.required, offered, allowance=_WIDTH_WITHIN_MM)


def _widest_band_m(hull: Hull, pieces: list[Plate]) -> float:
    """Across the like plates abreast of these, followed until the band is wide enough for any ship."""
    first, band, width = pieces[0], list(pieces), 0.0
    roles, x = SHELL if first.role in SHELL else (first.role,), first.centroid_m[0]

    def is_like(plate: Plate) -> bool:
        is_as_thick = abs(plate.thickness_mm - first.thickness_mm) <= SAME_WITHIN_MM
        may_be_as_thick = is_as_thick or not (plate.thickness_known and first.thickness_known)
        return may_be_as_thick and hull.grades(plate, Reading()) == hull.grades(first, Reading())

    for plate in band:
        if (width := width + max(plate.widths_m or (0.0,))) > WIDEST_STRAKE_M:
            break
        for other in map(hull.arrangement.plates.__getitem__, plate.neighbours):
            is_abreast = other.role in roles and other.bounds_m[0][0] <= x < other.bounds_m[1][0]
            if is_abreast and all(other is not each for each in band) and is_like(other):
                band.append(other)
    return width
