"""Limits that come before money."""

import math
from dataclasses import dataclass

from pmxl.arrays import require
from pmxl.life.distributions import Life


@dataclass(frozen=True)
class Caps:
    """Limits on the replacement age. None is no limit."""

    highest_risk: float | None = None
    """The greatest share of parts that may fail before they are replaced."""
    longest: float | None = None
    """The longest interval allowed."""

    def __post_init__(self) -> None:
        if (risk := self.highest_risk) is not None:
            require(0 < risk < 1, "highest risk", risk, "is not between 0 and 1. Give 0.05 for 5%.")
        if (longest := self.longest) is not None:
            require(longest > 0, "longest interval", longest, "is not an age. Give more than 0.")

    def age(self, life: Life) -> float:
        """The longest interval within both caps, or infinity."""
        by_risk = math.inf if self.highest_risk is None else float(life.quantile(self.highest_risk))
        return min(by_risk, self.longest or math.inf)
