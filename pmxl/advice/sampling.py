"""Lives of one kind, weighted by how plausible the log leaves them.

This is adaptive multiple importance sampling (Cornuet and others, 2012). Each round draws from a
Student's t that is fitted to the weighted draws so far, and every draw is weighed against all the
rounds' proposals together. The points are a fixed, evenly spread sequence: nothing is random.
"""

import functools
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
from scipy import special

from pmxl.advice.evidence import Evidence
from pmxl.advice.models import LifeModel
from pmxl.advice.priors import Reals
from pmxl.arrays import Array
from pmxl.life.distributions import quietly

_DRAWS_PER_NUMBER = 64
_ENOUGH_DRAWS = 500
_MOST_ROUNDS = 20
_TRAVELLING = 3
_FREEDOM = 6
_OVERFLOW = 1e30
_TINY = np.float32(1e-37)


Leaning = Callable[[LifeModel, Array], Array | float]
"""The logarithm of a factor on the prior, for a kind and the logarithms of its shapes."""


@dataclass(frozen=True)
class Draws:
    kind: LifeModel
    form: Array
    """A column for each life."""
    level: Array
    log_weight: Array
    """The weights add up to the chance of this kind, up to a constant that all kinds share."""


def plausible_draws(
    evidence: Evidence,
    chances: Mapping[LifeModel, float],
    leaning: Leaning | None = None,
    enough: int = _ENOUGH_DRAWS,
) -> list[Draws]:
    """Draws of each kind. Most of the work goes to the kinds that matter, but each is tried."""
    searches = [_Search(kind, chance, evidence, leaning) for kind, chance in chances.items()]
    while True:
        total = np.logaddexp.reduce([search.log_total for search in searches])
        unsettled = [search for search in searches if search.may_yet_rival(total)]
        # The sum of the squared weights is 1 over the number of equal draws that they are worth.
        noise = {s: math.exp(2 * (s.log_total - total)) / s.worth for s in searches if s.can_go_on}
        if not unsettled and sum(noise.values()) < 1 / enough:
            return [search.draws for search in searches]
        for search in unsettled or [max(noise, key=noise.__getitem__)]:
            search.refine()


class _Search:
    """The draws so far. A point is a form, then how far the level is from the one it calls for."""

    def __init__(
        self, kind: LifeModel, chance: float, evidence: Evidence, leaning: Leaning | None
    ) -> None:
        self._leaning = leaning
        self._kind, self._log_chance, self._evidence = kind, math.log(chance), evidence
        self.log_total = -math.inf
        start = [(prior.centre, prior.spread) for prior in (kind.shape, *kind.search)]
        centre, spread = np.array([*start, (0.0, evidence.failures**-0.5)]).T
        self._proposals: list[_Proposal] = []
        self._points = np.empty((centre.size, 0))
        self._level = self._log_target = self._proposed = np.empty(0)
        self._draw(centre, np.diag(spread))

    @property
    def draws(self) -> Draws:
        return Draws(self._kind, self._points[:-1], self._level, self._log_weight)

    @property
    def can_go_on(self) -> bool:
        return len(self._proposals) < _MOST_ROUNDS

    def may_yet_rival(self, log_total: float) -> bool:
        """While a few draws hold all the weight, better ones may be about: ten rounds' worth."""
        within_reach = self.log_total + 10 * (1 + self._last_change) > log_total
        return self.can_go_on and self.worth < 10 and within_reach

    def refine(self) -> None:
        """One more round, around the heaviest draws. Their weights are levelled, so none rules."""
        size = len(self._points)
        ceiling = np.partition(self._log_weight, -4 * size)[-4 * size]
        weights = np.exp(np.minimum(self._log_weight - ceiling, 0.0))
        weights /= weights.sum()
        centre = self._points @ weights
        # While the search still travels, spread from where it was: the next round then reaches on.
        start = self._proposals[-1].centre if self.worth < _TRAVELLING else centre
        offsets = self._points - start[:, None]
        spread = (offsets * weights) @ offsets.T
        self._draw(centre, np.linalg.cholesky(spread + np.diag(1e-9 * spread.diagonal() + 1e-14)))

    @quietly
    def _draw(self, centre: Array, axes: Array) -> None:
        standard, density = _standard_points(centre.size, len(self._proposals))
        points, volume = centre[:, None] + axes @ standard, math.prod(axes.diagonal().tolist())
        level, log_target = self._weigh(points)
        proposed, proposal = density / volume, _Proposal(centre, axes, volume)
        if self._proposals:
            proposed += sum(earlier.density(points) for earlier in self._proposals)
            proposed = np.concatenate([self._proposed + proposal.density(self._points), proposed])
            points = np.concatenate([self._points, points], axis=1)
            level = np.concatenate([self._level, level])
            log_target = np.concatenate([self._log_target, log_target])
        self._proposals.append(proposal)
        self._points, self._level = points, level
        self._log_target, self._proposed = log_target, proposed
        self._log_weight: Array = log_target - np.log(proposed * density.size)
        heaviest = self._log_weight.max()
        weights = np.exp(self._log_weight - heaviest)
        log_total = float(heaviest) + math.log(weights.sum())
        self._last_change, self.log_total = abs(log_total - self.log_total), log_total
        self.worth = float(weights.sum() ** 2 / (weights @ weights))

    def _weigh(self, points: Array) -> tuple[Array, Array]:
        kind, log, form = self._kind, self._evidence, points[:-1]
        cumulative, hazard = kind.curve(log.ages, form.astype(np.float32), log.first_failure)
        level = points[-1] + np.log(log.failures / (log.exposure @ cumulative))
        factor = np.exp(level).astype(np.float32)
        fit = log.log_likelihood(factor * cumulative, factor * hazard[log.rows] + _TINY)
        prior = kind.shape.log_density(form[0]) + kind.log_prior(form, level, log.first_failure)
        if self._leaning:
            prior += self._leaning(kind, form[0])
        log_target = self._log_chance + fit + prior
        return level, np.where(np.abs(log_target) < _OVERFLOW, log_target, -_OVERFLOW)


@dataclass
class _Proposal:
    centre: Array
    axes: Array
    volume: float

    @functools.cached_property
    def _inverse(self) -> Reals:
        return np.linalg.inv(self.axes)

    def density(self, points: Array) -> Array:
        return _standard_density(self._inverse @ (points - self.centre[:, None])) / self.volume


def _standard_density(scores: Reals) -> Array:
    size = len(scores)
    power = (_FREEDOM + size) / 2
    peak = math.gamma(power) / math.gamma(_FREEDOM / 2) / (_FREEDOM * math.pi) ** (size / 2)
    density: Array = peak * (1 + (scores * scores).sum(axis=0) / _FREEDOM) ** -power
    return density


@functools.cache
def _standard_points(size: int, turn: int) -> tuple[Array, Array]:
    """The next stretch of Halton's sequence as a standard Student's t, and the density there."""
    count = _DRAWS_PER_NUMBER * size
    index = np.arange(count) + turn * count + 1
    *axes, radial = (_reversed_digits(index, base) for base in (2, 3, 5, 7, 11, 13)[: size + 1])
    stretch = np.sqrt(_FREEDOM / special.chdtri(_FREEDOM, radial))
    points = np.asarray(special.ndtri(axes) * stretch, dtype=np.float64)
    return points, _standard_density(points)


def _reversed_digits(index: np.ndarray, base: int) -> Array:
    places = base ** np.arange(math.ceil(math.log(index.max() + 1, base)) + 1)[:, None]
    fraction: Array = (index // places % base / (places * base)).sum(axis=0)
    return fraction
