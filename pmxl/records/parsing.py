"""From a table to its records: the roles, then every cell, with all the bad rows at once."""

from collections import defaultdict

import numpy as np

from pmxl import limits
from pmxl.arrays import Array
from pmxl.errors import InputError
from pmxl.notes import NoteKind, Weight
from pmxl.phrases import counted, listed, rows_named
from pmxl.records import clocks, statuses, taking, two_columns
from pmxl.records.codes import READINGS, Codes, Meaning
from pmxl.records.history import Place
from pmxl.records.layouts import LAYOUTS, Layout
from pmxl.records.questions import YES, Question, answer
from pmxl.records.records import Records, first_spellings
from pmxl.records.survey import Look, Survey
from pmxl.tables.dates import read_dates

ALL_FAILED = NoteKind(
    Weight.CAUTION,
    "The log has no status column, so every row was taken as a failure. Parts that were replaced "
    "in time or still run are missing from it, which makes lives look shorter.",
)
SKIPPED = NoteKind(
    Weight.SERIOUS, "Left out {rows:counted row} that could not be read ({rows}).{harm}"
)
UNCHECKED = NoteKind(Weight.REMARK, "The {what} not checked against {heading:quoted}: {cause}")

IGNORED = "with a code that is ignored"
NO_GROUP = "blank"
_MOST_FACTOR_LABELS = 30
_MOST_FAULTS_SHOWN = 50


def read_records(
    survey: Survey, codes: Codes, unsaid: Meaning | None
) -> tuple[Records, Layout, dict[int, str]]:
    """`unsaid` is the meaning of a row with no status. Also gives each ignored row's component."""
    table = survey.table
    if not table.rows:
        raise InputError(f"{table.name}: there are no rows below the header. Add the records.")
    if two_columns.take_both(survey):
        taking.take_names(survey)
        return (
            _read_cells(survey, "status", dict.fromkeys(table.rows, Meaning.FAILURE)),
            LAYOUTS["status"],
            {},
        )
    inspected = clocks.take_inspections(survey)
    status = statuses.choose_status(survey, codes, inspected)
    said = dict(zip(table.rows, statuses.meanings_of(survey, codes, status), strict=True))
    taking.take_names(survey)
    ignored = _leave_out_ignored(survey, said)
    only_orders = (Meaning.INSTALLED, Meaning.READING)
    times = clocks.take_times(survey, next((r for r in table.rows if said[r] in only_orders), None))
    taking.take_extras(survey, times)
    if status is None and unsaid is None and not survey.options.all_failures:
        unsaid = _without_a_status(survey, times)
    if unsaid:
        said = {row: meaning or unsaid for row, meaning in said.items()}
    return _read_cells(survey, times, said), LAYOUTS[times], ignored


def _read_cells(survey: Survey, times: str, said: dict[int, Meaning | None]) -> Records:
    """Read again without the rows that have a fault, until all those rows are known."""
    table, layout, notes = survey.table, LAYOUTS[times], len(survey.table.notes)
    faults: dict[int, str] = {}
    while True:
        table.faults = {}
        records = _parse(survey, layout, times, [said[row] for row in table.rows])
        found, table.faults = table.faults, None
        if not found:
            break
        faults |= found
        if len(found) == len(table.rows):
            raise InputError(_unreadable(survey, faults))
        del table.notes[notes:]
        table.leave_out({row: f"unreadable: {problem}" for row, problem in found.items()})
    records = layout.reshape(records)
    if faults and not survey.options.skip_unreadable:
        if len(table.rows) > 5:  # the faults may come of a wrong reading
            layout.doubt(records)
        when = "To go on without " + ("them" if len(faults) > 1 else "it")
        raise Question(_unreadable(survey, faults), answer(when, ("skip unreadable", YES)))
    if faults:
        harm = " The spans on both sides of a missing order count as one, which is too long."
        table.note(SKIPPED, faults, harm=harm * layout.has_orders)
    return records


def _leave_out_ignored(survey: Survey, said: dict[int, Meaning | None]) -> dict[int, str]:
    table, owner = survey.table, survey.roles.get("component")
    names = owner.column.texts if owner else [""] * len(table.rows)
    ignored = {
        r: name for r, name in zip(table.rows, names, strict=True) if said[r] is Meaning.IGNORE
    }
    table.leave_out(dict.fromkeys(ignored, f"a row {IGNORED}"))
    if not table.rows:
        raise InputError(f"{table.name}: every row has a code that is ignored. Check the codes.")
    return ignored


def _without_a_status(survey: Survey, times: str) -> Meaning:
    """All failed where there is nothing but times, or where their heading says so."""
    clock = survey.roles["end" if times == "start" else times]
    says_so = clock.heading.has("failure") or clock.name.lower() in ("ttf", "tbf")
    others = [look for look in survey.free() if not look.numbers_the_rows]
    may_tell = any(look.labels <= 3 and look.labels < len(look.column.cells) - 1 for look in others)
    may_tell |= survey.has_an_empty("status")
    is_alone = times == "hours" and not (others or may_tell) and survey.roles.keys() <= {"hours"}
    if times != "low":
        if not (is_alone or (says_so and not may_tell and not clock.heading.has("censored"))):
            raise statuses.no_status(survey)
        survey.table.note(ALL_FAILED)
    return Meaning.FAILURE


def _parse(survey: Survey, layout: Layout, times: str, said: list[Meaning | None]) -> Records:
    table, size = survey.table, len(said)
    status = survey.roles.get("status") or survey.roles.get("censored")
    if status and None in said:
        for at in (at for at, meaning in enumerate(said) if meaning is None):
            status.column.refuse(
                at,
                "the cell is blank. Write F for a failure, or R for a part that was removed or "
                "is still running.",
            )
    meanings = [meaning or Meaning.PREVENTIVE for meaning in said]
    values = layout.read(survey, meanings)
    if "date" in survey.roles and "date" not in values:
        values |= _dates_beside(survey, "meter was" if times == "meter" else "ages were")
    names = {
        role: first_spellings(look.column, strict=role != "order")
        for role in ("component", "site", "equipment", "position", "group", "mode", "order")
        if (look := survey.roles.get(role))
    }
    components = names.get("component", [""] * size)
    if any(components):
        for at in [at for at, name in enumerate(components) if not name]:
            if not (layout.has_orders and meanings[at] in READINGS):
                survey.roles["component"].column.refuse(
                    at,
                    "the cell is blank. Name the component on every row but a reading of a "
                    "whole machine.",
                )
    if "group" in names:
        names["group"] = [name or NO_GROUP for name in names["group"]]
        limits.check(
            table.name,
            len(set(names["group"])),
            limits.GROUPS,
            "groups",
            "Group by a column with fewer values.",
        )
    clock = survey.roles[times]
    in_days = times == "date" or (
        times == "start" and (clock.is_dated or survey.roles["end"].is_dated)
    )
    labels: dict[str, list[str]] = {
        role: names[role] for role in ("group", "mode", "order") if role in names
    }
    places = _places(survey, names, layout.has_orders)
    return Records(
        survey,
        list(table.rows),
        meanings,
        components,
        places,
        values,
        labels,
        _factors(survey, names),
        in_days,
    )


def _places(survey: Survey, names: dict[str, list[str]], must_be_named: bool) -> list[Place]:
    """Two sites may both have a P-01, but one site's name adds nothing to it."""
    blank = [""] * len(survey.table.rows)
    sites, machines, positions = (names.get(r, blank) for r in ("site", "equipment", "position"))
    pairs = set(zip(sites, machines, strict=True))
    is_shared = len(pairs) > len(set(machines))
    if any(machines) and (len(set(sites)) == 1 or ("" in sites and not is_shared)):
        sites = blank
    for role, own in (("equipment", machines), ("site", sites)):
        if must_be_named and any(own) and "" in own:
            survey.roles[role].column.refuse_where(
                np.array([not name for name in own]),
                lambda _: "the cell is blank. Name the machine on every row.",
            )
    keys = list(zip(sites, machines, positions, strict=True))
    known = {key: Place(*key) for key in set(keys)}
    return list(map(known.__getitem__, keys))


def _factors(survey: Survey, names: dict[str, list[str]]) -> dict[str, list[str]]:
    group = survey.roles.get("group")
    places = {survey.roles[r]: names[r] for r in ("equipment", "site", "position") if r in names}
    others = {
        look: first_spellings(look.column, strict=False)
        for look in survey.free()
        if look.labels <= _MOST_FACTOR_LABELS and look.names_things and _may_part_lives(look)
    }
    return {k.name: own for k, own in (places | others).items() if k is not group and k.labels > 1}


def _may_part_lives(look: Look) -> bool:
    """What tells how or when a span ended goes with its length as a matter of course."""
    return not look.heading.has(
        "event state failure censored preventive repair unit time age duration count mode"
    )


def _dates_beside(survey: Survey, what: str) -> dict[str, Array]:
    """They only check the times and date the due list, so bad ones do not stop the plan."""
    table, look = survey.table, survey.roles["date"]
    faults, table.faults = table.faults, None
    try:
        return {"date": read_dates([look.column], survey.options.date_order)[0]}
    except InputError as error:
        table.note(UNCHECKED, what=what, heading=look.name, cause=error)
        return {}
    finally:
        table.faults = faults


def _unreadable(survey: Survey, faults: dict[int, str]) -> str:
    """Rows with the same fault are named together."""
    alike = defaultdict(list)
    for row in sorted(faults):
        alike[faults[row]].append(row)
    is_brief = survey.options.voice == "cells"
    if is_brief:
        first, *others = sorted(faults)
        told = f"row {first}, {faults[first]}" + (
            f" Also unreadable: {rows_named(others)}." * bool(others)
        )
    else:
        shown = list(alike.items())[:_MOST_FAULTS_SHOWN]
        told = " ".join(
            f"{'Row' if at else 'row'}{'s' * (len(rows) > 1)} {listed(rows, 20)}, {problem}"
            for at, (problem, rows) in enumerate(shown)
        )
        told += f" In all, {counted(len(faults), 'row')} cannot be read." * (len(faults) > 1)
    return f"{survey.table.name}, {told}"
