"""What running earns and what each job costs: the nine inputs of the paper's Table 5."""

import math
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Self

import numpy as np

from pmxl.arrays import Floats, everywhere, floats, require
from pmxl.errors import InputError

DAYS_A_YEAR = 365.25

PLAIN_NAMES = {
    "R1": "income per hour",
    "R12": "failure penalty",
    "R13": "preventive penalty",
    "R2": "corrective cost per hour",
    "R21": "corrective parts cost",
    "R3": "preventive cost per hour",
    "R31": "preventive parts cost",
    "B": "corrective hours",
    "C": "preventive hours",
}
"""The paper's symbols in its order, each with the name that an engineer would use."""

OPTIONAL_NAMES = {
    "degraded_from": "degraded from",
    "degraded_cost_per_hour": "degraded cost per hour",
    "discount_per_hour": "discount per hour",
}
"""The inputs that the paper does not have, each with its label."""

COSTS = ("R12", "R13", "R2", "R21", "R3", "R31")
"""Negative under their symbols, positive under their plain names."""

_SIGN_RULE = (
    "has the wrong sign: the job would earn money. Symbols take signed returns, so a cost is "
    "negative; or use plain names, which take positive costs."
)


@dataclass(frozen=True)
class Economics:
    """Signed returns and job times, under the paper's symbols (see `PLAIN_NAMES`).

    Any of them may be an array, to solve a whole fleet at once.
    """

    R1: Floats
    R12: Floats
    R13: Floats
    R2: Floats
    R21: Floats
    R3: Floats
    R31: Floats
    B: Floats
    C: Floats
    degraded_from: Floats = math.inf
    """The age from which the part still runs, but at a cost."""
    degraded_cost_per_hour: Floats = 0.0
    """What each such hour costs, as a positive number."""
    discount_per_hour: Floats = 0.0
    """The continuous rate of interest: see `hourly_discount`."""

    def __post_init__(self) -> None:
        for symbol in PLAIN_NAMES:
            value = getattr(self, symbol)
            if type(value) is not float:
                value = self._converted(symbol, symbol)
            require(abs(value) < math.inf, symbol, value, "must be a finite number.")
        for symbol in COSTS:
            require(getattr(self, symbol) <= 0, symbol, getattr(self, symbol), _SIGN_RULE)
        require(self.B >= 0, "B", self.B, "corrective hours must be 0 or more.")
        require(self.C >= 0, "C", self.C, "preventive hours must be 0 or more.")
        for name, label in OPTIONAL_NAMES.items():
            if getattr(self, name) is not getattr(Economics, name):
                value = self._converted(name, label)
                finite = name == "degraded_from" or value < math.inf
                require((value >= 0) & finite, label, value, "must be a number from 0 up.")
        if self.degrades:
            cost, rule = (
                self.degraded_cost_per_hour,
                "needs degraded from beside it. Give that age.",
            )
            require(
                (cost == 0) | (self.degraded_from < math.inf), "degraded cost per hour", cost, rule
            )

    def _converted(self, name: str, label: str) -> Floats:
        numbers = floats(getattr(self, name), label)
        value = numbers if numbers.ndim else float(numbers)
        object.__setattr__(self, name, value)
        return value

    @classmethod
    def from_totals(
        cls,
        failure_cost: Floats,
        preventive_cost: Floats,
        income_per_hour: Floats = 0.0,
        corrective_hours: Floats = 0.0,
        preventive_hours: Floats = 0.0,
        degraded_from: Floats = degraded_from,
        degraded_cost_per_hour: Floats = degraded_cost_per_hour,
        discount_per_hour: Floats = discount_per_hour,
    ) -> Self:
        """Economics from the whole cost of each kind of job, both given as positive numbers."""
        failure = floats(failure_cost, "failure cost")
        preventive = floats(preventive_cost, "preventive cost")
        require(failure >= 0, "failure cost", failure, "must be 0 or more.")
        require(preventive >= 0, "preventive cost", preventive, "must be 0 or more.")
        parts, hours = (0.0, 0.0, 0.0, 0.0), (corrective_hours, preventive_hours)
        optional = degraded_from, degraded_cost_per_hour, discount_per_hour
        return cls(income_per_hour, -failure, -preventive, *parts, *hours, *optional)

    @property
    def inputs(self) -> tuple[Floats, ...]:
        """The arguments that would build it again."""
        return tuple(getattr(self, each.name) for each in fields(self))

    @property
    def corrective_step(self) -> Floats:
        """The return of the repair that follows a failure."""
        return self.R2 * self.B + self.R21

    @property
    def preventive_step(self) -> Floats:
        """The return of the work that follows a planned stop."""
        return self.R3 * self.C + self.R31

    @property
    def failure_return(self) -> Floats:
        """Kf: everything that one failure returns."""
        return self.R12 + self.corrective_step

    @property
    def preventive_return(self) -> Floats:
        """Kp: everything that one preventive job returns."""
        return self.R13 + self.preventive_step

    @cached_property
    def degrades(self) -> bool:
        return not everywhere(self.degraded_cost_per_hour == 0)

    @cached_property
    def discounts(self) -> bool:
        return not everywhere(self.discount_per_hour == 0)

    @property
    def undiscounted(self) -> Self:
        return replace(self, discount_per_hour=0.0) if self.discounts else self

    @property
    def job_hours(self) -> tuple[Floats, Floats]:
        """B and C, at their present value when the job begins."""
        return self.present_hours(self.B), self.present_hours(self.C)

    def present_hours(self, hours: Floats) -> Floats:
        """The present value of 1 an hour, for so many hours."""
        if not self.discounts:
            return hours
        discount = np.maximum(self.discount_per_hour, 1e-200)
        worth: Floats = -np.expm1(-discount * hours) / discount
        return worth

    def refuse_interest(self, criterion: str) -> None:
        if self.discounts:
            raise InputError(
                f"economics, discount per hour: the {criterion} criterion cannot allow for "
                "interest. Leave the discount out, or use the criterion rate or horizon."
            )


def hourly_discount(yearly_rate: float, hours_per_day: float) -> float:
    """The continuous rate per hour of use that a yearly rate, such as 0.08, comes to."""
    rule = "is not a yearly rate from 0 to 1. Give 0.08 for 8%."
    require(0 <= yearly_rate <= 1, "discount rate", yearly_rate, rule)
    return math.log1p(yearly_rate) / (DAYS_A_YEAR * hours_per_day)
