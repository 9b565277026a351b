"""From records to the ledger: every job that was done, with its cost and downtime."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pmxl.records.codes import Meaning
from pmxl.records.history import Ending, Place
from pmxl.records.jobs import Action, Job
from pmxl.records.layouts.repairs import Joiner
from pmxl.records.machines import Machine, machine_from
from pmxl.records.records import BY_OPTION, Findings, Records


class _Ledger:
    def __init__(self, records: Records, day: Sequence[float], meter: Sequence[float]) -> None:
        self.records, self.day, self.meter = records, day, meter
        self.cost, self.downtime = _values(records, "cost"), _values(records, "downtime")

    def job(self, own: Sequence[int], action: Action, is_planned: bool | None) -> Job:
        records, first = self.records, own[0]
        rows: tuple[int, ...] = (records.rows[first],)
        if len(own) > 1:
            rows = tuple(sorted({records.rows[at] for at in own}))
        return Job(
            records.places[first],
            records.components[first],
            action,
            is_planned,
            _known(self.day[first]),
            _known(self.meter[first]),
            _total(self.cost, own),
            _total(self.downtime, own),
            rows,
        )

    def renewal(self, own: Sequence[int]) -> Job:
        """It is a failure if any of its rows is."""
        failed = Meaning.FAILURE in map(self.records.meanings.__getitem__, own)
        return self.job(own, Action.RENEWAL, not failed)


def jobs_of_orders(
    records: Records, repairs: Sequence[list[int]], joiner: Joiner, meter: Sequence[float]
) -> list[Job]:
    """In the order of the rows. `repairs` has the records of each renewal."""
    ledger = _Ledger(records, joiner.day, meter)
    jobs = {min(own): ledger.renewal(own) for own in repairs}
    renewals = {at for own in repairs for at in own}
    alike: dict[tuple[str, Place, Action, bool | None], list[int]] = defaultdict(list)
    for at, action in enumerate(records.actions):
        if action is not None and at not in renewals:
            key = records.components[at], records.places[at], action, records.planned[at]
            alike[key].append(at)
    for (_, _, action, is_planned), rows in alike.items():
        jobs |= {min(own): ledger.job(own, action, is_planned) for own in joiner.other_jobs(rows)}
    return [jobs[at] for at in sorted(jobs)]


def add_ledger_of_spans(records: Records, found: Findings) -> None:
    """Where each row is a whole life, the job is what ended it."""
    times = _values(records, "end")
    day = times if records.in_days else _values(records, "date")
    meter = [math.nan] * len(times) if records.in_days else times
    ledger, counts = _Ledger(records, day, meter), _values(records, "count")
    for span in found.spans:
        if span.ending is not Ending.RUNNING and span.last != BY_OPTION:
            at = span.last
            # A suspension may be a planned change, or only the end of the watch.
            is_planned = False if span.ending is Ending.FAILURE else records.planned[at] or None
            if is_planned is not None:
                job = ledger.job([at], Action.RENEWAL, is_planned)
                found.jobs.append(replace(job, count=counts[at]) if counts[at] > 1 else job)
    found.machines = _machines_of_spans(records, day, meter)


def _machines_of_spans(
    records: Records, day: Sequence[float], meter: Sequence[float]
) -> dict[str, Machine]:
    starts, by_name = _values(records, "start"), defaultdict(list)
    names = {place: place.machine for place in set(records.places)}
    for at, place in enumerate(records.places):
        by_name[names[place]].append(at)
    machines = {}
    for name, own in by_name.items():
        days, meters = [day[at] for at in own], [meter[at] for at in own]
        dated = [pair for pair in zip(days, meters, strict=True) if not math.isnan(sum(pair))]
        (days if records.in_days else meters).extend(starts[at] for at in own)
        if name:
            machines[name] = machine_from(name, days, meters, dated)
    return machines


def _values(records: Records, role: str) -> list[float]:
    values: list[float] = records.values.get(role, np.full(len(records.rows), np.nan)).tolist()
    return values


def _known(value: float) -> float | None:
    return None if math.isnan(value) else value


def _total(values: Sequence[float], own: Sequence[int]) -> float | None:
    if len(own) == 1:
        return _known(values[own[0]])
    known = [values[at] for at in own if not math.isnan(values[at])]
    return math.fsum(known) if known else None
