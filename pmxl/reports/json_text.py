"""The text of `json.dumps(value, indent=2, allow_nan=False)`, in half the time.

Python 3.11 leaves its quick encoder out when it indents. But that encoder takes any separator, and
that is enough to lay out the items of one level.
"""

import functools
import itertools
import json
from collections.abc import Iterator, Mapping

_NESTED = (dict, list, tuple)
_PLAIN = {str, float, int, bool, type(None)}
_INDENT = "  "


def json_text(value: object, margin: str = "") -> str:
    """The keys must be text. `margin` starts each line after the first."""
    inner = margin + _INDENT
    if not (value and isinstance(value, _NESTED)):
        return _encoder(inner).encode(value)
    if isinstance(value, dict):
        start, end, items = "{", "}", _members(value, inner)
    else:
        start, end, items = "[", "]", (json_text(item, inner) for item in value)
    body = f",\n{inner}".join(items)
    return f"{start}\n{inner}{body}\n{margin}{end}"


def _members(record: Mapping[str, object], margin: str) -> Iterator[str]:
    """Each run of plain values is encoded at once, and loses its braces."""
    encode = _encoder(margin).encode
    if _PLAIN.issuperset(map(type, record.values())):
        yield encode(record)[1:-1]
        return
    for is_plain, run in itertools.groupby(record.items(), lambda item: type(item[1]) in _PLAIN):
        if is_plain:
            yield encode(dict(run))[1:-1]
        else:
            yield from (f"{encode(key)}: {json_text(value, margin)}" for key, value in run)


@functools.cache
def _encoder(margin: str) -> json.JSONEncoder:
    return json.JSONEncoder(
        allow_nan=False, check_circular=False, separators=(f",\n{margin}", ": ")
    )
