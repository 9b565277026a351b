"""For how long each machine was watched, and on which days it failed."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pmxl.arrays import Array
from pmxl.records.jobs import Job
from pmxl.records.log import Log
from pmxl.review.counts import Dispersion
from pmxl.review.period import well_kept_period

_UNLIKELY_SILENCE = 0.005
"""A machine joined late, or left early, if chance gives so long a silence less often than this."""
_BURST_DAYS = 14
"""Records within a fortnight show once that the machine was there, however many they are."""
_PERIODS = 8
"""A watch is cut into so many to measure bursts: a few months each, in a usual export."""


@dataclass(frozen=True)
class Watch:
    machine: str
    first: float
    last: float
    """Serial days."""
    failures: Array
    """Their days, in order."""
    last_planned: float = -math.inf
    """The day of its last record that is no failure."""

    @property
    def days(self) -> float:
        return self.last - self.first

    def counts(self, edges: Array) -> Array:
        """The failures between each edge and the next."""
        return np.diff(self.failures.searchsorted(edges)).astype(float)

    def overlaps(self, edges: Array) -> Array:
        """The days that it was watched between each edge and the next."""
        return np.diff(np.clip(edges, self.first, self.last))

    def until(self, day: float) -> "Watch":
        return Watch(
            self.machine, self.first, min(self.last, day), self.failures[self.failures < day]
        )


def is_failure(job: Job) -> bool:
    return job.is_planned is False


def failure_orders(jobs: Sequence[Job]) -> list[Job]:
    """One for each time that a machine failed. An order may hold jobs on several parts."""
    return list({(j.place.machine, j.rows[0]): j for j in jobs if is_failure(j)}.values())


class Watched(NamedTuple):
    """A log's jobs in the time that it was well kept, with those that have no date."""

    jobs: list[Job]
    by_machine: dict[str, list[Job]]
    """A machine that only has readings is there too, with no jobs."""
    fleet: list[Watch]
    """Empty where the log has no dates."""


def watched_in(log: Log) -> Watched:
    dated = {(job.place.machine, job.rows[0]): job.day for job in log.jobs if job.day is not None}
    ends = [(m.name, d) for m in log.machines.values() for d in (m.first_day, m.last_day) if d]
    seen = {*((machine, day) for (machine, _), day in dated.items()), *ends}
    start, end = -math.inf, math.inf
    if dated:
        every = np.array([day for _, day in seen])
        start, end = well_kept_period(every) if log.has_orders else (every.min(), every.max() + 1)
    days: dict[str, list[float]] = defaultdict(list)
    for machine, day in sorted(seen):
        if start <= day < end:
            days[machine].append(day)
    jobs = [job for job in log.jobs if job.day is None or start <= job.day < end]
    by_machine: dict[str, list[Job]] = {name: [] for name in (days if dated else log.machines)}
    for job in jobs:
        by_machine.setdefault(job.place.machine, []).append(job)
    sightings = {name: np.array(days[name]) for name in by_machine}
    return Watched(
        jobs, by_machine, _watches(log, by_machine, sightings, start, end) if dated else []
    )


def _watches(
    log: Log, jobs: Mapping[str, Sequence[Job]], days: Mapping[str, Array], start: float, end: float
) -> list[Watch]:
    gaps = {name: np.ptp(own) / (own.size - 1) for name, own in days.items() if own.size > 1}
    usual_gap = float(np.median(list(gaps.values()))) if gaps else end - start
    has_spells = not log.has_orders and any(history.in_days for history in log.histories)
    found = []
    for name, own in days.items():
        if has_spells and own.size and name:  # its rows say when it ran
            first, last = own[0], min(end, own[-1] + 1)
        else:
            first, last = _likely_watch(own, start, end, max(gaps.get(name, 0), usual_gap, 1))
        failed = np.sort([job.day for job in failure_orders(jobs[name]) if job.day is not None])
        planned = np.setdiff1d(own, failed).max(initial=start)
        found.append(Watch(name, float(first), float(last), failed, float(planned)))
    return found


def _likely_watch(seen: Array, start: float, end: float, margin: float) -> tuple[float, float]:
    """The whole log, unless the machine's silence at either end says otherwise.

    To count only from its first record to its last would overstate the rate of a machine that
    seldom fails, since in many logs those records are failures.
    """
    if not seen.size:
        return start, end
    sightings = np.unique(seen // _BURST_DAYS).size
    joined = ((end - seen[0]) / (end - start)) ** sightings < _UNLIKELY_SILENCE
    left = ((seen[-1] + 1 - start) / (end - start)) ** sightings < _UNLIKELY_SILENCE
    first = max(start, seen[0] - margin) if joined else start
    return first, min(end, seen[-1] + margin) if left else end


def edges_of(fleet: Sequence[Watch], periods: int) -> Array:
    return np.linspace(min(w.first for w in fleet), max(w.last for w in fleet), periods + 1)


def fleet_counts(fleet: Sequence[Watch], edges: Array) -> tuple[Array, Array]:
    """Each period's failures, and those expected if each machine kept to its own steady rate."""
    observed = np.sum([watch.counts(edges) for watch in fleet], axis=0)
    expected = np.sum([w.overlaps(edges) * w.failures.size / w.days for w in fleet], axis=0)
    return observed[expected > 0], expected[expected > 0]


class Bursts:
    """How much each machine's failures vary from period to period of its own watch."""

    def __init__(self, fleet: Sequence[Watch], periods: int = _PERIODS) -> None:
        counts = np.array([w.counts(np.linspace(w.first, w.last, periods + 1)) for w in fleet])
        self._means, self._variances = counts.mean(axis=1), counts.var(axis=1, ddof=1)
        self._periods = periods

    def dispersion(self, without: int | None = None) -> Dispersion:
        """`without` leaves out the machine under test, whose own excess would hide itself."""
        kept = np.arange(self._means.size) != without
        if not (mean := self._means[kept].sum()):
            return Dispersion(1.0, 1.0)
        # Satterthwaite's count of machines, as the busy ones decide the ratio.
        machines = mean**2 / (self._means[kept] ** 2).sum()
        return Dispersion(self._variances[kept].sum() / mean, machines * (self._periods - 1))
