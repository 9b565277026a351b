"""What costs and dates say about whether two phrases stand for one part."""

import math
import statistics
from collections import defaultdict
from itertools import pairwise

from pmxl.records.descriptions.orders import Orders, Usage

LEAST_COST_RATIO = 1.25
"""A smaller difference in cost is no sign of another part, however sure it is."""
CLOSE_COST_RATIO = 1.6
"""Costs agree if, with their uncertainty, they are within this ratio of each other."""
STANDARD_ERRORS = 3
FEWEST_GAPS = 8
"""Fewer times between renewals say nothing of how regular they are."""
LEAST_SHARE = 0.05
"""A phrase with a smaller share of the renewals hardly changes the gaps."""
FOLLOW_UP = 0.05
"""A gap under this share of the mean may be one repair on two orders."""


def costs_agree(one: Usage, other: Usage, orders: Orders) -> bool | None:
    """Whether like jobs cost alike under both phrases. None where the log cannot tell.

    This is the difference of the mean log costs, within each kind of job, with a pooled variance.
    Kinds are kept apart because a breakdown costs more than a planned change of the same part."""
    ours, theirs = _log_costs(one, orders), _log_costs(other, orders)
    weight = total = squares = freedom = 0.0
    for kind in sorted(ours.keys() & theirs.keys(), key=str):
        a, b = ours[kind], theirs[kind]
        share = len(a) * len(b) / (len(a) + len(b))
        weight += share
        total += share * (statistics.fmean(a) - statistics.fmean(b))
        squares += _sum_of_squares(a) + _sum_of_squares(b)
        freedom += len(a) + len(b) - 2
    if freedom < 3:
        return None
    difference, error = abs(total / weight), math.sqrt(squares / freedom / weight)
    if difference > max(math.log(LEAST_COST_RATIO), STANDARD_ERRORS * error):
        return False
    return True if difference + 2 * error < math.log(CLOSE_COST_RATIO) else None


def _log_costs(usage: Usage, orders: Orders) -> dict[tuple[str, bool | None], list[float]]:
    costs = defaultdict(list)
    for order, (is_planned, _) in usage.renewals.items():
        if cost := orders.cost(order):
            code = orders.types[order] if len(orders.types) else ""
            costs[code, is_planned].append(math.log(cost))
    return costs


def _sum_of_squares(values: list[float]) -> float:
    mean = statistics.fmean(values)
    return sum((value - mean) ** 2 for value in values)


def dates_agree(one: Usage, other: Usage, orders: Orders) -> bool | None:
    """Whether the renewals under both phrases take turns, as those of one wearing part do.

    One part's renewals are more regular together than under either phrase alone. Two parts'
    renewals are less so, since a sum of renewal processes tends to a Poisson process."""
    fewer, more = sorted((len(one.renewals), len(other.renewals)))
    if fewer < LEAST_SHARE * more:
        return None
    apart = [gaps_of(usage, orders) for usage in (one, other)]
    together = gaps_of(Usage(renewals=one.renewals | other.renewals), orders)
    measured = [gaps for gaps in apart if len(gaps) >= FEWEST_GAPS]
    if not measured:
        return None
    alone = sum(len(gaps) * variation(gaps) for gaps in measured) / sum(map(len, measured))
    # The standard error of a coefficient of variation is about itself over the root of 2n.
    error = alone / math.sqrt(2 * sum(map(len, measured)))
    change = variation(together) - alone
    return None if abs(change) <= 2 * error else change < 0


def gaps_of(usage: Usage, orders: Orders) -> list[float]:
    """The times between renewals in one position on one machine."""
    if not len(orders.days) or not len(orders.machines):
        return []
    days = defaultdict(list)
    for order, (_, position) in usage.renewals.items():
        if not math.isnan(orders.days[order]):
            days[orders.machines[order], position].append(float(orders.days[order]))
    gaps = [b - a for each in days.values() for a, b in pairwise(sorted(each))]
    shortest = FOLLOW_UP * statistics.fmean(gaps) if gaps else 0
    return [gap for gap in gaps if gap > shortest]


def variation(gaps: list[float]) -> float:
    """The coefficient of variation: 1 for events at random, and less for regular ones."""
    return math.sqrt(_sum_of_squares(gaps) / len(gaps)) / statistics.fmean(gaps)
