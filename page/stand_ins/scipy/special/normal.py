"""The normal distribution, from the scaled complementary error function exp(x²) erfc(x).

For x ≥ 0 and y = 2 / (2 + x), erfcx(x) / y is smooth and bounded on 0 ≤ y ≤ 1. It is held as
piecewise cubics, since fits call these functions on large arrays and a look-up is few passes.
"""

import math
from statistics import NormalDist

import numpy as np

from .elementwise import Array, on_arrays, on_floats

_PIECES = 2048
"""Enough for the cubics' own error to lie below rounding."""
_FRACTION_FROM, _FRACTION_DEPTH = 2.0, 80
"""From this x, Laplace's continued fraction of this depth is exact to rounding."""
_ROOT_HALF = math.sqrt(0.5)
_STANDARD = NormalDist()


def _slow_erfcx(x: Array) -> Array:
    """By the C library for a small x, and by Laplace's continued fraction (DLMF 7.9.1)."""
    denominator = x
    for depth in range(_FRACTION_DEPTH, 0, -1):
        denominator = x + depth / 2 / denominator
    values: Array = 1 / (math.sqrt(math.pi) * denominator)
    small = x < _FRACTION_FROM
    values[small] = [math.exp(each * each) * math.erfc(each) for each in x[small].tolist()]
    return values


def _cubics() -> Array:
    """A column of coefficients for each piece, highest first, fitted at Chebyshev's points."""
    points = (1 + np.cos(np.pi * (np.arange(4) + 0.5) / 4)) / 2
    y = (np.arange(_PIECES) + points[:, None]) / _PIECES
    return np.asarray(np.linalg.solve(np.vander(points), _slow_erfcx(2 / y - 2) / y), np.float64)


_CUBICS = _cubics()


def _erfcx_of_size(x: Array) -> Array:
    """erfcx(|x|). It works in place, since a new array costs as much as a pass."""
    y: Array = 2 / (2 + np.abs(x))
    within = y * _PIECES
    piece = np.fmin(within, _PIECES - 1).astype(np.intp)
    within -= piece
    values: Array = _CUBICS[0].take(piece)
    for coefficients in _CUBICS[1:]:
        values *= within
        values += coefficients.take(piece)
    values *= y
    return values


@on_arrays
def erfcx(x: Array) -> Array:
    values = _erfcx_of_size(x)
    negative = x < 0
    values[negative] = 2 * np.exp(np.square(x[negative])) - values[negative]
    return values


@on_arrays
def ndtr(z: Array) -> Array:
    x = z * _ROOT_HALF
    tail = _erfcx_of_size(x) * np.exp(-x * x) / 2
    return np.where(z > 0, 1 - tail, tail)


@on_arrays
def log_ndtr(z: Array) -> Array:
    x = z * _ROOT_HALF
    values = _erfcx_of_size(x)
    values *= 0.5
    x *= x
    above, below = np.flatnonzero(z > 0), np.flatnonzero(z <= 0)
    values[above] = np.log1p(-values[above] * np.exp(-x[above]))
    values[below] = np.log(values[below]) - x[below]
    return values


@on_floats
def ndtri(p: float) -> float:
    """The standard library has Wichura's algorithm AS 241."""
    if 0 < p < 1:
        return _STANDARD.inv_cdf(p)
    return math.copysign(math.inf, p - 0.5) if p in (0, 1) else math.nan
