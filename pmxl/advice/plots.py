"""What plots of the advice show. Without a `posterior`, the lives are sampled again."""

import math
from typing import NamedTuple

import numpy as np

from pmxl.advice.advice import Advice
from pmxl.advice.outlook import outlook
from pmxl.advice.posterior import Posterior, posterior_of
from pmxl.arrays import Array
from pmxl.errors import PmxlError
from pmxl.life.distributions import quietly
from pmxl.life.fitting import Fit
from pmxl.policy.criteria import Criterion


class Band(NamedTuple):
    """The share of parts that has failed by each age, with 90% bounds where there are any."""

    ages: Array
    middle: Array
    low: Array | None
    high: Array | None


@quietly
def life_band(
    fit: Fit, advice: Advice, points: int = 60, posterior: Posterior | None = None
) -> Band:
    """From before the first failure to past the oldest span, the advised and current intervals."""
    hours, failed = fit.spans.hours, fit.spans.failed
    marked = [tau for tau in (advice.interval, advice.current) if tau and tau < math.inf]
    first = min([hours.min(where=failed, initial=hours.max()), *marked])
    ages = np.geomspace(first / 1.5, 1.3 * max([hours.max(), *marked]), points)
    posterior = posterior or posterior_of(fit, advice.relatives)
    try:
        return Band(ages, advice.life.cdf(ages), *posterior.shares_failed(ages))
    except PmxlError:
        return Band(ages, advice.life.cdf(ages), None, None)


@quietly
def as_weighed(
    fit: Fit, criterion: Criterion, advice: Advice, posterior: Posterior | None = None
) -> Criterion:
    """The criterion whose `value` and `per_hour`, on `advice.life`, the advice was chosen by.

    The average of many lives' curves is not the curve of their average life.
    """
    return outlook(posterior or posterior_of(fit, advice.relatives), criterion).expected
