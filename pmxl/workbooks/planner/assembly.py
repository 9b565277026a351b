"""The planner's sheets, put together around a user's tables or around the synthetic fleet."""

import dataclasses
import datetime
from collections.abc import Mapping

from pmxl.cells.values import Grid
from pmxl.functions.planning import read_fleet
from pmxl.phrases import counted, listed
from pmxl.planning.fleet import Fleet
from pmxl.planning.plan import Plan
from pmxl.reports.component_cells import component_table
from pmxl.workbooks.book import Book, build
from pmxl.workbooks.planner import example, results, tables
from pmxl.workbooks.planner.about import draw_about
from pmxl.workbooks.planner.component import draw_charts, draw_component
from pmxl.workbooks.planner.format_2 import contents_of
from pmxl.workbooks.planner.options import draw_options, find_headings
from pmxl.workbooks.planner.saved import SavedPlanner
from pmxl.workbooks.planner.workings import draw_workings

_SYNTHETIC = (
    "This is the plan of a synthetic fleet. Clear Log, Costs and Codes, paste in your own tables, "
    'and press "Recalculate intervals".'
)


def build_planner(fleet: Fleet, plan: Plan, saved: SavedPlanner | None = None) -> bytes:
    """The .xlsx file that holds the fleet's tables and options, and the plan made from them.

    `own_sheets` are those that the user added to an earlier planner, or wrote on.
    """
    own_sheets = saved.own_sheets() if isinstance(saved, SavedPlanner) else saved
    status = f"Plan written: {counted(len(plan.components), 'component')}."
    if own_sheets:
        status += f" Sheets with cells of your own were copied as values: {listed(own_sheets)}."
    log = tables.pasted(fleet.log.table)
    return _build(fleet, log, plan, (datetime.datetime.now(), status), own_sheets or {})


def build_planner_template() -> bytes:
    # Its dates stay text. A date format left in the cells would make dates of a user's numbers.
    log = tables.Pasted(example.work_orders())
    fleet = read_fleet(log.rows, example.COSTS, example.CODES, None)
    return _build(fleet, log, fleet.plan(), ("with the template", _SYNTHETIC), {})


def _build(
    fleet: Fleet,
    log: tables.Pasted,
    plan: Plan,
    last_run: tuple[datetime.datetime | str, str],
    own_sheets: Mapping[str, Grid],
) -> bytes:
    contents = contents_of(plan)
    costs = tables.pasted(fleet.costs.table)
    codes = tables.pasted(fleet.codes.table) if fleet.codes.table else tables.NO_CODES
    failures = tables.pasted(fleet.log.failures) if fleet.log.failures else tables.NO_FAILURES

    def draw(book: Book) -> None:
        # No formula reads the long lists, so the first pass has only their headers.
        lists = contents if book.calculation else {n: rows[:1] for n, rows in contents.items()}
        results.draw_summary(book, lists, *last_run)
        results.draw_due(book, lists)
        results.draw_plan(book, contents)
        page = draw_component(book, plan.components[0].name)
        tables.draw_log(book, log)
        tables.draw_costs(book, costs)
        tables.draw_codes(book, codes)
        tables.draw_failures(book, failures)
        draw_options(book, fleet.options)
        results.draw_reading(book, lists)
        draw_about(book)
        workings = draw_workings(book)
        draw_charts(page, workings)
        find_headings(workings)
        for name, rows in own_sheets.items():
            tables.draw_own_sheet(book, name, rows)

    first = dataclasses.replace(plan, components=plan.components[:1])
    return build("pmxl planner", draw, {"PM_COMPONENT": lambda *_: component_table(first)})
