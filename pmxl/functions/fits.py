"""From a log to a life distribution."""

from typing import Annotated

from pmxl import limits
from pmxl.cells.life import MODES_HEADER, life_cells
from pmxl.cells.ranges import Range, cell_by_cell, read_numbers
from pmxl.cells.spans import read_spans
from pmxl.cells.statuses import is_failure
from pmxl.cells.values import Cells, Shown, grid
from pmxl.errors import InputError
from pmxl.functions.examples import HOURS, STATUS
from pmxl.functions.kinds import (
    AUTO,
    Count,
    Entry,
    FitName,
    Hours,
    LastSound,
    ModeLabels,
    Status,
    choice,
    one_number,
    whole_number,
)
from pmxl.functions.registry import Answer, Kind, spreadsheet_function
from pmxl.life import families, fitting
from pmxl.life.distributions import Life
from pmxl.life.empirical import empirical
from pmxl.life.modes import fit_modes
from pmxl.life.ranks import age_order, benard, rank_failures
from pmxl.life.regression import compare_fits

Method = Annotated[
    families.Method,
    choice(
        "RRY (the paper's; the default), RRX, or MLE (maximum likelihood).", "RRY", "RRX", "MLE"
    ),
]


@spreadsheet_function(example=([[400, 100, 200, 300]], [["F", "F", "R", "F"]]))
def PM_RANKS(
    hours: Hours,
    status: Status = None,
    rows: Annotated[
        int, Kind("Pad with blanks to this many rows below the header.", whole_number)
    ] = 0,
) -> Answer:
    """The log sorted by age, with Johnson's rank for each failure (the paper's Table 2).

    `row` is the span's number in the log, not counting a header or blank rows. At equal hours,
    failures come first and take successive ranks.
    """
    spans = read_spans(hours, status)
    limits.check("rows", rows, limits.CELLS_RETURNED // 5, "rows", "Ask for fewer.")
    if rows and rows < spans.hours.size:
        raise InputError(
            f"rows: there is room for {rows} but the log has {spans.hours.size}. "
            "Give a greater number of rows."
        )
    failures = rank_failures(spans)
    ranks = zip(failures.increment.tolist(), failures.rank.tolist(), strict=True)
    table: list[list[Shown]] = [["row", "status", "hours", "increment", "rank"]]
    ages, failed = spans.hours.tolist(), spans.failed.tolist()
    for row in age_order(spans).tolist():
        outcome = ("F", ages[row], *next(ranks)) if failed[row] else ("R", ages[row], "", "")
        table.append([row + 1, *outcome])
    return table + [[""] * 5] * (rows - spans.hours.size)


def _read_units(cells: Cells, name: str) -> Range:
    words = (cell for row in grid(cells, name) for cell in row if isinstance(cell, str | bool))
    if any(is_failure(word) is not None and word not in ("0", "1") for word in words):
        raise InputError(
            f"{name}: holds statuses, but must be the number of spans in the log. "
            "Use PM_RANKS(hours, status) first, then give its ranks to PM_BENARD."
        )
    return read_numbers(cells, name)


@spreadsheet_function(example=(1.051724, 121))
def PM_BENARD(
    rank: Annotated[Range, Kind("A rank from PM_RANKS, or a range of them.", read_numbers)],
    n: Annotated[Range, Kind("The number of spans in the log, failed or not.", _read_units)],
) -> Answer:
    """Benard's probability of failure for a rank: (rank - 0.3) / (n + 0.4). Blanks stay blank."""
    return cell_by_cell(benard, rank, n)


@spreadsheet_function(example=(HOURS, STATUS))
def PM_WEIBULL_FIT(
    hours: Hours,
    status: Status = None,
    parameters: Annotated[
        int, Kind("2 (the default), or 3 to fit a location too.", whole_number)
    ] = 2,
    method: Method = "RRY",
    count: Count = None,
    entry: Entry = None,
    shape: Annotated[
        float | None, Kind("A known shape to hold fixed; one failure is then enough.", one_number)
    ] = None,
    last_sound: LastSound = None,
) -> Answer:
    """The Weibull life that fits a log, as one row: shape, scale, location."""
    spans = read_spans(hours, status, count, entry, last_sound)
    return [life_cells(fitting.fit_weibull(spans, method, parameters, shape))[1:]]


@spreadsheet_function(example=(HOURS, STATUS))
def PM_LOGNORMAL_FIT(
    hours: Hours,
    status: Status = None,
    method: Method = "RRY",
    count: Count = None,
    entry: Entry = None,
    last_sound: LastSound = None,
) -> Answer:
    """The lognormal life that fits a log, as one row: "lognormal", mu, sigma."""
    spans = read_spans(hours, status, count, entry, last_sound)
    return [life_cells(fitting.fit_lognormal(spans, method))]


@spreadsheet_function(example=(HOURS, STATUS))
def PM_FIT(
    hours: Hours,
    status: Status = None,
    fit: FitName = AUTO,
    count: Count = None,
    entry: Entry = None,
    last_sound: LastSound = None,
) -> Answer:
    """The life that the planner would fit, as one row of four cells: its name and parameters.

    `auto` chooses between the Weibull and the lognormal MLE by their likelihood. `mixture MLE`
    fills six cells: "mixture", the shorter-lived kind's share, then each kind's shape and scale.
    """
    spans = read_spans(hours, status, count, entry, last_sound)
    return [_four_cells(fitting.fit(spans, fit).life)]


@spreadsheet_function(
    example=(
        [[40, 900, 150, 1000, 700, 1100, 1200]],
        [["F", "F", "F", "F", "F", "F", "R"]],
        [["shock", "wear", "shock", "wear", "shock", "wear", ""]],
    )
)
def PM_MODES(
    hours: Hours,
    status: Status,
    mode: ModeLabels,
    count: Count = None,
    entry: Entry = None,
    last_sound: LastSound = None,
) -> Answer:
    """A Weibull for each mode of failure, by maximum likelihood. The whole table is a `life`.

    The commonest mode comes first. Failures with no label are the mode "(unlabelled)". Modes with
    under three failures count as one, "(rare modes)". If that still has too few to show a shape,
    its shape is 1.
    """
    fitted = fit_modes(read_spans(hours, status, count, entry, last_sound, mode))
    return [MODES_HEADER, *fitted.modes]


@spreadsheet_function(example=([[100, 200, 250, 300, 400]], [["F", "F", "R", "F", "R"]]))
def PM_EMPIRICAL(
    hours: Hours,
    status: Status = None,
    count: Count = None,
    entry: Entry = None,
    last_sound: LastSound = None,
) -> Answer:
    """The share of parts that has failed by each age, with 90% bounds, assuming no distribution.

    It is Kaplan and Meier's estimate, or Turnbull's where failures were found at inspections.
    There is a row for each age at which the share rises.
    """
    curve = empirical(read_spans(hours, status, count, entry, last_sound))
    columns = (column.tolist() for column in (curve.ages, curve.failed, curve.low, curve.high))
    return [["age", "share failed", "low", "high"], *zip(*columns, strict=True)]


@spreadsheet_function(example=(HOURS, STATUS))
def PM_COMPARE_FITS(hours: Hours, status: Status = None) -> Answer:
    """The paper's three least-squares fits, best first (its Table 4).

    The first four cells of a row are a `life`. The sum of squares is what the paper calls RMSE.
    With fewer than four different failure times, the three-parameter row is left blank.
    """
    parameters = ["shape or mu", "scale or sigma", "location"]
    table: list[list[Shown]] = [["distribution", *parameters, "sum of squares", "RMSE", "r²"]]
    for fit in compare_fits(read_spans(hours, status)):
        scores = (fit.sum_of_squares, fit.rmse, fit.r_squared)
        table.append([fit.distribution, *_four_cells(fit.life)[1:], *scores])
    return table + [["weibull3", *[""] * 6]] * (4 - len(table))


def _four_cells(life: Life) -> list[Shown]:
    """Padded, so that one array formula can hold whichever life `auto` chose. Never cut."""
    cells = life_cells(life)
    return cells + [""] * (4 - len(cells))
