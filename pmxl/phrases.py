"""Numbers, names and rows as people read them, kept short enough for a note."""

import decimal
import functools
import math
from collections.abc import Iterable

_MOST_NAMED = 5
_context = functools.cache(decimal.Context)
"""Making one takes as long as rounding with it."""


def figure(value: float, digits: int = 3, rounding: str = decimal.ROUND_HALF_EVEN) -> str:
    """To so many significant digits, with commas between thousands: 1,270 or 0.0382."""
    if not 1e-6 < abs(value) < 1e15:
        return f"{value + 0.0:.{digits}g}" if math.isfinite(value) else "no limit"
    return f"{decimal.Decimal(repr(float(value))).normalize(_context(digits, rounding)):,f}"


def roughly(value: float, digits: int = 2) -> float:
    """For a figure that is known too loosely to show more digits."""
    return float(f"{value:.{digits}g}")


def shortened(text: str, longest: int) -> str:
    return text if len(text) <= longest else text[: longest - 3] + "..."


def quoted(name: object) -> str:
    """Short, and on one line."""
    return f'"{shortened(" ".join(str(name).split()), 30)}"'


def listed(items: Iterable[object], most: int = _MOST_NAMED) -> str:
    """ "a, b and c", or "a, b and 7 more". Each item is named once."""
    names = list(dict.fromkeys(map(str, items)))
    if len(names) > most:
        names[most:] = [f"{len(names) - most:,} more"]
    return " and ".join(filter(None, (", ".join(names[:-1]), *names[-1:])))


def rows_named(rows: Iterable[int]) -> str:
    numbers = sorted(set(rows))
    return f"{'row' if len(numbers) == 1 else 'rows'} {listed(numbers)}"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def left_out(rows: list[int], why: str) -> list[str]:
    """The note that accounts for rows that were not used, if there are any."""
    return [f"Left out {counted(len(rows), 'row')} {why} ({rows_named(rows)})."] if rows else []
