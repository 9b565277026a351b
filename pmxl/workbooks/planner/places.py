"""Finding a planner's tables by their workbook names, wherever the user's edits have left them."""

import functools
import re
from collections.abc import Mapping
from typing import NamedTuple

from xlsxwriter.utility import xl_cell_to_rowcol, xl_range

from pmxl.cells.values import Grid
from pmxl.errors import InputError
from pmxl.tables.names import name_of
from pmxl.tables.table import Source
from pmxl.tables.workbook_files import Workbook

LAST_ROW, LAST_COLUMN = 2**20, 2**14

# 'My log'!$A:$L in Excel, $'My log'.$A$1:$L$9 in Calc, and $Log.$A$1:.$L$9 in an .ods file.
_REFERENCE = re.compile(
    r"=?\$?(?:'(?P<quoted>(?:[^']|'')+)'[!.]|(?P<excel>[^'!#$]+)!|(?P<calc>[^'.#]+)\.)(?P<cells>.*)"
)
_CORNER = re.compile(r"(?:.*\.)?\$?(?P<letters>[A-Z]{0,3})\$?(?P<digits>\d*)")
_WHOLE_SHEET_FROM = 60_000, 100
"""Rows and columns. A name this large was made to cover its sheet, even in an .xls file."""


class Place(NamedTuple):
    """Rows and columns count from 0."""

    sheet: str
    top: int
    left: int
    height: int = 1
    width: int = 1

    @property
    def rows(self) -> range:
        return range(self.top, self.top + self.height)

    @property
    def columns(self) -> range:
        return range(self.left, self.left + self.width)

    def __str__(self) -> str:
        return f"{self.sheet}!{xl_range(self.top, self.left, self.rows[-1], self.columns[-1])}"


class Sheets:
    """A workbook's names and cells, from a file or from a workbook that is open."""

    def __init__(
        self, book: Workbook, file_name: str = "", formulas: Mapping[str, Grid] | None = None
    ) -> None:
        """`formulas` has sheets as they were typed, from A1. A file gives only their values."""
        self.book = book
        self.file_name = file_name
        self.rows = functools.cache(book.rows)
        self._formulas = formulas or {}

    def sheet_of(self, name: str) -> str | None:
        """The sheet of a name, which is still known after all of the name's cells were deleted."""
        match = _REFERENCE.fullmatch(self.book.names.get(name, ""))
        if not match:
            return None
        sheet = match["excel"] or match["calc"] or match["quoted"].replace("''", "'")
        return sheet if sheet in self.book.sheet_names else None

    def place(self, name: str) -> Place | None:
        """None if the name, its sheet or its cells were deleted."""
        sheet, match = self.sheet_of(name), _REFERENCE.fullmatch(self.book.names.get(name, ""))
        if sheet is None or match is None:
            return None
        first, _, last = match["cells"].partition(":")
        start, end = _corner(first, 1, 1), _corner(last or first, LAST_ROW, LAST_COLUMN)
        if start is None or end is None:
            return None
        return Place(sheet, *start, end[0] - start[0] + 1, end[1] - start[1] + 1)

    def cell(self, sheet: str, row: int, column: int) -> object:
        return _cell(self.rows(sheet), row, column)

    def formula(self, sheet: str, row: int, column: int) -> str:
        """The cell's formula, or "" if it has none. Text that only begins with = is none."""
        typed = _cell(self._formulas.get(sheet, ()), row, column)
        is_formula = isinstance(typed, str) and typed.startswith(("=", "{="))
        return str(typed) if is_formula and typed != self.cell(sheet, row, column) else ""

    def has_formulas(self, sheet: str) -> bool:
        return bool(self._formulas.get(sheet))

    def at(self, place: Place) -> list[list[object]]:
        """A rectangle of cells, which ends where the sheet's contents do."""
        rows = self.rows(place.sheet)[place.top : place.rows.stop]
        cut = [list(row[place.left : place.columns.stop]) for row in rows]
        width = max(map(len, cut), default=0)
        return [row + [None] * (width - len(row)) for row in cut]

    def cells(self, name: str) -> list[list[object]]:
        place = self.place(name)
        return self.at(place) if place else []

    def value(self, name: str) -> object:
        place = self.place(name)
        return self.cell(place.sheet, place.top, place.left) if place else None

    def text(self, name: str) -> str:
        return name_of(self.value(name))

    def covers_its_sheet(self, name: str) -> bool:
        """Whether the name stands for a sheet to paste into, and not for cells that a user chose.

        A column that is inserted before such a name pushes it aside, and must still be read.
        """
        place, (height, width) = self.place(name), _WHOLE_SHEET_FROM
        return place is None or (place.height >= height and place.width >= width)

    def pasted(self, name: str) -> Source | None:
        """One of the tables that users paste in. None if its name or its sheet was deleted."""
        sheet = self.sheet_of(name)
        if sheet is None:
            return None
        rows = self.rows(sheet) if self.covers_its_sheet(name) else self.cells(name)
        title = f"{self.file_name}, sheet {sheet}" if self.file_name else sheet
        return Source(title, rows)

    def deleted(self, name: str) -> InputError:
        return InputError(
            f"{self.file_name or 'workbook'}: the name {name} or its cells were deleted. Undo "
            'that, or paste your tables into a new workbook from "pmxl new planner".'
        )


def _corner(text: str, usual_row: int, usual_column: int) -> tuple[int, int] | None:
    """A reference to whole columns has no row, and one to whole rows has no column."""
    match = _CORNER.fullmatch(text)
    if not match or not (match["letters"] or match["digits"]):
        return None
    column = xl_cell_to_rowcol(match["letters"] + "1")[1] if match["letters"] else usual_column - 1
    return int(match["digits"] or usual_row) - 1, column


def _cell(rows: Grid, row: int, column: int) -> object:
    return rows[row][column] if row < len(rows) and column < len(rows[row]) else None
