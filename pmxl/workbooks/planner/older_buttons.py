"""What the buttons of earlier releases ask of Python. Self-contained workbooks still hold them."""

import functools
from collections.abc import Callable, Collection
from dataclasses import replace
from typing import NamedTuple, TypeVar

import numpy as np

from pmxl.cells.values import MESSAGE_PREFIX, Cells, Result, grid, is_left_out
from pmxl.errors import PmxlError
from pmxl.functions.registry import INTERNAL_FAULT, message
from pmxl.phrases import counted
from pmxl.planning.fleet import Fleet
from pmxl.planning.plan import Plan
from pmxl.records.entries import OpenQuestions
from pmxl.records.options import LABELS, Options, read_options
from pmxl.records.questions import Question
from pmxl.reports.cells import previous_intervals
from pmxl.tables.names import key_of, name_of
from pmxl.tables.table import Source
from pmxl.workbooks.planner import format_1, format_2, names
from pmxl.workbooks.planner.steps import Contents

_OLD_BUTTON = (
    'button: it is from an older pmxl, and would leave most sheets stale. Run "pmxl install excel" '
    'or "pmxl install calc" again.'
)
_OPTIONS_OF_FORMAT_1 = 3

_Reply = TypeVar("_Reply")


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
    """For the button of format 2, which hands over the named ranges. It never raises."""

    def run() -> Run:
        version = _format_of(options)
        if version == "3":
            return Run(message(_OLD_BUTTON), {})
        before = previous_intervals(grid(previous, "previous"))
        tables = {"log": log, "costs": costs, "codes": codes}
        first, table, meanings = (Source(name, grid(c, name)) for name, c in tables.items())
        second = None if is_left_out(failures) else Source("failures", grid(failures, "failures"))
        read = functools.partial(Fleet, first, table, meanings, failures=second)
        return plan_old_format(read, read_options(options), before, version == "1")[0]

    return guarded(run, lambda failure: Run(failure, {}))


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
    return run.tables.get(names.PLAN.name, run.outcome)


def plan_old_format(
    read: Callable[[Options], Fleet], options: Options, before: dict[str, float], is_format_1: bool
) -> tuple[Run, Plan | None]:
    """Plan once, for every sheet that the workbook's format has."""
    answerable = format_1.ANSWERABLE if is_format_1 else format_2.ANSWERABLE
    try:
        fleet, caveat = _read_as_it_was(read, options, answerable)
    except Question as question:
        return _asked(question, answerable), None
    plan = fleet.plan(before)
    outcome = plan_updated(plan) + caveat
    if is_format_1:
        return Run(outcome + format_1.caveat(plan), {names.PLAN.name: format_1.table(plan)}), plan
    return Run(outcome, format_2.contents_of(plan) | _first_choice(plan, before)), plan


def _read_as_it_was(
    read: Callable[[Options], Fleet], options: Options, answerable: Collection[str]
) -> tuple[Fleet, str]:
    """A workbook that planned before must not now be stopped by a question that is new.

    Names that look alike stay apart, as they did. Any other such question gets its guess, and the
    sentence that comes with the fleet says so.
    """
    try:
        return read(options), ""
    except OpenQuestions as questions:
        entries = questions.detection.open
        asked = [entry.asked for entry in entries if entry.asked]
        if old := [question for question in asked if question.option in format_2.ANSWERABLE]:
            raise next((each for each in old if each.option in answerable), old[0]) from None
    apart = {entry.key: entry.subject for entry in entries if entry.section == "corrections"}
    fleet = read(replace(options, guess=True, answers=apart))
    told = [f"{e.question} Taken as no." for e in entries if e.key in apart]
    told += [entry.as_guessed for entry in fleet.log.guesses]
    more = f" {counted(len(told) - 1, 'more question')} had no answer." if told[1:] else ""
    return fleet, f" {format_1.cannot_answer(told[0] + more)}" if told else ""


def plan_updated(plan: Plan) -> str:
    return f"Plan updated: {counted(len(plan.components), 'component')}."


def place_of_answer(question: Question) -> str:
    """The workbook name of the option or the table that answers it."""
    option = question.option
    return names.option_name(option) if option in LABELS else f"planner_{option}"


def guarded(run: Callable[[], _Reply], failed: Callable[[str], _Reply]) -> _Reply:
    """What `run` gives, or else its failure. The status cell has room for all of a message."""
    try:
        with np.errstate(all="ignore"):
            return run()
    except PmxlError as error:
        return failed(MESSAGE_PREFIX + " ".join(str(error).split()))
    except Exception as error:  # a cell must never show a traceback
        return failed(message(f"planner: {INTERNAL_FAULT}; please report it. {error!r}"))


def _format_of(options: Cells) -> str:
    """By the version among its options, or by their number if that cell was emptied."""
    rows = grid(options, "options")
    stated = (name_of(row[-1]) for row in rows if name_of(row[0]) == "format version")
    return next(stated, "") or ("1" if len(rows) <= _OPTIONS_OF_FORMAT_1 else "2")


def _asked(question: Question, answerable: Collection[str]) -> Run:
    if question.option not in answerable:
        return Run(MESSAGE_PREFIX + format_1.cannot_answer(question.doubt), {})
    question.voice = "cells"
    return Run(MESSAGE_PREFIX + question.in_full, {}, place_of_answer(question))


def _first_choice(plan: Plan, before: dict[str, float]) -> Contents:
    """After a paste of another fleet, the Component sheet turns to the first of the new one."""
    if any(key_of(part.name) in before for part in plan.components):
        return {}
    return {names.CHOSEN: [[plan.components[0].name]]}
