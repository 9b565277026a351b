"""A sample of the posterior: a few hundred equally likely lives, tabulated on common ages."""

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
"""Enough to place a 5% bound on a dozen lives, and few enough to price them all at once."""
_AGES = 72
"""In the table. A life is taken as a Weibull between each two."""
_SCOUTS = slice(4, None, 10)
"""The lives that show where the ages are needed."""
_WIDE = np.geomspace(1e-6, 1e3, 28)
"""The trial ages, in units of the oldest span."""
_JUST_PAST = 1 + np.geomspace(0.003, 1, 9)
"""More of them just before the first failure and just after the oldest span, where lives part."""
_BULK, _TAILS = (-5, 1.5), (-12, 3)
"""Ranges of ln H. The first runs from 0.7% to 99% failed, and hardly any fail outside both."""


@dataclass(frozen=True)
class Batch:
    """The chosen lives of one model."""

    model: LifeModel
    form: Array
    factor: Array


@dataclass(frozen=True)
class ModeLives:
    """The plausible lives of one mode. Ages are a column, in units of the oldest span."""

    evidence: Evidence
    batches: list[Batch]

    def cumulative_hazard(self, t: Array) -> Array:
        first = self.evidence.first_failure
        each = [b.factor * b.model.curve(t, b.form, first)[0] for b in self.batches]
        return np.concatenate(each, axis=1)

    def only(self, lives: slice) -> "ModeLives":
        """Those in this slice of all the batches' lives."""
        wanted, batches = np.arange(LIVES)[lives], []
        for b in self.batches:
            if (own := wanted[(wanted >= 0) & (wanted < b.factor.size)]).size:
                batches.append(Batch(b.model, b.form[:, own], b.factor[own]))
            wanted = wanted - b.factor.size
        return ModeLives(self.evidence, batches)

    def wear(self, t: Array, total: Array) -> Array:
        """The part of `total`, their cumulative hazard, that may be wear."""
        wear, start = total.copy(), 0
        for b in self.batches:
            if b.model.causes > 1:
                own = b.model.wear(t, b.form, self.evidence.first_failure)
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
        """H of all modes together. Each mode's lives are shuffled, to be independent."""
        first, *others = (mode.cumulative_hazard(ages[:, None]) for mode in self.modes.values())
        for turn, other in enumerate(others):
            first += other[:, _shuffled(turn)]
        return first

    def _of_the_scouts(self, ages: Array) -> Array:
        """`_in_series` for them alone. With one mode, the other lives need no working out."""
        first, *others = self.modes.values()
        if others:
            return self._in_series(ages)[:, _SCOUTS]
        return first.only(_SCOUTS).cumulative_hazard(ages[:, None])

    @cached_property
    def _ages(self) -> Array:
        """The table's ages, at even steps of a blend of ln H and ln t.

        So they are close where parts fail and within the log's ages, and nowhere far apart.
        """
        evidence = [mode.evidence for mode in self.modes.values()]
        first = min(each.first_failure for each in evidence)
        around = np.concatenate([first / _JUST_PAST, _JUST_PAST])
        ages = np.unique(np.concatenate([_WIDE, [first / 1e3], around, evidence[0].ages[::3, 0]]))
        heights = np.log(self._of_the_scouts(ages) + 1e-300)
        climbed = 2 * heights.clip(*_BULK).mean(axis=1) + heights.clip(*_TAILS).mean(axis=1) / 2
        logs = np.log(ages)
        progress = climbed + logs / 4 + logs.clip(math.log(first / 2), 1)
        even = np.linspace(progress[0], progress[-1], _AGES)
        return np.asarray(np.exp(np.interp(even, progress, logs)))


def weigh_lives(fit: Fit, relatives: Relatives | None = None) -> PlausibleLives:
    by_mode = evidence_by_mode(fit)
    modes = {}
    for mode, evidence in by_mode.items():
        prior_factor = relatives.prior_factor(mode) if relatives else None
        draws = plausible_draws(evidence, chances(len(by_mode)), prior_factor)
        modes[mode] = ModeLives(evidence, _chosen(draws))
    return PlausibleLives(modes, float(fit.spans.hours.max()))


def _chosen(draws: list[Draws]) -> list[Batch]:
    """Systematic resampling of the weighted draws, sorted by model and then by shape."""
    heaviest = max(each.log_weight.max() for each in draws)
    orders = [each.form[0].argsort() for each in draws]
    weights = [each.log_weight[order] for each, order in zip(draws, orders, strict=True)]
    totals = np.exp(np.concatenate(weights) - heaviest).cumsum()
    picks = totals.searchsorted(totals[-1] * (np.arange(LIVES) + 0.5) / LIVES)
    batches = []
    for each, order in zip(draws, orders, strict=True):
        own = order[picks[(picks >= 0) & (picks < order.size)]]
        if own.size:
            batches.append(Batch(each.model, each.form[:, own], np.exp(each.level[own])))
        picks = picks - order.size
    return batches


def _shuffled(turn: int) -> np.ndarray:
    """A fixed permutation, by the fractional parts of the multiples of an irrational number."""
    return (np.arange(LIVES) * math.sqrt(turn**2 + 2 * turn + 2) % 1).argsort()
