"""A table that is declared once, and drawn alike in the terminal, cells, report and page."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Generic, Literal, TypeAlias, TypeVar

from pmxl.cells.values import Shown, shown_interval
from pmxl.reports.units import Units, chance, date_of

Item = TypeVar("Item")
Value: TypeAlias = str | float | None
"""None is an empty cell."""
ValueKind: TypeAlias = Literal[
    "text", "notes", "count", "number", "age", "interval", "meter", "hours", "money", "share",
    "chance", "date",
]  # fmt: skip
"""An age, an interval and a meter are in the log's unit. An interval keeps its digits, and infinity
is run to failure. A chance is never shown as 0% or 100%. A date is a spreadsheet's serial day."""


@dataclass(frozen=True)
class Field(Generic[Item]):
    """One column. Programs find it by its key, and people and workbooks by its heading."""

    key: str
    heading: str
    kind: ValueKind
    meaning: str
    """A sentence for the manual, and for the hint on the heading."""
    value: Callable[[Item], Value]

    @property
    def is_figure(self) -> bool:
        return self.kind not in ("text", "notes")


@dataclass(frozen=True)
class View(Generic[Item]):
    title: str
    fields: Sequence[Field[Item]]
    items: Sequence[Item]
    """One for each row."""
    units: Units
    caption: str = ""
    """What a reader needs beside the table, or why it is empty."""

    def cells(self) -> list[list[Shown]]:
        """For a sheet: the header, then numbers with all their digits, and dates as 2025-03-31."""
        rows = (
            [_cell(field.value(item), field.kind) for field in self.fields] for item in self.items
        )
        return [[field.heading for field in self.fields], *rows]

    def records(self) -> list[dict[str, Shown | None]]:
        """For JSON."""
        return [
            {field.key: _datum(field.value(item), field.kind) for field in self.fields}
            for item in self.items
        ]

    def texts(self) -> list[list[str]]:
        """For reading: each row's values, rounded and with their units."""
        return [
            [shown(field.value(item), field.kind, self.units) for field in self.fields]
            for item in self.items
        ]

    def only(self, keys: Iterable[str]) -> "View[Item]":
        by_key = {field.key: field for field in self.fields}
        return replace(self, fields=[by_key[key] for key in keys])

    def first(self, rows: int) -> "View[Item]":
        return replace(self, items=self.items[:rows])

    def with_caption(self, caption: str) -> "View[Item]":
        return replace(self, caption=caption)

    def without_empty_columns(self) -> "View[Item]":
        return self.only(
            field.key
            for field in self.fields
            if any(field.value(item) not in (None, "") for item in self.items)
        )


def shown(value: Value, kind: ValueKind, units: Units) -> str:
    if value is None or isinstance(value, str):
        return value or ""
    match kind:
        case "count":
            return f"{value:,.0f}"
        case "age":
            return units.age(value)
        case "interval":
            return units.interval(value)
        case "meter":
            return units.meter(value)
        case "hours":
            return Units("h").age(value)
        case "money":
            return units.money(value)
        case "share":
            return f"{value:.0%}"
        case "chance":
            return chance(value)
        case "date":
            return date_of(value).isoformat()
    return Units().age(value)


def _cell(value: Value, kind: ValueKind) -> Shown:
    return "" if (datum := _datum(value, kind)) is None else datum


def _datum(value: Value, kind: ValueKind) -> Shown | None:
    if value is None or isinstance(value, str):
        return value
    return date_of(value).isoformat() if kind == "date" else shown_interval(value)
