"""The lip of a sheer strake, and a carling at the middle of a span."""

from functools import cache

import pytest

from sample_models.shapes import QUARTER_TURN, Item, box, extruded, polygon
from tests.models import recognised

_X = 28_000, 30_400


@cache
def _side(lip):
    """A side with a bilge of 1 m radius. Its deck has two longitudinals, and a carling at the middle of their span."""
    bilge = (2000, -10, QUARTER_TURN), (3010, 1000, 0), (3000, 1000, -QUARTER_TURN), (2000, 0, 0)
    return recognised(
        [
            box(_X, (0, 2000), (-10, 0)),
            extruded(bilge, "x", *_X),
            box(_X, (3000, 3010), (1000, 4000 + lip)),
            box(_X, (0, 3000), (4000, 4010)),
            box(_X, (-10, 0), (-10, 4010)),
            *(extruded(polygon((0, 0), (2000, 0), (2700, 300), (3000, 1000), (3000, 4000), (0, 4000)), "x", x, x + 10)
              for x in (_X[0], _X[1] - 10)),
            *(Item("Longitudinal", box((_X[0] + 10, _X[1] - 10), (y - 5, y + 5), (3840, 4000))) for y in (1800, 2400)),
            box((29_195, 29_205), (2405, 3000), (3920, 4000)),
        ]
    )  # fmt: skip


def _panels_above_deck(structure):
    return [panel for panel in structure.panels if panel.centroid_m[2] > 4.02]


def test_the_lip_of_a_sheer_strake_is_no_panel():
    assert _panels_above_deck(_side(110)) == []
    assert len(_side(110).panels) == len(_side(10).panels)


def test_a_side_that_goes_on_well_above_the_deck_keeps_its_panel():
    [panel] = _panels_above_deck(_side(400))
    assert panel.free_edge


def test_a_carling_at_mid_span_takes_no_plating_from_the_longitudinal():
    [span] = [span for row in _side(10).stiffeners for span in row.spans if abs(span.midpoint_m[1] - 2.4) < 0.01]
    assert span.spacing_m == pytest.approx(0.6, abs=0.005)
