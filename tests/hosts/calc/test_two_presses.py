"""From an unedited export to a plan and a work list, and on to next month, in real LibreOffice."""

import shutil

import pytest

from tests.support.logs import Run
from tests.support.planner import (
    AGREES,
    FORMATS,
    NEXT_MONTH,
    TRUCK_PARTS,
    TRUCKS,
    by_component,
    open_csv,
    records,
    rows_of,
)
from tests.support.window import opened_by_the_button, window

BUTTON, SUMMARY_TAB, COMPONENT_TAB = (70, 31), (160, 735), (345, 735)
"""On the screen. The tabs are those of format 2."""


def test_two_presses_and_one_number_give_a_plan_that_next_month_builds_on(office, tmp_path, capsys):
    path = shutil.copy(TRUCKS, tmp_path / "trucks.csv")
    with open_csv(office, path) as export:
        export.press_button()
        assert not export.evaluate("result = book.isModified()")
        planner = opened_by_the_button(office)
    assert path.read_bytes() == TRUCKS.read_bytes()
    with planner:
        assert not planner.evaluate("result = book.hasLocation()")
        selected = planner.evaluate("result = book.CurrentSelection.AbsoluteName")
        assert selected.replace("$", "").replace(".", "!") == planner.address(
            "planner_downtime_cost"
        )
        planner.set("planner_downtime_cost", 400)
        planner.press_button()

        assert planner.value("planner_status").startswith("Plan updated: 5 components.")
        assert planner.evaluate("result = book.CurrentController.ActiveSheet.Name") == "Summary"
        plan = by_component(planner.rows("planner_plan"))
        command = Run(capsys, TRUCKS, "--guess", "--downtime-cost", 400, "--json").plan
        assert set(plan) == TRUCK_PARTS
        for name, row in plan.items():
            assert row["recommended interval"] == pytest.approx(command[name]["interval"])
        assert plan["Turbocharger"]["current interval"] == 6000
        assert len(planner.rows("planner_due")) > 140  # of 30 trucks with 5 parts each
        job = records(planner.rows("planner_work_list"))[-1]
        planner.set(
            f"'Work list'!O{planner.address('planner_work_list').rpartition('O')[2]}", "007"
        )

        planner.set(f"Log!A{len(planner.used('Log')) + 1}", rows_of(NEXT_MONTH)[1:])
        planner.press_button()
        assert planner.value("planner_status").startswith("Plan updated: 5 components.")
        later = by_component(planner.rows("planner_plan"))
        assert later["Water pump"]["failures"] > plan["Water pump"]["failures"]
        assert "from the log up to 2026-11" in planner.value("planner_changes")
        assert by_component(planner.rows("planner_summary"))["Turbocharger"]["earlier advice"]
        noted = [row for row in records(planner.rows("planner_work_list")) if row["remark"]]
        assert [(row["machine"], row["part"], row["remark"]) for row in noted] == [
            (job["machine"], job["part"], "007")
        ]
        assert planner.errors() == {}

        planner.save(tmp_path / "planner.xlsx")
    with office.open(tmp_path / "planner.xlsx") as reopened:
        reopened.press_button()
        assert reopened.value("planner_status").startswith("Plan updated: 5 components.")
        assert len(reopened.rows("planner_remarks")) == 1
        assert [row[-1] for row in reopened.rows("planner_summary")[1:]] == [""] * 6


def test_clicks_on_the_component_sheet_during_a_run_spoil_nothing(tmp_path):
    path = shutil.copy(FORMATS / "format_2.xlsx", tmp_path / "old.xlsx")
    with window() as screen, screen.office.open(path) as book:
        screen.fill_screen_with(book)
        book.set("planner_status", "waiting")
        screen.click(*BUTTON)
        for _ in range(6):  # twice on one tab would ask for its new name
            screen.click(*COMPONENT_TAB)
            screen.click(*SUMMARY_TAB)
        screen.wait_until(
            lambda: book.value("planner_status") != "waiting" and screen.is_free(book)
        )
        screen.click(*COMPONENT_TAB)
        active = "result = book.CurrentController.ActiveSheet.Name"
        screen.wait_until(lambda: book.evaluate(active) == "Component")
        assert book.value("planner_status") == "Plan updated: 1 component."
        assert book.value("verdict") == AGREES
