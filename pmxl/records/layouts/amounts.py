"""What each job cost, and how long it stopped the machine. A bad cell never stops the plan."""

import re

import numpy as np

from pmxl.arrays import Array
from pmxl.cells.currencies import CURRENCY, currencies_in
from pmxl.errors import InputError
from pmxl.notes import NoteKind, Weight
from pmxl.records.layouts.columns import LogTable
from pmxl.tables.headings import IN_A_DAY
from pmxl.tables.numbers import HOURS_SIGN, numerals
from pmxl.tables.table import Column

NO_NUMBER = NoteKind(
    Weight.CAUTION, "{heading:quoted} holds no number in {rows}, so it was read as blank there."
)

MONEY_SIGN = re.compile(rf" ?(?<![a-z])(?:{CURRENCY})(?![a-z]) ?", re.IGNORECASE)
_IN_THOUSANDS = re.compile(
    rf"\bk ?(?:{CURRENCY})(?![a-z])|(?:{CURRENCY}) ?(?:k\b|'?000)|\bthousands?\b", re.IGNORECASE
)
_CELLS_FOR_A_CURRENCY = 200


def read_amounts(log: LogTable, times: dict[str, Array]) -> dict[str, Array]:
    """NaN is what the log does not record. Downtime is in hours."""
    amounts = {}
    if costs := [
        _numbers(log, column, MONEY_SIGN) * _scale(column.heading) for column in log.columns("cost")
    ]:
        amounts["cost"] = np.where(np.isnan(costs).all(axis=0), np.nan, np.nansum(costs, axis=0))
    if column := log.get("downtime"):
        unit = log.setup.options.get("downtime unit", "h")
        if unit not in IN_A_DAY:
            raise InputError(
                f"downtime unit: {unit} is not known. Use h, minutes, seconds or days."
            )
        hours = _numbers(log, column, HOURS_SIGN) * 24 / IN_A_DAY[unit]
        amounts["downtime"] = np.where(hours < 0, np.nan, hours)
    elif "finish" in times and (times["finish"] % 1 > 0).any():  # only with times of day
        hours = 24 * (times["finish"] - times["date"])
        amounts["downtime"] = np.where(hours < 0, np.nan, hours)
    return amounts


def currency_of(log: LogTable) -> str:
    """The one that the headings or the cells of the costs name, if they agree."""
    texts = []
    for column in log.columns("cost"):
        texts += [column.heading, *map(str, column.contents.cells(slice(_CELLS_FOR_A_CURRENCY)))]
    found = currencies_in(" ".join(MONEY_SIGN.findall(" ".join(texts))))
    return found[0] if len(found) == 1 else ""


def _scale(heading: str) -> float:
    return 1000.0 if _IN_THOUSANDS.search(heading) else 1.0


def _numbers(log: LogTable, column: Column, sign: re.Pattern[str]) -> Array:
    table = log.table
    faults, table.faults = table.faults, {}
    try:
        read = numerals(column, sign)
    finally:
        bad, table.faults = table.faults, faults
    if bad:
        table.note(NO_NUMBER, bad, heading=column.heading)
    mark = log.options.decimal or (next(iter(read.shown)) if len(read.shown) == 1 else None)
    # Nobody books money or downtime to three decimals, so a lone 1.396 is in the thousands.
    return read.take(read.under[mark] if mark else np.fmax(read.under["."], read.under[","]))
