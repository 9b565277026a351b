"""The name of the one component of a log that names none."""

from dataclasses import replace

from pmxl.cells.values import quoted
from pmxl.errors import InputError
from pmxl.notes import NoteKind, Weight
from pmxl.phrases import listed
from pmxl.records.history import History
from pmxl.records.log import Log
from pmxl.tables.names import key_of

UNNAMED = "all"
"""Unless the costs name it."""

ONE_COMPONENT = NoteKind(Weight.REMARK, "The log has no component column, so it is one component.")
EVERY_ORDER_RENEWS = NoteKind(
    Weight.CAUTION,
    "The log has no component column, so every order was taken to replace the same part. If the "
    "orders are for different parts of whole machines, the log cannot give a replacement "
    "interval, and this result says nothing against your preventive work.",
)


def named_histories(log: Log, names_in_costs: list[str]) -> list[History]:
    """The log's histories, each with a name. The log's own are left as they are."""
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
    note = EVERY_ORDER_RENEWS() if log.has_orders else ONE_COMPONENT()
    return [
        each if each.group else replace(each, component=UNNAMED, notes=[*each.notes, note])
        for each in histories
    ]
