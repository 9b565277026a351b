"""The paper's criterion: the return of a fixed number of steps (Eqs. 15 to 17).

A step is one run or one job, and the first step is a run. So m steps hold ceil(m/2) runs and
floor(m/2) jobs, however long they take.
"""

from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from pmxl import limits
from pmxl.arrays import Array, Floats, everywhere, floats, require
from pmxl.life.distributions import Life, quietly
from pmxl.policy.cycle import Cycle
from pmxl.policy.economics import Economics
from pmxl.policy.intervals import (
    RUN_TO_FAILURE,
    checked_horizon,
    checked_interval,
    unless_too_late,
)
from pmxl.policy.peaks import ages_to_scan, best_of_peaks

_NO_INCOME = (
    "is too low: the paper's criterion needs an income per hour above 0. With only two costs, use "
    "PM_TAU_RATE, or the criterion rate."
)


def checked_steps(steps: ArrayLike, fewest: int = 0) -> Array:
    m = floats(steps, "steps")
    whole = (m >= fewest) & (m <= limits.STEPS) & (m == np.floor(m))
    require(whole, "steps", m, f"is not a whole number from {fewest} to 10^12. Correct it.")
    return m


def check_for_steps(economics: Economics) -> None:
    """Refuse economics that give the paper's criterion no best interval."""
    economics.refuse_interest("steps")
    require(economics.R1 > 0, "economics, R1", economics.R1, _NO_INCOME)


def steps_return(life: Life, economics: Economics, tau: ArrayLike, steps: ArrayLike) -> Array:
    """Eq. 15: v1(m), the expected return of m steps when parts are replaced at age τ."""
    tau, m, e = checked_interval(tau), checked_steps(steps), economics
    e.refuse_interest("steps")
    p, uptime = life.cdf(tau), life.uptime(tau)
    run = e.R1 * uptime + e.R12 * p + e.R13 * (1 - p)
    if e.degrades:
        run = run - e.degraded_cost_per_hour * Cycle(life, e).degraded_hours(tau, uptime)
    job = e.corrective_step * p + e.preventive_step * (1 - p)
    total: Array = np.ceil(m / 2) * run + np.floor(m / 2) * job
    return total


@quietly
def steps_slope(life: Life, economics: Economics, tau: ArrayLike, steps: ArrayLike) -> Array:
    """Eq. 16: dv1/dτ = ceil(m/2)·S(τ)·(R1 + D·h(τ)). A degraded hour's cost comes off R1."""
    tau, m, e = checked_interval(tau), checked_steps(steps, fewest=1), economics
    e.refuse_interest("steps")
    survival = life.survival(tau)
    income = e.R1 - e.degraded_cost_per_hour * (tau >= e.degraded_from) if e.degrades else e.R1
    per_survivor = income + _failure_surcharge(e, m) * life.hazard(tau)
    return np.where(survival > 0, np.ceil(m / 2) * survival * per_survivor, 0.0)[()]


@quietly
def steps_interval(
    life: Life,
    economics: Economics,
    steps: ArrayLike | None = None,
    longest: float = RUN_TO_FAILURE,
) -> Array:
    """The best peak of v1 up to `longest`, if it beats running to failure.

    With no `steps` the horizon is endless, which gives the interval of any even m.
    """
    check_for_steps(economics)
    m = 2.0 if steps is None else checked_steps(steps, 1)
    if life.hazard_rises_once and not economics.degrades:
        tau = _only_peak(life, economics.R1, _failure_surcharge(economics, m))
        if everywhere(tau <= longest):
            return tau
    value = partial(steps_return, life, economics, steps=m)
    corners = life.quantile(0.0), economics.degraded_from
    return best_of_peaks(value, ages_to_scan(life), longest, corners, down_to_0=False)


def _only_peak(life: Life, income: Floats, surcharge: Array) -> Array:
    """Eq. 17: the age at which the hazard rises through −R1/D."""
    tau = life.age_at_hazard(np.divide(income, np.abs(surcharge)))
    gain = income * (life.uptime(tau) - life.mean) - surcharge * life.survival(tau)
    pays = (surcharge < 0) & (tau > 0) & (gain > 0)
    return unless_too_late(life, np.where(pays, tau, RUN_TO_FAILURE)[()])


def steps_in_horizon(life: Life, economics: Economics, horizon: ArrayLike) -> Array:
    """The paper's m for a horizon in hours. It counts a job as if it were as long as a run."""
    runs = checked_horizon(horizon) / life.uptime(steps_interval(life, economics))
    steps: Array = np.maximum(np.floor(runs + 0.5), 1.0)
    return steps


def _failure_surcharge(economics: Economics, steps: Floats) -> Array:
    """D: what a failure returns beyond a preventive stop. An odd m leaves its last job undone."""
    jobs_per_run = np.floor(steps / 2) / np.ceil(steps / 2)
    extra_work = economics.corrective_step - economics.preventive_step
    surcharge: Array = economics.R12 - economics.R13 + jobs_per_run * extra_work
    return surcharge
