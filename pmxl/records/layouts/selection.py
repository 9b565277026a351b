"""What each row's code means, and the rows that record no work: open, cancelled or repeated."""

import itertools
import re

import numpy as np

from pmxl.cells.values import quoted
from pmxl.errors import InputError
from pmxl.notes import NoteKind, Weight
from pmxl.records.codes import DONE, NOT_DONE, Codes, Meaning, code_of
from pmxl.records.layouts.columns import LogTable
from pmxl.tables.table import Column

OVERRULED = NoteKind(
    Weight.SERIOUS,
    "Every row was taken as a failure, as asked, but {heading:quoted} says otherwise ({rows}).",
)

IGNORED = "with a code that is ignored"
NEVER_DONE = "with an order that is open or was cancelled"
DUPLICATE = "the same as an earlier one, identifier and all"

_ZERO = re.compile(r"\D*0[^1-9]*")

NOT_AN_END = (Meaning.INSTALLED, Meaning.READING, Meaning.IGNORE)


def meanings_by_row(log: LogTable, unsaid: Meaning | None) -> list[Meaning | None]:
    """None where a row does not say. `unsaid` is then its meaning, if given."""
    known = Codes.of(log.setup.codes).meanings
    status = log.get("status") or log.get("censored")
    rows = log.table.rows
    if status:
        by_text = {text: known.get(code_of(text)) for text in status.distinct}
        meanings = list(map(by_text.__getitem__, status.texts))
    else:
        meanings = [known.get("")] * len(rows)
    if log.options.all_failures:
        survived = (Meaning.PREVENTIVE, Meaning.RUNNING)
        if status and (others := [r for r, m in zip(rows, meanings, strict=True) if m in survived]):
            log.table.note(OVERRULED, others, heading=status.heading)
        meanings = [m if m in NOT_AN_END else Meaning.FAILURE for m in meanings]
    return [meaning or unsaid for meaning in meanings] if unsaid else meanings


def rows_with_no_work(
    log: LogTable, meanings: list[Meaning | None], has_orders: bool
) -> dict[int, str]:
    """The reason for each."""
    # A list of spans has no place for a job that ends none.
    idle = (Meaning.INSPECTION, Meaning.SERVICE, Meaning.OTHER_WORK)
    ignored = {Meaning.IGNORE} if has_orders else {Meaning.IGNORE, *idle}
    return (
        dict.fromkeys(_duplicates(log), DUPLICATE)
        | dict.fromkeys(_never_done(log), NEVER_DONE)
        | dict.fromkeys(
            itertools.compress(log.table.rows, map(ignored.__contains__, meanings)), IGNORED
        )
    )


def _never_done(log: LogTable) -> list[int]:
    for state, value in log.setup.states.items():
        if value not in (DONE, NOT_DONE):
            raise InputError(
                f"states: {state}: {quoted(value)} is not known. Use done or not done."
            )
    states = {code_of(state) for state, value in log.setup.states.items() if value == NOT_DONE}
    rows = []
    for column in log.columns("state"):
        gone = {text for text in column.distinct if code_of(text) in states}
        rows += [row for row, text in zip(column.rows, column.texts, strict=True) if text in gone]
    date = log.get("date") if log.setup.options.get("blank date") == NOT_DONE else None
    if date and (undated := _blank_rows(date)):
        # A reading may have been noted when the order was raised, but then nothing was spent.
        unproven = _blank_rows(log.get("meter") or date) | _rows_with_no_cost(log)
        rows += undated & unproven
    return rows


def _rows_with_no_cost(log: LogTable) -> set[int]:
    """Those on which every cost is booked as 0."""
    zeros = []
    for column in log.columns("cost"):
        texts = set(filter(_ZERO.fullmatch, column.distinct))
        zeros.append(set(itertools.compress(column.rows, map(texts.__contains__, column.texts))))
    return set.intersection(*zeros) if zeros else set()


def _blank_rows(column: Column) -> set[int]:
    return {column.rows[at] for at in np.flatnonzero(column.contents.missing).tolist()}


def _duplicates(log: LogTable) -> list[int]:
    """Like rows with no identifier may be like parts, and are kept."""
    order = log.get("order")
    if order is None or len(order.contents.different) == len(order.rows):
        return []
    unnumbered = _blank_rows(order)
    return [row for row in log.table.repeated_rows if row not in unnumbered]
