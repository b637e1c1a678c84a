"""The drawings, read back as XML and measured against the rectangles that the model was built from."""

import re
from dataclasses import replace
from functools import cache
from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pytest
from pytest import approx

from hullcheck.review.drawings import midship_section_svg, modulus_along_length_svg
from sample_models.sections import Section
from tests.box_hull import box_hull, checked_run, plain_run, rectangles, with_results
from tests.models import deck_bay

# 15.2.2: (5.7 + 0.022 x 60) x 60^2 x 10.8 x (0.72 + 0.7)
LEAST_CM3 = 387_571.4


class Svg:
    def __init__(self, text):
        self.root = ElementTree.fromstring(text)
        self.words = " ".join(each.text for each in self.root.findall("{*}text"))

    def all(self, *kinds):
        return [each for each in self.root if each.get("class", "").removeprefix("hc-svg-") in kinds]

    def texts(self, kind):
        return sorted(each.text for each in self.all(kind))

    def points(self, *kinds):
        pairs = (re.findall(r"([-\d.]+),([-\d.]+)", each.get("d").split("m")[0]) for each in self.all(*kinds))
        return [np.array(each, dtype=float) for each in pairs]

    def in_metres(self, *kinds):
        """To starboard and up, by the drawing's own dimension line of the breadth."""
        (port, _), (starboard, _) = self.points("dimension")[0]
        origin = self.points("centreline")[0][0, 0], self.points("baseline")[0][0, 1]
        return [(each - origin) * (1, -1) * 10.8 / (starboard - port) for each in self.points(*kinds)]

    def figure(self, pattern):
        return float(re.search(pattern + r" ([\d,.]+\d)", self.words)[1].replace(",", ""))

    def on_chart(self, fibre, kind):
        """Metres and cm3, by the chart's own axes."""

        def scale(ticks, attribute, offset):
            labels = self.all(f"{fibre}-{ticks}")
            places = [float(each.get(attribute)) - offset for each in labels]
            return np.poly1d(np.polyfit(places, [float(each.text.replace(",", "")) for each in labels], 1))

        along, up = scale("distance", "x", 0), scale("level", "y", 4.2)
        return [np.column_stack([along(each[:, 0]), up(each[:, 1])]) for each in self.points(f"{fibre}-{kind}")]


def properties(section):
    """The neutral axis in m, the inertia in cm4, and the moduli at deck and bottom in cm3."""
    width, height, middle = np.array([(y[1] - y[0], z[1] - z[0], sum(z) / 2) for _, y, z in section]).T / 10
    axis = (width * height) @ middle / (width @ height)
    inertia = (width * height) @ (height**2 / 12 + (middle - axis) ** 2)
    return axis / 100, inertia, inertia / (535 - axis), inertia / axis


@cache
def run_of(case):
    if case == "turned":
        return checked_run(box_hull(rectangles(port_bottom=11)), forward="-z", up="-y", shift_m=(4000, -700, 90))
    if case == "half":
        port = [(name, (max(y[0], 0), y[1]), z) for name, y, z in rectangles() if y[1] > 0]
        return checked_run(box_hull(port, across=(0, 5400)), model={"half": True})
    if case == "short":
        return checked_run(box_hull(rectangles()), hull_girder={"still_water_hogging_knm": 150_000})
    return plain_run()


@pytest.mark.parametrize(("case", "port_bottom"), [("plain", 14), ("turned", 11), ("half", 14)])
def test_the_section_shows_the_steel_and_its_properties(case, port_bottom):
    section, svg = rectangles(port_bottom=port_bottom), Svg(midship_section_svg(run_of(case)))
    axis, inertia, deck, bottom = properties(section)
    assert svg.figure("Neutral axis") == approx(axis, abs=0.001)
    assert svg.in_metres("axis")[0][:, 1] == approx(axis, abs=0.005)
    assert svg.figure("Inertia") == approx(inertia, rel=1e-3)
    assert svg.figure("at the deck") == approx(deck, rel=1e-3)
    assert svg.figure("at the bottom") == approx(bottom, rel=1e-3)
    assert svg.figure("required") == approx(LEAST_CM3, abs=1)
    assert svg.texts("profile") == ["2 \u00d7 FB 200x14", "4 \u00d7 FB 160x12"]
    bars = sorted((each[:, 0].mean(), each[:, 1].min(), each[:, 1].max()) for each in svg.in_metres("longitudinal"))
    built = sorted((sum(y) / 2, *z) for name, y, z in section if "bar" in name)
    assert np.array(bars) == approx(np.array(built) / 1000, abs=0.006)
    seams = [each.mean(axis=0) for each in svg.in_metres("seam")]
    assert sorted(y for y, z in seams if abs(y) < 5 and z < 1) == approx([-0.9, 0.9], abs=0.01)
    below = sorted((float(each.get("x")), each.text) for each in svg.all("thickness") if float(each.get("y")) > 400)
    assert [text for _, text in below] == [str(port_bottom), "16", "14"]


def test_the_title_says_where_the_section_is():
    run = run_of("turned")
    forward = min((-each.x_m - 4030 for each in run.structure.hull_sections), key=abs)
    side = "forward" if forward > 0 else "aft"
    expected = f"Section {abs(forward):.2g} m {side} of amidships (z = {-4030 - forward:.2f} m), looking forward"
    assert Svg(midship_section_svg(run)).texts("title") == [expected]


def test_only_failing_members_are_marked_and_a_waiver_keeps_the_mark():
    run = plain_run()
    [bar] = [each for each in run.structure.stiffeners if each.spans[0].midpoint_m[1] == approx(3.0, abs=0.02)]
    passed = [replace(each, status="pass") for each in run.results.results]
    failure = replace(passed[0], element=bar.id, clause="6.1", status="fail", part_ids=bar.part_ids, waiver="Agreed")
    assert not Svg(midship_section_svg(with_results(run, passed))).all("fail")
    svg = Svg(midship_section_svg(with_results(run, [*passed, failure])))
    [marked] = svg.in_metres("fail")
    assert marked.mean(axis=0)[0] == approx(-3.0, abs=0.01)
    assert "Bottom longitudinals, 1 failing, waived" in svg.texts("heading")
    assert 'stroke="#d55e00"' in ElementTree.tostring(svg.all("fail")[0], "unicode")


def test_a_member_without_results_does_not_look_passed():
    svg = Svg(midship_section_svg(with_results(plain_run(), [])))
    assert len(svg.all("not_checked")) == len(rectangles())
    assert "passes" not in svg.words


def test_a_block_is_drawn_without_an_axis():
    run = checked_run(deck_bay(Section("tee", 160, 8, 80, 10)))
    svg = Svg(midship_section_svg(run))
    assert not svg.all("axis")
    assert "No neutral axis, and the section modulus is not checked. The model holds no whole" in svg.words
    assert svg.texts("profile") == ["2 \u00d7 T 150x8/80x10"]
    assert np.ptp(svg.in_metres("longitudinal")[0], axis=0) == approx((0.08, 0.16), abs=0.003)
    assert modulus_along_length_svg(run) is None


def test_moduli_from_the_ship_file_give_no_axis():
    run = checked_run(deck_bay(), hull_girder={"deck_modulus_cm3": 600_000, "bottom_modulus_cm3": 900_000})
    svg, chart = Svg(midship_section_svg(run)), Svg(modulus_along_length_svg(run))
    assert not svg.all("axis")
    assert "The moduli are the ship file's" in svg.words
    assert svg.figure("at the deck") == 600_000
    assert chart.on_chart("bottom", "actual")[0][:, 1] == approx(900_000, rel=0.003)
    assert "those of the ship file" in chart.words


def test_nothing_is_drawn_without_a_section():
    run = replace(plain_run(), structure=replace(plain_run().structure, hull_sections=()))
    assert midship_section_svg(run) is None
    assert modulus_along_length_svg(run) is None


def test_crowded_labels_keep_apart_and_none_is_lost():
    bars = [("Bar", (y - 5, y + 5), (0, 100 + 10 * count)) for count, y in enumerate(range(-5000, 5001, 450))]
    svg = Svg(midship_section_svg(checked_run(box_hull(rectangles()[:6] + bars))))
    assert all(f"FB {z[1]}x10" in svg.words for *_, z in bars)
    labels = [(float(e.get("x")), float(e.get("y")), 3 * len(e.text)) for e in svg.all("thickness", "profile", "size")]
    assert len(labels) > 18
    for (x0, y0, half0), (x1, y1, half1) in combinations(labels, 2):
        assert abs(x0 - x1) > half0 + half1 or abs(y0 - y1) >= 12


@pytest.mark.parametrize(("case", "port_bottom"), [("plain", 14), ("turned", 11)])
def test_the_chart_plots_actual_and_required(case, port_bottom):
    chart = Svg(modulus_along_length_svg(run_of(case)))
    stations = sorted(each.x_m - 30 for each in plain_run().structure.hull_sections)
    for fibre, modulus in zip(("deck", "bottom"), properties(rectangles(port_bottom=port_bottom))[2:], strict=True):
        [actual], [_, least] = chart.on_chart(fibre, "actual"), chart.on_chart(fibre, "required")
        assert actual[:, 0] == approx(stations, abs=0.011)
        assert actual[:, 1] == approx(modulus, rel=0.003)
        assert least[:, 1] == approx(LEAST_CM3, rel=0.005)
        assert not chart.all(f"{fibre}-shortfall", f"{fibre}-fail")


def test_the_chart_marks_a_shortfall():
    # 15.2.1: the wave moment in hogging is 0.19 x 5.136 x 60^2 x 10.8 x 0.72 kNm.
    required, deck = (150_000 + 27_317) / 175 * 1000, properties(rectangles())[2]
    chart = Svg(modulus_along_length_svg(run_of("short")))
    assert chart.on_chart("deck", "shortfall")[0][:, 1] == approx([deck, required], rel=0.003)
    assert len(chart.all("deck-fail")) == len(plain_run().structure.hull_sections)
    assert chart.figure("Highest utilisation") == approx(required / deck, abs=0.002)
    assert "(15.2.1): fails." in Svg(midship_section_svg(run_of("short"))).words


def test_the_chart_marks_a_section_without_figures():
    run = plain_run()
    last = max(run.structure.hull_sections, key=lambda each: each.x_m)
    chart = Svg(modulus_along_length_svg(with_results(run, [r for r in run.results.results if r.element != last.id])))
    [unchecked] = chart.on_chart("deck", "unchecked")
    assert unchecked[:, 0] == approx(last.x_m - 30, abs=0.01)
    assert len(chart.all("deck-pass")) == len(run.structure.hull_sections) - 1
    assert "section not checked" in chart.texts("legend")


def test_text_stays_text_and_nothing_can_clash_with_the_page():
    place = "</script><!--\"Wręga'\x1b\ud800\uffff, on centreline"
    run = with_results(plain_run(), [replace(each, place=place) for each in plain_run().results.results])
    assert "</script><!--\"Wręga'???" in Svg(midship_section_svg(run)).texts("title")[0]
    for text in (midship_section_svg(run), modulus_along_length_svg(run)):
        root = ElementTree.fromstring(text.encode())
        assert {each.tag.split("}")[1] for each in root.iter()} == {"svg", "path", "text", "title"}
        assert not {"id", "href", "style", "width", "height"} & {name for each in root.iter() for name in each.attrib}
        assert all(each.get("class", "hc-svg").startswith("hc-svg") for each in root.iter())
