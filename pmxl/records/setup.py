"""What a log means, as one frozen value. Reading by a setup never guesses.

A setup is sections of subjects and values, all of them text, so that a TOML file, a block of cells
and a form show the same thing. A key joins a section to a subject, as in "codes: BRK".
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from pmxl.cells.values import Cells, grid, quoted
from pmxl.errors import InputError
from pmxl.records.roles import BETWEEN_HEADINGS, NO_COLUMN, REPEATABLE, ROLES
from pmxl.tables.names import key_of, name_of

VERSION = 1

SECTIONS = {
    "options": "The layout, and how numbers and dates are written.",
    "columns": "The heading of the column that has each role.",
    "codes": "What each of the site's codes means.",
    "states": "Whether an order in each state was done.",
    "corrections": "Misspelt names of components and machines, each with its right spelling.",
    "descriptions": "The languages whose built-in verbs are used to read the descriptions.",
    "parts": 'Each part with the phrases that name it. Or write "not a part", or "same as" and '
    "another name.",
    "scope": "Whether a name stands for one part of each machine, or for many parts.",
    "words": "What words in the descriptions say was done.",
}
SAVED_OPTIONS = {
    "sheet": "The sheet of the workbook that holds the log.",
    "layout": "How the rows give the lives.",
    "unit": "The unit of the ages or of the meter.",
    "downtime unit": "The unit of the downtime: h, minutes, seconds or days.",
    "blank date": "Whether an undated order with no meter reading, or a cost of 0, was not done.",
    "blank machine": "Whether an order with no machine is on the machine of the row above.",
    "blank part": "Whether a preventive order with no part is a service that renews nothing.",
    "location": "The heading of the column that stands in for the machine, where that is blank.",
    "several parts": "Whether a part cell such as Belt, Guides is a job on each of those parts.",
    "one part": "Whether every order replaces the same part, where no column names it.",
    "decimal": "The decimal mark: point or comma.",
    "date order": "The order in dates: DMY, MDY or YMD.",
    "all failures": "Whether every row is a failure.",
    "new at": "The reading or date at which every part was new.",
    "until": "With last, a part with no end was still running at the log's last record.",
    "skip unreadable": "Whether the rows that cannot be read are left out.",
}

NOT_READ = "not read"
"""Among the columns: those that were seen and have no role, so that only new ones are judged."""
COMPARED = "compared"
"""Among the columns: those whose labels, such as makes, are tested for unlike lives."""
LISTS = (*REPEATABLE, NOT_READ, COMPARED)
BLANK = "(blank)"
"""Among the codes and the states: an empty cell."""

AS_ABOVE, NO_PART, UNREADABLE = "same as above", "service", "unreadable"
"""What the options can say of a blank machine, of a blank part, and of either."""

HEADER = ["section", "subject", "value"]


def key(section: str, subject: str) -> str:
    return f"{section}: {subject}"


@dataclass(frozen=True)
class Setup:
    """One that says only part of what a log means is completed by `detect`."""

    options: Mapping[str, str] = field(default_factory=dict)
    columns: Mapping[str, str] = field(default_factory=dict)
    codes: Mapping[str, str] = field(default_factory=dict)
    states: Mapping[str, str] = field(default_factory=dict)
    corrections: Mapping[str, str] = field(default_factory=dict)
    descriptions: Mapping[str, str] = field(default_factory=dict)
    scope: Mapping[str, str] = field(default_factory=dict)
    parts: Mapping[str, str] = field(default_factory=dict)
    words: Mapping[str, str] = field(default_factory=dict)
    version: int = VERSION

    @property
    def layout(self) -> str:
        return self.options.get("layout", "")

    def section(self, name: str) -> Mapping[str, str]:
        found: Mapping[str, str] = getattr(self, name)
        return found

    def headings(self, role: str) -> list[str]:
        """Empty where no column has the role."""
        value = self.columns.get(role, NO_COLUMN)
        if key_of(value) == NO_COLUMN:
            return []
        return value.split(BETWEEN_HEADINGS) if role in LISTS else [value]

    def values(self) -> dict[str, str]:
        """Everything that it says, by key."""
        return {key(s, k): value for s in SECTIONS for k, value in self.section(s).items()}

    def with_values(self, values: Mapping[str, str], place: str = "setup") -> "Setup":
        """A copy with these values, by key. An empty value takes its subject out."""
        sections = {name: dict(self.section(name)) for name in SECTIONS}
        for whole, value in values.items():
            section, _, subject = whole.partition(": ")
            _check(section, subject, place)
            if value:
                sections[section][subject] = value
            else:
                sections[section].pop(subject, None)
        return replace(self, **sections)  # type: ignore[arg-type]

    def cells(self) -> list[list[str]]:
        """The rows that `from_cells` reads back."""
        rows = [[s, k, value] for s in SECTIONS for k, value in self.section(s).items()]
        return [list(HEADER), ["version", "", str(self.version)], *rows]

    @classmethod
    def from_cells(cls, cells: Cells, name: str = "setup") -> "Setup":
        """From rows of a section, a subject and a value. Any further columns are remarks."""
        values = {}
        for row in grid(cells, name):
            section, subject, value = (name_of(cell) for cell in [*row, None, None, None][:3])
            if key_of(section) == "version":
                check_version(value, name)
            elif key_of(section) not in ("", HEADER[0]):
                values[key(key_of(section), subject)] = value
        return cls().with_values(values, name)


def check_version(version: str, name: str) -> None:
    if not version.isdecimal():
        raise InputError(f"{name}: the setup has no version number. Give it version = {VERSION}.")
    if int(version) > VERSION:
        raise InputError(
            f"{name}: the setup has version {version}, and this pmxl reads up to {VERSION}. "
            "Upgrade pmxl."
        )


def _check(section: str, subject: str, place: str) -> None:
    if section not in SECTIONS:
        raise InputError(
            f"{place}: {quoted(section)} is not a section of a setup. Use {', '.join(SECTIONS)}."
        )
    known = {"options": [*SAVED_OPTIONS], "columns": [*ROLES, NOT_READ, COMPARED]}.get(section)
    if known and subject not in known:
        raise InputError(
            f"{place}, {section}: {quoted(subject)} is not known. Use {', '.join(known)}."
        )
    if not subject:
        raise InputError(f"{place}, {section}: a value has no subject. Type one, or clear the row.")
