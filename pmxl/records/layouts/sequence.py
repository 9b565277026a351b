"""What order numbers can show: one that recurs, or a meter that runs backwards with no dates."""

import itertools
import math
from collections.abc import Sequence

import numpy as np

from pmxl.notes import NoteKind, Weight
from pmxl.records.layouts.repairs import Repairs
from pmxl.records.records import Records
from pmxl.tables.numbering import slices_of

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


def check_order_numbers(records: Records, repairs: Repairs, time: Sequence[float]) -> None:
    if numbers := records.labels.get("order"):
        firsts = repairs.firsts.tolist()
        for run in slices_of(np.bincount(repairs.slots)):
            _check_slot(records, numbers, firsts[run], time)


def _check_slot(
    records: Records, numbers: list[str], jobs: list[int], time: Sequence[float]
) -> None:
    """`jobs` has a record for each renewal of one part."""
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
