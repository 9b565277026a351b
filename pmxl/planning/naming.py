"""Matching the components of the log to the names in the costs."""

import difflib
from collections.abc import Iterator
from dataclasses import replace

from pmxl.cells.values import quoted
from pmxl.errors import InputError
from pmxl.notes import Note, NoteKind, Weight
from pmxl.phrases import listed
from pmxl.records.history import History
from pmxl.records.log import Log
from pmxl.tables.names import key_of

UNNAMED = "all"
"""Unless the costs name it."""

NOT_IN_THE_LOG = NoteKind(
    Weight.CAUTION, "The costs name {names:quoted listed}, but the log does not."
)
MISSPELT = NoteKind(
    Weight.SERIOUS,
    "The costs of {typed:quoted} were not used. If it means {logged:quoted}, spell it so.",
)
ONE_COMPONENT = NoteKind(Weight.REMARK, "The log has no component column, so it is one component.")
EVERY_ORDER_RENEWS = NoteKind(
    Weight.CAUTION,
    "The log has no component column, so every order was taken to replace the same part. If the "
    "orders are for different parts of whole machines, the log cannot give a replacement "
    "interval, and this result says nothing against your preventive work.",
)


def unmatched_names(histories: list[History], names_in_costs: list[str]) -> Iterator[Note]:
    """A misspelt name matters most, since its part is then planned at the log's costs."""
    logged = {key_of(name): name for h in histories for name in (h.name, h.component)}
    typed = set(map(key_of, names_in_costs))
    without_a_row = [key for key in logged if key not in typed]
    spare = [name for name in names_in_costs if key_of(name) not in logged]
    for name in spare:
        if alike := difflib.get_close_matches(key_of(name), without_a_row, 1, cutoff=0.8):
            yield MISSPELT(typed=name, logged=logged[alike[0]])
    if spare:
        yield NOT_IN_THE_LOG(names=spare)


def named_histories(log: Log, names_in_costs: list[str], is_told: bool) -> list[History]:
    """The log's histories, each with a name. The log's own are left as they are.

    `is_told` is whether a weightier note already says that the log names no part.
    """
    histories = log.histories
    if histories[0].component:
        return histories
    if histories[0].contradiction and histories[0].spans is None:
        return [replace(history, component=UNNAMED) for history in histories]
    groups = {key_of(history.group) for history in histories}
    names = [name for name in names_in_costs if key_of(name) not in groups]
    if len(names) > 1:
        raise InputError(
            f"{log.table.name}: no column names the component, and the costs have "
            f"{listed(map(quoted, names), 3)}. Say which column is the component, "
            "or keep one row of costs."
        )
    if names:
        return [replace(history, component=names[0]) for history in histories]
    notes = [] if is_told else [EVERY_ORDER_RENEWS() if log.has_orders else ONE_COMPONENT()]
    return [
        each if each.group else replace(each, component=UNNAMED, notes=[*each.notes, *notes])
        for each in histories
    ]
