"""Whether parts last longer on some machines, sites or positions than on others.

Each group's failures are set against those that its spans were expected to bring, as in a log-rank
test. The statistic is the Poisson deviance, 2·Σ [seen·ln(seen / expected) − seen + expected].
"""

import contextlib
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import special

from pmxl.arrays import Array, Mask
from pmxl.errors import NoEstimateError
from pmxl.life.distributions import Weibull, quietly
from pmxl.life.likelihood import log_likelihood
from pmxl.life.mle import weibull_maximum
from pmxl.life.permutations import permutations
from pmxl.life.spans import Spans
from pmxl.roots import find_root

Groups = NDArray[np.intp]
"""For each span, the number of its group, from 0 and with none missed."""

_MOST_PERMUTED = 5_000
"""Up to so many units, the p-value comes from a permutation test. Above, that would be slow."""
_ENOUGH_FOR_CHI_SQUARED = 5
"""The failures that a group needs for the chi-squared approximation (Cochran's rule)."""
_ENOUGH_TO_HIDE_ONE = 10
"""Among so many groups, one bad group hardly moves the sum, so the worst is tested too."""
_MANY_GROUPS = 30
"""Enough for the normal approximation in the test for overdispersion."""
_AS_UNEVEN = 8
"""Permuting stops once so many permutations are as uneven as the log (Besag and Clifford)."""
_ONE_MORE_ODD = 0.05
"""The Bonferroni-corrected p-value at which a further group is named."""
_SHAPES = 0.1, 50.0
"""The range in which a common Weibull shape is looked for."""
_FAILURES_FOR_A_SHAPE = 3
_CLEAR_LEAD = 1.92
"""The gain in log-likelihood that one more parameter needs, by a likelihood-ratio test at 5%."""


@dataclass(frozen=True)
class GroupComparison:
    """Each group's failures against those expected of its spans: a log-rank test."""

    spans: Spans
    expected: Array
    """For one unit of each span."""
    groups: Groups

    def totals(self) -> tuple[Array, Array]:
        """The failures seen in each group, and those expected."""
        each = self.spans.failed, self.expected
        seen, predicted = (np.bincount(self.groups, self.spans.count * x) for x in each)
        return seen.astype(float), predicted.astype(float)

    def differ(self, false_alarms: float) -> bool:
        """Whether groups that are alike would be so uneven in less than this share of logs.

        Each test that applies gets an equal part of that share (Bonferroni).
        """
        seen, predicted = self.totals()
        chances = []
        is_large = self.spans.count.sum() > _MOST_PERMUTED
        if seen.size >= _ENOUGH_TO_HIDE_ONE:
            chances.append(_worst_chance(seen, predicted))
        if is_large:
            chances.append(_chi_squared_chance(seen, predicted))
        if is_large and seen.size >= _MANY_GROUPS:
            chances.append(_scatter_chance(seen, predicted))
        each = false_alarms / (len(chances) + (not is_large))
        return min(chances, default=1.0) < each or (not is_large and self._beats_permutations(each))

    def _beats_permutations(self, false_alarms: float) -> bool:
        """A permutation test: the units are dealt to the groups at random, again and again.

        With few failures in each group, the chi-squared approximation gives too many false alarms.
        """
        seen, predicted = self.totals()
        failed, expected, sizes = self._units()
        starts, found = np.cumsum(sizes) - sizes, _deviances(seen, predicted).sum()
        both = failed + 1j * expected  # as one complex number, so that they are permuted together
        as_uneven, left, batches = 0, round(_AS_UNEVEN / false_alarms), permutations(both.size)
        while left > 0 and as_uneven < _AS_UNEVEN:
            dealt = both.take(next(batches)[:left])
            sums = np.add.reduceat(dealt, starts, axis=1)
            deviance = _deviances(sums.real, sums.imag).sum(axis=1)
            as_uneven += int(np.count_nonzero(deviance >= found * (1 - 1e-9)))
            left -= len(dealt)
        return as_uneven < _AS_UNEVEN

    def explained(self) -> float:
        """The fall in Akaike's criterion when each group has a hazard of its own."""
        seen, predicted = self.totals()
        return float(_deviances(seen, predicted).sum() - 2 * seen.size)

    def odd_ones(self, most: int) -> list[int]:
        """The groups that stand out, the oddest first. There is always one."""
        seen, predicted = self.totals()
        left = np.ones(seen.size, bool)
        odd: list[int] = []
        # One at a time, or a single bad machine would make all the others look good.
        while len(odd) < min(most, seen.size - 1) and seen[left].any():
            fair = predicted * seen[left].sum() / predicted[left].sum()
            apart = _deviances(seen, fair) + _deviances(
                np.abs(seen[left].sum() - seen), np.abs(seen[left].sum() - fair)
            )
            oddest = int(np.argmax(np.where(left, apart, -1.0)))
            if odd and special.chdtrc(1, apart[oddest]) * left.sum() > _ONE_MORE_ODD:
                break
            odd.append(oddest)
            left[oddest] = False
        return odd

    def _units(self) -> tuple[Mask, Array, Groups]:
        """Each unit's outcome and expected failures, and the groups' sizes.

        All are sorted, so that neither the order of rows nor the groups' names sway the test.
        """
        count = self.spans.count.astype(np.intp)
        order = np.lexsort((self.spans.failed, self.expected.round(9)))
        order = np.repeat(order, count[order])
        sizes = np.sort(np.bincount(self.groups, count).astype(np.intp))
        return self.spans.failed[order], self.expected[order], sizes


def _deviances(seen: Array, predicted: Array) -> Array:
    deviances: Array = 2 * special.kl_div(seen, np.maximum(predicted, 1e-12))
    return deviances


def _chi_squared_chance(seen: Array, predicted: Array) -> float:
    """The p-value of the G-test, with Williams's correction for small counts.

    Groups with under five failures, on the mean of seen and expected, are pooled into one.
    """
    small = seen + predicted < 2 * _ENOUGH_FOR_CHI_SQUARED
    if small.any():
        seen, predicted = (np.append(x[~small], x[small].sum()) for x in (seen, predicted))
    if seen.size < 2:
        return 1.0
    deviance = _deviances(seen, predicted) @ (1 / (1 + 1 / (3 * np.maximum(seen + predicted, 1.0))))
    return float(special.chdtrc(seen.size - 1, deviance))


def _worst_chance(seen: Array, predicted: Array) -> float:
    """The Poisson p-value of the worst group, times the number of groups (Bonferroni)."""
    return float(special.gammainc(seen, predicted).min(where=seen > 0, initial=1.0)) * seen.size


def _scatter_chance(seen: Array, predicted: Array) -> float:
    """The p-value of a score test for overdispersion, which holds however small the groups are.

    If the groups are alike, (seen − expected)² − seen has a mean of 0.
    """
    excess = (seen - predicted) ** 2 - seen
    return float(special.ndtr(-excess.sum() / max(np.linalg.norm(excess), 1e-12)))


def separate_lives(spans: Spans, groups: Groups) -> list[Weibull]:
    """A Weibull for each group. They share a shape, but for those that clearly have their own."""
    lives = _lives_of_one_shape(spans, groups)
    for group, shared in enumerate(lives):
        own = spans.take(groups == group)
        if own.failures >= _FAILURES_FOR_A_SHAPE:
            with contextlib.suppress(NoEstimateError):
                life = weibull_maximum(own).weibull
                if log_likelihood(life, own) - log_likelihood(shared, own) > _CLEAR_LEAD:
                    lives[group] = life
    return lives


@quietly
def _lives_of_one_shape(spans: Spans, groups: Groups) -> list[Weibull]:
    """By maximum likelihood: one shape for all groups, and a scale for each.

    A group with no failure is given half of one, and a failure found at an inspection is put
    midway since the last.
    """
    hours = np.where(np.isnan(spans.last_sound), spans.hours, (spans.hours + spans.last_sound) / 2)
    unit = hours.max()
    ends, starts = (np.log(np.maximum(t / unit, 1e-300)) for t in (hours, spans.entry))
    failures = np.bincount(groups, spans.count * spans.failed)
    mean_log = (spans.count * spans.failed) @ ends / failures.sum()

    def sums(shape: float, power: int) -> Array:
        terms = ends**power * np.exp(shape * ends) - starts**power * np.exp(shape * starts)
        return np.bincount(groups, spans.count * terms).astype(float)

    def rise(shape: float) -> float:
        """The slope of the profile log-likelihood, per failure."""
        means = np.nan_to_num(sums(shape, 1) / sums(shape, 0))
        return float(1 / shape + mean_log - failures @ means / failures.sum())

    shape = find_root(rise, *_SHAPES, 1e-6)
    scales = unit * (sums(shape, 0) / np.maximum(failures, 0.5)) ** (1 / shape)
    return [Weibull(shape, scale) for scale in np.clip(scales, 1e-300, 1e300).tolist()]
