"""The life models that `auto` averages over. docs/fits.md gives the reason for each prior.

Ages are in units of the oldest span. A life's cumulative hazard is H(t) = exp(level)·curve(t).
The `form` holds the curve's parameters, of which the first is always ln of the main cause's shape.
The level is kept apart because, for any curve, the number of failures all but fixes it.
"""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from scipy import special

from pmxl.advice.priors import LoosePrior, Prior, Reals

LIFETIME = LoosePrior(1.25, 2)
"""The main cause's scale: the age by which it alone would take about two parts in three."""

_WEAR_OF_ONE_CAUSE = Prior(3.5, 1.45)
"""The shape of wear beside another cause. One cause alone is steeper than several together."""
_JUST_BEGUN = 1e-30
"""Stands for no time past the safe period, so that its logarithm is finite."""


@dataclass(frozen=True)
class LifeModel(ABC):
    name: str
    chance: float
    """Its prior probability."""
    shape: Prior

    causes: ClassVar[int] = 1
    search: ClassVar[tuple[Prior, ...]] = ()
    """The sampler's first proposal for the rest of the form. It is no part of the prior."""

    @abstractmethod
    def wear(self, t: Reals, form: Reals, first_failure: float) -> Reals:
        """The main cause's H(t) at a level of 0: a row for each age, and a column for each form.

        It is wear-out only where its hazard rises.
        """

    def other_cause(self, t: Reals, form: Reals) -> Reals | float:
        """What a second cause adds to H(t)."""
        return 0.0

    @abstractmethod
    def curve(self, t: Reals, form: Reals, first_failure: float) -> tuple[Reals, Reals]:
        """H(t) of all causes, and t·h(t). A likelihood needs both."""

    @abstractmethod
    def log_prior(self, form: Reals, level: Reals, first_failure: Reals) -> Reals:
        """ln of the prior density of the level and the rest of the form, given the shape."""


@dataclass(frozen=True)
class OneCause(LifeModel):
    """A Weibull."""

    lifetime: Prior = LIFETIME

    def wear(self, t: Reals, form: Reals, first_failure: float) -> Reals:
        return _power(np.log(t), form[0])

    def curve(self, t: Reals, form: Reals, first_failure: float) -> tuple[Reals, Reals]:
        return _weibull(np.log(t), form[0])

    def log_prior(self, form: Reals, level: Reals, first_failure: Reals) -> Reals:
        return _lifetime(form, level, prior=self.lifetime)[1]


@dataclass(frozen=True)
class Fatigue(LifeModel):
    """A lognormal whose hazard is scaled up or down, to reach its neighbours such as the gamma.

    The shape is 1 / sigma. The form also has the normal score of the oldest age.
    """

    scaling: Prior
    search = (Prior(1, 4),)

    def wear(self, t: Reals, form: Reals, first_failure: float) -> Reals:
        cumulative: Reals = -special.log_ndtr(-np.exp(form[0]) * np.log(t) - form[1])
        return cumulative

    def curve(self, t: Reals, form: Reals, first_failure: float) -> tuple[Reals, Reals]:
        shape = np.exp(form[0])
        score = shape * np.log(t) + form[1]
        cumulative = -special.log_ndtr(-score)
        return cumulative, shape / math.sqrt(math.tau) * np.exp(cumulative - score * score / 2)

    def log_prior(self, form: Reals, level: Reals, first_failure: Reals) -> Reals:
        return _lifetime(form, form[1])[1] + self.scaling.log_density(level)


@dataclass(frozen=True)
class SafePeriod(LifeModel):
    """A three-parameter Weibull. The form has logit(location / age of the first failure)."""

    period: Prior
    """As a share of the scale."""
    search = (Prior(1.5, 4),)

    def wear(self, t: Reals, form: Reals, first_failure: float) -> Reals:
        return _power(np.log(self._worn(t, form, first_failure)), form[0])

    def curve(self, t: Reals, form: Reals, first_failure: float) -> tuple[Reals, Reals]:
        worn = self._worn(t, form, first_failure)
        cumulative, hazard = _weibull(np.log(worn), form[0])
        return cumulative, hazard * t / worn

    def log_prior(self, form: Reals, level: Reals, first_failure: Reals) -> Reals:
        log_scale, density = _lifetime(form, level)
        log_share = special.log_expit(form[1])
        period = self.period.log_density(np.log(first_failure) + log_share - log_scale)
        total: Reals = density + period + log_share - form[1]
        return total

    @staticmethod
    def _worn(t: Reals, form: Reals, first_failure: float) -> Reals:
        """The time past the safe period."""
        worn: Reals = np.maximum(t - first_failure * special.expit(form[1]), _JUST_BEGUN)
        return worn


@dataclass(frozen=True)
class RandomAndWear(LifeModel):
    """Two Weibulls in series. The form has the age at which they are equal, and the other shape."""

    random_shape: Prior
    random_hazard: Prior
    """What random failures add to H by the scale of the wear."""
    causes = 2
    search = (Prior(1, 2.5), Prior(1, 1.3))

    def wear(self, t: Reals, form: Reals, first_failure: float) -> Reals:
        return _power(np.log(t) - form[1], form[0])

    def other_cause(self, t: Reals, form: Reals) -> Reals:
        return _power(np.log(t), form[2])

    def curve(self, t: Reals, form: Reals, first_failure: float) -> tuple[Reals, Reals]:
        wear, random = _weibull(np.log(t) - form[1], form[0]), _weibull(np.log(t), form[2])
        return wear[0] + random[0], wear[1] + random[1]

    def log_prior(self, form: Reals, level: Reals, first_failure: Reals) -> Reals:
        log_scale = form[1] - level * np.exp(-form[0])
        density = LIFETIME.log_density(log_scale)
        random = self.random_hazard.log_density(level + np.exp(form[2]) * log_scale)
        return density + random + self.random_shape.log_density(form[2])


@dataclass(frozen=True)
class WeakAndWear(LifeModel):
    """Wear, and a flaw that only some parts have, whose cumulative hazard therefore levels off.

    The form has the age at which wear reaches that level, then the flaw's shape and scale.
    """

    weak_shape: Prior
    weak_lifetime: Prior
    """As a share of the scale of the wear."""
    weak_share: Prior
    """As a cumulative hazard, which is close to the share of parts."""
    causes = 2
    search = (Prior(0.8, 2.5), Prior(1.5, 1.8), Prior(0.15, 3.5))

    def wear(self, t: Reals, form: Reals, first_failure: float) -> Reals:
        return _power(np.log(t) - form[1], form[0])

    def other_cause(self, t: Reals, form: Reals) -> Reals:
        return -np.expm1(-_power(np.log(t) - form[3], form[2]))

    def curve(self, t: Reals, form: Reals, first_failure: float) -> tuple[Reals, Reals]:
        wear, weak = _weibull(np.log(t) - form[1], form[0]), _weibull(np.log(t) - form[3], form[2])
        log_unbroken = -weak[0]
        return wear[0] - np.expm1(log_unbroken), wear[1] + weak[1] * np.exp(log_unbroken)

    def log_prior(self, form: Reals, level: Reals, first_failure: Reals) -> Reals:
        log_scale = form[1] - level * np.exp(-form[0])
        density = LIFETIME.log_density(log_scale)
        weak = self.weak_shape.log_density(form[2]) + self.weak_share.log_density(level)
        return density + weak + self.weak_lifetime.log_density(form[3] - log_scale)


def _power(log_age: Reals, log_shape: Reals) -> Reals:
    """age^shape: H of a Weibull whose scale is 1."""
    return np.exp(np.exp(log_shape) * log_age)


def _weibull(log_age: Reals, log_shape: Reals) -> tuple[Reals, Reals]:
    """Its H and t·h."""
    shape = np.exp(log_shape)
    cumulative = np.exp(shape * log_age)
    return cumulative, shape * cumulative


def _lifetime(form: Reals, level: Reals, prior: Prior = LIFETIME) -> tuple[Reals, Reals]:
    """ln of the scale, where exp(level)·t^shape is 1, and ln of the level's prior density."""
    log_scale = -level * np.exp(-form[0])
    return log_scale, prior.log_density(log_scale) - form[0]


WEAR = OneCause("wear-out", 0.2, Prior(2.5, 1.6))
AGELESS = OneCause("no wear-out", 0.1, Prior(0.9, 1.25), LoosePrior(1.5, 4))
FATIGUE = Fatigue("fatigue", 0.15, Prior(1.7, 1.6), scaling=Prior(1, 2))
SAFE = SafePeriod("safe period", 0.15, Prior(1.8, 1.4), period=Prior(0.3, 2))
RANDOM = RandomAndWear("random failures", 0.1, _WEAR_OF_ONE_CAUSE, Prior(1, 1.25), Prior(0.3, 2.5))
BATHTUB = RandomAndWear("bathtub", 0.1, _WEAR_OF_ONE_CAUSE, Prior(0.6, 1.35), Prior(0.2, 2.5))
EARLY = WeakAndWear(
    "early failures", 0.15, _WEAR_OF_ONE_CAUSE, Prior(1, 1.4), Prior(0.05, 2.5), Prior(0.1, 2.2)
)
WEAK = WeakAndWear(
    "weak parts", 0.05, _WEAR_OF_ONE_CAUSE, Prior(3, 1.5), Prior(0.3, 1.7), Prior(0.25, 2.2)
)
MODELS = (WEAR, AGELESS, FATIGUE, SAFE, RANDOM, BATHTUB, EARLY, WEAK)


def chances(modes: int) -> dict[LifeModel, float]:
    """Each model's prior probability for one mode, where the log labels so many modes.

    The models with two causes are divided by that number. Otherwise each label would add to the
    chance that the part has some cause that no label names.
    """
    return {model: model.chance / modes ** (model.causes - 1) for model in MODELS}
