"""Student's t distribution, from the incomplete beta function."""

import itertools
import math

from .elementwise import on_floats
from .normal import ndtr, ndtri

_ROUNDING = 2.0**-52
_NORMAL_FROM = 1e12
"""Degrees of freedom from which t is taken as normal."""
_SERIES_FROM = 200.0
"""From here, log Γ(a + ½) − log Γ(a) is better had from its asymptotic series (DLMF 5.11.8)."""
_NEWTON_STEPS = 200
_CLOSE_ENOUGH = 1e-11
"""A relative Newton step. The error that it leaves is about its square."""
_LARGEST_LOG = 709.0


@on_floats
def stdtr(freedom: float, t: float) -> float:
    if not freedom > 0 or math.isnan(t):
        return math.nan
    if freedom > _NORMAL_FROM or t == 0 or math.isinf(t):
        return float(ndtr(t))
    tail = math.exp(_log_tail(freedom, math.log(abs(t)))[0])
    return tail if t < 0 else 1 - tail


@on_floats
def stdtrit(freedom: float, p: float) -> float:
    """Newton's method on the tail's logarithm, which is concave in log t."""
    if not (freedom > 0 and 0 <= p <= 1):
        return math.nan
    normal = float(ndtri(p))
    if freedom > _NORMAL_FROM or p in (0, 0.5, 1):
        return normal
    target, log_t = math.log(min(p, 1 - p)), math.log(abs(normal))
    for _ in range(_NEWTON_STEPS):
        log_tail, slope = _log_tail(freedom, log_t)
        step = (target - log_tail) / slope
        log_t += step
        if abs(step) < _CLOSE_ENOUGH:
            break
    return math.copysign(math.exp(log_t) if log_t < _LARGEST_LOG else math.inf, normal)


def _log_tail(freedom: float, log_t: float) -> tuple[float, float]:
    """log P(T > t), and its slope against log t.

    The tail is ½ I(x; a, ½), with a = freedom / 2 and x = freedom / (freedom + t²).
    """
    a, log_odds = freedom / 2, 2 * log_t - math.log(freedom)
    shared = math.log1p(math.exp(-abs(log_odds)))
    log_x, log_rest = -max(log_odds, 0) - shared, min(log_odds, 0) - shared
    log_front = a * log_x + log_rest / 2 + _log_gamma_ratio(a) - math.log(math.pi) / 2
    if math.exp(log_rest) > 1.5 / (a + 2.5):
        log_tail = log_front + math.log(_fraction(math.exp(log_x), a, 0.5) / freedom)
    else:
        log_tail = math.log(0.5 - math.exp(log_front) * _fraction(math.exp(log_rest), 0.5, a))
    return log_tail, -math.exp(log_front - log_tail)


def _log_gamma_ratio(a: float) -> float:
    """log(Γ(a + ½) / Γ(a))."""
    if a < _SERIES_FROM:
        return math.lgamma(a + 0.5) - math.lgamma(a)
    return math.log(a) / 2 - 1 / (8 * a) + 1 / (192 * a**3)


def _fraction(x: float, a: float, b: float) -> float:
    """The continued fraction of I(x; a, b) (DLMF 8.17.22), by Steed's method."""
    ratio = term = total = 1.0
    for m in itertools.count():
        odd = -(a + m) * (a + b + m) * x / ((a + 2 * m) * (a + 2 * m + 1))
        even = (m + 1) * (b - m - 1) * x / ((a + 2 * m + 1) * (a + 2 * m + 2))
        before = total
        for numerator in (odd, even):
            ratio = 1 / (1 + numerator * ratio)
            term *= ratio - 1
            total += term
        if not abs(total - before) > _ROUNDING * abs(total):
            break
    return total
