"""Service packages: block replacement at intervals that are a base times a power of two.

Part i is changed at every Tᵢ, whether or not it failed in between. With its renewal function Mᵢ
and the cost s of a stop,

    cost per hour = s / min(Tᵢ) + Σ [cpᵢ + cfᵢ Mᵢ(Tᵢ)] / Tᵢ

A job's cost includes the income lost in its hours, and those hours lengthen the cycle.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from pmxl.arrays import Array
from pmxl.life.distributions import Life, quietly
from pmxl.policy.cycle import Cycle
from pmxl.policy.economics import Economics
from pmxl.policy.intervals import RUN_TO_FAILURE
from pmxl.policy.rate import job_losses, least_loss_interval, loss_rate

_NODES = 1024
_MEDIANS = 4
"""How far the renewal equation is solved. From there on, failures come at their long-run rate."""
_WRAP_AROUND = 1e-10
"""An FFT wraps late times around to early ones. Damping leaves this share of them."""
_RUNGS = 2.0 ** np.arange(16)
_SHORTEST = 1 / 64
"""Of the shortest typical life: no base below it is tried."""


@dataclass(frozen=True)
class BlockPart:
    """What one part costs per hour."""

    cost: Callable[[Array], Array]
    """When it is changed at every such interval."""
    unplanned_cost: float
    """When it runs to failure."""
    typical_life: float
    longest: float = math.inf
    count: float = 1.0
    """On one machine."""


class Ladder(NamedTuple):
    intervals: list[float]
    """Infinity for a part that stays out."""
    costs: list[float]
    """Per hour, for one of each part."""
    total: float
    """Per hour for the machine, with its stops."""


@quietly
def block_part(life: Life, economics: Economics, longest: float = math.inf) -> BlockPart:
    """For a part that a failure renews. Interest is left out."""
    e = economics.undiscounted
    (failure, preventive), cycle = job_losses(e), Cycle(life, e)
    failures = renewal_function(life)

    def degraded_hours(tau: Array) -> Array:
        return cycle.degraded_hours(tau, life.uptime(tau))

    degraded = renewal_function(life, degraded_hours) if e.degrades else np.zeros_like

    def cost(tau: Array) -> Array:
        failed = failures(tau)
        loss = preventive + failure * failed + e.degraded_cost_per_hour * degraded(tau)
        per_hour: Array = loss / (tau + e.C + e.B * failed)
        return per_hour

    unplanned = float(loss_rate(cycle, RUN_TO_FAILURE))
    return BlockPart(cost, unplanned, float(life.quantile(0.5)), longest)


@quietly
def renewal_function(
    life: Life, in_one_life: Callable[[Array], Array] | None = None
) -> Callable[[Array], Array]:
    """t → the failures expected from new, or the total of what each life gathers by its age."""
    own = in_one_life or life.cdf
    times = np.linspace(0.0, _MEDIANS * float(life.quantile(0.5)), _NODES + 1)
    starts = cycle_starts(cycle_lengths(life, RUN_TO_FAILURE, times))
    starts[0] -= 1
    size = 4 * _NODES
    later = np.fft.irfft(np.fft.rfft(starts, size) * np.fft.rfft(own(times), size))[: times.size]
    long_run = float(own(np.array([math.inf]))[0] / life.mean)

    def total(t: Array) -> Array:
        within = np.minimum(t, times[-1])
        gathered: Array = own(within) + np.interp(within, times, later).clip(0)
        gathered += long_run * (t - within)
        return gathered

    return total


def cycle_lengths(life: Life, tau: float, times: Array) -> Array:
    """The chance that min(life, τ) falls on each of the evenly spaced `times`, from 0.

    Each length is shared between its two nearest nodes, so that the mean is kept.
    """
    step = times[1]
    lasts = np.diff(life.uptime(np.minimum(np.append(times, times[-1] + step), tau))) / step
    chances: Array = -np.diff(lasts, prepend=1.0)
    return chances


def cycle_starts(lengths: Array) -> Array:
    """The cycles expected to start at each node, the first included: the renewal equation."""
    size = 2 ** math.ceil(math.log2(2 * lengths.size))
    damping = _WRAP_AROUND ** (np.arange(lengths.size) / size)
    spectrum = 1 / (1 - np.fft.rfft(lengths * damping, size))
    starts: Array = np.fft.irfft(spectrum)[: lengths.size] / damping
    return starts


@quietly
def separate_cost(
    life: Life, economics: Economics, stop_cost: float, longest: float = math.inf
) -> float:
    """Per hour, when the part is changed at its best age and every job has a stop of its own."""
    alone = replace(economics.undiscounted, R13=economics.R13 - stop_cost)
    best = float(least_loss_interval(life, alone, longest))
    return float(loss_rate(Cycle(life, alone), best if best > 0 else longest))


@quietly
def best_ladder(
    parts: Sequence[BlockPart],
    stop_cost: float,
    base: float | None = None,
    digits: int = 3,
) -> Ladder:
    """With no `base`, the shortest interval is sought among numbers of so many `digits`.

    A base is halved only where it is longer than a part's cap.
    """
    cap = min(part.longest for part in parts)
    if base:
        halvings = math.ceil(math.log2(base / cap)) if base > cap else 0
        return _best_of(parts, stop_cost, base / 2**halvings * _RUNGS)
    lives = [min(part.typical_life, part.longest) for part in parts]
    low, high = _SHORTEST * min(lives), min(_MEDIANS * max(lives), cap)
    ladder = _best_of(parts, stop_cost, _round_numbers(low, high, min(digits, 2)))
    if digits <= 2 or (found := min(ladder.intervals)) == RUN_TO_FAILURE:
        return ladder
    return _best_of(parts, stop_cost, _round_numbers(0.9 * found, 1.1 * found, digits))


def _round_numbers(low: float, high: float, digits: int) -> Array:
    many = np.geomspace(low, high, math.ceil(math.log(high / low) * 10**digits) + 2)
    return np.unique([float(f"{value:.{digits}g}") for value in many.tolist()])


def _best_of(parts: Sequence[BlockPart], stop_cost: float, shortest: Array) -> Ladder:
    """Once the shortest interval is fixed, each part chooses its own rung."""
    rungs, rows = shortest[:, None] * _RUNGS, np.arange(shortest.size)
    options = np.column_stack([rungs, np.full(shortest.size, RUN_TO_FAILURE)])
    intervals, costs = np.empty((2, len(parts), shortest.size))
    for at, part in enumerate(parts):
        each = np.column_stack([part.cost(rungs), np.full(shortest.size, part.unplanned_cost)])
        if part.longest == math.inf:
            # Far up the ladder, running to failure differs by less than the error of M.
            each[:, :-1][rungs > _MEDIANS * part.typical_life] = math.inf
        each[options > part.longest] = math.inf
        choice = each.argmin(axis=1)
        intervals[at], costs[at] = options[rows, choice], each[rows, choice]
    totals = stop_cost / intervals.min(axis=0) + np.array([p.count for p in parts]) @ costs
    # A ladder whose first rung is empty is another's, or else starts at no round number.
    starts_low = (intervals.min(axis=0) == shortest) | (intervals.min(axis=0) == RUN_TO_FAILURE)
    best = int(np.lexsort([totals, ~starts_low])[0])
    return Ladder(intervals[:, best].tolist(), costs[:, best].tolist(), float(totals[best]))
