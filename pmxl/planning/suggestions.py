"""Pointing out the costly parts for which one more input could find a better task."""

from pmxl.planning.plan import ComponentPlan, is_yearly
from pmxl.planning.tasks import RunToFailure
from pmxl.planning.tasks.task import OPTIONAL_TASKS


def add_suggestions(plans: list[ComponentPlan]) -> None:
    yearly = is_yearly(plans)
    costs = [_cost(plan, yearly) for plan in plans]
    total = sum(costs)
    for plan, cost in zip(plans, costs, strict=True):
        if isinstance(task := plan.task, RunToFailure) and cost > 0:
            for kind in OPTIONAL_TASKS.values():
                if note := kind.suggestion(task, cost / total):
                    plan.notes.append(note)


def _cost(plan: ComponentPlan, yearly: bool) -> float:
    """With the advice followed."""
    if plan.advised is None:
        return 0.0
    return (plan.advised.cost_per_year if yearly else plan.advised.cost_per_hour) or 0.0
