"""The layouts with a row for each work order. A span runs from one renewal to the next."""

import itertools
import math
from collections import Counter, defaultdict
from collections.abc import Iterator

import numpy as np

from pmxl.notes import NoteKind, Weight
from pmxl.records.clock import period, silences, slips
from pmxl.records.clock.mending import read_clocks
from pmxl.records.codes import READINGS, Meaning
from pmxl.records.history import Beginning, Ending, Place, Running
from pmxl.records.layouts.ledger import jobs_of_orders
from pmxl.records.layouts.positions import settle_positions
from pmxl.records.layouts.repairs import Joiner, set_credits_aside
from pmxl.records.layouts.sequence import check_order_numbers
from pmxl.records.records import BEGINNINGS, BY_OPTION, ENDINGS, Findings, Found, Records, elapsed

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

Slot = tuple[str, Place]
"""A component at a place, where one part at a time is fitted."""


def follow_orders(records: Records) -> Findings:
    return _Orders(records).follow()


class _Orders:
    def __init__(self, records: Records) -> None:
        self.records, self.found = records, Findings()
        self.clocks = clocks = read_clocks(records)
        self.time = clocks.day if records.in_days else clocks.meter
        self.new_at = period.starts(records, clocks)
        if records.options.new_at is not None:
            silences.doubt_new_at(records, clocks, self.new_at)
        self.before_gap = silences.last_records_before_a_gap(records, clocks)
        period.run_until(records, clocks)
        self.clock_of = {at: number for number, own in enumerate(clocks.records) for at in own}
        # At one time, things happen in the order of their meanings, so a reading comes last.
        in_turn = np.lexsort((records.meanings, self.time))
        self.turn: list[int] = np.argsort(in_turn).tolist()
        self.unknown = set(np.flatnonzero(np.isnan(self.time)).tolist())
        """The records whose time is not known."""
        self.last_records = list(map(self._latest, clocks.records))
        self.readings = records.series(at for at, job in enumerate(records.actions) if job is None)
        self.closing: set[int] = set()
        """The records at which a running span ends."""
        self.unread: dict[str, list[int]] = defaultdict(list)

    def follow(self) -> Findings:
        records, found = self.records, self.found
        set_credits_aside(records)
        renewals = [
            at
            for at, meaning in enumerate(records.meanings)
            if meaning not in READINGS and (records.components[at] or not records.names_parts)
        ]
        settle_positions(records, renewals)
        slots = records.series(renewals)
        way = slips.direction(slots.values(), self.time, fewest_steps=1) if self.unknown else 0
        joiner = Joiner(records, self.time, self.clocks.day)
        repairs = joiner.repairs(
            {slot: self._in_turn(own, way or 1) for slot, own in slots.items()}
        )
        for slot, jobs in repairs.items():
            self._walk(slot, jobs, jobs[0][0])
            check_order_numbers(records, [job[0] for job in jobs], self.time)
        for slot, reading in self._never_renewed(slots).items():
            self._walk(slot, [], reading)
        self._note_open_ends(Counter(component for component, _ in slots))
        self._account_for_readings()
        all_repairs = list(itertools.chain.from_iterable(repairs.values()))
        found.jobs = jobs_of_orders(records, all_repairs, joiner, self.clocks.meter)
        found.machines = self.clocks.by_name()
        found.opening_readings = dict(self._opening_readings())
        return found

    def _note_open_ends(self, places: Counter[str]) -> None:
        """Every export has some, so they are told once, or where they are most of a part's."""
        records = self.records
        for component, unread in self.unread.items():
            if 2 * len(unread) >= places[component]:
                records.oddities[UNREAD] += unread
        if len({records.components[at] for at in records.oddities[UNSTARTED]}) > 1:
            rows = (records.rows[at] for at in records.oddities.pop(UNSTARTED))
            records.table.note(ALL_UNSTARTED, (row for row in rows if row > 0))

    def _opening_readings(self) -> Iterator[tuple[str, float]]:
        time, meanings = self.time, self.records.meanings
        for machine, own, last in zip(
            self.clocks.machines, self.clocks.records, self.last_records, strict=True
        ):
            if last is not None:
                first = min(set(own) - self.unknown, key=self.turn.__getitem__)
                if meanings[first] in READINGS and time[first] < time[last]:
                    yield machine.name, time[first]

    def _latest(self, own: list[int]) -> int | None:
        return max(set(own) - self.unknown, key=self.turn.__getitem__, default=None)

    def _in_turn(self, own: list[int], way: int) -> list[int]:
        """A record whose time is unknown follows its neighbour by date, or else by row."""
        time, meanings, day = self.time, self.records.meanings, self.clocks.day
        if self.unknown.isdisjoint(own):
            return sorted(own, key=self.turn.__getitem__)
        is_dated = not any(math.isnan(day[at]) for at in own)
        keys, latest = {}, -math.inf
        for at in sorted(own, key=day.__getitem__) if is_dated else own[::way]:
            is_unknown = math.isnan(time[at])
            latest = latest if is_unknown else time[at]
            keys[at] = latest, is_unknown, meanings[at], at
        return sorted(own, key=keys.__getitem__)

    def _never_renewed(self, slots: dict[Slot, list[int]]) -> dict[Slot, int]:
        """Parts that have run from the option new at with no order, each with a record of it."""
        records = self.records
        if records.options.new_at is None:
            return {}
        renewed = {(component, place.machine) for component, place in slots}
        planned = {component for component, _ in (*slots, *self.readings)}
        return {
            (component, place): own[-1]
            for (component, place), own in records.series().items()
            if (component, place) not in slots
            and (component in planned if component else not records.names_parts)
            and (place.position or (component, place.machine) not in renewed)
        }

    def _walk(self, slot: Slot, jobs: list[list[int]], record: int) -> None:
        """One slot's spans, and the part that runs there now. `record` is any of its own."""
        time, meanings, oddities = self.time, self.records.meanings, self.records.oddities
        first, start, began = BY_OPTION, self.new_at[self.clock_of[record]], Beginning.NEW
        for job in jobs:
            at = fitted = job[0]
            if len(job) > 1:
                at = min(job, key=meanings.__getitem__)  # a failure, if any of its rows is
                fitted = next((each for each in job if meanings[each] is Meaning.INSTALLED), at)
                self._note_joined_rows(job)
            end, is_fitting = time[job[0]], meanings[at] is Meaning.INSTALLED
            if start is None:
                if not is_fitting:
                    oddities[UNSTARTED].append(at)
            elif end > start and not self._ends_at_a_gap(first, start, end, began, at):
                hours, ending = elapsed(start, end), ENDINGS[meanings[at]]
                self.found.spans.append(Found(first, at, at, start, hours, began, ending))
                if is_fitting:
                    oddities[REINSTALLED].append(at)
            first, start, began = at, time[job[-1]], BEGINNINGS[meanings[fitted]]
        if start is not None and not math.isnan(start):
            self._run_on(slot, first, start, began, record)

    def _ends_at_a_gap(
        self, first: int, start: float, end: float, began: Beginning, owner: int
    ) -> bool:
        """A life that runs into missing records is known only to have lasted until then."""
        last = self.before_gap[self.clock_of[owner]]
        if last is None or not start <= self.time[last] < end:
            return False
        if age := elapsed(start, self.time[last]):
            self.found.spans.append(Found(first, last, owner, start, age, began, Ending.RUNNING))
        return True

    def _note_joined_rows(self, job: list[int]) -> None:
        records = self.records
        for before, at in itertools.pairwise(job):
            # A failure and the installation of its successor are two sides of one job.
            is_successor = records.meanings[at] is Meaning.INSTALLED
            if is_successor and records.meanings[before] is not Meaning.INSTALLED:
                continue
            if records.rows[at] != records.rows[before]:
                kind = REPEATED if self.time[at] == self.time[before] else CONTINUED
                records.oddities[kind].append(at)

    def _run_on(self, slot: Slot, first: int, start: float, began: Beginning, record: int) -> None:
        """The part that was fitted last has run until its machine's last record."""
        records, number = self.records, self.clock_of[record]
        machine, last = self.clocks.machines[number], self.last_records[number]
        end = machine.last_day if records.in_days else machine.last_meter
        if end is None or last is None:
            return
        reading = self._own_reading(slot) if self.readings else None
        if reading is not None and self.time[reading] >= start:
            is_own_meter = not machine.days and self._may_be_another_meter(last)
            if is_own_meter or self.time[reading] == end:
                last, end = reading, self.time[reading]
        if self.time[last] < end:
            last = BY_OPTION
        self.closing.add(last)
        owner = record if first == BY_OPTION else first
        if self._ends_at_a_gap(first, start, end, began, owner):
            return
        age, spans = max(elapsed(start, end), 0.0), self.found.spans
        if age:
            spans.append(Found(first, last, owner, start, age, began, Ending.RUNNING))
        elif records.options.until is None and records.meanings[last] not in READINGS:
            self.unread[slot[0]].append(owner)
        part = Running(
            slot[1] if slot[1].name else None,
            age,
            meter=None if records.in_days else end,
            day=machine.last_day,
            per_day=machine.per_day,
            span=len(spans) - 1 if age else None,
            began=began,
        )
        self.found.running.append((owner, part))

    def _may_be_another_meter(self, last: int) -> bool:
        """Where each part has a closing reading, only dates can show that they share a meter."""
        records = self.records
        if records.in_days or records.options.until is not None or records.actions[last]:
            return False
        return bool(records.components[last] or records.places[last].position)

    def _own_reading(self, slot: Slot) -> int | None:
        """The last reading that names this component or this position."""
        component, place = slot
        whole = place._replace(position="")
        scopes = {(component, place), (component, whole), ("", place)} - {("", whole)}
        return self._latest([at for scope in scopes for at in self.readings.get(scope, ())])

    def _account_for_readings(self) -> None:
        """A reading with a date and a meter is on its machine's clock, and so is always used."""
        day, meter = self.clocks.day, self.clocks.meter
        for at in itertools.chain.from_iterable(self.readings.values()):
            if at not in self.closing and math.isnan(day[at] + meter[at]):
                self.records.unused[at] = "with a reading that closes no running span"
