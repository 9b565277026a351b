"""The Setup sheet's table: each decision about the log goes out as a row, and answers come back.

What was offered in each row is remembered, with its choices. So a cell that differs is an answer,
and the rows may be sorted, moved or added to.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from pmxl.cells.values import Grid, Shown
from pmxl.phrases import counted, listed
from pmxl.records.entries import QUESTIONS, Entry, Origin
from pmxl.records.setup import key
from pmxl.tables.names import name_of
from pmxl.workbooks.planner.steps import Table, find_columns

ANSWER = "answer"
HEADER = ("section", "subject", ANSWER, "state", "why", "rows of Log")
OPEN, YOURS = "to check", "yours"
ASKED_DOWNTIME_COST = "downtime cost"
"""Among the keys that were offered. It is asked for once, and may be left blank."""

_STATES = {Origin.TYPED: YOURS, Origin.SAVED: "as before", Origin.GUESSED: "guessed"}
_KEPT = "This export does not need it. It is kept for a later one."
_MOST_CHOICES = 60
_ROWS_NAMED = 3


class Answers(NamedTuple):
    given: dict[str, str]
    """By key: what was typed, and the guesses that were left to stand when asked about."""
    cleared: list[str]
    """The keys whose cells were emptied, to be guessed afresh."""
    rows: dict[str, int]
    """Each key's row in the table, from 0."""
    column: int
    """Of the answers."""


def read_answers(table: Grid, offered: Grid) -> Answers:
    """A row that was deleted keeps the answer that it had."""
    before = {name_of(row[0]): [*map(name_of, row[1:3]), "", ""][:2] for row in offered[1:]}
    given = {k: value for k, (value, state) in before.items() if state == YOURS and value}
    cleared, rows = [], {}
    header = next((row for row in table if ANSWER in row), ())
    section, subject, answer = find_columns(HEADER[:3], dict(enumerate(header)))
    if section is None or subject is None or answer is None:
        return Answers(given, [], {}, HEADER.index(ANSWER))
    for at, row in enumerate(table):
        if row is header or not (name_of(row[section]) and name_of(row[subject])):
            continue
        whole, value = key(name_of(row[section]), name_of(row[subject])), name_of(row[answer])
        was, state = before.get(whole, ("", ""))
        rows[whole] = at
        if not value:
            given.pop(whole, None)
            cleared += [whole] if was else []
        elif value != was or state == OPEN:
            given[whole] = value
    return Answers(given, cleared, rows, answer)


def with_kept(entries: Sequence[Entry], answers: Mapping[str, str]) -> list[Entry]:
    """Open questions first. Last come the options, and answers that this export has no use for."""
    known = {entry.key for entry in entries}
    kept = [
        Entry(*whole.partition(": ")[::2], value, evidence=_KEPT, origin=Origin.TYPED)
        for whole, value in answers.items()
        if whole not in known
    ]
    return [*sorted(entries, key=lambda e: (not e.is_open, e.section == "options")), *kept]


def setup_table(entries: Sequence[Entry]) -> Table:
    table: Table = [[*HEADER]]
    for entry in entries:
        rows = listed(entry.rows, _ROWS_NAMED)
        table.append([entry.section, entry.subject, entry.value, _state(entry), _why(entry), rows])
    return table


def offered_table(
    entries: Sequence[Entry], answers: Mapping[str, str], has_asked_downtime_cost: bool
) -> Table:
    """The drop-downs read their choices from here."""
    rows: Table = [["key", "offered", "state", "choices"]]
    for entry in entries:
        choices = entry.choices[:_MOST_CHOICES]
        state = YOURS if entry.key in answers and not entry.is_open else _state(entry)
        rows.append([entry.key, entry.value, state, len(choices), *choices])
    if has_asked_downtime_cost:
        rows.append([ASKED_DOWNTIME_COST])
    width = max(map(len, rows))
    blanks: list[Shown] = [""] * width
    return [(row + blanks)[:width] for row in rows]


def what_is_open(entries: Sequence[Entry], needs_downtime_cost: bool) -> str:
    """The next step, or "" if nothing needs asking."""
    steps = []
    if needs_downtime_cost:
        steps.append("Type the downtime cost.")
    if count := sum(entry.is_open for entry in entries):
        steps.append(
            f'Read the {counted(count, "row")} marked "{OPEN}", and change any wrong answer.'
        )
    return " ".join([*steps, "Then press the button again."]) if steps else ""


def _state(entry: Entry) -> str:
    return OPEN if entry.is_open else _STATES[entry.origin]


def _why(entry: Entry) -> str:
    """The question is only put where it is open, or where nothing else explains the row."""
    told = [entry.question if entry.is_open or not entry.evidence else "", entry.evidence]
    if entry.section == QUESTIONS:  # whose choices may not explain themselves
        told += [f'"{choice}": {label.rstrip(".")}.' for choice, label in entry.labels.items()]
    return " ".join(filter(None, told))
