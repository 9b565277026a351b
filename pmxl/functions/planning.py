"""From a fleet's log and its costs to a plan."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Annotated

from pmxl import limits
from pmxl.cells.values import Cells, Shown, grid, is_blank, is_error, is_left_out, quoted, single
from pmxl.errors import InputError
from pmxl.functions.examples import HOURS, STATUS
from pmxl.functions.kinds import one_number, whole_number
from pmxl.functions.registry import Answer, Kind, spreadsheet_function

# The planner is imported at its first use, so that other formulas do not wait for it.
if TYPE_CHECKING:
    from pmxl.planning.fleet import Fleet

_LOG = [["hours", "status"], *map(list, zip(HOURS[0], STATUS[0], strict=True))]
_RUNNING = [["hours", "status"], *_LOG[1:], [380, "running"], [640, "running"]]
_COSTS = [["component", "failure cost", "preventive cost"], ["Seal", 5700, 1200]]


def _read_name(cells: Cells, name: str) -> str:
    from pmxl.tables.names import name_of

    cell = single(cells, name)
    if is_blank(cell) or is_error(cell):
        raise InputError(f"{name}: {quoted(cell)} is not a name. Give one from the plan.")
    return name_of(cell)


def _read_switch(cells: Cells, name: str) -> float:
    return 1 if single(cells, name) is True else one_number(cells, name)


LogTable = Annotated[
    Cells, Kind("The log with its header: hours and status, start and end, or work orders.")
]
CostsTable = Annotated[
    Cells, Kind("The costs with their header. What they leave blank is taken from the log.")
]
CodesTable = Annotated[
    Cells, Kind("The site's codes, such as PM01, under the headings code and meaning.")
]
OptionsBlock = Annotated[
    Cells,
    Kind(
        "Labels and values, such as guess, downtime cost, today, decimal, date order, until, or "
        "status column and a heading."
    ),
]
FailuresTable = Annotated[Cells, Kind("A second log with its header, whose rows are all failures.")]
SetupTable = Annotated[
    Cells, Kind("How to read the log: rows of section, subject and value, as the planner saves it.")
]
Component = Annotated[str, Kind("The component's name, as the plan shows it.", _read_name)]


@spreadsheet_function(example=(_LOG, _COSTS))
def PM_PLAN(
    log: LogTable,
    costs: CostsTable = None,
    codes: CodesTable = None,
    options: OptionsBlock = None,
    previous: Annotated[
        Cells, Kind("An earlier plan with its header, to show each interval before this run.")
    ] = None,
    failures: FailuresTable = None,
    setup: SetupTable = None,
) -> Answer:
    """The plan for a fleet: a row for each component, biggest gain first.

    A component that cannot be planned has its reason in the notes, and the others are planned.
    """
    from pmxl.reports.cells import plan_table, previous_intervals

    fleet = read_fleet(log, costs, codes, options, failures, setup)
    return plan_table(fleet.plan(previous_intervals(grid(previous, "previous"))))


@spreadsheet_function(example=(_RUNNING, _COSTS))
def PM_DUE(
    log: LogTable,
    costs: CostsTable = None,
    codes: CodesTable = None,
    options: OptionsBlock = None,
    failures: FailuresTable = None,
    setup: SetupTable = None,
    work_list: Annotated[
        float, Kind("TRUE gives the work list instead: the jobs to do, by machine.", _read_switch)
    ] = 0,
    stops: Annotated[
        Cells, Kind("Planned stops for the work list: a date, and optionally the equipment.")
    ] = None,
) -> Answer:
    """The due list: each running part's age, what is left of its interval, and its risk.

    The most urgent comes first. Ages and dates run from the log's last records, not from today.
    `risk` is the chance of failing within `look ahead`. The work list runs from the option today.
    """
    from pmxl.reports.cells import due_caption, due_table

    if not (work_list or is_left_out(stops)):
        raise InputError("stops: they are used only by the work list. Set work_list to TRUE.")
    plan = read_fleet(log, costs, codes, options, failures, setup, stops).plan()
    if not any(part.life for part in plan.components):
        raise InputError(f"{plan.components[0].name}: {plan.components[0].notes[0]}")
    if not plan.due:
        raise InputError(f"log: {due_caption(plan)}")
    if work_list:
        from pmxl.reports.work_list import work_list_view
        from pmxl.scheduling import schedule

        return work_list_view(schedule(plan)).cells()
    return due_table(plan)


@spreadsheet_function(example=(_LOG, _COSTS, "Seal"))
def PM_SPANS(
    log: LogTable,
    costs: CostsTable,
    component: Component,
    codes: CodesTable = None,
    options: OptionsBlock = None,
    rows: Annotated[
        int, Kind("Pad with blanks to this many rows below the header.", whole_number)
    ] = 0,
    failures: FailuresTable = None,
    in_full: Annotated[
        float, Kind("TRUE adds two columns: last sound and mode.", _read_switch)
    ] = 0,
    setup: SetupTable = None,
) -> Answer:
    """The spans that PM_PLAN fits for one component: hours, status, count, entry."""
    limits.check(
        "rows", rows, limits.CELLS_RETURNED // (6 if in_full else 4), "rows", "Ask for fewer."
    )
    spans = read_fleet(log, costs, codes, options, failures, setup).spans(component)
    size = spans.hours.size
    if rows and rows < size:
        raise InputError(
            f"rows: there is room for {rows} but {quoted(component)} has {size} spans. "
            "Make more room."
        )
    statuses = ["F" if failed else "R" for failed in spans.failed.tolist()]
    columns: dict[str, Sequence[Shown]] = {"hours": spans.hours.tolist(), "status": statuses}
    columns |= {"count": spans.count.tolist(), "entry": spans.entry.tolist()}
    if in_full:
        columns["last sound"] = ["" if math.isnan(t) else t for t in spans.last_sound.tolist()]
        columns["mode"] = spans.mode.tolist()
    blanks = [[""] * len(columns)] * (rows - size)
    return [list(columns), *zip(*columns.values(), strict=True), *blanks]


@spreadsheet_function(example=(_COSTS, "Seal"))
def PM_ECONOMICS(
    costs: CostsTable,
    component: Component,
    options: OptionsBlock = None,
    settings: Annotated[
        float,
        Kind(
            "TRUE adds four rows to the nine: fit, criterion, horizon and current interval. "
            "2 gives every input and setting.",
            _read_switch,
        ),
    ] = 0,
) -> Answer:
    """One component's inputs from the costs table, as a labelled block for `economics`.

    There are nine, and those of a degraded state or of interest if they are given. Where the table
    gives the total of each job, the totals appear as the two penalties.
    """
    from pmxl.planning import costs as tables
    from pmxl.records.options import read_options
    from pmxl.reports.cells import costs_block, economics_block
    from pmxl.tables.table import Source

    table = tables.CostsTable(Source("costs", grid(costs, "costs")), read_options(options).decimal)
    if not table.serves(component):
        raise InputError(
            f"costs: no row is for {quoted(component)}. Add one, or a row with no component name "
            "to serve all."
        )
    row = table.costs_row_for(component)
    return costs_block(row) if settings == 2 else economics_block(row, bool(settings))


def read_fleet(
    log: Cells,
    costs: Cells,
    codes: Cells,
    options: Cells,
    failures: Cells = None,
    setup: Cells = None,
    stops: Cells = None,
) -> "Fleet":
    from pmxl.planning.fleet import Fleet
    from pmxl.records.options import read_options
    from pmxl.records.setup import Setup
    from pmxl.tables.table import Source

    def given(name: str, cells: Cells) -> Source | None:
        return None if is_left_out(cells) else Source(name, grid(cells, name))

    chosen = read_options(options)
    if not is_left_out(setup):
        chosen = replace(chosen, setup=Setup.from_cells(setup))
    return Fleet(
        Source("log", grid(log, "log")),
        given("costs", costs),
        Source("codes", grid(codes, "codes")),
        chosen,
        given("failures", failures),
        given("stops", stops),
    )
