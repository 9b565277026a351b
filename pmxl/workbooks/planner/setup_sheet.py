"""The Setup sheet: two inputs for the whole plan, and then every decision about the log."""

from pmxl.records.options import Options
from pmxl.reports.units import date_of
from pmxl.workbooks import styles
from pmxl.workbooks.book import Book
from pmxl.workbooks.planner import answers, names
from pmxl.workbooks.planner.listing import NOTES, WORD, Look, Shading, draw_listing
from pmxl.workbooks.planner.looks import TEXT
from pmxl.workbooks.planner.page import NEXT_STEP, RUN_FAILED, caption, table_of, titled
from pmxl.workbooks.planner.places import LAST_ROW
from pmxl.workbooks.planner.steps import Contents
from pmxl.workbooks.planner.tables import offer
from pmxl.workbooks.sheet import Constant

_TOP = 6
_LOOKS = [
    TEXT._replace(width=14),
    Look(28, styles.LEFT | styles.WRAP | styles.BOLD | {"num_format": "@"}),
    Look(36, styles.LEFT | styles.WRAP | {"num_format": "@"}, is_input=True),  # 1/2 stays text
    WORD._replace(width=10),
    NOTES._replace(width=92),
    NOTES._replace(width=22),
]
_MEANINGS = {
    "downtime cost": "What one hour of standstill costs you, such as 500. It is added to each job "
    "by its downtime in the log. If blank, a failure costs only what was booked.",
    "today": "The date that the work list runs from. If blank, it is the real date.",
}
_ROW_OF_CHOICES = f'MATCH($A{_TOP + 1}&": "&$B{_TOP + 1},INDEX({names.OFFERED},0,1),0)'
_COUNT_OF_CHOICES = f"MAX(1,INDEX({names.OFFERED},{_ROW_OF_CHOICES},4))"
_CHOICES = f"=OFFSET({names.OFFERED},{_ROW_OF_CHOICES}-1,4,1,{_COUNT_OF_CHOICES})"


def draw_setup(book: Book, contents: Contents, options: Options, asks_downtime_cost: bool) -> None:
    sheet = titled(book, "Setup", [look.width for look in _LOOKS])
    sheet.xlsx.set_tab_color(styles.ORANGE)
    caption(sheet, names.SETUP_CAPTION, "B1:F1", contents, NEXT_STEP | styles.BOLD, 26)
    sheet.formula("A5:F5", f'=IF({RUN_FAILED},{names.STATUS},"")', styles.MESSAGE)
    sheet.grow(5, 32)
    today = None if options.today is None else date_of(options.today)
    inputs: list[tuple[str, str, Constant, str]] = [
        ("downtime cost", names.DOWNTIME_COST, options.downtime_cost, "General"),
        ("today", names.TODAY, today, "yyyy-mm-dd"),
    ]
    for row, (label, name, value, code) in enumerate(inputs, start=3):
        sheet.put(f"B{row}", label, styles.BOLD)
        sheet.put(f"C{row}", value, styles.INPUT | styles.LEFT | {"num_format": code})
        sheet.put(
            f"D{row}:F{row}", _MEANINGS[label], styles.NOTE | {"valign": "vcenter", "indent": 1}
        )
        sheet.grow(row, 28 if row == 3 else 20)
        sheet.define(name, f"C{row}")
    hidden = "To show a hidden sheet, such as Stops, Reading or About, right-click a tab."
    sheet.put("B2:F2", hidden, styles.NOTE)
    is_asked = f'=AND($C$3="",ISNUMBER(FIND("downtime cost",{names.SETUP_CAPTION.name})))'
    sheet.highlight("B3:F3", is_asked, styles.DOUBTFUL | styles.BOLD)
    shading: Shading = [(f'$D{_TOP + 1}="{answers.OPEN}"', styles.DOUBTFUL)]
    rows = table_of(contents, names.SETUP.name)
    draw_listing(sheet, names.SETUP.name, f"A{_TOP}", rows, _LOOKS, shading)
    sheet.grow(_TOP, 20)
    offer(sheet, f"C{_TOP + 1}:C{LAST_ROW}", _CHOICES)
    first = "C3" if asks_downtime_cost else f"C{_TOP + 1}"
    sheet.xlsx.set_selection(first)
