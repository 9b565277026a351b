"""Other names for one part, such as "tyre" and "tire", which only costs and dates give away."""

from pmxl.records.descriptions.likeness import FEWEST_GAPS, costs_agree, dates_agree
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
    kept: list[Part] = []
    for part in sorted(compared, key=lambda p: (not p.usage.name, -len("".join(p.words)))):
        for other in [] if part.usage.name else kept:
            is_alike = resembles(part.words, other.words) and other.usage.name not in saved.parts
            if not _could_be_one(part, other, orders):
                continue
            dates = dates_agree(part.usage, other.usage, orders)
            if is_alike and dates is not False:
                other.usage.absorb(part.usage)
                other.short_forms += [part.words, *part.short_forms]
                break
            if dates:
                part.resembles = other
        else:
            kept.append(part)
    return [part for part in parts if part in kept or part not in compared]


def _could_be_one(one: Part, other: Part, orders: Orders) -> bool:
    is_apart = one.usage.renewals.keys().isdisjoint(other.usage.renewals)
    return is_apart and bool(costs_agree(one.usage, other.usage, orders))
