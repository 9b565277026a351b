"""Joining a machine's jobs into stops, where each stop has a cost.

This is one step of policy improvement (a rollout). The simple policy stops the machine at a fixed
period, and does each job at whichever of those stops costs least. Its costs are known part by
part. The next stop is then put where it costs least, if the simple policy follows it. The simple
policy already holds every ladder of packages, so the result should cost no more than they do.
"""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pmxl.arrays import Array, Mask
from pmxl.life.distributions import quietly
from pmxl.records.history import Indexes
from pmxl.scheduling.backlog import AGES, SAME_TIME, TURNS, Backlog, CostCurves, look_up
from pmxl.scheduling.given_stops import GivenStops, best_stop

_RATIO = 1.04
"""Periods are its powers, so that all jobs share them."""
_SHORTEST, _PERIODS = 1 / 16, 160
"""Periods are tried from this share of a job's interval, up to about 32 intervals."""
_PHASES = np.append(1.0, (np.arange(6) + 0.5) / 6)
"""From a new part to its first stop, in periods: after a planned job, then after a failure."""
_MOVES = np.linspace(-1.0, 1.0, 17)
"""The times tried for a stop, in periods from when its first job is due."""
_SELDOM = 0.01
"""If a smaller share of parts lasts until its job, they are left to fail."""
_STOPS_PLACED = 6
"""Later ones follow at the period. The list will have been made again long before."""


class Periodic(NamedTuple):
    """For each job and each of its periods: how it fares if the machine stops at that period."""

    first_power: Indexes
    loss_rate: Array
    job_loss: Array
    """Less what it is worth that a part fitted at a stop is in step with later ones."""
    runs_to_failure: Mask


class Joined(NamedTuple):
    times: Array
    period: Array
    """For each job: the usual time between its machine's stops."""


@quietly
def periodic_costs(curves: CostCurves) -> Periodic:
    first_power = np.floor(np.log(_SHORTEST * curves.interval) / math.log(_RATIO)).astype(np.intp)
    period = _RATIO ** (first_power[:, None] + np.arange(_PERIODS)) / curves.interval[:, None]
    first_stop = period[..., None] * _PHASES
    early = first_stop + np.floor((1 - first_stop) / period[..., None]).clip(0) * period[..., None]
    ages = np.stack([early, early + period[..., None], np.full_like(early, math.inf)])
    rows = np.arange(len(period))[:, None, None]
    failure_loss, survival, uptime = (
        look_up(table, rows, ages)
        for table in (curves.failure_loss, curves.survival, curves.uptime)
    )
    loss = failure_loss + curves.job_loss[rows] * survival
    too_late = ages > (curves.latest / curves.interval)[rows] * SAME_TIME
    too_late[2] |= survival[2] == 1  # only a part that failures renew can be left to them
    rate = curves.long_run[:, None] + 0 * period
    for _ in range(3):  # Dinkelbach's iteration
        choice = np.where(too_late, math.inf, loss - rate[..., None] * uptime).argmin(axis=0)
        chosen = np.take_along_axis(np.stack([loss, uptime, survival]), choice[None, None], 1)[:, 0]
        in_step, out_of_step = chosen[..., 0], chosen[..., 1:].mean(axis=-1)
        share_in_step = np.nan_to_num(out_of_step[2] / (1 - in_step[2] + out_of_step[2]), nan=1.0)
        cycle = share_in_step * in_step + (1 - share_in_step) * out_of_step
        rate = cycle[0] / cycle[1]
    bonus = np.nan_to_num((out_of_step[0] - rate * out_of_step[1]) / out_of_step[2], posinf=0.0)
    job_loss = curves.job_loss[:, None] - np.clip(bonus, 0.0, curves.job_loss[:, None])
    rate[too_late[0, ..., 0]] = math.inf
    is_free = (curves.latest == math.inf)[:, None]
    return Periodic(first_power, rate, job_loss, is_free & (in_step[2] < _SELDOM))


@quietly
def join(backlog: Backlog, periodic: Periodic, stops: GivenStops, stop_cost: Array) -> Joined:
    """`stop_cost` is by machine. Where stops are given, only those are used, while they last."""
    period, column = _best_period(backlog, periodic, stop_cost)
    times = np.full((TURNS, backlog.job.size), math.inf)
    if (pays := ~periodic.runs_to_failure[backlog.job, column]).any():
        rollout = _Rollout(backlog.only(pays), periodic, period[pays], column[pays], stops)
        times[:, pays] = rollout.times(stop_cost)
    return Joined(times, period)


def _best_period(backlog: Backlog, periodic: Periodic, stop_cost: Array) -> tuple[Array, Indexes]:
    """For each job: its machine's period, and that period's column in `periodic`."""
    firsts, owner = backlog.firsts, backlog.owner
    slower = np.round(np.log(backlog.speed) / math.log(_RATIO)).astype(np.intp)
    first_power = periodic.first_power[backlog.job] - slower
    lowest = np.minimum.reduceat(first_power, firsts)
    columns = ((lowest[owner] - first_power)[:, None] + np.arange(_PERIODS)).clip(0)
    rates = periodic.loss_rate[backlog.job[:, None], columns]
    periods = _RATIO ** (lowest[:, None] + np.arange(_PERIODS))
    costs = np.add.reduceat(rates * (backlog.count * backlog.speed)[:, None], firsts)
    best = (costs + stop_cost[backlog.machine[firsts], None] / periods).argmin(axis=1)[owner]
    return periods[owner, best], columns[np.arange(owner.size), best]


class _Rollout:
    """Places each machine's stops one after another, supposing that nothing fails in between."""

    def __init__(
        self,
        backlog: Backlog,
        periodic: Periodic,
        period: Array,
        column: Indexes,
        stops: GivenStops,
    ) -> None:
        self.backlog, self.stops, self.period = backlog, stops, period[backlog.firsts]
        self.machines, curves = backlog.machine[backlog.firsts], backlog.curves
        pairs, self.rows = np.unique(backlog.job * _PERIODS + column, return_inverse=True)
        job, at = np.divmod(pairs, _PERIODS)
        self.moving = (
            curves.failure_loss[job]
            + periodic.job_loss[job, at, None] * curves.survival[job]
            - periodic.loss_rate[job, at, None] * curves.uptime[job]
        )
        too_late = (curves.latest / curves.interval)[job, None] * SAME_TIME < AGES
        best_age = AGES[np.where(too_late, math.inf, self.moving).argmin(axis=1)]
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
        times[0] = np.where(turn == 0, later, times[0])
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
        weighed = np.minimum(now, later) * (b.count / np.maximum(alive, 1e-12))[:, None]
        # Putting all later stops off saves one for each period, or for each given stop if fewer.
        gaps = np.diff(following, prepend=following[:, :1]) / period[:, None]
        saved = np.minimum(gaps, 1.0).cumsum(axis=1)
        totals = np.add.reduceat(weighed, b.firsts) - stop_cost[:, None] * saved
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
