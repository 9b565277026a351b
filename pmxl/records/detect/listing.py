"""Every decision in a setup as an entry, whether or not it was in doubt."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from pmxl.cells.values import quoted
from pmxl.phrases import counted
from pmxl.records.codes import DONE, NOT_DONE, code_of
from pmxl.records.detect.fields import Field, Holds
from pmxl.records.detect.proposal import Proposal
from pmxl.records.detect.said import Said
from pmxl.records.entries import QUESTIONS, Entry, Origin
from pmxl.records.layouts.catalog import LAYOUTS
from pmxl.records.questions import YES
from pmxl.records.roles import NO_COLUMN, REPEATABLE, ROLES
from pmxl.records.setup import AS_ABOVE, NO_PART, SAVED_OPTIONS, SECTIONS, UNREADABLE, Setup, key

_OF_ORDERS = ("equipment", "component", "status", "date", "meter", "text", "cost", "downtime")
_OF_SPANS = ("equipment", "component", "status")
_NUMBERS = ("hours", "meter", "count", "entry", "last sound", "low", "high", "downtime")
_CHOICES = {
    "downtime unit": ("h", "minutes", "seconds", "days"),
    "blank date": (NOT_DONE, DONE),
    "blank machine": (AS_ABOVE, UNREADABLE),
    "blank part": (NO_PART, UNREADABLE),
    "several parts": (YES, "no"),
    "one part": (YES, "no"),
    "decimal": ("point", "comma"),
    "date order": ("DMY", "MDY", "YMD"),
    "all failures": (YES, "no"),
    "skip unreadable": (YES, "no"),
}
_ORDER = (QUESTIONS, *SECTIONS)


def all_entries(proposal: Proposal, setup: Setup, said: Said, asked: list[Entry]) -> list[Entry]:
    """Those that were `asked` take the place of plain ones with the same key."""
    plain = [*_options(setup), *_columns(proposal, setup, said), *_states(proposal, setup)]
    entries = {entry.key: entry for entry in [*plain, *asked]}
    return [
        entry
        if entry.origin is not Origin.GUESSED
        else replace(entry, origin=said.origin(entry.key))
        for entry in sorted(entries.values(), key=lambda entry: _ORDER.index(entry.section))
    ]


def _options(setup: Setup) -> Iterator[Entry]:
    for label, value in setup.options.items():
        if label != "layout":  # it follows from the columns
            yield Entry("options", label, value, SAVED_OPTIONS[label], _CHOICES.get(label, ()))


def _columns(proposal: Proposal, setup: Setup, said: Said) -> Iterator[Entry]:
    usual = _OF_ORDERS if LAYOUTS[setup.layout].has_orders else _OF_SPANS
    for role, meaning in ROLES.items():
        is_inverted = role == "status" and proposal.has("censored")
        if role not in (*setup.columns, *said.missing) and (role not in usual or is_inverted):
            continue
        fields = proposal.columns.get(role, ())
        value = setup.columns.get(role, NO_COLUMN)
        told = [field.summary for field in fields]
        if lost := said.missing.get(role):
            told.insert(0, f"The setup names {quoted(lost)}, which this log lacks.")
        others = [field.name for field in _fitting(proposal.survey.fields, role)]
        yield Entry(
            "columns",
            role,
            value,
            f"Which column is the {role}? {meaning}",
            tuple(dict.fromkeys([value, *others, NO_COLUMN])),
            " ".join(told),
            is_open=bool(lost) and said.origin(key("columns", role)) is not Origin.TYPED,
        )


def _fitting(fields: Iterable[Field], role: str) -> list[Field]:
    if role in ("date", "finish"):
        return [field for field in fields if field.is_dated]
    if role in _NUMBERS:
        return [field for field in fields if field.holds is Holds.NUMBERS]
    if role in ("start", "end"):
        return [field for field in fields if field.holds is not Holds.WORDS]
    if role in ("text", "state"):
        return [field for field in fields if field.holds is Holds.WORDS]
    return [field for field in fields if role in REPEATABLE or not field.is_dated]


def _states(proposal: Proposal, setup: Setup) -> Iterator[Entry]:
    values = {code_of(state): (state, value) for state, value in setup.states.items()}
    for field in proposal.columns.get("state", ()):
        for label in field.column.labels:
            state, value = values[code_of(label)]
            yield Entry(
                "states",
                state,
                value,
                f"Was an order done where {quoted(field.name)} is {quoted(label)}?",
                (DONE, NOT_DONE),
                f"It is on {counted(field.counts[label], 'row')}.",
            )
