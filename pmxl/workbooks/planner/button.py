"""What the planner's buttons ask of Python. A host only hands over sheets, and follows the steps.

A press is two calls. Each begins with the workbook's outline:

    action      "plan", or "report" to save the report too
    names       a row for each workbook name: the name, and what it refers to
    sheets      a row for each sheet: its name, 1 if it is visible, and 1 if it has a PM_ formula
    active      the name of the sheet in view

`wants` says which sheets to hand over. `press` takes the cells and the formulas of each.
"""

import datetime
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TypedDict

from pmxl.cells.values import Cells, Grid, Shown, grid, single
from pmxl.planning.components import Runner, in_step
from pmxl.tables.collector import collector_paused
from pmxl.tables.workbook_files import Workbook
from pmxl.workbooks.planner import names
from pmxl.workbooks.planner.first_press import NO_LOG, open_a_planner, sheets_to_search
from pmxl.workbooks.planner.older_buttons import guarded, plan_for_old_button, run_planner
from pmxl.workbooks.planner.places import Sheets
from pmxl.workbooks.planner.saved import SavedPlanner
from pmxl.workbooks.planner.steps import Step
from pmxl.workbooks.planner.update import View, update

__all__ = ["CALLS", "plan_for_old_button", "press", "run_planner", "wants"]

_NOT_A_PLANNER = (
    'The report needs a planner. Open your log, press "Recalculate intervals" to make one, and '
    "save the report from there."
)


class Reply(TypedDict):
    outcome: str
    steps: Sequence[Step]


class _Outline:
    def __init__(self, action: Cells, known: Cells, sheets: Cells, active: Cells) -> None:
        self.saves_report = single(action, "action") == "report"
        self.active = str(single(active, "active"))
        self.names = {str(row[0]): str(row[1]) for row in grid(known, "names") if row[0]}
        rows = [row for row in grid(sheets, "sheets") if row[0]]
        self.sheets = [str(name) for name, _, _ in rows]
        self.visible = [str(name) for name, is_visible, _ in rows if is_visible]
        self.with_formulas = {str(name) for name, _, has_formula in rows if has_formula}
        self.is_planner = names.PLAN.name in self.names or names.LOG in self.names

    def wanted(self) -> dict[str, int]:
        """Each sheet, with the row (from 1) below which its formulas matter, or else 0."""
        if not self.is_planner:
            sheets = sheets_to_search(self.names, self.visible, self.with_formulas, self.active)
            return dict.fromkeys(sheets, 0)
        bare = Sheets(Workbook(self.sheets, lambda _: (), self.names))
        inputs = (*names.PASTED, *names.MEMORY, names.OPTIONS, names.CHOSEN, names.REMARKS)
        results = [result.name for result in names.RESULTS]
        found = map(bare.sheet_of, (*inputs, names.DOWNTIME_COST, names.TODAY, *results))
        wanted = dict.fromkeys(filter(None, found), 0)
        for result in names.RESULTS:
            if result not in names.CAPTIONS and (place := bare.place(result.name)):
                wanted[place.sheet] = min(wanted[place.sheet] or place.top + 1, place.top + 1)
        return wanted

    def filled_with(self, tables: Sequence[Cells]) -> Sheets:
        values: dict[str, Grid] = {}
        formulas: dict[str, Grid] = {}
        pairs = zip(self.wanted().items(), tables[::2], tables[1::2], strict=True)
        for (sheet, first_row), cells, typed in pairs:
            values[sheet] = grid(cells, sheet)
            if (rows := grid(typed, sheet)) != [[None]]:
                formulas[sheet] = [*[()] * (first_row - 1), *rows]
        known = self.sheets if self.is_planner else list(values)
        return Sheets(
            Workbook(known, lambda sheet: values.get(sheet, ()), self.names), "", formulas
        )


def wants(*outline: Cells) -> str | list[list[Shown]]:
    """Rows of a sheet and the first row of its formulas, or else all that there is to say."""

    def run() -> str | list[list[Shown]]:
        book = _Outline(*outline)
        if book.saves_report and not book.is_planner:
            return _NOT_A_PLANNER
        return [[sheet, row] for sheet, row in book.wanted().items()] or ""

    return guarded(run, lambda failure: failure)


def press(*workbook: Cells, runner: Runner = in_step) -> Reply:
    """It never raises. An outcome of "" means that there was nothing to do."""

    def run() -> Reply:
        book = _Outline(*workbook[:4])
        sheets, now = book.filled_with(workbook[4:]), datetime.datetime.now()
        if book.is_planner:
            view = View(book.active, book.visible)
            outcome, steps = update(SavedPlanner(sheets), view, now, book.saves_report, runner)
        else:
            active = book.active if book.active in sheets.book.sheet_names else None
            is_calculation = bool(book.with_formulas)
            outcome, steps = open_a_planner(
                replace(sheets.book, names={}), active, now, is_calculation, runner
            )
            outcome = "" if is_calculation and outcome == NO_LOG else outcome
        return {"outcome": outcome, "steps": steps}

    with collector_paused():
        return guarded(run, lambda failure: Reply(outcome=failure, steps=[]))


CALLS: dict[str, Callable[..., object]] = {"planner_wants": wants, "planner_press": press}
