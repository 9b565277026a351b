"""All the machines' coming jobs as arrays, and their costs as tables, to time a fleet at once."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pmxl.arrays import Array, Mask
from pmxl.life.distributions import quietly
from pmxl.records.history import Indexes
from pmxl.scheduling.recurring import RecurringJob, Wear

TURNS = 3
"""How many times in a row one job is timed. Timings are TURNS × jobs, and infinite for none."""
SAME_TIME = 1 + 1e-9

_NODES = 512
_SHARES = np.append(np.arange(_NODES), _NODES - 0.25) / _NODES
AGES = _SHARES / (1 - _SHARES)
"""In intervals. They are evenly spaced in age / (age + interval), so they reach far past it."""
_FEW_SURVIVORS = 1e-6
"""A part that is older is timed as if it had this survival. It is first in line either way."""


class CostCurves:
    """For each recurring job, a row of values at `AGES`.

    They are worked out when first asked for: a job that shares no stop needs none.
    """

    def __init__(self, jobs: Sequence[RecurringJob]) -> None:
        self.jobs = jobs
        self.interval = np.array([job.interval for job in jobs])
        self.cap = np.array([job.cap for job in jobs])
        self.job_loss = np.array([job.job_loss for job in jobs])

    @cached_property
    def latest(self) -> Array:
        return np.array([job.latest for job in self.jobs])

    @property
    def survival(self) -> Array:
        return self._wear.survival

    @property
    def uptime(self) -> Array:
        return self._wear.uptime

    @cached_property
    @quietly
    def failure_loss(self) -> Array:
        weighed: Array = np.array([[job.weighed_failure_loss] for job in self.jobs])
        return self._wear.failures * weighed

    @cached_property
    @quietly
    def long_run(self) -> Array:
        return (self._loss / self.uptime)[:, _NODES // 2]

    @cached_property
    @quietly
    def moving(self) -> Array:
        """G: the cost of doing the job at each age and not at the interval."""
        return self._loss - self.long_run[:, None] * self.uptime

    @cached_property
    @quietly
    def too_late(self) -> Mask:
        too_late: Mask = (self.latest / self.interval)[:, None] * SAME_TIME < AGES
        return too_late

    @cached_property
    def oldest(self) -> Array:
        usable = np.maximum((self.survival > _FEW_SURVIVORS).sum(axis=1) - 1, _NODES // 2)
        oldest: Array = self.interval * AGES[usable]
        return oldest

    @property
    def _loss(self) -> Array:
        loss: Array = self.failure_loss + self.job_loss[:, None] * self.survival
        return loss

    @cached_property
    @quietly
    def _wear(self) -> Wear:
        wear = np.array([job.wear(job.interval * AGES) for job in self.jobs])
        return Wear(*wear.transpose(1, 0, 2).copy())


def look_up(table: Array, rows: Indexes, intervals: Array) -> Array:
    """A table's values at ages that are given in intervals."""
    at = _NODES - _NODES / (1 + np.maximum(intervals, 0.0))
    below = np.minimum(at.astype(np.intp), _NODES - 1)
    flat = rows * (_NODES + 1) + below
    low = table.take(flat)
    values: Array = low + (at - below) * (table.take(flat + 1) - low)
    return values


@dataclass(frozen=True)
class Backlog:
    """One element for each recurring job of each running part, in the order of the machines.

    Times are a machine's running time from today.
    """

    curves: CostCurves
    machine: Indexes
    job: Indexes
    """Its row in `curves`."""
    age: Array
    """Since the job was last done."""
    speed: Array
    """How fast the part ages against its machine: 1, unless it runs for fewer hours a day."""
    count: Array
    end: Array
    """When its horizon ends."""

    def only(self, kept: Mask) -> "Backlog":
        names = ("machine", "job", "age", "speed", "count", "end")
        return replace(self, **{name: getattr(self, name)[kept] for name in names})

    @cached_property
    def cycle(self) -> Array:
        """The interval, in the machine's time."""
        interval: Array = self.curves.interval[self.job]
        return interval / self.speed

    @cached_property
    def last_done(self) -> Array:
        """Never so long ago that the tables have lost their digits."""
        age: Array = np.minimum(self.age, self.curves.oldest[self.job])
        return -age / self.speed

    @cached_property
    def own_time(self) -> Array:
        """When it reaches its interval, or now if it has."""
        return np.maximum(self.cycle - self.age / self.speed, 0.0)

    def deadline(self, last_done: Array, now: Array, next_stop: Array) -> Array:
        """A cap holds whatever the stops. A job that is only past its latest age waits for one."""
        curves, job = self.curves, self.job
        last_done = np.where(last_done < 0, -self.age / self.speed, last_done)
        capped = last_done + curves.cap[job] / self.speed
        latest = last_done + curves.latest[job] / self.speed
        deadline: Array = np.minimum(np.maximum(capped, now), np.maximum(latest, next_stop))
        return deadline

    @cached_property
    def firsts(self) -> Indexes:
        """Where each machine's jobs begin."""
        return np.flatnonzero(np.diff(self.machine, prepend=-1))

    @cached_property
    def owner(self) -> Indexes:
        """Each job's machine, as an index into `firsts`."""
        return self.firsts.searchsorted(np.arange(self.machine.size), side="right") - 1
