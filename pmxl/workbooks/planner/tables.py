"""The sheets that users paste into: Log, Codes, Failures and Stops.

Each holds its table and nothing else. Drop-downs and hints only offer: they refuse no entry,
since a site's own words and layout are for the plan to judge.
"""

import itertools
import re
from collections.abc import Sequence
from typing import NamedTuple

from xlsxwriter.utility import xl_col_to_name

from pmxl import limits
from pmxl.cells.values import Grid
from pmxl.records.codes import CODES
from pmxl.records.headings import LOG
from pmxl.records.options import ROLES
from pmxl.tables.headings import Vocabulary
from pmxl.tables.rows import find_header
from pmxl.tables.table import Source, Table
from pmxl.workbooks import styles
from pmxl.workbooks.book import Book
from pmxl.workbooks.planner.cells import Rows, write_rows
from pmxl.workbooks.planner.places import LAST_ROW
from pmxl.workbooks.sheet import Constant, Sheet

HEADER_WITHIN = 12
"""Rows from the top of Log, for the drop-downs. The plan itself looks much further."""

COLUMNS_NAMED = 256
"""What a table's name covers at least: more than any export has."""
_LAST_COLUMN = xl_col_to_name(COLUMNS_NAMED - 1)

_LONGEST_NAME = 31
"""Of a sheet, in Excel."""

_NAME_ROLES = ("component", "equipment", "code", "family")
_LOG_HINT = (
    "For a new plan, clear this sheet, paste the whole export at A1 with its headings, and press "
    "the button. Or add the new rows at the bottom."
)
_STOPS_HINT = (
    "List the planned stops, and press the button. Each has a date. Leave the equipment blank "
    "for a stop of every machine."
)
_FAILURES_HINT = (
    "Only if failures are kept apart from the other jobs: paste that second log here, with its "
    "headings. Every row is a failure. Otherwise leave this sheet as it is."
)


class Pasted(NamedTuple):
    """A table from its sheet's first row, so that notes name the same rows here as in its file."""

    rows: Rows
    header_row: int = 1
    """0 if it has none."""

    @property
    def header(self) -> Sequence[Constant]:
        return self.rows[self.header_row - 1] if self.header_row else ()


NO_CODES = Pasted([["code", "meaning"]])
NO_STOPS = Pasted([["date", "equipment"]])
NO_FAILURES = Pasted([["equipment", "component", "date"]])


def pasted(table: Table) -> Pasted:
    rows = table.tidied()
    _check_length(table.name, rows)
    return Pasted(rows, table.header_index + 1)


def as_it_came(source: Source, vocabulary: Vocabulary) -> Pasted:
    """For a table that may not have been read, and so has nothing tidied."""
    rows: Rows = source.rows  # type: ignore[assignment]
    _check_length(source.name, rows)
    header = find_header(source.rows, vocabulary)
    return Pasted(rows or [[None]], header.row + 1 if header else 0)


def draw_log(book: Book, log: Pasted) -> None:
    sheet = _draw_table(book, "Log", LOG, log)
    headings = [role for role in ROLES if LOG.role(role) == role]
    offer(sheet, f"A1:{_LAST_COLUMN}1", headings, "Log", _LOG_HINT)
    # The next paste may put the status anywhere, so each column asks its own heading.
    for role in ("status", "component"):
        words = ",".join(f'"{word}"' for word, its_role in LOG.roles.items() if its_role == role)
        book.xlsx.define_name(f"{role}_headings", f"={{{words}}}")
    top = max(log.header_row, 1)
    by_heading = (
        f"=IF(ISNUMBER(MATCH(A${top},status_headings,0)),status_words,"
        f"IF(ISNUMBER(MATCH(A${top},component_headings,0)),plan_components,no_words))"
    )
    offer(sheet, f"A{top + 1}:{_LAST_COLUMN}{LAST_ROW}", by_heading)


def draw_codes(book: Book, codes: Pasted) -> None:
    sheet = _draw_table(book, "Codes", CODES, codes)
    offers = {
        "code": (None, "A word or code in your log's status column, such as PM01."),
        "meaning": ("=status_words", "What that code records. See About."),
    }
    for column, heading in enumerate(codes.header):
        if (role := CODES.role(heading)) in offers:
            (words, hint), letter = offers[role], xl_col_to_name(column)
            offer(sheet, f"{letter}{codes.header_row}:{letter}{LAST_ROW}", words, role, hint)


def draw_failures(book: Book, failures: Pasted) -> None:
    sheet = _draw_table(book, "Failures", LOG, failures)
    offer(sheet, f"A1:{_LAST_COLUMN}1", None, "Failures", _FAILURES_HINT)


def draw_stops(book: Book, stops: Pasted) -> None:
    sheet = _draw_table(book, "Stops", LOG, stops)
    offer(sheet, f"A1:{_LAST_COLUMN}1", None, "Stops", _STOPS_HINT)
    # In a box, since a cell would be read as part of the table.
    box = {"width": 520, "height": 56, "font": {"name": styles.FONT, "color": styles.BLUE}}
    sheet.xlsx.insert_textbox(2, len(stops.rows[0]) + 1, _STOPS_HINT, box)


def draw_own_sheet(book: Book, name: str, rows: Grid) -> None:
    """Under its own name, unless that is taken by now, or is one that only Calc allows."""
    taken = {sheet.name.casefold() for sheet in book.xlsx.worksheets()}
    name = re.sub(r"[][:*?/\\]|^'|'$", "_", name[:_LONGEST_NAME])
    numbered = (f"{name[: _LONGEST_NAME - 5]} ({n})" for n in itertools.count(2))
    free = next(n for n in itertools.chain([name], numbered) if n.casefold() not in taken)
    sheet = book.sheet(free, [16] * max(map(len, rows), default=0))
    sheet.xlsx.hide_gridlines(1)
    if not book.is_draft:
        write_rows(sheet, 1, rows)


def offer(
    sheet: Sheet, cells: str, words: list[str] | str | None, title: str = "", hint: str = ""
) -> None:
    """A drop-down, a hint, or both. `words` may be a formula that gives a range."""
    rule = {"validate": "list", "source": words} if words else {"validate": "any"}
    shown = {"input_title": title, "input_message": hint, "show_error": False}
    sheet.xlsx.data_validation(cells, rule | shown)


def _check_length(name: str, rows: Rows) -> None:
    remedy = "Plan without writing a workbook, or split the log by component."
    limits.check(name, len(rows), LAST_ROW, "rows on one sheet", remedy)


def _draw_table(book: Book, name: str, vocabulary: Vocabulary, table: Pasted) -> Sheet:
    rows, top = table._replace(rows=table.rows[:HEADER_WITHIN]) if book.is_draft else table
    columns = list(itertools.zip_longest(*table.rows[max(top - 1, 0) : top + 200]))
    widths = [_width(cells) for cells in columns]
    sheet = book.sheet(name, widths)
    sheet.xlsx.hide_gridlines(1)
    sheet.xlsx.set_tab_color(styles.ORANGE)
    write_rows(sheet, 1, rows)
    for column, (cells, width) in enumerate(zip(columns, widths, strict=True)):
        look = styles.LEFT if width > 25 else styles.CENTRE
        if vocabulary.role(cells[0]) in _NAME_ROLES:
            look = styles.LEFT | {"num_format": "@"}  # a typed 007 stays 007
        sheet.xlsx.set_column(column, column, width, book.format(look))
        if top:
            sheet.rows(f"{xl_col_to_name(column)}{top}", [cells[:1]], styles.HEADER | look)
    sheet.xlsx.set_column(len(widths), COLUMNS_NAMED - 1, 14)
    if top:
        sheet.xlsx.set_row(top - 1, 34, book.format(styles.HEADER))
    if 0 < top < 8:  # any lower, and the frozen rows would fill a laptop's screen
        sheet.keep_in_view(top)
    if not book.is_draft:
        extent = f"A:{xl_col_to_name(max(len(widths), COLUMNS_NAMED) - 1)}"
    else:  # the first pass would read every blank of a whole column
        extent = f"A1:{xl_col_to_name(len(widths) - 1)}{max(len(rows), HEADER_WITHIN)}"
    sheet.define(f"planner_{name.lower()}", extent)
    return sheet


def _width(cells: Sequence[Constant]) -> float:
    """Room for a heading on two lines, and for the longest of the first entries."""
    heading, *entries = (len(f"{c:.10g}" if isinstance(c, float) else str(c or "")) for c in cells)
    return min(max(10, 0.6 * heading, *entries), 45) + 3
