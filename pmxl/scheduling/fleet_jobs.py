"""All the due jobs side by side, since one long array is far quicker than many short ones."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

import numpy as np
from numpy.typing import NDArray

from pmxl.arrays import Array, Floats, Mask
from pmxl.life.distributions import Life
from pmxl.scheduling.due_jobs import DueJobs
from pmxl.scheduling.recurring import DelayPrices, Replacement, cost_of_late_replacement
from pmxl.tables.numbering import slices_of

ON_TIME = 0.02
"""A job that is moved by less than this share of its interval counts as on time."""


@dataclass(frozen=True)
class _Lives(Life):
    """Each life serves its own rows of the ages."""

    name: ClassVar[str] = "side by side"

    lives: Sequence[Life]
    rows: Sequence[slice]

    def log_survival(self, t: Floats) -> Array:
        return np.concatenate([life.log_survival(ages) for life, ages in self._parted(t)])

    def hazard(self, t: Floats) -> Array:
        return np.concatenate([life.hazard(ages) for life, ages in self._parted(t)])

    def _parted(self, t: Floats) -> Iterable[tuple[Life, Array]]:
        return zip(self.lives, map(np.asarray(t).__getitem__, self.rows), strict=True)


class FleetJobs:
    """One element for each recurring job of each running part, one component after another."""

    def __init__(self, due: list[DueJobs]) -> None:
        """There must be some."""
        self.due = due
        self._sizes = np.array([jobs.since_done.size for jobs in due])
        self.rows = slices_of(self._sizes)
        """Those of each of `due`."""
        self.machine = self.joined(lambda jobs: jobs.on.machine)
        self.count = self.joined(lambda jobs: jobs.on.count)
        self.since_done = self.joined(lambda jobs: jobs.since_done)
        self.effective_age = self.joined(lambda jobs: jobs.on.effective_age)
        self.interval = self.repeated(lambda jobs: jobs.interval)
        """As the plan gives it."""
        self._timed_interval = self.repeated(lambda jobs: jobs.job.interval)

    def joined(self, by_part: Callable[[DueJobs], NDArray[Any]]) -> NDArray[Any]:
        return np.concatenate([by_part(jobs) for jobs in self.due])

    def repeated(self, value: Callable[[DueJobs], object], kind: type = float) -> NDArray[Any]:
        """From a value for each job to one for each of its parts."""
        return np.array([value(jobs) for jobs in self.due], kind).repeat(self._sizes)

    @property
    def lives(self) -> Life:
        return _Lives([jobs.job.life for jobs in self.due], self.rows)

    @cached_property
    def look_ahead(self) -> Array:
        return self.repeated(lambda jobs: jobs.on.plan.look_ahead or 0.0)

    def speed(self, machine_pace: Array) -> Array:
        """How fast each part ages against its machine."""
        per_day = self.joined(lambda jobs: jobs.on.per_day)
        speed: Array = np.nan_to_num(per_day / machine_pace[self.machine], nan=1.0)
        return speed

    def is_overdue(self, to_go: Array) -> Mask:
        """Under a horizon, a part may be past the plan's interval and still not be due."""
        is_due = (to_go == 0) | (self.since_done > self._timed_interval)
        is_overdue: Mask = is_due & (self.since_done > self.interval)
        return is_overdue

    def waits(self, to_go: Array) -> Mask:
        """Whether a job that is done after the use `to_go` is done later than it is due."""
        is_late = self.since_done + to_go > self._timed_interval * (1 + ON_TIME)
        waits: Mask = (self.is_overdue(to_go) | is_late) & (to_go > 0) & (to_go < math.inf)
        return waits

    def cost_of_delay(self, effective_ages: Array) -> Array:
        """Of putting each job off by its look-ahead. Most are replacements, and go together."""
        costs, lives, prices = np.empty(effective_ages.size), [], []
        for jobs, rows in zip(self.due, self.rows, strict=True):
            if isinstance(jobs.job, Replacement):
                lives.append(jobs.job.life)
                prices.append(jobs.job.delay_prices)
            else:
                ahead = jobs.on.plan.look_ahead or 0.0
                costs[rows] = jobs.job.cost_of_delay(effective_ages[rows], ahead)
        if lives:
            is_chosen = np.array([isinstance(jobs.job, Replacement) for jobs in self.due])
            sizes, chosen = self._sizes[is_chosen], is_chosen.repeat(self._sizes)
            costs[chosen] = cost_of_late_replacement(
                _Lives(lives, slices_of(sizes)),
                DelayPrices(*np.array(prices).repeat(sizes, axis=0).T[..., None]),
                effective_ages[chosen],
                self.look_ahead[chosen],
            )
        return costs
