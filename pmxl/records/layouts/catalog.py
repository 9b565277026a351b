"""The layouts of a log, by the names that a setup gives them."""

from collections.abc import Callable
from typing import NamedTuple

from pmxl.arrays import Array
from pmxl.records.codes import Meaning
from pmxl.records.layouts import orders, span_lists, span_rows, two_columns, work_orders
from pmxl.records.layouts.columns import LogTable
from pmxl.records.records import Findings, Records


class Layout(NamedTuple):
    name: str
    roles: tuple[str, ...]
    """Those that it cannot do without. The first gives its times."""
    read: Callable[[LogTable, list[Meaning]], dict[str, Array]]
    """Its columns as values. It reports each bad cell to the table, and carries on."""
    follow: Callable[[Records], Findings]
    has_orders: bool = False
    in_days: bool = False
    reshape: Callable[[Records], Records] = lambda records: records
    """For rows that hold more than one record."""


AGES = "ages"
INSPECTIONS = "low and high ages"
TWO_COLUMNS = "two columns"
READINGS = "start and end readings"
DATES = "start and end dates"
BY_METER = "work orders by meter"
BY_DATE = "work orders by date"

LAYOUTS = {
    AGES: Layout("hours and status", ("hours",), span_rows.read_ages, span_lists.follow_ages),
    INSPECTIONS: Layout(
        INSPECTIONS, ("low", "high"), span_rows.read_inspections, span_lists.follow_ages
    ),
    TWO_COLUMNS: Layout(
        "a column of failures and one of suspensions",
        ("status", "censored"),
        two_columns.read_both,
        span_lists.follow_ages,
        reshape=two_columns.one_to_a_record,
    ),
    READINGS: Layout(
        "spans with a start and an end",
        ("start", "end"),
        span_rows.read_readings,
        span_lists.follow_start_and_end,
    ),
    DATES: Layout(
        "spans with a start and an end",
        ("start", "end"),
        span_rows.read_dated_spans,
        span_lists.follow_start_and_end,
        in_days=True,
    ),
    BY_METER: Layout(
        BY_METER, ("meter",), orders.read_meter, work_orders.follow_orders, has_orders=True
    ),
    BY_DATE: Layout(
        BY_DATE,
        ("date",),
        orders.read_order_dates,
        work_orders.follow_orders,
        has_orders=True,
        in_days=True,
    ),
}
