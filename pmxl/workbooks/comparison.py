"""Telling whether two builds of a workbook are the same but for rounding.

Their bytes will not do: the last digits of stored values, and the zip's compression, depend on
the machine.
"""

import io
import math
import re
import zipfile

_STORED_NUMBER = re.compile(rb"(?<=v>)(-?\d[\d.]*(?:[eE][-+]?\d+)?)(?=</(?:c:)?v>)")
_CHECKSUMS = re.compile(rb"(?<=<t>)(?:[A-Za-z0-9+/]{4}){5,}[A-Za-z0-9+/=]{4}(?=</t>)")
"""A planner's checksums of its cells, in Base64. They follow those last digits."""
_TOLERANCE = 1e-6


def differences(xlsx: bytes, other: bytes, tolerance: float = _TOLERANCE) -> list[str]:
    """The names of the parts that differ, such as "xl/worksheets/sheet2.xml"."""
    ours, theirs = _parts(xlsx), _parts(other)
    in_both = ours.keys() & theirs.keys()
    same = {name for name in in_both if _alike(ours[name], theirs[name], tolerance)}
    return sorted((ours.keys() | theirs.keys()) - same)


def _parts(xlsx: bytes) -> dict[str, bytes]:
    with zipfile.ZipFile(io.BytesIO(xlsx)) as package:
        return {name: _CHECKSUMS.sub(b"", package.read(name)) for name in package.namelist()}


def _alike(part: bytes, other: bytes, tolerance: float) -> bool:
    ours, theirs = _STORED_NUMBER.split(part), _STORED_NUMBER.split(other)
    return ours[::2] == theirs[::2] and all(
        math.isclose(float(a), float(b), rel_tol=tolerance, abs_tol=_TOLERANCE)
        for a, b in zip(ours[1::2], theirs[1::2], strict=True)
    )
