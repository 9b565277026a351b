"""A fleet's tables, read together, and the plan that they give: fit the fleet, then decide."""

import contextlib
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TypeAlias

from pmxl import limits
from pmxl.advice import Relatives, relatives
from pmxl.cells.values import quoted
from pmxl.errors import InputError, NoEstimateError, PmxlError
from pmxl.life.fitting import Fit
from pmxl.life.spans import Spans
from pmxl.notes import Note, NoteKind, Weight, serious_first
from pmxl.phrases import listed
from pmxl.planning.component import (
    NOT_PLANNED,
    Case,
    decide,
    decide_without_a_fit,
    fit_case,
    refuse,
)
from pmxl.planning.costs import CostsRow, CostsTable
from pmxl.planning.plan import ComponentPlan, Plan, is_yearly
from pmxl.records.codes import Codes
from pmxl.records.history import History
from pmxl.records.log import read_log
from pmxl.records.options import Options
from pmxl.tables.names import key_of, name_of
from pmxl.tables.table import Source

UNNAMED = "all"
"""The one component of a log that names none, unless the costs name it."""

ONE_COMPONENT = NoteKind(Weight.REMARK, "The log has no component column, so it is one component.")
NOT_IN_THE_LOG = NoteKind(
    Weight.CAUTION, "The costs name {names:quoted listed}, but the log does not."
)
NO_USE_PER_DAY = NoteKind(
    Weight.REMARK,
    "The log counts in {unit}, so hours per day was not used. For savings a year, give use per "
    "day in the costs: the {unit} of an average day.",
)
UNITS_IN_EACH_GROUP = NoteKind(
    Weight.CAUTION,
    "Each group of {names:quoted listed} was given all its units, so the total saving counts them "
    "more than once. Give each group a row of costs, under its name in the plan.",
)

Job: TypeAlias = tuple[ComponentPlan, Case | None, Relatives | None]
Runner: TypeAlias = Callable[
    [Callable[[Job], ComponentPlan], Sequence[Job]], Iterable[ComponentPlan]
]
"""Like `map`. One may show the progress, or share the work between processors."""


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
        if costs is None:
            raise InputError("costs: none were given. Give a failure cost and a preventive cost.")
        self.options = options
        self.stops = stops
        self.codes = Codes(codes)
        self.log = read_log(log, self.codes, options, failures)
        self.costs = CostsTable(costs, options.decimal, self.log.unit)
        self._name_the_only_component()
        self._refuse_costs_that_serve_none()

    def spans(self, component: str) -> Spans:
        return self._spans(self._history(component))

    def fit(self, component: str) -> Fit:
        """The single life that the plan shows."""
        history = self._history(component)
        return fit_case(
            history, self._spans(history), self.costs.of(self.costs.payer(history.name))
        ).fit

    def plan(self, previous: Mapping[str, float] | None = None, run: Runner = map) -> Plan:
        """`previous` has the intervals of an earlier plan, by each name's key."""
        running = sum(len(history.running) for history in self.log.histories)
        limits.check("log", running, limits.RUNNING_PARTS, "running parts", "Split it by site.")
        plans = [ComponentPlan(history, list(history.notes)) for history in self.log.histories]
        cases = list(map(self._fitted, plans))
        plans = list(run(_decided, list(zip(plans, cases, _relatives(cases), strict=True))))
        has_hours = bool(self.costs.table.columns("hours per day"))
        unit = self.log.unit or ("h" if has_hours else "")
        for plan in plans:
            plan.previous_interval = (previous or {}).get(key_of(plan.name))
            plan.notes = [note.in_unit(unit) for note in serious_first(plan.notes)]
        yearly = is_yearly(plans)
        plans.sort(key=lambda plan: _rank(plan, yearly))
        return Plan(plans, serious_first(self._notes(plans)), self.log, unit, self.costs.currency)

    def plan_one(self, component: str) -> Plan:
        """One component of `plan`. The others are fitted, since they may be its relatives."""
        history = self._history(component)
        return self.plan(
            run=lambda decide, jobs: [decide(job) for job in jobs if job[0].history is history]
        )

    def _notes(self, plans: list[ComponentPlan]) -> list[Note]:
        """What concerns no one component."""
        notes = [*self.log.notes, *self.costs.notes]
        logged = {key_of(name) for h in self.log.histories for name in (h.name, h.component)}
        if spare := [name for name in self.costs.names if key_of(name) not in logged]:
            notes.append(NOT_IN_THE_LOG(names=spare))
        rows = [plan.costs for plan in plans if plan.costs]
        if any(row.settings.hours_per_day and not row.per_day for row in rows):
            notes.append(NO_USE_PER_DAY(unit=self.log.unit))
        grouped = [p.history for p in plans if p.history.group and p.units > 1]
        if shared := [h.component or UNNAMED for h in grouped if not self.costs.has_row(h.name)]:
            notes.append(UNITS_IN_EACH_GROUP(names=shared))
        return notes

    def _history(self, component: str) -> History:
        for history in self.log.histories:
            if key_of(history.name) == key_of(component):
                return history
        names = listed(quoted(history.name) for history in self.log.histories)
        raise InputError(f"component: the log has no {quoted(component)}. Choose from {names}.")

    def _spans(self, history: History) -> Spans:
        return history.in_hours(self.costs.hours_per_day(self.costs.payer(history.name)))

    def _fitted(self, plan: ComponentPlan) -> Case | None:
        history = plan.history
        if history.contradiction:
            plan.notes.append(NOT_PLANNED(reason=history.contradiction))
            return None
        try:
            spans = self._spans(history)
            plan.costs = self.costs.of(self.costs.payer(history.name))
            plan.notes += plan.costs.notes
            return _case(plan, spans, plan.costs)
        except PmxlError as reason:
            refuse(plan, reason)
            return None

    def _name_the_only_component(self) -> None:
        histories = self.log.histories
        if histories[0].component:
            return
        groups = {key_of(history.group) for history in histories}
        names = [name for name in self.costs.names if key_of(name) not in groups]
        if len(names) > 1:
            raise InputError(
                f"{self.log.table.name}: no column names the component, and the costs have "
                f"{listed(map(quoted, names), 3)}. Say which column is the component, "
                "or keep one row of costs."
            )
        if names:
            self._refuse_pooling(names[0])
        for history in histories:
            if names or not history.group:
                history.component = names[0] if names else UNNAMED
            if not (names or history.group):
                history.notes.append(ONE_COMPONENT())

    def _refuse_pooling(self, component: str) -> None:
        for column in self.log.table.columns(None):
            held = {key_of(name) for name in set(map(name_of, column.cells)) if name}
            if key_of(component) in held and len(held) > 1:
                raise InputError(
                    f"{self.log.table.name}: {quoted(column.heading)} seems to name the "
                    "components, but is not a known heading. Say that it is the component column."
                )

    def _refuse_costs_that_serve_none(self) -> None:
        histories, name = self.log.histories, self.costs.table.name
        if any(h.in_days for h in histories) and not self.costs.table.columns("hours per day"):
            raise InputError(
                f"{name}: the log has dates, so hours per day is needed. Add that column, with "
                "the hours that a machine runs on an average calendar day."
            )
        for history in histories[1:]:
            with contextlib.suppress(PmxlError):
                self.costs.of(self.costs.payer(history.name))
                return
        self.costs.of(self.costs.payer(histories[0].name), name)


def _case(plan: ComponentPlan, spans: Spans, costs: CostsRow) -> Case | None:
    """None if the plan is already decided."""
    try:
        return fit_case(plan.history, spans, costs)
    except NoEstimateError:
        if decide_without_a_fit(plan, spans, costs):
            return None
        raise


def _relatives(cases: list[Case | None]) -> list[Relatives | None]:
    """What like parts tell each component: those of its family, or else its other groups."""
    families: dict[tuple[bool, str], dict[int, Fit]] = defaultdict(dict)
    for at, case in enumerate(cases):
        if case and not case.overhauls:
            family = case.costs.settings.family
            families[bool(family), key_of(family or case.history.component)][at] = case.fit
    found: list[Relatives | None] = [None] * len(cases)
    for fits in families.values():
        if len(fits) > 1:
            for at, told in zip(fits, relatives(list(fits.values())), strict=True):
                found[at] = told
    return found


def _decided(job: Job) -> ComponentPlan:
    plan, case, told = job
    if case:
        try:
            decide(plan, case, told)
        except PmxlError as reason:
            refuse(plan, reason)
    return plan


def _rank(plan: ComponentPlan, yearly: bool) -> tuple[bool, float, str]:
    saving = plan.saving_per_year if yearly else plan.saving
    return plan.advice is None, -saving.amount if saving else 0.0, key_of(plan.name)
