"""Short names for a part: "turbo" for "turbocharger", "compresor" for "compresor de aire"."""

from collections import Counter, defaultdict

from pmxl.records.descriptions.likeness import costs_agree, dates_agree, is_steadier_together
from pmxl.records.descriptions.orders import Corpus
from pmxl.records.descriptions.parts import FEWEST_RENEWALS, Part, nouns_of
from pmxl.records.descriptions.rules import Rules
from pmxl.records.descriptions.spelling import (
    RARER_BY,
    abbreviates,
    abbreviates_compound,
    are_initials,
)

SHORTEST_IN_COMPOUND = 4
"""The letters of a word that may be found inside another, as "Pumpe" in "Wasserpumpe"."""
MOST_LONGER_NAMES = 3
"""A word in more names than this is the short form of none of them."""
OFTEN = 10
"""With this many renewals under each name, to join two parts would give a sure, wrong interval."""


def join_short_forms(groups: list[Part], corpus: Corpus, saved: Rules) -> list[Part]:
    """Joins each short name to the one longer name that its costs and dates allow."""
    return _Joiner(groups, corpus, saved).join()


class _Joiner:
    def __init__(self, groups: list[Part], corpus: Corpus, saved: Rules) -> None:
        self.groups, self.orders, self.saved = groups, corpus.orders, saved
        self.has_compounds = corpus.lexicon.has_compounds
        self.lexicon = corpus.lexicon
        self.candidates = [g for g in groups if g.usage.renewals or g.usage.name]
        self.by_initial: dict[tuple[str, bool], list[Part]] = defaultdict(list)
        """By the first letter of any of its words, and by whether it has a name."""
        self.endings = Counter(
            group.stems[start:] for group in self.candidates for start in range(1, len(group.stems))
        )
        self.nouns = nouns_of(groups)
        for group in self.candidates:
            if group.recurs or group.usage.count >= FEWEST_RENEWALS:
                initials = {""} if self.has_compounds else {stem[:1] for stem in group.stems}
                for initial in initials:
                    self.by_initial[initial, bool(group.usage.name)].append(group)

    def join(self) -> list[Part]:
        gone: set[Part] = set()
        for short in sorted(self.candidates, key=lambda g: (-len("".join(g.words)), g.words)):
            initial = "" if self.has_compounds else short.stems[0][:1]
            named = [] if short.usage.name else self.by_initial[initial, True]
            others = [g for g in named + self.by_initial[initial, False] if g not in gone]
            longer = [
                group for group in others if group is not short and self._shortens(short, group)
            ]
            full = self._choose(short, longer)
            if full is None:
                continue
            is_usual = short.usage.count > RARER_BY * full.usage.count and not full.usage.name
            kept, other = (short, full) if short.usage.name or is_usual else (full, short)
            if kept.usage.name in self.saved.parts and other.recurs:
                other.resembles = kept  # The user may have parted them on purpose.
                continue
            kept.usage.absorb(other.usage)
            kept.short_forms += [other.words, *other.short_forms]
            gone.add(other)
        return [group for group in self.groups if group not in gone]

    def _shortens(self, short: Part, full: Part) -> bool:
        """Whether each word of `short` stands for a word of `full`, in the same order."""
        if len(short.stems) > len(full.stems):
            return abbreviates_compound(short.words, full.words)
        whole = iter(zip(full.bare, full.stems, strict=True))
        return are_initials(short.words, self.lexicon.without_links(full.words)) or all(
            any(self._stands_for(word, stem, *other) for other in whole)
            for word, stem in zip(short.bare, short.stems, strict=True)
        )

    def _stands_for(self, word: str, stem: str, full_word: str, full_stem: str) -> bool:
        if stem == full_stem or abbreviates(word.removesuffix("s"), full_word):
            return True
        piece = stem if len(stem) >= SHORTEST_IN_COMPOUND else word
        return self.has_compounds and len(piece) >= SHORTEST_IN_COMPOUND and piece in full_word

    def _choose(self, short: Part, longer: list[Part]) -> Part | None:
        if len(longer) > MOST_LONGER_NAMES:
            longer = [full for full in longer if self._is_plain_abbreviation(short, full)]
        costs = [(full, costs_agree(short.usage, full.usage, self.orders)) for full in longer]
        possible = [(full, agree) for full, agree in costs if agree is not False]
        signs = [(f, c, dates_agree(short.usage, f.usage, self.orders)) for f, c in possible]
        signs = [(full, cost, dates) for full, cost, dates in signs if dates is not False]
        for chosen in (
            [full for full, _, _ in signs if self._is_plain_abbreviation(short, full)],
            [full for full, cost, dates in signs if cost and dates],
            [full for full, cost, dates in signs if cost or dates],
            [full for full, _, _ in signs if len(longer) == 1 and self._is_likely(short, full)],
        ):
            if len(chosen) == 1:
                _, cost, dates = next(sign for sign in signs if sign[0] is chosen[0])
                if self._is_proven(short, chosen[0], cost, dates):
                    return chosen[0]
                short.resembles = chosen[0]
                break
        return None

    def _is_proven(self, short: Part, full: Part, cost: bool | None, dates: bool | None) -> bool:
        """Two names that are each renewed often need evidence, unless one abbreviates the other."""
        is_rare = min(len(short.usage.renewals), len(full.usage.renewals)) < OFTEN
        if is_rare or len(short.stems) >= len(full.stems) or short.stems[-1] not in full.stems:
            return True
        is_steadier = is_steadier_together(short.usage, full.usage, self.orders)
        if short.stems[-1] != full.stems[-1] and is_steadier is False:
            return bool(dates)  # A motor and a motor bearing may cost alike by chance.
        return bool(cost or dates or is_steadier)

    def _is_plain_abbreviation(self, short: Part, full: Part) -> bool:
        """ "mech seal" or "brg". The "pin" of "pinion" is a word of its own, and needs evidence."""
        if len(short.stems) != len(full.stems):
            return len(short.stems) > len(full.stems)
        return len(short.stems) > 1 or short.stems[0] not in full.words[0]

    def _is_likely(self, short: Part, full: Part) -> bool:
        """With no evidence either way: "belt" is "drive belt", but "fan" is not "fan belt"."""
        if len(short.stems) == len(full.stems):
            lengths = len(short.words[0]), len(full.words[0]) - len(short.words[0])
            return min(lengths) >= SHORTEST_IN_COMPOUND
        noun = full.stems[-1]
        is_rarer_piece = len(full.usage.renewals) * 3 < len(short.usage.renewals)
        if short.stems[-1] == noun:
            has_other_noun = full.stems[0] in self.nouns
            return self.endings[short.stems] <= MOST_LONGER_NAMES and not has_other_noun
        return self.endings[(noun,)] == 1 and not is_rarer_piece
