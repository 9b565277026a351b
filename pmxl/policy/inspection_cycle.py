"""One part's life under periodic inspection: a delay-time model.

A part that would fail at age T shows a defect from T − w on, where w is the warning time (the P-F
interval). It is inspected every I from new, and each inspection finds a defect with the chance p.

Write T = k·I + u and w = n·I + r. The defect is there for m inspections: n + 1 if u ≤ r, else n,
but never more than k. It is missed with the chance q^m, where q = 1 − p. Finding it saves
m − (1 − q^m)/p inspections on average, and costs that many intervals of life, plus u. So each
interval between inspections is cut in two at r, and all that is needed of the life is the chance
of failing in each part, and the mean of u there.
"""

import math
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from pmxl.arrays import Array, Floats
from pmxl.life.distributions import Life, quietly
from pmxl.policy.intervals import RUN_TO_FAILURE

EXACT_INTERVALS = 256
"""So many are summed one by one. After them a life's density is close to straight over each, and
the Euler–Maclaurin formula gives the rest. Its relative error is about 1 / (24 × this number²)."""

_BLOCK_GROWTH = 1.1
"""Later intervals are taken in blocks. These stay short while a part is younger than w."""
_MOST_GROWTH = 1e9
"""So far past the exact intervals, all the rest is one block."""
_KINKS = np.arange(1.0, 9)
"""The chance of a miss bends where w passes a multiple of I. Later bends hardly matter."""
_WARNING_SHARES = np.array([0.002, 0.02, 0.07, 0.15, 0.3, 0.5, 0.7, 0.85, 0.95, 0.995])


class InspectedCycle(NamedTuple):
    """The means from a new part to its replacement, with a value for each life."""

    uptime: Array
    failed: Array
    """The chance that the cycle ends in a failure."""
    inspections: Array


class Phases(NamedTuple):
    """Where failures fall between inspections. The last axis runs over intervals or blocks."""

    before: Array
    """k: the inspections before a failure there."""
    whole: Array
    """The chance of failing there."""
    whole_hours: Array
    """That chance times the mean of u, the time since the last inspection."""
    early: Array
    """`whole`, but only for u ≤ r. There is a row for each r."""
    early_hours: Array


@quietly
def inspected_cycle(
    life: Life,
    warning: float | Life,
    interval: float,
    chance: float,
    replaced_at: float = RUN_TO_FAILURE,
    exact: int = EXACT_INTERVALS,
) -> InspectedCycle:
    """A part that would outlive `replaced_at` is taken to run until then, with no defect found."""
    warnings, shares = _warning_times(warning, interval)
    whole_intervals, rest = np.divmod(warnings[:, None], interval)
    at = phases(life, interval, rest, float(warnings.max()), replaced_at, exact)
    failed, saved, since_last = (np.zeros(1),) * 3
    late = at.whole - at.early, at.whole_hours - at.early_hours
    for extra, (failing, hours) in ((1, (at.early, at.early_hours)), (0, late)):
        looks = np.minimum(whole_intervals + extra, at.before)
        missed = (1 - chance) ** looks
        failed = failed + (failing * missed).sum(axis=-1) @ shares
        saved = saved + (failing * (looks - (1 - missed) / chance)).sum(axis=-1) @ shares
        since_last = since_last + (hours * (1 - missed)).sum(axis=-1) @ shares

    inspections = (at.whole * at.before).sum(axis=(-2, -1)) - saved
    if replaced_at < RUN_TO_FAILURE:
        survivors = np.ravel(life.survival(replaced_at))
        inspections = inspections + survivors * (math.ceil(replaced_at / interval) - 1)
    uptime = np.ravel(life.uptime(replaced_at)) - since_last - interval * saved
    return InspectedCycle(uptime, np.maximum(failed, 0.0), inspections)


@quietly
def phases(
    life: Life,
    interval: float,
    rest: Array,
    longest_warning: float = 0.0,
    end: float = math.inf,
    exact: int = EXACT_INTERVALS,
) -> Phases:
    """For the failures before the age `end`. `rest` is a column with each r."""
    first = float(np.min(life.safe_period) // interval)
    near = _one_by_one(life, interval, rest, np.linspace(first, first + exact, exact + 1), end)
    growth = min(
        max((np.floor(longest_warning / interval) + 1) / (first + exact), 1.0), _MOST_GROWTH
    )
    blocks = math.ceil(math.log(growth, _BLOCK_GROWTH))
    starts = (first + exact) * growth ** (np.arange(blocks + 1) / max(blocks, 1))
    edges = np.append(np.rint(starts), math.inf)
    far = _in_blocks(life, interval, rest, np.minimum(edges * interval, end), end)
    before = np.broadcast_to(near.before, near.whole.shape)
    pairs = zip((before, *near[1:]), far, strict=True)
    return Phases(*(np.concatenate(pair, axis=-1) for pair in pairs))


def _one_by_one(life: Life, interval: float, rest: Array, counts: Array, end: float) -> Phases:
    edges = np.minimum(counts * interval, end)[None]
    starts, cuts = edges[:, :-1], np.minimum(edges[:, :-1] + rest, end)
    ages = np.concatenate([edges.ravel(), cuts.ravel()])
    logs, uptimes = _at(life.log_survival, life, ages), _at(life.uptime, life, ages)
    logs_cut, uptimes_cut = (x[:, edges.size :].reshape(-1, *cuts.shape) for x in (logs, uptimes))
    logs, uptimes = logs[:, None, : edges.size], uptimes[:, None, : edges.size]

    def up_to(age: Array, log_survival: Array, uptime: Array) -> tuple[Array, Array]:
        """From each interval's start. The hours are ∫ u·f(t) dt, by parts."""
        failing = np.expm1(logs[..., :-1]) - np.expm1(log_survival)
        return failing, uptime - uptimes[..., :-1] - (age - starts) * np.exp(log_survival)

    whole = up_to(edges[:, 1:], logs[..., 1:], uptimes[..., 1:])
    return Phases(counts[:-1], *whole, *up_to(cuts, logs_cut, uptimes_cut))


def _in_blocks(life: Life, interval: float, rest: Array, edges: Array, end: float) -> Phases:
    """Within a block, u/I has the density `failing` + `tilt`·(1/2 − u/I)."""
    survival, uptime = (_at(of, life, edges)[:, None] for of in (life.survival, life.uptime))
    has_survivors = (survival > 0) & (edges < math.inf)
    density = np.where(
        has_survivors & (edges < end), survival * _at(life.hazard, life, edges)[:, None], 0.0
    )
    failing, tilt = -np.diff(survival), -interval * np.diff(density)
    ages = np.diff(uptime - np.where(has_survivors, edges * survival, 0.0))

    def up_to(x: Floats) -> tuple[Array, Array]:
        hours = interval * x * x * (failing / 2 + tilt * (1 / 4 - x / 3))
        return x * (failing + tilt * (1 - x) / 2), hours

    whole, whole_hours = up_to(1.0)
    before = np.where(failing > 0, (ages - whole_hours) / (interval * failing), 0.0)
    return Phases(
        np.maximum(before, edges[:-1] // interval), whole, whole_hours, *up_to(rest / interval)
    )


def _at(figure: Callable[[Floats], Array], life: Life, ages: Array) -> Array:
    """A row for each life, whether many lives have their parameters in a column or in a row."""
    if np.ndim(life.log_survival(1.0)) == 1:
        return figure(ages[:, None]).T
    return np.atleast_2d(figure(ages))


def _warning_times(warning: float | Life, interval: float) -> tuple[Array, Array]:
    """Times and their chances. A varying warning is cut into ranges, each taken at its mean."""
    if not isinstance(warning, Life):
        return np.array([warning]), np.ones(1)
    edges = np.unique([0.0, *_quantiles(warning), *(interval * _KINKS), math.inf])
    survival = warning.survival(edges)
    totals = np.diff(warning.uptime(edges) - np.where(survival > 0, edges * survival, 0.0))
    shares = -np.diff(survival)
    likely = shares > 1e-9  # the mean of a rarer range would be lost in rounding
    return (totals / shares).clip(edges[:-1], edges[1:])[likely], shares[likely]


@lru_cache(maxsize=1)
def _quantiles(warning: Life) -> Array:
    """Kept, since a search asks for them at every interval."""
    return warning.quantile(_WARNING_SHARES)
