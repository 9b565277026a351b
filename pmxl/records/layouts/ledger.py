"""From records to the ledger: every job that was done, with its cost and downtime."""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import TypeVar

import numpy as np

from pmxl.arrays import Mask
from pmxl.records.codes import Meaning
from pmxl.records.history import Ending, Place
from pmxl.records.jobs import Action, Job
from pmxl.records.layouts.repairs import Joiner, Repairs
from pmxl.records.machines import Machine, machine_from
from pmxl.records.records import BY_OPTION, Findings, Records
from pmxl.tables.numbering import as_integers

_Item = TypeVar("_Item")


def jobs_of_orders(
    records: Records, repairs: Repairs, joiner: Joiner, meter: Sequence[float]
) -> list[Job]:
    """In the order of the rows."""
    is_renewal = np.zeros(len(records.rows), bool)
    is_renewal[repairs.records] = True
    was_planned = as_integers(records.meanings) != Meaning.FAILURE
    actions = _with(records.actions, is_renewal, [Action.RENEWAL])
    planned = _with(records.planned, is_renewal, was_planned[is_renewal].tolist())
    alike: dict[tuple[str, Place, Action | None, bool | None], list[int]] = defaultdict(list)
    for at in np.flatnonzero(~is_renewal).tolist() if joiner.may_join_other_jobs else ():
        if actions[at]:
            alike[records.components[at], records.places[at], actions[at], planned[at]].append(at)
    others = (joiner.other_jobs(own) for own in alike.values() if len(own) > 1)
    jobs = _one_for_each_record(records, actions, planned, joiner.day, meter)
    for own in itertools.chain(repairs.joined.values(), *others):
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
    for last, ending in found.spans[["last", "ending"]].tolist():
        # A suspension is a job only if the log says that it was planned.
        if last != BY_OPTION and (ending == Ending.FAILURE or planned[last]):
            actions[last] = Action.RENEWAL
            planned[last] = ending != Ending.FAILURE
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
    figures = map(_with_none_for_blanks, columns)
    rows = zip(
        records.places, records.components, actions, planned, *figures, records.rows, strict=True
    )
    return [
        Job(place, component, action, is_planned, when, reading, cost, downtime, (row,))
        if action
        else None
        for place, component, action, is_planned, when, reading, cost, downtime, row in rows
    ]


def _with_none_for_blanks(values: Sequence[float]) -> list[float | None]:
    return [value if value == value else None for value in values]  # NaN equals nothing


def _with(items: Sequence[_Item], where: Mask, others: Sequence[_Item]) -> list[_Item]:
    """The items, with `others` in the places where the mask holds."""
    mixed = np.fromiter(items, object, len(items))
    mixed[where] = np.fromiter(others, object, len(others))
    return list(mixed.tolist())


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
    values = records.values.get(role)
    return [math.nan] * len(records.rows) if values is None else values.tolist()


def _total(amounts: Iterable[float | None]) -> float | None:
    known = [amount for amount in amounts if amount is not None]
    return math.fsum(known) if known else None
