"""What the user can say about a log that it leaves open."""

import datetime
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from typing import Any, TypeAlias, TypeVar

from pmxl.cells.numerals import DecimalMark
from pmxl.cells.values import Cells, Shown, grid, is_blank, number, quoted
from pmxl.cells.words import fold
from pmxl.errors import InputError
from pmxl.records.questions import YES, Voice
from pmxl.records.roles import BETWEEN_HEADINGS, NO_COLUMN, REPEATABLE, ROLES
from pmxl.records.setup import SAVED_OPTIONS, Setup, key
from pmxl.tables.dates import DateOrder, days_in, moment_of
from pmxl.tables.names import name_of

__all__ = ["FORMAT_VERSION", "LABELS", "NO_COLUMN", "OPTIONS", "ROLES", "Columns", "Options"]

FORMAT_VERSION = 3
"""Of the planner workbook, whose block of options carries it."""

OPTIONS = {
    "decimal": "The decimal mark of numbers that arrive as text: point or comma. It settles "
    "whether 1.396 is about one or over a thousand.",
    "date order": "The order in dates that arrive as text. It settles whether 03/04/2025 is in "
    "April (DMY) or in March (MDY).",
    "all failures": "Yes if the log has no status, and every row is a failure.",
    "new at": "The meter reading or date at which every part was new. Leave it out if the records "
    "begin later than that.",
    "until": "The meter reading or date up to which every machine was watched.",
    "skip unreadable": "Yes to leave out the rows that cannot be read. Each is listed.",
    "guess": "Yes to take the best guess for every open question. The guesses are listed.",
    "downtime cost": "What an hour of standstill costs. It is added to each job by that job's "
    "downtime.",
    "today": "The date that the work list runs from. If blank, it is the log's last date.",
}
"""The meaning of each option but the columns, by its label in cells."""
LABELS = ("format version", *OPTIONS, *(f"{role} column" for role in ROLES))

LAST_RECORD = "last"
"""As `until`: the latest reading or date in the log."""

Columns: TypeAlias = Mapping[str, str | Sequence[str]] | Sequence[str] | None
"""Headings by role, or texts of the form ROLE=HEADING."""

_Choice = TypeVar("_Choice")
_OTHER_NAMES = {
    "age": "hours",
    "work order": "order",
    "machine": "equipment",
    "failed": "status",
    "description": "text",
}
_MARKS: dict[str, DecimalMark] = {
    "point": ".", ".": ".", "dot": ".", "punto": ".", "comma": ",", ",": ",", "coma": ",",
}  # fmt: skip
_ORDERS: dict[str, DateOrder] = {
    "dmy": "DMY", "day first": "DMY", "mdy": "MDY", "month first": "MDY",
    "ymd": "YMD", "year first": "YMD",
}  # fmt: skip
_SWITCH = {YES: True, "true": True, "1": True, "no": False, "false": False, "0": False}


@dataclass(frozen=True)
class Options:
    """What is left unsaid, the log must settle."""

    decimal: DecimalMark | None = None
    date_order: DateOrder | None = None
    columns: tuple[tuple[str, str], ...] = ()
    """Roles, each with its heading."""
    all_failures: bool = False
    new_at: float | str | None = None
    until: float | str | None = None
    """Like `new_at`, a reading or a date: the log's own clock decides which."""
    skip_unreadable: bool = False
    voice: Voice = "command"
    guess: bool = False
    downtime_cost: float | None = None
    """For each hour."""
    today: float | None = None
    """A spreadsheet's serial day."""
    setup: Setup | None = None
    """As it was saved. The other options outrank it."""
    answers: Mapping[str, str] = field(default_factory=dict)
    """By the key of the entry that each answers."""

    def headings(self, role: str) -> list[str]:
        return [heading for own, heading in self.columns if own == role]

    def over(self, saved: "Options") -> "Options":
        """These options, with a workbook's where they say nothing."""
        unsaid = [f.name for f in fields(self) if getattr(self, f.name) == getattr(_NONE, f.name)]
        roles = {role for role, _ in self.columns} - {"ignore"}
        taken = {fold(heading) for role, heading in self.columns if role != "group"}
        kept = [(r, h) for r, h in saved.columns if r not in roles and fold(h) not in taken]
        merged = replace(self, **{name: getattr(saved, name) for name in unsaid})
        return replace(merged, columns=(*self.columns, *kept), voice=self.voice)

    def as_setup(self) -> dict[str, str]:
        """What these options say that a setup can hold, by its keys."""
        plain = {str(label): name_of(value) for label, value in self.cells()[1 : len(OPTIONS) + 1]}
        said = {
            key("options", label): value
            for label, value in plain.items()
            if label in SAVED_OPTIONS and value not in ("", "auto", "no")
        }
        if self.until != LAST_RECORD:  # any other changes with every export
            said.pop(key("options", "until"), None)
        roles = dict.fromkeys(role for role, _ in self.columns)
        return said | {key("columns", r): BETWEEN_HEADINGS.join(self.headings(r)) for r in roles}

    def beside_the_setup(self) -> "Options":
        """These options, less all that `as_setup` gives."""
        unsaid = {"decimal": None, "date_order": None, "new_at": None, "columns": ()}
        return replace(self, all_failures=False, skip_unreadable=False, **unsaid)  # type: ignore[arg-type]

    def with_setup(self, setup: Setup) -> "Options":
        """These options, with the setup's where they say nothing."""
        plain: dict[str, Any] = {
            label.replace(" ", "_"): value
            for label, value in setup.options.items()
            if label in OPTIONS
        }
        return self.over(parse_options(**plain))

    def cells(self) -> list[list[Shown]]:
        """The labelled block that `read_options` reads back."""
        values: list[Shown] = [
            FORMAT_VERSION,
            {".": "point", ",": "comma", None: "auto"}[self.decimal],
            self.date_order or "auto",
            YES if self.all_failures else "no",
            *("" if moment is None else moment for moment in (self.new_at, self.until)),
            YES if self.skip_unreadable else "no",
            YES if self.guess else "no",
            "" if self.downtime_cost is None else self.downtime_cost,
            "" if self.today is None else f"{moment_of(self.today):%Y-%m-%d}",
            *(BETWEEN_HEADINGS.join(self.headings(role)) or "auto" for role in ROLES),
        ]
        return [[label, value] for label, value in zip(LABELS, values, strict=True)]


_NONE = Options()


def parse_options(
    decimal: object = None,
    date_order: object = None,
    columns: Columns = None,
    all_failures: object = False,
    new_at: object = None,
    until: object = None,
    skip_unreadable: object = False,
    voice: Voice = "command",
    *,
    guess: object = False,
    downtime_cost: object = None,
    today: object = None,
    setup: Setup | None = None,
    answers: Mapping[str, str] | None = None,
) -> Options:
    order = _choice(date_order, _ORDERS, "date order", "DMY, MDY or YMD")
    return Options(
        _choice(decimal, _MARKS, "decimal", "point or comma"),
        order,
        tuple(dict.fromkeys(_columns(columns or ()))),
        bool(_choice(all_failures, _SWITCH, "all failures", "yes or no")),
        _moment(new_at, "new at"),
        _moment(until, "until"),
        bool(_choice(skip_unreadable, _SWITCH, "skip unreadable", "yes or no")),
        voice,
        bool(_choice(guess, _SWITCH, "guess", "yes or no")),
        _downtime_cost(downtime_cost),
        _today(today, order),
        setup,
        dict(answers or {}),
    )


def read_options(cells: Cells, name: str = "options") -> Options:
    """Options from a block of labels and values, which may run down or across."""
    rows = grid(cells, name)
    if len(rows) == 2 and (len(rows[0]) != 2 or _label(rows[0][1]) in LABELS):
        rows = list(zip(*rows, strict=True))
    filled = [row for row in rows if not all(map(is_blank, row))]
    if filled and len(filled[0]) != 2:
        raise InputError(f"{name}: select two columns: the labels, then their values.")
    pairs = [(_label(label), value) for label, value in filled]
    given = dict(pairs)
    _refuse_newer_format(given.get("format version"), name)
    repeatable = [f"{role} column" for role in REPEATABLE]
    once = [label for label, _ in pairs if label not in repeatable]
    if len(set(once)) < len(once):
        raise InputError(f"{name}: a label is repeated. Give each option once.")
    for label in given:
        if label not in (*LABELS, "option"):
            raise InputError(
                f"{name}: {quoted(label)} is not an option. Use {', '.join(OPTIONS)}, or a "
                "role and the word column, such as status column."
            )
    columns = [
        f"{label.removesuffix(' column')}={heading}"
        for label, value in pairs
        if label.endswith(" column") and _label(value) not in ("", "auto")
        for heading in name_of(value).split(BETWEEN_HEADINGS if label in repeatable else "\n")
    ]
    plain: dict[str, Any] = {label.replace(" ", "_"): given.get(label) for label in OPTIONS}
    return parse_options(columns=columns, voice="cells", **plain)


def _columns(
    columns: Mapping[str, str | Sequence[str]] | Sequence[str],
) -> Iterator[tuple[str, str]]:
    if isinstance(columns, Mapping):
        named = ((r, h if isinstance(h, list | tuple) else [h]) for r, h in columns.items())
        columns = [f"{role}={heading}" for role, headings in named for heading in headings]
    said: dict[str, str] = {}
    for text in [columns] if isinstance(columns, str) else columns:
        word, _, heading = map(name_of, str(text).partition("="))
        role = _OTHER_NAMES.get(_label(word), _label(word))
        if role not in ROLES or not heading:
            raise InputError(
                f"column: {quoted(text)} is not ROLE=HEADING. The roles are {', '.join(ROLES)}."
            )
        if role not in REPEATABLE and said.setdefault(role, heading) != heading:
            raise InputError(f"column: two headings are given for the {role}. Keep one.")
        yield role, heading


def _moment(cell: object, name: str) -> float | str | None:
    if _label(cell) in ("", "auto"):
        return None
    return name_of(cell) if isinstance(cell, str | datetime.date) else number(cell, name)


def _downtime_cost(cell: object) -> float | None:
    if _label(cell) in ("", "auto"):
        return None
    if (cost := number(cell, "downtime cost")) < 0:
        raise InputError("downtime cost: it is negative. Give what an hour of standstill costs.")
    return cost


def _today(cell: object, order: DateOrder | None) -> float | None:
    if _label(cell) in ("", "auto"):
        return None
    days = {day for own, day in days_in(cell).items() if order in (None, own)}
    if len(days) != 1:
        cause = "is ambiguous" if days else "is not a date"
        raise InputError(
            f"today: {quoted(cell)} {cause}. Write it as year-month-day, such as 2025-03-31."
        )
    return float(int(days.pop()))


def _label(cell: object) -> str:
    return fold(name_of(cell).replace("-", " "))


def _choice(cell: object, choices: dict[str, _Choice], name: str, known: str) -> _Choice | None:
    word = _label(cell)
    if word not in ("", "auto", *choices):
        raise InputError(f"{name}: {quoted(cell)} is not known. Use {known}.")
    return choices.get(word)


def _refuse_newer_format(cell: object, name: str) -> None:
    if not is_blank(cell) and number(cell, f"{name}, format version") > FORMAT_VERSION:
        raise InputError(
            f"{name}: the workbook has format version {name_of(cell)}, and this pmxl reads up to "
            f"{FORMAT_VERSION}. Upgrade pmxl."
        )
