"""Each machine's and each part's failures, with what they cost and how long they stopped it."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

import numpy as np

from pmxl.records.history import History
from pmxl.review.counts import FALSE_ALARMS, Dispersion, chance_of_so_many, shrunk_rates
from pmxl.review.job_columns import JobColumns
from pmxl.tables.numbering import Indexes

Measure: TypeAlias = Literal["cost", "downtime", "failures"]

_USUAL_DIFFERENCE = 1.25
"""No two machines are quite alike, so a bad actor must be shown to exceed the rest by this."""
_FEWEST_FOR_A_BAD_ACTOR = 5
"""Fewer failures may be one fault that took several tries to mend."""


@dataclass(frozen=True)
class Tally:
    """Cost and downtime are those of the failures. None is what the log does not record."""

    name: str
    failures: int
    watched: float | None
    """In the review's unit."""
    cost: float | None = None
    downtime: float | None = None
    """In hours."""
    mttr: float | None = None
    """The mean downtime of those failures that have one, in hours."""
    likely_mtbf: float | None = None
    """Of a machine: drawn towards the fleet's, as far as its history is short."""
    times_the_rest: float | None = None
    """Of a bad actor: its rate of failure over that of the other machines."""
    trend: str = ""
    repeats: int = 0

    @property
    def mtbf(self) -> float | None:
        return self.watched / self.failures if self.watched and self.failures else None

    def amount(self, measure: Measure) -> float:
        return getattr(self, measure) or 0.0


def tally(
    name: str, jobs: JobColumns, own: Indexes, watched: float | None, hourly: float | None
) -> Tally:
    """Of the jobs at the indexes `own`. `hourly` is what an hour of downtime costs."""
    failures = own[jobs.is_failure[own]]
    stopped = failures[np.abs(jobs.downtime[failures]) > 0]
    orders: dict[int, float] = defaultdict(float)
    for order, hours in zip(
        jobs.order[stopped].tolist(), jobs.downtime[stopped].tolist(), strict=True
    ):
        orders[order] += hours
    recorded = jobs.cost[failures]
    costs = recorded[~np.isnan(recorded)].tolist()
    downtime = math.fsum(orders.values()) if orders else None
    if hourly and downtime:
        costs.append(hourly * downtime)
    return Tally(
        name,
        len(set(jobs.order[failures].tolist())),
        watched,
        cost=math.fsum(costs) if costs else None,
        downtime=downtime,
        mttr=downtime / len(orders) if downtime else None,
    )


def part_tallies(
    jobs: JobColumns, kept: Indexes, watched: Mapping[str, float | None], hourly: float | None
) -> list[Tally]:
    """A part counts as watched on each machine that has had any job on it."""
    use = [watched.get(name) or 0 for name in jobs.machines]
    return [
        tally(part, jobs, own, sum(use[at] for at in set(jobs.machine[own].tolist())), hourly)
        for part, own in jobs.by_component(kept).items()
        if part
    ]


def span_tallies(histories: Sequence[History]) -> tuple[list[Tally], list[Tally]]:
    """The machines and the parts of a log that lists lives and not jobs."""
    parts = []
    failures: dict[str, float] = defaultdict(float)
    ages: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for history in histories:
        if (spans := history.spans) is None:
            continue
        run, failed = spans.count * (spans.hours - spans.entry), spans.count * spans.failed
        parts.append(Tally(history.name or "all", spans.failures, float(run.sum())))
        for place, own, *_ in history.services:
            if place and place.machine:
                failures[place.machine] += failed[own].sum()
                ages[place.machine][f"{history.name} {place.position}"] += run[own].sum()
    # A machine's parts run at the same time, so it ran as long as the best recorded of them.
    return [Tally(m, int(n), float(max(ages[m].values()))) for m, n in failures.items()], parts


def compared(machines: Sequence[Tally], spreads: Mapping[str, Dispersion]) -> list[Tally]:
    """With each machine's shrunk MTBF, and the bad actors marked.

    Each is tested against all the others, and the false alarms are shared among them (Bonferroni).
    """
    timed = [machine for machine in machines if machine.watched]
    if len(timed) < 2:
        return list(machines)
    counts = np.array([machine.failures for machine in timed], float)
    watched = np.array([machine.watched for machine in timed], float)
    spread = [spreads.get(m.name, Dispersion(1.0, counts.sum())).at_least_poisson for m in timed]
    rates = shrunk_rates(counts, watched, float(np.median([each.ratio for each in spread])))
    total, others, found = counts.sum(), watched.sum() - watched, {}
    for at, machine in enumerate(timed):
        share = 1 / (1 + others[at] / (_USUAL_DIFFERENCE * watched[at]))
        chance = chance_of_so_many(counts[at], total, share, spread[at])
        stands_out = chance < FALSE_ALARMS / len(timed) and counts[at] >= _FEWEST_FOR_A_BAD_ACTOR
        rest = (total - counts[at]) / others[at]
        times = float(counts[at] / watched[at] / rest) if rest else math.inf
        found[machine.name] = replace(
            machine,
            likely_mtbf=float(1 / rates[at]) if rates[at] else None,
            times_the_rest=times if stands_out else None,
        )
    return [found.get(machine.name, machine) for machine in machines]


def worst_first(tallies: Sequence[Tally], measure: Measure) -> list[Tally]:
    return sorted(tallies, key=lambda each: (-each.amount(measure), -each.failures, each.name))
