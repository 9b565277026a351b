"""A whole machine is not a part: orders that name machines, and do not say what was replaced."""

from pmxl.notes import NoteKind, Weight
from pmxl.planning.absurd import shows_wear_out
from pmxl.planning.plan import ComponentPlan
from pmxl.records.log import Log
from pmxl.records.questions import YES

NO_PARTS = NoteKind(
    Weight.REFUSAL,
    "Not planned: this log cannot give replacement intervals, because it shows only whole "
    "machines. An interval is for one part, and no column says which part each order replaced. "
    "This says nothing against your preventive work. If all the orders really are for one part, "
    "add a row of costs that names that part, and it will be planned.",
)
IF_ONE_PART = NoteKind(
    Weight.CAUTION,
    "If all the orders are for one part, it wears out, and replacing it early pays if a failure "
    "costs over {break_even:figure} times a planned change.",
)
TAKEN_FOR_ONE_PART = NoteKind(
    Weight.SERIOUS,
    "No column says which part each order replaced, so all were taken to replace the same one. If "
    "they are for different parts of whole machines, this log cannot give a replacement interval: "
    "do not act on these figures, and do not cut preventive work. If they are for one part, name "
    "it in the costs.",
)

_OF_AN_EXPORT = {"order", "state", "cost", "downtime", "finish"}
"""A maintenance system exports these columns. A list that was kept for one part rarely has them."""


def shows_only_machines(log: Log) -> bool:
    """Whether its lives run from any order on a machine, or in a whole plant, to the next."""
    first = log.histories[0]
    if not log.has_orders or first.component or (first.contradiction and first.spans is None):
        return False
    return (any(log.machines) or is_a_raw_export(log)) and log.setup.options.get("one part") != YES


def is_a_raw_export(log: Log) -> bool:
    return any(_OF_AN_EXPORT.intersection(column.roles) for column in log.columns)


def without_advice(plan: ComponentPlan) -> ComponentPlan:
    """The counts stay, and so does the break-even where the lives show wear-out."""
    left = ComponentPlan(plan.history, [NO_PARTS(), *plan.history.notes], costs=plan.costs)
    if plan.break_even and shows_wear_out(plan):
        left.break_even = plan.break_even
        left.notes.insert(1, IF_ONE_PART(break_even=round(plan.break_even, 1)))
    return left
