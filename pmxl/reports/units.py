"""Figures as people read them: three significant digits, in the log's unit and currency."""

import datetime
import math

from pmxl.cells.values import RUN_TO_FAILURE
from pmxl.phrases import figure

_DAY_ZERO = datetime.date(1899, 12, 30)


class Units:
    """Either is "" where the log and the costs do not say."""

    def __init__(self, unit: str = "", currency: str = "") -> None:
        self.unit, self.currency = unit, currency

    def age(self, value: float | None, digits: int = 3) -> str:
        if value is None:
            return ""
        if value == math.inf:
            return RUN_TO_FAILURE
        return f"{figure(value, digits)} {self.unit}".rstrip()

    def interval(self, value: float | None) -> str:
        """One that was given or chosen, and so keeps its digits."""
        return self.age(value, 7)

    def meter(self, value: float) -> str:
        """A meter is read to its last whole unit."""
        return self.age(value, max(3, len(f"{abs(value):.0f}")))

    def money(self, amount: float | None, digits: int = 3) -> str:
        if amount is None:
            return ""
        currency = f"{self.currency} " if self.currency.isalpha() else self.currency
        return f"{'-' if amount < 0 else ''}{currency}{figure(abs(amount), digits)}"


def chance(share: float | None) -> str:
    """Never 0% or 100%, which no log can show."""
    if share is None:
        return ""
    return "over 99%" if share > 0.99 else "under 1%" if share < 0.01 else f"{share:.0%}"


def date_of(day: float) -> datetime.date:
    """A spreadsheet's serial day as a date."""
    return _DAY_ZERO + datetime.timedelta(days=math.floor(day + 1e-9))
