"""Logs whose hours are held as times, and what `pmxl plan` makes of such a workbook."""

import json

import openpyxl
import xlsxwriter
from typer.testing import CliRunner

from pmxl.cli import app
from pmxl.errors import InputError
from pmxl.reports.columns import HEADINGS

LONG = [410.5, 520.25, 700.0, 760.75, 940.0, 1190.0]
SHORT = [12.5, 5.25, 17.0, 19.75, 21.0, 23.5]
COSTS = ["failure cost", "preventive cost", "income per hour", "corrective hours"]

CLOCKS = ["h:mm", "hh:mm:ss", "h:mm AM/PM", "mm:ss", "mm:ss.0", "[$-F400]h:mm:ss\\ AM/PM", "d h:mm"]
ELAPSED = ["[h]:mm", "[hh]:mm:ss", "[mm]:ss", "[s]", "[Red][h]:mm"]
PLAIN = ["General", '0.0 "h"', "0.0\\h", '0 "[h]"', "[Red]0.0", "#,##0 [$CHF]", "0.0E+00"]


def in_days(hours, code):
    return [(value / 24, code) for value in hours]


def as_typed(hours):
    """Excel gives h:mm to what is typed as 12:30, and [h]:mm:ss only from 24 hours on."""
    return [(value / 24, "h:mm" if value < 24 else "[h]:mm:ss") for value in hours]


CASES = {
    **{code: (in_days(SHORT, code), (0.125, code)) for code in CLOCKS},
    **{code: (in_days(LONG, code), (1.25, code)) for code in ELAPSED},
    **{code: ([(value, code) for value in LONG], (18.0, code)) for code in PLAIN},
    "a short first row": (as_typed([12.5, *LONG]), (0.75, "h:mm")),
    "a short last row": (as_typed([*LONG, 12.5]), (0.75, "h:mm")),
    "one among numbers": ([(300.0, "0"), *as_typed([820.5]), (640.0, "General")] * 2, (2.0, "0")),
    "days hidden by a clock": (in_days([12.5, *LONG], "h:mm"), (2.0, "0")),
    "a negative duration": (in_days([*LONG, -6], "[h]:mm"), (2.0, "0")),
}
"""By name: a log's hours and the corrective hours, each as a number and its format."""

REFUSED = {"days hidden by a clock", "a negative duration"}


def write_workbook(path, hours, downtime):
    """Sheets Log and Costs. Gives a formula that plans them."""
    with xlsxwriter.Workbook(path) as workbook:
        log, costs = workbook.add_worksheet("Log"), workbook.add_worksheet("Costs")
        log.write_row("A1", ["hours", "status"])
        for row, (number, code) in enumerate(hours, start=1):
            log.write(row, 0, number, workbook.add_format({"num_format": code}))
            log.write(row, 1, "F")
        costs.write_row("A1", [*COSTS, "preventive hours", "fit"])
        costs.write_row("A2", [5700, 1200, 90, None, 2, "weibull2 MLE"])
        costs.write("D2", downtime[0], workbook.add_format({"num_format": downtime[1]}))
    return f"PM_PLAN(Log!A1:B{len(hours) + 1},Costs!A1:F2)"


def interval_of_the_command(path):
    """None where it refuses the log."""
    costs = path.with_name("costs.xlsx")
    book = openpyxl.load_workbook(path)
    del book["Log"]
    book.save(costs)
    arguments = ["plan", str(path), "--sheet", "Log", "--costs", str(costs), "--json"]
    run = CliRunner().invoke(app, arguments)
    if isinstance(run.exception, InputError):
        return None
    [plan] = json.loads(run.stdout)
    return plan["interval"]


def interval_in(rows):
    """From the first two rows of PM_PLAN's result. None where it refuses the log."""
    interval = dict(zip(*rows, strict=True)).get(HEADINGS["interval"])
    return interval or None
