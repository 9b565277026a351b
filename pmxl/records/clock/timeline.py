"""The order in which things happened, and where each machine's records begin and end."""

import math

import numpy as np

from pmxl.records.clock import period, silences, slips
from pmxl.records.clock.mending import read_clocks
from pmxl.records.codes import READINGS
from pmxl.records.records import Records
from pmxl.tables.numbering import Indexes, as_integers, grouped

NO_RECORD = -1
"""In place of a record's index."""


class Timeline:
    """Its arrays have an item for each record, or for each clock."""

    def __init__(self, records: Records) -> None:
        self.records = records
        self.clocks = clocks = read_clocks(records)
        self.time = np.array(clocks.day if records.in_days else clocks.meter)
        """NaN where it is not known."""
        new_at = period.starts(records, clocks)
        if records.options.new_at is not None:
            silences.doubt_new_at(records, clocks, new_at)
        self.new_at = np.array(new_at, float)
        """By clock. NaN where it is not known."""
        before_gap = silences.last_records_before_a_gap(records, clocks)
        self.before_gap = np.array([NO_RECORD if at is None else at for at in before_gap])
        """By clock: its last record before a gap in the log."""
        period.run_until(records, clocks)
        # At one time, things happen in the order of their meanings, so a reading comes last.
        order = np.lexsort((as_integers(records.meanings), self.time))
        self.turn = np.empty_like(order)
        self.turn[order] = np.arange(order.size)
        self.known = order[: np.count_nonzero(~np.isnan(self.time))]
        """The records whose time is known, in turn."""
        self.last_records = self._first_on_each_clock(self.known[::-1])
        self.is_reading = np.array([action is None for action in records.actions])

    def in_turn(self, at: Indexes, series: Indexes) -> Indexes:
        """The order that sorts these records by the number of their series, and then by time."""
        is_unknown = np.isnan(self.time[at])
        turn = self.turn[at]
        if is_unknown.any():
            way = slips.direction(self.time[at], series, fewest_steps=1) or 1
            for own in grouped(series):
                if is_unknown[own].any():
                    turn[own] = self._turns_with_unknown_times(at[own].tolist(), way)
        return np.lexsort((turn, series))

    def opening_readings(self) -> dict[str, float]:
        """By machine: see `Service.opening_reading`."""
        time, meanings = self.time, self.records.meanings
        firsts = self._first_on_each_clock(self.known).tolist()
        ends = zip(self.clocks.machines, firsts, self.last_records.tolist(), strict=True)
        return {
            machine.name: float(time[first])
            for machine, first, last in ends
            if last != NO_RECORD and meanings[first] in READINGS and time[first] < time[last]
        }

    def _first_on_each_clock(self, at: Indexes) -> Indexes:
        found = np.full(len(self.clocks.machines), NO_RECORD)
        clocks, firsts = np.unique(self.clocks.clock_of[at], return_index=True)
        found[clocks] = at[firsts]
        return found

    def _turns_with_unknown_times(self, own: list[int], way: int) -> list[int]:
        """A record whose time is unknown follows its neighbour by date, or else by row."""
        time, meanings, day = self.time, self.records.meanings, self.clocks.day
        is_dated = not any(math.isnan(day[at]) for at in own)
        keys, latest = {}, -math.inf
        for at in sorted(own, key=day.__getitem__) if is_dated else own[::way]:
            is_unknown = math.isnan(time[at])
            latest = latest if is_unknown else time[at]
            keys[at] = latest, is_unknown, meanings[at], at
        turns = {at: turn for turn, at in enumerate(sorted(own, key=keys.__getitem__))}
        return [turns[at] for at in own]
