"""One cell as a date: its day under each order of day, month and year that can read it."""

import datetime
import math
import re
from dataclasses import dataclass
from typing import Literal, TypeAlias

from pmxl.arrays import Array
from pmxl.cells.numerals import readings
from pmxl.cells.words import fold
from pmxl.tables.contents import is_missing
from pmxl.tables.names import name_of

DateOrder: TypeAlias = Literal["DMY", "MDY", "YMD"]

_EPOCH = datetime.datetime(1899, 12, 30)
"""Day 0 of a spreadsheet's serial numbers, so that they need no conversion."""

_DAY = datetime.timedelta(days=1)
_FIRST, _LAST = ((datetime.datetime(year, 1, 1) - _EPOCH).days for year in (1950, 2100))
_RECENT = tuple((datetime.datetime(year, 1, 1) - _EPOCH).days for year in (1995, 2050))
ORDERS: tuple[DateOrder, ...] = ("DMY", "MDY", "YMD")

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


@dataclass(frozen=True)
class DateReading:
    """A cell's days under each order that can read it. `form` is date, serial or text."""

    form: str
    days: dict[DateOrder, float]
    needs_order: bool = False


_BLANK = DateReading("blank", dict.fromkeys(ORDERS, math.nan))


def is_date(cell: object) -> bool:
    """Whether the cell is a date that could not be taken for a number."""
    if not isinstance(cell, str):
        return isinstance(cell, datetime.date)
    match = None if readings(cell) else _DATE.fullmatch(fold(name_of(cell)))
    return bool(match and not all(map(math.isnan, _from_text(match).days.values())))


def days_in(cell: object) -> dict[DateOrder, float]:
    """One cell's day under each order that can read it. A number is a serial, or 20250331."""
    return reading_of(cell).days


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


def reading_of(cell: object) -> DateReading:
    if is_missing(cell) or cell in _NO_DATE:
        return _BLANK
    if isinstance(cell, datetime.date):
        reading = DateReading("date", dict.fromkeys(ORDERS, day_of(cell)))
    elif _SERIAL.fullmatch(text := fold(name_of(cell))):
        reading = _from_number(float(text.replace(",", ".")))
    elif match := _DATE.fullmatch(text):
        reading = _from_text(match)
    else:
        reading = DateReading("text", {})
    # To the second, so that a date is the same as text, as a serial number and in a workbook.
    days = {o: round(d * 86400) / 86400 for o, d in reading.days.items() if _FIRST <= d < _LAST}
    return DateReading(reading.form, days, reading.needs_order)


def day_of(date: datetime.date) -> float:
    if not isinstance(date, datetime.datetime):
        return (date - _EPOCH.date()).days
    return (date.replace(tzinfo=None) - _EPOCH - (date.utcoffset() or 0 * _DAY)) / _DAY


def _from_number(value: float) -> DateReading:
    if value < 1e7:
        return DateReading("serial", dict.fromkeys(ORDERS, value))
    if value > 1e9:
        seconds = value / 1000 if value > 1e12 else value
        return DateReading("text", dict.fromkeys(ORDERS, _UNIX_EPOCH + seconds / 86400))
    digits = f"{value:.0f}"
    return DateReading("text", dict.fromkeys(ORDERS, _day(digits[:4], digits[4:6], digits[6:])))


def _from_text(match: re.Match[str]) -> DateReading:
    a, b, c = match.group(1, 2, 3)
    time = _time_of_day(match)
    days: dict[DateOrder, float] = {
        "DMY": _day(c, b, a),
        "MDY": _day(c, a, b),
        "YMD": _day(a, b, c),
    }
    possible = [day for day in days.values() if not math.isnan(day)]
    if len(possible) == 1 and (len(a) == 4 or not (a + b).isdigit()):
        return DateReading("text", dict.fromkeys(ORDERS, possible[0] + time))
    return DateReading("text", {order: day + time for order, day in days.items()}, needs_order=True)


def _day(year: str, month: str, day: str) -> float:
    """NaN where no calendar has such a date."""
    if len(year) not in (2, 4):
        return math.nan
    try:
        century = 0 if len(year) == 4 else 2000 if int(year) < 70 else 1900
        return day_of(
            datetime.date(century + int(year), _MONTHS.get(month) or int(month), int(day))
        )
    except ValueError:
        return math.nan


def _time_of_day(match: re.Match[str]) -> float:
    hour = int(match["hour"] or 0)
    if match["half"]:
        hour = hour % 12 + 12 * (match["half"] == "p")
    minutes = 60 * hour + int(match["minute"] or 0) + float(match["second"] or 0) / 60
    if offset := match["offset"]:
        minutes -= int(f"{match['sign']}1") * (60 * int(offset[:2]) + int(offset[2:][-2:] or 0))
    return minutes / 1440
