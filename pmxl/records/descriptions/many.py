"""Whether a name stands for many parts of one machine, as "hose" does."""

import math
import statistics
from collections import Counter
from collections.abc import Callable

from pmxl.phrases import counted, quoted
from pmxl.records.descriptions.kinds import Kinds
from pmxl.records.descriptions.likeness import (
    FEWEST_GAPS,
    STANDARD_ERRORS,
    gaps_of,
    planned_gaps_of,
    variation,
)
from pmxl.records.descriptions.orders import Corpus, Orders
from pmxl.records.descriptions.parts import FEWEST_RENEWALS, Part
from pmxl.records.descriptions.spelling import stemmer_for
from pmxl.records.descriptions.words import Words, is_number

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


def signs_of_many(parts: list[Part], corpus: Corpus, language: str) -> list[str]:
    """For each part, a sentence that says why it seems to be many parts, or ""."""
    gaps = [gaps_of(part.usage, corpus.orders) for part in parts]
    means = [statistics.fmean(each) for each in gaps if len(each) >= FEWEST_GAPS]
    usual_gap = statistics.median(means) if means else 0.0
    kinds, stem = Kinds(parts, corpus), stemmer_for(language)
    return [
        _by_planned_changes(part, corpus)
        or ("" if _is_regular(part, each, corpus.orders) else _by_kinds(part, kinds.of(part)))
        or _by_dates(each, usual_gap)
        or (_by_numbers(part, each, corpus, stem) if _is_random(each) else "")
        for part, each in zip(parts, gaps, strict=True)
    ]


def _is_regular(part: Part, gaps: list[float], orders: Orders) -> bool:
    """Many parts together fail at random, so regular gaps mean one part of several makes.

    Where most renewals are the first on their machine, the log is too short to hold a long gap.
    Random gaps then look regular too.
    """
    dated = sum(map(orders.is_dated.__getitem__, part.usage.renewals))
    return len(gaps) >= max(FEWEST_REGULAR_GAPS, dated / 2) and variation(gaps) < REGULAR


def _is_random(gaps: list[float]) -> bool:
    return len(gaps) >= FEWEST_GAPS and variation(gaps) >= AT_RANDOM


def _by_kinds(part: Part, counts: dict[str, int]) -> str:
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
    if not _is_random(gaps):
        return ""
    ratio = usual_gap / statistics.fmean(gaps)
    if ratio < MORE_OFTEN:
        return ""
    return f"It is replaced {ratio:.0f} times as often as most parts here, and at random times."


def _by_numbers(part: Part, gaps: list[float], corpus: Corpus, stem: Callable[[str], str]) -> str:
    """Some orders show that a machine has several, and most do not say which one they replaced."""
    renewals = part.usage.renewals
    placed = Counter(position for _, position in renewals.values() if position)
    if 2 * placed.total() >= len(renewals):
        return ""
    showing = {order for order, (_, place) in renewals.items() if place and len(placed) > 1}
    # Some people write a plural for one part. It is believed with a number before it, or where
    # renewals come in bursts: the variation of n random gaps is 1, give or take 1 / sqrt(n).
    has_bursts = variation(gaps) > 1 + STANDARD_ERRORS / math.sqrt(len(gaps))
    for plural in _plurals(part, stem):
        for order in corpus.usages[plural].renewals if plural in corpus.usages else ():
            if has_bursts or _is_counted(plural, corpus.lexicon.words(corpus.orders.texts[order])):
                showing.add(order)
    if len(showing) < FEWEST_RENEWALS:
        return ""
    return (
        f"{counted(len(showing), 'order')} show that a machine has several, such as "
        f"{quoted(corpus.orders.texts[min(showing)])}. Most do not say which one was replaced, "
        "and they come at random times."
    )


def _plurals(part: Part, stem: Callable[[str], str]) -> list[Words]:
    """The spellings that differ from its usual one only in their endings."""
    counts = part.usage.spellings
    usual = max(counts, key=lambda words: (counts[words], words))
    stems = list(map(stem, usual))
    return [words for words in counts if words != usual and list(map(stem, words)) == stems]


def _is_counted(name: Words, text: Words) -> bool:
    """As in "replace 2 bucket teeth"."""
    return any(
        is_number(word) and int(word) > 1 and text[at + 1 : at + 1 + len(name)] == name
        for at, word in enumerate(text)
    )
