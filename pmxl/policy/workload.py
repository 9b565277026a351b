"""The jobs, downtime and spares that an interval brings within a horizon."""

import math
from dataclasses import dataclass

import numpy as np

from pmxl import limits
from pmxl.arrays import Array, require
from pmxl.life.distributions import Life, quietly
from pmxl.policy.economics import Economics
from pmxl.policy.horizon import Renewals, case_by_case
from pmxl.policy.intervals import checked_horizon, checked_interval
from pmxl.policy.renewal import MOST_NODES, Grid, Timetable
from pmxl.policy.renewal_fft import Spectrum

_NEGLIGIBLE = 1e-8


@dataclass(frozen=True)
class Workload:
    """Totals over all units. Each job takes one spare, and its hours count in full."""

    failures: Array
    preventive_jobs: Array
    downtime: Array
    spares: Array


def workload(
    life: Life,
    economics: Economics,
    tau: float | Array,
    horizon: float | Array,
    units: float | Array = 1,
    confidence: float = 0.95,
) -> Workload:
    """What `units` independent units, all new at the start, need within the horizon.

    Of the economics only the jobs' hours matter: prices and interest change no count.
    """
    whole = (units >= 1) & (units <= limits.UNITS) & (units == np.floor(units))
    require(whole, "units", units, f"is not a whole number from 1 to {limits.UNITS:,}. Correct it.")
    rule = "is not between 0 and 0.999999. Give 0.95 for 95%."
    require(0 < confidence <= 0.999999, "confidence", confidence, rule)

    def one(life: Life, e: Economics, tau: float, horizon: float, units: float) -> list[float]:
        renewals = Renewals(life, e.undiscounted, horizon)
        failures, planned = map(float, renewals.outcome(tau)[:2])
        jobs = failures + planned
        limits.check("horizon", jobs, limits.JOBS_PER_UNIT, "jobs on a unit", "Shorten it.")
        fewest, chances = _jobs_on_one_unit(renewals, tau, jobs)
        downtime = float(e.B * failures + e.C * planned)
        spares = units * fewest + _quantile_of_sum(chances, int(units), confidence)
        return [units * failures, units * planned, units * downtime, spares]

    cases = checked_interval(tau), checked_horizon(horizon), units
    return Workload(*np.moveaxis(case_by_case(one, life, economics, *cases), -1, 0))


@quietly
def _jobs_on_one_unit(renewals: Renewals, tau: float, expected: float) -> tuple[int, Array]:
    """The fewest jobs that can be needed, and the chance of each number from there up.

    Job k is begun if k − 1 cycles leave it room. Their total length is a power of the cycle's
    transform, and Parseval's identity weighs it against that room without an inverse FFT.
    """
    timetable = Timetable.of(renewals.cycle, np.array([tau]), renewals.horizon)
    spacing = timetable.spacing(renewals.widest_spacing(renewals.effort, MOST_NODES // 4)) / 4
    grid = Grid(timetable, spacing)
    lengths, late, falls_due = grid.lengths, grid.late.numbers, grid.falls_due
    survival, period = timetable.survival.item(), timetable.period.item()
    nodes, size = np.arange(late[-1] + 1), int(lengths.sizes[0])
    room = np.interp(nodes, late, grid.failed + survival * falls_due)
    weights = np.fft.rfft(room / np.exp(lengths.log_damping * nodes), size).conj() / size
    weights[1:-1] *= 2
    cycle = lengths.transform()
    nodes_due, shares_due = np.append(late, late[-1] + 1), np.append(falls_due, 0.0)

    def chance_of_job(k: int, terms: Spectrum) -> float:
        # With no failure, job k is either begun or not: the grid's blur is taken back.
        blurred = np.interp((k - 1) * period / spacing.item(), nodes_due, shares_due)
        sharp = k <= timetable.planned_jobs.item()
        unbroken = survival**k * (sharp - blurred) if survival else 0.0
        return float(terms.sum().real + unbroken)

    fewest, stride = int(expected), 1
    while fewest and chance_of_job(fewest, weights * cycle ** (fewest - 1)) < 1 - _NEGLIGIBLE:
        fewest, stride = max(fewest - stride, 0), 2 * stride
    terms, at_least = weights * cycle**fewest, [1.0]
    while at_least[-1] > _NEGLIGIBLE:
        matters = np.abs(terms) > 1e-18
        terms, cycle = terms[matters], cycle[matters]
        at_least.append(chance_of_job(fewest + len(at_least), terms))
        terms = terms * cycle
    chances = np.maximum(-np.diff(at_least), 0.0)
    return fewest, chances / chances.sum()


def _quantile_of_sum(chances: Array, units: int, confidence: float) -> int:
    """The least total that `units` independent draws stay within, with this confidence."""
    counts = np.arange(chances.size)
    mean = float(chances @ counts)
    spread = math.sqrt(units * chances @ np.square(counts - mean))
    # The transform wraps around, so it need only be wide enough for the likely totals.
    size = 2 ** math.ceil(math.log2(24 * spread + 16 * chances.size))
    lowest = max(round(units * mean) - size // 2, 0)
    totals = np.roll(np.fft.irfft(np.fft.rfft(chances, size) ** units), -lowest)
    return lowest + int(np.argmax(np.cumsum(totals) >= confidence))
