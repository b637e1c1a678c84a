"""Rows for the ends of stiffeners, girders and pillars."""

from hullcheck.extractors.recognition.survey import Survey
from hullcheck.structure.model import Structure


def with_connections(structure: Structure, survey: Survey) -> Structure:
    return structure
