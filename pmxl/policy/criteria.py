"""The four criteria. Declaring one is all that it takes to offer it in plans and bounds."""

import math
from dataclasses import dataclass
from functools import partial

import numpy as np

from pmxl.arrays import Array, Floats
from pmxl.errors import InputError
from pmxl.life.distributions import Life
from pmxl.life.tabulated import Tabulated
from pmxl.notes import Note, NoteKind, Weight
from pmxl.policy.criterion import CRITERIA, Criterion, Curve
from pmxl.policy.cycle import Cycle
from pmxl.policy.economics import Economics
from pmxl.policy.horizon import Renewals, horizon_return
from pmxl.policy.horizon_average import AveragedRenewals
from pmxl.policy.horizon_margins import last_above
from pmxl.policy.horizon_search import horizon_interval
from pmxl.policy.intervals import RUN_TO_FAILURE, checked_horizon
from pmxl.policy.rate import (
    availability,
    availability_interval,
    cycle_rate,
    least_downtime_interval,
    least_loss_interval,
    rate,
    rate_interval,
)
from pmxl.policy.steps import check_for_steps, steps_in_horizon, steps_interval, steps_return

__all__ = ["CRITERIA", "Availability", "Criterion", "Horizon", "Rate", "Steps", "criterion_named"]

PREVENTION_NO_QUICKER = NoteKind(
    Weight.CAUTION,
    "A preventive job takes no less time than a repair, so it cannot raise availability. Check the "
    "corrective hours and the preventive hours.",
)
HORIZON_TOO_SHORT = NoteKind(
    Weight.CAUTION,
    "Prevention pays in the long run, but not within a horizon of {horizon:,.10g}. "
    "Check that the horizon is in the log's unit.",
)


def criterion_named(name: str, economics: Economics, horizon: float | None = None) -> Criterion:
    if name not in CRITERIA:
        raise InputError(f'criterion: "{name}" is not known. Use one of: {", ".join(CRITERIA)}.')
    return CRITERIA[name](economics, horizon)


@dataclass(frozen=True)
class Steps(Criterion):
    """The paper's. The steps are those of the horizon, or else any even number."""

    name = "steps"
    aim = "the return from a fixed number of jobs"

    def __post_init__(self) -> None:
        check_for_steps(self.economics)

    def value(self, life: Life, tau: Floats) -> Array:
        return self.curve(life)(tau)

    def curve(self, life: Life) -> Curve:
        return partial(steps_return, life, self.economics, steps=self._steps(life))

    def peaks(self, life: Life, longest: float = math.inf) -> Array:
        return steps_interval(life, self.economics, self._steps(life), longest)

    @property
    def bounded_by(self) -> Criterion:
        """A horizon would give each life its own number of steps, so it is left out."""
        return self if self.horizon is None else Steps(self.economics)

    def _steps(self, life: Life) -> Floats:
        return 2.0 if self.horizon is None else steps_in_horizon(life, self.economics, self.horizon)


@dataclass(frozen=True)
class Rate(Criterion):
    name = "rate"
    aim = "the return per hour in the long run"

    def value(self, life: Life, tau: Floats) -> Array:
        return rate(life, self.economics, tau)

    def curve(self, life: Life) -> Curve:
        return partial(cycle_rate, Cycle(life, self.economics))

    def best(self, life: Life, longest: float = math.inf) -> Array:
        return rate_interval(life, self.economics, longest)

    def ideal(self, age: float) -> float:
        return super().ideal(age) if self.economics.degrades else float(self.economics.R1)

    def peaks(self, life: Life, longest: float = math.inf) -> Array:
        return least_loss_interval(life, self.economics, longest)


@dataclass(frozen=True)
class Availability(Criterion):
    name = "availability"
    aim = "the share of time spent running"

    def __post_init__(self) -> None:
        self.economics.refuse_interest("availability")

    def value(self, life: Life, tau: Floats) -> Array:
        return availability(life, self.economics, tau)

    def best(self, life: Life, longest: float = math.inf) -> Array:
        return availability_interval(life, self.economics, longest)

    def peaks(self, life: Life, longest: float = math.inf) -> Array:
        return least_downtime_interval(life, self.economics, longest)

    def input_slips(self, life: Life) -> list[Note]:
        return [PREVENTION_NO_QUICKER()] if self.economics.C >= self.economics.B else []


@dataclass(frozen=True)
class Horizon(Criterion):
    name = "horizon"
    aim = "the return until the horizon"

    def __post_init__(self) -> None:
        if self.horizon is None:
            raise InputError(
                "horizon: it is blank, but this criterion needs one. Give it, or choose rate."
            )

    @property
    def _hours(self) -> float:
        return float(checked_horizon(self.horizon or 0.0))

    def value(self, life: Life, tau: Floats) -> Array:
        return horizon_return(life, self.economics, tau, self._hours)

    def curve(self, life: Life) -> Renewals:
        return Renewals(life, self.economics, self._hours)

    def per_hour(self, life: Life, tau: Floats) -> Array:
        return self.value(life, tau) / self.economics.present_hours(self._hours)

    def peaks(self, life: Life, longest: float = math.inf) -> Array:
        return horizon_interval(life, self.economics, self._hours, longest)

    def ideal(self, age: float) -> float:
        e = self.economics
        return super().ideal(age) if e.degrades else float(e.R1 * e.present_hours(self._hours))

    def oldest(self, life: Life) -> float:
        return min(super().oldest(life), self._hours)

    @property
    def bounded_by(self) -> Criterion:
        """The return over a horizon has many near-equal peaks, so its optimum is unstable.

        The best interval in the long run gives steadier bounds.
        """
        return Rate(self.economics)

    def averaged(self, lives: Tabulated, weights: Array | None = None) -> Criterion:
        renewals = AveragedRenewals(lives, weights, self.economics, self._hours)
        return _AveragedHorizon(self.economics, self.horizon, renewals=renewals)

    def input_slips(self, life: Life) -> list[Note]:
        slips = super().input_slips(life)
        if not slips and 0 < least_loss_interval(life, self.economics) < RUN_TO_FAILURE:
            return [HORIZON_TOO_SHORT(horizon=self.horizon)]
        return slips

    def _last_above(self, curve: Curve, floor: float, start: float, end: float) -> float:
        assert isinstance(curve, Renewals)
        return last_above(curve, floor, start, end)


@dataclass(frozen=True, kw_only=True)
class _AveragedHorizon(Horizon, listed=False):
    """It answers for the lives that it was made from, whichever life it is asked about."""

    renewals: AveragedRenewals

    def value(self, life: Life, tau: Floats) -> Array:
        return self.renewals(tau)

    def curve(self, life: Life) -> Renewals:
        return self.renewals

    def peaks(self, life: Life, longest: float = math.inf) -> Array:
        return np.asarray(self.renewals.best_up_to(longest))[()]
