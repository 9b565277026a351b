"""The rows of a schedule. Days are a spreadsheet's serial days, and None is what is not known."""

from typing import NamedTuple


class ListedJob(NamedTuple):
    """One job of the work list. Ages and times are in the log's unit."""

    machine: str
    component: str
    position: str
    task: str
    """Replace, overhaul or inspect."""
    parts: int
    stop: int
    """1 for the machine's next stop, 2 for the one after it, and so on."""
    time_to_go: float
    """From today. Never negative."""
    day: float | None
    meter: float | None
    reason: str
    """Why it is done then."""
    interval: float
    """Infinity where only a part that is already old is worth replacing before the horizon."""
    age: float | None
    """The time since this job was last done, as of today. None if it is already on the list."""
    last_day: float | None
    last_meter: float | None
    """When the part was last changed."""
    risk: float | None
    """The chance that the part fails within the look-ahead or, if the job `waits`, before it."""
    risk_before: float | None
    """The chance that it fails before the job."""
    cost: float | None
    cost_of_delay: float | None
    """The expected extra cost of putting the job off by the look-ahead."""
    look_ahead: float
    is_overdue: bool
    waits: bool
    """Whether it is done later than it is due."""
    rank: int | None
    """Among the fleet's overdue jobs: 1 costs most to put off."""

    @property
    def part(self) -> str:
        return f"{self.component} {self.position}".strip()


class SilentMachine(NamedTuple):
    name: str
    last_day: float
    days_silent: float
    """Up to the log's last record."""


class Package(NamedTuple):
    """One component's place in a ladder of service packages. Costs are per hour, for one part."""

    component: str
    interval: float
    """Infinity if it does better by running to failure."""
    own_interval: float
    cost: float
    """With its share of the stops."""
    separate_cost: float
    """At its best age, with a stop of its own for every job."""
    hours_a_year: float | None
    """Run by all the parts in service together."""


class Spares(NamedTuple):
    component: str
    parts: int
    """In service."""
    jobs_in_a_year: float | None
    lead_time: float | None
    jobs_in_lead_time: float | None
    stock: int | None


class Month(NamedTuple):
    """What the whole fleet can expect."""

    first_day: float
    last_day: float
    planned_jobs: float
    failures: float
    inspections: float
    planned_cost: float
    failure_cost: float
    """Of the components that have costs."""
