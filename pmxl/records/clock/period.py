"""The options new at and until, on each machine's own clock."""

import itertools
import math
from dataclasses import replace

from pmxl.cells.numerals import readings
from pmxl.cells.values import quoted
from pmxl.errors import InputError
from pmxl.phrases import roughly
from pmxl.records.clock.mending import DIGITS_ESTIMATED, Clocks
from pmxl.records.clock.silences import doubt_until
from pmxl.records.machines import Machine
from pmxl.records.records import Records
from pmxl.tables.date_cells import days_in

_FAR_APART = 2
"""Meters are far apart where they differ by this many of the log's longest step between rows."""


def starts(records: Records, clocks: Clocks) -> list[float | None]:
    """When each clock's parts were new, where the option new at says so."""
    given = records.options.new_at
    if given is None:
        return [None] * len(clocks.machines)
    if (day := _day_beside_a_meter(records, "new at", given)) is not None:
        _refuse_rows_beyond(records, "new at", day, clocks.day)
        return [machine.meter_at(day) for machine in clocks.machines]
    start = records.moment("new at", given) or 0.0
    _refuse_rows_beyond(records, "new at", start, _as_written(records, clocks))
    return [start + offset for offset in clocks.offsets]


def run_until(records: Records, clocks: Clocks) -> None:
    """Carry each machine on from its last record to the option until, if that is given."""
    given = records.options.until
    if given is None:
        return
    if records.in_days:
        day = records.moment("until", given)
    else:
        day = _day_beside_a_meter(records, "until", given)
    if day is not None:
        if day.is_integer():  # a date takes in the whole of that day
            day = max((each for each in clocks.day if day < each < day + 1), default=day)
        _refuse_rows_beyond(records, "until", day, clocks.day)
        doubt_until(records, clocks, day)
        clocks.machines = [_until_day(machine, day) for machine in clocks.machines]
        return
    meter = records.moment("until", given) or 0.0
    _refuse_meters_far_apart(clocks, meter)
    _refuse_rows_beyond(records, "until", meter, clocks.meter)
    clocks.machines = [
        replace(machine, last_meter=meter, last_day=machine.day_at(meter))
        for machine in clocks.machines
    ]


def _until_day(machine: Machine, day: float) -> Machine:
    if machine.last_meter is None:
        return replace(machine, last_day=day)
    if (meter := machine.meter_at(day)) is None:  # with no pace, it ends at its last record
        return machine
    meter = max(roughly(meter, DIGITS_ESTIMATED), machine.last_meter)
    return replace(machine, last_day=day, last_meter=meter)


def _day_beside_a_meter(records: Records, option: str, given: float | str) -> float | None:
    """The option's value, where it is a date and the log's lives run between meter readings."""
    if records.in_days or not isinstance(given, str) or readings(given):
        return None
    order = records.options.date_order
    days = {day for its_order, day in days_in(given).items() if order in (None, its_order)}
    if len(days) > 1:
        raise InputError(
            f"{option}: {quoted(given)} is ambiguous. Write it as year-month-day, such as "
            "2025-03-31."
        )
    if days and "date" not in records.values:
        raise InputError(
            f"{option}: {quoted(given)} is a date, but no dates were read from the log. Give a "
            "meter reading, such as 4500."
        )
    return days.pop() if days else None


def _as_written(records: Records, clocks: Clocks) -> list[float]:
    """Each record's time, without what a change of meter added."""
    if records.in_days:
        return clocks.day
    times = list(clocks.meter)
    for own, offset in zip(clocks.records, clocks.offsets, strict=True):
        for at in own if offset else ():
            times[at] -= offset
    return times


def _refuse_rows_beyond(records: Records, option: str, limit: float, times: list[float]) -> None:
    sign, side = (1, "after") if option == "until" else (-1, "before")
    for row, time in zip(records.rows, times, strict=True):
        if sign * (time - limit) > 0:
            raise InputError(
                f"{option}: row {abs(row)} of the log comes {side} it. Correct one of them."
            )


def _refuse_meters_far_apart(clocks: Clocks, until: float) -> None:
    """One reading for all would add years of service, with no failure, to the younger machines."""
    longest_step, ends = 0.0, []
    for machine, own in zip(clocks.machines, clocks.records, strict=True):
        meters = sorted({clocks.meter[at] for at in own if not math.isnan(clocks.meter[at])})
        if len(meters) > 1:
            longest_step = max(longest_step, *(b - a for a, b in itertools.pairwise(meters)))
            ends.append((meters[-1], machine.name))
    if not ends:
        return
    (lowest, behind), (highest, ahead) = min(ends), max(ends)
    if highest - lowest > _FAR_APART * longest_step:
        is_dated = any(machine.per_day for machine in clocks.machines)
        remedy = "Give a date instead" if is_dated else "Add a reading row for each machine"
        raise InputError(
            f"until: one reading, {until:,.10g}, cannot serve all machines: {behind} is at "
            f"{lowest:,.10g} and {ahead} at {highest:,.10g}. {remedy}, or leave it out to end at "
            "each machine's last record."
        )
