"""The layouts with a row for each work order. A span runs from one renewal to the next."""

import itertools
import math
from collections import Counter

import numpy as np

from pmxl.notes import NoteKind, Weight
from pmxl.records.clock.timeline import Timeline
from pmxl.records.codes import READINGS, Meaning
from pmxl.records.layouts.ledger import jobs_of_orders
from pmxl.records.layouts.lives import Lives
from pmxl.records.layouts.positions import settle_positions
from pmxl.records.layouts.repairs import Joiner, set_credits_aside
from pmxl.records.layouts.sequence import check_order_numbers
from pmxl.records.records import (
    Findings,
    Records,
    Slot,
)
from pmxl.tables.numbering import Indexes, as_integers, numbered, picked

UNSTARTED = NoteKind(
    Weight.REMARK,
    "The log does not say when the first part was fitted{on}, so the first order only starts the "
    "clock ({rows}).",
)
ALL_UNSTARTED = NoteKind(
    Weight.REMARK,
    "The log does not say when its first parts were fitted, so each part's first order on a "
    "machine only starts the clock ({rows}).",
)
UNREAD = NoteKind(
    Weight.CAUTION,
    "Running parts were not counted{on}: the machine has no record after this part was last "
    "replaced. That makes lives look shorter. Add a reading row, or give the option until.",
)
REPEATED = NoteKind(
    Weight.CAUTION,
    "Found {rows:counted repeated order} at the same {clock} as another on the same part ({rows}). "
    "They count as one job, which is a failure if any of them is. If they are separate parts, name "
    "each in a column headed position.",
)
CONTINUED = NoteKind(
    Weight.REMARK,
    "Joined {rows:counted row} to the repair just before, as one job with the costs summed "
    "({rows}).",
)
REINSTALLED = NoteKind(
    Weight.CAUTION,
    "A part was installed with no order for the one before it, whose span was counted as a "
    "suspension ({rows}).",
)


def follow_orders(records: Records) -> Findings:
    timeline = Timeline(records)
    set_credits_aside(records)
    components, component_of = numbered(records.components)
    is_named = np.array([bool(name) or not records.names_parts for name in components])
    renews = ~np.isin(as_integers(records.meanings), READINGS) & is_named[component_of]
    renewals = np.flatnonzero(renews)
    settle_positions(records, renewals)
    slots, slot_of = records.slots(renewals)
    order = timeline.in_turn(renewals, slot_of)
    joiner = Joiner(records, timeline.time, timeline.clocks.day)
    repairs = joiner.repairs(renewals[order], slot_of[order], component_of[renewals[order]])
    lives = Lives(timeline, slots, repairs, _never_renewed(timeline, slots))
    records.oddities[UNSTARTED] += lives.unstarted
    for job in repairs.joined.values():
        _note_joined_rows(timeline, job)
    records.oddities[REINSTALLED] += lives.reinstalled
    check_order_numbers(records, repairs, timeline.time.tolist())
    _note_open_ends(records, lives.unread, Counter(component for component, _ in slots))
    _account_for_readings(timeline, lives.closing)
    return Findings(
        lives.spans,
        lives.running,
        jobs=jobs_of_orders(records, repairs, joiner, timeline.clocks.meter),
        machines=timeline.clocks.by_name(),
        opening_readings=timeline.opening_readings(),
    )


def _never_renewed(timeline: Timeline, slots: list[Slot]) -> dict[Slot, int]:
    """Parts that have run from the option new at with no order, each with a record of it."""
    records = timeline.records
    if records.options.new_at is None:
        return {}
    known, renewed = set(slots), {(component, place.machine) for component, place in slots}
    planned = {component for component, _ in slots}
    planned.update(picked(records.components, timeline.is_reading))
    return {
        (component, place): own[-1]
        for (component, place), own in records.series().items()
        if (component, place) not in known
        and (component in planned if component else not records.names_parts)
        and (place.position or (component, place.machine) not in renewed)
    }


def _note_joined_rows(timeline: Timeline, job: list[int]) -> None:
    records = timeline.records
    for before, at in itertools.pairwise(job):
        # A failure and the installation of its successor are two sides of one job.
        is_successor = records.meanings[at] is Meaning.INSTALLED
        if is_successor and records.meanings[before] is not Meaning.INSTALLED:
            continue
        if records.rows[at] != records.rows[before]:
            kind = REPEATED if timeline.time[at] == timeline.time[before] else CONTINUED
            records.oddities[kind].append(at)


def _note_open_ends(records: Records, unread: list[int], places: Counter[str]) -> None:
    """Every export has some, so they are told once, or where they are most of a part's."""
    counts = Counter(records.components[at] for at in unread)
    common = {name for name, count in counts.items() if 2 * count >= places[name]}
    records.oddities[UNREAD] += [at for at in unread if records.components[at] in common]
    if len({records.components[at] for at in records.oddities[UNSTARTED]}) > 1:
        rows = (records.rows[at] for at in records.oddities.pop(UNSTARTED))
        records.table.note(ALL_UNSTARTED, (row for row in rows if row > 0))


def _account_for_readings(timeline: Timeline, closing: Indexes) -> None:
    """A reading with a date and a meter is on its machine's clock, and so is always used."""
    day, meter = timeline.clocks.day, timeline.clocks.meter
    for at in np.setdiff1d(np.flatnonzero(timeline.is_reading), closing).tolist():
        if math.isnan(day[at] + meter[at]):
            timeline.records.unused[at] = "with a reading that closes no running span"
