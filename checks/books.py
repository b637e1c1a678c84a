"""Runs the rule book that the ship file names."""

from types import ModuleType

from hullcheck.checks import sea_going
from hullcheck.checks.fit import arrange
from hullcheck.checks.results import Results
from hullcheck.checks.verdicts import Clause, Ledger, Subject
from hullcheck.structure.model import Structure
from hullcheck.structure.ship import ShipFile

_BOOKS = {sea_going.NAME: sea_going}
UNRECOGNISED = Clause("-", "Unrecognised part")


def book_for(ship: ShipFile) -> ModuleType:
    return _BOOKS[ship.rules]


def check_structure(structure: Structure, ship: ShipFile) -> Results:
    book, arrangement = _BOOKS[ship.rules], arrange(structure, ship)
    origin = ship.model.midship_x_m, ship.model.centreline_y_m, ship.model.baseline_z_m
    ledger = Ledger(book.NAME, arrangement.part_names)
    assumptions, out_of_scope = book.check(arrangement, ledger)
    for part in structure.unrecognised:
        subject = Subject(part.id, part.centroid_m or origin, part.part_ids)
        ledger.state(UNRECOGNISED, subject, "not_checked", f"The part was set aside: {part.reason}.")
    return Results(
        book=book.NAME,
        edition=book.EDITION,
        midship_on_baseline_m=origin,
        assumptions=assumptions,
        out_of_scope=out_of_scope,
        quantities=ledger.quantities,
        results=tuple(ledger.results),
        information=ledger.information,
    )
