"""The fleet as it stands today: each running part's age, carried forward at its machine's pace."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from pmxl.arrays import Array
from pmxl.life.distributions import Life
from pmxl.planning.costs import CostsRow
from pmxl.planning.plan import ComponentPlan, Plan
from pmxl.policy.risk import risk
from pmxl.records.history import Indexes, Place, Running
from pmxl.records.jobs import Action, Job
from pmxl.records.log import Log
from pmxl.scheduling.results import SilentMachine

_LEAST_SILENCE = 90
"""In days. A machine may well be parked for a season."""
_USUAL_GAP = 0.95
"""The share of the gaps between a machine's records that counts as usual."""
_GAPS_OF_SILENCE = 2
"""If records come at random, a working machine is silent for twice that gap once in 400."""
_AGE_RATIO = 1.01
"""Between the ages at which the highest risk is looked for."""


@dataclass(frozen=True)
class InService:
    """One component's running parts, but for those on silent machines. NaN is not known."""

    plan: ComponentPlan
    costs: CostsRow
    life: Life
    parts: list[Running]
    machine: Indexes
    count: Array
    per_day: Array
    since_record: Array
    """The use from its machine's last record to today."""
    age: Array
    effective_age: Array
    """What its risk follows. It is less than the age where a repair takes some away, and where
    the risk would otherwise fall past the ages in the log."""

    def with_unseen_parts(self) -> tuple[Array, Array, Array]:
        """Effective ages, counts and paces, with the units that the log does not show running.

        Their ages are not known, so they are spread evenly over one cycle.
        """
        unseen = self.plan.units - sum(part.parts for part in self.plan.due)
        if self.costs.settings.units is None or unseen <= 0:
            return self.effective_age, self.count, self.per_day
        groups = min(unseen, 8)
        cycle = min(self.plan.due_interval, float(self.life.quantile(0.5)))
        return (
            np.append(self.effective_age, cycle * (np.arange(groups) + 0.5) / groups),
            np.append(self.count, np.diff(np.arange(groups + 1) * unseen // groups)),
            np.append(self.per_day, np.full(groups, self.costs.per_day or math.nan)),
        )


class Present:
    def __init__(self, plan: Plan) -> None:
        self.log = log = plan.log
        days = [day for day in (plan.today, log.last_day) if day is not None]
        self.today = float(math.floor(max(days))) if days else None
        """Never before the log's last record, since an age cannot be taken back."""
        self.silent = silent_machines(log)
        self.machines: list[str] = []
        """Their names, by index. A part that the log puts on no machine has one to itself."""
        self.indexes: dict[str, int] = {}
        self._last_jobs: dict[tuple[Action, bool], dict[tuple[Place, str], Job]] = {}
        self._is_one_machine = all(sum(p.parts for p in c.due) <= 1 for c in plan.components)
        self.components = [
            self._in_service(each, each.costs, each.life)
            for each in plan.components
            if each.costs and each.life
        ]

    @cached_property
    def per_day(self) -> Array:
        """Each machine's pace: that of its busiest part."""
        paces = np.full(len(self.machines), math.nan)
        for each in self.components:
            np.fmax.at(paces, each.machine, each.per_day)
        return paces

    def last_jobs(self, action: Action, planned_only: bool = False) -> dict[tuple[Place, str], Job]:
        """The latest such job at each place, for each component."""
        if (action, planned_only) not in self._last_jobs:
            jobs = [job for job in self.log.jobs if job.action is action]
            if planned_only:
                jobs = [job for job in jobs if job.is_planned is not False]
            last = self._last_jobs[action, planned_only] = {}
            for job in jobs:
                key = job.place, job.component
                other = last.setdefault(key, job)
                if (job.day or 0.0, job.meter or 0.0) >= (other.day or 0.0, other.meter or 0.0):
                    last[key] = job
        return self._last_jobs[action, planned_only]

    def use_since(self, job: Job, per_day: float) -> float:
        """From a job in the log to today, in the log's unit. NaN if the log cannot tell."""
        machine = self.log.machines.get(job.place.machine)
        if job.meter is None or machine is None or machine.last_meter is None:
            return per_day * (self.today - job.day) if self.today and job.day else math.nan
        days = self.today - machine.last_day if self.today and machine.last_day else 0.0
        return machine.last_meter - job.meter + (max(days, 0.0) * per_day if per_day > 0 else 0.0)

    def _in_service(self, plan: ComponentPlan, costs: CostsRow, life: Life) -> InService:
        silent = {machine.name for machine in self.silent}
        ages = [part.ages for part in plan.due if part.ages]
        if silent:
            ages = [each for each in ages if (each.running.place or Place()).machine not in silent]
        parts = [each.running for each in ages]
        paces = {pace: costs.per_day_on(pace) or None for pace in {part.per_day for part in parts}}
        per_day = np.array([paces[part.per_day] for part in parts], float)
        days = (self.today or math.nan) - np.array([part.day for part in parts], float)
        since = np.fmax(per_day * days, 0.0)
        return InService(
            plan,
            costs,
            life,
            parts,
            np.array([self._index(part.place) for part in parts], np.intp),
            np.array([part.count for part in parts], float),
            per_day,
            since,
            np.array([each.since_new for each in ages]) + since,
            _carried_forward(plan, life, np.array([each.effective for each in ages]), since),
        )

    def _index(self, place: Place | None) -> int:
        name = place.machine if place else ""
        if name not in self.indexes or not (place or self._is_one_machine):
            self.indexes[name] = len(self.machines)
            self.machines.append(name)
        return self.indexes[name]


def _carried_forward(plan: ComponentPlan, life: Life, seen: Array, since: Array) -> Array:
    """The effective ages today. Past the log's oldest age, each stops where its risk is highest.

    Surviving so long would show that a part is one that does not wear, and so lower its risk.
    But the log did not see these parts survive.
    """
    ages: Array = seen + since
    if not (plan.fit and plan.look_ahead and since.any()):
        return ages
    oldest = float(plan.fit.spans.hours.max())
    if ages.max() <= oldest:
        return ages
    steps = np.arange(math.ceil(math.log(ages.max() / oldest, _AGE_RATIO)))
    passed = oldest * _AGE_RATIO**steps
    risks = risk(life, passed, plan.look_ahead)
    peaks = np.maximum.accumulate(np.where(risks == np.maximum.accumulate(risks), passed, oldest))
    peak = np.maximum(peaks[(passed.searchsorted(ages) - 1).clip(min=0)], seen)
    has_fallen = risk(life, ages, plan.look_ahead) < risk(life, peak, plan.look_ahead)
    return np.where(has_fallen & (ages > peak), peak, ages)


def silent_machines(log: Log) -> list[SilentMachine]:
    """Those with no record for far longer than is usual in this log. The longest silent is first.

    Silence is counted to the log's last date, since an old export says nothing of later days.
    """
    ends = [(m.name, m.last_day) for m in log.machines.values() if m.last_day is not None]
    if log.last_day is None or all(log.last_day - day <= _LEAST_SILENCE for _, day in ends):
        return []
    longest = max(_LEAST_SILENCE, _GAPS_OF_SILENCE * _usual_gap(log))
    silent = [SilentMachine(name, day, log.last_day - day) for name, day in ends]
    return sorted((m for m in silent if m.days_silent > longest), key=lambda m: m.last_day)


def _usual_gap(log: Log) -> float:
    days = {name: set(machine.days) for name, machine in log.machines.items()}
    for job in log.jobs:
        if job.day is not None:
            days.setdefault(job.place.machine, set()).add(job.day)
    gaps = [b - a for own in days.values() for a, b in pairwise(sorted(own))]
    return float(np.quantile(gaps, _USUAL_GAP)) if gaps else math.inf
