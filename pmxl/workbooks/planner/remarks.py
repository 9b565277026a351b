"""What users type in and beside the tables of results, and how it follows its row.

Any cell in a table's rows that the button did not write is the user's. It belongs to that row's
machine and part, and is written beside them again wherever they are sorted to. While they have no
row, it waits on the Remarks sheet.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from xlsxwriter.utility import xl_col_to_name

from pmxl.cells.values import Grid, Shown, is_blank
from pmxl.tables.names import key_of, name_of
from pmxl.workbooks.planner.fingerprints import fingerprint
from pmxl.workbooks.planner.steps import Table, as_shown, find_columns, words_of

REMARK = "remark"
TO_TRY = "interval to try"
FOR_THE_USER = (REMARK, TO_TRY)
"""The headings of the columns that the planner offers to type in."""

_HEADER = ("table", "machine", "part", "column", REMARK)
_BETWEEN = " | "


class Result(NamedTuple):
    """A table that the button writes."""

    name: str
    title: str
    machine: str = ""
    part: str = ""
    """The headings of the columns that tell its rows apart. With neither, no row is followed."""

    @property
    def keys(self) -> list[str]:
        return [heading for heading in (self.machine, self.part) if heading]


class Remark(NamedTuple):
    title: str
    """Of its table."""
    machine: str
    part: str
    heading: str
    """Of its column. Where no row can be followed, this is the cell's address."""
    value: Shown


def unnamed(column: int) -> str:
    """The heading of a user's column that has none."""
    return f"column {xl_col_to_name(column)}"


def row_names(result: Result, header: Sequence[object], rows: Grid) -> Iterator[tuple[str, str]]:
    """Each row's machine and part."""
    machine, part = (
        find_columns([heading], dict(enumerate(header)))[0] if heading else None
        for heading in (result.machine, result.part)
    )
    for row in rows:
        yield _name(row, machine), _name(row, part)


def fingerprints_of(result: Result, table: Grid) -> set[int]:
    """Of a table that holds no remarks yet. Its headings are known with no row's names too."""
    return {fingerprint("", heading) for heading in table[0]} | {
        fingerprint(machine + part, cell)
        for (machine, part), row in zip(row_names(result, table[0], table), table, strict=True)
        for cell in row
        if cell is not None and cell != ""
    }


def split(remarks: Iterable[Remark], result: Result) -> tuple[list[Remark], list[Remark]]:
    """Those that may find a row in this table, and the others."""
    own: list[Remark] = []
    others: list[Remark] = []
    for remark in remarks:
        (own if result.keys and remark.title == result.title else others).append(remark)
    return own, others


def with_remarks(
    result: Result, table: Table, remarks: Iterable[Remark], own_headings: Sequence[str] = ()
) -> tuple[Table, list[Remark]]:
    """The table with each remark in its row, and the remarks that have no row in it.

    The user's columns, `own_headings`, are added at its right. So is any that a remark needs.
    """
    header = [*table[0], *own_headings]
    rows = [[*row, *[""] * len(own_headings)] for row in table[1:]]
    by_name: dict[tuple[str, str], list[Shown]] = {}
    remarks, waiting = list(remarks), []
    if remarks and result.keys:
        for (machine, part), cells in zip(row_names(result, header, rows), rows, strict=True):
            by_name.setdefault((key_of(machine), key_of(part)), cells)
    written = {words_of(heading) for heading in table[0]} - {*FOR_THE_USER}
    for remark in remarks:
        row = by_name.get((key_of(remark.machine), key_of(remark.part)))
        if row is None or not (remark.machine or remark.part):
            waiting.append(remark)
            continue
        heading, value = remark.heading, remark.value
        if heading not in own_headings:
            if words_of(heading) in written:
                heading, value = REMARK, f"{heading}: {name_of(value)}"
            elif heading.startswith("column "):
                heading = REMARK
        at = _column_of(heading, header, rows, len(table[0]))
        row[at] = _joined(row[at], value)
    return [header, *rows], waiting


def to_rows(remarks: Iterable[Remark]) -> Table:
    return [[*_HEADER], *(list(remark) for remark in dict.fromkeys(remarks))]


def from_rows(rows: Grid) -> list[Remark]:
    """The Remarks sheet's. A cell in a column that the user added is one more remark."""
    if not rows:
        return []
    places = find_columns(_HEADER, dict(enumerate(rows[0])))
    remarks = []
    for row in rows[1:]:
        title, machine, part, heading = (_name(row, at) for at in places[:-1])
        for at, cell in enumerate(row):
            if at not in places[:-1] and not is_blank(cell):
                remarks.append(Remark(title, machine, part, heading or REMARK, as_shown(cell)))
    return remarks


def _column_of(heading: str, header: list[Shown], rows: Table, offered: int) -> int:
    """It is added if the table has none. Of the first `offered`, only some are for the user."""
    for at, own in enumerate(header):
        if own == heading or (at < offered and words_of(own) == words_of(heading)):
            return at
    header.append(heading)
    for row in rows:
        row.append("")
    return len(header) - 1


def _joined(first: Shown, second: Shown) -> Shown:
    if first == "" or first == second:
        return second
    return f"{name_of(first)}{_BETWEEN}{name_of(second)}"


def _name(row: Sequence[object], column: int | None) -> str:
    return name_of(row[column]) if column is not None and column < len(row) else ""
