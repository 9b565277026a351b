"""Telling a sheet's rows apart: the header, the data, and totals, rules and remarks."""

import itertools
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from pmxl.cells.numerals import readings
from pmxl.cells.statuses import is_failure
from pmxl.cells.values import Grid, is_blank, is_error
from pmxl.tables.headings import Vocabulary, unit_name

HEADER_WITHIN = 100
"""Filled rows, from the top."""

_SUM = (
    r"(?:grand |sub-? ?)?tota(?:l|ls|les|le|is|ux)(?: general| geral)?|sum(?:a|me)?|som(?:a|me|ma)|"
    r"average|promedio|moyenne|gesamt(?:ergebnis|summe)?"
)
_TOTAL = re.compile(rf"\s*(?:{_SUM})\s*:?\s*", re.IGNORECASE)
_SUBTOTAL = re.compile(rf"\s*(?:{_SUM})\b|.*\stotal\s*:?\s*$", re.IGNORECASE)
_RULE_OR_UNIT = re.compile(r"[-=_:+\s]*|[(\[]?[$€£]?/?(?P<unit>[^\W\d]*)[)\]]?")
_DATE_LIKE = re.compile(r"\s*\d{1,4}[-/.]\w{1,4}[-/.]\d{2,4}")


class Header(NamedTuple):
    row: int
    """An index into the rows."""
    roles: int
    """How many its headings name."""


def filled_rows(rows: Grid) -> Iterator[int]:
    # Cheap tests come first: most rows start with text, but whole columns are a million blank rows.
    for index, row in enumerate(rows):
        starts_with_text = row and type(first := row[0]) is str and first.strip()
        if starts_with_text or ((any(row) or 0 in row) and not all(map(is_blank, row))):
            yield index


def filled(row: Sequence[object]) -> list[object]:
    return [cell for cell in row if not is_blank(cell)]


def find_header(rows: Grid, vocabulary: Vocabulary) -> Header | None:
    """The row that reads best as a header, if the vocabulary knows enough of any."""
    best, most = None, (0, 0)
    for index in itertools.islice(filled_rows(rows), HEADER_WITHIN):
        cells = filled(rows[index])
        values = sum(map(_is_figure, cells))
        if vocabulary.is_open and values and (best or 3 * values >= len(cells)):
            continue  # the data may hold the words of headings, such as "Failed"
        roles = {role for cell in cells if (role := vocabulary.role(cell))}
        merit = len(roles), (len(cells) - 2 * values if vocabulary.is_open else 0)
        if vocabulary.is_header(roles) and merit > most:
            best, most = Header(index, len(roles)), merit
    return best


def header_by_shape(rows: Grid) -> int | None:
    """The row of words just above the first full row of values. None where values come first."""
    top = list(itertools.islice(filled_rows(rows), HEADER_WITHIN))
    widths = sorted(len(filled(rows[index])) for index in top)
    above = None
    for index in top:
        cells = filled(rows[index])
        if 2 * len(cells) <= widths[len(widths) // 2] or (
            above is not None and is_rule_or_units(cells)
        ):
            continue
        if 3 * sum(map(_is_figure, cells)) >= len(cells) or (
            above is not None and any(map(_is_figure, cells))
        ):
            break
        above = index
    return above


def is_value(cell: object) -> bool:
    return _is_figure(cell) or is_error(cell) or is_failure(cell) is not None


def is_rule_or_units(row: Sequence[object]) -> bool:
    for cell in row:
        if cell is not None:
            match = _RULE_OR_UNIT.fullmatch(cell) if isinstance(cell, str) else None
            if not match or (match["unit"] and not unit_name(match["unit"])):
                return False
    return True


def marks_among(texts: Sequence[str]) -> set[str]:
    """Those that may mark a row as a total, a rule or a row of units."""
    worded = [text for text in texts if not (text[:1].isdigit() and text[-1:].isdigit())]
    rules = filter(str.strip, filter(_RULE_OR_UNIT.fullmatch, worded))
    return {*filter(_SUBTOTAL.match, worded), *(t for t in rules if is_rule_or_units([t]))}


def is_like_data(row: Sequence[object], width: int) -> bool:
    cells = filled(row)
    return len(cells) >= width and any(map(is_value, cells))


def is_remark(row: Sequence[object], width: int) -> bool:
    """A lone remark below a table of several columns, such as "End of report"."""
    cells = filled(row)
    return len(cells) == 1 < width and not is_value(cells[0])


def is_total(row: Sequence[object], status: list[int]) -> bool:
    """A row labelled as a sum. One with a status is data, whatever its component is called."""
    label = next((c for c in row if isinstance(c, str) and any(map(str.isalpha, c))), "")
    if not _SUBTOTAL.match(label):
        return False
    statuses = filled([row[i] for i in status if i < len(row) and row[i] is not label])
    if _TOTAL.fullmatch(label):
        return all(not isinstance(cell, str) or readings(cell) for cell in statuses)
    return bool(status) and not statuses


def _is_figure(cell: object) -> bool:
    """A number or a date, in a cell of its kind or as text."""
    return not isinstance(cell, str) or bool(readings(cell) or _DATE_LIKE.match(cell))
