"""What an attempt puts in a planner. The buttons and `pmxl plan` write the same."""

import datetime
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from pmxl.cells.values import Shown
from pmxl.errors import PmxlError
from pmxl.notes import Weight
from pmxl.phrases import counted, listed, shortened
from pmxl.planning.plan import Plan
from pmxl.records.setup import NOT_READ, Setup, key
from pmxl.reports import plan_views, review_views, task_views, work_list
from pmxl.reports.cells import due_table
from pmxl.reports.columns import plan_view
from pmxl.reports.component_cells import COLUMNS, component_table
from pmxl.reports.results import Results
from pmxl.reports.units import Units, date_of
from pmxl.reports.views import Field, View
from pmxl.tables.names import key_of
from pmxl.workbooks.planner import answers, details, history, names, sections
from pmxl.workbooks.planner.attempt import Attempt, Given
from pmxl.workbooks.planner.history import EarlierPlan
from pmxl.workbooks.planner.older_buttons import plan_updated
from pmxl.workbooks.planner.remarks import REMARK, Result
from pmxl.workbooks.planner.steps import Contents, Table
from pmxl.workbooks.planner.what_if import what_if_table

# The columns are part of the format: a workbook's own widths and number formats expect them.
SUMMARY_KEYS = (
    *("component", "verdict", "current_interval", "interval", "first_step", "saving", "range"),
    *("chance_of_gain", "caution", "failures_per_year_now", "failures_per_year"),
    *("spending_per_year_now", "spending_per_year", "earlier", "note"),
)
WORK_LIST_KEYS = (
    *("machine", "stop", "date", "meter", "time_to_go", "part", "task", "parts", "reason"),
    *("interval", "age", "last_changed", "risk", "cost_of_delay"),
)
MOST_CHARTED = 20
"""Components, biggest saving first. Any other is drawn when it is picked and the button pressed."""

_EARLIER_SHOWN = 3
_LONGEST_CAPTION = 520
"""Three lines across a sheet."""
_ALL_SETTLED = (
    "Nothing is left to answer. If something here is wrong, change its answer and press the "
    "button. Empty an answer to have it guessed again."
)
_GUESSES_TAKEN = (
    f'The plan took the guesses marked "{answers.OPEN}". Change any wrong answer, and press the '
    "button."
)
_FIRST_PLAN = (
    "For the next plan, paste the new export into Log and press the button. This line will then "
    "say what has changed."
)


@dataclass
class Sheetful:
    """With no plan, it has only Setup and its memory, and the last plan's tables are left alone."""

    results: dict[Result, Table] = field(default_factory=dict)
    others: Contents = field(default_factory=dict)
    """On sheets that are only for the button, and the Component sheet's pick."""
    warning: str = ""
    """On the whole log, to follow the outcome."""


def contents_of(
    given: Given, tried: Attempt, day: datetime.date | None, chosen: str, lists_all: bool
) -> Sheetful:
    """With no `day`, nothing is remembered of the plan. `lists_all` is for a Reading in view."""
    made, said = Sheetful(), given.options.answers
    entries = answers.with_kept(tried.entries, said)
    has_asked = given.has_asked_downtime_cost or tried.needs_downtime_cost
    if tried.plan:
        next_step = _GUESSES_TAKEN if any(entry.is_open for entry in entries) else _ALL_SETTLED
    else:
        next_step = answers.what_is_open(entries, tried.needs_downtime_cost)
    made.results[names.SETUP] = answers.setup_table(entries)
    made.results[names.SETUP_CAPTION] = [[next_step]]
    made.others[names.OFFERED] = answers.offered_table(entries, said, has_asked)
    if (plan := tried.plan) is None:
        return made
    results, record = Results(plan), history.record_of(plan, day or datetime.date.min)
    plans = history.with_plan(given.history, record)
    made.results |= {
        names.HEADLINE: [[" ".join(plan_views.headline(results))]],
        names.CHANGES: [[_changes(results, given.history, record)]],
        names.SUMMARY: _with_remark_column(_summary(results, plans[1:])),
        names.WHAT_IF: what_if_table(plan, given.remarks),
        names.REVIEW: sections.stacked(_review(results, plans)),
        names.TASKS: sections.stacked([sections.table(task_views.tasks_view(results))]),
        names.DUE: _with_remark_column(due_table(plan)),
        names.PLAN: _every_figure(results),
        **_scheduled(results),
        **details.captions_and_reading(plan, lists_all),
    }
    made.others[names.SAVED_SETUP] = _setup_to_keep(plan, given) if day else [[""]]
    made.others[names.HISTORY] = history.to_rows(plans if day else [])
    made.others |= _charts(plan, chosen)
    made.warning = _warning(plan)
    return made


def outcome_of(tried: Attempt, made: Sheetful) -> str:
    if tried.plan:
        return plan_updated(tried.plan) + made.warning
    return f"No new plan yet. On Setup: {made.results[names.SETUP_CAPTION][0][0]}"


def wanted_sheets(given: Given, tried: Attempt, made: Sheetful) -> Iterator[str]:
    """A name on each sheet that has something to show. The others stay out of the way."""
    if tried.plan is None:
        return
    yield from (names.WHAT_IF.name, names.REVIEW.name, names.CHOSEN)
    tables = made.results
    has_jobs = len(tables[names.WORK_LIST]) > 1
    yield names.WORK_LIST.name if has_jobs or not tried.plan.due else names.DUE.name
    if len(tables[names.TASKS]) > 1:
        yield names.TASKS.name
    settings = [part.costs.settings for part in tried.plan.components if part.costs]
    if any(each.stop_cost or each.lead_time for each in settings):
        yield names.SPARES.name
    if given.stops or any(each.stop_cost or each.service_interval for each in settings):
        yield names.STOPS


def _setup_to_keep(plan: Plan, given: Given) -> Table:
    """A column that was of no use in a short log is judged afresh, unless a user ruled it out."""
    listed_before = (given.options.setup or Setup()).columns.get(NOT_READ, "")
    setup = plan.log.setup.with_values({key("columns", NOT_READ): listed_before})
    return [[*row] for row in setup.cells()]


def _summary(results: Results, earlier: Sequence[EarlierPlan]) -> Table:
    def advice_before(row: plan_views.SummaryRow) -> str:
        found = (plan.advice_on(row.component) for plan in earlier[:_EARLIER_SHOWN])
        return "; ".join(filter(None, found))

    view = plan_views.summary_view(results)
    before = Field("earlier", "earlier advice", "text", "Newest first.", advice_before)
    return sections.with_units(replace(view, fields=[*view.fields, before]).only(SUMMARY_KEYS))


def _every_figure(results: Results) -> Table:
    """With each component's own notes. Those on the whole log stand once, on Review."""
    view = plan_view(results)
    fields = [
        replace(each, value=lambda row: " ".join(map(str, row.notes)))
        if each.key == "notes"
        else each
        for each in view.fields
    ]
    return replace(view, fields=fields).cells()


def _changes(results: Results, earlier: Sequence[EarlierPlan], record: EarlierPlan) -> str:
    changes = history.what_changed(earlier, record) or _FIRST_PLAN
    return f"{changes} {plan_views.summary_view(results).caption}".strip()


def _warning(plan: Plan) -> str:
    serious = [note for note in plan.notes if note.weight <= Weight.SERIOUS]
    if not serious:
        return ""
    more = f" Review has {counted(len(serious) - 1, 'more warning')}." if serious[1:] else ""
    return f" Warning: {shortened(str(serious[0]), _LONGEST_CAPTION // 2)}{more}"


def _review(results: Results, plans: Sequence[EarlierPlan]) -> Iterator[Table]:
    said = results.review
    found = (f"{each.text} {each.next_step}" for each in said.findings)
    yield from _notes(results, "Warnings", sections.WARNING)
    yield sections.title("Findings") + sections.paragraphs([said.overview, *found])
    yield from _notes(results, "Notes", sections.TEXT)
    if plans[1:]:
        yield sections.table(_history_view(plans))
    yield sections.table(review_views.components_view(said))
    yield sections.table(review_views.machines_view(said))
    yield sections.table(review_views.backtests_view(said))
    if said.checks:
        yield sections.title("Other checks") + sections.paragraphs(c.text for c in said.checks)


def _notes(results: Results, title: str, kind: str) -> Iterator[Table]:
    for names_of_parts, notes in results.notes_by_owner(kind == sections.WARNING).items():
        heading = f"{title} on {listed(names_of_parts) or 'the whole log'}"
        yield sections.title(heading) + sections.paragraphs(map(str, notes), kind)


def _history_view(plans: Sequence[EarlierPlan]) -> View[str]:
    def column(plan: EarlierPlan) -> Field[str]:
        return Field(plan.log, f"{plan.planned_on}, from {plan.log}", "text", "", plan.advice_on)

    fields = [Field[str]("component", "component", "text", "", str), *map(column, plans)]
    return View("Advised intervals, plan by plan", fields, list(plans[0].advice), Units())


def _scheduled(results: Results) -> dict[Result, Table]:
    """A table of stops that cannot be read stops the run, so that the last list is kept."""
    schedule, plan = results.schedule, results.plan
    view = work_list.work_list_view(schedule)
    told = [view.caption, *map(str, schedule.notes)]
    if plan.today is None and plan.log.last_day is not None and schedule.jobs:
        last = date_of(plan.log.last_day)
        told[0] = f"From {last}, the log's last date. For another, type it under today on Setup."
    others = work_list.packages_view, work_list.spares_view, work_list.months_view
    return {
        names.WORK_LIST: _with_remark_column(sections.with_units(view.only(WORK_LIST_KEYS))),
        names.WORK_CAPTION: [[shortened(" ".join(filter(None, told)), _LONGEST_CAPTION)]],
        names.SPARES: sections.stacked(
            sections.table(each(schedule)) for each in (*others, work_list.silent_view)
        ),
    }


def _charts(plan: Plan, chosen: str) -> Contents:
    """What the Component sheet draws: for each component, its name and then its table."""
    picked = [part for part in plan.components if key_of(part.name) == key_of(chosen)]
    parts = {part.name: part for part in (*plan.components[:MOST_CHARTED], *picked)}
    rows: Table = [["component", *[""] * len(COLUMNS)]]
    for name, part in parts.items():
        try:
            header, *body = component_table(replace(plan, components=[part]))
        except PmxlError:  # its notes say why it has no advice
            continue
        rows += [[name, *header], *(["", *row] for row in body)]
    first: list[Shown] = [plan.components[0].name]
    return {names.CHARTS: rows} | ({} if picked else {names.CHOSEN: [first]})


def _with_remark_column(table: Table) -> Table:
    return [[*table[0], REMARK], *([*row, ""] for row in table[1:])]
