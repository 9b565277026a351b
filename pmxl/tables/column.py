"""One column of a table: its cells as text or as numbers, and the refusal of a bad one."""

import functools
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from pmxl.arrays import Array, Mask
from pmxl.cells.values import is_error, quoted
from pmxl.tables.contents import NOTHING, Contents
from pmxl.tables.names import name_of

if TYPE_CHECKING:
    from pmxl.tables.table import Table


@dataclass(frozen=True, eq=False)
class Column:
    """The data cells under one heading. `rows` has their numbers, as a spreadsheet shows them."""

    table: "Table"
    index: int | None
    """None for one that is made from several of the table's."""
    heading: str
    contents: Contents
    rows: list[int]

    def place(self, at: int) -> str:
        return f"{self.table.name}, row {self.rows[at]}, {self.heading}"

    def refuse(self, at: int, problem: str) -> None:
        self.table.refuse(self.rows[at], f"{self.heading}: {problem}")

    def refuse_where(self, wrong: Mask, problem: Callable[[int], str]) -> None:
        for at in np.flatnonzero(wrong).tolist():
            self.refuse(at, problem(at))

    @functools.cached_property
    def cells(self) -> list[object]:
        return self.contents.by_row(self.contents.different)

    @functools.cached_property
    def texts(self) -> list[str]:
        """The cells as text, with "" for a blank."""
        return self.contents.by_row(self.contents.each(name_of))

    @functools.cached_property
    def distinct(self) -> dict[str, object]:
        """A cell for each different text, in the order of the rows."""
        return dict(zip(self.contents.each(name_of), self.contents.different, strict=True))

    @functools.cached_property
    def labels(self) -> list[str]:
        """The different texts that stand for something."""
        return [text for text in self.distinct if text.lower() not in NOTHING]

    @functools.cached_property
    def blanks(self) -> list[bool]:
        """Whether each cell is missing."""
        blanks: list[bool] = self.contents.missing.tolist()
        return blanks

    @property
    def numbers(self) -> Array | None:
        """With NaN for a blank, where every cell is a number or empty, as in most workbooks."""
        numbers = self.contents.numbers
        return None if numbers is None else numbers[self.contents.indexes]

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
