"""Long lists as arrays of numbers, so that work is done once for each different item."""

import itertools
from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from typing import TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from pmxl.arrays import Mask

Indexes: TypeAlias = NDArray[np.intp]

_Item = TypeVar("_Item")
_Key = TypeVar("_Key", bound=Hashable)


def numbered(items: Iterable[_Key]) -> tuple[list[_Key], Indexes]:
    """The different items, in the order in which they first come, and each item's index in that."""
    numbers: dict[_Key, int] = defaultdict(itertools.count().__next__)
    indexes = np.fromiter(map(numbers.__getitem__, items), np.intp)
    return list(numbers), indexes


def renumbered(keys: Indexes) -> tuple[Indexes, Indexes]:
    """As `numbered`, for small numbers. In place of each different one it gives its first index."""
    firsts = np.full(keys.max(initial=0) + 1, keys.size)
    np.minimum.at(firsts, keys, np.arange(keys.size))
    in_order = np.sort(firsts[firsts < keys.size])
    numbers = np.empty_like(firsts)
    numbers[keys[in_order]] = np.arange(in_order.size)
    return in_order, numbers[keys]


def picked(items: Sequence[_Item], at: Indexes | Mask) -> list[_Item]:
    """The items at these indexes, or where this mask holds."""
    found: list[_Item] = np.fromiter(items, object, len(items))[at].tolist()
    return found


def as_integers(items: Sequence[int]) -> Indexes:
    """For members of an `IntEnum`, which numpy is slow to convert one by one."""
    return np.frombuffer(bytes(items), np.uint8).astype(np.intp)


def starts_of_runs(keys: Indexes) -> Mask:
    """Where a key is not the same as the one before it."""
    starts = np.ones(keys.size, bool)
    starts[1:] = keys[1:] != keys[:-1]
    return starts


def slices_of(sizes: Indexes) -> list[slice]:
    """For runs of these sizes, one after another."""
    return list(itertools.starmap(slice, itertools.pairwise([0, *np.cumsum(sizes).tolist()])))


def grouped(keys: Indexes, within: NDArray[np.generic] | None = None) -> list[Indexes]:
    """The indexes that have each key, in the order of `within`, or else as they stand."""
    order = np.argsort(keys, kind="stable") if within is None else np.lexsort((within, keys))
    starts = np.flatnonzero(starts_of_runs(keys[order]))
    return [order[run] for run in slices_of(np.diff(starts, append=keys.size))]
