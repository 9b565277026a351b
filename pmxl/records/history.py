"""What the log says of one component: its spans, where each came from, and what still runs."""

import enum
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pmxl.arrays import Array, Mask
from pmxl.errors import InputError
from pmxl.life.spans import Spans
from pmxl.notes import Note
from pmxl.records.questions import Voice, worded
from pmxl.tables.numbering import Indexes

__all__ = ["Beginning", "Ending", "History", "Indexes", "Place", "Running", "Service"]


class Place(NamedTuple):
    """Where one part at a time is fitted. What the log does not say is ""."""

    site: str = ""
    equipment: str = ""
    position: str = ""

    @property
    def machine(self) -> str:
        # With no site, no new text is made. A log asks this of every job.
        return (f"{self.site} {self.equipment}" if self.site else self.equipment).strip()

    @property
    def name(self) -> str:
        return f"{self.machine} {self.position}".strip()


class Ending(enum.IntEnum):
    FAILURE = enum.auto()
    PREVENTIVE = enum.auto()
    """Or any other end but a failure."""
    RUNNING = enum.auto()

    @property
    def word(self) -> str:
        return self.name.lower()


class Beginning(enum.IntEnum):
    """What came just before a span."""

    UNKNOWN = enum.auto()
    NEW = enum.auto()
    FAILURE = enum.auto()
    PREVENTIVE = enum.auto()


@dataclass(slots=True, unsafe_hash=True)  # not frozen, for the same reason as a Job
class Running:
    """Parts that were in service at their last record."""

    place: Place | None
    age: float
    """In days, where the history is."""
    count: float = 1
    meter: float | None = None
    day: float | None = None
    """The serial day on which it had that age."""
    per_day: float | None = None
    """How far its machine's meter has moved in an average day."""
    span: int | None = None
    """Its index among the spans. A part that was only just fitted has none."""
    began: Beginning = Beginning.UNKNOWN


class Service(NamedTuple):
    """The spans at one place, as indexes, in the order in which they were run."""

    place: Place | None
    spans: Indexes
    from_new: bool = False
    """Whether the first began at an installation or at a reading of 0, and not at some repair."""
    opening_reading: float | None = None
    """The meter, or the day, at which its machine's records open with a row that renews nothing."""


@dataclass
class History:
    component: str = ""
    """As the log first spells it. Empty where the log has no component column."""
    group: str = ""
    spans: Spans | None = None
    in_days: bool = False
    notes: list[Note] = field(default_factory=list)
    contradiction: Note | None = None
    """Why its rows cannot give lives. Such a component is not planned."""
    running: list[Running] = field(default_factory=list)
    services: list[Service] = field(default_factory=list)
    is_ordered: bool = False
    """Whether a meter or dates give each service's order. Mere rows may have been sorted."""
    beginnings: Indexes = field(default_factory=lambda: np.zeros(0, np.intp))
    endings: Indexes = field(default_factory=lambda: np.zeros(0, np.intp))
    planned: Mask = field(default_factory=lambda: np.zeros(0, bool))
    """The spans that the log says were ended by a planned change, not by any other suspension."""
    starts: Array = field(default_factory=lambda: np.zeros(0))
    """The reading or the day at which each span began. NaN in a list of ages."""
    rows: Indexes = field(default_factory=lambda: np.zeros((0, 2), np.intp))
    """The rows that began and ended each span: 0 for an option, negative in the failures table."""
    factors: dict[str, NDArray[np.object_]] = field(default_factory=dict)
    """Each span's label in the columns that might part unlike spans, by heading."""
    voice: Voice = "command"

    @property
    def name(self) -> str:
        if self.component and self.group:
            return f"{self.component} ({self.group})"
        return self.component or self.group

    def how_to_group(self, heading: str) -> str:
        return worded([("group column", heading)], self.voice)

    def in_hours(self, hours_per_day: float | None) -> Spans:
        """The spans to fit, or the reason that there are none. With None, days stay days."""
        if self.contradiction:
            raise InputError(str(self.contradiction))
        if self.spans is None:
            raise InputError(
                "log: it was never replaced twice in one place, so no life has both a start and "
                "an end. Add the orders of earlier years."
            )
        if not self.in_days or hours_per_day is None:
            return self.spans
        return self.spans.scaled(hours_per_day)
