"""From an outlook to an interval, a verdict, and what acting on it is worth."""

import contextlib
from collections.abc import Iterator

import numpy as np

from pmxl.advice.advice import Advice, finite
from pmxl.advice.findings import finds_wear_out
from pmxl.advice.first_step import add_first_step
from pmxl.advice.like_parts import Relatives
from pmxl.advice.outlook import Outlook, outlook
from pmxl.advice.posterior import CONFIDENCE, Posterior, posterior_of
from pmxl.advice.verdict import Verdict, direction, verdict
from pmxl.errors import PmxlError
from pmxl.life.distributions import quietly
from pmxl.life.fitting import Fit
from pmxl.notes import Note, NoteKind, Weight
from pmxl.phrases import roughly
from pmxl.policy.caps import Caps
from pmxl.policy.criteria import Criterion
from pmxl.policy.criterion import NEAR_BEST
from pmxl.policy.intervals import RUN_TO_FAILURE

NOT_WORKED_OUT = NoteKind(Weight.CAUTION, "{what} could not be worked out: {reason}")
CAPPED = NoteKind(
    Weight.CAUTION, "The cap on the {cap} holds the interval to {age:age}. Without it, {free}."
)
FREE = NoteKind(Weight.REMARK, "{best} would be best{saving}")
SAVING = NoteKind(Weight.REMARK, ", and would cost {share:figure}% less")
AN_AGE = NoteKind(Weight.REMARK, "{age:age}")
UNCONVINCING = NoteKind(
    Weight.CAUTION,
    "The interval is the best guess, but the log does not show for certain that the change pays. "
    "Add more records, or plan again later.",
)
WEAR_OUT_UNCERTAIN = NoteKind(
    Weight.CAUTION,
    "Wear-out is not certain. The change is advised because, at these costs, it is still more "
    "likely to pay than not. Check the costs first, and plan again after more failures.",
)
NO_CASE_YET = NoteKind(
    Weight.CAUTION,
    "Replacing at about {guess:age} may pay, but the log does not show that yet. If parts were "
    "replaced so early, it never could. Plan again after more failures.",
)
NO_WEAR_OUT_YET = NoteKind(
    Weight.CAUTION,
    "An interval of about {guess:age} would be best if failures do rise with age, but the log does "
    "not show that they do. Go on as now, and plan again after more failures.",
)
ONLY_A_BOUND = NoteKind(
    Weight.CAUTION,
    "No part has failed yet, so the best interval has only a low bound, {best:age}, and may be "
    "far longer. That is no reason to shorten the current interval.",
)
HARDLY_BETTER = NoteKind(
    Weight.REMARK,
    "The best interval would save less than 1% of the cost. So go on as now: the due list does "
    "not use it.",
)
COARSE_ROUNDING = NoteKind(
    Weight.CAUTION,
    "Rounding gives up more than 1%: the best interval is {best:age}. Give a smaller step under "
    "round to in the costs.",
)
EARNS_LESS = NoteKind(
    Weight.CAUTION,
    "The current interval earns more than the recommended one, because a cap or the criterion "
    "comes before money.",
)
BORROWS = NoteKind(
    Weight.REMARK,
    "The life's shape also draws on {count:counted like part}, as far as the logs agree.",
)


def advise(
    fit: Fit,
    criterion: Criterion,
    *,
    current: float | None = None,
    caps: Caps | None = None,
    round_to: float | None = None,
    relatives: Relatives | None = None,
) -> Advice:
    """Advice on when to replace a part.

    With an automatic fit, the interval has the greatest mean value over the posterior of the
    life. A named fit's life is taken as the truth.
    """
    seen = outlook(posterior_of(fit, relatives), criterion)
    return decide(seen, current, caps or Caps(), round_to)


@quietly
def decide(
    seen: Outlook,
    current: float | None,
    caps: Caps,
    round_to: float | None,
    may_shorten: bool = True,
) -> Advice:
    """Without `may_shorten`, only a cap can bring planned work forward."""
    fit, now, longest = seen.fit, current or RUN_TO_FAILURE, caps.age(seen.life)
    best = seen.best if seen.best <= longest else float(seen.expected.best(seen.life, longest))
    rounded = seen.rounded(best, round_to, longest, now) if round_to else best
    breaks_a_cap, is_worth_it = now > longest, seen.is_worth(rounded, now)
    change = direction(now, rounded)

    is_held_back = not (may_shorten or breaks_a_cap) and is_worth_it and rounded < now
    if breaks_a_cap:
        interval = rounded
    elif is_held_back:
        interval, is_worth_it = now, False
    elif fit.is_bound and current:
        interval = rounded if is_worth_it and change == Verdict.LENGTHEN else now
    else:
        # A named fit always shows its own best interval, so that it can be checked by hand.
        interval = now if fit.is_automatic and not is_worth_it else rounded

    advice = Advice(seen.life, best, interval, change, current, relatives=seen.posterior.relatives)
    advice.notes += notes_on_the_life(seen.posterior)
    chance_of_gain = 1.0
    with or_a_note(advice.notes, "The gain"):
        _add_gains(advice, seen)
    with or_a_note(advice.notes, "The bounds"):
        _add_bounds(advice, seen, longest)
        chance_of_gain = _add_spreads(advice, seen, now)
    if not (is_held_back or (fit.is_bound and interval == now)):
        with or_a_note(advice.notes, "The range within 1%"):
            # Rounding may also be why no change is worth making.
            is_rounded = best != rounded and (rounded == interval or not is_worth_it)
            _add_near_best(advice, seen, longest, is_rounded)
    if seen.best_guess > longest:
        _add_cap(advice, seen, caps, longest)

    prevention_is_open = seen.best_guess < interval == seen.best
    advice.verdict = verdict(
        change,
        breaks_a_cap=breaks_a_cap,
        is_worth_it=is_worth_it,
        chance_of_gain=chance_of_gain,
        has_no_failure=fit.is_bound,
        prevention_is_open=prevention_is_open or is_held_back,
    )
    if fit.is_bound:
        advice.notes.append(ONLY_A_BOUND(best=best))
    elif is_held_back:
        advice.notes.append(NO_WEAR_OUT_YET(guess=rounded))
    elif prevention_is_open:
        advice.notes.append(NO_CASE_YET(guess=seen.best_guess))
    elif advice.verdict == Verdict.TOO_LITTLE_EVIDENCE:
        advice.notes.append(UNCONVINCING())
    elif advice.verdict == Verdict.KEEP and interval != now:
        advice.notes.append(HARDLY_BETTER())
    elif fit.is_automatic and interval < now <= longest and not finds_wear_out(advice.notes):
        advice.notes.append(WEAR_OUT_UNCERTAIN())
    add_first_step(advice, fit, seen.criterion, round_to)
    return advice


def notes_on_the_life(posterior: Posterior) -> list[Note]:
    """What the log shows, whatever is then advised."""
    if posterior.relatives:
        return [*posterior.findings, BORROWS(count=posterior.relatives.count)]
    return list(posterior.findings)


@contextlib.contextmanager
def or_a_note(notes: list[Note], what: str) -> Iterator[None]:
    """Turns an error in a side figure into a note, so that the interval is still given."""
    try:
        yield
    except PmxlError as error:
        notes.append(NOT_WORKED_OUT(what=what, reason=error))


def _add_gains(advice: Advice, seen: Outlook) -> None:
    wanted = [advice.interval, RUN_TO_FAILURE, advice.current or RUN_TO_FAILURE]
    taus = sorted(set(wanted))
    per_hour = seen.expected.per_hour(seen.life, np.array(taus)).tolist()
    earned, unplanned, now = (per_hour[taus.index(tau)] for tau in wanted)
    advice.gain_over_failure = finite(earned - unplanned)
    advice.gain = finite(earned - now) if advice.current else None
    if advice.gain and advice.gain < 0:
        advice.notes.append(EARNS_LESS())


def _add_bounds(advice: Advice, seen: Outlook, longest: float) -> None:
    low, _, high = seen.bounds(CONFIDENCE)
    # Within a cap, the best may be a lower peak.
    advice.low_bound = min(low, advice.best if seen.best > longest else longest)
    advice.high_bound = min(high, longest)
    advice.bounds_criterion = seen.criterion.bounded_by.name


def _add_spreads(advice: Advice, seen: Outlook, now: float) -> float:
    """Adds the bounds on the gains. Returns the chance that the change wins by the criterion."""
    from_failure, from_now = seen.changes(advice.interval, [RUN_TO_FAILURE, now])
    advice.set_spreads(from_failure.in_money, from_now.in_money)
    if advice.interval != now and not seen.fit.is_bound:
        advice.chance_of_gain = finite(from_now.in_money.chance)
    return from_now.by_criterion.chance


def _add_near_best(advice: Advice, seen: Outlook, longest: float, is_rounded: bool) -> None:
    low, high = seen.expected.near_best(seen.life, advice.best, longest)
    advice.near_best_low, advice.near_best_high = low, high
    if is_rounded and not low <= advice.interval <= high:
        top, got = seen.expected.value(seen.life, np.array([advice.best, advice.interval]))
        if top - got > NEAR_BEST * abs(top):
            advice.notes.append(COARSE_ROUNDING(best=advice.best))


def _add_cap(advice: Advice, seen: Outlook, caps: Caps, longest: float) -> None:
    free, held = seen.expected.per_hour(seen.life, np.array([seen.best, advice.interval]))
    advice.cost_of_caps = finite(float(free - held))
    share = float(100 * (free - held) / (seen.criterion.economics.R1 - held))
    best = AN_AGE(age=seen.best) if seen.best < RUN_TO_FAILURE else "running to failure"
    without = FREE(best=best, saving=SAVING(share=roughly(share)) if share > 0 else "")
    cap = "longest interval" if longest == caps.longest else "highest risk"
    advice.notes.append(CAPPED(cap=cap, age=longest, free=without))
