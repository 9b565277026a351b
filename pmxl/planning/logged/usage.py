"""How many of a part are in service, and how much they run."""

import math
import statistics
from collections import Counter, defaultdict

import numpy as np

from pmxl.phrases import counted, roughly
from pmxl.planning.inputs import (
    UNITS,
    USE_PER_DAY,
    Input,
    assumed,
    from_log,
    unknown,
)
from pmxl.policy.economics import DAYS_A_YEAR
from pmxl.records.history import History, Place
from pmxl.records.log import Log
from pmxl.records.machines import DAYS_FOR_A_PACE

_SILENT = 2
"""A machine has left the fleet after a year, and this many of the longest gaps, with no record."""
_BY_CHANCE = 0.01
"""Below this probability, machines with no order for a part are taken not to have that part."""
_LIKENESS = 4
"""The negative binomial's shape: machines' rates of jobs differ by about half of their mean."""


class Usage:
    def __init__(self, log: Log) -> None:
        self.log = log
        self.retired = _retired(log)
        self.jobs: dict[str, Counter[str]] = defaultdict(Counter)
        """For each component, the number of jobs of any kind on each machine."""
        for job in log.jobs:
            self.jobs[job.component][job.place.machine] += 1
        listed = () if log.has_orders else log.jobs
        self.days = {job.rows[0]: job.day for job in listed if job.day is not None}
        """By row, in a list of ages."""

    def units(self, history: History) -> Input:
        places = {each.place for each in history.services if each.place}
        places |= {part.place for part in history.running if part.place}
        if not self.log.has_orders:
            if running := int(sum(part.count for part in history.running)):
                return from_log(UNITS, running, f"{running:,} still running in the log")
            return assumed(UNITS, 1, "the log shows no part still running")
        if not places:
            return assumed(UNITS, 1, "the log does not show the machines")
        return self._on_machines(history, places)

    def _on_machines(self, history: History, places: set[Place]) -> Input:
        retired = self.retired if any(p.machine not in self.retired for p in places) else set()
        positions = Counter(place.machine for place in places if place.machine not in retired)
        machines = set(positions)
        if not history.group:
            jobs = self.jobs[history.component]
            machines |= jobs.keys() - retired
            fleet = self.log.machines.keys() - retired
            if _all_have_it([jobs[name] for name in machines], len(fleet)):
                machines = fleet
        usual = statistics.median_low(positions.values())
        units = sum(positions.get(name, usual) for name in machines)
        evidence = f"{counted(len(machines), 'machine')} in the log"
        if units > len(machines):
            evidence = f"{units:,} positions on {evidence}"
        if gone := len({place.machine for place in places} & retired):
            evidence += f", not counting {gone:,} with no record for over a year"
        return from_log(UNITS, units, evidence)

    def use_per_day(self, history: History) -> Input:
        """The mean of the machines' paces, so that units times this is the fleet's use."""
        names = {each.place.machine if each.place else "" for each in history.services}
        machines = (self.log.machines.get(name) for name in names - self.retired or names)
        paces = [machine.per_day for machine in machines if machine and machine.per_day]
        if not (paces := paces or self._paces_of_ages(history)):
            return unknown(USE_PER_DAY, "the log does not have both readings and dates")
        evidence = f"the mean pace of {counted(len(paces), 'machine')}"
        return from_log(USE_PER_DAY, roughly(math.fsum(paces) / len(paces), 4), evidence)

    def _paces_of_ages(self, history: History) -> list[float]:
        """In a dated list of ages, each life at a place began when the one before ended."""
        paces = []
        for service in history.services if self.days and history.spans else ():
            days = np.array([self.days.get(row, np.nan) for row in history.rows[service.spans, 1]])
            steps = np.diff(days)
            known = steps > 0
            if service.place and history.spans and steps[known].sum() >= DAYS_FOR_A_PACE:
                ages = history.spans.hours[service.spans][1:]
                paces.append(float(ages[known].sum() / steps[known].sum()))
        # More hours than a day has means several parts at once, whose rows cannot be told apart.
        return [] if self.log.unit == "h" and max(paces, default=0) > 24 else paces


def _retired(log: Log) -> set[str]:
    last_days = {name: m.last_day for name, m in log.machines.items() if m.last_day is not None}
    if not last_days:
        return set()
    usual_gap = float(np.quantile([m.longest_gap for m in log.machines.values()], 0.9))
    end = max(last_days.values())
    return {
        name
        for name, day in last_days.items()
        if end - day > max(DAYS_A_YEAR, _SILENT * max(usual_gap, log.machines[name].longest_gap))
    }


def _all_have_it(jobs: list[int], fleet: int) -> bool:
    """Whether the machines with no job on a part can have escaped one by chance.

    A fleet may mix pumps and conveyors. With `jobs` on each of the others, a zero-truncated
    negative binomial distribution gives the chance of none, and a binomial test judges how many
    had none.
    """
    without = fleet - len(jobs)
    if not 0 < without <= len(jobs):
        return False
    mean, none = max(statistics.fmean(jobs), 1), 0.0
    for _ in range(50):  # the mean over all machines is mean * (1 - none)
        none = (1 + mean * (1 - none) / _LIKENESS) ** -_LIKENESS
    terms = (
        math.lgamma(fleet + 1) - math.lgamma(n + 1) - math.lgamma(fleet - n + 1)
        + n * math.log(none) + (fleet - n) * math.log1p(-none)
        for n in range(without, fleet + 1)
    )  # fmt: skip
    return math.fsum(map(math.exp, terms)) > _BY_CHANCE
