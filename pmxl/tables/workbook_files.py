"""The sheets and names of an .xlsx, .xlsm, .ods or .xls file.

Calamine reads the zipped formats quickly, but it returns an error cell as a blank, and it makes
room for every cell up to the last one in use. So each sheet's XML is checked before it sees it.
"""

import contextlib
import datetime
import html
import io
import re
import zipfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from pmxl import limits
from pmxl.cells.values import Grid
from pmxl.errors import InputError, PmxlError
from pmxl.tables import extents

ZIP_SIGNATURE = b"PK\x03\x04"
XLS_SIGNATURE = b"\xd0\xcf\x11\xe0"

_CHUNK = 2**22
_KEPT_UNPACKED = 2**27
"""Bytes. The checked copy of a larger workbook is packed again, which is slow but saves memory."""
_ODS_CONTENT = "content.xml"

_XLSX_ERROR = re.compile(rb'(<(?:\w+:)?c [^<>]*?\bt=)"e"')
_XLSX_UNCALCULATED = re.compile(
    rb'<c (r="\w+")(?: s="\d+")?(?: t="n")?><f[^<>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>'
)
_XLSX_NAME = re.compile(r'<(?:\w+:)?definedName [^>]*?\bname="(\w+)"[^>]*>([^<]*)<')
_ODS_TAG = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)([ /][^<>]*)?>")
_ODS_REPEAT = re.compile(rb'number-(?:rows|columns)-repeated="(\d{1,18})"')
_ODS_ERROR = re.compile(rb'office:string-value=""([^<>]*)calcext:value-type="error"')
_ODS_NAME = re.compile(r'<table:named-range table:name="(\w+)"[^>]*?cell-range-address="([^"]*)"')


@dataclass(frozen=True)
class Workbook:
    sheet_names: list[str]
    rows: Callable[[str], Grid]
    """A sheet's cells, from A1."""
    names: dict[str, str]
    """What each name refers to, as the file writes it."""


def is_workbook(data: bytes) -> bool:
    return data.startswith((ZIP_SIGNATURE, XLS_SIGNATURE))


def open_workbook(data: bytes, name: str) -> Workbook:
    with _as_input_error(name):
        book = _xls(data) if data.startswith(XLS_SIGNATURE) else _zipped(data, name)

    def rows(sheet: str) -> Grid:
        with _as_input_error(name):
            return book.rows(sheet)

    return Workbook(book.sheet_names, rows, book.names)


@contextlib.contextmanager
def _as_input_error(name: str) -> Iterator[None]:
    try:
        yield
    except (PmxlError, KeyboardInterrupt):
        raise
    except (
        BaseException
    ) as error:  # the readers raise many kinds, and Rust's panics are no Exception
        raise InputError(
            f"{name}: the workbook is damaged, has a password, or is of a kind that pmxl cannot "
            "read. Open it, and save it as .xlsx or CSV with no password."
        ) from error


def _zipped(data: bytes, name: str) -> Workbook:
    from python_calamine import CalamineWorkbook

    archive = zipfile.ZipFile(io.BytesIO(data))
    # The sizes are only declared, but zipfile never unpacks more than is declared.
    unpacked = sum(part.file_size for part in archive.infolist())
    limits.check(name, unpacked, limits.UNPACKED_BYTES, "unpacked bytes", "Save the log as CSV.")
    is_ods = _ODS_CONTENT in archive.namelist()
    names: dict[str, str] = {}
    if not is_ods:
        names.update(_XLSX_NAME.findall(archive.read("xl/workbook.xml").decode()))
    checked = io.BytesIO()
    packing = zipfile.ZIP_DEFLATED if unpacked > _KEPT_UNPACKED else zipfile.ZIP_STORED
    with zipfile.ZipFile(checked, "w", packing, compresslevel=1) as copy:
        for part in dict.fromkeys(archive.namelist()):
            chunks = _chunks(archive, part)
            if part == _ODS_CONTENT:
                chunks = _checked_ods(chunks, name, names)
            elif part.endswith(".xml"):
                chunks = _checked_xlsx(archive, part, name)
            with copy.open(part, "w") as target:
                target.writelines(chunks)
    checked.seek(0)
    book = CalamineWorkbook.from_filelike(checked)

    def rows(name: str) -> Grid:
        sheet = book.get_sheet_by_name(name)
        merged = [(a[0], z[0] + 1, a[1], z[1] + 1) for a, z in sheet.merged_cell_ranges or ()]
        return _unmerged(sheet.to_python(skip_empty_area=False), merged)

    return Workbook(book.sheet_names, rows, {k: html.unescape(text) for k, text in names.items()})


def _unmerged(rows: list[list[Any]], merged: Iterable[tuple[int, int, int, int]]) -> Grid:
    """Text that is merged down a column stands on each of its rows. A number may be their sum."""
    for top, bottom, left, right in merged:
        cell = rows[top][left] if top < len(rows) and left < len(rows[top]) else None
        if right - left == 1 and isinstance(cell, str | datetime.date):
            for row in rows[top + 1 : bottom]:
                row[left] = cell
    return rows


def _chunks(archive: zipfile.ZipFile, part: str) -> Iterator[bytes]:
    """A part in pieces that end where a row does, so that no cell is cut in two."""
    rest = b""
    with archive.open(part) as source:
        while piece := source.read(_CHUNK):
            whole, row_end, rest = (rest + piece).rpartition(b"row>")
            if not row_end:
                whole, rest = rest, b""
            yield whole + row_end
    yield rest


def _checked_xlsx(archive: zipfile.ZipFile, part: str, name: str) -> Iterator[bytes]:
    """Error cells, and formulas with no stored value, become the text of an error."""
    outside, is_measured, count = None, False, 0
    for chunk in _chunks(archive, part):
        outside = outside or extents.cells_outside(chunk)
        if not is_measured and outside.search(chunk):
            extents.measure_xlsx(_chunks(archive, part), name)
            is_measured = True
        count += chunk.count(b"</c>") + chunk.count(b"</si>")
        limits.check(name, count, limits.CELLS_READ, "cells on a sheet", "Split the log.")
        if b't="e"' in chunk:
            chunk = _XLSX_ERROR.sub(rb'\1"str"', chunk)
        if b"><f" in chunk:
            chunk = _XLSX_UNCALCULATED.sub(rb'<c \1 t="str"><v>#UNCALCULATED!</v></c>', chunk)
        yield chunk


def _checked_ods(chunks: Iterator[bytes], name: str, names: dict[str, str]) -> Iterator[bytes]:
    """Error cells keep their text. The workbook's names are collected on the way."""
    rows = columns = height = width = finished = 0
    for chunk in chunks:
        for tag, attributes in _ODS_TAG.findall(chunk):
            repeat = _ODS_REPEAT.search(attributes) if b"repeated" in attributes else None
            times = int(repeat[1]) if repeat else 1
            if tag == b"table":
                # Calamine holds all the sheets of this format at once.
                finished += height * width
                limits.check(name, finished, limits.CELLS_READ, "cells", "Save the log as CSV.")
                rows = height = width = 0
            elif tag == b"table-row":
                rows, columns = rows + times, 0
            else:
                columns += times
                if b"office:value-type" in attributes:
                    height, width = rows, max(width, columns)
        extents.check(name, height, width)
        if b"<table:named-range " in chunk:
            names.update(_ODS_NAME.findall(chunk.decode(errors="replace")))
        yield _ODS_ERROR.sub(rb"\1", chunk)


def _xls(data: bytes) -> Workbook:
    import xlrd

    book = xlrd.open_workbook(file_contents=data, logfile=io.StringIO(), ragged_rows=True)

    def value(cell: xlrd.sheet.Cell) -> object:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value]
        if cell.ctype == xlrd.XL_CELL_DATE:
            with contextlib.suppress(OverflowError):
                return xlrd.xldate_as_datetime(cell.value, book.datemode)
            return "#NUM!"
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value

    def rows(sheet: str) -> Grid:
        return [list(map(value, row)) for row in book.sheet_by_name(sheet).get_rows()]

    names = {n.name: n.result.text for n in book.name_obj_list if n.result}
    return Workbook(book.sheet_names(), rows, names)
