"""Dealing the log's spans out to each component, or to each of its groups."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import numpy as np

from pmxl.arrays import Mask
from pmxl.life.spans import Spans
from pmxl.notes import NoteKind, Weight
from pmxl.phrases import listed
from pmxl.records.codes import NO_MODE, READINGS, Meaning
from pmxl.records.history import Beginning, Ending, History, Indexes, Service
from pmxl.records.layouts.ledger import add_ledger_of_spans
from pmxl.records.layouts.odd_spans import note_like_parts, note_odd_spans
from pmxl.records.records import BY_OPTION, Findings, Found, Records, blank_as
from pmxl.tables.names import key_of
from pmxl.tables.numbering import as_integers, grouped, numbered, picked, slices_of, starts_of_runs

WHOLE_MACHINES = NoteKind(
    Weight.REFUSAL,
    "this log cannot give replacement intervals, because it shows only whole machines. An interval "
    "is for one part, and no part recurs in the descriptions. This says nothing against your "
    "preventive work. If a column names the parts, make it the component column. The review still "
    "shows where the failures and the costs go.",
)
NO_RENEWALS = NoteKind(
    Weight.REFUSAL,
    "this log cannot give replacement intervals, because none of its orders says that a part was "
    "replaced. This says nothing against your preventive work. If some do, check how the codes "
    "and the descriptions were read.",
)
MANY_PARTS = NoteKind(
    Weight.REFUSAL,
    "the log cannot give an interval for {name:quoted}, because that word stands for many "
    "different parts on one machine. The time between its orders is not the life of any one of "
    "them. This says nothing against your preventive work. If it is one part, say so under scope "
    "in the setup.",
)
CHANGING_GROUP = NoteKind(
    Weight.CAUTION,
    "{heading:quoted} changes between the orders of one machine. Each span went to the group of "
    "the order that ended it, and a running one to that of its last order.",
)


def deal(records: Records, found: Findings, has_orders: bool) -> list[History]:
    """In the order in which the log first names them."""
    if not has_orders:
        add_ledger_of_spans(records, found)
    histories, history_of = _histories(records, has_orders)
    _deal_notes(records, histories, history_of)
    if not found.spans.size:
        return histories
    first, last, owner, starts, hours, beginnings, endings = (
        found.spans[name] for name in Found._fields
    )
    spans = _spans(records, owner, hours, endings == Ending.FAILURE)
    rows = np.array([*records.rows, 0])[np.column_stack([first, last])]  # BY_OPTION is the last
    factors = {name: np.array(own, dtype=object)[owner] for name, own in records.factors.items()}
    planned = _ended_as_planned(records, last, endings, has_orders)
    local = np.zeros(owner.size, np.intp)
    for own in grouped(history_of[owner]):
        history = histories[history_of[owner[own[0]]]]
        local[own] = np.arange(own.size)
        history.spans, history.is_ordered = spans.take(own), found.is_ordered
        history.in_days = records.in_days and "hours" not in records.values
        history.beginnings, history.endings = beginnings[own], endings[own]
        history.starts, history.rows, history.planned = starts[own], rows[own], planned[own]
        history.factors = {name: labels[own] for name, labels in factors.items()}
    for number, service in _services(records, found, history_of[owner], local):
        histories[number].services.append(service)
    for history in histories:
        note_odd_spans(history, records.unit)
        if has_orders:
            note_like_parts(history, records.unit)
    numbers, in_history = history_of.tolist(), local.tolist()
    for at, part in found.running:
        part.span = None if part.span is None else in_history[part.span]
        histories[numbers[at]].running.append(part)
    if "group" in records.labels and has_orders:
        paired = (first != BY_OPTION) & (history_of[first] != history_of[owner])
        if paired.any():
            records.table.note(CHANGING_GROUP, heading=records.columns["group"].heading)
    return histories


def _services(
    records: Records, found: Findings, history_of: Indexes, local: Indexes
) -> Iterator[tuple[int, Service]]:
    """Each with its history's number. `local` is each span's index within its history."""
    owner, starts, beginnings = (found.spans[name] for name in ("owner", "start", "beginning"))
    when = starts
    if np.isnan(starts).all():
        when = records.values["date"][owner] if found.is_ordered else owner
    places, place_of = numbered(records.places)
    order = np.lexsort((when, place_of[owner], history_of))
    begins = np.flatnonzero(starts_of_runs((history_of * len(places) + place_of[owner])[order]))
    heads, in_turn = order[begins], local[order]
    at_place = place_of[owner[heads]]
    services = map(
        Service,
        picked([place if place.name else None for place in places], at_place),
        (in_turn[run] for run in slices_of(np.diff(begins, append=order.size))),
        ((beginnings[heads] == Beginning.NEW) | (starts[heads] == 0)).tolist(),
        picked([found.opening_readings.get(place.machine) for place in places], at_place),
    )
    return zip(history_of[heads].tolist(), services, strict=True)


def _histories(records: Records, has_orders: bool) -> tuple[list[History], Indexes]:
    """And each record's history, by its index. A job on a part never renewed belongs to none."""
    groups = records.labels.get("group", [""] * len(records.rows))
    keys, key_of_record = numbered(zip(records.components, groups, strict=True))
    runs_from_new = records.options.new_at is not None
    is_owner = np.ones(len(groups), bool)
    if has_orders:
        may_be_read = np.array([runs_from_new or not group for _, group in keys])[key_of_record]
        is_reading = np.array([action is None for action in records.actions])
        is_owner = ~np.isin(as_integers(records.meanings), READINGS) | (is_reading & may_be_read)
    owners = picked(keys, np.flatnonzero(np.bincount(key_of_record[is_owner])))
    owned = {key for key in owners if key[0] or not records.names_parts}
    if runs_from_new:  # a group may have no record but a service
        components = {component for component, _ in owned}
        owned |= {key for key in keys if key[0] in components}
    numbers = {key: at for at, key in enumerate(k for k in keys if k in owned)}
    histories = [History(*key, voice=records.options.voice) for key in numbers]
    for history in histories:
        if history.component in records.vague:
            history.contradiction = MANY_PARTS(name=history.component)
    if not histories:
        is_whole = records.names_parts and not any(records.components)
        why = WHOLE_MACHINES() if is_whole else NO_RENEWALS()
        histories = [History(contradiction=why, voice=records.options.voice)]
    return histories, np.array([numbers.get(key, -1) for key in keys])[key_of_record]


def _ended_as_planned(records: Records, last: Indexes, endings: Indexes, has_orders: bool) -> Mask:
    """Every preventive order is planned, but a suspension in a list of ages need not be."""
    if has_orders:
        says_so = as_integers(records.meanings) == Meaning.PREVENTIVE
    else:
        says_so = np.array(records.planned, bool)
    planned: Mask = says_so[last] & (endings == Ending.PREVENTIVE)
    return planned


def _spans(records: Records, owner: Indexes, hours: np.ndarray, failed: np.ndarray) -> Spans:
    size, values = len(records.rows), records.values
    modes = None
    if labels := records.labels.get("mode"):
        shown = {label: "" if key_of(label) in NO_MODE else label for label in set(labels)}
        modes = np.array([shown[label] for label in labels], dtype=object)[owner]
    return Spans(
        hours,
        failed,
        blank_as(values.get("count"), size, 1.0)[owner],
        blank_as(values.get("entry"), size, 0.0)[owner],
        values["last sound"][owner] if "last sound" in values else None,
        modes,
    )


def _deal_notes(records: Records, histories: list[History], history_of: Indexes) -> None:
    stated = records.columns.get("hours")
    facts: dict[str, Any] = {
        "clock": "date" if records.in_days else "meter reading",
        "hours": stated and stated.heading,
    }
    for kind, concerned in (records.contradictions | records.oddities).items():
        parted: dict[int, list[int]] = defaultdict(list)
        for at in concerned:
            parted[history_of[at]].append(at)
        # A fault in the readings of whole machines concerns every part.
        shared = parted.pop(-1, [])
        if shared and kind.weight is Weight.REFUSAL:
            parted = {number: parted[number] for number in range(len(histories))}
        for number, own in parted.items():
            own += shared
            names = sorted({records.places[at].name for at in own})
            rows = [row for at in own if (row := records.rows[at]) > 0]
            note = kind(rows, on=f" on {listed(names)}" if any(names) else "", **facts)
            if kind.weight is Weight.REFUSAL:
                histories[number].contradiction = note
            else:
                histories[number].notes.append(note)
