"""A table that the button writes. It writes values only, so every format belongs to a column."""

from collections.abc import Sequence
from typing import NamedTuple

from xlsxwriter.utility import xl_cell_to_rowcol, xl_col_to_name, xl_range

from pmxl.workbooks import styles
from pmxl.workbooks.planner.cells import Rows, write_rows
from pmxl.workbooks.planner.places import LAST_ROW
from pmxl.workbooks.sheet import Sheet, wrapped_height
from pmxl.workbooks.styles import Style

Shading = Sequence[tuple[str, Style]]
"""Conditions, written for a table's first row, and their looks. The first that holds is used."""


class Look(NamedTuple):
    width: float
    style: Style
    three_digits: bool = False
    """No number format gives that and keeps a minus sign, so conditional formats do."""
    is_input: bool = False


ROUND_AGE: Style = {"num_format": "[>=1000]#,##0;General"}
"""For one that is rounded already."""

NAME = Look(26, styles.LEFT | styles.WRAP | styles.BOLD)
WORD = Look(14, styles.CENTRE | styles.WRAP)
COUNT = Look(11.5, styles.decimals(0))
AGE = Look(12.5, styles.RIGHT | {"num_format": "[<10]0.0##;[<100]0.0;#,##0"})
"""Whole hours, but decimals for a log kept in a larger unit."""
AMOUNT = Look(11.5, styles.RIGHT, three_digits=True)
CHANCE = Look(10, styles.RIGHT | {"num_format": '[>0.99]"over 99%";[<0.01]"under 1%";0%'})
NOTES = Look(70, styles.LEFT | styles.WRAP | {"font_size": 10, "indent": 1})

TO_TYPE_IN = Look(24, NOTES.style, is_input=True)

_CREAM: Style = {key: styles.INPUT[key] for key in ("bg_color", "font_color")}
_DIGITS = {99.95: "#,##0"} | {99.95 / 10**n: "0." + "0" * n for n in range(1, 7)}
"""The least number that each format serves."""
_HEADER = styles.HEADER | {"right": 1, "right_color": "white"}
_COLUMNS_NEVER_ALL_BLANK = 6
_FITTED_ROWS = 2_000
"""Further down, a spreadsheet is left to find the heights."""


def draw_listing(
    sheet: Sheet, name: str, corner: str, rows: Rows, looks: Sequence[Look], shading: Shading = ()
) -> None:
    """`rows` from their header at `corner`, under the workbook name `name`."""
    top, left = xl_cell_to_rowcol(corner)
    looks = [*looks, *[TO_TYPE_IN] * (len(rows[0]) - len(looks))]  # a user's own columns
    first = top + 2
    # A machine may have no name, but then its part has one.
    ends = (xl_col_to_name(left + at) for at in (0, min(len(looks), _COLUMNS_NEVER_ALL_BLANK) - 1))
    in_table = "COUNTA(${0}{2}:${1}{2})>0".format(*ends, first)
    states = [(f"{in_table},{holds}", styles.CELL | look) for holds, look in shading]
    for column, look in enumerate(looks, start=left):
        sheet.xlsx.set_column(column, column, look.width, sheet.book.format(look.style))
        cells = xl_range(first - 1, column, LAST_ROW - 1, column)
        # Calc applies only one conditional format to a cell, so each must say everything.
        for condition, style in (*states, (in_table, styles.CELL)):
            if look.is_input:
                style = styles.CELL | _CREAM
            if look.three_digits:
                show_three_digits(sheet, cells, condition, style)
            sheet.highlight(cells, f"=AND({condition})", style)
    aligned = ({key: look.style.get(key, 0) for key in ("align", "indent")} for look in looks)
    header = [*rows[0], *[""] * (len(looks) - len(rows[0]))]
    sheet.rows(corner, [header], [_HEADER | each for each in aligned])
    write_rows(sheet, first, rows[1:], left)
    wrapped = [(at, look) for at, look in enumerate(looks) if look.style.get("text_wrap")]
    for row, values in enumerate(rows[1:_FITTED_ROWS] if wrapped else (), start=first):
        needed = (wrapped_height(str(values[at]), look.width, look.style) for at, look in wrapped)
        sheet.open_at(row, max(needed))
    sheet.define(name, xl_range(top, left, top + len(rows) - 1, left + len(rows[0]) - 1))


def show_three_digits(sheet: Sheet, cells: str, condition: str, style: Style) -> None:
    """Where `condition` holds. A number of over three figures keeps all its whole ones."""
    size = f"ABS(N({cells.partition(':')[0]}))"
    for least, code in _DIGITS.items():
        sheet.highlight(
            cells, f"=AND({condition},{size}>={least:.4G})", style | {"num_format": code}
        )
