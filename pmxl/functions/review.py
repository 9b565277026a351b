"""The review of a log, which needs no costs."""

from typing import Annotated

from pmxl.cells.values import Cells, grid, quoted, single
from pmxl.cells.words import fold
from pmxl.errors import InputError
from pmxl.functions.planning import CodesTable, LogTable, OptionsBlock
from pmxl.functions.registry import Answer, Kind, spreadsheet_function

_BY = {
    "machine": "machine",
    "equipment": "machine",
    "component": "component",
    "part": "component",
    "finding": "finding",
}
_ORDERS = [
    ["date", "machine", "component", "status", "downtime (h)"],
    ["2025-01-14", "P-1", "Seal", "failure", 6],
    ["2025-03-20", "P-2", "Seal", "preventive", 2],
    ["2025-06-17", "P-1", "Bearing", "failure", 14],
    ["2025-09-23", "P-2", "Seal", "failure", 5],
    ["2025-12-16", "P-1", "Seal", "failure", 7],
]


def _read_by(cells: Cells, name: str) -> str:
    cell = single(cells, name)
    if not isinstance(cell, str) or (word := fold(cell).removesuffix("s")) not in _BY:
        raise InputError(
            f"{name}: {quoted(cell)} is not known. Use machine, component or findings."
        )
    return _BY[word]


@spreadsheet_function(example=(_ORDERS,))
def PM_REVIEW(
    log: LogTable,
    by: Annotated[
        str,
        Kind(
            '"machine", "component" or "findings". Blank: machine, if the log names any.', _read_by
        ),
    ] = "",
    codes: CodesTable = None,
    options: OptionsBlock = None,
) -> Answer:
    """The worst machines or parts of a log: failures, cost, downtime, MTBF and MTTR.

    It needs no costs. A machine is a bad actor only if it fails more often than chance explains.
    """
    from pmxl.records.codes import Codes
    from pmxl.records.log import read_log
    from pmxl.records.options import read_options
    from pmxl.reports import review_views
    from pmxl.reports.findings import Sentences
    from pmxl.review import review
    from pmxl.tables.table import Source

    chosen = read_options(options)
    known = Codes(Source("codes", grid(codes, "codes")))
    found = review(read_log(Source("log", grid(log, "log")), known, chosen), chosen.downtime_cost)
    said = Sentences(found)
    if by == "finding":
        return review_views.findings_view(said).cells()
    by = by or ("machine" if found.machines else "component")
    view = (review_views.machines_view if by == "machine" else review_views.components_view)(said)
    if not view.items:
        raise InputError(f'log: it names no {by}. Add that column, or set by to "findings".')
    return view.cells()
