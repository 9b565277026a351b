"""Whether a name stands for many parts of one machine, as "hose" does."""

import statistics
from collections import defaultdict

from pmxl.phrases import counted
from pmxl.records.descriptions.likeness import FEWEST_GAPS, gaps_of, planned_gaps_of, variation
from pmxl.records.descriptions.orders import Corpus
from pmxl.records.descriptions.parts import Part
from pmxl.records.jobs import Action

FEWEST_KINDS = 4
"""Fewer ways of saying more about a name may be no more than ways of saying the same."""
LEAST_SHARE = 0.25
"""Of the renewals under a name, those that must tell one kind or place from another."""
MORE_OFTEN = 5
"""How many times as often as the site's usual part one must be renewed, to be suspect."""
AT_RANDOM = 0.9
"""The coefficient of variation from which gaps look random. For a Poisson process it is 1."""
REGULAR = 0.65
"""The coefficient of variation of a Weibull life of shape 1.6."""
UNSET = 0.5
"""The coefficient of variation from which times follow no set interval."""
FEWEST_REGULAR_GAPS = 5


def signs_of_many(parts: list[Part], corpus: Corpus) -> list[str]:
    """For each part, a sentence that says why it seems to be many parts, or ""."""
    kinds: dict[tuple[str, ...], list[Part]] = defaultdict(list)
    for part in parts:
        for start in range(1, len(part.stems)):
            kinds[part.stems[start:]].append(part)
    gaps = [gaps_of(part.usage, corpus.orders) for part in parts]
    means = [statistics.fmean(each) for each in gaps if len(each) >= FEWEST_GAPS]
    usual_gap = statistics.median(means) if means else 0.0
    places = _places(corpus)
    return [
        _by_planned_changes(part, corpus)
        or ("" if _is_regular(each) else _by_kinds(part, kinds[part.stems], places))
        or _by_dates(each, usual_gap)
        for part, each in zip(parts, gaps, strict=True)
    ]


def _is_regular(gaps: list[float]) -> bool:
    """Many parts together fail at random, so regular gaps mean one part of several makes."""
    return len(gaps) >= FEWEST_REGULAR_GAPS and variation(gaps) < REGULAR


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


def _by_kinds(part: Part, kinds: list[Part], places: dict[tuple[str, ...], dict[str, int]]) -> str:
    counts = {" ".join(kind.words): len(kind.usage.renewals) for kind in kinds}
    counts |= {" ".join(words): part.usage.spellings[words] for words in part.variants}
    for words in part.usage.spellings:
        counts |= places.get(words, {})
    if len(counts) < FEWEST_KINDS or sum(counts.values()) < LEAST_SHARE * len(part.usage.renewals):
        return ""
    examples = sorted(counts, key=lambda phrase: (-counts[phrase], phrase))[:3]
    return f"The log names {counted(len(counts), 'kind')} of it, such as: {', '.join(examples)}."


def _by_planned_changes(part: Part, corpus: Corpus) -> str:
    """One part is changed at a set age, or at set dates. Several together show neither."""
    ages, gaps = planned_gaps_of(part.usage, corpus.orders)
    if min(len(ages), len(gaps)) < 2 * FEWEST_GAPS or min(map(variation, (ages, gaps))) < UNSET:
        return ""
    return "Its planned changes come at no usual age, and at no usual spacing."


def _by_dates(gaps: list[float], usual_gap: float) -> str:
    if len(gaps) < FEWEST_GAPS or variation(gaps) < AT_RANDOM:
        return ""
    ratio = usual_gap / statistics.fmean(gaps)
    if ratio < MORE_OFTEN:
        return ""
    return f"It is replaced {ratio:.0f} times as often as most parts here, and at random times."
