"""What was done to each machine: every job of an export, whether or not it renewed a part."""

import enum
from dataclasses import dataclass

from pmxl.records.history import Place


class Action(enum.StrEnum):
    """What a job did. Only a renewal resets a part's age."""

    RENEWAL = "renewal"
    INSPECTION = "inspection"
    MINOR_JOB = "minor job"
    """Such as cleaning, tightening or adjusting."""
    SERVICE = "routine service"
    OTHER = "other"
    """The log does not say, or says something else."""


# It is never changed, but a frozen one takes five times as long to make, and a log has very many.
@dataclass(slots=True, unsafe_hash=True)
class Job:
    """One piece of work that was done. None is what the log does not record."""

    place: Place
    component: str
    """The part that was worked on, or "" for the machine as a whole."""
    action: Action
    is_planned: bool | None
    """False for a breakdown or other corrective work."""
    day: float | None
    """A spreadsheet's serial day."""
    meter: float | None
    cost: float | None
    downtime: float | None
    """In hours."""
    rows: tuple[int, ...]
    """Several, where one repair was booked on several rows."""
    count: float = 1
    """How many like jobs it stands for, in a list of ages that has a column of counts."""
