"""The planned jobs that come round on a part, and what it costs to do one early or late.

A loss is a job's cost and the income lost in its hours. With N(a) failures and U(a) running hours
before a job at age a, which a share S(a) of parts reach, moving the job costs

    G(a) = failure loss · N(a) + job loss · S(a) − g · U(a),

where g is the long-run loss per hour at the plan's interval (Wildeman, Dekker and Smit, 1997).
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, NamedTuple

import numpy as np

from pmxl.arrays import Array, Floats
from pmxl.life.distributions import Life, quietly
from pmxl.policy.cycle import Cycle
from pmxl.policy.economics import Economics
from pmxl.policy.overhaul import failure_curve
from pmxl.policy.packages import renewal_function
from pmxl.policy.rate import job_losses, loss_rate
from pmxl.policy.risk import risk

_STEPS = np.linspace(0.0, 1.0, 9)
"""Across a delay, to integrate over it."""
_FAR_SHORTER = 1.5
"""An interval that is best only if failures cost this many times more was not set by money."""


class Wear(NamedTuple):
    """N, S and U at some ages."""

    failures: Array
    survival: Array
    uptime: Array


class DelayPrices(NamedTuple):
    """Each is one number, or a column with a row for each part."""

    by_failing: Floats
    """What a failure loses beyond the planned job."""
    long_run: Floats
    degraded_cost_per_hour: Floats
    degraded_from: Floats


@quietly
def cost_of_late_replacement(
    life: Life, prices: DelayPrices, effective_ages: Array, delay: Floats
) -> Array:
    steps = np.multiply.outer(delay, _STEPS)
    ages, ends = effective_ages[:, None], steps[..., 1:]
    alive = 1 - risk(life, ages, ends)
    # The hours run in each step, at a hazard that is level within it.
    share = np.diff(alive, prepend=1.0) / np.diff(np.log(alive), prepend=0.0)
    hours = np.diff(steps) * np.where(np.isnan(share), alive, share)
    is_degraded = ages + ends > prices.degraded_from
    per_hour = prices.degraded_cost_per_hour * is_degraded - prices.long_run
    by_failing = prices.by_failing * (1 - alive[:, -1:])
    extra: Array = by_failing[:, 0] + (per_hour * hours).sum(axis=1)
    return extra


@dataclass(frozen=True)
class RecurringJob(ABC):
    task: ClassVar[str]

    life: Life
    economics: Economics
    interval: float
    cap: float = math.inf
    """The age that no part may pass."""
    may_wait: bool = True
    """False where the log says too little of the ages past the interval."""

    @abstractmethod
    def wear(self, ages: Array) -> Wear: ...

    @abstractmethod
    def failures_within(self, ages: Array, times: Array) -> Array:
        """Those to expect from each age on, if no planned job is done."""

    @abstractmethod
    def cost_of_delay(self, effective_ages: Array, delay: Floats) -> Array:
        """The expected extra loss, if the job is put off on parts of these ages."""

    def cost_of_waiting(self, effective_ages: Array, delays: Array) -> Array:
        """The same, where a part that is fitted meanwhile has to wait for that stop too."""
        return self.cost_of_delay(effective_ages, delays)

    @property
    def cost(self) -> float:
        return -float(self.economics.preventive_return)

    @cached_property
    def failure_loss(self) -> float:
        return float(job_losses(self.economics.undiscounted)[0])

    @cached_property
    def job_loss(self) -> float:
        return float(job_losses(self.economics.undiscounted)[1])

    @cached_property
    def latest(self) -> float:
        """The age past which the job is not put off for the sake of a stop."""
        by_money = 0 < self._implied_failure_loss <= _FAR_SHORTER * self.failure_loss
        return self.cap if by_money and self.may_wait else self.interval

    @property
    def weighed_failure_loss(self) -> float:
        """The loss to weigh moves by. With it, a job that shares no stop stays at its interval."""
        return self._implied_failure_loss if self.latest > self.interval else self.failure_loss

    @cached_property
    @quietly
    def _implied_failure_loss(self) -> float:
        """That for which G is least at the interval. It takes in the criterion and the rounding."""
        around = np.array(self.wear(self.interval * np.array([0.999, 1.0, 1.001])))
        (n, s, u), (dn, ds, du) = around[:, 1], around[:, 2] - around[:, 0]
        return float(self.job_loss * (s * du - ds * u) / (dn * u - n * du))


class Replacement(RecurringJob):
    """A failure renews the part too."""

    task = "replace"

    def wear(self, ages: Array) -> Wear:
        return Wear(self.life.cdf(ages), self.life.survival(ages), self.life.uptime(ages))

    def failures_within(self, ages: Array, times: Array) -> Array:
        if not ages.any():
            return self._renewals(times)
        return self._after_a_failure(ages, times, lambda left: 1 + self._renewals(left))

    def cost_of_delay(self, effective_ages: Array, delay: Floats) -> Array:
        return cost_of_late_replacement(self.life, self.delay_prices, effective_ages, delay)

    @property
    def delay_prices(self) -> DelayPrices:
        e = self.economics.undiscounted
        by_failing = self.failure_loss - self.job_loss - self._long_run * (e.B - e.C)
        return DelayPrices(by_failing, self._long_run, e.degraded_cost_per_hour, e.degraded_from)

    @quietly
    def cost_of_waiting(self, effective_ages: Array, delays: Array) -> Array:
        """Each later part that passes the interval adds G(its age at the stop) − G(interval)."""

        def overrun(ages: Array) -> Array:
            n, s, u = self.wear(np.append(self.interval, np.maximum(ages, self.interval)))
            moving = self.failure_loss * n + self.job_loss * s - self._long_run * u
            extra: Array = (moving[1:] - moving[0]).reshape(ages.shape)
            return extra

        later = self._after_a_failure(effective_ages, delays, renewal_function(self.life, overrun))
        return self.cost_of_delay(effective_ages, delays) + later

    def _after_a_failure(
        self, ages: Array, times: Array, from_new: Callable[[Array], Array]
    ) -> Array:
        """The mean of `from_new` at the time that is left after a failure, with 0 for none."""
        steps = times[..., None] * _STEPS
        first = np.diff(risk(self.life, ages[..., None], steps))
        left = times[..., None] - (steps[..., 1:] + steps[..., :-1]) / 2
        mean: Array = (first * from_new(left)).sum(axis=-1)
        return mean

    @cached_property
    def _long_run(self) -> float:
        return float(loss_rate(Cycle(self.life, self.economics.undiscounted), self.interval))

    @cached_property
    def _renewals(self) -> Callable[[Array], Array]:
        return renewal_function(self.life)


@dataclass(frozen=True)
class Overhauling(RecurringJob):
    """A failure is repaired, and the time since the overhaul runs on."""

    task = "overhaul"
    age_kept: float = 1.0

    def wear(self, ages: Array) -> Wear:
        return Wear(self._failures(ages), np.ones_like(ages), ages)

    def failures_within(self, ages: Array, times: Array) -> Array:
        return self._failures(ages + times) - self._failures(ages)

    def cost_of_delay(self, effective_ages: Array, delay: Floats) -> Array:
        in_a_run = float(self._failures(np.array([self.interval]))[0])
        long_run = (self.failure_loss * in_a_run + self.job_loss) / self.interval
        if self.age_kept == 0:
            failures = Replacement(self.life, self.economics, self.interval).failures_within(
                effective_ages, np.full_like(effective_ages, delay)
            )
        else:
            log_survival = self.life.log_survival
            failures = log_survival(effective_ages) - log_survival(effective_ages + delay)
        return self.failure_loss * failures - long_run * delay

    def _failures(self, ages: Array) -> Array:
        if self.age_kept == 1:
            return -self.life.log_survival(ages)
        runs = failure_curve(self.life, self.age_kept)
        return runs.failures(np.minimum(ages, runs.intervals[-1]))


@dataclass(frozen=True)
class Inspection(RecurringJob):
    """It may come early, but never waits: a warning would pass unseen. Its interval is its cap."""

    task = "inspect"
    inspection_cost: float = 0.0
    chance_of_finding: float = 1.0

    @property
    def cost(self) -> float:
        return self.inspection_cost

    @cached_property
    def job_loss(self) -> float:
        return self.inspection_cost

    def wear(self, ages: Array) -> Wear:
        return Wear(np.zeros_like(ages), np.ones_like(ages), ages)

    def failures_within(self, ages: Array, times: Array) -> Array:
        return np.zeros(np.broadcast(ages, times).shape)

    def cost_of_delay(self, effective_ages: Array, delay: Floats) -> Array:
        """The failures that inspections would have caught meanwhile, less what those cost."""
        failure, replacement = job_losses(self.economics.undiscounted)
        caught = self.chance_of_finding * risk(self.life, effective_ages, delay)
        return (failure - replacement) * caught - self.inspection_cost * delay / self.interval
