"""From a log's phrases to its parts: which phrases are one part, and which are not."""

import statistics
from collections import Counter, defaultdict
from dataclasses import dataclass, field

from pmxl.records.descriptions.likeness import costs_agree, dates_agree
from pmxl.records.descriptions.meanings import Meaning
from pmxl.records.descriptions.orders import Corpus, Usage, usages_in
from pmxl.records.descriptions.rules import Rules
from pmxl.records.descriptions.spelling import (
    RARER_BY,
    abbreviates,
    abbreviates_compound,
    are_initials,
    stemmer_for,
    typos,
)
from pmxl.records.descriptions.words import Words, split

FEWEST_RENEWALS = 3
"""A phrase is a part once this many orders renew it."""
SHORTEST_IN_COMPOUND = 4
"""The letters of a word that may be found inside another, as "Pumpe" in "Wasserpumpe"."""
NEARLY_ALWAYS = 0.9
MOST_LONGER_NAMES = 3
"""A word in more names than this is the short form of none of them."""


@dataclass(eq=False)
class Part:
    words: Words
    """Its fullest recurring phrase."""
    bare: Words
    """That phrase without links, and with the noun last in any language."""
    stems: Words
    usage: Usage
    short_forms: list[Words] = field(default_factory=list)
    variants: list[Words] = field(default_factory=list)
    """Rare phrases that say more of it: "lower radiator hose" for "radiator hose"."""
    resembles: "Part | None" = None
    """A part that it may be the same as, where that is for the user to say."""

    @property
    def recurs(self) -> bool:
        return bool(self.usage.name) or len(self.usage.evidence) >= FEWEST_RENEWALS


def find_parts(corpus: Corpus, rules: Rules, saved: Rules) -> list[Part]:
    """Every group of phrases, whether or not it recurs. No two named parts are ever joined."""
    groups = _join_spellings(corpus, rules)
    groups = _Joiner(groups, corpus, saved).join_short_forms()
    return _join_variants(_join_by_column(groups), corpus)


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
            step = -1 if lexicon.noun_comes_first else 1
            group = Part(words, bare[::step], stems[::step], usage)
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
        if not group.usage.name and group not in joined and texts[right] not in joined:
            texts[right].usage.absorb(group.usage)
            joined.add(group)
    distinct = [group for group in dict.fromkeys(group_of.values()) if group not in joined]
    return [group for group in distinct if not _is_refused(group, corpus)]


def _weight(group: Part) -> int:
    """How sure it is to be a right spelling. A part with a name is, however seldom it is typed."""
    if group.usage.name:
        return max(group.usage.count, RARER_BY * FEWEST_RENEWALS)
    return group.usage.count


def _is_refused(group: Part, corpus: Corpus) -> bool:
    meanings = map(corpus.lexicon.meaning, group.usage.spellings)
    return not group.usage.name and Meaning.NOT_A_PART in meanings


def _nouns(groups: list[Part]) -> set[str]:
    """The stems that are the noun of a renewed phrase at least as often as they qualify one."""
    renewed = [group.stems for group in groups if group.usage.renewals]
    nouns = Counter(stems[-1] for stems in renewed)
    qualifiers = Counter(stem for stems in renewed for stem in stems[:-1])
    return {stem for stem, count in nouns.items() if count >= qualifiers[stem]}


class _Joiner:
    """Joins "turbo" to "turbocharger", and "compresor" to "compresor de aire"."""

    def __init__(self, groups: list[Part], corpus: Corpus, saved: Rules) -> None:
        self.groups, self.orders, self.saved = groups, corpus.orders, saved
        self.has_compounds = corpus.lexicon.has_compounds
        self.lexicon = corpus.lexicon
        self.candidates = [g for g in groups if g.usage.renewals or g.usage.name]
        self.by_initial: dict[str, list[Part]] = defaultdict(list)
        self.endings = Counter(
            group.stems[start:] for group in self.candidates for start in range(1, len(group.stems))
        )
        self.nouns = _nouns(groups)
        for group in self.candidates:
            if group.recurs or group.usage.count >= FEWEST_RENEWALS:
                initials = {""} if self.has_compounds else {stem[:1] for stem in group.stems}
                for initial in initials:
                    self.by_initial[initial].append(group)

    def join_short_forms(self) -> list[Part]:
        gone: set[Part] = set()
        for short in sorted(self.candidates, key=lambda g: (-len("".join(g.words)), g.words)):
            initial = "" if self.has_compounds else short.stems[0][:1]
            others = [g for g in self.by_initial[initial] if g is not short and g not in gone]
            longer = [group for group in others if self._shortens(short, group)]
            full = self._choose(short, longer)
            if full is None or (short.usage.name and full.usage.name):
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


def _join_by_column(groups: list[Part]) -> list[Part]:
    """Where the part column is blank, a phrase means what it means where the column is filled."""
    named = {group.usage.name: group for group in groups if group.usage.name}
    kept = []
    for group in groups:
        usage = group.usage
        name = statistics.mode(usage.beside or [""])
        is_usual = usage.beside.count(name) >= max(
            FEWEST_RENEWALS, NEARLY_ALWAYS * len(usage.beside)
        )
        if is_usual and name in named and not usage.name and usage.evidence:
            named[name].usage.absorb(usage)
            named[name].short_forms.append(group.words)
        else:
            kept.append(group)
    return kept


def _join_variants(groups: list[Part], corpus: Corpus) -> list[Part]:
    """Gives each rare phrase to the part with the longest name that has the same noun."""
    parts = {group.stems: group for group in groups if group.recurs}
    nouns = _nouns(groups)
    kept = []
    for group in groups:
        ends = (group.stems[start:] for start in range(1, len(group.stems)))
        part = None if group.recurs else next((parts[end] for end in ends if end in parts), None)
        # Stores lists put the noun first: a "seal servo pump" is a seal.
        is_other_noun = group.stems[0] in nouns
        if (
            not part
            or is_other_noun
            or costs_agree(group.usage, part.usage, corpus.orders) is False
        ):
            kept.append(group)
        elif group.usage.renewals:
            part.usage.absorb(group.usage)
            part.variants.append(group.words)
    return kept
