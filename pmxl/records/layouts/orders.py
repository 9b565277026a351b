"""The times of work orders: each one's meter reading, its date, and when its job ended."""

import numpy as np

from pmxl.arrays import Array
from pmxl.errors import InputError
from pmxl.notes import NoteKind, Weight
from pmxl.records.codes import Meaning
from pmxl.records.layouts.columns import LogTable
from pmxl.tables.dates import read_dates
from pmxl.tables.numbers import note_lost_thousands, numerals, require_filled, settle

UNUSED_DATES = NoteKind(Weight.CAUTION, "The dates under {heading:quoted} were not used: {cause}")
BAD_DATES = NoteKind(
    Weight.CAUTION, "{heading:quoted} holds no date in {rows}, so it was read as blank there."
)


def read_meter(log: LogTable, meanings: list[Meaning]) -> dict[str, Array]:
    """A blank reading stays NaN where the row has a date, from which it can be estimated."""
    meter = log["meter"]
    (readings,) = settle([numerals(meter)], log.options.decimal)
    note_lost_thousands(meter, readings)
    dates = dates_beside(log, "date")
    days = dates.get("date", np.full(readings.size, np.nan))
    require_filled(meter, np.fmax(readings, days), "the meter reading")
    meter.refuse_where(readings < 0, lambda at: f"{readings[at]:g} is negative. Correct it.")
    return {"meter": readings} | dates | (dates_beside(log, "finish") if dates else {})


def read_order_dates(log: LogTable, meanings: list[Meaning]) -> dict[str, Array]:
    (days,) = read_dates([log["date"]], log.options.date_order)
    require_filled(log["date"], days, "the date")
    return {"date": days} | dates_beside(log, "finish")


def dates_beside(log: LogTable, role: str) -> dict[str, Array]:
    """Dates that do not give the spans, so that bad ones do not stop the plan."""
    if (column := log.get(role)) is None:
        return {}
    table = log.table
    faults, table.faults = table.faults, {}
    try:
        (days,) = read_dates([column], log.options.date_order)
    except InputError as error:
        table.note(UNUSED_DATES, heading=column.heading, cause=error)
        return {}
    finally:
        bad, table.faults = table.faults, faults
    if bad:
        table.note(BAD_DATES, bad, heading=column.heading)
    return {} if np.isnan(days).all() else {role: days}
