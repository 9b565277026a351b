"""From the files that a user names to tables. A file is known by its content, not by its name."""

from pathlib import Path
from typing import NamedTuple, TypeAlias

from pmxl import limits
from pmxl.errors import InputError
from pmxl.records.headings import LOG
from pmxl.records.sheets import log_source, only_sheet
from pmxl.tables.collector import collector_paused
from pmxl.tables.headings import Vocabulary
from pmxl.tables.table import Source
from pmxl.tables.text_files import read_text
from pmxl.tables.workbook_files import is_workbook, open_workbook

__all__ = ["File", "Upload", "log_source", "name_and_bytes", "read_table"]

_PIECE = 2**22
_TOO_LARGE = "Split it, or remove the columns that are not needed."


class Upload(NamedTuple):
    """A file that is already in memory, as in a browser."""

    name: str
    data: bytes


File: TypeAlias = Path | Upload


@collector_paused()
def read_table(file: File, vocabulary: Vocabulary = LOG, sheet: str | None = None) -> Source:
    """A log, or any other table that is known by its `vocabulary`."""
    name, data = name_and_bytes(file)
    if not is_workbook(data):
        if sheet is not None:
            raise InputError(f"{name}: a text file has no sheets. Leave out --sheet.")
        return read_text(data, name, vocabulary)
    book = open_workbook(data, name)
    return (
        log_source(book, name, sheet) if vocabulary is LOG else only_sheet(book, name, vocabulary)
    )


def name_and_bytes(file: File) -> Upload:
    if isinstance(file, Path):
        return Upload(str(file), _read_bytes(file))
    limits.check(file.name, len(file.data), limits.FILE_BYTES, "bytes", _TOO_LARGE)
    return file


def _read_bytes(path: Path) -> bytes:
    try:
        limits.check(str(path), path.stat().st_size, limits.FILE_BYTES, "bytes", _TOO_LARGE)
        with path.open("rb") as file:
            # A pipe has no size. Reading in pieces also spares reserving the whole limit.
            data = bytearray()
            while piece := file.read(_PIECE):
                data += piece
                limits.check(str(path), len(data), limits.FILE_BYTES, "bytes", _TOO_LARGE)
    except OSError as error:
        raise InputError(
            f"{path}: cannot be read ({error.strerror}). Check the name, and close the file if "
            "another program has locked it."
        ) from error
    return bytes(data)
