"""From a log in any layout to the history of each component, with every row accounted for."""

import contextlib
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from pmxl.errors import AmbiguousError
from pmxl.notes import Note, NoteKind, Weight
from pmxl.phrases import listed, quoted
from pmxl.records.codes import Codes, Meaning
from pmxl.records.dealing import deal
from pmxl.records.entries import Detection, Entry, OpenQuestions
from pmxl.records.failures import mark_failures, survey_failures
from pmxl.records.headings import LOG
from pmxl.records.history import History
from pmxl.records.jobs import Action, Job
from pmxl.records.machines import Machine
from pmxl.records.options import Options
from pmxl.records.parsing import IGNORED, read_records
from pmxl.records.questions import Question, answer
from pmxl.records.records import Records
from pmxl.records.setup import Setup
from pmxl.records.survey import Survey
from pmxl.tables.headings import split_unit
from pmxl.tables.names import key_of, lookalikes
from pmxl.tables.numbers import rough_values
from pmxl.tables.rows import filled_rows
from pmxl.tables.table import LEFT_OUT, Source, Table

NOT_READ = NoteKind(Weight.REMARK, "Columns of the {name} that were not read: {headings}.")
ANOTHER_UNIT = NoteKind(
    Weight.REMARK,
    "The log counts in {unit:quoted}. So do the intervals, and so must every time and every amount "
    "per hour in the costs.",
)
ALIKE = NoteKind(
    Weight.CAUTION,
    "{names:listed} were planned apart. If they are one component, spell them alike.",
)

_FAILURES = replace(LOG, name="failures")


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


def read_log(
    source: Source,
    codes: Codes,
    options: Options,
    failures: Source | None = None,
    only_component: str = "",
) -> Log:
    """`only_component` is the one component that the costs name, if they name just one."""
    try:
        return _read(source, codes, options, failures)
    except Question as question:
        if question.option != "codes" or "unknown code" not in question.doubt:
            raise
        said = {**(options.setup.values() if options.setup else {}), **options.answers}
        usual = {"BRK": "failure", "EMG": "failure", "PM01": "failure", "INS": "reading"}
        usual |= {"SVC": "reading"}
        entries = tuple(
            Entry(
                "codes",
                code,
                said.get(f"codes: {code}", usual.get(code, "preventive")),
                f"What does the code {code} mean?",
                ("failure", "preventive", "reading", "ignore"),
                is_open=f"codes: {code}" not in said,
                asked=question,
            )
            for code in question.candidates
        )
    detection = Detection(Setup(codes={e.subject: e.value for e in entries}), entries)
    if detection.open and not options.guess:
        raise OpenQuestions(detection, options.voice)
    rows = [["code", "meaning"], *([e.subject, e.value] for e in entries)]
    options = replace(options, skip_unreadable=True) if options.guess else options
    log = _read(source, Codes(Source("codes", rows)), options, failures)
    return replace(log, detection=detection)


def _read(source: Source, codes: Codes, options: Options, failures: Source | None) -> Log:
    table = Table(source, LOG)
    second = None
    if failures and next(filled_rows(failures.rows), None) is not None:
        second = Table(failures, _FAILURES)
        second = second if second.rows else None
    with _asking(options):
        survey = Survey(
            table, options, has_codes=codes.table is not None and bool(codes.table.rows)
        )
    with _asking(options, survey):
        records, layout, ignored = read_records(
            survey, codes, Meaning.PREVENTIVE if second else None
        )
    if second:
        its_survey = survey_failures(second, records)
        with _asking(options, its_survey):
            mark_failures(records, layout, its_survey, codes)
        _note_unread(its_survey)
    with _asking(options, survey):
        layout.doubt(records)
    renewals = (Meaning.FAILURE, Meaning.PREVENTIVE, Meaning.INSTALLED)
    records.actions = [Action.RENEWAL if m in renewals else None for m in records.meanings]
    records.planned = [m is not Meaning.FAILURE for m in records.meanings]
    records.names_parts, records.unit = any(records.components), ""
    for role, word in (("cost", "Cost"), ("downtime", "Downtime")):
        own = [rough_values(k.column) for k in survey.free() if word in k.name]
        if own and layout.has_orders and not second:
            records.values[role] = np.sum(own, axis=0)
    records.unit = unit = _unit(records)
    found = layout.follow(records)
    histories = deal(records, found, layout.has_orders)
    _note_unread(survey)
    left_out = _account(records, histories, ignored)
    alike = {
        name: group
        for group in lookalikes(dict.fromkeys(h.component for h in histories))
        for name in group
    }
    for history in histories:
        if history.component in alike:
            history.notes.append(ALIKE(names=alike[history.component]))
    table.assign(
        {look.index: role for role, look in reversed(survey.roles.items())}
        | {look.index: "ignore" for look in survey.ignored}
    )
    notes = table.notes + (second.notes if second else [])
    return Log(
        table,
        layout.name,
        histories,
        notes,
        unit,
        _last_day(records),
        _columns(survey),
        left_out,
        second,
        has_orders=layout.has_orders,
        jobs=found.jobs,
        machines=found.machines,
    )


@contextlib.contextmanager
def _asking(options: Options, survey: Survey | None = None) -> Iterator[None]:
    """Put any doubt in the user's own terms."""
    try:
        try:
            yield
        except AmbiguousError as error:
            answers = (
                answer(f"For {then}", (error.option, value))
                for value, then in error.choices.items()
            )
            raise Question(error.doubt, *answers) from None
    except Question as question:
        question.voice = options.voice
        if survey and question.option not in ("skip unreadable", "decimal", "date order"):
            question.context = survey.context()
        raise


def _note_unread(survey: Survey) -> None:
    if names := [quoted(look.name) for look in survey.unread()]:
        survey.table.note(
            NOT_READ, name=survey.table.vocabulary.name, headings=listed(names, len(names))
        )


def _unit(records: Records) -> str:
    roles = records.survey.roles
    if records.in_days and "hours" not in records.values:
        return "h"
    looks = [
        roles[role] for role in ("meter", "start", "low", "hours", "end", "high") if role in roles
    ]
    looks = [look for look in looks if not look.is_dated] or [roles["status"]]
    unit = next((look.heading.unit for look in looks if look.heading.unit), "")
    if (shown := unit or split_unit(looks[0].column.heading)[1]) not in ("", "h"):
        records.survey.table.note(ANOTHER_UNIT, unit=shown)
    return unit


def _account(records: Records, histories: list[History], ignored: dict[int, str]) -> dict[int, str]:
    """Note the rows that gave no span, beside their component where they have one."""
    table, owners = records.survey.table, {key_of(h.component): h for h in reversed(histories)}
    by_owner, unused = defaultdict(list), defaultdict(list)
    for row, component in ignored.items():
        by_owner[key_of(component)].append(row)
    for key, history in owners.items():
        if rows := by_owner.pop(key, None):
            history.notes.append(LEFT_OUT(rows, why=IGNORED))
    if strays := [row for rows in by_owner.values() for row in rows]:
        table.note(LEFT_OUT, strays, why=f"of no planned component, {IGNORED}")
    left_out = dict(table.left_out)
    for at, why in records.unused.items():
        if (row := records.rows[at]) > 0:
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
    until = records.moment("until", records.survey.options.until) if records.in_days else None
    return max(float(np.nanmax(days)), until or 0.0)


def _columns(survey: Survey) -> list[ColumnRead]:
    columns = []
    for look in survey.looks:
        roles = tuple(role for role, own in survey.roles.items() if own is look)
        remark = survey.remarks.get(look.index, "")
        if look in survey.ignored or any(map(survey.was_said, roles)):
            remark = "as you said"
        columns.append(ColumnRead(look.index, look.column.heading, roles, remark))
    return columns
