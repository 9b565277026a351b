"""One repair is often booked on several rows: by shift, by trade, or as a follow-up order."""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from pmxl.notes import NoteKind, Weight
from pmxl.records.codes import READINGS, Meaning
from pmxl.records.history import Place
from pmxl.records.jobs import Action
from pmxl.records.records import Records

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


class Joiner:
    """Tells whether two successive rows on one part are one job."""

    def __init__(self, records: Records, clock: Sequence[float], day: Sequence[float]) -> None:
        self.meanings, self.clock, self.day = records.meanings, clock, day
        self.numbers = records.labels.get("order")
        finish = records.values.get("finish")
        self.finish: list[float] | None = None if finish is None else finish.tolist()
        numbered = list(filter(None, self.numbers or ()))
        self.may_join_other_jobs = finish is not None or len(set(numbered)) < len(numbered)

    def repairs(
        self, series: Mapping[tuple[str, Place], list[int]]
    ) -> dict[tuple[str, Place], list[list[int]]]:
        """Each part's renewals, which are in the order of time, as the records of each job."""
        clock = self.clock
        lives: dict[str, list[float]] = defaultdict(list)
        for (component, _), own in series.items():
            steps = (clock[b] - clock[a] for a, b in itertools.pairwise(own))
            lives[component] += [step for step in steps if step > 0]
        soon = {
            component: _SHARE_OF_A_LIFE * sum(steps) / max(len(steps), 1)
            for component, steps in lives.items()
        }
        joined = {}
        for key, own in series.items():
            jobs: list[list[int]] = []
            for at in own:
                if jobs and self._is_one_repair(jobs[-1], at, soon[key[0]]):
                    jobs[-1].append(at)
                else:
                    jobs.append([at])
            joined[key] = jobs
        return joined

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

    def _is_one_repair(self, job: list[int], at: int, soon: float) -> bool:
        last = job[-1]
        gap = self.clock[at] - self.clock[last]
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
