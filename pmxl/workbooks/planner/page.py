"""What the planner's sheets have in common: a title, the next step beside it, and captions."""

from collections.abc import Sequence

from pmxl.cells.values import MESSAGE_PREFIX
from pmxl.workbooks import styles
from pmxl.workbooks.book import Book
from pmxl.workbooks.planner.remarks import Result
from pmxl.workbooks.planner.steps import Contents, Table
from pmxl.workbooks.sheet import Sheet
from pmxl.workbooks.styles import Style

ZOOM = 85
"""In per cent: the widest sheet then fits a screen of 1366 by 768."""

PLANNED = "Plan "
"""Begins the outcome of every run that made a plan."""
RUN_FAILED = f'LEFT(planner_status,{len(MESSAGE_PREFIX)})="{MESSAGE_PREFIX}"'
NO_NEW_PLAN = f'LEFT(planner_status,{len(PLANNED)})<>"{PLANNED}"'

NEXT_STEP: Style = styles.LEFT | {"font_color": styles.BLUE}
_STALE = "The last press made no plan, so anything here is from an earlier one. Summary says why."


def page(book: Book, name: str, widths: Sequence[float], next_step: str, cells: str) -> Sheet:
    """A sheet of results. Its next step, in `cells`, gives way to a warning while it is stale."""
    sheet = titled(book, name, widths)
    sheet.formula(cells, f'=IF({NO_NEW_PLAN},"{_STALE}","{next_step}")', NEXT_STEP)
    sheet.highlight(cells, f"={NO_NEW_PLAN}", {"bold": True, "font_color": styles.RED})
    return sheet


def titled(book: Book, name: str, widths: Sequence[float]) -> Sheet:
    sheet = book.sheet(name, widths)
    sheet.put("A1", name, styles.TITLE)
    sheet.grow(1, 26)
    sheet.xlsx.set_zoom(ZOOM)
    return sheet


def caption(
    sheet: Sheet, which: Result, cells: str, contents: Contents, style: Style, height: float
) -> None:
    """A sentence or two that the button writes. No spreadsheet fits a merged row to its text."""
    corner = cells.partition(":")[0]
    sheet.put(cells, table_of(contents, which.name)[0][0], style)
    sheet.define(which.name, corner)
    sheet.grow(int(corner[1:]), height)


def table_of(contents: Contents, name: str) -> Table:
    """One that no run has filled yet is an empty cell."""
    return contents.get(name, [[""]])
