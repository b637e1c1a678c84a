"""Buckling of the sides and the longitudinal bulkheads in shear, alone and with compression (13.3.2.3, 13.3.2.5)."""

from functools import partial

from hullcheck.checks.sea_going.buckling.compression import Compression, compression_at
from hullcheck.checks.sea_going.buckling.plate_buckling import edge_stresses, in_compression
from hullcheck.checks.sea_going.buckling.plate_fields import shear_yield
from hullcheck.checks.sea_going.buckling.shear_stress import Shear
from hullcheck.checks.sea_going.buckling.strakes import Strake, is_bilge, strakes_by_plate
from hullcheck.checks.sea_going.buckling.worst_panel import Trial, judge_together
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.verdicts import NO_THICKNESS, THICKNESS_KEY, Clause, Comparison, Ledger, Reading

IN_SHEAR = Clause("13.4.3.5", "Plate buckling in shear")
COMBINED = Clause("13.4.3.6", "Plate buckling in compression and shear")


def check(hull: Hull, ledger: Ledger) -> None:
    shear = Shear(hull)
    for of_plate in hull.once(strakes_by_plate).values():
        wanted = (each for each in of_plate if not ledger.passes_over(each.panel.id, each.plate.id))
        strakes = list(filter(shear.reaches, wanted))
        if strakes and not strakes[0].plate.thickness_known:
            ledger.state(IN_SHEAR, strakes[0].subject, "not_checked", NO_THICKNESS, THICKNESS_KEY)
            continue
        alone = [Trial(strake.subject, partial(_in_shear, shear, strake)) for strake in strakes]
        judge_together(ledger, IN_SHEAR, alone)
        together = (_combined(shear, strake, trial) for strake, trial in zip(strakes, alone, strict=True))
        judge_together(ledger, COMBINED, list(filter(None, together)))


def _combined(shear: Shear, strake: Strake, in_shear: Trial) -> Trial | None:
    """None if nothing compresses the panel, or if one of the two stresses alone already says as much."""
    compression = compression_at(shear.hull, strake.plate.id, strake.panel.bounds_m)
    if compression is None or is_bilge(shear.hull, strake.panel):
        return None
    trial = Trial(strake.subject, partial(_in_both, compression, shear, strake))
    if trial.first.is_met:
        return trial
    singly = in_shear, Trial(strake.subject, partial(in_compression, compression, strake))
    return None if any(each.fails if trial.fails else not each.first.is_met for each in singly) else trial


def _in_shear(shear: Shear, strake: Strake, reading: Reading) -> Comparison:
    field = strake.field(reading)
    as_flat = field.in_shear(shear.stress(strake, reading), reading)
    return strake.unless_curved(as_flat, shear_yield(field.Re), reading)


def _in_both(compression: Compression, shear: Shear, strake: Strake, reading: Reading) -> Comparison:
    field = strake.field(reading)
    as_flat = field.in_both(*edge_stresses(compression, strake, reading), shear.stress(strake, reading), reading)
    return strake.unless_curved(as_flat, field.Re, reading)
