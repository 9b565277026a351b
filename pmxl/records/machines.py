"""Each machine's clock: its meter against the date, from all of its rows."""

import bisect
from collections.abc import Sequence
from dataclasses import dataclass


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
