"""The decisions that make up a setup, in one form, so that a host can show them all alike."""

import enum
from collections.abc import Mapping
from dataclasses import dataclass, field

from pmxl.phrases import counted, rows_named
from pmxl.records.questions import Answer, Question, Voice
from pmxl.records.setup import Setup, key

QUESTIONS = "questions"
"""The section of the entries whose answers change several things in the setup at once."""

_IN_A_CELL = 249
"""The characters that a formula's message has room for."""
_GUESS = {
    "command": "To take the guesses, add --guess . To change some, write them with pmxl read LOG "
    "-o setup.toml, edit that file, and add --setup setup.toml .",
    "python": "To take the guesses, pass guess=True.",
    "cells": "To take the guesses, set guess to yes.",
}


class Origin(enum.StrEnum):
    """Each outranks those after it."""

    TYPED = "typed"
    SAVED = "saved"
    GUESSED = "guessed"


@dataclass(frozen=True)
class Entry:
    """One decision. To change it, give its key and a text in the `answers` of the options."""

    section: str
    subject: str
    value: str
    """The best guess, where the entry is open."""
    question: str = ""
    choices: tuple[str, ...] = ()
    """The answers that could be right. Empty where any text will do."""
    evidence: str = ""
    rows: tuple[int, ...] = ()
    """A few rows of the log that show it, as a spreadsheet numbers them."""
    is_open: bool = False
    """Whether a wrong guess would change the plan, so that the user must be asked."""
    origin: Origin = Origin.GUESSED
    labels: Mapping[str, str] = field(default_factory=dict, compare=False)
    """Plain words for a choice, where its own text is not plain enough."""
    asked: Question | None = field(default=None, compare=False, repr=False)
    """The same question with the options that answer it, where options can."""
    changed: tuple[str, ...] = ()

    @property
    def key(self) -> str:
        return key(self.section, self.subject)

    @property
    def changes(self) -> tuple[str, ...]:
        """The keys of the setup that its value decides."""
        return self.changed or (self.key,)

    @property
    def as_guessed(self) -> str:
        """One line for the list of guesses."""
        if self.section == QUESTIONS:
            action = self.labels.get(self.value, self.value).partition(": ")[2]
            return f"{self.question} Guessed: {action or self.value}."
        told = self.value if self.section == "codes" else self.labels.get(self.value, self.value)
        return f"{self.question} Guessed: {told}."


@dataclass(frozen=True)
class Detection:
    setup: Setup
    """Complete, with every guess filled in."""
    entries: tuple[Entry, ...]

    @property
    def open(self) -> list[Entry]:
        return [entry for entry in self.entries if entry.is_open]


class OpenQuestions(Question):
    """All that a log leaves open, at once. Its `option` and `answers` are those of the first."""

    def __init__(
        self, detection: Detection, voice: Voice = "command", context: str = "", name: str = "log"
    ) -> None:
        self.detection, self.name = detection, name
        self.questions = list(dict.fromkeys(e.asked for e in detection.open if e.asked))
        first = self.questions[0] if self.questions else None
        answers = first.answers if first else [Answer("To go on", (("guess", "yes"),))]
        doubt = first.doubt if first else detection.open[0].question
        super().__init__(doubt, *answers, candidates=first.candidates if first else ())
        self.voice, self.context = voice, context

    @property
    def in_full(self) -> str:
        for question in self.questions:
            question.voice = self.voice
        told = [question.asked() for question in self.questions]
        told += [_spelt_out(entry) for entry in self.detection.open if not entry.asked]
        return " ".join([*told, _GUESS[self.voice], self.context]).strip()

    def __str__(self) -> str:
        if self.voice != "cells":
            return self.in_full
        first = self.asked() if self.questions else _spelt_out(self.detection.open[0])
        others = len(self.questions) + sum(not e.asked for e in self.detection.open) - 1
        more = f" {counted(others, 'more question')} left open." if others else ""
        whole = f"{first}{more} {_GUESS['cells']}"
        return whole if len(whole) <= _IN_A_CELL else first


def _spelt_out(entry: Entry) -> str:
    rows = f" See {rows_named(entry.rows)}." if entry.rows else ""
    return f"{entry.question} {entry.evidence}{rows} The guess is {entry.value}."
