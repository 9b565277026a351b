"""Replacement by age: at failure, or when the part has run for the interval."""

from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

import numpy as np

from pmxl.arrays import Array, Floats
from pmxl.errors import NoEstimateError
from pmxl.life.distributions import Life, quietly
from pmxl.life.fitting import fit
from pmxl.life.spans import Spans
from pmxl.notes import Note
from pmxl.planning.due import Ages
from pmxl.planning.estimate import Estimate
from pmxl.planning.settings import Settings
from pmxl.planning.tasks.task import Rates, Task
from pmxl.policy.caps import Caps
from pmxl.policy.criteria import CRITERIA, Criterion, Rate
from pmxl.policy.cycle import Cycle
from pmxl.policy.rate import availability, loss_rate
from pmxl.records.history import History


@dataclass(frozen=True)
class Replace(Task):
    """The task that the current interval and the criteria speak of, unless repairs leave age."""

    name: ClassVar[str] = "replace"
    repair_renews: ClassVar[bool] = True

    @classmethod
    def estimate(cls, history: History, spans: Spans, settings: Settings) -> Estimate:
        """Fit the life. `spans` are the history's, in the plan's unit."""
        try:
            fitted = fit(spans, settings.fit, settings.shape)
        except NoEstimateError as error:
            if spans.has_inspections or np.unique(spans.hours[spans.failed]).size > 1:
                raise
            # The fit's own remedies name arguments of formulas, which a plan does not have.
            raise NoEstimateError(
                f"too few failures ({spans.failures}). A fit needs two at different ages: add "
                "records from earlier years or from like machines, or give a known shape in the "
                "costs."
            ) from error
        return Estimate(history, fitted, running_ages(history, settings), notes=[])

    def fitted_to(self, estimate: Estimate) -> "Replace":
        """The task, with whatever else it takes from the log."""
        return self

    def notes(self, estimate: Estimate) -> list[Note]:
        """On how the task was modelled."""
        return []

    def may_shorten(self, estimate: Estimate) -> bool:
        """Whether the log is good enough to advise planned work sooner than it is done now."""
        return True

    @cached_property
    def criterion(self) -> Criterion:
        """What the interval is chosen by."""
        return CRITERIA[self.settings.criterion](self.economics, self.settings.horizon)

    @property
    def long_run(self) -> Criterion:
        """The return per hour in the long run, whatever the interval is chosen by."""
        return Rate(self.economics)

    @property
    def caps(self) -> Caps:
        return Caps(self.settings.highest_risk, self.settings.longest_interval)

    @quietly
    def rates(self, life: Life, interval: Floats) -> Rates:
        """By the renewal-reward theorem: what one cycle holds, over its mean length."""
        running = self.availability(life, interval)
        return Rates(
            loss_rate(Cycle(life, self.economics), interval),
            self.failure_rate(life, interval),
            running * life.survival(interval) / life.uptime(interval),
            running,
        )

    @quietly
    def failure_rate(self, life: Life, interval: Floats) -> Array:
        e = self.economics.undiscounted
        uptime, failed, survived = Cycle(life, e).up_to(interval)
        rate: Array = failed / (uptime + e.B * failed + e.C * survived)
        return rate

    def availability(self, life: Life, interval: Floats) -> Array:
        return availability(life, self.economics.undiscounted, interval)


def running_ages(history: History, settings: Settings) -> list[Ages]:
    """Of the parts that are in service, in the plan's unit."""
    scale = settings.hours_per_day or 1.0 if history.in_days else 1.0
    return [Ages(part, scale * part.age, scale * part.age) for part in history.running]
