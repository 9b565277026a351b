"""A site's short tags for a crew or a kind of job, such as the "JR" of "JR Recondition cabin"."""

from collections import Counter, defaultdict

from pmxl.records.descriptions.clauses import NOUNS
from pmxl.records.descriptions.lexicon import Lexicon
from pmxl.records.descriptions.meanings import ACTIONS, Meaning
from pmxl.records.descriptions.orders import Corpus
from pmxl.records.descriptions.site_words import MOSTLY, WordGuess, count_words
from pmxl.records.descriptions.words import Words

LONGEST_TAG = 3
"""In letters."""
FEWEST_OBJECTS = 8
"""A tag stands before jobs on at least this many things. A part has only a few pieces."""


def site_tags(corpus: Corpus) -> dict[str, WordGuess]:
    """Short words that mostly open a description, before a verb that has an object of its own."""
    lexicon = corpus.lexicon
    opening, with_object, without_object = Counter[str](), Counter[str](), Counter[str]()
    objects: dict[str, set[str]] = defaultdict(set)
    for words, orders in corpus.orders_of.items():
        tags, rest = _opening(words, lexicon)
        if not tags:
            continue
        opening.update(dict.fromkeys(tags, len(orders)))
        terms = list(lexicon.terms(rest))
        if terms and terms[0][1] in ACTIONS:
            after = terms[1:]
            noun = next((term[0] for term, meaning in after if meaning in NOUNS), "")
            (with_object if noun else without_object).update(dict.fromkeys(tags, len(orders)))
            if after and after[0][1] in NOUNS:
                for tag in tags:
                    objects[tag].add(noun)
    counts = count_words(corpus) if objects else Counter()
    return {
        tag: WordGuess(
            Meaning.IGNORE,
            f"It stands before jobs on {len(things)} different things, so it seems to be a tag.",
            is_open=True,
        )
        for tag, things in sorted(objects.items())
        if len(things) >= FEWEST_OBJECTS and opening[tag] >= MOSTLY * counts[tag]
        if with_object[tag] >= MOSTLY * (with_object[tag] + without_object[tag])
    }


def _opening(words: Words, lexicon: Lexicon) -> tuple[list[str], Words]:
    """The short unknown words before the first long or listed one, and the words from there."""
    tags: list[str] = []
    for place, word in enumerate(words):
        if word.isalpha():
            if len(word) > LONGEST_TAG or lexicon.meaning((word,)):
                return tags, words[place:]
            tags.append(word)
    return tags, ()
