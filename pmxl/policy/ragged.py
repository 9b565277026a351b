"""Rows of unequal length, laid end to end so that one numpy call serves them all."""

import numpy as np

from pmxl.arrays import Array


class Ragged:
    """Each row counts from its `first` whole number to just before its `stop`. None is empty."""

    def __init__(self, first: Array, stop: Array) -> None:
        self.first, self.stop = first, stop
        lengths = (stop - first).astype(np.intp)
        self.places = np.add.accumulate(lengths) - lengths
        """Where each row begins."""
        self.row = np.arange(lengths.size).repeat(lengths)
        """Indexing by it spreads one value for each row along that row."""
        self.numbers: Array = np.arange(float(self.row.size)) + (first - self.places)[self.row]

    def sums(self, values: Array) -> Array:
        return np.add.reduceat(values, self.places)

    def steps(self, running_totals: Array) -> Array:
        """The values that add up to these totals along each row."""
        steps = running_totals.copy()
        steps[1:] -= running_totals[:-1]
        steps[self.places] = running_totals[self.places]
        return steps
