"""One try at a plan from a planner's inputs. It ends in a plan, or in what must be asked first."""

import datetime
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from pmxl.planning import inputs
from pmxl.planning.components import Runner, in_step
from pmxl.planning.fleet import Fleet
from pmxl.planning.inputs import Origin
from pmxl.planning.plan import Plan
from pmxl.records.entries import Entry, OpenQuestions
from pmxl.records.options import Options
from pmxl.reports.units import Units, date_of
from pmxl.tables.table import Source
from pmxl.workbooks.planner import costs_table
from pmxl.workbooks.planner.history import EarlierPlan
from pmxl.workbooks.planner.remarks import Remark
from pmxl.workbooks.planner.saved import SavedPlanner

STALE_AFTER_DAYS = 183
"""Over half a year, ages that are carried forward from the log say little about today's parts."""


@dataclass(frozen=True)
class Given:
    """What a planner holds. A new one has only its log."""

    log: Source
    costs: Source | None = None
    codes: Source | None = None
    failures: Source | None = None
    stops: Source | None = None
    options: Options = field(default_factory=lambda: Options(voice="cells"))
    previous: Mapping[str, float] = field(default_factory=dict)
    history: Sequence[EarlierPlan] = ()
    remarks: Sequence[Remark] = ()
    has_asked_downtime_cost: bool = False

    @classmethod
    def of(cls, saved: SavedPlanner) -> "Given":
        options = saved.options  # first, since they refuse a newer format
        tables = saved.log, saved.costs, saved.codes, saved.failures, saved.stops
        kept = saved.previous, saved.history, saved.remarks, saved.has_asked_downtime_cost
        return cls(*tables, options, *kept)


@dataclass(frozen=True)
class Attempt:
    entries: Sequence[Entry] = ()
    fleet: Fleet | None = None
    """None if even the guesses could not read the log."""
    plan: Plan | None = None
    """None while something must be asked."""
    needs_downtime_cost: bool = False

    @property
    def logged(self) -> costs_table.Logged:
        """What the log says of each part's costs and interval."""
        if self.fleet is None:
            return {}
        units = Units(self.fleet.costs.unit or "", self.fleet.log.currency)
        return costs_table.logged(self.fleet.inputs(), units)


def attempt(given: Given, today: datetime.date, run: Runner = in_step) -> Attempt:
    """The log is read with every guess taken, so that Costs can be filled while questions wait."""
    options = replace(given.options, guess=True)
    try:
        fleet = Fleet(given.log, given.costs, given.codes, options, given.failures, given.stops)
    except OpenQuestions as questions:
        return Attempt(questions.detection.entries)
    entries = fleet.log.detection.entries
    needs_cost = not given.has_asked_downtime_cost and _lacks_downtime_cost(fleet)
    if not given.options.guess and (needs_cost or any(entry.is_open for entry in entries)):
        return Attempt(entries, fleet, None, needs_cost)
    return Attempt(entries, fleet, _from(today, fleet.plan(given.previous, run)))


def _lacks_downtime_cost(fleet: Fleet) -> bool:
    """Recorded costs leave out the standstill, which is often most of what a failure costs."""
    if fleet.options.downtime_cost is not None or not fleet.log.setup.headings("downtime"):
        return False
    return any(
        each.name == inputs.FAILURE_COST and each.origin is not Origin.TYPED
        for own in fleet.inputs().values()
        for each in own
    )


def _from(today: datetime.date, plan: Plan) -> Plan:
    """The work list runs from the real date, unless another is typed or the log is too old."""
    last = plan.log.last_day
    if plan.today is not None or last is None:
        return plan
    days = (today - date_of(last)).days
    return replace(plan, today=float(int(last) + days)) if 0 < days <= STALE_AFTER_DAYS else plan
