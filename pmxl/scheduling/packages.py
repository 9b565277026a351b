"""A fleet's service packages: one ladder for the components that share machines."""

import math
from dataclasses import replace

import numpy as np

from pmxl.policy.economics import DAYS_A_YEAR
from pmxl.policy.packages import BlockPart, best_ladder, block_part, separate_cost
from pmxl.scheduling.due_jobs import DueJobs
from pmxl.scheduling.recurring import Inspection, Overhauling
from pmxl.scheduling.results import Package

_DIGITS = 2
"""Of the shortest interval, which someone has to type and remember."""


def packages(due: list[DueJobs]) -> list[Package]:
    """For machines with a stop cost or a service interval. Shortest interval first."""
    priced = [
        jobs
        for jobs in due
        if jobs.on.costs.has_costs
        and jobs.interval < math.inf
        and not isinstance(jobs.job, Inspection)
    ]
    found = [row for group in _sharing_machines(priced) for row in _ladder(group)]
    return sorted(found, key=lambda row: (row.interval, row.component))


def _sharing_machines(due: list[DueJobs]) -> list[list[DueJobs]]:
    groups: list[tuple[set[int], list[DueJobs]]] = []
    for jobs in due:
        machines, members, apart = set(jobs.on.machine.tolist()), [jobs], []
        for others, theirs in groups:
            if machines.isdisjoint(others):
                apart.append((others, theirs))
            else:
                machines, members = machines | others, theirs + members
        groups = [*apart, (machines, members)]
    return [members for _, members in groups]


def _ladder(group: list[DueJobs]) -> list[Package]:
    settings = [jobs.on.costs.settings for jobs in group]
    stop_cost = max(each.stop_cost or 0.0 for each in settings)
    base = min((each.service_interval for each in settings if each.service_interval), default=None)
    if not (stop_cost or base):
        return []
    machines = np.unique(np.concatenate([jobs.on.machine for jobs in group])).size
    parts = [replace(_block(jobs), count=float(jobs.on.count.sum()) / machines) for jobs in group]
    ladder = best_ladder(parts, stop_cost, base, _DIGITS)
    jobs_an_hour = sum(p.count / tau for p, tau in zip(parts, ladder.intervals, strict=True))
    stops = ladder.total - sum(p.count * cost for p, cost in zip(parts, ladder.costs, strict=True))
    stop_share = stops / jobs_an_hour if jobs_an_hour else 0.0
    rows = []
    for jobs, part, tau, cost in zip(group, parts, ladder.intervals, ladder.costs, strict=True):
        hours = DAYS_A_YEAR * float(jobs.on.count @ jobs.on.per_day)
        costs = cost + stop_share / tau, _separate(jobs, part, stop_cost)
        known = None if math.isnan(hours) else hours
        rows.append(Package(jobs.on.plan.name, tau, jobs.interval, *costs, known))
    return rows


def _block(jobs: DueJobs) -> BlockPart:
    job = jobs.job
    if not isinstance(job, Overhauling):
        return block_part(job.life, job.economics, job.latest)
    return BlockPart(
        lambda tau: (job.job_loss + job.failure_loss * job.wear(tau).failures) / tau,
        math.inf,
        job.interval,
        min(job.latest, 1000 * job.interval),
    )


def _separate(jobs: DueJobs, part: BlockPart, stop_cost: float) -> float:
    job = jobs.job
    if not isinstance(job, Overhauling):
        return separate_cost(job.life, job.economics, stop_cost, job.latest)
    intervals = np.geomspace(job.interval / 2, min(part.longest, 30 * job.interval), 200)
    return float((part.cost(intervals) + stop_cost / intervals).min())
