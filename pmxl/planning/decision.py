"""Deciding one component: its task and interval, what those lead to, and when its parts are due."""

import numpy as np

from pmxl.advice import advise_without_a_fit, decision
from pmxl.advice.decision import notes_on_the_life, or_a_note
from pmxl.advice.outlook import Outlook, outlook
from pmxl.life.distributions import Life, quietly
from pmxl.life.fitting import FitChoice
from pmxl.life.spans import Spans
from pmxl.notes import NoteKind, Weight
from pmxl.phrases import roughly
from pmxl.planning.alternatives import (
    Choice,
    advice_for,
    on_all_units,
    optional_tasks,
    renewed_at,
    task_at,
)
from pmxl.planning.due import Ages, default_look_ahead, due_parts
from pmxl.planning.estimate import Estimate
from pmxl.planning.estimates import renewal_task
from pmxl.planning.logged_practice import compare_with_the_log
from pmxl.planning.plan import ComponentPlan
from pmxl.planning.settings import Settings
from pmxl.planning.tasks import Replace
from pmxl.planning.tasks.replace import running_ages
from pmxl.planning.tasks.task import mean
from pmxl.planning.too_dear import why_it_is_left_to_fail
from pmxl.policy.caps import Caps
from pmxl.policy.criteria import Criterion, Rate, Steps
from pmxl.policy.economics import Economics
from pmxl.policy.intervals import RUN_TO_FAILURE
from pmxl.policy.workload import workload

RISKS_ARE_HIGH = NoteKind(
    Weight.REMARK,
    "No life could be fitted, so the risks in the due list are on the high side.",
)

_NO_COSTS = Economics.from_totals(0.0, 0.0)
"""For counting failures, which no cost changes."""


@quietly
def decide(plan: ComponentPlan, estimate: Estimate) -> None:
    """Fill in the plan, or raise the reason that there is no interval to recommend."""
    assert plan.renewal
    plan.renewal = renewal = plan.renewal.fitted_to(estimate)
    settings, criterion = renewal.settings, renewal.criterion
    plan.fit, plan.criterion, plan.age_kept = estimate.fit, criterion, estimate.age_kept
    plan.notes += renewal.notes(estimate)
    if renewal.repair_renews:
        _add_other_criteria(plan, renewal, estimate.fit.life)

    seen = outlook(estimate.posterior, criterion)
    plan.posterior, plan.break_even = estimate.posterior, estimate.break_even
    by_age = decision.decide(
        seen,
        settings.current_interval,
        renewal.caps,
        settings.round_to,
        renewal.may_shorten(estimate),
    )
    plan.advice, plan.task = by_age, task_at(renewal, by_age.interval)
    plan.longest = renewal.caps.age(by_age.life)
    with or_a_note(plan.notes, "The cost of each task"):
        _add_alternatives(plan, seen, renewal)
    choice = _choose_a_task(plan, seen, renewal)
    compare_with_the_log(plan, renewal)
    plan.verdict = plan.advice.verdict
    plan.notes += estimate.doubts + plan.advice.notes

    with or_a_note(plan.notes, "The single life's interval"):
        best = seen.best_for_the_fit() if estimate.fit.is_automatic else by_age.best
        plan.single_life_intervals[criterion.name] = float(best)
    if by_age.interval == RUN_TO_FAILURE:
        plan.notes += criterion.input_slips(by_age.life)
        plan.notes += [] if choice else why_it_is_left_to_fail(plan)
    plan.notes += estimate.assumptions.notes(renewal.long_run, by_age.interval)
    if choice:
        plan.availability = choice.availability
    else:
        _add_workload(plan, renewal, by_age.life, by_age.interval)
    _add_due_list(plan, estimate.running)


@quietly
def describe(plan: ComponentPlan, estimate: Estimate) -> None:
    """For a component with no costs: all that the log says by itself."""
    assert plan.costs
    posterior, now = estimate.posterior, plan.current_interval or RUN_TO_FAILURE
    plan.fit, plan.posterior, plan.age_kept = estimate.fit, posterior, estimate.age_kept
    plan.break_even = estimate.break_even
    settings = plan.costs.settings
    plan.longest = Caps(settings.highest_risk, settings.longest_interval).age(posterior.life)
    plan.notes += estimate.notes + estimate.doubts
    plan.notes += notes_on_the_life(posterior) + estimate.assumptions.notes()
    with or_a_note(plan.notes, "The failures to expect"):
        renewal = renewal_task(settings)(_NO_COSTS, Settings()).fitted_to(estimate)
        failures = mean(renewal.failure_rate(posterior.lives, now))
        plan.now = on_all_units(plan.costs, task_at(renewal, now).name, now, None, failures)
    _add_due_list(plan, estimate.running)


@quietly
def decide_without_a_fit(plan: ComponentPlan, spans: Spans) -> bool:
    """Whether the survivors alone show that the current interval may stay."""
    renewal = plan.renewal
    if not renewal or not renewal.repair_renews or renewal.settings.fit != FitChoice():
        return False
    settings, criterion = renewal.settings, renewal.criterion
    advice = advise_without_a_fit(
        spans,
        criterion,
        current=settings.current_interval,
        caps=renewal.caps,
        round_to=settings.round_to,
    )
    if advice is None:
        return False
    plan.criterion, plan.advice, plan.verdict = criterion, advice, advice.verdict
    plan.task = renewal
    plan.notes += advice.notes
    optional_tasks(None, renewal, plan.notes)  # says that they were not weighed
    _add_due_list(plan, running_ages(plan.history, settings))
    if plan.due:
        plan.notes.append(RISKS_ARE_HIGH())
    return True


def _add_other_criteria(plan: ComponentPlan, renewal: Replace, life: Life) -> None:
    """The paper's interval and the calendar interval stand beside that of any criterion."""
    others: dict[type[Criterion], str] = {Steps: "The paper's", Rate: "The calendar"}
    if renewal.economics.R1 <= 0:
        del others[Steps]
    for other, whose in others.items():
        if not isinstance(renewal.criterion, other):
            with or_a_note(plan.notes, f"{whose} interval"):
                best = other(renewal.economics, renewal.settings.horizon).best(life)
                plan.single_life_intervals[other.name] = float(best)


def _add_alternatives(plan: ComponentPlan, seen: Outlook, renewal: Replace) -> None:
    """Running to failure, and renewing by age where that is advised or is done now."""
    assert plan.advice
    assert plan.costs
    now, advised = plan.current_interval or RUN_TO_FAILURE, plan.advice.interval
    priced = renewed_at(seen, renewal, plan.costs, [RUN_TO_FAILURE, now, advised])
    plan.now, plan.advised = priced[now], priced[advised]
    by_age = advised if advised < RUN_TO_FAILURE else now
    plan.alternatives = [priced[tau] for tau in dict.fromkeys([RUN_TO_FAILURE, by_age])]


def _choose_a_task(plan: ComponentPlan, seen: Outlook, renewal: Replace) -> Choice | None:
    """Weigh the optional tasks. The best takes over the plan, if it beats renewing by age."""
    assert plan.advice
    assert plan.costs
    choices = optional_tasks(seen.posterior, renewal, plan.notes)
    priced = [
        on_all_units(plan.costs, c.task.name, c.interval, c.cost, c.failures) for c in choices
    ]
    plan.alternatives += priced
    if not choices or not (advice := advice_for(choices[0], plan.advice, seen, renewal)):
        return None
    plan.task, plan.advice, plan.advised = choices[0].task, advice, priced[0]
    plan.longest = advice.interval
    return choices[0]


def _add_workload(plan: ComponentPlan, renewal: Replace, life: Life, interval: float) -> None:
    plan.availability = mean(renewal.availability(life, interval))
    if (horizon := renewal.settings.horizon) and renewal.repair_renews:
        with or_a_note(plan.notes, "The failures and spares"):
            needs = workload(life, renewal.economics.undiscounted, interval, horizon, plan.units)
            plan.expected_failures, plan.spares = float(needs.failures), int(needs.spares)


def _add_due_list(plan: ComponentPlan, ages: list[Ages]) -> None:
    costs, life = plan.costs, plan.life
    if not (ages and costs and life):
        return
    paces = [part.per_day for part, _, _ in ages if part.per_day]
    pace = costs.per_day or (roughly(float(np.median(paces))) if paces else None)
    with or_a_note(plan.notes, "The due list"):
        plan.look_ahead = ahead = costs.settings.look_ahead or default_look_ahead(life, pace)
        plan.due = due_parts(plan.name, ages, life, plan.due_interval, costs.per_day_on, ahead)
