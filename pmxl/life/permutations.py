"""Random permutations for a permutation test. They are the same on every run."""

import functools
import itertools
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

Orders = NDArray[np.unsignedinteger]
"""One permutation to a row."""

_FIRST_BATCH, _LARGEST_BATCH = 32, 256
"""Most tests end with the first. The largest bounds the memory."""
_MOST_KEPT = 256
"""A fleet has many logs of each size up to so many units, so their permutations are kept."""


def permutations(units: int) -> Iterator[Orders]:
    """Ever larger batches, without end."""
    kept, random = _kept(units) if units <= _MOST_KEPT else ([], np.random.default_rng(0))
    yield from kept
    in_order = np.arange(units, dtype=np.min_scalar_type(units - 1))
    for turn in itertools.count(len(kept)):
        rows = min(_FIRST_BATCH << turn, _LARGEST_BATCH)
        batch = random.permuted(np.tile(in_order, (rows, 1)), axis=1)
        if units <= _MOST_KEPT:
            kept.append(batch)
        yield batch


@functools.cache
def _kept(units: int) -> tuple[list[Orders], np.random.Generator]:
    """The batches so far, and the generator that goes on from them."""
    return [], np.random.default_rng(0)
