"""Other names for one part, such as "tyre" and "tire", which only costs and dates give away."""

from pmxl.records.descriptions.likeness import FEWEST_GAPS, are_alike, dates_agree, log_costs
from pmxl.records.descriptions.orders import Orders
from pmxl.records.descriptions.parts import Part
from pmxl.records.descriptions.rules import Rules
from pmxl.records.descriptions.spelling import resembles

MOST_COMPARED = 20
"""Only the most often renewed parts have the evidence, and every pair of them is compared."""


def join_synonyms(parts: list[Part], orders: Orders, saved: Rules) -> list[Part]:
    """Joins like words whose costs agree. Of unlike words, it only notes that they may be one."""
    ranked = sorted(parts, key=lambda part: (-len(part.usage.renewals), part.words))
    compared = [p for p in ranked[:MOST_COMPARED] if len(p.usage.renewals) >= FEWEST_GAPS]
    costs = {part: log_costs(part.usage, orders) for part in compared}
    kept: list[Part] = []
    for part in sorted(compared, key=lambda p: (not p.usage.name, -len("".join(p.words)))):
        for other in [] if part.usage.name else kept:
            is_alike = resembles(part.words, other.words) and other.usage.name not in saved.parts
            if not (are_alike(costs[part], costs[other]) and _are_apart(part, other)):
                continue
            dates = dates_agree(part.usage, other.usage, orders)
            if is_alike and dates is not False:
                other.usage.absorb(part.usage)
                costs[other] = log_costs(other.usage, orders)
                other.short_forms += [part.words, *part.short_forms]
                break
            if dates:
                part.resembles = other
        else:
            kept.append(part)
    return [part for part in parts if part in kept or part not in compared]


def _are_apart(one: Part, other: Part) -> bool:
    """Whether no order renews both."""
    return one.usage.renewals.keys().isdisjoint(other.usage.renewals)
