"""The peaks of any likelihood, by Newton's method from several starts at once."""

from typing import NamedTuple

import numpy as np

from pmxl.arrays import Array
from pmxl.life.distributions import quietly
from pmxl.life.likelihood import Likelihood, Maximum

_MOST_STEPS = 200
_ARRIVED = 1e-6
"""A last step of this length leaves an error of about its square."""
_SAME_PEAK = 1e-3
_FLAT = 1e-10
"""A curvature or a gain this small, for each failure, means that the log has no more to say."""


class Summits(NamedTuple):
    peaks: list[Maximum]
    """Highest first."""
    ridge: float
    """The height of the highest level ridge, along which the log cannot settle the parameters."""
    highest: float
    """The greatest height of all, though it were on a slope that rises for ever."""


@quietly
def climb(likelihood: Likelihood, starts: Array) -> Summits:
    """The maxima that Newton's method reaches from the rows of `starts`."""
    points, flat = np.array(starts, dtype=np.float64), _FLAT * likelihood.failures
    trial, reach = points.copy(), np.ones(len(points))
    value, steps = np.full(len(points), -np.inf), np.zeros(points.shape)
    peaks: list[tuple[float, Array]] = []
    ridge = highest = -np.inf
    for _ in range(_MOST_STEPS):
        reached, gradient, information = likelihood.derivatives(trial)
        better = np.isfinite(reached + information.sum(axis=(1, 2)))
        better &= reached >= value - 1e-13 * np.abs(value)
        information[~better] = np.eye(points.shape[1])
        step, least_curvature = _newton_steps(gradient, information, flat)
        length = np.abs(step).max(axis=1)
        arrived = better & (length < _ARRIVED)
        for at in np.flatnonzero(arrived & (least_curvature > flat)):
            peaks.append((reached[at], trial[at] + step[at]))
        stalled = better & (length > 0.01) & ((step * gradient).sum(axis=1) < flat)
        ridge = reached.max(where=stalled, initial=ridge)
        highest = reached.max(where=better, initial=highest)
        reach = np.where(better, np.minimum(2 * reach, 1), np.abs(trial - points).max(axis=1) / 3)
        points[better], value[better], steps[better] = trial[better], reached[better], step[better]
        going = ~(arrived | stalled | likelihood.is_astray(points)) & (reach > 1e-9)
        for _, peak in peaks:
            going &= np.abs(points - peak).max(axis=1) > _SAME_PEAK
        if not going.any():
            break
        points, value, steps, reach = points[going], value[going], steps[going], reach[going]
        trial = points + steps * np.minimum(reach / np.abs(steps).max(axis=1), 1)[:, None]
    maxima = [Maximum(likelihood, tuple(point.tolist())) for point in _distinct(peaks)]
    return Summits(maxima, ridge, highest)


def _newton_steps(gradient: Array, information: Array, flat: float) -> tuple[Array, Array]:
    """Modified Newton steps: each curvature is taken at its size, so every step goes uphill."""
    curvatures, axes = np.linalg.eigh(information)
    along = (gradient[:, None] @ axes) / np.maximum(np.abs(curvatures), flat)[:, None]
    return (along * axes).sum(axis=2), curvatures[:, 0]


def _distinct(peaks: list[tuple[float, Array]]) -> list[Array]:
    kept: list[Array] = []
    for _, point in sorted(peaks, key=lambda peak: -peak[0]):
        if all(np.abs(point - higher).max() > _SAME_PEAK for higher in kept):
            kept.append(point)
    return kept
