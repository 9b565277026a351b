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
from pmxl.scheduling.due_jobs import ON_TIME, DueJobs
from pmxl.scheduling.present import InService, Present
from pmxl.scheduling.recurring import Inspection, Overhauling
from pmxl.scheduling.results import ListedJob
from pmxl.tables.collector import collector_paused

Columns: TypeAlias = dict[str, NDArray[Any]]
"""The fields of `ListedJob`, with NaN for None. They are sorted far quicker than rows are."""

_ONLY_NEXT_JOB = ("age", "last_day", "last_meter", "risk", "risk_before", "cost_of_delay")
"""A later turn is for a part that is not yet fitted, so it has none of these."""
_MAY_BE_UNKNOWN = (*_ONLY_NEXT_JOB, "day", "meter", "cost")


@collector_paused()
def work_list(due: list[DueJobs], times: list[Array], present: Present) -> list[ListedJob]:
    """`times` has the turns of each of `due`, in the machines' running time from today.

    Every part's next job is listed. So are later turns, at a machine's first few stops in a year.
    """
    if not any((turns < math.inf).any() for turns in times):
        return []
    last_full_stop = _last_full_stop(due, times, len(present.machines))
    last_full_stop = np.fmin(last_full_stop, DAYS_A_YEAR * present.per_day)
    pieces = [
        _listed(jobs, turns, last_full_stop, present)
        for jobs, turns in zip(due, times, strict=True)
    ]
    jobs = {name: np.concatenate([each[name] for each in pieces]) for name in pieces[0]}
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


def _last_full_stop(due: list[DueJobs], times: list[Array], machines: int) -> Array:
    """For each machine, the time of the last stop whose later turns are all known."""
    stop: Array = np.full(machines, -math.inf)
    for _ in range(TURNS):
        before, stop = stop, np.full(machines, math.inf)
        for jobs, turns in zip(due, times, strict=True):
            later = np.where(turns > before[jobs.on.machine] * SAME_TIME, turns, math.inf)
            np.minimum.at(stop, jobs.on.machine, later.min(axis=0))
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
def _listed(jobs: DueJobs, turns: Array, last_full_stop: Array, present: Present) -> Columns:
    """Machines are given by their indexes. The stops and the ranks are added later."""
    job, on, ahead = jobs.job, jobs.on, jobs.on.plan.look_ahead or 0.0
    component, machine_pace = on.plan.name, present.per_day[on.machine]
    to_go = turns * np.nan_to_num(on.per_day / machine_pace, nan=1.0)
    days = np.floor((present.today or math.nan) + turns / machine_pace + 1e-6)
    days[days >= LAST_DAY] = math.nan
    meters = np.array([part.meter for part in on.parts], float) + on.since_record + to_go
    first = np.where(to_go[0] < math.inf, to_go[0], 0.0)
    priced = on.count if on.costs.has_costs else on.count * math.nan
    is_overdue, waits = jobs.is_overdue(first), jobs.waits(first)
    put_off_from = on.effective_age + np.where(is_overdue, 0.0, first)
    risk_before = np.where(first > 0, risk(on.life, on.effective_age, first), math.nan)
    positions = [part.place.position if part.place else "" for part in on.parts]
    changes = np.array(list(_last_changes(on, isinstance(job, Overhauling), present)), float)
    by_part = {
        "machine": on.machine,
        "position": np.array(positions, object),
        "part": np.array([f"{component} {position}".strip() for position in positions]),
        "parts": on.count.astype(int),
        "reason": _reasons(jobs, first),
        "age": jobs.since_done,
        "last_day": changes[:, 0],
        "last_meter": changes[:, 1],
        "risk": np.where(waits, risk_before, risk(on.life, on.effective_age, ahead)),
        "risk_before": risk_before,
        "cost": priced * job.cost,
        "cost_of_delay": priced * job.cost_of_delay(put_off_from, ahead).clip(min=0),
        "is_overdue": is_overdue,
        "waits": waits,
    }
    is_listed = turns < math.inf
    is_listed[1:] &= turns[1:] <= last_full_stop[on.machine]
    turn, part = is_listed.nonzero()
    columns = {name: column[part] for name, column in by_part.items()}
    again = turn > 0
    for name in _ONLY_NEXT_JOB:
        columns[name][again] = math.nan
    columns["reason"][again] = "due again"
    columns["is_overdue"][again] = columns["waits"][again] = False
    same = {
        "component": component,
        "task": job.task,
        "interval": jobs.interval,
        "look_ahead": ahead,
    }
    columns |= {name: np.array([value], object).repeat(part.size) for name, value in same.items()}
    return columns | {
        "time_to_go": to_go[is_listed],
        "day": days[is_listed],
        "meter": meters[is_listed],
    }


def _reasons(jobs: DueJobs, to_go: Array) -> NDArray[np.object_]:
    job, age = jobs.job, jobs.since_done
    moved, is_overdue = (age + to_go) / jobs.interval - 1, jobs.is_overdue(to_go)
    has_horizon = jobs.on.costs.settings.horizon is not None
    has_cap = not isinstance(job, Inspection)
    cases = {
        "past its cap": has_cap & (age > job.cap),
        "overdue": is_overdue & (to_go == 0),
        "overdue but waits": is_overdue,
        "at its cap": has_cap & (age + to_go > job.cap * (1 - 1e-6)),
        "for the horizon": has_horizon & (np.abs(moved) > ON_TIME),
        "brought forward": moved < -ON_TIME,
        "put off": moved > ON_TIME,
    }
    plan = jobs.on.plan
    is_a_trial = plan.advice and plan.advice.first_step == jobs.interval
    on_time = "trial interval" if is_a_trial else "due"
    return np.select(list(cases.values()), list(cases), on_time).astype(object)


def _last_changes(
    on: InService, is_overhaul: bool, present: Present
) -> Iterator[tuple[float | None, float | None]]:
    """The day and the meter at which each part was fitted or overhauled, where the log shows it."""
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
