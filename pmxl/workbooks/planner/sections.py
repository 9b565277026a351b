"""Sheets that hold several tables and paragraphs, one under another.

The button writes only values. So the first cell of each row says what kind of row it is, and
conditional formats draw it.
"""

import textwrap
from collections.abc import Iterable
from typing import Any

from pmxl.cells.values import RUN_TO_FAILURE, Shown, shown_interval
from pmxl.phrases import roughly
from pmxl.reports.units import Units
from pmxl.reports.views import Field, View, shown
from pmxl.reports.wording import three_digits, with_unit
from pmxl.workbooks.planner.steps import Table

TITLE, HEADER, ROW, TEXT, WARNING = "title", "header", "row", "text", "warning"
MOST_ROWS = 200
"""Of one table. The report and the command have them all."""
_LETTERS_IN_A_LINE = 190
"""What fits across a laptop's screen."""


def heading_of(field: Field[Any], units: Units) -> str:
    """With the unit that its cells, being plain numbers, do not show."""
    if field.kind in ("age", "interval", "meter"):
        return with_unit(field.heading, units.unit)
    return with_unit(field.heading, {"money": units.currency, "hours": "h"}.get(field.kind, ""))


def with_units(view: View[Any]) -> Table:
    """A view's cells, under headings with their units. An estimate keeps only three digits."""
    rough = [at for at, field in enumerate(view.fields) if field.kind in ("money", "age")]
    rows = view.cells()[1:]
    for row in rows:
        for at in rough:
            row[at] = cell if isinstance(cell := row[at], str) else roughly(cell, 3)
    return [[heading_of(field, view.units) for field in view.fields], *rows]


def title(text: str) -> Table:
    return [[""], [TITLE, text]]


def paragraphs(texts: Iterable[str], kind: str = TEXT) -> Table:
    """Cut into lines, which run on over the empty cells beside them."""
    return [
        [kind, line]
        for text in texts
        for line in textwrap.wrap(text, _LETTERS_IN_A_LINE, subsequent_indent="    ")
    ]


def table(view: View[Any]) -> Table:
    """Nothing if it has no rows. A column of notes would be too narrow, so they go below."""
    if not view.items:
        return []
    cut = view.first(MOST_ROWS).without_empty_columns()
    fields = [field for field in cut.fields if field.kind != "notes"]
    more = len(view.items) - len(cut.items)
    return [
        *title(view.title),
        *paragraphs([view.caption]),
        [HEADER, *(heading_of(field, view.units) for field in fields)],
        *([ROW, *(_rounded(field, item, view.units) for field in fields)] for item in cut.items),
        *paragraphs([f"{more:,} more rows are not shown."] if more else []),
        *paragraphs(
            f"{fields[0].value(item)}: {field.value(item)}"
            for field in cut.fields
            for item in cut.items
            if field.kind == "notes" and field.value(item)
        ),
    ]


def stacked(sections: Iterable[Table]) -> Table:
    """One rectangle."""
    rows = [row for section in sections for row in section][1:] or [[""]]
    width = max(map(len, rows))
    return [[*row, *[""] * (width - len(row))] for row in rows]


def _rounded(field: Field[Any], item: object, units: Units) -> Shown:
    """A column holds figures of many kinds here, so none can count on a number format."""
    value = field.value(item)
    if value is None or isinstance(value, str) or field.kind in ("share", "chance", "date"):
        return shown(value, field.kind, units)
    if shown_interval(value) == RUN_TO_FAILURE or field.kind == "interval":
        return shown_interval(value)
    return float(round(value)) if field.kind in ("meter", "count") else three_digits(value)
