"""The function reference, written from the registry. Each example's result is worked out here."""

from pmxl.cells.values import Cells, Result, Shown, grid
from pmxl.functions import REGISTRY, examples
from pmxl.functions.registry import Function

_INTRODUCTION = """\
# Function reference

<!-- Written by `python run.py regenerate` from the declarations in pmxl/functions. -->

Arguments in [brackets] may be left out. [Arguments and results](cells.md) says what each kind of
argument may hold, and how to enter a function that fills several cells.

The examples use these ranges. In braces, a comma starts a new column and a semicolon a new row.
"""


def page() -> str:
    named = [f"| `{name}` | `{_literal(cells)}` |" for name, cells in _named_ranges().items()]
    index = [f"| [{f.name}](#{f.name.lower()}) | {f.summary} |" for f in REGISTRY.values()]
    parts = [
        _INTRODUCTION.rstrip(),
        "\n".join(["| name | cells |", "| --- | --- |", *named]),
        "\n".join(["| function | returns |", "| --- | --- |", *index]),
        *map(_entry, REGISTRY.values()),
    ]
    return "\n\n".join(parts) + "\n"


def _named_ranges() -> dict[str, Cells]:
    return {name.lower(): cells for name, cells in vars(examples).items() if name.isupper()}


def _entry(function: Function) -> str:
    names = {id(cells): name for name, cells in _named_ranges().items()}
    formula = ", ".join(names.get(id(cells)) or _literal(cells) for cells in function.example)
    paragraphs = [
        f"## {function.name}",
        f"`{function.signature}`",
        function.summary,
        function.details,
        "\n".join(f"- `{argument.name}`: {argument.help}" for argument in function.arguments),
        f"`={function.name}({formula})` gives{_shown(function.call(*function.example))}",
    ]
    return "\n\n".join(filter(None, paragraphs))


def _literal(cells: Cells) -> str:
    """The cells as they are typed in a formula."""
    rows = [
        ",".join(f'"{c}"' if isinstance(c, str) else '""' if c is None else str(c) for c in row)
        for row in grid(cells, "example")
    ]
    return "{" + ";".join(rows) + "}" if isinstance(cells, list) else rows[0]


def _shown(result: Result) -> str:
    if not isinstance(result, list):
        return f" `{_cell(result)}`"
    rows = [[_cell(value) for value in row] for row in result]
    if len(rows[0]) > 3 * len(rows) + 6:
        width = max(map(len, rows[0]))
        lines = ["  ".join(c.ljust(width) for c in column) for column in zip(*rows, strict=True)]
        return ", with each row shown here as a column\n\n" + _block(lines)
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n\n" + _block(["  ".join(map(str.ljust, row, widths)) for row in rows])


def _block(lines: list[str]) -> str:
    return "\n".join(["```", *map(str.rstrip, lines), "```"])


def _cell(value: Shown) -> str:
    return value if isinstance(value, str) else f"{value:.5g}" if value < 1e5 else f"{value:.0f}"
