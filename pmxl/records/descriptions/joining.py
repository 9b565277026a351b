"""From a log's phrases to its parts: which phrases are one part, and which are not."""

import statistics
from collections import defaultdict

from pmxl.records.descriptions.likeness import costs_agree
from pmxl.records.descriptions.meanings import Meaning
from pmxl.records.descriptions.orders import Corpus, Usage, usages_in
from pmxl.records.descriptions.parts import FEWEST_RENEWALS, Part, nouns_of
from pmxl.records.descriptions.rules import Rules
from pmxl.records.descriptions.short_forms import join_short_forms
from pmxl.records.descriptions.spelling import (
    RARER_BY,
    stemmer_for,
    typos,
)
from pmxl.records.descriptions.words import Words, split

NEARLY_ALWAYS = 0.9
"""The share of its filled rows on which a phrase must stand beside one part, to mean it."""


def find_parts(corpus: Corpus, rules: Rules, saved: Rules) -> list[Part]:
    """Every group of phrases, whether or not it recurs. No two named parts are ever joined."""
    groups = _join_typos(_join_spellings(corpus, rules))
    groups = [group for group in groups if not _is_refused(group, corpus)]
    groups = join_short_forms(groups, corpus, saved)
    return _join_variants(_join_by_column(groups), corpus)


def _join_spellings(corpus: Corpus, rules: Rules) -> dict[Words, Part]:
    """Each phrase's group. Endings, spaces and the order of the words make no difference."""
    lexicon, stem = corpus.lexicon, stemmer_for(rules.languages[0])
    step = -1 if lexicon.noun_comes_first else 1
    usages = usages_in(corpus)
    for words in map(split, rules.parts):
        if words not in usages and (name := lexicon.parts.get(lexicon.without_links(words))):
            usages[words] = Usage(defaultdict(int, {words: 0}), name=name)
    by_key: dict[str, Part] = {}
    group_of = {}
    for words in sorted(usages, key=lambda w: (not usages[w].name, -usages[w].count, w)):
        bare = lexicon.without_links(words)
        new = Part(words, bare[::step], tuple(map(stem, bare))[::step], usages[words])
        keys = [stem("".join(bare)), " ".join(sorted(new.stems))]
        if new.usage.name:
            keys.insert(0, f"named {new.usage.name}")
        group = next((by_key[key] for key in keys if key in by_key), None)
        if group and _is_same_spelling(new, group, corpus):
            group.usage.absorb(new.usage)
        else:
            group = new
        group_of[words] = group
        for key in keys:
            by_key.setdefault(key, group)
    return group_of


def _is_same_spelling(new: Part, group: Part, corpus: Corpus) -> bool:
    if new.usage.name:
        return new.usage.name == group.usage.name
    # A "fan motor" need not be a "motor fan".
    is_reordered = new.stems != group.stems and len(new.stems) == len(group.stems)
    return not is_reordered or costs_agree(new.usage, group.usage, corpus.orders) is not False


def _join_typos(group_of: dict[Words, Part]) -> list[Part]:
    """A spelling is as common as its whole group, so a plural is never taken for a typo."""
    groups = {" ".join(words): group for words, group in group_of.items()}
    joined: set[Part] = set()
    for text, right in typos({text: _weight(group) for text, group in groups.items()}).items():
        if not groups[text].usage.name and joined.isdisjoint((groups[text], groups[right])):
            groups[right].usage.absorb(groups[text].usage)
            joined.add(groups[text])
    return [group for group in dict.fromkeys(group_of.values()) if group not in joined]


def _weight(group: Part) -> int:
    """How sure it is to be a right spelling. A part with a name is, however seldom it is typed."""
    if group.usage.name:
        return max(group.usage.count, RARER_BY * FEWEST_RENEWALS)
    return group.usage.count


def _is_refused(group: Part, corpus: Corpus) -> bool:
    meanings = map(corpus.lexicon.meaning, group.usage.spellings)
    return not group.usage.name and Meaning.NOT_A_PART in meanings


def _join_by_column(groups: list[Part]) -> list[Part]:
    """Where the part column is blank, a phrase means what it means where the column is filled."""
    named = {group.usage.name: group for group in groups if group.usage.name}
    kept = []
    for group in groups:
        usage = group.usage
        name = statistics.mode(usage.beside or [""])
        enough = max(FEWEST_RENEWALS, NEARLY_ALWAYS * len(usage.beside))
        if (
            usage.beside.count(name) >= enough
            and name in named
            and not usage.name
            and usage.evidence
        ):
            named[name].usage.absorb(usage)
            named[name].short_forms.append(group.words)
        else:
            kept.append(group)
    return kept


def _join_variants(groups: list[Part], corpus: Corpus) -> list[Part]:
    """Gives each rare phrase to the part with the longest name that has the same noun."""
    parts = {group.stems: group for group in groups if group.recurs}
    nouns = nouns_of(groups)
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
