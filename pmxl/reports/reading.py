"""How a log was read, as tables with a header row: its columns, its spans and what was left out."""

import math
from itertools import chain, islice
from typing import Any

from pmxl.cells.values import Shown
from pmxl.phrases import counted, shortened
from pmxl.records.history import Ending, History
from pmxl.records.log import Log
from pmxl.tables.names import name_of
from pmxl.tables.table import is_missing

NOT_READ = "not read"


def columns_table(log: Log) -> list[list[Shown]]:
    rows: list[list[Shown]] = [["column", "heading", "read as", "example", "remark"]]
    for column in log.columns:
        texts = map(name_of, log.table.at(column.at).contents.different)
        example = next((text for text in texts if not is_missing(text)), "")
        role = " and ".join(column.roles) or NOT_READ
        rows.append([column.at + 1, column.heading, role, shortened(example, 40), column.remark])
    return rows


def spans_table(log: Log, most: int | None = None) -> list[list[Shown]]:
    age = "age (days)" if any(history.in_days for history in log.histories) else "age"
    header: list[Shown] = [
        "component",
        "equipment",
        age,
        "ended by",
        "count",
        "entry",
        "last sound",
        "mode",
        "from row",
        "to row",
    ]
    return [header, *islice(chain.from_iterable(map(_spans, log.histories)), most)]


def left_out_table(log: Log) -> list[list[Shown]]:
    rows: list[list[Shown]] = [["table", "row", "reason"]]
    rows += [["log", row, reason] for row, reason in log.left_out.items()]
    second = log.failures.left_out if log.failures else {}
    return rows + [["failures", row, reason] for row, reason in sorted(second.items())]


def row_counts(log: Log) -> dict[str, int]:
    """Of the log's filled rows."""
    table = log.table
    header = int(table.header_index >= 0)
    total = header + len(table.rows) + len(table.left_out)
    used = sum(row not in log.left_out for row in table.rows)
    return {"total": total, "header": header, "used": used, "left_out": len(log.left_out)}


def tally(log: Log) -> str:
    rows = row_counts(log)
    header = "1 header, " if rows["header"] else ""
    total = counted(rows["total"], "row")
    return f"{total}: {header}{rows['used']:,} used, {rows['left_out']:,} left out."


def reading_data(log: Log) -> dict[str, Any]:
    """All of it, for JSON."""

    def objects(table: list[list[Shown]]) -> list[dict[str, Shown | None]]:
        keys = [str(heading).removesuffix(" (days)").replace(" ", "_") for heading in table[0]]
        return [
            dict(zip(keys, (None if c == "" else c for c in row), strict=True)) for row in table[1:]
        ]

    return {
        "layout": log.layout,
        "unit": "days" if any(history.in_days for history in log.histories) else log.unit or None,
        "rows": row_counts(log),
        "columns": objects(columns_table(log)),
        "components": [
            {
                "component": history.name or None,
                "failures": history.spans.failures if history.spans else 0,
                "suspensions": history.spans.suspensions if history.spans else 0,
                "running": int(sum(part.count for part in history.running)),
                "notes": [
                    str(note) for note in filter(None, [history.contradiction, *history.notes])
                ],
            }
            for history in log.histories
        ],
        "spans": objects(spans_table(log)),
        "left_out": objects(left_out_table(log)),
        "notes": list(map(str, log.notes)),
        "guesses": [guess.as_guessed for guess in log.guesses],
    }


def _spans(history: History) -> list[list[Shown]]:
    if (spans := history.spans) is None:
        return []
    columns = (
        spans.hours,
        history.endings,
        spans.count,
        spans.entry,
        spans.last_sound,
        spans.mode,
        history.rows,
    )
    values = list(zip(*(column.tolist() for column in columns), strict=True))
    rows: list[list[Shown]] = []
    for service in history.services:
        where = service.place.name if service.place else ""
        for at in service.spans.tolist():
            hours, ending, count, entry, sound, mode, (first, last) = values[at]
            sound = "" if math.isnan(sound) else sound
            rows.append(
                [
                    history.name,
                    where,
                    hours,
                    Ending(ending).word,
                    int(count),
                    entry or "",
                    sound,
                    mode,
                    _row(first, "new at"),
                    _row(last, "until"),
                ]
            )
    return rows


def _row(row: int, option: str) -> Shown:
    return row if row > 0 else f"failures {-row}" if row else option
