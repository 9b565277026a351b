"""Columns of dates, as days. Text such as 03/04/2025 is read by what the other dates show."""

import math
from collections.abc import Sequence
from typing import TypeAlias

import numpy as np

from pmxl.arrays import Array
from pmxl.cells.values import is_error, quoted
from pmxl.errors import AmbiguousError, InputError
from pmxl.notes import NoteKind, Weight
from pmxl.tables.date_cells import ORDERS, DateOrder, DateReading, day_of, moment_of, reading_of
from pmxl.tables.table import Column

__all__ = ["moment_of", "read_dates"]

BARE_SERIALS = NoteKind(
    Weight.CAUTION,
    "Some dates are bare serial numbers. They were counted from 1900, as is usual; a workbook "
    "that counts from 1904 would put them four years out.",
)

SWAPPED_BACK = NoteKind(
    Weight.CAUTION,
    "A spreadsheet had swapped the day and the month of some dates. They were swapped back.",
)

_CONVERTED = ("date", "serial")
_Found: TypeAlias = dict[object, tuple[DateReading, str]]
"""For each different cell: its reading, and the place where it first stands."""


def read_dates(columns: Sequence[Column], order: DateOrder | None) -> list[Array]:
    """Days, with NaN for a blank. The columns share a table, and so an order."""
    found: _Found = {}
    for column in columns:
        found |= {cell: own for cell, own in _readable(column).items() if cell not in found}
    if _is_half_converted(found):
        found = _swapped_back(found, order)
        columns[0].table.note(SWAPPED_BACK)
    order = _order(found, order)
    forms = {reading.form for reading, _ in found.values()} - {"blank"}
    if "serial" in forms and len(forms) > 1:
        columns[0].table.note(BARE_SERIALS)
    days = {cell: reading.days[order] for cell, (reading, _) in found.items()}
    moments = {cell: moment_of(day) for cell, day in days.items() if not math.isnan(day)}
    read = []
    for column in columns:
        contents = column.contents
        column.table.remember(column, contents.by_row(list(map(moments.get, contents.different))))
        own = np.array([days.get(cell, math.nan) for cell in contents.different])
        read.append(own[contents.indexes])
    return read


def _readable(column: Column) -> _Found:
    """The other cells are refused."""
    contents = column.contents
    readings = contents.each(reading_of)
    column.refuse_where(
        contents.where([not reading.days for reading in readings]),
        lambda at: _why_unreadable(column.cells[at]),
    )
    firsts = np.unique(contents.indexes, return_index=True)[1].tolist()
    return {
        cell: (reading, column.place(at))
        for cell, reading, at in zip(contents.different, readings, firsts, strict=True)
        if reading.days
    }


def _why_unreadable(cell: object) -> str:
    cause = "is an error value" if is_error(cell) else "is not a date from 1950 to 2099"
    return f"{quoted(cell)} {cause}. Type it as year-month-day, such as 2025-03-31."


def _order(found: _Found, given: DateOrder | None) -> DateOrder:
    """The one order that reads every date."""
    orders = [given] if given else list(ORDERS)
    for cell, (reading, place) in found.items():
        if not reading.days.keys() & orders:
            rule = "the date order option" if given else "the dates above it"
            raise InputError(
                f"{place}: {quoted(cell)} does not fit {rule} ({orders[0]}). "
                "Write all dates one way."
            )
        orders = [order for order in orders if order in reading.days]
    if len(orders) > 1 and "YMD" in orders:
        # 06/01/25 can nearly always be 2006. A log read the wrong way round sprawls over decades.
        days = [r.days for r, _ in found.values() if r.needs_order]
        spread = {order: np.ptp([day[order] for day in days] or [0]) for order in orders}
        if spread["YMD"] > 3 * min(spread.values()):
            orders.remove("YMD")
    for cell, (reading, place) in found.items():
        days_apart = sorted({reading.days[o] for o in orders}) if reading.needs_order else []
        if len(days_apart) > 1:
            first, second = (f"{moment_of(day):%Y-%m-%d}" for day in days_apart[:2])
            raise AmbiguousError(
                f"{place}: {quoted(cell)} is ambiguous: it could be {first} or {second}.",
                "date order",
                {order: f"{moment_of(reading.days[order]):%Y-%m-%d}" for order in orders},
            )
    return orders[0]


def _is_half_converted(found: _Found) -> bool:
    """A spreadsheet in the other order swaps the dates that it can. The rest stay text."""
    converted = [moment_of(r.days["DMY"]) for r, _ in found.values() if r.form in _CONVERTED]
    return (
        any(reading.needs_order for reading, _ in found.values())
        and any(date.day != date.month for date in converted)
        and all(date.day <= 12 for date in converted)
    )


def _swapped_back(found: _Found, order: DateOrder | None) -> _Found:
    """Only on the user's word, and if every text is one that such a spreadsheet would leave."""
    texts = {cell: entry for cell, entry in found.items() if entry[0].needs_order}
    cell, (_, place) = next(iter(texts.items()))
    doubt = (
        f"{place}: {quoted(cell)} is text among real dates, whose day and month the spreadsheet "
        "may have swapped."
    )
    fits = {own for reading, _ in texts.values() for own in reading.days if own != "YMD"}
    if len(fits) != 1:
        raise InputError(f"{doubt} Paste the column again as text, or plan from the exported file.")
    if order not in fits:
        raise AmbiguousError(doubt, "date order", {fits.pop(): "swapping them back"})
    swapped = dict(found)
    for cell, (reading, place) in found.items():
        if reading.form in _CONVERTED:
            date = moment_of(reading.days[order])
            day = day_of(date.replace(month=date.day, day=date.month))
            swapped[cell] = DateReading(reading.form, dict.fromkeys(ORDERS, day)), place
    return swapped
