"""The posterior mean of any criterion: its value on each sampled life, averaged."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from pmxl.arrays import Array, Floats
from pmxl.life.distributions import Life, quietly
from pmxl.life.tabulated import Tabulated
from pmxl.policy.criteria import Rate, Steps
from pmxl.policy.criterion import NEAR_BEST, Criterion
from pmxl.policy.intervals import RUN_TO_FAILURE, refuse
from pmxl.policy.steps import steps_in_horizon, steps_return

_PAYS = 1e-4
"""For one life, prevention that saves a smaller share of what is at stake counts as none."""
_TIE = 1e-12
"""Values within this share of each other differ only by rounding."""
_NEIGHBOURS = np.array([[-1], [0], [1]])


@dataclass(frozen=True, kw_only=True, eq=False)
class OnAverage(Criterion, listed=False):
    """The mean of a criterion's value over `lives`, whichever single life it is asked about."""

    of: Criterion
    lives: Tabulated
    _values: dict[float, Array] = field(default_factory=dict)
    _money: dict[float, Array] = field(default_factory=dict)

    @cached_property
    def shares(self) -> Array:
        return np.full(len(self._on_grid), 1 / len(self._on_grid))

    @cached_property
    def ideal_value(self) -> float:
        return self.of.ideal(float(self.lives.ages[-1]))

    def value(self, life: Life, tau: Floats) -> Array:
        return (self.shares @ self.values(np.atleast_1d(tau))).reshape(np.shape(tau))

    def per_hour(self, life: Life, tau: Floats) -> Array:
        return np.asarray(self.money(np.atleast_1d(tau)).mean(axis=0)).reshape(np.shape(tau))

    def values(self, taus: Array) -> Array:
        """A row for each life."""
        return self._remembered(self.of.value, self._values, taus)

    def money(self, taus: Array) -> Array:
        """Per hour: a row for each life."""
        if isinstance(self.of, Rate):
            return self.values(taus)
        return self._remembered(self.of.per_hour, self._money, taus)

    @quietly
    def _remembered(
        self, figure: Callable[[Life, Floats], Array], known: dict[float, Array], taus: Array
    ) -> Array:
        """The same few intervals are asked for again and again."""
        if new := sorted(set(taus.tolist()) - known.keys()):
            known.update(zip(new, figure(self.lives, np.array(new)).T, strict=True))
        return np.array([known[tau] for tau in taus.tolist()]).T

    @cached_property
    @quietly
    def _on_grid(self) -> Array:
        return self.of.value(self.lives, self.lives.ages)

    def best(self, life: Life, longest: float = math.inf) -> Array:
        """The highest peak over the lives' ages, unless `longest` or `degraded from` is as good."""
        ages, means = self.lives.ages, self.shares @ self._on_grid
        corner = float(self.economics.degraded_from)
        candidates = [longest, *([corner] if 0 < corner < longest else [])]
        if (allowed := int(ages.searchsorted(longest))) > 2:
            # With the first age past `longest`, which may show a peak just before it.
            peak = parabola_peaks(ages[: allowed + 1], means[None, : allowed + 1])[0]
            candidates += [min(float(peak), longest), float(ages[means[:allowed].argmax()])]
        heights = self.value(life, np.array(candidates))
        ties = heights >= heights.max() - _TIE * abs(heights.max())
        tau = np.asarray(candidates[int(ties.argmax())])
        refuse(
            (tau < ages[1]) & (tau < longest),
            "the best interval tends to 0, as an hour of preventive work does better than an hour "
            "of running. Check the costs and the hours of both jobs",
        )
        return tau

    def near_best(self, life: Life, best: float, longest: float = math.inf) -> tuple[float, float]:
        """As for one life, but read off the lives' ages."""
        top = float(self.value(life, best))
        slack = NEAR_BEST * abs(top)
        ages, drops = self.lives.ages, top - self.shares @ self._on_grid

        def edge(side: np.ndarray, end: float) -> float:
            if not (outside := np.flatnonzero(drops[side] > slack)).size:
                return end
            path = side[: outside[0] + 1]
            start = math.log(min(best, ages[-1]))
            # Near a peak the drop is quadratic in the distance, so interpolate its square root.
            roots = np.sqrt(np.append(0.0, drops[path].clip(min=0)))[-2:]
            return math.exp(np.interp(slack**0.5, roots, np.append(start, np.log(ages[path]))[-2:]))

        low = edge(np.flatnonzero(ages < best)[::-1], 0.0)
        return low, min(edge(np.flatnonzero(ages > best), longest), longest)

    @cached_property
    def each_best(self) -> Array:
        """The best interval of each life."""
        values, unplanned = self._on_grid, self.values(np.array([RUN_TO_FAILURE]))[:, 0]
        pays = values.max(axis=1) - unplanned > _PAYS * at_stake(unplanned, self.ideal_value)
        best = parabola_peaks(self.lives.ages, values)
        if 0 < (corner := float(self.economics.degraded_from)) < math.inf:
            best = np.where(
                self.values(np.array([corner]))[:, 0] > values.max(axis=1), corner, best
            )
        return np.where(pays, best, RUN_TO_FAILURE)


class _OverEqualTime(OnAverage, listed=False):
    """For the paper's criterion, whose return over a fixed number of steps grows with the life.

    A plain mean would be ruled by the longest lives. So each life is weighted by its runs per hour.
    """

    @cached_property
    def shares(self) -> Array:
        # A life whose best interval is near 0 would get a boundless weight, so use the median.
        taus = np.maximum(self.each_best, np.median(self.each_best))
        runs = 1 / self.lives.uptime(taus[:, None])[:, 0]
        return np.asarray(runs / runs.sum())


@dataclass(frozen=True, kw_only=True)
class _FixedSteps(Criterion, listed=False):
    steps: float

    def value(self, life: Life, tau: Floats) -> Array:
        return steps_return(life, self.economics, tau, self.steps)


def on_average(criterion: Criterion, lives: Tabulated, likeliest: Life) -> OnAverage:
    """The mean of `criterion`, or of its `bounded_by` where it is too slow for each life."""
    economics, horizon = criterion.economics, criterion.horizon
    if not isinstance(criterion, Steps):
        return OnAverage(economics, of=criterion.bounded_by, lives=lives)
    steps = float(steps_in_horizon(likeliest, economics, horizon)) if horizon else 2.0
    fixed = _FixedSteps(economics, steps=steps)
    return _OverEqualTime(economics, of=fixed, lives=lives)


def at_stake(value: Floats, ideal: float) -> Array:
    """What a gain is measured against: the loss to failures and jobs, or the value if less."""
    return np.asarray(np.fmin(np.abs(value), np.abs(ideal - value)))


@quietly
def parabola_peaks(ages: Array, values: Array) -> Array:
    """For each row, the top of the parabola through its highest value and those beside it."""
    near = np.minimum(np.maximum(values.argmax(axis=1), 1), ages.size - 2) + _NEIGHBOURS
    x, y = np.log(ages)[near], values[np.arange(len(values)), near]
    rise, fall = (y[1:] - y[:-1]) / (x[1:] - x[:-1])
    top = (x[0] + x[1]) / 2 + (x[2] - x[0]) / 2 * rise / (rise - fall)
    higher_end = np.where(fall > 0, x[2], x[0])
    peaks: Array = np.exp(np.where(rise > fall, top.clip(x[0], x[2]), higher_end))
    return peaks
