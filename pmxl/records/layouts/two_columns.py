"""Failures in one column and suspensions in another: their ages, or how many there were at each."""

from dataclasses import replace

import numpy as np

from pmxl.arrays import Array
from pmxl.records.codes import Meaning
from pmxl.records.layouts.columns import LogTable
from pmxl.records.records import Records
from pmxl.tables.numbers import numerals, require_filled, settle

_BOTH = ("status", "censored")


def read_both(log: LogTable, meanings: list[Meaning]) -> dict[str, Array]:
    columns = {r: log[r] for r in (*_BOTH, "hours") if log.has(r)}
    read = settle([numerals(column) for column in columns.values()], log.options.decimal)
    values = dict(zip(columns, read, strict=True))
    for role, column in columns.items():
        column.refuse_where(values[role] < 0, lambda _: "it is negative. Correct it.")
    never_ran = values["status"] == 0
    if "hours" in values:
        require_filled(columns["hours"], values["hours"], "the hours")
        never_ran = (values["hours"] == 0) & (values["status"] > 0)
        for role in _BOTH:
            is_no_count = (values[role] % 1 > 0) | (values[role] > 1e15)
            columns[role].refuse_where(is_no_count, lambda _: "give a whole number of units.")
    columns["status"].refuse_where(
        never_ran, lambda _: "a failure at 0 hours cannot be fitted. Correct it."
    )
    return values


def one_to_a_record(records: Records) -> Records:
    """A row with neither keeps one record, with a count of 0, so that it is accounted for."""
    both = np.column_stack([records.values[role] for role in _BOTH])
    ages = records.values.get("hours")
    counts = np.nan_to_num(both) if ages is not None else 1.0 * ~np.isnan(both)
    is_kept = counts > 0
    is_kept[:, 1] |= ~is_kept.any(axis=1)
    rows, sides = np.nonzero(is_kept)
    return replace(
        records.repeated(rows),
        meanings=[Meaning.PREVENTIVE if side else Meaning.FAILURE for side in sides],
        values={"hours": both[is_kept] if ages is None else ages[rows], "count": counts[is_kept]},
    )
