"""For how long each machine was watched, and on which days it failed."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pmxl.arrays import Array
from pmxl.records.log import Log
from pmxl.review.counts import Dispersion
from pmxl.review.job_columns import JobColumns
from pmxl.review.period import well_kept_period
from pmxl.tables.numbering import Indexes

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


class Watched:
    """A log's jobs in the time that it was well kept, with those that have no date."""

    def __init__(self, log: Log) -> None:
        self.log = log
        self._has_dates = any(job.day is not None for job in log.jobs)

    @cached_property
    def jobs(self) -> JobColumns:
        """All the log's."""
        return JobColumns(self.log.jobs)

    @cached_property
    def kept(self) -> Indexes:
        """The jobs that count, as indexes into `jobs`."""
        start, end = self._period
        return np.flatnonzero(~((self.jobs.day < start) | (self.jobs.day >= end)))

    @cached_property
    def by_machine(self) -> dict[str, Indexes]:
        """A machine that only has readings is there too, with no jobs."""
        names = self._sightings if self._has_dates else self.log.machines
        return dict.fromkeys(names, np.zeros(0, np.intp)) | self.jobs.by_machine(self.kept)

    @cached_property
    def fleet(self) -> list[Watch]:
        """Empty where the log has no dates."""
        if not self._has_dates:
            return []
        log, (start, end) = self.log, self._period
        days = {name: self._sightings.get(name, np.zeros(0)) for name in self.by_machine}
        gaps = {name: np.ptp(own) / (own.size - 1) for name, own in days.items() if own.size > 1}
        usual_gap = float(np.median(list(gaps.values()))) if gaps else end - start
        has_spells = not log.has_orders and any(history.in_days for history in log.histories)
        found = []
        for name, own in days.items():
            if has_spells and own.size and name:  # its rows say when it ran
                first, last = own[0], min(end, own[-1] + 1)
            else:
                first, last = _likely_watch(own, start, end, max(gaps.get(name, 0), usual_gap, 1))
            failed = self.jobs.day[self.jobs.failure_orders(self.by_machine[name])]
            failed = np.sort(failed[~np.isnan(failed)])
            planned = np.setdiff1d(own, failed).max(initial=start)
            found.append(Watch(name, float(first), float(last), failed, float(planned)))
        return found

    @cached_property
    def _recorded_days(self) -> dict[str, Array]:
        """By machine, each once and in order."""
        jobs = self.jobs
        orders = jobs.last_of_each_order(np.flatnonzero(~np.isnan(jobs.day)))
        days: dict[str, list[float]] = defaultdict(list)
        for name, own in jobs.by_machine(orders).items():
            days[name] += jobs.day[own].tolist()
        for machine in self.log.machines.values():
            days[machine.name] += filter(None, (machine.first_day, machine.last_day))
        return {name: np.unique(days[name]) for name in sorted(days)}

    @cached_property
    def _period(self) -> tuple[float, float]:
        if not self._has_dates:
            return -math.inf, math.inf
        every = np.concatenate(list(self._recorded_days.values()))
        return well_kept_period(every) if self.log.has_orders else (every.min(), every.max() + 1)

    @cached_property
    def _sightings(self) -> dict[str, Array]:
        """The recorded days within the period, for each machine that has any."""
        start, end = self._period
        days = {
            name: own[(start <= own) & (own < end)] for name, own in self._recorded_days.items()
        }
        return {name: own for name, own in days.items() if own.size}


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
