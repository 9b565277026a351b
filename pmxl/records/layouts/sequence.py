"""What order numbers can show: one that recurs, or a meter that runs backwards with no dates."""

import itertools
import math
from collections.abc import Sequence

from pmxl.notes import NoteKind, Weight
from pmxl.records.records import Records

RENUMBERED = NoteKind(
    Weight.CAUTION,
    "An order number is repeated at another {clock} ({rows}). They are too far apart for one "
    "repair, so each row was counted as a job. If they are one, remove the extra rows.",
)
OUT_OF_SEQUENCE = NoteKind(
    Weight.CAUTION,
    "By the order numbers, the meter runs backwards ({rows}). The meter was believed: check for a "
    "mistyped reading or a new meter.",
)

_EXACT_DIGITS = 15
"""A spreadsheet rounds a longer number, so its order is lost."""


def check_order_numbers(records: Records, jobs: list[int], time: Sequence[float]) -> None:
    """`jobs` has a record for each renewal of one part."""
    numbers = records.labels.get("order")
    if not numbers:
        return
    if "date" in records.values and len({numbers[at] for at in jobs}) == len(jobs):
        return
    jobs = [at for at in jobs if numbers[at] and not math.isnan(time[at])]
    if "date" not in records.values:
        in_turn = sorted(
            (int(numbers[at]), time[at], at)
            for at in jobs
            if numbers[at].isdecimal() and len(numbers[at]) <= _EXACT_DIGITS
        )
        for (_, earlier, before), (_, later, at) in itertools.pairwise(in_turn):
            if later < earlier:
                records.oddities[OUT_OF_SEQUENCE] += [before, at]
    first: dict[str, int] = {}
    for at in jobs:
        if first.setdefault(numbers[at], at) != at:
            records.oddities[RENUMBERED] += [first[numbers[at]], at]
