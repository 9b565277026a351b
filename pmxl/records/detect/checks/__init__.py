"""Testing a reading against what the log holds. Each check has a name, a reason and a test.

A test gives None where the reading stands, a note where it is worth a look, or a doubt with the
rival readings where a wrong guess would change the plan.
"""

from collections.abc import Callable, Set
from typing import NamedTuple

from pmxl.notes import Note
from pmxl.records.detect.checks import ages, clocks, meters, orders, periods, unread
from pmxl.records.detect.checks.finding import Finding
from pmxl.records.detect.doubts import Doubt
from pmxl.records.detect.trial import Trial
from pmxl.records.layouts.catalog import AGES, BY_DATE, BY_METER, DATES, INSPECTIONS, READINGS


class Check(NamedTuple):
    name: str
    reason: str
    layouts: Set[str]
    test: Callable[[Trial], Finding | Note | None]
    unless_said: tuple[str, ...] = ()
    """It is passed over where the user or a saved setup has named all these roles."""


_AGES, _ORDERS, _PERIODS = {AGES}, {BY_METER, BY_DATE}, {READINGS, DATES}
_LISTS = {AGES, INSPECTIONS}
_ALL = {*_LISTS, *_ORDERS, *_PERIODS}
_HOURS, _BOTH_ENDS = ("hours",), ("start", "end")

CHECKS = (
    Check(
        "a sheet for each",
        "Sheets that were read as one log may each be a machine, or a part.",
        _ALL,
        unread.sheet_names,
    ),
    Check(
        "the part in the costs",
        "A column that holds the costs' one component, among others, names the parts.",
        _ALL,
        unread.holds_the_costs_component,
        ("component",),
    ),
    Check(
        "unread states",
        "Words such as Finished and Rejected say whether orders were done, under any heading.",
        _ALL,
        unread.states,
        ("state",),
    ),
    Check(
        "several units",
        "Hours cannot be pooled with kilometres, nor dollars added to yen.",
        _ALL,
        unread.several_units,
    ),
    Check(
        "unread counts",
        "Small whole numbers that are larger beside the survivors count units.",
        _LISTS | _PERIODS,
        unread.counts,
        ("count",),
    ),
    Check(
        "starts and ends",
        "Ages that another column joins up with, or always lies just below, are ends of spans.",
        _AGES,
        ages.one_end_of_a_span,
        _HOURS,
    ),
    Check(
        "unread entry ages",
        "Numbers of the ages' size that never pass their own row's age are earlier ages.",
        _LISTS,
        unread.entry_ages,
        ("entry",),
    ),
    Check(
        "ages that rise with the date",
        "One age says nothing of the next, but a meter rises with the date.",
        _AGES,
        meters.rise_with_the_date,
        _HOURS,
    ),
    Check(
        "meters of unnamed machines",
        "Values that rise with the date within each label of an unread column are its meter.",
        _AGES,
        meters.rise_within_a_column,
        _HOURS,
    ),
    Check(
        "a distance on work orders",
        "A workshop books the odometer on each order, and not the distance that a part has run.",
        _AGES,
        meters.distance_on_orders,
        _HOURS,
    ),
    Check(
        "ages that never change",
        "A number that is the same on all of a machine's or a part's rows is a rating.",
        _AGES,
        ages.never_change,
        _HOURS,
    ),
    Check(
        "lengths of jobs",
        "Ages fill the time between a machine's orders, or at least grow with it.",
        _AGES,
        ages.lengths_of_dated_jobs,
        _HOURS,
    ),
    Check(
        "lengths of undated jobs",
        "Corrective orders with less than a day on most are jobs, not lives.",
        _AGES,
        ages.lengths_of_undated_jobs,
        _HOURS,
    ),
    Check(
        "ages that step up",
        "Running totals rise in like steps on each machine, and end in a survivor.",
        _AGES,
        meters.step_up_on_each_machine,
        _HOURS,
    ),
    Check(
        "totals of unnamed machines",
        "Values that rise steadily within each label of an unread column are its meter.",
        _AGES,
        meters.step_up_within_a_column,
        _HOURS,
    ),
    Check(
        "measurements with a flag",
        "Rows of temperatures and speeds with a rare flag are samples, not lives.",
        _AGES,
        ages.measurements,
        _HOURS,
    ),
    Check(
        "ages that may be a meter",
        "Where the signs of a meter or of dates are too weak to ask about, they are noted.",
        _AGES,
        meters.weak_signs,
        _HOURS,
    ),
    Check(
        "readings like dates",
        "Numbers between 34,700 and 54,800 may be dates that have lost their format.",
        {READINGS},
        periods.lost_dates,
        _BOTH_ENDS,
    ),
    Check(
        "a start that never changes",
        "A start that is the same on all of a machine's rows is the machine's own.",
        {DATES},
        periods.fixed_start,
        _BOTH_ENDS,
    ),
    Check(
        "start and end of the repair",
        "A part's service fills the time from one start to the next, and a repair does not.",
        _PERIODS,
        periods.of_the_repair,
        _BOTH_ENDS,
    ),
    Check(
        "no machine",
        "Orders are paired within one machine, so a column of machines must not be missed.",
        _ORDERS,
        orders.unnamed_machines,
        ("equipment",),
    ),
    Check(
        "finer machines",
        "A line or a type of engine may stand above the machines themselves.",
        _ORDERS,
        orders.finer_machines,
        ("equipment",),
    ),
    Check(
        "no component",
        "Labels that take turns on one machine, each at its own rhythm, are its parts.",
        _ORDERS,
        orders.unnamed_parts,
        ("component",),
    ),
    Check(
        "a date that never changes",
        "A date that is the same on all of a machine's rows is not that of the orders.",
        {BY_DATE},
        orders.fixed_date,
        ("date",),
    ),
    Check(
        "an unread meter",
        "Numbers that rise with the date on each machine, but not across the fleet, are its meter.",
        {BY_DATE, AGES},
        clocks.unread_meter,
        ("meter",),
    ),
    Check(
        "a meter that does not rise",
        "A meter rises with the date on nearly every step.",
        {BY_METER},
        clocks.meter_that_does_not_rise,
        ("meter",),
    ),
    Check(
        "ages beside a meter",
        "Where each row gives its part's age too, the steps of the meter should bear that out.",
        {BY_METER},
        orders.ages_against_the_meter,
        ("meter",),
    ),
    Check(
        "a row for each day",
        "Daily rows with no status are a checklist, and not a list of failures.",
        {BY_DATE},
        orders.a_row_for_each_day,
    ),
    Check(
        "samples with a flag",
        "In a record that is kept by the hour or the day, a row with no failure renews nothing.",
        _AGES | _ORDERS,
        orders.samples,
    ),
)


def run_checks(trial: Trial, settled: Set[str]) -> Doubt | list[Note]:
    """The first doubt whose name is not `settled`, or else all the notes."""
    proposal, notes = trial.proposal, []
    for check in CHECKS:
        is_said = bool(check.unless_said) and all(map(proposal.was_said, check.unless_said))
        if is_said or proposal.layout not in check.layouts:
            continue
        found = check.test(trial)
        if isinstance(found, Note):
            notes.append(found)
        elif found and (doubt := found.as_doubt(check.name)).name not in settled:
            return doubt
    return notes
