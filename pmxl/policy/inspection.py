"""The return of inspecting a part at a fixed interval, and the best interval.

A part that is found with a defect is replaced by a preventive job. An inspection takes no time.
With P the chance that a cycle ends in a failure, U its running hours and N its inspections, the
return per calendar hour is

    (R1·U + Kf·P + Kp·(1 − P) − ci·N) / (U + B·P + C·(1 − P)).
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pmxl.arrays import Array, require
from pmxl.errors import InputError, NoOptimumError
from pmxl.life.distributions import Life, quietly
from pmxl.policy.cycle import Cycle
from pmxl.policy.economics import Economics
from pmxl.policy.inspection_cycle import EXACT_INTERVALS, InspectedCycle, inspected_cycle
from pmxl.policy.intervals import RUN_TO_FAILURE, multiples_around
from pmxl.policy.rate import job_losses

USUAL_CHANCE = 0.9
"""That an inspection finds a defect that is there, unless another is given."""
SEARCH_INTERVALS = 48
"""Summed one by one while searching. The cost is then right to about two parts in 100,000."""

_SCAN_STEP = 1.2
"""Between the intervals that are scanned, where the cost has no notch."""
_NOTCH_STEP = 1.02
"""Notches that are closer together than this cost the same to four digits, so some are skipped."""
_LAST_SHARE = 0.99
"""An inspection after this share of the parts has failed comes too late to be the best."""
_MOST_PER_WARNING = 1000
"""Inspections within one warning time. More would be continuous monitoring."""
_PRECISION = 5e-4
"""Of the interval. Near a smooth trough, the cost is then right to seven digits."""
_LEAST_SAVING = 1e-4
"""As a share of the cost. The sums are not much closer than this."""
_GOLDEN = (3 - math.sqrt(5)) / 2


class Losses(NamedTuple):
    """What inspecting leads to per calendar hour, with a value for each life."""

    cost: Array
    """Of inspections, jobs and failures, with the income that they lose."""
    failures: Array
    planned_jobs: Array
    availability: Array

    @property
    def risk(self) -> Array:
        """The share of parts that fail before they are replaced."""
        return self.failures / (self.failures + self.planned_jobs)


@dataclass(frozen=True)
class Inspections:
    economics: Economics
    warning: float | Life
    """The P-F interval: one time, or its distribution where it varies from part to part."""
    cost: float
    """Of one inspection."""
    chance: float = USUAL_CHANCE
    replaced_at: float = RUN_TO_FAILURE
    """The age at which a part is replaced even if no defect is found."""

    def __post_init__(self) -> None:
        if not isinstance(w := self.warning, Life):
            rule = "is not a warning time. Give how long before a failure the defect can be seen."
            require(0 < w < math.inf, "warning", w, rule)
        rule = "is not a cost. Give what one inspection costs, as a positive number."
        require(0 <= self.cost < math.inf, "inspection_cost", self.cost, rule)
        rule = "is not a chance above 0 and up to 1. Give 0.9 for 90%."
        require(0 < self.chance <= 1, "chance", self.chance, rule)
        if self.economics.degrades or self.economics.discounts:
            what = "interest (discount)" if self.economics.discounts else "degraded from"
            raise InputError(
                f"economics: {what} cannot be combined with inspections. Leave it out."
            )

    @quietly
    def losses(self, life: Life, interval: float, exact: int = EXACT_INTERVALS) -> Losses:
        if interval < self.replaced_at:
            cycle = inspected_cycle(
                life, self.warning, interval, self.chance, self.replaced_at, exact
            )
        else:
            uptime, failed, _ = map(np.ravel, Cycle(life, self.economics).up_to(self.replaced_at))
            cycle = InspectedCycle(uptime, failed, np.zeros(1))
        e, (uptime, failed, inspections) = self.economics, cycle
        failure, preventive = job_losses(e)
        length = uptime + e.B * failed + e.C * (1 - failed)
        cost = failure * failed + preventive * (1 - failed) + self.cost * inspections
        return Losses(cost / length, failed / length, (1 - failed) / length, uptime / length)

    @quietly
    def best(self, life: Life, highest_risk: float = 1.0, step: float | None = None) -> float:
        """The cheapest interval within the risk, as a multiple of `step` if one is given.

        It is infinity where no inspection is as good, or no interval keeps within the risk.
        """
        if not self.cost:
            raise NoOptimumError(
                "inspection_cost: inspections that cost nothing cannot come too often, so no "
                "interval is best. Give what one inspection costs."
            )
        losses = cache(lambda interval: self.losses(life, interval, SEARCH_INTERVALS))

        def cost(interval: float) -> float:
            found = losses(interval)
            is_allowed = found.risk[0] <= highest_risk and found.cost[0] >= 0
            return float(found.cost[0]) if is_allowed else math.inf

        failure, preventive = job_losses(self.economics)
        scanned, least = [], cost(RUN_TO_FAILURE)
        for interval in self._intervals_to_scan(life):
            scanned.append(interval)
            least, found = min(least, cost(interval)), losses(interval)
            # Shorter intervals cost still more in all but failures, so none of them can win.
            if found.cost[0] - max(failure - preventive, 0.0) * found.failures[0] > least:
                break
        candidates = _troughs(cost, scanned)
        if step:
            candidates = [x for near in candidates + scanned for x in multiples_around(near, step)]
        best = min(candidates, key=cost, default=RUN_TO_FAILURE)
        pays = cost(best) < cost(RUN_TO_FAILURE) * (1 - _LEAST_SAVING)
        return best if pays else RUN_TO_FAILURE

    def _intervals_to_scan(self, life: Life) -> Iterator[float]:
        """From the longest down. A fixed warning w gives the cost a notch at each w/n."""
        longest = min(float(life.quantile(_LAST_SHARE)), self.replaced_at, 1e290)
        warning = self.warning
        typical = float(warning.quantile(0.5)) if isinstance(warning, Life) else warning
        shortest = min(typical, longest) / _MOST_PER_WARNING
        interval = longest
        while interval >= max(shortest, 1e-290):
            yield interval
            if interval > _MOST_PER_WARNING * typical:
                interval /= _SCAN_STEP**4  # so few defects are seen that the cost is all but level
            elif isinstance(warning, Life):
                interval /= _SCAN_STEP
            else:
                notch = warning / (math.floor(warning / interval * _NOTCH_STEP) + 1)
                interval = max(notch, interval / _SCAN_STEP) if interval > warning else notch


def _troughs(cost: Callable[[float], float], scanned: list[float]) -> list[float]:
    """The bottom of each dip in the scan that may be the deepest. `scanned` is falling."""
    costs = [cost(interval) for interval in scanned]
    found = []
    for at, here in enumerate(costs):
        around = slice(max(at - 1, 0), at + 2)
        highest = max(costs[around])
        # A dip is taken to hide no more than its drop from the higher neighbour.
        if here == min(costs[around]) < math.inf and here - (highest - here) <= min(costs):
            found.append(_lowest(cost, scanned[around][-1], scanned[at], scanned[around][0]))
    return found


def _lowest(cost: Callable[[float], float], low: float, best: float, high: float) -> float:
    """Golden-section search from `best`, which is kept exactly if it is the bottom of a notch."""
    if all(cost(best * (1 + way * _PRECISION)) >= cost(best) for way in (-1, 1)):
        return best
    while high - low > _PRECISION * best:
        trial = best + _GOLDEN * (high - best if high - best > best - low else low - best)
        if cost(trial) < cost(best):
            low, high = (best, high) if trial > best else (low, best)
            best = trial
        else:
            low, high = (low, trial) if trial > best else (trial, high)
    return best


def inspection_rate(
    life: Life,
    economics: Economics,
    warning: float | Life,
    inspection_cost: float,
    interval: ArrayLike,
    chance: float = USUAL_CHANCE,
) -> Array:
    """The long-run return per calendar hour of one part that is inspected at each `interval`."""
    inspections = Inspections(economics, warning, inspection_cost, chance)
    intervals = np.asarray(interval, dtype=np.float64)[()]
    rule = 'is not a time between inspections. Give more than 0, or "run to failure".'
    require(intervals > 0, "interval", intervals, rule)
    costs = [inspections.losses(life, each).cost[0] for each in np.ravel(intervals).tolist()]
    rates: Array = economics.R1 - np.reshape(costs, np.shape(intervals))[()]
    return rates


def inspection_interval(
    life: Life,
    economics: Economics,
    warning: float | Life,
    inspection_cost: float,
    chance: float = USUAL_CHANCE,
) -> float:
    """The time between inspections with the best return per hour. Infinity is run to failure."""
    return Inspections(economics, warning, inspection_cost, chance).best(life)
