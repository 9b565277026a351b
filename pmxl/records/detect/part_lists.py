"""Whether cells such as "Belt, Guides" list several parts, or name one, as "Pump, oil" does."""

from pmxl.cells.values import quoted
from pmxl.phrases import counted, listed
from pmxl.records.detect.proposal import Proposal
from pmxl.records.entries import Entry
from pmxl.records.layouts.catalog import LAYOUTS
from pmxl.records.layouts.part_lists import parts_in
from pmxl.records.questions import YES
from pmxl.tables.names import key_of

_EXAMPLES = 3


def part_list_entries(proposal: Proposal) -> list[Entry]:
    """In a name such as "Pump, oil", what follows the comma is no part by itself."""
    field = proposal.get("component")
    if not field or not LAYOUTS[proposal.layout].has_orders or proposal.option("several parts"):
        return []
    alone = set(map(key_of, field.counts))
    lists = {cell: parts for cell in field.counts if len(parts := parts_in(cell)) > 1}
    sure = [cell for cell, parts in lists.items() if not alone.isdisjoint(map(key_of, parts[1:]))]
    if not sure:
        return []
    column = field.column
    rows = [row for row, text in zip(column.rows, column.texts, strict=True) if text in lists]
    are_lists = 2 * sum(field.counts[cell] for cell in sure) >= len(rows)
    question = (
        f"Does a cell such as {quoted(sure[0])} under {quoted(field.name)} list several parts?"
    )
    examples = listed(map(quoted, list(lists)[:_EXAMPLES]))
    return [
        Entry(
            "options",
            "several parts",
            YES if are_lists else "no",
            question,
            (YES, "no"),
            f"There are {counted(len(rows), 'such row')}, with {examples}.",
            tuple(rows[:_EXAMPLES]),
            is_open=True,
            labels={YES: "yes, one job on each, which share the cost", "no": "no, it is one name"},
        )
    ]
