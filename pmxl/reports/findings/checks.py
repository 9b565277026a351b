"""The checks on time: trends, repeat work, routine services, planned work and the back-test."""

import math

from pmxl.phrases import counted, figure, listed
from pmxl.reports.findings.stakes import Finding, Stakes
from pmxl.reports.findings.worst import MACHINES_NAMED
from pmxl.reports.units import date_of
from pmxl.review.after_jobs import REPEAT_DAYS
from pmxl.review.backtest import FEWEST_FAILURES, Backtest
from pmxl.review.trends import WORSE


def trend_check(stakes: Stakes) -> Finding:
    trend, review = stakes.review.trend, stakes.review
    if trend is None:
        why = "too few failures, or too short a time," if review.period else "no dated jobs"
        if review.period and not (review.machines or review.log.has_orders):
            why = "no names of machines, which are needed"
        return Finding("Trend", f"The log has {why} to show a trend.")
    worse = [machine.name for machine in review.machines if machine.trend == WORSE]
    some = f" Failures are coming faster on {listed(worse, MACHINES_NAMED)}."
    some = some if worse and len(review.machines) > 1 else ""
    halves = f"after {date_of(trend.middle)}, the middle of the log"
    if trend.ratio == math.inf:
        counts = f"All came {halves}."
    elif figure(trend.ratio, 2) == "1":
        counts = f"A machine failed about as often {halves}, as before."
    else:
        counts = (
            f"On average, a machine failed {figure(trend.ratio, 2)} times as often "
            f"{halves}, as before."
        )
    booking = "First check that orders were booked in the same way throughout."
    if not trend.direction:
        text = f"The fleet shows no steady trend beyond chance. {counts}{some}"
        stake = stakes.share(*(m for m in review.machines if m.name in worse)) / 2 if some else 0
        return Finding("Trend", text, "Find what has changed there." if some else "", stake)
    if trend.direction == WORSE:
        return Finding(
            "Trend",
            f"Failures are rising. {counts}{some}",
            f"{booking} Then look for a change in load, parts or upkeep.",
            1 - 2 / (1 + trend.ratio),
        )
    return Finding(
        "Trend",
        f"Failures are falling. {counts}",
        f"{booking} If so, find what improved, and keep doing it.",
    )


def repeat_check(stakes: Stakes) -> Finding:
    if (work := stakes.review.repeat_work) is None:
        return Finding("Repeat work", "")
    text = (
        f"{len(work.repeats):,} of {counted(work.failures, 'failure')} of named parts came "
        f"within {REPEAT_DAYS} days of another job on the same part. Chance alone would give "
        f"about {work.by_chance:,.0f}."
    )
    if not work.is_beyond_chance:
        return Finding("Repeat work", text)
    most = max(stakes.review.components, key=lambda part: part.repeats)
    return Finding(
        "Repeat work",
        text,
        f"Start with {most.name}, which has {most.repeats:,}. Check whether the first repair "
        "missed the cause, or one repair was booked on several orders.",
        (len(work.repeats) - work.by_chance) / max(work.failures, stakes.review.fleet.failures),
    )


def service_check(stakes: Stakes) -> Finding:
    if (since := stakes.review.since_service) is None:
        return Finding("Routine service", "")
    counts = (
        f"The log's services are about {counted(round(since.usual_gap), 'day')} apart. "
        f"{since.early:,} failures came in the first half of that time, and {since.late:,} in "
        "the second."
    )
    stake = abs(since.late - since.early) / stakes.review.fleet.failures
    if not since.is_beyond_chance:
        return Finding(
            "Routine service",
            f"{counts} That shows no rise with the time since a service. It cannot show what "
            "would happen with longer gaps, or with no service.",
        )
    if since.late > since.early:
        text = f"Failures rise with the time since a routine service. {counts}"
        step = (
            "Try a shorter gap on a few machines. The log cannot prove the cause: a failure "
            "may also bring the next service forward."
        )
    else:
        text = f"Failures are most common just after a routine service. {counts}"
        step = "Check whether services cause these faults, or only find them."
    return Finding("Routine service", text, step, stake)


def planned_work_check(stakes: Stakes) -> Finding:
    orders, share = stakes.review.orders, stakes.review.planned_share
    text = "The log has no planned work." if orders[False] else ""
    if share is not None:
        known = orders[True] + orders[False]
        text = f"{share:.0%} of the work was planned ({orders[True]:,} of {known:,} orders)."
    if orders[None]:
        text = (
            f"{text} That leaves out {counted(orders[None], 'order')} of unknown kind. None of "
            "those is counted as a failure."
        )
    return Finding("Planned work", text.strip())


def backtest_check(stakes: Stakes) -> Finding:
    test = stakes.review.backtest
    if test is None:
        text = f"It needs dated jobs over two months, with over {FEWEST_FAILURES} failures."
        return Finding("Back-test", f"None could be made. {text}")
    verdict = (
        ""
        if test.holds
        else " One range in ten misses by chance. A wide miss means that failures have changed."
    )
    return Finding("Back-test", backtest_sentence(test) + verdict)


def backtest_sentence(test: Backtest) -> str:
    expected = f"{counted(round(test.predicted), 'failure')} ({test.low:,} to {test.high:,})"
    verb = "was" if test.observed == 1 else "were"
    return (
        f"From the records up to {date_of(test.cut - 1)}, pmxl would have expected {expected} by "
        f"{date_of(test.end - 1)}. There {verb} {test.observed:,}."
    )
