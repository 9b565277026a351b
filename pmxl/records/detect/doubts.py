"""A doubt about a reading, with the rival readings that would settle it."""

import re
from collections.abc import Iterable

from pmxl.phrases import listed, quoted
from pmxl.records.questions import Answer, Setting
from pmxl.records.roles import NO_COLUMN, ROLES
from pmxl.records.setup import SAVED_OPTIONS

_LABELS = "|".join([*(f"{role} column" for role in ROLES), *SAVED_OPTIONS, r"code [^=;]+"])
_SETTING = re.compile(rf"(?: \(|; )({_LABELS}) = ")
_SWITCHES = {
    "all failures": "take every row as a failure",
    "until": "end running parts at the log's last record",
}
_ROLES = {
    "equipment": "the machine",
    "hours": "each part's age",
    "censored": "a flag whose 1 means not failed",
    "entry": "the age when the records began",
    "finish": "the end of each job",
    "state": "the state of each order",
}


class Doubt(Exception):
    """`name` stays the same from one export to the next. The first answer is the best guess."""

    def __init__(
        self,
        name: str,
        text: str,
        *answers: Answer,
        place: str = "",
        rows: Iterable[int] = (),
        can_guess: bool = True,
    ) -> None:
        super().__init__(text)
        self.name, self.text, self.answers = name, text, answers
        self.place, self.rows, self.can_guess = place, tuple(rows), can_guess


def choice_of(answer: Answer) -> str:
    """An answer as one text that holds all of it, so that a host need keep nothing else."""
    settings = "; ".join(f"{label} = {value}" for label, value in answer.settings)
    return f"{answer.when} ({settings})"


def label_of(answer: Answer) -> str:
    """In plain words: the case, a colon, and what is then done."""
    return f"{answer.when}: {listed(_in_words(*setting) for setting in answer.settings)}"


def _in_words(label: str, value: str) -> str:
    role = label.removesuffix(" column")
    if label.startswith("code "):
        code = label.removeprefix("code ")
        if value == "by description":
            return "tell failures from planned jobs by the descriptions"
        return f"take {quoted(code)} to mean {value}"
    if role == label:
        return _SWITCHES.get(label, f"set {label} to {value}")
    if value == NO_COLUMN:
        return f"read no column as the {role}"
    if role == "ignore":
        return f"leave {quoted(value)} unread"
    return f"read {quoted(value)} as {_ROLES.get(role, f'the {role}')}"


def settings_in(choice: str) -> list[Setting]:
    _, *pieces = _SETTING.split(choice.removesuffix(")"))
    return list(zip(pieces[::2], pieces[1::2], strict=True))
