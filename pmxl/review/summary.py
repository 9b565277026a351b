"""The review of a whole log."""

import statistics
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from pmxl.policy.economics import DAYS_A_YEAR
from pmxl.records.jobs import Action
from pmxl.records.log import Log
from pmxl.review.after_jobs import RepeatWork, SinceService, repeat_work, since_service
from pmxl.review.backtest import Backtest, fleet_backtest
from pmxl.review.job_columns import JobColumns
from pmxl.review.part_lives import PartBacktests, Wear, wear_of
from pmxl.review.tallies import (
    Measure,
    Tally,
    compared,
    part_tallies,
    span_tallies,
    tally,
    worst_first,
)
from pmxl.review.trends import FleetTrend, fleet_trend, machine_trends
from pmxl.review.watch import Bursts, Watched, edges_of
from pmxl.tables.collector import collector_paused
from pmxl.tables.numbering import Indexes

_MOSTLY = 0.5
"""A cost, a downtime or a meter that fewer than this share have cannot rank or time the rest."""


@dataclass(frozen=True)
class Review:
    """None is what the log cannot show."""

    log: Log
    unit: str
    """Of the time watched, and of MTBF."""
    fleet: Tally
    machines: list[Tally]
    components: list[Tally]
    """Both worst first, by `measure`."""
    measure: Measure
    wear: dict[str, Wear]
    """By component."""
    period: tuple[float, float] | None = None
    """From the first serial day to the end of the last."""
    downtime_cost: float | None = None
    orders: Counter[bool | None] = field(default_factory=Counter)
    """How many were planned, how many were not, and how many do not say."""
    strays: int = 0
    """Failures that are left out, as they lie outside the period."""
    trend: FleetTrend | None = None
    repeat_work: RepeatWork | None = None
    since_service: SinceService | None = None
    backtest: Backtest | None = None
    part_backtests: dict[str, Backtest] = field(default_factory=dict)

    @property
    def years(self) -> float | None:
        return (self.period[1] - self.period[0]) / DAYS_A_YEAR if self.period else None

    @property
    def planned_share(self) -> float | None:
        """None in a log of failures alone, which does not show the planned work."""
        planned = self.orders[True]
        return planned / (planned + self.orders[False]) if planned else None

    @property
    def bad_actors(self) -> list[Tally]:
        return [machine for machine in self.machines if machine.times_the_rest]


def review(log: Log, downtime_cost: float | None = None) -> Review:
    """`downtime_cost` is for an hour, and is added to each failure's recorded cost."""
    seen = Watched(log)
    return review_of(seen, PartBacktests(log, seen.fleet), downtime_cost)


@collector_paused()
def review_of(seen: Watched, tester: PartBacktests, downtime_cost: float | None) -> Review:
    """For a caller that has the back-tests already."""
    log = seen.log
    tests = {history.name or "all": tester.of(history) for history in log.histories}
    found = _tallied(seen, downtime_cost)
    if not log.has_orders:
        found = _with_lives(found)
    if seen.fleet:
        found = _in_time(found, seen)
    else:
        found = replace(found, machines=compared(found.machines, {}))
    return replace(
        found,
        machines=worst_first([each for each in found.machines if each.name], found.measure),
        components=worst_first(found.components, found.measure),
        wear=wear_of(log.histories),
        part_backtests={name: test for name, test in tests.items() if test},
    )


def _tallied(seen: Watched, hourly: float | None) -> Review:
    log, jobs, kept = seen.log, seen.jobs, seen.kept
    unit, watched = _use(seen)
    machines = [tally(m, jobs, own, watched[m], hourly) for m, own in seen.by_machine.items()]
    whole = tally("", jobs, kept, sum(use or 0 for use in watched.values()) or None, hourly)
    parts = part_tallies(jobs, kept, watched, hourly)
    orders, measure = _orders(jobs, kept), _measure(jobs, kept, hourly)
    strays = jobs.failure_orders(np.arange(len(log.jobs))).size - whole.failures
    return Review(log, unit, whole, machines, parts, measure, {}, None, hourly, orders, strays)


def _orders(jobs: JobColumns, kept: Indexes) -> Counter[bool | None]:
    # A renewal that is neither planned nor a failure is an installation.
    is_work = jobs.is_planned | jobs.is_failure | ~jobs.did(Action.RENEWAL)
    orders = jobs.last_of_each_order(kept[is_work[kept]])
    planned, failures = int(jobs.is_planned[orders].sum()), int(jobs.is_failure[orders].sum())
    return +Counter({True: planned, False: failures, None: orders.size - planned - failures})


def _with_lives(found: Review) -> Review:
    """A list of lives gives the failures and the time run, and its jobs only what they cost."""
    log = found.log
    machines, parts = span_tallies(log.histories)

    def with_costs(lives: Sequence[Tally], jobs: Sequence[Tally]) -> list[Tally]:
        named = {each.name: each for each in jobs}
        return [
            replace(named.get(t.name, t), failures=t.failures, watched=t.watched) for t in lives
        ]

    watched = sum(each.watched or 0 for each in (parts if len(parts) == 1 else machines))
    fleet = replace(found.fleet, failures=sum(p.failures for p in parts), watched=watched or None)
    only = [replace(fleet, name=parts[0].name)] if len(parts) == 1 else []
    return replace(
        found,
        unit="days" if any(history.in_days for history in log.histories) else log.unit,
        fleet=fleet,
        machines=with_costs(machines, found.machines),
        components=only or with_costs(parts, found.components),
        orders=Counter(),
    )


def _in_time(found: Review, seen: Watched) -> Review:
    """With all that needs dates."""
    fleet = seen.fleet
    bursts, repeats = Bursts(fleet), repeat_work(seen.jobs, seen.kept, fleet)
    spreads = {watch.machine: bursts.dispersion(without=at) for at, watch in enumerate(fleet)}
    # Lives on unnamed machines do not show how many were in service.
    trend = fleet_trend(fleet) if found.log.has_orders or fleet[0].machine else None
    trends = machine_trends(fleet, bursts)
    if len(fleet) == 1:
        trends = {fleet[0].machine: trend.direction if trend else ""}
    repeated = repeats.repeats if repeats else []
    on_machine = Counter(job.place.machine for job in repeated)
    on_part = Counter(job.component for job in repeated)
    first, last = edges_of(fleet, 1)
    return replace(
        found,
        machines=[
            replace(machine, trend=trends.get(machine.name, ""), repeats=on_machine[machine.name])
            for machine in compared(found.machines, spreads)
        ],
        components=[replace(part, repeats=on_part[part.name]) for part in found.components],
        period=(float(first), float(last)),
        trend=trend,
        repeat_work=repeats,
        since_service=since_service(seen.jobs, seen.by_machine, fleet, bursts.dispersion()),
        backtest=fleet_backtest(fleet),
    )


def _use(seen: Watched) -> tuple[str, dict[str, float | None]]:
    """How long each machine was watched: by its meter, so that a busy one is no bad actor."""
    log, fleet, meter = seen.log, seen.fleet, seen.jobs.meter
    if not fleet:
        meters = {m: meter[own][~np.isnan(meter[own])] for m, own in seen.by_machine.items()}
        return log.unit, {m: float(np.ptp(own)) if own.size else None for m, own in meters.items()}
    paces = {name: each.per_day for name, each in log.machines.items() if each.per_day}
    if len(paces) < _MOSTLY * len(fleet):
        return "days", {watch.machine: watch.days for watch in fleet}
    usual = statistics.median(paces.values())
    return log.unit, {w.machine: w.days * paces.get(w.machine, usual) for w in fleet}


def _measure(jobs: JobColumns, kept: Indexes, hourly: float | None) -> Measure:
    failures = kept[jobs.is_failure[kept]]
    has_cost, has_downtime = (np.abs(each[failures]) > 0 for each in (jobs.cost, jobs.downtime))
    enough = max(_MOSTLY * failures.size, 1)
    if (has_cost | has_downtime if hourly else has_cost).sum() >= enough:
        return "cost"
    return "downtime" if has_downtime.sum() >= enough else "failures"
