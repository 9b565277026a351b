"""From the files that a user names to tables. A file is known by its content, not by its name."""

import re
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple, TypeAlias

from pmxl import limits
from pmxl.cells.values import Grid, is_blank, quoted
from pmxl.errors import InputError
from pmxl.phrases import listed
from pmxl.records.codes import CODES
from pmxl.records.headings import LOG
from pmxl.records.options import Options, read_options
from pmxl.tables.headings import Vocabulary
from pmxl.tables.names import key_of
from pmxl.tables.rows import find_header
from pmxl.tables.table import Source
from pmxl.tables.text_files import read_text
from pmxl.tables.workbook_files import XLS_SIGNATURE, ZIP_SIGNATURE, Workbook, open_workbook

# 'My log'!$A:$L in a workbook of Excel's, and $'My log'.$A$1:.$L$1048576 in one of Calc's.
_REFERENCE = re.compile(
    r"\$?(?:'(?P<quoted>.+?)'|(?P<plain>[^'!]+?))[!.]"
    r"(?P<first>\$?[A-Z]{0,3}\$?\d*)(?::(?:.*\.)?(?P<last>\$?[A-Z]{0,3}\$?\d*))?"
)
_OUR_NAMES = ("planner_", "chosen", "status_words", "verdicts")
"""Each of a planner's sheets holds a name that begins with one of these."""
_RESULTS = {f"planner_{t}" for t in ("summary", "due", "plan", "columns", "left_out", "spans")}

_Area: TypeAlias = tuple[range, range]
"""Rows and columns, from 0."""


class Upload(NamedTuple):
    """A file that is already in memory, as in a browser."""

    name: str
    data: bytes


File: TypeAlias = Path | Upload


@dataclass(frozen=True)
class LogInputs:
    log: Source
    codes: Source | None
    options: Options
    failures: Source | None


@dataclass(frozen=True)
class Inputs(LogInputs):
    costs: Source | None
    previous: Grid = ()
    own_sheets: Callable[[], dict[str, Grid]] = dict
    """Reads the sheets that the user added to a planner, or wrote on beside its results."""


def read_log_inputs(
    log: File,
    codes: File | None,
    options: Options,
    sheet: str | None = None,
    failures: File | None = None,
) -> LogInputs:
    """The tables that give the histories. A planner workbook supplies whichever are not given."""
    return _log_inputs(_File(log), codes, options, sheet, failures)


def read_inputs(
    log: File,
    costs: File | None,
    codes: File | None,
    options: Options,
    sheet: str | None = None,
    failures: File | None = None,
    *,
    costs_vocabulary: Vocabulary,
) -> Inputs:
    """The same with the costs, whose headings the caller knows, and a planner's last plan."""
    file = _File(log)
    given = _log_inputs(file, codes, options, sheet, failures)
    costs_file = _File(costs) if costs else file if file.is_planner else None
    return Inputs(
        **vars(given),
        costs=costs_file.table(costs_vocabulary) if costs_file else None,
        previous=file.named("plan").rows if file.is_planner else (),
        own_sheets=file.own_sheets,
    )


def read_table(file: File, vocabulary: Vocabulary) -> Source:
    """Any other table, such as the planned stops."""
    return _File(file).table(vocabulary)


def log_source(book: Workbook, name: str, sheet: str | None = None) -> Source:
    """The log among a workbook's sheets."""
    file = _File(Upload(name, b""))
    file._book = book
    return file.table(LOG, sheet)


def name_and_bytes(file: File) -> Upload:
    if isinstance(file, Path):
        return Upload(str(file), _read_bytes(file))
    limits.check(file.name, len(file.data), limits.FILE_BYTES, "bytes", "Split it.")
    return file


def _log_inputs(
    file: "_File", codes: File | None, options: Options, sheet: str | None, failures: File | None
) -> LogInputs:
    if file.is_planner:
        options = options.over(read_options(file.named("options").rows, f"{file.name}, options"))
    log = file.table(LOG, sheet)
    codes_file = _File(codes) if codes else file if file.is_planner else None
    second = file.named("failures") if file.has_name("failures") else None
    return LogInputs(
        log,
        codes_file.table(CODES) if codes_file else None,
        options,
        _File(failures).table(LOG) if failures else second,
    )


class _File:
    def __init__(self, file: File) -> None:
        self.name, self._data = name_and_bytes(file)
        is_workbook = self._data.startswith((ZIP_SIGNATURE, XLS_SIGNATURE))
        self._book = open_workbook(self._data, self.name) if is_workbook else None
        self.is_planner = self.has_name("log")

    def has_name(self, part: str) -> bool:
        return self._book is not None and f"planner_{part}" in self._book.names

    def table(self, vocabulary: Vocabulary, sheet: str | None = None) -> Source:
        if self._book is None:
            if sheet is not None:
                raise InputError(f"{self.name}: a text file has no sheets. Leave out --sheet.")
            return read_text(self._data, self.name, vocabulary)
        if sheet is not None:
            return self._sheet(self._book, sheet)
        if self.is_planner:
            return self.named(vocabulary.name)
        return self._only_sheet(self._book, vocabulary)

    def named(self, part: str) -> Source:
        """One of a planner's ranges, as its button would read it."""
        name = f"planner_{part}"
        match = _REFERENCE.fullmatch(self._book.names.get(name, "")) if self._book else None
        if not (self._book and match and match["first"]):
            raise InputError(
                f"{self.name}: the name {name} or its cells were deleted. Paste the tables into "
                'a new workbook from "pmxl new planner".'
            )
        sheet = self._sheet(self._book, _sheet_of(match))
        down, across = _area_of(match)
        rows = [row[across.start : across.stop] for row in sheet.rows[down.start : down.stop]]
        width = max(map(len, rows), default=0)
        return Source(sheet.name, [[*row, *[None] * (width - len(row))] for row in rows])

    def own_sheets(self) -> dict[str, Grid]:
        if not (self._book and self.is_planner):
            return {}
        areas: dict[str, list[_Area]] = {}
        for name, place in self._book.names.items():
            if name.startswith(_OUR_NAMES) and (match := _REFERENCE.fullmatch(place)):
                tables = areas.setdefault(_sheet_of(match), [])
                tables += [_area_of(match)] if name in _RESULTS and match["first"] else []
        rows = self._book.rows
        return {
            sheet: rows(sheet)
            for sheet in self._book.sheet_names
            if sheet not in areas or (areas[sheet] and _has_remarks(rows(sheet), areas[sheet]))
        }

    def _sheet(self, book: Workbook, wanted: str) -> Source:
        for sheet in sorted(book.sheet_names, key=lambda sheet: sheet != wanted):
            if key_of(sheet) == key_of(wanted):
                name = f"{self.name}, sheet {sheet}" if len(book.sheet_names) > 1 else self.name
                return Source(name, book.rows(sheet))
        raise InputError(
            f"{self.name}: it has no sheet {quoted(wanted)}. "
            f"Choose from {listed(map(quoted, book.sheet_names))}."
        )

    def _only_sheet(self, book: Workbook, vocabulary: Vocabulary) -> Source:
        if not book.sheet_names:
            raise InputError(f"{self.name}: the workbook has no sheets. Save it again.")
        found = []
        best = None
        for sheet in book.sheet_names:
            source = self._sheet(book, sheet)
            header = find_header(source.rows, vocabulary)
            # One stray word, such as "Date" on a cover sheet, does not make a table.
            if header and (header.roles > 1 or len(source.rows[header.row]) == 1):
                found.append(sheet)
                best = source
        if len(found) > 1:
            remedy = "Choose one with --sheet." if vocabulary is LOG else "Save one on its own."
            raise InputError(
                f"{self.name}: sheets {listed(map(quoted, found))} could each be the "
                f"{vocabulary.name}. {remedy}"
            )
        return best or self._sheet(book, book.sheet_names[0])


def _sheet_of(reference: re.Match[str]) -> str:
    return reference["plain"] or reference["quoted"].replace("''", "'")


def _area_of(reference: re.Match[str]) -> _Area:
    from openpyxl.utils import range_boundaries

    corners = f"{reference['first']}:{reference['last'] or reference['first']}"
    left, top, right, bottom = range_boundaries(corners)
    return range((top or 1) - 1, bottom or sys.maxsize), range(
        (left or 1) - 1, right or sys.maxsize
    )


def _has_remarks(rows: Grid, tables: list[_Area]) -> bool:
    """Whether anything stands beside the tables, or below them."""
    top = min(down.start for down, _ in tables)
    return any(
        not (is_blank(cell) or any(row in down and column in across for down, across in tables))
        for row, cells in enumerate(rows[top:], start=top)
        for column, cell in enumerate(cells)
    )


def _read_bytes(path: Path) -> bytes:
    remedy = "Split it, or remove the columns that are not needed."
    try:
        limits.check(str(path), path.stat().st_size, limits.FILE_BYTES, "bytes", remedy)
        with path.open("rb") as file:
            # A pipe has no size. Reading in pieces also spares reserving the whole limit.
            data = bytearray()
            while piece := file.read(2**22):
                data += piece
                limits.check(str(path), len(data), limits.FILE_BYTES, "bytes", remedy)
    except OSError as error:
        raise InputError(
            f"{path}: cannot be read ({error.strerror}). Check the name, and close the file if "
            "another program has locked it."
        ) from error
    return bytes(data)
