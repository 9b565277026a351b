"""Joining a machine's jobs into stops, where each stop has a cost.

This is one step of policy improvement (a rollout). The next stop is put where it costs least, if
the better of two simple policies follows it. So the result should cost no more than the best ladder
of service packages, and no more than separate intervals.
"""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pmxl.arrays import Array, Mask
from pmxl.life.distributions import quietly
from pmxl.scheduling.backlog import AGES, SAME_TIME, TURNS, Backlog, look_up
from pmxl.scheduling.given_stops import GivenStops, best_stop
from pmxl.scheduling.simple_policies import Periodic, SimplePolicy, simple_policy

_MOVES = np.linspace(-1.0, 1.0, 17)
"""The times tried for a stop, in periods from when its first job is due."""
_STOPS_PLACED = 6
"""Later ones follow at the period. The list will have been made again long before."""


class Joined(NamedTuple):
    times: Array
    period: Array
    """For each job: the usual time between its machine's stops."""


@quietly
def join(backlog: Backlog, periodic: Periodic, stops: GivenStops, stop_cost: Array) -> Joined:
    """`stop_cost` is by machine. Where stops are given, only those are used, while they last."""
    policy = simple_policy(backlog, periodic, stop_cost, stops.exist(backlog.machine))
    times = np.full((TURNS, backlog.job.size), math.inf)
    # A job that cannot pay for a stop may still be worth doing at another job's.
    pays = ~np.logical_and.reduceat(policy.runs_to_failure, backlog.firsts)[backlog.owner]
    if pays.any():
        kept = SimplePolicy._make(values[pays] for values in policy)
        times[:, pays] = _Rollout(backlog.only(pays), kept, stops).times(stop_cost)
    return Joined(times, policy.period)


class _Rollout:
    """Places each machine's stops one after another, supposing that nothing fails in between."""

    def __init__(self, backlog: Backlog, policy: SimplePolicy, stops: GivenStops) -> None:
        self.backlog, self.stops, self.is_separate = backlog, stops, policy.is_separate
        self.runs_to_failure = policy.runs_to_failure
        self.machines, self.period = backlog.machine[backlog.firsts], policy.period[backlog.firsts]
        _, at, self.rows = np.unique(
            backlog.job + 1j * policy.loss_rate, return_index=True, return_inverse=True
        )
        job, curves = backlog.job[at], backlog.curves
        self.moving = (
            curves.failure_loss[job]
            + policy.job_loss[at, None] * curves.survival[job]
            - policy.loss_rate[at, None] * curves.uptime[job]
        )
        best_age = AGES[np.where(curves.too_late[job], math.inf, self.moving).argmin(axis=1)]
        self.best_wait = best_age[self.rows] * backlog.cycle

    def times(self, stop_cost: Array) -> Array:
        b, times = self.backlog, np.full((TURNS + 1, self.backlog.job.size), math.inf)
        last_done, turn = b.last_done, np.zeros(b.job.size, np.intp)
        earliest = following = np.zeros(self.machines.size)
        for _ in range(_STOPS_PLACED):
            stop, following, joins = self._next_stop(last_done, earliest, stop_cost[self.machines])
            times[turn[joins], joins] = stop[b.owner[joins]]
            last_done = np.where(joins, stop[b.owner], last_done)
            turn = np.minimum(turn + joins, TURNS)
            earliest = stop + np.minimum(self.period, following - stop) / 8
        later = best_stop(b, self._later_stops(following), last_done, earliest[b.owner])
        later = np.where(
            self.is_separate, np.maximum(last_done + self.best_wait, earliest[b.owner]), later
        )
        times[0] = np.where((turn == 0) & ~self.runs_to_failure, later, times[0])
        return times[:TURNS]

    def _next_stop(
        self, last_done: Array, earliest: Array, stop_cost: Array
    ) -> tuple[Array, Array, Mask]:
        """For each machine, its time and that of the stop after it; and the jobs that join it."""
        b, owner, period = self.backlog, self.backlog.owner, self.period
        first = self.stops.first_from(self.machines, earliest)
        deadline = b.deadline(last_done, earliest[owner], first[owner])
        due = np.minimum(last_done + self.best_wait, deadline)
        soonest, limit = (np.minimum.reduceat(time, b.firsts) for time in (due, deadline))
        wanted = np.maximum(soonest, first)[:, None] + period[:, None] * _MOVES
        stop, following = self._possible(wanted, earliest[:, None], limit[:, None])

        def cost(time: Array) -> Array:
            ages = (time - last_done[:, None]) / b.cycle[:, None]
            costs = look_up(self.moving, self.rows[:, None], ages)
            return np.where(time <= deadline[:, None] * SAME_TIME, costs, math.inf)

        step, start = period[owner, None], following[owner]
        before_due = start + np.floor((due[:, None] - start) / step).clip(0) * step
        now, later = cost(stop[owner]), np.minimum(cost(before_due), cost(before_due + step))
        alive = look_up(b.curves.survival, b.job, (earliest[owner] - last_done) / b.cycle)
        alive = np.maximum(alive, 1e-12)[:, None]
        # Putting all later stops off saves one for each period, or for each given stop if fewer.
        gaps = np.diff(following, prepend=following[:, :1]) / period[:, None]
        stops_paid = -np.minimum(gaps, 1.0).cumsum(axis=1)
        if (apart := self.is_separate[:, None]).any():
            # There each job's cost holds a stop, which all the jobs that join now pay only once.
            ages = (stop[owner] - last_done[:, None]) / b.cycle[:, None]
            reaching = look_up(b.curves.survival, b.job[:, None], ages)
            later = np.where(apart, cost(np.maximum(stop[owner], due[:, None])), later)
            now = np.where(apart, now - stop_cost[owner, None] * reaching, now)
            needed = np.maximum.reduceat(np.where(now <= later, reaching / alive, 0.0), b.firsts)
            stops_paid = np.where(apart[b.firsts], np.where(needed, needed, math.inf), stops_paid)
        weighed = np.minimum(now, later) * b.count[:, None] / alive
        totals = np.add.reduceat(weighed, b.firsts) + stop_cost[:, None] * stops_paid
        best, each = totals.argmin(axis=1), np.arange(period.size)
        joins = (now <= later)[np.arange(owner.size), best[owner]]
        return stop[each, best], following[each, best], joins

    def _possible(self, wanted: Array, earliest: Array, limit: Array) -> tuple[Array, Array]:
        """The stops nearest to those wanted, and the one to expect after each."""
        machines, period = self.machines[:, None], self.period[:, None]
        wanted = np.clip(wanted, earliest, limit)
        if not self.stops.exist(self.machines).any():
            return wanted, wanted + period
        before, after = self.stops.around(machines, wanted)
        too_early, too_late = before * SAME_TIME < earliest, after > limit * SAME_TIME
        waits = ~too_late & (too_early | (_MOVES > 0))
        stop = np.where(waits, after, np.where(too_early, wanted, before))
        stop = np.where(after < math.inf, stop, np.where(too_early | (_MOVES > 0), wanted, before))
        before, after = self.stops.around(machines, stop + period)
        is_nearer = (before > stop * SAME_TIME) & (2 * (stop + period) < before + after)
        following = np.where(is_nearer, before, after)
        return stop, np.where(after < math.inf, following, stop + period)

    def _later_stops(self, following: Array) -> GivenStops:
        """A stop every period, for the machines that have no given stops left."""
        first, period = self.stops.next_service.copy(), self.stops.service_interval.copy()
        is_free = self.stops.around(self.machines, following)[1] == math.inf
        first[self.machines[is_free]] = following[is_free]
        period[self.machines[is_free]] = self.period[is_free]
        return replace(self.stops, next_service=first, service_interval=period)
