"""Reading the costs table's columns: their headings, their units and their cells."""

import difflib
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass

from pmxl.cells.currencies import CURRENCY, currencies_in
from pmxl.cells.economics_labels import economics_label
from pmxl.cells.numerals import DecimalMark, readings
from pmxl.cells.ranges import interval
from pmxl.cells.values import number, quoted
from pmxl.cells.words import fold
from pmxl.errors import InputError
from pmxl.notes import Note, NoteKind, Weight
from pmxl.phrases import listed
from pmxl.planning.settings import SETTINGS, Setting
from pmxl.policy.economics import OPTIONAL_NAMES, PLAIN_NAMES
from pmxl.records.headings import COMPONENT_HEADINGS
from pmxl.tables.headings import Vocabulary, by_heading, split_unit, unit_name
from pmxl.tables.numbers import HOURS_SIGN, numerals, settle
from pmxl.tables.rows import filled_rows
from pmxl.tables.table import Column, Source, Table

TOTALS = ("failure cost", "preventive cost")

COSTS_TABLE = Vocabulary(
    "costs",
    by_heading(
        {"component": COMPONENT_HEADINGS}
        | {s.heading: f"{s.heading}, {s.other_headings}".rstrip(", ") for s in SETTINGS.values()}
    ),
    lambda roles: len(roles) > 1 or bool(roles & SETTINGS.keys()),
    "Head the columns component, failure cost and preventive cost, with a row for each component.",
    economics_label,
)

UNUSED_COLUMNS = NoteKind(
    Weight.CAUTION, "Columns of the costs that were not used: {headings:quoted listed}."
)

_MONEY_SIGN = re.compile(rf" ?(?:{CURRENCY})(?: ?/ ?h)? ?", re.IGNORECASE)
_PER_CENT = re.compile(r" ?%$")
_MONEY_PER_TIME = re.compile(rf"(?:{CURRENCY})? ?(?:/|per |por )? ?(?P<time>.*)")
_ECONOMIC_TIMES = {"B", "C", PLAIN_NAMES["B"], PLAIN_NAMES["C"], OPTIONAL_NAMES["degraded_from"]}


@dataclass(frozen=True)
class Row:
    """A row's filled cells, by role."""

    name: str
    number: int
    values: dict[str, object]


def costs_table(source: Source | None) -> Table | None:
    """None where no costs were given, or only blank cells."""
    if source is None or next(filled_rows(source.rows), None) is None:
        return None
    return Table(source, COSTS_TABLE)


def component_names(source: Source | None) -> list[str]:
    """Those that the costs name. They are needed before the log is read, and its unit known."""
    table = costs_table(source)
    column = table.column("component") if table else None
    return list(dict.fromkeys(filter(None, column.names()))) if column else []


def read_rows(table: Table, decimal: DecimalMark | None, log_unit: str | None) -> list[Row]:
    """`log_unit` is "" where the log does not say, and None where there is no log."""
    columns = {role: column for role in table.roles() if (column := table.column(role))}
    names = columns.pop("component").names() if "component" in columns else [""] * len(table.rows)
    rows = [Row(name, row, {}) for name, row in zip(names, table.rows, strict=True)]
    for setting in SETTINGS.values():
        if setting.kind == "word" and (column := columns.pop(setting.heading, None)):
            for at, word in enumerate(column.names()):
                if word:
                    rows[at].values[setting.heading] = setting.read_word(word, column.place(at))
    for role, column in columns.items():
        _refuse_another_unit(role, column, log_unit)
    texts = [
        numerals(column, _sign(role), interval if _kind(role) == "interval" else number)
        for role, column in columns.items()
    ]
    for (role, column), values in zip(columns.items(), settle(texts, decimal), strict=True):
        numbers = _shares(column, values.tolist()) if _kind(role) == "share" else values.tolist()
        for at, value in enumerate(numbers):
            if not math.isnan(value):
                rows[at].values[role] = value
                if role in SETTINGS:
                    _check(SETTINGS[role], value, column.place(at), log_unit)
    return rows


def currency_of(table: Table) -> str:
    """A sign or a code, such as € or USD, or "" where the table shows none."""
    texts = []
    for role in table.roles():
        for column in table.columns(role) if _kind(role) == "money" else ():
            texts += [split_unit(column.heading)[1], *(c for c in column.cells if type(c) is str)]
    if not texts:  # no cost is typed, but the headings may give the currency of the log's
        texts = [split_unit(h)[1] for h in table.headings if COSTS_TABLE.role(h) in TOTALS]
    found = currencies_in(" ".join(texts))
    if len(found) > 1:
        raise InputError(f"{_header(table)}: the costs are in {listed(found)}. Use one currency.")
    return found[0] if found else ""


def unknown_columns(table: Table) -> Iterator[Note]:
    """An extra column is harmless, but a misspelt one would quietly change the plan."""
    known = [*PLAIN_NAMES.values(), *OPTIONAL_NAMES.values(), *TOTALS, *SETTINGS, "component"]
    missing = [heading for heading in known if not table.has_heading(heading)]
    numeric = []
    for column in table.columns(None):
        if meant := difflib.get_close_matches(fold(column.heading), missing, 1, cutoff=0.88):
            raise InputError(
                f"{_header(table)}: {quoted(column.heading)} is not a known heading. If it means "
                f"{meant[0]}, write that; if not, rename it."
            )
        texts = [_PER_CENT.sub("", c) for c in column.cells if isinstance(c, str)]
        if any(map(readings, texts)) or len(texts) + column.cells.count(None) < len(column.cells):
            numeric.append(column.heading)
    if numeric:
        yield UNUSED_COLUMNS(headings=numeric)


def _header(table: Table) -> str:
    return f"{table.name}, row {table.header_index + 1}"


def _kind(role: str) -> str:
    if role == "component":
        return "word"
    if role in SETTINGS:
        return SETTINGS[role].kind
    return "time" if role in _ECONOMIC_TIMES else "money"


def _sign(role: str) -> re.Pattern[str]:
    return {"money": _MONEY_SIGN, "share": _PER_CENT}.get(_kind(role), HOURS_SIGN)


def _refuse_another_unit(role: str, column: Column, log_unit: str | None) -> None:
    """Read as it stands, "horizon (years)", or hours beside a log in days, would spoil the plan."""
    unit = split_unit(column.heading)[1]
    if _kind(role) == "share" and unit == "%":
        return
    time = match["time"] if (match := _MONEY_PER_TIME.fullmatch(unit)) else unit
    if not time and _kind(role) in ("time", "interval"):
        in_hours = any(isinstance(cell, str) and HOURS_SIGN.search(cell) for cell in column.cells)
        time = "h" if in_hours else ""
    named = unit_name(time)
    expected = "h" if role == "hours per day" else log_unit or "h"
    if time and not (named and (log_unit is None or named == expected)):
        counts = f" The log counts in {log_unit}." if log_unit else ""
        raise InputError(
            f"{_header(column.table)}: pmxl cannot convert the unit in {quoted(column.heading)}."
            f"{counts} Give times in the log's unit and money in one currency, and take the unit "
            "off."
        )


def _shares(column: Column, values: list[float]) -> list[float]:
    """5% and 0.05 are the same. Under "(%)", 0.5 could be half of one per cent, or a half."""
    in_per_cent = split_unit(column.heading)[1] == "%"
    shares = []
    for at, (cell, value) in enumerate(zip(column.cells, values, strict=True)):
        has_sign = isinstance(cell, str) and "%" in cell
        if in_per_cent and not has_sign and 0 < value < 1:
            raise InputError(
                f"{column.place(at)}: {value:g} could be {value:g}% or {100 * value:g}%. "
                "Take (%) off the heading, and write 5% or 0.05 for one in twenty."
            )
        shares.append(value / 100 if has_sign or in_per_cent else value)
    # A workbook that is written from the table keeps these cells as they came.
    column.table.remember(column, column.cells)
    return shares


def _check(setting: Setting, value: float, place: str, log_unit: str | None) -> None:
    if setting.kind == "share":
        allowed_end = {"discount rate": 0, "chance of finding": 1}.get(setting.heading)
        if not (0 < value < 1 or value == allowed_end):
            raise InputError(
                f"{place}: {value:.10g} is not a share between 0 and 1. Write 5% or 0.05 for one "
                "in twenty, or leave it blank."
            )
        return
    if value == 0 and setting.heading in ("stop cost", "inspection cost", "lead time"):
        return
    most = 24 if setting.heading == "hours per day" and log_unit in ("", "h") else setting.most
    if not 0 < value <= most or (setting.kind == "count" and not value.is_integer()):
        kind = "a whole number" if setting.kind == "count" else "a number"
        limit = f" and up to {most:,}" if most < math.inf else ""
        raise InputError(
            f"{place}: {value:.10g} cannot be used. Give {kind} above 0{limit}, or leave it blank."
        )
