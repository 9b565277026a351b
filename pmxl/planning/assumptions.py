"""Checking what one life for a component assumes: that its parts are alike, and stay so."""

import math
from dataclasses import dataclass

import numpy as np

from pmxl.arrays import Mask
from pmxl.life.fitting import Fit
from pmxl.life.residuals import expected_failures
from pmxl.life.trend import Sequences, two_sided
from pmxl.notes import Note, NoteKind, Weight
from pmxl.planning.differences import Difference, factors_to_compare, find_difference
from pmxl.planning.runs import has_order
from pmxl.policy.criteria import Criterion
from pmxl.records.history import Ending, History, Indexes

FALSE_ALARMS = 0.02
"""The share of sound logs that get any of these notes. The tests that apply share it."""

_TO_REPAIR = "If a repair does not make the part new, set repair to estimate in the costs."
SHORTER = NoteKind(
    Weight.SERIOUS,
    "There is a trend: on each machine, later spans fail sooner than earlier ones{proviso}. "
    f"{_TO_REPAIR} Otherwise look for what wears around the part, and plan from recent records.",
)
SOONER_AFTER_REPAIRS = NoteKind(
    Weight.SERIOUS,
    "There is a trend: failures come sooner after a repair than after a preventive job{proviso}. "
    + _TO_REPAIR,
)
SHORTER_DESPITE_OVERHAULS = NoteKind(
    Weight.SERIOUS,
    "There is a trend that the setting of repair does not explain: later spans fail sooner than "
    "earlier ones{proviso}. Repairs may keep more age than that, or overhauls may not renew.",
)
LONGER = NoteKind(
    Weight.CAUTION,
    "There is a trend: on each machine, later spans last longer than earlier ones. If the "
    "part or its use has changed, plan from the records since then.",
)

_FEWEST_FAILURES = 4


@dataclass(frozen=True)
class Assumptions:
    """What the checks found: at most one trend, and one difference between places."""

    trend: Note | None = None
    difference: Difference | None = None

    def notes(self, long_run: Criterion | None = None, interval: float = math.inf) -> list[Note]:
        """With a criterion, a difference is priced against the one `interval` for all places."""
        notes = [self.trend] if self.trend else []
        if self.difference:
            notes.append(self.difference.note(long_run, interval))
        return notes


def check_assumptions(history: History, fit: Fit, repaired: Mask | None = None) -> Assumptions:
    """Where repairs do not renew the part, `repaired` marks the spans that were fitted."""
    if fit.spans.failures < _FEWEST_FAILURES:
        return Assumptions()
    repair_renews = repaired is None
    fitted = np.ones(history.endings.size, bool) if repaired is None else repaired
    factors = factors_to_compare(history, fitted)
    in_order = _finished_in_order(history, fitted) if has_order(history) else []
    if not factors and not in_order:
        return Assumptions()
    expected = expected_failures(fit.spans, fit.life)
    allowed = FALSE_ALARMS / (bool(factors) + bool(in_order))
    return Assumptions(
        _trend(history, Sequences.of(in_order, fit.spans.failed, expected), repair_renews, allowed),
        find_difference(history, factors, fit.spans, expected, allowed),
    )


def _finished_in_order(history: History, fitted: Mask) -> list[Indexes]:
    """For each place with several: the indexes of its finished spans among those fitted."""
    wanted, among_fitted = fitted & (history.endings != Ending.RUNNING), np.cumsum(fitted) - 1
    last = np.array([each.spans[-1] for each in history.services if each.spans.size], np.intp)
    if (history.endings[last] == Ending.PREVENTIVE).any():
        # Such an end may be only that of the watch, which always comes last and would look like a
        # trend. Failures go too: to keep only those would look like the opposite trend.
        wanted[last] = False
    finished = (each.spans[wanted[each.spans]] for each in history.services if each.spans.size > 1)
    return [among_fitted[spans] for spans in finished if spans.size > 1]


def _trend(history: History, spans: Sequences, repair_renews: bool, allowed: float) -> Note | None:
    """Up to three one-sided tests, which share the `allowed` false alarms equally.

    They look for lives that get shorter, lives that get longer, and shorter lives after a repair.
    """
    may_relapse = repair_renews and not spans.failed.all()

    def stands_out(score: float) -> bool:
        ways = 1 + history.is_ordered + may_relapse
        return score > 0 and two_sided(score) / 2 < allowed / ways

    proviso = "" if history.is_ordered else ", if the rows are in order of time"
    if stands_out(drift := spans.drift()):
        return (SHORTER if repair_renews else SHORTER_DESPITE_OVERHAULS)(proviso=proviso)
    if may_relapse and stands_out(spans.relapse()):
        return SOONER_AFTER_REPAIRS(proviso=proviso)
    return LONGER() if history.is_ordered and stands_out(-drift) else None
