"""Filling the report's template. Jinja escapes every value but our own charts."""

from importlib import metadata

import jinja2

from pmxl.notes import Weight
from pmxl.phrases import counted, figure
from pmxl.planning.plan import ComponentPlan, Plan
from pmxl.reports import details, reading, wording
from pmxl.reports.charts import component_charts, savings_chart
from pmxl.reports.values import date_of

MOST_PLOTTED = 30
MOST_ROWS = 500
"""Of the due list, and of the rows left out. The rest are in the CSV and in `pmxl read`."""


def report(plan: Plan) -> str:
    words = wording.Wording(plan)
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__, ""),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"counted": counted, "figure": figure, "date": date_of}
    return environment.get_template("report.html.jinja").render(
        plan=plan,
        words=words,
        wording=wording,
        details=details,
        reading=reading,
        version=metadata.version("pmxl"),
        serious=Weight.SERIOUS,
        most_rows=MOST_ROWS,
        savings_chart=savings_chart(words),
        charts={part.name: component_charts(part, words) for part in _worth_plotting(plan)},
    )


def _worth_plotting(plan: Plan) -> list[ComponentPlan]:
    """The plan has the biggest savings first."""
    return [part for part in plan.components if part.advice][:MOST_PLOTTED]
