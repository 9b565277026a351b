"""Synthetic fleets to schedule, and simulations that follow a work list or use up spares."""

import math
from typing import NamedTuple

import numpy as np

from pmxl.life.distributions import Weibull
from pmxl.planning.fleet import Fleet
from pmxl.policy.economics import Economics
from pmxl.policy.rate import rate_interval
from pmxl.records.options import Options
from pmxl.scheduling.backlog import Backlog, CostCurves
from pmxl.scheduling.given_stops import GivenStops, StopDates
from pmxl.scheduling.recurring import Replacement
from pmxl.tables.table import Source

FIRST_DAY = 45_000
"""15 March 2023, as a spreadsheet's serial day."""


class Part(NamedTuple):
    shape: float
    scale: float
    preventive: float
    failure: float

    @property
    def life(self):
        return Weibull(self.shape, self.scale)

    @property
    def economics(self):
        return Economics.from_totals(self.failure, self.preventive)

    def replacement(self, cap=math.inf):
        best = float(rate_interval(self.life, self.economics, cap))
        return Replacement(self.life, self.economics, best, cap)


FOUR_PARTS = [
    Part(3, 700, 80, 900),
    Part(2.5, 1500, 150, 1800),
    Part(3.5, 2400, 400, 2500),
    Part(2.2, 6000, 600, 5000),
]


def random_parts(random, count):
    preventive = np.exp(random.uniform(math.log(50), math.log(1500), count))
    scale = np.exp(random.uniform(math.log(1000), math.log(12_000), count))
    columns = (
        random.uniform(1.8, 4, count),
        scale,
        preventive,
        preventive * random.uniform(4, 15, count),
    )
    return [Part(*row) for row in np.transpose(columns).tolist()]


def backlog(curves, ages, end=math.inf):
    """`ages` has a row for each machine, and a column for each of the jobs of `curves`."""
    curves = curves if isinstance(curves, CostCurves) else CostCurves(curves)
    ages = np.array(ages, float)
    machine, job = (index.ravel() for index in np.indices(ages.shape))
    ones = np.ones(ages.size)
    return Backlog(curves, machine, job, ages.ravel(), ones, ones, end * ones)


def stops(machines, times=(), service=math.nan, first=math.nan):
    """The same for every machine. A machine runs one hour a day, so that days are hours."""
    each = np.ones(machines)
    return GivenStops(StopDates(list(times), {}), each, first * each, service * each)


def follow(parts, stop_cost, make_list, machines, months, month, seed, skips_renewed=True):
    """Each machine's cost in each month, and the oldest age that each part reached.

    `make_list(ages, now)` gives the times of each job's turns, at the start of every month. A job
    is skipped if its part failed since the list was made, and a stop is paid if any job is done.
    """
    random = np.random.default_rng(seed)
    shape, scale, preventive, failure = np.tile(np.transpose(parts), machines)
    machine = np.repeat(np.arange(machines), len(parts))
    fitted, fails = np.zeros(shape.size), scale * random.weibull(shape)
    costs, oldest = np.zeros((months, machines)), np.zeros(shape.size)

    def renew(which, when):
        oldest[which] = np.maximum(oldest, when - fitted)[which]
        fitted[which] = when[which]
        fails[which] = when[which] + scale[which] * random.weibull(shape[which])

    for number, cost in enumerate(costs):
        now, done, has_failed = number * month, set(), np.zeros(shape.size, bool)
        turns = make_list((now - fitted).reshape(machines, -1), now)
        for turn in [*turns, np.full(shape.size, math.inf)]:
            until = now + np.minimum(turn, month)
            while (failing := fails < until).any():
                cost += np.bincount(machine, failing * failure)
                has_failed |= failing
                renew(failing, fails.copy())
            doing = (turn < month) & ~(has_failed & skips_renewed)
            cost += np.bincount(machine, doing * preventive)
            done.update(zip(machine[doing].tolist(), turn[doing].round(6).tolist(), strict=True))
            renew(doing, until)
        cost += stop_cost * np.bincount([at for at, _ in done], minlength=machines)
    return costs, oldest.reshape(machines, -1).max(axis=0)


def work_orders(parts, machines, hours, seed, per_day=12.0, interval=math.inf):
    """A log of machines that were new on `FIRST_DAY`, and were last read after so many hours."""
    random = np.random.default_rng(seed)
    log = [["asset", "component", "date", "meter (h)", "type"]]
    for machine in (f"M{number:04}" for number in range(machines)):
        for number, part in enumerate(parts):
            meter, kind = 0.0, "Installed"
            while meter < hours:
                log.append([machine, f"Part {number}", FIRST_DAY + meter // per_day, meter, kind])
                life = math.ceil(part.scale * random.weibull(part.shape))
                meter += min(life, interval)
                kind = "Breakdown" if life < interval else "Preventive"
        log.append([machine, None, FIRST_DAY + hours // per_day, hours, "Reading"])
    return log


def fleet(log, parts, settings=None, stops=None, **options):
    """`settings` are further columns of the costs, the same for every part."""
    settings = settings or {}
    costs = [["component", "preventive cost", "failure cost", *settings]]
    costs += [
        [f"Part {n}", p.preventive, p.failure, *settings.values()] for n, p in enumerate(parts)
    ]
    stops = stops and Source("stops", stops)
    return Fleet(Source("log", log), Source("costs", costs), None, Options(**options), None, stops)


def simulated_demand(life, ages, tau, lead_time, runs, random, due=None):
    """The jobs within the lead time, in each run. `due` is when the parts in place are changed."""
    ages = np.tile(np.asarray(ages, float), (runs, 1))
    left = life.age_at_log_survival(life.log_survival(ages) - random.exponential(size=ages.shape))
    time = np.minimum(left - ages, np.maximum(tau - ages, 0) if due is None else due)
    jobs = np.zeros(runs)
    while (within := time < lead_time).any():
        jobs += within.sum(axis=1)
        time = time + np.minimum(life.quantile(random.random(ages.shape)), tau)
    return jobs
