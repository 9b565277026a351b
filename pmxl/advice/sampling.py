"""Weighted draws from the posterior of each life model.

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

_DRAWS_PER_PARAMETER = 64
"""In each round."""
_ENOUGH_DRAWS = 500
"""The effective sample size to reach over all models: twice the lives that are kept."""
_MOST_ROUNDS = 20
_SETTLED = 10
"""Below this effective sample size, a model's total weight cannot be trusted yet."""
_ROOM_TO_GROW = 10
"""How far ln of such a weight may still rise: this, plus as many times its last change."""
_TRAVELLING = 3
"""Below this effective sample size, the proposal has not found the posterior's peak yet."""
_CLIPPED_PER_PARAMETER = 4
"""So many of the heaviest weights are made equal when a proposal is fitted (weight clipping)."""
_JITTER, _LEAST_VARIANCE = 1e-9, 1e-14
"""Added to a proposal's variances, as a share and outright, to keep it positive definite."""
_FREEDOM = 6
"""Of the proposals' Student's t. Heavy tails keep the weights bounded."""
_HALTON_BASES = 2, 3, 5, 7, 11, 13
_OVERFLOW = 1e30
"""A log-density beyond this has overflowed single precision. Its draw gets no weight."""
_TINY = np.float32(1e-37)
"""Keeps the logarithm of a hazard of 0 finite."""


PriorFactor = Callable[[LifeModel, Array], Array | float]
"""The logarithm of a factor on the prior, for a model and the logarithms of its shapes."""


@dataclass(frozen=True)
class Draws:
    model: LifeModel
    form: Array
    """A column for each life."""
    level: Array
    log_weight: Array
    """The weights add up to the model's posterior probability, times a constant that all share."""


def plausible_draws(
    evidence: Evidence,
    chances: Mapping[LifeModel, float],
    prior_factor: PriorFactor | None = None,
    enough: int = _ENOUGH_DRAWS,
) -> list[Draws]:
    """Draws of each model. Most of the work goes to the models that matter, but each is tried."""
    searches = [_Search(model, chance, evidence, prior_factor) for model, chance in chances.items()]
    while True:
        total = np.logaddexp.reduce([search.log_total for search in searches])
        unsettled = [search for search in searches if search.may_yet_matter(total)]
        # Each model's part of Σw², whose inverse is the effective sample size (Kish).
        noise = {
            s: math.exp(2 * (s.log_total - total)) / s.effective_size
            for s in searches
            if s.can_go_on
        }
        if not unsettled and sum(noise.values()) < 1 / enough:
            return [search.draws for search in searches]
        for search in unsettled or [max(noise, key=noise.__getitem__)]:
            search.refine()


class _Search:
    """One model's draws so far.

    A point is a form, followed by an offset to the level. With an offset of 0, the life expects
    just as many failures as the log has.
    """

    def __init__(
        self, model: LifeModel, chance: float, evidence: Evidence, prior_factor: PriorFactor | None
    ) -> None:
        self._prior_factor = prior_factor
        self._model, self._log_chance, self._evidence = model, math.log(chance), evidence
        self.log_total = -math.inf
        start = [(prior.centre, prior.spread) for prior in (model.shape, *model.search)]
        centre, spread = np.array([*start, (0.0, evidence.failures**-0.5)]).T
        self._proposals: list[_Proposal] = []
        self._points = np.empty((centre.size, 0))
        self._level = self._log_target = self._proposed = np.empty(0)
        self._draw(centre, np.diag(spread))

    @property
    def draws(self) -> Draws:
        return Draws(self._model, self._points[:-1], self._level, self._log_weight)

    @property
    def can_go_on(self) -> bool:
        return len(self._proposals) < _MOST_ROUNDS

    def may_yet_matter(self, log_total: float) -> bool:
        """Whether this model's weight is still unsure, and could yet rival `log_total`."""
        within_reach = self.log_total + _ROOM_TO_GROW * (1 + self._last_change) > log_total
        return self.can_go_on and self.effective_size < _SETTLED and within_reach

    def refine(self) -> None:
        """One more round, from a proposal with the mean and covariance of the draws so far."""
        clipped = _CLIPPED_PER_PARAMETER * len(self._points)
        ceiling = np.partition(self._log_weight, -clipped)[-clipped]
        weights = np.exp(np.minimum(self._log_weight - ceiling, 0.0))
        weights /= weights.sum()
        centre = self._points @ weights
        # Until the peak is found, measure from the last centre, so the next round reaches further.
        start = self._proposals[-1].centre if self.effective_size < _TRAVELLING else centre
        offsets = self._points - start[:, None]
        spread = (offsets * weights) @ offsets.T
        jitter = np.diag(_JITTER * spread.diagonal() + _LEAST_VARIANCE)
        self._draw(centre, np.linalg.cholesky(spread + jitter))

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
        self.effective_size = float(weights.sum() ** 2 / (weights @ weights))

    def _weigh(self, points: Array) -> tuple[Array, Array]:
        """Each point's level, and ln of its prior times its likelihood."""
        model, log, form = self._model, self._evidence, points[:-1]
        cumulative, hazard = model.curve(log.ages, form.astype(np.float32), log.first_failure)
        level = points[-1] + np.log(log.failures / (log.exposure @ cumulative))
        factor = np.exp(level).astype(np.float32)
        fit = log.log_likelihood(factor * cumulative, factor * hazard[log.rows] + _TINY)
        prior = model.shape.log_density(form[0]) + model.log_prior(form, level, log.first_failure)
        if self._prior_factor:
            prior += self._prior_factor(model, form[0])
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
    count = _DRAWS_PER_PARAMETER * size
    index = np.arange(count) + turn * count + 1
    *axes, radial = (_reversed_digits(index, base) for base in _HALTON_BASES[: size + 1])
    stretch = np.sqrt(_FREEDOM / special.chdtri(_FREEDOM, radial))
    points = np.asarray(special.ndtri(axes) * stretch, dtype=np.float64)
    return points, _standard_density(points)


def _reversed_digits(index: np.ndarray, base: int) -> Array:
    """The radical inverse, of which Halton's sequence is made."""
    places = base ** np.arange(math.ceil(math.log(index.max() + 1, base)) + 1)[:, None]
    fraction: Array = (index // places % base / (places * base)).sum(axis=0)
    return fraction
