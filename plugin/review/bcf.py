"""The findings as BCF 2.1 topics."""

from hullcheck.review.run import CheckedRun


def bcf_file(run: CheckedRun) -> bytes:
    return b""
