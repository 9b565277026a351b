"""Rows that repeat an earlier one."""

import datetime
from collections.abc import Mapping, Sequence

import numpy as np

from pmxl.arrays import Mask
from pmxl.tables.contents import Contents

_DIGITS = 12
"""A spreadsheet keeps 15 digits, and one sum worked out twice may differ in the last few."""
_EXACT = {str, type(None), datetime.date, datetime.datetime}


def may_repeat(columns: Sequence[Contents], height: int) -> Mask:
    """The rows whose texts and dates are all as in some other row. No others need comparing."""
    keys = np.zeros(height, np.int64)
    for column in columns:
        if column.types <= _EXACT:  # an odd factor loses nothing when the keys overflow
            keys = keys * (len(column.different) | 1) + column.indexes
    _, indexes, counts = np.unique(keys, return_inverse=True, return_counts=True)
    return counts[indexes] > 1


def repeated(rows: Mapping[int, Sequence[object]]) -> list[int]:
    """The numbers of the rows whose every cell is as in an earlier row, but for rounding."""
    first: dict[tuple[object, ...], int] = {}
    exact = [n for n, cells in rows.items() if first.setdefault(tuple(cells), n) != n]
    if not exact:  # an export that repeats rows repeats most of them exactly
        return exact
    alike: dict[tuple[object, ...], int] = {}
    near = [n for cells, n in first.items() if alike.setdefault(_rounded(cells), n) != n]
    return sorted([*exact, *near])


def _rounded(cells: Sequence[object]) -> tuple[object, ...]:
    """Whole numbers stay as they are, since a long one may be an identifier."""
    return tuple(
        float(f"{cell:.{_DIGITS}g}") if isinstance(cell, float) and cell % 1 else cell
        for cell in cells
    )
