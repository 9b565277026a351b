"""What the user has typed on the page: text, by the key of its field."""

from collections.abc import Mapping

from pmxl.cells.numerals import readings
from pmxl.cells.values import quoted
from pmxl.errors import InputError
from pmxl.planning.costs_columns import COSTS_TABLE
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
        header = find_header(self._rows, COSTS_TABLE)
        self._top = header.row if header else len(self._rows)
        if not header:
            self._rows.append(["component", "failure cost", "preventive cost"])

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
        row, column = self._row_for(component), self._column(heading)
        return "" if row is None or column is None else _text_at(row, column)

    def _set(self, component: str, heading: str, value: object) -> None:
        names, column = self._made_column("component"), self._made_column(heading)
        row = self._row_for(component)
        if row is None or key_of(_text_at(row, names)) != key_of(component):
            self._rows.append(row := list(row or []))
        row += [None] * (len(self._rows[self._top]) - len(row))
        row[names], row[column] = component, value

    def _row_for(self, component: str) -> list[object] | None:
        """A group, such as "Seal (coast)", starts from Seal's row until it has its own."""
        names, body = self._column("component"), self._rows[self._top + 1 :]
        filled = [row for row in body if any(map(name_of, row))]
        rows = {"" if names is None else key_of(_text_at(row, names)): row for row in filled}
        wanted = key_of(component)
        owners = [key for key in rows if key == wanted or wanted.startswith(f"{key} (")]
        return rows[max(owners, key=len)] if owners else None

    def _column(self, heading: str) -> int | None:
        roles = [COSTS_TABLE.role(cell) for cell in self._rows[self._top]]
        role = COSTS_TABLE.role(heading)
        return roles.index(role) if role in roles else None

    def _made_column(self, heading: str) -> int:
        if (column := self._column(heading)) is not None:
            return column
        header = self._rows[self._top]
        header += [*[None] * (max(map(len, self._rows)) - len(header)), heading]
        return len(header) - 1

    def _as_source(self) -> Source | None:
        """None while no row holds more than a name."""
        names = self._column("component")
        for row in self._rows[self._top + 1 :]:
            if any(name_of(cell) for at, cell in enumerate(row) if at != names):
                return Source(self._source.name, self._rows, self._source.notes)
        return None


def _text_at(row: list[object], column: int) -> str:
    return name_of(row[column]) if column < len(row) else ""
