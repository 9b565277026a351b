"""What a plan's reader should know beside its figures. A note is worded only when it is shown.

A kind of note is declared once, beside the code that finds it:

    OVERLAP = NoteKind(Weight.CAUTION, "Spans overlap on {machine} ({rows}).")
    history.notes.append(OVERLAP(rows=[3, 5], machine="P-01"))

A fact takes any format of Python's, or one of these:

| format | of | gives |
| --- | --- | --- |
| `{cost:figure}` | a number | 1,270 |
| `{oldest:age}` | a time in the log's unit | 1,270 km |
| `{heading:quoted}` | a cell | "Run hours" |
| `{machines:listed}`, `{headings:quoted listed}` | several | P-01, P-02 and 7 more |
| `{failures:counted failure}` | a number | 1 failure |

`{rows}` gives "rows 3 and 5", and `{rows:counted row}` gives "2 rows".
"""

import enum
import string
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from pmxl.phrases import counted, figure, listed, quoted, rows_named


class Weight(enum.IntEnum):
    """In the order in which notes are shown."""

    REFUSAL = enum.auto()
    """Why there is no interval."""
    SERIOUS = enum.auto()
    """The interval may well be wrong until this is dealt with."""
    CAUTION = enum.auto()
    """Worth a look before acting."""
    REMARK = enum.auto()
    """How something was read or worked out."""


@dataclass(frozen=True)
class NoteKind:
    weight: Weight
    wording: str

    def __call__(self, rows: Iterable[int] = (), table: str = "log", **facts: object) -> "Note":
        return Note(self, tuple(sorted(set(rows))), table, facts)


@dataclass(frozen=True)
class Note:
    kind: NoteKind
    rows: tuple[int, ...]
    """As a spreadsheet numbers them."""
    table: str
    """Whose rows they are: log, costs, codes or failures."""
    facts: Mapping[str, object] = field(hash=False)
    unit: str = ""
    """Of its ages. Whoever finds a note need not know it: a plan adds it."""

    @property
    def weight(self) -> Weight:
        return self.kind.weight

    def __str__(self) -> str:
        return self._text

    @cached_property
    def _text(self) -> str:
        """A note on the whole log is shown with every component."""
        return _Wording(self.unit).format(self.kind.wording, rows=_Rows(self.rows), **self.facts)

    def in_unit(self, unit: str) -> "Note":
        return replace(self, unit=unit)


def serious_first(notes: Iterable[Note]) -> list[Note]:
    """Each note once. Those of one weight keep their order."""
    return sorted(dict.fromkeys(notes), key=lambda note: note.weight)


class _Rows(tuple[int, ...]):
    pass


class _Wording(string.Formatter):
    def __init__(self, unit: str) -> None:
        self.unit = unit

    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, Note):
            return str(value.in_unit(self.unit))
        if isinstance(value, _Rows):
            if not format_spec:
                return rows_named(value)
            value = len(value)
        match format_spec.split(maxsplit=1):
            case ["figure"]:
                return figure(value)
            case ["age"]:
                return f"{figure(value)} {self.unit}".rstrip()
            case ["quoted"]:
                return quoted(value)
            case ["listed"]:
                return listed(value)
            case ["quoted", "listed"]:
                return listed(map(quoted, value))
            case ["counted", noun]:
                return counted(value, noun)
        return format(value, format_spec)
