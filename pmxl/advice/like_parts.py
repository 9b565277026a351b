"""Partial pooling: like parts share evidence on their life model and shape, but never their scale.

Like parts are those with one `family` in the costs. In this hierarchical model, a family has one
life model and one typical shape. Some members do not follow it, and some families have nothing in
common, so a member borrows only as far as the logs agree. What the others say of a member comes to
a factor on its prior, which is tabulated by model and shape.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import special

from pmxl.advice.evidence import Evidence, evidence_by_mode
from pmxl.advice.models import MODELS, LifeModel, chances
from pmxl.advice.rounds import PriorFactor, Target
from pmxl.advice.sampling import Draws, plausible_draws
from pmxl.arrays import Array
from pmxl.life.fitting import Fit

_IS_A_FAMILY = 0.5
"""The chance that the members have anything in common."""
_BELONGS = 0.9
"""If so, the chance that any one of them shares it."""
_LIKENESS = math.log(1.2)
"""The spread of ln shape among those that do."""
_DRAWS = 150
"""The effective sample size for one member's evidence, which is smoothed over shapes afterwards."""

_LOG_SHAPES = np.arange(-1.6, 3.6, 0.08)
"""Shapes from 0.2 to 35, at steps well within `_LIKENESS`."""
_STEP = _LOG_SHAPES[1] - _LOG_SHAPES[0]
_NEAR = np.exp(-0.5 * (np.subtract.outer(_LOG_SHAPES, _LOG_SHAPES) / _LIKENESS) ** 2)
_NEAR /= _NEAR.sum(axis=1, keepdims=True)
"""The chance of a member's shape (column), given the family's typical shape (row)."""
_PRIOR = np.array([k.chance * _STEP * np.exp(k.shape.log_density(_LOG_SHAPES)) for k in MODELS])
_NEARBY_PRIOR = _PRIOR @ _NEAR + 1e-12


@dataclass(frozen=True, eq=False)
class Relatives:
    """What the rest of a family says of one member."""

    log_factors: dict[str, Array]
    """For each mode, on the prior: a row for each model, and a column for each shape."""
    count: int

    def prior_factor(self, mode: str) -> PriorFactor | None:
        if (table := self.log_factors.get(mode)) is None:
            return None

        def log_factor(model: LifeModel, log_shapes: Array) -> Array:
            return np.asarray(np.interp(log_shapes, _LOG_SHAPES, table[MODELS.index(model)]))

        return log_factor


def relatives(fits: Sequence[Fit]) -> list[Relatives | None]:
    """What the others tell each. A named fit lends its log's evidence, but borrows none."""
    if not any(fit.is_automatic for fit in fits):
        return [None] * len(fits)
    by_mode: dict[str, dict[int, Evidence]] = defaultdict(dict)
    for at, fit in enumerate(fits):
        if fit.spans.failures:
            for mode, evidence in evidence_by_mode(fit).items():
                by_mode[mode][at] = evidence
    told: list[dict[str, Array]] = [{} for _ in fits]
    lenders = [0] * len(fits)
    for mode, members in by_mode.items():
        if len(members) > 1:
            targets = [Target(evidence, chances(modes=1)) for evidence in members.values()]
            support = np.array([_support(draws) for draws in plausible_draws(targets, _DRAWS)])
            # Summed in order of size, so that the order of the members changes no digit.
            together = np.sort(support, axis=0).sum(axis=0)
            for at, own in zip(members, support, strict=True):
                told[at][mode] = _log_factors(together - own)
                lenders[at] = max(lenders[at], len(members) - 1)
    return [
        Relatives(factors, count) if factors and fit.is_automatic else None
        for fit, factors, count in zip(fits, told, lenders, strict=True)
    ]


def _support(draws: list[Draws]) -> Array:
    """ln of a member's Bayes factor for each model and typical shape, against no family."""
    heaviest = max(each.log_weight.max() for each in draws)
    found = np.zeros_like(_PRIOR)
    for row, each in zip(found, draws, strict=True):
        place = np.rint((each.form[0] - _LOG_SHAPES[0]) / _STEP).clip(0, row.size - 1)
        row += np.bincount(place.astype(np.intp), np.exp(each.log_weight - heaviest), row.size)
    if_member = found @ _NEAR / found.sum() / _NEARBY_PRIOR
    return np.asarray(np.log(_BELONGS * if_member + 1 - _BELONGS))


def _log_factors(support: Array) -> Array:
    """ln of the factor on one member's prior, from the summed `_support` of the others."""
    joint = np.log(_PRIOR + 1e-300) + support
    total = float(special.logsumexp(joint))
    belongs = _BELONGS * special.expit(special.logit(_IS_A_FAMILY) + total)
    if_member = np.exp(joint - total) / _NEARBY_PRIOR @ _NEAR
    return np.asarray(np.log(belongs * if_member + 1 - belongs))
