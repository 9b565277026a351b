"""The likelihood of a mixture of two Weibulls, and the guards against its spikes."""

import math

import numpy as np
from scipy import special

from pmxl.arrays import Array, Floats, Mask
from pmxl.life.compound import Mixture
from pmxl.life.distributions import quietly
from pmxl.life.likelihood import TERMS_AT_ONCE, Derivatives, Likelihood, positive, share
from pmxl.life.lines import WeibullLikelihood

FAILURES_OF_A_KIND = 3
STEEP_SHAPE, FAILURES_OF_A_STEEP_KIND = 20, 10
"""A few failures that fall close together by chance make a steep kind, so it must have more."""
STEEPEST_SHAPE = 200


class MixtureLikelihood(Likelihood):
    """A point has the log-odds of the first kind, then each kind's ln shape and x at its scale."""

    def __init__(self, lines: WeibullLikelihood) -> None:
        self.lines, self.failures, self.size = lines, lines.failures, 2 * lines.size

    def life(self, *point: Floats) -> Mixture:
        odds, shape_1, x_1, shape_2, x_2 = point
        scale_1, scale_2 = (positive(x + self.lines.log_oldest) for x in (x_1, x_2))
        return Mixture(share(odds), positive(shape_1), scale_1, positive(shape_2), scale_2)

    def _by_kind(self, *point: Array) -> Array:
        """ln of the chance of each kind and each row together."""
        shapes, odds = np.exp(point[1::2]), np.array([point[0], -point[0]])
        terms = self.lines.row_values(shapes * point[2::2], shapes)
        joint: Array = np.fmax(terms, -np.inf) + special.log_expit(odds)[..., None]
        return joint

    def _value(self, *point: Array) -> Array:
        value = np.logaddexp(*self._by_kind(*point)) @ self.lines.weights + self.lines.per_hour
        return np.where(np.maximum(*point[1::2]) < math.log(STEEPEST_SHAPE), value, -np.inf)

    @quietly
    def derivatives(self, points: Array) -> Derivatives:
        """The observed information is the complete-data one less the missing one (Louis 1982)."""
        if len(points) > 1 and len(points) * self.size > TERMS_AT_ONCE:
            each = (self.derivatives(point[None]) for point in points)
            return Derivatives(*map(np.concatenate, zip(*each, strict=True)))
        weights, odds = self.lines.weights, np.array([points[:, 0], -points[:, 0]])
        shapes = np.exp(points[:, 1::2].T)
        offsets = shapes * points[:, 2::2].T
        rows = self.lines.row_derivatives(offsets.reshape(-1, 1), shapes.reshape(-1, 1))
        rows = rows.reshape(6, 2, len(points), -1)
        joint = np.fmax(rows[0], -np.inf) + special.log_expit(odds)[..., None]
        value = np.logaddexp(*joint)
        belongs = np.exp(joint - value)
        rows[:, belongs < 1e-200] = 0.0
        o, s, oo, os, ss = np.einsum("dkpr,kpr->dkp", rows[1:], belongs * weights)
        first, units = special.expit(odds[0]), weights.sum()
        gradient = np.array([belongs[0] @ weights - first * units, o[0], s[0], o[1], s[1]]).T
        apart = np.stack([np.ones(value.shape), *rows[1:3, 0], *-rows[1:3, 1]], axis=1)
        information = -(apart * (weights * belongs[0] * belongs[1])[:, None]) @ apart.swapaxes(1, 2)
        information[:, 0, 0] += first * (1 - first) * units
        information[:, [1, 3, 1, 3, 2, 4, 2, 4], [1, 3, 2, 4, 1, 3, 2, 4]] -= np.vstack(
            [oo, os, os, ss]
        ).T
        # From offset and slope to a point's coordinates. The chain rule's rest is 0 on a peak.
        chain = np.zeros(information.shape)
        chain[:, 0, 0] = 1
        chain[:, [1, 3, 1, 3, 2, 4], [1, 3, 2, 4, 1, 3]] = np.vstack([offsets, shapes, shapes]).T
        return Derivatives(
            value @ weights + self.lines.per_hour,
            (gradient[:, None] @ chain)[:, 0],
            chain.swapaxes(1, 2) @ information @ chain,
        )

    def is_astray(self, points: Array) -> Mask:
        most = [
            math.log(10 * self.lines.weights.clip(0).sum()),
            *[math.log(STEEPEST_SHAPE), 50] * 2,
        ]
        return np.asarray((np.abs(points) > most).any(axis=1))

    @quietly
    def is_sound(self, point: tuple[float, ...]) -> bool:
        """Whether each kind accounts for enough failures."""
        lines, joint = self.lines, self._by_kind(*np.array(point))
        failures = lines.weights.copy()
        failures[lines.timed_rows : lines.x.size] = 0
        of_kind = np.exp(joint - np.logaddexp(*joint)) @ failures
        is_steep = np.exp(point[1::2]) > STEEP_SHAPE
        needed = np.where(is_steep, FAILURES_OF_A_STEEP_KIND, FAILURES_OF_A_KIND)
        return bool((of_kind.round() >= needed).all())
