"""The review in sentences: at most five findings with their next steps, and the other checks."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from pmxl.phrases import counted, figure, listed
from pmxl.reports.units import Units, date_of
from pmxl.review import Review
from pmxl.review.after_jobs import REPEAT_DAYS
from pmxl.review.backtest import FEWEST_FAILURES, Backtest
from pmxl.review.part_lives import FEWEST_FOR_WEAR
from pmxl.review.tallies import Tally
from pmxl.review.trends import WORSE

MOST_FINDINGS = 5

_PARTS_NAMED = 5
_MACHINES_NAMED = 4
_WORTH_NAMING = 0.02
"""Of the fleet's failures, downtime or cost."""
_FEWEST_TO_NAME = 3
"""Failures. One dear repair says little about the next."""
_LONG_STOP = 1.5
"""Times the fleet's MTTR."""
_LARGE_FLEET, _CONCENTRATED = 20, 0.3
"""From so many machines, it is news that a tenth of them has this share."""
_WHOLE = {"cost": "the cost of failures", "downtime": "the downtime", "failures": "the failures"}
_BY_WEAR = {
    True: ("The log shows that", "Planned changes pay if failures cost enough more. See the plan."),
    False: (
        "The log does not show that",
        "Look for the cause, or for a warning sign that an inspection could catch.",
    ),
    None: (
        "Too few lives are recorded to tell whether",
        "Read the orders for a common cause, and record each replacement.",
    ),
}


class Finding(NamedTuple):
    topic: str
    text: str
    next_step: str = ""
    """A check that found nothing to act on has none."""
    stake: float = 0.0
    """The share of the fleet's cost that it concerns, or of its downtime or its failures."""


class Sentences:
    def __init__(self, review: Review, currency: str = "") -> None:
        self.review, self.units = review, Units(review.unit, currency or review.log.currency)
        self._total = review.fleet.amount(review.measure)
        actionable = [*self._machines(), *self._parts(), *self._long_stops()] if self._total else []
        checks = [self._trend(), self._repeats(), self._services()]
        actionable += [check for check in checks if check.next_step]
        actionable.sort(key=lambda finding: -finding.stake)
        missing = list(self._what_to_record())
        self.findings = [*actionable[: MOST_FINDINGS - len(missing)], *missing]
        """Biggest money first."""
        others = [self._bad_actor_check(), *checks, self._planned_work(), self._backtest()]
        named = {finding.topic for finding in self.findings}
        self.checks = [check for check in others if check.text and check.topic not in named]
        """What else was looked at."""

    @property
    def overview(self) -> str:
        review, fleet = self.review, self.review.fleet
        text = f"The log has {counted(fleet.failures, 'failure')}"
        if review.machines:
            text += f" on {counted(len(review.machines), 'machine')}"
        if review.period:
            text += f", from {date_of(review.period[0])} to {date_of(review.period[1] - 1)}"
        sentences = [f"{text}."]
        if fleet.cost:
            hourly = self.units.money(review.downtime_cost, 7)
            basis = (
                f"with downtime at {hourly} an hour" if hourly and fleet.downtime else "as booked"
            )
            sentences.append(f"They cost {self.units.money(fleet.cost)} in all, {basis}.")
        if fleet.mtbf:
            sentences.append(f"The mean time between failures (MTBF) is {self._time(fleet.mtbf)}.")
        if fleet.mttr:
            sentences.append(f"The mean downtime of a failure (MTTR) is {figure(fleet.mttr)} h.")
        return " ".join(sentences)

    def _time(self, value: float) -> str:
        return self.units.age(value) if self.units.unit else f"{figure(value)}, in the log's unit"

    def _share(self, *tallies: Tally) -> float:
        return math.fsum(each.amount(self.review.measure) for each in tallies) / self._total

    def _worth(self, share: float) -> str:
        """As in "34% of the downtime, or 1,200 h a year"."""
        review = self.review
        amount, period = share * self._total, ""
        if review.years and review.years >= 1:
            amount, period = amount / review.years, " a year"
        worth = {"cost": self.units.money(amount), "downtime": f"{figure(amount)} h"}
        shown = f"{share:.0%}" if share >= 0.005 else "under 1%"
        if review.measure == "failures":
            return f"{shown} of the failures"
        return f"{shown} of {_WHOLE[review.measure]}, or {worth[review.measure]}{period}"

    def _machines(self) -> Iterator[Finding]:
        review = self.review
        if bad := review.bad_actors:
            excess = sum(self._share(m) * (1 - 1 / (m.times_the_rest or 1)) for m in bad)
            yield self._bad_actors(bad, excess)
        worst = review.machines[: len(review.machines) // 10]
        share = self._share(*worst)
        is_news = share >= _CONCENTRATED and share > _LONG_STOP * self._share(*bad)
        if len(review.machines) >= _LARGE_FLEET and is_news and review.measure != "failures":
            yield Finding(
                "Worst machines",
                f"A tenth of the machines ({len(worst):,} of {len(review.machines):,}) had "
                f"{self._worth(share)}.",
                f"Read the largest orders of {listed(m.name for m in worst[:3])} first. A few "
                "large repairs can put a sound machine on top.",
                share - len(worst) / len(review.machines),
            )

    def _bad_actors(self, bad: list[Tally], excess: float) -> Finding:
        step = "Compare the duty, age and upkeep with those of a machine that seldom fails."
        if self.review.unit == "days" and self.review.period:
            step += " The log has no meters, so first check for longer running hours."
        worth, times = self._worth(self._share(*bad)), bad[0].times_the_rest or math.inf
        if len(bad) > 1:
            text = (
                f"{len(bad):,} machines fail more often than the others, beyond chance: "
                f"{listed((m.name for m in bad), _MACHINES_NAMED)}. They had {worth}."
            )
        elif times == math.inf:
            text = f"{bad[0].name} had all {bad[0].failures:,} failures."
        else:
            text = (
                f"{bad[0].name} fails {figure(times, 2)} times as often as the other machines, "
                f"which is beyond chance. It had {worth}."
            )
        return Finding("Bad actors", text, step, excess)

    def _bad_actor_check(self) -> Finding:
        review = self.review
        if bad := review.bad_actors:
            return self._bad_actors(bad, 0)
        is_tested = sum(bool(m.watched) for m in review.machines) > 1 and review.fleet.failures
        text = "No machine fails so much more often than the others that chance can be ruled out."
        return Finding("Bad actors", text if is_tested else "")

    def _parts(self) -> Iterator[Finding]:
        """The worst parts, together where their next step is the same."""
        review = self.review
        worst = [
            part
            for part in review.components[:_PARTS_NAMED]
            if self._share(part) >= _WORTH_NAMING and part.failures >= _FEWEST_TO_NAME
        ]
        for wear, (shown, step) in _BY_WEAR.items():
            if not (parts := [p for p in worst if review.wears_out.get(p.name) is wear]):
                continue
            names = listed(f"{part.name} ({counted(part.failures, 'failure')})" for part in parts)
            text = f"{names} had {self._worth(self._share(*parts))}. "
            if len(review.components) == 1 and self._share(*parts) == 1:
                text = ""
            subject = "they wear" if len(parts) > 1 else "it wears" if text else "the part wears"
            yield Finding("Worst parts", f"{text}{shown} {subject} out.", step, self._share(*parts))

    def _long_stops(self) -> Iterator[Finding]:
        review, usual = self.review, self.review.fleet.mttr
        for tallies in (review.components, review.machines):
            repeated = [t for t in tallies if t.mttr and t.failures >= _FEWEST_TO_NAME]
            long = [t for t in repeated if usual and (t.mttr or 0) >= _LONG_STOP * usual]
            if worst := max(long, key=lambda each: each.amount("downtime"), default=None):
                yield Finding(
                    "Long stops",
                    f"A failure of {worst.name} stops work for {figure(worst.mttr or 0)} h on "
                    f"average, against {figure(usual or 0)} h for all failures.",
                    "Find what its repairs wait for, such as spares, tools or people.",
                    self._share(worst) * (1 - (usual or 0) / (worst.mttr or 1)),
                )
                return

    def _trend(self) -> Finding:
        trend, review = self.review.trend, self.review
        if trend is None:
            why = "too few failures, or too short a time," if review.period else "no dated jobs"
            return Finding("Trend", f"The log has {why} to show a trend.")
        worse = [machine.name for machine in review.machines if machine.trend == WORSE]
        some = f" They are coming faster on {listed(worse, _MACHINES_NAMED)}."
        some = some if worse and len(review.machines) > 1 else ""
        counts = (
            f"{trend.first_half:,} before {date_of(trend.middle)}, the middle of the log, and "
            f"{trend.second_half:,} after it"
        )
        booking = "First check that orders were booked in the same way throughout."
        if not trend.direction:
            text = f"Failures are neither rising nor falling beyond chance: {counts}.{some}"
            stake = self._share(*(m for m in review.machines if m.name in worse)) / 2 if some else 0
            return Finding("Trend", text, "Find what has changed there." if some else "", stake)
        if trend.direction == WORSE:
            return Finding(
                "Trend",
                f"Failures are rising on the same machines.{some} There were {counts}.",
                f"{booking} Then look for a change in load, parts or upkeep.",
                1 - 2 / (1 + trend.ratio),
            )
        return Finding(
            "Trend",
            f"Failures are falling on the same machines. There were {counts}.",
            f"{booking} If so, find what improved, and keep doing it.",
        )

    def _repeats(self) -> Finding:
        if (work := self.review.repeat_work) is None:
            return Finding("Repeat work", "")
        text = (
            f"{len(work.repeats):,} of {counted(work.failures, 'failure')} of named parts came "
            f"within {REPEAT_DAYS} days of another job on the same part. Chance alone would give "
            f"about {work.by_chance:,.0f}."
        )
        if not work.is_beyond_chance:
            return Finding("Repeat work", text)
        most = max(self.review.components, key=lambda part: part.repeats)
        return Finding(
            "Repeat work",
            text,
            f"Start with {most.name}, which has {most.repeats:,}. Check whether the first repair "
            "missed the cause, or one repair was booked on several orders.",
            (len(work.repeats) - work.by_chance) / max(work.failures, self.review.fleet.failures),
        )

    def _services(self) -> Finding:
        if (since := self.review.since_service) is None:
            return Finding("Routine service", "")
        counts = (
            f"Services are about {counted(round(since.usual_gap), 'day')} apart. {since.early:,} "
            f"failures came in the first half of that time, and {since.late:,} in the second."
        )
        stake = abs(since.late - since.early) / self.review.fleet.failures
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

    def _planned_work(self) -> Finding:
        orders, share = self.review.orders, self.review.planned_share
        text = "The log has no planned work." if orders[False] else ""
        if share is not None:
            known = orders[True] + orders[False]
            text = f"{share:.0%} of the orders were planned work ({orders[True]:,} of {known:,})."
        if orders[None]:
            text = (
                f"{text} The log does not say whether {counted(orders[None], 'order')} followed a "
                "failure, so none of those is counted as one."
            )
        return Finding("Planned work", text.strip())

    def _backtest(self) -> Finding:
        test = self.review.backtest
        if test is None:
            text = f"It needs dated jobs over two months, with over {FEWEST_FAILURES} failures."
            return Finding("Back-test", f"None could be made. {text}")
        verdict = "" if test.holds else " So this log's past is a poor guide to its future."
        return Finding("Back-test", backtest_sentence(test) + verdict)

    def _what_to_record(self) -> Iterator[Finding]:
        review, keep = self.review, "This is no reason to stop any preventive work."
        if any(review.wears_out.values()):
            return
        if not review.components or not review.wears_out:
            why = "it does not show which part each job replaced, and a whole machine is not a part"
            step = "On each order, record the part, its position, and whether it was replaced."
        elif all(wear is None for wear in review.wears_out.values()):
            why = f"no part has {FEWEST_FOR_WEAR} failures at a known age"
            step = (
                "Add earlier years or like machines. Record the date, and the meter if there is "
                "one, each time that a part is replaced."
            )
        else:
            why = "no part is shown to fail more often as it ages"
            step = (
                "Record the exact part, its position and how it failed, since one name for several "
                "parts hides their wear."
            )
        yield Finding("No interval", f"This log supports no new interval: {why}. {keep}", step)


def backtest_sentence(test: Backtest) -> str:
    return (
        f"From the records up to {date_of(test.cut - 1)}, pmxl would have expected "
        f"{counted(round(test.predicted), 'failure')} after that date ({test.low:,} to "
        f"{test.high:,}). There {'was' if test.observed == 1 else 'were'} {test.observed:,}."
    )
