"""An absurd result is put as a question, and is never given as advice."""

import math
import statistics
from collections.abc import Sequence

from pmxl.advice import Verdict
from pmxl.advice.findings import finds_wear_out
from pmxl.notes import Note, NoteKind, Weight
from pmxl.planning.costs import CostsRow
from pmxl.planning.inputs import (
    CURRENT_INTERVAL,
    FAILURE_COST,
    PREVENTIVE_COST,
    UNITS,
    USE_PER_DAY,
    Origin,
)
from pmxl.planning.plan import ComponentPlan
from pmxl.policy.economics import DAYS_A_YEAR
from pmxl.records.jobs import Job

SHORTER_THAN_THE_REPAIR = NoteKind(
    Weight.REFUSAL,
    "Not planned: the interval would be {interval:age}, which is shorter than the repair itself "
    "({repair:age}). Are the log's times those of the repairs, and not the lives of the parts? Is "
    "one repair booked on several rows? Check how the log was read, and the units of the costs.",
)
MORE_THAN_IS_SPENT = NoteKind(
    Weight.REFUSAL,
    "Not planned: the saving would be {saving:figure} a year, but the log's jobs on this part, at "
    "the plan's costs and units, come to only {spent:figure} a year. Are the lives in the unit of "
    "the use per day? Is one repair booked on several rows? Check how the log was read, the units "
    "and the use per day.",
)
CHEAPER_TO_FAIL = NoteKind(
    Weight.REFUSAL,
    "Not planned: as recorded, a failure ({failure:figure}) costs no more than a planned change "
    "({planned:figure}), which would mean cutting the preventive work. What does a failure cost "
    "with its lost production? Replacing early pays if that is over {break_even:.2g} times a "
    "planned change. Give the downtime cost, or the whole failure cost in the costs.",
)
NO_SIGN_OF_WEAR = NoteKind(
    Weight.REFUSAL,
    "Not planned: the log has only {failures:counted failure} at a known age, and shows no "
    "wear-out. That is too little to start replacing it on. Go on as now, and plan again when the "
    "log is longer.",
)

_FEWEST_TO_START = 5
"""With fewer failures and no sign of wear, the chance of a gain is mostly the priors'."""
_FAR_ABOVE = 5
"""A young or growing fleet may come to spend a few times what it has spent so far."""
_SHORTEST_RECORD = 30
"""Days. A shorter log does not show what a year costs."""


def question(plan: ComponentPlan, jobs: Sequence[Job], days: float, unit: str) -> Note | None:
    """`jobs` are the part's renewals, and `days` is the length of the log."""
    if plan.advice is None or plan.costs is None:
        return None
    repair = _repair_time(plan.costs, jobs, unit)
    if plan.advice.interval < repair:
        return SHORTER_THAN_THE_REPAIR(interval=plan.advice.interval, repair=repair)
    failure, planned = plan.costs.input(FAILURE_COST), plan.costs.input(PREVENTIVE_COST)
    if plan.current_interval is None:
        cuts_work = plan.advice.interval == math.inf and bool(plan.history.planned.any())
    else:
        cuts_work = plan.advice.interval > plan.current_interval
    is_cheaper = failure.origin is not Origin.TYPED and (failure.value or 0) <= (planned.value or 0)
    if cuts_work and is_cheaper and plan.break_even:
        return CHEAPER_TO_FAIL(
            failure=failure.value, planned=planned.value, break_even=plan.break_even
        )
    if failure.origin is not Origin.TYPED and plan.verdict == Verdict.START and plan.fit:
        failures = plan.fit.spans.failures
        if failures < _FEWEST_TO_START and not shows_wear_out(plan):
            return NO_SIGN_OF_WEAR(failures=failures)
    if plan.saving_per_year and jobs and days >= _SHORTEST_RECORD:
        saving, spent = plan.saving_per_year.amount, _spent_a_year(plan.costs, jobs, days)
        if saving > _FAR_ABOVE * spent > 0:
            return MORE_THAN_IS_SPENT(saving=saving, spent=spent)
    return None


def shows_wear_out(plan: ComponentPlan) -> bool:
    """Whether the log supports or suggests it, for any mode. A named fit is taken at its word."""
    findings = plan.posterior.findings if plan.posterior else []
    return not findings or finds_wear_out(findings)


def _repair_time(costs: CostsRow, jobs: Sequence[Job], unit: str) -> float:
    """In the plan's unit: what is typed, or else the use that a usual repair's downtime loses."""
    if typed := max(float(costs.economics.B), float(costs.economics.C)):
        return typed
    hours = [job.downtime for job in jobs if job.downtime is not None and not job.is_planned]
    an_hour = costs.per_day / 24 if costs.per_day else float(unit == "h")
    return an_hour * statistics.median(hours) if hours else 0.0


def _spent_a_year(costs: CostsRow, jobs: Sequence[Job], days: float) -> float:
    """At the plan's costs, and on as many units as the plan has."""
    economics = costs.economics
    failure = float(economics.R1 * economics.B - economics.failure_return)
    planned = float(economics.R1 * economics.C - economics.preventive_return)
    spent = math.fsum(job.count * (failure if job.is_planned is False else planned) for job in jobs)
    spent *= DAYS_A_YEAR / days
    for name in (UNITS, USE_PER_DAY):
        given = costs.input(name)
        if given.value and given.logged:
            spent *= max(given.value / given.logged, 1.0)
    current, units = costs.input(CURRENT_INTERVAL), costs.settings.units or 1
    if current.origin is Origin.TYPED and current.value and costs.per_day:
        # An interval that is newer than the log costs what the log cannot show.
        spent = max(spent, planned * units * DAYS_A_YEAR * costs.per_day / current.value)
    return spent
