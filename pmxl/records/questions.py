"""Stopping to ask, with answers that can be pasted into the command, Python or the workbook."""

import json
import re
from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple, TypeAlias

from pmxl.errors import InputError

Voice: TypeAlias = Literal["command", "python", "cells"]
Setting: TypeAlias = tuple[str, str]
"""An option's label in cells, such as "status column", and its value."""

YES = "yes"
SHELL_MARKS = re.compile(r'["$`!%\\]')
"""Shells treat these in different ways, so headings are offered and matched without them."""

_PLAIN_ARGUMENT = re.compile(r"[\w.=/:-]+")
_FILES = ("codes", "failures")
_CODE = "code "


class Answer(NamedTuple):
    when: str
    """As in "If they are ages"."""
    settings: tuple[Setting, ...]


def answer(when: str, *settings: Setting, **columns: str) -> Answer:
    """`columns` has headings by role."""
    named = [(f"{role.replace('_', ' ')} column", heading) for role, heading in columns.items()]
    return Answer(when, (*named, *settings))


def is_a_prompt(offer: Answer) -> bool:
    """Whether the user must fill it in, with a heading or a file."""
    return any(label in _FILES or value in ("HEADING", "NAME") for label, value in offer.settings)


class Question(InputError):
    """A doubt where a wrong guess would change the plan."""

    def __init__(self, doubt: str, *answers: Answer, candidates: Sequence[str] = ()) -> None:
        """`doubt` starts with the place. The first answer is the likeliest."""
        super().__init__(doubt)
        self.doubt, self.answers = doubt, list(answers)
        self.option = answers[0].settings[0][0]
        offered = (v for each in answers for label, v in each.settings if label == self.option)
        self.candidates = list(candidates or dict.fromkeys(offered))
        self.voice: Voice = "command"
        self.context = ""
        """What was recognised, and what was not."""

    @property
    def in_full(self) -> str:
        return f"{self.asked()} {self.context}".strip()

    def __str__(self) -> str:
        return self.asked() if self.voice == "cells" else self.in_full

    def asked(self) -> str:
        return " ".join([self.doubt, *self.offers()])

    def offers(self) -> list[str]:
        """Each answer as a sentence, with what to type."""
        lead = {"command": "add ", "python": "pass ", "cells": ""}[self.voice]
        # A full stop that touched an option would be pasted with it.
        stop = " ." if self.voice == "command" else "."
        return [f"{a.when}, {lead}{worded(a.settings, self.voice)}{stop}" for a in self.answers]


def worded(settings: Iterable[Setting], voice: Voice) -> str:
    if voice == "command":
        return " ".join(map(_as_flag, settings))
    if voice == "python":
        return _as_keywords(list(settings))
    return " and ".join(
        f"fill the {label} table" if label in _FILES else f"set {label} to {value}"
        for label, value in settings
    )


def _as_flag(setting: Setting) -> str:
    label, value = setting
    if label.startswith(_CODE):
        return f"--codes codes.csv with the row {label.removeprefix(_CODE)},{value}"
    if label.endswith(" column"):
        label, value = "column", f"{label.removesuffix(' column')}={value}"
    flag = "--" + label.replace(" ", "-")
    if value == YES:
        return flag
    if _PLAIN_ARGUMENT.fullmatch(value):
        return f"{flag} {value}"
    return f'{flag} "{SHELL_MARKS.sub("", value)}"'


def _as_keywords(settings: list[Setting]) -> str:
    columns: dict[str, list[str]] = {}
    others = []
    for label, value in settings:
        if label.endswith(" column"):
            columns.setdefault(label.removesuffix(" column"), []).append(value)
        elif label.startswith(_CODE):
            others.append(f'answers={{"codes: {label.removeprefix(_CODE)}": "{value}"}}')
        else:
            given = "True" if value == YES else "..." if label in _FILES else f'"{value}"'
            others.append(f"{label.replace(' ', '_')}={given}")
    named = {role: names if names[1:] else names[0] for role, names in columns.items()}
    if named:
        others.insert(0, f"columns={json.dumps(named, ensure_ascii=False)}")
    return ", ".join(others)
