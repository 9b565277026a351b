"""A site's own words: misspelt verbs, makes, and the names of machines."""

import itertools
from collections import Counter
from dataclasses import dataclass

from pmxl.records.descriptions.languages import meanings_in
from pmxl.records.descriptions.meanings import Meaning
from pmxl.records.descriptions.orders import Corpus
from pmxl.records.descriptions.parts import FEWEST_RENEWALS
from pmxl.records.descriptions.spelling import SHORTEST_WITH_WRONG_LETTER, typos
from pmxl.records.descriptions.words import CODE, is_number

MOSTLY = 0.8
"""The share of a word's uses in which a code must follow it, for it to name a machine."""
MOST_POSITIONS = 20
"""As in "injector cyl 12". A higher number is taken for a machine's."""
LONGEST_PREFIX = 3
"""The letters of the "SHD" in a machine's name such as "SHD 24"."""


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
    before_position: Counter[str] = Counter()
    for words, orders in corpus.orders_of.items():
        for word, following in itertools.pairwise(words):
            if is_number(following) and int(following) <= MOST_POSITIONS:
                before_position[word] += len(orders)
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

    make = WordGuess(Meaning.IGNORE, "A code follows it, so it seems to name a make or a machine.")
    sign = WordGuess(Meaning.NUMBER_SIGN, "A small number follows it, which seems a position.")
    return {
        word: sign if before_position[word] == counts[word] else make
        for word in sorted(+parts_before)
        if corpus.lexicon.meaning((word,)) is None and (is_make(word) or is_prefix(word))
    }
