"""When each job is done: the choice of method, machine by machine."""

import math

import numpy as np

from pmxl.arrays import Array, Mask
from pmxl.life.distributions import quietly
from pmxl.scheduling.backlog import TURNS, Backlog
from pmxl.scheduling.ending import LAST_STOPS, best_last_stops, own_times, without_needless_jobs
from pmxl.scheduling.given_stops import GivenStops, at_given_stops
from pmxl.scheduling.joining import join
from pmxl.scheduling.simple_policies import periodic_costs

_JOBS_AT_ONCE = 4_000
"""Few enough for the arrays to stay in the processor's cache."""
_LAST_PERIODS = 3
"""Where stops are free, an end this near is planned at evenly spaced ones."""


@quietly
def job_times(backlog: Backlog, stops: GivenStops, stop_cost: Array) -> Array:
    """Each job's next turns, in its machine's running time from today.

    `stop_cost` is by machine, and is paid for each stop at which a job is done.
    """
    is_joined = stop_cost[backlog.machine] > 0
    is_given = stops.exist(backlog.machine) & ~is_joined
    times = np.full((TURNS, backlog.job.size), math.inf)
    period = np.zeros(backlog.job.size)
    if (is_alone := ~is_joined & ~is_given).any():
        times[0, is_alone] = own_times(backlog.only(is_alone))
    if is_given.any():
        times[:, is_given] = at_given_stops(backlog.only(is_given), stops)
    if is_joined.any():
        periodic = periodic_costs(backlog.curves)
        batch = backlog.firsts[backlog.owner] // _JOBS_AT_ONCE
        for number in np.unique(batch[is_joined]).tolist():
            rows = is_joined & (batch == number)
            times[:, rows], period[rows] = join(backlog.only(rows), periodic, stops, stop_cost)
    if (backlog.end < math.inf).any():
        times = without_needless_jobs(backlog, times)
        _settle_last_stops(backlog, stops, stop_cost, period, ~is_alone, times)
    return times


def _settle_last_stops(
    backlog: Backlog, stops: GivenStops, stop_cost: Array, period: Array, shares: Mask, times: Array
) -> None:
    """Replaces the `times` of machines that have only a few stops left before their end."""
    firsts, owner, curves = backlog.firsts, backlog.owner, backlog.curves
    machines, end = backlog.machine[firsts], np.maximum.reduceat(backlog.end, firsts)
    moments = [stops.first_from(machines, np.zeros(machines.size))]
    for _ in range(LAST_STOPS):
        moments.append(stops.around(machines, moments[-1])[1])
    given, has_stops = np.column_stack(moments), stops.exist(machines)
    left = np.where(
        has_stops[:, None], given[:, :-1], np.outer(end, range(LAST_STOPS)) / LAST_STOPS
    )
    # A list of stops that ends early does not say that there will be no others.
    last = np.where(given < math.inf, given, 0.0).max(axis=1)
    gap = np.nan_to_num(np.diff(given, prepend=0.0), posinf=0.0).max(axis=1)
    are_all = (given[:, -1] >= end) & (last + gap >= end)
    is_near = np.where(has_stops, are_all, end <= _LAST_PERIODS * period[firsts])
    by_money = shares & (curves.latest == curves.cap)[backlog.job]
    if not (chosen := is_near & np.logical_and.reduceat(by_money, firsts)).any():
        return
    near = backlog.only(chosen[owner])
    found = best_last_stops(near, left[chosen], stop_cost[machines[chosen]])
    holds = (found.loss < math.inf)[near.owner]
    times[:, np.flatnonzero(chosen[owner])[holds]] = found.times[:, holds]
