"""Inspections that find a defect before it becomes a failure, and tests for hidden failures."""

from typing import Annotated

from pmxl import limits
from pmxl.arrays import Floats
from pmxl.cells.life import read_life
from pmxl.cells.ranges import Range, cell_by_cell, read_intervals
from pmxl.cells.values import Cells, is_blank, line, number, shown_interval
from pmxl.functions.kinds import EconomicsCells, LifeCells, one_number
from pmxl.functions.registry import Answer, Kind, spreadsheet_function
from pmxl.life.distributions import Life

# The mathematics is imported at its first use, so that other formulas do not wait for it.

_RANDOM_LIFE = [[1, 5000]]
_COSTS = [["failure cost", 8000], ["preventive cost", 1000]]


def _read_warning(cells: Cells, name: str) -> float | Life:
    filled = [cell for cell in line(cells, name) if not is_blank(cell)]
    if len(filled) > 1:
        return read_life(cells, name)
    return number(filled[0] if filled else None, name)


WarningTime = Annotated[
    float | Life,
    Kind(
        "How long before a failure its defect can be seen (the P-F interval). Where that varies "
        "from part to part, give its distribution as a life, such as a shape and a scale.",
        _read_warning,
    ),
]
InspectionCost = Annotated[float, Kind("What one inspection costs.", one_number)]
Chance = Annotated[
    float,
    Kind("The chance that an inspection finds a defect that is there. Left out: 0.9.", one_number),
]


@spreadsheet_function(example=(_RANDOM_LIFE, _COSTS, 400, 30, [[200], [250]], 0.8))
def PM_INSPECTION_RATE(
    life: LifeCells,
    economics: EconomicsCells,
    warning: WarningTime,
    inspection_cost: InspectionCost,
    interval: Annotated[
        Range,
        Kind(
            'The time between inspections: a number, a range or "run to failure".', read_intervals
        ),
    ],
    chance: Chance = 0.9,
) -> Answer:
    """The long-run return per calendar hour when a part is inspected at a fixed interval.

    A part that is found with a defect is replaced at the preventive cost. Inspections are counted
    from the part's fitting, and take no time. With no income the return is negative: a cost.
    """
    from pmxl.policy.inspection import inspection_rate

    def rates(intervals: Floats) -> Floats:
        return inspection_rate(life, economics, warning, inspection_cost, intervals, chance)

    return cell_by_cell(rates, interval, most=limits.SLOW_CELLS)


@spreadsheet_function(example=(_RANDOM_LIFE, _COSTS, 400, 30, 0.8))
def PM_TAU_INSPECT(
    life: LifeCells,
    economics: EconomicsCells,
    warning: WarningTime,
    inspection_cost: InspectionCost,
    chance: Chance = 0.9,
) -> Answer:
    """The time between inspections with the best return per hour, or "run to failure".

    It is not an age at which to replace the part. To compare the two tasks, set its
    `PM_INSPECTION_RATE` beside the `PM_RATE` of `PM_TAU_RATE`.
    """
    from pmxl.policy.inspection import inspection_interval

    return shown_interval(inspection_interval(life, economics, warning, inspection_cost, chance))


@spreadsheet_function(example=([[1, 50]], 0.01))
def PM_TAU_TEST(
    life: LifeCells,
    unavailability: Annotated[
        float,
        Kind("The share of the time that the function may be failed, such as 0.01.", one_number),
    ],
) -> Answer:
    """The longest time between tests that keeps a hidden function within an unavailability.

    It is for a part that fails unseen, such as a relief valve, and is replaced when a test finds
    it failed. The test finds every failure, and takes no time.
    """
    from pmxl.policy.hidden_failures import proof_test_interval

    return proof_test_interval(life, unavailability)
