"""What a part's lives show by a plain Weibull: whether it wears out, and its own back-test."""

import enum
import itertools
import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import special

from pmxl.arrays import Array, Mask
from pmxl.errors import PmxlError
from pmxl.life.mle import weibull_maximum
from pmxl.life.spans import Spans
from pmxl.records.history import History
from pmxl.records.log import Log
from pmxl.review.backtest import FEWEST_FAILURES, Backtest, hidden_days
from pmxl.review.counts import FALSE_ALARMS, Dispersion, count_range
from pmxl.review.watch import Watch

FEWEST_FOR_WEAR = 5
"""Failures at known ages. Fewer seldom tell wear-out from chance."""

_SLIGHT_WEAR = 1.2
"""Up to this shape, replacing early saves next to nothing, whatever the costs."""
_FEWEST_EXPECTED = 3
_STEP = 1e-3
"""In the logarithm of the shape, for derivatives."""


class Wear(enum.Enum):
    """Whether a component wears out."""

    SHOWN = enum.auto()
    NOT_SHOWN = enum.auto()
    TOO_FEW = enum.auto()
    """Failures at known ages."""
    NO_AGES = enum.auto()
    """As where one name stands for many parts."""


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
        spans = self.spans
        log_ages = float(spans.count[spans.failed] @ np.log(spans.hours[spans.failed] / self.unit))
        shapes = (self.shape * math.exp(step) for step in (-_STEP, 0, _STEP))
        low, middle, high = (self._profile(shape, log_ages) for shape in shapes)
        curvature = (2 * middle - low - high) / _STEP**2
        return 1 / curvature if curvature > 0 else math.inf

    def _powers(self, spans: Spans, shape: float) -> Array:
        ends, starts = (spans.hours / self.unit) ** shape, (spans.entry / self.unit) ** shape
        return np.asarray(spans.count * (ends - starts))

    def _profile(self, shape: float, log_ages: float) -> float:
        total = self._powers(self.spans, shape).sum()
        return float(self.spans.failures * math.log(shape / total) + shape * log_ages)


def wear_of(histories: Sequence[History]) -> dict[str, Wear]:
    """By component. Wald's test that the Weibull shape is above 1.

    Among many parts some would pass by chance, so Benjamini and Hochberg's rule picks them.
    """
    found, tests = {}, []
    for history in histories:
        name, spans = history.name or "all", history.spans
        found[name] = Wear.NO_AGES if history.contradiction else Wear.TOO_FEW
        if history.contradiction or not spans or spans.failures < FEWEST_FOR_WEAR:
            continue
        if life := _Weibull.of(spans):
            score = math.log(life.shape) / math.sqrt(life.log_shape_variance)
            tests.append((float(special.ndtr(-score)), name, life.shape))
    tests.sort()
    level = FALSE_ALARMS / 2 / max(len(tests), 1)
    passed = max((n for n, test in enumerate(tests, 1) if test[0] < n * level), default=0)
    for rank, (_, name, shape) in enumerate(tests):
        found[name] = Wear.SHOWN if rank < passed and shape > _SLIGHT_WEAR else Wear.NOT_SHOWN
    return found


class _Lives(NamedTuple):
    """A component's lives, each watched to the end of the hidden time."""

    ages: Array
    failed: Mask
    entry: Array
    at_cut: Array
    """Its age on the day of the cut: negative if it was fitted later, and NaN if not known."""
    machine: Array
    """A number for each."""


class PartBacktests:
    """Fit on a part's lives up to the cut, and add up the hazard that they ran after it.

    The hidden ages are the real ones, so it is the life that is tested, and not the workshop's
    habits.
    """

    def __init__(self, log: Log, fleet: Sequence[Watch]) -> None:
        self._log, self._ends = log, {watch.machine: watch.last for watch in fleet}
        self._hidden = hidden_days(fleet) if fleet else None
        self._found: dict[str, Backtest | None] = {}
        """By name, since a plan's rows and its review both ask."""

    def of(self, history: History) -> Backtest | None:
        """None where the log has no dates, or too few failures."""
        if history.name not in self._found:
            self._found[history.name] = self._tested(history)
        return self._found[history.name]

    @np.errstate(over="ignore", invalid="ignore")
    def _tested(self, history: History) -> Backtest | None:
        spans, days = history.spans, self._hidden
        if not (spans and days) or history.contradiction or spans.failures < FEWEST_FAILURES:
            return None
        if spans.has_inspections or (spans.count != 1).any():
            return None
        ages, failed, entry, at_cut, machine = self._lives(history, spans, *days)
        before, after = (at_cut > entry) & (ages > entry), (at_cut <= ages) & (ages > entry)
        if (failed & before & ~after).sum() < FEWEST_FAILURES or not after.any():
            return None
        known = Spans(
            np.minimum(ages, at_cut)[before], (failed & ~after)[before], None, entry[before]
        )
        if (life := _Weibull.of(known)) is None:
            return None
        entered = np.maximum(entry, at_cut)[after]
        hidden = Spans(ages[after], np.zeros(entered.size, bool), None, entered)
        shapes = (life.shape * math.exp(step) for step in (0, _STEP))
        predicted, moved = (float(life.expected(hidden, shape).sum()) for shape in shapes)
        # The delta method, on the logarithm of the forecast.
        slope = math.log(moved / predicted) / _STEP if predicted else math.inf
        doubt = predicted * (1 / known.failures + slope**2 * life.log_shape_variance)
        if not (predicted >= _FEWEST_EXPECTED and math.isfinite(doubt)):
            return None
        ratio, freedom = _bursts(known, life.expected(known, life.shape), machine[before])
        low, high = count_range(predicted, Dispersion(ratio * (1 + doubt), freedom))
        return Backtest(*days, predicted, low, high, int((failed & after).sum()))

    def _lives(self, history: History, spans: Spans, cut: float, end: float) -> _Lives:
        """A history ends at the machine's last record. In many logs that is a failure, and the
        quiet days after it must count too, or the hidden part would seem worse than it was."""
        fresh = [part for part in history.running if part.span is None]
        size, none = spans.hours.size, np.zeros(len(fresh))
        ages, entry = np.append(spans.hours, none), np.append(spans.entry, none)
        starts, names = np.append(history.starts, none), np.full(ages.size, "", object)
        for place, own, *_ in history.services:
            names[own] = place.machine if place else ""
        extra = itertools.count(size)
        for part in history.running:
            at = next(extra) if part.span is None else part.span
            names[at] = name = part.place.machine if part.place else ""
            last = part.day if history.in_days else part.meter
            if part.span is None:
                starts[at] = math.nan if last is None else last
            if self._log.has_orders and last is not None and name in self._ends:
                ages[at] += np.fmax(self._clock(history, name, self._ends[name]) - last, 0)
        machines, number = np.unique(names, return_inverse=True)
        at_cut, at_end = (
            np.array([self._clock(history, name, day) for name in machines])[number]
            - starts
            + entry
            for day in (cut, end)
        )
        failed = np.append(spans.failed, none > 0) & (ages < at_end)
        return _Lives(np.fmin(ages, at_end), failed, entry, at_cut, number.astype(float))

    def _clock(self, history: History, machine: str, day: float) -> float:
        if history.in_days:
            return day
        meter = own.meter_at(day) if (own := self._log.machines.get(machine)) else None
        return math.nan if meter is None else meter


def _bursts(spans: Spans, expected: Array, machine: Array) -> Dispersion:
    """From how far each machine's failures were from those expected of it."""
    number = machine.astype(np.intp)
    surprise = np.bincount(number, spans.count * spans.failed - expected)
    machines = np.unique(number).size
    ratio = surprise @ surprise / spans.failures * machines / max(machines - 1, 1)
    return Dispersion(max(float(ratio), 1.0), spans.failures - 2)
