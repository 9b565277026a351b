"""The current interval: the age at which planned changes cluster, and that few parts outlive."""

import math
from collections.abc import Sequence

import numpy as np

from pmxl.arrays import Array, Mask
from pmxl.life.spans import Spans
from pmxl.phrases import counted, roughly
from pmxl.planning.inputs import CURRENT_INTERVAL, Input, from_log, unknown
from pmxl.records.history import History
from pmxl.records.jobs import Job

_TOLERANCE = 1.2
"""Planned work is done within this factor of its interval, either way."""
_FEWEST_IN_A_CLUSTER = 3
_LIVES_FOR_A_LONE_CHANGE = 20
"""Among fewer, one planned change too often comes at the greatest age by chance."""
_AT_THE_TOP = 1.1
"""One or two changes show an interval only if no life is longer than theirs by this factor."""
_FEWEST_OF_LATE = 6
"""The latest changes overrule the earlier ones only on twice the usual evidence."""
_OUTLIVING = 1 / 3
"""If more than this share of the parts that reach an age go well past it, it is no interval."""
_OCCASIONAL = 0.1
"""Planned changes that end a smaller share of lives than this, at odd ages, are no policy."""
_FEWEST_FAILURES = 2


def current_interval(
    history: History, jobs: Sequence[Job], lists_planned_work: bool, scale: float
) -> Input:
    """A log that lists no planned work at all may have been filtered, so it cannot tell."""
    spans = history.spans
    if spans is None:
        return unknown(CURRENT_INTERVAL, "the log has no whole life of this part")
    planned, changes = history.planned, int(spans.count[history.planned].sum())
    cluster = _cluster(spans, planned) if changes else None
    if lately := _cluster_of_late(history, spans, jobs):
        age = _roundest(lately[0])
        if cluster is None or not 1 / _TOLERANCE < age / _roundest(cluster[0]) < _TOLERANCE:
            evidence = f"the latest {counted(lately[0].size, 'planned change')}, unlike the earlier"
            return from_log(CURRENT_INTERVAL, scale * age, evidence)
    if cluster:
        ages, counts = cluster
        evidence = f"{int(counts.sum()):,} of {counted(changes, 'planned change')} came at that age"
        return from_log(CURRENT_INTERVAL, scale * _roundest(ages), evidence)
    is_rare = changes <= _OCCASIONAL * (changes + spans.failures)
    if lists_planned_work and is_rare and spans.failures >= _FEWEST_FAILURES:
        evidence = f"{counted(spans.failures, 'failure')} and {counted(changes, 'planned change')}"
        return from_log(CURRENT_INTERVAL, math.inf, evidence)
    if changes:
        return unknown(CURRENT_INTERVAL, f"{counted(changes, 'planned change')}, at no usual age")
    return unknown(CURRENT_INTERVAL, "the log shows no planned change of this part")


def _cluster_of_late(
    history: History, spans: Spans, jobs: Sequence[Job]
) -> tuple[Array, Array] | None:
    """That of the last quarter of the log, in case the interval was changed."""
    day_of = {row: job.day for job in jobs if job.day is not None for row in job.rows}
    if not day_of:
        return None
    first, last = min(day_of.values()), max(day_of.values())
    ends = np.array([day_of.get(row, last) for row in history.rows[:, 1].tolist()])
    late = np.flatnonzero(ends >= last - (last - first) / 4)
    planned = history.planned[late]
    return _cluster(spans.take(late), planned) if planned.sum() >= _FEWEST_OF_LATE else None


def _cluster(spans: Spans, planned: Mask) -> tuple[Array, Array] | None:
    """The ages and counts of the planned changes in the fullest window, if it is an interval."""
    hours, count = spans.hours, spans.count
    in_order = np.argsort(hours[planned])
    ages, counts = hours[planned][in_order], count[planned][in_order]
    ends = np.searchsorted(ages, ages * _TOLERANCE**2, side="right")
    totals = np.append(0, np.cumsum(counts))
    first = int((totals[ends] - totals[:-1]).argmax())
    middle = _quartiles(ages[first : ends[first]])[1]
    inside = (ages >= middle / _TOLERANCE) & (ages <= middle * _TOLERANCE)
    size = counts[inside].sum()
    reached = count[hours >= middle / _TOLERANCE].sum()
    outlived = count[hours > middle * _TOLERANCE].sum()
    # Parts that wear out also end at much one age. Only an interval keeps them from failing at it.
    late = (hours >= middle) & (hours <= middle * _TOLERANCE)
    late_failures = count[late & spans.failed].sum()
    if counts.sum() < _FEWEST_IN_A_CLUSTER:
        is_enough = counts.sum() > 1 or count.sum() >= _LIVES_FOR_A_LONE_CHANGE
        is_interval = is_enough and hours.max() <= _AT_THE_TOP * ages[0]
    elif size == counts.sum() and not outlived:
        is_interval = True
    else:
        is_interval = (
            size >= _FEWEST_IN_A_CLUSTER
            and 2 * size > counts.sum()
            and outlived <= _OUTLIVING * reached
            and late_failures <= 1 + count[late & planned].sum() / 2
        )
    return (ages[inside], counts[inside]) if is_interval else None


def _roundest(ages: Array) -> float:
    """People choose round intervals: the roundest number between the quartiles of the ages."""
    low, middle, high = _quartiles(ages)
    candidates = (roughly(middle, digits) for digits in (1, 2, 3, 4))
    return next((age for age in candidates if low <= age <= high), roughly(middle, 4))


def _quartiles(rising: Array) -> list[float]:
    """As `np.percentile` gives them, which takes twenty times as long."""
    places = np.array([0.25, 0.5, 0.75]) * (rising.size - 1)
    quartiles: list[float] = np.interp(places, np.arange(rising.size), rising).tolist()
    return quartiles
