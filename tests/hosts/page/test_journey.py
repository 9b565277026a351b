"""From an export to the saved files and back, in both browsers, against the command."""

import csv
import http.server
import json
import subprocess
import sys
import threading

import openpyxl
import pytest
from pytest import approx

from tests.support.page import BUILT, ROOT, TRUCKS

TOLERANCE = 1e-4
"""An optimum is flat, so the last digits of two builds of numpy move it by their square root."""


def command(*arguments):
    line = [sys.executable, "-m", "pmxl", "plan", "--json", *map(str, arguments)]
    done = subprocess.run(line, capture_output=True, cwd=ROOT)
    assert done.returncode in (0, 1), done.stderr.decode()
    return json.loads(done.stdout)


def near(value):
    if isinstance(value, dict):
        return {key: near(each) for key, each in value.items()}
    if isinstance(value, list):
        return list(map(near, value))
    return approx(value, rel=TOLERANCE, abs=1e-9) if isinstance(value, float) else value


def figures(plan):
    """All but how the plan was reached."""
    return [part | {"guesses": None, "previous_interval": None} for part in plan]


def rows_of(path):
    return list(csv.reader(path.read_text("utf-8-sig").splitlines()))


def test_the_plan_and_every_saved_file_agree_with_the_command(each_tab, tmp_path):
    tab = each_tab
    tab.open(TRUCKS)
    assert "WO-240000" in tab.text()
    tab.press("Confirm this guess")
    while "Confirm this guess" in tab.text():
        tab.press("Confirm this guess")
    tab.press("Review")
    assert "Turbocharger" in tab.text()
    assert "not confirmed" not in tab.text()

    tab.press("Plan")
    tab.enter("Downtime cost", "500")
    before = tab.table("Summary")
    tab.enter("Turbocharger, failure cost", "60000")
    summary = tab.table("Summary")
    assert summary != before

    tab.press("Work list")
    today = tab.run("document.querySelector('[type=date]').value")
    tab.press("Save")
    saved = {
        "planner": tab.save("Save .xlsx: Planner workbook"),
        "setup": tab.save("Save .toml: Setup"),
        "report": tab.save("Save .html: Report"),
        "review": tab.save("Save .html: Review"),
        "jobs": tab.save("Save .csv: Work list"),
        "jobs.xlsx": tab.save("Save .xlsx: Work list"),
        "plan": tab.save("Save .json: Plan as data"),
    }
    plan = json.loads(saved["plan"].read_bytes())
    assert not any(part["guesses"] for part in plan)

    costs, jobs = tmp_path / "costs.csv", tmp_path / "native.csv"
    costs.write_text("component,failure cost\nTurbocharger,60000\n", "utf-8")
    given = [TRUCKS, "--costs", costs, "--downtime-cost", 500, "--today", today]
    native = command(*given, "--guess", "--work-list", jobs)
    assert figures(plan) == near(figures(native))
    assert figures(command(*given, "--setup", saved["setup"])) == figures(native)
    assert figures(command(saved["planner"], "--today", today)) == near(figures(native))

    turbocharger = next(p for p in native if p["component"] == "Turbocharger")
    advised = f"{round(turbocharger['interval'], -1):,.0f}"
    assert any(advised in cell for row in summary if row[0] == "Turbocharger" for cell in row)
    assert advised in saved["report"].read_text("utf-8")
    assert "Turbocharger" in saved["review"].read_text("utf-8")
    assert [row[:7] for row in rows_of(saved["jobs"])] == [row[:7] for row in rows_of(jobs)]
    assert openpyxl.load_workbook(saved["jobs.xlsx"]).active.max_row == len(rows_of(jobs)) > 1

    tab.visit(BUILT)
    tab.open(saved["planner"])
    assert "Confirm this guess" not in tab.text()
    tab.press("Plan")
    assert tab.table("Summary") == summary


EVERY_METHOD = """\
component,warning time,inspection cost,repair,fit,horizon,lead time,stop cost,discount rate
Alternator,600,40,,,,500,,
Water pump,,,minimal,,,,,
Starter motor,,,,lognormal MLE,,300,800,
Injector set,,,,,20000,,800,
Turbocharger,,,,weibull2 MLE,,900,800,8%
"""


def test_every_method_gives_the_command_s_plan_on_the_stand_ins(tab, tmp_path):
    """The browser's numpy also has 32-bit integers."""
    (costs := tmp_path / "costs.csv").write_text(EVERY_METHOD, "utf-8")
    tab.open(TRUCKS)
    tab.press("Files")
    tab.page.get_by_label("Choose: Costs").set_input_files(costs)
    tab.wait_for("//*[.='costs.csv']")
    tab.press("Plan")
    tab.enter("Downtime cost", "900")
    tab.press("Work list")
    today = tab.run("document.querySelector('[type=date]').value")
    tab.press("Save")
    plan = json.loads(tab.save("Save .json: Plan as data").read_bytes())
    native = command(TRUCKS, "--guess", "--costs", costs, "--downtime-cost", 900, "--today", today)
    assert {"inspect", "replace"} <= {part["task"] for part in native}
    assert figures(plan) == near(figures(native))


@pytest.mark.parametrize("name", ["sheet_per_vehicle.xlsx", "log.csv"])
def test_workbooks_and_old_encodings_are_read(tab, tmp_path, name):
    path = ROOT / "tests" / "exports" / name
    if name == "log.csv":
        text = TRUCKS.read_text("utf-8").replace("Alternator", "Alternador del camión")
        (path := tmp_path / name).write_text(text, "cp1252")
    tab.open(path)
    tab.press("Save")
    plan = json.loads(tab.save("Save .json: Plan as data").read_bytes())
    fits = [
        [(p["component"], p["failures"]) for p in own] for own in (plan, command(path, "--guess"))
    ]
    assert fits[0] == fits[1]


@pytest.fixture
def server():
    """It notes every path that it is asked for."""

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            self.server.asked.append(self.path)
            self.send_response(204)
            self.end_headers()

    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Handler) as own:
        own.asked = []
        threading.Thread(target=own.serve_forever, daemon=True).start()
        yield own
        own.shutdown()


REACH_OUT = """(address => Promise.all([
    fetch(address + "page", {mode: "no-cors"}).catch(() => {}),
    new Promise(done => Object.assign(new Image(), {onerror: done, src: address + "image"})),
    new Promise(done => {
        const script = `fetch("${address}worker", {mode: "no-cors"})
            .catch(() => {}).then(() => postMessage(0))`;
        new Worker("data:text/javascript," + script, {type: "module"}).onmessage = done;
    }),
]).then(() => 0))("http://127.0.0.1:%d/")"""


def test_the_policy_stops_requests_from_the_page_and_from_a_worker(each_tab, server, tmp_path):
    each_tab.allowed += (f"http://127.0.0.1:{server.server_port}/",)
    each_tab.run(REACH_OUT % server.server_port)
    assert server.asked == []

    # The same script does reach the server from a page with no policy.
    (unguarded := tmp_path / "unguarded.html").write_text("<!doctype html>", "utf-8")
    each_tab.visit(unguarded)
    each_tab.run(REACH_OUT % server.server_port)
    assert set(server.asked) == {"/page", "/image", "/worker"}
