"""What can be learnt of a workbook in the middle of a recalculation.

Reading a formula's value would make Calc calculate it, and if it depends on the cell that is being
calculated, that is a circular reference. So only formulas' texts, constants and formats are read.
"""

from __future__ import annotations

import functools
import itertools
from typing import Iterator  # noqa: UP035 (Python 3.8)

from . import Uno, formulas
from .formulas import Reference
from .ranges import DATE, LAST_ROW, LOGICAL, Formats, Patch

_CONSTANT_NUMBERS, _FORMULAS = 1 | 2, 16  # com.sun.star.sheet.CellFlags
_ROWS_TO_COMPARE = 200
"""Enough to tell two ranges apart, and quick to read."""
_BLANKS_TO_CHECK_AGAIN = 5
"""This is done at every call, so it must be quick."""


class Workbook:
    """Everything is read at most once, so make a new one after an edit."""

    def __init__(self, book: Uno) -> None:
        self._book = book
        self.formats = Formats(book)
        self._blanks: dict[Reference, bool] = {}
        remember = functools.lru_cache(maxsize=None)
        self.cells = remember(self._cells)
        self.contents = remember(self._contents)
        self.times_in_columns = remember(self._times_in_columns)
        self._sheet = remember(book.Sheets.getByName)
        self._sheet_patches = remember(lambda name: self.formats.patches(self._sheet(name)))

    def formulas(self) -> Iterator[tuple[str, str]]:
        """The sheet and text of each formula, in a cell or a name, that mentions PM_."""
        sheet_names = self._book.Sheets.ElementNames
        for name in sheet_names:
            found = self._sheet(name).queryContentCells(_FORMULAS)
            areas = map(found.getByIndex, range(found.getCount()))
            texts = {text for area in areas for row in area.getFormulaArray() for text in row}
            texts.update(_definitions(self._sheet(name).NamedRanges))
            if name == sheet_names[0]:
                texts.update(_definitions(self._book.NamedRanges))
            yield from ((name, text) for text in texts if "PM_" in text)

    def _cells(self, sheet: str, text: str) -> Reference | None:
        """The cells that a reference or a name stands for, in a formula on `sheet`."""
        if found := formulas.reference(text):
            name = found.sheet or sheet
            return found._replace(sheet=name) if self._book.Sheets.hasByName(name) else None
        named = self._named(sheet, text)
        cells = named.ReferredCells if named else None
        if cells is None:
            return None
        at = cells.RangeAddress
        name = cells.Spreadsheet.Name
        return Reference(name, at.StartColumn, at.StartRow, at.EndColumn, at.EndRow)

    def _named(self, sheet: str, name: str) -> Uno:
        if not name.replace(".", "_").isidentifier():
            return None
        for names in (
            self._sheet(sheet).NamedRanges,
            self._book.NamedRanges,
            self._book.DatabaseRanges,
        ):
            if names.hasByName(name):
                return names.getByName(name)
        return None

    def sources(self, sheet: str, text: str) -> list[Reference]:
        """The ranges that an argument such as INDEX(...) mentions. Empty for other arguments."""
        expression = getattr(self._named(sheet, text), "Content", text)
        if not formulas.is_lookup(expression):
            return []
        mentioned = (self.cells(sheet, operand) for operand in formulas.operands(expression))
        return [cells for cells in mentioned if cells]

    def patches(self, cells: Reference) -> tuple[Patch, ...]:
        """The dates, times and truth values in `cells`, placed from their top left corner."""
        return tuple(
            Patch(
                max(patch.left, cells.left) - cells.left,
                max(patch.top, cells.top) - cells.top,
                min(patch.right, cells.right) - cells.left,
                min(patch.bottom, cells.bottom) - cells.top,
                patch.kind,
            )
            for patch in self._sheet_patches(cells.sheet)
            if patch.left <= cells.right and cells.left <= patch.right
            if patch.top <= cells.bottom and cells.top <= patch.bottom
        )

    def is_blank(self, cell: Reference) -> bool:
        if cell not in self._blanks:
            self._blanks[cell] = self._contents(cell) == (("",),)
        return self._blanks[cell]

    def has_changed(self) -> bool:
        """Whether a blank has been filled or a cell emptied, in an edit not yet reported."""
        first = itertools.islice(self._blanks.items(), _BLANKS_TO_CHECK_AGAIN)
        return any((self._contents(cell) == (("",),)) != was_blank for cell, was_blank in first)

    def _contents(self, cells: Reference) -> tuple[tuple[str, ...], ...]:
        """The first rows as they were typed: "" for a blank, and "=..." for a formula."""
        bottom = min(cells.bottom, cells.top + _ROWS_TO_COMPARE - 1)
        area = self._sheet(cells.sheet).getCellRangeByPosition(*cells[1:4], bottom)
        return tuple(area.getFormulaArray())

    def _times_in_columns(self, cells: Reference) -> dict[float, int]:
        """Each number that is shown as a date or a time in the columns of `cells`, and its kind."""
        times: dict[float, int] = {}
        sheet = self._sheet(cells.sheet)
        for left, top, right, bottom, kind in self.patches(cells._replace(top=0, bottom=LAST_ROW)):
            if kind == LOGICAL:
                continue
            area = sheet.getCellRangeByPosition(cells.left + left, top, cells.left + right, bottom)
            # A date may depend on a PM_ formula. A duration does not, since those give hours.
            wanted = _CONSTANT_NUMBERS if kind & DATE else _CONSTANT_NUMBERS | _FORMULAS
            for part in area.queryContentCells(wanted):
                times.update((value, kind) for row in part.getDataArray() for value in row)
        return times


def _definitions(names: Uno) -> list[str]:
    return [names.getByIndex(index).Content for index in range(names.getCount())]
