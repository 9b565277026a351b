"""From the chances of each cycle length to the number of cycles begun by each node, by FFT."""

import math
from functools import lru_cache
from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from pmxl.arrays import Array
from pmxl.policy.ragged import Ragged

Spectrum = NDArray[np.complex128]

_LOG_WRAP_AROUND = math.log(1e-10)
"""An FFT wraps late times around to early ones. Damping leaves this share of them."""
_PADDING = 1.9
"""Undoing the damping magnifies rounding, so only the first part of a transform is used."""
_QUICK_SIZES = np.outer(2 ** np.arange(1, 28), [4, 5, 6]).ravel()
_LAST_NODES = _QUICK_SIZES / _PADDING - 1


class CycleLengths:
    """The `chances` that a cycle spans each number of `nodes`, for rows that end at `last_node`."""

    def __init__(self, nodes: Ragged, chances: Array, last_node: Array) -> None:
        self.sizes = _QUICK_SIZES[_LAST_NODES.searchsorted(last_node)]
        """Of each row's transform."""
        self.log_damping: Array = _LOG_WRAP_AROUND / self.sizes
        """From one node to the next."""
        self._ends = self.sizes.cumsum()
        self._places = self._ends - self.sizes
        # 1 − chances, taken before the transform so that a very short cycle keeps its digits.
        self._complement = np.zeros(self._ends[-1])
        places, damping = self._find(nodes)
        self._complement[places] = -chances * damping
        self._complement[self._places] += 1.0

    def transform(self) -> Spectrum:
        """Of a single row, damped."""
        return 1 - np.fft.rfft(self._complement)

    def begun_by(self, nodes: Ragged) -> Array:
        """The expected number of cycles that start at each of these nodes or before it."""
        begun, start = np.empty(self._complement.size), 0
        # numpy's FFT is nearly twice as quick on rows that come together.
        for size, rows in groupby(self.sizes.tolist()):
            stop = start + size * len(list(rows))
            spectra = np.fft.rfft(self._complement[start:stop].reshape(-1, size))
            np.divide(_running_total(size), spectra, out=spectra)
            np.fft.irfft(spectra, out=begun[start:stop].reshape(-1, size))
            start = stop
        places, damping = self._find(nodes)
        # The total at a row's end wraps around to its start, and would count at every node.
        counts: Array = begun[places] / damping - begun[self._ends - 1][nodes.row]
        return counts

    def _find(self, nodes: Ragged) -> tuple[NDArray[np.intp], Array]:
        """Where the nodes are kept, and how much they are damped."""
        places = self._places[nodes.row] + nodes.numbers.astype(np.intp)
        return places, np.exp(self.log_damping[nodes.row] * nodes.numbers)


@lru_cache(maxsize=16)
def _running_total(size: int) -> Spectrum:
    """The transform of 1, 1, 1, …, damped. Multiplying by it adds up a row."""
    turns = np.arange(size // 2 + 1) / size
    spectrum: Spectrum = np.reciprocal(-np.expm1(_LOG_WRAP_AROUND / size - 2j * np.pi * turns))
    return spectrum
