"""What the user has typed on the page: text, by the key of its field."""

import functools
from collections.abc import Mapping
from dataclasses import replace

from pmxl.cells.numerals import readings
from pmxl.cells.values import quoted
from pmxl.errors import InputError
from pmxl.planning.costs_columns import COSTS_TABLE, TOTALS
from pmxl.tables.names import key_of, name_of
from pmxl.tables.rows import find_header
from pmxl.tables.table import Source

OPTION, ANSWER, COST, TRIAL = "option/", "answer/", "cost/", "trial/"
"""A key starts with one of these."""


def cost_key(component: str, heading: str) -> str:
    return f"{COST}{heading}/{component}"


def label_of(key: str) -> str:
    """For a field that is shown away from its own screen."""
    if key.startswith(TRIAL):
        return f"{key.removeprefix(TRIAL)}, interval to try"
    heading, _, component = key.split("/", 1)[1].partition("/")
    return f"{component}, {heading}" if component else heading


def under(prefix: str, typed: Mapping[str, str]) -> dict[str, str]:
    return {key.removeprefix(prefix): text for key, text in typed.items() if key.startswith(prefix)}


def as_cell(text: str, place: str) -> float | str | None:
    """A number where the text is one. The log's decimal mark says nothing of the user's."""
    values = sorted(set(readings(text).values()))
    if len(values) > 1:
        raise InputError(
            f"{place}: {quoted(text)} could be {values[0]:g} or {values[1]:g}. "
            "Type it with no mark between the thousands."
        )
    return values[0] if values else text or None


class Costs:
    """A costs table from a file, or none, in which cells can be typed over."""

    def __init__(self, source: Source | None) -> None:
        self._source = source or Source("costs", [])
        self._rows = [list(row) for row in self._source.rows]
        found = find_header(self._rows, COSTS_TABLE)
        top = found.row if found else len(self._rows)
        if not found:
            self._rows.append(["component", *TOTALS])
        self._header, body = self._rows[top], self._rows[top + 1 :]
        roles = list(map(COSTS_TABLE.role, self._header))
        self._columns = {role: roles.index(role) for role in roles if role}
        self._body = {self._key(row): row for row in body if any(map(name_of, row))}

    @classmethod
    def typed_over(cls, source: Source | None, typed: Mapping[str, str]) -> Source | None:
        costs = cls(source)
        for key, text in under(COST, typed).items():
            heading, _, component = key.partition("/")
            if text != costs.text(component, heading):
                costs._set(component, heading, as_cell(text, label_of(COST + key)))
        return costs._as_source()

    def has_row(self, component: str) -> bool:
        return self._row_for(component) is not None

    def text(self, component: str, heading: str) -> str:
        return _text_at(self._row_for(component) or [], self._columns.get(_role(heading)))

    def _set(self, component: str, heading: str, value: object) -> None:
        names, column = self._made_column("component"), self._made_column(heading)
        if key_of(component) not in self._body:
            self._rows.append(list(self._row_for(component) or []))
            self._body[key_of(component)] = self._rows[-1]
        row = self._body[key_of(component)]
        row += [None] * (len(self._header) - len(row))
        row[names], row[column] = component, value

    def _row_for(self, component: str) -> list[object] | None:
        """A group, such as "Seal (coast)", starts from Seal's row until it has its own."""
        key = key_of(component)
        while key not in self._body and key.endswith(")") and " (" in key:
            key = key.rpartition(" (")[0]
        return self._body.get(key)

    def _key(self, row: list[object]) -> str:
        return key_of(_text_at(row, self._columns.get("component")))

    def _made_column(self, heading: str) -> int:
        if (role := _role(heading)) not in self._columns:
            self._columns[role] = width = max(map(len, self._rows))
            self._header += [*[None] * (width - len(self._header)), heading]
        return self._columns[role]

    def _as_source(self) -> Source | None:
        """None while no row holds more than a name."""
        names = self._columns.get("component")
        cells = (cell for row in self._body.values() for at, cell in enumerate(row) if at != names)
        return replace(self._source, rows=self._rows) if any(map(name_of, cells)) else None


@functools.cache
def _role(heading: str) -> str:
    return COSTS_TABLE.role(heading) or heading


def _text_at(row: list[object], column: int | None) -> str:
    return name_of(row[column]) if column is not None and column < len(row) else ""
