"""report.html, clicked through in headless Chromium."""

import base64
import re
from collections import Counter
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest
from playwright.sync_api import expect, sync_playwright

from hullcheck import pipeline
from hullcheck.checks.results import WaiverOutcome
from hullcheck.extractors.geometry.mesh import Mesh
from hullcheck.extractors.parts import Part
from hullcheck.review.report import report_html
from hullcheck.wording import printable
from sample_models.shapes import Item
from tests.box_hull import box_hull, rectangles, with_results
from tests.models import SHIP, deck_bay, parts_of
from tests.plugin.placing import moved, run, with_model_keys

FLAGS = ["--use-gl=angle", "--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-background-networking"]
HOSTILE = "</script><img src=x onerror=alert(1)><!-- =1+1 O'Neil Wręga {{ 7*7 }} \x1b\ud800"
SHOWN = printable(HOSTILE)
WITHOUT_WEBGL = """
    const original = HTMLCanvasElement.prototype.getContext;
    HTMLCanvasElement.prototype.getContext = function (kind) {
        return kind === "2d" ? original.call(this, kind) : null;
    };
"""
PIXELS = """async (encoded) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(encoded), (each) => each.charCodeAt(0))]));
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
    context.drawImage(image, 0, 0);
    const { data } = context.getImageData(0, 0, image.width, image.height);
    const found = { fail: 0, model: 0, sum: 0 };
    for (let at = 0; at < data.length; at += 4) {
        const [red, green, blue] = data.subarray(at, at + 3);
        found.fail += red > 100 && Math.abs(green / red - 0.44) < 0.1 && blue < 40;
        found.model += Math.min(red, green, blue) < 200;
        found.sum += red + 2 * green + 3 * blue;
    }
    return found;
}"""


def checked(folder, parts, ship):
    """What the pipeline hands to the writers."""
    runs = []
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(pipeline, "_write", lambda _, finished, __: runs.append(finished))
        run("check", folder, parts, ship, folder / "out")
    return runs[0]


@pytest.fixture(scope="module")
def hull(tmp_path_factory):
    """A closed box with y up, 3 km from the origin. One part could not be read, and one failure is waived."""
    items = [Item(HOSTILE if each.name == "Deck" else each.name, each.solid) for each in box_hull(rectangles())]
    parts = [
        replace(part, mesh=Mesh(part.mesh.vertices + np.array([3000, 0, 0]), part.mesh.faces))
        for part in parts_of(items)
    ]
    parts = [
        *moved(parts, [[1, 0, 0], [0, 0, 1], [0, -1, 0]]),
        Part("lost", HOSTILE, Mesh.empty(), fault="It is torn."),
    ]
    ship = with_model_keys('up = "+y"').replace("midship_x_m = 30.0", "midship_x_m = 3030.0")
    found = checked(tmp_path_factory.mktemp("hull"), parts, re.sub(r"\[\[deck_loads.*\n(.+\n)+", "", ship))
    results = list(found.results.results)
    first = next(index for index, each in enumerate(results) if each.status == "fail" and "Keel" in each.parts)
    results[first] = replace(results[first], waiver=HOSTILE)
    outcomes = [
        WaiverOutcome(entry=1, clause=results[first].clause, reason=HOSTILE, state="applied", findings=1, note=""),
        WaiverOutcome(entry=2, clause="9.9", reason="Old", state="unmatched", findings=0, note="It chooses nothing."),
    ]
    ship = found.ship.model_copy(update={"ship": found.ship.ship.model_copy(update={"name": HOSTILE})})
    return with_results(replace(found, ship=ship), results, waivers=tuple(outcomes))


@pytest.fixture(scope="module")
def bay(tmp_path_factory):
    """A deck of 5 mm on two longitudinals, with no hull round it."""
    items = [Item("Thin deck" if index == 0 else "", solid) for index, solid in enumerate(deck_bay(thickness=5))]
    return checked(tmp_path_factory.mktemp("bay"), parts_of(items), SHIP)


@pytest.fixture(scope="module")
def browser(program):
    path = program("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=FLAGS)


@pytest.fixture(scope="module")
def tabs(browser, tmp_path_factory):
    """Opens a run's report, and notes every request and complaint."""
    complaints = []

    def opened(finished, script=None, **options):
        path = tmp_path_factory.mktemp("report") / "report.html"
        path.write_bytes(report_html(finished))
        page = browser.new_page(viewport={"width": 1000, "height": 600}, **options)
        page.on("request", lambda request: request.url == path.as_uri() or complaints.append(request.url))
        page.on("console", lambda message: message.type == "error" and complaints.append(message.text))
        page.on("pageerror", lambda error: complaints.append(error.stack))
        page.on("dialog", lambda dialog: (complaints.append(dialog.message), dialog.dismiss()))
        if script:
            page.add_init_script(script)
        page.goto(path.as_uri())
        if options.get("java_script_enabled", True):
            page.wait_for_selector("body[data-ready]")
        return page

    return SimpleNamespace(open=opened, complaints=complaints)


@pytest.fixture(autouse=True)
def _no_request_and_no_error(tabs):
    yield
    noted, tabs.complaints[:] = list(tabs.complaints), []
    assert noted == []


@pytest.fixture(scope="module")
def hull_page(tabs, hull):
    return tabs.open(hull)


@pytest.fixture
def page(hull_page):
    hull_page.select_option("#view", "status")
    hull_page.click("#reset")
    return hull_page


def stage(page):
    page.wait_for_selector("#stage canvas:not([aria-busy])")
    return page.locator("#stage").bounding_box()


def seen(page, within=None):
    """Counts of pixels to the right of the legend, or in a square round the middle of the view."""
    box = stage(page)
    clip = box | {"x": box["x"] + 215, "width": box["width"] - 215, "height": box["height"] - 40}
    if within:
        x, y = middle(page)
        clip = {"x": x - within / 2, "y": y - within / 2, "width": within, "height": within}
    return page.evaluate(PIXELS, base64.b64encode(page.screenshot(clip=clip)).decode())


def middle(page):
    box = stage(page)
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def legend(page):
    return page.locator("#legend button").all_inner_texts()


def test_each_colouring_has_its_legend_and_its_own_picture(page):
    pictures, legends = set(), {}
    for view in ("status", "utilisation", "thickness", "role"):
        page.select_option("#view", view)
        pictures.add(seen(page)["sum"])
        legends[view] = legend(page)
    assert len(pictures) == 4
    assert "Fail" in legends["status"] and "Fails, above 1.20" in legends["utilisation"]
    assert legends["thickness"] == ["10.0 mm", "12.0 mm", "13.0 mm", "14.0 mm", "16.0 mm"]
    assert {"Bottom", "Side", "Deck", "Transverse bulkhead"} <= set(legends["role"])


def test_the_model_stands_upright_and_is_cut_where_the_label_says(page):
    x, y = middle(page)
    page.mouse.click(x, y - 70)
    expect(page.locator("#detail h2")).to_have_text(SHOWN)
    page.keyboard.press("Escape")
    whole = seen(page)["model"]
    page.fill("#cut-0", "750")
    expect(page.locator("label[for=cut-0]")).to_have_text("Cut across: x 3029.20 m")
    aft = seen(page)
    assert aft["model"] < 0.9 * whole
    page.locator(".cut button").first.click()
    expect(page.locator("label[for=cut-0]")).to_have_text("Cut across: x 3029.20 m")
    assert seen(page)["model"] > aft["model"]
    page.fill("#cut-2", "500")
    expect(page.locator("label[for=cut-2]")).to_have_text("Cut level: y 2.67 m")


def test_dragging_orbits_and_reset_returns(page):
    before, (x, y) = seen(page), middle(page)
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 60, y - 40)
    page.mouse.up()
    assert seen(page) != before
    expect(page.locator("#details")).to_be_hidden()
    page.click("#reset")
    assert seen(page) == before


def test_the_shell_and_an_entry_of_the_legend_can_be_hidden(page):
    page.select_option("#view", "role")
    whole = seen(page)["model"]
    for role in ("Deck", "Transverse bulkhead"):
        page.get_by_role("button", name=role, exact=True).click()
    shell = seen(page)["model"]
    page.check("#hide-shell")
    assert 0 < 2 * seen(page)["model"] < shell < 0.9 * whole


def test_recognised_panels_spans_and_spaces_give_their_sizes(page):
    page.select_option("#view", "spans")
    assert legend(page) == ["4.79 m"] and seen(page)["model"]
    page.select_option("#view", "panels")
    assert "1.80 m" in legend(page)
    page.mouse.click(*middle(page))
    expect(page.locator("#detail")).to_contain_text(re.compile(r"Panel.*Short side\d\.\d{3} m"))
    page.click("#close")
    page.select_option("#view", "spaces")
    page.mouse.click(*middle(page))
    volume = re.search(r"([\d.]+) m³", page.inner_text("#detail"))[1]
    assert float(volume) == pytest.approx(4.79 * 10.813 * 5.363, rel=0.02)


def test_a_finding_inside_the_hull_is_flown_to_and_seen(page):
    page.fill("#search", "bottom bar")
    row = page.locator("#groups .row").first
    expect(row).to_contain_text("Bottom bar")
    row.click()
    expect(page.locator("#detail .verdict")).to_contain_text("Fail")
    assert seen(page, within=24)["fail"] > 50
    ring = page.locator("#marker").bounding_box()
    assert (ring["x"] + ring["width"] / 2, ring["y"] + ring["height"] / 2) == pytest.approx(middle(page), abs=2)
    page.fill("#search", "")


def test_failures_are_coloured_alone_and_a_part_shows_formula_numbers_verdict_and_advice(tabs, bay):
    page = tabs.open(bay, reduced_motion="reduce")
    everything = seen(page)
    page.check("#only-failures")
    assert 0 < seen(page)["model"] < everything["model"]
    assert seen(page)["fail"] >= everything["fail"] > 0
    x, y = middle(page)
    page.mouse.click(x, y - 30)
    expect(page.locator("#detail h2")).to_have_text("Thin deck")
    check = page.locator(".check", has_text="Minimum thickness")
    if check.get_attribute("open") is None:
        check.locator("summary").click()
    [result] = [each for each in bay.results.results if "Thin deck" in each.parts and "Minimum thick" in each.title]
    expect(check.locator(".verdict")).to_contain_text(f"Fail 5.0 mm, needs {round(result.required, 2)} mm")
    formula, numbers = check.locator(".step .formula").all_inner_texts()[:2]
    assert "L0" in formula and "L0" not in numbers and "60" in numbers
    assert numbers.endswith(f"= {result.required:.5g} mm")
    [advice] = [each for each in bay.results.advice if "Thin deck" in each.parts]
    expect(page.locator("#detail .advice")).to_contain_text(f"to {advice.proposed}, which adds")
    page.click("#close")
    page.locator("#changes tr", has_text="Thin deck").get_by_role("button").click()
    expect(page.locator("#detail .row")).to_contain_text(["Thin deck"])


def test_findings_are_searched_filtered_and_sorted_without_webgl(tabs, hull):
    page, results = tabs.open(hull, WITHOUT_WEBGL), hull.results.results
    expect(page.locator("#no-webgl")).to_be_visible()
    matches, totals = page.locator("#matches"), Counter(each.status for each in results)
    expect(matches).to_contain_text(re.compile(rf"^{len(results) - totals['pass']} results"))
    page.select_option("#filter", "fail")
    expect(matches).to_contain_text(re.compile(rf"^{totals['fail']} results"))
    page.select_option("#filter", "all")
    page.select_option("#sort", "clause")
    clauses = page.locator(".group > summary > span:not(.tail) > b").all_inner_texts()
    assert clauses == sorted(clauses, key=lambda clause: [int(number) for number in re.findall(r"\d+", clause)])
    page.select_option("#sort", "count")
    sizes = [int(text) for text in page.locator(".group .count").all_inner_texts()]
    assert sizes == sorted(sizes, reverse=True) and sum(sizes) == len(results)
    page.fill("#search", "wrega")
    named = sum(HOSTILE in (*each.parts, each.waiver) for each in results)
    expect(matches).to_contain_text(re.compile(rf"^{named} results"))
    page.select_option("#filter", "waived")
    expect(page.locator(".group > summary")).to_have_text(re.compile(r"1 Fail\s*Waived"))
    page.click("#groups .row")
    expect(page.locator("#detail .verdict")).to_contain_text(f"Waived {SHOWN}")
    page.locator("#recognition").get_by_role("button").click()
    page.click("#detail .row")
    expect(page.locator("#detail")).to_contain_text("It is torn.")
    assert page.locator("img").count() == 0


def test_long_lists_come_in_pages(tabs, bay):
    failure = next(each for each in bay.results.results if each.status == "fail")
    many = [replace(failure, utilisation=2 + index / 100, point_m=(index, 0, 0)) for index in range(45)]
    page = tabs.open(with_results(bay, many), WITHOUT_WEBGL)
    ratios = page.locator("#groups .row > b")
    assert ratios.all_inner_texts() == [f"2.{number}" for number in range(44, 24, -1)]
    page.click("text=Show more (25 left)")
    expect(ratios).to_have_count(40)
    page.select_option("#sort", "position")
    expect(ratios.first).to_have_text("2.00")


def test_a_run_without_results_has_not_passed(tabs, bay):
    block = replace(bay, structure=replace(bay.structure, hull_sections=()))
    page = tabs.open(with_results(block, [], advice=(), information=()))
    expect(page.locator("#drawings")).to_contain_text("no midship section is drawn")
    expect(page.locator("#verdict")).to_have_text("Nothing has passed")
    expect(page.locator("#groups")).to_contain_text("No findings")
    page.select_option("#view", "utilisation")
    assert legend(page) == ["Not fully checked"]


def test_the_summary_reads_without_scripts(tabs, hull):
    page, results = tabs.open(hull, java_script_enabled=False), hull.results
    text = " ".join(page.inner_text("body").split())
    failures = [each for each in results.results if each.status == "fail"]
    assert page.inner_text("h1") == SHOWN and SHOWN in page.inner_text("#waivers")
    assert f"{len(failures) - 1} checks fail {len(failures)} fail (1 waived)" in text
    wanted = [*results.assumptions, *results.out_of_scope, *hull.structure.warnings, results.edition, "It is torn."]
    wanted += [each.title for each in (*failures, *results.information)] + [each.sha256 for each in results.sources]
    assert [each for each in [*wanted, "Unmatched", "need JavaScript"] if each[1:] not in text] == []
    assert text.count("not approved by PRS") == 1
    assert page.locator("#drawings figure > svg").count() == 2
    assert "Permission is hereby granted" in page.text_content("#licence")
    policy = page.get_attribute("meta[http-equiv=Content-Security-Policy]", "content")
    assert policy.startswith("default-src 'none'; script-src 'sha256-")


def test_print_has_a_picture_and_every_failure_whatever_the_screen_shows(page, hull):
    page.select_option("#filter", "advisory")
    page.select_option("#view", "thickness")
    assert page.pdf().startswith(b"%PDF")
    page.emulate_media(media="print")
    try:
        expect(page.locator("#workspace")).to_be_hidden()
        expect(page.locator("#picture")).to_be_visible()
        picture = page.evaluate("document.querySelector('#picture canvas').toDataURL().split(',')[1]")
        assert page.evaluate(PIXELS, picture)["fail"] > 1000
        rows = page.locator("#listing h3:has(.fail) + table tbody tr")
        expect(rows).to_have_count(sum(each.status == "fail" for each in hull.results.results))
    finally:
        page.emulate_media(media="screen")
        page.select_option("#filter", "findings")
