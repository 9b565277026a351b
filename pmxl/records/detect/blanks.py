"""Blanks that are a habit of the site's, and no slips."""

from pmxl.cells.values import quoted
from pmxl.phrases import counted
from pmxl.records.codes import Meaning
from pmxl.records.detect.trial import Trial
from pmxl.records.entries import Entry
from pmxl.records.layouts.catalog import LAYOUTS
from pmxl.records.setup import AS_ABOVE, NO_PART, UNREADABLE

_A_HABIT = 3
"""Fewer blanks than this are slips."""


def blank_entries(trial: Trial) -> list[Entry]:
    if not (trial.records.faults and LAYOUTS[trial.proposal.layout].has_orders):
        return []
    found = [*_machines(trial), *_parts(trial)]
    return [entry for entry in found if not trial.proposal.option(entry.subject)]


def _machines(trial: Trial) -> list[Entry]:
    """Merged cells leave each machine's name on its first row only."""
    field = trial.proposal.get("equipment")
    if field is None or field.column.blanks[0] or field.share_blank < 0.5:
        return []
    if sum(field.column.blanks) < _A_HABIT or any(
        field.counts[label] > 1 for label in field.column.labels
    ):
        return []
    question = f"Is a blank {quoted(field.name)} the machine of the row above?"
    evidence = f"Each machine is named once, and {field.share_blank:.0%} of the rows are blank."
    rows = tuple(sorted(trial.records.faults)[:_A_HABIT])
    choices = (AS_ABOVE, UNREADABLE)
    return [Entry("options", "blank machine", AS_ABOVE, question, choices, evidence, rows, True)]


def _parts(trial: Trial) -> list[Entry]:
    """Routine services name no part, where every failure does."""
    field, records = trial.proposal.get("component"), trial.records
    if field is None or trial.proposal.has("text"):
        return []
    blank = {
        row
        for row, is_blank in zip(field.column.rows, field.column.blanks, strict=True)
        if is_blank
    }
    lost = {
        row: code for row, code in zip(records.faults, records.lost, strict=True) if row in blank
    }
    if len(lost) < _A_HABIT or Meaning.FAILURE in lost.values():
        return []
    question = (
        f"Is a preventive order with a blank {quoted(field.name)} a service that renews nothing?"
    )
    evidence = f"{counted(len(lost), 'such row')} name no part, and every failure names one."
    rows = tuple(sorted(lost)[:_A_HABIT])
    choices = (NO_PART, UNREADABLE)
    return [Entry("options", "blank part", NO_PART, question, choices, evidence, rows, True)]
