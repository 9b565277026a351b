"""The interval with the best return over a horizon.

The return is a sawtooth in τ: it jumps up wherever one preventive job no longer fits in. A tooth is
the stretch between two jumps. The search samples every tooth that could hold the best interval, and
then closes in on several at once.
"""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pmxl.arrays import Array
from pmxl.errors import NoOptimumError
from pmxl.life.distributions import Life, quietly
from pmxl.policy.economics import Economics
from pmxl.policy.horizon import FULL, Renewals, case_by_case
from pmxl.policy.horizon_samples import Samples, cycles_within
from pmxl.policy.intervals import RUN_TO_FAILURE, checked_horizon, oldest_age
from pmxl.policy.peaks import ages_to_scan
from pmxl.policy.rate import job_losses, least_loss_interval, loss_rate, rate_interval

_SAMPLES = 40
_SHORTEST_SHARE = 1e-6


def horizon_interval(
    life: Life, economics: Economics, horizon: ArrayLike, longest: float = RUN_TO_FAILURE
) -> Array:
    """The interval up to `longest` with the best W(H)."""

    def one(life: Life, economics: Economics, horizon: float, longest: float) -> float:
        return best_interval(Renewals(life, economics, horizon), longest)

    return case_by_case(one, life, economics, checked_horizon(horizon), longest)


@quietly
def best_interval(renewals: Renewals, cap: float) -> float:
    life, e, horizon = renewals.cycle.life, renewals.cycle.economics, renewals.horizon
    if job_losses(e)[1] == 0:
        tau = float(rate_interval(life, e, cap))
        if loss_rate(renewals.cycle, tau) == 0:  # nothing is lost, whatever the horizon
            return tau if tau < horizon else cap
    longest = min(horizon, cap, oldest_age(life))
    long_run = _long_run_interval(renewals, cap)
    start = long_run if 0 < long_run < longest else longest
    samples = Samples(renewals, float(start), longest, cap)
    samples.sketch(_rivals(samples, renewals, start, longest))
    _close_in(samples, renewals, horizon / start)
    if samples.best >= horizon or not samples.beats_the_cap():
        return cap
    if samples.best < 2 * _SHORTEST_SHARE * start:
        raise NoOptimumError(
            "economics: the best interval tends to 0, as preventive work returns more than "
            "running does. Check the income per hour, preventive cost and preventive hours."
        )
    return samples.best


def _long_run_interval(renewals: Renewals, cap: float) -> float:
    """The best interval in the long run, where the search starts. A rough one will do."""
    life, e = renewals.cycle.life, renewals.cycle.economics
    if life.hazard_rises_once and not (e.degrades or e.discounts):
        return float(least_loss_interval(life, e, cap))
    ages = np.minimum(ages_to_scan(life), cap)
    return float(ages[np.nanargmin(loss_rate(renewals.cycle, ages))])


def _rivals(samples: Samples, renewals: Renewals, start: float, longest: float) -> set[float]:
    """Intervals spread over every stretch in which the return may beat the best so far."""
    highest = max([samples.at_cap, *samples.returns.values()])
    to_beat = highest + FULL.accuracy * abs(highest)
    scanned = 4000 if renewals.effort is FULL else 500
    scan = np.geomspace(_SHORTEST_SHARE * start, longest, scanned)
    ceiling, for_long_runs = _ceilings(renewals, scan)
    if not (possible := np.flatnonzero(ceiling > to_beat)).size:
        return set()
    low, high = _just_outside(scan, possible)
    spread = [np.geomspace(low, high, _SAMPLES)]
    if high > 3 * low:
        spread.append(np.linspace(low, high, _SAMPLES))
    # Each stretch gets its ends, and a few samples however narrow it is.
    possible = possible[for_long_runs[possible] > to_beat]
    stretches = np.split(possible, np.flatnonzero(np.diff(possible) > 1) + 1)
    rivals: set[float] = set()
    for stretch in stretches if possible.size else ():
        first, last = _just_outside(scan, stretch)
        own = np.hstack([*spread, renewals.cycle.economics.degraded_from, first, last])
        own = own[(first <= own) & (own <= last)]
        if own.size <= 8:
            own = np.append(own, np.geomspace(first, last, 8))
        rivals |= samples.around(own.tolist(), first, last)
    return rivals


def _just_outside(scan: Array, places: NDArray[np.intp]) -> tuple[float, float]:
    return float(scan[max(places[0] - 1, 0)]), float(scan[min(places[-1] + 1, scan.size - 1)])


def _close_in(samples: Samples, renewals: Renewals, cycles: float) -> None:
    is_exact, noise = renewals.effort is FULL, samples.noise
    # A few cycles are worked out far better than is promised, so they repay a closer look.
    negligible = noise * min(cycles / 5000, 0.5) if is_exact else 2 * noise
    while samples.refine(negligible) or (is_exact and samples.fill_gaps()):
        pass
    if is_exact and cycles > _SAMPLES and samples.beats_the_cap():
        # Teeth that are narrower than the samples' gaps can each hide a hump.
        best, hours = samples.best, renewals.cycle.economics.C
        nearby = cycles_within(best, renewals) + np.arange(-4, 5) / 4
        across = (renewals.horizon + hours) / nearby[nearby >= 1] - hours
        samples.work_out(samples.around(across[across > 0].tolist()))
        while samples.best != best and samples.refine(negligible):
            pass


def _ceilings(renewals: Renewals, tau: Array) -> tuple[Array, Array]:
    """Two upper bounds on W. Cycles lose at the long-run rate, but the last may be cut short.

    That one begins at most one interval before the end, and saves at most one job.
    """
    e, horizon = renewals.cycle.economics, renewals.horizon
    completed = np.maximum(horizon - tau - max(float(e.B), float(e.C)), 0.0)
    loss, hours = loss_rate(renewals.cycle, tau), e.present_hours(horizon)
    income = e.R1 * hours + renewals.shift(tau)
    let_off = max(map(float, job_losses(e))) + e.degraded_cost_per_hour * tau
    return income - loss * e.present_hours(completed), income - loss * hours + let_off
