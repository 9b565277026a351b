"""Reads a formula's text, as Calc's API spells it: its PM_ calls, and the cells they refer to."""

from __future__ import annotations

import functools
import re
from typing import NamedTuple

from .ranges import LAST_ROW

_LAST_COLUMN = 2**14 - 1
_QUOTED_SHEET = r"'(?:[^']|'')*'"
_TEXT = r'"(?:[^"]|"")*"'
_TOKEN = re.compile(rf"{_TEXT}|{_QUOTED_SHEET}|\{{(?:{_TEXT}|[^}}])*\}}|\[[^][]*\]|[\w.]*\(|[][);]")
_CORNER = r"\$?([A-Z]{0,3})\$?(\d*)"
_SHEET = rf"\$?({_QUOTED_SHEET}|\w+)\."
_REFERENCE = re.compile(rf"(?:{_SHEET})?{_CORNER}(?::(?:{_SHEET})?{_CORNER})?")
_OPERAND = re.compile(rf"{_TEXT}|(?:{_QUOTED_SHEET}|[\w$.:])+\(?")
_LOOKUP = re.compile(r"(?:INDEX|OFFSET|IF|IFS|CHOOSE|(?:\w+\.)*XLOOKUP)\(|\w+\[|[^(]*:\w+\(")


class Reference(NamedTuple):
    """Rows and columns count from 0. `sheet` is empty for the formula's own."""

    sheet: str
    left: int
    top: int
    right: int
    bottom: int


@functools.lru_cache(maxsize=2**16)
def calls_in(formula: str) -> list[tuple[str, tuple[str, ...]]]:
    """Each PM_ function that `formula` calls, with the text of its arguments."""
    text = formula[1:-1] if formula.startswith("{=") else formula
    calls = []
    unclosed: list[tuple[str, list[int]]] = []  # a function, and where each argument starts
    for token in _TOKEN.finditer(text):
        if token[0].endswith("(") or token[0] == "[":
            unclosed.append((token[0][:-1].rpartition(".")[2].upper(), [token.end()]))
        elif unclosed and token[0] == ";":
            unclosed[-1][1].append(token.end())
        elif unclosed and token[0] in (")", "]"):
            name, starts = unclosed.pop()
            if name.startswith("PM_"):
                ends = [*starts[1:], token.end()]
                calls.append((name, tuple(text[a : ends[i] - 1] for i, a in enumerate(starts))))
    return calls


def bare(argument: str) -> str:
    """Less the spaces and brackets around a reference or a name, which change nothing."""
    found = re.fullmatch(rf"[\s(]*((?:{_QUOTED_SHEET}|[\w$.:])+)[\s)]*", argument)
    return found[1] if found else argument.strip()


@functools.lru_cache(maxsize=2**16)
def reference(text: str) -> Reference | None:
    """The cells that `text` addresses, as in "$Log.A2:B9", "A:A" or "2:2". None if it does not."""
    found = _REFERENCE.fullmatch(text)
    if not found:
        return None
    sheet, left, top, _, right, bottom = found.groups()
    if right is None:
        if not (left and top):
            return None
        right, bottom = left, top
    if bool(left) != bool(right) or bool(top) != bool(bottom):
        return None
    if sheet and sheet.startswith("'"):
        sheet = sheet[1:-1].replace("''", "'")
    columns = sorted(map(_column, (left, right))) if left else [0, _LAST_COLUMN]
    rows = sorted((int(top) - 1, int(bottom) - 1)) if top else [0, LAST_ROW]
    if columns[1] > _LAST_COLUMN or rows[1] > LAST_ROW:
        return None
    return Reference(sheet or "", columns[0], rows[0], columns[1], rows[1])


def is_lookup(argument: str) -> bool:
    """Whether it picks cells, as INDEX, OFFSET or a table's column does, or calculates values."""
    return bool(_LOOKUP.match(argument))


def operands(argument: str) -> list[str]:
    """The references and names in an expression, with its numbers."""
    words = _OPERAND.findall(argument)
    found = [word for word in words if not word.startswith('"') and not word.endswith("(")]
    return found + [word.rpartition(":")[0] for word in words if re.search(r":\w+\($", word)]


def _column(letters: str) -> int:
    return functools.reduce(lambda number, letter: number * 26 + ord(letter) - 64, letters, 0) - 1
