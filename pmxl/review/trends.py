"""Whether failures are coming faster, in the fleet and on each machine."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pmxl.review.counts import FALSE_ALARMS, Dispersion, upper_tail
from pmxl.review.watch import Bursts, Watch, edges_of, fleet_counts

WORSE, BETTER = "getting worse", "getting better"

_PERIODS = 12
_FEWEST_DAYS = 90
_FEWEST_FAILURES = 8
"""Below this, Laplace's score is far from normal."""


class FleetTrend(NamedTuple):
    direction: str
    """Or "" where the change is within chance."""
    middle: float
    """The day that parts the log's two halves."""
    ratio: float
    """Of the second half's rate to the first's, on the same machines."""


def fleet_trend(fleet: Sequence[Watch]) -> FleetTrend | None:
    """A quasi-Poisson regression of the fleet's failures on time. None if there are too few."""
    edges = edges_of(fleet, _PERIODS)
    observed, expected = fleet_counts(fleet, edges)
    if observed.size < _PERIODS / 2 or observed.sum() < _FEWEST_FAILURES:
        return None
    halves, steady = fleet_counts(fleet, edges[:: _PERIODS // 2])
    if edges[-1] - edges[0] < _FEWEST_DAYS or halves.size < 2:
        return None
    time = np.arange(observed.size, dtype=float)
    time -= np.average(time, weights=expected)
    information = expected @ time**2
    slope = time @ (observed - expected) / information
    residuals = (observed - expected * (1 + slope * time)) ** 2 / expected
    spread = Dispersion(residuals.sum() / (observed.size - 2), observed.size - 2)
    before, after = halves / steady
    ratio = float(after / before) if before else math.inf
    direction = _direction(float(slope) * math.sqrt(information), spread, FALSE_ALARMS)
    if (direction == WORSE) != (ratio > 1):
        direction = ""
    return FleetTrend(direction, edges[_PERIODS // 2], ratio)


def machine_trends(fleet: Sequence[Watch], bursts: Bursts) -> dict[str, str]:
    """Laplace's test on each machine, with the false alarms shared among them (Bonferroni)."""
    tested = [at for at, watch in enumerate(fleet) if watch.failures.size >= _FEWEST_FAILURES]
    found = {}
    for at in tested:
        watch = fleet[at]
        shares = (watch.failures - watch.first) / watch.days
        score = (shares.mean() - 0.5) * math.sqrt(12 * shares.size)
        spread = bursts.dispersion(without=at)
        found[watch.machine] = _direction(score, spread, FALSE_ALARMS / len(tested))
    return found


def _direction(score: float, spread: Dispersion, allowed: float) -> str:
    if 2 * upper_tail(abs(score), spread) >= allowed:
        return ""
    return WORSE if score > 0 else BETTER
