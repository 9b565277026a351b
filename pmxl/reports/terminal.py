"""A plan or a review on a terminal: what to do first, and then why."""

import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from rich.console import Console

from pmxl.notes import Note, Weight
from pmxl.phrases import listed
from pmxl.planning.plan import Plan
from pmxl.records.log import Log
from pmxl.reports import input_views, plan_views, review_views, task_views, work_list
from pmxl.reports.details import Line, advice_lines, evidence_view, fit_lines
from pmxl.reports.findings import Sentences
from pmxl.reports.results import Results, results_of
from pmxl.reports.text_tables import table_lines
from pmxl.reports.views import View
from pmxl.reports.wording import NEEDS_COSTS, NOT_PLANNED, Wording, how_it_was_read
from pmxl.scheduling import Schedule

_MOST_ROWS = 12
_MOST_REVIEWED = 10
_WIDEST_TEXT = 100


class _Screen:
    def __init__(self) -> None:
        # Names are the user's text: brackets and colons in them are not rich's markup.
        self._console = Console(markup=False, emoji=False, highlight=False, soft_wrap=True)
        self.width = self._console.width

    def gap(self) -> None:
        self._console.print()

    def title(self, text: str) -> None:
        self.gap()
        self.say(text, style="bold")

    def say(self, text: str, lead: str = "", style: str | None = None) -> None:
        width, indent = min(self.width, _WIDEST_TEXT), " " * len(lead)
        wrapper = textwrap.TextWrapper(width, lead, indent, break_on_hyphens=False)
        self.lines(wrapper.wrap(text), style)

    def lines(self, lines: Iterable[str], style: str | None = None) -> None:
        if text := "\n".join(lines):
            self._console.print(text, style=style)

    def bullets(self, title: str, items: Iterable[object]) -> None:
        for at, item in enumerate(items):
            if not at:
                self.title(title)
            self.say(str(item), " - ")

    def table(
        self, view: View[Any], spare: Sequence[str] = (), most: int = 0, rest: str = ""
    ) -> None:
        """Nothing, if it has no rows. `rest` says where to find the rows past `most`."""
        if not view.items:
            return
        self.title(view.title)
        self.lines(table_lines(view.first(most) if most else view, self.width, spare))
        if 0 < most < len(view.items):
            self.say(f"... and {len(view.items) - most:,} more. {rest}")
        self.say(view.caption)


def print_plan(made: Plan | Results) -> None:
    screen, results = _Screen(), results_of(made)
    plan = results.plan
    schedule = results.schedule  # a bad table of stops is refused before anything is printed
    on_the_log = [note for note in plan.notes if note.weight <= Weight.SERIOUS]
    for note in on_the_log:
        screen.say(str(note), "Warning: ")
        screen.gap()
    screen.say(" ".join(plan_views.headline(results)), style="bold")
    _summary(screen, results)
    _notes(screen, results, serious=True, told=on_the_log)
    _guesses(screen, plan.log)
    screen.table(task_views.tasks_view(results))
    if any(part.advice for part in plan.components):
        _work_list(screen, schedule)
    if any(part.fit or part.advice for part in plan.components):
        screen.table(input_views.inputs_view(results))
    _notes(screen, results, serious=False)
    if len(plan.components) > 1:
        screen.table(evidence_view(results), ["chance"])
    elif details := [
        *advice_lines(plan.components[0], results.words),
        *fit_lines(plan.components[0], plan.unit),
    ]:
        screen.title("Details")
        _labelled(screen, details)
    screen.gap()
    screen.say(f"{how_it_was_read(plan.log)} `pmxl read` shows how.")
    if not results.has_firm_interval:
        _findings(screen, results.review, "What the log does show")
        screen.say("`pmxl review` shows more.")


def print_review(said: Sentences) -> None:
    screen, log = _Screen(), said.review.log
    _findings(screen, said, "Findings")
    rest = "For all, add --json or -o review.html"
    spare = ["likely_mtbf", "mttr", "trend", "repeats", "watched"]
    screen.table(review_views.machines_view(said), spare, _MOST_REVIEWED, rest)
    screen.table(review_views.components_view(said), spare, _MOST_REVIEWED, rest)
    screen.bullets("Other checks", (f"{check.topic}: {check.text}" for check in said.checks))
    if said.review.part_backtests:
        screen.table(review_views.backtests_view(said), most=_MOST_REVIEWED, rest=rest)
    _guesses(screen, log)
    screen.bullets("Notes", log.notes)
    screen.gap()
    screen.say(f"{how_it_was_read(log)} `pmxl read` shows how.")


def _summary(screen: _Screen, results: Results) -> None:
    view = plan_views.summary_view(results, brief=True)
    keys = "component", "verdict", "current_interval", "interval", "saving", "range"
    remarks = [_remark(row, results.words) for row in view.items]
    screen.gap()
    if view.items:
        screen.lines(table_lines(view.only(keys), screen.width, ["range"], remarks))
    screen.say(view.caption)


def _remark(row: plan_views.SummaryRow, words: Wording) -> str | None:
    if row.verdict in (NEEDS_COSTS, NOT_PLANNED):
        return row.note
    step = f"try {words.age(row.first_step)} next" if row.first_step else None
    return "; ".join(filter(None, (row.caution, step)))


def _work_list(screen: _Screen, schedule: Schedule) -> None:
    jobs = work_list.work_list_view(schedule)
    if jobs.items:
        screen.bullets("Before you issue the work", schedule.notes)
        # Each machine's next stop comes before any machine's later ones.
        soonest = replace(jobs, items=sorted(jobs.items, key=lambda job: job.stop > 1))
        spare = ["cost_of_delay", "risk", "meter", "reason", "last_changed"]
        rest = "The file from --work-list has them all."
        screen.table(soonest.only(work_list.BRIEF_KEYS), spare, _MOST_ROWS, rest)
    else:
        screen.title(jobs.title)
        screen.say(" ".join([jobs.caption, *map(str, schedule.notes)]))
    rest = "For all, add -o report.html"
    screen.table(work_list.silent_view(schedule), most=_MOST_ROWS, rest=rest)
    screen.table(work_list.packages_view(schedule))
    if any(part.costs and part.costs.settings.lead_time for part in schedule.plan.components):
        screen.table(work_list.spares_view(schedule), ["parts", "jobs_in_a_year"])


def _findings(screen: _Screen, said: Sentences, title: str) -> None:
    screen.title(title)
    screen.say(said.overview)
    for number, finding in enumerate(said.findings, 1):
        screen.say(finding.text, f" {number}. ")
        screen.say(f"Next: {finding.next_step}", "    ")


def _guesses(screen: _Screen, log: Log) -> None:
    screen.bullets("Guesses", (entry.as_guessed for entry in log.guesses))


def _notes(screen: _Screen, results: Results, serious: bool, told: Sequence[Note] = ()) -> None:
    title = "Warnings" if serious else "Notes"
    for names, notes in results.notes_by_owner(serious).items():
        new = (note for note in notes if note not in told)
        screen.bullets(f"{title} on {listed(names, _MOST_ROWS)}" if names else title, new)


def _labelled(screen: _Screen, lines: Sequence[Line]) -> None:
    labels, values = (max(len(line[at]) for line in lines) for at in (0, 1))
    for label, value, remark in lines:
        lead = f"  {label:{labels}}  {value:{values}}  "
        if remark:
            screen.say(remark, lead)
        else:
            screen.lines([lead.rstrip()])
