"""Reads Calc's ranges into the form that the worker takes (see `pmxl.hosts.calls`).

Calc's own values lose too much: a date is a bare number, and an error is nothing at all.
"""

from __future__ import annotations

import contextlib
import datetime
import functools
import re
from typing import Any, NamedTuple

from . import RefusalError, Uno

ANY_CONTENT = 1 | 2 | 4 | 16
"""com.sun.star.sheet.CellFlags: numbers, dates, text and formulas."""

DATE, _TIME, LOGICAL = 2, 4, 1024  # com.sun.star.util.NumberFormat
_ELAPSED = 8192
BLANK = -1
"""The kind of a blank cell that Calc has handed over as 0."""
_ELAPSED_CODE = re.compile(r"\[([^\W\d])\1*\]")
"""Such as [HH], whose letter depends on the language."""
LAST_ROW = 2**20 - 1
_SMALL_RANGE = 500
"""Up to this many cells, reading them all is quicker than looking for the last one in use."""
MOST_CELLS = 20_000_000
"""Rows in use times columns. Calc and the worker each hold a copy of them."""

_ERRORS = {
    503: "#NUM!",
    519: "#VALUE!",
    521: "#NULL!",
    524: "#REF!",
    525: "#NAME?",
    532: "#DIV/0!",
    32767: "#N/A",
}


class Patch(NamedTuple):
    """Cells whose numbers are all of one kind. Rows and columns count from 0 in their range."""

    left: int
    top: int
    right: int
    bottom: int
    kind: int


def read_arguments(arguments: tuple[Any, ...]) -> list[Any]:
    """A formula's arguments: ranges, arrays that it worked out, single values, or None."""
    blocks = {
        index: Block(argument)
        for index, argument in enumerate(arguments)
        if hasattr(argument, "getRangeAddress")
    }
    # Whole columns end together, so that hours and status from two sheets still pair up.
    whole = [block for block in blocks.values() if block.is_whole_columns]
    bottom = max((block.top + max(block.used_height, 2) for block in whole), default=0)
    for block in whole:
        block.height, block.width = bottom - block.top, block.used_width
    return [
        blocks[index].read() if index in blocks else argument
        for index, argument in enumerate(arguments)
    ]


def check_size(place: str, height: int, width: int) -> None:
    if height * width > MOST_CELLS:
        raise RefusalError(
            f"{place}: {height:,} rows of {width:,} cells are over the limit of {MOST_CELLS:,} "
            "cells. Delete stray cells below the data, or use a smaller range."
        )


def beyond(cells: Uno, height: int, width: int) -> list[Uno]:
    """The parts of `cells` below its first `height` rows and right of its first `width` columns."""
    address = cells.getRangeAddress()
    right, bottom = address.EndColumn - address.StartColumn, address.EndRow - address.StartRow
    return [
        cells.getCellRangeByPosition(x, y, right, bottom)
        for x, y in ((0, height), (width, 0))
        if x <= right and y <= bottom
    ]


def shown_address(cells: Uno) -> str:
    return str(cells.AbsoluteName).replace("$", "")


def epoch(book: Uno) -> datetime.datetime:
    """The moment that the workbook's dates count from."""
    null = book.NullDate
    return datetime.datetime(null.Year, null.Month, null.Day)


class Formats:
    """The number formats of a workbook."""

    def __init__(self, book: Uno) -> None:
        self._book = book
        self._kinds: dict[int, int] = {0: 0}

    @functools.cached_property
    def _epoch(self) -> datetime.datetime:
        return epoch(self._book)

    def patches(self, cells: Uno) -> tuple[Patch, ...]:
        """The parts of `cells` that are shown as dates, times or truth values."""
        corner, alike = cells.getRangeAddress(), cells.getUniqueCellFormatRanges()
        x, y = corner.StartColumn, corner.StartRow
        return tuple(
            Patch(at.StartColumn - x, at.StartRow - y, at.EndColumn - x, at.EndRow - y, kind)
            for group in map(alike.getByIndex, range(alike.getCount()))
            if (kind := self.kind(group.NumberFormat))
            for at in group.getRangeAddresses()
        )

    def apply(self, rows: list[list[Any]], patches: tuple[Patch, ...]) -> None:
        """Replace the numbers in `patches` by what they stand for."""
        value = functools.lru_cache(maxsize=None)(self.value)  # a log repeats its dates
        for left, top, right, bottom, kind in patches:
            for row in rows[top : bottom + 1]:
                for x in range(left, right + 1):
                    if isinstance(row[x], float):
                        row[x] = value(row[x], kind)

    def kind(self, key: int) -> int:
        """Nonzero where the format makes a number something else: a date, a time or a truth."""
        if key not in self._kinds:
            look = self._book.NumberFormats.getByKey(key)
            kind = look.Type & (DATE | _TIME | LOGICAL)
            is_elapsed = kind & _TIME and _ELAPSED_CODE.search(look.FormatString)
            self._kinds[key] = _ELAPSED if is_elapsed else kind
        return self._kinds[key]

    def value(self, number: float, kind: int) -> object:
        if kind == BLANK:
            return ""
        if kind == LOGICAL:
            return bool(number) if number in (0, 1) else number
        with contextlib.suppress(OverflowError):
            elapsed = datetime.timedelta(milliseconds=round(number * 86_400_000))
            # A clock hides whole days: 820 under HH:MM shows as 00:00. That is a date, never hours.
            if kind == _ELAPSED or 0 <= number < 1 or (number < 0 and kind == _TIME):
                return {"seconds": elapsed.total_seconds()}
            return {"date": (self._epoch + elapsed).isoformat()}
        return _ERRORS[503]  # no calendar has such a date


class Block:
    """A range. Only its part in use is fetched; the worker puts the blanks back."""

    def __init__(self, cells: Uno) -> None:
        address = cells.getRangeAddress()
        self.cells = cells
        self.top, self.left = address.StartRow, address.StartColumn
        self.height = address.EndRow - self.top + 1
        self.width = address.EndColumn - self.left + 1
        self.is_whole_columns = address.EndRow >= LAST_ROW and self.height > _SMALL_RANGE
        self.used_height, self.used_width = self.height, self.width
        self._is_cut = self.height * self.width > _SMALL_RANGE
        if self._is_cut:
            self._find_part_in_use()

    def _find_part_in_use(self) -> None:
        cursor = self.cells.Spreadsheet.createCursor()
        cursor.gotoEndOfUsedArea(False)
        end = cursor.getRangeAddress()
        height = min(max(end.EndRow - self.top + 1, 1), self.height)
        width = min(max(end.EndColumn - self.left + 1, 1), self.width)
        # The used area is quick to get, but it is Calc's idea of what to print. No row may be lost
        # to that, so look beyond it; a search of the whole range would take seconds on a long log.
        for rest in beyond(self.cells, height, width):
            for area in rest.queryContentCells(ANY_CONTENT).getRangeAddresses():
                height = max(height, area.EndRow - self.top + 1)
                width = max(width, area.EndColumn - self.left + 1)
        self.used_height, self.used_width = height, width

    def read(self) -> dict[str, Any]:
        used = self.cells
        check_size(shown_address(used), self.used_height, self.width)
        if self._is_cut:
            used = used.getCellRangeByPosition(0, 0, self.used_width - 1, self.used_height - 1)
        rows = [list(row) for row in used.getDataArray()]
        for y, row in enumerate(rows):
            while None in row:
                x = row.index(None)
                code = used.getCellByPosition(x, y).getError()
                row[x] = _ERRORS.get(code, f"Err:{code}")
        # The API's only path from a range to its workbook, which need not be the active one.
        formats = Formats(used.Spreadsheet.DrawPage.Forms.Parent)
        formats.apply(rows, formats.patches(used))
        return {"rows": rows, "height": self.height, "width": self.width}
