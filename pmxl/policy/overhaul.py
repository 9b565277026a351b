"""The best interval between overhauls, when a repair does not make the part new.

With M(τ) failures between overhauls, the return per calendar hour is

    (R1·τ + Kf·M + Kp) / (τ + B·M + C).

As for replacement by age, it is best where the loss per calendar hour is least.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from pmxl.arrays import Array, Floats, floats, require
from pmxl.errors import InputError
from pmxl.life.distributions import Life, quietly
from pmxl.life.numerical import Curve
from pmxl.policy.economics import Economics
from pmxl.policy.intervals import RUN_TO_FAILURE, checked_interval, oldest_age
from pmxl.policy.overhaul_failures import FINE, ROUGH, Repairs
from pmxl.policy.peaks import ages_to_scan, best_of_peaks

_MOST_LIVES = 1e9
"""The longest run that is worked out, in mean lives."""
_ROUGH_ERROR = 2e-3
_LEAST_SAVING = 1e-6
"""M is no closer than this share, so a smaller saving is none."""
_SETTLED = 1e-3
"""An interval that a finer mesh moves by more lies in a flat trough, and needs a finer one yet."""
_AROUND = np.exp(np.array([-0.3, -0.15, -0.08, -0.04, -0.012, 0.012, 0.04]))
"""More cells near the best interval, whose place rests on the slope of M."""


def checked_age_kept(age_kept: ArrayLike) -> Array:
    share = floats(age_kept, "age_kept")
    rule = "is not a share. Give 0 (a repair renews) to 1 (it leaves the part as old as it was)."
    require((share >= 0) & (share <= 1), "age_kept", share, rule)
    return share


def refuse_extras(economics: Economics) -> None:
    for given, what in (
        (economics.degrades, "a degraded state (degraded from)"),
        (economics.discounts, "interest (discount)"),
    ):
        if given:
            raise InputError(
                f"economics: {what} cannot be combined with repairs that do not renew (repair, "
                "age kept). Leave one of the two out."
            )


@quietly
def expected_repairs(life: Life, tau: ArrayLike, age_kept: ArrayLike) -> Array:
    """M(τ): the failures expected between overhauls τ running hours apart, for one life."""
    times, shares = np.broadcast_arrays(floats(tau, "tau"), checked_age_kept(age_kept))
    require(times >= 0, "tau", times, "is not a running time. Give 0 or more.")
    rule = "is over a billion mean lives. Give the running time between overhauls."
    require(times <= _MOST_LIVES * life.mean, "tau", times, rule)
    failures = np.empty(times.shape)
    for share in np.unique(shares).tolist():
        wanted = times[shares == share]
        failures[shares == share] = Repairs(life, share).expected(float(wanted.max()))(wanted)
    return failures[()]


@dataclass(frozen=True)
class Prices:
    """What a failure and an overhaul each lose, and the hours that each takes."""

    failure: float
    overhaul: float
    failure_hours: float
    overhaul_hours: float

    def per_hour(self, tau: Floats, failures: Floats) -> Array:
        stopped = self.failure_hours * failures + self.overhaul_hours
        loss: Array = np.divide(self.failure * failures + self.overhaul, tau + stopped)
        return loss

    def never_overhauled(self, failure_rate: float) -> float:
        if not self.failure:
            return 0.0
        between = np.divide(1.0, failure_rate) + self.failure_hours
        return float(self.failure / between)


@dataclass(frozen=True)
class FailureCurve:
    """M(τ) for one life, on a coarse mesh that covers every interval that could be the best."""

    repairs: Repairs
    intervals: Array
    """Those to scan, rising."""
    failures: Curve
    last_rate: float
    """Failures per running hour in the end, if there is never an overhaul."""

    @quietly
    def loss(self, prices: Prices, tau: Floats, exact: bool = False) -> Array:
        is_run = np.asarray(checked_interval(tau) <= self.intervals[-1])
        times = np.where(is_run, tau, self.intervals[0])
        failures = self.repairs.expected(float(times.max())) if exact else self.failures
        never = prices.never_overhauled(self.last_rate)
        return np.where(is_run, prices.per_hour(times, failures(times)), never)[()]

    @quietly
    def best(self, prices: Prices, longest: float = RUN_TO_FAILURE, exact: bool = True) -> float:
        """Up to `longest`. It is 0 where it tends to 0, and NaN where every interval is as good."""
        end = min(longest, float(self.intervals[-1]))
        failures, tau = self.failures, self._search(prices, self.failures, end)
        if not prices.overhaul and self._is_level(prices):
            return math.nan if longest == RUN_TO_FAILURE else longest
        if tau == 0:
            return 0.0
        never = prices.never_overhauled(self.last_rate) if longest == RUN_TO_FAILURE else math.inf
        least = float(prices.per_hour(tau, failures(tau)))
        # A loss that only sinks towards that of never overhauling has no trough to look at.
        levels_off = self.last_rate < math.inf and tau > oldest_age(self.repairs.life)
        if levels_off and least > never * (1 - _ROUGH_ERROR):
            return RUN_TO_FAILURE
        if exact and self.repairs.age_kept < 1:
            losses = prices.per_hour(self.intervals, failures(self.intervals))
            rivals = self.intervals[1:][losses[:-1] < least * (1 + _ROUGH_ERROR)]
            reach = min(end, 1.08 * float(rivals.max(initial=tau)))
            for bend in (FINE, FINE / 10):
                failures = self.repairs.expected(reach, bend, tau * _AROUND)
                before, tau = tau, self._search(prices, failures, reach)
                if abs(tau - before) < _SETTLED * tau:
                    break
            least = float(prices.per_hour(tau, failures(tau)))
        return tau if tau < end and least < never * (1 - _LEAST_SAVING) else longest

    def _search(self, prices: Prices, failures: Curve, end: float) -> float:
        def value(tau: Floats) -> Array:
            return -prices.per_hour(tau, failures(tau))

        return float(best_of_peaks(value, self.intervals, end, [self.repairs.life.quantile(0.0)]))

    def _is_level(self, prices: Prices) -> bool:
        losses = self.loss(prices, self.intervals)
        return bool(np.ptp(losses) <= _ROUGH_ERROR * losses.max())


@lru_cache(maxsize=512)
@quietly
def failure_curve(life: Life, age_kept: float) -> FailureCurve:
    """The failures to expect between overhauls, for one life.

    A hazard that falls for ever is followed only to the age that one part in a billion reaches.
    Otherwise every lognormal would run to failure, for the sake of ages that no log has seen.
    """
    repairs, oldest, mean = Repairs(life, age_kept), oldest_age(life), float(life.mean)
    at_oldest, in_the_end = (float(life.hazard(age)) for age in (oldest, math.inf))
    if age_kept == 0:
        reach, last_rate = max(oldest, 20 * mean), 1 / mean
    elif in_the_end >= at_oldest:
        reach, last_rate = _MOST_LIVES * mean, in_the_end
    else:
        reach, last_rate = min(oldest / age_kept, _MOST_LIVES * mean), at_oldest
    reach = min(reach, 1e290)
    first = ages_to_scan(life)
    # Later lives make troughs of their own, which die away.
    later = mean * np.arange(0.5, 8, 0.05), np.geomspace(min(mean, reach), reach, 160)
    intervals = np.unique(np.minimum(np.concatenate([first, *later]), reach))
    # Between two that all but coincide, rounding would make a trough and hide the true one.
    intervals = intervals[np.diff(intervals, append=math.inf) > 1e-9 * intervals]
    return FailureCurve(repairs, intervals, repairs.expected(reach, ROUGH), last_rate)
