"""The rows of a text export, in any usual encoding and with any usual separator."""

import codecs
import csv
import io
import itertools
import re
import sys
from collections import Counter
from collections.abc import Iterator

from pmxl import limits
from pmxl.cells.numerals import readings
from pmxl.errors import InputError
from pmxl.notes import NoteKind, Weight
from pmxl.phrases import listed
from pmxl.tables.date_cells import is_date
from pmxl.tables.headings import Vocabulary
from pmxl.tables.rows import filled_rows, find_header, header_by_shape
from pmxl.tables.table import Source
from pmxl.tables.web_pages import html_rows

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_WESTERN = ("cp1252", "mac_roman", "cp850")
_OTHER_SCRIPTS = ["cp1251", "cp932", "cp949", "gb18030"]
_SEPARATORS = "\t;|,"
"""The comma comes last: a lone column of 820,5 and the like is not split at it."""
_SAMPLE = 2**18

GUESSED_CODE_PAGE = NoteKind(
    Weight.REMARK,
    "The {name} file does not say how its letters are encoded, and was read as {code_page}. "
    "If names look wrong, save it as UTF-8 CSV.",
)


def read_text(data: bytes, name: str, vocabulary: Vocabulary) -> Source:
    text, code_page = _decode(data, name)
    guessed = GUESSED_CODE_PAGE(name=vocabulary.name, code_page=code_page)
    notes = (guessed,) if code_page in _OTHER_SCRIPTS else ()
    return Source(name, _rows(text, name, vocabulary), notes)


def _rows(text: str, name: str, vocabulary: Vocabulary) -> list[list[str]]:
    start = text[:_SAMPLE].lstrip().lower()
    if start.startswith("<") and "<table" in start and "<workbook" not in start:
        return html_rows(text, name)
    if start.startswith(("<", "mime-version", "%pdf")):
        raise InputError(f"{name}: pmxl cannot read this kind of file. Save it as .xlsx or CSV.")
    separator = _separator(text[:_SAMPLE], vocabulary)
    if separator == " ":
        text = re.sub(r"[ \t]+(?=[\r\n]|$)", "", text).replace("\t", " ")
    lines = max(text.count("\n"), text.count("\r"))
    limits.check(name, lines - 1, limits.ROWS, "rows", "Split it by component.")
    cells = lines + text.count(separator)
    limits.check(name, cells, limits.CELLS_READ, "cells", "Remove the columns that are not needed.")
    rows = list(_split(text, separator, name))
    if separator != "\t" and len(set(map(len, rows))) == 1 and len(rows) == _line_count(text):
        return rows  # none is longer than the header, and none has run into the next
    found = find_header(rows, vocabulary)
    header = found.row if found else header_by_shape(rows) if vocabulary.is_open else None
    if header is not None:
        _align_header(rows, header, separator)
        _refuse_shifted_rows(rows, header, separator, name)
    return rows


def _line_count(text: str) -> int:
    ends = text.count("\n") + text.count("\r") - text.count("\r\n")
    return ends if text.endswith(("\n", "\r")) else ends + 1


def _decode(data: bytes, name: str) -> tuple[str, str | None]:
    """The text, and its code page if that had to be guessed."""
    encoding = next((e for mark, e in _BYTE_ORDER_MARKS.items() if data.startswith(mark)), None)
    if not encoding and data[:200].count(0) > len(data[:200]) / 3:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    try:
        return data.decode(encoding or "utf-8-sig").rstrip("\x1a"), None
    except UnicodeDecodeError:
        if encoding:
            raise InputError(
                f"{name}: the text is damaged or cut short. Save it again as UTF-8 CSV."
            ) from None
    text = data.decode("utf-8-sig", "surrogateescape")
    stray = re.compile("[\udc80-\udcff]")
    foreign = "".join(re.findall(r"[^\x00-\x7f]+", text[:_SAMPLE]))
    if not re.search("[\udc80-\udcff]{2}", text) and len(stray.findall(foreign)) < len(foreign):
        # UTF-8, with a few letters that a Windows editor added.
        text = stray.sub(lambda m: bytes([ord(m[0]) & 0xFF]).decode("cp1252", "replace"), text)
        return text, None
    code_page = _code_page(data)
    return data.decode(code_page, "replace"), code_page


def _code_page(data: bytes) -> str:
    """Detectors misjudge a few accents in a short file, so they are asked only of other scripts."""
    words = re.findall(rb"[@-~\x80-\xff]+", data[: 16 * _SAMPLE])
    sample = b" ".join(word for word in words if not word.isascii())
    if len(re.findall(rb"[\x80-\xff]", sample)) > len(sample) / 2 > 2:
        from charset_normalizer import from_bytes

        if guess := from_bytes(sample, cp_isolation=_OTHER_SCRIPTS).best():
            return guess.encoding
    usual = re.compile("[áéíóúñüäöçèàêãõßÁÉÍÓÚÑ€]")
    return max(_WESTERN, key=lambda page: len(usual.findall(sample.decode(page, "replace"))))


def _reader(text: str, separator: str) -> Iterator[list[str]]:
    lines = io.StringIO(text, newline="")
    return csv.reader(lines, delimiter=separator, skipinitialspace=True)


def _separator(sample: str, vocabulary: Vocabulary) -> str:
    # All those that it lacks would leave it whole, so one stands for them.
    lacking = [separator for separator in _SEPARATORS if separator not in sample]
    merits = {s: _fitness(sample, s, vocabulary) for s in _SEPARATORS if s not in lacking[1:]}
    best = max(merits, key=merits.__getitem__)
    lines = [line.strip() for line in sample.splitlines()[:1000] if line.strip()][-200:-1]
    is_one_column = merits[best][1] <= 1
    # A space may also part thousands, or a date from its time.
    if is_one_column and lines and not all(readings(line) or is_date(line) for line in lines[1:]):
        spaced = _fitness(
            re.sub(r"[ \t]+(?=[\r\n]|$)", "", sample).replace("\t", " "), " ", vocabulary
        )
        return " " if spaced[1] > 1 else best
    return best


def _fitness(sample: str, separator: str, vocabulary: Vocabulary) -> tuple[int, int]:
    """How many roles the header names, and into how many columns both it and the rows part."""
    try:
        rows = list(itertools.islice(_reader(sample, separator), 1000))
    except csv.Error:
        return 0, 0
    widths = Counter(len(rows[index]) for index in filled_rows(rows))
    usual = max(widths, key=widths.__getitem__, default=0)
    header = find_header(rows, vocabulary)
    # Left whole, a first row of data such as "462,Failed" would pass for a heading.
    if header and not (usual == 1 and re.match(r"[\d.]+[\t;|, ]", rows[header.row][0])):
        return header.roles, min(usual, len(rows[header.row]))
    by_shape = header_by_shape(rows)
    return 0, usual if by_shape is None else min(usual, len(rows[by_shape]))


def _align_header(rows: list[list[str]], header: int, separator: str) -> None:
    """R gives its row names no heading, and a typed header may be lined up with extra tabs."""
    below = [rows[index] for index in filled_rows(rows) if index > header]
    named = [heading for heading in rows[header] if heading.strip()]
    if separator == "\t" and _is_lined_up(rows[header], [rows[header], *below]):
        for row in (rows[header], *below):
            row[:] = filter(str.strip, row)
        return
    if not below or len(set(map(len, below))) > 1:
        return
    width = len(below[0])
    if separator == "\t" and len(named) == width < len(
        "\t".join(rows[header]).rstrip().split("\t")
    ):
        rows[header] = named
    elif width == len(rows[header]) + 1 > 2 and any(row[-1].strip() for row in below):
        is_numbered = all(row[0] == str(number) for number, row in enumerate(below, 1))
        if is_numbered:
            rows[header].insert(0, "")


def _is_lined_up(header: list[str], rows: list[list[str]]) -> bool:
    """Rows of unequal length that all hold as many values as there are headings."""
    named = sum(bool(heading.strip()) for heading in header)
    return len({len("\t".join(row).rstrip().split("\t")) for row in rows}) > 1 and all(
        sum(bool(cell.strip()) for cell in row) == named for row in rows
    )


def _split(text: str, separator: str, name: str) -> Iterator[list[str]]:
    number = 0
    try:
        for row in _reader(text, separator):
            number += 1
            yield list(map(sys.intern, row))  # names and codes repeat, and fill the memory
    except csv.Error:
        raise _open_quote(name, number + 1) from None


def _open_quote(name: str, row: int) -> InputError:
    return InputError(
        f'{name}, row {row}: a quotation mark (") seems never to be closed, so the rows after it '
        "run into one cell. Close or remove it."
    )


def _refuse_shifted_rows(rows: list[list[str]], header: int, separator: str, name: str) -> None:
    """A stray separator moves values to the next column, and a stray quote swallows rows."""
    width = len(rows[header])
    below = [index for index in filled_rows(rows) if index > header]
    shortest = min((len(rows[index]) for index in below), default=0)
    named = max(at for at, heading in enumerate(rows[header]) if heading.strip()) + 1
    too_long = []
    for index in below:
        row = rows[index]
        whole = "".join(row)
        if "\n" in whole or "\r" in whole:
            later_lines = (line for cell in row for line in cell.splitlines()[1:])
            if any(line.count(separator) >= named - 1 for line in later_lines):
                raise _open_quote(name, index + 1)
        if len(row) > width and (len(row) > shortest or "".join(row[width:]).strip()):
            too_long.append(index + 1)
    if too_long:
        first, *others = too_long
        also = f" The same goes for {'rows' if others[1:] else 'row'} {listed(others, 50)}."
        raise InputError(
            f"{name}, row {first}: it has {len(rows[first - 1])} cells, but the header has "
            f"{width}. Put quotation marks round any number or text that contains {separator!r}."
            + (also if others else "")
        )
