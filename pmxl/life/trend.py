"""Whether a machine's failures come faster, or more slowly, as its history goes on."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import special

from pmxl.arrays import Array, Mask, floats, require
from pmxl.errors import InputError, NoEstimateError


@dataclass(frozen=True)
class Trend:
    """One machine's failures against its running total."""

    laplace: float
    """Above 0 where failures come faster."""
    p: float
    """Two-sided, against failures that come at random."""
    shape: float
    """Of the power law, factor · t^shape failures by the time t: the maximum-likelihood estimate,
    n / Σ ln(end / tᵢ)."""
    log_factor: float
    lewis_robinson: float | None
    """Laplace's U up to the last failure, over the coefficient of variation of the gaps.

    It allows for wear-out. The unfinished gap at the end is left out: where failures are regular,
    its length would decide the sign, though it says only when the watch happened to end.
    """


def trend(times: ArrayLike, end: float | None = None) -> Trend:
    """`times` are running totals at failures. With no `end`, the watch ended at the last."""
    totals = np.atleast_1d(floats(times, "times"))
    rule = "is not a running total. Give the time since the watch began, above 0."
    require((totals > 0) & (totals < math.inf), "times", totals, rule)
    gaps = np.diff(totals, prepend=0.0)
    rule = "is below the one before it. Give running totals in order, not the gaps between them."
    require(gaps >= 0, "times", totals, rule)
    if totals.size < 3:
        raise NoEstimateError(f"times: a trend needs 3 failures, not {totals.size}. Add more.")
    last = float(totals[-1])
    if end is not None and not last <= end < math.inf:
        raise InputError(
            f"end: {end:.10g} is before the last failure ({last:.10g}). Give the running total "
            "at which the watch ended, or leave it out."
        )
    # A failure that ends the watch is no free observation.
    shares = totals[:-1] / last if end is None else totals / end
    if shares[0] == 1:
        raise NoEstimateError("times: every failure is at the same time. Check the totals.")
    laplace = _laplace(shares)
    shape = totals.size / -float(np.log(shares).sum())
    variation = float(np.std(gaps / last, ddof=1)) * totals.size
    return Trend(
        laplace,
        two_sided(laplace),
        shape,
        math.log(totals.size) - shape * math.log(end or last),
        _laplace(totals[:-1] / last) / variation if variation > 1e-9 else None,
    )


def _laplace(shares: Array) -> float:
    """Standard normal if the failures fall at random within the time watched."""
    return float(shares.mean() - 0.5) * math.sqrt(12 * shares.size)


def two_sided(score: float) -> float:
    return float(2 * special.ndtr(-abs(score)))


@dataclass(frozen=True)
class Sequences:
    """Finished spans, machine after machine and in the order of time on each.

    If every job renews the part, any order of one machine's spans is as likely as any other,
    whatever the life, the preventive interval and the differences between machines. Both scores
    are measured against those reorderings, and are standard normal where nothing is wrong.
    """

    machine: NDArray[np.intp]
    failed: Mask
    surprise: Array
    """Failures less those expected: above 0 for a span that failed early."""

    @classmethod
    def of(
        cls, histories: Sequence[NDArray[np.intp]], failed: Mask, expected: Array
    ) -> "Sequences":
        """`histories` has, for each machine, two or more indexes into the other two."""
        order = np.concatenate([np.empty(0, np.intp), *histories])
        machine = np.repeat(np.arange(len(histories)), np.array([*map(len, histories)], np.intp))
        return cls(machine, failed[order], (failed - expected)[order])

    def drift(self) -> float:
        """Above 0 where later spans fail sooner than earlier ones on the same machine.

        Lives that shrink steadily follow the turn, and those of a part that ages follow its
        logarithm. The square root lies between, and finds both.
        """
        others = np.bincount(self.machine) - 1
        number = np.arange(1, self.machine.size + 1) - self.machine.searchsorted(self.machine)
        turn, surprise = self._centred(np.sqrt(number)), self._centred(self.surprise)
        variance = self._sums(turn**2) @ (self._sums(surprise**2) / others)
        return _normal_score(float(turn @ surprise), float(variance), int(others.sum()))

    def relapse(self) -> float:
        """Above 0 where spans fail sooner after a failure than after a preventive job."""
        a, b = self._centred(self.failed), self._centred(self.surprise)
        follows = self.machine[1:] == self.machine[:-1]
        n = np.bincount(self.machine)
        aa, bb, ab, aabb = map(self._sums, (a * a, b * b, a * b, (a * b) ** 2))
        # Mantel's moments of Σ a[i]·b[i + 1], from pairs of links that share two, one or no spans.
        square = (aa * bb - aabb) / n
        square += (n > 2) * 2 * (2 * aabb - ab * ab) / (n * (n - 1))
        square += (n > 3) * (aa * bb + 2 * ab * ab - 6 * aabb) / (n * (n - 1))
        excess = a[:-1] @ (b[1:] * follows) + (ab / n).sum()
        return _normal_score(excess, (square - (ab / n) ** 2).sum(), int((n - 1).sum()))

    def _sums(self, values: Array) -> Array:
        return np.bincount(self.machine, values).astype(float)

    def _centred(self, values: ArrayLike) -> Array:
        numbers = np.asarray(values, float)
        centred: Array = numbers - (self._sums(numbers) / np.bincount(self.machine))[self.machine]
        return centred


def _normal_score(excess: float, variance: float, freedom: int) -> float:
    """By Student's t for a correlation (Pitman), as a short history bounds the plain ratio."""
    if freedom < 5 or not variance > 1e-12:
        return 0.0
    explained = min(excess * excess / variance / freedom, 1 - 1e-9)
    t = math.sqrt((freedom - 1) * explained / (1 - explained))
    return math.copysign(special.ndtri(max(special.stdtr(freedom - 1, -t), 1e-300)), excess)
