"""A sample of the posterior: a few hundred equally likely lives, tabulated on common ages."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise, starmap
from typing import NamedTuple

import numpy as np

from pmxl.advice.evidence import Evidence, evidence_by_mode
from pmxl.advice.like_parts import Relatives
from pmxl.advice.models import LifeModel, chances
from pmxl.advice.rounds import Target
from pmxl.advice.sampling import Draws, plausible_draws
from pmxl.arrays import Array
from pmxl.life.distributions import quietly
from pmxl.life.fitting import Fit
from pmxl.life.tabulated import Tabulated

LIVES = 250
"""Enough to place a 5% bound on a dozen lives, and few enough to price them all at once."""
_EVENLY = (np.arange(LIVES) + 0.5) / LIVES
"""Where in the draws' total weight the lives are taken."""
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


class Batch(NamedTuple):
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
        each = []
        for model, form, factor in self.batches:
            curve = model.wear(t, form, first)
            if model.causes > 1:
                curve += model.other_cause(t, form)
            each.append(factor * curve)
        return np.concatenate(each, axis=1)

    def by_cause(self, t: Array) -> tuple[Array, Array]:
        """The parts of the cumulative hazard that may be wear, and that are not."""
        first = self.evidence.first_failure
        wear, other = np.zeros((2, t.size, LIVES))
        for (model, form, factor), own in zip(self.batches, self._columns, strict=True):
            wear[:, own] = factor * model.wear(t, form, first)
            other[:, own] = factor * model.other_cause(t, form)
        return wear, other

    def scouts(self) -> "ModeLives":
        """Every tenth life, counted on from batch to batch."""
        batches = []
        for (model, form, factor), own in zip(self.batches, self._columns, strict=True):
            if (first := (_SCOUTS.start - own.start) % _SCOUTS.step) < factor.size:
                chosen = slice(first, None, _SCOUTS.step)
                batches.append(Batch(model, form[:, chosen], factor[chosen]))
        return ModeLives(self.evidence, batches)

    @property
    def _columns(self) -> list[slice]:
        """Where each batch's lives stand among all."""
        ends = accumulate((batch.factor.size for batch in self.batches), initial=0)
        return list(starmap(slice, pairwise(ends)))


class PlausibleLives:
    def __init__(self, modes: dict[str, ModeLives], oldest: float) -> None:
        self.modes, self.oldest = modes, oldest
        self._ages = self._ages_to_tabulate()

    @property
    @quietly
    def table(self) -> Tabulated:
        """It is far larger than the lives' parameters, so it is made again when it is wanted."""
        ages = self._ages
        return Tabulated(self.oldest * ages, -self._in_series(ages).T)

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
        return first.scouts().cumulative_hazard(ages[:, None])

    @quietly
    def _ages_to_tabulate(self) -> Array:
        """At even steps of a blend of ln H and ln t.

        So they are close where parts fail and within the log's ages, and nowhere far apart.
        """
        evidence = [mode.evidence for mode in self.modes.values()]
        first = min(each.first_failure for each in evidence)
        around = np.concatenate([first / _JUST_PAST, _JUST_PAST])
        ages = np.unique(np.concatenate([_WIDE, [first / 1e3], around, evidence[0].ages[::3, 0]]))
        heights = np.log(self._of_the_scouts(ages) + 1e-300)
        climbed = (2 * heights.clip(*_BULK) + heights.clip(*_TAILS) / 2).mean(axis=1)
        logs = np.log(ages)
        progress = climbed + logs / 4 + logs.clip(math.log(first / 2), 1)
        even = np.linspace(progress[0], progress[-1], _AGES)
        return np.asarray(np.exp(np.interp(even, progress, logs)))


def weigh_lives(fit: Fit, relatives: Relatives | None = None) -> PlausibleLives:
    return weigh_together([(fit, relatives)])[0]


def weigh_together(logs: Sequence[tuple[Fit, Relatives | None]]) -> list[PlausibleLives]:
    """`weigh_lives` for each, in less time."""
    by_mode = [evidence_by_mode(fit) for fit, _ in logs]
    targets = [
        Target(evidence, chances(len(modes)), relatives.prior_factor(mode) if relatives else None)
        for modes, (_, relatives) in zip(by_mode, logs, strict=True)
        for mode, evidence in modes.items()
    ]
    chosen = map(_chosen, plausible_draws(targets))
    return [
        PlausibleLives(
            {mode: ModeLives(evidence, next(chosen)) for mode, evidence in modes.items()},
            float(fit.spans.hours.max()),
        )
        for modes, (fit, _) in zip(by_mode, logs, strict=True)
    ]


def _chosen(draws: list[Draws]) -> list[Batch]:
    """Systematic resampling of the weighted draws, sorted by model and then by shape."""
    heaviest = max(each.log_total for each in draws)
    ends = list(accumulate((math.exp(each.log_total - heaviest) for each in draws), initial=0.0))
    marks = ends[-1] * _EVENLY
    firsts = marks.searchsorted(ends, side="right").tolist()
    batches = []
    for each, start, (first, last) in zip(draws, ends, pairwise(firsts), strict=False):
        if first < last:
            order = each.form[0].argsort()
            totals = np.exp(each.log_weight[order] - heaviest).cumsum()
            own = order[totals[:-1].searchsorted(marks[first:last] - start)]
            batches.append(Batch(each.model, each.form[:, own], np.exp(each.level[own])))
    return batches


def _shuffled(turn: int) -> np.ndarray:
    """A fixed permutation, by the fractional parts of the multiples of an irrational number."""
    return (np.arange(LIVES) * math.sqrt(turn**2 + 2 * turn + 2) % 1).argsort()
