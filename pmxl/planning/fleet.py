"""A fleet's tables, read together, and the plan that they give."""

import contextlib
import copy
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

from pmxl import limits
from pmxl.cells.values import quoted
from pmxl.errors import InputError, PmxlError
from pmxl.life.fitting import Fit
from pmxl.life.spans import Spans
from pmxl.notes import Note, NoteKind, Weight, serious_first
from pmxl.phrases import listed
from pmxl.planning import absurd, input_notes, mismatches, whole_machines
from pmxl.planning.components import (
    NOT_PLANNED,
    Job,
    Prepared,
    Runner,
    in_step,
    plan_components,
    refuse,
)
from pmxl.planning.costs import CostsRow, CostsTable
from pmxl.planning.costs_columns import component_names
from pmxl.planning.estimates import Estimates
from pmxl.planning.inputs import (
    Input,
    Logged,
)
from pmxl.planning.logged import LogInputs
from pmxl.planning.naming import UNNAMED, named_histories, unmatched_names
from pmxl.planning.plan import ComponentPlan, Plan, is_yearly
from pmxl.records.codes import Codes
from pmxl.records.history import History
from pmxl.records.log import read_log
from pmxl.records.options import Options
from pmxl.tables.names import key_of
from pmxl.tables.table import Source

__all__ = ["Fleet", "Job", "Runner"]

NO_ROW = NoteKind(
    Weight.CAUTION, "In the costs, no row is for {name:quoted}. Add one to get its interval."
)


class Fleet:
    """Reading refuses what is wrong for the whole fleet. Planning then never raises."""

    def __init__(
        self,
        log: Source,
        costs: Source | None,
        codes: Source | None,
        options: Options,
        failures: Source | None = None,
        stops: Source | None = None,
    ) -> None:
        self.options, self.stops, self.codes = options, stops, Codes(codes)
        self._sources = log, failures
        self._read(_only_component(costs))
        self._take(costs)

    def with_costs(self, costs: Source | None, downtime_cost: float | None) -> "Fleet":
        """This fleet at other costs. It keeps the reading, the fits and the posteriors."""
        fleet = copy.copy(self)
        fleet.options = replace(self.options, downtime_cost=downtime_cost)
        only = _only_component(costs)
        histories = self._logged.log.histories
        names = {key_of(name) for each in histories for name in (each.component, each.name)}
        # Costs that name one component, and none of the log's parts, make the whole log that one.
        harmless = {"", *names} if len(histories) > 1 else set()
        if only != self._only and not {key_of(only), key_of(self._only)} <= harmless:
            fleet._read(only)
        fleet._take(costs)
        return fleet

    def spans(self, component: str) -> Spans:
        return self._spans(self._history(component))

    def fit(self, component: str) -> Fit:
        """The single life that the plan shows."""
        history = self._history(component)
        return self._estimates.fit(history, self._spans(history), self._costs_row(history))

    def inputs(self) -> dict[str, tuple[Input, ...]]:
        """Each component's, by its name in the plan. Nothing is fitted."""
        found = {}
        for history in self.log.histories:
            try:
                found[history.name] = self._costs_row(history).inputs
            except PmxlError:  # the plan says what is wrong with its row
                found[history.name] = self._from_log(history).inputs
        return found

    def plan(self, previous: Mapping[str, float] | None = None, run: Runner = in_step) -> Plan:
        """`previous` has the intervals of an earlier plan, by each name's key."""
        running = sum(len(history.running) for history in self.log.histories)
        limits.check("log", running, limits.RUNNING_PARTS, "running parts", "Split it by site.")
        table = self.costs.table
        unit = self.costs.unit or ("h" if table and table.columns("hours per day") else "")
        decided = plan_components(self._families(), self._prepared, self._estimates, run)
        plans = [self._checked(plan, unit) for plan in decided]
        for plan in plans:
            plan.notes = input_notes.still_true(plan.notes, plan.is_measured_from_the_log)
            plan.previous_interval = (previous or {}).get(key_of(plan.name))
            plan.notes = [note.in_unit(unit) for note in serious_first(plan.notes)]
        yearly = is_yearly(plans)
        plans.sort(key=lambda plan: _rank(plan, yearly))
        return Plan(
            plans,
            serious_first(self._notes(plans)),
            self.log,
            unit,
            self.costs.currency or self.log.currency,
            self.options.today,
            self.stops,
            self.options.downtime_cost,
        )

    def plan_one(self, component: str) -> Plan:
        """One component of `plan`. The others are fitted, since they may share evidence."""
        history = self._history(component)
        return self.plan(
            run=lambda decide, jobs: [decide(job) for job in jobs if job[0].history is history]
        )

    def _read(self, only_component: str) -> None:
        log, failures = self._sources
        self._only = only_component
        self._logged = LogInputs(read_log(log, self.codes, self.options, failures, only_component))
        self._estimates = Estimates()

    def _take(self, costs: Source | None) -> None:
        log = self._logged.log
        has_only_dates = any(history.in_days for history in log.histories)
        self.costs = CostsTable(costs, self.options.decimal, log.unit, has_only_dates)
        is_whole, has_table = whole_machines.shows_only_machines(log), bool(self.costs.table)
        is_named = any(key_of(name) != UNNAMED for name in self.costs.names)
        self._has_no_parts = is_whole and not has_table
        is_doubted = is_whole and has_table and not is_named and whole_machines.is_a_raw_export(log)
        histories = named_histories(log, self.costs.names, self._has_no_parts or is_doubted)
        doubts = [whole_machines.TAKEN_FOR_ONE_PART()] if is_doubted else []
        self.log = replace(log, histories=histories, notes=[*doubts, *log.notes])
        names = (history.name for history in self.log.histories)
        self._as_logged = dict(zip(names, log.histories, strict=True))
        self._refuse_costs_that_serve_none()

    def _history(self, component: str) -> History:
        for history in self.log.histories:
            if key_of(history.name) == key_of(component):
                return history
        names = listed(quoted(history.name) for history in self.log.histories)
        raise InputError(f"component: the log has no {quoted(component)}. Choose from {names}.")

    def _spans(self, history: History) -> Spans:
        hours_per_day = self.costs.hours_per_day(history.name)
        if history.in_days and hours_per_day is None and self.costs.unit != "days":
            raise InputError(
                "costs: the log has dates and other rows give hours per day, so hours per day is "
                "needed here too. Add it, or clear that column to plan in days."
            )
        return history.in_hours(hours_per_day)

    def _from_log(self, history: History) -> Logged:
        hours_per_day = self.costs.hours_per_day(history.name)
        as_logged = self._as_logged[history.name]
        return self._logged.of(as_logged, hours_per_day, self.options.downtime_cost)

    def _costs_row(self, history: History, table_name: str = "costs") -> CostsRow:
        return self.costs.costs_row_for(history.name, self._from_log(history), table_name)

    def _families(self) -> list[list[History]]:
        """Like parts: those that the costs give one family, or else one component's groups."""
        families: dict[tuple[bool, str], list[History]] = defaultdict(list)
        for history in self.log.histories:
            family = self.costs.family(history.name)
            families[bool(family), key_of(family or history.component)].append(history)
        return list(families.values())

    def _prepared(self, history: History) -> Prepared:
        plan = ComponentPlan(history, list(history.notes))
        if history.contradiction:
            plan.notes.append(NOT_PLANNED(reason=history.contradiction))
            return plan, None
        try:
            spans = self._spans(history)
            plan.costs = row = self._costs_row(history)
        except PmxlError as reason:
            refuse(plan, reason)
            return plan, None
        jobs, prices = self._logged.renewals_of(self._as_logged[history.name]), self._logged.prices
        plan.notes += row.notes
        plan.notes += input_notes.on_component(
            history, row, jobs, prices, self.options.downtime_cost
        )
        if self.costs.names and not (row.has_costs or self.costs.serves(history.name)):
            plan.notes.append(NO_ROW(name=history.name))
        return plan, spans

    def _checked(self, plan: ComponentPlan, unit: str) -> ComponentPlan:
        if self._has_no_parts:
            return whole_machines.without_advice(plan)
        jobs = self._logged.renewals_of(self._as_logged[plan.name])
        if question := absurd.question(plan, jobs, self._logged.days, unit):
            notes = [question, *plan.history.notes]
            return ComponentPlan(plan.history, notes, costs=plan.costs, break_even=plan.break_even)
        return plan

    def _notes(self, plans: list[ComponentPlan]) -> list[Note]:
        """What concerns no one component."""
        log, costs = self.log, self.costs
        notes = [*log.notes, *costs.notes, *unmatched_names(log.histories, costs.names)]
        if self._has_no_parts:
            return notes
        notes += mismatches.on_the_unit(log, costs)
        rows = [plan.costs for plan in plans if plan.costs]
        notes += input_notes.on_fleet(rows, self._logged.prices, self.options.downtime_cost)
        return notes + mismatches.on_the_inputs(log, costs, plans)

    def _refuse_costs_that_serve_none(self) -> None:
        """A fault in every row is one in the table."""
        first, *others = self.log.histories
        for history in others:
            with contextlib.suppress(PmxlError):
                self._costs_row(history)
                return
        if self.costs.table:
            self._costs_row(first, self.costs.table.name)


def _only_component(costs: Source | None) -> str:
    names = component_names(costs)
    return names[0] if len(names) == 1 else ""


def _rank(plan: ComponentPlan, yearly: bool) -> tuple[bool, float, str]:
    saving = plan.saving_per_year if yearly else plan.saving
    return plan.advice is None, -saving.amount if saving else 0.0, key_of(plan.name)
