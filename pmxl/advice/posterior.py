"""What a log says of a part's life, and how surely. None of it depends on the costs."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from functools import cached_property, lru_cache
from typing import NamedTuple, TypeAlias

import numpy as np
from scipy import special

from pmxl.advice.findings import findings
from pmxl.advice.like_parts import Relatives
from pmxl.advice.lives import LIVES, PlausibleLives, weigh_lives, weigh_together
from pmxl.arrays import Array
from pmxl.life.bounds import normal_score, plausible_lives
from pmxl.life.distributions import Life, quietly
from pmxl.life.fitting import Fit
from pmxl.life.tabulated import Tabulated
from pmxl.notes import Note

CONFIDENCE = 0.9
"""Of every pair of bounds in the advice."""

TABLES_KEPT = 32
"""A table of lives takes 0.9 MB once it is used, too much to keep for every part of a fleet."""

Figure: TypeAlias = Callable[[Life], Array]
"""Gives one number for a life. For a `Life` that stands for many, it gives one for each."""


class Spread(NamedTuple):
    """How far a gain may lie below and above its estimate, and the chance that it is above 0."""

    below: float
    above: float
    chance: float


class Posterior(ABC):
    """The lives that a log leaves possible. Work is done at first use, and then kept."""

    def __init__(self, fit: Fit, relatives: Relatives | None = None) -> None:
        self.fit, self.relatives = fit, relatives

    @property
    @abstractmethod
    def lives(self) -> Life:
        """All the equally likely lives, as one `Life` that gives a row of values for each."""

    @property
    @abstractmethod
    def life(self) -> Life:
        """The posterior predictive life: the mean of their survivals."""

    @property
    @abstractmethod
    def long_run_life(self) -> Life:
        """One life whose long-run rates are close to the mean of all the lives' rates."""

    @abstractmethod
    def sample(self, count: int) -> list[Life]:
        """Up to `count` equally likely lives, spread evenly from the shortest to the longest."""

    @abstractmethod
    def spread(self, gain: Figure) -> Spread: ...

    @abstractmethod
    def shares_failed(self, ages: Array) -> tuple[Array, Array]:
        """The low and high bounds on the share of parts that has failed by each age."""

    @cached_property
    def findings(self) -> list[Note]:
        """What the lives agree on."""
        return []


class SampledPosterior(Posterior):
    """For the fit `auto`: a sample from the Bayesian posterior over several life models."""

    @cached_property
    def _plausible(self) -> PlausibleLives:
        return weigh_lives(self.fit, self.relatives)

    @property
    def lives(self) -> Tabulated:
        return _table(self._plausible)

    @cached_property
    def life(self) -> Life:
        return self.lives.average()

    @cached_property
    def long_run_life(self) -> Life:
        """A life that is half as long is renewed twice as often, so it gets twice the weight."""
        return self.lives.average(1 / self.lives.mean[:, 0])

    def sample(self, count: int) -> list[Life]:
        lives, count = self.lives, min(count, LIVES)
        by_length = lives.uptime(self.fit.spans.hours.max())[:, 0].argsort(kind="stable")
        rows = by_length[((np.arange(count) + 0.5) * LIVES / count).astype(int)]
        return [Tabulated(lives.ages, row) for row in lives.log_survivals[rows]]

    @quietly
    def spread(self, gain: Figure) -> Spread:
        return sample_spread(gain(self.lives).reshape(LIVES))

    def shares_failed(self, ages: Array) -> tuple[Array, Array]:
        return central_range(self.lives.cdf(ages), CONFIDENCE)

    @cached_property
    @quietly
    def findings(self) -> list[Note]:
        return findings(self._plausible)


class PointEstimate(Posterior):
    """For a named fit, whose one life is taken as the truth. Bounds are by the likelihood ratio."""

    @property
    def lives(self) -> Life:
        return self.fit.life

    @property
    def life(self) -> Life:
        return self.fit.life

    @property
    def long_run_life(self) -> Life:
        return self.fit.life

    @cached_property
    def edges(self) -> list[Life]:
        """The lives on the edge of the likelihood-ratio confidence region."""
        return plausible_lives(self.fit, CONFIDENCE)

    def sample(self, count: int) -> list[Life]:
        return [self.life]

    @quietly
    def spread(self, gain: Figure) -> Spread:
        return edge_spread(np.hstack([gain(life) for life in (self.life, *self.edges)]))

    def shares_failed(self, ages: Array) -> tuple[Array, Array]:
        shares = np.hstack([life.cdf(ages[:, None]) for life in (self.life, *self.edges)])
        return np.nanmin(shares, axis=1), np.nanmax(shares, axis=1)


def posterior_of(fit: Fit, relatives: Relatives | None = None) -> Posterior:
    return (SampledPosterior if fit.is_automatic else PointEstimate)(fit, relatives)


def sample_together(posteriors: Iterable[Posterior]) -> None:
    """Do now the sampling that each would do at its first use. Together takes half the time."""
    waiting = [
        each
        for each in posteriors
        if isinstance(each, SampledPosterior) and "_plausible" not in vars(each)
    ]
    sampled = weigh_together([(each.fit, each.relatives) for each in waiting])
    for each, lives in zip(waiting, sampled, strict=True):
        each._plausible = lives


def forget_tables() -> None:
    """The next table then reuses memory that is still in the processor's caches."""
    _table.cache_clear()


@lru_cache(maxsize=TABLES_KEPT)
def _table(plausible: PlausibleLives) -> Tabulated:
    return plausible.table


def central_range(each: Array, confidence: float) -> tuple[Array, Array]:
    """The equal-tailed credible interval. The sampled lives run along the first axis."""
    outside = int(LIVES * special.ndtr(-normal_score(confidence)))
    ordered = np.sort(each, axis=0)
    return ordered[outside], ordered[-1 - outside]


def sample_spread(gains: Array) -> Spread:
    """From the gain on each sampled life. The estimate is their mean."""
    below, above = _margins(np.array([gains.sum() / LIVES, *central_range(gains, CONFIDENCE)]))
    return Spread(below, above, np.count_nonzero(gains > 0) / LIVES)


def edge_spread(gains: Array) -> Spread:
    """From the gain on the fitted life, followed by those on the edge of the confidence region.

    For the chance, the gain is taken as normal, with the margin that it has on the side of 0.
    """
    below, above = _margins(gains)
    if not math.isfinite(gains[0]):
        return Spread(below, above, float(gains[0] > 0))
    score = normal_score(CONFIDENCE) * gains[0] / (below if gains[0] > 0 else above)
    return Spread(below, above, float(special.ndtr(score)))


def _margins(gains: Array) -> tuple[float, float]:
    """How far the others reach below and above the first."""
    return float(gains[0] - np.fmin.reduce(gains)), float(np.fmax.reduce(gains) - gains[0])
