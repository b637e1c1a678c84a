"""The drawings of the report, as inline SVG."""

from hullcheck.review.run import CheckedRun


def midship_section_svg(run: CheckedRun) -> str | None:
    return None


def modulus_along_length_svg(run: CheckedRun) -> str | None:
    return None
