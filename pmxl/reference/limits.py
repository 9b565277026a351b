"""The reference for the limits, from their declarations and the docstring below each."""

import ast
import inspect
import itertools

from pmxl import limits
from pmxl.reference.markdown import page_of, table


def page() -> str:
    rows = []
    for declared, after in itertools.pairwise(ast.parse(inspect.getsource(limits)).body):
        match declared, after:
            case ast.Assign([ast.Name(name)]), ast.Expr(ast.Constant(str(meaning))):
                limit = getattr(limits, name)
                size = f"{limit // 2**20:,} MiB" if name.endswith("BYTES") else f"{limit:,}"
                rows.append([meaning, size])
    return page_of(
        "Limits",
        "pmxl/limits.py",
        "Past a limit, pmxl refuses with a message that names it, before it takes the memory or "
        "the time.",
        table(["what", "limit"], rows),
        "[The page](page.md#limits) and [the templates](templates.md) take less, and "
        "[Calc](calc.md) limits how long a cell waits.",
    )
