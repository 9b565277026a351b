"""The sheets that stay hidden until wanted: Due, Plan, Reading, Remarks and the button's own."""

from xlsxwriter.utility import xl_col_to_name, xl_range

from pmxl.reports.cells import DUE_HEADINGS
from pmxl.workbooks import styles
from pmxl.workbooks.book import Book
from pmxl.workbooks.planner import names
from pmxl.workbooks.planner.cells import write_rows
from pmxl.workbooks.planner.listing import TO_TYPE_IN, Look, draw_listing
from pmxl.workbooks.planner.looks import DUE_LOOKS, PLAN_LOOKS, READING_LOOKS, TEXT
from pmxl.workbooks.planner.page import NEXT_STEP, caption, page, table_of, titled
from pmxl.workbooks.planner.steps import Contents, words_of
from pmxl.workbooks.sheet import Sheet

_ONLY_FOR_THE_BUTTON = "The button keeps this sheet. Leave it as it is."
_READING = {
    names.COLUMNS: ("Columns", ("column", "heading", "read as", "example", "remark")),
    names.LEFT_OUT: ("Rows left out", ("table", "row", "reason")),
    names.SPANS: ("Spans", ("component", "equipment", *["mode"] * 8)),
}
"""Each table's title, and the headings to lay it out by until a plan has filled it."""
_MEMORY_COLUMNS = 6
"""For each of its tables but the last, which may be of any width."""


def draw_due(book: Book, contents: Contents) -> None:
    last = xl_col_to_name(len(DUE_LOOKS) - 1)
    step = "Every running part is here. Your remarks stay with their machine and part."
    sheet = page(book, "Due", [look.width for look in DUE_LOOKS], step, f"B1:{last}1")
    caption(sheet, names.DUE_CAPTION, f"A2:{last}2", contents, styles.NOTE, 42)
    overdue = f"N(${xl_col_to_name(DUE_HEADINGS.index('left'))}4)<0", styles.BAD
    draw_listing(
        sheet, names.DUE.name, "A3", table_of(contents, names.DUE.name), DUE_LOOKS, [overdue]
    )
    sheet.grow(3, 22)
    sheet.keep_in_view(3)


def draw_plan(book: Book, contents: Contents) -> None:
    keys, looks = list(PLAN_LOOKS), list(PLAN_LOOKS.values())
    # Column A is frozen, so nothing merged may start in it.
    step = "For your own formulas, look these columns up by their headings."
    sheet = page(book, "Plan", [look.width for look in looks], step, "B1:M1")
    caption(sheet, names.PLAN_CAPTION, "B2:M2", contents, styles.NOTE, 30)
    unplanned = f'${xl_col_to_name(keys.index("interval"))}4=""', styles.BAD
    draw_listing(
        sheet, names.PLAN.name, "A3", table_of(contents, names.PLAN.name), looks, [unplanned]
    )
    sheet.grow(3, 49)
    sheet.xlsx.freeze_panes(3, 1)
    sheet.xlsx.repeat_rows(2)
    sheet.xlsx.repeat_columns(0)
    sheet.xlsx.set_print_scale(58)  # fitting to pages would ignore the breaks
    sheet.xlsx.set_v_pagebreaks([keys.index("notes") + 1, keys.index("verdict")])


def draw_reading(book: Book, contents: Contents) -> None:
    """Three tables side by side, since each may be of any length."""
    step = "Check how the log was read. To have it read otherwise, change an answer on Setup."
    sheet = page(book, "Reading", [], step, "C1:I1")
    left = 0
    for which, (title, usual) in _READING.items():
        rows = table_of(contents, which.name)
        headings = [*rows[0], *usual[len(rows[0]) :]] if rows[0][0] else usual
        looks = [READING_LOOKS.get(words_of(heading), TEXT) for heading in headings]
        sheet.put(f"{xl_col_to_name(left)}3", title, styles.HEADING)
        draw_listing(sheet, which.name, f"{xl_col_to_name(left)}4", rows, looks)
        left += len(looks) + 1
        sheet.xlsx.set_column(left - 1, left - 1, 3)
    caption(sheet, names.TALLY, "A2:I2", contents, styles.NOTE, 42)
    sheet.grow(4, 22)
    sheet.keep_in_view(4)


def draw_remarks(book: Book, contents: Contents) -> None:
    looks: list[Look] = [TEXT, TEXT, TEXT._replace(width=26), TEXT, TO_TYPE_IN._replace(width=90)]
    sheet = titled(book, "Remarks", [look.width for look in looks])
    step = "You typed these, and they have no row now. Each returns with its row. Delete old ones."
    sheet.put("B1:E1", step, NEXT_STEP)
    draw_listing(sheet, names.REMARKS, "A2", contents[names.REMARKS], looks)
    sheet.keep_in_view(2)


def draw_charts_data(book: Book, contents: Contents) -> None:
    _bare_table(_bare_sheet(book, "Charts"), names.CHARTS, 0, contents)


def draw_memory(book: Book, contents: Contents) -> None:
    sheet = _bare_sheet(book, "Memory")
    for at, name in enumerate(names.MEMORY):
        _bare_table(sheet, name, at * _MEMORY_COLUMNS, contents)


def _bare_sheet(book: Book, name: str) -> Sheet:
    sheet = titled(book, name, [20])
    sheet.put("B1", _ONLY_FOR_THE_BUTTON, NEXT_STEP)
    sheet.xlsx.set_tab_color(styles.GREY)
    return sheet


def _bare_table(sheet: Sheet, name: str, left: int, contents: Contents) -> None:
    rows = table_of(contents, name)
    write_rows(sheet, 2, rows, left)
    sheet.define(name, xl_range(1, left, len(rows), left + len(rows[0]) - 1))
