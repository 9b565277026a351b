"""A finding, and how much of the fleet's failures it concerns."""

import math
from typing import NamedTuple

from pmxl.phrases import figure
from pmxl.reports.units import Units
from pmxl.review import Review
from pmxl.review.tallies import Tally

_WHOLE = {"cost": "the cost of failures", "downtime": "the downtime", "failures": "the failures"}


class Finding(NamedTuple):
    topic: str
    text: str
    next_step: str = ""
    """A check that found nothing to act on has none."""
    stake: float = 0.0
    """The share of the fleet's cost that it concerns, or of its downtime or its failures."""


class Stakes:
    """Amounts by the review's measure: cost, or else downtime, or else the number of failures."""

    def __init__(self, review: Review, units: Units) -> None:
        self.review, self.units = review, units
        self.total = review.fleet.amount(review.measure)

    def share(self, *tallies: Tally) -> float:
        return math.fsum(each.amount(self.review.measure) for each in tallies) / self.total

    def worth(self, share: float) -> str:
        """As in "34% of the downtime, or 1,200 h a year"."""
        review = self.review
        amount, period = share * self.total, ""
        if review.years and review.years >= 1:
            amount, period = amount / review.years, " a year"
        worth = {"cost": self.units.money(amount), "downtime": f"{figure(amount)} h"}
        shown = f"{share:.0%}" if share >= 0.005 else "under 1%"
        if review.measure == "failures":
            return f"{shown} of the failures"
        return f"{shown} of {_WHOLE[review.measure]}, or {worth[review.measure]}{period}"
