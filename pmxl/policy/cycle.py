"""What one cycle holds on average: a run from new, and the job that ends it."""

from collections.abc import Callable

import numpy as np

from pmxl.arrays import Array, Floats
from pmxl.life.distributions import Life, quietly
from pmxl.life.numerical import LANDMARKS, SurvivalArea, on_first_axis
from pmxl.life.tabulated import Tabulated
from pmxl.policy.economics import Economics


class Cycle:
    """With interest, each hour and each job counts for its present value at the start of the run.

    That takes an integral to be prepared, so a search keeps one cycle throughout.
    """

    def __init__(self, life: Life, economics: Economics) -> None:
        self.life, self.economics = life, economics
        self._discount = economics.discount_per_hour if economics.discounts else None
        self._uptime = life.uptime if self._discount is None else _discounted(life, self._discount)
        self._sound_hours = self._uptime(economics.degraded_from) if economics.degrades else 0.0

    def up_to(self, tau: Floats) -> tuple[Array, Array, Array]:
        """The running hours, and the chances of a failure and of a preventive job."""
        hours = self._uptime(tau)
        if self._discount is None:
            return hours, *self.life.failed_and_survived(tau)
        log_survival = self.life.log_survival(tau)
        failed = -np.expm1(log_survival)
        interest = _interest(self._discount, tau)
        worth = -np.expm1(log_survival - interest) - self._discount * hours
        # A failure is worth between its full value and its value at τ, whatever rounding says.
        worth = np.clip(worth, failed * np.exp(-interest), failed)
        return hours, worth, np.exp(log_survival - interest)

    def degraded_hours(self, tau: Floats, hours: Array) -> Array:
        """Those of the running `hours` up to τ that are spent in the degraded state."""
        degraded = np.maximum(hours - self._sound_hours, 0.0)
        return np.where(tau > self.economics.degraded_from, degraded, 0.0)[()]


@quietly
def _interest(discount: Floats, t: Floats) -> Array:
    return np.where(discount > 0, discount * t, 0.0)


@quietly
def _discounted(life: Life, discount: Floats) -> Callable[[Floats], Array]:
    """τ → ∫₀^τ e^(−δt)·S(t) dt. The discount δ acts like a further constant hazard."""
    if isinstance(life, Tabulated) and not np.ndim(discount):
        return lambda tau: life.discounted_uptime(tau, float(discount))

    def worth(t: Floats) -> Array:
        return np.exp(life.log_survival(t) - _interest(discount, t))

    levels = on_first_axis(LANDMARKS, np.ndim(worth(1.0)))
    by_life, by_interest = np.broadcast_arrays(life.age_at_log_survival(-levels), levels / discount)
    landmarks = np.sort(np.concatenate([by_life, by_interest[::2]]), axis=0)
    area = SurvivalArea(worth, np.minimum(landmarks, np.minimum(by_life[-1], by_interest[-1])))
    return quietly(lambda tau: area.up_to(worth, tau))
