"""A checksum of each cell that the button wrote, by which it tells those that a user typed."""

import base64
import binascii
import zlib
from collections.abc import Iterable, Mapping, Set

import numpy as np

from pmxl.workbooks.planner.steps import Table

_LETTERS_IN_A_CELL = 4_000
"""Excel takes no text of over 8,203 letters in an array."""


def fingerprint(row_key: str, cell: object) -> int:
    """A file keeps 15 digits of a number, and may change the line breaks of a text."""
    text = f"{cell:.10g}" if isinstance(cell, int | float) else " ".join(str(cell).split())
    return zlib.crc32(f"{row_key}\t{text}".encode(errors="replace"))


def to_rows(tables: Mapping[str, Set[int]]) -> Table:
    rows: Table = [["table", "fingerprints"]]
    for name, prints in tables.items():
        text = base64.b64encode(np.array(sorted(prints), "<u4").tobytes()).decode()
        starts = range(0, max(len(text), 1), _LETTERS_IN_A_CELL)
        rows += [[name, text[start : start + _LETTERS_IN_A_CELL]] for start in starts]
    return rows


def from_rows(rows: Iterable[list[object]]) -> dict[str, Set[int]]:
    """A table whose text was spoilt is left out, as if it had never been written."""
    texts: dict[str, str] = {}
    for name, *cells in list(rows)[1:]:
        texts[str(name)] = texts.get(str(name), "") + str(cells[0] or "" if cells else "")
    tables: dict[str, Set[int]] = {}
    for name, text in texts.items():
        try:
            tables[name] = set(np.frombuffer(base64.b64decode(text, validate=True), "<u4").tolist())
        except (binascii.Error, ValueError):
            continue
    return tables
