"""Writing many rows of constants, which take their columns' formats."""

import datetime
from collections.abc import Sequence
from typing import TypeAlias

from pmxl.cells.values import Grid
from pmxl.workbooks.sheet import Constant, Sheet

Rows: TypeAlias = Sequence[Sequence[Constant]]


def write_rows(sheet: Sheet, first_row: int, rows: Grid, left: int = 0) -> None:
    """On a long log this is far quicker than a style for each cell. Text stays text."""
    codes = "yyyy-mm-dd", "yyyy-mm-dd hh:mm", "[h]:mm:ss"
    day, moment, duration = (
        sheet.book.format({"num_format": code, "align": "center"}) for code in codes
    )
    for row, cells in enumerate(rows, start=first_row - 1):
        for column, cell in enumerate(cells, start=left):
            if cell is None or cell == "":
                continue
            if isinstance(cell, str):
                sheet.xlsx.write_string(row, column, cell)
            elif isinstance(cell, datetime.time | datetime.timedelta):
                sheet.xlsx.write_datetime(row, column, cell, duration)
            elif not isinstance(cell, datetime.date):
                sheet.xlsx.write(row, column, cell)
            else:
                timed = isinstance(cell, datetime.datetime) and cell.time() != datetime.time()
                sheet.xlsx.write_datetime(row, column, cell, moment if timed else day)
