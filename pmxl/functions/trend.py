"""Whether one machine's failures come faster as its history goes on."""

import math
from typing import Annotated

from pmxl.arrays import ElementError
from pmxl.cells.values import Cells, Shown, is_blank, line, number
from pmxl.functions.kinds import one_number
from pmxl.functions.registry import Answer, Kind, spreadsheet_function
from pmxl.life.trend import trend, two_sided

_FALSE_ALARMS = 0.05


@spreadsheet_function(example=([[410, 790, 1100, 1330, 1500, 1620, 1710, 1770]], 1800))
def PM_TREND(
    times: Annotated[
        Cells, Kind("One machine's running totals at its failures, in order: not the gaps.")
    ],
    end: Annotated[
        float | None,
        Kind("The running total when the watch ended. Left out: at the last failure.", one_number),
    ] = None,
) -> Answer:
    """Tests whether a machine's failures come faster, or more slowly, as time goes on.

    Laplace's U is above 0 where they come faster, and `p` is its two-sided chance if they came at
    random. By the power law, `intensity factor` × t^`shape` failures are expected by the total t.
    The shape is the maximum-likelihood estimate from n failures. NIST's handbook prints the one
    with n - 1, which is (n - 1) / n times this.

    Laplace's test misses trends in parts that wear out, and finds false ones where failures come
    in bursts. Lewis and Robinson's allows for both, and `trend` is its verdict at 5%. It goes by
    the gaps between failures, so `end` does not change it.
    """
    filled = [(row, cell) for row, cell in enumerate(line(times, "times")) if not is_blank(cell)]
    try:
        found = trend([number(cell, f"times, row {row + 1}") for row, cell in filled], end)
    except ElementError as error:
        raise ElementError("times", filled[error.index][0], error.problem) from None
    score = found.lewis_robinson or 0.0
    verdict = "failures come faster" if score > 0 else "failures come more slowly"
    factor: Shown = math.exp(found.log_factor) if abs(found.log_factor) < 700 else "out of range"
    return [
        ["Laplace U", found.laplace],
        ["p", found.p],
        ["shape", found.shape],
        ["intensity factor", factor],
        ["Lewis-Robinson U", score],
        ["Lewis-Robinson p", two_sided(score)],
        ["trend", verdict if two_sided(score) < _FALSE_ALARMS else "none shown"],
    ]
