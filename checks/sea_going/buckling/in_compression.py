"""Buckling under the hull girder's compression (13.3.2.1), in the midship part and beyond it."""

from hullcheck.checks.sea_going.buckling import cross_members, plate_buckling, stiffener_buckling
from hullcheck.checks.sea_going.buckling.compression import compressed_parts
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.verdicts import Ledger


def check(hull: Hull, ledger: Ledger) -> None:
    for compression in hull.once(compressed_parts):
        plate_buckling.check(compression, ledger)
        stiffener_buckling.check(compression, ledger)
        cross_members.check_stiffeners(compression, ledger)
    cross_members.check_girders(hull, ledger)
