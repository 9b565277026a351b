"""The sheets that the button fills: Summary, Due, Plan and Reading."""

import datetime

from xlsxwriter.utility import xl_col_to_name

from pmxl.advice import Verdict
from pmxl.cells.values import MESSAGE_PREFIX
from pmxl.reports.cells import DUE_HEADINGS
from pmxl.reports.columns import PLAN_COLUMNS, ValueKind
from pmxl.reports.wording import NOT_PLANNED
from pmxl.tables.headings import split_unit
from pmxl.workbooks import styles
from pmxl.workbooks.book import Book
from pmxl.workbooks.planner.format_2 import SERIOUS, Contents
from pmxl.workbooks.planner.listing import (
    AGE,
    AMOUNT,
    CHANCE,
    COUNT,
    NAME,
    NOTES,
    ROUND_AGE,
    WORD,
    Look,
    draw_listing,
)
from pmxl.workbooks.sheet import Sheet
from pmxl.workbooks.styles import Style

RUN_FAILED = f'LEFT(planner_status,{len(MESSAGE_PREFIX)})="{MESSAGE_PREFIX}"'

_ANSWER: Style = styles.BOLD | {"font_color": styles.NAVY}
_CHOSEN_AGE = Look(13.5, styles.RIGHT | ROUND_AGE)
_TEXT = Look(20, styles.LEFT | {"indent": 1})

_BY_KIND: dict[ValueKind, Look] = {
    "text": WORD,
    "count": COUNT,
    "number": AMOUNT,
    "interval": AGE,
    "money": AMOUNT,
    "share": Look(11.5, styles.percent(2)),
    "notes": NOTES,
}
_BY_KEY = {
    "component": NAME,
    "interval": Look(14, AGE.style | _ANSWER),
    "chance_of_gain": CHANCE,
    "life_in_full": NOTES._replace(width=44),
}
PLAN_LOOKS = {column.key: _BY_KEY.get(column.key, _BY_KIND[column.kind]) for column in PLAN_COLUMNS}

_AS_READ = Look(9.5, styles.RIGHT | {"shrink": True})
_READING = {
    **dict.fromkeys(("age", "count", "entry", "last sound", "row", "from row", "to row"), _AS_READ),
    **dict.fromkeys(("column", "table"), _TEXT._replace(width=9)),
    **dict.fromkeys(("read as", "ended by", "mode"), _TEXT._replace(width=13)),
    **dict.fromkeys(("remark", "reason"), _TEXT._replace(width=44)),
}


def draw_summary(
    book: Book, contents: Contents, calculated: datetime.datetime | str, status: str
) -> None:
    advised = _CHOSEN_AGE._replace(style=_CHOSEN_AGE.style | _ANSWER)
    saving = AMOUNT._replace(style=AMOUNT.style | _ANSWER)
    intervals = _CHOSEN_AGE, advised, _CHOSEN_AGE._replace(width=9)
    looks = [NAME, WORD._replace(width=12), *intervals, saving, AMOUNT, AMOUNT, CHANCE, NOTES]
    sheet = _page(book, "Summary", looks)
    headline = styles.ANSWER | styles.WRAP | styles.LEFT | {"indent": 1}
    _caption(sheet, "planner_headline", "A2:J2", contents, headline, 40)
    sheet.rows("A4", [["calculated"], ["last run"]], styles.NOTE)
    sheet.put("B4:D4", calculated, styles.NOTE | {"num_format": "yyyy-mm-dd hh:mm"})
    sheet.put("B5:J5", status, styles.NOTE)
    sheet.highlight("B5:J5", f"={RUN_FAILED}", styles.BAD | styles.BOLD)
    sheet.define("planner_calculated", "B4")
    sheet.define("planner_status", "B5")
    _heights(sheet, {3: 4, 5: 40, 6: 34})
    shading: list[tuple[str, Style]] = [
        (f'$B7="{NOT_PLANNED}"', styles.BAD),
        (f'LEFT($J7,{len(SERIOUS)})="{SERIOUS}"', styles.DOUBTFUL),
        (f'$B7="{Verdict.TOO_LITTLE_EVIDENCE}"', styles.DOUBTFUL),
        ('$B7=""', {"bg_color": styles.ANSWER["bg_color"]}),
    ]
    draw_listing(sheet, "planner_summary", "A6", contents["planner_summary"], looks, shading)
    sheet.keep_in_view(6)
    sheet.xlsx.set_zoom(90)


def draw_due(book: Book, contents: Contents) -> None:
    by_heading = {"component": NAME, "equipment": _TEXT._replace(width=26), "risk": CHANCE}
    by_heading |= {"parts": COUNT._replace(width=7), "left": AMOUNT, "due date": WORD}
    looks = [by_heading.get(heading, AGE) for heading in DUE_HEADINGS]
    sheet = _page(book, "Due", looks)
    last = xl_col_to_name(len(looks) - 1)
    _caption(sheet, "planner_due_caption", f"A2:{last}2", contents, styles.NOTE, 54)
    _warn_of_a_failed_run(sheet, f"B1:{last}1")
    _heights(sheet, {3: 22})
    overdue = f"N(${xl_col_to_name(DUE_HEADINGS.index('left'))}4)<0", styles.BAD
    draw_listing(sheet, "planner_due", "A3", contents["planner_due"], looks, [overdue])
    sheet.keep_in_view(3)


def draw_plan(book: Book, contents: Contents) -> None:
    keys, looks = list(PLAN_LOOKS), list(PLAN_LOOKS.values())
    sheet = _page(book, "Plan", looks)
    interval, edge = (xl_col_to_name(keys.index(key)) for key in ("interval", "notes"))
    # Column A is frozen, so nothing merged may start in it.
    _caption(sheet, "planner_plan_caption", f"B2:{edge}2", contents, styles.NOTE, 30)
    _warn_of_a_failed_run(sheet, f"B1:{edge}1")
    _heights(sheet, {3: 49})
    unplanned = f'${interval}4=""', styles.BAD
    draw_listing(sheet, "planner_plan", "A3", contents["planner_plan"], looks, [unplanned])
    sheet.xlsx.set_zoom(90)
    sheet.xlsx.freeze_panes(3, 1)
    sheet.xlsx.repeat_rows(2)
    sheet.xlsx.repeat_columns(0)
    sheet.xlsx.set_print_scale(58)  # fitting to pages would ignore the breaks
    sheet.xlsx.set_v_pagebreaks([keys.index("notes") + 1, keys.index("verdict")])


def draw_reading(book: Book, contents: Contents) -> None:
    """Three tables side by side, since each may be of any length."""
    titles = {
        "planner_columns": "Columns",
        "planner_left_out": "Rows left out",
        "planner_spans": "Spans",
    }
    tables = {
        name: [_READING.get(split_unit(heading)[0], _TEXT) for heading in contents[name][0]]
        for name in titles
    }
    gap = Look(3, {})
    sheet = _page(book, "Reading", [look for looks in tables.values() for look in (*looks, gap)])
    left = 0
    for name, looks in tables.items():
        sheet.put(f"{xl_col_to_name(left)}3", titles[name], styles.HEADING)
        draw_listing(sheet, name, f"{xl_col_to_name(left)}4", contents[name], looks)
        left += len(looks) + 1
    _caption(sheet, "planner_tally", "A2:G2", contents, styles.NOTE, 42)
    _warn_of_a_failed_run(sheet, "B1:G1")
    _heights(sheet, {4: 22})
    sheet.keep_in_view(4)
    sheet.xlsx.set_zoom(90)


def _page(book: Book, name: str, looks: list[Look]) -> Sheet:
    sheet = book.sheet(name, [look.width for look in looks])
    sheet.put("A1", name, styles.TITLE)
    sheet.grow(1, 26)
    return sheet


def _caption(
    sheet: Sheet, name: str, cells: str, contents: Contents, style: Style, height: float
) -> None:
    """A sentence or two that the button writes. No spreadsheet fits a merged row to its text."""
    corner = cells.partition(":")[0]
    sheet.put(cells, contents[name][0][0], style)
    sheet.define(name, corner)
    sheet.grow(int(corner[1:]), height)


def _warn_of_a_failed_run(sheet: Sheet, cells: str) -> None:
    warning = "The last run failed, so this is from the one before. Summary says why."
    look = styles.MESSAGE | {"valign": "vcenter"}
    sheet.formula(cells, f'=IF({RUN_FAILED},"{warning}","")', look)


def _heights(sheet: Sheet, points: dict[int, float]) -> None:
    for row, height in points.items():
        sheet.xlsx.set_row(row - 1, height)
