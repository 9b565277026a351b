"""Filling the reports' templates. Jinja escapes every value but our own charts."""

import functools
from collections import defaultdict
from importlib import metadata
from typing import Any

import jinja2

from pmxl.notes import Weight
from pmxl.phrases import figure, listed, rows_named
from pmxl.planning.plan import Plan
from pmxl.records.log import Log
from pmxl.reports import (
    details,
    input_views,
    plan_views,
    reading,
    review_views,
    task_views,
    work_list,
)
from pmxl.reports.charts import component_charts, review_charts, savings_chart
from pmxl.reports.findings import Sentences
from pmxl.reports.results import Results, results_of
from pmxl.reports.units import Units, date_of
from pmxl.reports.views import Field, View
from pmxl.reports.wording import file_name, verdict

MOST_PLOTTED = 30
MOST_JOBS = 500


def report(made: Plan | Results) -> str:
    results = results_of(made)
    plan = results.plan
    advised = [part for part in plan.components if part.advice]  # biggest savings first
    return _rendered(
        "plan.html.jinja",
        plan.log,
        results=results,
        has_advice=bool(advised),
        most_jobs=MOST_JOBS,
        savings_chart=savings_chart(results.words),
        charts={p.name: component_charts(p, results.words) for p in advised[:MOST_PLOTTED]},
    )


def review_report(said: Sentences) -> str:
    return _rendered("review.html.jinja", said.review.log, said=said)


def _rendered(template: str, log: Log, **values: object) -> str:
    return _environment().get_template(template).render(log=log, source=file_name(log), **values)


@functools.cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__, ""),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        optimized=False,  # folding constants takes longer than it saves in one report
    )
    environment.filters |= {"figure": figure, "listed": listed, "date": date_of}
    environment.filters["sentence"] = _sentence
    environment.globals |= {
        "columns_read": _columns_read,
        "details": details,
        "input_views": input_views,
        "later_columns": _later_columns,
        "plan_views": plan_views,
        "task_views": task_views,
        "reading": reading,
        "review_charts": review_charts,
        "review_views": review_views,
        "rows_left_out": _rows_left_out,
        "serious": Weight.SERIOUS,
        "verdict": verdict,
        "version": metadata.version("pmxl"),
        "work_list": work_list,
    }
    return environment


def _sentence(text: str) -> str:
    return text[:1].upper() + text[1:]


def _later_columns(view: View[Any]) -> list[tuple[int, str, str]]:
    """The index, style and heading of each but the first. Every row repeats them."""
    return [
        (at, "figure" if field.is_figure else field.kind, _sentence(field.heading))
        for at, field in enumerate(view.fields[1:], 1)
    ]


def _columns_read(log: Log) -> View[list[str]]:
    header, *rows = ([str(cell) for cell in row[1:]] for row in reading.columns_table(log))
    return _texts("Columns", header, rows)


def _rows_left_out(log: Log) -> View[list[str]]:
    """Counted by their reason, the commonest first."""
    found: dict[str, list[Any]] = defaultdict(list)
    for table, row, reason in reading.left_out_table(log)[1:]:
        found[str(reason) if table == "log" else f"{reason} ({table})"].append(row)
    reasons = sorted(found, key=lambda reason: -len(found[reason]))
    rows = [[why, f"{len(found[why]):,}", rows_named(found[why])] for why in reasons]
    return _texts("Rows left out", ["reason", "how many", "which"], rows)


def _texts(title: str, header: list[str], rows: list[list[str]]) -> View[list[str]]:
    def field(at: int, heading: str) -> Field[list[str]]:
        return Field(heading, heading, "notes", "", lambda row: row[at])

    return View(title, [field(at, heading) for at, heading in enumerate(header)], rows, Units())
