"""How long a part had run since its last overhaul, when each span of its history began."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pmxl.arrays import Array, Mask
from pmxl.errors import InputError
from pmxl.life.spans import Spans
from pmxl.notes import Note, NoteKind, Weight
from pmxl.records.history import Beginning, Ending, History, Place

_SAY_WHEN = "Add that overhaul to the log, or give the option new at."
LEFT_OUT = NoteKind(
    Weight.CAUTION,
    "Left out {spans:counted span} after a repair, as the log has no overhaul to count the age "
    f"from ({{rows}}). {_SAY_WHEN}",
)
MAY_BE_OLDER = NoteKind(
    Weight.CAUTION,
    "The last overhaul of {places:listed} is not in the log, so the next may be due sooner than "
    f"is shown. {_SAY_WHEN}",
)
LIST_CHAINED = NoteKind(
    Weight.CAUTION,
    "Each machine's spans were taken as the times between its jobs, from new and in the order of "
    "their {order}. Check that they are so.",
)
AGES_AS_GIVEN = NoteKind(
    Weight.SERIOUS,
    "The log does not show which repair each span follows, so its ages were fitted as they stand. "
    "If they are times between repairs, give work orders, or a machine column with the rows in "
    "order of time.",
)
_FEWEST_TO_SEEM_SORTED = 6
"""So many spans come in order of size, by chance, once in 360 logs."""
_GAP_IN_SPANS = 0.5
"""Of the median span. A shorter gap between two spans is the time that the repair took."""


class _Run(NamedTuple):
    hours: float
    is_known: bool


_NEW, _UNKNOWN = _Run(0.0, True), _Run(0.0, False)


@dataclass(frozen=True)
class Runs:
    """Running times since the last overhaul, in the history's own unit.

    Where the log does not show that overhaul, a time is the least that it can be.
    """

    history: History
    is_chained: bool
    hours: Array
    before: Array
    """For each span."""
    is_known: Mask
    before_running: list[float]
    """For each running part."""
    unknown_places: list[str]
    """Of running parts."""

    def usable(self, age_kept: float | None) -> Mask:
        """The spans whose effective ages are known."""
        if age_kept == 0:
            return np.ones(self.hours.size, bool)
        if not self.is_known.any():
            raise InputError(
                "repair: the log has no overhaul or installation to count a part's age from. Add "
                "one for each machine. Or give the option new at, which is 0 if the parts are as "
                "old as their meters."
            )
        return self.is_known

    def notes(self, age_kept: float | None) -> list[Note]:
        history, notes = self.history, []
        if (left_out := ~self.usable(age_kept)).any():
            rows = history.rows[left_out, 1]
            notes.append(LEFT_OUT(rows[rows > 0].tolist(), spans=int(left_out.sum())))
        if self.unknown_places:
            notes.append(MAY_BE_OLDER(places=self.unknown_places))
        if not self.is_chained and age_kept != 0:
            notes.append(AGES_AS_GIVEN())
        elif _is_list(history) and self.before.any():
            notes.append(LIST_CHAINED(order="dates" if history.is_ordered else "rows"))
        return notes


def has_order(history: History) -> bool:
    """Whether each place's spans can be taken as one after another in time."""
    spans = history.spans
    if spans is None or spans.has_entry_ages or (spans.count > 1).any():
        return False
    is_list = _is_list(history)
    for place, turn, *_ in history.services:
        # Spans that neither join nor name their machine may be those of many machines.
        if place is None and (history.beginnings[turn[1:]] == Beginning.UNKNOWN).any():
            return False
        if is_list and (history.endings[turn[:-1]] == Ending.RUNNING).any():
            return False
    return history.is_ordered or not _seems_sorted(history, spans)


def _is_list(history: History) -> bool:
    """Whether the log is a list of ages, with no reading at which a span began."""
    return bool(np.isnan(history.starts).all())


def _seems_sorted(history: History, spans: Spans) -> bool:
    """Whether each place's failures are sorted by age, either way, and so not by time."""
    steps = [np.diff(spans.hours[s.spans][spans.failed[s.spans]]) for s in history.services]
    rises = np.concatenate([np.empty(0), *steps])
    return rises.size + 1 >= _FEWEST_TO_SEEM_SORTED and bool(rises.min() * rises.max() >= 0)


def runs_of(history: History) -> Runs:
    hours, is_list = history.in_hours(1.0).hours, _is_list(history)
    before, is_known = np.zeros(hours.size), np.ones(hours.size, bool)
    at_the_end: dict[Place | None, _Run] = {}
    is_chained, ends = has_order(history), history.starts + hours
    longest_gap = _GAP_IN_SPANS * float(np.median(hours))
    for service in history.services if is_chained else []:
        run = _NEW if is_list or service.from_new else _UNKNOWN
        for turn, at in enumerate(service.spans.tolist()):
            if turn and history.starts[at] - ends[service.spans[turn - 1]] > longest_gap:
                run = _UNKNOWN  # the machine ran unrecorded, and may have been overhauled
            if not is_list and not (turn == 0 and service.from_new):
                run = _after(history.beginnings[at], run)
            before[at], is_known[at] = run
            goes_on = history.endings[at] != Ending.PREVENTIVE
            run = _Run(run.hours + hours[at], run.is_known) if goes_on else _NEW
        at_the_end[service.place] = run

    running = [
        _after(part.began, at_the_end.get(part.place, _UNKNOWN))
        if part.span is None
        else _Run(before[part.span], is_known[part.span])
        for part in history.running
    ]
    unknown = [
        part.place.name if part.place else "the part"
        for part, run in zip(history.running, running, strict=True)
        if is_chained and not run.is_known
    ]
    so_far = [float(run.hours) for run in running]
    return Runs(history, is_chained, hours, before, is_known, so_far, unknown)


def _after(beginning: int, run: _Run) -> _Run:
    """The running time since the overhaul, after this job. An unknown job may be an overhaul."""
    if beginning == Beginning.FAILURE:
        return run
    return _UNKNOWN if beginning == Beginning.UNKNOWN else _NEW
