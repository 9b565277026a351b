"""The About sheet: how to use the workbook, and what every heading means."""

from collections.abc import Mapping

from pmxl.reports.columns import PLAN_COLUMNS
from pmxl.workbooks import styles
from pmxl.workbooks.book import Book
from pmxl.workbooks.planner import hints
from pmxl.workbooks.sheet import Sheet

_STEPS = {
    "1. Your export": 'Open it, and press "Recalculate intervals", on the pmxl tab in Excel or the '
    "toolbar in Calc. A planner opens. Next quarter, paste the new export into its Log.",
    "2. Setup": "Check the guesses, above all the shaded ones. Your answers are kept.",
    "3. Costs": "See what the log says of each part. Type beside a figure to overrule it.",
    "4. The button again": "It writes the plan. With no button, save the workbook and run: "
    "pmxl plan THIS.xlsx -o NEW.xlsx",
    "5. Summary and Work list": "Read what to do and what it is worth, and issue the jobs.",
}
_HIDDEN = {
    "Tasks, Spares and Stops": "They come out when Costs gives a warning time and an inspection "
    "cost, a lead time, or a stop cost.",
    "Due, Plan and Reading": "Every running part, every figure, and how each row was read.",
    "Codes": "A table of your site's codes and their meanings, if you keep one.",
    "Failures": "If failures are kept in a second log, paste that here.",
    "Options": "The command's options for reading a log.",
}


def draw_about(book: Book) -> None:
    sheet = book.sheet("About", [32, 100], landscape=False)
    sheet.title(
        "About this planner",
        "It tells you how often to replace each part, from your own records and costs. The savings "
        "are a model's: unless Costs says otherwise, it takes every job to leave the part as good "
        "as new. Components and codes named Example or EX- belong to a synthetic fleet.",
        "B",
    )
    sections: list[tuple[str, Mapping[str, str], str]] = [
        ("From an export to a plan", _STEPS, ""),
        ("Hidden sheets (right-click a tab to show one)", _HIDDEN, ""),
        ("Verdicts", hints.VERDICTS, ""),
        ("Layouts of the log (add component and equipment to any)", hints.LAYOUTS, ""),
        ("Words for the status", hints.STATUSES, "status_words"),
        ("Columns of Costs", hints.COSTS_COLUMNS, "costs_headings"),
        ("Columns of Plan", {column.heading: column.meaning for column in PLAN_COLUMNS}, ""),
    ]
    row = 4
    for heading, meanings, name in sections:
        row = _section(sheet, row, heading, meanings, name)
    sheet.define("no_words", "A3")


def _section(sheet: Sheet, top: int, heading: str, meanings: Mapping[str, str], name: str) -> int:
    """Gives the row of the next section. `name` lets a drop-down offer the labels."""
    sheet.put(f"A{top}", heading, styles.HEADING)
    for row, (label, meaning) in enumerate(meanings.items(), start=top + 1):
        sheet.put(f"A{row}", label, styles.CELL | styles.BOLD)
        sheet.paragraph(f"B{row}:B{row}", meaning, styles.CELL | styles.WRAP)
    if name:
        sheet.define(name, f"A{top + 1}:A{top + len(meanings)}")
    return top + len(meanings) + 2
