"""Finding a table among a workbook's sheets. Sheets with the same headings may be one log."""

import re
from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

from pmxl import limits
from pmxl.cells.values import quoted
from pmxl.errors import InputError
from pmxl.notes import NoteKind, Weight
from pmxl.phrases import listed
from pmxl.records.headings import LOG
from pmxl.records.roles import TIMES
from pmxl.tables.collector import collector_paused
from pmxl.tables.date_cells import is_date, names_a_month
from pmxl.tables.headings import Vocabulary
from pmxl.tables.names import key_of, name_of
from pmxl.tables.rows import Header, filled, filled_rows, find_header
from pmxl.tables.table import Source
from pmxl.tables.workbook_files import Workbook

SHEET = "Sheet name"
"""The heading of the column that says which sheet each row came from."""
ALL_SHEETS = "all alike"

JOINED = NoteKind(
    Weight.REMARK,
    "Sheets with the same headings were read as one log. Its rows are numbered on from sheet to "
    "sheet: {starts}.",
)

_MOST_NAMED = 12
_SAMPLED_ROWS = 200
_MAY_BE_TIMED = 0.1
"""The weight of a sheet with no dates. Its ages may stand under an unknown heading."""


class _Sheet(NamedTuple):
    name: str
    source: Source
    header: Header

    @property
    def headings(self) -> tuple[str, ...]:
        cells = self.source.rows[self.header.row]
        return tuple("\n".join(key_of(name_of(cell)) for cell in cells).rstrip().split("\n"))

    @property
    def body(self) -> list[list[object]]:
        return [list(row) for row in self.source.rows[self.header.row + 1 :]]

    @property
    def machines(self) -> int:
        """How many it names."""
        roles = [LOG.role(cell) for cell in self.source.rows[self.header.row]]
        if "equipment" not in roles:
            return 0
        at = roles.index("equipment")
        return len(set(filled([row[at] for row in self.body if at < len(row)])))

    @property
    def timed_rows(self) -> float:
        """About how many have a date, a reading or an age. A long list of assets has few."""
        headings, *rows = self.source.rows[self.header.row :]
        if not rows or any(LOG.role(cell) in TIMES for cell in headings):
            return len(self.source.rows)
        sample = rows[:: 1 + len(rows) // _SAMPLED_ROWS]
        dated = sum(any(map(is_date, filled(row))) for row in sample)
        return len(rows) * max(dated / len(sample), _MAY_BE_TIMED)


@collector_paused()
def log_source(book: Workbook, name: str, sheet: str | None = None) -> Source:
    """Where several sheets could be the log, the likeliest, with all of them in its `sheets`."""
    if sheet is not None and key_of(sheet) != ALL_SHEETS:
        return named_sheet(book, name, sheet)
    found = _tables(book, name, LOG)
    if len(found) < 2:
        return found[0].source if found else named_sheet(book, name, book.sheet_names[0])
    found.sort(key=lambda each: -each.header.roles * each.timed_rows)
    alike = defaultdict(list)
    for each in sorted(found, key=lambda each: book.sheet_names.index(each.name)):
        alike[each.headings].append(each)
    choices = {each.name: each.source for each in found}
    if len(group := alike[found[0].headings]) > 1:
        joined = _joined(name, group)
        is_by_machine = all(each.machines <= 1 for each in group)
        is_one_log = is_by_machine or all(is_a_period(each.name) for each in group)
        if sheet is not None or (is_one_log and len(group) == len(found)):
            return joined
        choices = {ALL_SHEETS: joined} | choices if is_one_log else choices | {ALL_SHEETS: joined}
    return replace(next(iter(choices.values())), sheets=choices)


def only_sheet(book: Workbook, name: str, vocabulary: Vocabulary) -> Source:
    found = _tables(book, name, vocabulary)
    if len(found) > 1:
        raise InputError(
            f"{name}: sheets {listed(quoted(each.name) for each in found)} could each be the "
            f"{vocabulary.name}. Save one on its own."
        )
    return found[0].source if found else named_sheet(book, name, book.sheet_names[0])


def named_sheet(book: Workbook, name: str, wanted: str) -> Source:
    for sheet in sorted(book.sheet_names, key=lambda sheet: sheet != wanted):
        if key_of(sheet) == key_of(wanted):
            is_alone = len(book.sheet_names) == 1
            return Source(name if is_alone else f"{name}, sheet {sheet}", book.rows(sheet))
    raise InputError(
        f"{name}: it has no sheet {quoted(wanted)}. "
        f"Choose from {listed(map(quoted, book.sheet_names))}."
    )


def is_a_period(name: str) -> bool:
    """Such as 2024, Q1 2025 or March."""
    words = re.findall(r"[^\W\d_]+|\d+", name)
    has_year = any(re.fullmatch(r"19[89]\d|20[0-4]\d", word) for word in words)
    names = [word for word in words if not word.isdigit() and word.lower() not in ("q", "fy")]
    return bool(has_year or names) and all(map(names_a_month, names))


def _tables(book: Workbook, name: str, vocabulary: Vocabulary) -> list[_Sheet]:
    if not book.sheet_names:
        raise InputError(f"{name}: the workbook has no sheets. Save it again.")
    found = []
    for sheet in book.sheet_names:
        source = named_sheet(book, name, sheet)
        if header := find_header(source.rows, vocabulary):
            found.append(_Sheet(sheet, source, header))
    # One stray word, such as "Date" on a cover sheet, makes a table only where nothing else does.
    sure = [s for s in found if s.header.roles > 1 or len(s.source.rows[s.header.row]) == 1]
    return sure or (found if vocabulary is LOG else [])


def _joined(name: str, sheets: list[_Sheet]) -> Source:
    first, width = sheets[0], max(len(row) for each in sheets for row in each.source.rows)
    limits.check(
        name, sum(len(each.source.rows) for each in sheets), limits.ROWS, "rows", "Split it."
    )

    def with_last(row: list[object], cell: object) -> list[object]:
        return [*row, *[None] * (width - len(row)), cell]

    rows = [with_last(list(row), None) for row in first.source.rows[: first.header.row + 1]]
    rows[-1][-1] = SHEET
    starts = []
    for sheet in sheets:
        body = sheet.body
        starts.append(f"row {sheet.header.row + 2} of {quoted(sheet.name)} is row {len(rows) + 1}")
        # A lone remark must stay alone on its row to be known for one.
        is_data = {at for at in filled_rows(body) if len(filled(body[at])) > 1 or width == 1}
        rows += [
            with_last(row, sheet.name if at in is_data else None) for at, row in enumerate(body)
        ]
    return Source(name, rows, (JOINED(starts=listed(starts[1:], _MOST_NAMED)),))
