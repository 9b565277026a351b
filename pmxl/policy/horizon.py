"""W(H): the expected return over a fixed stretch of calendar time, starting with a new part.

Income stops at H. A job begun before H is paid in full, and one due at H or later is not begun.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pmxl.arrays import Array, Floats
from pmxl.errors import InputError
from pmxl.life.distributions import Life, quietly
from pmxl.policy.cycle import Cycle
from pmxl.policy.economics import Economics
from pmxl.policy.intervals import checked_horizon, checked_interval
from pmxl.policy.renewal import MOST_NODES, Timetable, totals


class Effort(NamedTuple):
    """The first grid, and when to stop halving it."""

    nodes: int
    """The fewest across the horizon."""
    nodes_in_spread: float
    """The fewest between the life's quartiles."""
    accuracy: float
    """The share by which money and jobs may each still move."""


FULL = Effort(1000, 8, 2e-5)
SKETCH = Effort(150, 4, 3e-4)
"""For finding the way, and for an average of sampled lives, which is less exact than that."""

_WORTHLESS = 30.0
"""The e-folds of interest after which nothing counts."""


class Outcome(NamedTuple):
    """What one unit can expect within the horizon, at present values, for each interval."""

    failures: Array
    preventive_jobs: Array
    net_return: Array
    turnover: Array
    """The money that changes hands, in either direction."""


def horizon_return(life: Life, economics: Economics, tau: ArrayLike, horizon: ArrayLike) -> Array:
    """W(H) when parts are replaced at age τ. With interest, it is the present value."""

    def one(life: Life, economics: Economics, tau: Floats, horizon: float) -> Array:
        return Renewals(life, economics, horizon)(tau)

    tau, horizon = checked_interval(tau), checked_horizon(horizon)
    inputs = life.log_survival(1.0), *economics.inputs
    if np.unique(horizon).size == 1 and not np.broadcast(*inputs).shape:
        return one(life, economics, tau + 0 * horizon, float(horizon.flat[0]))
    return case_by_case(one, life, economics, tau, horizon)


class Renewals:
    """The renewal equation of one life, one set of costs and one horizon, for any intervals."""

    def __init__(
        self, life: Life, economics: Economics, horizon: float, effort: Effort = FULL
    ) -> None:
        e, self.effort = economics, effort
        self.doubt = 0.0 if effort is SKETCH else 1e-4
        """The share of the turnover by which a sketch may differ from a call."""
        self.cycle = Cycle(life, e)
        self.horizon = (
            min(horizon, float(_WORTHLESS / e.discount_per_hour)) if e.discounts else horizon
        )
        early, late = life.quantile(np.array([0.25, 0.75])).tolist()
        self._spread = late - early if late < math.inf else math.inf
        self._prices = np.array(
            [e.R1, e.failure_return, e.preventive_return, -e.degraded_cost_per_hour]
        )
        self._scales = np.array([np.abs(self._prices), [0.0, 1.0, 1.0, 0.0]]).T

    def __call__(self, tau: Floats) -> Array:
        """W(H)."""
        return self.outcome(tau).net_return

    def sketch(self, tau: Array) -> tuple[Array, Array]:
        """W(H) in a fifth of the time, and how far it may be from what a call would give."""
        outcome = self.outcome(tau, SKETCH)
        return outcome.net_return, self.doubt * outcome.turnover

    def shift(self, tau: Floats) -> Floats:
        """What W(H) holds beyond the renewal equation's own answer."""
        return 0.0

    @quietly
    def outcome(self, tau: Floats, effort: Effort | None = None) -> Outcome:
        answers = self._totals(np.ravel(tau), effort or self.effort).reshape(*np.shape(tau), 4)
        money = answers @ self._prices + self.shift(tau), answers @ self._scales[:, 0]
        return Outcome(answers[..., 1][()], answers[..., 2][()], *money)

    def widest_spacing(self, effort: Effort, most_nodes: int = 2**14) -> float:
        """A grid that resolves the spread of lives."""
        wanted = max(self._spread / effort.nodes_in_spread, self.horizon / most_nodes)
        return min(wanted, self.horizon / effort.nodes)

    def _totals(self, tau: Array, effort: Effort) -> Array:
        answers, rows = np.empty((tau.size, 4)), np.arange(tau.size)
        if not tau.size:
            return answers
        timetable = Timetable.of(self.cycle, tau, self.horizon)
        spacing = timetable.spacing(self.widest_spacing(effort)) / 2
        coarse, fine = totals(timetable, np.array([2 * spacing, spacing]))
        while True:
            # The error goes with the square of the spacing, so most of what is left cancels.
            answers[rows] = np.maximum(fine + (fine - coarse) / 3, 0.0)
            moved = np.abs(fine - coarse) @ self._scales
            unsettled = ~(moved <= effort.accuracy * fine @ self._scales).all(axis=1)
            if not unsettled.any():
                return answers
            rows, spacing, coarse = rows[unsettled], spacing[unsettled] / 2, fine[unsettled]
            if not np.isfinite(coarse).all() or self.horizon / spacing.min() >= 2 * MOST_NODES:
                raise InputError(
                    "horizon: the return cannot be worked out closely enough for this life. Check "
                    "that the horizon and the life have the same unit, or use the rate criterion "
                    "(PM_RATE)."
                )
            fine = totals(timetable.only(rows), spacing)


def case_by_case(
    solve: Callable[..., ArrayLike], life: Life, economics: Economics, *others: Floats
) -> Array:
    """Broadcast arrays of lives, costs and `others` over a function that takes one of each."""
    many_lives = np.ndim(life.log_survival(1.0)) > 0
    parameters, costs = life.parameters if many_lives else (), economics.inputs
    count = len(parameters)
    cases = np.broadcast(*parameters, *costs, *others)
    if not cases.shape:
        return np.asarray(solve(life, economics, *map(float, others)))[()]
    answers = [
        solve(
            type(life)(*v[:count]) if many_lives else life,
            Economics(*v[count : -len(others)]),
            *v[-len(others) :],
        )
        for v in (list(map(float, case)) for case in cases)
    ]
    table = np.array(answers, dtype=np.float64)
    return table.reshape(cases.shape + table.shape[1:])
