"""What "Recalculate intervals" asks of Python. A host only reads inputs and writes the reply."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from pmxl.cells.values import MESSAGE_PREFIX, Cells, Result, grid
from pmxl.errors import PmxlError
from pmxl.functions.planning import read_fleet
from pmxl.functions.registry import INTERNAL_FAULT, message
from pmxl.phrases import counted
from pmxl.planning.plan import Plan
from pmxl.records.options import LABELS
from pmxl.records.questions import Question
from pmxl.reports.cells import previous_intervals
from pmxl.tables.names import key_of
from pmxl.workbooks.planner import format_1
from pmxl.workbooks.planner.format_2 import Contents, contents_of
from pmxl.workbooks.planner.options import option_name

_OLD_BUTTON = (
    'button: it is from an older pmxl, and would leave most sheets stale. Run "pmxl install excel" '
    'or "pmxl install calc" again.'
)


class Run(NamedTuple):
    outcome: str
    tables: Contents
    """By the workbook names that they replace. A run that fails has none."""
    go_to: str = ""
    """The name of the cells that answer a question about the log."""


def run_planner(
    log: Cells = None,
    costs: Cells = None,
    codes: Cells = None,
    options: Cells = None,
    previous: Cells = None,
    failures: Cells = None,
) -> Run:
    """Plan once, for every sheet that the workbook's format has. It never raises."""

    def run() -> Run:
        is_old = format_1.is_format_1(options)
        before = previous_intervals(grid(previous, "previous"))
        try:
            plan = read_fleet(log, costs, codes, options, failures).plan(before)
        except Question as question:
            return _asked(question, is_old)
        outcome = f"Plan updated: {counted(len(plan.components), 'component')}."
        if is_old:
            return Run(outcome + format_1.caveat(plan), {"planner_plan": format_1.table(plan)})
        return Run(outcome, contents_of(plan) | _first_choice(plan, before))

    return _or_its_failure(run)


def plan_for_old_button(
    log: Cells = None,
    costs: Cells = None,
    codes: Cells = None,
    options: Cells = None,
    previous: Cells = None,
) -> Result:
    """The plan alone, for the macros in a workbook of format 1, and for an add-in of its time."""
    run = run_planner(log, costs, codes, options, previous)
    if len(run.tables) > 1:
        return message(_OLD_BUTTON)
    return run.tables.get("planner_plan", run.outcome)


def _asked(question: Question, is_old: bool) -> Run:
    option = question.option
    if is_old and option not in format_1.ANSWERABLE:
        return Run(MESSAGE_PREFIX + format_1.cannot_answer(question.doubt), {})
    place = option_name(option) if option in LABELS else f"planner_{option}"
    return Run(MESSAGE_PREFIX + question.in_full, {}, place)


def _first_choice(plan: Plan, before: dict[str, float]) -> Contents:
    """After a paste of another fleet, the Component sheet turns to the first of the new one."""
    if any(key_of(part.name) in before for part in plan.components):
        return {}
    return {"chosen": [[plan.components[0].name]]}


def _or_its_failure(run: Callable[[], Run]) -> Run:
    """The status cell has room for more than a formula's message."""
    try:
        with np.errstate(all="ignore"):
            return run()
    except PmxlError as error:
        return Run(MESSAGE_PREFIX + " ".join(str(error).split()), {})
    except Exception as error:  # a cell must never show a traceback
        return Run(message(f"planner: {INTERNAL_FAULT}; please report it. {error!r}"), {})
