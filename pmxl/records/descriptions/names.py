"""The names of parts: which listed words belong in them, and how they are written."""

import math
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from pmxl.cells.words import fold
from pmxl.records.descriptions.likeness import STANDARD_ERRORS
from pmxl.records.descriptions.meanings import AXES, SIDES, Meaning
from pmxl.records.descriptions.orders import Corpus
from pmxl.records.descriptions.parts import Part
from pmxl.records.descriptions.spelling import RARER_BY, stemmer_for
from pmxl.records.descriptions.words import Words, split
from pmxl.records.jobs import Action

TEXTS_LOOKED_AT = 30
"""For each part, to find how its name is written with accents and hyphens."""
LONGEST_PLURAL_ENDING = 2
LEAST_RATE_RATIO = 1.3
"""Parts whose lives are closer than this can share an interval."""


def names_with_verbs(corpus: Corpus, in_wordings: Iterable[Words]) -> list[str]:
    """ "Replace check valve" shows that "check valve failed" is no inspection."""
    meaning, plain = corpus.lexicon.meaning, (None, Meaning.LINK, Meaning.NAME)
    renewed = [words for words, usage in corpus.usages.items() if len(usage.renewals) > 1]
    return [
        " ".join(words)
        for words in (*renewed, *in_wordings)
        if any(meaning((word,)) not in plain for word in words)
    ]


def names_with_sides(corpus: Corpus, language: str) -> list[str]:
    """Phrases such as "front pads", where the rear ones are renewed at another rate, or never.

    Such parts have lives of their own. Left and right are always taken for the same part."""
    stem = stemmer_for(language)
    counts: dict[Words, Counter[Meaning]] = defaultdict(Counter)
    phrases: dict[tuple[Words, Meaning], set[Words]] = defaultdict(set)
    for words, statement in corpus.statements.items():
        for mention in statement.mentions:
            if mention.clause.sides and mention.is_object and not mention.part:
                stems = tuple(map(stem, mention.words))
                if mention.action is Action.RENEWAL:
                    counts[stems].update(
                        dict.fromkeys(mention.clause.sides, len(corpus.orders_of[words]))
                    )
                for phrase, side in _with_side(mention.words, words, corpus):
                    phrases[stems, side].add(phrase)
    return sorted(
        " ".join(phrase)
        for stems, sides in counts.items()
        for one, other in AXES[1:]
        if _rates_differ(sides[one], sides[other])
        for phrase in phrases[stems, one] | phrases[stems, other]
    )


def _with_side(name: Words, words: Words, corpus: Corpus) -> Iterator[tuple[Words, Meaning]]:
    """`name` with the word before or after it, where that word is a side."""
    for start in range(len(words) - len(name)):
        phrase = words[start : start + len(name) + 1]
        for rest, word in ((phrase[1:], phrase[:1]), (phrase[:-1], phrase[-1:])):
            if rest == name and (side := corpus.lexicon.meaning(word)) in SIDES and side:
                yield phrase, side


def _rates_differ(one: int, other: int) -> bool:
    """By the normal approximation for two Poisson counts."""
    fewer, more = sorted((one, other))
    is_sure = more - fewer > STANDARD_ERRORS * math.sqrt(more + fewer)
    return is_sure and more > LEAST_RATE_RATIO * fewer


def names_as_typed(parts: list[Part], corpus: Corpus) -> list[str]:
    """Each part's fullest phrase with its accents, unless it has a name already."""
    return [part.usage.name or _name(part, corpus) for part in parts]


def _name(part: Part, corpus: Corpus) -> str:
    words = _singular(part)
    texts = sorted({corpus.orders.texts[order] for order in part.usage.renewals})
    pattern = re.compile(r"[\W_]+".join(map(re.escape, words)))
    typed = []
    for text in texts[:: 1 + len(texts) // TEXTS_LOOKED_AT]:
        text = unicodedata.normalize("NFC", text.lower())
        plain = "".join(letter if len(fold(letter)) != 1 else fold(letter) for letter in text)
        if found := pattern.search(plain):
            typed.append(" ".join(text[found.start() : found.end()].split()))
    counts = Counter(typed)
    name = min(counts, key=lambda t: (t.isascii(), -counts[t], t), default=" ".join(words))
    if split(name) != words:
        name = " ".join(words)
    return name[0].upper() + name[1:]


def _singular(part: Part) -> Words:
    """The shortest of the usual spellings that differ from its phrase only in their endings."""
    counts = part.usage.spellings
    usual = [
        words
        for words, count in counts.items()
        if len(words) == len(part.words) and RARER_BY * count > counts[part.words]
        if all(
            full.startswith(word) and len(full) - len(word) <= LONGEST_PLURAL_ENDING
            for word, full in zip(words, part.words, strict=True)
        )
    ]
    return min(usual, key=lambda words: (len("".join(words)), words), default=part.words)
