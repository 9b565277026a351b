"""What follows a job: repeat work on the same part, and failures between routine services."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from pmxl.records.jobs import Action, Job
from pmxl.review.counts import FALSE_ALARMS, Dispersion, chance_of_so_many
from pmxl.review.watch import Watch, is_failure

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


def repeat_work(jobs: Sequence[Job], fleet: Sequence[Watch]) -> RepeatWork | None:
    """Inspections do not count as jobs here, since one that finds a fault should lead to work."""
    watched = {watch.machine: watch for watch in fleet}
    places = defaultdict(list)
    for job in jobs:
        if job.component and job.day is not None and job.action is not Action.INSPECTION:
            places[job.component, job.place].append((job.day, job))
    repeats, failures, by_chance = [], 0, 0.0
    for (_, place), own in places.items():
        own.sort(key=lambda each: each[0])
        watch, days = watched[place.machine], [day for day, _ in own]
        days.append(max(watch.last, days[-1]))
        windows = [min(REPEAT_DAYS, days[at + 1] - days[at]) for at in range(len(own))]
        covered = sum(windows)
        for at, (day, job) in enumerate(own):
            if not is_failure(job):
                continue
            failures += 1
            others = covered - windows[at]
            if at:  # without this job, the window of the one before would run on
                others += min(REPEAT_DAYS, days[at + 1] - days[at - 1]) - windows[at - 1]
                if 1 <= day - days[at - 1] <= REPEAT_DAYS:
                    repeats.append(job)
            by_chance += min(others / watch.days, 1)
    if not failures:
        return None
    # No allowance for bursts here: they are what is being looked for.
    chance = chance_of_so_many(
        len(repeats), failures, by_chance / failures, Dispersion(1, failures)
    )
    return RepeatWork(repeats, failures, by_chance, chance < FALSE_ALARMS)


def since_service(
    jobs: Mapping[str, Sequence[Job]], fleet: Sequence[Watch], spread: Dispersion
) -> SinceService | None:
    """The two halves of a gap are equally long, so a steady rate puts half the failures in each."""
    services = {
        name: np.unique([j.day // 1 for j in own if j.action is Action.SERVICE and j.day])
        for name, own in jobs.items()
    }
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
