"""The work list: each timed job with its date, its risk and its cost to put off, in order."""

import math
from collections.abc import Iterator
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from pmxl.arrays import Array
from pmxl.life.distributions import quietly
from pmxl.planning.due import LAST_DAY
from pmxl.policy.economics import DAYS_A_YEAR
from pmxl.policy.risk import risk
from pmxl.records.history import Beginning, Indexes, Place, Running
from pmxl.records.jobs import Action
from pmxl.scheduling.backlog import SAME_TIME, TURNS
from pmxl.scheduling.due_jobs import DueJobs
from pmxl.scheduling.fleet_jobs import ON_TIME, FleetJobs
from pmxl.scheduling.present import Present
from pmxl.scheduling.recurring import Inspection, Overhauling
from pmxl.scheduling.results import ListedJob
from pmxl.tables.collector import collector_paused

Columns: TypeAlias = dict[str, NDArray[Any]]
"""The fields of `ListedJob`, with NaN for None. They are sorted far quicker than rows are."""

_ONLY_NEXT_JOB = ("age", "last_day", "last_meter", "risk", "risk_before", "cost_of_delay")
"""A later turn is for a part that is not yet fitted, so it has none of these."""
_MAY_BE_UNKNOWN = (*_ONLY_NEXT_JOB, "day", "meter", "cost")


@collector_paused()
def work_list(fleet: FleetJobs, turns: Array, present: Present) -> list[ListedJob]:
    """`turns` are in the machines' running time from today.

    Every part's next job is listed. So are later turns, at a machine's first few stops in a year.
    """
    if not (turns < math.inf).any():
        return []
    last_full_stop = _last_full_stop(fleet.machine, turns, len(present.machines))
    last_full_stop = np.fmin(last_full_stop, DAYS_A_YEAR * present.per_day)
    jobs = _listed(fleet, turns, last_full_stop, present)
    order, jobs["stop"] = _in_stops(jobs, present.machines)
    jobs = {name: column[order] for name, column in jobs.items()}
    overdue = np.flatnonzero(jobs["is_overdue"])
    ranked = overdue[np.lexsort([key[overdue] for key in reversed(_priority(jobs))])]
    jobs["rank"] = np.full(order.size, None)
    jobs["rank"][ranked] = range(1, ranked.size + 1)
    jobs["machine"] = np.array(present.machines, object)[jobs["machine"]]
    for name in _MAY_BE_UNKNOWN:
        jobs[name] = np.where(np.isfinite(jobs[name]), jobs[name], np.array(None))
    return list(map(ListedJob, *(jobs[name].tolist() for name in ListedJob._fields)))


def _last_full_stop(machine: Indexes, turns: Array, machines: int) -> Array:
    """For each machine, the time of the last stop whose later turns are all known."""
    stop: Array = np.full(machines, -math.inf)
    for _ in range(TURNS):
        later = np.where(turns > stop[machine] * SAME_TIME, turns, math.inf)
        stop = np.full(machines, math.inf)
        np.minimum.at(stop, machine, later.min(axis=0))
    return stop * SAME_TIME


def _in_stops(jobs: Columns, names: list[str]) -> tuple[Indexes, Indexes]:
    """The order of the list, and each job's stop. A machine's jobs of one day share a stop."""
    machine, priority = jobs["machine"], _priority(jobs)
    has_dates = np.bincount(machine, np.isnan(jobs["day"])) == 0
    moment = np.where(has_dates[machine], jobs["day"], jobs["time_to_go"])
    order = np.lexsort([*reversed(priority), moment, machine])
    is_first = np.diff(machine[order], prepend=-1) != 0
    group, firsts = is_first.cumsum() - 1, order[is_first]
    stops_so_far = (is_first | (np.diff(moment[order], prepend=0.0) != 0)).cumsum()
    stop = np.empty_like(order)
    stop[order] = 1 + stops_so_far - stops_so_far[is_first][group]
    # Machines are in the order of their first jobs.
    when = jobs["time_to_go" if np.isnan(jobs["day"][firsts]).any() else "day"]
    urgency = [key[firsts] for key in (when, *priority)]
    place = np.lexsort([np.array(names)[machine[firsts]], *reversed(urgency)]).argsort()
    return order[place[group].argsort(kind="stable")], stop


def _priority(jobs: Columns) -> list[NDArray[Any]]:
    """The keys to sort by, the chief one first."""
    highest_first = (-np.nan_to_num(jobs[name]) for name in ("cost_of_delay", "risk", "age"))
    return [~jobs["is_overdue"], *highest_first, jobs["part"]]


@quietly
def _listed(fleet: FleetJobs, turns: Array, last_full_stop: Array, present: Present) -> Columns:
    """Machines are given by their indexes. The stops and the ranks are added later."""
    to_go = turns * fleet.speed(present.per_day)
    days = np.floor((present.today or math.nan) + turns / present.per_day[fleet.machine] + 1e-6)
    days[days >= LAST_DAY] = math.nan
    readings = np.array([part.meter for jobs in fleet.due for part in jobs.on.parts], float)
    meters = readings + fleet.joined(lambda jobs: jobs.on.since_record) + to_go
    is_listed = turns < math.inf
    is_listed[1:] &= turns[1:] <= last_full_stop[fleet.machine]
    turn, part = is_listed.nonzero()
    first = np.where(to_go[0] < math.inf, to_go[0], 0.0)
    by_part = _names(fleet) | _next_jobs(fleet, first, present)
    columns = {name: column[part] for name, column in by_part.items()}
    again = turn > 0
    for name in _ONLY_NEXT_JOB:
        columns[name][again] = math.nan
    columns["reason"][again] = "due again"
    columns["is_overdue"][again] = columns["waits"][again] = False
    return columns | {
        "time_to_go": to_go[is_listed],
        "day": days[is_listed],
        "meter": meters[is_listed],
    }


def _names(fleet: FleetJobs) -> Columns:
    components = fleet.repeated(lambda jobs: jobs.on.plan.name, object)
    places = (part.place for jobs in fleet.due for part in jobs.on.parts)
    positions = [place.position if place else "" for place in places]
    both = zip(components, positions, strict=True)
    return {
        "machine": fleet.machine,
        "component": components,
        "position": np.array(positions, object),
        "part": np.array([f"{component} {position}".strip() for component, position in both]),
        "task": fleet.repeated(lambda jobs: jobs.job.task, object),
    }


def _next_jobs(fleet: FleetJobs, to_go: Array, present: Present) -> Columns:
    """The figures of each part's next job, which is done after the use `to_go`."""
    age, ahead = fleet.effective_age, fleet.look_ahead
    is_overdue, waits = fleet.is_overdue(to_go), fleet.waits(to_go)
    # No risk is shown for a job that is due now, and a risk over no time is slow to work out.
    times = np.column_stack([np.where(to_go > 0, to_go, ahead), ahead])
    risk_before, risk_ahead = risk(fleet.lives, age[:, None], times).T
    priced = fleet.count * fleet.repeated(lambda jobs: 1 if jobs.on.costs.has_costs else math.nan)
    cost_of_delay = fleet.cost_of_delay(age + np.where(is_overdue, 0.0, to_go))
    changes = [change for jobs in fleet.due for change in _last_changes(jobs, present)]
    last_day, last_meter = np.array(changes, float).T
    return {
        "parts": fleet.count.astype(int),
        "reason": _reasons(fleet, to_go),
        "interval": fleet.interval,
        "age": fleet.since_done,
        "last_day": last_day,
        "last_meter": last_meter,
        "risk": np.where(waits, risk_before, risk_ahead),
        "risk_before": np.where(to_go > 0, risk_before, math.nan),
        "cost": priced * fleet.repeated(lambda jobs: jobs.job.cost),
        "cost_of_delay": priced * cost_of_delay.clip(min=0),
        "look_ahead": ahead,
        "is_overdue": is_overdue,
        "waits": waits,
    }


def _reasons(fleet: FleetJobs, to_go: Array) -> NDArray[np.object_]:
    age = fleet.since_done
    moved, is_overdue = (age + to_go) / fleet.interval - 1, fleet.is_overdue(to_go)
    has_horizon = fleet.repeated(lambda jobs: jobs.on.costs.settings.horizon is not None, bool)
    has_cap = fleet.repeated(lambda jobs: not isinstance(jobs.job, Inspection), bool)
    cap = fleet.repeated(lambda jobs: jobs.job.cap)
    cases = {
        "past its cap": has_cap & (age > cap),
        "overdue": is_overdue & (to_go == 0),
        "overdue but waits": is_overdue,
        "at its cap": has_cap & (age + to_go > cap * (1 - 1e-6)),
        "for the horizon": has_horizon & (np.abs(moved) > ON_TIME),
        "brought forward": moved < -ON_TIME,
        "put off": moved > ON_TIME,
        "trial interval": fleet.repeated(_is_a_trial, bool),
    }
    return np.select(list(cases.values()), list(cases), "due").astype(object)


def _is_a_trial(jobs: DueJobs) -> bool:
    advice = jobs.on.plan.advice
    return advice is not None and advice.first_step == jobs.interval


def _last_changes(jobs: DueJobs, present: Present) -> Iterator[tuple[float | None, float | None]]:
    """The day and the meter at which each part was fitted or overhauled, where the log shows it."""
    on, is_overhaul = jobs.on, isinstance(jobs.job, Overhauling)
    component, ages = on.plan.history.component, (on.age - on.since_record).tolist()
    renewals = present.last_jobs(Action.RENEWAL, planned_only=is_overhaul)
    for part, age in zip(on.parts, ages, strict=True):
        if last := renewals.get((part.place or Place(), component)):
            yield last.day, last.meter
        elif part.began == Beginning.UNKNOWN or is_overhaul:
            yield None, None
        else:
            yield _fitted(part, age, on.plan.history.in_days, present)


def _fitted(
    part: Running, age: float, in_days: bool, present: Present
) -> tuple[float | None, float | None]:
    if part.meter is None:
        return (part.day - part.age if in_days and part.day else None), None
    machine, meter = present.log.machines.get(part.place.machine if part.place else ""), part.meter
    is_recorded = machine and machine.meters and meter - age >= machine.meters[0]
    return machine.day_at(meter - age) if machine and is_recorded else None, meter - age
