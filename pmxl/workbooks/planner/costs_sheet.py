"""The look of the Costs sheet. Its drop-downs and hints only offer, and refuse no entry."""

from collections.abc import Sequence

from xlsxwriter.utility import xl_col_to_name

from pmxl.planning.costs_columns import COSTS_TABLE
from pmxl.policy.economics import PLAIN_NAMES
from pmxl.workbooks import styles
from pmxl.workbooks.book import Book
from pmxl.workbooks.planner import hints, names
from pmxl.workbooks.planner.cells import write_rows
from pmxl.workbooks.planner.costs_table import LOG_SAYS, TITLE, header_row
from pmxl.workbooks.planner.listing import NAME, Look
from pmxl.workbooks.planner.page import NEXT_STEP, ZOOM
from pmxl.workbooks.planner.places import LAST_ROW
from pmxl.workbooks.planner.tables import COLUMNS_NAMED, offer
from pmxl.workbooks.sheet import Sheet, wrapped_height

_NAME = Look(19, NAME.style | {"num_format": "@"})  # a typed 007 stays 007
_LOGGED = Look(23, styles.CENTRE | styles.WRAP | styles.MUTED | {"font_size": 10})
_TYPED = Look(10.5, styles.CENTRE | styles.WRAP, is_input=True)
_ROWS_FITTED = 2_000


def draw_costs(book: Book, rows: Sequence[Sequence[object]]) -> None:
    top = (header_row(rows) or 0) + 1
    header = rows[top - 1]
    looks = [_look(heading) for heading in header]
    sheet = book.sheet("Costs", [look.width for look in looks])
    sheet.xlsx.set_tab_color(styles.ORANGE)
    sheet.xlsx.set_zoom(ZOOM)
    sheet.xlsx.set_column(len(looks), COLUMNS_NAMED - 1, _TYPED.width, book.format(_TYPED.style))
    for column, look in enumerate(looks):
        sheet.xlsx.set_column(column, column, look.width, book.format(look.style))
    write_rows(sheet, 1, rows)
    for row, (line,), style in zip((1, 2), TITLE, (styles.TITLE, NEXT_STEP), strict=True):
        if rows[row - 1][0] == line:
            sheet.put(f"A{row}", line, style)
            sheet.grow(row, 26)
    sheet.xlsx.set_row(top - 1, 34, book.format(styles.HEADER))
    for row, cells in enumerate(rows[top:_ROWS_FITTED], start=top + 1):
        pairs = zip(cells, looks, strict=False)
        sheet.open_at(row, max(wrapped_height(str(c or ""), k.width, k.style) for c, k in pairs))
    for column, heading in enumerate(header):
        sheet.put(f"{xl_col_to_name(column)}{top}", heading, styles.HEADER)  # type: ignore[arg-type]
    _shade(sheet, top)
    _offer_words(sheet, top, header)
    sheet.xlsx.freeze_panes(top, 0)
    last = xl_col_to_name(max(len(header), COLUMNS_NAMED) - 1)
    sheet.define(names.COSTS, "A1" if book.is_draft else f"A:{last}")


def _look(heading: object) -> Look:
    if str(heading).startswith(LOG_SAYS):
        return _LOGGED
    return _NAME if COSTS_TABLE.role(heading) == "component" else _TYPED


def _shade(sheet: Sheet, top: int) -> None:
    """By each column's heading, so that one that is added or moved has the right look."""
    cells = f"A{top + 1}:{xl_col_to_name(COLUMNS_NAMED - 1)}{LAST_ROW}"
    in_table = f'A${top}<>"",COUNTA({top + 1}:{top + 1})>0'
    is_ours = f'OR(LEFT(A${top},{len(LOG_SAYS)})="{LOG_SAYS}",A${top}="component")'
    cream = {key: styles.INPUT[key] for key in ("bg_color", "font_color")}
    sheet.highlight(cells, f"=AND({in_table},{is_ours})", styles.CELL)
    sheet.highlight(cells, f"=AND({in_table})", styles.CELL | cream)


def _offer_words(sheet: Sheet, top: int, header: Sequence[object]) -> None:
    for column, heading in enumerate(header):
        role, letter = COSTS_TABLE.role(heading) or "", xl_col_to_name(column)
        if role in hints.COSTS_COLUMNS:
            words = f"={role}_words" if role in hints.COSTS_WORDS else None
            cells = f"{letter}{top}:{letter}{LAST_ROW}"
            offer(sheet, cells, words, role, hints.COSTS_COLUMNS[role])
        elif role in PLAIN_NAMES:
            hint = f"The paper's symbol for {PLAIN_NAMES[role]}. Under a symbol a cost is negative."
            offer(sheet, f"{letter}{top}", None, role, hint)
    # The rarer columns are only offered, in the next free headings.
    spare, last = (xl_col_to_name(len(header) + n) for n in (0, len(hints.COSTS_COLUMNS)))
    hint = "Pick its heading, if you need one. Each is explained on the hidden sheet About."
    offer(sheet, f"{spare}{top}:{last}{top}", "=costs_headings", "Another column", hint)
    by_heading = "no_words"
    for role in hints.COSTS_WORDS:
        by_heading = f'IF({spare}${top}="{role}",{role}_words,{by_heading})'
    offer(sheet, f"{spare}{top + 1}:{last}{LAST_ROW}", f"={by_heading}")
