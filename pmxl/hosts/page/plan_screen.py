"""The plan: what to do about each part, beside the costs that it rests on."""

from dataclasses import replace

from pmxl.advice import Verdict
from pmxl.hosts.page import blocks
from pmxl.hosts.page.blocks import Block, Cell, Tone
from pmxl.hosts.page.shared_blocks import downtime_cost, guesses, source_line
from pmxl.hosts.page.typed import Costs, cost_key
from pmxl.hosts.page.workspace import Workspace
from pmxl.phrases import figure, listed
from pmxl.planning.inputs import CURRENT_INTERVAL, FAILURE_COST, PREVENTIVE_COST, UNITS, Input
from pmxl.planning.plan import ComponentPlan
from pmxl.reports import plan_views
from pmxl.reports.charts import savings_chart
from pmxl.reports.plan_views import SummaryRow
from pmxl.reports.results import Results
from pmxl.reports.views import View
from pmxl.reports.wording import NEEDS_COSTS, NOT_PLANNED, Wording
from pmxl.tables.names import key_of

MAIN_INPUTS = (FAILURE_COST, PREVENTIVE_COST, CURRENT_INTERVAL, UNITS)
HOW_TO_TYPE = (
    "Grey figures come from the log. Type over one and press Enter, or clear it to go back."
)

_SUMMARY = (
    *("component", "verdict", "current_interval", "interval", "first_step", "saving", "range"),
    *("chance_of_gain", "caution"),
)
_TONES: dict[str, Tone] = {
    Verdict.KEEP: "good",
    Verdict.TOO_LITTLE_EVIDENCE: "caution",
    NEEDS_COSTS: "caution",
    NOT_PLANNED: "plain",
}


def plan_screen(workspace: Workspace) -> Block:
    results = workspace.results
    summary = plan_views.summary_view(results)
    first, *rest = plan_views.headline(results)
    return blocks.screen(
        "Replacement plan",
        source_line(workspace),
        guesses(workspace),
        yearly_figures(summary.items[-1], results.words)
        if summary.items[-1].is_total or len(summary.items) == 1
        else None,
        blocks.section(
            "Summary",
            blocks.text(first, "headline"),
            blocks.text(" ".join(rest)),
            _summary_table(summary),
            blocks.text(f"{summary.caption} Choose a part to see why, or to try an interval."),
            blocks.notes(_owned_notes(results, serious=True), "serious"),
        ),
        blocks.section(
            "Costs",
            blocks.fields(downtime_cost(workspace)),
            *_inputs(results, Costs(workspace.table("costs"))),
        ),
        blocks.section("Savings", blocks.charts(savings_chart(results.words))),
        blocks.view_section(plan_views.tasks_view(results)),
        blocks.section("Notes", blocks.notes(_owned_notes(results, serious=False)), folded=True),
        blocks.button("See the work list", "work"),
    )


def yearly_figures(row: SummaryRow, words: Wording) -> Block | None:
    saving, spending, failures = "", "", ""
    if row.saving:
        saving = words.money(row.saving.amount)
    if row.spending is not None and row.spending_now is not None:
        spending = f"{words.money(row.spending_now)} → {words.money(row.spending)}"
    if row.failures is not None and row.failures_now is not None:
        failures = f"{figure(row.failures_now, 2)} → {figure(row.failures, 2)}"
    within = words.range(row.saving)
    return blocks.figures(
        (f"Saving {words.period}", saving, within and f"90% range: {within}"),
        ("Spending a year", spending, "now, and with the advice"),
        ("Breakdowns a year", failures, "now, and with the advice"),
    )


def input_field(results: Results, costs: Costs, part: ComponentPlan, name: str) -> Block:
    """What the log says shows through until something is typed."""
    words, owner = results.words, costs_owner(results, costs, part)
    given = part.costs.input(name) if part.costs else Input(name)
    logged = "" if given.logged is None else plan_views.shown_input(given, words, given.logged)
    return blocks.field(
        cost_key(owner, name),
        blocks.capitalised(name),
        costs.text(owner, name),
        placeholder=logged or "not known",
        hint=blocks.capitalised(given.evidence),
        form="number",
    )


def costs_owner(results: Results, costs: Costs, part: ComponentPlan) -> str:
    """A lone part takes the row with no name, since naming it would change how the log is read."""
    is_alone = len(results.plan.components) == 1
    return "" if is_alone and not costs.has_row(part.name) else part.name


def _summary_table(view: View[SummaryRow]) -> Block | None:
    """Where no part has advice, each one's note takes the place of the figures."""
    rows = [
        row._replace(caution=row.note) if row.verdict in (NEEDS_COSTS, NOT_PLANNED) else row
        for row in view.items
    ]
    drawn = blocks.view_table(replace(view, items=rows).only(_SUMMARY))
    for item, cells in zip(rows, drawn["rows"] if drawn else (), strict=False):
        if not item.is_total:
            cells[0] = blocks.link(item.component, "plan", item.component)
            cells[1] = blocks.badge(cells[1], _TONES.get(cells[1], "action"))
    return drawn and drawn | {"hasTotal": rows[-1].is_total}


def _inputs(results: Results, costs: Costs) -> list[Block | None]:
    """By name, so that a row stays where it is while its costs are changed."""
    parts = [part for part in results.plan.components if not part.history.contradiction]

    def cell(part: ComponentPlan, name: str) -> Cell:
        is_assumed = part.costs is not None and name in part.costs.assumed
        own = {"label": f"{part.name}, {name}", "help": "assumed" if is_assumed else ""}
        return input_field(results, costs, part, name) | own

    rows = [
        [part.name, *(cell(part, name) for name in MAIN_INPUTS)]
        for part in sorted(parts, key=lambda part: key_of(part.name))
    ]
    table = blocks.table("Costs", ["component", *MAIN_INPUTS], rows)
    return [blocks.text(HOW_TO_TYPE), table] if table else []


def _owned_notes(results: Results, *, serious: bool) -> list[str]:
    return [
        f"{listed(owners)}: {note}" if owners else str(note)
        for owners, notes in results.notes_by_owner(serious).items()
        for note in notes
    ]
