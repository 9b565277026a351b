"""Whether a status means a failure. Formulas and files follow these same rules."""

import enum
import re
from collections.abc import Set
from decimal import Decimal

import numpy as np

from pmxl.cells import status_words as known
from pmxl.cells.words import fold, words_of

_WHOLE = re.compile(r"(\d+)[.,]0+")
_LEGEND = re.compile(r"\b(0|1|true|false) ?(?:=|:|-|if|for|is) ?((?:not |non |no )?[a-z]+)")
_SURVIVED = known.REMOVED | known.RUNNING
_FLAGS = known.TRUE | known.FALSE


class Sense(enum.Enum):
    """What a heading says that a 1 below it means."""

    FAILED = enum.auto()
    SURVIVED = enum.auto()
    EITHER = enum.auto()
    """Some programs write 1 for a failure under "censor", and others 0."""
    UNSAID = enum.auto()
    """As under "status": a 1 is a failure, by convention."""


def status_word(cell: object) -> str:
    """The cell as the lists of words have it. A 1 is the same as a number, as text and as 1.00."""
    if isinstance(cell, bool | np.bool_):
        return str(cell).lower()
    if isinstance(cell, float | Decimal | np.floating):
        return f"{float(cell) + 0.0:.15g}"
    word = "" if cell is None else fold(str(cell))
    whole = _WHOLE.fullmatch(word)
    return whole[1] if whole else word.rstrip(". ") or word


def is_failure(status: object) -> bool | None:
    """For a cell on its own: True for a failure, False for a suspension, None for no status."""
    word = status_word(status)
    return word in known.TRUE if word in _FLAGS else _by_word(word)


def are_flags(words: Set[str]) -> bool:
    """Whether a column's words say only yes and no. F and S alone are a failure and a survivor."""
    answers = words - {""}
    only_letters = answers <= {"f", "s"}
    return answers <= _FLAGS | known.YES | known.NO and not only_letters


def sense_of(heading: str) -> Sense:
    for flag, word in _LEGEND.findall(fold(heading)):  # "censor (0 = failed)"
        if (said := _sense_of_words(word.split())) in (Sense.FAILED, Sense.SURVIVED):
            means_failed = (said is Sense.FAILED) == (flag in known.TRUE)
            return Sense.FAILED if means_failed else Sense.SURVIVED
    return _sense_of_words(words_of(heading))


def failures_among(words: Set[str], sense: Sense = Sense.UNSAID) -> dict[str, bool]:
    """Whether each of a column's words means a failure. Those that are not known are absent."""
    if sense in (Sense.FAILED, Sense.SURVIVED) and are_flags(words):
        # A mark such as X stands among blanks. A blank among ones and zeros is a missing value.
        answered = [word for word in words if word or words == {"x", ""}]
        return {w: (w in known.TRUE | known.YES) == (sense is Sense.FAILED) for w in answered}
    found = {word: failed for word in words if (failed := _by_word(word)) is not None}
    # Beside 2 or 3, a 1 is one of the site's codes, and need not mean a failure.
    numbered = any(word.lstrip("-").isdigit() for word in words - _FLAGS)
    if "f" in words and words & {"t", "v"}:
        del found["f"]  # it may be "false"
    if sense is not Sense.EITHER and not numbered:
        found |= {w: (w in known.TRUE) != (sense is Sense.SURVIVED) for w in words & _FLAGS}
    if any(failed for word, failed in found.items() if word not in _FLAGS):
        if words - {""} == {"f", "c"}:  # beside anything else, C may be "corrective"
            found["c"] = False
        found |= {w: False for w in words if _bare(w) in known.PLANNED or w in known.SOUND}
    elif len(words) == 2 and any("cens" in word for word in found):
        found |= dict.fromkeys(words & known.UNCENSORED, True)
    return found


def _bare(phrase: str) -> str:
    """ "Corrective maintenance" says no more than "corrective"."""
    words = [word for word in words_of(phrase) if word not in known.WORK]
    return " ".join(words) if len(words) > 1 or len("".join(words)) > 1 else phrase


def _by_word(word: str) -> bool | None:
    if word in known.FAILED or word in _SURVIVED:
        return word in known.FAILED
    if len(word) > 60:
        return None
    bare = _bare(word)
    # Several words that agree are as good as one: "CM - Breakdown".
    parts = {bare} if bare in known.FAILED or bare in _SURVIVED else set(bare.split())
    if parts and (parts <= known.FAILED or parts <= _SURVIVED):
        return parts <= known.FAILED
    return None


def _sense_of_words(words: list[str]) -> Sense:
    senses = set()
    for before, word in zip(["", *words], words, strict=False):
        survived = word in _SURVIVED or word in known.PLANNED
        if len(word) > 1 and word not in ("right", "censor") and (survived or word in known.FAILED):
            senses.add(Sense.SURVIVED if survived != (before in known.NOT) else Sense.FAILED)
    if len(senses) > 1 or known.CENSOR.intersection(words):
        return Sense.EITHER
    if senses:
        return senses.pop()
    if known.EVENT.intersection(words):
        return Sense.FAILED
    return Sense.EITHER if known.AT_WORK.intersection(words) else Sense.UNSAID
