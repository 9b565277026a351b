"""The return over a horizon, averaged over many lives, for the price of one renewal equation."""

import numpy as np

from pmxl.arrays import Array, Floats
from pmxl.life.distributions import quietly
from pmxl.life.tabulated import Tabulated
from pmxl.policy.economics import Economics
from pmxl.policy.horizon import SKETCH, Effort, Outcome, Renewals
from pmxl.policy.horizon_search import best_interval
from pmxl.policy.rate import cycle_rate, rate


class AveragedRenewals(Renewals):
    """The renewal equation of the mean life, with a correction.

    The mean life is right for the first part. But it treats each later part as a new draw from the
    posterior, where in truth all follow one life. The correction is what that changes per hour in
    the long run, times the hours after the first part.
    """

    @quietly
    def __init__(
        self, lives: Tabulated, weights: Array | None, economics: Economics, horizon: float
    ) -> None:
        super().__init__(lives.average(weights), economics, horizon, SKETCH)
        ages = lives.ages
        each = np.average(rate(lives, economics, ages), axis=0, weights=weights)
        later_hours = (
            economics.present_hours(horizon) - self.cycle.up_to(np.minimum(ages, horizon))[0]
        )
        self._log_ages = np.log(ages)
        self._shifts = (each - cycle_rate(self.cycle, ages)) * later_hours
        self._known: dict[float, float] = {}
        self._bests: dict[float, float] = {}

    def best_up_to(self, longest: float) -> float:
        if longest not in self._bests:
            self._bests[longest] = best_interval(self, longest)
        return self._bests[longest]

    def __call__(self, tau: Floats) -> Array:
        """Intervals are remembered: advice asks again for the few that the search came down to."""
        intervals = np.ravel(tau).tolist()
        if new := [each for each in intervals if each not in self._known]:
            self.outcome(np.array(new))
        return np.reshape([self._known[each] for each in intervals], np.shape(tau))[()]

    def outcome(self, tau: Floats, effort: Effort | None = None) -> Outcome:
        outcome = super().outcome(tau, effort)
        self._known.update(zip(np.ravel(tau).tolist(), outcome.net_return.flat, strict=True))
        return outcome

    def shift(self, tau: Floats) -> Floats:
        return np.interp(np.log(np.minimum(tau, self.horizon)), self._log_ages, self._shifts)
