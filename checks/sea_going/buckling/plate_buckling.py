"""Buckling of plating that hull girder bending compresses (13.3.2.1, 13.4.3.4, 13.4.3.8)."""

from functools import partial

from hullcheck.checks.sea_going.buckling.compression import Compression, least_stress
from hullcheck.checks.sea_going.buckling.plate_fields import stress_ratio
from hullcheck.checks.sea_going.buckling.strakes import Strake, is_bilge, strakes_by_plate
from hullcheck.checks.sea_going.buckling.worst_panel import Trial, judge_together
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading
from hullcheck.checks.working import Value

BUCKLING = Clause("13.4.3.4", "Plate buckling in compression")
IN_TRANSITION = Clause("13.4.3.4", "Plate buckling outside the midship part")

_LEAST_AT_EDGE = Doubt(
    "The edge beyond the neutral axis is compressed by the least stress of 13.3.2.7, so k2 is not 0."
)


def check(compression: Compression, ledger: Ledger) -> None:
    hull = compression.hull
    for plate_id, strakes in hull.once(strakes_by_plate).items():
        known = hull.arrangement.plates[plate_id].thickness_known
        places = [
            (strake.subject, partial(in_compression, compression, strake))
            for strake in strakes
            if not ledger.passes_over(strake.panel.id, plate_id)
            if compression.reaches(plate_id, strake.panel.bounds_m) and not is_bilge(hull, strake.panel)
        ]
        if not compression.amidships:
            for subject, calculation in places:
                ledger.judge(BUCKLING, subject, calculation, known)
        elif known:
            judge_together(ledger, IN_TRANSITION, [Trial(*place) for place in places])


def edge_stresses(compression: Compression, strake: Strake, reading: Reading) -> tuple[Value, Value]:
    """sigma_r and k2."""
    bounds, k = strake.panel.bounds_m, compression.hull.k(strake.plate, reading)
    stress = compression.stress_on(strake.plate, bounds, k, reading)
    sigma_r = max(stress(strake.foot_m), stress(strake.top_m))
    least: float = min(stress(bounds[0][2]), stress(bounds[1][2]), sigma_r)
    if compression.crosses_axis(bounds):
        least = min(least, least_stress(k))
        least = reading.pick(_LEAST_AT_EDGE, least, 0.0) if least < sigma_r else least
    return sigma_r, stress_ratio(least, sigma_r)


def in_compression(compression: Compression, strake: Strake, reading: Reading) -> Comparison:
    field = strake.field(reading)
    as_flat = field.in_compression(*edge_stresses(compression, strake, reading), reading)
    return strake.unless_curved(as_flat, field.Re, reading)
