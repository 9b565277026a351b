"""The text of `json.dumps(value, indent=2, allow_nan=False)`, in half the time.

Python 3.11 leaves its quick encoder out when it indents. But that encoder takes any separator, and
that is enough to lay out the items of one level.
"""

import functools
import json
from collections.abc import Iterable, Iterator, Mapping, Sequence

_NESTED = (dict, list, tuple)
_PLAIN = {str, float, int, bool, type(None)}
_INDENT = "  "


def json_text(value: object, margin: str = "") -> str:
    """The keys must be text. `margin` starts each line after the first."""
    if not isinstance(value, _NESTED):
        return _encoder("").encode(value)
    start, end = "{}" if isinstance(value, dict) else "[]"
    if not value:
        return start + end
    inner = margin + _INDENT
    lines = _members(value, inner) if isinstance(value, dict) else _items(value, inner)
    body = f",\n{inner}".join(lines)
    return f"{start}\n{inner}{body}\n{margin}{end}"


def _members(record: Mapping[str, object], margin: str) -> Iterator[str]:
    """Each run of plain values is encoded at once, and loses its braces."""
    encode, run = _encoder(margin).encode, {}
    for key, value in record.items():
        if not (isinstance(value, _NESTED) and value):
            run[key] = value
            continue
        if run:
            yield encode(run)[1:-1]
            run = {}
        yield f"{encode(key)}: {json_text(value, margin)}"
    if run:
        yield encode(run)[1:-1]


def _items(items: Sequence[object], margin: str) -> list[str]:
    if _are_plain(items):
        return [_encoder(margin).encode(items)[1:-1]]
    if not all(isinstance(item, dict) and item and _are_plain(item.values()) for item in items):
        return [json_text(item, margin) for item in items]
    # A table is encoded at once. No text holds a bare line break, so none is taken for a row's end.
    inner = margin + _INDENT
    rows = _encoder(inner).encode(items)[2:-2].split(f"}},\n{inner}{{")
    return [f"{{\n{inner}{row}\n{margin}}}" for row in rows]


def _are_plain(values: Iterable[object]) -> bool:
    return _PLAIN.issuperset(map(type, values))


@functools.cache
def _encoder(margin: str) -> json.JSONEncoder:
    return json.JSONEncoder(
        allow_nan=False, check_circular=False, separators=(f",\n{margin}", ": ")
    )
