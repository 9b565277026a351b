"""A group of phrases that are taken for one part."""

from collections import Counter
from dataclasses import dataclass, field

from pmxl.records.descriptions.orders import Usage
from pmxl.records.descriptions.words import Words

FEWEST_RENEWALS = 3
"""A phrase is a part once this many orders renew it."""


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


def nouns_of(groups: list[Part]) -> set[str]:
    """The stems that are the noun of a renewed phrase at least as often as they qualify one."""
    renewed = [group.stems for group in groups if group.usage.renewals]
    nouns = Counter(stems[-1] for stems in renewed)
    qualifiers = Counter(stem for stems in renewed for stem in stems[:-1])
    return {stem for stem, count in nouns.items() if count >= qualifiers[stem]}
