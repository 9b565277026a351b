"""What "best" means. A criterion gives its name, its aim and its value, and inherits the rest."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import ClassVar

import numpy as np

from pmxl.arrays import Array, Floats, require
from pmxl.life.distributions import Life, Weibull, quietly
from pmxl.life.spans import Spans
from pmxl.life.tabulated import Tabulated
from pmxl.notes import Note, NoteKind, Weight
from pmxl.policy.economics import Economics
from pmxl.policy.intervals import multiples_around, oldest_age, refuse
from pmxl.policy.peaks import ages_to_scan, best_of_peaks
from pmxl.policy.rate import job_losses, rate
from pmxl.roots import find_root

CRITERIA: dict[str, type["Criterion"]] = {}
"""Every criterion by name. Import it from `pmxl.policy.criteria`, which fills it."""

NEAR_BEST = 0.01
"""An interval is near the best if its value is within this share of the best value."""

STRIDES = np.geomspace(0.01, 20, 40)
"""How far to look from the best interval, in its logarithm."""

PREVENTION_NO_CHEAPER = NoteKind(
    Weight.SERIOUS,
    "A preventive job costs no less than a failure. Check that the costs are right.",
)

Curve = Callable[[Floats], Array]


@dataclass(frozen=True)
class Criterion(ABC):
    """One aim, with the economics and horizon that it is judged by. Infinity is run to failure."""

    name: ClassVar[str]
    """What users type."""
    aim: ClassVar[str]
    """What it makes greatest, in words for people."""

    economics: Economics
    horizon: float | None = None

    def __init_subclass__(cls, listed: bool = True) -> None:
        if listed:
            CRITERIA[cls.name] = cls

    @abstractmethod
    def value(self, life: Life, tau: Floats) -> Array:
        """The figure to make greatest, when parts are replaced at age τ. It must broadcast."""

    def per_hour(self, life: Life, tau: Floats) -> Array:
        """The money that gains are told in, for one unit."""
        return rate(life, self.economics, tau)

    def best(self, life: Life, longest: float = math.inf) -> Array:
        """The best of all peaks, up to `longest`. It need not be `longest` where that binds."""
        tau = self.peaks(life, longest)
        check = "Check the costs and the hours of both jobs"
        refuse(np.isnan(tau), f"every interval is equally good by {self.name}. {check}")
        refuse(tau == 0, f"the best interval by {self.name} tends to 0. {check}")
        return tau

    def peaks(self, life: Life, longest: float = math.inf) -> Array:
        """`best`, but 0 where it tends to 0 and NaN where all intervals tie, as bounds need."""
        corners = life.quantile(0.0), self.economics.degraded_from
        return best_of_peaks(self.curve(life), self.ages(life), longest, corners)

    def curve(self, life: Life) -> Curve:
        """The value of one life, as a function of the interval."""
        return partial(self.value, life)

    def ages(self, life: Life) -> Array:
        """The intervals that `peaks` scans."""
        return ages_to_scan(life)

    def oldest(self, life: Life) -> float:
        """Any longer interval is the same as running to failure."""
        return oldest_age(life)

    def ideal(self, age: float) -> float:
        """The value of a part that never fails, where real parts reach about this `age`."""
        return float(self.value(Weibull(1.0, 1e15 * age), 1e9 * age))

    def longest_seen(self, spans: Spans) -> float:
        """The longest interval that this log has experience of."""
        return float(spans.hours.max())

    @property
    def bounded_by(self) -> "Criterion":
        """The criterion that is worked out for each plausible life, to bound the interval."""
        return self

    def averaged(self, lives: Tabulated, weights: Array | None = None) -> "Criterion":
        """The criterion to use on `lives.average(weights)`, where each life would take too long."""
        return self

    def input_slips(self, life: Life) -> list[Note]:
        """Notes on mistakes in the inputs that could explain an answer of run to failure."""
        failure, preventive = job_losses(self.economics)
        return [PREVENTION_NO_CHEAPER()] if preventive >= failure else []

    def rounded(self, life: Life, best: float, step: float, longest: float = math.inf) -> float:
        """The multiple of `step`, just below or just above `best`, that earns more.

        It stays within `longest`, and so is `best` itself where no multiple does.
        """
        require(0 < step < math.inf, "round to", step, "is not a step. Give more than 0.")
        if not best / step < 1e15:
            return float(best)
        around = multiples_around(best, step)
        allowed = [tau for tau in around if tau <= longest]
        if not allowed and len(around) > 1:  # rounding has put the lower one past `longest`
            allowed = multiples_around(around[0] - step / 2, step)[:-1]
        if len(allowed) < 2:
            return allowed[0] if allowed else float(best)
        return allowed[int(np.argmax(self.value(life, np.array(allowed))))]

    @quietly
    def near_best(self, life: Life, best: float, longest: float = math.inf) -> tuple[float, float]:
        """The unbroken range of intervals around `best` whose value is within 1% of its value."""
        curve, oldest = self.curve(life), self.oldest(life)
        top = float(curve(best))
        floor = top - NEAR_BEST * abs(top)
        if best > oldest and not curve(oldest) >= floor:
            return float(best), longest
        low = self._last_above(curve, floor, min(best, oldest), 0.0)
        end = min(longest, oldest)
        high = self._last_above(curve, floor, best, end) if best < end else end
        return low, high if high < end else longest

    def _last_above(self, curve: Curve, floor: float, start: float, end: float) -> float:
        """Going from `start` to `end`: where the value first falls below `floor`, or `end`."""
        way = 1 if end > start else -1
        probes = np.minimum(start * np.exp(way * STRIDES), max(start, end))
        below = np.flatnonzero(curve(probes) < floor)
        if not below.size:
            return end
        inside = probes[below[0] - 1] if below[0] else start
        low, high = sorted(map(math.log, (inside, probes[below[0]])))
        edge = find_root(lambda x: float(curve(math.exp(x))) - floor, low, high, 1e-9)
        return math.exp(edge - way * 4e-9)
