"""The layouts with a row for each span: its age, its start and end, or two ages of inspection."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pmxl.arrays import Array, Mask
from pmxl.cells.numerals import DecimalMark
from pmxl.cells.status_words import FOUND_FAILED
from pmxl.cells.statuses import status_word
from pmxl.cells.values import quoted
from pmxl.errors import InputError
from pmxl.notes import NoteKind, Weight
from pmxl.records.codes import Meaning
from pmxl.records.layouts.columns import LogTable
from pmxl.tables.contents import Contents
from pmxl.tables.dates import read_dates
from pmxl.tables.numbers import Numerals, note_lost_thousands, numerals, require_filled, settle
from pmxl.tables.table import Column

NOT_THE_DATES = NoteKind(
    Weight.REMARK, "Spans were taken from {heading:quoted}, not from the dates."
)

_ENDLESS = ("inf", "+inf", "infinity", "∞", "-1", "-1.0")


def read_ages(log: LogTable, meanings: list[Meaning]) -> dict[str, Array]:
    values = _numbers(log, "hours", "count", "entry", "last sound")
    hours = log["hours"]
    require_filled(hours, values["hours"], "the hours")
    note_lost_thousands(hours, values["hours"])
    if (found := _found_failed(log)).any():
        sound = values.get("last sound", np.full(len(meanings), np.nan))
        values["last sound"] = np.where(found & np.isnan(sound), 0.0, sound)
    _check(log, values, meanings, "hours")
    return values


def read_inspections(log: LogTable, meanings: list[Meaning]) -> dict[str, Array]:
    """A row with no `high` is a survivor. One with no `low` was never seen sound."""
    low_column, high_column = (log[role] for role in ("low", "high"))
    highs = [None if str(cell).lower() in _ENDLESS else cell for cell in high_column.cells]
    high_column = replace(high_column, contents=Contents.of(highs))
    values = _numbers(log, "low", "high", "count", "entry", high=high_column)
    low, high = values.pop("low"), values.pop("high")
    # Some programs give the one age of a part that was found failed as its low, or as both.
    found = _found_failed(log, "2") & (low > 0) & ~(high > low)
    low, high = np.where(found, 0.0, low), np.where(found, low, high)
    is_open = np.isnan(high)
    if log.has("status") or log.has("censored"):
        failed = np.equal(meanings, Meaning.FAILURE)
        high_column.refuse_where(
            failed & is_open, lambda _: "the cell is blank. Type the age by which it had failed."
        )
        high_column.refuse_where(
            ~failed & (high > low), lambda _: "a part that did not fail has no high age. Clear it."
        )
    else:
        failed = ~is_open
        meanings[:] = [Meaning.FAILURE if each else Meaning.PREVENTIVE for each in failed]
    require_filled(low_column, np.where(failed, 0.0, low), "the age at which it was last seen")
    values |= {"hours": np.where(failed, high, low), "last sound": np.nan_to_num(low)}
    _check(log, values, meanings, "high", "low")
    return values


def read_dated_spans(log: LogTable, meanings: list[Meaning]) -> dict[str, Array]:
    values = _numbers(log, "count", "hours")
    starts, ends = read_dates([log["start"], log["end"]], log.options.date_order)
    if hours := log.get("hours"):
        require_filled(hours, values["hours"], "the hours")
        log.table.note(NOT_THE_DATES, heading=hours.heading)
    return _checked_spans(log, meanings, values | {"start": starts, "end": ends})


def read_readings(log: LogTable, meanings: list[Meaning]) -> dict[str, Array]:
    meters = [numerals(log["start"]), numerals(log["end"])]
    stated = numerals(log["hours"]) if log.has("hours") else None
    counts = [numerals(column) for column in log.columns("count")]
    decimal = log.options.decimal or _mark_that_adds_up(meters, stated)
    starts, ends, *count = settle([*meters, *counts], decimal)
    values = {"start": starts, "end": ends} | ({"count": count[0]} if count else {})
    if stated:
        values["stated"] = _nearest(stated, ends - starts)
    return _checked_spans(log, meanings, values)


def _checked_spans(
    log: LogTable, meanings: list[Meaning], values: dict[str, Array]
) -> dict[str, Array]:
    """A row with no end is a part that still runs, and is closed by the option `until`."""
    start, end, starts, ends = log["start"], log["end"], values["start"], values["end"]
    if entry := log.get("entry"):
        raise InputError(
            f"{entry.place(0)}: entry ages go with total hours, not with a start and an end. "
            "Remove either."
        )
    require_filled(start, starts, "when the span began")
    if "hours" not in values:
        _allow_open_ends(log, meanings, ends)
    end.refuse_where(
        ends < starts,
        lambda at: (
            f"{quoted(end.cells[at])} is before the start, {quoted(start.cells[at])}. "
            "Correct one of them."
        ),
    )
    ages = "hours" if "hours" in values else "end"
    _check(log, {"hours": ends - starts} | values, meanings, ages)
    return values


def misses(stated: Array, lengths: Array) -> Mask:
    """Where the hours are further from end − start than rounding both readings explains."""
    rounding = np.minimum(1.0, lengths / 100) + 1e-9 * lengths
    return np.abs(stated - lengths) > rounding


def _found_failed(log: LogTable, code: str | None = None) -> Mask:
    """The rows that are marked left censored. `code` is R's for them, beside its 3."""
    if (status := log.get("status")) is None:
        return np.zeros(len(log.table.rows), bool)
    words = {text: status_word(text) for text in status.distinct}
    marks = FOUND_FAILED | ({code} if "3" in words.values() else set())
    return np.array([words[text] in marks for text in status.texts])


def _allow_open_ends(log: LogTable, meanings: list[Meaning], ends: Array) -> None:
    end = log["end"]
    has_status = log.has("status") or log.has("censored")
    faults = log.table.faults or {}
    blank = [at for at in np.flatnonzero(np.isnan(ends)).tolist() if end.rows[at] not in faults]
    for at in blank:
        if has_status and meanings[at] is Meaning.FAILURE:
            end.refuse(at, "the cell is blank. Type when the part failed.")
        else:
            meanings[at] = Meaning.RUNNING


def _numbers(log: LogTable, *roles: str, **mended: Column) -> dict[str, Array]:
    """A `mended` column is read in place of the log's own."""
    given = [role for role in roles if log.has(role)]
    columns = [numerals(mended.get(role) or log[role]) for role in given]
    return dict(zip(given, settle(columns, log.options.decimal), strict=True))


def _check(
    log: LogTable,
    values: dict[str, Array],
    meanings: list[Meaning],
    ages: str,
    sound: str = "last sound",
) -> None:
    """What `Spans` would refuse, but every row of it, and under the log's own headings."""
    hours, failed = values["hours"], np.equal(meanings, Meaning.FAILURE)
    count, entry, seen = (values.get(r, hours * math.nan) for r in ("count", "entry", "last sound"))
    is_no_count = (count < 0) | (count > 1e15) | (count % 1 > 0)
    enters_late = (entry > hours) | (failed & (entry == hours))
    for role, shown, wrong, problem in (
        (ages, hours, hours < 0, "is negative. Correct it."),
        (ages, hours, failed & (hours == 0), "hours for a failure cannot be fitted. Correct it."),
        ("count", count, is_no_count, "is not a number of units. Give a whole number."),
        ("entry", entry, entry < 0, "is not an age. Give 0 for a part watched from new."),
        ("entry", entry, enters_late, "is not below the row's hours, which include the entry age."),
        (sound, seen, seen < 0, "is negative. Give 0 for a part never seen sound."),
        (sound, seen, seen > hours, "is above the age at which the span ended. Correct one."),
    ):
        for at in np.flatnonzero(wrong).tolist():
            log[role].refuse(at, f"{shown[at]:.10g} {problem}")


def _nearest(stated: Numerals, lengths: Array) -> Array:
    """Settle 1.396 in the hours by its start and end."""
    point, comma = stated.under["."], stated.under[","]
    return stated.take(np.where(np.abs(point - lengths) < np.abs(comma - lengths), point, comma))


def _mark_that_adds_up(meters: Sequence[Numerals], stated: Numerals | None) -> DecimalMark | None:
    """The decimal mark, if under only one of them end − start gives the hours."""
    if stated is None:
        return None
    start, end = meters
    lengths = {mark: end.under[mark] - start.under[mark] for mark in end.under}
    marks = [
        mark
        for mark, length in lengths.items()
        if not (misses(stated.under["."], length) & misses(stated.under[","], length)).any()
    ]
    return marks[0] if len(marks) == 1 else None
