"""How far a sheet reaches. One stray cell can make a reader ask for gigabytes.

To measure every cell of an .xlsx sheet is slow. Most sheets declare their extent, and it is far
quicker to see that no cell lies outside it.
"""

import re
from collections.abc import Iterable

from pmxl import limits

_DECLARED = re.compile(rb'<dimension ref="(?:\w+:)?([A-Z]{1,3})([1-9]\d{0,8})"')
_FILLED = re.compile(rb'<(?:\w+:)?c [^<>]*?\br="([A-Z]{1,3})(\d{1,9})"[^<>]*(?<!/)>(?!</)')


def check(name: str, height: int, width: int) -> None:
    remedy = "Delete any stray cell far from the table, or save the sheet as CSV."
    limits.check(name, height - 1, limits.ROWS, "rows", remedy)
    limits.check(name, height * width, limits.CELLS_READ, "cells on a sheet", remedy)


def cells_outside(start: bytes) -> re.Pattern[bytes]:
    """Finds a cell outside the extent that a sheet declares at its `start`.

    Where it declares none, or one beyond the limits, that is any cell.
    """
    if declared := _DECLARED.search(start):
        letters, digits = declared[1].decode(), declared[2].decode()
        if int(digits) <= min(limits.ROWS, limits.CELLS_READ // _column_number(letters)):
            inside = _up_to(letters, "A", "Z") + _up_to(digits, "0", "9")
            return re.compile(f'r="(?=[A-Z])(?!{inside}")'.encode())
    return re.compile(b'r="[A-Z]')


def measure_xlsx(chunks: Iterable[bytes], name: str) -> None:
    """Refuses a sheet whose filled cells reach beyond the limits."""
    height = width = 0
    for chunk in chunks:
        if cells := _FILLED.findall(chunk):
            letters, digits = map(set, zip(*cells, strict=True))
            width = max(width, *(_column_number(text.decode()) for text in letters))
            height = max(height, *map(int, digits))
            check(name, height, width)


def _column_number(letters: str) -> int:
    return sum(26**at * (ord(letter) - ord("A") + 1) for at, letter in enumerate(letters[::-1]))


def _up_to(last: str, low: str, high: str) -> str:
    """A pattern for the letters of the columns, or the digits of the rows, up to `last`."""
    mark = f"[{low}-{high}]"
    shorter = [f"{mark}{{1,{len(last) - 1}}}"] if last[1:] else []
    lower = [
        f"{last[:at]}[{low}-{chr(ord(own) - 1)}]{mark * (len(last) - at - 1)}"
        for at, own in enumerate(last)
        if own != low
    ]
    return f"(?:{'|'.join([*shorter, *lower, last])})"
