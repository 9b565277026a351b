"""How far the log lets a life stray from its estimate: Fisher and likelihood-ratio bounds.

The likelihood-ratio bounds on any quantity are its least and greatest values over the lives whose
log-likelihood is within z²/2 of the best, z being the normal score of the confidence.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import special

from pmxl.arrays import Array, require
from pmxl.errors import NoEstimateError
from pmxl.life.distributions import Life, Weibull, fitted_weibull, quietly
from pmxl.life.fitting import Fit
from pmxl.life.likelihood import Maximum
from pmxl.life.mle import weibull_maximum
from pmxl.life.spans import Spans

_ANGLES = np.linspace(0, math.tau, 48, endpoint=False)
_SHARES_FAILED = special.expit(np.linspace(-7, 5, 19))
_FARTHEST = 1e4
"""In standard errors. A likelihood that has not dropped by then never will."""
_B10_SCORE = math.log(-math.log(0.9))


@dataclass(frozen=True)
class Bounds:
    """An estimate, with two-sided bounds by both methods."""

    estimate: float
    fisher: tuple[float, float]
    likelihood_ratio: tuple[float, float]


def normal_score(confidence: float) -> float:
    """The z for two-sided bounds."""
    return float(-special.ndtri(_tail(confidence)))


def _tail(confidence: float) -> float:
    rule = "is not between 0 and 1. Give 0.9 for 90%."
    require(0 < confidence < 1, "confidence", confidence, rule)
    return (1 - confidence) / 2


@quietly
def weibull_bounds(spans: Spans, confidence: float = 0.9) -> dict[str, Bounds]:
    """Bounds on the two-parameter MLE's shape, scale and B10 life. Fisher's are on a log scale."""
    z, best = normal_score(confidence), weibull_maximum(spans)
    fitted_weibull(best.slope, best.log_scale)

    def log_age_at(score: float) -> Callable[[Array, Array], Array]:
        return lambda offset, slope: np.asarray(best.likelihood.log_scale(offset + score, slope))

    def age_gradient(score: float) -> list[float]:
        return [1 / best.slope, -(best.offset + score) / best.slope / best.slope]

    logarithms: dict[str, tuple[Callable[[Array, Array], Array], list[float]]] = {
        "shape": (lambda _, slope: np.log(slope), [0, 1 / best.slope]),
        "scale": (log_age_at(0), age_gradient(0)),
        "B10 life": (log_age_at(_B10_SCORE), age_gradient(_B10_SCORE)),
    }
    bounds = {}
    for name, (logarithm, gradient) in logarithms.items():
        centre = float(logarithm(np.asarray(best.offset), np.asarray(best.slope)))
        margin = z * math.hypot(*gradient @ _axes(best))
        extremes = [_extreme(best, z, logarithm, sign) for sign in (-1, 1)]
        estimate, *ends = np.exp([centre, centre - margin, centre + margin, *extremes]).tolist()
        bounds[name] = Bounds(estimate, (ends[0], ends[1]), (ends[2], ends[3]))
    return bounds


def plausible_lives(fit: Fit, confidence: float) -> list[Life]:
    """The lives on the edge of the likelihood-ratio confidence region, around each maximum.

    All are judged against the highest, which allows for an unsure location or a second peak.
    Student's t stands in for z, since with few failures the plain ratio is too sure of the shape.
    """
    maxima = fit.maxima()
    failures, tail = maxima[0].likelihood.failures, _tail(confidence)
    if not failures:
        return _around_a_bound(maxima[0], tail)
    score = special.stdtrit(failures, tail) if len(maxima[0].point) > 1 else special.ndtri(tail)
    lowest = max(best.value for best in maxima) - score**2 / 2
    return [
        best.likelihood.life(*_edge(best, math.sqrt(2 * (best.value - lowest)), _rays(best), 1e-4))
        for best in maxima
        if best.value > lowest
    ]


def _around_a_bound(bound: Maximum, tail: float) -> list[Life]:
    """The shortest life that could have shown no failure, and one that all but never fails."""
    shortest = bound.likelihood.life(np.array(bound.point) - math.log(-math.log(tail)))
    return [shortest, Weibull(np.ones(1), 1e6 * bound.life.quantile(np.array([0.5])))]


def _extreme(
    best: Maximum, z: float, quantity: Callable[[Array, Array], Array], sign: int
) -> float:
    """The greatest (sign 1) or least (sign −1) value on the edge, by closing in on its place."""
    angles, axes = _ANGLES, _axes(best)
    for _ in range(9):
        values = sign * quantity(*_edge(best, z, axes @ [np.cos(angles), np.sin(angles)], 1e-10))
        step = angles[1] - angles[0]
        angles = angles[values.argmax()] + np.linspace(-step, step, 9)
    return float(sign * values.max())


def _axes(best: Maximum) -> Array:
    """The matrix that takes the unit sphere to the ellipsoid of one standard error."""
    information = best.likelihood.derivatives(np.array([best.point])).information[0]
    try:
        return np.asarray(np.linalg.inv(np.linalg.cholesky(information)).T, dtype=np.float64)
    except np.linalg.LinAlgError:
        raise NoEstimateError(
            "hours: the failures say too little to put bounds on the life. Add more failures."
        ) from None


@quietly
def _rays(best: Maximum) -> Array:
    """Directions in which to look for the edge, as columns of one standard error.

    With many parameters, not all directions can be tried. But an interval depends only on the
    hazard at its own age and on the failures before it. So it is enough to go round the plane of
    those two, at many ages.
    """
    axes, size = _axes(best), len(best.point)
    if size <= 2:
        rays: Array = axes @ ([np.cos(_ANGLES), np.sin(_ANGLES)] if size == 2 else [[-1, 1]])
        return rays
    nudges = np.hstack([np.zeros((size, 1)), 1e-6 * axes])
    lives = best.likelihood.life(*(np.array(best.point)[:, None] + nudges))
    ages = best.life.quantile(_SHARES_FAILED)[:, None]
    curves = np.log([lives.hazard(ages), -lives.log_survival(ages)])
    planes = np.linalg.qr(np.nan_to_num(curves[..., 1:] - curves[..., :1]).transpose(1, 2, 0))[0]
    return np.hstack(list(axes @ planes @ [np.cos(_ANGLES[::4]), np.sin(_ANGLES[::4])]))


@quietly
def _edge(best: Maximum, z: float, rays: Array, tolerance: float) -> Array:
    """Along each ray from the maximum, the point whose log-likelihood is z²/2 lower.

    The root of twice the drop is nearly the distance itself, so the secant method is quick.
    """
    centre, peak = np.array(best.point)[:, None], best.value
    inside, outside = np.zeros(rays.shape[1]), np.full(rays.shape[1], math.inf)
    distance, last_distance, last_score = inside + z, inside, inside
    score, left = inside.copy(), np.ones(inside.size, dtype=bool)
    for _ in range(40):
        values = best.likelihood.value(*(centre + distance * rays)[:, left])
        score[left] = np.sqrt(2 * np.maximum(peak - values, 0.0))
        left = ~(np.abs(score - z) < tolerance + 1e-15 * abs(peak))
        inside = np.where(~left | (score < z), distance, inside)
        outside = np.where(score < z, outside, distance)
        left &= inside < _FARTHEST
        if not left.any():
            break
        secant = distance + (z - score) * (distance - last_distance) / (score - last_score)
        safe = np.minimum((inside + outside) / 2, 2 * distance)
        usable = (secant > inside) & (secant < np.minimum(outside, 4 * distance))
        last_distance, last_score = distance, score.copy()
        distance = np.where(left, np.where(usable, secant, safe), distance)
    edge: Array = centre + inside * rays
    return edge
