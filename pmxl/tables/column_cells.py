"""A column's cells, as text or as numbers."""

import functools
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from pmxl.arrays import Array
from pmxl.tables.contents import NOTHING, Contents
from pmxl.tables.names import name_of


@dataclass(frozen=True, eq=False)
class ColumnCells:
    contents: Contents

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
    def counts(self) -> Counter[str]:
        """The rows that have each text."""
        counts: Counter[str] = Counter()
        sizes = np.bincount(self.contents.indexes).tolist()
        for text, size in zip(self.contents.each(name_of), sizes, strict=True):
            counts[text] += size
        return counts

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

    def spelt(self, spellings: Mapping[str, str]) -> list[str]:
        """The texts, each replaced by its spelling."""
        return self.contents.by_row([spellings[text] for text in self.contents.each(name_of)])
