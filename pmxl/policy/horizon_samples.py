"""The teeth of the return over a horizon, and the samples that a search has taken of them."""

import math
from decimal import ROUND_CEILING, Context

import numpy as np

from pmxl.arrays import Array
from pmxl.policy.horizon import FULL, SKETCH, Renewals

_PEAKS_FOLLOWED = 6
_NO_GAP = 1e-5
# Rounding up keeps the answer on the safe side of a jump, even when it is retyped.
_ROUND_UP = Context(prec=7, rounding=ROUND_CEILING)


def cycles_within(tau: Array, renewals: Renewals) -> Array:
    """How many cycles with no failure the horizon holds. W jumps where that is a whole number."""
    hours = renewals.cycle.economics.C
    cycles: Array = (renewals.horizon + hours) / (tau + hours)
    return cycles


def jumps_around(tau: Array, renewals: Renewals) -> Array:
    """The jumps on either side of each τ: the intervals at which a job falls due just at H."""
    cycles, hours = cycles_within(tau, renewals), renewals.cycle.economics.C
    whole = {*np.floor(cycles).tolist(), *np.ceil(cycles).tolist()}
    jumps: Array = (renewals.horizon + hours) / np.maximum(list(whole), 1.0) - hours
    return jumps[jumps > 0]


class Samples:
    """The returns so far. Each is sketched on a coarse grid, and refined if it may be best."""

    def __init__(self, renewals: Renewals, start: float, longest: float, cap: float) -> None:
        self._renewals, self._longest, self._cap = renewals, longest, cap
        first = sorted(self.around(np.array([start])) | ({cap} if cap == longest else set()))
        outcome = renewals.outcome(np.array([*first, cap]), SKETCH)
        returns, turnover = outcome.net_return.tolist(), float(outcome.turnover[-1])
        self.at_cap: float = returns.pop()
        self._turnover, self.noise = turnover, FULL.accuracy * turnover
        self._cap_doubt = renewals.doubt * turnover
        self.returns: dict[float, float] = dict(zip(first, returns, strict=True))
        self.doubts = dict.fromkeys(first, self._cap_doubt)
        """How far off each return may be."""

    @property
    def best(self) -> float:
        return max(self.returns, key=self.returns.__getitem__, default=self._cap)

    def beats_the_cap(self) -> bool:
        """Whether the best sample earns surely more than the longest interval allowed."""
        needed = self.returns.get(self.best, -math.inf) - 2 * self.noise
        if abs(needed - self.at_cap) < self._cap_doubt:
            self.at_cap, self._cap_doubt = float(self._renewals(self._cap)), 0.0
        return needed > self.at_cap

    def around(self, intervals: Array, low: float = 0.0, high: float = math.inf) -> set[float]:
        """The intervals and the jumps beside them, as far as they lie from `low` to `high`."""
        exact = np.concatenate([intervals, jumps_around(intervals, self._renewals)])
        exact = exact[(low <= exact) & (exact <= min(high, self._longest))]
        rounded = (float(_ROUND_UP.create_decimal(repr(tau))) for tau in exact.tolist())
        return {tau for tau in rounded if tau <= self._cap}

    def sketch(self, intervals: set[float]) -> None:
        if new := sorted(intervals - self.returns.keys()):
            returns, doubts = self._renewals.sketch(np.array(new))
            self.returns.update(zip(new, returns.tolist(), strict=True))
            self.doubts.update(zip(new, doubts.tolist(), strict=True))

    def work_out(self, intervals: set[float]) -> None:
        if new := sorted(tau for tau in intervals if self.doubts.get(tau, math.inf)):
            self.returns.update(zip(new, self._renewals(np.array(new)).tolist(), strict=True))
            self.doubts.update(dict.fromkeys(new, 0.0))

    def refine(self, negligible: float) -> bool:
        """Halve the gaps beside the highest peaks. False once nothing is left to gain."""
        if not self.returns:
            return False
        taus, returns = np.array(sorted(self.returns.items())).T
        doubts = np.array([self.doubts[tau] for tau in taus.tolist()])
        rises, wide = np.zeros((2, taus.size + 1))  # across each gap, with none past the ends
        rises[1:-1] = returns[1:] - returns[:-1]
        wide[1:-1] = taus[1:] - taus[:-1] > _NO_GAP * taus[1:]
        left, right = rises[:-1], -rises[1:]
        # A peak is taken to hide no more than twice its drop across a gap.
        drop = np.maximum(left * wide[:-1], right * wide[1:])
        hopeful = returns + doubts + 2 * drop >= max(
            returns.max(), self.at_cap + 2 * self.noise - self._cap_doubt
        )
        peaks = np.flatnonzero((left >= 0) & (right >= 0) & hopeful)
        to_sketch: set[float] = set()
        to_work_out: set[float] = set()
        for peak in peaks[np.argsort(-returns[peaks], kind="stable")[:_PEAKS_FOLLOWED]]:
            beside = slice(max(peak - 1, 0), peak + 2)
            near, doubt = taus[beside], doubts[beside].max()
            halves: set[float] = set()
            if drop[peak] > negligible:
                halves = self.around(self._between(near, taus[peak]), near[0], near[-1])
                halves -= self.returns.keys()
            if halves and 0 < doubts[peak] < drop[peak]:
                to_sketch |= halves
            else:
                to_work_out |= set(near.tolist()) if doubt else halves
        # Sketches go first, as they may yet rule a peak out.
        if to_sketch:
            self.sketch(to_sketch)
        else:
            self.work_out(to_work_out)
        return bool(to_sketch or to_work_out)

    def fill_gaps(self) -> bool:
        """Halve each gap that may hide a higher hump, as one beside a jump can. False if none."""
        if not self.returns:
            return False
        taus, returns = np.array(sorted(self.returns.items())).T
        # A gap that spans a share w of the interval is taken to hide w² of the turnover at most.
        hidden = self._turnover * np.square(np.diff(np.log(taus)))
        hopeful = np.maximum(returns[:-1], returns[1:]) + hidden > returns.max() + 2 * self.noise
        halves = self.around((taus[:-1] + taus[1:])[hopeful] / 2) - self.returns.keys()
        self.sketch(halves)
        return bool(halves)

    def _between(self, near: Array, peak: float) -> Array:
        """Halfway to each neighbour. From a jump, a short step shows whether its tooth rises."""
        others = near[np.abs(near - peak) > _NO_GAP * np.maximum(near, peak)]
        cycles = float(cycles_within(np.array(peak), self._renewals))
        at_jump = 0 <= round(cycles) - cycles < 2e-6 * cycles
        one_tooth = np.abs(cycles_within(others, self._renewals) - cycles) < 1.001
        step = np.sign(others - peak) * 0.7 * _NO_GAP * peak
        return np.where(at_jump & one_tooth, peak + step, (others + peak) / 2)
