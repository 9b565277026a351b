"""Reading the table of planned stops: a date on each row, and optionally the machine."""

import math
from collections import defaultdict

from pmxl import limits
from pmxl.errors import AmbiguousError, InputError
from pmxl.notes import Note, NoteKind, Weight
from pmxl.records.headings import read_heading
from pmxl.scheduling.given_stops import StopDates
from pmxl.scheduling.present import Present
from pmxl.tables.dates import read_dates
from pmxl.tables.headings import Vocabulary, by_heading
from pmxl.tables.names import key_of
from pmxl.tables.rows import filled_rows
from pmxl.tables.table import Source, Table

UNKNOWN_MACHINES = NoteKind(
    Weight.CAUTION,
    "The stops name {names:quoted listed}, but the log has no such machine ({rows} of the stops). "
    "Those stops were not used. Write the names as the log does.",
)
STOPS_PAST = NoteKind(
    Weight.REMARK, "Left out {rows:counted stop} before today ({rows} of the stops)."
)
STOPS_NEED_DATES = NoteKind(
    Weight.CAUTION,
    "The stops were not used on machines whose use per day is not known. Give hours per day in "
    "the costs, and today's date if the log has no dates.",
)
COLUMNS_NOT_READ = NoteKind(
    Weight.CAUTION,
    "Every stop was taken to be for all machines, and {headings:quoted listed} was not read. If "
    "that column names the machine, change its heading to equipment.",
)


def _role(heading: str) -> str | None:
    claims = read_heading(heading).claims
    return next((role for role in ("equipment", "date") if role in claims), None)


_HEADINGS = {
    "date": "date, stop, stop date, shutdown, shutdown date, start, start date, day, fecha",
    "equipment": "equipment, machine, asset, unit, equipo",
}
STOPS_TABLE = Vocabulary(
    "stops",
    by_heading(_HEADINGS),
    lambda roles: "date" in roles,
    "Give it the heading date, and equipment if a stop is for one machine.",
    _role,
)


def read_stops(source: Source | None, present: Present) -> tuple[StopDates, list[Note]]:
    """A stop with no equipment is for every machine."""
    if source is None or next(filled_rows(source.rows), None) is None:
        return StopDates([], {}), []
    table = Table(source, STOPS_TABLE)
    limits.check(table.name, len(table.rows), limits.STOPS, "rows", "Give only the coming stops.")
    if not table.rows:
        return StopDates([], {}), []
    days, equipment = _days(table), table.column("equipment")
    names = equipment.names() if equipment else [""] * len(days)
    shared, own, unknown, past = [], defaultdict(list), {}, []
    machines = _machines_by_key(present)
    for row, day, name in zip(table.rows, days, names, strict=True):
        ahead = math.floor(day) - (present.today or math.nan)
        if name and key_of(name) not in machines:
            unknown[row] = name
        elif ahead < 0:
            past.append(row)
        elif ahead >= 0 and name:
            for machine in machines[key_of(name)]:
                own[machine].append(ahead)
        elif ahead >= 0:
            shared.append(ahead)
    if unknown:
        table.note(UNKNOWN_MACHINES, unknown, names=list(unknown.values()))
    if past:
        table.note(STOPS_PAST, past)
    if present.today is None or any(map(math.isnan, present.per_day.tolist())):
        table.note(STOPS_NEED_DATES)
    unread = [column for column in table.columns(None) if not equipment]
    if naming := [c.heading for c in unread if any(key_of(n) in machines for n in c.labels)]:
        table.note(COLUMNS_NOT_READ, headings=naming)
    return StopDates(shared, own), table.notes


def _days(table: Table) -> list[float]:
    if not (columns := table.columns("date")):
        raise InputError(f"{table.header_place}: the date column is empty. Give each stop a date.")
    try:
        days: list[float] = read_dates(columns[:1], None)[0].tolist()
    except AmbiguousError as error:
        remedy = "Write the dates of the stops as year-month-day, such as 2025-03-31."
        raise InputError(f"{error.doubt} {remedy}") from None
    for at, day in enumerate(days):
        if math.isnan(day):
            columns[0].refuse(at, "the stop has no date. Give one, or remove the row.")
    return days


def _machines_by_key(present: Present) -> dict[str, list[int]]:
    """A machine is known by its full name, and by its name without the site."""
    machines: dict[str, set[int]] = {key_of(name): set() for name in present.log.machines if name}
    for each in present.components:
        for part, index in zip(each.parts, each.machine.tolist(), strict=True):
            for name in {part.place.machine, part.place.equipment} if part.place else ():
                machines.setdefault(key_of(name), set()).add(index)
    return {key: sorted(indexes) for key, indexes in machines.items()}
