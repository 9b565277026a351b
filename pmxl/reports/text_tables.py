"""A view as lines of text. No cell is ever wrapped: a column that does not fit is left out."""

import textwrap
from collections.abc import Sequence
from typing import Any

from rich.cells import cell_len

from pmxl.reports.views import View

_GAP = "  "
_SHORTEST_NAME = 12


def table_lines(
    view: View[Any], width: int, spare: Sequence[str] = (), remarks: Sequence[str | None] = ()
) -> list[str]:
    """`spare` has the keys that may be left out, the least wanted last.

    A row's remark stands below it. So does the rest of a row whose name is too long.
    """
    view = view.without_empty_columns()
    headings = [_heading(field.heading) for field in view.fields]
    rows = view.texts()
    widths = [
        max(map(cell_len, [*heading, *(row[at] for row in rows)]))
        for at, heading in enumerate(headings)
    ]
    excess = sum(widths) + len(_GAP) * (len(widths) - 1) - width
    keys = [field.key for field in view.fields]
    if excess > 0 and (present := [key for key in spare if key in keys]):
        return table_lines(view.only(k for k in keys if k != present[-1]), width, spare, remarks)
    if excess > 0:
        widths[0] = max(widths[0] - excess, min(widths[0], _SHORTEST_NAME))

    def line(cells: Sequence[str]) -> str:
        padded = (
            _padded(cell, room, field.is_figure)
            for cell, room, field in zip(cells, widths, view.fields, strict=True)
        )
        return _GAP.join(padded).rstrip()

    lines = [text for half in zip(*headings, strict=True) if (text := line(half))]
    lines.append("─" * min(width, sum(widths) + len(_GAP) * (len(widths) - 1)))
    for at, (name, *rest) in enumerate(rows):
        lines += [name, line(["", *rest])] if cell_len(name) > widths[0] else [line([name, *rest])]
        if at < len(remarks) and (remark := remarks[at]):
            lines += textwrap.wrap(remark, width, initial_indent=" ^ ", subsequent_indent="   ")
    return lines


def _heading(text: str) -> tuple[str, str]:
    """On two lines, where that makes it narrower."""
    words = text.split()
    if len(text) < _SHORTEST_NAME - 2:
        return "", text
    halves = ((" ".join(words[:at]), " ".join(words[at:])) for at in range(len(words)))
    return min(halves, key=lambda pair: max(map(len, pair)))


def _padded(text: str, width: int, to_the_right: bool) -> str:
    padding = " " * (width - cell_len(text))
    return padding + text if to_the_right else text + padding
