"""A plan's schedule. Each piece is worked out when it is first asked for."""

import math
from collections import defaultdict
from functools import cached_property
from itertools import pairwise

import numpy as np

from pmxl.arrays import Array
from pmxl.errors import PmxlError
from pmxl.notes import Note, serious_first
from pmxl.planning.due import DAYS_AHEAD
from pmxl.planning.plan import Plan
from pmxl.planning.settings import Settings
from pmxl.policy.spares import Demand
from pmxl.scheduling.due_jobs import DueJobs, backlog_of, due_jobs, given_stops, stop_costs
from pmxl.scheduling.fleet_jobs import FleetJobs
from pmxl.scheduling.forecast import Listed, as_listed, month_starts, stock_for, year_ahead
from pmxl.scheduling.given_stops import GivenStops, StopDates
from pmxl.scheduling.notes import (
    LEFT_OFF,
    NEAR_THE_END,
    NO_AGES,
    NO_DATES,
    NO_STOCK,
    OLD_ENOUGH,
    OLD_LOG,
    STOP_COST_APART,
    STOP_TOO_DEAR,
    STOPS_RUN_OUT,
    TODAY_TOO_EARLY,
    in_a_sentence,
    note_on_waiting,
)
from pmxl.scheduling.packages import packages
from pmxl.scheduling.present import Present
from pmxl.scheduling.results import ListedJob, Month, Package, SilentMachine, Spares
from pmxl.scheduling.stops_table import read_stops
from pmxl.scheduling.timing import job_times
from pmxl.scheduling.waiting import Waiting, waiting
from pmxl.scheduling.work_list import work_list
from pmxl.tables.dates import moment_of


class Schedule:
    def __init__(self, plan: Plan) -> None:
        """A bad table of stops is refused here. Nothing is refused later."""
        self.plan = plan
        self._dates, self._stops_notes = StopDates([], {}), list[Note]()
        if plan.stops is not None:
            self._dates, self._stops_notes = read_stops(plan.stops, self._present)

    @property
    def today(self) -> float | None:
        """The day that the schedule runs from."""
        return self._present.today

    @property
    def silent(self) -> list[SilentMachine]:
        """The machines that are not scheduled, since the log has long said nothing of them."""
        return self._present.silent

    @cached_property
    def jobs(self) -> list[ListedJob]:
        """The work list, machine by machine. The most urgent machine comes first."""
        return work_list(self._fleet, self._turns, self._present) if self._due else []

    @cached_property
    def waiting(self) -> Waiting:
        """What comes of waiting for the given stops and services."""
        if not self._due:
            return Waiting(0, 0.0, 0.0, 0.0)
        return waiting(self._fleet, self._turns, self._stops)

    @cached_property
    def packages(self) -> list[Package]:
        is_asked = any(each.stop_cost or each.service_interval for each in self._settings)
        return packages(self._due) if is_asked else []

    @cached_property
    def spares(self) -> list[Spares]:
        """For each component whose jobs take a new part, and whose needs can be told."""
        rows = []
        for each in self._present.components:
            year, needed = self._years.get(each.plan.name), self._demand(each.plan.name)
            if each.plan.age_kept is None and (year is not None or needed):
                parts = int(each.with_unseen_parts()[1].sum())
                used = None if year is None else float(year[:2].sum())
                lead_time = each.costs.settings.lead_time
                rows.append(Spares(each.plan.name, parts, used, lead_time, *needed or (None, None)))
        return rows

    @cached_property
    def months(self) -> list[Month]:
        if self.today is None or not self._years:
            return []
        starts, daily = month_starts(self.today), np.sum(list(self._years.values()), axis=0)
        return [
            Month(self.today + first, self.today + end - 1, *daily[:, first:end].sum(1).tolist())
            for first, end in pairwise(starts)
            if daily[:, first:].any()  # a horizon may end sooner
        ]

    @property
    def not_forecast(self) -> list[str]:
        """The components that the next 12 months leave out."""
        return [each.name for each in self.plan.components if each.name not in self._years]

    @cached_property
    def notes(self) -> list[Note]:
        without_stock = defaultdict(list)
        for name, found in self._stocks.items():
            if isinstance(found, str):
                without_stock[found].append(name)
        stocks = [
            NO_STOCK(names=in_a_sentence(names), reason=why) for why, names in without_stock.items()
        ]
        notes = [*self._stops_notes, *self._notes_on_dates(), *self._notes_on_parts(), *stocks]
        if self.waiting.parts:
            notes.append(note_on_waiting(self.waiting))
        if self._due and any(each.stop_cost for each in self._settings):
            notes.append(STOP_COST_APART())
        return [note.in_unit(self.plan.unit) for note in serious_first(notes)]

    def package_interval(self, component: str) -> float | None:
        return self._package_intervals.get(component)

    def stock(self, component: str) -> int | None:
        needed = self._demand(component)
        return needed.stock if needed else None

    def _demand(self, component: str) -> Demand | None:
        found = self._stocks.get(component)
        return found if isinstance(found, Demand) else None

    @cached_property
    def _settings(self) -> list[Settings]:
        return [each.costs.settings for each in self.plan.components if each.costs]

    @cached_property
    def _present(self) -> Present:
        return Present(self.plan)

    @cached_property
    def _due(self) -> list[DueJobs]:
        return due_jobs(self._present)

    @cached_property
    def _stops(self) -> GivenStops:
        return given_stops(self._present, self._dates)

    @cached_property
    def _fleet(self) -> FleetJobs:
        return FleetJobs(self._due)

    @cached_property
    def _turns(self) -> Array:
        """Those of `_fleet`."""
        backlog, order = backlog_of(self._due, self._present)
        return job_times(backlog, self._stops, stop_costs(self._present))[:, order.argsort()]

    @cached_property
    def _times(self) -> list[Array]:
        """The turns of each of `_due`."""
        return [self._turns[:, rows] for rows in self._fleet.rows] if self._due else []

    @cached_property
    def _package_intervals(self) -> dict[str, float]:
        return {row.component: row.interval for row in self.packages}

    @cached_property
    def _stocks(self) -> dict[str, Demand | str]:
        """By component: the demand within its lead time, or why it could not be worked out."""
        stocks: dict[str, Demand | str] = {}
        if not any(each.lead_time for each in self._settings):
            return stocks
        for each in self._present.components:
            name, lead_time = each.plan.name, each.costs.settings.lead_time
            try:
                if lead_time:
                    stocks[name] = stock_for(each, self._listed[name], lead_time)
            except PmxlError as reason:
                stocks[name] = str(reason)
        return stocks

    @cached_property
    def _listed(self) -> dict[str, list[Listed]]:
        listed = defaultdict(list)
        for jobs, turns in zip(self._due, self._times, strict=True):
            listed[jobs.on.plan.name].append(as_listed(jobs, turns, self._present.per_day))
        return listed

    @cached_property
    def _years(self) -> dict[str, Array]:
        """By component: the figures of a `Month`, for each day of the next 12 months."""
        if self.today is None:
            return {}
        days = month_starts(self.today)[-1]
        years = {
            each.plan.name: year_ahead(each, self._listed[each.plan.name], days)
            for each in self._present.components
        }
        return {name: year for name, year in years.items() if year is not None}

    def _notes_on_dates(self) -> list[Note]:
        notes, today, last = [], self.plan.today, self.plan.log.last_day
        if today is not None and last is not None and self.jobs:
            if today < math.floor(last):
                notes.append(TODAY_TOO_EARLY(today=moment_of(today), last=moment_of(last)))
            elif today - last > DAYS_AHEAD:
                notes.append(OLD_LOG(days=today - math.floor(last), last=moment_of(last)))
        if any(job.day is None for job in self.jobs) and self.today is not None:
            notes.append(NO_DATES())
        if (late := self._jobs_after_the_last_stop()) > 0:
            notes.append(STOPS_RUN_OUT(jobs=late))
        return notes

    def _jobs_after_the_last_stop(self) -> int:
        if not self._dates.exist:
            return 0
        late = 0
        for jobs, turns in zip(self._due, self._times, strict=True):
            listed = turns[0] < math.inf
            machine, time = jobs.on.machine[listed], turns[0, listed]
            before, after = self._stops.around(machine, time)
            late += int(((after == math.inf) & (before >= 0) & ~np.isclose(before, time)).sum())
        return late

    def _notes_on_parts(self) -> list[Note]:
        notes, left_off = [], dict[str, dict[str, int]]()
        planned = (each for each in self.plan.components if each.due_interval < math.inf)
        if names := [each.name for each in planned if each.advice and not each.due]:
            notes.append(NO_AGES(names=in_a_sentence(names)))
        for jobs, turns in zip(self._due, self._times, strict=True):
            if jobs.interval < math.inf and (parts := int(jobs.on.count @ (turns[0] == math.inf))):
                why = NEAR_THE_END if jobs.on.costs.settings.horizon else STOP_TOO_DEAR
                left_off.setdefault(why, {})[jobs.on.plan.name] = parts
        for why, parts_of in left_off.items():
            notes.append(
                LEFT_OFF(names=in_a_sentence(parts_of), jobs=sum(parts_of.values()), why=why)
            )
        if old := [job for job in self.jobs if job.interval == math.inf and job.age is not None]:
            names = in_a_sentence(job.component for job in old)
            notes.append(OLD_ENOUGH(names=list(dict.fromkeys(names)), jobs=len(old)))
        return notes


def schedule(plan: Plan) -> Schedule:
    """The work list, the service packages, the spares and the next 12 months of a plan."""
    return Schedule(plan)
