"""The outlook: what a criterion makes of each interval, given what is known of the life."""

from abc import ABC, abstractmethod
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pmxl.advice.on_average import at_stake, on_average
from pmxl.advice.posterior import (
    CONFIDENCE,
    PointEstimate,
    Posterior,
    SampledPosterior,
    Spread,
    central_range,
    edge_spread,
    posterior_of,
    sample_spread,
)
from pmxl.advice.verdict import CONVINCING, MOST_PARTS, NEGLIGIBLE
from pmxl.life.bounds import plausible_lives
from pmxl.life.distributions import quietly
from pmxl.life.fitting import Fit
from pmxl.policy.criteria import Criterion, Steps, criterion_named
from pmxl.policy.economics import Economics
from pmxl.policy.intervals import RUN_TO_FAILURE, multiples_around


class IntervalBounds(NamedTuple):
    """Any of the three may be infinite: run to failure."""

    low: float
    estimate: float
    high: float


class Change(NamedTuple):
    """How sure it is that one interval beats another. Not every criterion is money."""

    in_money: Spread
    by_criterion: Spread


class Outlook(ABC):
    expected: Criterion
    """The criterion's mean over the posterior. Call its methods with `life`."""

    def __init__(self, posterior: Posterior, criterion: Criterion) -> None:
        self.posterior, self.criterion = posterior, criterion
        self.fit, self.life = posterior.fit, posterior.life

    @property
    @abstractmethod
    def best(self) -> float:
        """The interval to advise, before caps and rounding."""

    @property
    def best_guess(self) -> float:
        """The interval that is best on average. It is `best`, unless the evidence is too weak."""
        return self.best

    def best_for_the_fit(self) -> float:
        """The best interval for the one fitted life, with no caps."""
        return float(self.criterion.best(self.fit.life))

    @abstractmethod
    def bounds(self, confidence: float) -> IntervalBounds:
        """Bounds on the best interval by `criterion.bounded_by`."""

    @abstractmethod
    def changes(self, tau: float, others: list[float]) -> list[Change]:
        """The change to τ from each of the `others`."""

    def rounded(self, best: float, step: float, longest: float, now: float) -> float:
        """The better multiple of `step` beside `best`. It is about to be compared with `now`."""
        return self.expected.rounded(self.life, best, step, longest)

    def is_worth(self, tau: float, over: float) -> bool:
        """Whether a change to τ gains more than a negligible amount."""
        if tau == over:
            return False
        new, old = self.expected.value(self.life, np.array([tau, over])).tolist()
        return bool(new - old > NEGLIGIBLE * at_stake(new, self._ideal))

    @cached_property
    def _ideal(self) -> float:
        return self.criterion.ideal(float(self.fit.spans.hours.max()))


class OneLife(Outlook):
    """The outlook for a named fit."""

    posterior: PointEstimate

    def __init__(self, posterior: PointEstimate, criterion: Criterion) -> None:
        super().__init__(posterior, criterion)
        self.expected = criterion

    @cached_property
    def best(self) -> float:
        return float(self.criterion.best(self.life))

    def bounds(self, confidence: float) -> IntervalBounds:
        """They are widened if need be to hold the estimate of a regression."""
        by = self.criterion.bounded_by
        estimate = self.best if by is self.criterion else float(by.best(self.life))
        if confidence == CONFIDENCE:
            edges = self.posterior.edges
        else:
            edges = plausible_lives(self.fit, confidence)
        intervals = np.hstack([estimate, *map(by.peaks, edges)])
        return IntervalBounds(float(np.nanmin(intervals)), estimate, float(np.nanmax(intervals)))

    def changes(self, tau: float, others: list[float]) -> list[Change]:
        by, taus = self.criterion.bounded_by, np.array([tau, *others])[:, None]
        lives = self.life, *self.posterior.edges
        money = np.hstack([by.per_hour(life, taus) for life in lives])
        values = np.hstack([by.value(life, taus) for life in lives])
        return [
            Change(edge_spread(gains), edge_spread(leads))
            for gains, leads in zip(money[0] - money[1:], values[0] - values[1:], strict=True)
        ]


class ManyLives(Outlook):
    """The outlook for `auto`: the best interval has the greatest posterior mean value."""

    def __init__(self, posterior: SampledPosterior, criterion: Criterion) -> None:
        likeliest = posterior.fit.life
        # This also refuses economics that have no best interval.
        self._best_of_likeliest = float(criterion.bounded_by.best(likeliest))
        super().__init__(posterior, criterion)
        self.expected = self._each = on_average(criterion, posterior.lives, likeliest)
        if isinstance(criterion, Steps) or criterion.bounded_by is criterion:
            self._ideal = self._each.ideal_value
        else:
            self.expected = criterion.averaged(posterior.lives)

    @cached_property
    def best_guess(self) -> float:
        best = float(self.expected.best(self.life))
        return best if self.is_worth(best, RUN_TO_FAILURE) else RUN_TO_FAILURE

    @cached_property
    def best(self) -> float:
        """Where most parts now run until they fail, prevention must pay on two lives in three.

        It would hide the later ages from then on, so a mistake would never come to light.
        """
        guess, oldest = self.best_guess, self.fit.spans.hours.max()
        if guess < RUN_TO_FAILURE and self.life.cdf(oldest) > MOST_PARTS:
            prevented, unplanned = self._each.values(np.array([guess, RUN_TO_FAILURE])).T
            if np.count_nonzero(prevented > unplanned) / prevented.size < CONVINCING:
                return RUN_TO_FAILURE
        return guess

    def rounded(self, best: float, step: float, longest: float, now: float) -> float:
        """The two multiples and `now` are valued in one call, which is quicker, and remembered."""
        if 0 < step < best < RUN_TO_FAILURE:
            self.expected.value(self.life, np.array([*multiples_around(best, step), now]))
        return super().rounded(best, step, longest, now)

    def best_for_the_fit(self) -> float:
        is_known = self.criterion.bounded_by is self.criterion
        return self._best_of_likeliest if is_known else super().best_for_the_fit()

    def bounds(self, confidence: float) -> IntervalBounds:
        """They are widened if need be to hold the interval that is best on average."""
        low, high = map(float, central_range(self._each.each_best, confidence))
        return IntervalBounds(min(low, self.best_guess), self.best, max(high, self.best))

    def changes(self, tau: float, others: list[float]) -> list[Change]:
        taus = np.array([tau, *others])
        money, values = self._each.money(taus).T, self._each.values(taus).T
        return [
            Change(sample_spread(gains), sample_spread(leads))
            for gains, leads in zip(money[0] - money[1:], values[0] - values[1:], strict=True)
        ]


@quietly
def outlook(posterior: Posterior, criterion: Criterion) -> Outlook:
    if isinstance(posterior, SampledPosterior):
        return ManyLives(posterior, criterion)
    assert isinstance(posterior, PointEstimate)
    return OneLife(posterior, criterion)


@quietly
def interval_bounds(
    fit: Fit, economics: Economics, criterion: str = "rate", confidence: float = CONFIDENCE
) -> IntervalBounds:
    """The best interval, and how sure it is. With an automatic fit, that is the advised one."""
    return outlook(posterior_of(fit), criterion_named(criterion, economics)).bounds(confidence)
