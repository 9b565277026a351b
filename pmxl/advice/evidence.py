"""A log compressed to weights on a few dozen ages, so that its likelihood is quick to work out.

The log-likelihood is Σ ln h(t) over the failures, less Σ H(t) over all spans. Both sums are taken
by linear interpolation between the chosen ages.

Ages are in units of the oldest span, and are rounded to single precision before anything else.
So neither the unit, nor the order of the rows, nor grouping them by counts changes a bit of it.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from pmxl.arrays import Array
from pmxl.life.fitting import Fit
from pmxl.life.spans import Spans

Singles = NDArray[np.float32]

MOST_FAILURES = 10_000
"""A longer log counts as one of this many. No plant keeps still enough to be known better."""

_FEWEST_AGES = 32
_SHORT_LOG = 100
"""With more failures, more ages are kept, since the likelihood's peak gets narrower."""
_YOUNGEST = 1e-12
"""Stands for an age of 0, so that its logarithm is finite."""
_TINY = np.float32(1e-37)
"""Keeps the logarithm of a hazard of 0 finite."""
_ROUNDED = 3
"""So many failures at just the same age show that ages are rounded."""
_LEAST_STEP = 0.25
"""Of the gap beside those failures, in case a few later ages were written more exactly."""


@dataclass(frozen=True)
class Evidence:
    """What the log says of one mode of failure."""

    first_failure: float
    ages: Singles
    """A column, rising to 1."""
    failed: Singles
    """The failures of known age, each shared between the two nearest ages."""
    survived: Singles
    """Likewise, the ages up to which parts were seen sound, less those at which they entered."""
    windows: Singles
    """For each group of failures found at inspections, `windows` @ H is H(end) − H(start)."""
    found: Singles
    """The failures in each of those groups."""

    @cached_property
    def failures(self) -> float:
        return float(self.failed.sum() + self.found.sum())

    @cached_property
    def exposure(self) -> Singles:
        """Weights that give about the number of failures to expect, as `exposure` @ H."""
        return self.survived + self.found @ self.windows / 2

    @cached_property
    def rows(self) -> NDArray[np.intp]:
        """The `ages` that have failures."""
        return np.flatnonzero(self.failed > 0)

    @cached_property
    def _failed_at_rows(self) -> Singles:
        return self.failed[self.rows]

    def log_likelihood(self, factor: Singles, cumulative: Singles, hazard: Singles) -> Singles:
        """Up to a constant, for each column of H and t·h(t) at `ages`, times its `factor`.

        It works in place, and so spoils `cumulative`.
        """
        cumulative *= factor
        logs = hazard.take(self.rows, axis=0)
        logs *= factor
        logs += _TINY
        total = self._failed_at_rows @ np.log(logs, out=logs) - self.survived @ cumulative
        if self.found.size:
            total += self.found @ np.log(-np.expm1(-(self.windows @ cumulative)))
        return total


def evidence_by_mode(fit: Fit) -> dict[str, Evidence]:
    """Each mode takes the failures of the others as suspensions."""
    spans, oldest = fit.spans, fit.spans.hours.max()
    end, entry, sound = (_in_units(t, oldest) for t in (spans.hours, spans.entry, spans.last_sound))
    end = np.maximum(end, _YOUNGEST)
    by_mode = _failures_by_mode(fit)
    for rows in by_mode.values():
        timed = rows[~(sound[rows] < end[rows])]
        if window := _window_of_first_ties(end[timed], spans.count[timed]):
            tied = timed[end[timed] == end[timed].min()]
            sound[tied], end[tied] = np.maximum(window[0], entry[tied]), window[1]
    count, inspected = spans.count, sound < end
    ages = _chosen_ages(spans, end, np.concatenate([entry, sound[inspected]]))
    # To the other modes, a part that was found failed ran for half of the time in doubt.
    ran_to = np.where(inspected, (sound + end) / 2, end)
    watched = _shared(ages, ran_to, count) - _shared(ages, entry, count)
    weight = min(1.0, MOST_FAILURES / spans.failures)

    def of(rows: NDArray[np.intp]) -> Evidence:
        timed, found = rows[~inspected[rows]], rows[inspected[rows]]
        in_doubt = _shared(ages, ran_to[found], count[found])
        survived = watched - in_doubt + _shared(ages, sound[found], count[found])
        failed = _shared(np.log(ages), np.log(end[timed]), count[timed], origin=-math.inf)
        windows, in_each = _windows(ages, sound[found], end[found], count[found])
        columns = ages[:, None], weight * failed, weight * survived, windows, weight * in_each
        return Evidence(float(end[rows].min()), *(c.astype(np.float32) for c in columns))

    return {mode: of(rows) for mode, rows in by_mode.items()}


def _failures_by_mode(fit: Fit) -> dict[str, NDArray[np.intp]]:
    failures = np.flatnonzero(fit.spans.failed)
    if not fit.modes:
        return {"": failures}
    modes = fit.spans.mode[failures]
    return {mode: failures[modes == mode] for mode in sorted(set(modes.tolist()))}


def _window_of_first_ties(ages: Array, count: Array) -> tuple[float, float] | None:
    """The ages between which the first failures came, if several share one rounded age.

    Taken as exact, they would give an infinite likelihood to a safe period that ends right there.
    """
    if not ages.size or count @ (ages == (first := float(ages.min()))) < _ROUNDED:
        return None
    gaps = np.diff(np.unique(ages), prepend=0.0)
    step = float(max(gaps.min(), _LEAST_STEP * gaps[:2].min()))
    # No age is recorded as 0, so the first step also holds all that came sooner.
    start = first - step / 2 if first > 1.5 * step else 0.0
    return start, min(first + step / 2, 1.0)


def _in_units(ages: Array, oldest: float) -> Array:
    return (ages / oldest).astype(np.float32).astype(np.float64)


def _chosen_ages(spans: Spans, end: Array, starts: Array) -> Array:
    """Every age of a short log. Of a long one, ages that are close where the failures are."""
    wanted = _FEWEST_AGES + 2 * math.isqrt(
        min(max(spans.failures - _SHORT_LOG, 0), MOST_FAILURES // 2)
    )
    ages = np.unique(np.concatenate([end, starts[starts > _YOUNGEST]]))
    if ages.size <= wanted:
        return ages
    place = ages.searchsorted(end[spans.failed])
    failed = np.bincount(place, spans.count[spans.failed], ages.size).cumsum()
    spread = np.log(ages / ages[0])
    # Even steps in a blend: half by the failures so far, a quarter each by ln age and by age.
    progress = 2 * failed / failed[-1] + spread / spread[-1] + ages
    chosen = progress.searchsorted(np.linspace(progress[0], progress[-1], wanted))
    return np.asarray(ages[np.union1d(chosen.clip(max=ages.size - 1), place.min())])


def _between(ages: Array, points: Array, origin: float = 0.0) -> tuple[NDArray[np.intp], Array]:
    """The first of `ages` at or past each point, and its share of that point."""
    above = ages[:-1].searchsorted(points)
    before = np.concatenate([[origin], ages])
    return above, 1 - (ages[above] - points) / (ages[above] - before[above])


def _shared(ages: Array, points: Array, count: Array, origin: float = 0.0) -> Array:
    """Weights on `ages` that sum a function over `points`, if it is straight in between."""
    if (points == origin).all():  # most logs have no entry ages, and no inspections
        return np.zeros(ages.size)
    above, share = _between(ages, points, origin)
    weights = np.bincount(above, count * share, ages.size).astype(np.float64)
    weights[:-1] += np.bincount(above, count * (1 - share), ages.size)[1:]
    return weights


def _windows(ages: Array, sound: Array, end: Array, count: Array) -> tuple[Array, Array]:
    """Inspections that begin and end between the same chosen ages make one group."""
    if not count.size:
        return np.zeros((0, ages.size)), count
    sides = _between(ages, sound), _between(ages, end)
    keys, group = np.unique(sides[0][0] * ages.size + sides[1][0], return_inverse=True)
    found = np.bincount(group, count).astype(np.float64)
    windows = np.zeros((keys.size, ages.size + 1))
    for sign, (above, share) in zip((-1, 1), sides, strict=True):
        np.add.at(windows, (group, above + 1), sign * count * share)
        np.add.at(windows, (group, above), sign * count * (1 - share))
    return windows[:, 1:] / found[:, None], found
