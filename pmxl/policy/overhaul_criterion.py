"""The rate and the availability as criteria, for an interval between overhauls."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from pmxl.arrays import Array, Floats
from pmxl.errors import InputError
from pmxl.life.distributions import Life, quietly
from pmxl.life.spans import Spans
from pmxl.notes import Note
from pmxl.policy.criteria import Availability, Rate
from pmxl.policy.criterion import Criterion, Curve
from pmxl.policy.economics import Economics
from pmxl.policy.intervals import RUN_TO_FAILURE, checked_interval
from pmxl.policy.overhaul import (
    FailureCurve,
    Prices,
    checked_age_kept,
    failure_curve,
    refuse_extras,
)
from pmxl.policy.rate import job_losses


@dataclass(frozen=True)
class OverhaulRate(Criterion, listed=False):
    """The long-run return per hour, where the interval is the running time between overhauls.

    Lives with arrays for parameters are solved one by one, and more roughly than one alone.
    """

    name = Rate.name
    aim = "the return per hour in the long run, between overhauls"

    age_kept: float = 1.0
    longest_run: float | None = None
    """Between overhauls, in a log. It sets the value of running to failure, but not the best.

    A part that ages and is never overhauled ends up always under repair, and a gain over that
    would be absurd. So running to failure is priced at the rate of repairs just after this run,
    or after twice the best interval if that is longer: at the best itself, it would only tie.
    """

    def __post_init__(self) -> None:
        checked_age_kept(self.age_kept)
        refuse_extras(self.economics)

    @property
    def _money(self) -> Prices:
        e = self.economics
        return Prices(*map(float, (*job_losses(e), e.B, e.C)))

    @property
    def _hours(self) -> Prices:
        e = self.economics
        return Prices(*map(float, (e.B, e.C, e.B, e.C)))

    @property
    def _aim(self) -> tuple[Floats, Prices]:
        """The value of an hour of running, and what is taken from it."""
        return self.economics.R1, self._money

    def value(self, life: Life, tau: Floats) -> Array:
        running, prices = self._aim
        return running - self._losses(life, prices, tau)

    def curve(self, life: Life) -> Curve:
        running, prices = self._aim
        loss = partial(failure_curve(life, self.age_kept).loss, prices)
        return lambda tau: running - loss(tau)

    def per_hour(self, life: Life, tau: Floats) -> Array:
        return self.economics.R1 - self._losses(life, self._money, tau)

    def availability(self, life: Life, tau: Floats) -> Array:
        return 1 - self._losses(life, self._hours, tau)

    def failure_rate(self, life: Life, tau: Floats) -> Array:
        """Failures per calendar hour."""
        return self._losses(life, replace(self._hours, failure=1.0, overhaul=0.0), tau)

    def peaks(self, life: Life, longest: float = math.inf) -> Array:
        shape = np.shape(life.log_survival(1.0))
        found = [each.best(self._aim[1], longest, exact=not shape) for each in self._each(life)]
        return np.reshape(found, shape)[()]

    def oldest(self, life: Life) -> float:
        return float(failure_curve(life, self.age_kept).intervals[-1])

    def longest_seen(self, spans: Spans) -> float:
        """Between overhauls, a machine runs for longer than the ages that its life is fitted to."""
        return self.longest_run or super().longest_seen(spans)

    def input_slips(self, life: Life) -> list[Note]:
        """An overhaul that costs more than a repair is usual, unless repairs renew."""
        return [] if self.age_kept else super().input_slips(life)

    def _each(self, lives: Life) -> Iterator[FailureCurve]:
        if not np.ndim(lives.log_survival(1.0)):
            yield failure_curve(lives, self.age_kept)
            return
        for parameters in np.broadcast(*lives.parameters):
            yield failure_curve(type(lives)(*map(float, parameters)), self.age_kept)

    @quietly
    def _losses(self, life: Life, prices: Prices, tau: Floats) -> Array:
        shape = np.shape(life.log_survival(1.0))
        times, owner = np.broadcast_arrays(
            checked_interval(tau), np.arange(math.prod(shape)).reshape(shape)
        )
        losses = np.empty(times.shape)
        for at, each in enumerate(self._each(life)):
            own = each
            if self.longest_run and self.age_kept and (times == RUN_TO_FAILURE).any():
                own = replace(each, last_rate=self._rate_after(each, self.longest_run))
            losses[owner == at] = own.loss(prices, times[owner == at], exact=not shape)
        return losses[()]

    def _rate_after(self, each: FailureCurve, run: float) -> float:
        best = each.best(self._aim[1], exact=False)
        start = min(max(run, 2 * best if best < RUN_TO_FAILURE else 0.0), each.intervals[-1] / 1.1)
        return float(each.failures(1.1 * start) - each.failures(start)) / (0.1 * start)


@dataclass(frozen=True)
class OverhaulAvailability(OverhaulRate, listed=False):
    name = Availability.name
    aim = "the share of time spent running, between overhauls"

    @property
    def _aim(self) -> tuple[Floats, Prices]:
        return 1.0, self._hours

    def input_slips(self, life: Life) -> list[Note]:
        return [] if self.age_kept else Availability(self.economics).input_slips(life)


def for_overhauls(criterion: Criterion) -> OverhaulRate:
    """The same aim, where repairs do not renew."""
    counterparts: dict[type[Criterion], type[OverhaulRate]] = {
        Rate: OverhaulRate,
        Availability: OverhaulAvailability,
    }
    if type(criterion) not in counterparts:
        raise InputError(
            f"criterion: {criterion.name} cannot be combined with repair, as it assumes that a "
            "repair renews. Choose rate or availability, or leave repair blank."
        )
    return counterparts[type(criterion)](criterion.economics)


def overhaul_rate(life: Life, economics: Economics, tau: ArrayLike, age_kept: float) -> Array:
    """The return per calendar hour with an overhaul every τ running hours."""
    return OverhaulRate(economics, age_kept=age_kept).value(life, checked_interval(tau))


def overhaul_interval(life: Life, economics: Economics, age_kept: float) -> Array:
    """The running time between overhauls with the best return per calendar hour."""
    return OverhaulRate(economics, age_kept=age_kept).best(life)
