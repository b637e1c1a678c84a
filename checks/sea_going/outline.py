"""The book as `hullcheck rules` presents it."""

from hullcheck.checks.requirements import BeyondModel, Book
from hullcheck.checks.sea_going import EDITION, NAME, REQUIREMENTS

_CHAPTERS = {
    1: "General",
    2: "Materials and corrosion",
    3: "Structural details",
    4: "Connections",
    5: "Principles of scantlings",
    6: "Bottom",
    7: "Sides",
    8: "Decks",
    9: "Bulkheads",
    10: "Superstructures and bulwarks",
    11: "Stem and stern",
    12: "Foundations",
    13: "Local strength and buckling",
    14: "Finite-element analysis",
    15: "Longitudinal strength",
    16: "Local loads",
    17: "Ship motions",
}

_BEYOND_MODEL = (
    BeyondModel("Approval and testing", "drawings, manuals and a survey on board", "1.3 to 1.5, 15.13"),
    BeyondModel(
        "Quality of steel, paint and welding",
        "certificates, procedures and inspection in the yard",
        "2.1, 2.2.3, 2.4, 2.6, 3.7, 4.1, 4.2.1.1, 4.2.1.3, 4.4, 6.2.1.2, 7.2.4, 10.5.5.6, 11.5.4",
    ),
    BeyondModel(
        "Good practice stated without figures",
        "a designer's eye",
        "3.4.1, 3.4.2.1, 3.4.3, 6.2.1.1, 6.2.5.2, 6.2.8.1, 6.2.8.6, 7.2.2.2, 7.3.3.6, 8.4.3, 8.5.1.2, 9.4.1.2, 10.2.2, "
        "11.1.2, 11.3.3.7, 11.4.1, 11.4.3, 12.1, 12.2.1, 12.2.2, 13.4.2.4",
    ),
    BeyondModel(
        "Stresses in grillages, frames and double bottoms",
        "a beam or finite-element analysis",
        "5.1.3, 6.5.3.3, 6.6.2, 7.3.6, 8.3.4, 8.4.1, 8.4.4, 8.6.3.4, 8.8.3.3, 9.4.2.3, 9.4.4, 11.3.2.1, 11.5.5.3, "
        "13.3.2.10, 13.8.3.4, 14",
    ),
    BeyondModel(
        "Still-water moments and shear forces",
        "the loading conditions; the ship file takes their outcome",
        "15.4.1, 15.4.2, 15.9.1",
    ),
    BeyondModel("Survival after damage", "a stability calculation", "6.1.2.3 to 6.1.2.8, 9.2.1.1, 9.2.2.5, 9.2.5"),
    BeyondModel(
        "References to other texts",
        "Part III, MARPOL, IACS UR S35 on buckling, and PRS publications on torsion, fatigue and vibration",
        "6.1.3, 6.2.8.2, 7.1.3, 7.2.3.3, 8.6.1.1, 9.2.6.3, 10.5.1.1, 15.14",
    ),
    BeyondModel(
        "Special consideration",
        "an agreement with PRS",
        "1.1.2, 2.3.2, 4.2.3.4, 8.4.2, 8.8.4, 10.2.2.3, 11.1.1, 13.4.3.3, 15.8.1, 15.12.2, 16.1.3.3, 16.3.3.1",
    ),
)

BOOK = Book(
    name=NAME,
    edition=EDITION,
    title="PRS Rules for Sea-going Ships, Part II: Hull",
    scope=(
        "The list covers chapters 1 to 17. Clauses that only supply a load or a section property, such as most of 16 "
        "and 17, are not counted. The later chapters, on ship types and ice, are not checked."
    ),
    chapters=_CHAPTERS,
    requirements=REQUIREMENTS,
    beyond_model=_BEYOND_MODEL,
)
