"""What it costs that jobs wait for the given stops. The plan's saving knows nothing of them."""

import math
from typing import NamedTuple

import numpy as np

from pmxl.arrays import Array
from pmxl.life.distributions import quietly
from pmxl.policy.risk import risk
from pmxl.scheduling.fleet_jobs import FleetJobs
from pmxl.scheduling.given_stops import GivenStops


class Waiting(NamedTuple):
    """The parts whose next job is done at a given stop, later than it is due."""

    parts: int
    fail_first: float
    """How many of them can be expected to fail before their job."""
    fail_anyway: float
    """How many would, with each job on its own date."""
    cost: float
    """The extra cost to expect until those stops, on the components that have costs."""


@quietly
def waiting(fleet: FleetJobs, turns: Array, stops: GivenStops) -> Waiting:
    """`turns` are in the machines' running time from today."""
    time = np.where(turns[0] < math.inf, turns[0], 0.0)
    all_to_go = time * fleet.speed(stops.per_day)
    all_waits = fleet.waits(all_to_go) & np.isclose(stops.around(fleet.machine, time)[0], time)
    parts = fail_first = fail_anyway = cost = 0.0
    for jobs, rows in zip(fleet.due, fleet.rows, strict=True):
        on, waits = jobs.on, all_waits[rows]
        if not waits.any():
            continue
        count, age, to_go = on.count[waits], on.effective_age[waits], all_to_go[rows][waits]
        until_due = np.maximum(jobs.job.interval - jobs.since_done[waits], 0.0)
        fails_anyway = risk(on.life, age, until_due)
        parts += float(count.sum())
        fail_first += float(count @ risk(on.life, age, to_go))
        fail_anyway += float(count @ fails_anyway)
        if on.costs.has_costs:
            extra = jobs.job.cost_of_waiting(age + until_due, to_go - until_due)
            # A failure cancels the job only where it renews the part.
            reaches_it = 1 - fails_anyway if on.plan.age_kept is None else 1.0
            cost += float(count @ (reaches_it * extra.clip(min=0)))
    return Waiting(int(parts), fail_first, fail_anyway, cost)
