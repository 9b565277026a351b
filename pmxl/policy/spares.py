"""The spares that running parts need within a lead time, from their present ages.

A part's first life is conditional on its age and is cut off at the interval. Later ones start new.
Each part's count of jobs follows by convolving its cycle lengths, and the fleet's by convolving
the parts' counts. Jobs take no time, which errs on the safe side.
"""

import math
from typing import NamedTuple

import numpy as np

from pmxl import limits
from pmxl.arrays import Array, require
from pmxl.life.distributions import Life, quietly

CONFIDENCE = 0.95
_NEGLIGIBLE = 1e-7
_SAME_TIME = 1 - 1e-12
"""A job that is due just as the lead time ends takes its part from the delivery."""


class Detail(NamedTuple):
    steps: int
    """The fewest across the lead time."""
    steps_in_a_cycle: int
    ages: int
    """More different ages than this are put in groups."""


EXACT = Detail(1024, 32, 300)
ROUGH = Detail(32, 12, 16)
"""For an average over sampled lives, which is less exact than that."""


class Demand(NamedTuple):
    jobs: float
    """Expected."""
    stock: int


@quietly
def demand(
    life: Life,
    ages: Array,
    tau: float,
    lead_time: float,
    confidence: float = CONFIDENCE,
    counts: Array | None = None,
    detail: Detail = EXACT,
) -> Demand:
    """`life` may hold many equally likely lives, of which all the parts follow the same one."""
    require(0 < lead_time < math.inf, "lead_time", lead_time, "is not a time. Give more than 0.")
    rule = "is not between 0 and 0.999999. Give 0.95 for 95%."
    require(0 < confidence <= 0.999999, "confidence", confidence, rule)
    cycles = lead_time / min(tau, float(np.median(life.quantile(np.array([0.5])))))
    remedy = "Check that it is in the same unit as the life."
    limits.check("lead time", cycles, limits.JOBS_IN_TIME, "jobs on each part", remedy)
    steps = max(detail.steps, math.ceil(detail.steps_in_a_cycle * cycles))
    counts = np.ones(ages.size) if counts is None else counts
    ages, counts = _grouped(np.minimum(ages, tau), counts, tau, lead_time, detail.ages)
    chances = _job_counts(life, ages, tau, lead_time, steps)
    return _total(chances, counts, confidence)


def _grouped(
    ages: Array, counts: Array, tau: float, lead_time: float, most: int
) -> tuple[Array, Array]:
    """Like ages are taken together, but never parts with different numbers of planned jobs."""
    distinct, group = np.unique(ages, return_inverse=True)
    if distinct.size > most:
        planned = np.ceil(((ages + lead_time * _SAME_TIME) / tau - 1).clip(min=0))
        band = group * most // distinct.size
        group = np.unique(planned * most + band, return_inverse=True)[1]
    totals = np.bincount(group, counts)
    return np.minimum(np.bincount(group, counts * ages) / totals, tau), totals


def _job_counts(life: Life, ages: Array, tau: float, lead_time: float, steps: int) -> Array:
    """The chances of 0, 1, 2... jobs, by life, age and count.

    The length of k new cycles is exactly kτ if none fails. That chance is kept apart from the rest
    of its distribution, which is continuous and so is safe to interpolate.
    """
    times, end = np.linspace(0.0, lead_time, steps + 1), lead_time * _SAME_TIME
    tau = min(tau, float(ages.max()) + 2 * lead_time)
    due, new = tau - ages, np.zeros(1)

    def failed(age: Array, within: Array) -> Array:
        """By life, age and time: the chance of a failure before the planned job."""
        reached = np.minimum(age[:, None] + np.maximum(within, 0.0), tau)
        reached = np.column_stack([age, reached])
        logs = life.log_survival(reached.ravel()).reshape(-1, *reached.shape)
        return np.nan_to_num(-np.expm1(logs[..., 1:] - logs[..., :1]), nan=1.0)

    def lengths_at(t: Array) -> Array:
        at = np.clip(t / times[1], 0, steps)
        below = np.minimum(at.astype(int), steps - 1)
        values: Array = lengths[:, below] + (at - below) * np.diff(lengths)[:, below]
        return values

    first = failed(ages, times)
    first_in_step, lasts_until_due = np.diff(first), 1 - failed(ages, np.array([tau]))[..., 0]
    lengths = failed(new, times)[:, 0]
    lasts, size = 1 - failed(new, np.array([tau]))[:, 0], 2 ** math.ceil(math.log2(2 * steps))
    one_cycle = np.fft.rfft(np.diff(lengths), size)
    at_least = [np.ones(first.shape[:2]), first[..., -1] + lasts_until_due * (due < end)]
    for k in range(1, 4 * limits.JOBS_IN_TIME):
        if at_least[-1].mean(axis=0).max() < _NEGLIGIBLE:
            break
        unbroken, midway = lasts**k, (lengths[:, 1:] + lengths[:, :-1]) / 2
        at_least.append(
            lasts_until_due * (lengths_at(lead_time - due) + unbroken * (due + k * tau < end))
            + unbroken * failed(ages, np.array([lead_time - k * tau]))[..., 0]
            + (first_in_step @ midway[:, ::-1, None])[..., 0]
        )
        after_a_failure = np.fft.irfft(one_cycle * np.fft.rfft(midway, size))[:, :steps]
        lengths = lasts * lengths_at(times - tau) + unbroken * failed(new, times - k * tau)[:, 0]
        lengths[:, 1:] += after_a_failure
    chances = np.maximum(-np.diff(np.stack(at_least, axis=-1), append=0.0), 0.0)
    shares: Array = chances / chances.sum(axis=-1, keepdims=True)
    return shares


def _total(chances: Array, counts: Array, confidence: float) -> Demand:
    """The sum over the parts, for each life by the product of their transforms, then mixed."""
    jobs = np.arange(chances.shape[-1])
    means = chances @ jobs
    spread = math.sqrt(max(((chances @ jobs**2 - means**2) @ counts).max(), 0.0))
    # The transform wraps around, so it need only be wide enough for each life's likely totals.
    size = 2 ** math.ceil(math.log2(12 * spread + 2 * jobs.size))
    lowest = np.maximum(np.round(means @ counts).astype(int) - size // 2, 0)
    spectrum = np.ones((len(chances), size // 2 + 1), complex)
    for group, count in enumerate(counts.tolist()):
        spectrum *= np.fft.rfft(chances[:, group], size) ** round(count)
    totals = lowest[:, None] + np.arange(size)
    weights = np.take_along_axis(np.fft.irfft(spectrum), totals % size, axis=1) / len(chances)
    mixed = np.bincount((totals - lowest.min()).ravel(), weights.ravel())
    enough = int(np.argmax(mixed.cumsum() >= confidence - 1e-12))
    return Demand(float((means @ counts).mean()), int(lowest.min()) + enough)
