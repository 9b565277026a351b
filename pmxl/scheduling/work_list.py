"""The work list: each timed job with its date, its risk and its cost to put off, in order."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain, groupby, repeat

import numpy as np

from pmxl.arrays import Array, Mask
from pmxl.life.distributions import quietly
from pmxl.planning.costs import DAYS_A_YEAR
from pmxl.planning.due import LAST_DAY
from pmxl.policy.risk import risk
from pmxl.records.history import Beginning, Place, Running
from pmxl.records.jobs import Action
from pmxl.scheduling.backlog import SAME_TIME, TURNS
from pmxl.scheduling.due_jobs import DueJobs
from pmxl.scheduling.present import InService, Present
from pmxl.scheduling.recurring import Inspection, Overhauling
from pmxl.scheduling.results import ListedJob

_ON_TIME = 0.02
"""A job that is moved by less than this share of its interval counts as on time."""
_STOP = ListedJob._fields.index("stop")
"""Setting it by its place takes a third of the time of `_replace`."""


def work_list(due: list[DueJobs], times: list[Array], present: Present) -> list[ListedJob]:
    """`times` has the turns of each of `due`, in the machines' running time from today.

    Every part's next job is listed. So are later turns, at a machine's first few stops in a year.
    """
    last_full_stop = _last_full_stop(due, times, len(present.machines))
    last_full_stop = np.fmin(last_full_stop, DAYS_A_YEAR * present.per_day)
    by_machine: dict[int, list[ListedJob]] = defaultdict(list)
    for jobs, turns in zip(due, times, strict=True):
        for machine, job in _listed(jobs, turns, last_full_stop, present):
            by_machine[machine].append(job)
    machines = [_in_stops(jobs) for jobs in by_machine.values()]
    by_date = all(jobs[0].day is not None for jobs in machines)
    machines.sort(key=lambda jobs: _urgency(jobs, by_date))
    listed = list(chain.from_iterable(machines))
    overdue = [at for at, job in enumerate(listed) if job.is_overdue]
    for rank, at in enumerate(sorted(overdue, key=lambda at: _priority(listed[at])), 1):
        listed[at] = listed[at]._replace(rank=rank)
    return listed


def _last_full_stop(due: list[DueJobs], times: list[Array], machines: int) -> Array:
    """For each machine, the time of the last stop whose later turns are all known."""
    stop: Array = np.full(machines, -math.inf)
    for _ in range(TURNS):
        before, stop = stop, np.full(machines, math.inf)
        for jobs, turns in zip(due, times, strict=True):
            later = np.where(turns > before[jobs.on.machine] * SAME_TIME, turns, math.inf)
            np.minimum.at(stop, jobs.on.machine, later.min(axis=0))
    return stop * SAME_TIME


def _in_stops(jobs: list[ListedJob]) -> list[ListedJob]:
    """One machine's jobs in order, with their stops numbered. Those of one day share a stop."""
    has_dates = all(job.day is not None for job in jobs)

    def moment(job: ListedJob) -> float:
        return job.day if has_dates and job.day else job.time_to_go

    return [
        ListedJob._make((*job[:_STOP], stop, *job[_STOP + 1 :]))
        for stop, (_, together) in enumerate(groupby(sorted(jobs, key=moment), moment), 1)
        for job in sorted(together, key=_priority)
    ]


def _priority(job: ListedJob) -> tuple[bool, float, float, str]:
    return not job.is_overdue, -(job.cost_of_delay or 0.0), -(job.risk or 0.0), job.part


def _urgency(jobs: list[ListedJob], by_date: bool) -> tuple[object, ...]:
    return jobs[0].day if by_date else jobs[0].time_to_go, *_priority(jobs[0]), jobs[0].machine


@quietly
def _listed(
    jobs: DueJobs, turns: Array, last_full_stop: Array, present: Present
) -> Iterator[tuple[int, ListedJob]]:
    """Each with its machine's index. The stops are numbered and the overdue jobs ranked later."""
    job, on, ahead = jobs.job, jobs.on, jobs.on.plan.look_ahead or 0.0
    machine_pace = present.per_day[on.machine]
    to_go = turns * np.nan_to_num(on.per_day / machine_pace, nan=1.0)
    days = np.floor((present.today or math.nan) + turns / machine_pace + 1e-6)
    days[days >= LAST_DAY] = math.nan
    meters = np.array([part.meter for part in on.parts], float) + on.since_record + to_go
    first = np.where(to_go[0] < math.inf, to_go[0], 0.0)
    priced = on.count if on.costs.has_costs else on.count * math.nan
    is_overdue = _is_overdue(jobs, first)
    put_off_from = on.effective_age + np.where(is_overdue, 0.0, first)
    columns: dict[str, Iterable[object]] = {
        "machine": (present.machines[at] for at in on.machine.tolist()),
        "component": repeat(on.plan.name),
        "position": (part.place.position if part.place else "" for part in on.parts),
        "task": repeat(job.task),
        "parts": on.count.astype(int).tolist(),
        "stop": repeat(0),
        "time_to_go": to_go[0].tolist(),
        "day": _known(days[0]),
        "meter": _known(meters[0]),
        "reason": _reasons(jobs, first),
        "interval": repeat(jobs.interval),
        "age": jobs.since_done.tolist(),
        "risk": risk(on.life, on.effective_age, ahead).tolist(),
        "risk_before": _known(
            np.where(first > 0, risk(on.life, on.effective_age, first), math.nan)
        ),
        "cost": _known(priced * job.cost),
        "cost_of_delay": _known(priced * job.cost_of_delay(put_off_from, ahead).clip(min=0)),
        "look_ahead": repeat(ahead),
        "is_overdue": is_overdue.tolist(),
        "rank": repeat(None),
    }
    changes = _last_changes(on, isinstance(job, Overhauling), present)
    columns["last_day"], columns["last_meter"] = zip(*changes, strict=True)
    rows = zip(*(columns[name] for name in ListedJob._fields), strict=False)
    nexts, machines = list(map(ListedJob._make, rows)), on.machine.tolist()
    for at in np.flatnonzero(turns[0] < math.inf).tolist():
        yield machines[at], nexts[at]
    later = (turns[1:] <= last_full_stop[on.machine]) & (turns[1:] < math.inf)
    when_due = to_go[1:][later].tolist(), _known(days[1:][later]), _known(meters[1:][later])
    for at, time, day, meter in zip(later.nonzero()[1].tolist(), *when_due, strict=True):
        yield machines[at], _again(nexts[at], time, day, meter)


def _again(job: ListedJob, to_go: float, day: float | None, meter: float | None) -> ListedJob:
    """A later turn is for a part that is not yet fitted, so it has no age and no risk."""
    return job._replace(
        time_to_go=to_go, day=day, meter=meter, reason="due again", age=None, last_day=None,
        last_meter=None, risk=None, risk_before=None, cost_of_delay=None, is_overdue=False,
    )  # fmt: skip


def _is_overdue(jobs: DueJobs, to_go: Array) -> Mask:
    """Under a horizon, a part may be past the plan's interval and still not be due."""
    age = jobs.since_done
    is_due: Mask = (to_go == 0) | (age > jobs.job.interval)
    return is_due & (age > jobs.interval)


def _reasons(jobs: DueJobs, to_go: Array) -> list[str]:
    job, age = jobs.job, jobs.since_done
    moved, is_overdue = (age + to_go) / jobs.interval - 1, _is_overdue(jobs, to_go)
    has_horizon = jobs.on.costs.settings.horizon is not None
    has_cap = not isinstance(job, Inspection)
    cases = {
        "past its cap": has_cap & (age > job.cap),
        "overdue": is_overdue & (to_go == 0),
        "overdue but waits": is_overdue,
        "at its cap": has_cap & (age + to_go > job.cap * (1 - 1e-6)),
        "for the horizon": has_horizon & (np.abs(moved) > _ON_TIME),
        "brought forward": moved < -_ON_TIME,
        "put off": moved > _ON_TIME,
    }
    reasons: list[str] = np.select(list(cases.values()), list(cases), "due").tolist()
    return reasons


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


def _known(values: Array) -> list[float | None]:
    return [value if math.isfinite(value) else None for value in values.tolist()]
