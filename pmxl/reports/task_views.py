"""The tasks that were weighed for each part, side by side."""

import math

from pmxl.planning.alternatives import Alternative
from pmxl.planning.plan import ComponentPlan
from pmxl.reports.results import Results
from pmxl.reports.views import Field, Value, View
from pmxl.reports.wording import (
    is_by_age,
)


def _can_be_inspected(part: ComponentPlan) -> bool:
    settings = part.costs.settings if part.costs else None
    return bool(settings and settings.warning_time and settings.inspection_cost is not None)


def tasks_view(results: Results) -> View[tuple[ComponentPlan, Alternative]]:
    """Each task at its best interval, for the parts that can be inspected."""
    words = results.words

    def cost(each: Alternative) -> Value:
        return each.cost_per_year if words.is_yearly else each.cost_per_hour

    def failures(each: Alternative) -> Value:
        return each.failures_per_year if words.is_yearly else each.failures_per_hour

    # fmt: off
    fields: list[Field[tuple[ComponentPlan, Alternative]]] = [
        Field("component", "component", "text", "As in the plan.", lambda row: row[0].name),
        Field("task", "task", "text", "Run to failure, replace or inspect.",
              lambda row: row[1].task),
        Field("interval", "every", "age", "The task's best interval.",
              lambda row: row[1].interval if row[1].interval < math.inf else None),
        Field("cost", f"cost {words.period}", "money", "On all units.", lambda row: cost(row[1])),
        Field("failures", f"breakdowns {words.period}", "number", "On all units.",
              lambda row: failures(row[1])),
        Field("advised", "advised", "text", "The task that the plan advises.",
              lambda row: "yes" if row[0].task and row[0].task.name == row[1].task else None),
    ]
    # fmt: on
    parts = (
        part for part in results.plan.components if not is_by_age(part) or _can_be_inspected(part)
    )
    rows = [(part, each) for part in parts for each in part.alternatives]
    return View("Inspect, replace or run to failure", fields, rows, words)
