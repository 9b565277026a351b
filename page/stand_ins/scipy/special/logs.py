"""The logistic function, and others that are logarithms and exponentials in a stable form."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .elementwise import Array, on_arrays


@on_arrays
def expit(x: Array) -> Array:
    shares: Array = 1 / (1 + np.exp(-x))
    return shares


@on_arrays
def log_expit(x: Array) -> Array:
    values: Array = np.minimum(x, 0) - np.log1p(np.exp(-np.abs(x)))
    return values


@on_arrays
def logit(p: Array) -> Array:
    """Near a half the odds are near 1, and only the form with artanh keeps its digits."""
    return np.where(np.abs(p - 0.5) < 0.25, 2 * np.arctanh(2 * p - 1), np.log(p / (1 - p)))


@on_arrays
def kl_div(x: Array, y: Array) -> Array:
    """x log(x / y) − x + y."""
    return np.select(
        [np.isnan(x) | np.isnan(y), (x > 0) & (y > 0), (x == 0) & (y >= 0)],
        [np.nan, x * np.log(x / y) - x + y, y],
        np.inf,
    )


def logsumexp(a: ArrayLike, axis: int | None = None, *, keepdims: bool = False) -> Any:
    terms = np.asarray(a, dtype=np.float64)
    largest = terms.max(axis, keepdims=True, initial=-np.inf)
    shift = np.where(np.isfinite(largest), largest, 0.0)
    with np.errstate(all="ignore"):
        total = np.log(np.exp(terms - shift).sum(axis, keepdims=True)) + shift
    return total if keepdims else total.squeeze(axis)[()]
