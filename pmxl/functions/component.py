"""One component of a fleet, with all that a sheet needs to draw it."""

from pmxl.functions.examples import HOURS, STATUS
from pmxl.functions.planning import (
    CodesTable,
    Component,
    CostsTable,
    FailuresTable,
    LogTable,
    OptionsBlock,
    SetupTable,
    read_fleet,
)
from pmxl.functions.registry import Answer, spreadsheet_function

_LOG = [["hours", "status"], *map(list, zip(HOURS[0], STATUS[0], strict=True))]
_COSTS = [["component", "failure cost", "preventive cost"], ["Seal", 5700, 1200]]


@spreadsheet_function(example=(_LOG, _COSTS, "Seal"))
def PM_COMPONENT(
    log: LogTable,
    costs: CostsTable,
    component: Component,
    codes: CodesTable = None,
    options: OptionsBlock = None,
    failures: FailuresTable = None,
    setup: SetupTable = None,
) -> Answer:
    """One component as PM_PLAN plans it, with the data of its charts: 121 rows by 17 columns.

    Lists stand side by side: the plan's figures; its `economics` and `life`; the costs and the fit
    in words; the log's points, from PM_EMPIRICAL's steps; the life with its 90% band; and what
    each interval is worth. The planner's Component sheet is drawn from it.
    """
    from pmxl.reports.component_cells import component_table

    fleet = read_fleet(log, costs, codes, options, failures, setup)
    return component_table(fleet.plan_one(component))
