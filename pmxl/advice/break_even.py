"""The break-even: how much more a failure must cost than a planned job, for replacing to pay.

Counted in planned jobs, replacing at age τ costs r·a(τ) + b(τ) an hour, where r is the ratio of the
two costs, a = F/U is the rate of failures and b = S/U that of planned jobs. Running to failure
costs r·a(∞). So τ pays from r = b(τ) / (a(∞) − a(τ)) up, and the break-even is the least such r.
It allows for the verdict's two thresholds, so that a ratio above it does get an interval.
"""

import math

import numpy as np

from pmxl.advice.on_average import parabola_peaks
from pmxl.advice.posterior import Posterior
from pmxl.advice.verdict import CONVINCING, MOST_PARTS, NEGLIGIBLE
from pmxl.arrays import Array
from pmxl.life.distributions import quietly
from pmxl.life.tabulated import Tabulated
from pmxl.policy.peaks import ages_to_scan

HIGHEST_RATIO = 1000.0
"""Above this, the answer would rest on ages at which hardly any part fails."""
_RATIO_STEP = 0.05
"""Between the ratios that are tried, in their logarithm."""


@quietly
def break_even(posterior: Posterior) -> float | None:
    """The ratio of the two whole costs above which replacing early is advised, if there is one."""
    if posterior.fit.is_bound:
        return None
    lives = posterior.lives
    ages = lives.ages if isinstance(lives, Tabulated) else ages_to_scan(lives)
    uptime, unplanned = np.atleast_2d(lives.uptime(ages)), 1 / lives.mean
    failures, planned = (share / uptime for share in lives.failed_and_survived(ages))
    a, b, margin = failures.mean(axis=0), planned.mean(axis=0), 1 + NEGLIGIBLE

    # The inverse of the ratio, which stays finite where an age saves no failures.
    inverse = (unplanned.mean() / margin - a) / b
    top = _highest(np.log(ages), np.nan_to_num(inverse, nan=-math.inf))
    if not top > 1 / HIGHEST_RATIO:
        return None
    oldest = posterior.fit.spans.hours.max()
    if len(uptime) == 1 or posterior.life.cdf(oldest) <= MOST_PARTS:
        return 1 / top

    ratios = np.exp(np.arange(-math.log(top), math.log(HIGHEST_RATIO), _RATIO_STEP))
    best_ages = parabola_peaks(ages, -(ratios[:, None] * a + b))
    each = np.fmax((unplanned - failures) / planned, -math.inf)
    doubters = len(each) - math.ceil(CONVINCING * len(each))
    convinced_by = np.partition(each, doubters, axis=0)[doubters]
    lead = ratios * np.interp(np.log(best_ages), np.log(ages), convinced_by.clip(-1, 1)) - 1
    if not (lead > 0).any():
        return None
    first = int(np.argmax(lead > 0))
    around = slice(max(first - 1, 0), first + 1)
    return float(np.interp(0.0, lead[around], ratios[around]))


def _highest(x: Array, y: Array) -> float:
    """The top of the parabola through the highest point and the two beside it."""
    at = int(y.argmax())
    if not 0 < at < y.size - 1:
        return float(y[at])
    (x0, x1, x2), (y0, y1, y2) = x[at - 1 : at + 2].tolist(), y[at - 1 : at + 2].tolist()
    if not (x0 < x1 < x2 and y0 + y2 > -math.inf):
        return float(y1)
    rise, fall = (y1 - y0) / (x1 - x0), (y2 - y1) / (x2 - x1)
    bend = (fall - rise) / (x2 - x0)
    slope = rise + bend * (x1 - x0)
    return float(y1 - slope * slope / (4 * bend)) if bend < 0 else float(y1)
