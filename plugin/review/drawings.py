"""The drawings of the report, as inline SVG. Each is None if the run holds nothing for it to show."""

from hullcheck.review.midship_section import midship_section_svg
from hullcheck.review.modulus_chart import modulus_along_length_svg

__all__ = ["midship_section_svg", "modulus_along_length_svg"]
