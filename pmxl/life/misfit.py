"""Whether the failures came at the ages that a fit predicts."""

import math

import numpy as np
from scipy import special

from pmxl.arrays import Array
from pmxl.errors import NoEstimateError
from pmxl.life.compound import Mixture
from pmxl.life.distributions import quietly
from pmxl.life.fitting import Fit
from pmxl.life.likelihood import log_likelihood
from pmxl.life.mle import weibull_maximum
from pmxl.life.spans import Spans
from pmxl.life.split_ceiling import split_ceilings
from pmxl.notes import Note, NoteKind, Weight

_FAILURES_PER_GROUP = 5
_MOST_GROUPS = 6
_FALSE_ALARMS = 0.005
"""About how often each test of the fit speaks up when nothing is wrong."""
_HARMLESS_MISFIT = 0.25
"""A very long log shows that any model is imperfect. Counts within this share are close enough."""

BENT_PLOT = NoteKind(
    Weight.CAUTION,
    "The probability plot bends near age {age:age}: there may be two failure modes. "
    "Name each failure's mode in a column of the log, or try mixture MLE.",
)
POOR_FIT = NoteKind(
    Weight.CAUTION,
    "The fit is poor: the failures come at other ages than it predicts. "
    "Look at the probability plot, and try another fit.",
)


def misfit(fit: Fit) -> Note | None:
    """A G-test of the failures in age groups, after a likelihood-ratio test for a bend."""
    edges = _group_edges(fit.spans)
    if edges.size < 4:
        return None
    observed, expected = _failures_between(fit, edges)
    if (np.abs(observed - expected) <= _HARMLESS_MISFIT * observed).all():
        return None
    bends_already = fit.modes or isinstance(fit.life, Mixture)
    if not bends_already and fit.shape is None and (bend := _bend(fit, edges[1:-1])):
        return BENT_PLOT(age=bend)
    deviance = 2 * special.kl_div(observed, expected).sum()
    return None if special.chdtrc(observed.size - 1, deviance) > _FALSE_ALARMS else POOR_FIT()


def _group_edges(spans: Spans) -> Array:
    """Ages that cut the failures into groups of like size."""
    ages, place = np.unique(spans.hours[spans.failed], return_inverse=True)
    so_far = np.cumsum(np.bincount(place, spans.count[spans.failed]))
    groups = max(1, min(_MOST_GROUPS, spans.failures // _FAILURES_PER_GROUP))
    last = np.unique(so_far.searchsorted(so_far[-1] * np.arange(1, groups) / groups))
    last = last[last < ages.size - 1]
    cuts = ages[last] if spans.has_inspections else ages[last] / 2 + ages[last + 1] / 2
    return np.concatenate([[0.0], cuts, [math.inf]])


@quietly
def _failures_between(fit: Fit, edges: Array) -> tuple[Array, Array]:
    """Between each two edges: the failures, and those expected (the summed cumulative hazard).

    A failure that was found at an inspection is spread over its window as the fit would have it,
    which makes the test lenient.
    """
    spans, life, found = fit.spans, fit.life, fit.spans.inspected
    sound = np.where(found, spans.last_sound, spans.hours)
    at_sound, at_entry = -life.log_survival(sound), -life.log_survival(spans.entry)
    at_edges = -life.log_survival(edges)[:, None]
    timed = spans.failed & ~found
    failed = (spans.hours[timed] <= edges[:, None]) @ spans.count[timed]
    run_up = (np.minimum(at_sound, at_edges) - np.minimum(at_entry, at_edges)) @ spans.count
    if spans.has_inspections:
        window = (-life.log_survival(spans.hours[found]) - at_sound[found]).clip(1e-300, 700)
        within = (at_edges - at_sound[found]).clip(0, window)
        by_then = np.expm1(-within) / np.expm1(-window)
        failed += by_then @ spans.count[found]
        run_up += (by_then - within / np.expm1(window)) @ spans.count[found]
    return np.diff(failed), np.diff(run_up)


def _bend(fit: Fit, ages: Array) -> float | None:
    """The age at which two Weibulls, one before it and one after, clearly beat any single life."""
    spans = fit.spans
    try:
        weibull = weibull_maximum(spans)
    except NoEstimateError:
        return None
    # Two more parameters make twice the gain a chi-squared with two degrees of freedom.
    lead = math.log(ages.size / _FALSE_ALARMS)
    ceilings = split_ceilings(spans, ages, weibull.slope)
    if not (ceilings > weibull.value + lead).any():
        return None
    to_beat = max(weibull.value, log_likelihood(fit.life, spans)) + lead
    promising = ages[ceilings > to_beat]
    splits = {age: _split_likelihood(spans, age) for age in promising.tolist()}
    bends = [age for age, value in splits.items() if value > to_beat]
    return max(bends, key=splits.__getitem__, default=None)


def _split_likelihood(spans: Spans, age: float) -> float:
    hours, entry, sound, late = spans.hours, spans.entry, spans.last_sound, spans.hours > age
    if (spans.inspected & late & (sound < age)).any():
        return -math.inf  # nobody knows on which side that failure came
    early = np.minimum(hours, age), spans.failed & ~late, spans.count, np.minimum(entry, age)
    before = Spans(*early, np.where(late, math.nan, sound))
    after = Spans(
        hours[late],
        spans.failed[late],
        spans.count[late],
        np.maximum(entry[late], age),
        sound[late],
    )
    try:
        return weibull_maximum(before).value + weibull_maximum(after).value
    except NoEstimateError:
        return -math.inf
