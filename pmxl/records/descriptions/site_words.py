"""A site's own words: misspelt verbs, makes, and the set wording around its parts."""

import statistics
from collections import Counter, defaultdict
from dataclasses import dataclass

from pmxl.records.descriptions.languages import meanings_in
from pmxl.records.descriptions.meanings import Meaning
from pmxl.records.descriptions.orders import Corpus, usages_in
from pmxl.records.descriptions.spelling import SHORTEST_WITH_WRONG_LETTER, typos
from pmxl.records.descriptions.words import CODE, Words, is_number
from pmxl.records.jobs import Action

SLOT = "…"
"""Stands for the part in a set wording."""
FEWEST_PARTS = 3
"""A wording is set if it is used for this many parts, and for a third of them all."""
MOSTLY = 0.8
"""The share of a word's uses that must be in set wordings, for it to be no part of a name."""
COSTS_AS_RENEWAL = 0.6
"""An order seems a renewal if it costs this share of the part's cheaper renewals, or more."""


@dataclass(frozen=True)
class WordGuess:
    meaning: Meaning
    reason: str
    is_open: bool = False


def count_words(corpus: Corpus) -> Counter[str]:
    counts: Counter[str] = Counter()
    for words, orders in corpus.orders_of.items():
        for word in words:
            counts[word] += len(orders)
    return counts


def misspelt_verbs(corpus: Corpus, languages: tuple[str, ...]) -> dict[str, WordGuess]:
    """Only words for a renewal: a missed one joins two lives into one."""
    counts = count_words(corpus)
    verbs = {
        word: counts[word]
        for language in languages
        for word, meaning in meanings_in(language).items()
        if meaning is Meaning.RENEWAL and len(word) >= SHORTEST_WITH_WRONG_LETTER
    }
    unknown = {word: n for word, n in counts.items() if corpus.lexicon.meaning((word,)) is None}
    return {
        word: WordGuess(Meaning.RENEWAL, f'It looks like a misspelling of "{verb}".')
        for word, verb in typos(unknown | verbs).items()
        if word in unknown and verb in verbs and not word.endswith("er")  # "heat exchanger"
    }


def makes(corpus: Corpus) -> dict[str, WordGuess]:
    """Words that only ever stand between a part and a code: "battery Varta MF80", "pump SHD 24"."""
    usages = usages_in(corpus)
    before_code: Counter[str] = Counter()
    for words, orders in corpus.orders_of.items():
        for word, following in zip(words, words[1:], strict=False):
            if following == CODE or is_number(following):
                before_code[word] += len(orders)
    counts, starts = count_words(corpus), {words[0] for words in usages if len(words) > 1}
    return {
        words[-1]: WordGuess(Meaning.IGNORE, "A code always follows it, so it seems to be a make.")
        for words, usage in usages.items()
        if words[:-1] in usages
        and not usage.name
        and words[-1] not in starts
        and words[-1:] not in usages
        and corpus.lexicon.meaning(words[-1:]) is None
        and before_code[words[-1]] == counts[words[-1]] > 1
    }


def set_wording(corpus: Corpus) -> dict[str, WordGuess]:
    """Unknown words that stand in the same sentence around many parts: "… knackered, swapped".

    What they mean is guessed from whether those orders cost as much as the part's renewals."""
    names = _clear_names(corpus)
    uses: dict[Words, list[tuple[Words, Words]]] = defaultdict(list)
    for words in corpus.orders_of:
        if found := _wording_of(words, names):
            uses[found[0]].append((found[1], words))
    enough = max(FEWEST_PARTS, len(names) / 3)
    wordings = {w: each for w, each in uses.items() if len({name for name, _ in each}) >= enough}
    counts, in_wordings = count_words(corpus), Counter[str]()
    for wording, each in wordings.items():
        for word in wording:
            in_wordings[word] += sum(len(corpus.orders_of[words]) for _, words in each)
    guesses: dict[str, WordGuess] = {}
    for wording, each in sorted(wordings.items()):
        unknown = [
            word
            for (word, *_), meaning in corpus.lexicon.terms(wording)
            if meaning is Meaning.NAME and word != SLOT
            if corpus.lexicon.meaning((word,)) is None
            and in_wordings[word] >= MOSTLY * counts[word]
        ]
        ratios = [
            corpus.orders.cost(order) / names[name]
            for name, words in each
            for order in corpus.orders_of[words]
            if names[name] and corpus.orders.cost(order)
        ]
        is_costly = statistics.median(ratios) >= COSTS_AS_RENEWAL if ratios else None
        action = corpus.statements[each[0][1]].action
        guesses |= _guess_wording(wording, unknown, action, is_costly, corpus)
    return guesses


def _guess_wording(
    wording: Words,
    unknown: list[str],
    action: Action | None,
    is_costly: bool | None,
    corpus: Corpus,
) -> dict[str, WordGuess]:
    seen = f'It stands beside many parts, as in "{" ".join(wording).replace(" ,", ",")}".'
    if action is Action.RENEWAL and is_costly is False:
        return {}  # "Replace … gasket" is about the gasket.
    is_doubtful = action is Action.RENEWAL and is_costly is None
    guesses = {word: WordGuess(Meaning.IGNORE, seen, is_doubtful) for word in unknown}
    if action is None and is_costly:
        reason = f"{seen} Those orders cost as much as a replacement."
        terms = corpus.lexicon.terms(wording)
        failures = [" ".join(words) for words, meaning in terms if meaning is Meaning.FAILURE]
        if unknown:
            guesses[max(unknown, key=len)] = WordGuess(Meaning.RENEWAL, reason, is_open=True)
        elif failures:
            guesses[failures[0]] = WordGuess(Meaning.FAILED_AND_RENEWED, reason, is_open=True)
    return guesses


def _clear_names(corpus: Corpus) -> dict[Words, float]:
    """The phrases that are renewed, and stand whole in several kinds of sentence.

    Each has the lower quartile of its renewals' costs, or 0."""
    sentences: dict[Words, set[Words]] = defaultdict(set)
    for words, statement in corpus.statements.items():
        known = tuple(word for word in words if corpus.lexicon.meaning((word,)))
        for mention in statement.mentions:
            sentences[mention.words].add(known)
    names = {}
    for words, usage in usages_in(corpus).items():
        if len(sentences[words]) >= 3 and len(usage.renewals) >= 3:
            costs = sorted(filter(None, map(corpus.orders.cost, usage.renewals)))
            names[words] = costs[len(costs) // 4] if costs else 0.0
    return names


def _wording_of(words: Words, names: dict[Words, float]) -> tuple[Words, Words] | None:
    """The text with a slot in place of its longest name, and that name."""
    for length in range(min(len(words), 5), 0, -1):
        for start in range(len(words) - length + 1):
            if (name := words[start : start + length]) in names:
                around = (*words[:start], SLOT, *words[start + length :])
                return tuple(word for word in around if not word[0].isdigit()), name
    return None
