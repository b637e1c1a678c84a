"""The run as a spreadsheet."""

from hullcheck.review.run import CheckedRun


def workbook_file(run: CheckedRun) -> bytes:
    return b""
