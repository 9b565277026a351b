"""Which of one meter's dated readings to believe.

A meter cannot fall, and cannot gain more than so much in a day. The readings that are believed are
the longest sequence that obeys both rules, found by dynamic programming in about linear time.
"""

import itertools
import math
import statistics
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from pmxl.arrays import Array, Mask
from pmxl.tables.date_cells import moment_of
from pmxl.tables.numbering import Indexes, slices_of, starts_of_runs

DATE_SLACK = 3
"""Days. An order's date is often that of its paperwork, a weekend away from its reading."""

_MONTH, _A_YEAR_OF_MONTHS = 31, 12
"""So many dates that are all the 1st are known only to the month."""
_HOURS_A_DAY = 24.0
_BUSIEST_DAY = 5
"""The most that a distance or a count may gain in a day, in usual days."""
_STEPS_FOR_OWN_PACE = 5
_NEW_METER = 2.5
"""What a change of meter costs, in disbelieved readings: it takes three to show one."""
_FARTHEST_LINK = 50
"""The longest run of bad readings that is bridged. It keeps the time linear."""
_TIE_BREAK = 1e-3
"""The weight of an unusual pace. It only chooses between sequences of equal length."""


class Reading(NamedTuple):
    day: float
    meter: float
    record: int


Readings: TypeAlias = NDArray[np.void]
READING = np.dtype([("day", float), ("meter", float), ("record", np.intp)])
"""A `Reading` as an item of `Readings`."""


class Pace(NamedTuple):
    """How far a meter moves in a day."""

    usual: float
    most: float
    slack: float = DATE_SLACK
    """The days by which a date may be out."""


@dataclass
class Checked:
    believed: Readings
    """In the order of their dates, on the scale of the present meter."""
    stale: list[int] = field(default_factory=list)
    impossible: list[int] = field(default_factory=list)
    new_meters: list[int] = field(default_factory=list)
    """The first record on each."""
    first_offset: float = 0.0
    """What was added to the readings of the oldest meter."""


def check_all(
    day: Array, meter: Array, clock: Indexes, unit: str, failures: Sequence[bool]
) -> tuple[list[Pace | None], list[Checked]]:
    """The pace and the check of each meter. `clock` has the number of each record's meter."""
    count, at = int(clock.max()) + 1, np.flatnonzero(day + meter >= 0)
    at = at[np.lexsort((meter[at], day[at], clock[at]))]
    readings, clock = np.empty(at.size, READING), clock[at]
    readings["day"], readings["meter"], readings["record"] = day[at], meter[at], at
    each = [readings[run] for run in slices_of(np.bincount(clock, minlength=count))]
    if not (paces := _paces(readings, clock, count, unit)):
        return [None] * count, list(map(Checked, each))
    checks = list(map(Checked, each))
    for number in set(clock[_doubtful(readings, clock, paces)].tolist()):
        checks[number] = check(
            list(map(Reading._make, each[number].tolist())), paces[number], failures
        )
    return list(paces), checks


def _paces(readings: Readings, clock: Indexes, count: int, unit: str) -> list[Pace]:
    """Each meter's, from the median of its steps, which slips cannot move. Empty if none moves."""
    steps, owners = _steps(readings, clock)
    if not steps.size:
        return []
    pooled: list[float] = np.sort(steps).tolist()
    fleet = statistics.median(pooled)
    nearly_all = pooled[math.ceil(0.9 * len(pooled)) - 1]
    counts_hours = (unit == "h" and fleet <= _HOURS_A_DAY) or (
        not unit and nearly_all <= _HOURS_A_DAY
    )
    usual, sizes = [fleet] * count, np.bincount(owners)
    in_order = steps[np.lexsort((steps, owners))].tolist()
    for number, run in enumerate(slices_of(sizes)):
        if sizes[number] >= _STEPS_FOR_OWN_PACE:
            usual[number] = statistics.median(in_order[run])
    days = readings["day"]
    is_by_month = days.size > _A_YEAR_OF_MONTHS and all(moment_of(day).day == 1 for day in days)
    slack = _MONTH if is_by_month else DATE_SLACK
    if counts_hours:
        return [Pace(min(own, _HOURS_A_DAY), _HOURS_A_DAY, slack) for own in usual]
    return [Pace(own, _BUSIEST_DAY * max(own, fleet), slack) for own in usual]


def _steps(readings: Readings, clock: Indexes) -> tuple[Array, Indexes]:
    """The pace from one reading to the next, and its meter's number.

    Zeros are passed over, unless too few readings would be left to give a step.
    """
    above_zero = readings["meter"] > 0
    is_used = above_zero | (np.bincount(clock, above_zero)[clock] <= 2)
    days, gains = (np.diff(readings[name][is_used]) for name in ("day", "meter"))
    is_step = (np.diff(clock[is_used]) == 0) & (days >= 1) & (gains > 0)
    return gains[is_step] / days[is_step], clock[is_used][1:][is_step]


def _doubtful(readings: Readings, clock: Indexes, paces: list[Pace]) -> Mask:
    """The readings that `check` may doubt. Most meters have none, and are spared it."""
    usual, most, slack = np.array(paces)[clock].T
    day, meter, is_first = readings["day"], readings["meter"], starts_of_runs(clock)
    days, gain = np.diff(day, prepend=0), np.diff(meter, prepend=0)
    can_follow = np.where(gain < 0, -gain <= usual * (slack - days), gain <= most * (days + slack))
    last_moved = np.maximum.accumulate(np.where(is_first | (gain != 0), np.arange(day.size), 0))
    doubtful: Mask = ~is_first & (~can_follow | (meter == 0) | (day - day[last_moved] > slack))
    return doubtful


def check(readings: Sequence[Reading], pace: Pace, failures: Sequence[bool]) -> Checked:
    """One meter's sorted readings. `failures` tells, by record, whether the machine broke down."""
    # A zero is how many systems write a blank. Several in a row would pass for a new meter.
    zeros = {r.record for r in readings if r.meter == 0 and r.day > readings[0].day + pace.slack}
    readings = [each for each in readings if each.record not in zeros]
    stale = _stale(readings, pace, failures)
    readings = [each for each in readings if each.record not in stale]
    if all(_can_follow(a, b, pace) for a, b in itertools.pairwise(readings)):
        return Checked(np.array(readings, READING), sorted(stale), sorted(zeros))
    checked = _on_one_scale(_longest_sequence(readings, pace), pace)
    believed = set(checked.believed["record"].tolist())
    checked.stale = sorted(stale)
    checked.impossible = sorted(zeros | ({each.record for each in readings} - believed))
    return checked


def _can_follow(before: Reading, after: Reading, pace: Pace) -> bool:
    days, gain = after.day - before.day, after.meter - before.meter
    if gain < 0:
        return -gain <= pace.usual * (pace.slack - days)
    return gain <= pace.most * (days + pace.slack)


def _stale(readings: Sequence[Reading], pace: Pace, failures: Sequence[bool]) -> set[int]:
    """Readings that were copied from the order before. An idle machine repeats its reading too.

    The next reading tells them apart: it shows the usual pace since the first or since the last.
    """
    stale: set[int] = set()
    first = 0
    for end in range(1, len(readings) + 1):
        if end < len(readings) and readings[end].meter == readings[first].meter:
            continue
        start, last = readings[first], readings[end - 1]
        if last.day - start.day > pace.slack:
            if end == len(readings):  # none follows, but a machine that broke down was running
                is_stale = failures[last.record]
            else:
                after = readings[end]
                is_stale = _misfit(start, after, pace) < _misfit(last, after, pace)
            if is_stale:
                stale.update(r.record for r in readings[first:end] if r.day > start.day)
        first = end
    return stale


def _misfit(before: Reading, after: Reading, pace: Pace) -> float:
    """How far the pace between them is from the usual one, as the logarithm of their ratio."""
    days_of_use = max(after.meter - before.meter, 0) / pace.usual
    return abs(math.log((days_of_use + 1) / (after.day - before.day + 1)))


def _longest_sequence(readings: Sequence[Reading], pace: Pace) -> list[Reading]:
    """`scores[i]` is the worth of the best sequence that ends at i: about its length."""
    scores: list[float] = []
    links: list[int] = []
    leaders: list[int] = []  # at each i, the end of the best sequence so far
    for at, reading in enumerate(readings):
        score, link = 1.0, -1
        if at and scores[leaders[-1]] > _NEW_METER:
            score, link = scores[leaders[-1]] + 1 - _NEW_METER, leaders[-1]
        for before in range(at - 1, max(at - _FARTHEST_LINK, -1), -1):
            if scores[leaders[before]] + 1 <= score:
                break
            if _can_follow(readings[before], reading, pace):
                worth = scores[before] + 1 - _TIE_BREAK * _misfit(readings[before], reading, pace)
                if worth > score:
                    score, link = worth, before
        scores.append(score)
        links.append(link)
        leaders.append(leaders[-1] if at and scores[leaders[-1]] >= score else at)
    sequence, at = [], leaders[-1]
    while at >= 0:
        sequence.append(readings[at])
        at = links[at]
    return sequence[::-1]


def _on_one_scale(sequence: list[Reading], pace: Pace) -> Checked:
    """Across a change of meter, the machine is taken to have run at its usual pace."""
    believed, new_meters, offset = [sequence[-1]], [], 0.0
    for after, before in itertools.pairwise(reversed(sequence)):
        if not _can_follow(before, after, pace):
            offset += round(after.meter - pace.usual * (after.day - before.day) - before.meter)
            new_meters.append(after.record)
        believed.append(Reading(before.day, before.meter + offset, before.record))
    return Checked(np.array(believed[::-1], READING), new_meters=new_meters, first_offset=offset)
