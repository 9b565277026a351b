"""Turnbull's estimate: the likeliest life of any form, for a log with inspections.

That life is a staircase. With λ the rise of the cumulative hazard at each step, the log-likelihood
is Σ ln(1 − exp(−λ within a failure's window)) − Σ λ·(parts seen to outlive the step). That is
concave, entry ages and all, so Newton's method finds its top, adding and dropping steps as it goes.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from pmxl.arrays import Array, Mask, totals
from pmxl.life.spans import Spans

Places: TypeAlias = NDArray[np.intp]

MOST_STEPS = 1000
"""Where a log needs more, neighbours are merged: Newton's method takes the cube of their number."""


class Steps(NamedTuple):
    ages: Array
    hazard: Array
    """−ln S. The last may be infinite."""
    variance: Array
    last_failures: float
    """The failures that an infinite last step accounts for."""


@dataclass(frozen=True)
class _Windows:
    """Each holds the steps from `first` to before `past`."""

    first: Places
    past: Places
    count: Array

    def within(self, rises: Array) -> Array:
        cumulative = np.append(0.0, rises.cumsum())
        within: Array = cumulative[self.past] - cumulative[self.first]
        return within

    def among(self, steps: Places) -> "_Windows":
        return _Windows(steps.searchsorted(self.first), steps.searchsorted(self.past), self.count)


def outliving(first: Places, past: Places, count: Array, steps: int) -> Array:
    """For each step, the total `count` of the rows that reach from `first` to before `past`."""
    joined, left = (np.bincount(at, count, steps + 1) for at in (first, np.maximum(first, past)))
    return np.cumsum(joined - left, dtype=np.float64)[:-1]


def turnbull(spans: Spans) -> Steps:
    just_before = np.where(spans.failed, np.nextafter(spans.hours, 0), spans.hours)
    sound = np.where(spans.inspected, spans.last_sound, just_before)
    ages = _possible_ages(spans, sound)
    entered, first, past = ages.searchsorted([spans.entry, sound, spans.hours], "right")
    needed = _fewest_steps(first[spans.failed], past[spans.failed], ages.size)
    if needed.size > MOST_STEPS:
        kept = np.union1d(needed[:: math.ceil(needed.size / MOST_STEPS)], ages.size - 1)
        entered, first = kept.searchsorted([entered, first])
        ages, past = ages[kept], kept.searchsorted(past - 1) + 1
    survivors = outliving(entered, first, spans.count, ages.size)
    first, past, count = first[spans.failed], past[spans.failed], spans.count[spans.failed]
    # A step that nobody outlived takes every part, and explains every failure around it.
    is_sheer = (survivors == 0) & (outliving(first, past, count, ages.size) > 0)
    sheer_before = np.append(0, is_sheer.cumsum())
    explained, end = sheer_before[past] > sheer_before[first], np.append(is_sheer, True).argmax()
    keys, key = np.unique((first * (ages.size + 1) + past)[~explained], return_inverse=True)
    starts, ends = np.divmod(keys, ages.size + 1)
    windows = _Windows(starts, ends, totals(key, count[~explained]))
    steps, hazard, variance = _likeliest_steps(windows, survivors)
    early = steps < end
    if end == ages.size:
        return Steps(ages[steps], hazard, variance, 0)
    return Steps(
        ages[np.append(steps[early], end)],
        np.append(hazard[early], math.inf),
        np.append(variance[early], math.inf),
        count[(first <= end) & (end < past)].sum(),
    )


def _possible_ages(spans: Spans, sound: Array) -> Array:
    """The ages at which Turnbull's estimate can step: the ends of his innermost intervals.

    Of those ages, one can have a step only if some part was last seen sound since the one before.
    """
    ends: Array = np.union1d(spans.hours[spans.failed], spans.entry)
    ends = ends[(ends > 0) & (ends <= spans.hours[spans.failed].max())]
    is_possible: Mask = np.isin(np.arange(ends.size), ends.searchsorted(sound, "right"))
    return np.asarray(ends[is_possible])


def _fewest_steps(first: Places, past: Places, size: int) -> Places:
    """As few steps as leave no window empty."""
    soonest_end = np.full(size + 1, size + 1)
    np.minimum.at(soonest_end, first, past)
    following = np.minimum.accumulate(soonest_end[::-1])[::-1].tolist()
    steps, at = [], following[0]
    while at <= size:
        steps.append(at - 1)
        at = following[at]
    return np.array(steps, dtype=np.intp)


def _likeliest_steps(windows: _Windows, survivors: Array) -> tuple[Places, Array, Array]:
    """The steps that rise, the cumulative hazard after each, and its variance."""
    size, count = survivors.size, windows.count
    steps, rises = _fewest_steps(windows.first, windows.past, size), np.zeros(size)
    if not steps.size:
        return steps, rises[:0], rises[:0]
    among = windows.among(steps)
    shared = outliving(among.first, among.past, count / (among.past - among.first), steps.size)
    rises[steps] = np.log1p(shared / survivors[steps])

    def value(rises: Array) -> float:
        return float(count @ np.log(-np.expm1(-windows.within(rises))) - survivors @ rises)

    for _ in range(500):
        odds = 1 / np.expm1(windows.within(rises))
        gradient = outliving(windows.first, windows.past, count * odds, size) - survivors
        pull, bend = gradient / np.maximum(survivors, 1), count * odds * (1 + odds)
        steps = np.flatnonzero(rises)
        if np.abs(pull[steps]).max() < 1e-9 and pull.max() < 1e-9:
            break
        change = _newton_step(windows, bend, gradient, rises, _with_the_best_between(steps, pull))
        enough = value(rises) - 1e-13 * abs(value(rises))
        while not value(trial := np.maximum(rises + change, 0)) >= enough:
            change /= 2
        rises = trial
    variance = np.linalg.inv(_information(windows, bend, steps)).diagonal()
    return steps, rises[steps].cumsum(), np.asarray(variance, np.float64)


def _with_the_best_between(steps: Places, pull: Array) -> Places:
    """In each gap between the steps, the one that would gain most."""
    wanted = np.setdiff1d(np.flatnonzero(pull > 1e-9), steps)
    wanted = wanted[np.argsort(-pull[wanted])]
    return np.union1d(steps, wanted[np.unique(steps.searchsorted(wanted), return_index=True)[1]])


def _newton_step(
    windows: _Windows, bend: Array, gradient: Array, rises: Array, steps: Places
) -> Array:
    """Towards the top of the quadratic model. A step that would fall below 0 stops there."""
    change = np.zeros(rises.size)
    while True:
        slope = gradient - outliving(
            windows.first, windows.past, bend * windows.within(change), rises.size
        )
        by_level = -np.diff(slope[steps], append=0.0)
        more = np.diff(np.linalg.solve(_information(windows, bend, steps), by_level), prepend=0.0)
        room = np.where(more < 0, (rises + change)[steps] / -more, math.inf)
        share = min(room.min(), 1.0)
        change[steps] += share * more
        if share == 1:
            return change
        fallen, steps = steps[room <= share], steps[room > share]
        change[fallen] = -rises[fallen]
        if not steps.size:
            return change


def _information(windows: _Windows, bend: Array, steps: Places) -> Array:
    """In the cumulative hazard after each step, where a window joins just two of them."""
    among, size = windows.among(steps), steps.size + 1
    joins = np.bincount(among.first * size + among.past, bend, size * size).reshape(size, size)
    joins = joins + joins.T
    # The small excess keeps it from being singular where the log cannot tell two steps apart.
    information: Array = np.diag(joins.sum(axis=0) * (1 + 1e-12) + 1e-200) - joins
    return information[1:, 1:]
