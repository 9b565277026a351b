"""Each machine's clock: its meter against the date, from all of its rows."""

import bisect
import itertools
import math
import operator
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

DAYS_FOR_A_PACE = 7
"""A shorter record would take a working week, or a weekend, for the average."""


@dataclass(frozen=True)
class Machine:
    """Days are a spreadsheet's serial days. None is what the log does not record.

    Where a meter was changed, all readings are on the scale of the present one.
    """

    name: str
    first_day: float | None = None
    last_day: float | None = None
    """Of its last record, or the date of the option until."""
    first_meter: float | None = None
    last_meter: float | None = None
    per_day: float | None = None
    """Its pace: how far its meter moves on an average calendar day."""
    longest_gap: float = 0.0
    """The most days between two successive records."""
    days: Sequence[float] = ()
    meters: Sequence[float] = ()
    """The readings that were believed, at `days`. Neither ever falls."""

    def meter_at(self, day: float) -> float | None:
        """Interpolated between its readings, and carried beyond them at its pace."""
        return _along(self.days, self.meters, day, self.per_day)

    def day_at(self, meter: float) -> float | None:
        return _along(self.meters, self.days, meter, 1 / self.per_day if self.per_day else None)


def _along(xs: Sequence[float], ys: Sequence[float], x: float, slope: float | None) -> float | None:
    if not xs:
        return None
    after = bisect.bisect_right(xs, x)
    if after and xs[after - 1] == x:
        return ys[after - 1]
    if 0 < after < len(xs):
        share = (x - xs[after - 1]) / (xs[after] - xs[after - 1])
        return ys[after - 1] + share * (ys[after] - ys[after - 1])
    nearest = -1 if after else 0
    return None if slope is None else ys[nearest] + slope * (x - xs[nearest])


def machine_from(
    name: str, days: Iterable[float], meters: Iterable[float], dated: Iterable[tuple[float, float]]
) -> Machine:
    """From the days of its records, its readings, and the believed (day, reading) pairs.

    NaN is a blank. The pace runs from the first dated reading to the last.
    """
    known_days = sorted(itertools.filterfalse(math.isnan, days))
    known_meters = list(itertools.filterfalse(math.isnan, meters))
    curve = sorted(dated)
    curve_days = [day for day, _ in curve]
    curve_meters = np.maximum.accumulate([meter for _, meter in curve]).tolist()
    per_day = None
    if curve and curve_days[-1] - curve_days[0] >= DAYS_FOR_A_PACE:
        per_day = (curve_meters[-1] - curve_meters[0]) / (curve_days[-1] - curve_days[0]) or None
    return Machine(
        name,
        known_days[0] if known_days else None,
        known_days[-1] if known_days else None,
        min(known_meters, default=None),
        max(known_meters, default=None),
        per_day,
        max(map(operator.sub, known_days[1:], known_days), default=0.0),
        curve_days,
        curve_meters,
    )
