"""Proof tests of a function that fails unseen, such as a relief valve or a standby pump.

A part that a test finds failed is replaced. With a test every T, the share of the time that the
function is failed is 1 − mean life / (T·Σ S(kT)), summed from k = 0.
"""

import numpy as np

from pmxl.arrays import require
from pmxl.life.distributions import Life, quietly
from pmxl.policy.inspection_cycle import phases
from pmxl.roots import find_root

_LEAST_SHARE = 1e-9
_FINE_STEP, _WIDE_STEP = 1.04, 1.5
_FEW_TESTS = 30
"""With fewer tests in a life, the share dips where many parts fail just before some test. So the
search takes fine steps there, unless the life is too wide and the share too high for any dip."""
_DEEPEST_DIP = 3.0
"""As a factor on the share, where failures are spread over several intervals."""


@quietly
def unavailability(life: Life, interval: float) -> float:
    """The share of the time for which the function is failed, with a test every `interval`."""
    failures = phases(life, interval, np.zeros((1, 1)))
    unseen = interval - float(failures.whole_hours.sum())
    return unseen / (float(life.mean) + unseen)


@quietly
def proof_test_interval(life: Life, share: float) -> float:
    """The longest time between tests at which the function is failed for at most this share."""
    rule = "is not a share of the time, above 0 and below 1. Give 0.01 for 1%."
    require(_LEAST_SHARE <= share < 1, "unavailability", share, rule)
    mean = float(life.mean)
    require(1e-290 < mean < 1e290, "life", mean, "is not a usable mean life. Check the life.")
    # A cycle lasts one interval at least, so no longer one can do.
    short = long = mean / (1 - share)
    spread = float(np.ptp(life.quantile(np.array([0.25, 0.75]))))
    while (found := unavailability(life, short)) > share:
        may_dip = short > spread / 2 or found < _DEEPEST_DIP * share
        step = _FINE_STEP if may_dip and short > mean / _FEW_TESTS else _WIDE_STEP
        long, short = short, short / step
    return short * find_root(
        lambda x: unavailability(life, short * x) - share, 1.0, long / short, 1e-10
    )
