"""Parts that are mostly changed by plan, but at no usual age, as when they are changed if worn.

They have no current interval, yet they do not run to failure either. So their saving is measured
against what the log's own failures and planned changes have cost.
"""

from dataclasses import replace

import numpy as np

from pmxl.advice import Verdict
from pmxl.advice.decision import notes_on_the_life
from pmxl.advice.posterior import edge_spread
from pmxl.advice.verdict import NEGLIGIBLE, verdict
from pmxl.life.distributions import quietly
from pmxl.notes import NoteKind, Weight
from pmxl.planning.alternatives import on_all_units
from pmxl.planning.plan import ComponentPlan
from pmxl.planning.tasks import Replace
from pmxl.policy.criteria import Rate
from pmxl.policy.intervals import RUN_TO_FAILURE
from pmxl.policy.rate import job_losses

_FEWEST_PLANNED = 10
"""Fewer planned changes are no practice to compare with."""

ALREADY_CHEAPER = NoteKind(
    Weight.CAUTION,
    "Go on as now. The log's {planned:,} planned changes and {failures:counted failure} cost no "
    "more than replacing at the best fixed age ({age:age}) would. That is usual where parts are "
    "changed when they are found worn.",
)
NOT_SHOWN_CHEAPER = NoteKind(
    Weight.CAUTION,
    "Go on as now. The log's {planned:,} planned changes and {failures:counted failure} are too "
    "few to show that replacing at the best fixed age ({age:age}) would cost less.",
)
OVER_THE_LOG = NoteKind(
    Weight.SERIOUS,
    "Most changes in the log were planned, at no usual age, so the saving is over what they and "
    "the failures cost. If those parts were changed because they were found worn, their life is "
    "shorter than it seems, and the interval is too long. Then do not give up inspecting "
    "them: code such changes as failures, and plan again.",
)


@quietly
def compare_with_the_log(plan: ComponentPlan, renewal: Replace) -> None:
    advice, advised, e = plan.advice, plan.advised, renewal.economics
    if not (advice and advised and plan.fit and plan.costs and plan.posterior):
        return
    is_a_free_choice = plan.current_interval is None and plan.longest == RUN_TO_FAILURE
    is_plain_cost = isinstance(renewal.criterion, Rate) and not (e.degrades or e.discounts)
    is_a_change = plan.task is renewal and advice.verdict != Verdict.KEEP
    if not (is_a_free_choice and is_plain_cost and is_a_change):
        return
    spans = plan.fit.spans
    if plan.history.planned.size != spans.count.size:
        return
    planned, failures = int(spans.count @ plan.history.planned), spans.failures
    if planned < max(failures, _FEWEST_PLANNED):
        return
    hours = float(spans.count @ (spans.hours - spans.entry) + e.B * failures + e.C * planned)
    failure_cost, preventive_cost = job_losses(e)
    cost = float(failure_cost * failures + preventive_cost * planned) / hours
    logged = on_all_units(plan.costs, renewal.name, advice.interval, cost, failures / hours)
    plan.now, plan.is_measured_from_the_log = logged, True
    saving = plan.saving
    chance = edge_spread(np.array(saving, float)).chance if saving and saving.low else 1.0
    is_worth_it = bool(saving and saving.amount > NEGLIGIBLE * (advised.cost_per_hour or 0.0))
    found = verdict(
        Verdict.START, breaks_a_cap=False, is_worth_it=is_worth_it, chance_of_gain=chance
    )
    plan.advice = advice = replace(advice, verdict=found, chance_of_gain=None)
    if found == Verdict.START:
        advice.notes = [OVER_THE_LOG(), *advice.notes]
        return
    kind = ALREADY_CHEAPER if found == Verdict.KEEP else NOT_SHOWN_CHEAPER
    note = kind(planned=planned, failures=failures, age=advice.interval)
    advice.notes, advice.first_step = [note, *notes_on_the_life(plan.posterior)], None
    plan.advised = logged
