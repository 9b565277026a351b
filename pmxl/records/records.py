"""The log's rows as typed values, and the spans that a layout finds in them."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pmxl.arrays import Array
from pmxl.cells.numerals import readings
from pmxl.cells.values import quoted
from pmxl.errors import InputError
from pmxl.notes import NoteKind
from pmxl.records.codes import Meaning
from pmxl.records.history import Beginning, Ending, Place, Running
from pmxl.records.jobs import Action, Job
from pmxl.records.machines import Machine
from pmxl.records.options import LAST_RECORD, Options
from pmxl.tables.date_cells import days_in
from pmxl.tables.numbering import Indexes, numbered, picked, renumbered
from pmxl.tables.table import Column, Table

BY_OPTION = -1
"""In place of a record's index, where new-at began a span or until ended it."""

Slot = tuple[str, Place]
"""A component at a place, where one part at a time is fitted."""


@dataclass
class Records:
    """Each list and array has an item for each record: a row, or one of a row's several jobs."""

    table: Table
    options: Options
    """With what the setup says filled in."""
    columns: dict[str, Column]
    """By role."""
    rows: list[int]
    """Negative for a row of the failures table."""
    meanings: list[Meaning]
    components: list[str]
    """A reading of a whole machine has ""."""
    places: list[Place]
    values: dict[str, Array]
    """Numbers, or days, by role. NaN is a blank."""
    labels: dict[str, list[str]]
    """Text by role: group, mode and order."""
    factors: dict[str, list[str]]
    in_days: bool
    oddities: dict[NoteKind, list[int]] = field(default_factory=lambda: defaultdict(list))
    """The records that each kind of note is about. They become a note for each component."""
    contradictions: dict[NoteKind, list[int]] = field(default_factory=lambda: defaultdict(list))
    unused: dict[int, str] = field(default_factory=dict)
    """Why a record gave no span."""
    actions: list[Action | None] = field(default_factory=list)
    """None for a row that is only a reading. A job that renews nothing has the meaning READING."""
    planned: list[bool | None] = field(default_factory=list)
    names_parts: bool = True
    """False where the whole log is one component that has no name."""
    unit: str = ""
    vague: set[str] = field(default_factory=set)
    """The components whose names, such as hose, stand for many different parts."""
    currency: str = ""
    no_work: dict[int, tuple[str, str]] = field(default_factory=dict)
    """The rows that record no work that was done, each with the reason and its component."""
    faults: dict[int, str] = field(default_factory=dict)
    """Why each unreadable row could not be read."""
    lost: list[Meaning | None] = field(default_factory=list)
    """The codes' meanings on the unreadable rows."""
    kept: set[Meaning | None] = field(default_factory=set)
    """And those on the other rows."""

    def repeated(self, at: Indexes) -> "Records":
        """The records at these indexes, each as often as it is named."""
        return replace(
            self,
            rows=picked(self.rows, at),
            meanings=picked(self.meanings, at),
            components=picked(self.components, at),
            places=picked(self.places, at),
            values={role: own[at] for role, own in self.values.items()},
            labels={role: picked(own, at) for role, own in self.labels.items()},
            factors={name: picked(own, at) for name, own in self.factors.items()},
        )

    def slots(self, at: Indexes) -> tuple[list[Slot], Indexes]:
        """The different slots of these records, and each record's index among them."""
        # Pairs of numbers are far quicker to tell apart than pairs of names.
        components, component_of = numbered(self.components)
        places, place_of = numbered(self.places)
        component_of, place_of = component_of[at], place_of[at]
        pairs = np.unique(component_of * len(places) + place_of, return_inverse=True)[1]
        firsts, slot_of = renumbered(pairs)
        named = picked(components, component_of[firsts]), picked(places, place_of[firsts])
        return list(zip(*named, strict=True)), slot_of

    def series(self, at: Iterable[int] | None = None) -> dict[Slot, list[int]]:
        """The records of each component at each place, in the order of the rows."""
        found = defaultdict(list)
        for index in range(len(self.rows)) if at is None else at:
            found[self.components[index], self.places[index]].append(index)
        return found

    def moment(self, option: str, given: float | str | None) -> float | None:
        """The value of new-at or until, on the log's own clock."""
        if given is None or given == LAST_RECORD:
            return None
        options = self.options
        if self.in_days:
            days = days_in(given)
            found = {day for order, day in days.items() if options.date_order in (None, order)}
            form = "dates. Write it as year-month-day, such as 2025-03-31"
        else:
            numbers = readings(given) if isinstance(given, str) else {}
            found = {n for mark, n in numbers.items() if options.decimal in (None, mark) and n >= 0}
            found = found if isinstance(given, str) else {given}
            form = "meter readings. Write it as a plain number, such as 4500"
        if len(found) != 1:
            cause = "is ambiguous" if found else "cannot be used"
            raise InputError(
                f"{option}: {quoted(given)} {cause}. The log's spans run between {form}."
            )
        return found.pop()


class Found(NamedTuple):
    """One span. `first` and `last` are the records that began and ended it."""

    first: int
    last: int
    owner: int
    """The record that gives its component, place and labels."""
    start: float
    hours: float
    beginning: Beginning
    ending: Ending


FOUND = np.dtype(
    [(name, float if name in ("start", "hours") else np.intp) for name in Found._fields]
)
"""A `Found` as an item of an array."""


@dataclass
class Findings:
    """All the log's spans, and the parts that still run, each with the record that owns it."""

    spans: NDArray[np.void] = field(default_factory=lambda: np.zeros(0, FOUND))
    running: list[tuple[int, Running]] = field(default_factory=list)
    is_ordered: bool = True
    jobs: list[Job] = field(default_factory=list)
    machines: dict[str, Machine] = field(default_factory=dict)
    opening_readings: dict[str, float] = field(default_factory=dict)
    """By machine: see `Service.opening_reading`."""


ENDINGS = dict.fromkeys(Meaning, Ending.PREVENTIVE) | {
    Meaning.FAILURE: Ending.FAILURE,
    Meaning.RUNNING: Ending.RUNNING,
}
BEGINNINGS = dict.fromkeys(Meaning, Beginning.UNKNOWN) | {
    Meaning.FAILURE: Beginning.FAILURE,
    Meaning.PREVENTIVE: Beginning.PREVENTIVE,
    Meaning.INSTALLED: Beginning.NEW,
}
_DIGITS = 11
_POWERS_OF_TEN = np.array([float(10**power) for power in range(23)])
"""Those that a float holds exactly."""


def elapsed(start: float, end: float) -> float:
    """A difference without its rounding noise, which would break ties between equal spans."""
    length = end - start
    return length if length.is_integer() else float(f"{length:.{_DIGITS}g}")


def all_elapsed(starts: Array, ends: Array) -> Array:
    """`elapsed` for arrays."""
    lengths = ends - starts
    at = np.flatnonzero(np.floor(lengths) < lengths)
    decimals = _DIGITS - 1 - np.floor(np.log10(np.abs(lengths[at]))).astype(int)
    scale = _POWERS_OF_TEN.take(decimals, mode="clip")
    digits = lengths[at] * scale
    lengths[at] = np.round(digits) / scale
    # The product is itself rounded, which could tip a last digit that is nearly a half.
    is_near_a_half = np.abs(digits - np.round(digits)) > 0.499
    for each in at[is_near_a_half | (decimals < 0) | (decimals >= _POWERS_OF_TEN.size)]:
        lengths[each] = elapsed(float(starts[each]), float(ends[each]))
    return lengths


def blank_as(values: Array | None, size: int, blank: float) -> Array:
    return np.full(size, blank) if values is None else np.where(np.isnan(values), blank, values)
