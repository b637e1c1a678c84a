"""`@pytest.mark.areas("local", ...)` runs only these folders of checks, for tests that check one large model often."""

import importlib

import pytest

from hullcheck.checks import sea_going


def area_named(folder):
    return importlib.import_module(f"{sea_going.__name__}.{folder}.catalogue").AREA


def pytest_configure(config):
    config.addinivalue_line("markers", "areas(*folders): run only these areas of the sea-going book")


@pytest.fixture(autouse=True)
def _marked_areas(request, monkeypatch):
    if marker := request.node.get_closest_marker("areas"):
        chosen = list(map(area_named, marker.args))
        monkeypatch.setattr(sea_going, "_AREAS", tuple(area for area in sea_going._AREAS if area in chosen))
