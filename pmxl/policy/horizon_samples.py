"""The teeth of the return over a horizon, and the samples that a search has taken of them.

A step handles only a few intervals, so plain floats are quicker here than arrays.
"""

import math
from collections.abc import Iterable, Iterator
from decimal import ROUND_CEILING, Context
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from pmxl.policy.horizon import FULL, SKETCH, Renewals

_PEAKS_FOLLOWED = 6
_NO_GAP = 1e-5
# Rounding up keeps the answer on the safe side of a jump, even when it is retyped.
_ROUND_UP = Context(prec=7, rounding=ROUND_CEILING)


def cycles_within(tau: float, renewals: Renewals) -> float:
    """How many cycles with no failure the horizon holds. W jumps where that is a whole number."""
    hours = float(renewals.cycle.economics.C)
    return (renewals.horizon + hours) / (tau + hours) if tau + hours else math.inf


def jumps_around(intervals: Iterable[float], renewals: Renewals) -> list[float]:
    """The jumps on either side of each τ: the intervals at which a job falls due just at H."""
    hours = float(renewals.cycle.economics.C)
    cycles = (cycles_within(tau, renewals) for tau in intervals)
    whole = {n for each in cycles if each < math.inf for n in (math.floor(each), math.ceil(each))}
    jumps = ((renewals.horizon + hours) / max(n, 1) - hours for n in whole)
    return [tau for tau in jumps if tau > 0]


class _Peak(NamedTuple):
    """A sample that is no lower than its neighbours."""

    tau: float
    near: list[float]
    """It and they, in order."""
    across_gaps: list[float]
    """The neighbours that leave room for a sample between."""
    drop: float
    """The most by which one of those is lower."""


class Samples:
    """The returns so far. Each is sketched on a coarse grid, and refined if it may be best."""

    def __init__(self, renewals: Renewals, start: float, longest: float, cap: float) -> None:
        self._renewals, self._longest, self._cap = renewals, longest, cap
        first = sorted(self.around([start]) | ({cap} if cap == longest else set()))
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

    def around(
        self, intervals: list[float], low: float = 0.0, high: float = math.inf
    ) -> set[float]:
        """The intervals and the jumps beside them, as far as they lie from `low` to `high`."""
        exact, high = intervals + jumps_around(intervals, self._renewals), min(high, self._longest)
        rounded = (
            float(_ROUND_UP.create_decimal(repr(tau))) for tau in exact if low <= tau <= high
        )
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
        to_sketch: set[float] = set()
        to_work_out: set[float] = set()
        peaks = sorted(self._hopeful_peaks(), key=lambda peak: -self.returns[peak.tau])
        for peak in peaks[:_PEAKS_FOLLOWED]:
            halves: set[float] = set()
            if peak.drop > negligible:
                halves = self.around(self._between(peak), peak.near[0], peak.near[-1])
                halves = halves.difference(self.returns)
            if halves and 0 < self.doubts[peak.tau] < peak.drop:
                to_sketch |= halves
            elif any(self.doubts[tau] for tau in peak.near):
                to_work_out.update(peak.near)
            else:
                to_work_out |= halves
        # Sketches go first, as they may yet rule a peak out.
        if to_sketch:
            self.sketch(to_sketch)
        else:
            self.work_out(to_work_out)
        return bool(to_sketch or to_work_out)

    def fill_gaps(self) -> bool:
        """Halve each gap that may hide a higher hump, as one beside a jump can. False if none."""
        to_beat = max(self.returns.values(), default=math.inf) + 2 * self.noise
        # A gap that spans a share w of the interval is taken to hide w² of the turnover at most.
        middles = [
            (low + high) / 2
            for (low, left), (high, right) in pairwise(sorted(self.returns.items()))
            if max(left, right) + self._turnover * math.log(high / low) ** 2 > to_beat
        ]
        halves = self.around(middles).difference(self.returns)
        self.sketch(halves)
        return bool(halves)

    def _hopeful_peaks(self) -> Iterator[_Peak]:
        taus = sorted(self.returns)
        returns = [self.returns[tau] for tau in taus]
        to_beat = max([self.at_cap + 2 * self.noise - self._cap_doubt, *returns])
        threes = zip(returns[:1] + returns[:-1], returns, returns[1:] + returns[-1:], strict=True)
        for at, (before, here, after) in enumerate(threes):
            if before <= here >= after:
                tau, near = taus[at], taus[max(at - 1, 0) : at + 2]
                others = [each for each in near if abs(each - tau) > _NO_GAP * max(each, tau)]
                drop = here - min(map(self.returns.__getitem__, others), default=here)
                # A peak is taken to hide no more than twice its drop across a gap.
                if here + self.doubts[tau] + 2 * drop >= to_beat:
                    yield _Peak(tau, near, others, drop)

    def _between(self, peak: _Peak) -> list[float]:
        """Halfway to each neighbour. From a jump, a short step shows whether its tooth rises."""
        tau, cycles = peak.tau, cycles_within(peak.tau, self._renewals)
        at_jump = 0 <= round(cycles) - cycles < 2e-6 * cycles
        return [
            tau + math.copysign(0.7 * _NO_GAP * tau, other - tau)
            if at_jump and abs(cycles_within(other, self._renewals) - cycles) < 1.001
            else (other + tau) / 2
            for other in peak.across_gaps
        ]
