"""The verdict: whether to change what is done now, and which way."""

import enum

from pmxl.policy.intervals import RUN_TO_FAILURE

NEGLIGIBLE = 0.01
"""A change must save this share of what failures and jobs cost. No cost is known that well."""

CONVINCING = 2 / 3
"""The chance of a gain that a change needs to be called for outright: odds of two to one."""

MOST_PARTS = 0.5
"""If more than this share fails by the log's oldest age, parts in effect run to failure now."""


class Verdict(enum.StrEnum):
    KEEP = "keep"
    SHORTEN = "shorten"
    LENGTHEN = "lengthen"
    START = "start"
    STOP = "stop"
    TOO_LITTLE_EVIDENCE = "too little evidence"
    INSPECT = "inspect"


def verdict(
    change: Verdict,
    *,
    breaks_a_cap: bool,
    is_worth_it: bool,
    chance_of_gain: float,
    has_no_failure: bool = False,
    prevention_is_open: bool = False,
) -> Verdict:
    """The verdict on a proposed `change`. The first rule that applies decides.

    `breaks_a_cap` is said of what is done now. `prevention_is_open` says that replacing early is
    the best guess, but is too doubtful to advise.
    """
    if breaks_a_cap:
        return change
    if has_no_failure:
        # The life is then only a low bound, which can show that an interval is too short.
        is_too_short = is_worth_it and change == Verdict.LENGTHEN
        return change if is_too_short else Verdict.TOO_LITTLE_EVIDENCE
    if not is_worth_it:
        return Verdict.TOO_LITTLE_EVIDENCE if prevention_is_open else Verdict.KEEP
    if chance_of_gain < CONVINCING:
        return Verdict.TOO_LITTLE_EVIDENCE
    return change


def direction(now: float, interval: float) -> Verdict:
    """The name of the change from one replacement interval to another."""
    if now == RUN_TO_FAILURE:
        return Verdict.START
    if interval == RUN_TO_FAILURE:
        return Verdict.STOP
    return Verdict.SHORTEN if interval < now else Verdict.LENGTHEN
