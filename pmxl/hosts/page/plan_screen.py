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
from pmxl.reports import input_views, plan_views, task_views
from pmxl.reports.charts import savings_chart
from pmxl.reports.plan_views import SummaryRow
from pmxl.reports.results import Results
from pmxl.reports.views import View
from pmxl.reports.wording import NEEDS_COSTS, NOT_PLANNED, Wording
from pmxl.tables.names import key_of

MAIN_INPUTS = (FAILURE_COST, PREVENTIVE_COST, CURRENT_INTERVAL, UNITS)
HOW_TO_TYPE = (
    "Type a figure and press Enter. An empty box shows in grey what the log says. Type the whole "
    "cost of one job, with its downtime: the downtime cost is not added to it."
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
    whole, (first, *rest) = summary.items[-1], plan_views.headline(results)
    is_whole = whole.is_total or len(summary.items) == 1
    return blocks.screen(
        "Replacement plan",
        source_line(workspace),
        guesses(workspace),
        blocks.figures(*yearly_figures(whole, results.words)) if is_whole else None,
        blocks.section(
            "Summary",
            blocks.text(first, "headline"),
            blocks.text(" ".join(rest)),
            blocks.notes(_owned_notes(results, serious=True), "serious"),
            blocks.fields(downtime_cost(workspace)),
            _summary_table(summary),
            blocks.text(f"{summary.caption} Choose a part to see why, or to try an interval."),
        ),
        _costs(results, summary, Costs(workspace.table("costs"))),
        blocks.section("Savings", blocks.charts(savings_chart(results.words))),
        blocks.view_section(task_views.tasks_view(results)),
        blocks.section("Notes", blocks.notes(_owned_notes(results, serious=False)), folded=True),
        blocks.button("See the work list", "work"),
    )


def yearly_figures(row: SummaryRow, words: Wording) -> list[blocks.Figure]:
    saving, spending, failures = "", "", ""
    if row.saving:
        saving = words.money(row.saving.amount)
    if row.spending is not None and row.spending_now is not None:
        spending = f"{words.money(row.spending_now)} → {words.money(row.spending)}"
    if row.failures is not None and row.failures_now is not None:
        failures = f"{figure(row.failures_now, 2)} → {figure(row.failures, 2)}"
    within = words.range(row.saving)
    return [
        (f"Saving {words.period}", saving, within and f"90% range: {within}"),
        ("Spending a year", spending, "now, and with the advice"),
        ("Breakdowns a year", failures, "now, and with the advice"),
    ]


def input_field(results: Results, costs: Costs, part: ComponentPlan, name: str) -> Block:
    """What the log says shows through until something is typed."""
    words, owner = results.words, costs_owner(results, costs, part)
    given = part.costs.input(name) if part.costs else Input(name)
    logged = "" if given.logged is None else input_views.shown_input(given, words, given.logged)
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
    """A part with no advice has its note in the place of a caution."""

    def cell(row: SummaryRow, key: str, text: str) -> Cell:
        if key == "component" and not row.is_total:
            return blocks.link(text, "plan", row.component)
        return blocks.badge(text, _TONES.get(text, "action")) if key == "verdict" else text

    rows = [
        row._replace(caution=row.note) if row.verdict in (NEEDS_COSTS, NOT_PLANNED) else row
        for row in view.items
    ]
    drawn = blocks.view_table(replace(view, items=rows).only(_SUMMARY), cell)
    return drawn and drawn | {"hasTotal": rows[-1].is_total}


def _costs(results: Results, summary: View[SummaryRow], costs: Costs) -> Block | None:
    """Each row ends with its result. They go by name, so that one stays put when it is changed."""
    outcome = summary.only(["interval", "saving"])

    def cell(part: ComponentPlan, name: str) -> Cell:
        is_assumed = part.costs is not None and name in part.costs.assumed
        own = {"label": f"{part.name}, {name}", "help": "assumed" if is_assumed else ""}
        return input_field(results, costs, part, name) | own

    rows: list[list[Cell]] = [
        [part.name, *(cell(part, name) for name in MAIN_INPUTS), *texts]
        for part, texts in zip(results.plan.components, outcome.texts(), strict=False)
        if _costs_matter(part)
    ]
    if not rows:
        return None
    rows.sort(key=lambda row: key_of(str(row[0])))
    columns: list[Cell] = ["component", *MAIN_INPUTS]
    columns += [
        blocks.column(blocks.capitalised(f.heading), is_figure=True) for f in outcome.fields
    ]
    return blocks.section("Costs", blocks.text(HOW_TO_TYPE), blocks.table("Costs", columns, rows))


def _costs_matter(part: ComponentPlan) -> bool:
    has_too_few_failures = part.verdict == Verdict.TOO_LITTLE_EVIDENCE and not part.advice
    return not (part.history.contradiction or has_too_few_failures)


def _owned_notes(results: Results, *, serious: bool) -> list[str]:
    """A part with no advice has its first note in its row, and all of them on its own screen."""
    advised = {part.name for part in results.plan.components if part.advice}
    return [
        f"{listed(owners)}: {note}" if owners else str(note)
        for owners, notes in results.notes_by_owner(serious).items()
        for note in notes
        if not owners or advised.intersection(owners)
    ]
