"""Replacement that allows for the time left, by dynamic programming.

V(t) is the best return with a new part and t to go. The next job is planned at age a, where a = t
means that none is. Leaving out income, job times and interest, which the code has:

    V(t) = max over a ≤ t of  ∫₀ᵃ [Kf + V(t − u)] dF(u) + [a < t] S(a) [Kp + V(t − a)]

As over a fixed horizon, income stops at the end, and a job begun before it is paid in full.
"""

import math
from typing import NamedTuple

import numpy as np

from pmxl.arrays import Array
from pmxl.life.distributions import Life, quietly
from pmxl.policy.cycle import Cycle
from pmxl.policy.economics import Economics
from pmxl.policy.intervals import RUN_TO_FAILURE, oldest_age
from pmxl.policy.rate import rate, rate_interval

NODES = 800
"""The fewest steps across the time left. The error falls with their square."""
_MOST_NODES = 4
"""Times the fewest."""
_MOST_CYCLES = 40
"""The end no longer affects a job this far before it, so the long-run rate serves from there."""
_NODES_IN_A_CYCLE = 40
_FEW_SURVIVORS = math.log(1e-7)
"""With fewer, a difference of two uptimes has lost its digits."""
_LEAST_GAIN = 1e-7
"""A planned job must gain this share of a failure's cost, or the gain is only rounding."""


class NextJob(NamedTuple):
    age: Array
    """At which to replace the part in place. Infinity if no planned job is worth doing."""
    expected_return: Array


class _Run(NamedTuple):
    """One part's run from its present age, step by step, at present values. A row for each age."""

    survival: Array
    """To each node."""
    earned: Array
    """By each node: income, less failures and degraded hours."""
    fails_early: Array
    fails_late: Array
    """A step's chance of failure, shared between its two ends so that the mean time is kept."""


class TimeLeft:
    @quietly
    def __init__(
        self,
        life: Life,
        economics: Economics,
        time_left: float,
        longest: float = math.inf,
        nodes: int = NODES,
    ) -> None:
        """No part may grow older than `longest`."""
        self.life, self.economics, self.longest = life, economics, longest
        best = float(rate_interval(life, economics, longest))
        cycle = float(Cycle(life, economics.undiscounted).up_to(best)[0])
        solved = min(time_left, _MOST_CYCLES * float(cycle + max(economics.B, economics.C)))
        early, late = life.quantile(np.array([0.25, 0.75])).tolist()
        wanted = _NODES_IN_A_CYCLE * solved / min(cycle, 2 * (late - early) or cycle)
        count = math.ceil(min(max(nodes, wanted), _MOST_NODES * nodes))
        self._times = np.linspace(0.0, solved, count + 1)
        self._step = solved / count
        far_hours = economics.present_hours(time_left) - economics.present_hours(solved)
        self._far_return = float(rate(life, economics, best) * far_hours)
        self._after_failure, self._after_job = self._solve()

    @quietly
    def next_job(self, ages: Array) -> NextJob:
        """For parts of these ages, with the whole time left."""
        run, last = self._run(ages, self._times), self._times.size - 1
        returns = self._returns(run, self._after_failure[::-1], self._after_job[::-1], last)
        allowed = np.maximum(self.longest - ages, 0.0)[:, None]
        returns[self._times > allowed + 1e-9 * self._step] = -math.inf
        rows, at = np.arange(ages.size), returns[:, :-1].argmax(axis=1)
        top, unplanned = returns[rows, at], returns[:, -1]
        # The parabola through the best node and its neighbours places the peak between nodes.
        before, after = returns[rows, np.maximum(at - 1, 0)], returns[rows, at + 1]
        shift = (after - before) / (2 * (2 * top - before - after))
        shift = np.where((at > 0) & (np.abs(shift) <= 0.5), shift, 0.0)
        pays = top > unplanned + _LEAST_GAIN * np.abs(self.economics.failure_return)
        age = np.where(pays, ages + (at + shift) * self._step, RUN_TO_FAILURE)
        return NextJob(age, np.maximum(top, unplanned) + self._far_return)

    def _solve(self) -> tuple[Array, Array]:
        """What follows a failure, and a planned job with its cost, for each time left."""
        e, times = self.economics, self._times
        reach = int(times.searchsorted(min(oldest_age(self.life), self.longest), side="right"))
        run = _Run(*(row[0] for row in self._run(np.zeros(1), times[: max(reach + 1, 2)])))
        reach = max(reach - 1, 1) if self.longest < times[-1] else run.fails_early.size
        best, after_failure, after_job = np.zeros((3, times.size))
        repair, planned = float(e.B / self._step), float(e.C / self._step)
        repair_worth = float(np.exp(-e.discount_per_hour * e.B))
        planned_worth = float(np.exp(-e.discount_per_hour * e.C))
        # A repair shorter than a step makes V(t) depend on itself.
        own_share = repair_worth * max(1 - repair, 0.0)
        for left in range(1, times.size):
            after_failure[left] = repair_worth * _between_nodes(best, left - repair)
            steps = min(left, reach)
            returns = self._returns(run, after_failure[left::-1], after_job[left::-1], steps)
            best[left] = returns[1:].max() / (1 - own_share * run.fails_early[0])
            after_failure[left] += own_share * best[left]
            later = planned_worth * _between_nodes(best, left - planned)
            after_job[left] = e.preventive_return + later
        return after_failure, after_job

    @staticmethod
    def _returns(run: _Run, after_failure: Array, after_job: Array, steps: int) -> Array:
        """For a job at each node up to `steps`. The two arrays run forwards in time, from now."""
        nodes = slice(steps + 1)
        returns = run.earned[..., nodes] + run.survival[..., nodes] * after_job[nodes]
        returns[..., 1:] += (
            run.fails_early[..., :steps] * after_failure[:steps]
            + run.fails_late[..., :steps] * after_failure[1 : steps + 1]
        ).cumsum(axis=-1)
        return returns

    def _run(self, ages: Array, times: Array) -> _Run:
        e, life, step = self.economics, self.life, self._step
        reached = ages[:, None] + times
        logs = life.log_survival(reached)
        survival = np.exp(np.nan_to_num(logs - logs[:, :1], nan=-math.inf))
        survival[:, 0] = 1.0
        failed = -np.diff(survival)
        at_level_hazard = np.where(failed > 0, step * failed / -np.diff(logs), 0.0)
        exact = np.diff(life.uptime(reached)) / np.exp(logs[:, :1])
        hours = np.where(logs[:, :1] > _FEW_SURVIVORS, exact, np.nan_to_num(at_level_hazard))
        early = np.clip(survival[:, :-1] - hours / step, 0.0, failed)
        degraded = np.clip((reached[:, 1:] - e.degraded_from) / step, 0.0, 1.0)
        worth = np.exp(-e.discount_per_hour * times)
        early, late = early * worth[:-1], (failed - early) * worth[1:]
        income = (e.R1 - e.degraded_cost_per_hour * degraded) * hours * (worth[1:] + worth[:-1]) / 2
        earned = np.pad(
            (income + e.failure_return * (early + late)).cumsum(axis=1), [(0, 0), (1, 0)]
        )
        return _Run(survival * worth, earned, early, late)


def _between_nodes(values: Array, at: float) -> float:
    """Linear interpolation, and 0 once the time has run out."""
    if at <= 0:
        return 0.0
    above = math.ceil(at)
    return float(values[above] + (above - at) * (values[above - 1] - values[above]))
