"""The time in which a log was kept. An export often has a few orders from long before or after."""

import numpy as np
from scipy import special

from pmxl.arrays import Array

_THIN = 0.1
"""Orders that come at under this share of the usual rate are strays, and not a quiet spell."""
_MOST_LEFT_OUT = 0.15
"""Of the orders, at each end. More would be a real change in the fleet."""
_CLEAR_CHANGE = 12.0
"""A gain in log-likelihood that a search for the best day seldom reaches by chance."""


def well_kept_period(days: Array) -> tuple[float, float]:
    """From its first day to the end of its last, given the day of every order."""
    days = np.sort(np.floor(days))
    for _ in range(2):  # a mistyped year may hide a thin spell behind it
        days = _without_thin_start(days)
        days = -_without_thin_start(-days[::-1])[::-1]
    return float(days[0]), float(days[-1]) + 1


def _without_thin_start(days: Array) -> Array:
    """The likeliest change point of a Poisson process, if the rate before it is far lower."""
    early = np.arange(1, int(_MOST_LEFT_OUT * days.size) + 1)
    if not early.size:
        return days
    late = days.size - early
    before, after = days[early] - days[0] + 1, days[-1] - days[early] + 1
    steady = days.size / (before + after)
    gains = special.kl_div(early, steady * before) + special.kl_div(late, steady * after)
    gains[early / before >= _THIN * late / after] = 0
    best = int(gains.argmax())
    return days[early[best] :] if gains[best] > _CLEAR_CHANGE else days
