"""The work list, with the packages, the spares and the next 12 months."""

from collections.abc import Sequence
from dataclasses import replace

from pmxl.hosts.page import blocks
from pmxl.hosts.page.blocks import Block, Cell
from pmxl.hosts.page.outputs import offers
from pmxl.hosts.page.shared_blocks import STOPS_FILE, guesses, source_line, weighed_notes
from pmxl.hosts.page.typed import OPTION
from pmxl.hosts.page.workspace import Workspace
from pmxl.reports import work_list
from pmxl.reports.units import date_of
from pmxl.scheduling import ListedJob


def work_screen(workspace: Workspace) -> Block:
    schedule = workspace.results.schedule
    jobs = replace(work_list.work_list_view(schedule), items=_overdue_first(schedule.jobs))
    return blocks.screen(
        "Work list",
        source_line(workspace),
        guesses(workspace),
        blocks.section(
            "Jobs",
            blocks.fields(_today(workspace)),
            blocks.text(jobs.caption, "plain"),
            *weighed_notes(schedule.notes),
            blocks.view_table(jobs.only(work_list.BRIEF_KEYS), _job_cell),
            offers("Work list") if jobs.items else None,
        ),
        blocks.view_section(work_list.silent_view(schedule)),
        blocks.view_section(work_list.packages_view(schedule)),
        blocks.view_section(work_list.spares_view(schedule)),
        blocks.view_section(work_list.months_view(schedule)),
        blocks.section("Stops", blocks.files({"stops": STOPS_FILE})),
        blocks.button("Save your work", "save"),
    )


def _overdue_first(jobs: Sequence[ListedJob]) -> list[ListedJob]:
    """The screen shows only the first rows. Jobs that share a stop stay together."""
    stops = {(job.machine, job.stop) for job in jobs if job.is_overdue}
    return sorted(jobs, key=lambda job: (job.machine, job.stop) not in stops)


def _job_cell(job: ListedJob, key: str, text: str) -> Cell:
    return blocks.badge(text, "serious") if key == "reason" and job.is_overdue else text


def _today(workspace: Workspace) -> Block | None:
    last_day, today = workspace.as_read.log.last_day, workspace.today
    if last_day is None:
        return None
    last, shown = date_of(last_day).isoformat(), date_of(today or last_day).isoformat()
    others = {
        workspace.work.real_date: "Use today's date",
        last: f"Use the log's last date, {last}",
    }
    return blocks.field(
        f"{OPTION}today",
        "The list runs from",
        shown,
        hint="Each part's age is carried forward to this date.",
        form="date",
        shortcuts={date: label for date, label in others.items() if date != shown},
    )
