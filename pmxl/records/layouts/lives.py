"""The lives between one renewal and the next, for all the slots of a log at once."""

import numpy as np
from numpy.typing import NDArray

from pmxl.arrays import Mask
from pmxl.records.clock.timeline import NO_RECORD, Timeline
from pmxl.records.codes import READINGS, Meaning
from pmxl.records.history import Beginning, Ending, Running
from pmxl.records.layouts.repairs import Repairs
from pmxl.records.records import BEGINNINGS, BY_OPTION, ENDINGS, FOUND, Slot, all_elapsed
from pmxl.tables.numbering import Indexes, as_integers, picked

_BEGINNINGS = np.array([0, *map(BEGINNINGS.__getitem__, Meaning)])
_ENDINGS = np.array([0, *map(ENDINGS.__getitem__, Meaning)])
"""Both are by the number of a meaning."""


class Lives:
    """A slot has one life before each repair, and a last one that still runs.

    A life is a span if it has a length, and both its ends are known. `unrenewed` has the slots
    with no repair, each with any record of its own.
    """

    def __init__(
        self, timeline: Timeline, slots: list[Slot], repairs: Repairs, unrenewed: dict[Slot, int]
    ) -> None:
        self._timeline, self._slots = timeline, [*slots, *unrenewed]
        self._meanings = as_integers(timeline.records.meanings)
        counts = np.bincount(repairs.slots, minlength=len(self._slots))
        self._repaired = np.arange(repairs.slots.size) + repairs.slots
        """The life that each repair ends."""
        self._latest = np.cumsum(counts + 1) - 1
        """The last life of each slot."""
        self._lives = lives = np.zeros(repairs.slots.size + counts.size, FOUND)
        self._ends = np.zeros(lives.size)
        first_repairs = repairs.firsts[(np.cumsum(counts) - counts)[: len(slots)]]
        any_record = np.append(first_repairs, np.array(list(unrenewed.values()), np.intp))
        self._clocks = timeline.clocks.clock_of[any_record]

        opening = self._latest - counts
        lives["first"][opening], lives["owner"][self._latest] = BY_OPTION, any_record
        lives["start"][opening] = timeline.new_at[self._clocks]
        lives["beginning"][opening] = Beginning.NEW
        self._add_repairs(repairs)
        runs = self._run_on()
        self.closing = lives["last"][self._latest[runs]]
        """The records at which a running span ends."""
        is_whole = self._ends > lives["start"]
        is_cut = self._end_at_gaps()
        lives["hours"] = all_elapsed(lives["start"], self._ends).clip(0)
        is_span = is_whole & (lives["hours"] > 0)
        self.spans: NDArray[np.void] = lives[is_span]

        ended_by = lives["owner"][self._repaired]
        is_fitting = self._meanings[ended_by] == Meaning.INSTALLED
        has_no_start = (lives["first"] == BY_OPTION) & np.isnan(lives["start"])
        self.unstarted: list[int] = ended_by[has_no_start[self._repaired] & ~is_fitting].tolist()
        """The orders that only start a clock."""
        is_closed = (is_whole & ~is_cut)[self._repaired]
        self.reinstalled: list[int] = ended_by[is_closed & is_fitting].tolist()
        """The installations that end a life."""
        runs &= ~is_cut[self._latest]
        self.running = self._running_parts(runs, np.cumsum(is_span) - 1)
        self.unread = self._unread(runs)
        """A record of each running part whose machine has no record after it was fitted."""

    def _add_repairs(self, repairs: Repairs) -> None:
        """Each ends one life at its first row, and begins the next at its last."""
        lives, time, meanings = self._lives, self._timeline.time, self._meanings
        cause, fitting, last = (repairs.firsts.copy() for _ in range(3))
        for number, job in repairs.joined.items():
            cause[number] = min(job, key=meanings.__getitem__)  # a failure, if any of its rows is
            installed = (at for at in job if meanings[at] == Meaning.INSTALLED)
            fitting[number], last[number] = next(installed, cause[number]), job[-1]
        ended, begun = self._repaired, self._repaired + 1
        lives["last"][ended] = lives["first"][begun] = cause
        lives["owner"][begun] = cause
        lives["owner"][ended] = cause
        self._ends[ended], lives["start"][begun] = time[repairs.firsts], time[last]
        lives["ending"][ended] = _ENDINGS[meanings[cause]]
        lives["beginning"][begun] = _BEGINNINGS[meanings[fitting]]

    def _run_on(self) -> Mask:
        """The part that was fitted last has run until its machine's last record, if it has one."""
        timeline, lives, latest = self._timeline, self._lives, self._latest
        machines, time, starts = timeline.clocks.machines, timeline.time, lives["start"][latest]
        in_days = timeline.records.in_days
        by_clock = np.array([m.last_day if in_days else m.last_meter for m in machines], float)
        last = timeline.last_records[self._clocks]
        ends = np.where(last == NO_RECORD, np.nan, by_clock[self._clocks])
        runs: Mask = ~np.isnan(starts + ends)
        own = self._own_readings()
        is_own = (own != NO_RECORD) & (time[own] >= starts)
        is_own &= runs & (self._may_have_other_meters()[self._clocks] | (time[own] == ends))
        last, ends = np.where(is_own, own, last), np.where(is_own, time[own], ends)
        lives["last"][latest] = np.where(time[last] < ends, BY_OPTION, last)
        lives["ending"][latest], self._ends[latest] = Ending.RUNNING, ends
        return runs

    def _own_readings(self) -> Indexes:
        """For each slot, the last reading that names its component or its position."""
        timeline, records = self._timeline, self._timeline.records
        readings = timeline.known[timeline.is_reading[timeline.known]]
        named = zip(
            picked(records.components, readings), picked(records.places, readings), strict=True
        )
        turns = {
            (component, *place): turn
            for turn, (component, place) in enumerate(named)
            if component or place.position
        }
        if not turns:
            return np.full(len(self._slots), NO_RECORD)
        latest = [
            max(
                turns.get((component, site, machine, position), -1),
                turns.get((component, site, machine, ""), -1),
                turns.get(("", site, machine, position), -1),
            )
            for component, (site, machine, position) in self._slots
        ]
        return np.append(readings, NO_RECORD)[latest]

    def _may_have_other_meters(self) -> Mask:
        """Where each part has a closing reading, only dates can show that they share a meter."""
        timeline, records = self._timeline, self._timeline.records
        if records.in_days or records.options.until is not None:
            return np.zeros(timeline.last_records.size, bool)
        ends = zip(timeline.clocks.machines, timeline.last_records.tolist(), strict=True)
        return np.array(
            [
                not (machine.days or records.actions[last])
                and bool(records.components[last] or records.places[last].position)
                for machine, last in ends
            ]
        )

    def _end_at_gaps(self) -> Mask:
        """A life that runs into missing records is known only to have lasted until then."""
        timeline, lives = self._timeline, self._lives
        last = timeline.before_gap[timeline.clocks.clock_of[lives["owner"]]]
        time = timeline.time[last]
        is_cut: Mask = (last != NO_RECORD) & (lives["start"] <= time) & (time < self._ends)
        lives["last"][is_cut], lives["ending"][is_cut] = last[is_cut], Ending.RUNNING
        self._ends[is_cut] = time[is_cut]
        return is_cut

    def _running_parts(self, runs: Mask, span_of: Indexes) -> list[tuple[int, Running]]:
        """Of these slots, each with the record that owns it."""
        at, in_days = self._latest[runs], self._timeline.records.in_days
        slots = picked(self._slots, runs)
        shown = {place: place if place.name else None for place in {place for _, place in slots}}
        machines = picked(self._timeline.clocks.machines, self._clocks[runs])
        ages, ends, spans = self._lives["hours"][at], self._ends[at], span_of[at]
        beginnings = picked([Beginning.UNKNOWN, *Beginning], self._lives["beginning"][at])
        parts = (
            Running(
                shown[place],
                age,
                meter=None if in_days else end,
                day=machine.last_day,
                per_day=machine.per_day,
                span=span if age else None,
                began=began,
            )
            for (_, place), machine, age, end, span, began in zip(
                slots,
                machines,
                ages.tolist(),
                ends.tolist(),
                spans.tolist(),
                beginnings,
                strict=True,
            )
        )
        return list(zip(self._lives["owner"][at].tolist(), parts, strict=True))

    def _unread(self, runs: Mask) -> list[int]:
        if self._timeline.records.options.until is not None:
            return []
        lives = self._lives[self._latest[runs]]
        is_unread = (lives["hours"] == 0) & ~np.isin(self._meanings[lives["last"]], READINGS)
        return list(lives["owner"][is_unread].tolist())
