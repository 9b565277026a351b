"""From rows that are spans already to each place's spans in order, and what still runs."""

import math

import numpy as np

from pmxl.errors import InputError
from pmxl.notes import NoteKind, Weight
from pmxl.records.codes import Meaning
from pmxl.records.history import Beginning, Ending, Running
from pmxl.records.layouts.span_rows import misses
from pmxl.records.options import LAST_RECORD
from pmxl.records.records import (
    BEGINNINGS,
    BY_OPTION,
    ENDINGS,
    FOUND,
    Findings,
    Found,
    Records,
    blank_as,
    elapsed,
)

DISAGREES = NoteKind(
    Weight.REFUSAL,
    "log, {rows}: {hours:quoted} disagrees with the start and the end. Correct whichever is wrong, "
    "or ignore the column that is.",
)
OVERLAP = NoteKind(
    Weight.CAUTION,
    "Spans overlap on one machine ({rows}). All were used: check for a repeated row or a mistyped "
    "reading.",
)


def follow_ages(records: Records) -> Findings:
    _refuse_options(records, "new at", "until")
    hours, days = records.values["hours"].tolist(), records.values.get("date")
    found = Findings(is_ordered=days is not None and not np.isnan(days).any())
    spans: list[Found] = []
    for at in _counted(records):
        ending = ENDINGS[records.meanings[at]]
        spans.append(Found(at, at, at, math.nan, hours[at], Beginning.UNKNOWN, ending))
        if ending is Ending.RUNNING:
            day = None if days is None else days[at]
            found.running.append(_still_runs(records, spans, None, day))
    found.spans = np.array(spans, FOUND)
    return found


def follow_start_and_end(records: Records) -> Findings:
    _refuse_options(records, "new at")
    values, until = records.values, _until(records)
    starts, ends = values["start"], blank_as(values["end"], 0, math.nan if until is None else until)
    if until is not None and (late := np.flatnonzero(np.fmax(starts, ends) > until)).size:
        raise InputError(
            f"until: row {records.rows[late[0]]} of the log comes after it. Correct one."
        )
    stated = values.get("hours")
    wrong = misses(values.get("stated", ends - starts), ends - starts)
    if stated is not None:
        a_day = {"": 24.0, "h": 24.0, "days": 1.0}.get(records.unit)
        wrong = stated > (a_day or math.inf) * (ends - starts + 1)
    records.contradictions[DISAGREES] += np.flatnonzero(wrong).tolist()
    start, end = starts.tolist(), ends.tolist()
    began, latest = _walk(records, start, end)
    found, days = Findings(), values.get("date")
    spans: list[Found] = []

    def running(at: int, clock: float) -> None:
        day = clock if records.in_days else None if days is None else days[at]
        found.running.append(_still_runs(records, spans, None if records.in_days else clock, day))

    for at in _counted(records):
        ending = ENDINGS[records.meanings[at]]
        hours = elapsed(start[at], end[at]) if stated is None else stated[at]
        spans.append(Found(at, at, at, start[at], hours, began[at], ending))
        if ending is Ending.RUNNING:
            running(at, end[at])
    # The part that was fitted after a named machine's last span has run since.
    for at in (
        latest if until is not None and stated is None and not np.isnan(values["end"]).any() else ()
    ):
        if until and until > end[at] and records.meanings[at] is not Meaning.RUNNING:
            age, beginning = elapsed(end[at], until), BEGINNINGS[records.meanings[at]]
            spans.append(Found(at, BY_OPTION, at, end[at], age, beginning, Ending.RUNNING))
            running(at, until)
    found.spans = np.array(spans, FOUND)
    return found


def _until(records: Records) -> float | None:
    starts, ends = records.values["start"], records.values["end"]
    if records.options.until == LAST_RECORD:
        return float(np.fmax(starts, ends).max())
    until = records.moment("until", records.options.until)
    if until is None and "hours" not in records.values and np.isnan(ends).any():
        raise InputError(
            f"{records.columns['end'].place(int(np.isnan(ends).argmax()))}: the cell is blank, "
            "as for a part that still runs. Give the option until."
        )
    return until


def _walk(
    records: Records, start: list[float], end: list[float]
) -> tuple[list[Beginning], list[int]]:
    """What came before each span, and each place's last span. Overlaps are noted on the way."""
    began = [Beginning.NEW if at == 0 else Beginning.UNKNOWN for at in start]
    latest = []
    for (_, place), own in records.series().items():
        reaching, *later = sorted(own, key=lambda at: (start[at], end[at]))
        overlapping = []
        for at in later:
            if start[at] < end[reaching]:
                overlapping += [reaching, at]
            elif start[at] == end[reaching] or place.machine:
                began[at] = BEGINNINGS[records.meanings[reaching]]
            reaching = at if end[at] >= end[reaching] else reaching
        if place.machine:
            records.oddities[OVERLAP] += overlapping
        if place.machine or not overlapping:
            latest.append(reaching)
    return began, latest


def _counted(records: Records) -> list[int]:
    """A grouped table may list an age that no unit reached."""
    counts = blank_as(records.values.get("count"), len(records.rows), 1.0)
    records.unused |= dict.fromkeys(np.flatnonzero(counts == 0).tolist(), "with a count of 0")
    counted: list[int] = np.flatnonzero(counts).tolist()
    return counted


def _still_runs(
    records: Records, spans: list[Found], meter: float | None, day: float | None
) -> tuple[int, Running]:
    """The latest span found is that of a running part."""
    span, counts = spans[-1], records.values.get("count")
    place, count = records.places[span.owner], 1.0 if counts is None else counts[span.owner]
    part = Running(
        place if place.name else None,
        float(span.hours),
        1.0 if math.isnan(count) else float(count),
        meter,
        None if day is None or math.isnan(day) else float(day),
        span=len(spans) - 1,
        began=span.beginning,
    )
    return span.owner, part


def _refuse_options(records: Records, *names: str) -> None:
    for name in names:
        if getattr(records.options, name.replace(" ", "_")) is not None:
            raise InputError(
                f"{name}: each row of this log was read as a whole span, so the option has no use. "
                "Leave it out, or name the meter or date column if the rows are work orders."
            )
