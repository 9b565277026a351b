"""Two columns of numbers that may be the two ends of each span. Asked wherever ages are chosen."""

import itertools
from collections.abc import Sequence

import numpy as np

from pmxl.cells.words import words_of
from pmxl.records.detect.fields import Field
from pmxl.records.questions import Answer, answer

_MOST_TO_PAIR = 12
_NEARLY_ALL = 0.9
_CLOSE_BELOW = 0.25
"""A start is seldom a smaller share of its end. The length of a job nearly always is."""
_ROWS_FOR_A_RULE = 6
_OF_TIME = {"unit", "time", "calendar"}


def pair_answers(fields: Sequence[Field], including: Field | None = None) -> list[Answer]:
    """What the first such pair could be, likeliest first. Empty if there is none."""
    pairs = itertools.permutations(fields[:_MOST_TO_PAIR], 2)
    found = (_readings(*pair) for pair in pairs if including is None or including in pair)
    return next(filter(None, found), [])


def _readings(lower: Field, upper: Field) -> list[Answer]:
    low, high = lower.values, upper.values
    is_below = low < high
    if is_below.mean() <= _NEARLY_ALL:
        return []
    later = low[is_below & (low > 0)]
    # Most spans but the earliest start where another ended.
    do_join = 2 * np.isin(later, high).sum() > later.size
    is_close = np.median(low[is_below] / np.fmax(high[is_below], 1e-300)) > _CLOSE_BELOW
    spans = answer("If each row is a span between two readings", start=lower.name, end=upper.name)
    entry = answer(
        "If each part was watched from the first age to the second",
        entry=lower.name,
        hours=upper.name,
    )
    if do_join:
        return [spans, entry]
    if not is_below.all():
        return []
    has_rows = low.size >= _ROWS_FOR_A_RULE
    if is_close and (_are_numbered(lower, upper) or (has_rows and _share_a_unit(lower, upper))):
        return [spans, answer("If it failed between them", low=lower.name, high=upper.name), entry]
    return [entry] if _are_numbered(lower, upper) else []


def _are_numbered(one: Field, other: Field) -> bool:
    """As time0 and time, or hours1 and hours2."""
    first, second = ([w for w in words_of(f.name) if not w.isdigit()] for f in (one, other))
    return first == second != ["column"]


def _share_a_unit(one: Field, other: Field) -> bool:
    shared = one.heading.ideas & other.heading.ideas & _OF_TIME
    is_other = any(field.heading.has("repair other planned") for field in (one, other))
    return bool(shared) and one.heading.unit == other.heading.unit and not is_other
