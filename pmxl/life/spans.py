"""Operating spans: the data that every fit starts from."""

from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pmxl import limits
from pmxl.arrays import Array, ElementError, Mask, floats
from pmxl.errors import InputError, NoEstimateError

_LARGEST_COUNT = 1e15  # whole numbers stay exact in a double
_NO_MODES = np.broadcast_to(np.array("", dtype=object), limits.ROWS)  # takes no memory
_AS_GOOD_AS_EXACT = 1e-6  # the chance of a narrower interval would lose its digits


@dataclass(frozen=True, init=False, eq=False)
class Spans:
    """Spans of operation, each ended by a failure or by something else (a suspension).

    `hours` is the part's total age at the end of the span, `count` the number of identical
    units, and `entry` the age at which observation began. With no `failed`, all failed.

    A failure that was found at an inspection came between `last_sound` (0 if the part was never
    seen sound) and `hours`; for every other span `last_sound` is NaN. `mode` names how each
    failure came about, and is "" where that is not known or the part did not fail.
    """

    hours: Array
    failed: Mask
    count: Array
    entry: Array
    last_sound: Array
    mode: NDArray[np.object_]

    def __init__(
        self,
        hours: ArrayLike,
        failed: ArrayLike | None = None,
        count: ArrayLike | None = None,
        entry: ArrayLike | None = None,
        last_sound: ArrayLike | None = None,
        mode: ArrayLike | None = None,
    ) -> None:
        ages = np.atleast_1d(floats(hours, "hours"))
        if ages.ndim != 1:
            raise InputError("hours: expected one list of numbers.")
        limits.check("hours", ages.size, limits.ROWS, "rows", "Group equal rows with a count.")
        flags = _flags(failed, ages.size)
        _refuse(~np.isfinite(ages), "hours", ages, "is not a time. Correct it.")
        _refuse(ages < 0, "hours", ages, "is negative. Correct it.")
        _refuse(
            flags & (ages == 0),
            "hours",
            ages,
            "hours for a failure cannot be fitted. Give the time it ran, or remove the row.",
        )
        object.__setattr__(self, "hours", ages)
        object.__setattr__(self, "failed", flags)
        object.__setattr__(self, "count", _counts(count, ages.size))
        object.__setattr__(self, "entry", _entry_ages(entry, ages, flags))
        object.__setattr__(self, "last_sound", _last_sound(last_sound, ages, flags, self.entry))
        object.__setattr__(self, "mode", _modes(mode, flags))

    def take(self, rows: ArrayLike) -> "Spans":
        """The spans at these indexes, or where this mask holds."""
        taken, at = object.__new__(Spans), np.asarray(rows)  # they need no checking again
        vars(taken).update({each.name: getattr(self, each.name)[at] for each in fields(self)})
        return taken

    def scaled(self, factor: float) -> "Spans":
        """The same spans in a unit that is `factor` times smaller."""
        hours, entry, last_sound = (factor * t for t in (self.hours, self.entry, self.last_sound))
        return Spans(hours, self.failed, self.count, entry, last_sound, self.mode)

    @cached_property
    def failures(self) -> int:
        """The number of units that failed."""
        return int(self.count.sum(where=self.failed))

    @property
    def suspensions(self) -> int:
        """The number of units that did not fail."""
        return int(self.count.sum(where=~self.failed))

    @property
    def has_entry_ages(self) -> bool:
        return bool(self.entry.any())

    @cached_property
    def inspected(self) -> Mask:
        """The failures whose age is known only to lie between `last_sound` and `hours`."""
        return self.last_sound < self.hours * (1 - _AS_GOOD_AS_EXACT)

    @cached_property
    def has_inspections(self) -> bool:
        return bool(self.inspected.any())

    @cached_property
    def first_failure(self) -> float:
        """The least age by which a part had failed, or infinity."""
        return float(self.hours.compress(self.failed).min(initial=np.inf))

    @cached_property
    def oldest_sound(self) -> float:
        """The greatest age up to which a part was watched and known to be sound."""
        sound = self.hours
        if self.has_inspections:
            sound = np.where(self.inspected, self.last_sound, sound)
        return float(sound.max(where=sound > self.entry, initial=0.0))

    @property
    def has_modes(self) -> bool:
        was_given = self.mode.strides != (0,)
        return was_given and any(self.mode[self.failed])


def _refuse(wrong: Mask, column: str, values: Array, problem: str) -> None:
    if wrong.any():
        index = int(wrong.argmax())
        raise ElementError(column, index, f"{values[index]:.10g} {problem}")


def _column(values: ArrayLike, name: str, size: int) -> Array:
    column = np.atleast_1d(floats(values, name))
    if column.shape != (size,):
        raise InputError(f"{name}: has {column.size} values but hours has {size}. Give one each.")
    return column


def _flags(failed: ArrayLike | None, size: int) -> Mask:
    if failed is None:
        return np.ones(size, dtype=bool)
    if isinstance(failed, np.ndarray) and failed.dtype == bool and failed.shape == (size,):
        return failed
    flags = _column(failed, "failed", size)
    _refuse((flags != 0) & (flags != 1), "failed", flags, "is neither 1 (failed) nor 0.")
    return np.equal(flags, 1)


def _counts(count: ArrayLike | None, size: int) -> Array:
    if count is None:
        return np.ones(size)
    counts = _column(count, "count", size)
    whole = (counts >= 1) & (counts <= _LARGEST_COUNT) & (counts == np.floor(counts))
    _refuse(~whole, "count", counts, "is not a number of units. Give a whole number from 1 up.")
    return counts


def _entry_ages(entry: ArrayLike | None, hours: Array, failed: Mask) -> Array:
    if entry is None:
        return np.zeros(hours.size)
    ages = _column(entry, "entry", hours.size)
    _refuse(~(ages >= 0), "entry", ages, "is not an age. Give 0 for a part watched from new.")
    _refuse(
        (ages > hours) | (failed & (ages == hours)),
        "entry",
        ages,
        "is not below the row's hours. Hours is the part's total age, entry age included.",
    )
    return ages


def _last_sound(given: ArrayLike | None, hours: Array, failed: Mask, entry: Array) -> Array:
    if given is None:
        return np.full(hours.size, np.nan)
    ages = _column(given, "last_sound", hours.size)
    _refuse(ages < 0, "last_sound", ages, "is negative. Give 0 for a part never seen sound.")
    _refuse(ages > hours, "last_sound", ages, "is above the row's hours. Correct one of them.")
    # A part was sound when the watch on it began.
    return np.where(failed & (ages < hours), np.maximum(ages, entry), np.nan)


def _modes(given: ArrayLike | None, failed: Mask) -> NDArray[np.object_]:
    if given is None:
        return _NO_MODES[: failed.size]
    labels = np.atleast_1d(np.asarray(given, dtype=object))
    if labels.shape != failed.shape:
        raise InputError(
            f"mode: has {labels.size} values but hours has {failed.size}. Give one each."
        )
    labels = np.where(failed, labels, "")
    if set(map(type, labels)) != {str}:
        labels[:] = ["" if label is None or label != label else str(label) for label in labels]
    return labels


def require_failure_times(failure_hours: Array, needed: int, fit: str, remedy: str) -> None:
    """Refuse a fit that has fewer than `needed` different failure times to go on."""
    if not failure_hours.size:
        raise NoEstimateError(
            "status: no span ended in a failure, so no finite estimate exists. "
            "Add records that include a failure."
        )
    if needed == 1 or (needed == 2 and failure_hours.min() < failure_hours.max()):
        return
    found = np.unique(failure_hours).size
    if found < needed:
        words = {2: "two", 4: "four"}
        raise NoEstimateError(
            f"hours: no finite estimate, as {fit} needs {words[needed]} failure times that differ "
            f"and the log has {found}. Add more failures, or {remedy}."
        )
