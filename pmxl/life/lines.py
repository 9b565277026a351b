"""The Weibull's and the lognormal's likelihoods, with their derivatives in closed form.

Both lives are straight lines on their own probability paper: z = slope·x − offset, where x is the
logarithm of age. Without entry ages, the log-likelihood is concave in offset and slope.
"""

import math
from abc import abstractmethod

import numpy as np
from scipy import special

from pmxl.arrays import Array, Floats
from pmxl.life.distributions import Lognormal, Weibull, normal_hazard, quietly
from pmxl.life.likelihood import Derivatives, Likelihood, log_difference, positive, real
from pmxl.life.spans import Spans

_X_AT_AGE_0 = -1e100
"""Minus infinity would turn its terms of 0 into NaN."""


class LineLikelihood(Likelihood):
    """One distribution's likelihood, with ages counted from `location`.

    `x` has the failures of known age, then the suspensions, then the entry ages. An entry age is
    a suspension of negative weight: it takes back the part of the life that nobody watched.
    `windows` has a row of starts and a row of ends, for the failures found at inspections.
    x is 0 at the oldest age, so no power of an age overflows.
    """

    def __init__(self, spans: Spans, location: float = 0.0) -> None:
        ages, unwatched = spans.hours - location, np.maximum(spans.entry - location, 0.0)
        watched = ages > unwatched
        suspended, entered = watched & ~spans.failed, watched & (unwatched > 0)
        found = spans.inspected
        groups = (spans.failed & ~found, suspended)
        self.location = location
        self.log_oldest = math.log(ages.max(where=watched, initial=1e-320))
        self.x: Array = np.log(np.concatenate([*map(ages.compress, groups), unwatched[entered]]))
        self.x -= self.log_oldest
        counts = [*map(spans.count.compress, groups), -spans.count[entered], spans.count[found]]
        self.weights = np.concatenate(counts)
        self.timed_rows, self.size = counts[0].size, self.weights.size
        self.timed = self.failures = float(counts[0].sum())
        self.sum_of_timed_x = float(counts[0] @ self.x[: self.timed_rows])
        self.windows: Array | None = None
        if counts[-1].size:
            self.failures += float(counts[-1].sum())
            ends = np.array([spans.last_sound[found] - location, ages[found]])
            with np.errstate(all="ignore"):
                self.windows = np.fmax(np.log(ends) - self.log_oldest, _X_AT_AGE_0)

    @abstractmethod
    def _log_survival(self, z: Array) -> Array: ...

    @abstractmethod
    def _log_density(self, z: Array) -> Array: ...

    @abstractmethod
    def _density_slope(self, z: Array) -> Array:
        """The derivative of `_log_density`."""

    @abstractmethod
    def _terms(self, z: Array) -> Array:
        """Along the last axis: ln f(z) for each timed failure, then ln S(z) for the rest of x."""

    @abstractmethod
    def term_derivatives(self, z: Array) -> tuple[Array, Array]:
        """The first and second derivatives of `_terms`."""

    @property
    def per_hour(self) -> float:
        """What turns the densities in x into densities in age."""
        return -self.sum_of_timed_x - self.timed * self.log_oldest

    def _value(self, *point: Array) -> Array:
        total: Array = self.row_values(*point) @ self.weights + self.per_hour
        return total

    def row_values(self, offset: Array, slope: Array) -> Array:
        """Each row's term, on a new last axis."""
        offset, slope = offset[..., None], slope[..., None]
        terms = self._terms(slope * self.x - offset)
        terms[..., : self.timed_rows] += np.log(slope)
        if self.windows is None:
            return terms
        start, end = (self._log_survival(slope * x - offset) for x in self.windows)
        return np.concatenate([terms, log_difference(start, end)], axis=-1)

    def row_derivatives(self, offset: Floats, slope: Floats) -> Array:
        """Each row's term, and its derivatives by o, s, o², o·s and s², for offset and slope.

        Several lines come as columns, and go on the middle axis.
        """
        x, timed = self.x, slice(self.timed_rows)
        z = slope * x - offset
        first, second = self.term_derivatives(z)
        mixed = second * x
        rows = np.array([self._terms(z), -first, first * x, second, -mixed, mixed * x])
        if self.timed_rows:
            rows[0, ..., timed] += np.log(slope)
            rows[2, ..., timed] += 1 / slope
            rows[5, ..., timed] -= 1 / slope / slope
        if self.windows is None:
            return rows
        windows = self.windows if z.ndim == 1 else self.windows[:, None]
        return np.concatenate([rows, self._window_derivatives(windows, offset, slope)], axis=-1)

    def _window_derivatives(self, x: Array, offset: Floats, slope: Floats) -> Array:
        z = slope * x - offset
        value, pull = self._window_pulls(z)
        bend = pull * self._density_slope(z)
        bend_x = bend * x
        at_ends = np.array([pull, pull * x, bend, bend_x, bend_x * x])
        fall, tilt, oo, os, ss = at_ends[:, 0] - at_ends[:, 1]
        return np.array([value, fall, -tilt, -oo - fall**2, os + fall * tilt, -ss - tilt**2])

    def _window_pulls(self, z: Array) -> tuple[Array, Array]:
        """ln of each window's chance, and the density at each of its ends over that chance."""
        value = log_difference(*self._log_survival(z))
        return value, np.exp(self._log_density(z) - value)

    @quietly
    def derivatives(self, points: Array) -> Derivatives:
        sums = (self.row_derivatives(points[:, :1], points[:, 1:]) @ self.weights).T
        return Derivatives(sums[:, 0] + self.per_hour, sums[:, 1:3], -sums[:, [[3, 4], [4, 5]]])

    def rise_with_location(self, offset: float, slope: float) -> float:
        """The log-likelihood's derivative in the location, times the oldest age."""
        by_x = slope * self.term_derivatives(slope * self.x - offset)[0]
        by_x[: self.timed_rows] -= 1
        rise = -self.weights[: self.x.size] @ (by_x * np.exp(-self.x))
        if self.windows is not None:
            pull = self._window_pulls(slope * self.windows - offset)[1]
            start, end = np.where(pull > 0, pull * np.exp(-self.windows), 0.0)
            rise += slope * self.weights[self.x.size :] @ (start - end)
        return float(rise)

    def rough_rows(self) -> tuple[Array, Array, int]:
        """To start a search from: x, the weights, and how many rows at their head are failures.

        A failure that was found at an inspection stands in the middle of its window.
        """
        if self.windows is None:
            return self.x, self.weights, self.timed_rows
        middles, others = np.logaddexp(*self.windows) - math.log(2), self.x.size
        weights = np.concatenate([self.weights[others:], self.weights[:others]])
        return np.concatenate([middles, self.x]), weights, middles.size + self.timed_rows

    def log_scale(self, offset: Floats, slope: Floats) -> Floats:
        """ln of the age at which z = 0."""
        return self.log_oldest + offset / slope


class WeibullLikelihood(LineLikelihood):
    """ln S = −exp(z), and the slope is the shape."""

    def life(self, *point: Floats) -> Weibull:
        return Weibull(point[1], positive(self.log_scale(*point)), self.location)

    def _log_survival(self, z: Array) -> Array:
        return -np.exp(z)

    def _log_density(self, z: Array) -> Array:
        return z - np.exp(z)

    def _density_slope(self, z: Array) -> Array:
        return 1 - np.exp(np.minimum(z, 700))

    def _terms(self, z: Array) -> Array:
        terms = -np.exp(z)
        terms[..., : self.timed_rows] += z[..., : self.timed_rows]
        return terms

    def term_derivatives(self, z: Array) -> tuple[Array, Array]:
        second = -np.exp(z)
        first = second.copy()
        first[..., : self.timed_rows] += 1
        return first, second

    def offset_for(self, failures: float, shape: float) -> float:
        """The offset at which so many failures are expected; roughly, with inspections."""
        x, weights, _ = self.rough_rows()
        return float(np.log(weights @ np.exp(shape * x) / failures))


class LognormalLikelihood(LineLikelihood):
    """z is the normal score, and the slope is 1 / sigma."""

    def life(self, *point: Floats) -> Lognormal:
        return Lognormal(real(self.log_scale(*point)), 1 / point[1])

    def _log_survival(self, z: Array) -> Array:
        return special.log_ndtr(-z)

    def _log_density(self, z: Array) -> Array:
        return -(z * z + math.log(math.tau)) / 2

    def _density_slope(self, z: Array) -> Array:
        return -z

    def _terms(self, z: Array) -> Array:
        timed, others = z[..., : self.timed_rows], z[..., self.timed_rows :]
        return np.concatenate([self._log_density(timed), self._log_survival(others)], axis=-1)

    def term_derivatives(self, z: Array) -> tuple[Array, Array]:
        first, second = -z, np.full(z.shape, -1.0)
        others = np.s_[..., self.timed_rows :]
        hazard = normal_hazard(z[others])
        first[others], second[others] = -hazard, hazard * (z[others] - hazard)
        return first, second
