"""A quick look for a bend, so that only the promising ages need two full fits each.

Between two ages, a Weibull's log-likelihood at its best scale is concave in its shape k:

    d·ln(k·d / Σ(endᵏ − startᵏ)) − d + (k − 1)·Σ ln t,  for d failures at the ages t.

So Newton's method can climb it for both sides of every split at once.
"""

import math

import numpy as np

from pmxl.arrays import Array
from pmxl.life.distributions import quietly
from pmxl.life.spans import Spans

_MOST_SPANS = 1000
"""On a longer log, doing all the fits at once saves no time."""
_MOST_STEPS = 8
_AT_THE_TOP = 1e-4
"""What a further step may still promise to add to a log-likelihood."""
_MARGIN = 0.1
"""Added to the top, and far more than can be left to climb."""


@quietly
def split_ceilings(spans: Spans, ages: Array, shape: float) -> Array:
    """For each age, more than the log-likelihood of one Weibull before it and another after it.

    It is infinite where that is not quickly known. The search starts from `shape`.
    """
    if spans.has_inspections or spans.hours.size > _MOST_SPANS:
        return np.full(ages.size, math.inf)
    low = np.append(np.zeros(ages.size), ages)[:, None]
    high = np.append(ages, np.full(ages.size, spans.hours.max()))[:, None]
    start, end = np.maximum(spans.entry, low), np.minimum(spans.hours, high)
    watched = spans.count * (start < end)
    failed = watched * (spans.failed & (spans.hours <= high))
    # Ages are shares of `high`, so that no power overflows. An age of 0 adds nothing.
    edges = np.hstack([end, start]) / high
    x, weights = np.log(np.where(edges > 0, edges, 1.0)), np.hstack([watched, -watched])
    weights[edges == 0] = 0.0
    failures, sum_of_x = failed.sum(axis=1), np.vecdot(failed, x[:, : spans.hours.size])

    k = np.full(len(x), shape)
    for _ in range(_MOST_STEPS):
        powers = weights * np.exp(k[:, None] * x)
        total = powers.sum(axis=1)
        mean = np.vecdot(powers, x) / total
        slope = sum_of_x + failures * (1 / k - mean)
        curvature = failures * (1 / k / k + np.vecdot(powers * x, x) / total - mean * mean)
        at_the_top = slope * slope < 2 * _AT_THE_TOP * curvature
        if at_the_top.all():
            break
        # Only a side that starts past age 0 has a likelihood for a shape below 0.
        stepped = np.maximum(k + slope / curvature, np.where(low[:, 0] > 0, -math.inf, k / 4))
        k = np.where(at_the_top, k, stepped)
    tops = failures * (np.log(k * failures / total / high[:, 0]) - 1) + (k - 1) * sum_of_x
    ceilings = np.where(at_the_top & np.isfinite(tops), tops + _MARGIN, math.inf)
    return np.asarray(ceilings.reshape(2, -1).sum(axis=0))
