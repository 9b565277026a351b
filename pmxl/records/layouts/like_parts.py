"""Like parts on one machine that the log does not tell apart, seen by their planned changes.

Two bearings that are each changed at 300 days leave orders at uneven gaps. But each planned one
comes 300 days after the replacement before last.
"""

import math

import numpy as np

from pmxl.arrays import Array
from pmxl.records.history import History

MOST_PARTS = 4
FEWEST_CHANGES = 12
ON_TIME = 0.15
"""A change within this share of the usual age is on time."""
MOSTLY = 0.6
STANDARD_ERRORS = 3


def parts_in_turn(history: History) -> tuple[int, float] | None:
    """How many parts seem to share each place, and the age at which each is changed."""
    if history.spans is None or not history.is_ordered or history.planned.sum() < FEWEST_CHANGES:
        return None
    hours = history.spans.hours
    if _are_on_time(hours[history.planned]):  # one part, changed at a set age
        return None
    order = np.concatenate([service.spans for service in history.services])
    place = np.repeat(np.arange(len(history.services)), [s.spans.size for s in history.services])
    starts, planned = history.starts[order], np.flatnonzero(history.planned[order])
    ends = starts + hours[order]
    if _are_on_time(np.diff(ends[planned])[np.diff(place[planned]) == 0]):  # or on set dates
        return None
    for parts in range(2, MOST_PARTS + 1):
        at = planned[planned >= parts - 1]
        at = at[place[at] == place[at - parts + 1]]
        ages = ends[at] - starts[at - parts + 1]
        if _are_on_time(ages) and _are_far_steadier(ages, hours[order[at]]):
            return parts, float(np.median(ages))
    return None


def _share_on_time(ages: Array) -> float:
    usual = np.sort(ages)[ages.size // 2]
    return np.count_nonzero(np.abs(ages - usual) <= ON_TIME * usual) / ages.size


def _are_on_time(ages: Array) -> bool:
    return ages.size >= FEWEST_CHANGES and _share_on_time(ages) >= MOSTLY


def _are_far_steadier(sums: Array, lives: Array) -> bool:
    """A sum of up to four independent lives is itself steadier than one, but at most twice.

    The difference of the two shares must also be more than chance.
    """
    own, single = _share_on_time(sums), _share_on_time(lives)
    error = math.sqrt((own * (1 - own) + single * (1 - single)) / sums.size)
    return own > 2 * single and own - single > STANDARD_ERRORS * error
