"""Life distributions. Parameters may be arrays, so that one object stands for a whole fleet."""

import inspect
import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cache, cached_property, wraps
from typing import Any, ClassVar, TypeVar, cast

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from pmxl.arrays import Array, Floats, everywhere, floats, require
from pmxl.errors import NoEstimateError
from pmxl.life import numerical

_Function = TypeVar("_Function", bound=Callable[..., Any])
_is_quiet = ContextVar("is_quiet", default=False)


def quietly(function: _Function) -> _Function:
    """Ages of 0 and infinity pass through log(0) and overflow on the way to their right limits.

    Most calls come from within another such function, and need not tell numpy again.
    """
    silenced = np.errstate(all="ignore")(function)

    @wraps(function)
    def quiet(*arguments: object, **keywords: object) -> object:
        if _is_quiet.get():
            return function(*arguments, **keywords)
        token = _is_quiet.set(True)
        try:
            return silenced(*arguments, **keywords)
        finally:
            _is_quiet.reset(token)

    return cast(_Function, quiet)


@cache
def signature_of(kind: type) -> inspect.Signature:
    """Working one out takes longer than most formulas do."""
    return inspect.signature(kind)


class Life(ABC):
    """What a criterion needs to know of a part's life. Ages run from 0 to infinity, inclusive.

    A frozen dataclass with `log_survival` and `hazard` is a whole life. The rest is worked out
    numerically, unless a closed form overrides it.
    """

    name: ClassVar[str]
    hazard_rises_once: ClassVar[bool] = False
    """Whether `age_at_hazard` has only one rise to find, so that a criterion has one peak."""

    @abstractmethod
    def log_survival(self, t: Floats) -> Array:
        """ln S(t), which keeps its digits in both tails."""

    @abstractmethod
    def hazard(self, t: Floats) -> Array:
        """h(t): failures per hour among parts that have reached age t."""

    @property
    def parameters(self) -> tuple[Floats, ...]:
        """The arguments that would build this life again."""
        return tuple(getattr(self, name) for name in signature_of(type(self)).parameters)

    @classmethod
    def parameter_names(cls, count: int) -> list[str]:
        """What people call the first `count` parameters. The list is short if there are fewer."""
        return [name.replace("_", " ") for name in signature_of(cls).parameters][:count]

    @property
    def named_parameters(self) -> dict[str, float]:
        """The parameters of one life, to show."""
        values = self.parameters
        return dict(zip(self.parameter_names(len(values)), map(float, values), strict=False))

    @quietly
    def age_at_log_survival(self, level: Floats) -> Array:
        """The inverse of `log_survival`. It reaches further into the tail than `quantile`."""
        return numerical.age_at_log_survival(self.log_survival, level)

    @quietly
    def quantile(self, p: Floats) -> Array:
        """The age by which a share p has failed."""
        return self.age_at_log_survival(np.log1p(-p))

    @quietly
    def uptime(self, tau: Floats) -> Array:
        """U(τ) = ∫₀^τ S(t) dt: the mean running time of a part replaced at age τ."""
        return self._area.up_to(self.survival, tau)

    @quietly
    def age_at_hazard(self, level: Floats) -> Array:
        """The first age at which the hazard rises through `level`, or infinity if it never does."""
        return numerical.age_at_hazard(self.hazard, level, self._area.log_ages)

    @cached_property
    def _area(self) -> numerical.SurvivalArea:
        levels = numerical.on_first_axis(-numerical.LANDMARKS, np.ndim(self.log_survival(1.0)))
        return numerical.SurvivalArea(self.survival, self.age_at_log_survival(levels))

    def cdf(self, t: Floats) -> Array:
        """F(t): the probability of failing by age t."""
        return 0.0 - np.expm1(self.log_survival(t))

    def survival(self, t: Floats) -> Array:
        """S(t) = 1 − F(t)."""
        return np.exp(self.log_survival(t))

    def failed_and_survived(self, t: Floats) -> tuple[Array, Array]:
        """F(t) and S(t), for the price of one."""
        log_survival = self.log_survival(t)
        return -np.expm1(log_survival), np.exp(log_survival)

    @cached_property
    def safe_period(self) -> Array:
        """The age before which no part fails. For most lives it is 0."""
        return self.quantile(0.0)

    @property
    def mean(self) -> Array:
        return self.uptime(math.inf)


def checked_parameter(
    value: ArrayLike, name: str, lowest: float, rule: str, highest: float = math.inf
) -> Floats:
    """A plain float where one number was given, so that a life prints and compares simply."""
    numbers = floats(value, name)
    require((numbers > lowest) & (numbers < highest), name, numbers, rule)
    return numbers if numbers.ndim else float(numbers)


@dataclass(frozen=True)
class Weibull(Life):
    """S(t) = exp(−((t − location) / scale)^shape). No part fails before `location`."""

    name: ClassVar[str] = "weibull"
    hazard_rises_once: ClassVar[bool] = True
    shape: Floats
    scale: Floats
    location: Floats = 0.0

    def __post_init__(self) -> None:
        for name in ("shape", "scale"):
            checked = checked_parameter(getattr(self, name), name, 0, "must be a number above 0.")
            object.__setattr__(self, name, checked)
        location = checked_parameter(self.location, "location", -math.ulp(0), "must be 0 or more.")
        object.__setattr__(self, "location", location)

    @property
    def parameters(self) -> tuple[Floats, ...]:
        return self.shape, self.scale, self.location

    def _scaled(self, t: Floats) -> Array:
        scaled: Array = np.maximum(t - self.location, 0.0) / self.scale
        return scaled

    @quietly
    def log_survival(self, t: Floats) -> Array:
        return -(self._scaled(t) ** self.shape)

    @quietly
    def hazard(self, t: Floats) -> Array:
        rate = self.shape / self.scale * self._scaled(t) ** (self.shape - 1)
        return np.where(t < self.location, 0.0, rate)[()]

    @quietly
    def age_at_log_survival(self, level: Floats) -> Array:
        age: Array = self.location + self.scale * np.negative(level) ** (1 / self.shape)
        return age

    @quietly
    def uptime(self, tau: Floats) -> Array:
        scaled, power = self._scaled(tau), 1 / self.shape
        z = scaled**self.shape
        past_location = special.gamma(1 + power) * special.gammainc(power, z)
        if not everywhere(z > 1e-17):
            # A steep life underflows z while its parts are running for certain.
            past_location = np.where(z > 1e-17, past_location, scaled)
        hours: Array = np.minimum(tau, self.location) + self.scale * past_location
        return hours

    @quietly
    def age_at_hazard(self, level: Floats) -> Array:
        """Eq. 17. With no wear-out, the only rise is the leap from 0 at the location."""
        ratio: Array = np.multiply(level, self.scale / self.shape)
        past_location: Array = self.scale * ratio ** np.divide(1, self.shape - 1)
        wears_out = self.shape > 1
        if not everywhere(wears_out):
            leaps_over = (self.shape < 1) | (ratio < 1)
            past_location = np.where(wears_out, past_location, np.where(leaps_over, 0.0, math.inf))
        age: Array = self.location + past_location
        return age


@dataclass(frozen=True)
class Lognormal(Life):
    """ln(life) is normal, with mean `mu` and standard deviation `sigma`."""

    name: ClassVar[str] = "lognormal"
    hazard_rises_once: ClassVar[bool] = True
    mu: Floats
    sigma: Floats

    def __post_init__(self) -> None:
        mu = checked_parameter(self.mu, "mu", -math.inf, "must be a finite number.")
        require(np.abs(mu) < 700, "mu", mu, "is too large. Mu is the logarithm of the median.")
        object.__setattr__(self, "mu", mu)
        sigma = checked_parameter(self.sigma, "sigma", 0, "must be a number above 0.")
        object.__setattr__(self, "sigma", sigma)

    @property
    def parameters(self) -> tuple[Floats, ...]:
        return self.mu, self.sigma

    def _score(self, t: Floats) -> Array:
        score: Array = (np.log(np.maximum(t, 0.0)) - self.mu) / self.sigma
        return score

    @quietly
    def log_survival(self, t: Floats) -> Array:
        return special.log_ndtr(-self._score(t))

    @quietly
    def hazard(self, t: Floats) -> Array:
        rate = normal_hazard(self._score(t)) / (self.sigma * t)
        return np.where((t > 0) & (t < math.inf), rate, 0.0)[()]

    @quietly
    def quantile(self, p: Floats) -> Array:
        age: Array = np.exp(self.mu + self.sigma * special.ndtri(p))
        return age

    @quietly
    def uptime(self, tau: Floats) -> Array:
        z = self._score(tau)
        of_failed = np.exp(self.mu + np.square(self.sigma) / 2 + special.log_ndtr(z - self.sigma))
        hours: Array = of_failed + np.where(tau < math.inf, tau, 0.0) * special.ndtr(-z)
        return hours

    @quietly
    def age_at_hazard(self, level: Floats) -> Array:
        """The hazard rises to one peak, and its logarithm is concave in the normal score z.

        So Newton's method, started on the left, climbs to the root without overshooting it,
        and passes the peak only if there is no root.
        """
        sigma = self.sigma
        target = np.log(level) + self.mu + np.log(sigma)
        z = -sigma - np.sqrt(np.maximum(np.square(sigma) - 2 * target, 0.0))
        for _ in range(100):
            rate = normal_hazard(z)
            log_rate = np.where(z > -30, np.log(rate), -(z * z + math.log(math.tau)) / 2)
            slope = rate - z - sigma
            step = np.where(slope > 0, (target + sigma * z - log_rate) / slope, math.nan)
            z = z + step
            if everywhere(~(step > 1e-9)):
                break
        no_root = np.where(level > 0, math.inf, 0.0)
        return np.where(np.isnan(z), no_root, np.exp(self.mu + sigma * z))[()]


def fitted_weibull(shape: float, log_scale: float, location: float = 0.0) -> Weibull:
    """The Weibull that a fit found, unless its scale is beyond any number."""
    if not abs(log_scale) < 700:
        raise NoEstimateError(
            "hours: no finite estimate: the failures say too little about the scale. "
            "Add more failures, or check the hours."
        )
    return Weibull(shape, math.exp(log_scale), location)


def normal_hazard(z: Array) -> Array:
    """φ(z) / (1 − Φ(z)), accurate far into the upper tail."""
    rate: Array = math.sqrt(2 / math.pi) / special.erfcx(z / math.sqrt(2))
    return rate
