"""Names of components, machines and codes: how they are shown, and when two are the same."""

import datetime
import re
from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal

from pmxl.cells.words import fold

# Terminal colour codes, control characters, zero-width marks and halves of a surrogate pair.
_INVISIBLE = re.compile(
    r"\x1b\[[0-9;]*m|[\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\xad\u200b\u200e\u200f\ufeff\ud800-\udfff]"
)


def name_of(cell: object) -> str:
    """The cell as one line of text. A part number is the same in a number cell and in a CSV."""
    if isinstance(cell, str):
        if cell.isprintable():  # nearly all are, and need no search
            return " ".join(cell.split())
        return " ".join(_INVISIBLE.sub("", cell).split())
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, (float, Decimal)):
        return f"{cell:.15g}"
    if isinstance(cell, datetime.date):
        return cell.isoformat().removesuffix("T00:00:00")
    return "" if cell is None else str(cell)


def key_of(name: str) -> str:
    """Equal for names that differ only in case, accents, spacing or a final full stop."""
    return fold(name).rstrip(". ") or name


def lookalikes(names: Iterable[str]) -> list[list[str]]:
    """Groups of names that differ only in punctuation, such as P-01 and P01."""
    groups = defaultdict(list)
    for name in names:
        groups["".join(filter(str.isalnum, fold(name))) or name].append(name)
    return [group for group in groups.values() if len(group) > 1]
