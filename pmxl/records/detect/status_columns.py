"""One column read as statuses, to see whether it is the one that says what happened."""

from collections import Counter
from dataclasses import dataclass

from pmxl.cells import status_words
from pmxl.cells.statuses import Sense, are_flags, sense_of, status_word
from pmxl.cells.values import is_error
from pmxl.records.codes import NO_MODE, Codes, Meaning
from pmxl.records.detect.fields import Field
from pmxl.records.detect.states import is_a_state
from pmxl.tables.table import is_missing

MOST_CODES = 60
"""A column that says more different things is free text."""

_CODES_OF_R = {"0": Meaning.PREVENTIVE} | dict.fromkeys("123", Meaning.FAILURE)
"""Beside two ages: right censored, exact, left censored, and interval censored."""


@dataclass(frozen=True)
class Statuses:
    field: Field
    sense: Sense
    words: dict[str, str]
    """The word in each different text."""
    rows: Counter[str]
    """How many rows have each word."""
    known: dict[str, Meaning]
    are_modes: bool = False

    def meanings(self) -> list[Meaning | None]:
        by_text = {text: self.known.get(word) for text, word in self.words.items()}
        return list(map(by_text.__getitem__, self.field.column.texts))

    @property
    def unknown(self) -> list[str]:
        """The commonest first. A blank is no code, and nor is an error value."""
        errors = {self.words[t] for t, cell in self.field.column.distinct.items() if is_error(cell)}
        return [
            w for w, _ in self.rows.most_common() if w and w not in self.known and w not in errors
        ]

    @property
    def share_known(self) -> float:
        return sum(self.rows[word] for word in self.known) / self.rows.total()

    @property
    def has_failures(self) -> bool:
        return Meaning.FAILURE in self.known.values()

    @property
    def are_flags(self) -> bool:
        return are_flags(set(self.rows))

    @property
    def is_state_of_orders(self) -> bool:
        """Open and closed say nothing of failing."""
        states = sum(rows for word, rows in self.rows.items() if is_a_state(word))
        return not self.has_failures and 2 * states >= self.rows.total() - self.rows[""] > 0


def read_statuses(
    field: Field, codes: Codes, sense: Sense | None = None, inspected: bool = False
) -> Statuses:
    """`inspected` says that the log has the ages between which a failure came."""
    words = {text: "" if is_missing(text) else status_word(text) for text in field.column.distinct}
    rows: Counter[str] = Counter()
    for text, count in field.counts.items():
        rows[words[text]] += count
    sense = sense or sense_of(field.column.heading)
    found = status_words.FOUND_FAILED | (status_words.FAILED_BETWEEN if inspected else frozenset())
    known = codes.known(rows.keys(), sense)
    if inspected or "status" in field.heading.claims:
        known = {word: Meaning.FAILURE for word in rows if word in found} | known
    if inspected and "3" in rows and rows.keys() <= _CODES_OF_R.keys():
        known = {word: codes.own(word) or _CODES_OF_R[word] for word in rows}
    return Statuses(field, sense, words, rows, known)


def from_modes(read: Statuses, blanks_survive: bool) -> Statuses:
    """A column of modes tells the survivors too, where it marks them: every label is a failure."""
    marks = NO_MODE | {""} if blanks_survive else NO_MODE
    known = {
        w: Meaning.PREVENTIVE if w in marks else Meaning.FAILURE
        for w in read.rows
        if w or blanks_survive
    }
    return Statuses(read.field, read.sense, read.words, read.rows, known | read.known, True)
