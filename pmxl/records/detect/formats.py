"""Doubts about how cells are written: decimal marks, the order of dates, and blank ends."""

import math

import numpy as np

from pmxl.errors import AmbiguousError
from pmxl.records.detect.doubts import Doubt
from pmxl.records.detect.proposal import Proposal
from pmxl.records.detect.trial import Trial
from pmxl.records.options import LAST_RECORD
from pmxl.records.questions import answer
from pmxl.tables.date_cells import days_in

_DATES_COMPARED = 1000


def doubt_of(error: AmbiguousError, proposal: Proposal) -> Doubt:
    """Lives are seldom written to three decimals, and logs are mostly in the order of time."""
    if error.option == "decimal":
        values = sorted(error.choices, key=lambda mark: -float(error.choices[mark]))
    else:
        values = sorted(error.choices, key=lambda order: _disorder(proposal, order))
    place, _, text = error.doubt.rpartition(': "')
    answers = (answer(f"For {error.choices[value]}", (error.option, value)) for value in values)
    return Doubt(error.option, f'"{text}', *answers, place=place)


def doubt_open_ends(trial: Trial) -> None:
    records = trial.records
    if (
        "end" not in records.values
        or "hours" in records.values
        or records.options.until is not None
    ):
        return
    if (blank := np.flatnonzero(np.isnan(records.values["end"]))).size:
        rows = [records.rows[at] for at in blank[:3]]
        raise Doubt(
            "spans with no end",
            "the end is blank, as for a part that still runs. Its span needs the latest reading "
            "or date, as the option until.",
            answer("If that is the log's last", ("until", LAST_RECORD)),
            place=f"{records.table.name}, row {rows[0]}, {records.columns['end'].heading}",
            rows=rows,
        )


def _disorder(proposal: Proposal, order: str) -> float:
    """The days that are crossed in going from each row's date to the next's."""
    field = proposal.get("date") or proposal["start"]
    cells = field.column.cells[:_DATES_COMPARED]
    days = [
        {str(own): day for own, day in days_in(cell).items()}.get(order, math.nan) for cell in cells
    ]
    return float(np.nansum(np.abs(np.diff(days))))
