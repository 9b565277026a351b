"""Writing a table into a workbook of format 1 or 2, which keeps no record of what was written."""

from collections.abc import Iterator

from pmxl.cells.values import Shown, is_blank
from pmxl.workbooks.planner import names
from pmxl.workbooks.planner.places import Place, Sheets
from pmxl.workbooks.planner.steps import Step, Table, find_columns, replace_columns, replace_table

_WITH_FIXED_COLUMNS = (names.SUMMARY.name, names.DUE.name, names.PLAN.name)


def replace_old_table(sheets: Sheets, name: str, old: Place, table: Table) -> Iterator[Step]:
    """Each column goes where its heading stands now, and one that the user inserted is skipped."""
    if len(table) == len(table[0]) == 1:  # a caption, whose name may have grown with its cells
        yield Step("write", Place(old.sheet, old.top, old.left), rows=table)
    elif name in _WITH_FIXED_COLUMNS:
        found = _found(sheets, old, table[0])
        places = _places(sheets, old, found)
        ours = [column for column in places if column in old.columns or column in found]
        yield from replace_columns(sheets, name, old, table, places, ours)
    else:
        yield from replace_table(sheets, name, old, table)


def _found(sheets: Sheets, old: Place, headings: list[Shown]) -> list[int | None]:
    """Where each heading stands. If a column was cut out of the table, it is sought beside it."""
    width = max(map(len, sheets.rows(old.sheet)[old.top : old.top + 1]), default=0)
    row = {at: sheets.cell(old.sheet, old.top, at) for at in (*old.columns, *range(width))}
    found = find_columns(headings, {at: row[at] for at in old.columns})
    if not any(is_blank(row[at]) for at in old.columns):
        return found
    beside = {cell: at for at, cell in row.items() if at not in old.columns}
    return [beside.get(h) if at is None else at for h, at in zip(headings, found, strict=True)]


def _places(sheets: Sheets, old: Place, found: list[int | None]) -> list[int]:
    places: list[int] = []
    for index, column in enumerate(found):
        usual = old.left + index
        # A heading may have been reworded, but only where no column has come or gone.
        is_reworded = old.width == len(found) and usual not in found
        if column is None and (is_reworded or _is_empty(sheets, old, usual, found)):
            column = usual
        elif column is None:
            column = max(old.columns.stop, *(at + 1 for at in (*places, *filter(None, found))))
        places.append(column)
    return places


def _is_empty(sheets: Sheets, old: Place, column: int, found: list[int | None]) -> bool:
    cells = (sheets.cell(old.sheet, row, column) for row in old.rows)
    return column in old.columns and column not in found and all(map(is_blank, cells))
