"""Buckling in compression (13.3), topic by topic."""

from hullcheck.checks.sea_going.buckling import corrugation_buckling, cross_members, plate_buckling, stiffener_buckling
from hullcheck.checks.sea_going.buckling.compression import Compression
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.verdicts import Ledger


def check(hull: Hull, ledger: Ledger) -> None:
    compression = Compression(hull, hull.midship_sections, 0.2)
    for topic in (plate_buckling, stiffener_buckling, cross_members):
        topic.check(compression, ledger)
    if sections := [each for each in hull.sections if each.thickness_known]:
        plate_buckling.check_transitions(Compression(hull, sections, 0.4), compression, ledger)
    corrugation_buckling.check(hull, ledger)
