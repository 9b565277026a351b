"""The gamma function, the regularised incomplete ones P and Q, and the chi-square distribution."""

import math

import numpy as np

from .elementwise import Array, on_arrays, on_floats

_ROUNDING = 2.0**-52
_TERMS_BETWEEN_CHECKS = 8
_STIRLING_FROM = 30.0
"""From here, four terms of Stirling's series are exact to rounding."""
_NEWTON_STEPS = 200
_CLOSE_ENOUGH = 1e-11
"""A relative Newton step. The error that it leaves is about its square."""


@on_floats
def gamma(x: float) -> float:
    try:
        return math.gamma(x)
    except OverflowError:
        return math.copysign(math.inf, x)
    except ValueError:
        return math.copysign(math.inf, x) if x == 0 else math.nan


@on_floats
def gammaln(x: float) -> float:
    try:
        return math.lgamma(x) if math.isfinite(x) else x
    except (OverflowError, ValueError):
        return math.inf


@on_arrays
def gammainc(a: Array, x: Array) -> Array:
    return _tails(a, x)[0]


@on_arrays
def gammaincc(a: Array, x: Array) -> Array:
    return _tails(a, x)[1]


@on_arrays
def chdtrc(freedom: Array, x: Array) -> Array:
    return _tails(freedom / 2, x / 2)[1]


@on_arrays
def gammaincinv(a: Array, p: Array) -> Array:
    return _quantile(a, p, 1 - p)


@on_arrays
def chdtri(freedom: Array, q: Array) -> Array:
    return 2 * _quantile(freedom / 2, 1 - q, q)


def _tails(a: Array, x: Array) -> tuple[Array, Array]:
    """P(a, x) and Q(a, x)."""
    lower = np.full(x.shape, np.nan)
    lower[((a > 0) & (x == 0)) | ((a == np.inf) & (x >= 0) & (x < np.inf))] = 0.0
    lower[((a == 0) & (x > 0)) | ((x == np.inf) & (a >= 0) & (a < np.inf))] = 1.0
    upper = 1 - lower
    inside = np.flatnonzero((a > 0) & (x > 0) & (a + x < np.inf))
    log_tail, is_lower = _log_tail(a[inside], x[inside])
    tail, rest = np.exp(log_tail), -np.expm1(log_tail)
    lower[inside], upper[inside] = np.where(is_lower, tail, rest), np.where(is_lower, rest, tail)
    return lower, upper


def _log_tail(a: Array, x: Array) -> tuple[Array, np.ndarray]:
    """The logarithm of P where its series is quick and of Q elsewhere, and where it is P."""
    is_lower = x < a + 2
    factor = np.empty(x.shape)
    for where, expansion in ((is_lower, _series), (~is_lower, _fraction)):
        if where.any():
            factor[where] = expansion(a[where], x[where])
    return np.minimum(_log_front(a, x) + np.log(factor), 0.0), is_lower


def _log_front(a: Array, x: Array) -> Array:
    """log(xᵃ e⁻ˣ / Γ(a + 1)). For a large a its terms nearly cancel, so Stirling's form is used."""
    shapes, index = np.unique(a, return_inverse=True)
    plain: Array = a * np.log(x) - x - gammaln(shapes + 1)[index]
    if not np.any(shapes > _STIRLING_FROM):
        return plain
    excess = (x - a) / a
    log_ratio = np.where(excess > -0.5, np.log1p(excess), np.log(x) - np.log(a))
    stirling = np.polyval([-1 / 1680, 1 / 1260, -1 / 360, 1 / 12], a**-2.0) / a
    large = a * (log_ratio - excess) - np.log(2 * np.pi * a) / 2 - stirling
    return np.where(a > _STIRLING_FROM, large, plain)


def _series(a: Array, x: Array) -> Array:
    """P over its front: the sum of xⁿ / ((a + 1) … (a + n)) (DLMF 8.7.1)."""
    term, total, n = np.ones(x.shape), np.ones(x.shape), 0
    while np.any(term > _ROUNDING * total):
        for _ in range(_TERMS_BETWEEN_CHECKS):
            n += 1
            term *= x / (a + n)
            total += term
    return total


def _fraction(a: Array, x: Array) -> Array:
    """Q over its front: Legendre's continued fraction (DLMF 8.9.2), by Steed's method."""
    denominator = x + 1 - a
    ratio = 1 / denominator
    term, total, n = ratio.copy(), ratio.copy(), 0
    while np.any(np.abs(term) > _ROUNDING * total):
        for _ in range(_TERMS_BETWEEN_CHECKS):
            n += 1
            denominator += 2
            ratio = 1 / (denominator + n * (a - n) * ratio)
            term *= denominator * ratio - 1
            total += term
    return a * total


def _quantile(a: Array, p: Array, q: Array) -> Array:
    """The x at which P is p and Q is q. The smaller of the two has the digits."""
    x = np.full(a.shape, np.nan)
    valid = (a > 0) & (a < np.inf)
    x[valid & (p == 0)], x[valid & (q == 0)] = 0.0, np.inf
    inside = valid & (p > 0) & (q > 0)
    x[inside] = _newton(a[inside], p[inside], q[inside])
    return x


def _newton(a: Array, p: Array, q: Array) -> Array:
    """Newton's method on the smaller tail's logarithm, against log x.

    That is concave, so from a start beyond the root, within the tail, no step overshoots. The
    starts come from P ≤ xᵃ / Γ(a + 1) and from the gamma distribution's sub-gamma tail bounds.
    """
    wants_lower, target = p < q, np.log(np.minimum(p, q))
    spread = np.sqrt(-2 * a * target)
    below = np.maximum(np.exp((np.log(p) + gammaln(a + 1)) / a), a - spread)
    x = np.where(wants_lower | (below < _ROUNDING), below, a + spread - target)
    moving = np.flatnonzero(x > _ROUNDING)  # for a smaller x, the bound on P is exact
    for _ in range(_NEWTON_STEPS):
        if not moving.size:
            break
        shape, at, lower = a[moving], x[moving], wants_lower[moving]
        log_tail, is_lower = _log_tail(shape, at)
        log_tail = np.where(is_lower == lower, log_tail, np.log(-np.expm1(log_tail)))
        slope = np.where(lower, shape, -shape) * np.exp(_log_front(shape, at) - log_tail)
        step = (target[moving] - log_tail) / slope
        x[moving] = at * np.exp(step)
        moving = moving[np.abs(step) > _CLOSE_ENOUGH]
    return x
