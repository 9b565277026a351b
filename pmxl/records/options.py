"""What the user can say about a log that it leaves open."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from typing import Any, TypeAlias

from pmxl.cells.numerals import DecimalMark
from pmxl.cells.values import Cells, Shown, grid, is_blank, number, quoted
from pmxl.cells.words import fold
from pmxl.errors import InputError
from pmxl.records.option_values import (
    MARKS,
    ORDERS,
    SWITCH,
    read_choice,
    read_columns,
    read_downtime_cost,
    read_label,
    read_moment,
    read_today,
)
from pmxl.records.questions import YES, Voice
from pmxl.records.roles import BETWEEN_HEADINGS, NO_COLUMN, REPEATABLE, ROLES
from pmxl.records.setup import SAVED_OPTIONS, Setup, key
from pmxl.tables.date_cells import DateOrder, moment_of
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
    order = read_choice(date_order, ORDERS, "date order", "DMY, MDY or YMD")
    return Options(
        read_choice(decimal, MARKS, "decimal", "point or comma"),
        order,
        tuple(dict.fromkeys(read_columns(columns or ()))),
        bool(read_choice(all_failures, SWITCH, "all failures", "yes or no")),
        read_moment(new_at, "new at"),
        read_moment(until, "until"),
        bool(read_choice(skip_unreadable, SWITCH, "skip unreadable", "yes or no")),
        voice,
        bool(read_choice(guess, SWITCH, "guess", "yes or no")),
        read_downtime_cost(downtime_cost),
        read_today(today, order),
        setup,
        dict(answers or {}),
    )


def read_options(cells: Cells, name: str = "options") -> Options:
    """Options from a block of labels and values, which may run down or across."""
    rows = grid(cells, name)
    if len(rows) == 2 and (len(rows[0]) != 2 or read_label(rows[0][1]) in LABELS):
        rows = list(zip(*rows, strict=True))
    filled = [row for row in rows if not all(map(is_blank, row))]
    if filled and len(filled[0]) != 2:
        raise InputError(f"{name}: select two columns: the labels, then their values.")
    pairs = [(read_label(label), value) for label, value in filled]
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
        if label.endswith(" column") and read_label(value) not in ("", "auto")
        for heading in name_of(value).split(BETWEEN_HEADINGS if label in repeatable else "\n")
    ]
    plain: dict[str, Any] = {label.replace(" ", "_"): given.get(label) for label in OPTIONS}
    return parse_options(columns=columns, voice="cells", **plain)


def _refuse_newer_format(cell: object, name: str) -> None:
    if not is_blank(cell) and number(cell, f"{name}, format version") > FORMAT_VERSION:
        raise InputError(
            f"{name}: the workbook has format version {name_of(cell)}, and this pmxl reads up to "
            f"{FORMAT_VERSION}. Upgrade pmxl."
        )
