"""The Costs sheet: what the log says of each part, beside the cells that overrule it.

The button writes only its own columns, and names in new rows. The user's cells never move.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import TypeAlias

from pmxl.cells.values import Grid, Shown, is_blank
from pmxl.planning import inputs
from pmxl.planning.costs_columns import COSTS_TABLE
from pmxl.planning.inputs import Input
from pmxl.reports.units import Units
from pmxl.tables.names import key_of, name_of
from pmxl.tables.rows import find_header
from pmxl.tables.table import Source
from pmxl.workbooks.planner.places import Place, Sheets
from pmxl.workbooks.planner.steps import Step, Table, write_columns

LOG_SAYS = "log says: "
TITLE = (
    ("Costs",),
    (
        "Type in a cream cell only to overrule the log, then press the button. For more inputs, "
        "such as a lead time, pick a heading at the right-hand end.",
    ),
)
SHOWN = (
    *(inputs.FAILURE_COST, inputs.PREVENTIVE_COST, inputs.CURRENT_INTERVAL),
    *(inputs.UNITS, inputs.USE_PER_DAY),
)

Logged: TypeAlias = Mapping[str, Mapping[str, str]]
"""For each part, what the log says of each input."""

_SAME_AS = {"hours per day": inputs.USE_PER_DAY}


def logged(by_part: Mapping[str, Sequence[Input]], units: Units) -> Logged:
    return {part: {each.name: _told(each, units) for each in own} for part, own in by_part.items()}


def as_typed(costs: Source | None) -> Source | None:
    """Without what the button wrote, but with every row in its place, for messages to name."""
    if costs is None or all(is_blank(cell) for row in costs.rows for cell in row):
        return None
    top = header_row(costs.rows)
    if top is None:
        return None if _is_only_the_title(costs.rows) else costs
    header = costs.rows[top]
    ours = _log_columns(header).values()
    names = [at for at, heading in enumerate(header) if COSTS_TABLE.role(heading) == "component"]
    rows = [list(row) for row in costs.rows]
    for row in rows[top + 1 :] if ours else ():
        typed = [at for at, cell in enumerate(row) if at not in ours and not is_blank(cell)]
        if set(typed) <= set(names):
            typed = []
        row[:] = [cell if at in typed else None for at, cell in enumerate(row)]
    return Source(costs.name, rows, costs.notes)


def header_row(rows: Grid) -> int | None:
    for at, row in enumerate(rows):
        if _log_columns(row):
            return at
    found = find_header(rows, COSTS_TABLE)
    return found.row if found else None


def new_table(typed: Grid, says: Logged) -> list[list[object]]:
    """A user's table, or none, with the usual columns and a row for each part."""
    top = header_row(typed)
    above = [list(row) for row in typed[: top or 0]]
    if not any(name_of(cell) == TITLE[0][0] for row in above for cell in row):
        above[:0] = [[line] for (line,) in TITLE]
    body = [list(row) for row in typed[top:]] if top is not None else [[]]
    body = [body[0], *(row for row in body[1:] if not all(map(is_blank, row)))]
    header = body[0]
    roles = [_input_of(heading) for heading in header]
    # Each of the new columns is one of the user's, by its index, or else a heading.
    layout: list[int | str] = [] if "component" in roles else ["component"]
    missing = [name for name in SHOWN if name not in _log_columns(header)]
    for at, role in enumerate(roles):
        if role in missing and roles.index(role) == at:
            layout.append(LOG_SAYS + role)
        layout.append(at)
    for name in missing:
        layout += [] if name in roles else [LOG_SAYS + name, name]
    rows = [[_at(row, at) if isinstance(at, int) else None for at in layout] for row in body]
    rows[0] = [header[at] if isinstance(at, int) else at for at in layout]
    for column, (first, cells) in _updates(rows, 0, says).items():
        for at, cell in enumerate(cells, start=first):
            rows += [[None] * len(layout) for _ in range(at + 1 - len(rows))]
            rows[at][column] = cell
    return [*above, *rows]


def update_steps(sheets: Sheets, sheet: str, says: Logged) -> Iterator[Step]:
    rows = sheets.rows(sheet)
    top = header_row(rows)
    if top is None:
        if as_typed(Source(sheet, rows)) is None:  # it was cleared
            table = new_table([], says)
            width = max(map(len, table))
            cells: Table = [[name_of(_at(row, at)) for at in range(width)] for row in table]
            yield Step("write", Place(sheet, 0, 0, len(cells), width), rows=cells)
        return
    for column, (first, told) in _updates(rows, top, says).items():
        yield from write_columns(sheets, sheet, first, {column: told})


def _updates(rows: Grid, top: int, says: Logged) -> dict[int, tuple[int, list[Shown]]]:
    """For each column to write, its first row and its cells.

    A table that was pasted over ours has none of our columns, and is left as it is.
    """
    header, ours = rows[top], _log_columns(rows[top])
    roles = [COSTS_TABLE.role(heading) for heading in header]
    if not ours or "component" not in roles:
        return {}
    column = roles.index("component")
    end = max(at for at, row in enumerate(rows) if not all(map(is_blank, row))) + 1
    names = [name_of(_at(row, column)) for row in rows[top + 1 : end]]
    keys = {key_of(name) for name in names}
    added = [part for part in says if key_of(part) not in keys]
    by_key = {key_of(part): own for part, own in says.items()}
    updates: dict[int, tuple[int, list[Shown]]] = {column: (end, [*added])} if added else {}
    for name, at in ours.items():
        told = [by_key.get(key_of(part), {}).get(name, "") for part in (*names, *added)]
        updates[at] = top + 1, [*told]
    return updates


def _log_columns(header: Sequence[object]) -> dict[str, int]:
    texts = (cell if isinstance(cell, str) else "" for cell in header)
    return {t.removeprefix(LOG_SAYS): at for at, t in enumerate(texts) if t.startswith(LOG_SAYS)}


def _input_of(heading: object) -> str:
    role = "" if name_of(heading).startswith(LOG_SAYS) else COSTS_TABLE.role(heading) or ""
    return _SAME_AS.get(role, role)


def _told(given: Input, units: Units) -> str:
    """Always text, so that no formula takes it for an input."""
    if given.logged is None:
        return f"not known\n{given.evidence}".strip()
    if given.name in (inputs.FAILURE_COST, inputs.PREVENTIVE_COST):
        value = units.money(given.logged)
    elif given.name == inputs.CURRENT_INTERVAL:
        value = units.interval(given.logged)
    else:
        value = f"{given.logged:,.0f}" if given.name == inputs.UNITS else units.age(given.logged)
    return f"{value}\n{given.evidence or 'from the log'}"


def _is_only_the_title(rows: Grid) -> bool:
    title = {line for (line,) in TITLE}
    return all(is_blank(cell) or cell in title for row in rows for cell in row)


def _at(row: Sequence[object], column: int) -> object:
    return row[column] if column < len(row) else None
