"""The table in a sheet: its header, its columns, and the rows that are not data."""

import bisect
import copy
import functools
import itertools
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from pmxl import limits
from pmxl.arrays import Array, Mask
from pmxl.cells.values import Grid, is_blank, is_error, quoted
from pmxl.errors import InputError
from pmxl.notes import Note, NoteKind, Weight
from pmxl.tables import outline
from pmxl.tables import rows as kinds
from pmxl.tables.column_cells import ColumnCells
from pmxl.tables.contents import Contents, is_missing
from pmxl.tables.headings import Vocabulary
from pmxl.tables.names import name_of
from pmxl.tables.repeats import may_repeat, repeated

__all__ = ["LEFT_OUT", "Column", "Source", "Table", "is_missing"]

LEFT_OUT = NoteKind(Weight.REMARK, "Left out {rows:counted row} {why} ({rows}).")


@dataclass(frozen=True)
class Source:
    """Rows as they came, and what messages call them: a file's name, or an argument's."""

    name: str
    rows: Grid
    notes: tuple[Note, ...] = ()
    sheets: Mapping[str, "Source"] = field(default_factory=dict)
    """Where several sheets of a workbook could be the table: all of them, this one first."""


@dataclass(frozen=True, eq=False)
class Column(ColumnCells):
    """The data cells under one heading. `rows` has their numbers, as a spreadsheet shows them."""

    table: "Table"
    index: int | None
    """None for one that is made from several of the table's."""
    heading: str
    rows: list[int]

    def place(self, at: int) -> str:
        return f"{self.table.name}, row {self.rows[at]}, {self.heading}"

    def refuse(self, at: int, problem: str) -> None:
        self.table.refuse(self.rows[at], f"{self.heading}: {problem}")

    def refuse_where(self, wrong: Mask, problem: Callable[[int], str]) -> None:
        for at in np.flatnonzero(wrong).tolist():
            self.refuse(at, problem(at))

    def refuse_errors(self) -> None:
        """An error value is no name."""
        self.refuse_where(
            self.contents.where(self.contents.each(is_error)),
            lambda at: f"the cell holds an error ({quoted(self.cells[at])}). Mend it.",
        )

    def names(self) -> list[str]:
        """The texts, with error values refused."""
        self.refuse_errors()
        return self.texts


class Table:
    """The data rows of a source. Every other filled row but the header is in `left_out`."""

    def __init__(self, source: Source, vocabulary: Vocabulary) -> None:
        self.name, self._cells, self.vocabulary = source.name, source.rows, vocabulary
        self.header_index, self._header = outline.header_of(self.name, self._cells, vocabulary)
        self.headings = [name_of(cell) or f"column {n}" for n, cell in enumerate(self._header, 1)]
        self._roles = [vocabulary.role(cell) for cell in self._header]
        self.notes = list(source.notes)
        filled = [index + 1 for index in kinds.filled_rows(self._cells)]
        above = filled[: bisect.bisect(filled, self.header_index)]
        self.rows = filled[bisect.bisect(filled, self.header_index + 1) :]
        """The numbers of those that hold records."""
        limits.check(self.name, len(self.rows), limits.ROWS, "rows", "Split it by component.")
        self.left_out: dict[int, str] = {}
        self.faults: dict[int, str] | None = None
        """Set it to collect each row's first fault, in place of raising the table's first."""
        self._columns: dict[int, Column] = {}
        self._values: list[tuple[Column, Sequence[object] | Array]] = []
        self._original: Table | None = None
        self._below = np.array(self.rows, np.intp)
        """The filled rows below the header, whether or not they are left out."""
        self._kept = np.ones(self._below.size, bool)
        body = [self._cells[number - 1] for number in self.rows]
        self._contents = outline.by_column(body, len(self._header))
        """Of all the rows in `_below`. Copies share them, so that each cell is read only once."""
        self._selections: dict[tuple[Contents, bytes], Contents] = {}
        """Shared too, since rival readings mostly leave out the same rows."""
        self._sort_rows(above)

    @property
    def header_place(self) -> str:
        return f"{self.name}, row {max(self.header_index + 1, 1)}"

    def has_heading(self, role: str) -> bool:
        return role in self._roles

    def roles(self) -> list[str]:
        return list(dict.fromkeys(filter(None, self._roles)))

    def assign(self, roles: Mapping[int, str]) -> None:
        """Replace what the headings suggest by these roles, by index."""
        self._roles = [roles.get(index) for index in range(len(self.headings))]

    def at(self, index: int) -> Column:
        if index not in self._columns:
            contents = self._selected(self._contents[index])
            self._columns[index] = Column(contents, self, index, self.headings[index], self.rows)
        return self._columns[index]

    def columns(self, role: str | None) -> list[Column]:
        """The columns of a role that hold something, best heading first. None: the unknown ones."""
        found = (self.at(index) for index, own in enumerate(self._roles) if own == role)
        return sorted(
            (column for column in found if not all(map(is_blank, column.contents.different))),
            key=lambda column: self.vocabulary.preference(column.heading),
        )

    def column(self, role: str) -> Column | None:
        """The column to read for a role, if the table has one."""
        if not (columns := self.columns(role)):
            return None
        first, *rivals = columns
        for rival in rivals:
            if rival.cells != first.cells:
                raise InputError(
                    f"{self.header_place}: {quoted(first.heading)} and {quoted(rival.heading)} "
                    f"both give the {role}, and differ. Remove or rename one."
                )
        return first

    def refuse(self, row: int, problem: str) -> None:
        """`problem` starts with the cell's heading, and ends with the remedy."""
        if self.faults is None:
            raise InputError(f"{self.name}, row {row}, {problem}")
        self.faults.setdefault(row, problem)

    def note(self, kind: NoteKind, rows: Iterable[int] = (), **facts: object) -> None:
        self.notes.append(kind(rows, self.vocabulary.name, **facts))

    def leave_out(self, reasons: Mapping[int, str]) -> None:
        if reasons:
            self.left_out |= reasons
            self._kept = self._kept & ~np.isin(self._below, list(reasons))
            self.rows, self._columns = self._below[self._kept].tolist(), {}

    def copy(self) -> "Table":
        """One whose rows can be left out, and whose notes added to, with no change to this one."""
        twin = copy.copy(self)
        twin.notes, twin.left_out, twin._values = list(self.notes), dict(self.left_out), []
        twin._columns, twin._original = {}, self._original or self
        return twin

    @functools.cached_property
    def repeated_rows(self) -> list[int]:
        """Those that are the same as an earlier row in every cell."""
        if self._original:
            return [row for row in self._original.repeated_rows if row not in self.left_out]
        suspects = self._below[self._kept & may_repeat(self._contents, self._below.size)]
        return repeated({row: self._cells[row - 1] for row in suspects.tolist()})

    def fill_down(self, column: Column) -> None:
        """From now on, each blank in the column reads as the cell above it."""
        if column.index is not None:
            whole = self._contents[column.index]
            is_given = self._kept & ~whole.missing
            is_given[self._kept.argmax()] = True
            above = np.maximum.accumulate(np.where(is_given, np.arange(is_given.size), 0))
            self._contents, self._columns = list(self._contents), {}
            self._contents[column.index] = whole.take(above)

    def remember(self, column: Column, values: Sequence[object] | Array) -> None:
        """Keep what a column's cells were read as, for `tidied`."""
        self._values.append((column, values))

    def tidied(self) -> list[list[Any]]:
        """The rows from the first, with numbers and dates in place of their text."""
        used = self._cells[: max(kinds.filled_rows(self._cells)) + 1]
        rows = [[None if is_blank(cell) else cell for cell in row] for row in used]
        width = max(map(len, rows))
        for row in rows:
            row += [None] * (width - len(row))
        for column, values in self._values:
            if isinstance(values, np.ndarray):
                values = np.where(np.isfinite(values), values, np.array(None)).tolist()
            for number, value in zip(column.rows, values, strict=True):
                if value is not None and column.index is not None:
                    rows[number - 1][column.index] = value
        return rows

    def _selected(self, whole: Contents) -> Contents:
        if self._kept.all():
            return whole
        if (key := (whole, np.packbits(self._kept).tobytes())) not in self._selections:
            self._selections[key] = whole.take(self._kept)
        return self._selections[key]

    def _sort_rows(self, above: list[int]) -> None:
        cells, below = self._cells, self.rows
        width = len(self.roles())
        footer = itertools.takewhile(
            lambda n: kinds.is_remark(cells[n - 1], width), reversed(below)
        )
        remarks, totals = list(footer), []
        status = [index for index, role in enumerate(self._roles) if role == "status"]
        unusual = outline.unusual_rows(cells, self._header, self._below, self._contents)
        for number in sorted(unusual.difference(remarks)):
            row = cells[number - 1]
            if kinds.is_total(row, status):
                totals.append(number)
            elif row == self._header or kinds.is_rule_or_units(row):
                remarks.append(number)
        name = self.vocabulary.name
        for rows, noted, why in (
            (
                above,
                [n for n in above if kinds.is_like_data(cells[n - 1], width)],
                "above the header of",
            ),
            (totals, totals, "of totals in"),
            (remarks, remarks, "of headings or remarks in"),
        ):
            self.leave_out(dict.fromkeys(rows, f"a row {why} the {name}"))
            if noted:
                self.note(LEFT_OUT, noted, why=f"{why} the {name}")
