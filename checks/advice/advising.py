"""Adds advice to the results of a run."""

from hullcheck.checks.results import Results
from hullcheck.structure.model import Structure
from hullcheck.structure.ship import ShipFile


def with_advice(results: Results, structure: Structure, ship: ShipFile) -> Results:
    return results
