"""The due list: when each running part reaches its interval, and its risk until the next look."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from pmxl.life.distributions import Life
from pmxl.phrases import roughly
from pmxl.policy.risk import risk
from pmxl.records.history import Running

DAYS_AHEAD = 30
LAST_DAY = 2_958_465
"""31 December 9999, where calendars end."""


class Ages(NamedTuple):
    """A running part's two ages, which differ only where repairs do not renew it."""

    running: Running
    since_new: float
    """What the interval is counted in."""
    effective: float
    """What its risk follows."""


@dataclass(frozen=True)
class DuePart:
    component: str
    equipment: str
    parts: int
    age: float
    interval: float
    left: float | None
    """Negative if overdue. A part that runs to failure never falls due."""
    due_meter: float | None
    due_day: float | None
    """In a spreadsheet's serial days."""
    risk: float
    look_ahead: float
    ages: Ages | None = field(default=None, compare=False, repr=False)
    """What it was worked out from, for the work list."""

    def urgency(self, by_date: bool) -> tuple[float, float, str, str]:
        when = self.due_day if by_date else self.left
        return math.inf if when is None else when, -self.risk, self.component, self.equipment


def default_look_ahead(life: Life, per_day: float | None) -> float:
    """30 days of use or, with no dates, about a tenth of a typical life."""
    if per_day:
        return DAYS_AHEAD * per_day
    # The median, since a wide life's mean is far beyond most of its parts.
    return roughly(float(life.quantile(0.5)) / 10, digits=1)


def due_parts(
    component: str,
    ages: Sequence[Ages],
    life: Life,
    interval: float,
    per_day_on: Callable[[float | None], float | None],
    look_ahead: float,
) -> list[DuePart]:
    """Most urgent first. `per_day_on` gives the use per day, from a machine's own pace."""
    risks = np.atleast_1d(risk(life, np.array([each.effective for each in ages]), look_ahead))
    parts = []
    for each, chance in zip(ages, risks.tolist(), strict=True):
        running, age, _ = each
        left = interval - age if interval < math.inf else None
        parts.append(
            DuePart(
                component,
                running.place.name if running.place else "",
                int(running.count),
                age,
                interval,
                left,
                None if left is None or running.meter is None else running.meter + left,
                _due_day(running.day, left, per_day_on(running.per_day)),
                chance,
                look_ahead,
                each,
            )
        )
    return sorted(parts, key=lambda part: part.urgency(by_date=False))


def _due_day(day: float | None, left: float | None, per_day: float | None) -> float | None:
    if day is None or left is None or not per_day:
        return None
    due = day + left / per_day
    return due if 0 < due < LAST_DAY else None
