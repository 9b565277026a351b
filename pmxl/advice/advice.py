"""What is advised for one part."""

import math
from dataclasses import dataclass, field

from pmxl.advice.like_parts import Relatives
from pmxl.advice.posterior import Spread
from pmxl.advice.verdict import Verdict
from pmxl.life.distributions import Life
from pmxl.notes import Note


@dataclass
class Advice:
    """Infinity is run to failure, and None what does not apply or could not be worked out.

    Gains are money per hour for one unit, and bounds are at 90%. With no current interval, the
    verdict and the chance of gain are against running to failure.
    """

    life: Life
    """The posterior predictive life, or a named fit's life."""
    best: float
    """Within the caps, but not rounded."""
    interval: float
    verdict: Verdict
    current: float | None
    low_bound: float | None = None
    high_bound: float | None = None
    bounds_criterion: str | None = None
    near_best_low: float | None = None
    near_best_high: float | None = None
    gain: float | None = None
    gain_low: float | None = None
    gain_high: float | None = None
    gain_over_failure: float | None = None
    gain_over_failure_low: float | None = None
    gain_over_failure_high: float | None = None
    chance_of_gain: float | None = None
    first_step: float | None = None
    cost_of_caps: float | None = None
    """What the best interval would earn beyond `interval`, where a cap rules it out."""
    notes: list[Note] = field(default_factory=list)
    relatives: Relatives | None = None
    """Kept so that plots can sample the same posterior again."""

    def set_spreads(self, from_failure: Spread, from_now: Spread) -> None:
        """Put bounds on the two gains."""
        if (gain := self.gain_over_failure) is not None:
            self.gain_over_failure_low = finite(gain - from_failure.below)
            self.gain_over_failure_high = finite(gain + from_failure.above)
        if (gain := self.gain) is not None:
            self.gain_low = finite(gain - from_now.below)
            self.gain_high = finite(gain + from_now.above)


def finite(value: float) -> float | None:
    return value if math.isfinite(value) else None
