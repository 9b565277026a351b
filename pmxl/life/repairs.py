"""Fitting a life where a repair at running time s leaves the age q·s (Kijima's first model).

The span after such a repair is that of a part first seen at age q·s. So the ordinary likelihood
with entry ages fits the life for any q, and its profile estimates q.
"""

import math
from dataclasses import dataclass
from functools import cache

import numpy as np

from pmxl.arrays import Array
from pmxl.errors import NoEstimateError
from pmxl.life.bounds import normal_score
from pmxl.life.fitting import Fit, FitChoice, fit
from pmxl.life.likelihood import log_likelihood
from pmxl.life.spans import Spans
from pmxl.roots import find_root

_SHARES: list[float] = [0.0, *np.geomspace(1e-4, 0.3, 19).tolist(), 0.4, 0.55, 0.7, 0.85, 1.0]
"""Dense near 0, since over a long run a small share is already a great age."""
_FEWEST_FAILURES = 5
"""With fewer, some share often lines them up at one age, and the life seems all but certain."""


@dataclass(frozen=True)
class AgeKept:
    """The likeliest share, with likelihood-ratio bounds."""

    estimate: float
    low: float
    high: float


@dataclass(frozen=True)
class RepairedSpans:
    spans: Spans
    """Each counted from the job that began it."""
    run_before: Array
    """The running time from the last overhaul to that job."""

    def aged(self, age_kept: float) -> Spans:
        """The same spans in effective ages."""
        s, age = self.spans, age_kept * self.run_before
        return Spans(s.hours + age, s.failed, s.count, s.entry + age, s.last_sound + age, s.mode)

    def fit(self, age_kept: float, choice: FitChoice, shape: float | None = None) -> Fit:
        return fit(self.aged(age_kept), choice, shape)

    def age_kept(
        self, choice: FitChoice, shape: float | None = None, confidence: float = 0.9
    ) -> AgeKept:
        """By profile likelihood. It can have several peaks, so the bounds span all of them."""
        if not (self.run_before > 0).any():
            raise NoEstimateError(
                "repair: no part in the log ran on after a repair, so the age kept cannot be "
                "estimated. Give minimal or a share from 0 to 1, or add such work orders."
            )
        if (failures := self.spans.failures) < _FEWEST_FAILURES:
            raise NoEstimateError(
                f"repair: estimate needs {_FEWEST_FAILURES} failures, and the log has {failures}. "
                "Give minimal or a share from 0 to 1, or add work orders."
            )

        @cache
        def profile(share: float) -> float:
            try:
                fitted = self.fit(share, choice, shape)
            except NoEstimateError:
                return -math.inf
            return log_likelihood(fitted.life, fitted.spans)

        top = _SHARES.index(max(_SHARES, key=profile))
        if profile(_SHARES[top]) == -math.inf:
            self.fit(0.0, choice, shape)  # for its reason
        left, right = _SHARES[max(top - 1, 0)], _SHARES[min(top + 1, len(_SHARES) - 1)]
        step = 1e-5 * (right - left)
        level = find_root(
            lambda q: profile(q + step) - profile(q - step), left + step, right - step, step / 100
        )
        best = max(_SHARES[top], level, key=profile)

        floor = profile(best) - normal_score(confidence) ** 2 / 2
        shares = sorted({*_SHARES, best})
        inside = [at for at, share in enumerate(shares) if profile(share) >= floor]

        def edge(at: int, outward: int) -> float:
            if not 0 <= at + outward < len(shares):
                return shares[at]
            low, high = sorted((shares[at], shares[at + outward]))
            return find_root(lambda q: max(profile(q) - floor, -1e3), low, high, 1e-5 * high)

        return AgeKept(best, edge(inside[0], -1), edge(inside[-1], 1))
