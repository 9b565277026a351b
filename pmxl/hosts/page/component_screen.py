"""One component: its advice and charts, an interval to try, and all of its inputs."""

import math

from pmxl.cells.ranges import interval
from pmxl.hosts.page import blocks
from pmxl.hosts.page.blocks import Block
from pmxl.hosts.page.plan_screen import (
    HOW_TO_TYPE,
    MAIN_INPUTS,
    costs_owner,
    input_field,
    plan_screen,
    yearly_figures,
)
from pmxl.hosts.page.shared_blocks import guesses, source_line, weighed_notes
from pmxl.hosts.page.typed import TRIAL, Costs, as_cell, cost_key
from pmxl.hosts.page.workspace import Workspace
from pmxl.planning.alternatives import Alternative
from pmxl.planning.plan import ComponentPlan
from pmxl.planning.settings import SETTINGS
from pmxl.reports import details, plan_views
from pmxl.reports.charts import component_charts
from pmxl.reports.results import Results
from pmxl.reports.views import Field, View
from pmxl.reports.wording import Wording, advised, verdict, with_unit

_Case = tuple[str, Alternative]


def component_screen(workspace: Workspace, name: str) -> Block:
    results = workspace.results
    at = next((at for at, row in enumerate(results.rows) if row.part.name == name), None)
    if at is None:  # the browser's Back button may lead to a part of an earlier setup
        return plan_screen(workspace)
    row, words = results.rows[at], results.words
    part, costs = row.part, Costs(workspace.table("costs"))
    now = words.interval(part.current_interval) or "not known"
    advice = "Advised", words.advice(part), f"now: {now}"
    tried = _tried(workspace, part)
    serious, cautions, remarks = weighed_notes(row.notes)
    return blocks.screen(
        f"{part.name}: {verdict(part)}",
        source_line(workspace),
        blocks.button("← All parts", "plan", is_main=False),
        guesses(workspace),
        serious,
        blocks.figures(advice, *yearly_figures(plan_views.summary_view(results).items[at], words)),
        cautions,
        None if part.history.contradiction else _inputs(results, costs, part),
        blocks.section("Life and cost", blocks.charts(*component_charts(part, words, tried))),
        _trial(part, words, tried),
        blocks.section("Notes", remarks),
        blocks.section(
            "The figures behind it",
            _lines(details.advice_lines(part, words) + details.fit_lines(part, words.unit)),
            folded=True,
        ),
    )


def _tried(workspace: Workspace, part: ComponentPlan) -> float | None:
    text, place = workspace.work.typed.get(TRIAL + part.name), "interval to try"
    return interval(as_cell(text, place), place) if text else None


def _trial(part: ComponentPlan, words: Wording, tried: float | None) -> Block | None:
    if not (part.now and part.advised and part.posterior):
        return None
    cases = [("Now", part.now), ("Advised", part.advised)]
    if tried and (outcome := part.what_if(tried)):
        cases.append(("Your interval", outcome))
    field = blocks.field(
        TRIAL + part.name,
        with_unit("Interval to try", words.unit),
        hint="Type one and press Enter. It does not change the plan.",
        form="number",
    )
    view = View("Intervals compared", _case_fields(part, words), cases, words)
    return blocks.section("Try an interval", blocks.fields(field), blocks.view_table(view))


def _case_fields(part: ComponentPlan, words: Wording) -> list[Field[_Case]]:
    def every(case: _Case) -> float | None:
        is_advised = case[0] == "Advised" and not part.inspection_interval
        age = advised(part) if is_advised else case[1].interval
        return age if case[1].interval < math.inf else None

    def cost(each: Alternative | None) -> float | None:
        return each and (each.cost_per_year if words.is_yearly else each.cost_per_hour)

    def saving(case: _Case) -> float | None:
        now, then = cost(part.now), cost(case[1])
        return None if case[0] == "Now" or now is None or then is None else now - then

    def failures(case: _Case) -> float | None:
        return case[1].failures_per_year if words.is_yearly else case[1].failures_per_hour

    return [
        Field("case", "case", "text", "", lambda case: case[0]),
        Field("task", "task", "text", "", lambda case: case[1].task),
        Field("interval", "every", "interval", "", every),
        Field("cost", f"cost {words.period}", "money", "On all units.", lambda c: cost(c[1])),
        Field("saving", f"saving {words.period}", "money", "Against now.", saving),
        Field("failures", f"breakdowns {words.period}", "number", "On all units.", failures),
    ]


def _inputs(results: Results, costs: Costs, part: ComponentPlan) -> Block | None:
    owner = costs_owner(results, costs, part)
    more = [
        blocks.field(
            cost_key(owner, heading),
            blocks.capitalised(heading),
            costs.text(owner, heading),
            hint=setting.meaning,
            form="number",
        )
        for heading, setting in SETTINGS.items()
        if heading not in MAIN_INPUTS
    ]
    return blocks.section(
        "Costs",
        blocks.text(HOW_TO_TYPE),
        blocks.fields(*(input_field(results, costs, part, name) for name in MAIN_INPUTS)),
        blocks.section("Limits, stops, spares and inspections", blocks.fields(*more), folded=True),
    )


def _lines(lines: list[details.Line]) -> Block | None:
    rows = [[blocks.capitalised(line.label.strip()), line.value, line.remark] for line in lines]
    return blocks.table("The figures behind it", ["figure", "value", "remark"], rows)
