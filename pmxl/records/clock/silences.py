"""Long stretches with no record. Read as they stand, they are years in which nothing failed."""

import itertools
import math

import numpy as np

from pmxl.notes import NoteKind, Weight
from pmxl.records.clock.mending import Clocks
from pmxl.records.codes import Meaning
from pmxl.records.records import Records
from pmxl.tables.date_cells import moment_of

MISSING_RECORDS = NoteKind(
    Weight.CAUTION,
    "The log has no row between {first:%Y-%m-%d} and {last:%Y-%m-%d}, so those records were taken "
    "to be missing. Lives were ended where the gap starts, and each part's next order restarts its "
    "clock. Add the missing rows if you have them.",
)
LONG_AFTER = NoteKind(
    Weight.SERIOUS,
    "The option until adds {days:,.0f} days with no failure after the log's last record, where "
    "about {expected:.0f} would be usual. If the export is just old, the intervals are too long: "
    "leave until out, and give that date as the option today.",
)
LONG_BEFORE = NoteKind(
    Weight.SERIOUS,
    "The records of {machines:listed} begin long after the option new at. The first part's life "
    "then takes in all that time, as if nothing had been replaced, and the intervals are too "
    "long. Leave new at out, unless the log goes back to new or the costs set repair.",
)

_ROWS_MISSED = 20
"""A stretch in which so many rows would be usual is not empty by chance."""
_FAILURES_MISSED = 5
_LONGER = 3
"""Than any other stretch between records. Off seasons recur, and so do not count."""
_SHORTEST_GAP = 60
"""Days. A works holiday is shorter."""


def last_records_before_a_gap(records: Records, clocks: Clocks) -> list[int | None]:
    """For each clock that ran through a gap in the whole log, its last record before it."""
    day, time = clocks.day, clocks.day if records.in_days else clocks.meter
    days = np.sort(day)
    days = days[~np.isnan(days)]
    found: list[int | None] = [None] * len(clocks.records)
    if days.size < _ROWS_MISSED:
        return found
    steps = np.diff(days)
    second, gap = np.sort(steps)[-2:]
    start, end = days[steps.argmax() :][:2]
    covered = days[-1] - days[0] - gap
    is_long = (
        gap > max(_SHORTEST_GAP, _LONGER * second) and gap * days.size > _ROWS_MISSED * covered
    )
    if not is_long or start - days[0] < _SHORTEST_GAP or days[-1] - end < _SHORTEST_GAP:
        return found
    # New parts are quiet for a time, and a closing reading may come late: neither shows a gap.
    jobs = np.array(day)[np.isin(records.meanings, (Meaning.FAILURE, Meaning.PREVENTIVE))]
    if min((jobs <= start).sum(), (jobs >= end).sum()) < _ROWS_MISSED / 2:
        return found
    for number, (machine, own) in enumerate(zip(clocks.machines, clocks.records, strict=True)):
        earlier = [at for at in own if day[at] <= start and not math.isnan(time[at])]
        later = [time[at] for at in own if day[at] >= end and not math.isnan(time[at])]
        if earlier and later:
            last = max(earlier, key=time.__getitem__)
            if min(later) - time[last] > (machine.per_day or 0) * gap / 2:  # it was not laid up
                found[number] = last
    if any(at is not None for at in found):
        records.table.note(MISSING_RECORDS, first=moment_of(start), last=moment_of(end))
    return found


def doubt_until(records: Records, clocks: Clocks, until: float) -> None:
    """`until` is a day."""
    days = list(itertools.filterfalse(math.isnan, clocks.day))
    if days and (length := max(days) - min(days)):
        added = until - max(days)
        expected = records.meanings.count(Meaning.FAILURE) * added / length
        if expected >= _FAILURES_MISSED:
            records.table.note(LONG_AFTER, days=added, expected=expected)


def doubt_new_at(records: Records, clocks: Clocks, starts: list[float | None]) -> None:
    time = clocks.day if records.in_days else clocks.meter
    known = [
        sorted(itertools.filterfalse(math.isnan, map(time.__getitem__, own)))
        for own in clocks.records
    ]
    steps = [b - a for own in known for a, b in itertools.pairwise(own)]
    longest = _LONGER * max(steps) if len(steps) >= _ROWS_MISSED else math.inf
    late = [
        machine.name or "the machine"
        for machine, own, start in zip(clocks.machines, known, starts, strict=True)
        if own and start is not None and own[0] - start > longest
    ]
    if late:
        records.table.note(LONG_BEFORE, machines=late)
