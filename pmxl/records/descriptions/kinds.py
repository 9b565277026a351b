"""The kinds of a part that a log names: "boom hose" and "return hose" for "hose"."""

import statistics
from collections import Counter, defaultdict

from pmxl.records.descriptions.orders import Corpus
from pmxl.records.descriptions.parts import Part
from pmxl.records.descriptions.words import Words
from pmxl.records.jobs import Action

PIECE = 0.5
"""A piece of a part, such as a pump's seal, costs less than this share of the whole."""


class Kinds:
    """The phrases that say more of a name, such as "boom hose" and "hose on boom"."""

    def __init__(self, parts: list[Part], corpus: Corpus) -> None:
        self._corpus, self._places = corpus, _places(corpus)
        self._by_stems: dict[Words, list[Part]] = defaultdict(list)
        """The parts whose names end in these."""
        self._by_end: dict[Words, list[Words]] = defaultdict(list)
        """The rare phrases that end in these words."""
        for part in parts:
            for start in range(1, len(part.stems)):
                self._by_stems[part.stems[start:]].append(part)
            for words in part.variants:
                for start in range(1, len(words)):
                    self._by_end[words[start:]].append(words)
        self._by_start: dict[Words, list[Words]] = defaultdict(list)
        """The renewed phrases that start with these words."""
        for words, usage in corpus.usages.items() if _often_puts_the_noun_first(corpus) else ():
            for end in range(1, len(words)) if usage.renewals else ():
                self._by_start[words[:end]].append(words)

    def of(self, part: Part) -> dict[str, int]:
        """With the orders that have each."""
        usages, spellings = self._corpus.usages, part.usage.spellings
        counts = {" ".join(k.words): len(k.usage.renewals) for k in self._by_stems[part.stems]}
        counts |= {" ".join(words): spellings[words] for words in part.variants}
        for words in spellings:
            counts |= self._places.get(words, {})
        if not self._corpus.lexicon.noun_comes_first:
            rare = [kind for words in spellings for kind in self._by_end[words]]
            for words in (*rare, *self._with_the_noun_first(part)):
                if words in usages and words not in spellings:
                    counts[" ".join(words)] = len(usages[words].renewals)
        return counts

    def _with_the_noun_first(self, part: Part) -> list[Words]:
        """As in a stores list: "hose steering". Only its cost tells that from a "pump seal"."""
        usages, orders = self._corpus.usages, self._corpus.orders
        spellings = part.usage.spellings
        longer = [
            kind for w in spellings if len(w) == len(part.words) for kind in self._by_start[w]
        ]
        own = orders.costs_of(part.usage.renewals)
        theirs = orders.costs_of(order for kind in longer for order in usages[kind].renewals)
        if own and theirs and statistics.median(theirs) >= PIECE * statistics.median(own):
            return longer
        return []


def _often_puts_the_noun_first(corpus: Corpus) -> bool:
    """Of a renewed phrase's first and last word, the noun is more often renewed on its own."""
    renewed = Counter({words: len(usage.renewals) for words, usage in corpus.usages.items()})
    leads = [renewed[w[:1]] - renewed[w[-1:]] for w in renewed if renewed[w] and len(w) > 1]
    first, last = sum(lead > 0 for lead in leads), sum(lead < 0 for lead in leads)
    return first > last


def _places(corpus: Corpus) -> dict[tuple[str, ...], dict[str, int]]:
    """By phrase: how often each place is named after it, as in "replace hose on boom"."""
    places: dict[tuple[str, ...], dict[str, int]] = defaultdict(lambda: defaultdict(int))
    # "After the storm" is no place. A place is a thing that other orders are about.
    things = {m.words for each in corpus.statements.values() for m in each.mentions if m.is_object}
    for words, statement in corpus.statements.items():
        for mention, place in zip(statement.mentions, statement.mentions[1:], strict=False):
            is_place = not place.is_object and place.words in things
            if mention.action is Action.RENEWAL and is_place and place.clause is mention.clause:
                phrase = f"{' '.join(mention.words)} ({' '.join(place.words)})"
                places[mention.words][phrase] += len(corpus.orders_of[words])
    return places
