"""Jobs near the end of a horizon, where the long run no longer says what is best."""

import itertools
import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from pmxl.arrays import Array, Mask
from pmxl.life.distributions import quietly
from pmxl.policy.time_left import TimeLeft
from pmxl.scheduling.backlog import SAME_TIME, TURNS, Backlog
from pmxl.scheduling.recurring import RecurringJob, Replacement

LAST_STOPS = 6
"""With no more than this many stops before the end, every choice among them is tried."""
_NODES = 200
_AGES_IN_AN_INTERVAL = 40
"""Parts whose ages differ by less share one answer."""


class LastStops(NamedTuple):
    times: Array
    loss: Array
    """For each machine, to the end. Infinite where a cap cannot be kept at these stops."""


def own_times(backlog: Backlog) -> Array:
    """Each job at its interval or, with a horizon, at the age that is best for the time left."""
    times = backlog.own_time.copy()
    for job, rows in _with_a_horizon(backlog):
        if isinstance(job, Replacement) and job.latest == job.cap:
            ages, speed, step = backlog.age[rows], backlog.speed[rows], job.interval
            step /= _AGES_IN_AN_INTERVAL
            rounded, place = np.unique(np.round(ages / step) * step, return_inverse=True)
            left = float(backlog.end[rows][0] * speed[0])
            found = TimeLeft(job.life, job.economics, left, job.cap, _NODES).next_job(rounded).age
            best = np.where(found > rounded, found, 0.0)[place]
            best = np.where(ages + left > job.cap, np.minimum(best, job.cap), best)
            times[rows] = np.maximum(best - ages, 0.0) / speed
    return times


@quietly
def without_needless_jobs(backlog: Backlog, times: Array) -> Array:
    """Drops a job past the end, or one that saves less than it costs in the time that is left."""
    times = np.where(times < backlog.end, times, math.inf)
    for job, rows in _with_a_horizon(backlog):
        speed, end = backlog.speed[rows], backlog.end[rows]
        last_done = -backlog.age[rows] / speed
        for turn in times:
            when = np.minimum(turn[rows], end)
            age, left = (when - last_done) * speed, (end - when) * speed
            spared = job.failures_within(age, left) - job.failures_within(0 * age, left)
            needless = (job.failure_loss * spared < job.job_loss) & (age + left <= job.cap)
            turn[rows] = np.where(needless & (left < job.interval), math.inf, turn[rows])
            last_done = np.where(turn[rows] < math.inf, when, last_done)
    return np.sort(times, axis=0)


@quietly
def best_last_stops(backlog: Backlog, stops: Array, stop_cost: Array) -> LastStops:
    """Tries every subset of the stops. Within one, each part's jobs are a shortest path.

    `stops` has a row for each machine of the backlog, padded with infinity, and `stop_cost` is
    paid for each that is used. A job is taken to be done even if the part failed shortly before.
    """
    count, owner = stops.shape[1], backlog.owner
    legs = _leg_losses(backlog, stops[owner])
    subsets = np.array(list(itertools.product([False, True], repeat=count)), bool)
    losses = np.array([
        np.add.reduceat(backlog.count * _shortest_paths(legs, used[:, None])[0], backlog.firsts)
        + stop_cost * used.sum()
        for used in subsets
    ])  # fmt: skip
    following = _shortest_paths(legs, subsets[losses.argmin(axis=0)][owner].T)[1]
    rows, at = np.arange(owner.size), np.zeros(owner.size, np.intp)
    moments = np.pad(stops[owner], [(0, 0), (1, 1)], constant_values=math.inf)
    times = np.empty((TURNS, owner.size))
    for turn in range(TURNS):
        at = following[at, rows]
        times[turn] = moments[rows, at]
    return LastStops(times, losses.min(axis=0))


def _leg_losses(backlog: Backlog, stops: Array) -> Array:
    """By start, finish and job. The points are today, each stop, and the end."""
    moments = np.column_stack([np.zeros(len(stops)), stops, backlog.end])
    is_used = np.column_stack([moments[:, :-1] < backlog.end[:, None], np.ones(len(stops), bool)])
    moments = np.minimum(moments, backlog.end[:, None]) * backlog.speed[:, None]
    lengths = np.maximum(moments[:, None, :] - moments[:, :, None], 0.0)
    losses = np.empty(lengths.shape)
    for job, rows in _with_a_horizon(backlog):
        age, length = backlog.age[rows, None], lengths[rows]
        failures = job.failures_within(np.zeros(1), length)
        failures[:, 0] = job.failures_within(age, length[:, 0])
        length[:, 0] += np.where(length[:, 0] > 0, age, 0.0)
        loss = job.failure_loss * failures
        loss[..., :-1] += job.job_loss
        losses[rows] = np.where(length <= job.cap * SAME_TIME, loss, math.inf)
    return np.where(is_used[:, None, :], losses, math.inf).transpose(1, 2, 0).copy()


def _shortest_paths(legs: Array, is_open: Mask) -> tuple[Array, np.ndarray]:
    """Each job's least loss to the end, and the point that it goes to from each point."""
    end = len(legs) - 1
    to_go, following = np.zeros(legs.shape[1:]), np.full(legs.shape[1:], end)
    for start in range(end - 1, -1, -1):
        if start == 0 or is_open[start - 1].any():
            options = legs[start, start + 1 :] + to_go[start + 1 :]
            to_go[start], following[start] = options.min(axis=0), start + 1 + options.argmin(axis=0)
        if start:
            to_go[start] = np.where(is_open[start - 1], to_go[start], math.inf)
    return to_go[0], following


def _with_a_horizon(backlog: Backlog) -> Iterator[tuple[RecurringJob, Mask]]:
    for at in np.unique(backlog.job[backlog.end < math.inf]).tolist():
        yield backlog.curves.jobs[at], backlog.job == at
