"""What every criterion shares: which intervals are valid, and when one means run to failure."""

import math
from decimal import Decimal

import numpy as np
from numpy.typing import ArrayLike

from pmxl.arrays import Array, Mask, everywhere, floats, require
from pmxl.errors import NoOptimumError
from pmxl.life.distributions import Life

RUN_TO_FAILURE = math.inf

FEWEST_SURVIVORS = 1e-9
"""An interval that a smaller share of parts would reach is no preventive policy at all."""


def checked_interval(tau: ArrayLike) -> Array:
    interval = floats(tau, "tau")
    require(
        interval > 0, "tau", interval, 'is not an interval. Give more than 0, or "run to failure".'
    )
    return interval


def checked_horizon(horizon: ArrayLike) -> Array:
    hours = floats(horizon, "horizon")
    divisible = (hours > 1e-290) & (hours < 1e290)  # so that a grid across it stays in range
    require(divisible, "horizon", hours, "is not a usable time. Give more than 0.")
    return hours


def unless_too_late(life: Life, tau: Array) -> Array:
    """`tau`, or run to failure where practically no part survives to it."""
    return np.where(life.survival(tau) < FEWEST_SURVIVORS, RUN_TO_FAILURE, tau)[()]


def oldest_age(life: Life) -> float:
    """The age that practically no part survives to."""
    return min(float(life.quantile(1 - FEWEST_SURVIVORS)), 1e290)


def multiples_around(value: float, step: float) -> list[float]:
    """The multiples of `step` just below and just above `value`, but not 0."""
    below = math.floor(min(value / step, 1e300))
    # In decimals, so that three steps of 0.1 are 0.3.
    return [float(Decimal(str(step)) * n) for n in (below, below + 1) if n > 0]


def refuse(wrong: bool | np.bool_ | Mask, problem: str) -> None:
    """Say why there is no best interval, and for which of an array of parts."""
    if not everywhere(np.logical_not(wrong)):
        row = f", row {np.argmax(wrong) + 1}" if np.ndim(wrong) else ""
        raise NoOptimumError(f"economics{row}: {problem}.")
