"""The captions of Due and Plan, and the tables of Reading, which formats 2 and 3 share."""

from pmxl.planning.plan import Plan
from pmxl.reports import reading
from pmxl.reports.wording import Wording
from pmxl.workbooks.planner import names
from pmxl.workbooks.planner.remarks import Result
from pmxl.workbooks.planner.steps import Table

MOST_LISTED = 50_000
"""Spans, and rows left out. More would keep the button busy for minutes."""
LISTED_WHILE_HIDDEN = 1_000


def captions_and_reading(plan: Plan, lists_all: bool) -> dict[Result, Table]:
    words, most = Wording(plan), MOST_LISTED if lists_all else LISTED_WHILE_HIDDEN
    spans, left_out = reading.spans_table(plan.log, most + 1), reading.left_out_table(plan.log)
    where = "The rows left out, and the spans, are to the right."
    tally = f"{words.read} {reading.tally(plan.log)} {where}"
    if max(len(spans), len(left_out)) > most + 1:
        remedy = '"pmxl read" gives them all' if lists_all else "press the button again for more"
        tally += f" Only the first {most:,} are listed: {remedy}."
    return {
        names.COLUMNS: reading.columns_table(plan.log),
        names.LEFT_OUT: left_out[: most + 1],
        names.SPANS: spans[: most + 1],
        names.TALLY: [[tally]],
        names.DUE_CAPTION: [[_due_caption(plan, words)]],
        names.PLAN_CAPTION: [[_plan_caption(plan, words)]],
    }


def _unit(plan: Plan) -> str:
    return {"h": "hours", "": "the log's unit"}.get(plan.unit, plan.unit)


def _due_caption(plan: Plan, words: Wording) -> str:
    if not plan.due:
        return words.due_caption
    return (
        f"Each running part, most urgent first, with ages in {_unit(plan)}. Red is overdue. Risk "
        f"is the chance of failing within the look ahead. {words.due_caption}"
    )


def _plan_caption(plan: Plan, words: Wording) -> str:
    money = plan.currency or "the costs' currency"
    hour = f' "Per hour" means {words.per_unit}.' if plan.unit not in ("", "h") else ""
    return (
        f"Every figure behind Summary, biggest saving first. Ages are in {_unit(plan)}, and money "
        f"in {money}.{hour} About explains each column."
    )
