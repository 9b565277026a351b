"""What a failure and a planned change of each part cost, from the jobs in the log.

A job costs its recorded amount, plus its downtime at the cost of an hour's standstill. Means are
used, since an interval minimises the expected cost.
"""

import statistics
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple

from pmxl.phrases import counted, figure
from pmxl.planning.inputs import FAILURE_COST, PREVENTIVE_COST, Input, assumed, from_log, unknown
from pmxl.records.jobs import Job

_KINDS = {False: "failure", True: "planned change"}
FEWEST_TO_COMPARE = 4
_SLIP, _ALONE = 20, 5
"""A slip is so many times the median, and so many times the next largest amount."""


class Bill(NamedTuple):
    """The means of one kind of job on one part. None is what no such job records."""

    jobs: int
    money: float | None
    hours: float | None


_NO_BILL = Bill(0, None, None)


def _bill(jobs: Iterable[Job], is_planned: bool) -> Bill:
    """A cost of 0 is one that was never booked. A downtime of 0 is a job done with no stop."""
    own = [job for job in jobs if job.is_planned is is_planned]
    money = [job.cost for job in own if job.cost is not None and job.cost > 0]
    hours = [job.downtime for job in own if job.downtime is not None and job.downtime >= 0]
    return Bill(len(money) or len(hours), _mean(money), _mean(hours))


def slip_among(amounts: Sequence[float]) -> float | None:
    """The largest, if it stands so far above the rest that it must be mistyped."""
    if len(amounts) < FEWEST_TO_COMPARE:
        return None
    *others, largest = sorted(amounts)
    usual = statistics.median(others)
    return largest if 0 < usual < largest / _SLIP and others[-1] < largest / _ALONE else None


def _mean(values: Sequence[float]) -> float | None:
    slip = slip_among(values)
    return statistics.fmean(value for value in values if value != slip) if values else None


class Prices:
    def __init__(self, renewals: Mapping[str, list[Job]], all_jobs: Sequence[Job]) -> None:
        self.bills = {
            (component, is_planned): _bill(jobs, is_planned)
            for component, jobs in renewals.items()
            for is_planned in _KINDS
        }
        self._components = list(renewals)
        self._site = {is_planned: _bill(all_jobs, is_planned) for is_planned in _KINDS}
        self.has_money = any(bill.money for bill in self._site.values())
        self.has_downtime = any(bill.hours for bill in self._site.values())
        self._money_share = self._share(lambda bill: bill.money)
        self._hours_share = self._share(lambda bill: bill.hours)

    def preventive_share(self, downtime_cost: float | None) -> float | None:
        """A planned change's whole cost as a share of a failure's, on the parts that have both."""
        if self._money_share is None:
            return None
        rate = downtime_cost or 0.0
        return self._share(lambda bill: bill.money and bill.money + rate * (bill.hours or 0.0))

    def cost(self, component: str, is_planned: bool, downtime_cost: float | None) -> Input:
        name, kind = PREVENTIVE_COST if is_planned else FAILURE_COST, _KINDS[is_planned]
        rate = downtime_cost if downtime_cost and self.has_downtime else 0.0
        if not (self.has_money or rate):
            return unknown(name, "the log has no costs")
        own = self.bills.get((component, is_planned), _NO_BILL)
        money = own.money if self.has_money else 0.0
        hours = own.hours if rate else 0.0
        if money is not None and hours is not None:
            evidence = f"the mean of {counted(own.jobs, kind)}"
            if rate:
                evidence += f": {figure(money)} recorded, and {figure(hours)} h of downtime"
            return from_log(name, money + rate * hours, evidence)
        other = self.bills.get((component, not is_planned), _NO_BILL)
        site_hours = self._site[is_planned].hours
        if hours is None:
            hours = _scaled(other.hours, self._hours_share, is_planned)
            hours = (site_hours or 0.0) if hours is None else hours
        if money is not None:
            why = f"no {kind} has a downtime, so {figure(hours)} h was taken from the site's others"
        elif (money := _scaled(other.money, self._money_share, is_planned)) is not None:
            why = f"no {kind} has a cost, so it was scaled from the site's other parts"
        elif rate and site_hours is not None and other.money:
            money = other.money
            why = (
                f"no {kind} of any part has a cost, so it has the recorded cost of a "
                f"{_KINDS[not is_planned]}, and the {figure(hours)} h of downtime of like work"
            )
        else:
            return unknown(name, f"no {kind} has a cost, and no other part has one to scale from")
        return assumed(name, money + rate * hours, why)

    def _share(self, amount: Callable[[Bill], float | None]) -> float | None:
        """Planned over failure: the median of the parts that have both, and at most 1."""
        pairs = (
            (amount(self.bills[c, True]), amount(self.bills[c, False])) for c in self._components
        )
        shares = [
            planned / failure for planned, failure in pairs if planned is not None and failure
        ]
        return min(statistics.median(shares), 1.0) if shares else None


def _scaled(other: float | None, share: float | None, is_planned: bool) -> float | None:
    """One kind of job's amount, from that of the other kind on the same part."""
    if other is None or share is None:
        return None
    if is_planned:
        return other * share
    return other / share if share else None
