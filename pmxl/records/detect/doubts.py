"""A doubt about a reading, with the rival readings that would settle it."""

import re
from collections.abc import Iterable

from pmxl.records.questions import Answer, Setting
from pmxl.records.roles import ROLES
from pmxl.records.setup import SAVED_OPTIONS

_LABELS = "|".join([*(f"{role} column" for role in ROLES), *SAVED_OPTIONS, r"code [^=;]+"])
_SETTING = re.compile(rf"(?: \(|; )({_LABELS}) = ")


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


def settings_in(choice: str) -> list[Setting]:
    _, *pieces = _SETTING.split(choice.removesuffix(")"))
    return list(zip(pieces[::2], pieces[1::2], strict=True))
