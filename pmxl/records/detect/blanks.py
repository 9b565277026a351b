"""Blanks that are a habit of the site's, and no slips."""

import itertools

from pmxl.cells.values import quoted
from pmxl.phrases import counted
from pmxl.records.codes import Meaning
from pmxl.records.detect.search import Search
from pmxl.records.detect.site_codes import is_routine
from pmxl.records.detect.trial import Trial
from pmxl.records.entries import Entry
from pmxl.records.layouts.catalog import LAYOUTS
from pmxl.records.roles import NO_COLUMN
from pmxl.records.setup import AS_ABOVE, NO_PART, UNREADABLE

_A_HABIT = 3
"""Fewer blanks than this are slips."""


def with_routine_codes(trial: Trial, search: Search) -> Trial:
    """A code was first guessed by its letters. If it stands on routine services, it is planned."""
    proposal, read, faults = trial.proposal, trial.statuses, trial.records.faults
    if not (read and faults and proposal.has("component")) or proposal.has("text"):
        return trial
    column = read.field.column
    lost = {text for row, text in zip(column.rows, column.texts, strict=True) if row in faults}
    codes = {text: read.words[text] for text in lost if read.words[text] in read.unknown}
    if not codes or not LAYOUTS[proposal.layout].has_orders:
        return trial
    planned = proposal.with_values("codes", dict.fromkeys(codes, Meaning.PREVENTIVE.word))
    rival = search.trial_of_columns(planned.with_option("blank part", NO_PART), trial)
    if all(is_routine(rival, word) for word in codes.values()):
        return search.trial_of_columns(planned, trial)
    return trial


def blank_entries(trial: Trial) -> list[Entry]:
    if not (trial.records.faults and LAYOUTS[trial.proposal.layout].has_orders):
        return []
    found = [*(_machines(trial) or _locations(trial)), *_parts(trial)]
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


def _locations(trial: Trial) -> list[Entry]:
    """Maximo and SAP let an order name a location and no machine. A few such are only left out."""
    machine = trial.proposal.get("equipment")
    if machine is None or not trial.loss or sum(machine.column.blanks) < _A_HABIT:
        return []
    blanks = machine.column.blanks
    fields = [
        field
        for field in trial.proposal.unread()
        if field.heading.has("location") and not field.is_dated
        if 2 * sum(itertools.compress(field.column.blanks, blanks)) < sum(blanks)
    ]
    if not fields:
        return []
    names = [field.name for field in sorted(fields, key=lambda field: -field.labels)]
    question = f"Which column says where the work was, when {quoted(machine.name)} is blank?"
    evidence = f"{counted(sum(blanks), 'row')} name no machine. {fields[0].summary}"
    rows = tuple(itertools.compress(machine.column.rows, blanks))[:_A_HABIT]
    return [
        Entry("options", "location", names[0], question, (*names, NO_COLUMN), evidence, rows, True)
    ]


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
