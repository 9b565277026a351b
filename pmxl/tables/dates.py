"""Columns of dates, as days. Text such as 03/04/2025 is read by what the other dates show."""

import datetime
import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from pmxl.arrays import Array
from pmxl.cells.numerals import readings
from pmxl.cells.values import is_error, quoted
from pmxl.cells.words import fold
from pmxl.errors import AmbiguousError, InputError
from pmxl.notes import NoteKind, Weight
from pmxl.tables.names import name_of
from pmxl.tables.table import Column, is_missing

DateOrder: TypeAlias = Literal["DMY", "MDY", "YMD"]

BARE_SERIALS = NoteKind(
    Weight.CAUTION,
    "Some dates are bare serial numbers. They were counted from 1900, as is usual; a workbook "
    "that counts from 1904 would put them four years out.",
)

SWAPPED_BACK = NoteKind(
    Weight.CAUTION,
    "A spreadsheet had swapped the day and the month of some dates. They were swapped back.",
)

_EPOCH = datetime.datetime(1899, 12, 30)
"""Day 0 of a spreadsheet's serial numbers, so that they need no conversion."""

_DAY = datetime.timedelta(days=1)
_FIRST, _LAST = ((datetime.datetime(year, 1, 1) - _EPOCH).days for year in (1950, 2100))
_RECENT = tuple((datetime.datetime(year, 1, 1) - _EPOCH).days for year in (1995, 2050))
_ORDERS: tuple[DateOrder, ...] = ("DMY", "MDY", "YMD")

_MONTH_NAMES = (
    "january february march april may june july august september october november december",
    "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
    "janeiro fevereiro marco abril maio junho julho agosto setembro outubro novembro dezembro",
    "janvier fevrier mars avril mai juin juillet aout septembre octobre novembre decembre",
    "januar februar marz april mai juni juli august september oktober november dezember",
    "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
)
_MONTHS = {
    name[:length]: month
    for names in _MONTH_NAMES
    for month, name in enumerate(names.split(), 1)
    for length in (3, 4, 5, None)
    if name[:length] != "jui"  # juin, or juillet
} | {"mrz": 3}
_WEEKDAY = r"(?:[a-z][-a-z]{1,12}\.?,? )??"
_PART = r"(\d{1,4}|[a-z]{3,10})(?:st|nd|rd|th|er)??"
_GAP = r"(?: del? |[-/.,] ?|\.-| )"
_DATE = re.compile(
    rf"{_WEEKDAY}{_PART}{_GAP}{_PART}{_GAP}(\d{{1,4}})"
    r"(?:(?:t|,? |:| - )(?P<hour>[01]?\d|2[0-4])[:h](?P<minute>[0-5]\d)"
    r"(?::(?P<second>[0-5]\d(?:\.\d+)?))?(?: ?(?P<half>[ap])\.? ?m\.?)?"
    r"(?: ?(?:z|utc|gmt|(?P<sign>[-+])(?P<offset>\d\d(?::?\d\d)?)))?)?",
    re.ASCII,
)
_NO_DATE = ("00.00.0000", "00/00/0000", "0000-00-00", "00000000", "0000-00-00 00:00:00")
_SERIAL = re.compile(r"\d{5}(?:[.,]\d+)?|\d{8}(?:[.,]0+)?|1\d{9}(?:\d{3})?", re.ASCII)
"""A spreadsheet's serial number, 20250331, or seconds or milliseconds since 1970."""
_UNIX_EPOCH = 25569
_CONVERTED = ("date", "serial")


@dataclass(frozen=True)
class _Reading:
    """A cell's days under each order that can read it. `form` is date, serial or text."""

    form: str
    days: dict[DateOrder, float]
    needs_order: bool = False


_BLANK = _Reading("blank", dict.fromkeys(_ORDERS, math.nan))


def is_date(cell: object) -> bool:
    """Whether the cell is a date that could not be taken for a number."""
    if not isinstance(cell, str):
        return isinstance(cell, datetime.date)
    match = None if readings(cell) else _DATE.fullmatch(fold(name_of(cell)))
    return bool(match and not all(map(math.isnan, _from_text(match).days.values())))


def days_in(cell: object) -> dict[DateOrder, float]:
    """One cell's day under each order that can read it. A number is a serial, or 20250331."""
    return _reading(cell).days


def moment_of(day: float) -> datetime.datetime:
    return _EPOCH + datetime.timedelta(seconds=round(day * 86400))


def month_number(text: str) -> int:
    """From 3, March, or Mar in any of the known languages."""
    return _MONTHS.get(fold(text).rstrip(".")) or int(text)


def names_a_month(word: str) -> bool:
    return fold(word) in _MONTHS


def could_be_serials(values: Array) -> bool:
    """Whether numbers might be recent dates that have lost their format."""
    return bool(((values > _RECENT[0]) & (values < _RECENT[1])).all())


def read_dates(columns: Sequence[Column], order: DateOrder | None) -> list[Array]:
    """Days, with NaN for a blank. The columns share a table, and so an order."""
    found: dict[object, tuple[_Reading, str]] = {}
    for column in columns:
        for at, cell in enumerate(column.cells):
            if cell in found:
                continue
            if (reading := _reading(cell)).days:
                found[cell] = reading, column.place(at)
            else:
                cause = "is an error value" if is_error(cell) else "is not a date from 1950 to 2099"
                column.refuse(
                    at, f"{quoted(cell)} {cause}. Type it as year-month-day, such as 2025-03-31."
                )
    if _is_half_converted(found):
        found = _swapped_back(found, order)
        columns[0].table.note(SWAPPED_BACK)
    order = _order(found, order)
    forms = {reading.form for reading, _ in found.values()} - {"blank"}
    if "serial" in forms and len(forms) > 1:
        columns[0].table.note(BARE_SERIALS)
    days = {cell: reading.days[order] for cell, (reading, _) in found.items()}
    moments = {cell: moment_of(day) for cell, day in days.items() if not math.isnan(day)}
    for column in columns:
        column.table.remember(column, [moments.get(cell) for cell in column.cells])
    return [np.array([days.get(cell, math.nan) for cell in column.cells]) for column in columns]


def _reading(cell: object) -> _Reading:
    if is_missing(cell) or cell in _NO_DATE:
        return _BLANK
    text = fold(name_of(cell))
    if isinstance(cell, datetime.date):
        reading = _Reading("date", dict.fromkeys(_ORDERS, _days_of(cell)))
    elif _SERIAL.fullmatch(text):
        reading = _from_number(float(text.replace(",", ".")))
    elif match := _DATE.fullmatch(text):
        reading = _from_text(match)
    else:
        reading = _Reading("text", {})
    # To the second, so that a date is the same as text, as a serial number and in a workbook.
    days = {o: round(d * 86400) / 86400 for o, d in reading.days.items() if _FIRST <= d < _LAST}
    return _Reading(reading.form, days, reading.needs_order)


def _days_of(date: datetime.date) -> float:
    if not isinstance(date, datetime.datetime):
        return (date - _EPOCH.date()).days
    return (date.replace(tzinfo=None) - _EPOCH - (date.utcoffset() or 0 * _DAY)) / _DAY


def _from_number(value: float) -> _Reading:
    if value < 1e7:
        return _Reading("serial", dict.fromkeys(_ORDERS, value))
    if value > 1e9:
        seconds = value / 1000 if value > 1e12 else value
        return _Reading("text", dict.fromkeys(_ORDERS, _UNIX_EPOCH + seconds / 86400))
    digits = f"{value:.0f}"
    return _Reading("text", dict.fromkeys(_ORDERS, _day(digits[:4], digits[4:6], digits[6:])))


def _from_text(match: re.Match[str]) -> _Reading:
    a, b, c = match.group(1, 2, 3)
    time = _time_of_day(match)
    days: dict[DateOrder, float] = {
        "DMY": _day(c, b, a),
        "MDY": _day(c, a, b),
        "YMD": _day(a, b, c),
    }
    possible = [day for day in days.values() if not math.isnan(day)]
    if len(possible) == 1 and (len(a) == 4 or not (a + b).isdigit()):
        return _Reading("text", dict.fromkeys(_ORDERS, possible[0] + time))
    return _Reading("text", {order: day + time for order, day in days.items()}, needs_order=True)


def _day(year: str, month: str, day: str) -> float:
    """NaN where no calendar has such a date."""
    try:
        century = {2: 2000 if int(year) < 70 else 1900, 4: 0}[len(year)]
        return _days_of(
            datetime.date(century + int(year), _MONTHS.get(month) or int(month), int(day))
        )
    except (KeyError, ValueError):
        return math.nan


def _time_of_day(match: re.Match[str]) -> float:
    hour = int(match["hour"] or 0)
    if match["half"]:
        hour = hour % 12 + 12 * (match["half"] == "p")
    minutes = 60 * hour + int(match["minute"] or 0) + float(match["second"] or 0) / 60
    if offset := match["offset"]:
        minutes -= int(f"{match['sign']}1") * (60 * int(offset[:2]) + int(offset[2:][-2:] or 0))
    return minutes / 1440


def _order(found: dict[object, tuple[_Reading, str]], given: DateOrder | None) -> DateOrder:
    """The one order that reads every date."""
    orders = [given] if given else list(_ORDERS)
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
        days_apart = sorted({reading.days[order] for order in orders})
        if reading.needs_order and len(days_apart) > 1:
            first, second = (f"{_EPOCH + day * _DAY:%Y-%m-%d}" for day in days_apart[:2])
            raise AmbiguousError(
                f"{place}: {quoted(cell)} is ambiguous: it could be {first} or {second}.",
                "date order",
                {order: f"{moment_of(reading.days[order]):%Y-%m-%d}" for order in orders},
            )
    return orders[0]


def _is_half_converted(found: dict[object, tuple[_Reading, str]]) -> bool:
    """A spreadsheet in the other order swaps the dates that it can. The rest stay text."""
    converted = [moment_of(r.days["DMY"]) for r, _ in found.values() if r.form in _CONVERTED]
    return (
        any(reading.needs_order for reading, _ in found.values())
        and any(date.day != date.month for date in converted)
        and all(date.day <= 12 for date in converted)
    )


def _swapped_back(
    found: dict[object, tuple[_Reading, str]], order: DateOrder | None
) -> dict[object, tuple[_Reading, str]]:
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
            day = _days_of(date.replace(month=date.day, day=date.month))
            swapped[cell] = _Reading(reading.form, dict.fromkeys(_ORDERS, day)), place
    return swapped
