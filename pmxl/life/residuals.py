"""The failures that each span was expected to bring, were all the parts alike."""

import numpy as np

from pmxl.arrays import Array
from pmxl.life.distributions import Life, quietly
from pmxl.life.spans import Spans


def expected_failures(spans: Spans, life: Life) -> Array:
    """For one unit of each span: its cumulative hazard, by the Nelson–Aalen estimate.

    That assumes no distribution. Only failures found at inspections need `life`, as their
    ages cannot be ranked.
    """
    if not np.isnan(spans.last_sound).all():
        return _by_life(spans, life)
    ages, at_age = np.unique(spans.hours[spans.failed], return_inverse=True)
    failures = np.bincount(at_age, spans.count[spans.failed], ages.size)
    first, last = ages.searchsorted(spans.entry, "right"), ages.searchsorted(spans.hours, "right")
    joined, left = (np.bincount(at, spans.count, ages.size + 1) for at in (first, last))
    hazard = np.append(0.0, np.cumsum(failures / np.cumsum(joined - left)[:-1]))
    run_up: Array = hazard[last] - hazard[first]
    return run_up


@quietly
def _by_life(spans: Spans, life: Life) -> Array:
    sound = -life.log_survival(np.where(np.isnan(spans.last_sound), spans.hours, spans.last_sound))
    unseen = -life.log_survival(spans.hours) - sound
    # The mean of an exponential that is known to lie below `unseen`.
    more = np.where(unseen > 1e-9, 1 - np.nan_to_num(unseen / np.expm1(unseen)), 0.0)
    run_up: Array = sound + more + life.log_survival(spans.entry)
    return run_up
