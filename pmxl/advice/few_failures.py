"""A well-run fleet has too few failures for a fit, yet its survivors say something.

They cannot place the best interval. They can show that the current one is not too long.
"""

import math

import numpy as np
from scipy import special

from pmxl.advice.advice import Advice
from pmxl.advice.first_step import STEP, step_past
from pmxl.advice.posterior import CONFIDENCE
from pmxl.advice.verdict import Verdict
from pmxl.life.distributions import Weibull, quietly
from pmxl.life.spans import Spans
from pmxl.notes import NoteKind, Weight
from pmxl.phrases import roughly
from pmxl.policy.caps import Caps
from pmxl.policy.criteria import Criterion

_SHAPES = (1.5, 3.0, 6.0)
"""Slow, usual and steep wear. What is advised must hold for each."""

NOT_TOO_LONG = NoteKind(
    Weight.CAUTION,
    "Too few failures ({failures}) to find the best interval, but {now:age} is not too long: "
    "at most {share:figure}% of parts fail by then, with 90% confidence. {action}",
)
TRY_A_STEP = NoteKind(
    Weight.REMARK, "Try {step:age}, which pays even if wear is steep, and plan again from there."
)


@quietly
def advise_without_a_fit(
    spans: Spans,
    criterion: Criterion,
    *,
    current: float | None = None,
    caps: Caps | None = None,
    round_to: float | None = None,
) -> Advice | None:
    """Keep the interval, perhaps with a longer one to try. None if the log cannot show even that.

    The advice's life is a pessimistic bound, and no estimate.
    """
    oldest = float(spans.hours.max())
    if not current or current >= STEP * oldest:
        return None
    lives = [_shortest_life(spans, shape) for shape in _SHAPES]
    longest = min(map(caps.age, lives)) if caps else math.inf
    step = min(step_past(min(current, oldest), round_to), longest)
    taus = np.array([current / STEP, current, step])
    shorter, kept, longer = np.transpose([criterion.value(life, taus) for life in lives])
    if current > longest or not (kept > shorter).all():
        return None
    advice = Advice(lives[1], current, current, Verdict.TOO_LITTLE_EVIDENCE, current, gain=0.0)
    advice.gain_low = advice.gain_high = 0.0
    advice.first_step = step if step > current and (longer > kept).all() else None
    share = roughly(100 * max(float(life.cdf(current)) for life in lives))
    action = TRY_A_STEP(step=step) if advice.first_step else "Keep it."
    advice.notes = [NOT_TOO_LONG(failures=spans.failures, now=current, share=share, action=action)]
    return advice


def _shortest_life(spans: Spans, shape: float) -> Weibull:
    """The Weibull of this shape with its scale at the low 90% bound (Weibayes; Nelson 1985)."""
    oldest = spans.hours.max()
    sound = np.where(spans.inspected, spans.last_sound, spans.hours)
    exposure = spans.count @ ((sound / oldest) ** shape - (spans.entry / oldest) ** shape)
    expected = special.gammaincinv(spans.failures + 1, CONFIDENCE)
    return Weibull(shape, float(oldest * (max(exposure, 1e-12) / expected) ** (1 / shape)))
