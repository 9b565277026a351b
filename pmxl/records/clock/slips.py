"""Slips that show without a second clock: in readings that have no date, and in dates."""

import itertools
from collections.abc import Iterable, Sequence

import numpy as np

from pmxl.arrays import Array
from pmxl.records.codes import Meaning

_ENOUGH_ROWS = 20
"""With fewer, rows may be in order, or a value stand alone, by chance."""
_STEPS_TO_DOUBT_A_ZERO = 3
"""A zero after other readings is suspect in itself, so it takes less."""
_IN_ORDER = 0.9
"""The share of the steps between rows that go one way, in a log that is sorted by time."""
_SLIPPED_DIGIT = 5
"""A digit too many or too few changes a reading tenfold. Half of that is still unmistakable."""
_YEAR = 365


def direction(
    series: Iterable[Sequence[int]], clock: Sequence[float], fewest_steps: int = _ENOUGH_ROWS
) -> int:
    """1 if the rows of each part run forwards in time, -1 if backwards, 0 if in no order."""
    steps = [
        clock[b] > clock[a]
        for own in series
        for a, b in itertools.pairwise(own)
        if abs(clock[b] - clock[a]) > 0
    ]
    if len(steps) < fewest_steps:
        return 0
    rising = sum(steps) / len(steps)
    if rising >= _IN_ORDER:
        return 1
    return -1 if 1 - rising >= _IN_ORDER else 0


def undated_slips(
    series: Sequence[Sequence[int]], meter: Sequence[float], meanings: Sequence[Meaning]
) -> list[int]:
    """The records whose reading the order of the rows belies. Each series is one part's rows."""
    above_zero = [[at for at in own if meter[at] > 0] for own in series]
    slips = []
    if way := direction(above_zero, meter, _STEPS_TO_DOUBT_A_ZERO):
        for own in series:
            later = itertools.dropwhile(lambda at: not meter[at] > 0, own[::way])
            slips += [at for at in later if meter[at] == 0 and meanings[at] != Meaning.INSTALLED]
    if way := direction(above_zero, meter):
        for own in above_zero:
            slips += _slipped_digits(own[::way], meter)
    return slips


def _slipped_digits(own: list[int], meter: Sequence[float]) -> list[int]:
    slips = [
        at
        for before, at, after in zip(own, own[1:], own[2:], strict=False)
        if meter[before] <= meter[after]
        and not meter[before] / _SLIPPED_DIGIT <= meter[at] <= _SLIPPED_DIGIT * meter[after]
    ]
    # The last has no later neighbour. It needs three before it to show what a step is.
    if len(own) > 3 and 0 < _SLIPPED_DIGIT * max(meter[at] for at in own[:-1]) < meter[own[-1]]:
        slips.append(own[-1])
    return slips


def stray_dates(days: Array) -> list[int]:
    """The first and the last date, if either lies years from all the others: a mistyped year."""
    in_order = np.argsort(days)[: np.count_nonzero(~np.isnan(days))]
    if in_order.size < _ENOUGH_ROWS:
        return []
    first, second, next_to_last, last = days[in_order[[0, 1, -2, -1]]]
    far = max(_YEAR, (next_to_last - second) / 2)
    gaps = {int(in_order[0]): second - first, int(in_order[-1]): last - next_to_last}
    return [at for at, gap in gaps.items() if gap > far]
