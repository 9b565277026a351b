"""What it costs that jobs wait for the given stops. The plan's saving knows nothing of them."""

import math
from typing import NamedTuple

import numpy as np

from pmxl.arrays import Array
from pmxl.life.distributions import quietly
from pmxl.policy.risk import risk
from pmxl.scheduling.due_jobs import DueJobs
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
def waiting(due: list[DueJobs], times: list[Array], stops: GivenStops) -> Waiting:
    """`times` has the turns of each of `due`, in the machines' running time from today."""
    parts = fail_first = fail_anyway = cost = 0.0
    for jobs, turns in zip(due, times, strict=True):
        on, time = jobs.on, np.where(turns[0] < math.inf, turns[0], 0.0)
        to_go = time * np.nan_to_num(on.per_day / stops.per_day[on.machine], nan=1.0)
        waits = jobs.waits(to_go) & np.isclose(stops.around(on.machine, time)[0], time)
        if not waits.any():
            continue
        count, age, to_go = on.count[waits], on.effective_age[waits], to_go[waits]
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
