"""Rows that repeat an earlier one."""

from collections.abc import Mapping, Sequence

_DIGITS = 12
"""A spreadsheet keeps 15 digits, and one sum worked out twice may differ in the last few."""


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
