"""What a plan holds. Infinity is run to failure, and None what could not be worked out."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

from pmxl.advice import Advice, Verdict
from pmxl.advice.decision import WEAR_OUT_UNCERTAIN
from pmxl.advice.outlook import outlook
from pmxl.advice.posterior import Posterior
from pmxl.life.distributions import Life
from pmxl.life.fitting import Fit
from pmxl.life.notes import FEW_FAILURES
from pmxl.notes import Note
from pmxl.phrases import counted
from pmxl.planning.alternatives import PAST_THE_LOG, Alternative, renewed_at
from pmxl.planning.costs import CostsRow
from pmxl.planning.due import DuePart
from pmxl.planning.tasks import Inspect, Replace, Task
from pmxl.policy.criteria import Criterion
from pmxl.policy.economics import DAYS_A_YEAR
from pmxl.policy.intervals import RUN_TO_FAILURE, checked_interval
from pmxl.records.history import History
from pmxl.records.log import Log
from pmxl.tables.table import Source


class Saving(NamedTuple):
    """An amount, with its 90% bounds where they are known."""

    amount: float
    low: float | None
    high: float | None

    def times(self, factor: float) -> "Saving":
        low, high = (None if bound is None else factor * bound for bound in self[1:])
        return Saving(factor * self.amount, low, high)


@dataclass
class ComponentPlan:
    history: History
    notes: list[Note] = field(default_factory=list)
    """Its own, serious first. Those on the whole log are the plan's."""
    previous_interval: float | None = None
    costs: CostsRow | None = None
    criterion: Criterion | None = None
    fit: Fit | None = None
    """The likelier single life, which need not be all that the advice rests on."""
    advice: Advice | None = None
    verdict: Verdict | None = None
    single_life_intervals: dict[str, float] = field(default_factory=dict)
    """The best for `fit`, by each criterion's name."""
    longest: float = math.inf
    """The longest interval that the caps allow."""
    availability: float | None = None
    expected_failures: float | None = None
    spares: int | None = None
    age_kept: float | None = None
    due: list[DuePart] = field(default_factory=list)
    look_ahead: float | None = None
    posterior: Posterior | None = None
    renewal: Replace | None = None
    """Replacing by age or overhauling: the task that `advice.interval` is an interval of."""
    task: Task | None = None
    """The one that is advised."""
    now: Alternative | None = None
    """As things are. With no current interval, that is running to failure."""
    advised: Alternative | None = None
    alternatives: list[Alternative] = field(default_factory=list)
    """Running to failure, and each other task that pays or is done now. One is `advised`."""
    break_even: float | None = None
    """The ratio of failure cost to preventive cost above which replacing early is advised."""
    is_measured_from_the_log: bool = False
    """Whether `now` is what the log records, for a part that is changed at no usual age."""

    @property
    def name(self) -> str:
        return self.history.name

    @property
    def current_interval(self) -> float | None:
        return self.costs.settings.current_interval if self.costs else None

    @property
    def units(self) -> int:
        return int(self.costs.settings.units or 1) if self.costs else 1

    @property
    def life(self) -> Life | None:
        """The mean of the posterior's lives. With no fit, it is a pessimistic bound."""
        if self.advice:
            return self.advice.life
        return self.posterior.life if self.posterior else None

    def lives(self, count: int) -> list[Life]:
        """Up to `count` equally likely lives, to average a forecast over."""
        if self.posterior:
            return self.posterior.sample(count)
        return [self.life] if self.life else []

    @property
    def interval(self) -> float | None:
        """The advised age. None too where the advice is to go on changing it at no usual age."""
        if not self.advice or (self.is_measured_from_the_log and self.verdict != Verdict.START):
            return None
        return self.advice.interval

    @property
    def due_interval(self) -> float:
        """The age at which the parts now in service are to be renewed."""
        advice = self.advice
        if advice is None or advice.verdict == Verdict.KEEP or self.interval is None:
            return min(self.current_interval or RUN_TO_FAILURE, self.longest)
        # With no fit, the step lies past the interval, and is only offered.
        return advice.first_step if advice.first_step and self.fit else advice.interval

    @property
    def inspection_interval(self) -> float | None:
        return self.advised.interval if self.advised and isinstance(self.task, Inspect) else None

    @property
    def failures_per_year_now(self) -> float | None:
        return self.now.failures_per_year if self.now else None

    @property
    def failures_per_year(self) -> float | None:
        return self.advised.failures_per_year if self.advised else None

    @property
    def spending_per_year_now(self) -> float | None:
        return self.now.cost_per_year if self.now else None

    @property
    def spending_per_year(self) -> float | None:
        return self.advised.cost_per_year if self.advised else None

    def what_if(self, interval: float) -> Alternative | None:
        """What replacing or overhauling at this interval would lead to, with no new fit."""
        if not (self.posterior and self.renewal and self.costs):
            return None
        tau, seen = (
            float(checked_interval(interval)),
            outlook(self.posterior, self.renewal.criterion),
        )
        return renewed_at(seen, self.renewal, self.costs, [tau])[tau]

    @property
    def weak_evidence(self) -> str:
        """The chief reason to doubt the advice, in a few words. Empty if there is none."""
        spans = self.fit.spans if self.fit else self.history.spans
        if spans is None or not (self.fit or self.advice):
            return ""
        if self.is_measured_from_the_log:
            return "it is now changed at no usual age"
        if not spans.failures:
            return "no failure yet"
        if spans.failures < FEW_FAILURES:
            return f"only {counted(spans.failures, 'failure')}"
        if self.verdict == Verdict.TOO_LITTLE_EVIDENCE:
            return "a change may not pay"
        kinds = {note.kind for note in self.notes}
        if WEAR_OUT_UNCERTAIN in kinds:
            return "wear-out is not certain"
        if PAST_THE_LOG in kinds or (self.advice and self.advice.first_step):
            return "parts will run longer than ever"
        return ""

    @property
    def gain(self) -> Saving | None:
        """Per hour on all units, over the current interval."""
        a = self.advice
        return self._on_all_units(a.gain, a.gain_low, a.gain_high) if a else None

    @property
    def gain_over_failure(self) -> Saving | None:
        if (a := self.advice) is None:
            return None
        bounds = a.gain_over_failure_low, a.gain_over_failure_high
        return self._on_all_units(a.gain_over_failure, *bounds)

    @property
    def saving(self) -> Saving | None:
        """What acting on the advice is worth per hour: with no current interval, over none."""
        if self.is_measured_from_the_log:
            return self._saving_over_the_log()
        return self.gain_over_failure if self.current_interval is None else self.gain

    @property
    def saving_per_year(self) -> Saving | None:
        per_day = self.costs.per_day if self.costs else None
        return self.saving.times(DAYS_A_YEAR * per_day) if self.saving and per_day else None

    def _saving_over_the_log(self) -> Saving | None:
        """Its margins are those of the gain over running to failure."""
        if not (self.now and self.advised and (gain := self.gain_over_failure)):
            return None
        amount = (self.now.cost_per_hour or 0.0) - (self.advised.cost_per_hour or 0.0)
        if not amount:
            return Saving(0.0, 0.0, 0.0)
        low, high = (None if each is None else each - gain.amount + amount for each in gain[1:])
        return Saving(amount, low, high)

    def _on_all_units(self, *figures: float | None) -> Saving | None:
        amount, low, high = (x if x is not None and math.isfinite(x) else None for x in figures)
        return None if amount is None else Saving(amount, low, high).times(self.units)


@dataclass(frozen=True)
class Plan:
    components: list[ComponentPlan]
    """Biggest saving first, and those with no interval last."""
    notes: list[Note]
    """On the whole log and costs, serious first."""
    log: Log
    unit: str
    """Of every age and interval: "h", "km" and so on, or "" where nothing says."""
    currency: str
    today: float | None = None
    """The day that the work list runs from, in a spreadsheet's serial days."""
    stops: Source | None = None
    """The table of planned stops."""
    downtime_cost: float | None = None
    """What an hour of standstill costs."""

    @property
    def due(self) -> list[DuePart]:
        """Every running part, most urgent first."""
        parts = [part for component in self.components for part in component.due]
        by_date = all(part.due_day is not None for part in parts if part.left is not None)
        return sorted(parts, key=lambda part: part.urgency(by_date))


def is_yearly(components: list[ComponentPlan]) -> bool:
    """Whether all savings can be told by the year. Otherwise all are told per hour."""
    with_saving = [each for each in components if each.saving]
    return bool(with_saving) and all(each.saving_per_year for each in with_saving)


def total(savings: list[Saving]) -> Saving:
    """Components err independently, so their margins add as squares do."""
    amount = math.fsum(saving.amount for saving in savings)
    margins = [
        (each.amount - each.low, each.high - each.amount)
        for each in savings
        if each.low is not None and each.high is not None
    ]
    if len(margins) < len(savings):
        return Saving(amount, None, None)
    below, above = (math.hypot(*(pair[side] for pair in margins)) for side in (0, 1))
    return Saving(amount, amount - below, amount + above)
