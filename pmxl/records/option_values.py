"""The value of one option, from a cell or from the command line."""

import datetime
from collections.abc import Iterator, Mapping, Sequence
from typing import TypeVar

from pmxl.cells.numerals import DecimalMark
from pmxl.cells.values import number, quoted
from pmxl.cells.words import fold
from pmxl.errors import InputError
from pmxl.records.questions import YES
from pmxl.records.roles import REPEATABLE, ROLES
from pmxl.tables.date_cells import DateOrder, days_in
from pmxl.tables.names import name_of

_Choice = TypeVar("_Choice")
_OTHER_NAMES = {
    "age": "hours",
    "work order": "order",
    "machine": "equipment",
    "failed": "status",
    "description": "text",
}
MARKS: dict[str, DecimalMark] = {
    "point": ".", ".": ".", "dot": ".", "punto": ".", "comma": ",", ",": ",", "coma": ",",
}  # fmt: skip
ORDERS: dict[str, DateOrder] = {
    "dmy": "DMY", "day first": "DMY", "mdy": "MDY", "month first": "MDY",
    "ymd": "YMD", "year first": "YMD",
}  # fmt: skip
SWITCH = {YES: True, "true": True, "1": True, "no": False, "false": False, "0": False}


def read_columns(
    columns: Mapping[str, str | Sequence[str]] | Sequence[str],
) -> Iterator[tuple[str, str]]:
    if isinstance(columns, Mapping):
        named = ((r, h if isinstance(h, list | tuple) else [h]) for r, h in columns.items())
        columns = [f"{role}={heading}" for role, headings in named for heading in headings]
    said: dict[str, str] = {}
    for text in [columns] if isinstance(columns, str) else columns:
        word, _, heading = map(name_of, str(text).partition("="))
        role = _OTHER_NAMES.get(read_label(word), read_label(word))
        if role not in ROLES or not heading:
            raise InputError(
                f"column: {quoted(text)} is not ROLE=HEADING. The roles are {', '.join(ROLES)}."
            )
        if role not in REPEATABLE and said.setdefault(role, heading) != heading:
            raise InputError(f"column: two headings are given for the {role}. Keep one.")
        yield role, heading


def read_moment(cell: object, name: str) -> float | str | None:
    if read_label(cell) in ("", "auto"):
        return None
    return name_of(cell) if isinstance(cell, str | datetime.date) else number(cell, name)


def read_downtime_cost(cell: object) -> float | None:
    if read_label(cell) in ("", "auto"):
        return None
    if (cost := number(cell, "downtime cost")) < 0:
        raise InputError("downtime cost: it is negative. Give what an hour of standstill costs.")
    return cost


def read_today(cell: object, order: DateOrder | None) -> float | None:
    if read_label(cell) in ("", "auto"):
        return None
    days = {day for own, day in days_in(cell).items() if order in (None, own)}
    if len(days) != 1:
        cause = "is ambiguous" if days else "is not a date"
        raise InputError(
            f"today: {quoted(cell)} {cause}. Write it as year-month-day, such as 2025-03-31."
        )
    return float(int(days.pop()))


def read_label(cell: object) -> str:
    return fold(name_of(cell).replace("-", " "))


def read_choice(cell: object, choices: dict[str, _Choice], name: str, known: str) -> _Choice | None:
    word = read_label(cell)
    if word not in ("", "auto", *choices):
        raise InputError(f"{name}: {quoted(cell)} is not known. Use {known}.")
    return choices.get(word)
