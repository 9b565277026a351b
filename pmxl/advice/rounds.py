"""One round of importance sampling, for one life model and several logs at once.

Every array has a first axis for the logs. Sharing numpy's calls saves half of the time, and no sum
runs across logs, so a log's draws do not depend on its company.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from pmxl.advice.evidence import Evidence
from pmxl.advice.models import LifeModel
from pmxl.advice.proposals import Proposals, fitted_proposal, standard_points
from pmxl.arrays import Array

_TRAVELLING = 3
"""Below this effective sample size, the proposal has not found the posterior's peak yet."""
_OVERFLOW = 1e30
"""A log-density beyond this has overflowed single precision. Its draw gets no weight."""

PriorFactor = Callable[[LifeModel, Array], Array | float]
"""The logarithm of a factor on the prior, for a model and the logarithms of its shapes."""


class Target(NamedTuple):
    """A posterior to sample."""

    evidence: Evidence
    chances: Mapping[LifeModel, float]
    prior_factor: PriorFactor | None = None


class Sample(NamedTuple):
    """The proposals of all rounds so far, and their draws.

    A point is a form, followed by an offset to the level. With an offset of 0, the life expects
    just as many failures as the log has.
    """

    centres: Array
    inverse_axes: Array
    volumes: Array
    points: Array
    level: Array
    log_target: Array
    proposed: Array
    """The sum of all the proposals' densities at each point."""
    log_weight: Array
    log_total: Array
    effective_size: Array
    """Kish's: (Σw)² / Σw²."""

    @classmethod
    def stacked(cls, samples: Sequence["Sample"]) -> "Sample":
        return cls(*map(np.array, zip(*samples, strict=True)))

    def of_each_log(self) -> list["Sample"]:
        return list(map(Sample._make, zip(*self, strict=True)))


def first_round(model: LifeModel, targets: Sequence[Target]) -> Sample:
    """From a proposal that is close to the prior. The offset's error goes with 1 / √failures."""
    priors = model.shape, *model.search
    centre = np.array([[*(prior.centre for prior in priors), 0.0]] * len(targets))[..., None]
    spreads = [[*(prior.spread for prior in priors), t.evidence.failures**-0.5] for t in targets]
    axes = np.array(spreads)[..., None] * np.eye(len(priors) + 1)
    proposal = Proposals.of(centre, axes)
    standard, density = standard_points(len(priors) + 1, 0)
    points = centre + axes @ standard
    proposed = density / proposal.volumes[:, 0]
    return _weighted(proposal, points, *_weigh(model, targets, points), proposed)


def next_round(model: LifeModel, targets: Sequence[Target], old: Sample) -> Sample:
    """Adds draws from a proposal that is fitted to those so far."""
    earlier = Proposals(old.centres, old.inverse_axes, old.volumes)
    is_travelling = old.effective_size < _TRAVELLING
    centre, axes = fitted_proposal(old.points, old.log_weight, old.centres[:, -1], is_travelling)
    proposal = Proposals.of(centre, axes)
    standard, density = standard_points(centre.shape[1], old.centres.shape[1])
    points = centre + axes @ standard
    proposed = density / proposal.volumes[:, 0] + earlier.density(points)
    before = old.points, old.level, old.log_target, old.proposed + proposal.density(old.points)
    added = points, *_weigh(model, targets, points), proposed
    return _weighted(
        Proposals(*(np.concatenate(two, axis=1) for two in zip(earlier, proposal, strict=True))),
        *(np.concatenate(two, axis=-1) for two in zip(before, added, strict=True)),
    )


def _weighted(
    proposals: Proposals, points: Array, level: Array, log_target: Array, proposed: Array
) -> Sample:
    draws_a_round = level.shape[1] // proposals.centres.shape[1]
    log_weight = log_target - np.log(proposed * draws_a_round)
    heaviest = log_weight.max(axis=1)
    weights = np.exp(log_weight - heaviest[:, None])
    total = weights.sum(axis=1)
    summary = heaviest + np.log(total), total**2 / np.vecdot(weights, weights)
    return Sample(*proposals, points, level, log_target, proposed, log_weight, *summary)


def _weigh(model: LifeModel, targets: Sequence[Target], points: Array) -> tuple[Array, Array]:
    """Each point's level, and ln of its prior times its likelihood."""
    level = np.empty(points[:, -1].shape)
    fit = np.empty(level.shape, np.float32)
    forms = points[:, :-1].astype(np.float32)
    for at, (log, chances, _) in enumerate(targets):
        cumulative, hazard = model.curve(log.ages, forms[at], log.first_failure)
        level[at] = own = points[at, -1] + np.log(log.failures / (log.exposure @ cumulative))
        factor = np.exp(own).astype(np.float32)
        fit[at] = math.log(chances[model]) + log.log_likelihood(factor, cumulative, hazard)
    form = points.swapaxes(0, 1)[:-1]
    first_failure = np.array([[target.evidence.first_failure] for target in targets])
    prior = model.shape.log_density(form[0]) + model.log_prior(form, level, first_failure)
    for at, target in enumerate(targets):
        if target.prior_factor:
            prior[at] += target.prior_factor(model, form[0, at])
    log_target = fit + prior
    return level, np.where(np.abs(log_target) < _OVERFLOW, log_target, -_OVERFLOW)
