"""What a life distribution says."""

from typing import Annotated

from pmxl.arrays import Floats, require
from pmxl.cells.ranges import Range, cell_by_cell, read_intervals, read_numbers
from pmxl.functions.examples import LIFE
from pmxl.functions.kinds import LifeCells, Tau
from pmxl.functions.registry import Answer, Kind, spreadsheet_function


def _age(t: Floats, name: str) -> Floats:
    require(t >= 0, name, t, "is negative. Give an age of 0 or more.")
    return t


@spreadsheet_function(example=(LIFE, 1095))
def PM_CDF(
    life: LifeCells, t: Annotated[Range, Kind("An age, or a range of ages.", read_intervals)]
) -> Answer:
    """The probability that a part has failed by age t."""
    return cell_by_cell(lambda ages: life.cdf(_age(ages, "t")), t)


@spreadsheet_function(example=(LIFE, 0.1))
def PM_QUANTILE(
    life: LifeCells, p: Annotated[Range, Kind("A share of parts, such as 0.1.", read_numbers)]
) -> Answer:
    """The age by which a share p of parts has failed. With p = 0.1 it is the B10 life."""

    def quantile(share: Floats) -> Floats:
        require(
            (share >= 0) & (share < 1),
            "p",
            share,
            "is not a share from 0 to below 1. Give 0.1 for 10%.",
        )
        return life.quantile(share)

    return cell_by_cell(quantile, p)


@spreadsheet_function(example=(LIFE, 1095))
def PM_UPTIME(life: LifeCells, tau: Tau) -> Answer:
    """The mean running time of a part replaced at age tau. For "run to failure", the mean life."""
    return cell_by_cell(lambda ages: life.uptime(_age(ages, "tau")), tau)
