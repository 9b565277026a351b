"""Where a value lies along an axis, and which values get a label."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from pmxl.arrays import Array
from pmxl.phrases import figure

_MOST_LOG_TICKS = 7


@dataclass(frozen=True)
class Axis:
    title: str
    low: float
    high: float
    ticks: Mapping[float, str]
    scale: Callable[[Array], Array] = np.asarray
    """Equal steps of this are equal distances."""

    def share(self, values: ArrayLike) -> Array:
        """0 at the low end, and 1 at the high end."""
        low, high = self.scale(np.array([self.low, self.high], float))
        shares: Array = (self.scale(np.asarray(values, float)) - low) / (high - low)
        return shares


def linear_axis(
    title: str, low: float, high: float, *, whole: bool = False, most_steps: int = 5
) -> Axis:
    """`whole` is for counts, which have no ticks between their values."""
    high = high if high > low else low + 1
    rough = (high - low) / (most_steps + 1)
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(each * power for each in (1, 2, 5, 10) if each * power >= rough)
    step = max(step, 1) if whole else step
    ticks = [n * step for n in range(math.ceil(low / step), math.floor(high / step) + 1)]
    return Axis(title, low, high, {tick: figure(tick, 9) for tick in ticks})


def log_axis(title: str, low: float, high: float) -> Axis:
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    for digits in ((1, 2, 5), (1, 3), (1,)):
        ticks = [t for power in powers for d in digits if low <= (t := d * 10.0**power) <= high]
        if len(ticks) <= _MOST_LOG_TICKS:
            break
    if len(ticks) < 3:
        return Axis(title, low, high, linear_axis(title, low, high).ticks, np.log)
    shown = ticks[:: math.ceil(len(ticks) / _MOST_LOG_TICKS)]
    return Axis(title, low, high, {tick: figure(tick) for tick in shown}, np.log)


def rows_axis(names: list[str]) -> Axis:
    """A row for each name, from the top down."""
    return Axis("", len(names) - 0.4, -0.6, dict(enumerate(names)))
