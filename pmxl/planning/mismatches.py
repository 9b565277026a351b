"""Notes on where the costs and the log do not count alike: in time, money or units."""

from pmxl.notes import Note, NoteKind, Weight
from pmxl.planning.costs import CostsRow, CostsTable
from pmxl.planning.inputs import (
    FAILURE_COST,
    PREVENTIVE_COST,
    UNITS,
    USE_PER_DAY,
    Origin,
)
from pmxl.planning.naming import UNNAMED
from pmxl.planning.plan import ComponentPlan
from pmxl.records.log import Log

NO_USE_PER_DAY = NoteKind(
    Weight.REMARK,
    "The log counts in {unit}, so hours per day was not used. In its place, the costs may give use "
    "per day: the {unit} of an average day.",
)
IN_DAYS = NoteKind(
    Weight.REMARK,
    "The log has dates and no meter, so every age and interval is in days, those in the costs too. "
    "To plan in running hours, give hours per day in the costs.",
)
TWO_CURRENCIES = NoteKind(
    Weight.SERIOUS,
    "The costs are in {typed} and the log's are in {logged}. They were used together, and not "
    "converted. Give the costs in {logged}.",
)
UNITS_IN_EACH_GROUP = NoteKind(
    Weight.CAUTION,
    "Each group of {names:quoted listed} was given all its units, so the total saving counts them "
    "more than once. Give each group a row of costs, under its name in the plan.",
)


def on_the_unit(log: Log, costs: CostsTable) -> list[Note]:
    return [IN_DAYS()] if costs.unit != log.unit else []


def on_the_inputs(log: Log, costs: CostsTable, plans: list[ComponentPlan]) -> list[Note]:
    notes, rows = [], [plan.costs for plan in plans if plan.costs]
    if costs.currency and log.currency not in ("", costs.currency) and _mixes_costs(rows):
        notes.append(TWO_CURRENCIES(typed=costs.currency, logged=log.currency))
    paces = [row.input(USE_PER_DAY) for row in rows if row.settings.hours_per_day]
    if not costs.counts_calendar_time and any(pace.origin is not Origin.TYPED for pace in paces):
        notes.append(NO_USE_PER_DAY(unit=log.unit))
    typed = [p for p in plans if p.costs and p.costs.input(UNITS).origin is Origin.TYPED]
    grouped = [plan.history for plan in typed if plan.history.group and plan.units > 1]
    if shared := [h.component or UNNAMED for h in grouped if not costs.has_row(h.name)]:
        notes.append(UNITS_IN_EACH_GROUP(names=shared))
    return notes


def _mixes_costs(rows: list[CostsRow]) -> bool:
    costs = (row.input(name) for row in rows for name in (FAILURE_COST, PREVENTIVE_COST))
    return {Origin.TYPED, Origin.LOG} <= {cost.origin for cost in costs}
