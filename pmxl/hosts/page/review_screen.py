"""The review: where the failures, the cost and the downtime go."""

from pmxl.hosts.page import blocks
from pmxl.hosts.page.blocks import Block
from pmxl.hosts.page.shared_blocks import downtime_cost, guesses, source_line
from pmxl.hosts.page.workspace import Workspace
from pmxl.reports import review_views
from pmxl.reports.charts import review_charts
from pmxl.reports.views import View, shown
from pmxl.review.tallies import Tally

_FIRST_CHARTS = 2


def review_screen(workspace: Workspace) -> Block:
    said = workspace.review
    charts = review_charts(said)
    totals = review_views.components_view(said).only(["failures", "cost", "downtime", "mtbf"])
    return blocks.screen(
        "Review of failures",
        source_line(workspace),
        guesses(workspace),
        _totals(View("", totals.fields, [said.review.fleet], said.units)),
        blocks.view_section(review_views.findings_view(said))
        or blocks.section("Findings", blocks.text(said.overview, "plain")),
        blocks.section(
            "Where the failures are",
            blocks.fields(downtime_cost(workspace)),
            blocks.charts(*charts[:_FIRST_CHARTS]),
            blocks.section("More charts", blocks.charts(*charts[_FIRST_CHARTS:]), folded=True),
        ),
        blocks.view_section(review_views.components_view(said)),
        blocks.view_section(review_views.machines_view(said)),
        blocks.view_section(review_views.checks_view(said), folded=True),
        blocks.view_section(review_views.backtests_view(said), folded=True),
        blocks.button("See the plan", "plan"),
    )


def _totals(view: View[Tally]) -> Block | None:
    labels = {"cost": "Cost of failures", "mtbf": "Mean time between failures"}
    return blocks.figures(
        *(
            (
                labels.get(field.key, blocks.capitalised(field.heading)),
                shown(field.value(view.items[0]), field.kind, view.units),
                "",
            )
            for field in view.fields
        )
    )
