"""For how long each machine was watched, and on which days it failed."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from pmxl.arrays import Array
from pmxl.records.jobs import Job
from pmxl.records.log import Log
from pmxl.review.counts import Dispersion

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


def by_machine(log: Log) -> dict[str, list[Job]]:
    """A machine that only has readings is there too, with no jobs."""
    found: dict[str, list[Job]] = {name: [] for name in log.machines}
    for job in log.jobs:
        found.setdefault(job.place.machine, []).append(job)
    return found


def failure_orders(jobs: Sequence[Job]) -> list[Job]:
    """One for each time that a machine failed. An order may hold jobs on several parts."""
    return list({(j.place.machine, j.rows[0]): j for j in jobs if is_failure(j)}.values())


def watches(log: Log, jobs: Mapping[str, Sequence[Job]]) -> list[Watch]:
    """Empty where the log has no dates."""
    days = {name: _days_seen(log, name, own) for name, own in jobs.items()}
    if not any(job.day is not None for job in log.jobs):
        return []
    start, end = _period(np.concatenate(list(days.values())))
    days = {name: own[(own >= start) & (own < end)] for name, own in days.items()}
    gaps = {name: np.ptp(own) / (own.size - 1) for name, own in days.items() if own.size > 1}
    usual_gap = float(np.median(list(gaps.values()))) if gaps else end - start
    has_spells = not log.has_orders and any(history.in_days for history in log.histories)
    found = []
    for name, own in days.items():
        if has_spells and own.size and name:  # its rows say when it ran
            first, last = own[0], min(end, own[-1] + 1)
        else:
            first, last = _likely_watch(own, start, end, max(gaps.get(name, 0), usual_gap, 1))
        failed = (job.day for job in failure_orders(jobs[name]) if job.day is not None)
        within = np.sort([day for day in failed if start <= day < end])
        found.append(Watch(name, float(first), float(last), within))
    return found


def _days_seen(log: Log, name: str, jobs: Sequence[Job]) -> Array:
    ends = (machine.first_day, machine.last_day) if (machine := log.machines.get(name)) else ()
    return np.unique([day for day in (*ends, *(job.day for job in jobs)) if day is not None])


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


def _period(days: Array) -> tuple[float, float]:
    """From the first day to the end of the last. A few stray dates far from the rest are slips."""
    early, late = np.quantile(days, [0.01, 0.99], method="nearest")
    reach = (late - early) / 4 + 30
    usual = days[(days >= early - reach) & (days <= late + reach)]
    return float(np.floor(usual.min())), float(np.floor(usual.max())) + 1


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
