"""Records that begin after the parts were new (left truncation), where repairs do not renew.

The option new at gives the parts' ages. It does not say that the log holds every repair since
then. Counting the time before the records as free of failures would show false wear-out.
"""

from dataclasses import replace

import numpy as np
from scipy import special

from pmxl.arrays import Array, Mask
from pmxl.errors import NoEstimateError
from pmxl.life.likelihood import log_likelihood
from pmxl.life.mle import weibull_maximum
from pmxl.life.notes import shows_wear_out
from pmxl.life.repairs import RepairedSpans
from pmxl.life.spans import Spans
from pmxl.notes import Note, NoteKind, Weight
from pmxl.planning.runs import Runs
from pmxl.records.history import History

_FALSE_ALARMS = 0.1
"""Generous, since a false alarm costs only each machine's first span."""
_FEWEST_FAILURES = 2
"""That a fit needs."""

_IF_COMPLETE = (
    "If the log does hold every repair since the parts were new, give each machine an installed "
    "row in place of the option new at."
)
BEGIN_LATE = NoteKind(
    Weight.CAUTION,
    "The records may begin after the parts were new: {sign}. So the time before each machine's "
    f"first record counts as age, but not as time without a failure. {_IF_COMPLETE}",
)
TAKEN_AS_COMPLETE = NoteKind(
    Weight.CAUTION,
    "The log is taken to hold every repair since the parts were new. If its records begin later, "
    "the wear-out is overstated: add a reading row for each machine at the start of its records.",
)


def watched_only(
    history: History, spans: Spans, runs: Runs, kept: Mask, unit: float
) -> tuple[Spans, Mask, list[Note]]:
    """The spans with entry ages where the records begin late, and which of them to fit."""
    unwatched = np.zeros(spans.hours.size)
    has_opening_reading = False
    for service in history.services:
        if service.spans.size and history.rows[first := service.spans[0], 0] == 0:
            unwatched[first] = spans.hours[first]
            if (reading := service.opening_reading) is not None:
                unwatched[first] = unit * (reading - history.starts[first])
                has_opening_reading |= bool(unwatched[first] > 0)
    if not unwatched.any():
        return spans, kept, []

    late = replace(spans, entry=np.where(unwatched < spans.hours, unwatched, 0.0))
    kept_if_late, before = kept & (unwatched < spans.hours), unit * runs.before
    if has_opening_reading:
        return late, kept_if_late, [BEGIN_LATE(sign="they open with a later reading")]
    recorded = _aged(late, kept_if_late, before)
    if _rests_on_the_start(_aged(spans, kept, before), recorded):
        _require_a_fit(recorded)
        sign = "the long time before the first failures is the main sign of wear-out"
        return late, kept_if_late, [BEGIN_LATE(sign=sign)]
    return spans, kept, [TAKEN_AS_COMPLETE()]


def _require_a_fit(recorded: Spans) -> None:
    try:
        weibull_maximum(recorded)
    except NoEstimateError as error:
        raise NoEstimateError(
            "the records may begin after the parts were new, and within them failures do not come "
            f"faster with age, so they show no reason for overhauls. {_IF_COMPLETE}"
        ) from error


def _aged(spans: Spans, kept: Mask, before: Array) -> Spans:
    """At the time since the overhaul."""
    return RepairedSpans(spans.take(kept), before[kept]).aged(1.0)


def _rests_on_the_start(whole: Spans, recorded: Spans) -> bool:
    """Whether the time before each machine's first record shows wear-out that the rest does not.

    So it is if the rest shows none, or if it rejects the power law of the whole by a
    likelihood-ratio test. The two laws differ mainly in shape, which is one degree of freedom.
    """
    if not shows_wear_out(whole) or recorded.failures < _FEWEST_FAILURES:
        return False
    if not shows_wear_out(recorded):
        return True
    from_new, alone = weibull_maximum(whole).weibull, weibull_maximum(recorded).weibull
    drop = max(log_likelihood(alone, recorded) - log_likelihood(from_new, recorded), 0.0)
    return bool(alone.shape < from_new.shape and special.chdtrc(1, 2 * drop) < _FALSE_ALARMS)
