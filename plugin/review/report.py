"""report.html: one file that opens offline."""

from hullcheck.review.run import CheckedRun


def report_html(run: CheckedRun) -> bytes:
    return b""
