"""From a log's phrases to its parts: which phrases are one part, and which are not."""

from collections import defaultdict
from dataclasses import dataclass, field

from pmxl.records.descriptions.likeness import costs_agree, dates_agree
from pmxl.records.descriptions.meanings import Meaning
from pmxl.records.descriptions.orders import Corpus, Usage, usages_in
from pmxl.records.descriptions.rules import Rules
from pmxl.records.descriptions.spelling import abbreviates, are_initials, stemmer_for, typos
from pmxl.records.descriptions.words import Words, split

FEWEST_RENEWALS = 3
"""A phrase is a part once this many orders renew it."""
SHORTEST_IN_COMPOUND = 4
"""The letters of a word that may be found inside another, as "Pumpe" in "Wasserpumpe"."""
MOST_LONGER_NAMES = 3
"""A word in more names than this is the short form of none of them."""


@dataclass
class Part:
    words: Words
    """Its fullest recurring phrase."""
    stems: Words
    """Of that phrase, without links, and with the noun last in any language."""
    usage: Usage
    short_forms: list[Words] = field(default_factory=list)
    variants: list[Words] = field(default_factory=list)
    """Rare phrases that say more of it: "lower radiator hose" for "radiator hose"."""
    resembles: str = ""
    """A saved part of which it may be a short form."""

    @property
    def recurs(self) -> bool:
        return bool(self.usage.name) or self.usage.evidence >= FEWEST_RENEWALS


def find_parts(corpus: Corpus, rules: Rules, saved: Rules) -> list[Part]:
    """Every group of phrases, whether or not it recurs. No two named parts are ever joined."""
    groups = _join_spellings(corpus, rules)
    groups = _Joiner(groups, corpus, saved).join_short_forms()
    return _join_variants(groups, corpus)


def _join_spellings(corpus: Corpus, rules: Rules) -> list[Part]:
    lexicon, stem = corpus.lexicon, stemmer_for(rules.languages[0])
    usages = usages_in(corpus)
    for name in rules.parts:
        if split(name) not in usages and lexicon.parts.get(lexicon.without_links(split(name))):
            owner = lexicon.parts[lexicon.without_links(split(name))]
            usages[split(name)] = Usage(defaultdict(int, {split(name): 0}), name=owner)
    groups: dict[str, Part] = {}
    group_of: dict[Words, Part] = {}
    for words in sorted(usages, key=lambda w: (not usages[w].name, -usages[w].count, w)):
        usage, bare = usages[words], lexicon.without_links(words)
        stems = tuple(map(stem, bare))
        keys = [
            " ".join(sorted(stems)),
            stem("".join(bare)),
            f"={usage.name}" if usage.name else "",
        ]
        group = next((groups[key] for key in reversed(keys) if key in groups), None)
        if group is None or (usage.name and usage.name != group.usage.name):
            group = Part(words, stems[::-1] if lexicon.noun_comes_first else stems, usage)
        else:
            group.usage.absorb(usage)
        group_of[words] = group
        for key in filter(None, keys):
            groups.setdefault(key, group)
    # A spelling is as common as its whole group, so a plural is never taken for a typo.
    texts = {" ".join(words): group for words, group in group_of.items()}
    joined = set()
    for text, right in typos({text: _weight(group) for text, group in texts.items()}).items():
        group = texts[text]
        if not group.usage.name and id(group) not in joined and id(texts[right]) not in joined:
            texts[right].usage.absorb(group.usage)
            joined.add(id(group))
    distinct = {id(group): group for group in group_of.values() if id(group) not in joined}
    return [group for group in distinct.values() if not _is_refused(group, corpus)]


def _weight(group: Part) -> int:
    """A part that has a name is the right spelling, however few descriptions spell it out."""
    return max(group.usage.count, 12) if group.usage.name else group.usage.count


def _is_refused(group: Part, corpus: Corpus) -> bool:
    meanings = map(corpus.lexicon.meaning, group.usage.spellings)
    return not group.usage.name and Meaning.NOT_A_PART in meanings


class _Joiner:
    """Joins "turbo" to "turbocharger", and "compresor" to "compresor de aire"."""

    def __init__(self, groups: list[Part], corpus: Corpus, saved: Rules) -> None:
        self.groups, self.orders, self.saved = groups, corpus.orders, saved
        self.has_compounds = corpus.lexicon.has_compounds
        self.lexicon = corpus.lexicon
        self.candidates = [g for g in groups if g.usage.renewals or g.usage.name]
        self.by_initial: dict[str, list[Part]] = defaultdict(list)
        self.nouns: dict[str, int] = defaultdict(int)
        for group in self.candidates:
            self.nouns[group.stems[-1]] += 1
            if group.recurs or group.usage.count >= FEWEST_RENEWALS:
                initials = {""} if self.has_compounds else {stem[:1] for stem in group.stems}
                for initial in initials:
                    self.by_initial[initial].append(group)

    def join_short_forms(self) -> list[Part]:
        gone: set[int] = set()
        for short in sorted(self.candidates, key=lambda g: (-len("".join(g.words)), g.words)):
            initial = "" if self.has_compounds else short.stems[-1][:1]
            others = [g for g in self.by_initial[initial] if g is not short and id(g) not in gone]
            longer = [group for group in others if self._shortens(short, group)]
            full = self._choose(short, longer)
            if full is None or (short.usage.name and full.usage.name):
                continue
            kept, other = (short, full) if short.usage.name else (full, short)
            if kept.usage.name in self.saved.parts and other.recurs:
                other.resembles = kept.usage.name  # The user may have parted them on purpose.
                continue
            kept.usage.absorb(other.usage)
            kept.short_forms += [other.words, *other.short_forms]
            gone.add(id(other))
        return [group for group in self.groups if id(group) not in gone]

    def _bare(self, group: Part) -> Words:
        words = self.lexicon.without_links(group.words)
        return words[::-1] if self.lexicon.noun_comes_first else words

    def _shortens(self, short: Part, full: Part) -> bool:
        """Whether each word of `short` stands for a word of `full`, in the same order."""
        if len(short.stems) > len(full.stems):
            return False
        whole = iter(zip(self._bare(full), full.stems, strict=True))
        return are_initials(short.words, self.lexicon.without_links(full.words)) or all(
            any(self._stands_for(word, stem, *other) for other in whole)
            for word, stem in zip(self._bare(short), short.stems, strict=True)
        )

    def _stands_for(self, word: str, stem: str, full_word: str, full_stem: str) -> bool:
        if stem == full_stem or abbreviates(word.removesuffix("s"), full_word):
            return True
        return self.has_compounds and len(stem) >= SHORTEST_IN_COMPOUND and stem in full_word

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
                return chosen[0]
        return None

    def _is_plain_abbreviation(self, short: Part, full: Part) -> bool:
        """ "mech seal" or "brg". The "pin" of "pinion" is a word of its own, and needs evidence."""
        if len(short.stems) != len(full.stems):
            return False
        return len(short.stems) > 1 or not (short.stems[0] in full.words[0])

    def _is_likely(self, short: Part, full: Part) -> bool:
        """With no evidence either way: "belt" is "drive belt", but "fan" is not "fan belt"."""
        if len(short.stems) == len(full.stems):
            return len(short.words[0]) > SHORTEST_IN_COMPOUND
        noun = full.stems[-1]
        is_rarer_piece = len(full.usage.renewals) * 3 < len(short.usage.renewals)
        return short.stems[-1] == noun or (self.nouns[noun] == 1 and not is_rarer_piece)


def _join_variants(groups: list[Part], corpus: Corpus) -> list[Part]:
    """Gives each rare phrase to the part with the longest name that has the same noun."""
    parts = {group.stems: group for group in groups if group.recurs}
    kept = []
    for group in groups:
        ends = (group.stems[start:] for start in range(1, len(group.stems)))
        part = None if group.recurs else next((parts[end] for end in ends if end in parts), None)
        if part is None or costs_agree(group.usage, part.usage, corpus.orders) is False:
            kept.append(group)
        elif group.usage.renewals:
            part.usage.absorb(group.usage)
            part.variants.append(group.words)
    return kept
