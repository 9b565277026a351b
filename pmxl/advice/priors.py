"""Prior distributions: what is believed of a parameter before the log is read."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Reals: TypeAlias = NDArray[np.floating[Any]]
"""In single precision while lives are searched for, which is quicker, and in double after."""


@dataclass(frozen=True)
class Prior:
    """A lognormal. Two times in three, the number is within `factor` of its `median`."""

    median: float
    factor: float

    @cached_property
    def centre(self) -> float:
        return math.log(self.median)

    @cached_property
    def spread(self) -> float:
        return math.log(self.factor)

    def log_density(self, logarithm: Reals) -> Reals:
        """ln of the density of the number's logarithm."""
        score = (logarithm - self.centre) / self.spread
        return -0.5 * score * score - math.log(self.spread * math.sqrt(math.tau))


class LoosePrior(Prior):
    """With the tails of Student's t (four degrees of freedom): a log can overrule it outright.

    That density is 3/8·(1 + z²/4)^(−5/2).
    """

    def log_density(self, logarithm: Reals) -> Reals:
        score = (logarithm - self.centre) / self.spread
        density: Reals = -2.5 * np.log1p(score * score / 4) + math.log(0.375 / self.spread)
        return density
