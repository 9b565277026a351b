"""Gives a plain function the manners of a numpy ufunc."""

import functools
from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array: TypeAlias = NDArray[np.float64]


def on_arrays(function: Callable[..., Array]) -> Callable[..., Any]:
    """`function` takes flat arrays of one length, and must not change them."""

    @functools.wraps(function)
    def call(*arguments: ArrayLike) -> Any:
        arrays = [np.asarray(each, dtype=np.float64) for each in arguments]
        if len(arrays) > 1:
            arrays = list(np.broadcast_arrays(*arrays))
        with np.errstate(all="ignore"):
            values = function(*[each.ravel() for each in arrays])
        return values.reshape(arrays[0].shape)[()]

    return call


def on_floats(function: Callable[..., float]) -> Callable[..., Any]:
    """For a function that pmxl calls on few values at a time."""

    @functools.wraps(function)
    def on_each(*arrays: Array) -> Array:
        return np.array(list(map(function, *[each.tolist() for each in arrays])), dtype=np.float64)

    return on_arrays(on_each)
