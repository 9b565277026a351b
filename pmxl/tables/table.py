"""The table in a sheet: its header, its columns, and the rows that are not data."""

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
from pmxl.cells.words import MISSING
from pmxl.errors import InputError
from pmxl.notes import Note, NoteKind, Weight
from pmxl.phrases import listed
from pmxl.tables import rows as kinds
from pmxl.tables.headings import Vocabulary
from pmxl.tables.names import name_of
from pmxl.tables.repeats import repeated

LEFT_OUT = NoteKind(Weight.REMARK, "Left out {rows:counted row} {why} ({rows}).")
_NOTHING = MISSING | {""}
_LARGEST = 1e300


def is_missing(cell: object) -> bool:
    """Blank, or what an export writes for a blank."""
    return cell is None or (isinstance(cell, str) and cell.strip().lower() in _NOTHING)


@dataclass(frozen=True)
class Source:
    """Rows as they came, and what messages call them: a file's name, or an argument's."""

    name: str
    rows: Grid
    notes: tuple[Note, ...] = ()
    sheets: Mapping[str, "Source"] = field(default_factory=dict)
    """Where several sheets of a workbook could be the table: all of them, this one first."""


@dataclass(frozen=True, eq=False)
class Column:
    """The data cells under one heading. `rows` has their numbers, as a spreadsheet shows them."""

    table: "Table"
    index: int | None
    """None for one that is made from several of the table's."""
    heading: str
    cells: list[object]
    rows: list[int]
    whole: "tuple[Column, list[bool]] | None" = None
    """The column that this one was taken from, and which of its rows were kept."""

    def place(self, at: int) -> str:
        return f"{self.table.name}, row {self.rows[at]}, {self.heading}"

    def refuse(self, at: int, problem: str) -> None:
        self.table.refuse(self.rows[at], f"{self.heading}: {problem}")

    def refuse_where(self, wrong: Mask, problem: Callable[[int], str]) -> None:
        for at in np.flatnonzero(wrong).tolist():
            self.refuse(at, problem(at))

    @functools.cached_property
    def texts(self) -> list[str]:
        """The cells as text, with "" for a blank."""
        if self.whole:
            return list(itertools.compress(self.whole[0].texts, self.whole[1]))
        # TRUE and 1 are equal as keys, so only text is looked up by its value.
        known = {c: name_of(c) for c in {cell for cell in self.cells if type(cell) is str}}
        return [known[cell] if type(cell) is str else name_of(cell) for cell in self.cells]

    @functools.cached_property
    def distinct(self) -> dict[str, object]:
        """A cell for each different text, in the order of the rows."""
        return dict(zip(self.texts, self.cells, strict=True))

    @functools.cached_property
    def labels(self) -> list[str]:
        """The different texts that stand for something."""
        return [text for text in self.distinct if text.lower() not in _NOTHING]

    @functools.cached_property
    def blanks(self) -> list[bool]:
        """Whether each cell is missing."""
        if self.whole:
            return list(itertools.compress(self.whole[0].blanks, self.whole[1]))
        missing = {cell for cell in {c for c in self.cells if type(c) is str} if is_missing(cell)}
        return [cell is None or (type(cell) is str and cell in missing) for cell in self.cells]

    @functools.cached_property
    def numbers(self) -> Array | None:
        """With NaN for a blank, where every cell is a number or empty, as in most workbooks."""
        if self.whole and (numbers := self.whole[0].numbers) is not None:
            return np.compress(self.whole[1], numbers)
        if self.whole or not all(type(c) is float or c is None or c == "" for c in self.cells):
            return None
        filled = np.array([cell for cell in self.cells if type(cell) is float])
        if not (np.abs(filled) < _LARGEST).all():
            return None
        numbers = np.full(len(self.cells), np.nan)
        numbers[np.array([type(cell) is float for cell in self.cells], bool)] = filled
        return numbers

    def names(self) -> list[str]:
        """The texts, where an error value is no name."""
        if errors := {text for text, cell in self.distinct.items() if is_error(cell)}:
            for at, text in enumerate(self.texts):
                if text in errors:
                    self.refuse(at, f"the cell holds an error ({quoted(self.cells[at])}). Mend it.")
        return self.texts


class Table:
    """The data rows of a source. Every other filled row but the header is in `left_out`."""

    def __init__(self, source: Source, vocabulary: Vocabulary) -> None:
        self.name, self._cells, self.vocabulary = source.name, source.rows, vocabulary
        self.header_index, self._header = self._find_header()
        self.headings = [name_of(cell) or f"column {n}" for n, cell in enumerate(self._header, 1)]
        self._roles = [vocabulary.role(cell) for cell in self._header]
        self.notes = list(source.notes)
        self.rows: list[int] = []
        """The numbers of those that hold records."""
        self.left_out: dict[int, str] = {}
        self.faults: dict[int, str] | None = None
        """Set it to collect each row's first fault, in place of raising the table's first."""
        self._columns: dict[int, Column] = {}
        self._values: list[tuple[Column, Sequence[object]]] = []
        self._original: Table | None = None
        """Of a copy, whose columns are taken from it, so that their texts are made only once."""
        self._kept: list[bool] | None = None
        self._filled_down: dict[int | None, dict[int, object]] = {}
        self._sort_rows()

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
        if index not in self._columns and index in self._filled_down:
            cells = list(map(self._filled_down[index].__getitem__, self.rows))
            self._columns[index] = Column(self, index, self.headings[index], cells, self.rows)
        if index not in self._columns and self._original:
            if self._kept is None:
                self._kept = [row not in self.left_out for row in self._original.rows]
            whole = self._original.at(index)
            cells = list(itertools.compress(whole.cells, self._kept))
            self._columns[index] = Column(
                self, index, whole.heading, cells, self.rows, (whole, self._kept)
            )
        if index not in self._columns:
            rows = [self._cells[number - 1] for number in self.rows]
            cells = [row[index] if index < len(row) else None for row in rows]
            self._columns[index] = Column(self, index, self.headings[index], cells, self.rows)
        return self._columns[index]

    def columns(self, role: str | None) -> list[Column]:
        """The columns of a role that hold something, best heading first. None: the unknown ones."""
        found = (self.at(index) for index, own in enumerate(self._roles) if own == role)
        return sorted(
            (column for column in found if not all(map(is_blank, column.cells))),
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
            self.rows = [row for row in self.rows if row not in reasons]
            self._columns, self._kept = {}, None

    def copy(self) -> "Table":
        """One whose rows can be left out, and whose notes added to, with no change to this one."""
        twin = copy.copy(self)
        twin.notes, twin.left_out, twin._values = list(self.notes), dict(self.left_out), []
        twin._columns, twin._original, twin._kept = {}, self._original or self, None
        return twin

    @functools.cached_property
    def repeated_rows(self) -> list[int]:
        """Those that are the same as an earlier row in every cell."""
        if self._original:
            return [row for row in self._original.repeated_rows if row not in self.left_out]
        return repeated({row: self._cells[row - 1] for row in self.rows})

    def fill_down(self, column: Column) -> None:
        """From now on, each blank in the column reads as the cell above it."""
        cells = column.cells[:1]
        for cell in column.cells[1:]:
            cells.append(cells[-1] if is_missing(cell) else cell)
        filled = dict(zip(column.rows, cells, strict=True))
        self._filled_down, self._columns = {**self._filled_down, column.index: filled}, {}

    def remember(self, column: Column, values: Sequence[object]) -> None:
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
            for number, value in zip(column.rows, values, strict=True):
                if value is not None and column.index is not None:
                    rows[number - 1][column.index] = value
        return rows

    def _find_header(self) -> tuple[int, Sequence[object]]:
        top = list(itertools.islice(kinds.filled_rows(self._cells), 10))
        if not top:
            raise InputError(f"{self.name}: it is empty. {self.vocabulary.remedy}")
        if found := kinds.find_header(self._cells, self.vocabulary):
            return found.row, self._cells[found.row]
        widest = max(top, key=lambda index: len(kinds.filled(self._cells[index])))
        if not self.vocabulary.is_open:
            seen = listed(map(quoted, kinds.filled(self._cells[widest])), 3)
            raise InputError(
                f"{self.name}: no header was found (row {widest + 1} has {seen}). "
                f"{self.vocabulary.remedy}"
            )
        if (index := kinds.header_by_shape(self._cells)) is not None:
            return index, self._cells[index]
        return -1, [f"column {n + 1}" for n in range(len(self._cells[widest]))]

    def _sort_rows(self) -> None:
        cells = self._cells
        numbers = [index + 1 for index in kinds.filled_rows(cells)]
        above = [number for number in numbers if number <= self.header_index]
        self.rows = below = [number for number in numbers if number > self.header_index + 1]
        limits.check(self.name, len(below), limits.ROWS, "rows", "Split it by component.")
        width = len(self.roles())
        footer = itertools.takewhile(lambda n: _is_remark(cells[n - 1], width), reversed(below))
        remarks, totals = list(footer), []
        status = [index for index, role in enumerate(self._roles) if role == "status"]
        for number in _unusual(cells, below[: len(below) - len(remarks)], self._header):
            row = cells[number - 1]
            if kinds.is_total(row, status):
                totals.append(number)
            elif row == self._header or kinds.is_rule_or_units(row):
                remarks.append(number)
        name = self.vocabulary.name
        for rows, noted, why in (
            (
                above,
                [n for n in above if _is_like_data(cells[n - 1], width)],
                "above the header of",
            ),
            (totals, totals, "of totals in"),
            (remarks, remarks, "of headings or remarks in"),
        ):
            self.leave_out(dict.fromkeys(rows, f"a row {why} the {name}"))
            if noted:
                self.note(LEFT_OUT, noted, why=f"{why} the {name}")


def _unusual(cells: Grid, numbers: list[int], header: Sequence[object]) -> list[int]:
    """The rows that may be no data. Each different text is tested once, as texts repeat."""
    texts = {cell for number in numbers for cell in cells[number - 1] if type(cell) is str}
    worded = [text for text in texts if not text[-1:].isdigit() or not text[:1].isdigit()]
    marks = {
        t for t in worded if t.strip() and (kinds.names_a_sum(t) or kinds.is_rule_or_units([t]))
    }
    marks.update(
        cell for cell in header if type(cell) is str and cell in texts and not is_blank(cell)
    )
    if not marks:
        return []
    return [n for n in numbers if any(type(c) is str and c in marks for c in cells[n - 1])]


def _is_like_data(row: Sequence[object], width: int) -> bool:
    cells = kinds.filled(row)
    return len(cells) >= width and any(map(kinds.is_value, cells))


def _is_remark(row: Sequence[object], width: int) -> bool:
    """A lone remark below a table of several columns, such as "End of report"."""
    cells = kinds.filled(row)
    return len(cells) == 1 < width and not kinds.is_value(cells[0])
