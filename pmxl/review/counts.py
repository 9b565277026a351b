"""Comparing counts of failures, which come in bursts and so vary more than a Poisson count.

The methods are quasi-likelihood ones (McCullagh and Nelder, Generalized Linear Models, chapter 9):
a count's variance is its mean times a dispersion, which the log itself gives.
"""

import math
from typing import NamedTuple

import numpy as np
from scipy import special

from pmxl.arrays import Array

FALSE_ALARMS = 0.05
"""How often each check may report a difference that is only chance."""


class Dispersion(NamedTuple):
    ratio: float
    """Of variance to mean: 1 for failures at random, and more for bursts."""
    freedom: float
    """The degrees of freedom that it was estimated from."""

    @property
    def at_least_poisson(self) -> "Dispersion":
        return self if self.ratio > 1 else Dispersion(1.0, max(self.freedom, 1))


def chance_of_so_many(count: float, total: float, share: float, spread: Dispersion) -> float:
    """The one-sided p-value of `count` out of `total`, where `share` of them were expected.

    It takes the signed root of the binomial deviance, with a correction for continuity.
    """
    count, expected = count - 0.5, total * share
    if count <= expected or share <= 0:
        return 1.0
    deviance = special.kl_div(count, expected) + special.kl_div(total - count, total - expected)
    return upper_tail(math.sqrt(2 * deviance), spread)


def upper_tail(score: float, spread: Dispersion) -> float:
    """Of a score that would be standard normal for Poisson counts."""
    ratio, freedom = spread.at_least_poisson
    return float(special.stdtr(freedom, -score / math.sqrt(ratio)))


def count_range(mean: float, spread: Dispersion) -> tuple[int, int]:
    """90% of counts. On the scale of square roots, a count is nearly normal whatever its mean."""
    margin = float(special.stdtrit(spread.freedom, 0.95)) * math.sqrt(spread.ratio) / 2
    root = math.sqrt(mean)
    low, high = math.ceil(max(root - margin, 0) ** 2), math.floor((root + margin) ** 2)
    return min(low, round(mean)), max(high, round(mean))


def shrunk_rates(counts: Array, exposures: Array, dispersion: float) -> Array:
    """Each rate, drawn towards the fleet's as far as its history is short.

    This is Bühlmann and Straub's credibility estimate, with the variance between machines found
    by the method of moments.
    """
    total = exposures.sum()
    fleet, own = counts.sum() / total, counts / exposures
    if counts.size < 2 or not fleet:
        return own
    noise = dispersion * fleet
    excess = exposures @ (own - fleet) ** 2 - (counts.size - 1) * noise
    between = max(excess, 0) / (total - exposures @ exposures / total)
    credibility = exposures * between / (exposures * between + noise)
    return np.asarray(fleet + credibility * (own - fleet))
