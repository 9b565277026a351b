"""How a log was read, in the terminal and as files."""

import csv
import io
from collections import defaultdict

from pmxl import limits
from pmxl.cells.values import Shown
from pmxl.notes import serious_first
from pmxl.phrases import listed
from pmxl.records.log import Log
from pmxl.reports.reading import columns_table, left_out_table, spans_table, tally

_MOST_ROWS = 40
_SHEET_ROWS = 2**20


def print_reading(log: Log) -> None:
    from rich.console import Console
    from rich.table import Table

    console = Console(markup=False, highlight=False, emoji=False)

    def show(title: str, rows: list[list[Shown]], most: int | None = _MOST_ROWS) -> None:
        header, *body = rows
        if not body:
            return
        kept = [at for at in range(len(header)) if any(row[at] != "" for row in body)]
        kept = [at for at in kept if header[at] != "count" or any(row[at] != 1 for row in body)]
        table = Table(box=None, pad_edge=False)
        for at in kept:
            is_number = any(not isinstance(row[at], str) for row in body)
            table.add_column(
                str(header[at]), justify="right" if is_number else "left", overflow="fold"
            )
        for row in body[:most]:
            table.add_row(*(_text(row[at]) for at in kept))
        with console.capture() as page:
            console.print(table)
        print(f"\n{title}", *map(str.rstrip, page.get().splitlines()), sep="\n")
        if most and len(body) > most:
            print(f"and {len(body) - most:,} more, which --json and -o give.")

    print(f"{log.table.name}: {log.layout}. {tally(log)}")
    show("Columns", columns_table(log), None)
    show("Components", _components(log))
    show("Spans", spans_table(log))
    show("Left out", _by_reason(log))
    if log.guesses:
        print("\nGuesses", *(f"- {guess.as_guessed}" for guess in log.guesses), sep="\n")
    notes = [str(note) for note in serious_first(log.notes)]
    for history in log.histories[:_MOST_ROWS]:
        own = serious_first(filter(None, [history.contradiction, *history.notes]))
        notes += [f"{history.name}: {note}" if history.name else str(note) for note in own]
    if notes:
        print("\nNotes", *(f"- {note}" for note in notes), sep="\n")


def spans_csv(log: Log) -> bytes:
    """A spreadsheet would take text that starts with = or the like for a formula."""
    text = io.StringIO()
    csv.writer(text).writerows(
        [f"'{c}" if isinstance(c, str) and c.startswith(tuple("=+-@")) else _text(c) for c in row]
        for row in spans_table(log)
    )
    return text.getvalue().encode("utf-8-sig")


def spans_workbook(log: Log) -> bytes:
    import xlsxwriter

    content = io.BytesIO()
    settings = {"strings_to_formulas": False, "strings_to_urls": False, "in_memory": True}
    tables = {
        "Spans": spans_table(log),
        "Columns": columns_table(log),
        "Left out": left_out_table(log),
    }
    limits.check("spans", len(tables["Spans"]), _SHEET_ROWS, "rows", "Write a .csv file.")
    with xlsxwriter.Workbook(content, settings) as book:
        bold = book.add_format({"bold": True})
        for name, rows in tables.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row, None if number else bold)
            sheet.freeze_panes(1, 0)
            sheet.autofit()
    return content.getvalue()


SPANS_FILES = {".csv": spans_csv, ".xlsx": spans_workbook}


def _text(cell: Shown) -> str:
    return cell if isinstance(cell, str) else f"{cell:.11g}"


def _components(log: Log) -> list[list[Shown]]:
    rows: list[list[Shown]] = [["component", "failures", "suspensions", "still running"]]
    for history in log.histories:
        spans, running = history.spans, sum(part.count for part in history.running)
        counts = (spans.failures, spans.suspensions) if spans else (0, 0)
        rows.append([history.name, *counts, running or ""])
    return rows


def _by_reason(log: Log) -> list[list[Shown]]:
    rows = defaultdict(list)
    for table, row, reason in left_out_table(log)[1:]:
        rows[reason].append(row if table == "log" else f"{table} {row}")
    return [["rows", "reason"], *([listed(own, 12), reason] for reason, own in rows.items())]
