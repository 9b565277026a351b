"""From an unedited export to a work list, and on to next month, in the model of Excel."""

import csv

from openpyxl.utils import get_column_letter
from pytest import approx

from tests.support.excel_model import DEFAULT_CURSOR
from tests.support.logs import Run
from tests.support.planner import NEXT_MONTH, TRUCK_PARTS, TRUCKS, by_component, records


def as_opened(path):
    """A CSV file's cells in an Excel whose language keeps these dates as text."""
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.reader(file))
    return [
        [float(c) if c.replace(".", "").isdecimal() else c and f"'{c}" for c in r] for r in rows
    ]


def paste(excel, sheet, first_row, rows):
    last = f"{get_column_letter(len(rows[0]))}{first_row + len(rows) - 1}"
    excel.set(
        f"{sheet}!A{first_row}:{last}",
        [[cell if cell != "" else None for cell in row] for row in rows],
    )


def test_two_presses_and_one_number_give_a_plan_that_next_month_builds_on(excel, tmp_path, capsys):
    export = as_opened(TRUCKS)
    paste(excel, "Sheet1", 1, export)
    own, before = excel.evaluate("ActiveWorkbook.Name"), excel.sheet().rows()
    assert "A new planner is open" in excel.press()
    assert excel.evaluate("ActiveWorkbook.Name") != own
    assert excel.evaluate(f'Workbooks("{own}").Worksheets.Count') == 1
    assert excel.evaluate(f'Workbooks("{own}").Worksheets(1).UsedRange.Value') == before
    # The model takes many seconds over the charts' formulas, which the tests in Calc follow.
    excel.execute('Application.DisplayAlerts = False: Worksheets("Workings").Delete')

    excel.set("planner_downtime_cost", 400.0)
    assert excel.press().startswith("pmxl: Plan updated: 5 components.")
    assert excel.evaluate("ActiveSheet.Name") == "Summary"
    assert excel.evaluate('Worksheets("Work list").Visible = xlSheetVisible')
    assert excel.evaluate("Application.Cursor") == DEFAULT_CURSOR
    plan = by_component(excel.get("planner_plan"))
    command = Run(capsys, TRUCKS, "--guess", "--downtime-cost", 400, "--json").plan
    assert set(plan) == TRUCK_PARTS
    for name, row in plan.items():
        assert row["recommended interval"] == approx(command[name]["interval"])
    assert len(excel.get("planner_due")) > 140
    jobs = records(excel.get("planner_work_list"))
    excel.set(f"'Work list'!O{len(jobs) + 3}", "'007")
    excel.set("Summary!C6", "=2*3", "Formula")

    paste(excel, "Log", len(export) + 1, as_opened(NEXT_MONTH)[1:])
    excel.application.default_folder = str(tmp_path)
    assert "The report is saved as" in excel.press("PmxlOnReport")
    [report] = tmp_path.glob("*.html")
    assert "Turbocharger" in report.read_text(encoding="utf-8")
    later = by_component(excel.get("planner_plan"))
    assert later["Water pump"]["failures"] > plan["Water pump"]["failures"]
    assert "from the log up to 2026-11" in excel.get("planner_changes")
    noted = [row for row in records(excel.get("planner_work_list")) if row["remark"]]
    assert [(row["machine"], row["part"], row["remark"]) for row in noted] == [
        (jobs[-1]["machine"], jobs[-1]["part"], "007")
    ]
    remarks = [row[-1] for row in excel.get("planner_summary")[1:] if row[-1]]
    assert [text.rpartition(" ")[2] for text in remarks] == ["=2*3"]
