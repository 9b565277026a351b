"""The likeliest mixture of two Weibulls, for a log of two kinds of part that has no labels.

This likelihood has no highest point: one kind can close in on a single failure and raise it without
limit. So the estimate is the highest true peak on which each kind has failures enough.
"""

import math
from dataclasses import replace

import numpy as np

from pmxl.arrays import Array
from pmxl.errors import NoEstimateError
from pmxl.life.climbing import climb
from pmxl.life.distributions import quietly
from pmxl.life.likelihood import Maximum
from pmxl.life.lines import WeibullLikelihood
from pmxl.life.mixture_likelihood import FAILURES_OF_A_KIND, STEEP_SHAPE, MixtureLikelihood
from pmxl.life.mle import BestLine, weibull_maximum
from pmxl.life.spans import Spans

_CUTS = np.array([0.04, 0.12, 0.25, 0.4, 0.6, 0.8, 0.92])
_ROWS_TO_EXPLORE = 400
_PEAKS_TO_REFINE = 3
_CLEARLY_HIGHER = 2.0


@quietly
def mixture_maxima(spans: Spans) -> list[Maximum]:
    """The valid maxima that beat one Weibull, highest first. The shorter-lived kind is first."""
    single = weibull_maximum(spans)
    if spans.failures < 2 * FAILURES_OF_A_KIND:
        raise NoEstimateError(
            f"hours: a mixture needs {FAILURES_OF_A_KIND} failures of each kind of part, and the "
            f"log has {spans.failures} in all. Add more failures, or use auto."
        )
    if spans.hours.size > _ROWS_TO_EXPLORE or spans.has_inspections:
        spans = _merged(spans, thin=False)
    likelihood, starts = MixtureLikelihood(WeibullLikelihood(spans)), _starts(single)
    if spans.hours.size > _ROWS_TO_EXPLORE:
        thinned = MixtureLikelihood(WeibullLikelihood(_merged(spans, thin=True)))
        shift = (thinned.lines.log_oldest - likelihood.lines.log_oldest) * np.array([0, 0, 1, 0, 1])
        rough = _sound(thinned, climb(thinned, starts - shift).peaks)[:_PEAKS_TO_REFINE]
        starts = np.array([peak.point + shift for peak in rough]) if rough else starts[1::4]
    summits = climb(likelihood, starts)
    peaks = [peak for peak in _sound(likelihood, summits.peaks) if peak.value > single.value]
    # Only a failure of known age can make a spike. With none, any height is a true one.
    rival = summits.ridge if likelihood.lines.timed else summits.highest
    is_unsettled = rival > (peaks[0] if peaks else single).value + _CLEARLY_HIGHER
    if is_unsettled and spans.has_inspections:
        raise NoEstimateError(
            "last_sound: no finite estimate, as the inspections cannot settle the life of each "
            "kind of part. Each needs failures in several windows: inspect more often and for "
            "longer, or use auto."
        )
    if is_unsettled or not peaks:
        raise NoEstimateError(
            "hours: no finite estimate, as the log does not show two kinds of part, each with "
            f"{FAILURES_OF_A_KIND} or more failures at different ages. Add failures, those of old "
            "parts above all, or use auto."
        )
    return peaks


def _sound(likelihood: MixtureLikelihood, peaks: list[Maximum]) -> list[Maximum]:
    """The maxima at which each kind has enough failures, each once, shorter-lived kind first."""
    sound: list[Maximum] = []
    for peak in peaks:
        odds, *first, shape, x = peak.point
        point = peak.point if first[1] <= x else (-odds, shape, x, *first)
        if all(math.dist(point, kept.point) > 1e-3 for kept in sound) and likelihood.is_sound(
            point
        ):
            sound.append(Maximum(likelihood, point))
    return sound


def _starts(single: BestLine) -> Array:
    """Early against late failures, cut at several ages; and a narrow kind within a wide one."""
    x, weights, failed = single.likelihood.rough_rows()
    order = x[:failed].argsort()
    x, weights = x[order], weights[order]
    cuts = x[weights.cumsum().searchsorted(_CUTS * weights.sum() * (1 - 1e-9))]
    sides = np.array([x <= cuts[:, None], x > cuts[:, None]]) * weights
    mean = sides @ x / sides.sum(axis=-1)
    variance = sides @ (x * x) / sides.sum(axis=-1) - mean * mean
    shape = np.fmin(math.pi / np.sqrt(6 * variance), 6 * single.slope).clip(max=STEEP_SHAPE * 2)
    at = mean + np.euler_gamma / shape
    odds = np.log(np.expm1(np.exp(single.slope * cuts - single.offset))).clip(max=3)
    centre, wide = single.offset / single.slope, math.log(single.slope)
    late = np.log(shape[1]), np.maximum(at[1], centre)
    split = np.array([odds, np.log(shape[0]), at[0], *late]).T
    nested = [
        (min(odds[cut], 0) - 0.5, wide + 1.2, cuts[cut], wide - 0.2, centre) for cut in (2, 4, 6)
    ]
    starts = np.vstack([split, nested, [(1, wide + 0.4, centre, wide - 0.7, centre)]])
    return starts.compress(np.isfinite(starts).all(axis=1), axis=0)


def _merged(spans: Spans, *, thin: bool) -> Spans:
    """Equal rows as one. With `thin`, a few hundred rows, each with its neighbours' counts."""
    ending = spans.failed + 1.0 * spans.inspected
    keys = np.array([np.nan_to_num(spans.last_sound), spans.entry, spans.hours, ending])
    order = np.lexsort(keys)
    keys, count = keys[:, order], spans.count[order]
    if thin:
        log_ages = np.log(keys[2].clip(spans.first_failure))
        along = np.arange(order.size) / order.size + log_ages / (np.ptp(log_ages) or 1)
        keys = np.array([np.floor(along * _ROWS_TO_EXPLORE / 4), keys[3]])
    first = np.flatnonzero(np.diff(keys, prepend=-1).any(axis=0))
    middle = spans.take(order[(first + np.append(first[1:], order.size)) // 2])
    return replace(middle, count=np.add.reduceat(count, first))
