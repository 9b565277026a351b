"""Tables 1 to 3: from the log to the observed probabilities of failure."""

from pmxl.cells.values import MESSAGE_PREFIX
from pmxl.workbooks import styles
from pmxl.workbooks.book import Book
from pmxl.workbooks.case_study import checks
from pmxl.workbooks.case_study.checks import verdict, within
from pmxl.workbooks.case_study.refresh import refreshed
from pmxl.workbooks.shared import failures, paper
from pmxl.workbooks.shared.layout import (
    FIRST,
    LAST,
    LAST_ROW_OF_A_SHEET,
    NUMBER,
    ROOM,
    WORD,
    Column,
    figure,
    headers,
    long_table,
    page,
)
from pmxl.workbooks.shared.log import draw_log
from pmxl.workbooks.sheet import Constant


def draw_table_1(book: Book) -> None:
    explanation = (
        "A row for each span of running: F ended in a failure, R did not (a suspension). Only "
        "reason and hours feed the chain; hours turn red where they are not end − start. Orange "
        "rows are synthetic: see About.\n"
        f"For your own log, clear every row first, then paste up to {ROOM} rows as values. In a "
        "message, row 1 is the first row under the header."
    )
    sheet = page(book, "1 Log", [11, 12, 11, 12, 12, 12, 18], "Table 1. The log", explanation)
    inconsistent = "=IF(COUNT(D6:F6)=3,ABS(E6-D6-F6)>F6/1000000,FALSE)"
    sheet.highlight(f"F{FIRST}:F{LAST}", inconsistent, styles.BAD)
    draw_log(sheet, {column: column for column in paper.log()[0]}, "G")
    below = ",".join(f"{c}{LAST + 1}:{c}{LAST_ROW_OF_A_SHEET}" for c in "CF")
    sheet.put("A4:F4", "cells filled below the room for the log", styles.MUTED | styles.RIGHT)
    sheet.formula("G4", f"=COUNTA({below})", styles.MUTED | styles.CENTRE)
    sheet.define("log_overflow", "G4")


def draw_table_2(book: Book) -> None:
    explanation = (
        "The log in order of age, with Johnson's rank for each failure (Eqs. 1 and 2). At equal "
        "hours, failures come first. The paper prints the start of this table, and leaves out "
        "three rows of that: the failure at 409 h, and a suspension on each side of it."
    )
    widths = [8, 8, 9, 12, 12, 2, 9, 9, 9, 12, 11, 8]
    sheet = page(book, "2 Ranks", widths, "Table 2. Ranks", explanation)
    too_long = (
        f"{MESSAGE_PREFIX}log: there are rows below the shaded room on sheet 1 Log. Remove them, "
        "or use the planner workbook, which takes longer logs."
    )
    looks = [WORD, WORD, NUMBER, figure(8), figure(6)]
    ranks = f"PM_RANKS(log_hours,log_status,{ROOM})"
    sheet.array(f"A5:E{LAST}", f'=IF(log_overflow>0,"{too_long}",{ranks})', looks, headers(looks))
    for name, letter in [("sorted_status", "B"), ("sorted_hours", "C"), ("sorted_ranks", "E")]:
        sheet.define(name, f"{letter}{FIRST}:{letter}{LAST}")
    checks.quieten(sheet, f"A5:E{LAST}")

    rows = _printed_ranks_in_place()
    checks.draw_printed(sheet, "G5", ["row", "status", "hours", "increment", "rank"], rows, looks)
    checks.draw_tolerances(sheet, "I4", [5e-9, 5e-7])
    same = [
        "A6=G6",
        "EXACT(B6,H6)",
        "C6=I6",
        within("N(D6)", "J6", "J$4"),
        within("N(E6)", "K6", "K$4"),
    ]
    cells = f"L{FIRST}:L{FIRST + len(rows) - 1}"
    checks.draw_verdicts(sheet, cells, "checks_ranks", f'IF(G6="","",{verdict(*same)})')
    long_table(sheet, "L")


def _printed_ranks_in_place() -> list[list[Constant]]:
    """The printed rows of Table 2, with a gap for each one that the paper leaves out."""
    printed = {record["order"]: record for record in paper.printed("table2_ranks")}
    by_age = sorted(paper.log(), key=lambda record: (record["hours"], record["reason"]))
    orders = [record["order"] for record in by_age]
    shown = orders[: max(map(orders.index, printed)) + 1]
    return [list(printed[order].values()) if order in printed else [None] * 5 for order in shown]


def draw_table_3(book: Book) -> None:
    widths = [9, 10, 12, 14, 2, 11, 12, 14, 9]
    sheet = page(book, "3 Benard", widths, failures.TITLE, failures.BENARD)
    counts = [("spans", "A", "B", "sorted_hours"), ("failures", "C", "D", "sorted_ranks")]
    for name, label, cell, counted in counts:
        sheet.put(f"{label}4", name, styles.MUTED | styles.RIGHT)
        sheet.formula(f"{cell}4", "=" + refreshed(f"COUNT({counted})"), styles.RIGHT)
        sheet.define(name, f"{cell}4")
    benard = "=PM_BENARD(failure_ranks,spans)"
    failures.draw_failures(sheet, [Column("F", benard, figure(9), "failure_probability", True)])

    rows = [list(record.values()) for record in paper.printed("table3_benard")]
    checks.draw_printed(sheet, "F5", ["hours", "rank", "F"], rows, [NUMBER, figure(6), figure(9)])
    checks.draw_tolerances(sheet, "F4", [5e-7, 5e-10])
    same = verdict("B6=F6", within("C6", "G6", "G$4"), within("D6", "H6", "H$4"))
    checks.draw_verdicts(sheet, f"I{FIRST}:I{FIRST + len(rows) - 1}", "checks_benard", same)
    long_table(sheet, "I")
