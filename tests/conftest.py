import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, Phase, settings

from tests.models import SHIP

pytest_plugins = ["tests.areas", "tests.reach"]

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    phases=[Phase.generate],
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def outside_data():
    """A folder with reference/ and public/, which are not ours to distribute."""
    folder = os.environ.get("HULLCHECK_TEST_DATA")
    if folder and Path(folder).is_dir():
        return Path(folder)
    if os.environ.get("CI"):
        pytest.fail("HULLCHECK_TEST_DATA must name the outside data in CI")
    pytest.skip("set HULLCHECK_TEST_DATA to a folder with the reference and public models")


@pytest.fixture(scope="session")
def program():
    """Finds a program that users need not have, such as a browser."""

    def find(*names):
        if path := next(filter(None, map(shutil.which, names)), None):
            return path
        if os.environ.get("CI"):
            pytest.fail(f"{names[0]} must be installed in CI")
        pytest.skip(f"{names[0]} is not installed")

    return find


@pytest.fixture(scope="session")
def command():
    def run(*arguments, **options):
        words = [sys.executable, "-m", "hullcheck", *map(str, arguments)]
        return subprocess.run(words, capture_output=True, encoding="utf-8", errors="replace", check=False, **options)

    return run


@pytest.fixture
def ship_text():
    return SHIP
