"""Follows the steps of Python's reply. `pmxl.workbooks.planner.steps` says what each one means."""

from __future__ import annotations

import contextlib
import datetime
import shutil
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from . import RefusalError, Uno
from .ranges import epoch, shown_address

_AGAIN = "and press the button again."
_ROWS_FITTED, _HIDDEN_ROWS_FITTED = 300, 50


def follow(book: Uno, steps: list[list[Any]]) -> str:
    """Nothing is written until all is known to fit. Gives a sentence to add to the outcome."""
    placed = [(verb, _cells(book, *place), text, rows) for verb, place, text, rows in steps]
    for verb, cells, _, _ in placed:
        if verb in ("write", "stamp"):
            _check_room(cells)
    # A workbook that only gives its log to a new planner must not come to count as changed.
    is_changed = any(cells is not None for _, cells, _, _ in placed)
    with _in_one_go(book) if is_changed else contextlib.nullcontext():
        for verb, cells, text, rows in placed:
            _change(book, verb, cells, text, rows)
    _fit_rows([cells for verb, cells, _, _ in placed if verb == "write"])
    return "".join(
        _hand_over(book, verb, Path(text)) for verb, cells, text, _ in placed if cells is None
    )


@contextlib.contextmanager
def _in_one_go(book: Uno) -> Iterator[None]:
    """Else Calc would compile, recalculate and fit the rows to their text after every step."""
    calculates, fits = book.isAutomaticCalculationEnabled(), book.IsAdjustHeightEnabled
    book.enableAutomaticCalculation(False)
    book.IsAdjustHeightEnabled = False
    names = book.NamedRanges
    names.addActionLock()
    try:
        yield
    finally:
        names.removeActionLock()
        book.IsAdjustHeightEnabled = fits
        book.enableAutomaticCalculation(calculates)


def _fit_rows(written: list[Uno]) -> None:
    """Once for each table, and only for its first rows: a long one would take many seconds."""
    tables = {}
    for cells in written:
        at, sheet = cells.RangeAddress, cells.Spreadsheet
        most = _ROWS_FITTED if sheet.IsVisible else _HIDDEN_ROWS_FITTED
        if at.EndRow > at.StartRow:
            tables[sheet.Name, at.StartRow] = sheet, min(at.EndRow, at.StartRow + most)
    for (_, top), (sheet, bottom) in tables.items():
        first = top if sheet.Rows.getByIndex(top).OptimalHeight else top + 1  # a header is fixed
        sheet.getCellRangeByPosition(0, first, 0, bottom).Rows.OptimalHeight = True


def _change(book: Uno, verb: str, cells: Uno, text: str, rows: list[list[Any]]) -> None:
    if verb == "write":
        cells.setDataArray(rows)  # never parses text, and leaves the cell empty for ""
    elif verb == "stamp":
        days = (datetime.datetime.now() - epoch(book)) / datetime.timedelta(days=1)
        cells.getCellByPosition(0, 0).setValue(days)
    elif verb == "name":
        book.NamedRanges.getByName(text).setContent(cells.AbsoluteName)
    elif verb in ("show", "select"):
        cells.Spreadsheet.IsVisible = True
        if verb == "select":
            book.CurrentController.select(cells.getCellByPosition(0, 0))


def _hand_over(book: Uno, verb: str, path: Path) -> str:
    try:
        return _open(book, path) if verb == "open" else _keep_beside(book, path)
    finally:
        with contextlib.suppress(OSError):
            path.unlink()


def _cells(book: Uno, name: str, *numbers: float) -> Uno:
    if not name:
        return None
    sheet, (top, left, height, width) = book.Sheets.getByName(name), map(int, numbers)
    # An older Calc has fewer columns than Python takes it to have.
    right, bottom = min(left + width, sheet.Columns.Count), min(top + height, sheet.Rows.Count)
    return sheet.getCellRangeByPosition(left, top, right - 1, bottom - 1)


def _check_room(cells: Uno) -> None:
    sheet = cells.Spreadsheet
    if sheet.isProtected():
        raise RefusalError(f"{sheet.Name}: the sheet is protected. Unprotect it, {_AGAIN}")
    if cells.Rows.Count == cells.Columns.Count == 1:  # it may be a caption, which is merged
        return
    needs = f"plan: the new table needs {shown_address(cells)}"
    merged = sheet.createCursorByRange(cells)
    merged.collapseToMergedArea()
    if cells.getIsMerged() or merged.AbsoluteName != cells.AbsoluteName:
        raise RefusalError(f"{needs}, where cells are merged. Unmerge them, {_AGAIN}")
    # A table is sorted afresh, so a hidden row would hide some other component.
    visible = cells.queryVisibleCells().getRangeAddresses()
    shown = {row for area in visible for row in range(area.StartRow, area.EndRow + 1)}
    if visible and len(shown) < cells.Rows.Count:  # none is visible where the columns are hidden
        raise RefusalError(f"{needs}, where rows are filtered or hidden. Show them, {_AGAIN}")


def _open(book: Uno, path: Path) -> str:
    """As a template, so that it has no file until the user saves it."""
    import uno  # type: ignore[import-not-found]

    as_template = uno.createUnoStruct("com.sun.star.beans.PropertyValue")
    as_template.Name, as_template.Value = "AsTemplate", True
    desktop = book.CurrentController.Frame.Creator
    planner = desktop.loadComponentFromURL(path.as_uri(), "_blank", 0, (as_template,))
    if planner is None:
        raise RefusalError(
            "planner: Calc could not open it. Save the log, and run pmxl plan on it."
        )
    planner.CurrentController.ShowPageBreaks = False  # which Calc would draw through the tables
    return ""


def _keep_beside(book: Uno, path: Path) -> str:
    """A workbook that is new, or kept on the web, has no folder."""
    import uno

    documents = Path.home() / "Documents"
    folder = documents if documents.is_dir() else Path.home()
    if book.URL.startswith("file:"):
        folder = Path(uno.fileUrlToSystemPath(book.URL)).parent
    try:
        with path.open("rb") as report, (folder / path.name).open("xb") as copy:
            shutil.copyfileobj(report, copy)
    except OSError as error:
        return (
            f" The report could not be saved in {folder} ({error.strerror}). Save the workbook in "
            f"a folder that you may write to, {_AGAIN}"
        )
    return f" The report is saved as {folder / path.name}."
