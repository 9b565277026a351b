"""What lies ahead: the jobs in each of the next 12 months, and the spares for the lead time."""

import calendar
import math
from typing import NamedTuple

import numpy as np

from pmxl.arrays import Array
from pmxl.errors import InputError
from pmxl.life.distributions import Life, quietly
from pmxl.life.tabulated import Tabulated
from pmxl.policy.packages import cycle_lengths, cycle_starts
from pmxl.policy.risk import risk
from pmxl.policy.spares import ROUGH, Demand, demand
from pmxl.scheduling.due_jobs import NO_COSTS, DueJobs
from pmxl.scheduling.present import InService
from pmxl.scheduling.recurring import Inspection, Overhauling, RecurringJob
from pmxl.tables.dates import moment_of

MONTHS = 12
_STEPS = 24
"""Across the year, at which the parts now in place are followed."""
_EVERY_OTHER = slice(None, None, 2)
"""The posterior's lives that a stock is averaged over."""


class Listed(NamedTuple):
    """A recurring job as the work list has it."""

    job: RecurringJob
    due: Array
    """The use until it is done on each part, those that the log does not show included."""
    interval: float
    """Between its later turns, which stops may make longer or shorter than the plan's."""


class Parts(NamedTuple):
    """One component's, and the days for which they are followed."""

    ages: Array
    counts: Array
    per_day: Array
    days: int

    @property
    def mean_pace(self) -> float:
        return float(self.counts @ self.per_day / self.counts.sum())


class Expected(NamedTuple):
    """Jobs on each day from today."""

    planned: Array
    failures: Array


def month_starts(today: float) -> list[int]:
    """In days from today, with the day after the last month. All fall on today's day of a month."""
    first, starts = moment_of(today), []
    for months in range(first.month - 1, first.month + MONTHS):
        year, month = first.year + months // 12, months % 12 + 1
        day = min(first.day, calendar.monthrange(year, month)[1])
        starts.append((first.replace(year, month, day) - first).days)
    return starts


def as_listed(jobs: DueJobs, turns: Array, machine_pace: Array) -> Listed:
    """From the job's turns on the work list, which are in the machines' running time."""
    on, interval = jobs.on, jobs.job.interval
    turns = turns * np.nan_to_num(on.per_day / machine_pace[on.machine], nan=1.0)
    unseen = on.with_unseen_parts()[0][on.age.size :]
    if (again := turns[1] < math.inf).any():
        interval = float(np.mean(turns[1, again] - turns[0, again]))
    elif (turns[0] == math.inf).all():
        interval = math.inf
    return Listed(jobs.job, np.append(turns[0], -unseen % jobs.job.interval), interval)


def year_ahead(each: InService, listed: list[Listed], days: int) -> Array | None:
    """Rows of planned jobs, failures, inspections, planned cost and failure cost, by day.

    None if that cannot be told.
    """
    ages, counts, per_day = each.with_unseen_parts()
    if not ages.size or np.isnan(per_day).all():
        return None
    per_day = np.where(np.isnan(per_day), np.nanmean(per_day), per_day)
    parts, plan = Parts(ages, counts, per_day, days), each.plan
    inspections, inspection_cost = np.zeros(days), 0.0
    if plan.task and (found := [one for one in listed if isinstance(one.job, Inspection)]):
        job, due, interval = found[0]
        inspections, inspection_cost = expected_turns(interval, parts, due), job.cost
        rates, use = plan.task.rates(each.life, job.interval), np.full(days, counts @ per_day)
        expected = Expected(use * np.mean(rates.planned_jobs), use * np.mean(rates.failures))
    else:
        expected = _renewals_or_repairs(each, parts, *_renewals(listed, ages.size))
    e = each.costs.known_economics
    prices = (-float(e.preventive_return), -float(e.failure_return)) if e else (0.0, 0.0)
    planned_cost = prices[0] * expected.planned + inspection_cost * inspections
    year = np.array([*expected, inspections, planned_cost, prices[1] * expected.failures])
    if horizon := each.costs.settings.horizon:
        year *= np.clip(horizon / parts.mean_pace - np.arange(days), 0.0, 1.0)
    return year if np.isfinite(year).all() else None


def _renewals(listed: list[Listed], parts: int) -> tuple[Array, float]:
    """When the parts in place are renewed, and the interval of their successors."""
    renewals = ((one.due, one.interval) for one in listed if not isinstance(one.job, Inspection))
    return next(renewals, (np.full(parts, math.inf), math.inf))


def _renewals_or_repairs(each: InService, parts: Parts, due: Array, interval: float) -> Expected:
    plan = each.plan
    if plan.age_kept is not None:
        job = Overhauling(each.life, NO_COSTS, interval, age_kept=plan.age_kept)
        since_overhaul = np.append(each.age, parts.ages[each.age.size :])
        return expected_overhauls(job, parts._replace(ages=since_overhaul), due)
    if plan.fit:
        return expected_renewals(each.life, interval, parts, due)
    # With no fit, the life is only a pessimistic bound. The log's own rate is the better guess.
    spans = plan.history.in_hours(each.costs.settings.hours_per_day)
    rate = spans.failures / float(spans.count @ spans.hours)
    failures = np.full(parts.days, rate * float(parts.counts @ parts.per_day))
    return Expected(expected_turns(interval, parts, due), failures)


@quietly
def expected_renewals(life: Life, interval: float, parts: Parts, due: Array) -> Expected:
    """The parts in place are changed after the use `due`, unless they fail first.

    Their successors follow the renewal equation, at the interval and the mean pace.
    """
    ages, counts, per_day, days = parts
    steps = np.linspace(0.0, days, _STEPS + 1)
    failed = risk(life, ages[:, None], np.minimum(per_day[:, None] * steps, due[:, None]))
    first_failures = np.diff(np.interp(np.arange(days + 1), steps, counts @ failed))
    first_planned = _by_day(due / per_day, counts * (1 - failed[:, -1]), days)
    times = np.linspace(0.0, days * parts.mean_pace, days + 1)
    lengths = cycle_lengths(life, interval, times)[:days]
    on_time = np.maximum(1 - np.abs(times[:days] - interval) / times[1], 0.0)
    on_time *= float(life.survival(interval))
    starts = np.convolve(first_failures + first_planned, cycle_starts(lengths))[:days]
    return Expected(
        first_planned + np.convolve(starts, on_time)[:days].clip(min=0),
        first_failures + np.convolve(starts, lengths - on_time)[:days].clip(min=0),
    )


def expected_turns(interval: float, parts: Parts, due: Array) -> Array:
    """On each day: those of a job that comes round at its interval, whatever fails."""
    first = _by_day(due / parts.per_day, parts.counts, parts.days)
    later = np.floor(np.arange(1, parts.days + 1) * parts.mean_pace / interval)
    each_day: Array = np.convolve(first, np.diff(later, prepend=-1))[: parts.days]
    return each_day


@quietly
def expected_overhauls(job: Overhauling, parts: Parts, due: Array) -> Expected:
    """The ages of the `parts` are the times since their overhauls."""
    ages, counts, per_day, days = parts
    steps = np.linspace(0.0, days, _STEPS + 1)
    use = per_day[:, None] * steps
    runs, rest = np.divmod(np.maximum(use - due[:, None], 0.0), job.interval)
    failed = job.failures_within(ages[:, None], np.minimum(use, due[:, None]))
    if job.interval < math.inf:
        failed += runs * job.wear(np.array([job.interval])).failures + job.wear(rest).failures
    failures = np.diff(np.interp(np.arange(days + 1), steps, counts @ failed))
    return Expected(expected_turns(job.interval, parts, due), failures)


def _by_day(day: Array, counts: Array, days: int) -> Array:
    within = day + 1e-6 < days
    return np.bincount((day[within] + 1e-6).astype(int), counts[within], days).astype(float)


def stock_for(each: InService, listed: list[Listed], lead_time: float) -> Demand:
    """Averaged over the posterior, since a stock from one fitted life falls short.

    A part that is found at an inspection is changed up to the warning time before it would fail.
    """
    ages, counts, _ = each.with_unseen_parts()
    if each.plan.age_kept is not None:
        raise InputError(
            "a repair does not renew the part, and the log does not say what spares it uses."
        )
    if not ages.size:
        raise InputError("the log shows no part in service. Give units in the costs.")
    lives = each.plan.posterior.lives if each.plan.posterior else each.life
    if isinstance(lives, Tabulated) and lives.log_survivals.ndim > 1:
        lives = Tabulated(lives.ages, lives.log_survivals[_EVERY_OTHER])
    if each.plan.inspection_interval:
        lead_time += each.costs.settings.warning_time or 0.0
    due, interval = _renewals(listed, ages.size)
    return demand(lives, ages, interval, lead_time, counts=counts, due=due, detail=ROUGH)
