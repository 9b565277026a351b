"""The meaning of each word of a description, by the built-in words and a site's rules."""

import functools
import itertools
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from pmxl.records.descriptions.languages import LANGUAGES, meanings_in
from pmxl.records.descriptions.meanings import ACTIONS, Meaning
from pmxl.records.descriptions.rules import Rules
from pmxl.records.descriptions.words import CODE, Words, is_code, is_number, pieces, split, words_in
from pmxl.records.jobs import Action

Term = tuple[Words, Meaning]
"""One word, or several that have one meaning, such as "change out"."""

Wording = tuple[Words, Words]
"""A set sentence: the words before the part, and those after it."""

SLOT = "..."
"""Stands for the part in a set sentence."""
SERVICE_WITH = "service with "
"""Before a part's phrase, it makes the rule for the services that name that part."""
MARKS = {
    **dict.fromkeys("&+/", Meaning.AND),
    **dict.fromkeys("-–—:~()[]", Meaning.DASH),
    **dict.fromkeys(".;!?|", Meaning.FULL_STOP),
    ",": Meaning.COMMA,
    "#": Meaning.NUMBER_SIGN,
    "@": Meaning.PREPOSITION,
}
_LONG_NUMBER = re.compile("[0-9][0-9][0-9]+")
UNITS_IN_NAMES = ("v", "bar", "hp")
"""As in "V-belt" and "guide bar". They are units only after a number."""
SHORTEST_IN_COMPOUND = 2
"""The letters of the "Öl" in "Ölwechsel"."""


def is_wording(phrase: str) -> bool:
    return SLOT in phrase or "…" in phrase


def essential(words: Words) -> Words:
    """Without marks, numbers and codes, which differ between uses of one set sentence."""
    return tuple(word for word in words if word not in MARKS and not word[0].isdigit())


class _BuiltIn(NamedTuple):
    meanings: dict[Words, Meaning]
    longest: dict[str, int]
    """By word: the length of the longest phrase that starts with it."""
    listed: set[str]


@functools.lru_cache(maxsize=16)
def _built_in(languages: tuple[str, ...]) -> _BuiltIn:
    """Where languages share a word, the first gives its meaning."""
    meanings: dict[Words, Meaning] = {(mark,): meaning for mark, meaning in MARKS.items()}
    for language in reversed(languages):
        meanings |= {tuple(word.split()): m for word, m in meanings_in(language).items()}
    longest = {words[0]: len(words) for words in sorted(filter(None, meanings), key=len)}
    return _BuiltIn(meanings, longest, {word for words in meanings for word in words})


class Lexicon:
    """Rules, made ready for looking words up."""

    def __init__(self, rules: Rules) -> None:
        languages = [LANGUAGES[name] for name in rules.languages or ["english"]]
        self.noun_comes_first = languages[0].noun_comes_first
        self.also_in_names = {w for each in languages for w in each.also_in_names.split(", ")}
        self._compound_ends = [w for each in languages for w in each.compound_ends.split(", ") if w]
        self.has_compounds = bool(self._compound_ends)
        built_in = _built_in(tuple(language.name for language in languages))
        self._meanings = dict(built_in.meanings)
        self._meanings |= {
            split(word): meaning
            for word, meaning in rules.words.items()
            if not is_wording(word) and not word.lower().startswith(SERVICE_WITH)
        }
        self.refused = {split(w) for w, m in rules.words.items() if m is Meaning.NOT_A_PART}
        """Things that the user wants no plan for. A verb may still belong to one."""
        self._links = {words[0] for words, m in self._meanings.items() if m is Meaning.LINK}
        self.parts: dict[Words, str] = {}
        """By the words of a phrase without its links: the part that it stands for."""
        names = [(name, name) for name in rules.parts]
        for name, phrase in names + [(n, p) for n, listed in rules.parts.items() for p in listed]:
            self._add_phrase(name, split(phrase))
        self.in_a_service = {
            part: ACTIONS.get(meaning, Action.SERVICE)
            for word, meaning in rules.words.items()
            if (part := self.part_in_service_rule(word))
        }
        """By part: what was done to it, where a service names it with no verb."""
        self._longest, self._listed = dict(built_in.longest), set(built_in.listed)
        for words in filter(None, itertools.islice(self._meanings, len(built_in.meanings), None)):
            self._longest[words[0]] = max(len(words), self._longest.get(words[0], 0))
            self._listed.update(words)
        self._pieces: dict[str, Words] = {}
        self._contractions = {
            word: split(full) for each in languages for word, full in each.contractions.items()
        }
        self.wordings = {
            phrase: (self._wording(phrase), ACTIONS[rules.words[phrase]])
            for phrase in sorted(filter(is_wording, rules.words), key=lambda p: (-len(p), p))
            if rules.words[phrase] in ACTIONS
        }
        """The longest first."""

    def part_in_service_rule(self, rule: str) -> str:
        """The part of a rule such as "service with fan belt", or "" for any other rule."""
        if not rule.lower().startswith(SERVICE_WITH):
            return ""
        return self.parts.get(self.without_links(split(rule[len(SERVICE_WITH) :])), "")

    def _wording(self, phrase: str) -> Wording:
        before, _, after = phrase.replace("…", SLOT).partition(SLOT)
        return essential(self.words(before)), essential(self.words(after))

    def _add_phrase(self, name: str, words: Words) -> None:
        # A part column may hold "Service" or "Inspection", and those must stay verbs.
        if words and self._meanings.get(words) not in ACTIONS:
            self._meanings[words] = Meaning.NAME
            self.parts[self.without_links(words)] = name

    def without_links(self, words: Words) -> Words:
        """ "bomba de agua" and "bomba agua" are one phrase. The "A" of "pump A" is no link."""
        return (*(word for word in words[:-1] if word not in self._links), *words[-1:])

    def meaning(self, words: Words) -> Meaning | None:
        return self._meanings.get(words)

    def without_references(self, texts: Sequence[str]) -> Sequence[str]:
        """Makes long numbers alike, in one pass, so that far fewer texts differ."""
        if _LONG_NUMBER.search(" ".join(self._listed)):
            return texts
        alike = _LONG_NUMBER.sub("000", "\0".join(texts)).split("\0")
        return alike if len(alike) == len(texts) else texts

    def words(self, text: str) -> Words:
        """The words of a text, with compounds parted and every unlisted code made the same."""
        words: Words = ()
        previous = ""
        for piece in pieces(text):
            found = self._pieces.get(piece)
            if found is None:
                found = tuple(each for word in words_in(piece) for each in self._standardise(word))
                if CODE not in found:  # A code is seldom seen twice.
                    self._pieces[piece] = found
            if previous.endswith(".") and self._starts_a_sentence(words[-1:], found[:1]):
                words += (".",)
            words += found
            previous = piece
        return words

    def _starts_a_sentence(self, before: Words, word: Words) -> bool:
        """A point after a short word may mark an abbreviation, but not if a verb comes next."""
        return self.meaning(word) in ACTIONS and self.meaning(before) in (
            None,
            Meaning.NAME,
            Meaning.IGNORE,
        )

    def differences(self, other: "Lexicon") -> set[str]:
        """A text with none of these words is read alike by both."""
        changed = self._meanings.items() ^ other._meanings.items()
        renamed = self.parts.items() ^ other.parts.items()
        wordings = set(self.wordings.values()) ^ set(other.wordings.values())
        phrases = [words for words, _ in (*changed, *renamed)] + [a + b for (a, b), _ in wordings]
        in_a_service = dict(self.in_a_service.items() ^ other.in_a_service.items())
        phrases += [words for words, part in self.parts.items() if part in in_a_service]
        return {words[-1] for words in phrases if words}

    def _standardise(self, word: str) -> Words:
        if word in self._listed:
            return (word,)
        if is_code(word):
            return (CODE,)
        if not self.has_compounds:
            return self._contractions.get(word, (word,))
        plain = word.replace("ae", "a").replace("oe", "o").replace("ue", "u")
        if plain in self._listed:
            return (plain,)
        for end in self._compound_ends:
            for spelling in (word, plain):
                start = spelling.removesuffix(end)
                if start != spelling and len(start) >= SHORTEST_IN_COMPOUND:
                    return (*self._standardise(start), end)
        return (word,)

    def terms(self, words: Words) -> Iterator[Term]:
        """The words with their meanings. The longest listed phrase wins."""
        start = 0
        while start < len(words):
            word = words[start]
            for length in range(self._longest.get(word, 0), 0, -1):
                phrase = words[start : start + length]
                if meaning := self._meanings.get(phrase):
                    break
            else:
                phrase, meaning = (word,), _unlisted_meaning(word)
            is_measured = start > 0 and words[start - 1][0].isdigit()
            if meaning is Meaning.UNIT and word in UNITS_IN_NAMES and not is_measured:
                meaning = Meaning.NAME
            start += len(phrase)
            if word in ("no", "n") and start < len(words) and is_number(words[start]):
                meaning = Meaning.NUMBER_SIGN
            yield phrase, meaning


def _unlisted_meaning(word: str) -> Meaning:
    if word == CODE:
        return Meaning.CODE
    return Meaning.NUMBER if is_number(word) else Meaning.NAME
