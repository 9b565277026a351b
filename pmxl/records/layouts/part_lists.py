"""A part cell that lists several parts, as in "Belt, Guides", is one job on each."""

import re
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from pmxl.records.layouts.names import right_names
from pmxl.records.records import Records
from pmxl.tables.names import key_of
from pmxl.tables.numbering import Indexes

_BETWEEN_PARTS = re.compile(r"(?<!\d),|,(?!\d)|;|\s[+&/]\s")
"""A comma between digits is a decimal mark."""
_SHARED = ("cost", "downtime")


def parts_in(cell: str) -> list[str]:
    return list(filter(None, map(str.strip, _BETWEEN_PARTS.split(cell)))) or [cell]


def one_part_each(records: Records, corrections: Mapping[str, str]) -> Records:
    """A part in a list is spelt as it is where it stands alone."""
    right = right_names(corrections)
    lists = {cell: parts_in(cell) for cell in dict.fromkeys(records.components)}
    spelt = {key_of(cell): cell for cell, parts in lists.items() if parts == [cell]}
    for cell, parts in lists.items():
        names = (right.get(key_of(part), part) for part in parts)
        lists[cell] = list(dict.fromkeys(spelt.setdefault(key_of(name), name) for name in names))
    counts = np.array([len(lists[cell]) for cell in records.components])
    components = [part for cell in records.components for part in lists[cell]]
    return replace(shared_out(records, counts), components=components)


def shared_out(records: Records, counts: Indexes) -> Records:
    """A record for each job. `counts` are the jobs of each order, which share its amounts."""
    if counts.sum() == counts.size:
        return records
    owners = np.repeat(np.arange(counts.size), counts)
    records, shares = records.repeated(owners), counts[owners]
    records.values |= {r: records.values[r] / shares for r in _SHARED if r in records.values}
    return records
