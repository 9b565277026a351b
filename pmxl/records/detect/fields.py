"""The log's columns, each judged once by its heading and by what it holds."""

import enum
import functools
from collections import Counter
from dataclasses import dataclass

import numpy as np

from pmxl.arrays import Array
from pmxl.cells.statuses import are_flags, status_word
from pmxl.cells.values import is_error, quoted
from pmxl.cells.words import word_set, words_of
from pmxl.phrases import counted, listed
from pmxl.records import descriptions
from pmxl.records.descriptions import DescribedJob, Rules
from pmxl.records.descriptions.languages import LANGUAGES
from pmxl.records.headings import Heading, read_header, read_heading
from pmxl.records.jobs import Action
from pmxl.records.layouts.columns import column_at, column_names, indexes_of
from pmxl.tables.date_cells import is_date
from pmxl.tables.names import name_of
from pmxl.tables.numbers import is_numeral, rough_values
from pmxl.tables.table import Column, Table, is_missing

_SAMPLE = 200
_UNTIL = word_set("to, until", "hasta", "ate", "jusqu", "bis", "fino")
_WORDS_IN_A_NAME = 4
"""A column whose cells have more, on average, holds sentences."""


def by_built_in_words(texts: list[str]) -> list[tuple[DescribedJob, ...]]:
    return descriptions.apply(Rules(languages=tuple(LANGUAGES)), texts)


class Holds(enum.Enum):
    NUMBERS = enum.auto()
    DATES = enum.auto()
    WORDS = enum.auto()


@dataclass(frozen=True, eq=False)
class Field:
    """One column, with what can be told of it before it has a role."""

    column: Column
    name: str
    """Its heading, or "column 3" where that would not tell it from another."""
    heading: Heading

    @functools.cached_property
    def sample(self) -> list[object]:
        """Filled cells from all over the column."""
        column, every = self.column, slice(None, None, 1 + self.size // _SAMPLE)
        spread = [cell for cell in column.contents.cells(every) if not is_missing(cell)]
        return spread or [cell for cell in column.cells if not is_missing(cell)][:_SAMPLE]

    @functools.cached_property
    def holds(self) -> Holds:
        """By most of its cells, so that a few bad ones are reported and hide nothing."""
        kinds = Counter(
            Holds.DATES if is_date(cell) else Holds.NUMBERS if is_numeral(cell) else Holds.WORDS
            for cell in self.sample
            if not is_error(cell)
        )
        # With nothing but errors it may be a count, which must then be refused, not passed over.
        return max(Holds, key=lambda kind: kinds[kind])

    @property
    def is_dated(self) -> bool:
        """Numbers under a heading that says date are serial numbers."""
        says_so = self.heading.has("date") or self.heading.listed_as == "date"
        return self.holds is Holds.DATES or (self.holds is Holds.NUMBERS and says_so)

    @property
    def size(self) -> int:
        return len(self.column.rows)

    @property
    def labels(self) -> int:
        """How many different things it says."""
        return len(self.column.labels)

    @property
    def counts(self) -> Counter[str]:
        return self.column.counts

    @functools.cached_property
    def share_blank(self) -> float:
        return int(self.column.contents.missing.sum()) / self.size

    @functools.cached_property
    def values(self) -> Array:
        return rough_values(self.column)

    @property
    def median(self) -> float:
        return float(np.nanmedian(self.values))

    @functools.cached_property
    def words_in_a_cell(self) -> float:
        return float(np.mean([len(str(cell).split()) for cell in self.sample]))

    @functools.cached_property
    def actions(self) -> list[Action | None]:
        """What each cell of the sample says was done, if it is a description."""
        return [jobs[0].action for jobs in by_built_in_words(list(map(str, self.sample)))]

    @property
    def is_flag(self) -> bool:
        return not self.has_over(3) and are_flags(set(map(status_word, self.column.labels)))

    def has_over(self, labels: int) -> bool:
        """The sample mostly settles it, and spares a look at every cell."""
        return len(set(map(name_of, self.sample))) > labels or self.labels > labels

    def is_surely(self, role: str) -> bool:
        """Whether its heading claims the role with no word that is unknown."""
        claim = self.heading.claims.get(role)
        return claim is not None and not claim.has_unknown_words

    @property
    def says_age(self) -> bool:
        """Whether the heading leaves no room for a meter, or for the length of a job."""
        return self.heading.has("age since censored") or (
            self.heading.has("failure") and not _UNTIL.isdisjoint(words_of(self.name))
        )

    @property
    def can_count(self) -> bool:
        if not (self.is_surely("count") and self.holds is Holds.NUMBERS):
            return False
        if self.heading.ideas == {"number"} and not self.heading.listed_as:
            # "No." may as well name the row.
            is_repeated = self.labels < self.size
            return is_repeated and np.nanmin(self.values) == 1 and self.name.lower() == "number"
        return self.heading.has("count several") or not self.numbers_the_rows

    @functools.cached_property
    def numbers_the_rows(self) -> bool:
        if self.size <= 2 or self.column.contents.different[0] not in (0, 1, "0", "1"):
            return False
        first = int(str(self.column.contents.different[0]) in ("1", "1.0"))
        return all(text == str(n) for n, text in enumerate(self.column.texts, first))

    @functools.cached_property
    def names_things(self) -> bool:
        """Whether it holds names or whole numbers that recur, as the names of machines do."""
        if self.is_dated or not 2 <= self.labels <= self.size / 2:
            return False
        return self.holds is Holds.WORDS or all(map(str.isalnum, self.column.labels))

    @property
    def holds_sentences(self) -> bool:
        return self.holds is Holds.WORDS and self.words_in_a_cell > _WORDS_IN_A_NAME

    @property
    def summary(self) -> str:
        """Its counts and a few of its values, as evidence."""
        examples = listed(list(dict.fromkeys(quoted(name_of(cell)) for cell in self.sample))[:3])
        filled = counted(round(self.size * (1 - self.share_blank)), "row")
        different = counted(
            len(self.column.contents.different) - bool(self.share_blank), "different value"
        )
        return f"{quoted(self.name)} has {different} in {filled}, such as {examples}."


class Survey:
    """All of a table's fields. It is made once, and shared by every rival reading."""

    def __init__(self, table: Table) -> None:
        self.table = table
        headings = read_header(table.headings)
        self._by_indexes: dict[tuple[int, ...], Field] = {
            (at,): Field(table.at(at), name, headings[at])
            for at, name in enumerate(column_names(table))
        }
        every = list(self._by_indexes.values())
        self.fields = [f for f in every if not all(map(is_missing, f.column.contents.different))]
        self.empty = [field for field in every if field not in self.fields]

    def named(self, heading: str) -> Field | None:
        indexes = indexes_of(self.table, heading)
        if indexes and tuple(indexes) not in self._by_indexes:
            date = read_heading("date")
            self._by_indexes[tuple(indexes)] = Field(column_at(self.table, indexes), heading, date)
        return self._by_indexes.get(tuple(indexes))

    def parts_of(self, field: Field) -> list[Field]:
        """The year, month and day of a date in three columns. Any other field is its only part."""
        if field.column.index is not None:
            return [field]
        return [self._by_indexes[at,] for at in indexes_of(self.table, field.name)]
