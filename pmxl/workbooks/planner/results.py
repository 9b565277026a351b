"""The sheets of results that are in view: Summary, Work list, What if, and those of sections."""

import datetime

from xlsxwriter.utility import xl_col_to_name

from pmxl.advice import Verdict
from pmxl.reports.review_views import WHOLE_FLEET
from pmxl.reports.wording import NEEDS_COSTS, NOT_PLANNED
from pmxl.workbooks import styles
from pmxl.workbooks.book import Book
from pmxl.workbooks.planner import names, sections
from pmxl.workbooks.planner.cells import write_rows
from pmxl.workbooks.planner.contents import WORK_LIST_KEYS
from pmxl.workbooks.planner.listing import Look, Shading, draw_listing
from pmxl.workbooks.planner.looks import SUMMARY_LOOKS, WHAT_IF_LOOKS, WORK_LIST_LOOKS
from pmxl.workbooks.planner.page import NEXT_STEP, NO_NEW_PLAN, caption, page, table_of, titled
from pmxl.workbooks.planner.places import LAST_ROW
from pmxl.workbooks.planner.remarks import Result
from pmxl.workbooks.planner.steps import Contents
from pmxl.workbooks.sheet import Sheet
from pmxl.workbooks.styles import Style

_SECTION_WIDTHS = [1.5, 30, *[14] * 12]
_NEXT_STEPS = {
    names.REVIEW: "Read any warning first, then the findings. They show where the failures and "
    "the money go.",
    names.TASKS: "Compare the tasks for each part that can be inspected. The advised one is on "
    "the work list.",
    names.SPARES: "Type the packages into your maintenance system, and check the stock. Both need "
    "inputs on Costs: a stop cost, and a lead time.",
}


def draw_summary(
    book: Book, contents: Contents, calculated: datetime.datetime | str, status: str
) -> None:
    sheet = titled(book, "Summary", _widths(SUMMARY_LOOKS))
    step = (
        "Read the advice and its cautions, then go to Work list. Your remarks stay with their part."
    )
    sheet.put("B1:L1", step, NEXT_STEP)
    look = styles.RIGHT | styles.MUTED | {"num_format": '"planned "yyyy-mm-dd hh:mm'}
    sheet.put("O1:P1", calculated, look)
    sheet.define(names.CALCULATED, "O1")
    headline = styles.ANSWER | styles.WRAP | styles.LEFT | {"indent": 1}
    caption(sheet, names.HEADLINE, "A2:P2", contents, headline, 38)
    told = styles.PROSE | {"valign": "vcenter", "indent": 1}
    caption(sheet, names.CHANGES, "A3:P3", contents, told, 32)
    sheet.put("A4:O4", status, styles.NOTE | told)
    sheet.grow(4, 44)
    sheet.highlight("A4:O4", f"={NO_NEW_PLAN}", styles.BAD | styles.BOLD)
    sheet.highlight("A4:O4", '=ISNUMBER(FIND("Warning:",$A$4))', styles.DOUBTFUL)
    sheet.define(names.STATUS, "A4")
    link = book.format(styles.LINK | styles.RIGHT)
    sheet.xlsx.write_url("P4", f"internal:{names.REVIEW.name}", link, "all the notes")
    shading: Shading = [
        (f'$B6="{NOT_PLANNED}"', styles.BAD),
        (f'OR($B6="{Verdict.TOO_LITTLE_EVIDENCE}",$B6="{NEEDS_COSTS}")', styles.DOUBTFUL),
        (f'$A6="{WHOLE_FLEET}",$B6=""', {"bg_color": styles.ANSWER["bg_color"]}),
    ]
    _listing(sheet, names.SUMMARY, 5, 48, contents, SUMMARY_LOOKS, shading)


def draw_work_list(book: Book, contents: Contents) -> None:
    step = "Issue these jobs, machine by machine. Your remarks stay with their machine and part."
    sheet = page(book, "Work list", _widths(WORK_LIST_LOOKS), step, "B1:N1")
    caption(sheet, names.WORK_CAPTION, "A2:O2", contents, styles.NOTE, 42)
    due_in = f"${xl_col_to_name(WORK_LIST_KEYS.index('time_to_go'))}4"
    is_due = f"ISNUMBER({due_in}),{due_in}<=0", styles.DOUBTFUL
    _listing(sheet, names.WORK_LIST, 3, 34, contents, WORK_LIST_LOOKS, [is_due])


def draw_what_if(book: Book, contents: Contents) -> None:
    step = "Type any interval, or run to failure, in the cream column. Then press the button."
    sheet = page(book, "What if", _widths(WHAT_IF_LOOKS), step, "B1:L1")
    meaning = (
        "Cost is that of failures and planned jobs, on all units. Figures are struck out until the "
        "button has caught up with what you typed. The plan itself does not change."
    )
    sheet.paragraph("A2:L2", meaning, styles.NOTE)
    for column in "EHK":  # first, since Calc applies only one conditional format to a cell
        stale = styles.CELL | styles.MUTED | {"font_strikeout": True, "num_format": "#,##0.0"}
        sheet.highlight(f"{column}4:{column}{LAST_ROW}", '=AND($E4<>"",$B4<>$E4)', stale)
    _listing(sheet, names.WHAT_IF, 3, 48, contents, WHAT_IF_LOOKS)


def draw_sections(book: Book, which: Result, contents: Contents) -> None:
    """See `sections`. Column A says what kind of row each is, and shows nothing."""
    sheet = page(book, which.title, _SECTION_WIDTHS, _NEXT_STEPS[which], "C1:N1")
    last = len(_SECTION_WIDTHS) - 1
    figures = styles.CENTRE | styles.WRAP
    unseen: Style = {"num_format": ";;;"}
    for first, end, style in ((0, 0, unseen), (1, 1, styles.LEFT), (2, last, figures)):
        sheet.xlsx.set_column(first, end, _SECTION_WIDTHS[first], book.format(style))
    rows = table_of(contents, which.name)
    write_rows(sheet, 2, rows)
    sheet.define(which.name, f"A2:{xl_col_to_name(len(rows[0]) - 1)}{len(rows) + 1}")
    for row, (kind, *_) in enumerate(rows, start=2):
        if kind == sections.HEADER:
            sheet.open_at(row, 46 if any(len(str(cell)) > 28 for cell in rows[row - 2]) else 32)
    header = {key: styles.HEADER[key] for key in ("bold", "font_color", "bg_color")}
    is_row = f'$A2="{sections.ROW}"'
    for condition, style in (
        (f'$A2="{sections.TITLE}"', styles.BOLD | {"font_color": styles.NAVY}),
        (f'$A2="{sections.WARNING}"', styles.BAD),
        (f'$A2="{sections.HEADER}",B2<>""', header),
        (f"{is_row},ABS(N(B2))>=1000", styles.CELL | {"num_format": "#,##0"}),
        (is_row, styles.CELL),
    ):
        sheet.highlight(f"B2:{xl_col_to_name(last)}{LAST_ROW}", f"=AND({condition})", style)


def _listing(
    sheet: Sheet,
    which: Result,
    header_row: int,
    header_height: float,
    contents: Contents,
    looks: list[Look],
    shading: Shading = (),
) -> None:
    draw_listing(
        sheet, which.name, f"A{header_row}", table_of(contents, which.name), looks, shading
    )
    sheet.grow(header_row, header_height)
    sheet.keep_in_view(header_row)


def _widths(looks: list[Look]) -> list[float]:
    return [look.width for look in looks]
