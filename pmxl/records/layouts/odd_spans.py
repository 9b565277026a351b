"""Notes on the spans of one component that may not be what they seem."""

import numpy as np

from pmxl.notes import NoteKind, Weight
from pmxl.phrases import figure, roughly
from pmxl.records.history import History
from pmxl.records.layouts.like_parts import parts_in_turn

LONGEST = NoteKind(
    Weight.SERIOUS,
    "The longest span, {age}, is {times:.3g} times the next ({rows}). Check it for a slipped "
    "digit.",
)
EARLY = NoteKind(
    Weight.CAUTION,
    "{failures:counted failure} came very soon after fitting ({rows}): the part in row {row} "
    "failed {age} after it was fitted. Each was counted. If such an order only finished the repair "
    "before it, give it a code that is ignored, since it makes the advised interval too long.",
)
LIKE_PARTS = NoteKind(
    Weight.SERIOUS,
    "Each machine seems to have {parts} of this part, each changed after about {age}. The log does "
    "not say which one was replaced, so they were counted as one, and the lives are far too short. "
    "Do not act on this interval. Name the position on each order, such as left or no. 2.",
)


def note_odd_spans(history: History, unit: str) -> None:
    """One slipped digit, or one job logged twice, can outweigh the rest of a log."""
    if (spans := history.spans) is None or spans.hours.size < 4:
        return
    hours, ends = spans.hours, history.rows[:, 1]
    in_order = np.sort(hours)
    second, longest = in_order[-2:]
    if 0 < second < longest / 8:
        rows = np.abs(history.rows[hours.argmax()])
        age = _age(longest, history, unit)
        history.notes.append(LONGEST(rows[rows > 0].tolist(), age=age, times=longest / second))
    middle = (in_order[hours.size // 2] + in_order[(hours.size - 1) // 2]) / 2
    # Only one job can follow up another, and a failure with a mode of its own is no follow-up.
    early = spans.failed & (hours < middle / 20) & (spans.mode == "")
    if history.is_ordered and early.any():
        soonest = np.flatnonzero(early)[hours[early].argmin()]
        note = EARLY(
            np.abs(ends[early]).tolist(),
            failures=int(early.sum()),
            row=abs(int(ends[soonest])),
            age=_age(hours[soonest], history, unit),
        )
        history.notes.append(note)


def note_like_parts(history: History, unit: str) -> None:
    if not history.contradiction and (in_turn := parts_in_turn(history)):
        parts, age = in_turn
        history.notes.append(LIKE_PARTS(parts=parts, age=_age(roughly(age, 2), history, unit)))


def _age(age: float, history: History, unit: str) -> str:
    if not history.in_days:
        return f"{age:.10g} {unit}".rstrip()
    for name, in_a_day in (("day", 1), ("hour", 24), ("minute", 1440), ("second", 86400)):
        if age * in_a_day >= 0.9995 or name == "second":
            amount = figure(age * in_a_day, 4)
            break
    return f"1 {name}" if amount == "1" else f"{amount} {name}s"
