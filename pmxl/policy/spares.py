"""The spares that running parts need within a lead time, from their present ages.

A part's first life is conditional on its age and is cut off at the interval. Later ones start new.
Each part's count of jobs follows by convolving its cycle lengths, and the fleet's by convolving
the parts' counts. Jobs take no time, which errs on the safe side.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pmxl import limits
from pmxl.arrays import Array, require, totals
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
    due: Array | None = None,
    detail: Detail = EXACT,
) -> Demand:
    """`life` may hold many equally likely lives, of which all the parts follow the same one.

    `due` is the time until each part in place is changed, where that is not at the age `tau`.
    """
    require(0 < lead_time < math.inf, "lead_time", lead_time, "is not a time. Give more than 0.")
    rule = "is not between 0 and 0.999999. Give 0.95 for 95%."
    require(0 < confidence <= 0.999999, "confidence", confidence, rule)
    cycles = lead_time / min(tau, float(np.median(life.quantile(np.array([0.5])))))
    remedy = "Check that it is in the same unit as the life."
    limits.check("lead time", cycles, limits.JOBS_IN_TIME, "jobs on each part", remedy)
    steps = max(detail.steps, math.ceil(detail.steps_in_a_cycle * cycles))
    counts = np.ones(ages.size) if counts is None else counts
    # Past the lead time, a planned job makes no difference. These times stay finite.
    due = np.clip(tau - ages if due is None else due, 0.0, 2 * lead_time)
    tau = min(tau, 2 * lead_time)
    group = _groups(ages, np.ceil((lead_time * _SAME_TIME - due) / tau).clip(min=0), detail.ages)
    sizes = totals(group, counts)
    ages, due = (totals(group, counts * each) / sizes for each in (ages, due))
    return _total(_job_counts(life, ages, due, tau, lead_time, steps), sizes, confidence)


def _groups(ages: Array, planned_jobs: Array, most: int) -> NDArray[np.intp]:
    """Like ages are taken together, but never parts with different numbers of planned jobs."""
    distinct, band = np.unique(ages, return_inverse=True)
    if distinct.size > most:
        band = band * most // distinct.size
    return np.unique(planned_jobs * most + band, return_inverse=True)[1]


def _job_counts(
    life: Life, ages: Array, due: Array, tau: float, lead_time: float, steps: int
) -> Array:
    """The chances of 0, 1, 2... jobs, by life, age and count.

    The length of k new cycles is exactly kτ if none fails. That chance is kept apart from the rest
    of its distribution, which is continuous and so is safe to interpolate.
    """
    times, end = np.linspace(0.0, lead_time, steps + 1), lead_time * _SAME_TIME
    in_place, new = (ages[:, None], due[:, None]), (np.zeros((1, 1)), np.full((1, 1), tau))

    def failed(parts: tuple[Array, Array], within: Array) -> Array:
        """By life, age and time: the chance of a failure before the planned job."""
        age, until = parts
        reached = np.column_stack([age, age + np.clip(within, 0.0, until)])
        logs = life.log_survival(reached.ravel()).reshape(-1, *reached.shape)
        return np.nan_to_num(-np.expm1(logs[..., 1:] - logs[..., :1]), nan=1.0)

    def lengths_at(t: Array) -> Array:
        at = np.clip(t / times[1], 0, steps)
        below = np.minimum(at.astype(int), steps - 1)
        values: Array = lengths[:, below] + (at - below) * np.diff(lengths)[:, below]
        return values

    first = failed(in_place, times)
    first_in_step, lasts_until_due = (
        np.diff(first),
        1 - failed(in_place, np.array([math.inf]))[..., 0],
    )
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
            + unbroken * failed(in_place, np.array([lead_time - k * tau]))[..., 0]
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
    sums = lowest[:, None] + np.arange(size)
    weights = np.take_along_axis(np.fft.irfft(spectrum), sums % size, axis=1) / len(chances)
    mixed = np.bincount((sums - lowest.min()).ravel(), weights.ravel())
    enough = int(np.argmax(mixed.cumsum() >= confidence - 1e-12))
    return Demand(float((means @ counts).mean()), int(lowest.min()) + enough)
