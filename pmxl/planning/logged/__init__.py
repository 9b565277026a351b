"""The inputs that a log knows: units, current interval, use per day, and what each job costs."""

from collections import defaultdict

from pmxl.planning.inputs import Input, Logged
from pmxl.planning.logged.interval import current_interval
from pmxl.planning.logged.prices import Prices
from pmxl.planning.logged.usage import Usage
from pmxl.records.history import History
from pmxl.records.jobs import Action, Job
from pmxl.records.log import Log


class LogInputs:
    """Made once for a log. Only the costs depend on the cost of downtime."""

    def __init__(self, log: Log) -> None:
        self.log = log
        self._renewals: dict[str, list[Job]] = defaultdict(list)
        for job in log.jobs:
            if job.action is Action.RENEWAL:
                self._renewals[job.component].append(job)
        self.prices = Prices(self._renewals, log.jobs)
        days = [day for m in log.machines.values() for day in (m.first_day, m.last_day) if day]
        self.days = max(days) - min(days) if days else 0.0
        """The length of the log."""
        self._usage = Usage(log)
        self._practice: dict[tuple[str, float], tuple[Input, Input, Input]] = {}
        self._lists_planned_work = log.has_orders and any(job.is_planned for job in log.jobs)

    def renewals_of(self, history: History) -> list[Job]:
        """Those of all its component's groups, since a job has no group."""
        return self._renewals.get(history.component, [])

    def of(
        self, history: History, hours_per_day: float | None, downtime_cost: float | None
    ) -> Logged:
        """`hours_per_day` turns a log's days into hours."""
        scale = hours_per_day if history.in_days and hours_per_day else 1.0
        if (key := (history.name, scale)) not in self._practice:
            jobs = self.renewals_of(history)
            self._practice[key] = (
                self._usage.units(history),
                current_interval(history, jobs, self._lists_planned_work, scale),
                self._usage.use_per_day(history),
            )
        return Logged(
            *self._practice[key],
            self.prices.cost(history.component, False, downtime_cost),
            self.prices.cost(history.component, True, downtime_cost),
            self.prices.preventive_share(downtime_cost),
        )
