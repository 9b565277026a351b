"""What a workbook of format 2 is told to write, by its own macros or by today's button."""

import pytest
from pytest import approx

from pmxl.functions import PM_DUE, PM_PLAN
from pmxl.functions.planning import read_fleet
from pmxl.notes import NoteKind, Weight
from pmxl.planning.fleet import Fleet
from pmxl.records.options import FORMAT_VERSION
from pmxl.reports.columns import FORMAT_2_COLUMNS
from pmxl.workbooks.planner import details, format_2
from pmxl.workbooks.planner.older_buttons import plan_for_old_button, run_planner
from tests.support.logs import table
from tests.support.planner import by_component, filled, lives

OPTIONS = [["format version", 2]]
LOG = [["component", "hours", "status"], *lives("Seal", 30), *lives("Belt", 24, 300)]
LOG += [["Seal", 2000, "running"], ["Belt", 10, "running"]]
COSTS = table(
    "component|failure cost (EUR)|preventive cost|current interval|hours per day|units;"
    "Seal|5000|800|2000|10|3; Belt|900|100|run to failure|10|1"
)


@pytest.fixture(scope="module")
def tables():
    return run_planner(LOG, COSTS, None, OPTIONS).tables


def test_the_tables_are_those_of_the_formulas(tables):
    assert tables["planner_plan"] == [row[: len(FORMAT_2_COLUMNS)] for row in PM_PLAN(LOG, COSTS)]
    assert tables["planner_due"] == PM_DUE(LOG, COSTS)
    assert len(tables["planner_spans"]) == len(LOG)


def test_the_summary_has_units_three_digits_and_a_total(tables):
    summary, plan = (by_component(tables[f"planner_{name}"]) for name in ("summary", "plan"))
    assert list(summary) == ["whole fleet", "Seal", "Belt"]
    total = summary.pop("whole fleet")["saving a year (€)"]
    assert [row["verdict"] for row in summary.values()] == ["shorten", "start"]
    for name, row in summary.items():
        assert row["advised (h)"] == float(f"{plan[name]['recommended interval']:.3g}")
        assert row["saving a year (€)"] == float(f"{plan[name]['gain per hour'] * 3652.5:.3g}")
        assert row["90% from"] < row["saving a year (€)"] < row["90% to"]
    assert total == approx(sum(row["gain per year"] for row in plan.values()), rel=0.005)
    [[headline]] = tables["planner_headline"]
    assert f"save €{total:,.0f} a year" in headline
    assert "2 components: 2 to change. 1 part overdue" in headline


def test_a_log_in_kilometres_is_never_told_in_hours():
    log = [["component", "km", "status"], *LOG[1:]]
    tables = run_planner(log, [row[:4] for row in COSTS], None, OPTIONS).tables
    assert tables["planner_summary"][0][3:6:2] == ["advised (km)", "saving per km (€)"]
    assert '"Per hour" means per km' in tables["planner_plan_caption"][0][0]


def test_a_note_on_the_whole_log_stands_once_and_above_the_components():
    tables = run_planner(LOG, [*COSTS, ["Vane", *COSTS[1][1:]]], None, OPTIONS).tables
    said = [cell for rows in tables.values() for row in rows for cell in row if "Vane" in str(cell)]
    assert said == [tables["planner_summary"][2][-1]]


@pytest.mark.parametrize("make", [run_planner, filled])
def test_the_button_and_the_command_each_plan_once(monkeypatch, make):
    calls, plan = [], Fleet.plan
    monkeypatch.setattr(Fleet, "plan", lambda *a, **k: calls.append(a) or plan(*a, **k))
    make(LOG, COSTS, None, OPTIONS)
    assert len(calls) == 1


def test_serious_notes_are_marked_and_the_headline_says_whose_they_are():
    plan = read_fleet(LOG, COSTS, None, None).plan()
    plan.components[1].notes.insert(0, NoteKind(Weight.SERIOUS, "Check the meter.")())
    tables = format_2.contents_of(plan)
    assert by_component(tables["planner_summary"])["Belt"]["notes"] == "Serious: Check the meter."
    assert tables["planner_headline"][0][0].endswith("read the serious notes on Belt.")


def test_the_pick_is_reset_only_for_another_fleet(tables):
    assert tables["chosen"] == [["Seal"]]
    assert "chosen" not in run_planner(LOG, COSTS, None, OPTIONS, tables["planner_plan"]).tables


def test_a_list_that_is_cut_short_says_so(monkeypatch):
    monkeypatch.setattr(details, "MOST_LISTED", 10)
    tables = run_planner(LOG, COSTS, None, OPTIONS).tables
    assert len(tables["planner_spans"]) == 11
    assert "Only the first 10 are listed" in tables["planner_tally"][0][0]


@pytest.mark.parametrize(
    ("log", "place"),
    [
        ("asset|meter; A|100; A|250; A|300", "option_all_failures"),
        ("hours|status; 100|ZX7; 200|F; 300|F", "planner_codes"),
        ("date|status; 01/02/2025|F; 03/04/2025|F; 05/07/2025|F", "option_date_order"),
    ],
)
def test_a_question_leads_to_the_cells_that_answer_it(log, place):
    run = run_planner(table(log), COSTS[:2], None, OPTIONS)
    assert (run.outcome[:5], run.tables, run.go_to) == ("#PM! ", {}, place)


def test_a_fault_of_our_own_is_no_traceback(monkeypatch):
    monkeypatch.setattr(Fleet, "plan", lambda *_: 1 / 0)
    assert "a fault in pmxl" in run_planner(LOG, COSTS).outcome


def test_an_older_button_is_refused_since_it_would_fill_only_the_plan():
    assert "pmxl install excel" in plan_for_old_button(LOG, COSTS, None, OPTIONS)
    newer = [["format version", FORMAT_VERSION]]
    assert "pmxl install excel" in run_planner(LOG, COSTS, None, newer).outcome


@pytest.mark.parametrize("version", [1, 2])
def test_a_question_that_is_newer_than_the_workbook_does_not_stop_its_plan(version):
    log = [*LOG, *lives("Water pump", 20), *lives("Waterpump", 2)]
    run = run_planner(log, [row[1:3] for row in COSTS[:2]], None, [["format version", version]])
    assert set(by_component(run.tables["planner_plan"])) > {"Water pump", "Waterpump"}
    assert run.outcome.startswith('Plan updated: 4 components. Is "Waterpump" the same')
    assert run.outcome.endswith("pmxl plan THIS.xlsx -o NEW.xlsx")
