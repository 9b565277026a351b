"""Service packages, spares from present ages, and replacement that allows for the time left."""

import math
from typing import Annotated

import numpy as np

from pmxl import limits
from pmxl.arrays import Array, require
from pmxl.cells.parts import Part, read_parts
from pmxl.cells.ranges import Range, read_numbers
from pmxl.cells.values import Cells, Shown, shown_interval
from pmxl.errors import InputError
from pmxl.functions.examples import ECONOMICS, LIFE
from pmxl.functions.kinds import EconomicsCells, LifeCells, one_interval, one_number
from pmxl.functions.registry import Answer, Kind, spreadsheet_function
from pmxl.life.distributions import Life
from pmxl.policy.economics import Economics
from pmxl.policy.intervals import checked_interval
from pmxl.policy.packages import best_ladder, block_part
from pmxl.policy.spares import CONFIDENCE, demand
from pmxl.policy.time_left import NextJob, TimeLeft

_PARTS = [
    ["component", "shape", "scale", "preventive cost", "failure cost"],
    ["Filter", 3, 700, 80, 900],
    ["Belt", 2.5, 1500, 150, 1800],
    ["Seal", 3.5, 2400, 400, 2500],
    ["Bearing", 2.2, 6000, 600, 5000],
]

TimeLeftCell = Annotated[
    float,
    Kind(
        "The time for which the machine is still wanted, running or under repair, in the life's "
        "unit.",
        one_number,
    ),
]
AgeCell = Annotated[float, Kind("The age of the part that is in place. Left out: new.", one_number)]


def _read_ages(cells: Cells, name: str) -> Array:
    given: Range = read_numbers(cells, name)
    ages: Array = np.ravel(given.values)
    require(~(ages < 0), name, ages, "is not an age. Give 0 or more.")
    if np.isnan(ages).all():
        raise InputError(f"{name}: the range is blank. Give the age of each running part.")
    limits.check(name, ages.size, limits.ROWS, "cells", "Give a smaller range.")
    return ages[~np.isnan(ages)]


@spreadsheet_function(example=(_PARTS, 300, 250))
def PM_PACKAGES(
    parts: Annotated[
        list[Part],
        Kind(
            "A table with the headings component, shape, scale, preventive cost and failure cost.",
            read_parts,
        ),
    ],
    stop_cost: Annotated[
        float, Kind("What each planned stop costs, on top of its jobs.", one_number)
    ],
    base: Annotated[
        float | None,
        Kind("Intervals are this times 1, 2, 4, 8 and so on. Left out: the best.", one_number),
    ] = None,
) -> Answer:
    """Service packages for one machine: each part's interval, such as 500, 1000 or 2000, and its
    cost per hour. The last row is the total, with the stops.

    A part is changed at every such service, even if it failed in between. One that does better by
    running to failure stays out. Any label of `economics` may be a further heading, and a job's
    cost then includes the income lost in its hours. For another kind of life, put what a fit
    returns under the heading life, and leave the headings after it blank.
    """
    require(stop_cost >= 0, "stop_cost", stop_cost, "is not a cost. Give 0 or more.")
    if base is not None:
        require(base > 0, "base", base, "is not an interval. Give more than 0.")
    for part in parts:
        if part.economics.discounts:
            raise InputError("parts, discount per hour: packages have no interest. Leave it out.")
    ladder = best_ladder([block_part(p.life, p.economics) for p in parts], stop_cost, base)
    table: list[list[Shown]] = [["component", "interval", "cost per hour"]]
    for part, interval, cost in zip(parts, ladder.intervals, ladder.costs, strict=True):
        table.append([part.name, shown_interval(interval), cost])
    return [*table, ["total", "", ladder.total]]


@spreadsheet_function(example=(LIFE, [[0, 150, 400, 600]], 642, 900))
def PM_SPARES(
    life: LifeCells,
    ages: Annotated[Array, Kind("The present age of each running part.", _read_ages)],
    tau: Annotated[
        float, Kind('The age at which a part is replaced, or "run to failure".', one_interval)
    ],
    lead_time: Annotated[
        float, Kind("The running time until an order placed now arrives.", one_number)
    ],
    confidence: Annotated[
        float, Kind("The chance that the stock is enough. Left out: 0.95.", one_number)
    ] = CONFIDENCE,
) -> Answer:
    """One row: the jobs to expect within the lead time, and the spares to have in stock for them.

    Each failure and each planned job takes one spare, and a part past tau is changed at once. The
    life is taken as the truth, so one fitted to few failures gives too small a stock. A plan's
    stock allows for that doubt.
    """
    needed = demand(life, ages, float(checked_interval(tau)), lead_time, confidence)
    return [[needed.jobs, needed.stock]]


@spreadsheet_function(example=(LIFE, ECONOMICS, 1500, 200))
def PM_TAU_NEXT(
    life: LifeCells, economics: EconomicsCells, time_left: TimeLeftCell, age: AgeCell = 0.0
) -> Answer:
    """The age at which to replace the part in place, given the time left; or "run to failure" if
    no planned job is worth doing.

    An answer equal to `age` means now. Ask again after each job or failure.
    """
    return shown_interval(float(_next_job(life, economics, time_left, age).age[0]))


@spreadsheet_function(example=(LIFE, ECONOMICS, 4560))
def PM_BEST_RETURN(
    life: LifeCells, economics: EconomicsCells, time_left: TimeLeftCell, age: AgeCell = 0.0
) -> Answer:
    """The expected return over the time left, when every job is timed by PM_TAU_NEXT.

    For a new part it is at least PM_HORIZON_RETURN at any fixed interval.
    """
    return float(_next_job(life, economics, time_left, age).expected_return[0])


def _next_job(life: Life, economics: Economics, time_left: float, age: float) -> NextJob:
    usable = 1e-290 < time_left < 1e290
    require(usable, "time_left", time_left, "is not a usable time. Give more than 0.")
    require(0 <= age < math.inf, "age", age, "is not an age. Give 0 or more.")
    return TimeLeft(life, economics, time_left).next_job(np.array([age]))
