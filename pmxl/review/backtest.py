"""The back-test: hide the end of the log, forecast its failures from the rest, and compare."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import special

from pmxl.review.counts import FALSE_ALARMS, Dispersion, count_range, shrunk_rates
from pmxl.review.watch import Bursts, Watch, edges_of, fleet_counts

FEWEST_FAILURES = 10
"""In the part of the log that is kept. With fewer, the range is too wide to test anything."""

_HIDDEN_SHARE = 0.25
_MOST_HIDDEN_DAYS = 365
_FEWEST_HIDDEN_DAYS = 14
_NOT_YET_BOOKED = 0.1
"""The share of the machines whose records may end before the hidden time does."""
_SHORT_PERIODS = 12
_ENOUGH_FREEDOM = 10
"""With fewer degrees of freedom, a dispersion below 1 is more likely luck than regularity."""


class Backtest(NamedTuple):
    cut: float
    end: float
    """The forecast is for the days from `cut` up to this one, which is not among them."""
    predicted: float
    low: int
    high: int
    """The 90% range."""
    observed: int

    @property
    def holds(self) -> bool:
        return self.low <= self.observed <= self.high


def hidden_days(fleet: Sequence[Watch]) -> tuple[float, float] | None:
    """The last quarter of the log, or its last year if that is less.

    A machine's latest failures may not be booked yet. So where the machines have regular planned
    records, the time ends when nearly all of them still have one to come.
    """
    first, last = edges_of(fleet, 1)
    current = [watch.last_planned for watch in fleet if watch.last == last]
    booked = float(np.quantile(current, _NOT_YET_BOOKED, method="lower")) if current else first
    if last - booked < _HIDDEN_SHARE / 2 * (last - first):
        last = min(last, booked // 1 + 1)
    hidden = min(_HIDDEN_SHARE * (last - first), _MOST_HIDDEN_DAYS)
    return ((last - hidden) // 1, float(last)) if hidden >= _FEWEST_HIDDEN_DAYS else None


def fleet_backtest(fleet: Sequence[Watch]) -> Backtest | None:
    """Each machine goes on failing at its shrunk rate, and one that is new at the fleet's."""
    if (days_hidden := hidden_days(fleet)) is None:
        return None
    first, (cut, last) = edges_of(fleet, 1)[0], days_hidden
    known = [watch.until(cut) for watch in fleet if watch.first < cut]
    counts = np.array([watch.failures.size for watch in known], float)
    if counts.sum() < FEWEST_FAILURES:
        return None
    days = np.array([watch.days for watch in known])
    spread = _dispersion(known, round((cut - first) / (last - cut)))
    shrunk = shrunk_rates(counts, days, spread.at_least_poisson.ratio)
    rates = dict(zip((watch.machine for watch in known), shrunk, strict=True))
    hidden = np.array([cut, last])
    predicted = sum(
        float(rates.get(w.machine, counts.sum() / days.sum()) * w.overlaps(hidden)[0])
        for w in fleet
    )
    observed = int(sum(watch.counts(hidden)[0] for watch in fleet))
    # The rates are themselves estimates, from a count that varies in the same way.
    spread = spread._replace(ratio=spread.ratio * (1 + predicted / counts.sum()))
    return Backtest(cut, last, predicted, *count_range(predicted, spread), observed)


def _dispersion(fleet: Sequence[Watch], periods: int) -> Dispersion:
    """Of the fleet's count over a time as long as the hidden one, of which `periods` are known.

    Machines vary by themselves: more than Poisson with bursts, and less where parts wear out.
    They may also vary together, with the season, the load or the way that orders are booked.
    """
    own = Bursts(fleet, periods).dispersion()
    if own.freedom < _ENOUGH_FREEDOM:
        own = Bursts(fleet, _SHORT_PERIODS).dispersion().at_least_poisson
    found = own
    for number in (_SHORT_PERIODS, periods):
        observed, expected = fleet_counts(fleet, edges_of(fleet, number))
        if (freedom := observed.size - 1) < 1:
            continue
        together = float(((observed - expected) ** 2 / expected).sum())
        alone = Bursts(fleet, number).dispersion().ratio
        if alone and special.chdtrc(freedom, together / alone) < FALSE_ALARMS:
            # Being kept only when it is large, this errs on the wide side even without long tails.
            shared = Dispersion(own.ratio + together / freedom - alone, _SHORT_PERIODS - 1)
            found = max(found, shared)
    return found
