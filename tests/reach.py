"""Holds the test suite to its rule: every check that is listed as implemented has a passing and a failing case.

A run of all tests fails if one has not. `--reach AREA` asks the same of one folder of checks, after any run.
"""

import pytest

from hullcheck.checks import sea_going
from hullcheck.checks.verdicts import Ledger
from tests.areas import area_named

_seen = set()


def pytest_addoption(parser):
    parser.addoption("--reach", action="append", default=[], metavar="AREA", help="such as double_bottom")


def pytest_configure(config):
    add = Ledger._add

    def recording(self, clause, subject, status, *rest, **options):
        _seen.add((clause.number, clause.title, status))
        add(self, clause, subject, status, *rest, **options)

    Ledger._add = recording


@pytest.hookimpl(optionalhook=True)
def pytest_testnodedown(node):
    _seen.update(map(tuple, getattr(node, "workeroutput", {}).get("reached", ())))


def _unreached(requirements):
    for check in (check for requirement in requirements for check in requirement.checks):
        found = {status for number, title, status in _seen if number == check.number and title.startswith(check.title)}
        # A clause that only calls for review yields nothing when it is not triggered.
        wanted = {"review"} if check.shortfall == "review" else {"pass", check.shortfall}
        if wanted - found:
            yield f"{check.number} {check.title}: no test reaches {' or '.join(sorted(wanted - found))}"


def _asked_for(config):
    if areas := config.getoption("reach"):
        return [requirement for area in areas for requirement in area_named(area).requirements]
    narrowed = any(config.getoption(name, None) for name in ("keyword", "markexpr", "lf", "deselect", "collectonly"))
    return sea_going.REQUIREMENTS if config.args_source == config.ArgsSource.TESTPATHS and not narrowed else ()


def pytest_sessionfinish(session):
    config = session.config
    if hasattr(config, "workeroutput"):
        config.workeroutput["reached"] = sorted(_seen)
    elif gaps := list(_unreached(_asked_for(config))):
        print("", *(f"ERROR {gap}" for gap in gaps), sep="\n")
        session.exitstatus = session.exitstatus or pytest.ExitCode.TESTS_FAILED
