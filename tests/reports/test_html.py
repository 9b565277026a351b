"""The report, in a real browser."""

import csv
import os
import re
import shutil
from importlib.resources import files

import pytest

from pmxl.functions.planning import read_fleet
from pmxl.reports.html import page as html_page
from pmxl.reports.html import report
from tests.support.logs import ORING, table

NAMES = ["<script>alert(1)</script>", '</text><img src="x">', "$a^$ & 軸受", "Seal" * 30]
CUT_OFF = """() => [...document.querySelectorAll("td, th, li, p, h3, svg text")].filter(each => {
    const box = each.getBoundingClientRect(), frame = each.closest("svg") || document.body;
    const {left, right} = frame.getBoundingClientRect();
    const spills = each instanceof HTMLElement && each.scrollWidth > each.clientWidth + 1;
    return box.width && (spills || box.left < left - 8 || box.right > right + 8);
}).map(each => each.textContent)"""


def example(name):
    text = (files("pmxl") / f"examples/fleet_{name}.csv").read_text(encoding="utf-8")
    return list(csv.reader(text.splitlines()))


def report_of(log, costs):
    return report(read_fleet(log, costs, None, None).plan())


def named(names):
    rows = [[name, name, hours, status] for name in names for hours, status in ORING[1:30]]
    running = [[name, name, 700, "running"] for name in names]
    return [["component", "machine", "hours", "status"], *rows, *running]


@pytest.fixture(scope="module")
def reports():
    return {
        "fleet": report_of(example("orders"), example("costs")),
        "odd names": report_of(named(NAMES), table("failure cost|preventive cost; 5|1")),
    }


@pytest.fixture(scope="module")
def browser():
    program = shutil.which("chromium")
    if not program:
        assert not os.environ.get("PMXL_REQUIRE_CHROMIUM"), "chromium is not on PATH"
        pytest.skip("chromium is not on PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@pytest.fixture
def opened(browser, tmp_path):
    """Opens a report from a file. Afterwards, nothing else may have been asked for or said."""
    page, events, path = browser.new_page(), [], tmp_path / "report.html"
    page.on("request", lambda request: request.url == path.as_uri() or events.append(request.url))
    for kind in ("console", "pageerror", "dialog"):
        page.on(kind, lambda event: events.append(event))

    def open_report(html, width=1280):
        path.write_text(html, encoding="utf-8")
        page.set_viewport_size({"width": width, "height": 800})
        page.goto(path.as_uri())
        return page

    yield open_report
    page.close()
    assert not events


@pytest.mark.parametrize("name", ["fleet", "odd names"])
@pytest.mark.parametrize("width", [340, 760, 1280])
def test_nothing_is_cut_off(opened, reports, name, width):
    page = opened(reports[name], width)
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    assert page.evaluate(CUT_OFF) == []


def test_it_prints_on_a4(opened, reports):
    page = opened(reports["fleet"], width=688)  # 182 mm, between the margins
    page.emulate_media(media="print")
    assert page.evaluate(CUT_OFF) == []
    sizes = re.findall(rb"/MediaBox \[0 0 (\d+)\S* (\d+)", page.pdf(prefer_css_page_size=True))
    assert 5 <= len(sizes) <= 10
    assert {(int(w), int(h)) for w, h in sizes} <= {(594, 841), (595, 841), (595, 842)}


def test_users_text_stays_text(opened, reports):
    page = opened(reports["odd names"])
    assert page.locator("script, img").count() == 0
    assert set(NAMES) <= set(page.locator("tbody th").all_text_contents())
    assert set(NAMES[1:3]) <= set(page.locator("svg text").all_text_contents())


def test_each_component_has_its_plots_with_both_intervals(opened, reports):
    page = opened(reports["fleet"])
    seal = page.locator("section", has_text="Mechanical seal: shorten")
    life, cost = (
        set(svg.locator("text").all_text_contents()) for svg in seal.locator("div > svg").all()
    )
    assert {"90% band", "the log", "advised", "now", "Age (h)"} <= life
    assert {"advised", "now", "run to failure", "Cost per hour, one part (€)"} <= cost
    assert page.locator("section figure").count() == 2 * 4  # the coupling has no failure to plot
    for link in page.locator("a").all():
        assert page.locator(link.get_attribute("href")).count() == 1


def test_a_large_fleet_has_plots_for_its_biggest_savings(monkeypatch):
    monkeypatch.setattr(html_page, "MOST_PLOTTED", 1)
    costs = "component|failure cost|preventive cost|units; A|5|1|1; B|5|1|9; C|5|0"
    sections = report_of(named("ABC"), table(costs)).split("<section")[1:]
    assert [(re.search("<h3>(.)", each)[1], each.count("<figure")) for each in sections] == [
        ("B", 2),
        ("A", 0),
        ("C", 0),
    ]
    assert "Not planned" in sections[-1]
