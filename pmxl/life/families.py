"""Each family of life is declared here, once. Fits, bounds, cells and plans read `FAMILIES`."""

from collections.abc import Sequence
from typing import ClassVar, Literal, TypeAlias, get_args

import numpy as np

from pmxl.errors import NoEstimateError
from pmxl.life.climbing import climb
from pmxl.life.compound import Mixture, Modes
from pmxl.life.distributions import Life, Lognormal, Weibull
from pmxl.life.known_shape import weibayes
from pmxl.life.likelihood import AnyLikelihood, Domain, Maximum
from pmxl.life.location import best_location, maxima_by_location
from pmxl.life.mixture import mixture_maxima
from pmxl.life.mle import lognormal_maximum, weibull_maximum
from pmxl.life.modes import fit_modes
from pmxl.life.regression import lognormal_regression, weibull_regression
from pmxl.life.spans import Spans

Method: TypeAlias = Literal["RRY", "RRX", "MLE"]
METHODS: tuple[Method, ...] = get_args(Method)


class Family:
    """A family of distributions that can be fitted, such as the Weibull.

    It needs only a name, a life and its parameters' domains. Override the rest only for speed.
    """

    name: ClassVar[str]
    life: ClassVar[type[Life]]
    domains: ClassVar[tuple[Domain, ...]]
    methods: ClassVar[tuple[Method, ...]] = ("MLE",)
    takes_a_shape: ClassVar[bool] = False
    """Whether a known Weibull shape means anything to it."""

    def starts(self, shape: float, log_scale: float) -> list[tuple[float, ...]]:
        """Coordinates to search from, given the likeliest Weibull."""
        raise NotImplementedError

    def maxima(self, spans: Spans, shape: float | None = None) -> Sequence[Maximum]:
        """The peaks of the likelihood, highest first. Bounds are built around them."""
        weibull = weibull_maximum(spans)
        starts = np.array(self.starts(weibull.slope, weibull.log_scale))
        if peaks := climb(AnyLikelihood(spans, self.life, self.domains), starts).peaks:
            return peaks
        raise NoEstimateError(
            f"hours: no finite estimate, as the log cannot settle every parameter of {self.name}. "
            "Add failures at other ages, or use weibull2 MLE."
        )

    def estimate(self, spans: Spans, method: Method, shape: float | None = None) -> Life:
        return self.maxima(spans, shape)[0].life


class Weibull2Family(Family):
    name, life, methods, takes_a_shape = "weibull2", Weibull, METHODS, True

    def maxima(self, spans: Spans, shape: float | None = None) -> Sequence[Maximum]:
        if shape is None:
            return [weibull_maximum(spans)]
        best = weibull_maximum(spans, shape) if spans.failures else weibayes(spans, shape)
        return [best.holding([False, True])]

    def estimate(self, spans: Spans, method: Method, shape: float | None = None) -> Weibull:
        if method == "MLE":
            return weibull_maximum(spans, shape).weibull
        return weibull_regression(spans, method, shape=shape)


class Weibull3Family(Family):
    name, life, methods, takes_a_shape = "weibull3", Weibull, METHODS, True

    def maxima(self, spans: Spans, shape: float | None = None) -> Sequence[Maximum]:
        """The best at each of many locations, since the location's own peak may not exist."""
        lines = sorted(maxima_by_location(spans, 20, shape), key=lambda best: -best.value)
        return lines if shape is None else [best.holding([False, True]) for best in lines]

    def estimate(self, spans: Spans, method: Method, shape: float | None = None) -> Weibull:
        if method == "MLE":
            return best_location(spans, shape).weibull
        return weibull_regression(spans, method, with_location=True, shape=shape)


class LognormalFamily(Family):
    name, life, methods = "lognormal", Lognormal, METHODS

    def maxima(self, spans: Spans, shape: float | None = None) -> Sequence[Maximum]:
        return [lognormal_maximum(spans)]

    def estimate(self, spans: Spans, method: Method, shape: float | None = None) -> Lognormal:
        if method == "MLE":
            best = lognormal_maximum(spans)
            return Lognormal(best.log_scale, 1 / best.slope)
        return lognormal_regression(spans, method)


class MixtureFamily(Family):
    name, life = "mixture", Mixture

    def maxima(self, spans: Spans, shape: float | None = None) -> Sequence[Maximum]:
        return mixture_maxima(spans)


class ModesFamily(Family):
    name, life = "modes", Modes

    def maxima(self, spans: Spans, shape: float | None = None) -> Sequence[Maximum]:
        return [fit_modes(spans).maximum()]


FAMILIES: dict[str, Family] = {
    family.name: family()
    for family in (Weibull2Family, Weibull3Family, LognormalFamily, MixtureFamily, ModesFamily)
}
