"""What an engineer should know before trusting a fit, in plain words."""

import math
from collections import defaultdict

from scipy import special

from pmxl.errors import NoEstimateError
from pmxl.life.compound import Mixture
from pmxl.life.fitting import Fit, likelier_single_life
from pmxl.life.likelihood import log_likelihood
from pmxl.life.misfit import misfit
from pmxl.life.mle import weibull_maximum
from pmxl.life.modes import alone
from pmxl.life.spans import Spans
from pmxl.notes import Note, NoteKind, Weight

FEW_FAILURES = 10
"""With fewer, the Weibull shape is not known to within about a half of itself."""
_SHAPE_ALARMS = 0.1
"""Two-sided, to go with bounds at 90%."""
_KNOWN_SHAPE_ALARMS = 0.02
"""A shape that the user gives is doubted only on stronger evidence."""
_PLAIN_WEAR = 1.5
"""Replacement gains little on a mode whose Weibull shape is surely below this."""

TOO_FEW = NoteKind(
    Weight.CAUTION,
    "Only {failures:counted failure}: too few for a firm fit. "
    "Treat the interval as a first estimate.",
)
NO_WEAR_OUT = NoteKind(
    Weight.CAUTION,
    "Wear-out is not shown: the 90% bounds on the Weibull shape include 1, "
    "so replacing early may gain nothing.",
)
EARLY_FAILURES = NoteKind(
    Weight.CAUTION,
    "Wear-out is not shown: new parts fail more often than old ones. "
    "Look at fitting work and part quality.",
)
SHAPE_DOUBTED = NoteKind(
    Weight.CAUTION,
    "The log speaks against the known shape of {shape:g}: its own is {found:figure}. "
    "Check the shape, or leave it out.",
)
ONE_KIND_WOULD_DO = NoteKind(
    Weight.CAUTION,
    "The log does not show that there are two kinds of part: a single life fits about as well. "
    "Use auto, unless you know that there are.",
)
PREVENTED = NoteKind(
    Weight.REMARK, "Replacement prevents failures by {modes:quoted listed}, which come with age."
)
NOT_PREVENTED = NoteKind(
    Weight.REMARK,
    "Replacement cannot prevent failures by {modes:quoted listed}: "
    "new parts have them about as often as old ones, or more.",
)
MAYBE_PREVENTED = NoteKind(
    Weight.CAUTION,
    "Replacement may or may not prevent failures by {modes:quoted listed}: "
    "there are too few to show whether they come with age.",
)
_RESTS_ON_THE_CURVE = "({age:age}), so it rests on the fitted curve, not on observed ages."
BEYOND_THE_LOG = NoteKind(
    Weight.CAUTION, "The interval is beyond the oldest age in the log " + _RESTS_ON_THE_CURVE
)
BEFORE_THE_FAILURES = NoteKind(
    Weight.REMARK, "The interval is below the earliest failure in the log " + _RESTS_ON_THE_CURVE
)


def fit_doubts(fit: Fit, wear_out_is_shown: bool = False) -> list[Note]:
    """The fit's own notes, and the reasons to doubt it. Most fits have none."""
    if fit.is_bound:
        return list(fit.notes)
    doubts = [_few_failures(fit.spans), *_what_age_does(fit, wear_out_is_shown), misfit(fit)]
    return [*fit.notes, *filter(None, doubts)]


def fit_notes(fit: Fit) -> list[str]:
    """`fit_doubts`, in words."""
    return list(map(str, fit_doubts(fit)))


def interval_notes(fit: Fit, tau: float) -> list[str]:
    """`interval_doubts`, in words."""
    return list(map(str, interval_doubts(fit, tau)))


def interval_doubts(fit: Fit, tau: float) -> list[Note]:
    """Whether the interval lies outside the ages that the log can speak for."""
    hours = fit.spans.hours
    first_failure, oldest = fit.spans.first_failure, hours.max()
    if oldest < tau < math.inf:
        return [BEYOND_THE_LOG(age=float(oldest))]
    if tau < first_failure < math.inf:
        return [BEFORE_THE_FAILURES(age=float(first_failure))]
    return []


def _few_failures(spans: Spans) -> Note | None:
    return TOO_FEW(failures=spans.failures) if spans.failures < FEW_FAILURES else None


def _what_age_does(fit: Fit, wear_out_is_shown: bool) -> list[Note | None]:
    """One Weibull through two modes, or two kinds of part, would hide the wear of either."""
    if fit.modes:
        return [*_modes_prevented(fit)]
    if isinstance(fit.life, Mixture):
        return [_one_kind_would_do(fit)]
    if fit.shape is not None:
        # A location takes up part of the shape, so the plain Weibull's says nothing of it.
        return [] if fit.choice.distribution == "weibull3" else [_other_shape(fit.spans, fit.shape)]
    return [] if wear_out_is_shown else [_wear_out(fit.spans)]


def _shape_test(spans: Spans, shape: float) -> tuple[float, float] | None:
    """The log's own Weibull shape, and the likelihood-ratio test's two-sided p-value for `shape`.

    The root of the statistic is judged by Student's t, with a degree of freedom for each failure.
    By the normal law, five random failures would seem to show wear-out twice as often as stated.
    """
    try:
        best = weibull_maximum(spans)
        drop = best.value - weibull_maximum(spans, shape).value
    except NoEstimateError:
        return None
    return best.slope, float(2 * special.stdtr(spans.failures, -math.sqrt(max(2 * drop, 0.0))))


def _rules_out(spans: Spans, shape: float) -> bool:
    found = _shape_test(spans, shape)
    return bool(found and found[1] <= _SHAPE_ALARMS)


def shows_wear_out(spans: Spans) -> bool:
    """Whether the Weibull shape is above 1, with 95% confidence."""
    found = _shape_test(spans, 1.0)
    return bool(found and found[0] > 1 and found[1] <= _SHAPE_ALARMS)


def _wear_out(spans: Spans) -> Note | None:
    """By the Weibull shape, whichever life was fitted."""
    if not (found := _shape_test(spans, 1.0)):
        return None
    if found[1] > _SHAPE_ALARMS:
        return NO_WEAR_OUT()
    return EARLY_FAILURES() if found[0] < 1 else None


def _other_shape(spans: Spans, shape: float) -> Note | None:
    found = _shape_test(spans, shape)
    return (
        SHAPE_DOUBTED(shape=shape, found=found[0])
        if found and found[1] < _KNOWN_SHAPE_ALARMS
        else None
    )


def _modes_prevented(fit: Fit) -> list[Note]:
    names = defaultdict(list)
    for mode in fit.modes:
        if mode.shape == 1:
            continue  # held there, as its own note says
        own, kind = alone(fit.spans, mode.name), MAYBE_PREVENTED
        if mode.shape > 1 and _rules_out(own, 1.0):
            kind = PREVENTED
        elif mode.shape < _PLAIN_WEAR and _rules_out(own, _PLAIN_WEAR):
            kind = NOT_PREVENTED
        names[kind].append(mode.name)
    kinds = (PREVENTED, MAYBE_PREVENTED, NOT_PREVENTED)
    return [kind(modes=names[kind]) for kind in kinds if names[kind]]


def _one_kind_would_do(fit: Fit) -> Note | None:
    """By BIC, which charges each of the three further parameters half of ln(failures)."""
    single = likelier_single_life(fit.spans)
    gain = log_likelihood(fit.life, fit.spans) - log_likelihood(single, fit.spans)
    return ONE_KIND_WOULD_DO() if gain < 1.5 * math.log(fit.spans.failures) else None
