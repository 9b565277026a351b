"""A few hundred equally plausible lives, which together stand for all that a log allows."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pmxl.advice.evidence import Evidence, evidence_by_mode
from pmxl.advice.like_parts import Relatives
from pmxl.advice.models import LifeModel, chances
from pmxl.advice.sampling import Draws, plausible_draws
from pmxl.arrays import Array
from pmxl.life.distributions import quietly
from pmxl.life.fitting import Fit
from pmxl.life.tabulated import Tabulated

LIVES = 250
_AGES = 72
_SCOUTS = slice(4, None, 10)
"""The lives that show where the ages are needed."""
_WIDE = np.geomspace(1e-6, 1e3, 28)
_JUST_PAST = 1 + np.geomspace(0.003, 1, 9)


@dataclass(frozen=True)
class Batch:
    """The chosen lives of one kind."""

    kind: LifeModel
    form: Array
    factor: Array


@dataclass(frozen=True)
class ModeLives:
    """The plausible lives of one mode. Ages are a column, in units of the oldest span."""

    evidence: Evidence
    batches: list[Batch]

    def cumulative_hazard(self, t: Array) -> Array:
        first = self.evidence.first_failure
        each = [b.factor * b.kind.curve(t, b.form, first)[0] for b in self.batches]
        return np.concatenate(each, axis=1)

    def wear(self, t: Array, total: Array) -> Array:
        """The part of `total`, their cumulative hazard, that may be wear."""
        wear, start = total.copy(), 0
        for b in self.batches:
            if b.kind.causes > 1:
                own = b.kind.wear(t, b.form, self.evidence.first_failure)
                wear[:, start : start + b.factor.size] = b.factor * own
            start += b.factor.size
        return wear


@dataclass(frozen=True, eq=False)
class PlausibleLives:
    modes: dict[str, ModeLives]
    oldest: float

    @property
    @quietly
    def table(self) -> Tabulated:
        """It is far larger than the lives' parameters, so it is made again when it is wanted."""
        ages = self._ages
        return Tabulated(self.oldest * ages, np.ascontiguousarray(-self._in_series(ages).T))

    def _in_series(self, ages: Array) -> Array:
        """Each mode's lives come in another order, so that the modes vary independently."""
        first, *others = (mode.cumulative_hazard(ages[:, None]) for mode in self.modes.values())
        for turn, other in enumerate(others):
            first += other[:, _shuffled(turn)]
        return first

    @cached_property
    def _ages(self) -> Array:
        """Close where the lives climb on Weibull paper, and nowhere very far apart."""
        evidence = [mode.evidence for mode in self.modes.values()]
        first = min(each.first_failure for each in evidence)
        around = np.concatenate([first / _JUST_PAST, _JUST_PAST])
        ages = np.unique(np.concatenate([_WIDE, [first / 1e3], around, evidence[0].ages[::3, 0]]))
        heights = np.log(self._in_series(ages)[:, _SCOUTS] + 1e-300)
        climbed = 2 * heights.clip(-5, 1.5).mean(axis=1) + heights.clip(-12, 3).mean(axis=1) / 2
        logs = np.log(ages)
        progress = climbed + logs / 4 + logs.clip(math.log(first / 2), 1)
        even = np.linspace(progress[0], progress[-1], _AGES)
        return np.asarray(np.exp(np.interp(even, progress, logs)))


def weigh_lives(fit: Fit, relatives: Relatives | None = None) -> PlausibleLives:
    by_mode = evidence_by_mode(fit)
    modes = {}
    for mode, evidence in by_mode.items():
        leaning = relatives.leaning(mode) if relatives else None
        draws = plausible_draws(evidence, chances(len(by_mode)), leaning)
        modes[mode] = ModeLives(evidence, _chosen(draws))
    return PlausibleLives(modes, float(fit.spans.hours.max()))


def _chosen(draws: list[Draws]) -> list[Batch]:
    """Lives at even steps of the running total of weight, by kind and then by shape."""
    heaviest = max(each.log_weight.max() for each in draws)
    orders = [each.form[0].argsort() for each in draws]
    weights = [each.log_weight[order] for each, order in zip(draws, orders, strict=True)]
    totals = np.exp(np.concatenate(weights) - heaviest).cumsum()
    picks = totals.searchsorted(totals[-1] * (np.arange(LIVES) + 0.5) / LIVES)
    batches = []
    for each, order in zip(draws, orders, strict=True):
        own = order[picks[(picks >= 0) & (picks < order.size)]]
        if own.size:
            batches.append(Batch(each.kind, each.form[:, own], np.exp(each.level[own])))
        picks = picks - order.size
    return batches


def _shuffled(turn: int) -> np.ndarray:
    """A fixed order, which the multiples of an irrational number spread evenly."""
    return (np.arange(LIVES) * math.sqrt(turn**2 + 2 * turn + 2) % 1).argsort()
