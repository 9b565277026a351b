"""What a column holds. Cells repeat, so each different one is kept once and is read once."""

import datetime
import functools
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar, cast

import numpy as np

from pmxl.arrays import Array, Mask
from pmxl.cells.words import MISSING
from pmxl.tables.numbering import Indexes, numbered, picked, renumbered

_Value = TypeVar("_Value")

NOTHING = MISSING | {""}
LARGEST = 1e300
_OWN_KEYS = {str, float, type(None), datetime.date, datetime.datetime, datetime.time}
"""A cell of one of these types never equals a cell of another, as TRUE equals 1."""


def is_missing(cell: object) -> bool:
    """Blank, or what an export writes for a blank."""
    return cell is None or (isinstance(cell, str) and cell.strip().lower() in NOTHING)


@dataclass(frozen=True, eq=False)
class Contents:
    different: list[object]
    """In the order of the rows."""
    indexes: Indexes
    """Each row's cell, as an index into `different`."""
    whole: "tuple[Contents, Indexes] | None" = None
    """What these rows were taken from, and where it has each of the different cells."""
    _read: dict[object, list[Any]] = field(default_factory=dict)

    @classmethod
    def of(cls, cells: Sequence[object]) -> "Contents":
        if set(map(type, cells)) <= _OWN_KEYS:
            return cls(*numbered(cells))
        firsts, indexes = renumbered(numbered(map(_key, cells))[1])
        return cls(picked(cells, firsts), indexes)

    def take(self, rows: Indexes | Mask) -> "Contents":
        """The rows at these indexes, or where this mask holds."""
        kept = self.indexes[rows]
        firsts, indexes = renumbered(kept)
        return Contents(picked(self.different, kept[firsts]), indexes, (self, kept[firsts]))

    def each(self, read: Callable[[object], _Value]) -> list[_Value]:
        """What `read` gives for each different cell. It is remembered, and shared with `whole`."""
        if read not in self._read:
            if self.whole and 2 * len(self.different) > len(self.whole[0].different):
                self._read[read] = picked(self.whole[0].each(read), self.whole[1])
            else:
                self._read[read] = list(map(read, self.different))
        return self._read[read]

    def by_row(self, values: Sequence[_Value]) -> list[_Value]:
        """From a value for each different cell to one for each row."""
        return picked(values, self.indexes)

    def cells(self, rows: slice) -> list[object]:
        return list(map(self.different.__getitem__, self.indexes[rows].tolist()))

    def where(self, holds: Sequence[bool] | Mask) -> Mask:
        """The same, as a mask."""
        return np.asarray(holds, bool)[self.indexes]

    @functools.cached_property
    def types(self) -> set[type]:
        return set(map(type, self.different))

    @functools.cached_property
    def missing(self) -> Mask:
        """By row."""
        if self.numbers is not None:
            return np.isnan(self.numbers)[self.indexes]
        if self.types == {str}:  # as `is_missing`, with no call for each cell of a text file
            texts = map(str.lower, map(str.strip, cast(list[str], self.different)))
            return self.where(np.fromiter(map(NOTHING.__contains__, texts), bool))
        return self.where(self.each(is_missing))

    @functools.cached_property
    def numbers(self) -> Array | None:
        """The different cells, if each is a number or empty, as in most workbooks. NaN is empty."""
        if self.whole and (numbers := self.whole[0].numbers) is not None:
            return numbers[self.whole[1]]
        if not self.types <= {float, str, type(None)}:
            return None
        if self.types == {float}:
            numbers = filled = np.array(self.different)
        elif all(type(cell) is float or not cell for cell in self.different):
            is_filled = np.array([type(cell) is float for cell in self.different], bool)
            numbers = np.full(is_filled.size, np.nan)
            numbers[is_filled] = filled = np.array(picked(self.different, is_filled))
        else:
            return None
        return numbers if (np.abs(filled) < LARGEST).all() else None


def _key(cell: object) -> Hashable:
    """A cell of an unusual type may not be hashable."""
    return type(cell), cell if type(cell) in _OWN_KEYS or isinstance(cell, int) else id(cell)
