"""From records to the ledger: every job that was done, with its cost and downtime."""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from pmxl.records.codes import Meaning
from pmxl.records.history import Ending, Place
from pmxl.records.jobs import Action, Job
from pmxl.records.layouts.repairs import Joiner
from pmxl.records.machines import Machine, machine_from
from pmxl.records.records import BY_OPTION, Findings, Records


def jobs_of_orders(
    records: Records, repairs: Sequence[list[int]], joiner: Joiner, meter: Sequence[float]
) -> list[Job]:
    """In the order of the rows. `repairs` has the records of each renewal."""
    actions, planned = list(records.actions), list(records.planned)
    others = dict.fromkeys(at for at, action in enumerate(actions) if action is not None)
    for own in repairs:
        for at in own:
            actions[at], planned[at] = Action.RENEWAL, records.meanings[at] is not Meaning.FAILURE
            others.pop(at, None)
    alike: dict[tuple[str, Place, Action | None, bool | None], list[int]] = defaultdict(list)
    for at in others if joiner.may_join_other_jobs else ():
        alike[records.components[at], records.places[at], actions[at], planned[at]].append(at)
    jobs = _one_for_each_record(records, actions, planned, joiner.day, meter)
    for own in itertools.chain(repairs, *map(joiner.other_jobs, alike.values())):
        if len(own) > 1:
            whole = _joined([job for at in own if (job := jobs[at])], joiner.share_a_number(own))
            for at in own:
                jobs[at] = None
            jobs[min(own)] = whole
    return list(filter(None, jobs))


def add_ledger_of_spans(records: Records, found: Findings) -> None:
    """Where each row is a whole life, the job is what ended it."""
    times = _values(records, "end")
    day = times if records.in_days else _values(records, "date")
    meter = [math.nan] * len(times) if records.in_days else times
    actions: list[Action | None] = [None] * len(times)
    planned = list(records.planned)
    for span in found.spans:
        # A suspension is a job only if the log says that it was planned.
        if span.last != BY_OPTION and (span.ending is Ending.FAILURE or planned[span.last]):
            actions[span.last] = Action.RENEWAL
            planned[span.last] = span.ending is not Ending.FAILURE
    jobs = _one_for_each_record(records, actions, planned, day, meter)
    found.jobs = [
        replace(job, count=count) if count > 1 else job
        for job, count in zip(jobs, _values(records, "count"), strict=True)
        if job
    ]
    found.machines = _machines_of_spans(records, day, meter)


def _one_for_each_record(
    records: Records,
    actions: Sequence[Action | None],
    planned: Sequence[bool | None],
    day: Sequence[float],
    meter: Sequence[float],
) -> list[Job | None]:
    """None for a record with no action."""
    columns = day, meter, _values(records, "cost"), _values(records, "downtime")
    figures = (np.where(np.isnan(own), np.array(None), own).tolist() for own in columns)
    rows = zip(
        records.places, records.components, actions, planned, *figures, records.rows, strict=True
    )
    return [
        Job(place, component, action, is_planned, when, reading, cost, downtime, (row,))
        if action
        else None
        for place, component, action, is_planned, when, reading, cost, downtime, row in rows
    ]


def _joined(parts: list[Job], is_one_order: bool) -> Job:
    """It dates from the first, and is a failure if any of them is."""
    # An export with a line for each technician repeats the order's totals on every line.
    are_alike = len({(part.day, part.cost, part.downtime) for part in parts}) == 1
    billed = parts[:1] if is_one_order and are_alike and parts[0].downtime else parts
    is_failure = any(part.is_planned is False for part in parts)
    return replace(
        parts[0],
        is_planned=False if is_failure else parts[0].is_planned,
        cost=_total(part.cost for part in billed),
        downtime=_total(part.downtime for part in billed),
        rows=tuple(sorted({row for part in parts for row in part.rows})),
    )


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


def _total(amounts: Iterable[float | None]) -> float | None:
    known = [amount for amount in amounts if amount is not None]
    return math.fsum(known) if known else None
