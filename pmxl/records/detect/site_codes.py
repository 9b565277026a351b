"""Guessing what a site's codes mean, from their letters, their descriptions and their rhythm."""

from collections import Counter, defaultdict
from typing import NamedTuple

import numpy as np

from pmxl.cells.values import quoted
from pmxl.phrases import counted, listed
from pmxl.records.codes import MEANINGS, Meaning, code_of
from pmxl.records.detect.code_letters import by_letters
from pmxl.records.detect.proposal import Proposal
from pmxl.records.detect.status_columns import Statuses
from pmxl.records.detect.texts import meanings_of_texts
from pmxl.records.detect.trial import Trial
from pmxl.records.entries import Entry
from pmxl.records.layouts.catalog import LAYOUTS
from pmxl.records.questions import Question, Voice, answer
from pmxl.records.setup import BLANK

LABELS = {
    Meaning.FAILURE: "failure: a breakdown, or other corrective work",
    Meaning.PREVENTIVE: "preventive: a planned change, or any other end but a failure",
    Meaning.INSPECTION: "inspection: it renews nothing",
    Meaning.SERVICE: "service: routine work that renews nothing",
    Meaning.OTHER_WORK: "other work: it renews nothing",
    Meaning.BY_DESCRIPTION: "by description: a failure, unless the description says planned",
    Meaning.INSTALLED: "installed: a first part was fitted",
    Meaning.READING: "reading: only a meter reading",
    Meaning.RUNNING: "running: the part still runs",
    Meaning.IGNORE: "ignore: leave the row out",
}
_OF_SPANS = (Meaning.FAILURE, Meaning.PREVENTIVE, Meaning.RUNNING, Meaning.IGNORE)
_SURVIVORS = {Meaning.PREVENTIVE, Meaning.RUNNING}

_TEXTS_READ = 200
_SOME_TEXTS, _MOST_TEXTS = 0.25, 0.6
"""The shares of a code's descriptions that must agree to suggest a meaning, and to overrule."""
_CLEAR_LEAN = 0.1
"""Of a code's descriptions. It is low, since most say nothing and two codes must both reach it."""
_GAPS_FOR_A_RHYTHM = 5
_WITHIN, _ON_TIME = 0.15, 0.6
"""Planned work keeps within this share of its usual gap, on this share of the occasions."""
_SAMPLE_ROWS = 3


class _Clues(NamedTuple):
    letters: Meaning | None
    texts: Meaning | None
    shares: dict[Meaning, float]
    """Of its descriptions, by the meaning that they suggest."""
    is_regular: bool

    @property
    def share_of_texts(self) -> float:
        return self.shares[self.texts] if self.texts else 0.0

    @property
    def lean(self) -> float:
        """The share of its descriptions that suggest a failure, less that of planned work."""
        return 2 * self.shares.get(Meaning.FAILURE, 0.0) - sum(self.shares.values())


def take_codes(proposal: Proposal, read: Statuses) -> Proposal:
    """The known ones, and for the others a first guess, by which the columns can be tested."""
    meanings = {
        word: read.known.get(word) or by_letters(word) or Meaning.FAILURE
        for word in (*read.known, *_to_guess(proposal, read))
        if word in read.rows
    }
    if not LAYOUTS[proposal.layout].has_orders:
        meanings |= {w: Meaning.FAILURE for w in read.unknown if meanings[w] not in _OF_SPANS}
    if "" in meanings and "" not in read.known:
        meanings[""] = Meaning.PREVENTIVE
    spelt = _spellings(read)
    return proposal.with_values("codes", {spelt[word]: m.word for word, m in meanings.items()})


def code_entries(trial: Trial, voice: Voice) -> list[Entry]:
    """One for each code in the log, the commonest first."""
    if (read := trial.statuses) is None:
        return []
    proposal, spelt = trial.proposal, _spellings(read)
    has_orders = LAYOUTS[proposal.layout].has_orders
    meanings: list[Meaning] = (
        [m for m in LABELS if m != Meaning.RUNNING] if has_orders else list(_OF_SPANS)
    )
    if not proposal.has("text") and has_orders:
        meanings.remove(Meaning.BY_DESCRIPTION)
    unknown = [] if proposal.all_failures else _to_guess(proposal, read)
    records = defaultdict(list)
    for at, text in enumerate(trial.texts(read.field)) if unknown else ():
        records[read.words[text]].append(at)
    clues = {word: _clues(trial, word, records[word]) for word in unknown}
    clues = _with_swapped_codes(trial, clues)
    guesses = _guesses(clues, read, meanings)
    asked = _question(read, unknown, guesses, voice) if unknown else None
    return [
        Entry(
            "codes",
            spelt[word],
            meaning.word,
            f"What does {quoted(spelt[word]) if word else 'a blank'} mean under "
            f"{quoted(read.field.name)}?",
            tuple(dict.fromkeys(each.word for each in (*meanings, meaning))),
            f"It is on {counted(rows, 'row')}."
            + (_evidence(trial, clues[word], records[word]) if word in clues else ""),
            tuple(trial.records.rows[at] for at in records[word][:_SAMPLE_ROWS]),
            word in unknown,
            labels={each.word: label for each, label in LABELS.items()},
            asked=asked if word in unknown else None,
        )
        for word, rows in read.rows.most_common()
        if (meaning := guesses.get(word) or read.known.get(word))
    ]


def _to_guess(proposal: Proposal, read: Statuses) -> list[str]:
    """In a column that marks only the failures, the blanks are the survivors, and no slips."""
    marks_survivors = not _SURVIVORS.isdisjoint(read.known.values()) or any(
        by_letters(word) not in (None, Meaning.FAILURE) for word in read.unknown
    )
    if read.rows[""] < 2 or "" in read.known or marks_survivors or proposal.all_failures:
        return read.unknown
    return [*read.unknown, ""]


def _spellings(read: Statuses) -> dict[str, str]:
    return {word: text if word else BLANK for text, word in reversed(read.words.items())}


def _clues(trial: Trial, word: str, own: list[int]) -> _Clues:
    shares: dict[Meaning, float] = {}
    if (field := trial.proposal.get("text")) and own:
        every = trial.texts(field)
        sample = [every[at] for at in own[:: 1 + len(own) // _TEXTS_READ]]
        votes = Counter(filter(None, meanings_of_texts(sample)))
        shares = {meaning: count / len(sample) for meaning, count in votes.most_common()}
    texts = next((meaning for meaning, share in shares.items() if share >= _SOME_TEXTS), None)
    return _Clues(by_letters(word), texts, shares, _is_regular(trial, own))


def is_routine(trial: Trial, word: str) -> bool:
    """Whether the orders of this code that name no part come at a steady interval."""
    read, records = trial.statuses, trial.records
    if read is None or not trial.proposal.has("component") or trial.proposal.has("text"):
        return False
    pairs = enumerate(zip(trial.texts(read.field), records.components, strict=True))
    return _is_regular(trial, [at for at, (t, part) in pairs if read.words[t] == word and not part])


def _with_swapped_codes(trial: Trial, clues: dict[str, _Clues]) -> dict[str, _Clues]:
    """No letters can be trusted where the usual code for a failure stands on routine services.

    Nor where the descriptions belie both it and the usual code for planned work."""
    usual = [word for word, own in clues.items() if own.letters is Meaning.FAILURE]
    planned = [word for word, own in clues.items() if own.letters is Meaning.PREVENTIVE]
    by_texts = {word: Meaning.PREVENTIVE for word in usual if clues[word].lean < -_CLEAR_LEAN}
    by_texts |= {word: Meaning.FAILURE for word in planned if clues[word].lean > _CLEAR_LEAN}
    if len(set(by_texts.values())) == 2:
        return clues | {word: _overruled(clues[word], by_texts[word]) for word in by_texts}
    if not (routine := [word for word in usual if is_routine(trial, word)]):
        return clues
    return {
        word: own._replace(letters=None, is_regular=own.is_regular or word in routine)
        if word in routine or own.letters is Meaning.PREVENTIVE
        else own
        for word, own in clues.items()
    }


def _overruled(clues: _Clues, meaning: Meaning) -> _Clues:
    """Services and inspections count as preventive here, as they do in the lean."""
    is_failure = meaning is Meaning.FAILURE
    share = sum(s for each, s in clues.shares.items() if (each is Meaning.FAILURE) == is_failure)
    return clues._replace(letters=None, texts=meaning, shares={meaning: share})


def _is_regular(trial: Trial, own: list[int]) -> bool:
    """Whether each component's orders of this code mostly come at one interval."""
    if not LAYOUTS[trial.proposal.layout].has_orders:
        return False
    gaps: dict[str, list[float]] = defaultdict(list)
    for (component, _), series in trial.records.series(own).items():
        gaps[component] += np.diff(np.sort(trial.clock[series])).tolist()
    on_time = []
    for steps in (np.array([gap for gap in each if gap > 0]) for each in gaps.values()):
        if steps.size >= _GAPS_FOR_A_RHYTHM:
            on_time += (np.abs(steps / np.median(steps) - 1) < _WITHIN).tolist()
    return bool(on_time) and bool(np.mean(on_time) >= _ON_TIME)


def _guesses(
    clues: dict[str, _Clues], read: Statuses, allowed: list[Meaning]
) -> dict[str, Meaning]:
    guesses = {word: _by_clues(own) if word else Meaning.PREVENTIVE for word, own in clues.items()}
    has_failures = read.has_failures or Meaning.FAILURE in guesses.values()
    has_orders = Meaning.OTHER_WORK in allowed
    for word, guess in guesses.items():
        if guess is Meaning.BY_DESCRIPTION and guess not in allowed:
            guesses[word] = Meaning.FAILURE
        elif guess is not None and guess not in allowed:
            guesses[word] = Meaning.PREVENTIVE
        elif guess is None and has_failures:
            guesses[word] = Meaning.OTHER_WORK if has_orders else Meaning.PREVENTIVE
        elif guess is None and word == "0":  # beside 1 and 2, which are ways of failing
            guesses[word] = Meaning.PREVENTIVE
    return {word: guess or Meaning.FAILURE for word, guess in guesses.items()}


def _by_clues(clues: _Clues) -> Meaning | None:
    letters, texts = clues.letters, clues.texts
    if letters and texts and clues.share_of_texts >= _MOST_TEXTS:
        # Sites use even SAP's standard codes in their own ways.
        disagree = (letters is Meaning.FAILURE) != (texts is Meaning.FAILURE)
        return texts if disagree else letters
    return letters or texts or (Meaning.PREVENTIVE if clues.is_regular else None)


def _evidence(trial: Trial, clues: _Clues, own: list[int]) -> str:
    told = []
    if clues.letters and clues.letters is not Meaning.BY_DESCRIPTION:
        told.append(f"Its letters suggest {clues.letters.word}.")
    if clues.texts:
        told.append(f"{clues.share_of_texts:.0%} of its descriptions suggest {clues.texts.word}.")
    if clues.is_regular:
        told.append("It recurs at a steady interval.")
    if not told:
        told.append("Nothing in the log shows what it means.")
    if (field := trial.proposal.get("text")) and own:
        every = trial.texts(field)
        usual = Counter(every[at] for at in own if every[at]).most_common(2)
        told += [f"For example: {listed(quoted(text) for text, _ in usual)}."] if usual else []
    return " " + " ".join(told)


def _question(
    read: Statuses, unknown: list[str], guesses: dict[str, Meaning], voice: Voice
) -> Question:
    column, spelt = read.field.column, _spellings(read)
    first = next(at for at, text in enumerate(column.texts) if code_of(text) in unknown)
    names = listed((quoted(spelt[word]) for word in unknown), 5 if voice == "cells" else 200)
    doubt = f"{column.place(first)}: unknown code{'s' if unknown[1:] else ''} {names}."
    if voice != "cells":
        told = [f"{spelt[word]} = {guesses[word].word}" for word in unknown]
        doubt += f" The guess is {', '.join(told)}."
    when = f"To map each to {MEANINGS} under the headings code and meaning"
    return Question(
        doubt,
        answer("To say what they mean" if voice == "cells" else when, ("codes", "codes.csv")),
        candidates=[spelt[word] for word in unknown],
    )
