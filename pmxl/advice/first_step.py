"""Going past the ages that a log has seen, a step at a time."""

from pmxl.advice.advice import Advice
from pmxl.advice.verdict import Verdict
from pmxl.life.fitting import Fit
from pmxl.life.notes import BEYOND_THE_LOG, interval_doubts
from pmxl.notes import NoteKind, Weight
from pmxl.policy.criteria import Criterion
from pmxl.policy.intervals import RUN_TO_FAILURE

STEP = 1.25
"""How far past the oldest age to go at once. It about doubles the failures from steep wear."""
_FEW = 0.2
"""If a smaller share of parts outlives the log, running to failure needs no first step."""

FIRST_STEP = NoteKind(
    Weight.CAUTION,
    "The advice lies beyond the oldest age in the log ({oldest:age}), where wear-out may yet "
    "begin. Try {step:age} first, and plan again once parts have reached it.",
)


def step_past(age: float, round_to: float | None) -> float:
    """One step past `age`. It is rounded down, unless that would leave no step."""
    step = STEP * age
    return step - step % round_to if round_to and step - step % round_to > age else step


def add_first_step(advice: Advice, fit: Fit, criterion: Criterion, round_to: float | None) -> None:
    """Add a first step if the advice lies far past the log, or a note if it lies outside it."""
    oldest = criterion.longest_seen(fit.spans)
    step = step_past(oldest, round_to)
    is_on_the_way = (
        advice.verdict != Verdict.KEEP and (advice.current or 0) < step < advice.interval
    )
    seen_to_the_end = advice.interval == RUN_TO_FAILURE and advice.life.survival(oldest) < _FEW
    if is_on_the_way and not seen_to_the_end:
        advice.first_step = step
        advice.notes.append(FIRST_STEP(oldest=oldest, step=step))
    elif oldest < advice.interval < RUN_TO_FAILURE:
        advice.notes.append(BEYOND_THE_LOG(age=oldest))
    elif oldest == fit.spans.hours.max():  # the interval is counted as the ages are
        advice.notes += interval_doubts(fit, advice.interval)
