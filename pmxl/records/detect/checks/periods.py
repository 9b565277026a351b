"""A start and an end may be those of the repair, or of the machine, and not of the part."""

import numpy as np
from numpy.typing import NDArray

from pmxl.cells.values import quoted
from pmxl.notes import Note, NoteKind, Weight
from pmxl.records.detect.checks.ages import TINY_SHARE
from pmxl.records.detect.checks.finding import Finding
from pmxl.records.detect.trial import Trial
from pmxl.records.questions import Answer, answer
from pmxl.tables.date_cells import could_be_serials

LONG_GAPS = NoteKind(
    Weight.SERIOUS,
    "The gaps between spans are far longer than the spans. If start and end are those of the "
    "repair, not of the part's service, the interval is wrong.",
)

_SMALL_SHARE = 0.25
_DAYS_OF_A_REPAIR, _DAYS_OF_A_LOG = 3, 60
"""Spans that are mostly shorter than the first, in a log longer than the second, are repairs."""


def lost_dates(trial: Trial) -> Finding | None:
    proposal, values = trial.proposal, trial.records.values
    heading = proposal["start"].heading
    if heading.unit or heading.has("meter") or proposal.has("hours"):
        return None
    if not could_be_serials(np.append(values["start"], values["end"])):
        return None
    return Finding(
        "the starts and ends could be meter readings, or dates that have lost their format: if "
        "so, format them as dates.",
        [_as_spans(trial, "If they are readings")],
        can_guess=False,
    )


def fixed_start(trial: Trial) -> Finding | None:
    proposal, starts, ends = (
        trial.proposal,
        trial.records.values["start"],
        trial.records.values["end"],
    )
    several = _closed_series(trial)
    is_fixed = all(np.ptp(starts[own]) == 0 < np.ptp(ends[own]) for own in several)
    if not (proposal.has("equipment") and several and is_fixed):
        return None
    start, end = proposal["start"].name, proposal["end"].name
    return Finding(
        f"{quoted(start)} never changes on a machine, so it may be the machine's own.",
        [
            answer("If the rows are work orders", date=end, ignore=start),
            _as_spans(trial, "If they are those of each part's service"),
        ],
    )


def of_the_repair(trial: Trial) -> Finding | Note | None:
    proposal, records = trial.proposal, trial.records
    starts, lengths = records.values["start"], records.values["end"] - records.values["start"]
    # The time that the spans fill, and the time from each start to the next.
    filled = whole = 0.0
    for own in _closed_series(trial):
        in_turn = own[np.argsort(starts[own])]
        filled += np.median(lengths[in_turn[:-1]]) * (own.size - 1)
        whole += np.median(np.diff(starts[in_turn])) * (own.size - 1)
    is_brief = (
        records.in_days
        and np.nanmedian(np.append(lengths, 0.0)) < _DAYS_OF_A_REPAIR
        and np.ptp(starts) > _DAYS_OF_A_LOG
    )
    says_service = proposal["start"].heading.has("fitted") or (
        "hours" in records.values and proposal["hours"].says_age
    )
    if says_service or not (filled < TINY_SHARE * whole or is_brief):
        return LONG_GAPS() if proposal.has("equipment") and filled < _SMALL_SHARE * whole else None
    start, end = proposal["start"].name, proposal["end"].name
    columns = {"date": start, "finish": end} if records.in_days else {"meter": start, "ignore": end}
    hours = [("ignore column", proposal["hours"].name)] if proposal.has("hours") else []
    return Finding(
        f"{quoted(start)} to {quoted(end)} is a tiny share of the time between rows.",
        [
            answer("If they are those of the repair", *hours, **columns),
            _as_spans(trial, "If of the part's service"),
        ],
    )


def _closed_series(trial: Trial) -> list[NDArray[np.intp]]:
    """Those of several spans, all of which have ended."""
    ends = trial.records.values["end"]
    return [np.array(own) for own in trial.series if own[1:] and not np.isnan(ends[own]).any()]


def _as_spans(trial: Trial, when: str) -> Answer:
    return answer(when, start=trial.proposal["start"].name, end=trial.proposal["end"].name)
