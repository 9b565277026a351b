"""The button in a planner, run in the model of Excel: paste, press, read the plan."""

import datetime

import pytest

from pmxl.functions import PM_PLAN
from pmxl.reports.columns import HEADINGS, RELEASED_COLUMNS
from pmxl.workbooks.planner.names import option_name
from pmxl.workbooks.planner.older_buttons import run_planner
from tests.support.excel_model import Excel, vba_modules
from tests.support.excel_windows import Windows
from tests.support.planner import FORMATS

SPANS = [(410, "F"), (520, "F"), (610, "R"), (700, "F"), (760, "F"), (940, "F"), (1190, "F")]
COSTS = [["component", "failure cost", "preventive cost"], [None, 5700.0, 1200.0]]
PLACES = {
    "log": "Log!$A:$Z",
    "costs": "Costs!$A:$Z",
    "codes": "Codes!$A:$B",
    "options": "About!$A$1:$B$1",
    "plan": "'Bob''s plan'!$B$4",
    "calculated": "'Bob''s plan'!$B$1",
    "status": "'Bob''s plan'!$B$2",
}
NOW = datetime.datetime(2026, 3, 4, 8, 30)


def log_of(*components):
    rows = [[name, float(hours), status] for name in components for hours, status in SPANS]
    return [["component", "hours", "status"], *rows]


def paste_log(excel, *components):
    excel.execute('Range("planner_log").Worksheet.UsedRange.ClearContents')
    header, *rows = log_of(*components)
    excel.set(f"Log!A1:C{len(rows) + 1}", [header, *([f"'{name}", *rest] for name, *rest in rows)])


def as_cells(plan):
    return [[None if value == "" else value for value in row] for row in plan]


def column(plan, key):
    return [row[plan[0].index(HEADINGS[key])] for row in plan[1:]]


def bare_planner(excel):
    """Only the names that the button needs, with the plan's sheet active and planned once."""
    for sheet in ("Log", "Costs", "Codes", "About", "Bob's plan"):
        excel.execute(f'Worksheets.Add.Name = "{sheet}"')
    for name, place in PLACES.items():
        excel.execute(f'ActiveWorkbook.Names.Add "planner_{name}", "={place}"')
    excel.set("Costs!A1:C2", COSTS)
    excel.set("About!A1:B1", [["format version", 1.0]])
    paste_log(excel, "Seal", "Belt")
    excel.freeze_clock(NOW)
    assert excel.press() == "pmxl: Plan updated: 2 components. PM_ formulas recalculated: 0."
    return excel


@pytest.fixture
def planner(excel):
    return bare_planner(excel)


def without(excel, *sheets):
    """The model takes seconds over the charts' formulas, which the tests in Calc follow."""
    for sheet in sheets:
        excel.execute(f'Application.DisplayAlerts = False: Worksheets("{sheet}").Delete')


@pytest.mark.parametrize("macros", [None, "format_2.xlsm"], ids=["add-in", "its own macros"])
def test_a_planner_of_format_2_asks_and_then_fills_every_sheet(excel, server, monkeypatch, macros):
    if macros:
        excel = Excel(vba_modules(FORMATS / macros), Windows(server), monkeypatch)
    excel.application.workbooks_.Add(str(FORMATS / "format_2.xlsx"))
    without(excel, "Workings")
    excel.set(option_name("status column"), "auto")
    before = excel.get("planner_plan")
    excel.execute('Range("planner_log").Worksheet.UsedRange.ClearContents')
    log = [["asset", "component", "date"]]
    log += [["P1", "007", NOW + datetime.timedelta(days)] for days in (0, 41, 93, 163)]
    costs = [[*COSTS[0], "hours per day"], [*COSTS[1], 10.0]]
    excel.set("Log!A1:C5", log)
    excel.set("Log!B2:B5", "'007")
    excel.execute('Range("planner_costs").Worksheet.UsedRange.ClearContents')
    excel.set("Costs!A1:D2", costs)
    assert "set all failures to yes" in excel.press()
    assert excel.evaluate("ActiveSheet.Name") == "Options"
    assert excel.evaluate("ActiveCell.Offset(0, -1).Value") == "all failures"
    assert excel.get("planner_plan") == before

    options = [["all failures", "yes"], ["until", NOW + datetime.timedelta(180)]]
    for label, value in options:
        excel.set(option_name(label), value)
    assert "Plan updated: 1 component." in excel.press()
    tables = run_planner(log, costs, None, [["format version", 2], *options], before).tables
    assert tables["planner_due"][1][:4] == ["007", "P1", 1, 170]
    for name, rows in tables.items():
        assert excel.get(name) == (as_cells(rows) if len(rows[0]) > 1 else rows[0][0]), name
    assert excel.evaluate('WorksheetFunction.CountA(Range("Plan!A5:AZ9"))') == 0


@pytest.mark.parametrize("name", ["format_1.xlsx", "format_1.xlsm"])
def test_a_workbook_of_format_1_plans_with_the_add_in_or_its_own_macros(
    excel, server, monkeypatch, name
):
    if name.endswith("m"):
        excel = Excel(vba_modules(FORMATS / name), Windows(server), monkeypatch)
    excel.application.workbooks_.Add(str(FORMATS / "format_1.xlsx"))
    without(excel, "Component")
    excel.set("Plan!AA8", "mine")
    report = excel.press()
    assert report.startswith("pmxl: Plan updated: 1 component. PM_ formulas"), report
    plan = excel.get("planner_plan")
    assert len(plan[0]) == len(RELEASED_COLUMNS)
    assert column(plan, "tau_rate") == [pytest.approx(478.3968, rel=1e-4)]
    assert excel.get("Plan!AA8") == "mine"


def test_the_plan_is_pm_plans_with_its_time_and_status(planner):
    expected = as_cells(PM_PLAN(log_of("Seal", "Belt"), COSTS))
    assert planner.get("planner_plan") == [row[: len(RELEASED_COLUMNS)] for row in expected]
    assert planner.get("planner_calculated") == NOW
    assert planner.get("planner_status") == "Plan updated: 2 components."


def test_long_text_is_whole_in_the_plan_and_cut_short_in_a_formula(planner):
    name = "Seal" * 80
    paste_log(planner, name)
    planner.press()
    assert column(planner.get("planner_plan"), "component") == [name]
    planner.set("A10:A11", "=PM_PLAN(planner_log,planner_costs)", "FormulaArray")
    assert planner.get("A11") == name[:251] + "..."


@pytest.mark.parametrize("fault", [None, ('"\'" & reply(at)', "reply(at)")])
def test_names_stay_text_and_would_not_without_the_apostrophe(start_excel, fault):
    names = ["=SUM(A1)", "007", "1/2", "TRUE", "'quoted"]
    excel = bare_planner(start_excel(fault))
    paste_log(excel, *names)
    excel.press()
    written = column(excel.get("planner_plan"), "component")
    assert set(written) & set(names) == (set() if fault else set(names))


def test_a_shorter_plan_leaves_no_old_rows_and_touches_nothing_else(planner):
    for place in ("A5", "B3", "B7", "AZ6"):
        planner.set(place, "mine")
    paste_log(planner, "Seal")
    assert "Plan updated: 1 component." in planner.press()
    assert column(planner.get("planner_plan"), "component") == ["Seal"]
    assert planner.get("A6:AY6") == [[None] * 51]
    assert [planner.get(place) for place in ("A5", "B3", "B7", "AZ6")] == ["mine"] * 4


def test_formulas_feed_the_plan_and_follow_it_in_manual_mode(planner):
    before = planner.get("C5")
    planner.set("Costs!B2", "=About!D1", "Formula")
    planner.set("A1", "=C5", "Formula")
    planner.execute("Application.Calculation = xlCalculationManual")
    planner.set("About!D1", 57000.0)
    planner.press()
    assert planner.get("A1") == planner.get("C5") < before


@pytest.mark.parametrize(
    ("step", "cause"),
    [
        ('Range("Log!C2").Value = "PM01"', "PM01"),
        ('Range("About!B1").Value = 99', "format"),
        ('Range("D7").Value = "mine"', "D7 is not empty"),
        ('Range("D7:E7").Merge', "where cells are merged"),
        ('Range("planner_plan").AutoFilter 1, "Seal"', "Clear the filter"),
        ('ActiveWorkbook.Names("planner_costs").Delete', "name planner_costs or its cells"),
        ('Application.DisplayAlerts = False: Worksheets("Codes").Delete', "planner_codes"),
    ],
)
def test_a_run_that_fails_leaves_the_last_plan_and_says_why(planner, step, cause):
    before = planner.get("planner_plan")
    paste_log(planner, "Seal", "Belt", "Pump")
    planner.execute(step)
    planner.freeze_clock(NOW + datetime.timedelta(days=1))
    report, status = planner.press(), planner.get("planner_status")
    assert status.startswith("#PM! ")
    assert cause in status
    assert report.startswith(f"pmxl: {status[:200]}")
    assert planner.get("planner_plan") == before
    assert planner.get("planner_calculated") == NOW


def test_a_protected_plan_is_reported_in_the_status_bar(planner):
    planner.execute("ActiveSheet.Protect")
    assert "#PM! The sheet Bob's plan is protected. Unprotect it" in planner.press()


def test_a_python_that_is_gone_leaves_the_last_plan(planner):
    before = planner.get("planner_plan")
    planner.windows.start_failure = "Could not create Python process."
    assert "pmxl doctor" in planner.press()
    assert planner.get("planner_plan") == before
