"""The plan on a terminal: nothing wraps inside a cell, and a raw export gives no wall of text."""

import csv
from importlib.resources import files

from pmxl.functions.planning import read_fleet
from pmxl.reports.html import report
from pmxl.reports.results import Results
from pmxl.reports.terminal import print_plan
from pmxl.reports.text_tables import table_lines
from pmxl.reports.units import Units
from pmxl.reports.views import Field, View
from tests.support.logs import ORING, Run, table

COSTS = table("failure cost|preventive cost; 5|1")


def view(*rows):
    kinds = {"name": "text", "interval": "interval", "cost to put off": "money"}
    fields = [
        Field(key, key, kind, "", lambda row, at=at: row[at])
        for at, (key, kind) in enumerate(kinds.items())
    ]
    return View("", fields, rows, Units("h", "€"))


def test_each_row_of_the_summary_is_one_line_at_80_columns(capsys):
    log, costs = (files("pmxl") / f"examples/fleet_{name}.csv" for name in ("orders", "costs"))
    lines = Run(capsys, log, "--costs", costs, "--guess").out.splitlines()
    rows = [" ".join(line.split()) for line in lines]
    assert max(map(len, lines)) <= 80
    assert "Pressure switch keep run to failure run to failure €0" in rows
    assert "Coupling insert too little evidence 3,000 h 3,000 h €0" in rows


def test_a_spare_column_goes_before_anything_wraps():
    shown = view(("Seal", float("inf"), 1234.0), ("軸受", 500.0, None))
    assert table_lines(shown, 40)[-2:] == ["Seal  run to failure   €1,230", "軸受           500 h"]
    assert table_lines(shown, 25, ["cost to put off"])[-2] == "Seal  run to failure"


def test_a_name_that_is_too_long_gets_a_line_of_its_own():
    name = "Mechanical seal of the second feed pump"
    assert table_lines(view((name, 500.0, None)), 30)[-2:] == [name, f"{'500 h':>30}"]


def test_many_parts_with_too_few_failures_are_counted(capsys):
    rare = [[f"Rare {letter * 5}", 100, "R"] for letter in "ABCDEFGHIJKL"]
    rows = [["component", "hours", "status"], *(["Seal", *row] for row in ORING[1:]), *rare]
    plan = read_fleet(rows, COSTS, None, [["guess", "yes"]]).plan()
    print_plan(plan)
    for shown in (" ".join(capsys.readouterr().out.split()), report(plan)):
        assert "12 more parts have too few failures" in shown
        assert "Not planned" not in shown


def test_one_example_stands_for_like_notes_in_a_large_plan():
    lives = [[f"Part {chr(65 + n) * 5}", (n + 1) * h, s] for n in range(12) for h, s in ORING[1:]]
    plan = read_fleet([["component", "hours", "status"], *lives], COSTS, None, None).plan()
    own = {str(note) for part in plan.components for note in part.notes if "wear-out" in str(note)}
    sections = Results(plan).notes_by_owner(serious=False)
    [shown] = [str(note) for note in sections[()] if "wear-out" in str(note)]
    assert len(own) > 6
    assert shown.startswith("For example, on Part")


def test_a_warning_on_the_whole_log_comes_before_any_figure(capsys):
    spoilt = [[hours if status == "F" else "soon", status] for hours, status in ORING[1:]]
    plan = read_fleet([ORING[0], *spoilt], COSTS, None, [["skip unreadable", "yes"]]).plan()
    print_plan(plan)
    printed, page = capsys.readouterr().out, report(plan)
    assert printed.startswith("Warning: ")
    assert page.index('<ul class="warnings">') < page.index('<p class="headline">')


def test_a_job_at_a_first_step_says_that_it_is_a_trial():
    rows = list(csv.reader((files("pmxl") / "examples/trucks.csv").read_text("utf-8").splitlines()))
    plan = read_fleet(rows, None, None, [["guess", "yes"], ["downtime cost", 400]]).plan()
    reasons = {(job.component, job.reason) for job in Results(plan).schedule.jobs}
    assert {("Alternator", "trial interval"), ("Turbocharger", "due")} <= reasons
    assert ("Alternator", "due") not in reasons
