"""What costs and dates say about whether two phrases stand for one part."""

import math
import statistics
from collections import defaultdict
from itertools import pairwise

import numpy as np
from scipy import special

from pmxl.records.descriptions.orders import Orders, Usage

LEAST_COST_RATIO = 1.25
"""A smaller difference in cost is no sign of another part, however sure it is."""
CLOSE_COST_RATIO = 1.6
"""Costs agree if, with their uncertainty, they are within this ratio of each other."""
STANDARD_ERRORS = 3
MOST_COSTS = 500
"""More orders than this add time, and no certainty that matters."""
FEWEST_GAPS = 8
"""Fewer times between renewals say nothing of how regular they are."""
SOON = 0.4
"""A short gap, as a share of the mean. Between two parts, a fifth or more are shorter."""
CLOSE = 0.5
"""Of the mean gap. A wearing part seldom fails so soon."""
REGULAR = 0.8
"""The gaps of a wearing part have a coefficient of variation below this."""
FOLLOW_UP = 0.05
"""A gap under this share of the mean may be one repair on two orders."""

LogCosts = dict[tuple[str, bool | None], list[float]]
"""The logarithm of each repair's cost, by its code and by whether its words call it planned."""


def costs_agree(one: Usage, other: Usage, orders: Orders) -> bool | None:
    """Whether like jobs cost alike under both phrases. None where the log cannot tell."""
    return are_alike(log_costs(one, orders), log_costs(other, orders))


def are_alike(ours: LogCosts, theirs: LogCosts) -> bool | None:
    """By the difference of the mean log costs, within each kind of job, with a pooled variance.

    Kinds are kept apart because a breakdown costs more than a planned change of the same part."""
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


def log_costs(usage: Usage, orders: Orders) -> LogCosts:
    costs = defaultdict(list)
    for repair in _repairs(sorted(usage.renewals)[:MOST_COSTS], orders):
        if cost := sum(map(orders.cost, repair)):
            code = orders.types[repair[0]] if len(orders.types) else ""
            costs[code, usage.renewals[repair[0]][0]].append(math.log(cost))
    return costs


def _repairs(renewals: list[int], orders: Orders) -> list[list[int]]:
    """Joins the orders with one text on one machine that are at most a day apart."""
    if not len(orders.days) or not len(orders.machines):
        return [[order] for order in renewals]
    repairs: list[list[int]] = []
    latest: dict[tuple[str, str], list[int]] = {}
    for order in renewals:
        key = (orders.machines[order], orders.texts[order])
        if key in latest and abs(orders.days[order] - orders.days[latest[key][-1]]) <= 1:
            latest[key].append(order)
        else:
            latest[key] = [order]
            repairs.append(latest[key])
    return repairs


def _sum_of_squares(values: list[float]) -> float:
    mean = statistics.fmean(values)
    return math.fsum((value - mean) ** 2 for value in values)


def dates_agree(one: Usage, other: Usage, orders: Orders) -> bool | None:
    """Whether the renewals under both phrases are those of one part. None where they cannot tell.

    For one part, the wording changes at random, and has no bearing on the time to the next
    renewal. Two wearing parts take turns more often than that, and with shorter gaps. The two
    z-scores are summed by Stouffer's method. The sign of one wearing part is that it is seldom
    renewed again soon, whereas two parts often fall close together by chance."""
    ours, theirs = _dates(one, orders), _dates(other, orders)
    same, changed, expected = list[float](), list[float](), list[float]()
    for place in ours.keys() | theirs.keys():
        both = [(day, 0) for day in ours[place]] + [(day, 1) for day in theirs[place]]
        expected.append(2 * len(ours[place]) * len(theirs[place]) / len(both))  # Wald-Wolfowitz
        for (start, first), (end, second) in pairwise(sorted(both)):
            (same if first == second else changed).append(end - start)
    gaps = same + changed
    if len(changed) < FEWEST_GAPS or not _sum_of_squares(gaps):
        return None
    usual, changes = statistics.fmean(gaps), math.fsum(expected)
    scores = [(len(changed) - changes) / math.sqrt(changes * (1 - changes / (len(gaps) + 1)))]
    if same:
        error = math.sqrt(_sum_of_squares(gaps) / len(same) / len(changed))
        scores.append((statistics.fmean(same) - statistics.fmean(changed)) / error)
    if sum(scores) / math.sqrt(len(scores)) > STANDARD_ERRORS:
        return False
    by_chance = len(changed) * SOON / 2
    seen = sum(gap < SOON * usual for gap in changed)
    return True if seen < by_chance - 2 * math.sqrt(by_chance) else None


def chance_of_so_few_together(one: Usage, other: Usage, orders: Orders) -> float:
    """The p-value, for two separate parts, of being renewed close together as seldom as these.

    If two dates fall independently within a time T, they lie within w of each other with the chance
    1 − (1 − w/T)². The count of such pairs is about Poisson. One wearing part has far fewer. Only
    the time in which both names were in use counts.

    The count of short gaps in `dates_agree` is stricter. It has to be, since it can join two names
    with no support from their costs."""
    ours, theirs = _dates(one, orders), _dates(other, orders)
    together = gaps_of(Usage(renewals=one.renewals | other.renewals), orders)
    # Renewals that come in bursts scatter more than a Poisson count, and show no wearing part.
    if not (ours and theirs and together) or variation(together) > REGULAR:
        return 1.0
    first = max(min(map(min, each.values())) for each in (ours, theirs))
    last = min(max(map(max, each.values())) for each in (ours, theirs))
    places = []
    for at in sorted(ours.keys() & theirs):
        a, b = (np.unique([d for d in each[at] if first <= d <= last]) for each in (ours, theirs))
        start, end = orders.periods[at[0]]
        if a.size and b.size:
            places.append((a, b, min(end, last) - max(start, first)))
    gaps = sum(a.size + b.size - 1 for a, b, _ in places)
    near = CLOSE * sum(float(np.ptp(np.append(a, b))) for a, b, _ in places) / max(gaps, 1)
    if gaps < FEWEST_GAPS or not near:
        return 1.0
    seen = sum((b.searchsorted(a + near) - b.searchsorted(a - near)).sum() for a, b, _ in places)
    expected = sum(a.size * b.size * (1 - (1 - near / max(t, near)) ** 2) for a, b, t in places)
    return float(special.gammaincc(seen + 1, expected))


def _dates(usage: Usage, orders: Orders) -> dict[tuple[str, str], list[float]]:
    """By machine and position."""
    days: dict[tuple[str, str], list[float]] = defaultdict(list)
    for order in filter(orders.is_dated.__getitem__, usage.renewals):
        days[orders.machines[order], usage.renewals[order][1]].append(float(orders.days[order]))
    return days


def gaps_of(usage: Usage, orders: Orders) -> list[float]:
    """The times between renewals in one position on one machine."""
    gaps = [b - a for days in _dates(usage, orders).values() for a, b in pairwise(sorted(days))]
    shortest = FOLLOW_UP * statistics.fmean(gaps) if gaps else 0
    return [gap for gap in gaps if gap > shortest]


def is_steadier_together(one: Usage, other: Usage, orders: Orders) -> bool | None:
    """Whether renewals come more regularly under both phrases than under each. None if too few.

    To split the renewals of one wearing part between two names makes the gaps less regular, and
    so does to mix those of two parts."""
    apart = [gaps_of(usage, orders) for usage in (one, other)]
    apart = [gaps for gaps in apart if len(gaps) >= FEWEST_GAPS]
    if not apart:
        return None
    together = gaps_of(Usage(renewals=one.renewals | other.renewals), orders)
    usual = statistics.fmean(map(variation, apart), weights=[len(gaps) for gaps in apart])
    return variation(together) < usual


def planned_gaps_of(usage: Usage, orders: Orders) -> tuple[list[float], list[float]]:
    """The ages at which planned renewals came, and the times from one planned one to the next."""
    planned = Usage(renewals={order: job for order, job in usage.renewals.items() if job[0]})
    planned_days = _dates(planned, orders)
    ages = [
        end - start
        for place, days in (_dates(usage, orders) if planned_days else {}).items()
        for start, end in pairwise(sorted(set(days)))
        if end in planned_days[place]
    ]
    return ages, gaps_of(planned, orders)


def variation(gaps: list[float]) -> float:
    """The coefficient of variation: 1 for events at random, and less for regular ones."""
    return math.sqrt(_sum_of_squares(gaps) / len(gaps)) / statistics.fmean(gaps)
