"""The button in a planner: the steps that bring its sheets up to date."""

import datetime
import functools
from collections.abc import Collection, Iterator
from typing import NamedTuple

from pmxl.cells.values import MESSAGE_PREFIX
from pmxl.errors import InputError
from pmxl.phrases import counted
from pmxl.planning.components import Runner, in_step
from pmxl.planning.fleet import Fleet
from pmxl.planning.plan import Plan
from pmxl.records.questions import Question
from pmxl.workbooks.planner import costs_table, fingerprints, names, older_buttons, remarks
from pmxl.workbooks.planner.attempt import Attempt, Given, attempt
from pmxl.workbooks.planner.contents import Sheetful, contents_of, outcome_of, wanted_sheets
from pmxl.workbooks.planner.older_tables import replace_old_table
from pmxl.workbooks.planner.places import LAST_ROW, Place, Sheets
from pmxl.workbooks.planner.saved import SavedPlanner
from pmxl.workbooks.planner.steps import Step, Verb, file_step, overwrite, replace_table
from pmxl.workbooks.planner.tables import COLUMNS_NAMED

_INPUT_SHEETS = (*names.PASTED, names.OPTIONS, names.SETUP.name)


class View(NamedTuple):
    """What the user sees of the workbook, by the names of sheets."""

    active: str
    visible: Collection[str]


def update(
    saved: SavedPlanner,
    view: View,
    now: datetime.datetime,
    saves_report: bool,
    run: Runner = in_step,
) -> tuple[str, list[Step]]:
    """The outcome and the steps. A run that makes no plan leaves the last one as it was."""
    sheets = saved.sheets
    if saved.format < 3:
        outcome, steps, plan = _update_old_format(saved)
    else:
        try:
            outcome, steps, plan = _update(saved, view, now, run)
        except Question as question:
            place = older_buttons.place_of_answer(question)
            return MESSAGE_PREFIX + question.in_full, [*_step("select", sheets, place)]
    if plan is not None:
        steps += _step("stamp", sheets, names.CALCULATED)
    if plan is not None and saves_report:
        from pmxl.reports.html import report

        name = f"pmxl report {now:%Y-%m-%d %H-%M-%S}.html"
        steps.append(file_step("keep", name, report(plan).encode()))
    return outcome, [*_widen_names(sheets), *steps]


def _update(
    saved: SavedPlanner, view: View, now: datetime.datetime, run: Runner
) -> tuple[str, list[Step], Plan | None]:
    sheets, given = saved.sheets, Given.of(saved)
    tried = attempt(given, now.date(), run)
    lists_all = sheets.sheet_of(names.SPANS.name) in view.visible
    made = contents_of(given, tried, now.date(), sheets.text(names.CHOSEN), lists_all)
    steps, waiting, lost = _write_results(saved, made)
    wanted = list(wanted_sheets(given, tried, made))
    made.others[names.SHOWN] = [[name] for name in dict.fromkeys(("shown", *saved.shown, *wanted))]
    for name, table in made.others.items():
        if place := sheets.place(name):
            steps += overwrite(name, place, table)
    if costs := sheets.sheet_of(names.COSTS):
        steps += costs_table.update_steps(sheets, costs, tried.logged)
    for name in wanted:
        # Only the first time, since the user may have hidden it again.
        if name not in saved.shown and sheets.sheet_of(name) not in view.visible:
            steps += _step("show", sheets, name)
    moved = set(waiting) - set(remarks.from_rows(sheets.cells(names.REMARKS)))
    steps += _step("show", sheets, names.REMARKS) if moved else ()
    steps += _where_to_look(saved, tried, view)
    outcome = outcome_of(tried, made)
    if moved:
        cells = counted(len(moved), "cell")
        outcome += f" See the sheet Remarks for {cells} of yours with no row in this plan."
    return outcome + _not_updated(lost), steps, tried.plan


def _write_results(
    saved: SavedPlanner, made: Sheetful
) -> tuple[list[Step], list[remarks.Remark], list[str]]:
    """The steps, the remarks that have no row, and the names of the tables that were deleted."""
    sheets, steps, lost = saved.sheets, [], []
    waiting = remarks.from_rows(sheets.cells(names.REMARKS))
    written = dict(saved.fingerprints)
    for result, table in made.results.items():
        if (standing := saved.standing.get(result)) is None:
            lost.append(result.name)
            continue
        own, waiting = remarks.split(waiting, result)
        writes, left = standing.steps(table, [*saved.remarks_in(result), *own])
        steps += writes
        waiting += left
        written[result.name] = remarks.fingerprints_of(result, table)
    if place := sheets.place(names.REMARKS):
        steps += replace_table(sheets, names.REMARKS, place, remarks.to_rows(waiting))
    elif waiting:
        raise InputError(
            "Remarks: the sheet was deleted, and some of your cells need it. Undo that, or save "
            "this workbook and run: pmxl plan THIS.xlsx -o NEW.xlsx"
        )
    if place := sheets.place(names.FINGERPRINTS):
        steps += overwrite(names.FINGERPRINTS, place, fingerprints.to_rows(written))
    return steps, waiting, lost


def _update_old_format(saved: SavedPlanner) -> tuple[str, list[Step], Plan | None]:
    sheets = saved.sheets
    if sheets.place(names.PLAN.name) is None:
        raise sheets.deleted(names.PLAN.name)

    options, is_format_1 = saved.options, saved.format == 1
    read = functools.partial(Fleet, saved.log, saved.costs, saved.codes, failures=saved.failures)
    run, plan = older_buttons.plan_old_format(read, options, saved.previous, is_format_1)
    places = {name: sheets.place(name) for name in run.tables}
    steps: list[Step] = []
    for name, place in places.items():
        steps += replace_old_table(sheets, name, place, run.tables[name]) if place else ()
    steps += _step("select", sheets, run.go_to)
    lost = [name for name, place in places.items() if place is None]
    return run.outcome + _not_updated(lost), steps, plan


def _widen_names(sheets: Sheets) -> Iterator[Step]:
    """Point each pasted table's name at its whole sheet again, for the formulas that read it."""
    for name in names.PASTED:
        sheet, old = sheets.sheet_of(name), sheets.place(name)
        if sheet and sheets.covers_its_sheet(name):
            width = max(COLUMNS_NAMED, *map(len, sheets.rows(sheet)[:1]), 0)
            if old is None or old.top or old.left or old.width < width:
                yield Step("name", Place(sheet, 0, 0, LAST_ROW, width), name)


def _where_to_look(saved: SavedPlanner, tried: Attempt, view: View) -> Iterator[Step]:
    """To the first question, or from a sheet of inputs to the result."""
    sheets = saved.sheets
    if tried.plan:
        if view.active in map(sheets.sheet_of, _INPUT_SHEETS):
            summary = sheets.sheet_of(names.SUMMARY.name)
            yield from [Step("select", Place(summary, 0, 0))] if summary else ()
    elif tried.needs_downtime_cost:
        yield from _step("select", sheets, names.DOWNTIME_COST)
    elif setup := sheets.place(names.SETUP.name):
        column = setup.left + saved.answers.column
        yield Step("select", Place(setup.sheet, setup.top + 1, column))


def _step(verb: Verb, sheets: Sheets, name: str) -> Iterator[Step]:
    """On the first cell of a name, if that is still there."""
    if place := sheets.place(name):
        yield Step(verb, Place(place.sheet, place.top, place.left))


def _not_updated(lost: list[str]) -> str:
    if not lost:
        return ""
    return (
        f" Not updated, since the name or its cells were deleted: {', '.join(lost)}. To have them "
        "back, save this workbook and run: pmxl plan THIS.xlsx -o NEW.xlsx"
    )
