"""Two simple ways to run a machine whose stops have a cost. Both can be priced part by part.

Either the machine stops at a fixed period, and each job is done at whichever of those stops costs
least; or every job has a stop of its own. The first holds every ladder of service packages.
"""

import math
from typing import NamedTuple

import numpy as np

from pmxl.arrays import Array, Mask
from pmxl.life.distributions import quietly
from pmxl.records.history import Indexes
from pmxl.scheduling.backlog import AGES, SAME_TIME, Backlog, CostCurves, look_up

_RATIO = 1.04
"""Periods are its powers, so that all jobs share them."""
_SHORTEST, _PERIODS = 1 / 16, 160
"""Periods are tried from this share of a job's interval, up to about 32 intervals."""
_PHASES = np.append(1.0, (np.arange(6) + 0.5) / 6)
"""From a new part to its first stop, in periods: after a planned job, then after a failure."""
_SELDOM = 0.01
"""If a smaller share of parts lasts until its job, they are left to fail."""


class Periodic(NamedTuple):
    """For each job and each of its periods: how it fares if the machine stops at that period."""

    first_power: Indexes
    loss_rate: Array
    job_loss: Array
    """Less what it is worth that a part fitted at a stop is in step with later ones."""
    runs_to_failure: Mask


class SimplePolicy(NamedTuple):
    """For each job of a backlog: how it fares under the cheaper policy for its machine."""

    is_separate: Mask
    period: Array
    """The machine's best, even if separate stops are cheaper."""
    loss_rate: Array
    job_loss: Array
    runs_to_failure: Mask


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
    return Periodic(first_power, rate, job_loss, is_free & (cycle[2] < _SELDOM))


@quietly
def simple_policy(
    backlog: Backlog, periodic: Periodic, stop_cost: Array, has_stops: Mask
) -> SimplePolicy:
    """`stop_cost` is by machine. Jobs whose machine `has_stops` cannot have stops of their own."""
    job, own_stop = backlog.job, stop_cost[backlog.machine]
    period, column = _best_period(backlog, periodic, stop_cost)
    loss_rate, job_loss, runs_to_failure = (table[job, column] for table in periodic[1:])
    separate_rate, fails_alone = _separate_costs(backlog.curves, job, own_stop)
    extra = backlog.count * backlog.speed * (separate_rate - loss_rate)
    extra = np.add.reduceat(extra, backlog.firsts)[backlog.owner]
    all_fail = np.logical_and.reduceat(fails_alone, backlog.firsts)[backlog.owner]
    is_separate = (extra < own_stop / period) & (all_fail | ~has_stops)
    return SimplePolicy(
        is_separate,
        period,
        np.where(is_separate, separate_rate, loss_rate),
        np.where(is_separate, backlog.curves.job_loss[job] + own_stop, job_loss),
        np.where(is_separate, fails_alone, runs_to_failure),
    )


def _separate_costs(curves: CostCurves, job: Indexes, stop_cost: Array) -> tuple[Array, Mask]:
    """The least loss per hour with a stop for every job, and whether that is to run to failure."""
    pairs, each = np.unique(job + 1j * stop_cost, return_inverse=True)
    rows = pairs.real.astype(np.intp)
    survival = curves.survival[rows]
    loss = curves.failure_loss[rows] + (curves.job_loss[rows] + pairs.imag)[:, None] * survival
    rates = np.where(curves.too_late[rows] | (AGES == 0), math.inf, loss / curves.uptime[rows])
    reached = survival[np.arange(rows.size), rates.argmin(axis=1)]
    return rates.min(axis=1)[each], ((reached < _SELDOM) & (curves.latest[rows] == math.inf))[each]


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
