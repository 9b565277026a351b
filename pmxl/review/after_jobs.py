"""What follows a job: repeat work on the same part, and failures between routine services."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from pmxl.records.jobs import Action, Job
from pmxl.review.counts import FALSE_ALARMS, Dispersion, chance_of_so_many
from pmxl.review.job_columns import JobColumns
from pmxl.review.watch import Watch
from pmxl.tables.numbering import Indexes, numbered, picked, starts_of_runs

REPEAT_DAYS = 30
"""The usual window in which workshops count a repair as repeated."""

_FEWEST_FAILURES = 20
_LONGEST_GAP = 3
"""Times the usual gap between services. A longer one is a lay-up, or a hole in the records."""


class RepeatWork(NamedTuple):
    repeats: list[Job]
    """Failures within `REPEAT_DAYS` of another job on the same part."""
    failures: int
    """Of named parts."""
    by_chance: float
    """The repeats to expect if the same failures had fallen on any days of the watch."""
    is_beyond_chance: bool


class SinceService(NamedTuple):
    """Failures in the first and the second half of the gaps between routine services."""

    early: int
    late: int
    usual_gap: float
    """In days."""
    is_beyond_chance: bool


def repeat_work(jobs: JobColumns, kept: Indexes, fleet: Sequence[Watch]) -> RepeatWork | None:
    """Inspections do not count as jobs here, since one that finds a fault should lead to work."""
    counts = jobs.names_a_part & ~np.isnan(jobs.day) & ~jobs.did(Action.INSPECTION)
    at = kept[counts[kept]]
    if not (failures := int(jobs.is_failure[at].sum())):
        return None
    part = numbered((jobs.component[at] * len(jobs.places) + jobs.place[at]).tolist())[1]
    in_turn = np.lexsort((jobs.day[at], part))
    at, part = at[in_turn], part[in_turn]
    watches = {watch.machine: (watch.last, watch.days) for watch in fleet}
    by_machine = np.array([watches.get(name, (np.nan, np.nan)) for name in jobs.machines])
    end, days_watched = by_machine[jobs.machine[at]].T
    day, is_first, failed = jobs.day[at], starts_of_runs(part), jobs.is_failure[at]
    before = np.roll(day, 1)
    after = np.where(np.roll(is_first, -1), np.maximum(end, day), np.roll(day, -1))
    windows = np.minimum(REPEAT_DAYS, after - day)
    # Without this job, the window of the one before would run on.
    runs_on = np.minimum(REPEAT_DAYS, after - before) - np.roll(windows, 1)
    others = np.bincount(part, windows)[part] - windows + np.where(is_first, 0.0, runs_on)
    by_chance = float(np.minimum(others[failed] / days_watched[failed], 1).sum())
    is_repeat = failed & ~is_first & (day - before >= 1) & (day - before <= REPEAT_DAYS)
    repeats = picked(jobs.jobs, at[is_repeat])
    # No allowance for bursts here: they are what is being looked for.
    chance = chance_of_so_many(
        len(repeats), failures, by_chance / failures, Dispersion(1, failures)
    )
    return RepeatWork(repeats, failures, by_chance, chance < FALSE_ALARMS)


def since_service(
    jobs: JobColumns, by_machine: Mapping[str, Indexes], fleet: Sequence[Watch], spread: Dispersion
) -> SinceService | None:
    """The two halves of a gap are equally long, so a steady rate puts half the failures in each."""
    day = jobs.day
    is_service = jobs.did(Action.SERVICE) & (np.abs(day) > 0)
    services = {m: np.unique(day[own[is_service[own]]] // 1) for m, own in by_machine.items()}
    gaps = np.concatenate([np.diff(days) for days in services.values()])
    if not gaps.size:
        return None
    usual, early, late = float(np.median(gaps)), 0, 0
    for watch in fleet:
        days, failed = services[watch.machine], watch.failures // 1
        after = days.searchsorted(failed)
        within = (after > 0) & (after < days.size)
        since, until = (
            failed[within] - days[after[within] - 1],
            days[after[within]] - failed[within],
        )
        # A fault on the day of a service was found by it, or brought it forward.
        counted = (until > 0) & (since + until <= _LONGEST_GAP * usual)
        early += int((counted & (since < until)).sum())
        late += int((counted & (since > until)).sum())
    if early + late < _FEWEST_FAILURES:
        return None
    chance = 2 * chance_of_so_many(max(early, late), early + late, 0.5, spread)
    return SinceService(early, late, usual, chance < FALSE_ALARMS)
