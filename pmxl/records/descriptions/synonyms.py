"""Other names for one part, such as "tyre" and "tire", which only costs and dates give away."""

from pmxl.records.descriptions.likeness import (
    FEWEST_GAPS,
    are_alike,
    chance_of_so_few_together,
    dates_agree,
    log_costs,
)
from pmxl.records.descriptions.orders import Orders
from pmxl.records.descriptions.parts import Part
from pmxl.records.descriptions.rules import Rules
from pmxl.records.descriptions.spelling import resembles

MOST_COMPARED = 20
"""Only the most often renewed parts have the evidence, and every pair of them is compared."""
BY_CHANCE, WITH_A_SHARED_WORD = 0.001, 0.05
"""The p-values under which dates show two names to be one part. A log has many pairs of names,
and few that share a word. Between the two, the user is told that they may be one."""


def join_synonyms(parts: list[Part], orders: Orders, saved: Rules) -> list[Part]:
    """Joins names whose costs agree, if their words are alike or their dates point to one part.

    The dates do so if the two are renewed close together significantly less often than two
    separate parts would be."""
    ranked = sorted(parts, key=lambda part: (-len(part.usage.renewals), part.words))
    compared = [p for p in ranked[:MOST_COMPARED] if len(p.usage.renewals) >= FEWEST_GAPS]
    costs = {part: log_costs(part.usage, orders) for part in compared}
    kept: list[Part] = []
    for part in sorted(compared, key=lambda p: (not p.usage.name, -len("".join(p.words)))):
        for other in [] if part.usage.name else kept:
            if not (are_alike(costs[part], costs[other]) and _are_apart(part, other)):
                continue
            if (dates := dates_agree(part.usage, other.usage, orders)) is False:
                continue
            chance = chance_of_so_few_together(part.usage, other.usage, orders)
            is_one = resembles(part.words, other.words) or chance < _allowed_chance(part, other)
            if is_one and other.usage.name not in saved.parts:
                other.usage.absorb(part.usage)
                costs[other] = log_costs(other.usage, orders)
                other.short_forms += [part.words, *part.short_forms]
                break
            if dates or chance < WITH_A_SHARED_WORD:
                part.resembles = other
        else:
            kept.append(part)
    return [part for part in parts if part in kept or part not in compared]


def _allowed_chance(one: Part, other: Part) -> float:
    return BY_CHANCE if set(one.stems).isdisjoint(other.stems) else WITH_A_SHARED_WORD


def _are_apart(one: Part, other: Part) -> bool:
    """Whether no order renews both."""
    return one.usage.renewals.keys().isdisjoint(other.usage.renewals)
