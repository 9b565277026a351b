"""The proposals of importance sampling: multivariate Student's t, each fitted to the draws so far.

Every array has a first axis for the logs, which are sampled together. Points are columns.
"""

import functools
import math
from typing import NamedTuple

import numpy as np
from scipy import special

from pmxl.arrays import Array, Mask

DRAWS_PER_PARAMETER = 64
"""In each round."""
_FREEDOM = 6
"""Of the Student's t. Heavy tails keep the weights bounded."""
_CLIPPED_PER_PARAMETER = 4
"""So many of the heaviest weights are made equal when a proposal is fitted (weight clipping)."""
_JITTER, _LEAST_VARIANCE = 1e-9, 1e-14
"""Added to a proposal's variances, as a share and outright, to keep it positive definite."""
_HALTON_BASES = 2, 3, 5, 7, 11, 13


class Proposals(NamedTuple):
    """Those of the rounds so far, along the second axis."""

    centres: Array
    inverse_axes: Array
    volumes: Array

    @classmethod
    def of(cls, centre: Array, axes: Array) -> "Proposals":
        """One round's. `axes` is the Cholesky factor of its scale matrix."""
        volume = axes.diagonal(axis1=1, axis2=2).prod(axis=1)
        inverse = np.asarray(np.linalg.inv(axes), np.float64)
        return cls(centre[:, None], inverse[:, None], volume[:, None, None])

    def density(self, points: Array) -> Array:
        """Summed over the rounds."""
        scores = self.inverse_axes @ (points[:, None] - self.centres)
        total: Array = (_standard_density(scores) / self.volumes).sum(axis=1)
        return total


def fitted_proposal(
    points: Array, log_weight: Array, last_centre: Array, is_travelling: Mask
) -> tuple[Array, Array]:
    """The centre and the axes that give the weighted points' mean and covariance.

    While the peak is still to be found, spread is measured from the last centre, to reach further.
    """
    size = points.shape[1]
    clipped = _CLIPPED_PER_PARAMETER * size
    ceiling = np.partition(log_weight, -clipped)[:, -clipped, None]
    weights = np.exp(np.minimum(log_weight - ceiling, 0.0))
    weights /= weights.sum(axis=1, keepdims=True)
    centre = points @ weights[..., None]
    offsets = points - np.where(is_travelling[:, None, None], last_centre, centre)
    spread = (offsets * weights[:, None]) @ offsets.mT
    spread += np.eye(size) * (_JITTER * spread + _LEAST_VARIANCE)
    return centre, np.asarray(np.linalg.cholesky(spread), np.float64)


@functools.cache
def standard_points(size: int, turn: int) -> tuple[Array, Array]:
    """The next stretch of Halton's sequence as a standard Student's t, and the density there."""
    count = DRAWS_PER_PARAMETER * size
    index = np.arange(count) + turn * count + 1
    *axes, radial = (_reversed_digits(index, base) for base in _HALTON_BASES[: size + 1])
    stretch = np.sqrt(_FREEDOM / special.chdtri(_FREEDOM, radial))
    points = np.asarray(special.ndtri(axes) * stretch, dtype=np.float64)
    return points, _standard_density(points)


def _standard_density(scores: Array) -> Array:
    size = scores.shape[-2]
    power = (_FREEDOM + size) / 2
    peak = math.gamma(power) / math.gamma(_FREEDOM / 2) / (_FREEDOM * math.pi) ** (size / 2)
    density: Array = peak * (1 + (scores * scores).sum(axis=-2) / _FREEDOM) ** -power
    return density


def _reversed_digits(index: np.ndarray, base: int) -> Array:
    """The radical inverse, of which Halton's sequence is made."""
    places = base ** np.arange(math.ceil(math.log(index.max() + 1, base)) + 1)[:, None]
    fraction: Array = (index // places % base / (places * base)).sum(axis=0)
    return fraction
