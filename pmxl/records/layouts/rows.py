"""From a table and its setup to records: every cell is read, and all bad rows are found at once."""

from collections import defaultdict
from dataclasses import replace

from pmxl.errors import InputError
from pmxl.phrases import counted, listed, rows_named
from pmxl.records.codes import ENDS, READINGS, Meaning, code_of
from pmxl.records.layouts import amounts, jobs, names, part_lists, selection
from pmxl.records.layouts.catalog import BY_METER, INSPECTIONS, LAYOUTS, TWO_COLUMNS, Layout
from pmxl.records.layouts.columns import LogTable
from pmxl.records.layouts.orders import dates_beside
from pmxl.records.options import Options
from pmxl.records.questions import YES, Voice
from pmxl.records.records import Records
from pmxl.records.roles import ROLES
from pmxl.records.setup import AS_ABOVE, NO_PART, Setup
from pmxl.tables.table import Table

_MOST_FAULTS_SHOWN = 50


def read_records(
    table: Table,
    setup: Setup,
    options: Options,
    unsaid: Meaning | None = None,
    described: jobs.Described | None = None,
) -> Records:
    """`unsaid` is the meaning of a row with no status. The table itself is left as it is.

    Rows that cannot be read are left out, and are in the records' `faults`. `described` spares
    reading the descriptions again, where that has been done by the same rules.
    """
    log, layout = LogTable(table.copy(), setup, options.with_setup(setup)), LAYOUTS[setup.layout]
    meanings: list[Meaning | None] = [Meaning.FAILURE] * len(table.rows)
    if setup.layout != TWO_COLUMNS:
        has_status = log.has("status") or log.has("censored")
        # Two ages say for themselves which rows are failures.
        unsaid = Meaning.FAILURE if setup.layout == INSPECTIONS and not has_status else unsaid
        meanings = selection.meanings_by_row(log, unsaid)
    no_work = selection.rows_with_no_work(log, meanings, layout.has_orders)
    if setup.options.get("blank machine") == AS_ABOVE and (machines := log.get("equipment")):
        log.table.fill_down(machines)
    owner = log.get("component")
    owners = dict(zip(owner.rows, owner.texts, strict=True)) if owner and no_work else {}
    meanings = [m for row, m in zip(table.rows, meanings, strict=True) if row not in no_work]
    log.table.leave_out({row: f"a row {why}" for row, why in no_work.items()})
    if not log.table.rows:
        raise InputError(
            f"{table.name}: every row has a code that is ignored, or an order that was not done. "
            "Check the codes and the states."
        )
    records = layout.reshape(_without_faults(log, layout, meanings))
    if layout.has_orders and setup.options.get("several parts") == YES:
        records = part_lists.one_part_each(records, setup.corrections)
    return replace(
        jobs.with_jobs(log, records, layout.has_orders, described),
        no_work={row: (why, owners.get(row, "")) for row, why in no_work.items()},
    )


def unreadable(name: str, faults: dict[int, str], voice: Voice) -> str:
    """Rows with the same fault are named together."""
    first, *others = sorted(faults)
    if voice == "cells":
        also = f" Also unreadable: {rows_named(others)}." if others else ""
        return f"{name}, row {first}, {faults[first]}{also}"
    alike = defaultdict(list)
    for row in sorted(faults):
        alike[faults[row]].append(row)
    told = " ".join(
        f"{'Rows' if rows[1:] else 'Row'} {listed(rows, 20)}, {problem}"
        for problem, rows in list(alike.items())[:_MOST_FAULTS_SHOWN]
    )
    in_all = f" In all, {counted(len(faults), 'row')} cannot be read." if others else ""
    return f"{name}, r{told[1:]}{in_all}"


def _without_faults(log: LogTable, layout: Layout, said: list[Meaning | None]) -> Records:
    """Read again without the rows that have a fault, until all those rows are known."""
    table, notes = log.table, len(log.table.notes)
    faults: dict[int, str] = {}
    lost: list[Meaning | None] = []
    while True:
        table.faults = {}
        records = _parse(log, layout, said)
        found, table.faults = table.faults, None
        if not found:
            return replace(records, faults=faults, lost=lost, kept=set(said))
        faults |= found
        if len(found) == len(table.rows):
            raise InputError(unreadable(table.name, faults, log.options.voice))
        by_row = dict(zip(table.rows, said, strict=True))
        lost += [by_row.pop(row) for row in found]
        said = list(by_row.values())
        del table.notes[notes:]
        table.leave_out({row: f"unreadable: {problem}" for row, problem in found.items()})


def _parse(log: LogTable, layout: Layout, said: list[Meaning | None]) -> Records:
    if None in said:
        _refuse_unsaid(log, said)
    meanings = [meaning or Meaning.PREVENTIVE for meaning in said]
    values = layout.read(log, meanings)
    if "date" not in values and log.setup.layout != BY_METER:
        values |= dates_beside(log, "date")
    values |= amounts.read_amounts(log, values)
    named = names.read_names(log)
    if layout.has_orders and "equipment" in named:
        named["equipment"] = names.machines_or_locations(log, named["equipment"])
    components = named.get("component", [""] * len(said))
    if layout.has_orders and log.setup.options.get("blank part") == NO_PART:
        meanings = [
            Meaning.SERVICE if meaning is Meaning.PREVENTIVE and not name else meaning
            for meaning, name in zip(meanings, components, strict=True)
        ]
    if any(components) and "" in components and not log.has("text"):
        needs_one = (*ENDS, Meaning.INSTALLED, *(() if layout.has_orders else READINGS))
        for at, name in enumerate(components):
            if not name and meanings[at] in needs_one:
                log["component"].refuse(
                    at,
                    "the cell is blank. Name the component on every row but a reading of a "
                    "whole machine.",
                )
    return Records(
        table=log.table,
        options=log.options,
        columns={role: column for role in ROLES if (column := log.get(role))},
        rows=list(log.table.rows),
        meanings=meanings,
        components=components,
        places=names.read_places(log, named, layout.has_orders),
        values=values,
        labels={role: named[role] for role in names.LABELS if role in named},
        factors=names.read_factors(log, named),
        in_days=layout.in_days,
        unit=log.setup.options.get("unit", ""),
        currency=amounts.currency_of(log),
    )


def _refuse_unsaid(log: LogTable, said: list[Meaning | None]) -> None:
    status = log.get("censored") or log["status"]
    status.names()
    for at in (at for at, meaning in enumerate(said) if meaning is None):
        if code_of(status.texts[at]):
            status.refuse(at, f"the setup does not say what {status.texts[at]} means. Add it.")
        status.refuse(
            at,
            "the cell is blank. Write F for a failure, or R for a part that was removed or is "
            "still running.",
        )
