"""Blocks that several screens show."""

from collections.abc import Iterable

from pmxl.hosts.page import blocks
from pmxl.hosts.page.blocks import Block
from pmxl.hosts.page.typed import OPTION
from pmxl.hosts.page.workspace import Workspace
from pmxl.notes import Note, Weight
from pmxl.records.options import OPTIONS
from pmxl.reports.units import date_of
from pmxl.reports.wording import file_name, with_unit
from pmxl.tables.names import name_of

STOPS_FILE = (
    "Planned stops",
    "A table with a date in each row, and optionally the equipment. Jobs are timed to fit them.",
)


def source_line(workspace: Workspace) -> str:
    log = workspace.as_read.log
    until = "" if log.last_day is None else f", with records to {date_of(log.last_day)}"
    return f"From {file_name(log)}{until}."


def guesses(workspace: Workspace) -> Block | None:
    """No result is shown without saying that it rests on guesses."""
    if not (entries := workspace.as_read.log.guesses):
        return None
    amount = f"{len(entries):,} guesses" if len(entries) > 1 else "a guess"
    return blocks.section(
        f"This rests on {amount} that you have not confirmed",
        blocks.notes(entry.as_guessed for entry in entries),
        blocks.button("Check the setup", "setup", is_main=False),
        folded=True,
        tone="caution",
    )


def downtime_cost(workspace: Workspace) -> Block | None:
    """It is asked for only where the log records downtime."""
    log, saved = workspace.as_read.log, workspace.saved_options.downtime_cost
    if saved is None and all(job.downtime is None for job in log.jobs):
        return None
    return blocks.field(
        f"{OPTION}downtime cost",
        with_unit("Downtime cost", f"{log.currency} per hour".lstrip()),
        name_of(saved),
        placeholder="not counted",
        hint=OPTIONS["downtime cost"],
        form="number",
    )


def weighed_notes(notes: Iterable[Note]) -> list[Block | None]:
    """The serious ones, the cautions and the remarks."""
    notes = list(notes)
    return [
        blocks.notes((note for note in notes if note.weight <= Weight.SERIOUS), "serious"),
        blocks.notes((note for note in notes if note.weight == Weight.CAUTION), "caution"),
        blocks.notes(note for note in notes if note.weight > Weight.CAUTION),
    ]
