"""Which of one meter's dated readings to believe.

A meter cannot fall, and cannot gain more than so much in a day. The readings that are believed are
the longest sequence that obeys both rules, found by dynamic programming in about linear time.
"""

import itertools
import math
import statistics
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from pmxl.tables.date_cells import moment_of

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


class Pace(NamedTuple):
    """How far a meter moves in a day."""

    usual: float
    most: float
    slack: float = DATE_SLACK
    """The days by which a date may be out."""


@dataclass
class Checked:
    believed: list[Reading]
    """In the order of their dates, on the scale of the present meter."""
    stale: list[int] = field(default_factory=list)
    impossible: list[int] = field(default_factory=list)
    new_meters: list[int] = field(default_factory=list)
    """The first record on each."""
    first_offset: float = 0.0
    """What was added to the readings of the oldest meter."""


def paces(meters: Sequence[Sequence[Reading]], unit: str) -> list[Pace | None]:
    """Each meter's, from the median of its steps, which slips cannot move. None if none moves."""
    steps = [_steps(readings) for readings in meters]
    pooled = sorted(itertools.chain.from_iterable(steps))
    if not pooled:
        return [None] * len(meters)
    fleet = statistics.median(pooled)
    nearly_all = pooled[math.ceil(0.9 * len(pooled)) - 1]
    counts_hours = (unit == "h" and fleet <= _HOURS_A_DAY) or (
        not unit and nearly_all <= _HOURS_A_DAY
    )
    usual = [statistics.median(own) if len(own) >= _STEPS_FOR_OWN_PACE else fleet for own in steps]
    dated = list(itertools.chain.from_iterable(meters))
    is_by_month = len(dated) > _A_YEAR_OF_MONTHS and all(moment_of(r.day).day == 1 for r in dated)
    slack = _MONTH if is_by_month else DATE_SLACK
    if counts_hours:
        return [Pace(min(own, _HOURS_A_DAY), _HOURS_A_DAY, slack) for own in usual]
    return [Pace(own, _BUSIEST_DAY * max(own, fleet), slack) for own in usual]


def _steps(readings: Sequence[Reading]) -> list[float]:
    """Zeros are passed over, unless too few readings would be left to give a step."""
    above_zero = [each for each in readings if each.meter]
    return [
        (b.meter - a.meter) / (b.day - a.day)
        for a, b in itertools.pairwise(above_zero if len(above_zero) > 2 else readings)
        if b.day - a.day >= 1 and b.meter > a.meter
    ]


def check(readings: Sequence[Reading], pace: Pace | None, failures: Sequence[bool]) -> Checked:
    """`readings` are sorted. `failures` tells, by record, whether the machine broke down."""
    if pace is None or len(readings) < 2:
        return Checked(list(readings))
    if all(
        0 < b.meter - a.meter <= pace.most * (b.day - a.day + pace.slack)
        for a, b in itertools.pairwise(readings)
    ):
        return Checked(list(readings))
    # A zero is how many systems write a blank. Several in a row would pass for a new meter.
    zeros = {r.record for r in readings if r.meter == 0 and r.day > readings[0].day + pace.slack}
    readings = [each for each in readings if each.record not in zeros]
    stale = _stale(readings, pace, failures)
    readings = [each for each in readings if each.record not in stale]
    if all(_can_follow(a, b, pace) for a, b in itertools.pairwise(readings)):
        return Checked(readings, sorted(stale), sorted(zeros))
    checked = _on_one_scale(_longest_sequence(readings, pace), pace)
    believed = {each.record for each in checked.believed}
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
    checked, offset = Checked([sequence[-1]]), 0.0
    for after, before in itertools.pairwise(reversed(sequence)):
        if not _can_follow(before, after, pace):
            offset += round(after.meter - pace.usual * (after.day - before.day) - before.meter)
            checked.new_meters.append(after.record)
        checked.believed.append(Reading(before.day, before.meter + offset, before.record))
    checked.believed.reverse()
    checked.first_offset = offset
    return checked
