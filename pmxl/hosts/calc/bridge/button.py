"""The toolbar's buttons: hand Python the sheets that it asks for, follow its steps, recalculate."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator
from typing import Any

from . import MESSAGE_PREFIX, RefusalError, Uno
from .client import Client
from .ranges import read_arguments
from .steps import follow

TITLE = "pmxl"
INFOBAR = "pmxl"
WORKING = "Working. A long log takes a minute or so."
_INFO, _WARNING = 0, 2  # com.sun.star.frame.InfobarType
_FORMULAS = 16  # com.sun.star.sheet.CellFlags


def press(book: Uno, client: Client, action: str) -> None:
    """`action` is "plan" or "report"."""
    client.resume()
    with _busy(book):
        sheets = [[s.Name, int(s.IsVisible), int(_has_pm_formula(s))] for s in book.Sheets]
        try:
            outcome = _run(book, client, action, sheets)
        except RefusalError as refusal:
            outcome = f"{MESSAGE_PREFIX}{refusal}"
        is_seen = _write_status(book, outcome)
        if _is_planner(book) or any(has_pm_formula for *_, has_pm_formula in sheets):
            book.calculateAll()
    if outcome and not is_seen:
        kind = _WARNING if outcome.startswith(MESSAGE_PREFIX) else _INFO
        book.CurrentController.appendInfobar(INFOBAR, TITLE, outcome, kind, (), True)


@contextlib.contextmanager
def _busy(book: Uno) -> Iterator[None]:
    """Say so over the sheet, and take no clicks or keys meanwhile.

    Calc goes on drawing while it waits for Python. A sheet that came into view would be worked out
    in the middle of its own PM_ formula, and keep the wrong result. What was typed would be lost.
    """
    view = book.CurrentController
    window = view.Frame.ContainerWindow
    if view.hasInfobar(INFOBAR):
        view.removeInfobar(INFOBAR)
    view.appendInfobar(INFOBAR, TITLE, WORKING, _INFO, (), False)
    view.StatusIndicator.start("pmxl is working...", 0)
    window.setEnable(False)
    window.Toolkit.processEventsToIdle()
    book.lockControllers()
    try:
        yield
    finally:
        book.unlockControllers()
        window.Toolkit.processEventsToIdle()  # the clicks that have piled up are dropped here
        window.setEnable(True)
        view.StatusIndicator.end()
        view.removeInfobar(INFOBAR)


def _run(book: Uno, client: Client, action: str, sheets: list[list[Any]]) -> str:
    """What came of it, or "" if there was nothing to do."""
    names = [[name.Name, name.Content] for name in book.NamedRanges]
    outline = [action, names, sheets, book.CurrentController.ActiveSheet.Name]
    if _is_planner(book):
        if book.isReadonly():
            raise RefusalError(
                "workbook: it is open read-only. Save a copy, and press the button again."
            )
        book.calculate()  # an input may be a formula, and AutoCalculate may be off
    wanted = client.call("planner_wants", outline, "button_seconds")
    if isinstance(wanted, str):
        return wanted
    cells = []
    for name, formulas_from in wanted:
        sheet = book.Sheets.getByName(name)
        # One at a time: whole columns that are read together are cut to one length.
        cells += [read_arguments((sheet,))[0], _formulas(sheet, int(formulas_from))]
    reply = client.call("planner_press", [*outline, *cells], "button_seconds")
    if isinstance(reply, str):
        return reply
    outcome: str = reply["outcome"]
    return outcome + follow(book, reply["steps"])


def _is_planner(book: Uno) -> bool:
    return bool(book.NamedRanges.hasByName("planner_plan"))


def _has_pm_formula(sheet: Uno) -> bool:
    formulas = sheet.queryContentCells(_FORMULAS)
    if not formulas.Count:
        return False
    search = formulas.createSearchDescriptor()
    search.SearchString = "PM_"
    return formulas.findFirst(search) is not None


def _formulas(sheet: Uno, first_row: int) -> Any:
    """The sheet as it was typed, from a row that counts from 1. None if it has no formula there."""
    areas = sheet.queryContentCells(_FORMULAS).RangeAddresses if first_row else ()
    areas = [area for area in areas if area.EndRow >= first_row - 1]
    if not areas:
        return None
    right, bottom = max(a.EndColumn for a in areas), max(a.EndRow for a in areas)
    return sheet.getCellRangeByPosition(0, first_row - 1, right, bottom).getFormulaArray()


def _write_status(book: Uno, text: str) -> bool:
    """Whether the user will see it there."""
    names = book.NamedRanges
    # For a sheet that was deleted, Calc would give the same cells of the sheet after it.
    if not names.hasByName("planner_status") or "#REF!" in names["planner_status"].Content:
        return False
    status = names["planner_status"].ReferredCells
    if book.isReadonly() or (status.Spreadsheet.isProtected() and status.CellProtection.IsLocked):
        return False
    status.getCellByPosition(0, 0).setDataArray([[text]])
    if not text.startswith(MESSAGE_PREFIX):
        # Calc's Undo would not empty the cells that were empty, and so would mix two plans.
        book.UndoManager.clear()
    return bool(status.Spreadsheet.Name == book.CurrentController.ActiveSheet.Name)
