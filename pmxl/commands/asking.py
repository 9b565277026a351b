"""Putting a log's open questions to the user: in turn in a terminal, and all at once elsewhere."""

import sys
import textwrap
from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

from pmxl.commands.progress import busy
from pmxl.errors import InputError
from pmxl.phrases import counted, rows_named
from pmxl.records.entries import QUESTIONS, Entry, OpenQuestions
from pmxl.records.options import Options
from pmxl.tables.names import key_of

_Result = TypeVar("_Result")

_WIDTH = 79
_TO_CHANGE = (
    'To change some, write them all to a file with "pmxl read LOG -o setup.toml", edit it, and '
    'run again with "--setup setup.toml". If you have that file already, give it to pmxl read '
    'too, with "--setup setup.toml --force".'
)


def with_answers(options: Options, read: Callable[[Options], _Result]) -> _Result:
    """What `read` gives once nothing is open. Outside a terminal, the questions are raised."""
    while True:
        try:
            with busy("Reading"):
                return read(options)
        except OpenQuestions as questions:
            if not is_interactive():
                raise
            answers = _ask_in_turn(questions.detection.open)
        if answers.items() <= options.answers.items():
            raise InputError("the answers settle nothing new. Add --guess, or edit a setup file.")
        options = replace(options, answers={**options.answers, **answers})


def questions_text(questions: OpenQuestions) -> str:
    """All of them, numbered, for a run with nobody to ask. Options to paste are never wrapped."""
    entries = questions.detection.open
    lines = [f"pmxl: {questions.name}: {counted(len(entries), 'question')} must be settled first."]
    for number, entry in enumerate(entries, 1):
        rows = f" See {rows_named(entry.rows)}." if entry.rows else ""
        lines += ["", _filled(f"{number}. {entry.question} {entry.evidence}{rows}", "")]
        lines.append(_filled(f"Best guess: {entry.labels.get(entry.value, entry.value)}", "   "))
        if entry.asked and entry.section != "codes":
            if entry.key == "options: skip unreadable":
                lines.append(_filled(entry.asked.doubt, "   "))
            lines += [f"   {offer}" for offer in entry.asked.offers()]
        elif others := [choice for choice in entry.choices if choice != entry.value]:
            lines.append(_filled(f"Other answers: {', '.join(others)}.", "   "))
    lines += ["", "To take the guesses, add --guess ."]
    lines.append(_filled(_TO_CHANGE, "", ""))
    if any(entry.section == "codes" for entry in entries):
        lines.append("Codes can also be given with --codes, under the headings code and meaning.")
    return "\n".join([*lines, _filled(questions.context, "", "")]).rstrip()


def _filled(text: str, first: str, later: str = "   ") -> str:
    return textwrap.fill(
        text.strip(), _WIDTH, initial_indent=first, subsequent_indent=later, break_on_hyphens=False
    )


def is_interactive() -> bool:
    return all(stream is not None and stream.isatty() for stream in (sys.stdin, sys.stderr))


def _ask_in_turn(entries: list[Entry]) -> dict[str, str]:
    """Later questions rest on the guessed columns, so another choice of columns ends the round."""
    answers = {}
    for number, entry in enumerate(entries, 1):
        _say(f"\nQuestion {number} of {len(entries)}. {entry.question}")
        rows = f" See {rows_named(entry.rows)}." if entry.rows else ""
        _say(f"{entry.evidence}{rows}".strip())
        for at, choice in enumerate(entry.choices, 1):
            _say(f"  {at}. {entry.labels.get(choice, choice)}")
        answers[entry.key] = _answer(entry)
        if answers[entry.key] != entry.value and entry.section in (QUESTIONS, "columns"):
            break
    return answers


def _answer(entry: Entry) -> str:
    choices = {str(at): choice for at, choice in enumerate(entry.choices, 1)}
    guess = next((at for at, choice in choices.items() if choice == entry.value), entry.value)
    choices |= {key_of(choice): choice for choice in entry.choices if not choice.isdecimal()}
    while True:
        print(f"Answer, or Enter for the guess [{guess}]: ", end="", file=sys.stderr, flush=True)
        if not (line := sys.stdin.readline()):
            raise InputError(
                "the questions were not all answered. To take the guesses, add --guess ."
            )
        if not (typed := line.strip()):
            return entry.value
        if not entry.choices or key_of(typed) in choices:
            return choices.get(key_of(typed), typed)
        begun = [
            c for c in entry.choices if key_of(entry.labels.get(c, c)).startswith(key_of(typed))
        ]
        if len(begun) == 1:
            return begun[0]
        _say(f"Type a number from 1 to {len(entry.choices)}.")


def _say(text: str) -> None:
    lead = "\n" if text.startswith("\n") else ""
    if text:
        print(lead + textwrap.fill(text.lstrip("\n"), _WIDTH), file=sys.stderr)
