"""The renewal equation: how much running, and how many jobs, a horizon holds.

A cycle is a run and the job that ends it. It lasts τ + C if the part survives, or its age at
failure + B. Cycle lengths are put on a grid, each shared between its two nearest nodes so that the
mean is kept, and the expected number of cycles that start at each node follows by FFT.

The grid divides τ + C, so a history with no failure falls on its nodes exactly. That is what keeps
the jumps sharp where one more preventive job fits in.

Many intervals are solved at once. Each has a row, and a grid of its own along that row.
"""

import math
from collections.abc import Iterator
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from pmxl.arrays import Array
from pmxl.policy.cycle import Cycle

Spectrum = NDArray[np.complex128]

MOST_NODES = 2**20
_SAME_TIME = 1e-12
"""A job due within this share of the horizon's end is due at the end, and so is not begun."""
_WRAP_AROUND = 1e-10
"""An FFT wraps late times around to early ones. Damping leaves this share of them."""
_NODES_AT_ONCE = 2**13
_SPARE_NODES = 1500
"""Rows are padded to one length until that wastes about what another pass would cost."""


class Timetable:
    """One part, replaced at an age in the column `tau` or on failure, from new until `horizon`."""

    def __init__(self, cycle: Cycle, tau: Array, horizon: float) -> None:
        self.cycle, self.horizon = cycle, horizon
        self.tau: Array = np.minimum(tau, 2 * horizon)
        self.period: Array = self.tau + cycle.economics.C
        """The length of a cycle with no failure."""
        room = np.maximum(horizon * (1 - _SAME_TIME) - self.tau, 0.0)
        self.planned_jobs: Array = np.ceil(room / self.period)
        """The preventive jobs that are begun if nothing fails."""
        log_survival = cycle.life.log_survival(self.tau)
        self.failed: Array = -np.expm1(log_survival)
        """The chance that a cycle ends in a failure."""
        self.survival: Array = np.exp(log_survival) * (room > 0)
        """The chance that a cycle ends in a preventive job, or 0 if none can fall due."""

    def spacing(self, wanted: float) -> Array:
        """The widest up to `wanted` that divides the period, where it can and needs to."""
        dividing = self.period / np.ceil(self.period / wanted)
        dividing = np.where(self.planned_jobs > MOST_NODES / 8, self.horizon / 2**15, dividing)
        return np.where((self.survival > 0) & (self.period <= 2 * self.horizon), dividing, wanted)


def totals(cycle: Cycle, tau: Array, horizon: float, spacing: Array) -> Array:
    """`Grid.totals` for any number of intervals, each with its spacing."""
    answers = np.empty((tau.size, 4))
    for rows in _passes(horizon / spacing):
        timetable = Timetable(cycle, tau[rows, None], horizon)
        answers[rows] = Grid(timetable, spacing[rows, None]).totals()
    return answers


def _passes(nodes: Array) -> Iterator[list[int]]:
    rows: list[int] = []
    needed = 0.0
    for count, row in sorted(zip(nodes.tolist(), range(nodes.size), strict=True)):
        padded = count * len(rows)
        if padded > _NODES_AT_ONCE or padded - needed > _SPARE_NODES:
            yield rows
            rows, needed = [], 0.0
        rows.append(row)
        needed += count
    yield rows


class Grid:
    """A timetable's cycle lengths on nodes `spacing` apart, as damped Fourier transforms."""

    def __init__(self, timetable: Timetable, spacing: Array) -> None:
        self.timetable, self.spacing = timetable, spacing
        count = math.ceil(timetable.horizon / spacing.min()) + 1
        self._numbers = np.arange(count, dtype=np.float64)
        self.nodes: Array = self._numbers * spacing
        octave = 2 ** max(math.ceil(math.log2(1.9 * count)) - 3, 1)
        self.size: int = octave * next(n for n in (4, 5, 6, 8) if n * octave >= 1.9 * count)
        self.damping = _damping(self.size)[:count]
        periods = timetable.period / spacing
        on_time = np.maximum(
            1 - np.abs(self._numbers[: math.ceil(periods.max()) + 1] - periods), 0.0
        )
        lengths = self._failed_lengths(), timetable.survival * on_time
        self.failed_cycle, self.planned_cycle = self._transforms(*lengths)

    @property
    def ages_reached(self) -> Array:
        """How old a part that starts at each node can get."""
        return np.minimum(np.maximum(self.timetable.horizon - self.nodes, 0.0), self.timetable.tau)

    @property
    def falls_due(self) -> Array:
        """For the starts that each node stands for, the share with room for a preventive job."""
        last = (self.timetable.horizon - self.timetable.tau) / self.spacing + 0.5
        return np.minimum(np.maximum(last - self._numbers, 0.0), 1.0)

    def totals(self) -> Array:
        """In each row: the running hours, failures, preventive jobs and degraded hours.

        With interest, each counts for its present value.
        """
        s, ages = self.timetable, self.ages_reached
        starts, after_two_failures = self._starts()
        # All nodes but the last few let a part reach the same age, or none at all.
        oldest = ages[:, :1]
        in_full = ages == oldest
        late = np.flatnonzero(~in_full & (ages > 0))
        rows = np.concatenate([np.arange(len(ages)), late // ages.shape[1]])
        weights = np.concatenate([np.vecdot(starts, in_full), starts.take(late)])
        reached = np.concatenate([oldest[:, 0], ages.take(late)])
        hours, failed, survived = s.cycle.up_to(reached)

        answers = np.zeros((4, len(ages)))
        answers[0] = np.bincount(rows, weights * hours)
        answers[1] = np.bincount(rows, weights * failed)
        if s.survival.any():
            falls_due, between_nodes = self.falls_due, s.period[:, 0] < 0.99 * self.spacing[:, 0]
            due = self._due_before_two_failures() + np.vecdot(after_two_failures, falls_due)
            if between_nodes.any():
                due = np.where(between_nodes, np.vecdot(starts, falls_due), due)
            answers[2] = survived[: len(ages)] * np.maximum(due, 0.0) * (s.survival[:, 0] > 0)
        if s.cycle.economics.degrades:
            answers[3] = np.bincount(rows, weights * s.cycle.degraded_hours(reached, hours))
        return answers.T

    def _due_before_two_failures(self) -> Array:
        """Cycles with room for a preventive job, after no failure or one. These are exact."""
        s, e = self.timetable, self.timetable.cycle.economics
        planned = np.arange(min(s.planned_jobs.max(), self.damping.size))
        room = s.horizon - s.tau - planned * s.period - e.B
        latest_failure = np.minimum(np.maximum(room, 0.0), s.tau)
        if e.discounts:
            survival = s.survival * np.exp(-e.discount_per_hour * s.period)
            failed = s.cycle.up_to(latest_failure)[1] * np.exp(-e.discount_per_hour * e.B)
        else:
            survival, failed = s.survival, s.cycle.life.cdf(latest_failure)
        due = (planned < s.planned_jobs) * survival**planned * (1 + (planned + 1) * failed)
        total: Array = due.sum(axis=1)
        return total

    def _failed_lengths(self) -> Array:
        """Sharing between neighbours is the second difference of ∫F, and ∫F = t − U(t)."""
        s = self.timetable
        life, repair = s.cycle.life, s.cycle.economics.B
        last = min(((s.tau + repair) / self.spacing).max() + 2, self.damping.size)
        run = np.arange(-1, math.floor(last) + 1) * self.spacing - repair
        inside = (run > 0) & (run < s.tau)
        ages = np.concatenate([s.tau[:, 0], run[inside]])
        areas = ages - life.uptime(ages)
        area = (run >= s.tau) * (areas[: len(run), None] + s.failed * (run - s.tau))
        area[inside] = areas[len(run) :]
        slopes = area[:, 1:] - area[:, :-1]
        masses: Array = (slopes[:, 1:] - slopes[:, :-1]) * (run[:, :-2] < s.tau) / self.spacing
        return masses

    def _transforms(self, *masses: Array) -> Spectrum:
        """numpy's FFT is nearly twice as quick on rows that come together, and already padded."""
        padded = np.zeros((len(masses), len(self.spacing), self.size))
        for rows, each in zip(padded, masses, strict=True):
            rows[:, : each.shape[1]] = each * self.damping[: each.shape[1]]
        return np.fft.rfft(padded)

    def _starts(self) -> Array:
        """The cycles that start at each node, at present value: all, and after two failures."""
        unbroken = np.reciprocal(1 - self.planned_cycle)
        up_to_a_failure = unbroken * self.failed_cycle
        every = unbroken * np.reciprocal(1 - up_to_a_failure)
        spectra = np.array([every, every * np.square(up_to_a_failure)])
        starts: Array = np.fft.irfft(spectra)[..., : self.damping.size] / self.damping
        economics = self.timetable.cycle.economics
        if economics.discounts:
            starts *= np.exp(-economics.discount_per_hour * self.nodes)
        return starts


@lru_cache(maxsize=16)
def _damping(size: int) -> Array:
    return _WRAP_AROUND ** (np.arange(math.ceil(size / 1.9)) / size)
