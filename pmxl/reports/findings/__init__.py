"""The review in sentences: at most five findings with their next steps, and the other checks."""

from pmxl.phrases import counted, figure
from pmxl.reports.findings import checks, worst
from pmxl.reports.findings.checks import backtest_sentence
from pmxl.reports.findings.stakes import Finding, Stakes
from pmxl.reports.units import Units, date_of
from pmxl.review import Review

__all__ = ["Finding", "Sentences", "backtest_sentence"]

MOST_FINDINGS = 5

_MANY_UNKNOWN = 0.2
"""Of the orders. With so many of unknown kind, the count of failures may be far too low."""


class Sentences:
    def __init__(self, review: Review, currency: str = "", has_interval: bool = False) -> None:
        """`has_interval` is for the review of a plan that advises one."""
        self.review, self.units = review, Units(review.unit, currency or review.log.currency)
        stakes = Stakes(review, self.units)
        in_time = [
            checks.trend_check(stakes),
            checks.repeat_check(stakes),
            checks.service_check(stakes),
        ]
        found = [check for check in in_time if check.next_step]
        if stakes.total:
            found += [
                *worst.worst_machines(stakes),
                *worst.worst_parts(stakes),
                *worst.long_stops(stakes),
            ]
        found.sort(key=lambda finding: -finding.stake)
        missing = [] if has_interval else list(worst.what_to_record(stakes))
        self.findings = [*found[: MOST_FINDINGS - len(missing)], *missing]
        """Biggest money first."""
        others = [worst.bad_actor_check(stakes), *in_time]
        others += [checks.planned_work_check(stakes), checks.backtest_check(stakes)]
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
        if review.strays:
            sentences.append(
                f"Outside those dates it has few orders, so {counted(review.strays, 'failure')} "
                "there could not be used."
            )
        if (unknown := review.orders[None]) > _MANY_UNKNOWN * review.orders.total():
            sentences.append(
                f"There may be more: {unknown:,} orders do not say whether they were for a failure."
            )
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
