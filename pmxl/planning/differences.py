"""Naming the machines, sites or positions whose parts differ, and pricing separate intervals."""

import contextlib
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pmxl.arrays import Array, Mask
from pmxl.errors import PmxlError
from pmxl.life.differences import GroupComparison, Groups, separate_lives
from pmxl.life.distributions import Weibull, quietly
from pmxl.life.spans import Spans
from pmxl.notes import Note, NoteKind, Weight
from pmxl.phrases import figure, listed, quoted
from pmxl.policy.criteria import Criterion
from pmxl.records.history import History

_DIFFER = "Lives differ by {heading:quoted}. Failures: {odd}."
_GAIN = (
    " Separate intervals would save about {share:.0%} of the cost of failures and jobs, against "
    "the best single one."
)
_GROUP = " To plan each apart: {option}"
DIFFER = NoteKind(Weight.SERIOUS, _DIFFER + _GAIN + _GROUP)
DIFFER_HARMLESSLY = NoteKind(
    Weight.CAUTION, _DIFFER + " Look for the cause; separate intervals would save little." + _GROUP
)
DIFFER_UNPRICED = NoteKind(Weight.CAUTION, _DIFFER + _GROUP)

_MOST_NAMED = 5
_WORTH_SAVING = 0.02
"""Below this share of the cost, separate intervals are not worth their paperwork."""
_INTERVALS_TRIED = 60


class Factor(NamedTuple):
    """A column, such as the machine, by which lives may differ."""

    heading: str
    labels: list[str]
    groups: Groups


def factors_to_compare(history: History, fitted: Mask) -> list[Factor]:
    """The columns that say where a part ran. One that says how a span ended always differs."""
    factors = []
    for heading, column in history.factors.items():
        labels = sorted(set(column[fitted]))
        if len(labels) > 1 and _is_set_beforehand(history, column.tolist()):
            numbers = {label: number for number, label in enumerate(labels)}
            groups = np.array([numbers[label] for label in column[fitted]], np.intp)
            factors.append(Factor(heading, labels, groups))
    return factors


def _is_set_beforehand(history: History, labels: list[str]) -> bool:
    """Whether a span had its label before it ended, as it has its machine but not its fault."""
    if all(
        service.place and len({labels[at] for at in service.spans.tolist()}) == 1
        for service in history.services
        if service.spans.size
    ) and any(service.spans.size > 1 for service in history.services):
        return True
    # A work order's other columns describe its job. In a list of ages they may describe the part.
    endings = set(zip(labels, history.in_hours(1.0).failed.tolist(), strict=True))
    gives_away_the_end = len(endings) == len(set(labels)) and len({end for _, end in endings}) > 1
    return not history.is_ordered and not gives_away_the_end


@dataclass(frozen=True, eq=False)
class Difference:
    """Groups whose parts do not last equally long."""

    facts: dict[str, object]
    """For its note."""
    spans: Spans
    groups: Groups
    """Each group that stands out has a number of its own. All the others are group 0."""

    def note(self, long_run: Criterion | None, interval: float) -> Note:
        if long_run:
            with contextlib.suppress(PmxlError):
                share = self._saving_apart(long_run, interval)
                kind = DIFFER if share >= _WORTH_SAVING else DIFFER_HARMLESSLY
                return kind((), "log", share=share, **self.facts)
        return DIFFER_UNPRICED((), "log", **self.facts)

    @cached_property
    def _lives(self) -> list[Weibull]:
        return separate_lives(self.spans, self.groups)

    @quietly
    def _saving_apart(self, by: Criterion, interval: float) -> float:
        """What an interval for each group saves, as a share of the cost of the best single one.

        Groups count by their hours in the log.
        """
        spans = self.spans
        hours = np.bincount(self.groups, spans.count * (spans.hours - spans.entry))
        bests = np.array([by.best(life) for life in self._lives])
        finite = np.append(bests[np.isfinite(bests)], spans.hours.max())
        between = np.geomspace(finite.min(), finite.max(), _INTERVALS_TRIED)
        intervals = np.hstack([bests, interval, between])
        returns = np.array([by.per_hour(life, intervals) for life in self._lives])
        together = np.nanmax(hours @ returns) / hours.sum()
        gain = max(hours @ np.nanmax(returns, axis=1) / hours.sum() - together, 0.0)
        return float(gain / (by.economics.R1 - together))


def find_difference(
    history: History, factors: list[Factor], spans: Spans, expected: Array, false_alarms: float
) -> Difference | None:
    """Of the factors by which lives differ, the one that does best by Akaike's criterion."""
    factors = [factor for factor in factors if len(factor.labels) < spans.count.sum()]
    compared = [(GroupComparison(spans, expected, factor.groups), factor) for factor in factors]
    found = [pair for pair in compared if pair[0].differ(false_alarms / len(factors))]
    if not found:
        return None
    comparison, factor = max(found, key=lambda pair: pair[0].explained())
    odd, (seen, due) = comparison.odd_ones(_MOST_NAMED), comparison.totals()
    facts: dict[str, object] = {
        "heading": factor.heading,
        "option": history.how_to_group(factor.heading),
        "odd": listed(
            f"{quoted(factor.labels[at] or 'blank')} had {seen[at]:,.0f} "
            f"({figure(due[at], 2)} expected)"
            for at in (range(2) if seen.size == 2 else odd)
        ),
    }
    apart = np.zeros(seen.size, np.intp)
    apart[odd] = np.arange(1, len(odd) + 1)
    return Difference(facts, spans, apart[factor.groups])
