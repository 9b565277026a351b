"""One way to read a log, as a value. Each step of detection takes one and gives another."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from dataclasses import field as default

from pmxl.cells.values import quoted
from pmxl.notes import Note, NoteKind, Weight
from pmxl.phrases import listed
from pmxl.records.codes import Codes, code_of
from pmxl.records.detect.doubts import Doubt
from pmxl.records.detect.fields import Field, Holds, Survey
from pmxl.records.questions import YES, answer
from pmxl.records.roles import BETWEEN_HEADINGS, NAMES, NO_COLUMN, ROLES
from pmxl.records.setup import NOT_READ, Setup, key

RIVAL = NoteKind(
    Weight.CAUTION, "The {role} was read from {chosen:quoted}, not {rivals:quoted listed}."
)

_MOST_RIVALS = 4
_WORDED_ROLES = (*NAMES, "order", "status", "mode")


@dataclass(frozen=True)
class Proposal:
    survey: Survey
    said: Setup
    """What is not to be guessed."""
    columns: Mapping[str, tuple[Field, ...]]
    """By role. An empty tuple says that no column has it."""
    settled: frozenset[Field] = frozenset()
    """Those that a saved setup has seen, and does not read."""
    values: Mapping[str, str] = default(default_factory=dict)
    """The rest of what is proposed, by the keys of a setup."""
    notes: tuple[Note, ...] = ()
    remarks: Mapping[str, str] = default(default_factory=dict)
    """Why a column was or was not read, by its name."""
    last_doubt: Doubt | None = None
    """One that waits until the checks have passed, since they may change its answers."""

    @classmethod
    def of(cls, survey: Survey, said: Setup) -> "Proposal":
        def named(role: str) -> tuple[Field, ...]:
            return tuple(filter(None, map(survey.named, said.headings(role))))

        columns = {role: named(role) for role in said.columns if role in ROLES}
        # In a short first export, a column of names may have been too varied to be believed.
        unnamed = [role for role in NAMES if role not in columns]
        settled = (field for field in named(NOT_READ) if not any(map(field.is_surely, unnamed)))
        return cls(survey, said, columns, frozenset(settled))

    @property
    def layout(self) -> str:
        return self.option("layout")

    @property
    def codes(self) -> Codes:
        return Codes.of(self.said.codes)

    @property
    def all_failures(self) -> bool:
        return self.option("all failures").lower() in (YES, "true")

    def option(self, label: str) -> str:
        return self.values.get(key("options", label)) or self.said.options.get(label, "")

    def was_said(self, role: str) -> bool:
        return role in self.said.columns

    def get(self, role: str) -> Field | None:
        return next(iter(self.columns.get(role, ())), None)

    def has(self, *roles: str) -> bool:
        """Whether any of these has a column."""
        return any(self.columns.get(role) for role in roles)

    def __getitem__(self, role: str) -> Field:
        return self.columns[role][0]

    def unread(self) -> list[Field]:
        """Any column may part the groups, and still take a role of its own."""
        taken = [
            part
            for role, fields in self.columns.items()
            if role != "group"
            for field in fields
            for part in self.survey.parts_of(field)
        ]
        return [field for field in self.survey.fields if field not in taken]

    def free(self) -> list[Field]:
        """Those that may yet be given a role."""
        return [field for field in self.unread() if field not in self.settled]

    def claiming(self, role: str, holds: Holds | None = None) -> list[Field]:
        """The columns whose headings say that they could have this role, best first."""
        if role in self.columns:
            return list(self.columns[role])
        found = [f for f in self.free() if role in f.heading.claims and holds in (None, f.holds)]
        return sorted(found, key=lambda field: field.heading.claims[role])

    def with_role(self, role: str, *fields: Field, remark: str = "") -> "Proposal":
        if not fields:
            return self
        remarks = {**self.remarks, **{field.name: remark for field in fields}}
        return replace(self, columns={**self.columns, role: fields}, remarks=remarks)

    def with_best(self, role: str, fields: Sequence[Field]) -> "Proposal":
        """Give the role to the first. Where another has as good a claim and differs, ask."""
        if not fields:
            return self
        best, claim = fields[0], fields[0].heading.claims.get(role)
        rivals = [field for field in fields[1:] if not _say_the_same(field, best, role)]
        if tied := [field for field in rivals if field.heading.claims.get(role) == claim]:
            raise which(role, [best, *tied])
        proposal = self.with_role(role, best)
        if rivals:
            names = [rival.name for rival in rivals]
            proposal = proposal.with_note(RIVAL(role=role, chosen=best.name, rivals=names))
        return proposal.with_remark(fields[1:], f"{quoted(best.name)} gives the {role}")

    def with_remark(self, fields: Sequence[Field], remark: str) -> "Proposal":
        return replace(self, remarks={**self.remarks, **{field.name: remark for field in fields}})

    def with_note(self, note: Note) -> "Proposal":
        return replace(self, notes=(*self.notes, note))

    def with_values(self, section: str, values: Mapping[str, str]) -> "Proposal":
        keyed = {key(section, subject): value for subject, value in values.items()}
        return replace(self, values={**self.values, **keyed})

    def with_option(self, label: str, value: str) -> "Proposal":
        """Unless the user has said otherwise."""
        return self if label in self.said.options else self.with_values("options", {label: value})

    def setup(self) -> Setup:
        def names(fields: Sequence[Field]) -> str:
            return BETWEEN_HEADINGS.join(field.name for field in fields)

        columns = {r: names(self.columns[r]) or NO_COLUMN for r in ROLES if r in self.columns}
        unread = {key("columns", NOT_READ): names(self.unread())}
        # A code that was said in another spelling would otherwise stand twice.
        proposed = set(map(code_of, Setup().with_values(self.values).codes))
        codes = {c: meaning for c, meaning in self.said.codes.items() if code_of(c) not in proposed}
        setup = replace(self.said, columns=columns, codes=codes)
        return setup.with_values({**self.values, **unread})

    def context(self) -> str:
        """What a question adds, so that it can be answered without opening the file."""
        roles = {field: role for role, fields in self.columns.items() for field in fields}
        likely = {f: roles.get(f) or _likely_role(f) for f in self.survey.fields}
        known = [f"{quoted(f.name)} ({r})" for f, r in likely.items() if r not in (None, "ignore")]
        unknown = [quoted(field.name) for field, role in likely.items() if not role]
        parts = ("Recognised", known), ("Not recognised", unknown)
        return " ".join(f"{title}: {listed(names, 40)}." for title, names in parts if names)


def which(role: str, fields: Sequence[Field]) -> Doubt:
    names = listed(quoted(field.name) for field in fields)
    return Doubt(
        f"which column gives the {role}",
        f"{names} {'both' if len(fields) == 2 else 'all'} give the {role}, and differ.",
        *(answer(f"For {quoted(f.name)}", **{role: f.name}) for f in fields[:_MOST_RIVALS]),
    )


def _likely_role(field: Field) -> str | None:
    if field.is_dated:
        return "date"
    is_worded = field.holds is Holds.WORDS
    roles = (role for role in field.heading.claims if field.is_surely(role))
    return next((role for role in roles if role in _WORDED_ROLES or not is_worded), None)


def _say_the_same(one: Field, other: Field, role: str) -> bool:
    """A machine's number and its name differ, but part the rows alike."""
    first, second = one.column, other.column
    if role in (*NAMES, "order"):
        pairs = set(zip(first.texts, second.texts, strict=True))
        return len(pairs) == len(first.distinct) == len(second.distinct)
    return first.texts == second.texts
