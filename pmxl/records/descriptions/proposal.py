"""Rules for a log, proposed from its own descriptions."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace

from pmxl.records.descriptions.asking import Coverage, Findings, coverage_of, entries_for
from pmxl.records.descriptions.joining import find_parts
from pmxl.records.descriptions.languages import languages_of
from pmxl.records.descriptions.many import signs_of_many
from pmxl.records.descriptions.meanings import Meaning
from pmxl.records.descriptions.names import names_as_typed, names_with_sides, names_with_verbs
from pmxl.records.descriptions.orders import Corpus, Orders
from pmxl.records.descriptions.parts import Part
from pmxl.records.descriptions.reading import DescribedJob, jobs_in
from pmxl.records.descriptions.rules import Rules
from pmxl.records.descriptions.services import guess_services
from pmxl.records.descriptions.site_words import WordGuess, misspelt_verbs, words_before_codes
from pmxl.records.descriptions.synonyms import join_synonyms
from pmxl.records.descriptions.tags import site_tags
from pmxl.records.descriptions.wordings import guess_wordings, names_in_wordings
from pmxl.records.descriptions.words import split
from pmxl.records.entries import Entry

LANGUAGE_SAMPLE = 5000
"""The orders that are looked at to tell the language."""


@dataclass(frozen=True)
class Proposal:
    rules: Rules
    """What was saved and answered, and the guesses for all that is new."""
    entries: tuple[Entry, ...]
    coverage: Coverage
    jobs: list[tuple[DescribedJob, ...]]
    """What `apply` gives with these rules."""


def propose(
    orders: Orders, saved: Rules | None = None, answers: Mapping[str, str] | None = None
) -> Proposal:
    """Adds to the `saved` rules what is new in these orders.

    `answers` are by the keys of the entries. Those of other sections of a setup are passed over."""
    saved = saved or Rules()
    typed = _by_section(answers or {})
    typed_parts = typed.pop("parts", {})
    given = Rules.from_data(typed)
    rules = replace(
        saved,
        languages=given.languages or saved.languages or _languages(orders),
        words={**saved.words, **given.words},
    )
    corpus = Corpus(orders, rules)
    rules, guesses = _with_site_words(rules, corpus)
    known = rules.with_names(orders.parts)
    parts = [part for part in find_parts(corpus, known, saved) if part.recurs]
    parts = join_synonyms(parts, orders, saved)
    rules, by_name = _with_parts(rules, parts, corpus)
    found = signs_of_many(list(by_name.values()), corpus, rules.languages[0])
    signs = dict(zip(by_name, found, strict=True))
    settled = {*saved.parts, *orders.parts}
    many = {name: True for name, sign in signs.items() if sign and name not in settled}
    rules = replace(rules, is_many={**many, **saved.is_many, **given.is_many})
    rules = rules.with_parts(typed_parts)
    if typed_parts:  # They may list codes, which the first reading took to be all alike.
        corpus = Corpus(orders, rules)
    corpus.reread(rules)
    if services := guess_services(corpus, rules):
        guesses |= services
        meanings = {phrase: guess.meaning for phrase, guess in services.items()}
        rules = replace(rules, words={**rules.words, **meanings})
        corpus.reread(rules)
    jobs = jobs_in(corpus, rules)
    coverage = coverage_of(orders, jobs)
    findings = Findings(corpus, saved, set(answers or ()), guesses, by_name, signs, jobs, coverage)
    rules, entries = entries_for(rules, findings)
    return Proposal(rules, entries, coverage, jobs)


def _by_section(answers: Mapping[str, str]) -> dict[str, dict[str, str]]:
    sections: dict[str, dict[str, str]] = {}
    for key, text in answers.items():
        section, _, subject = key.partition(": ")
        if text.strip():
            sections.setdefault(section, {})[subject] = text
    return sections


def _languages(orders: Orders) -> tuple[str, ...]:
    step = 1 + len(orders.texts) // LANGUAGE_SAMPLE
    texts = Counter(sorted(orders.texts)[::step])
    return languages_of(Counter(w for text, count in texts.items() for w in split(text) * count))


def _with_site_words(rules: Rules, corpus: Corpus) -> tuple[Rules, dict[str, WordGuess]]:
    """Each step reads the log with what the steps before it have learnt."""
    marked = rules.words
    guesses: dict[str, WordGuess] = {}

    def learn(found: dict[str, WordGuess], names: list[str]) -> Rules:
        guesses.update({word: guess for word, guess in found.items() if word not in marked})
        words = {**marked, **{word: guess.meaning for word, guess in guesses.items()}}
        whole = [name for name in names if guesses.keys().isdisjoint(name.split())]
        corpus.reread(replace(rules, words=dict.fromkeys(whole, Meaning.NAME) | words))
        return replace(rules, words=words)

    learn(misspelt_verbs(corpus, rules.languages), [])
    learn(site_tags(corpus), [])
    in_wordings = names_in_wordings(corpus)
    names = names_with_verbs(corpus, in_wordings)
    learn(words_before_codes(corpus), names)
    learn(guess_wordings(corpus, in_wordings), names)
    return learn({}, names + names_with_sides(corpus, rules.languages[0])), guesses


def _with_parts(rules: Rules, parts: list[Part], corpus: Corpus) -> tuple[Rules, dict[str, Part]]:
    """Most often renewed first, after those that were saved."""
    parts = sorted(parts, key=lambda part: (-len(part.usage.renewals), part.words))
    names = names_as_typed(parts, corpus)
    phrases, lexicon = dict(rules.parts), corpus.lexicon
    for name, part in zip(names, parts, strict=True):
        counts = part.usage.spellings
        new = [words for words in counts if lexicon.without_links(words) not in lexicon.parts]
        new.sort(key=lambda words: (words != part.words, -counts[words], words))
        if new:
            phrases[name] = (*phrases.get(name, ()), *map(" ".join, new))
    return replace(rules, parts=phrases), dict(zip(names, parts, strict=True))
