"""From the plan's tasks and the fleet today to the jobs that have to be timed."""

import math
from dataclasses import dataclass

import numpy as np

from pmxl.advice import Verdict
from pmxl.advice.decision import decide
from pmxl.advice.outlook import outlook
from pmxl.arrays import Array
from pmxl.errors import PmxlError
from pmxl.planning.plan import ComponentPlan
from pmxl.policy.caps import Caps
from pmxl.policy.criteria import Horizon
from pmxl.policy.economics import Economics
from pmxl.policy.inspection import USUAL_CHANCE
from pmxl.policy.rate import least_loss_interval
from pmxl.records.history import Indexes, Place
from pmxl.records.jobs import Action
from pmxl.scheduling.backlog import Backlog, CostCurves
from pmxl.scheduling.given_stops import GivenStops, StopDates
from pmxl.scheduling.present import InService, Present
from pmxl.scheduling.recurring import Inspection, Overhauling, RecurringJob, Replacement

NO_COSTS = Economics.from_totals(1.0, 1.0)
"""Times a part with no costs: it goes as late as its interval allows. No figure is shown."""


@dataclass(frozen=True)
class DueJobs:
    """One recurring job, on all the running parts of its component."""

    job: RecurringJob
    on: InService
    since_done: Array

    @property
    def interval(self) -> float:
        """As the plan gives it, so it may be infinite under a horizon, where the job has one."""
        if isinstance(self.job, Inspection):
            return self.job.interval
        return min(self.on.plan.due_interval, self.job.cap)

    @property
    def timed_age(self) -> Array:
        """`since_done`, but a part that is long overdue is timed at the age its risk follows."""
        if not isinstance(self.job, Replacement) or self.job.cap < math.inf:
            return self.since_done
        return np.minimum(self.since_done, np.maximum(self.on.effective_age, self.job.interval))


def due_jobs(present: Present) -> list[DueJobs]:
    found = []
    for each in present.components:
        if job := renewal_of(each):
            found.append(DueJobs(job, each, each.age))
        if inspection := inspection_of(each):
            found.append(DueJobs(inspection, each, _since_inspected(each, present)))
    return [jobs for jobs in found if jobs.on.parts]


def renewal_of(each: InService) -> RecurringJob | None:
    """The replacement or the overhaul that is planned, if any is."""
    plan, economics = each.plan, each.costs.known_economics or NO_COSTS
    settings, cap = each.costs.settings, plan.longest
    if not plan.inspection_interval and cap == math.inf:
        # A part with no fit has had no cap worked out.
        cap = Caps(settings.highest_risk, settings.longest_interval).age(each.life)
    interval = min(plan.due_interval, cap)
    may_wait = bool(
        plan.fit
        and plan.advice
        and not plan.advice.first_step
        and plan.verdict != Verdict.TOO_LITTLE_EVIDENCE
    )
    if isinstance(plan.criterion, Horizon):
        # The plan's advice suits a new part with the whole horizon before it, and no other.
        if interval == math.inf or plan.verdict == Verdict.TOO_LITTLE_EVIDENCE:
            may_wait = _pays_in_the_long_run(plan)
        if may_wait:
            long_run = float(least_loss_interval(each.life, economics, cap))
            interval = long_run if 0 < long_run < math.inf else interval
    if interval == math.inf:
        return None
    if plan.age_kept is None:
        return Replacement(each.life, economics, interval, cap, may_wait)
    return Overhauling(each.life, economics, interval, cap, may_wait, plan.age_kept)


def _pays_in_the_long_run(plan: ComponentPlan) -> bool:
    """Whether the plan would call for replacing by age if it had no horizon."""
    if not (plan.posterior and plan.renewal and plan.advice):
        return False
    if plan.inspection_interval or plan.advice.first_step:
        return False
    try:
        advice = decide(outlook(plan.posterior, plan.renewal.long_run), None, Caps(), None)
    except PmxlError:
        return False  # these costs have no best interval
    return advice.verdict == Verdict.START


def inspection_of(each: InService) -> Inspection | None:
    if (interval := each.plan.inspection_interval) is None:
        return None
    settings = each.costs.settings
    cost, chance = settings.inspection_cost or 0.0, settings.chance_of_finding or USUAL_CHANCE
    return Inspection(each.life, each.costs.economics, interval, interval, False, cost, chance)


def _since_inspected(each: InService, present: Present) -> Array:
    """The part's age, unless the log shows an inspection since it was fitted."""
    component, since = each.plan.history.component, each.age.copy()
    for at, part in enumerate(each.parts):
        place = part.place or Place()
        for where in {place, place._replace(position="")}:
            if job := present.last_jobs(Action.INSPECTION).get((where, component)):
                since[at] = np.fmin(since[at], max(present.use_since(job, each.per_day[at]), 0.0))
    return since


def backlog_of(due: list[DueJobs], present: Present) -> tuple[Backlog, Indexes]:
    """With the order that takes all the jobs, one component after another, to the backlog's."""
    sizes = [jobs.since_done.size for jobs in due]
    machine = np.concatenate([jobs.on.machine for jobs in due])
    per_day = np.concatenate([jobs.on.per_day for jobs in due])
    speed = np.nan_to_num(per_day / present.per_day[machine], nan=1.0)
    horizon = np.repeat([jobs.on.costs.settings.horizon or math.inf for jobs in due], sizes)
    order = machine.argsort(kind="stable")
    backlog = Backlog(
        CostCurves([jobs.job for jobs in due]),
        machine[order],
        np.repeat(np.arange(len(due)), sizes)[order],
        np.concatenate([jobs.timed_age for jobs in due])[order],
        speed[order],
        np.concatenate([jobs.on.count for jobs in due])[order],
        (horizon / speed)[order],
    )
    return backlog, order


def stop_costs(present: Present) -> Array:
    """For each machine: the highest that any of its components gives."""
    costs = np.zeros(len(present.machines))
    for each in present.components:
        np.maximum.at(costs, each.machine, each.costs.settings.stop_cost or 0.0)
    return costs


def given_stops(present: Present, dates: StopDates) -> GivenStops:
    """A machine's service interval is the shortest that any of its components gives.

    Services are counted from the last one in the log, or else from 0 on the meter.
    """
    interval, run = np.full((2, len(present.machines)), math.nan)
    for each in present.components:
        np.fmin.at(interval, each.machine, each.costs.settings.service_interval or math.nan)
    if not np.isnan(interval).all():
        run = _use_since_service(present)
    return GivenStops(dates, present.per_day, -run % interval, interval)


def _use_since_service(present: Present) -> Array:
    meter, serviced = np.full((2, len(present.machines)), math.nan)
    for each in present.components:
        readings = np.array([part.meter for part in each.parts], float)
        np.fmax.at(meter, each.machine, readings + each.since_record)
    for job in present.last_jobs(Action.SERVICE).values():
        if (at := present.indexes.get(job.place.machine)) is not None:
            serviced[at] = np.fmin(serviced[at], present.use_since(job, present.per_day[at]))
    return np.nan_to_num(np.where(np.isnan(serviced), meter, serviced))
