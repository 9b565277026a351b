"""Whose row it is: each row's component, machine and labels, in one spelling."""

from collections import defaultdict
from collections.abc import Mapping

import numpy as np

from pmxl import limits
from pmxl.cells.values import quoted
from pmxl.errors import InputError
from pmxl.notes import NoteKind, Weight
from pmxl.records.history import Place
from pmxl.records.layouts.columns import LogTable, column_at, indexes_of
from pmxl.records.roles import NAMES
from pmxl.records.setup import COMPARED
from pmxl.tables.names import key_of
from pmxl.tables.numbering import numbered, picked
from pmxl.tables.table import Column, is_missing

SHARED_LOCATION = NoteKind(
    Weight.SERIOUS,
    "{rows:counted order} with no machine went to a location that has several machines ({rows}). "
    "If parts of those machines were replaced on these orders, their lives are wrong. Name the "
    "machine on such rows.",
)

NO_GROUP = "blank"
LABELS = ("group", "mode", "order")
CORRECTED = ("component", "equipment", "site")
"""The roles whose names a setup may correct."""


def right_names(corrections: Mapping[str, str]) -> dict[str, str]:
    """By each wrong name's key. A correction of a correction is followed to its end."""
    steps = {key_of(wrong): name for wrong, name in corrections.items()}
    found = {}
    for wrong, name in steps.items():
        seen = [wrong]
        while key_of(name) in steps and key_of(name) != seen[-1]:
            if key_of(name) in seen:
                raise InputError(
                    f"corrections: {quoted(name)} is corrected to a name that is corrected back "
                    "to it. Keep one of the two lines."
                )
            seen.append(key_of(name))
            name = steps[key_of(name)]
        found[wrong] = name
    return found


def spellings(column: Column, corrections: Mapping[str, str] | None = None) -> dict[str, str]:
    """For each text, its name: corrected, as it is first spelt, and "" where it is missing."""
    right = right_names(corrections or {})
    first: dict[str, str] = {}
    found = {}
    for text in column.distinct:
        name = right.get(key_of(text), text) if right else text
        found[text] = "" if is_missing(text) else first.setdefault(key_of(name), name)
    return found


def read_names(log: LogTable) -> dict[str, list[str]]:
    """By role."""
    names = {}
    for role in (*NAMES, *LABELS):
        if column := log.get(role):
            if role == "order":
                names[role] = list(column.texts)
                for at in np.flatnonzero(column.contents.missing).tolist():
                    names[role][at] = ""
            else:
                spelt = spellings(column, log.setup.corrections if role in CORRECTED else None)
                column.refuse_errors()
                names[role] = column.spelt(spelt)
    if "group" in names:
        names["group"] = [name or NO_GROUP for name in names["group"]]
        remedy = "Group by a column with fewer values."
        limits.check(log.table.name, len(set(names["group"])), limits.GROUPS, "groups", remedy)
    return names


def machines_or_locations(log: LogTable, machines: list[str]) -> list[str]:
    """An order with no machine is on its location's only machine, or else on the location."""
    heading = log.setup.options.get("location")
    if not heading or not (indexes := indexes_of(log.table, heading)):
        return machines
    column = column_at(log.table, indexes)
    locations = column.spelt(spellings(column))
    pairs = list(zip(machines, locations, strict=True))
    standing: dict[str, list[str]] = defaultdict(list)
    for machine, location in dict.fromkeys(pairs):
        if machine and location:
            standing[location].append(machine)
    in_doubt = [
        row
        for row, (machine, location) in zip(column.rows, pairs, strict=True)
        if not machine and len(standing[location]) > 1
    ]
    if in_doubt:
        log.table.note(SHARED_LOCATION, in_doubt)
    only = {location: own[0] for location, own in standing.items() if len(own) == 1}
    return [machine or only.get(location, location) for machine, location in pairs]


def read_places(log: LogTable, names: dict[str, list[str]], must_be_named: bool) -> list[Place]:
    """Two sites may both have a P-01, but one site's name adds nothing to it."""
    blank = [""] * len(log.table.rows)
    sites, machines, positions = (names.get(r, blank) for r in ("site", "equipment", "position"))
    named_sites = set(sites)
    is_shared = len(named_sites) > 1 and len(set(zip(sites, machines, strict=True))) > len(
        set(machines)
    )
    if any(machines) and (len(named_sites) == 1 or ("" in named_sites and not is_shared)):
        sites = blank
    for role, own in (("equipment", machines), ("site", sites)):
        if must_be_named and any(own) and "" in own:
            log[role].refuse_where(
                np.array([not name for name in own]),
                lambda _: "the cell is blank. Name the machine on every row.",
            )
    different, indexes = numbered(zip(sites, machines, positions, strict=True))
    return picked(list(map(Place._make, different)), indexes)


def read_factors(log: LogTable, names: dict[str, list[str]]) -> dict[str, list[str]]:
    """The labels that might part unlike lives, by heading."""
    factors = {
        log.setup.columns[role]: names[role]
        for role in ("equipment", "site", "position")
        if role in names and len(log[role].labels) > 1
    }
    for heading, column in zip(log.setup.headings(COMPARED), log.columns(COMPARED), strict=True):
        factors[heading] = column.spelt(spellings(column))
    return {name: own for name, own in factors.items() if name not in log.setup.headings("group")}
