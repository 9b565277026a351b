"""The stops that are fixed beforehand: dates from a table, and routine services."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from pmxl.arrays import Array, Mask
from pmxl.life.distributions import quietly
from pmxl.records.history import Indexes
from pmxl.scheduling.backlog import SAME_TIME, TURNS, Backlog, look_up

_DAYS_APART = 4e6
"""More than a calendar holds, so that all machines' dates can be searched in one array."""
_SAME_DAY = 1e-4


class StopDates:
    """In days from today."""

    def __init__(self, shared: Sequence[float], own: Mapping[int, Sequence[float]]) -> None:
        """`shared` are for every machine, and `own` for some, by their index."""
        self._shared = np.array([-math.inf, *sorted(shared), math.inf])
        keys = [machine * _DAYS_APART + day for machine, days in own.items() for day in days]
        self._own = np.array([-math.inf, *sorted(keys), math.inf])
        self.exist = bool(shared or keys)

    def around(self, machine: Indexes, day: Array) -> tuple[Array, Array]:
        day = np.clip(day + _SAME_DAY, -1.0, _DAYS_APART / 1.1)
        at = self._shared.searchsorted(day, side="right")
        offset = machine * _DAYS_APART
        own = self._own.searchsorted(offset + day, side="right")
        before, after = self._own[own - 1] - offset, self._own[own] - offset
        return (
            np.maximum(self._shared[at - 1], np.where(before >= 0, before, -math.inf)),
            np.minimum(self._shared[at], np.where(after < _DAYS_APART, after, math.inf)),
        )


@dataclass(frozen=True)
class GivenStops:
    """In each machine's running time from today. The arrays are by machine, with NaN for none."""

    dates: StopDates
    per_day: Array
    next_service: Array
    service_interval: Array

    @quietly
    def around(self, machine: Indexes, time: Array) -> tuple[Array, Array]:
        """The last stop up to each time, and the first after it. Either may be infinite."""
        first, interval = self.next_service[machine], self.service_interval[machine]
        services = np.maximum(np.floor((time - first) / interval + SAME_TIME - 1), -1)
        before = np.where(services >= 0, first + services * interval, -math.inf)
        after = np.fmin(first + (services + 1) * interval, math.inf)
        if self.dates.exist:
            per_day = self.per_day[machine]
            day_before, day_after = self.dates.around(machine, np.nan_to_num(time / per_day))
            before, after = (
                np.fmax(before, day_before * per_day),
                np.fmin(after, day_after * per_day),
            )
        return before, after

    def first_from(self, machine: Indexes, time: Array) -> Array:
        """The first stop at or after each time, or that time itself where none is left."""
        before, after = self.around(machine, time)
        return np.where(before * SAME_TIME >= time, before, np.where(after < math.inf, after, time))

    def exist(self, machine: Indexes) -> Mask:
        before, after = self.around(machine, np.zeros(machine.shape))
        return (before >= 0) | (after < math.inf)


@quietly
def at_given_stops(backlog: Backlog, stops: GivenStops) -> Array:
    """Each job goes to the stop before its interval or waits for the next, whichever costs less."""
    times = np.empty((TURNS, backlog.job.size))
    last_done, earliest = backlog.last_done, np.zeros(backlog.job.size)
    for turn in range(TURNS):
        times[turn] = last_done = best_stop(backlog, stops, last_done, earliest)
        earliest = last_done + backlog.cycle / 1000
    return times


def best_stop(backlog: Backlog, stops: GivenStops, last_done: Array, earliest: Array) -> Array:
    """A job keeps its own time if no stop is known after it, or if its cap comes before any."""
    machine, cycle = backlog.machine, backlog.cycle
    deadline = backlog.deadline(last_done, earliest, stops.first_from(machine, earliest))
    due = np.clip(last_done + cycle, earliest, deadline)
    before, after = stops.around(machine, due)
    early, late = (
        look_up(backlog.curves.moving, backlog.job, (time - last_done) / cycle)
        for time in (before, after)
    )
    may_go_early = before * SAME_TIME >= earliest
    may_wait = (after <= deadline * SAME_TIME) & ~(may_go_early & (before * SAME_TIME >= due))
    goes_early = may_go_early & ~(may_wait & (late < early))
    at_a_stop = np.where(goes_early, before, np.where(may_wait, after, due))
    return np.where(after < math.inf, at_a_stop, due)
