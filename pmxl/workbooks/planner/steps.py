"""What a button is to do to the workbook. Python decides, and a host only follows these steps."""

import datetime
import functools
import itertools
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Literal, NamedTuple, TypeAlias

from pmxl.cells.values import Shown, is_blank
from pmxl.errors import InputError
from pmxl.tables.headings import split_unit
from pmxl.tables.names import name_of
from pmxl.workbooks.planner.places import Place, Sheets

Verb: TypeAlias = Literal["write", "name", "show", "stamp", "select", "open", "keep"]
Table: TypeAlias = list[list[Shown]]
Contents: TypeAlias = dict[str, Table]
"""Tables by the workbook names that they replace. A caption is a table of one cell."""


class Step(NamedTuple):
    """The verbs:

    write   `rows` into `place` as values, where text stays text and "" empties a cell
    name    point the workbook name `text` at `place`
    show    the sheet of `place`
    stamp   the time of day into `place`
    select  `place`, and show its sheet
    open    an unsaved copy of the file `text`, and then delete the file
    keep    the file `text` beside the workbook, and never over another file
    """

    verb: Verb
    place: Place
    text: str = ""
    rows: Sequence[Sequence[Shown]] = ()


NOWHERE = Place("", 0, 0)
"""The place of a step that concerns a file."""


def as_shown(cell: object) -> Shown:
    """A user's cell, as a host can write it again."""
    if isinstance(cell, str):
        return cell
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return float(cell)
    if isinstance(cell, datetime.datetime):
        cell = cell.replace(tzinfo=None)
    return name_of(cell)


def file_step(verb: Literal["open", "keep"], name: str, content: bytes) -> Step:
    """Python is never told where to write, since any workbook's formula could call it."""
    path = _private_folder() / name
    path.parent.mkdir(mode=0o700, exist_ok=True)  # it may have been tidied away
    path.write_bytes(content)
    return Step(verb, NOWHERE, str(path))


def overwrite(name: str, old: Place, table: Table) -> Iterator[Step]:
    """Write `table` over `old` without a look, on a sheet that is only for the button."""
    new = old._replace(height=len(table), width=len(table[0]))
    height, width = max(old.height, new.height), max(old.width, new.width)
    rows = [[*row, *[""] * (width - new.width)] for row in table]
    rows += [[""] * width] * (height - new.height)
    yield Step("write", old._replace(height=height, width=width), rows=rows)
    if new != old:
        yield Step("name", new, name)


def write_columns(
    sheets: Sheets, sheet: str, top: int, columns: Mapping[int, Sequence[Shown]]
) -> Iterator[Step]:
    """Columns of one length, from the row `top`. Those that would not change are left alone."""
    changed = sorted(at for at, new in columns.items() if _differs(sheets, sheet, top, at, new))
    for _, neighbours in itertools.groupby(enumerate(changed), lambda pair: pair[1] - pair[0]):
        run = [at for _, at in neighbours]
        rows = list(zip(*(columns[at] for at in run), strict=True))
        yield Step("write", Place(sheet, top, run[0], len(rows), len(run)), rows=rows)


def replace_table(sheets: Sheets, name: str, old: Place, table: Table) -> Iterator[Step]:
    """Write `table` over `old`, which holds nothing of the user's. It may not grow over any."""
    yield from replace_columns(
        sheets, name, old, table, range(old.left, old.left + len(table[0])), old.columns
    )


def replace_columns(
    sheets: Sheets, name: str, old: Place, table: Table, places: Sequence[int], ours: Sequence[int]
) -> Iterator[Step]:
    """Write each column of `table` at its place, and empty the rest of the columns `ours`."""
    new = Place(old.sheet, old.top, min(places), len(table), max(places) - min(places) + 1)
    for column in places:
        for row in new.rows[old.height if column in ours else 0 :]:
            if not is_blank(sheets.cell(old.sheet, row, column)):
                raise in_the_way(new, Place(old.sheet, row, column))
    height = max(old.height, new.height)
    columns: dict[int, Sequence[Shown]] = {at: [""] * height for at in ours}
    for at, cells in zip(places, zip(*table, strict=True), strict=True):
        columns[at] = [*cells, *[""] * (height - new.height)]
    yield from write_columns(sheets, old.sheet, old.top, columns)
    if new != old:
        yield Step("name", new, name)


def in_the_way(table: Place, cell: Place) -> InputError:
    return InputError(
        f"plan: the new table needs {table}, but {cell} is not empty. Move what is there, and "
        "press the button again."
    )


def find_columns(headings: Sequence[Shown], header: Mapping[int, object]) -> list[int | None]:
    """Where each heading stands now in a sheet's `header`. Its unit or period may have changed."""
    found: list[int | None] = [None] * len(headings)
    for likeness in (name_of, words_of, _first_word):
        left = {at: likeness(cell) for at, cell in header.items() if at not in found}
        for index, heading in enumerate(headings):
            alike = (at for at, text in left.items() if text == likeness(heading))
            if found[index] is None and (at := next(alike, None)) is not None:
                found[index] = at
                del left[at]
    return found


def words_of(heading: object) -> str:
    return split_unit(heading)[0]


@functools.cache
def _private_folder() -> Path:
    return Path(tempfile.mkdtemp(prefix="pmxl-"))


def _first_word(heading: object) -> str:
    """Only of a heading with a period, as in "saving a year" and "saving per km"."""
    words = words_of(heading)
    return words.partition(" ")[0] if " a year" in words or " per " in words else words


def _differs(sheets: Sheets, sheet: str, top: int, column: int, new: Sequence[Shown]) -> bool:
    for row, cell in enumerate(new, start=top):
        old = sheets.cell(sheet, row, column)
        if ("" if old is None else old) != cell or sheets.formula(sheet, row, column):
            return True
    return False
