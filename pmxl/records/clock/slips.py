"""Slips that show without a second clock: in readings that have no date, and in dates."""

import itertools
from collections.abc import Sequence

import numpy as np

from pmxl.arrays import Array
from pmxl.records.codes import Meaning
from pmxl.records.records import Records
from pmxl.tables.numbering import Indexes, grouped

_ENOUGH_ROWS = 20
"""With fewer, rows may be in order, or a value stand alone, by chance."""
_STEPS_TO_DOUBT_A_ZERO = 3
"""A zero after other readings is suspect in itself, so it takes less."""
_IN_ORDER = 0.9
"""The share of the steps between rows that go one way, in a log that is sorted by time."""
_SLIPPED_DIGIT = 5
"""A digit too many or too few changes a reading tenfold. Half of that is still unmistakable."""
_YEAR = 365


def direction(clock: Array, series: Indexes, fewest_steps: int = _ENOUGH_ROWS) -> int:
    """1 if the rows of each part run forwards in time, -1 if backwards, 0 if in no order.

    `series` has the number of each row's part.
    """
    order = np.argsort(series, kind="stable")
    steps = np.diff(clock[order])[np.diff(series[order]) == 0]
    steps = steps[np.abs(steps) > 0]
    if steps.size < fewest_steps:
        return 0
    rising = np.mean(steps > 0)
    if rising >= _IN_ORDER:
        return 1
    return -1 if 1 - rising >= _IN_ORDER else 0


def undated_slips(records: Records, undated: Indexes) -> list[int]:
    """Those of these records whose reading the order of the rows belies."""
    readings, (_, series) = records.values["meter"][undated], records.slots(undated)
    is_positive = readings > 0
    if not (way := direction(readings[is_positive], series[is_positive], _STEPS_TO_DOUBT_A_ZERO)):
        return []
    is_sure = bool(direction(readings[is_positive], series[is_positive]))
    meter, meanings, slips = records.values["meter"].tolist(), records.meanings, []
    for rows in grouped(series):
        own = undated[rows[::way]].tolist()
        later = itertools.dropwhile(lambda at: not meter[at] > 0, own)
        slips += [at for at in later if meter[at] == 0 and meanings[at] != Meaning.INSTALLED]
        if is_sure:
            slips += _slipped_digits([at for at in own if meter[at] > 0], meter)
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
