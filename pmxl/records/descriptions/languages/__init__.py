"""The six languages whose verbs are built in, and which of them a log is written in."""

import functools
from collections import Counter
from collections.abc import Mapping

from pmxl.records.descriptions.languages.english import ENGLISH
from pmxl.records.descriptions.languages.french import FRENCH
from pmxl.records.descriptions.languages.german import GERMAN
from pmxl.records.descriptions.languages.italian import ITALIAN
from pmxl.records.descriptions.languages.portuguese import PORTUGUESE
from pmxl.records.descriptions.languages.spanish import SPANISH
from pmxl.records.descriptions.meanings import ACTIONS, Meaning

LANGUAGES = {each.name: each for each in (ENGLISH, SPANISH, PORTUGUESE, FRENCH, GERMAN, ITALIAN)}

TELLING = frozenset({*ACTIONS, Meaning.FAILURE, Meaning.PLANNED})
"""The meanings that say what was done, or why."""

LEAST_SHARE = 0.03
FEWEST_WORDS = 3
"""A further language must explain that share of the known words, with this many different ones.
Less is chance likeness, such as the Spanish verb in "control valve"."""
LEAST_OF_ALL_WORDS = 0.06
"""So must the first language have that many, if it explains less than this share of all words."""


@functools.cache
def meanings_in(language: str) -> dict[str, Meaning]:
    return LANGUAGES[language].meanings()


def languages_of(counts: Mapping[str, int]) -> tuple[str, ...]:
    """The languages of a log, from how often it has each word. The main one is first.

    Each next language is the one that knows most of the words that are still unexplained."""
    left, found, explained = Counter(counts), list[str](), 0
    while True:
        known = {name: sum(left[word] for word in _telling_words(name)) for name in LANGUAGES}
        # Spanish and Portuguese share many verbs, so their small words break the tie.
        small = {name: sum(left[word] for word in meanings_in(name)) for name in LANGUAGES}
        enough = [name for name in LANGUAGES if known[name] > LEAST_SHARE * explained]
        if found or max(known.values()) < LEAST_OF_ALL_WORDS * left.total():
            enough = [
                n for n in enough if sum(w in left for w in _telling_words(n)) >= FEWEST_WORDS
            ]
        if not enough:
            return tuple(found or [ENGLISH.name])
        best = max(enough, key=lambda name: known[name] + small[name])
        found.append(best)
        explained += known[best]
        for word in meanings_in(best):
            del left[word]


@functools.cache
def _telling_words(language: str) -> list[str]:
    return [word for word, meaning in meanings_in(language).items() if meaning in TELLING]
