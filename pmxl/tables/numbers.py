"""Columns of numbers. Text such as 1.396 is read by what the rest of its table shows."""

import datetime
import math
import numbers
import re
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import cast

import numpy as np

from pmxl.arrays import Array, Mask
from pmxl.cells.numerals import DecimalMark, readings
from pmxl.cells.values import is_blank, number, quoted
from pmxl.errors import AmbiguousError, InputError
from pmxl.notes import NoteKind, Weight
from pmxl.tables.contents import LARGEST, Contents
from pmxl.tables.names import name_of
from pmxl.tables.table import Column, is_missing

HOURS_SIGN = re.compile(r" ?(h|hrs?|hours|horas)\.?$", re.IGNORECASE)
_CLOCK = re.compile(r"(?:PT)?(\d{1,9})[:H]([0-5]\d)(?:[:M]([0-5]\d)S?)?", re.ASCII)
"""820:30, or PT820H30M00S as an .ods file has it."""
_THREE_DECIMALS = re.compile(r"[.,]\d{3,}$")
_PLAIN = re.compile(r"\d{1,15}(?:\.\d{1,2})?", re.ASCII)

LOST_THOUSANDS = NoteKind(
    Weight.SERIOUS,
    "Check {rows}: {value:g} stands among whole numbers in the hundreds. If it means {meant:.0f}, "
    "the interval is wrong: retype such cells.",
)


@dataclass(frozen=True)
class Numerals:
    """A column under each decimal mark, with NaN for a blank. Most cells are the same in both."""

    column: Column
    under: dict[DecimalMark, Array]
    shown: set[DecimalMark]
    """The marks of cells that only one mark can read, such as 820,5."""
    has_three_decimals: bool
    """Whether any of those has three decimals or more, as an ambiguous cell would."""

    @property
    def ambiguous(self) -> Mask:
        point, comma = self.under["."], self.under[","]
        differ: Mask = (point < comma) | (point > comma)
        return differ

    def take(self, values: Array) -> Array:
        """`values`, noted as the column's reading."""
        self.column.table.remember(self.column, values.copy())
        return values


def numerals(
    column: Column,
    unit: re.Pattern[str] = HOURS_SIGN,
    read: Callable[[object, str], float] = number,
) -> Numerals:
    """Read a column whose text may carry `unit`. `read` takes what is left, or refuses it."""
    if (plain := column.numbers) is not None and not (plain < 0).any():
        return Numerals(column, {".": plain, ",": plain.copy()}, set(), False)
    contents = column.contents
    shown: set[DecimalMark] = set()
    if texts := _plain_texts(contents):
        plain = np.array([text or "nan" for text in texts], float)[contents.indexes]
        shown = {"."} if "." in "".join(texts) else set()
        return Numerals(column, {".": plain, ",": plain.copy()}, shown, False)
    points, commas = [], []
    faults: dict[int, str] = {}
    has_three_decimals = False
    for at, cell in enumerate(contents.different):
        if type(cell) is float and 0 <= cell < math.inf:
            point = comma = cell
        elif (type(cell) is int and 0 <= cell < 2**53) or (
            type(cell) is str and cell.isdecimal() and len(cell) < 300
        ):
            point = comma = float(cell)
        elif type(cell) is str and _PLAIN.fullmatch(cell):
            point = comma = float(cell)
            shown.add(".")
        elif is_blank(cell) or (column.table.vocabulary.is_open and is_missing(cell)):
            point = comma = math.nan
        elif unit is HOURS_SIGN and (hours := _duration(cell)) is not None:
            point = comma = hours
        elif found := _readings(cell, unit):
            either = next(iter(found.values()))
            point, comma = found.get(".", either), found.get(",", either)
            if len(found) == 1:
                shown |= found.keys()
                has_three_decimals |= bool(_THREE_DECIMALS.search(str(cell)))
        else:
            try:
                point = comma = read(cell, column.heading)
            except InputError as error:
                faults[at] = str(error)
                point = comma = math.nan
        points.append(point)
        commas.append(comma)
    for at in np.flatnonzero(np.isin(contents.indexes, list(faults))).tolist():
        column.table.refuse(column.rows[at], faults[contents.indexes[at]])
    by_point, by_comma = np.array([points, commas])[:, contents.indexes]
    return Numerals(column, {".": by_point, ",": by_comma}, shown, has_three_decimals)


def _plain_texts(contents: Contents) -> list[str]:
    """The different cells, if each is empty or such as 820 or 820.5, as in most text files."""
    texts = cast(list[str], contents.different)
    is_plain = contents.types == {str} and all(map(_PLAIN.fullmatch, filter(None, texts)))
    return texts if is_plain else []


def settle(columns: Sequence[Numerals], decimal: DecimalMark | None) -> list[Array]:
    """The values of columns that share a table, and so a decimal mark."""
    shown = {mark for column in columns for mark in column.shown}
    only = next(iter(shown)) if len(shown) == 1 else None
    for column in columns:
        doubtful = column.ambiguous
        if not doubtful.any():
            continue
        if decimal and only and decimal != only:
            doubt = _ambiguity(column, doubtful).doubt
            raise InputError(f"{doubt} The decimal option contradicts the other numbers. Mend it.")
        if not decimal and only:
            doubtful = _against_the_evidence(column, only)
        if not decimal and doubtful.any():
            raise _ambiguity(column, doubtful)
    return [column.take(column.under[decimal or only or "."]) for column in columns]


def require_filled(column: Column, values: Array, what: str) -> None:
    column.refuse_where(np.isnan(values), lambda at: f"the cell is blank. Type {what}.")


def is_numeral(cell: object) -> bool:
    return not math.isnan(_rough_value(cell))


def rough_values(column: Column) -> Array:
    """Good enough to judge a column by: NaN for any other cell, and 1396 for 1.396 as text."""
    if (plain := column.numbers) is not None:
        return plain
    return np.array(column.contents.each(_rough_value))[column.contents.indexes]


def _rough_value(cell: object) -> float:
    if isinstance(cell, str) and _PLAIN.fullmatch(cell):
        return float(cell)
    if isinstance(cell, numbers.Real | Decimal) and not isinstance(cell, bool):
        return float(cell) if cell == cell and abs(cell) < LARGEST else math.nan  # type: ignore[operator]
    hours = _duration(cell)
    return max(_readings(cell, HOURS_SIGN).values(), default=math.nan) if hours is None else hours


def note_lost_thousands(column: Column, values: Array) -> None:
    """A note where a spreadsheet seems to have read 1.396 as a fraction before pmxl saw it."""
    whole = values == np.floor(values)
    fractions = np.where(whole | np.isnan(values), 0.0, values)
    if not (100 <= values.max(where=whole, initial=0) < 1000 and 1 < fractions.max() < 100):
        return
    thousands = np.round(fractions * 1000, 6)
    if (thousands % 1).any() or not (thousands % 10).any():
        return
    at = int((thousands % 10).argmax())
    column.table.note(LOST_THOUSANDS, [column.rows[at]], value=values[at], meant=thousands[at])


def _duration(cell: object) -> float | None:
    """Hours, from a cell in the format [h]:mm or from its text."""
    if isinstance(cell, datetime.timedelta):
        return cell / datetime.timedelta(hours=1)
    if isinstance(cell, str | datetime.time) and (match := _CLOCK.fullmatch(str(cell).strip())):
        return int(match[1]) + int(match[2]) / 60 + int(match[3] or 0) / 3600
    return None


def _readings(cell: object, unit: re.Pattern[str]) -> dict[DecimalMark, float]:
    if not isinstance(cell, str):
        return {}
    found = readings(cell)
    if not found:
        # Only full-width digits are normalised: the same rule would turn 10² into 102.
        text = re.sub("[\uff01-\uff5e]", lambda m: unicodedata.normalize("NFKC", m[0]), cell)
        found = readings(unit.sub("", name_of(text)))
    if len(set(found.values())) > 1 and re.search(r"\d[eE][-+]?\d", cell):
        mark: DecimalMark = "." if "." in cell else ","  # nobody groups digits before an exponent
        found = {mark: found[mark]}
    return found if all(map(math.isfinite, found.values())) else {}


def _against_the_evidence(column: Numerals, mark: DecimalMark) -> Mask:
    """Ambiguous cells that may have been typed with the other mark, whatever the table shows."""
    values, other = np.abs(column.under[mark]), np.abs(column.under["," if mark == "." else "."])
    as_fraction, as_thousands = values < other, values > other
    if column.has_three_decimals or not as_fraction.any():
        return np.zeros_like(as_fraction)
    if as_thousands.any():
        return as_fraction
    others = values[(values == other) & (values > 0)]
    doubtful: Mask = as_fraction & (values < (np.median(others) / 30 if others.size else 0))
    return doubtful


def _ambiguity(column: Numerals, doubtful: Mask) -> AmbiguousError:
    at = int(doubtful.argmax())
    point, comma = column.under["."][at], column.under[","][at]
    return AmbiguousError(
        f"{column.column.place(at)}: {quoted(column.column.cells[at])} is ambiguous: "
        f"it could be {min(point, comma):g} or {max(point, comma):g}.",
        "decimal",
        {"point": f"{point:g}", "comma": f"{comma:g}"},
    )
