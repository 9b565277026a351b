"""A site's own words: misspelt verbs, makes, and the set wording around its parts."""

import itertools
import statistics
from collections import Counter, defaultdict
from dataclasses import dataclass

from pmxl.records.descriptions.joining import FEWEST_RENEWALS
from pmxl.records.descriptions.languages import meanings_in
from pmxl.records.descriptions.lexicon import Term
from pmxl.records.descriptions.meanings import Meaning
from pmxl.records.descriptions.orders import Corpus
from pmxl.records.descriptions.spelling import SHORTEST_WITH_WRONG_LETTER, typos
from pmxl.records.descriptions.words import CODE, Words, is_number
from pmxl.records.jobs import Action

SLOT = "…"
"""Stands for the part in a set wording."""
FEWEST_PARTS = 3
"""A wording is set if it is used for this many parts, and for a third of them all."""
MOSTLY = 0.8
"""The share of a word's uses that must be in set wordings, for it to be no part of a name."""
LONGEST_PREFIX = 3
"""The letters of the "SHD" in a machine's name such as "SHD 24"."""
FEWEST_SENTENCES = 3
LONGEST_NAME = 5
"""In words."""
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
        if word not in corpus.lexicon.also_in_names
    }
    unknown = {word: n for word, n in counts.items() if corpus.lexicon.meaning((word,)) is None}
    return {
        word: WordGuess(Meaning.RENEWAL, f'It looks like a misspelling of "{verb}".')
        for word, verb in typos(unknown | verbs).items()
        if word in unknown and verb in verbs and not word.endswith("er")  # "heat exchanger"
    }


def words_before_codes(corpus: Corpus) -> dict[str, WordGuess]:
    """Makes and machines' names, which end a phrase before a code: "battery Varta MF80"."""
    usages, counts = corpus.usages, count_words(corpus)
    before_code: Counter[str] = Counter()
    for words, orders in corpus.orders_of.items():
        for word, following in itertools.pairwise(words):
            if following == CODE or (len(word) <= LONGEST_PREFIX and is_number(following)):
                before_code[word] += len(orders)
    starts = {words[0] for words in usages if len(words) > 1}
    parts_before: Counter[str] = Counter()
    for words in usages:
        shorter = usages.get(words[:-1])
        parts_before[words[-1]] += bool(shorter and len(shorter.renewals) >= FEWEST_RENEWALS)

    def is_make(word: str) -> bool:
        is_alone = word in starts or (word,) in usages
        return before_code[word] == counts[word] > 1 and not is_alone

    def is_prefix(word: str) -> bool:
        alone = usages[word,].count if (word,) in usages else 0
        is_short = len(word) <= LONGEST_PREFIX and parts_before[word] > 1
        return is_short and min(before_code[word], counts[word] - alone) >= MOSTLY * counts[word]

    reason = "A code follows it, so it seems to be a make or the name of a machine."
    return {
        word: WordGuess(Meaning.IGNORE, reason)
        for word in sorted(+parts_before)
        if corpus.lexicon.meaning((word,)) is None and (is_make(word) or is_prefix(word))
    }


def set_wording(corpus: Corpus) -> dict[str, WordGuess]:
    """Unknown words that stand in the same sentence around many parts: "… knackered, swapped".

    What they mean is guessed from whether those orders cost as much as the part's renewals."""
    names = _clear_names(corpus)
    texts: dict[Words, dict[Words, Words]] = defaultdict(dict)
    for words in corpus.orders_of:
        if found := _wording_of(words, names):
            wording, name = found
            texts[wording][words] = name
    enough = max(FEWEST_PARTS, len(names) / 3)
    wordings = {w: each for w, each in texts.items() if len(set(each.values())) >= enough}
    counts, in_wordings = count_words(corpus), Counter[str]()
    for wording, each in wordings.items():
        for word in wording:
            in_wordings[word] += sum(len(corpus.orders_of[words]) for words in each)
    own_words = {
        word
        for word, count in in_wordings.items()
        if word != SLOT and count >= MOSTLY * counts[word]
        if corpus.lexicon.meaning((word,)) is None
    }
    guesses: dict[str, WordGuess] = {}
    for wording, each in sorted(wordings.items()):
        ratios = [
            corpus.orders.cost(order) / names[name]
            for words, name in each.items()
            for order in corpus.orders_of[words]
            if names[name] and corpus.orders.cost(order)
        ]
        is_costly = statistics.median(ratios) >= COSTS_AS_RENEWAL if ratios else None
        terms = list(corpus.lexicon.terms(wording))
        unknown = [words[0] for words, m in terms if m is Meaning.NAME and words[0] in own_words]
        statement = corpus.statements[min(each)]
        seen = f'It stands beside many parts, as in "{" ".join(wording).replace(" ,", ",")}".'
        if statement.action is None and is_costly:
            guesses |= _as_renewal(terms, unknown, seen)
        elif statement.action is Action.RENEWAL and is_costly is not False:
            # With no costs to go by, "replace … gasket" may be about the gasket.
            noun = 0 if corpus.lexicon.noun_comes_first else -1
            objects = {m.words[noun] for m in statement.mentions if m.action and m.clause.verbs}
            safe = [word for word in unknown if is_costly or word not in objects]
            guesses = dict.fromkeys(safe, WordGuess(Meaning.IGNORE, seen, not is_costly)) | guesses
    return guesses


def _as_renewal(terms: list[Term], unknown: list[str], seen: str) -> dict[str, WordGuess]:
    """For a wording with no known verb. Its longest unknown word is taken for the verb."""
    reason = f"{seen} Those orders cost as much as a replacement."
    if unknown:
        verb = WordGuess(Meaning.RENEWAL, reason, is_open=True)
        others = dict.fromkeys(unknown, WordGuess(Meaning.IGNORE, seen))
        return others | {max(unknown, key=len): verb}
    failures = [" ".join(words) for words, meaning in terms if meaning is Meaning.FAILURE]
    return dict.fromkeys(failures[:1], WordGuess(Meaning.FAILED_AND_RENEWED, reason, is_open=True))


def _clear_names(corpus: Corpus) -> dict[Words, float]:
    """The phrases that are renewed, and stand whole in several kinds of sentence.

    Each has the lower quartile of its renewals' costs, or 0."""
    sentences: dict[Words, set[Words]] = defaultdict(set)
    for words, statement in corpus.statements.items():
        known = tuple(word for word in words if corpus.lexicon.meaning((word,)))
        for mention in statement.mentions:
            sentences[mention.words].add(known)
    names = {}
    for words, usage in corpus.usages.items():
        if len(sentences[words]) >= FEWEST_SENTENCES and len(usage.renewals) >= FEWEST_RENEWALS:
            costs = sorted(filter(None, map(corpus.orders.cost, usage.renewals)))
            names[words] = costs[len(costs) // 4] if costs else 0.0
    return names


def _wording_of(words: Words, names: dict[Words, float]) -> tuple[Words, Words] | None:
    """The text with a slot in place of its longest name, and that name."""
    for length in range(min(len(words), LONGEST_NAME), 0, -1):
        for start in range(len(words) - length + 1):
            if (name := words[start : start + length]) in names:
                around = (*words[:start], SLOT, *words[start + length :])
                return tuple(word for word in around if not word[0].isdigit()), name
    return None
