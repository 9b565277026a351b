"""One repair is often booked on several rows: by shift, by trade, or as a follow-up order."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from pmxl.arrays import Array
from pmxl.notes import NoteKind, Weight
from pmxl.records.codes import READINGS, Meaning
from pmxl.records.jobs import Action
from pmxl.records.records import Records
from pmxl.tables.numbering import Indexes, starts_of_runs

CREDITS = NoteKind(
    Weight.CAUTION,
    "The cost is negative on {rows:counted row} ({rows}). Each was taken for a credit, and not for "
    "a replacement.",
)

_HANDOVER = 1 / 24
"""Days. A row that starts within an hour of the last one's end carries on the same work."""
_FOLLOW_UP = 3
"""Days. An order that finishes a repair comes by the next working day."""
_OPEN_ORDER = 14
"""Days within which rows with one order number are one job. A standing order recurs later."""
_SHARE_OF_A_LIFE = 1 / 20
"""Rows further apart than this share of the mean life are two jobs, however few the days."""


def set_credits_aside(records: Records) -> None:
    """A warranty credit names the part and the fault again, weeks after the repair."""
    costs = records.values.get("cost")
    if costs is None or (costs < 0).sum() >= (costs > 0).sum():  # or all costs are written so
        return
    refunds = [at for at in (costs < 0).nonzero()[0] if records.meanings[at] not in READINGS]
    for at in refunds:
        records.meanings[at], records.actions[at] = Meaning.READING, Action.OTHER
        records.planned[at] = None
    if refunds:
        records.table.note(CREDITS, (records.rows[at] for at in refunds))


class Repairs(NamedTuple):
    """The renewals, slot by slot and in the order of time."""

    records: Indexes
    firsts: Indexes
    """The first record of each repair."""
    slots: Indexes
    """The number of each repair's slot."""
    joined: dict[int, list[int]]
    """The records of the repairs that have several, by the index of the repair."""


class Joiner:
    """Tells whether two successive rows on one part are one job."""

    def __init__(self, records: Records, clock: Array, day: Sequence[float]) -> None:
        self.meanings, self.clock, self.day = records.meanings, clock, day
        self.numbers = records.labels.get("order")
        finish = records.values.get("finish")
        self.finish: list[float] | None = None if finish is None else finish.tolist()
        numbered = list(filter(None, self.numbers or ()))
        self.may_join_other_jobs = finish is not None or len(set(numbered)) < len(numbered)

    def repairs(self, records: Indexes, slots: Indexes, components: Indexes) -> Repairs:
        """From the renewals, in the order of `Repairs`, with each one's slot and component."""
        begins = starts_of_runs(slots)
        gaps = np.where(begins, np.nan, np.diff(self.clock[records], prepend=np.nan))
        is_life = gaps > 0
        total = np.bincount(components, np.where(is_life, gaps, 0.0))
        soon = (_SHARE_OF_A_LIFE * total / np.bincount(components, is_life).clip(1))[components]
        may_join = ~begins if self.finish else gaps <= soon
        in_turn: list[int] = records.tolist()
        joined: dict[int, list[int]] = {}
        job: list[int] = []
        continuing: list[int] = []
        for at, gap, most in zip(
            *(own[may_join].tolist() for own in (np.arange(records.size), gaps, soon)), strict=True
        ):
            if not job or job[-1] != in_turn[at - 1]:
                job = [in_turn[at - 1]]
            if self._is_one_repair(job, in_turn[at], gap, most):
                job.append(in_turn[at])
                continuing.append(at)
                joined[at - len(continuing)] = job
        return Repairs(
            records, np.delete(records, continuing), np.delete(slots, continuing), joined
        )

    def other_jobs(self, own: Iterable[int]) -> list[list[int]]:
        """Rows of like work at one place that renewed nothing. Two checks in a day stay two."""
        jobs: list[list[int]] = []
        for at in sorted(own, key=self.day.__getitem__):
            if jobs and (self._carries_on(jobs[-1][-1], at) or self._is_one_order(jobs[-1][0], at)):
                jobs[-1].append(at)
            else:
                jobs.append([at])
        return jobs

    def share_a_number(self, own: list[int]) -> bool:
        return all(self._is_one_order(own[0], at) for at in own)

    def _is_one_repair(self, job: list[int], at: int, gap: float, soon: float) -> bool:
        """`gap` is the time since the job's last row."""
        last = job[-1]
        if gap == 0 or (self.finish and self._carries_on(last, at)):
            return True
        if not gap <= soon:
            return False
        if self._is_one_order(last, at):
            return True
        # A failure just after a planned change is the new part's own, and must be counted.
        began_as_failure = self.meanings[job[0]] is Meaning.FAILURE
        may_follow_up = began_as_failure or self.meanings[at] is not Meaning.FAILURE
        return may_follow_up and abs(self.day[at] - self.day[last]) <= _FOLLOW_UP

    def _carries_on(self, last: int, at: int) -> bool:
        if self.finish is None:
            return False
        pause = self.day[at] - self.finish[last]
        # An order that stays open for months overlaps the next one without being the same work.
        return pause <= _HANDOVER and 0 <= self.day[at] - self.day[last] <= _FOLLOW_UP

    def _is_one_order(self, last: int, at: int) -> bool:
        if not (self.numbers and self.numbers[at] and self.numbers[at] == self.numbers[last]):
            return False
        days = abs(self.day[at] - self.day[last])
        return math.isnan(days) or days <= _OPEN_ORDER
