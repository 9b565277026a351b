"""Names of components and machines that seem to be misspellings of commoner ones."""

import re
from collections import Counter

from pmxl.cells.values import quoted
from pmxl.cells.words import fold
from pmxl.phrases import counted
from pmxl.records.descriptions import typos
from pmxl.records.descriptions.spelling import RARER_BY
from pmxl.records.detect.fields import Field
from pmxl.records.detect.proposal import Proposal
from pmxl.records.entries import Entry
from pmxl.records.layouts.names import CORRECTED, spellings
from pmxl.tables.names import key_of, lookalikes

_ROWS_TO_TELL = 6
"""With fewer rows under both spellings, the log cannot show that one is the usual one."""
_SAMPLE_ROWS = 3


def correction_entries(proposal: Proposal) -> list[Entry]:
    said = {key_of(name): right for name, right in proposal.said.corrections.items()}
    entries: dict[str, Entry] = {}
    for role in CORRECTED:
        if (field := proposal.get(role)) is None:
            continue
        spelt = spellings(field.column)
        counts: Counter[str] = Counter()
        for text, rows in field.counts.items():
            counts[spelt[text]] += rows
        del counts[""]
        found = _in_punctuation(counts) | (_in_one_letter(counts) if role == "component" else {})
        found |= {name: said[key_of(name)] for name in counts if key_of(name) in said}
        # A name that another is corrected to is itself right.
        rights = {key_of(right) for name, right in said.items() if key_of(right) != name}
        for name, right in found.items():
            is_new = key_of(name) not in said
            if not (is_new and key_of(name) in rights):
                entries[name] = _entry(field, name, right, counts, is_new)
    return list(entries.values())


def _entry(field: Field, name: str, right: str, counts: Counter[str], is_new: bool) -> Entry:
    column = field.column
    rows = [row for row, text in zip(column.rows, column.texts, strict=True) if text == name]
    evidence = f"{quoted(name)} is on {counted(counts[name], 'row')}"
    return Entry(
        "corrections",
        name,
        right,
        f"Is {quoted(name)} the same as {quoted(right)}?"
        if name != right
        else f"What is the right spelling of {quoted(name)}?",
        tuple(dict.fromkeys([right, name])),
        f"{evidence}, and {quoted(right)} on {counts[right]:,}."
        if name != right
        else f"{evidence}.",
        tuple(rows[:_SAMPLE_ROWS]),
        is_new,
        labels={right: f"yes, read it as {right}", name: "no, keep it apart"},
    )


def _in_punctuation(counts: Counter[str]) -> dict[str, str]:
    """As HT-123 beside HT123. P-1-11 and P-11-1 hold other numbers, and stay apart."""
    found = {}
    for group in lookalikes(counts):
        right = max(group, key=counts.__getitem__)
        for name in group:
            has_rows = counts[name] + counts[right] >= _ROWS_TO_TELL
            if name != right and has_rows and _numbers(name) == _numbers(right):
                found[name] = right
    return found


def _in_one_letter(counts: Counter[str]) -> dict[str, str]:
    if max(counts.values(), default=0) < RARER_BY * min(counts.values(), default=0):
        return {}  # none is rare, so the search can be spared
    names = {fold(name): name for name in counts}
    found = typos({folded: counts[name] for folded, name in names.items()})
    return {names[wrong]: names[right] for wrong, right in found.items()}


def _numbers(name: str) -> list[str]:
    return re.findall(r"\d+", name)
