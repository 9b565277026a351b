"""From a log in any layout to the history of each component, with every row accounted for."""

from collections import defaultdict
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from pmxl.life.distributions import quietly
from pmxl.notes import Note, NoteKind, Weight
from pmxl.phrases import listed, quoted
from pmxl.records.codes import Codes, Meaning
from pmxl.records.detect import Detected, detect
from pmxl.records.detect.second_log import detect_failures
from pmxl.records.entries import Detection, Entry, OpenQuestions, Origin
from pmxl.records.headings import LOG
from pmxl.records.history import History
from pmxl.records.jobs import Job
from pmxl.records.layouts.catalog import LAYOUTS
from pmxl.records.layouts.columns import column_names, indexes_of
from pmxl.records.layouts.dealing import deal
from pmxl.records.layouts.failures import mark_failures
from pmxl.records.machines import Machine
from pmxl.records.options import Options
from pmxl.records.questions import Question
from pmxl.records.records import Records
from pmxl.records.roles import ROLES
from pmxl.records.setup import NOT_READ, Setup
from pmxl.tables.collector import collector_paused
from pmxl.tables.names import key_of, lookalikes
from pmxl.tables.rows import filled_rows
from pmxl.tables.table import LEFT_OUT, Source, Table

UNREAD = NoteKind(Weight.REMARK, "Columns of the {name} that were not read: {headings}.")
SKIPPED = NoteKind(
    Weight.SERIOUS, "Left out {rows:counted row} that could not be read ({rows}).{harm}"
)
ALIKE = NoteKind(
    Weight.CAUTION,
    "{names:listed} were planned apart. If they are one component, spell them alike.",
)
ALIKE_MACHINES = NoteKind(
    Weight.CAUTION,
    "{machines:listed} were taken to be different machines. If not, spell them alike.",
)

_FAILURES = replace(LOG, name="failures")
_JOINED_SPANS = " The spans on both sides of a missing order count as one, which is too long."


class ColumnRead(NamedTuple):
    at: int
    heading: str
    roles: tuple[str, ...]
    remark: str


@dataclass(frozen=True)
class Log:
    table: Table
    layout: str
    histories: list[History]
    """In the order in which the log first names them."""
    notes: list[Note]
    """Those that concern no one component."""
    unit: str
    """Of the spans that are fitted, or "" where the log does not say."""
    last_day: float | None
    columns: list[ColumnRead]
    left_out: dict[int, str]
    """The reason for each filled row that is neither the header nor part of a history."""
    failures: Table | None = None
    detection: Detection = field(default_factory=lambda: Detection(Setup(), ()))
    has_orders: bool = False
    currency: str = ""
    """Of the costs in the log, where its headings or cells name one."""
    jobs: list[Job] = field(default_factory=list)
    """Every job that was done, renewal or not, in the order of the rows."""
    machines: dict[str, Machine] = field(default_factory=dict)
    """By `Place.machine`."""

    @property
    def setup(self) -> Setup:
        return self.detection.setup

    @property
    def guesses(self) -> list[Entry]:
        """The open questions that were settled by their best guesses."""
        return self.detection.open

    @property
    def headings_read(self) -> list[str]:
        return [column.heading for column in self.columns if column.roles]


@collector_paused()
@quietly  # a mistyped reading may overflow on the way to being named
def read_log(
    source: Source,
    codes: Codes,
    options: Options,
    failures: Source | None = None,
    only_component: str = "",
) -> Log:
    """Raises `OpenQuestions` unless the options settle them all, or say to guess.

    `only_component` is the one component that the costs name, if they name just one.
    """
    try:
        second = _second_table(failures)
        unsaid = Meaning.PREVENTIVE if second else None
        detected = detect(source, codes, options, unsaid, only_component)
        if detected.detection.open and not options.guess:
            raise OpenQuestions(detected.detection, options.voice, detected.context, source.name)
        records, setup = detected.records, detected.detection.setup
        if second:
            trial = detect_failures(second, records, codes, options)
            mark_failures(records, trial.records, trial.proposal.layout == setup.layout)
            second = trial.records.table
            _note_reading(trial.records, trial.proposal.setup(), trial.proposal.notes)
        return _followed(detected, second)
    except Question as question:
        question.voice = options.voice
        raise


def _second_table(failures: Source | None) -> Table | None:
    if failures is None or next(filled_rows(failures.rows), None) is None:
        return None
    table = Table(failures, _FAILURES)
    return table if table.rows else None


def _followed(detected: Detected, second: Table | None) -> Log:
    records, setup = detected.records, detected.detection.setup
    table, layout = records.table, LAYOUTS[setup.layout]
    found = layout.follow(records)
    histories = deal(records, found, layout.has_orders)
    _note_reading(records, setup, detected.notes)
    left_out = _account(records, histories)
    _note_lookalikes(records, histories, setup)
    columns = _columns(detected)
    table.assign({column.at: column.roles[0] for column in columns if column.roles})
    return Log(
        table,
        layout.name,
        histories,
        table.notes + (second.notes if second else []),
        records.unit,
        _last_day(records),
        [c._replace(roles=()) if c.roles == ("ignore",) else c for c in columns],
        left_out,
        second,
        detected.detection,
        layout.has_orders,
        records.currency,
        found.jobs,
        found.machines,
    )


def _note_reading(records: Records, setup: Setup, notes: tuple[Note, ...]) -> None:
    table = records.table
    table.notes += [replace(note, table=table.vocabulary.name) for note in notes]
    if records.faults:
        harm = _JOINED_SPANS if LAYOUTS[setup.layout].has_orders else ""
        table.note(SKIPPED, records.faults, harm=harm)
    unread = [*setup.headings(NOT_READ), *setup.headings("ignore")]
    used = [*setup.headings("group"), setup.options.get("location")]
    if names := [quoted(name) for name in unread if name not in used]:
        table.note(UNREAD, name=table.vocabulary.name, headings=listed(names, len(names)))


def _note_lookalikes(records: Records, histories: list[History], setup: Setup) -> None:
    """But for those that the setup keeps apart."""
    for group in lookalikes(dict.fromkeys(history.component for history in histories)):
        for history in histories if setup.corrections.keys().isdisjoint(group) else ():
            if history.component in group:
                history.notes.append(ALIKE(names=group))
    places = dict.fromkeys(records.places) if LAYOUTS[setup.layout].has_orders else {}
    for group in lookalikes(dict.fromkeys(place.machine for place in places)):
        if setup.corrections.keys().isdisjoint(group):
            records.table.note(ALIKE_MACHINES, machines=group)


def _account(records: Records, histories: list[History]) -> dict[int, str]:
    """Note the rows that were left out, beside their component where they have one."""
    table, owners = records.table, {key_of(h.component): h for h in reversed(histories)}
    no_work, unused = defaultdict(list), defaultdict(list)
    for row, (why, component) in records.no_work.items():
        no_work[why, key_of(component) if key_of(component) in owners else None].append(row)
    for (why, owner), rows in no_work.items():
        notes = table.notes if owner is None else owners[owner].notes
        notes.append(LEFT_OUT(rows, why=why))
    left_out = dict(table.left_out)
    used = {row for at, row in enumerate(records.rows) if at not in records.unused}
    for at, why in records.unused.items():
        if (row := records.rows[at]) > 0 and row not in used:
            left_out[row] = f"a row {why}" if why else "a repeated order: one job with another row"
            unused[why].append(row)
    for why, rows in unused.items():
        if why:
            table.note(LEFT_OUT, rows, why=why)
    return dict(sorted(left_out.items()))


def _last_day(records: Records) -> float | None:
    days = records.values.get("end" if records.in_days and "end" in records.values else "date")
    if days is None or np.isnan(days).all():
        return None
    until = records.moment("until", records.options.until) if records.in_days else None
    return max(float(np.nanmax(days)), until or 0.0)


def _columns(detected: Detected) -> list[ColumnRead]:
    """All that hold something."""
    table, setup = detected.records.table, detected.detection.setup
    typed = {
        e.subject
        for e in detected.detection.entries
        if e.section == "columns" and e.origin is Origin.TYPED
    }
    roles: dict[int, list[str]] = defaultdict(list)
    for role in (*ROLES, NOT_READ):
        for at in (at for name in setup.headings(role) for at in indexes_of(table, name)):
            roles[at] += [] if role == NOT_READ else [role]
    names = column_names(table)
    return [
        ColumnRead(
            at,
            table.headings[at],
            tuple(own),
            "as you said" if typed.intersection(own) else detected.remarks.get(names[at], ""),
        )
        for at, own in sorted(roles.items())
    ]
