"""Rows of the user's own file, under the roles that their columns were given."""

from collections.abc import Sequence

from pmxl.hosts.page import blocks
from pmxl.hosts.page.blocks import Block
from pmxl.phrases import shortened
from pmxl.records.log import Log
from pmxl.tables.names import name_of
from pmxl.tables.table import Source, Table

FIRST_ROWS = 5
_LONGEST_CELL = 60


def log_rows(source: Source, log: Log, numbers: Sequence[int], *, only_read: bool) -> Block | None:
    """The columns that are read come first, since an export may have a hundred others."""
    source = next((own for own in source.sheets.values() if own.name == log.table.name), source)
    roles = {each.at: " and ".join(each.roles) for each in log.columns if each.roles}
    if only_read:
        return _rows(source, log.table, numbers, dict.fromkeys(roles, ""))
    others = [at for at in range(len(log.table.headings)) if at not in roles]
    return _rows(source, log.table, numbers, {**roles, **dict.fromkeys(others, "")})


def unread_rows(source: Source, table: Table) -> Block | None:
    roles = dict.fromkeys(range(len(table.headings)), "")
    return _rows(source, table, table.rows[:FIRST_ROWS], roles)


def _rows(
    source: Source, table: Table, numbers: Sequence[int], roles: dict[int, str]
) -> Block | None:
    def texts(cells: Sequence[object]) -> list[str]:
        own = (name_of(cells[at]) if at < len(cells) else "" for at in roles)
        return [shortened(text, _LONGEST_CELL) for text in own]

    columns = [blocks.column(table.headings[at], role=role) for at, role in roles.items()]
    rows = [[str(n), *texts(source.rows[n - 1])] for n in numbers if 0 < n <= len(source.rows)]
    return blocks.table("Rows of your file", ["Row", *columns], rows, is_raw=True)
