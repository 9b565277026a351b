"""What is settled before anything is guessed: the saved setup, the options and the answers."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from pmxl.cells.values import quoted
from pmxl.phrases import listed
from pmxl.records.codes import Codes, code_of
from pmxl.records.detect.fields import Survey
from pmxl.records.entries import QUESTIONS, Origin
from pmxl.records.options import Options
from pmxl.records.questions import Question, Setting, answer
from pmxl.records.roles import BETWEEN_HEADINGS, ROLES, TIMES
from pmxl.records.setup import BLANK, COMPARED, LISTS, NOT_READ, Setup, key
from pmxl.tables.names import key_of, name_of

_STATUSES = ("status", "censored")
_SHARING = ("group", "order", "mode", NOT_READ, COMPARED)
"""The roles whose columns may have another role too."""


@dataclass(frozen=True)
class Said:
    setup: Setup
    origins: Mapping[str, Origin]
    """By key."""
    missing: Mapping[str, str]
    """The saved or answered headings that this export lacks, by role."""
    is_of_another_log: bool = False
    """Whether it lacks most of them, so that the saved setup was put aside."""

    def origin(self, whole: str) -> Origin:
        return self.origins.get(_plain(whole), Origin.GUESSED)

    def with_values(self, values: Mapping[str, str], origin: Origin) -> "Said":
        """What was saved gives way wherever these values would contradict it."""
        gone = dict.fromkeys(self._outdated_by(values), "")
        setup = self.setup.with_values(gone).with_values(values)
        outdated = set(map(_plain, gone))
        origins = {whole: own for whole, own in self.origins.items() if whole not in outdated}
        origins |= dict.fromkeys(map(_plain, values), origin)
        return replace(self, setup=setup, origins=origins)

    def with_settings(self, settings: Iterable[Setting], origin: Origin) -> "Said":
        values: dict[str, str] = {}
        for label, value in settings:
            whole, role = key_for(label), label.removesuffix(" column")
            if role in LISTS:
                earlier = [values[whole]] if whole in values else self.setup.headings(role)
                values[whole] = BETWEEN_HEADINGS.join([*earlier, value])
            else:
                values[whole] = value
        return self.with_values(values, origin)

    def _outdated_by(self, values: Mapping[str, str]) -> list[str]:
        columns, before = Setup().with_values(values).columns, self.setup.columns
        changed = {r: h for r, h in columns.items() if key_of(h) != key_of(before.get(r, ""))}
        taken = {key_of(h) for role, h in changed.items() if role not in _SHARING} - {"none"}
        roles = [r for r, h in before.items() if key_of(h) in taken and r not in _SHARING]
        gone = [key("columns", role) for role in roles]
        restated = set(map(_plain, values))
        gone += [whole for whole in self.setup.values() if _plain(whole) in restated]
        saved = []
        if not {*changed, *roles}.isdisjoint(TIMES):
            saved += [key("options", "layout"), key("options", "unit"), key("columns", NOT_READ)]
            saved += [key("columns", role) for role in TIMES if role not in columns]
        if not changed.keys().isdisjoint(_STATUSES):
            saved += [key("columns", role) for role in _STATUSES]
            saved += [key("codes", code) for code in self.setup.codes]
        return gone + [whole for whole in saved if self.origin(whole) is Origin.SAVED]


def _plain(whole: str) -> str:
    """One key for all the spellings of a code or a state."""
    section, _, subject = whole.partition(": ")
    return key(section, code_of(subject)) if section in ("codes", "states") else whole


def key_for(label: str) -> str:
    """The setup's key for an option's label."""
    if label.endswith(" column"):
        return key("columns", label.removesuffix(" column"))
    if label.startswith("code "):
        return key("codes", label.removeprefix("code "))
    return key("options", label)


def gather(survey: Survey, codes: Codes, options: Options) -> Said:
    """A heading that was typed must be in the log. One that was saved may have gone."""
    for role, heading in options.columns:
        if key_of(heading) != "none" and survey.named(heading) is None:
            raise _no_such_column(survey, role, heading)
    saved, missing = _in_this_log(survey, options.setup or Setup())
    is_of_another_log = len(missing) > len([role for role in saved.columns if role in ROLES])
    if is_of_another_log:
        saved, missing = Setup(), {}
    typed = {key("codes", code or BLANK): meaning.word for code, meaning in codes.meanings.items()}
    answers = {
        whole: name_of(text)
        for whole, text in options.answers.items()
        if name_of(text) and not whole.startswith(QUESTIONS)
    }
    answered, mistaken = _in_this_log(survey, Setup().with_values(answers, "answers"))
    if not is_of_another_log:
        missing |= mistaken
    return (
        Said(Setup(), {}, missing, is_of_another_log)
        .with_values(saved.values(), Origin.SAVED)
        .with_values(typed | options.as_setup(), Origin.TYPED)
        .with_values(answered.values(), Origin.TYPED)
    )


def _in_this_log(survey: Survey, setup: Setup) -> tuple[Setup, dict[str, str]]:
    """The setup less the headings that are not there, and those of them that had a role."""
    changes, missing = {}, {}
    for role in setup.columns:
        headings = setup.headings(role)
        if lost := [heading for heading in headings if survey.named(heading) is None]:
            kept = [heading for heading in headings if heading not in lost]
            changes[key("columns", role)] = BETWEEN_HEADINGS.join(kept)
            if role not in ("ignore", NOT_READ, COMPARED):
                missing[role] = lost[0]
    if not missing.keys().isdisjoint(TIMES):
        changes |= {key("options", "layout"): "", key("options", "unit"): ""}
    if not missing.keys().isdisjoint(_STATUSES):
        changes |= {key("codes", code): "" for code in setup.codes}
    return setup.with_values(changes), missing


def _no_such_column(survey: Survey, role: str, heading: str) -> Question:
    names = [field.name for field in survey.fields]
    return Question(
        f"{survey.table.header_place}: no one column is headed {quoted(heading)}. The headings "
        f"are {listed(map(quoted, names), 40)}.",
        answer("To choose one", **{role: "HEADING"}),
        candidates=names,
    )
