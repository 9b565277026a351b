"""The outline of a table: its header, its columns, and the rows that may hold no data."""

import itertools
import operator
from collections.abc import Sequence

from pmxl.cells.values import Grid, quoted
from pmxl.errors import InputError
from pmxl.phrases import listed
from pmxl.tables import rows as kinds
from pmxl.tables.contents import Contents
from pmxl.tables.headings import Vocabulary
from pmxl.tables.numbering import Indexes


def header_of(name: str, cells: Grid, vocabulary: Vocabulary) -> tuple[int, Sequence[object]]:
    """The index of the header's row, or -1 where there is none, and the headings."""
    top = list(itertools.islice(kinds.filled_rows(cells), 10))
    if not top:
        raise InputError(f"{name}: it is empty. {vocabulary.remedy}")
    if found := kinds.find_header(cells, vocabulary):
        return found.row, cells[found.row]
    widest = max(top, key=lambda index: len(kinds.filled(cells[index])))
    if not vocabulary.is_open:
        seen = listed(map(quoted, kinds.filled(cells[widest])), 3)
        raise InputError(
            f"{name}: no header was found (row {widest + 1} has {seen}). {vocabulary.remedy}"
        )
    if (index := kinds.header_by_shape(cells)) is not None:
        return index, cells[index]
    return -1, [f"column {n + 1}" for n in range(len(cells[widest]))]


def by_column(rows: Grid, width: int) -> list[Contents]:
    if min(map(len, rows), default=width) < width:
        rows = [[*row, *[None] * (width - len(row))] for row in rows]
    return [Contents.of(list(map(operator.itemgetter(at), rows))) for at in range(width)]


def unusual_rows(
    cells: Grid, header: Sequence[object], below: Indexes, columns: list[Contents]
) -> set[int]:
    """Those of the rows `below` the header that may be no data. Each text is tested only once."""
    headings = {cell for cell in header if type(cell) is str and cell.strip()}
    unusual, width = set(), len(header)
    for contents in columns:
        if str not in contents.types:
            continue
        texts = [cell for cell in contents.different if type(cell) is str]
        if marks := kinds.marks_among(texts) | headings.intersection(texts):
            is_mark = [type(cell) is str and cell in marks for cell in contents.different]
            unusual.update(below[contents.where(is_mark)].tolist())
    if max(map(len, cells)) > width:
        for number in below.tolist():
            texts = [cell for cell in cells[number - 1][width:] if type(cell) is str]
            if texts and (kinds.marks_among(texts) or headings.intersection(texts)):
                unusual.add(number)
    return unusual
