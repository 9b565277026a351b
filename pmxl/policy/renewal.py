"""The renewal equation: how much running, and how many jobs, a horizon holds.

A cycle is a run and the job that ends it. It lasts τ + C if the part survives, or its age at
failure + B. Cycle lengths are put on a grid, each shared between its two nearest nodes so that the
mean is kept, and the expected number of cycles that start at each node follows by FFT.

The grid divides τ + C, so a history with no failure falls on its nodes exactly. That is what keeps
the jumps sharp where one more preventive job fits in.

Many intervals are solved at once. Each has a row, and a grid of its own along that row.
"""

from collections.abc import Iterator
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from pmxl.arrays import Array
from pmxl.policy.cycle import Cycle
from pmxl.policy.ragged import Ragged
from pmxl.policy.renewal_fft import CycleLengths

MOST_NODES = 2**20
_MOST_JOBS_ON_NODES = MOST_NODES / 8
_SAME_TIME = 1e-12
"""A job due within this share of the horizon's end is due at the end, and so is not begun."""
_NODES_AT_ONCE = 2**15


class Timetable(NamedTuple):
    """One part, replaced at each age in `tau` or on failure, from new until `horizon`."""

    cycle: Cycle
    horizon: float
    tau: Array
    period: Array
    """The length of a cycle with no failure."""
    planned_jobs: Array
    """The preventive jobs that are begun if nothing fails."""
    failed: Array
    """The chance that a cycle ends in a failure."""
    survival: Array
    """The chance that a cycle ends in a preventive job, or 0 if none can fall due."""

    @classmethod
    def of(cls, cycle: Cycle, tau: Array, horizon: float) -> Self:
        tau = np.minimum(tau, 2 * horizon)
        period, (failed, survived) = tau + cycle.economics.C, cycle.life.failed_and_survived(tau)
        room = np.maximum(horizon * (1 - _SAME_TIME) - tau, 0.0)
        planned_jobs = np.ceil(room / period)
        return cls(cycle, horizon, tau, period, planned_jobs, failed, survived * (room > 0))

    def only(self, rows: NDArray[np.intp]) -> Self:
        columns = self.tau, self.period, self.planned_jobs, self.failed, self.survival
        return type(self)(self.cycle, self.horizon, *(column[rows] for column in columns))

    def spacing(self, wanted: float) -> Array:
        """The widest up to `wanted` that divides the period, where it can and needs to."""
        dividing = self.period / np.ceil(self.period / wanted)
        dividing[self.planned_jobs > _MOST_JOBS_ON_NODES] = self.horizon / 2**15
        return np.where((self.survival > 0) & (self.period <= 2 * self.horizon), dividing, wanted)


def totals(timetable: Timetable, spacings: Array) -> Array:
    """`Grid.totals` for any number of intervals. `spacings` may hold several for each."""
    spacing, answers = spacings.ravel(), np.empty((spacings.size, 4))
    for rows in _passes(timetable.horizon / spacing):
        answers[rows] = Grid(timetable.only(rows % timetable.tau.size), spacing[rows]).totals()
    return answers.reshape(*spacings.shape, 4)


def _passes(nodes: Array) -> Iterator[NDArray[np.intp]]:
    """Rows in order of length, as many at a time as stay in the processor's cache."""
    order, start, held = nodes.argsort(), 0, 0.0
    for at, count in enumerate(nodes[order].tolist()):
        if held > _NODES_AT_ONCE:
            yield order[start:at]
            start, held = at, 0.0
        held += count
    yield order[start:]


class Grid:
    """A timetable on nodes `spacing` apart. With interest, all counts for its present value.

    Only two stretches of a row need the life: the early nodes, which hold the lengths of cycles,
    and the late ones, where the horizon cuts a run short.
    """

    def __init__(self, timetable: Timetable, spacing: Array) -> None:
        self.timetable = s = timetable
        e, last_node = s.cycle.economics, np.ceil(s.horizon / spacing)
        self._periods = s.period / spacing
        self._last_due = (s.horizon - s.tau) / spacing + 0.5

        self.late = late = Ragged(
            np.maximum(np.floor(self._last_due - 1), 0.0),
            np.maximum(np.ceil(self._last_due), last_node),
        )
        """The first of a row stands for all the nodes before it, too."""
        self.falls_due = _within(self._last_due[late.row] - late.numbers, 1.0)
        """For the starts that each late node stands for, the share with room for a planned job."""
        self._reached = _within(s.horizon - late.numbers * spacing[late.row], s.tau[late.row])
        """How old a part that starts there can get."""

        self._early = early = Ragged(
            np.minimum(np.floor(np.minimum(s.period, e.B) / spacing), last_node),
            np.minimum(np.ceil((s.tau + max(e.B, e.C)) / spacing), last_node) + 1,
        )
        gap = spacing[early.row]
        run = (early.numbers + 1) * gap - e.B
        ages = _within(run, s.tau[early.row])
        uptime, self._hours, self.failed = self._ask_the_life(ages)
        # Sharing between neighbours is the second difference of ∫F, and ∫F = t − U(t).
        area = ages - uptime + s.failed[early.row] * np.maximum(run - ages, 0.0)
        failed = early.steps(early.steps(area)) / gap
        on_time = np.maximum(1 - np.abs(early.numbers - self._periods[early.row]), 0.0)
        planned = s.survival[early.row] * on_time
        if e.discounts:
            worth = np.exp(-e.discount_per_hour * gap * early.numbers)
            failed, planned = worth * failed, worth * planned
        self._failed_lengths = failed
        self.lengths = CycleLengths(early, failed + planned, last_node)

    def totals(self) -> Array:
        """In each row: the running hours, failures, preventive jobs and degraded hours."""
        s, e, late = self.timetable, self.timetable.cycle.economics, self.late
        starts = late.steps(self.lengths.begun_by(late))
        due = np.maximum(late.sums(starts * self.falls_due) + self._due_lost_to_blur(), 0.0)
        answers = np.zeros((4, s.tau.size))
        answers[0] = late.sums(starts * self._hours)
        answers[1] = late.sums(starts * self.failed)
        answers[2] = s.survival * due
        if e.discounts:
            answers[2] *= np.exp(-e.discount_per_hour * s.tau)
        if e.degrades:
            answers[3] = late.sums(starts * s.cycle.degraded_hours(self._reached, self._hours))
        return answers.T

    def _ask_the_life(self, ages: Array) -> tuple[Array, Array, Array]:
        """The plain uptime at `ages`, and the hours and failures of a run from each late node."""
        cycle = self.timetable.cycle
        if cycle.economics.discounts:
            return cycle.life.uptime(ages), *cycle.up_to(self._reached)[:2]
        # A call costs more than its ages do.
        hours = cycle.life.uptime(np.concatenate([ages, self._reached]))
        return hours[: ages.size], hours[ages.size :], cycle.life.cdf(self._reached)

    def _due_lost_to_blur(self) -> Array:
        """Cycles with room for a planned job, after no failure or one: exact, less the grid's."""
        s, e = self.timetable, self.timetable.cycle.economics
        on_nodes = (s.survival > 0) & (s.planned_jobs <= _MOST_JOBS_ON_NODES)
        most = np.where(on_nodes, s.planned_jobs, 0.0)
        # With no interest, the two agree wherever the latest failure leaves room to spare.
        fewest = 0 * most if e.discounts else (self._last_due - self._early.stop) // self._periods
        jobs = Ragged(_within(fewest, most), most + 1)
        planned, row, tau = jobs.numbers, jobs.row, s.tau[jobs.row]

        latest_failure = _within(s.horizon - e.B - tau - planned * s.period[row], tau)
        if e.discounts:
            survival = s.survival * np.exp(-e.discount_per_hour * s.period)
            failed = s.cycle.up_to(latest_failure)[1] * np.exp(-e.discount_per_hour * e.B)
        else:
            survival, failed = s.survival, s.cycle.life.cdf(latest_failure)
        orders = planned + 1  # in which the failure can come
        exact = (planned < most[row]) * (1 + orders * failed)

        room = self._last_due[row] - planned * self._periods[row]
        blurred = _within(room, 1.0) + orders * self._failed_within(room, row)
        lost: Array = jobs.sums(survival[row] ** planned * (exact - blurred)) * on_nodes
        return lost

    def _failed_within(self, room: Array, row: NDArray[np.intp]) -> Array:
        """The grid's chance of a failed cycle that leaves some of this `room`, in nodes."""
        early, so_far = self._early, np.zeros(self._failed_lengths.size + 1)
        np.add.accumulate(self._failed_lengths, out=so_far[1:])
        start = early.places[row]
        end = start + np.maximum(np.minimum(room, early.stop[row]) - early.first[row], 0.0)
        chance: Array = np.interp(end, np.arange(float(so_far.size)), so_far) - so_far[start]
        return chance


def _within(values: Array, most: Array | float) -> Array:
    """From 0 to `most`. `np.clip` takes three times as long."""
    return np.minimum(np.maximum(values, 0.0), most)
