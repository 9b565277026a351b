"""Planning from Python, with DataFrames in and out."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from pmxl.errors import InputError
from pmxl.planning.fleet import Fleet
from pmxl.records.files import name_and_bytes
from pmxl.records.options import parse_options
from pmxl.records.setup import Setup
from pmxl.records.setup_files import read_setup
from pmxl.reports.columns import plan_view
from pmxl.reports.results import Results
from pmxl.reports.units import date_of
from pmxl.reports.views import Field, Item, View
from pmxl.reports.work_list import work_list_view
from pmxl.tables.table import Source

if TYPE_CHECKING:
    import pandas as pd

_DTYPES = {"text": "string", "notes": "string", "count": "Int64"}


def plan_fleet(
    log: "pd.DataFrame",
    costs: "pd.DataFrame | None" = None,
    codes: "pd.DataFrame | Mapping[str, str] | None" = None,
    *,
    decimal: str | None = None,
    date_order: str | None = None,
    columns: Mapping[str, str | Sequence[str]] | Sequence[str] | None = None,
    all_failures: bool = False,
    failures: "pd.DataFrame | None" = None,
    new_at: object = None,
    until: object = None,
    skip_unreadable: bool = False,
    guess: bool = False,
    setup: str | os.PathLike[str] | None = None,
    downtime_cost: float | None = None,
    today: object = None,
    work_list: bool = False,
    stops: "pd.DataFrame | None" = None,
) -> "pd.DataFrame":
    """The plan that `pmxl plan` gives, with the keys of `PLAN_COLUMNS` as its columns.

    The keywords are that command's options. `columns` maps roles to headings, and `setup` is the
    path of a setup file. With `work_list`, the result is the work list in place of the plan.

    An interval of infinity means run to failure, and NaN what could not be worked out. Messages
    count rows as a spreadsheet would: the header is row 1. Bad input raises `InputError`.
    """
    import pandas as pd  # most of a second, which the command and the cells need not wait for

    if isinstance(codes, Mapping):
        codes = pd.DataFrame(list(codes.items()), columns=["code", "meaning"])
    choices = decimal, date_order, columns, all_failures, new_at, until, skip_unreadable
    if stops is not None and not work_list:
        raise InputError("stops: they are used only by the work list. Pass work_list=True.")
    options = parse_options(
        *choices,
        voice="python",
        guess=guess,
        downtime_cost=downtime_cost,
        today=today,
        setup=None if setup is None else _saved_setup(Path(setup)),
    )
    plan = Fleet(
        _source("log", log),
        None if costs is None else _source("costs", costs),
        None if codes is None else _source("codes", codes),
        options,
        None if failures is None else _source("failures", failures),
        None if stops is None else _source("stops", stops),
    ).plan()
    results = Results(plan)
    return _frame(work_list_view(results.schedule)) if work_list else _frame(plan_view(results))


def _frame(view: View[Item]) -> "pd.DataFrame":
    import pandas as pd

    def column(field: Field[Item]) -> "pd.Series":
        values = [field.value(item) for item in view.items]
        if field.kind == "date":
            days = [date_of(day) if isinstance(day, float | int) else None for day in values]
            return pd.Series(days, dtype="datetime64[s]")
        return pd.Series(values, dtype=_DTYPES.get(field.kind, "float64"))

    return pd.DataFrame({field.key: column(field) for field in view.fields})


def _saved_setup(path: Path) -> Setup:
    saved = name_and_bytes(path)
    return read_setup(saved.data, saved.name)


def _source(name: str, frame: "pd.DataFrame") -> Source:
    if any(frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)
    cells = frame.astype(object).where(frame.notna(), None)
    return Source(name, [list(frame.columns), *cells.to_numpy().tolist()])
