"""What a part's lives show by a plain Weibull: whether it wears out, and its own back-test."""

import math
from typing import NamedTuple

import numpy as np
from scipy import special

from pmxl.arrays import Array
from pmxl.errors import PmxlError
from pmxl.life.mle import weibull_maximum
from pmxl.life.spans import Spans
from pmxl.records.history import History
from pmxl.records.log import Log
from pmxl.review.backtest import FEWEST_FAILURES, Backtest, cut_day
from pmxl.review.counts import FALSE_ALARMS, Dispersion, count_range

FEWEST_FOR_WEAR = 5
"""Failures at known ages. Fewer seldom tell wear-out from chance."""

_FEWEST_EXPECTED = 3
_STEP = 1e-3
"""In the logarithm of the shape, for derivatives."""


class _Weibull(NamedTuple):
    """By maximum likelihood. Ages are divided by `unit`, so that their powers cannot overflow."""

    spans: Spans
    shape: float
    unit: float

    @classmethod
    def of(cls, spans: Spans) -> "_Weibull | None":
        try:
            return cls(spans, weibull_maximum(spans).slope, float(spans.hours.max()))
        except PmxlError:
            return None

    def expected(self, spans: Spans, shape: float) -> Array:
        """Each span's cumulative hazard, at the scale that is likeliest for this shape."""
        rate = self.spans.failures / self._powers(self.spans, shape).sum()
        return np.asarray(rate * self._powers(spans, shape))

    @property
    def log_shape_variance(self) -> float:
        """From the curvature of the profile log-likelihood."""
        low, middle, high = (self._profile(self.shape * math.exp(s)) for s in (-_STEP, 0, _STEP))
        curvature = (2 * middle - low - high) / _STEP**2
        return 1 / curvature if curvature > 0 else math.inf

    def _powers(self, spans: Spans, shape: float) -> Array:
        ends, starts = (spans.hours / self.unit) ** shape, (spans.entry / self.unit) ** shape
        return np.asarray(spans.count * (ends - starts))

    def _profile(self, shape: float) -> float:
        spans = self.spans
        log_ages = spans.count[spans.failed] @ np.log(spans.hours[spans.failed] / self.unit)
        total = self._powers(spans, shape).sum()
        return float(spans.failures * math.log(shape / total) + shape * log_ages)


def wears_out(history: History) -> bool | None:
    """Whether the Weibull shape is above 1 beyond chance. None if too few failures can tell."""
    spans = history.spans
    if not spans or history.contradiction or spans.failures < FEWEST_FOR_WEAR:
        return None
    if (life := _Weibull.of(spans)) is None:
        return None
    score = math.log(life.shape) / math.sqrt(life.log_shape_variance)
    return bool(special.ndtr(-score) < FALSE_ALARMS / 2)


@np.errstate(over="ignore", invalid="ignore")
def part_backtest(history: History, log: Log, cut: float | None = None) -> Backtest | None:
    """Fit on the lives up to the cut, and add up the hazard that the parts ran after it.

    The hidden ages are the real ones, so it is the life that is tested, and not the workshop's
    habits. None where the log has no dates, or too few failures.
    """
    spans, cut = history.spans, cut or _cut_of(log)
    if not spans or spans.has_inspections or history.contradiction or cut is None:
        return None
    if spans.failures < FEWEST_FAILURES:
        return None
    machine, clocks = _clocks_at(history, log, cut)
    at_cut = clocks - history.starts + spans.entry
    before, after = at_cut > spans.entry, at_cut <= spans.hours
    ended = spans.failed & ~after
    if spans.count[ended & before].sum() < FEWEST_FAILURES or not after.any():
        return None
    known_ages = np.minimum(spans.hours, at_cut)[before]
    known = Spans(known_ages, ended[before], spans.count[before], spans.entry[before])
    if (life := _Weibull.of(known)) is None:
        return None
    entry = np.maximum(spans.entry, at_cut)[after]
    hidden = Spans(spans.hours[after], np.zeros(entry.size, bool), spans.count[after], entry)
    shapes = (life.shape * math.exp(step) for step in (0, _STEP))
    predicted, moved = (float(life.expected(hidden, shape).sum()) for shape in shapes)
    # The delta method, on the logarithm of the forecast.
    slope = math.log(moved / predicted) / _STEP if predicted else math.inf
    doubt = predicted * (1 / known.failures + slope**2 * life.log_shape_variance)
    if not (predicted >= _FEWEST_EXPECTED and math.isfinite(doubt)):
        return None
    ratio, freedom = _bursts(known, life.expected(known, life.shape), machine[before])
    low, high = count_range(predicted, Dispersion(ratio * (1 + doubt), freedom))
    return Backtest(cut, predicted, low, high, int(spans.count[spans.failed & after].sum()))


def _cut_of(log: Log) -> float | None:
    firsts = [m.first_day for m in log.machines.values() if m.first_day is not None]
    return cut_day(min(firsts), log.last_day + 1) if firsts and log.last_day else None


def _clocks_at(history: History, log: Log, day: float) -> tuple[Array, Array]:
    """For each span: a number for its machine, and that machine's clock on the day, or NaN."""
    numbers: dict[str, int] = {}
    machine, clocks = np.zeros(history.starts.size), np.full(history.starts.size, np.nan)
    for place, own, *_ in history.services:
        name = place.machine if place else ""
        machine[own] = numbers.setdefault(name, len(numbers))
        if history.in_days:
            clocks[own] = day
        elif name in log.machines and (meter := log.machines[name].meter_at(day)) is not None:
            clocks[own] = meter
    return machine, clocks


def _bursts(spans: Spans, expected: Array, machine: Array) -> Dispersion:
    """From how far each machine's failures were from those expected of it."""
    number = machine.astype(np.intp)
    surprise = np.bincount(number, spans.count * spans.failed - expected)
    machines = np.unique(number).size
    ratio = surprise @ surprise / spans.failures * machines / max(machines - 1, 1)
    return Dispersion(max(float(ratio), 1.0), spans.failures - 2)
