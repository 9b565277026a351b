"""The columns that a setup names, found in a table by their headings."""

import datetime
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass

from pmxl.cells.values import quoted
from pmxl.cells.words import words_of
from pmxl.errors import InputError
from pmxl.records.options import Options
from pmxl.records.questions import SHELL_MARKS
from pmxl.records.setup import Setup
from pmxl.tables.contents import Contents
from pmxl.tables.date_cells import month_number
from pmxl.tables.names import key_of
from pmxl.tables.table import Column, Table, is_missing

PLUS = " + "
"""Between the headings of a year, a month and a day."""


def column_names(table: Table) -> list[str]:
    """Each heading, or "column 3" where that would not tell it from another."""
    repeated = Counter(map(_spelling, table.headings))
    return [
        heading if repeated[_spelling(heading)] == 1 else f"column {number}"
        for number, heading in enumerate(table.headings, 1)
    ]


def indexes_of(table: Table, heading: str) -> list[int]:
    """Where a heading stands: at one index, at three for a date in three columns, or nowhere."""
    names = column_names(table)
    if (index := _index_of(names, heading)) is not None:
        return [index]
    parts = [_index_of(names, part.strip()) for part in heading.split(PLUS.strip(), 3)]
    found = [index for index in parts if index is not None]
    return found if len(found) == len(parts) == 3 else []


def column_at(table: Table, indexes: list[int]) -> Column:
    if len(indexes) == 1:
        return table.at(indexes[0])
    parts = [table.at(index) for index in indexes]
    cells = list(map(_joined_date, *(part.texts for part in parts)))
    heading = PLUS.join(part.heading for part in parts)
    return Column(Contents.of(cells), table, None, heading, table.rows)


@dataclass(frozen=True)
class LogTable:
    """A table with the setup that says what it means."""

    table: Table
    setup: Setup
    options: Options

    def has(self, role: str) -> bool:
        return bool(self.setup.headings(role))

    def columns(self, role: str) -> list[Column]:
        return [column_at(self.table, self._indexes(h)) for h in self.setup.headings(role)]

    def get(self, role: str) -> Column | None:
        return next(iter(self.columns(role)), None)

    def __getitem__(self, role: str) -> Column:
        if (column := self.get(role)) is None:
            raise InputError(
                f"setup: the layout {quoted(self.setup.layout)} needs a column for the {role}. "
                "Name it among the columns."
            )
        return column

    def _indexes(self, heading: str) -> list[int]:
        if not (indexes := indexes_of(self.table, heading)):
            raise InputError(
                f"{self.table.header_place}: no one column is headed {quoted(heading)}. "
                "Correct the setup."
            )
        return indexes


def _index_of(names: list[str], heading: str) -> int | None:
    spellings: tuple[Callable[[str], object], ...] = (str, _spelling, words_of)
    for spelt in spellings:
        if (wanted := spelt(heading)) and wanted in (own := list(map(spelt, names))):
            return own.index(wanted)
    number = key_of(heading).removeprefix("column ")
    return next((at for at in range(len(names)) if number == str(at + 1)), None)


def _spelling(heading: str) -> str:
    return key_of(SHELL_MARKS.sub("", heading))


def _joined_date(year: str, month: str, day: str) -> object:
    """Text that is no date is kept, so that its row is named."""
    if all(map(is_missing, (year, month, day))):
        return None
    try:
        return datetime.date(int(year), month_number(month), int(day))
    except (ValueError, OverflowError):
        return f"{year} {month} {day}?"
