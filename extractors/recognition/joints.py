"""Rows for seams and for the joints where one part stands on another."""

from hullcheck.extractors.recognition.survey import Survey
from hullcheck.structure.model import Structure


def with_joints(structure: Structure, survey: Survey) -> Structure:
    return structure
