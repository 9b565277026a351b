"""A plan's figures as people read them: three significant digits, in its own unit and currency."""

import decimal
import math
from functools import cached_property
from pathlib import PurePath

from pmxl.cells.values import RUN_TO_FAILURE
from pmxl.phrases import counted, figure, listed
from pmxl.planning.plan import ComponentPlan, Plan, Saving, is_yearly, total
from pmxl.policy.criteria import Horizon
from pmxl.records.log import Log
from pmxl.reports.units import Units, date_of

NOT_PLANNED = "not planned"
AS_NOW = "as now"
NEEDS_COSTS = "needs costs"
OVER_FAILURE = "Where the current interval is not known, the saving is over running to failure."

NO_UNIT = "The log names no unit, so read its own unit for hour."

_TO_ADD = "Add each machine's latest reading, or rows with the status running"


def three_digits(value: float, rounding: str = decimal.ROUND_HALF_EVEN) -> float:
    return float(decimal.Context(3, rounding).create_decimal(repr(float(value))))


def advised(part: ComponentPlan) -> float | None:
    """The interval to three digits, but never past a cap, nor off a multiple of `round to`."""
    if (tau := part.interval) is None or not part.costs:
        return None
    if part.costs.settings.round_to or tau == part.current_interval:
        return tau
    # Over a horizon, an interval a shade shorter may bring in one more job.
    is_horizon = isinstance(part.criterion, Horizon)
    rounded = three_digits(tau, decimal.ROUND_UP if is_horizon else decimal.ROUND_HALF_EVEN)
    if rounded <= part.longest:
        return rounded
    return tau if is_horizon and tau < part.longest else three_digits(tau, decimal.ROUND_DOWN)


def is_by_age(part: ComponentPlan) -> bool:
    """Whether its task is a renewal at some age or at failure, and not one such as inspecting."""
    return not part.task or part.task is part.renewal or part.task.name == RUN_TO_FAILURE


def verdict(part: ComponentPlan) -> str:
    if part.verdict and part.advice:
        return str(part.verdict)
    return NEEDS_COSTS if part.fit and part.costs and not part.costs.has_costs else NOT_PLANNED


def with_unit(label: str, unit: str) -> str:
    return f"{label} ({unit})" if unit else label


class Wording(Units):
    """For one plan, whose savings are all told by the year or all per unit of age."""

    def __init__(self, plan: Plan) -> None:
        super().__init__(plan.unit, plan.currency)
        self.plan = plan
        self.is_yearly = is_yearly(plan.components)
        one = {"h": "hour", "": "hour"}.get(plan.unit, plan.unit.removesuffix("s"))
        self.per_unit = f"per {one}"
        self.source, self.read = file_name(plan.log), how_it_was_read(plan.log)
        self.period = "a year" if self.is_yearly else self.per_unit

    def saving(self, part: ComponentPlan) -> Saving | None:
        return part.saving_per_year if self.is_yearly else part.saving

    @cached_property
    def total(self) -> Saving | None:
        savings = [saving for part in self.plan.components if (saving := self.saving(part))]
        return total(savings) if savings else None

    @property
    def is_over_failure(self) -> bool:
        """Whether some saving has no current interval to be measured against."""
        return any(
            part.saving and part.current_interval is None and not part.is_measured_from_the_log
            for part in self.plan.components
        )

    def advice(self, part: ComponentPlan) -> str:
        """The advised interval, and the first step towards it if there is one."""
        if part.advised and not is_by_age(part):
            return f"every {self.age(part.advised.interval)}"
        if part.advice and part.interval is None:
            return AS_NOW
        step = part.advice.first_step if part.advice else None
        if not step:
            return self.interval(advised(part))
        lead = "first" if part.fit else "or try"  # with no fit, the step lies past the interval
        return f"{self.interval(advised(part))} ({lead} {self.age(step)})"

    def ages(self, low: float | None, high: float | None) -> str:
        if low is None or high is None or low == high:
            return self.age(low)
        return (
            f"{self.age(low)} or more" if high == math.inf else f"{figure(low)} to {self.age(high)}"
        )

    def range(self, saving: Saving | None) -> str:
        if saving is None or saving.low is None or saving.low == saving.high:
            return ""
        return f"{self.money(saving.low)} to {self.money(saving.high)}"

    @property
    def due_caption(self) -> str:
        """Where the due list's dates run from, and what it lacks."""
        plan, due = self.plan, self.plan.due
        if not due:
            return f"The log does not show how old the running parts are. {_TO_ADD}."
        if plan.log.last_day is None:
            sentences = [
                "Ages are those of the log's last records. For due dates, add dates to it."
            ]
        else:
            last = date_of(plan.log.last_day).isoformat()
            sentences = [f"Ages and dates run from the log's last records (to {last}), not today."]
            if any(part.left is not None and part.due_day is None for part in due):
                sentences.append("For the missing dates, give hours per day in the costs.")
        if unknown := [part.name for part in plan.components if part.advice and not part.due]:
            sentences.append(f"It shows no running part of {listed(unknown)}. {_TO_ADD}.")
        return " ".join(sentences)


def file_name(log: Log) -> str:
    """Without its folder, which is no business of a report's readers."""
    return PurePath(log.table.name).name


def how_it_was_read(log: Log) -> str:
    return (
        f"Read {counted(len(log.table.rows), 'row')} of {log.layout}, from the columns "
        f"{listed(log.headings_read, 12)}."
    )
