"""The best interval by any value, however many peaks it has.

A life with several modes, or a degraded state, gives a return with several peaks, so a root of its
slope proves nothing. The search scans every age, and closes in on each peak that could be the best.
"""

import math
from collections.abc import Callable, Iterable

import numpy as np

from pmxl.arrays import Array, Floats
from pmxl.life.distributions import Life, quietly
from pmxl.policy.intervals import FEWEST_SURVIVORS, RUN_TO_FAILURE

_LOG_ODDS = np.concatenate([np.arange(-20, -5, 2), np.arange(-5, 5, 0.25), np.arange(5, 20, 1.5)])
_SHARES_FAILED = np.append(1 / (1 + np.exp(-_LOG_ODDS)), 1 - FEWEST_SURVIVORS)
_EVENLY = (np.arange(48) + 0.5) / 48
_BEFORE_ANY_FAILURE = np.array([1e-12, 1e-9, 1e-6, 1e-4, 1e-3, 0.01, 0.03, 0.1, 0.25, 0.5, 0.75])
_MOST_PEAKS = 6
_PRECISION = 1e-8
"""Closer to a smooth peak than this share, doubles cannot tell two values apart."""
_NO_BETTER = 1e-10
"""A gain of less than this share is rounding."""


def ages_to_scan(life: Life) -> Array:
    """Rising ages along a new first axis: dense where parts fail, and with no wide gap between."""
    column = (-1, *[1] * np.ndim(life.log_survival(1.0)))
    quantiles = np.clip(life.quantile(_SHARES_FAILED.reshape(column)), 1e-280, 1e280)
    early, last = np.log(quantiles[np.searchsorted(_SHARES_FAILED, 1e-3)]), np.log(quantiles[-1])
    between = np.exp(early + _EVENLY.reshape(column) * (last - early))
    return np.sort(np.concatenate([quantiles, between]), axis=0)


@quietly
def best_of_peaks(
    value: Callable[[Floats], Array],
    ages: Array,
    longest: float = RUN_TO_FAILURE,
    corners: Iterable[Floats] = (),
    *,
    down_to_0: bool = True,
) -> Array:
    """The interval up to `longest` with the highest value: 0 where it tends to 0, NaN if all tie.

    `corners` are ages at which the value has a kink. Of intervals that tie, `longest` is taken,
    then a corner. Without `down_to_0`, a value that only rises towards 0 counts as no peak.
    """
    at_longest = np.asarray(value(longest))
    shape = at_longest.shape
    ages = np.minimum(ages, longest)
    ages = np.concatenate([np.multiply.outer(_BEFORE_ANY_FAILURE, ages[0]), ages])
    ages = ages.reshape(len(ages), *[1] * (len(shape) + 1 - ages.ndim), *ages.shape[1:])
    values = _values(value, ages)
    ages = np.broadcast_to(ages, values.shape)

    candidates: list[tuple[Floats, Array]] = []
    for corner in corners:
        if np.any(usable := (corner > 0) & (corner <= ages[-1])):
            heights = value(np.where(usable, corner, ages[-1]))
            candidates.append((corner, np.where(usable, heights, -math.inf)))
    if down_to_0:
        candidates.append((0.0, values[0]))
    low, high = _brackets(ages, values, down_to_0)
    peaks, heights = _closed_in(value, low, high)
    candidates += zip(peaks, np.where(high > low, heights, -math.inf), strict=True)

    best, highest = np.full(shape, longest), at_longest
    for tau, height in candidates:
        better = height > highest + _NO_BETTER * np.abs(height)
        best, highest = np.where(better, tau, best), np.where(better, height, highest)
    all_tie = np.abs(values - at_longest).max(axis=0) <= _NO_BETTER * np.abs(at_longest)
    return np.where(all_tie & down_to_0 & (longest == RUN_TO_FAILURE), math.nan, best)[()]


def _values(value: Callable[[Floats], Array], ages: Array) -> Array:
    values = value(ages)
    return np.where(np.isnan(values), -math.inf, values)


def _brackets(ages: Array, values: Array, down_to_0: bool) -> tuple[Array, Array]:
    """The ages on each side of every peak that could be the best. Unused pairs are equal."""
    here, before = values[1:], values[:-1]
    after = np.concatenate([values[2:], values[-1:]])
    is_peak = (here > before) & (here >= after)
    if not down_to_0:  # rounding must not make a peak of the level stretch near 0
        is_peak &= here > np.minimum.accumulate(before) + _NO_BETTER * np.abs(here)
    # A peak is taken to hide no more than twice its drop to a neighbour.
    hope = here + 2 * (here - np.minimum(before, after))
    is_peak &= hope >= np.where(is_peak, here, -math.inf).max(axis=0)
    count = int(np.clip(is_peak.sum(axis=0).max(), 1, _MOST_PEAKS))
    chosen = np.argsort(np.where(is_peak, -hope, math.inf), axis=0)[:count]
    low = np.take_along_axis(ages, chosen, 0)
    high = np.take_along_axis(ages, np.minimum(chosen + 2, len(ages) - 1), 0)
    return low, np.where(np.take_along_axis(is_peak, chosen, 0), high, low)


def _closed_in(value: Callable[[Floats], Array], low: Array, high: Array) -> tuple[Array, Array]:
    """The top of each bracket and its value, by ever finer grids."""
    # A call costs more than a point does, until there are many brackets.
    gaps = 32 if low.size < 16 else 6
    shares = (np.arange(1, gaps) / gaps).reshape(-1, *[1] * low.ndim)
    start, width = np.log(low), np.log(high / low)
    while True:
        values = _values(value, np.exp(start + shares * width))
        width = width / gaps
        start = start + values.argmax(axis=0) * width
        if not (width > _PRECISION).any():
            return np.minimum(np.exp(start + width), high), values.max(axis=0)
        width = 2 * width
