"""The plan's advice for one part, in a cell."""

from typing import TYPE_CHECKING, Annotated

from pmxl.arrays import require
from pmxl.cells.spans import read_spans
from pmxl.cells.values import Cells, Shown, shown_interval
from pmxl.errors import NoEstimateError
from pmxl.functions.examples import ECONOMICS, HOURS, STATUS
from pmxl.functions.kinds import (
    AUTO,
    Confidence,
    Count,
    EconomicsCells,
    Entry,
    FitName,
    Hours,
    LastSound,
    ModeLabels,
    Status,
    choice,
    one_interval,
)
from pmxl.functions.registry import LONGEST_MESSAGE, Answer, Kind, spreadsheet_function
from pmxl.life import fitting
from pmxl.life.spans import Spans
from pmxl.notes import serious_first
from pmxl.phrases import shortened
from pmxl.policy.criteria import CRITERIA, Criterion, Horizon, criterion_named
from pmxl.policy.intervals import RUN_TO_FAILURE

# The advice is imported at its first use, so that other formulas do not wait for it.
if TYPE_CHECKING:
    from pmxl.advice import Advice

_CRITERION_HELP = "rate (the default), availability, or steps (the paper's)."


def _read_criterion(cells: Cells, name: str) -> object:
    """Any criterion but horizon, since these formulas have no argument for its length."""
    names = (word for word, criterion in CRITERIA.items() if criterion is not Horizon)
    return choice(_CRITERION_HELP, *names).read(cells, name)


def _read_current(cells: Cells, name: str) -> float:
    current = one_interval(cells, name)
    require(
        current > 0, name, current, 'is not an interval. Give more than 0, or "run to failure".'
    )
    return current


CriterionName = Annotated[str, Kind(_CRITERION_HELP, _read_criterion)]


@spreadsheet_function(example=(HOURS, STATUS, ECONOMICS, 1300))
def PM_ADVICE(
    hours: Hours,
    status: Status,
    economics: EconomicsCells,
    current: Annotated[
        float | None, Kind('The interval in use now: an age, or "run to failure".', _read_current)
    ] = None,
    criterion: CriterionName = "rate",
    count: Count = None,
    entry: Entry = None,
    last_sound: LastSound = None,
    mode: ModeLabels = None,
) -> Answer:
    """What to do with one part, as labels and values: the verdict, the interval and the gain.

    It weighs all the lives that the log leaves plausible, as a plan with `auto` does. Gains are
    for one unit, and bounds are at 90%. Each note takes a row, after those of the figures.
    """
    spans = read_spans(hours, status, count, entry, last_sound, mode)
    advice = _advice_with_all_notes(spans, criterion_named(criterion, economics), current)
    figures = {
        "recommended interval": advice.interval,
        "low bound": advice.low_bound,
        "high bound": advice.high_bound,
        "gain per hour": advice.gain,
        "gain low": advice.gain_low,
        "gain high": advice.gain_high,
        "chance of gain": advice.chance_of_gain,
        "first step": advice.first_step,
        "gain per hour over run to failure": advice.gain_over_failure,
    }
    table: list[list[Shown]] = [["verdict", str(advice.verdict)]]
    table += [[label, "" if x is None else shown_interval(x)] for label, x in figures.items()]
    notes = serious_first(advice.notes)
    return table + [["note", shortened(str(note), LONGEST_MESSAGE)] for note in notes]


def _advice_with_all_notes(spans: Spans, by: Criterion, current: float | None) -> "Advice":
    from pmxl.advice import advise, advise_without_a_fit
    from pmxl.advice.findings import still_in_doubt

    try:
        fitted = fitting.fit(spans)
    except NoEstimateError:
        if advice := advise_without_a_fit(spans, by, current=current):
            return advice
        raise
    advice = advise(fitted, by, current=current)
    advice.notes += still_in_doubt(fitted, advice.notes)
    if advice.interval == RUN_TO_FAILURE:
        advice.notes += by.input_slips(advice.life)
    return advice


@spreadsheet_function(example=(HOURS, STATUS, ECONOMICS))
def PM_TAU_BOUNDS(
    hours: Hours,
    status: Status,
    economics: EconomicsCells,
    criterion: CriterionName = "rate",
    confidence: Confidence = 0.9,
    fit: FitName = AUTO,
    count: Count = None,
    entry: Entry = None,
    last_sound: LastSound = None,
    mode: ModeLabels = None,
) -> Answer:
    """How sure the best interval is, as one row: the low bound, the estimate, the high bound.

    Any of them can be "run to failure". They allow for the doubt in the life, not in the costs.
    With `auto`, the estimate is the interval that is best on average over the plausible lives.
    """
    from pmxl.advice.outlook import interval_bounds

    fitted = fitting.fit(read_spans(hours, status, count, entry, last_sound, mode), fit)
    return [list(map(shown_interval, interval_bounds(fitted, economics, criterion, confidence)))]
