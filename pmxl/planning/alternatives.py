"""The ways to maintain one component, each with its cost and its failures, and the best of them."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pmxl.advice import Advice, Verdict
from pmxl.advice.advice import finite
from pmxl.advice.decision import UNCONVINCING, notes_on_the_life, or_a_note
from pmxl.advice.outlook import Outlook
from pmxl.advice.posterior import Posterior, Spread
from pmxl.advice.verdict import MOST_PARTS, NEGLIGIBLE, verdict
from pmxl.arrays import Array
from pmxl.errors import InputError, NoEstimateError, PmxlError
from pmxl.life.distributions import Life, quietly
from pmxl.notes import Note, NoteKind, Weight
from pmxl.planning.costs import CostsRow
from pmxl.planning.tasks import Replace, RunToFailure, Task
from pmxl.planning.tasks.task import OPTIONAL_TASKS, OptionalTask, mean
from pmxl.policy.criteria import Rate
from pmxl.policy.economics import DAYS_A_YEAR
from pmxl.policy.intervals import RUN_TO_FAILURE

NOT_WEIGHED = NoteKind(Weight.CAUTION, "The task {task:quoted} was not weighed: {reason}")
DOES_NOT_PAY = NoteKind(
    Weight.REMARK,
    "The task {task:quoted} was weighed, but it does not pay at any allowed interval.",
)
PAST_THE_LOG = NoteKind(
    Weight.CAUTION,
    "Most parts will now run past the oldest age in the log ({oldest:age}), so the saving rests "
    "on ages that the log has not seen. Plan again once parts have reached them.",
)


class Alternative(NamedTuple):
    """One task at one interval, on all units. None is what could not be worked out."""

    task: str
    interval: float
    """The replacement age, or the time between overhauls or between inspections."""
    cost_per_hour: float | None
    """Of failures and jobs, with the income that they lose."""
    failures_per_hour: float | None
    cost_per_year: float | None
    failures_per_year: float | None


class Choice(NamedTuple):
    """An optional task at its best interval, with its posterior means for one unit."""

    task: OptionalTask
    interval: float
    cost: float
    failures: float | None
    availability: float | None


def on_all_units(
    costs: CostsRow, task: str, interval: float, cost: float | None, failures: float | None
) -> Alternative:
    """From the cost and the failures per hour of one unit."""
    units = int(costs.settings.units or 1)
    hourly = [None if each is None else finite(units * each) for each in (cost, failures)]
    hours_a_year = DAYS_A_YEAR * (costs.per_day or 0.0)
    yearly = [None if each is None or not hours_a_year else hours_a_year * each for each in hourly]
    return Alternative(task, interval, *hourly, *yearly)


def task_at(renewal: Replace, interval: float) -> Task:
    return renewal if interval < RUN_TO_FAILURE else RunToFailure.instead_of(renewal)


@quietly
def renewed_at(
    seen: Outlook, renewal: Replace, costs: CostsRow, intervals: list[float]
) -> dict[float, Alternative]:
    """The costs are those that the advice went by, so two of them differ by its saving."""
    taus = np.array(sorted(set(intervals)))
    cost = renewal.economics.R1 - seen.expected.per_hour(seen.life, taus)
    failures = np.atleast_2d(renewal.failure_rate(seen.posterior.lives, taus)).mean(axis=0)
    return {
        tau: on_all_units(costs, task_at(renewal, tau).name, tau, *figures)
        for tau, *figures in zip(taus.tolist(), cost.tolist(), failures.tolist(), strict=True)
    }


@quietly
def optional_tasks(
    posterior: Posterior | None, renewal: Replace, notes: list[Note]
) -> list[Choice]:
    """Those that the costs ask for, cheapest first. A note says why any of them is left out."""
    choices = []
    for name, kind in OPTIONAL_TASKS.items():
        try:
            if (task := kind.offered(renewal.economics, renewal.settings)) is None:
                continue
            if posterior is None or posterior.fit.is_bound:
                raise NoEstimateError("the log has too few failures to show what it would save.")
            _require_a_common_measure(renewal)
            if (interval := task.best_interval(posterior.long_run_life)) == RUN_TO_FAILURE:
                notes.append(DOES_NOT_PAY(task=name))
                continue
            cost, failures, _, availability = map(mean, task.rates(posterior.lives, interval))
            if cost is not None:
                choices.append(Choice(task, interval, cost, failures, availability))
        except PmxlError as error:
            notes.append(NOT_WEIGHED(task=name, reason=error))
    return sorted(choices, key=lambda choice: choice.cost)


def _require_a_common_measure(renewal: Replace) -> None:
    if not renewal.repair_renews:
        raise InputError(
            "it assumes that a repair makes the part new. To weigh it, leave repair blank."
        )
    if not isinstance(renewal.criterion, Rate):
        raise InputError(
            "tasks are compared by their cost in the long run, but the criterion is "
            f"{renewal.criterion.name}. To weigh it, set the criterion to rate."
        )


@quietly
def advice_for(choice: Choice, by_age: Advice, seen: Outlook, renewal: Replace) -> Advice | None:
    """The advice to take up an optional task. None unless it clearly costs less than `by_age`."""
    posterior, task, now = seen.posterior, choice.task, by_age.current or RUN_TO_FAILURE
    taus = np.array([by_age.interval, RUN_TO_FAILURE, now])
    costs = renewal.economics.R1 - seen.expected.per_hour(seen.life, taus)
    over_age, over_failure, over_now = (costs - choice.cost).tolist()
    if not over_age > NEGLIGIBLE * choice.cost:
        return None

    def spread(tau: float) -> Spread:
        def gain(life: Life) -> Array:
            # One task may give its lives in a column and another in a row.
            old, new = renewal.rates(life, tau).cost, task.rates(life, choice.interval).cost
            return np.ravel(old) - np.ravel(new)

        return posterior.spread(gain)

    age = task.replacement_age
    advice = Advice(by_age.life, age, age, task.verdict, by_age.current)
    advice = replace(advice, relatives=by_age.relatives, gain_over_failure=finite(over_failure))
    advice.gain = finite(over_now) if by_age.current else None
    advice.notes = task.notes(posterior.long_run_life, choice.interval)
    advice.notes += notes_on_the_life(posterior)
    with or_a_note(advice.notes, "The bounds"):
        from_now = spread(now)
        advice.set_spreads(from_now if now == RUN_TO_FAILURE else spread(RUN_TO_FAILURE), from_now)
        advice.chance_of_gain = finite(from_now.chance)
    advice.verdict = verdict(
        task.verdict,
        breaks_a_cap=now > renewal.caps.age(advice.life),
        is_worth_it=True,
        chance_of_gain=1.0 if advice.chance_of_gain is None else advice.chance_of_gain,
    )
    if advice.verdict == Verdict.TOO_LITTLE_EVIDENCE:
        advice.notes.append(UNCONVINCING())
    oldest = float(posterior.fit.spans.hours.max())
    if max(now, oldest) < age and advice.life.cdf(oldest) <= MOST_PARTS:
        advice.notes.append(PAST_THE_LOG(oldest=oldest))
    return advice
