"""Weighted draws from the posterior of each life model.

This is adaptive multiple importance sampling (Cornuet and others, 2012). Each round draws from a
Student's t that is fitted to the weighted draws so far, and every draw is weighed against all the
rounds' proposals together. The points are a fixed, evenly spread sequence: nothing is random.

Here it is decided which model gets each round. `rounds` draws them.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from pmxl.advice.models import LifeModel
from pmxl.advice.rounds import Sample, Target, first_round, next_round
from pmxl.arrays import Array
from pmxl.life.distributions import quietly

LOGS_AT_ONCE = 50
"""More would save little time, and each log's draws take about 0.3 MB."""

_ENOUGH_DRAWS = 500
"""The effective sample size to reach over all models: twice the lives that are kept."""
_MOST_ROUNDS = 20
_SETTLED = 10
"""Below this effective sample size, a model's total weight cannot be trusted yet."""
_ROOM_TO_GROW = 10
"""How far ln of such a weight may still rise: this, plus as many times its last change."""


@dataclass(frozen=True)
class Draws:
    model: LifeModel
    form: Array
    """A column for each life."""
    level: Array
    log_weight: Array
    log_total: float
    """Of the weights: the model's posterior probability, times a constant that all share."""


class _Search:
    """One model's draws for one target."""

    sample: Sample

    def __init__(self, model: LifeModel, place: int) -> None:
        self.model, self.place = model, place
        self.rounds, self.log_total = 0, -math.inf

    def take(self, sample: Sample) -> None:
        """The sample after one more round."""
        self._last_change = abs(float(sample.log_total) - self.log_total)
        self.log_total, self.effective_size = float(sample.log_total), float(sample.effective_size)
        self.sample, self.rounds = sample, self.rounds + 1

    @property
    def draws(self) -> Draws:
        sample = self.sample
        return Draws(
            self.model, sample.points[:-1], sample.level, sample.log_weight, self.log_total
        )

    def may_yet_matter(self, log_total: float) -> bool:
        """Whether this model's weight is still unsure, and could yet rival `log_total`."""
        within_reach = self.log_total + _ROOM_TO_GROW * (1 + self._last_change) > log_total
        return self.effective_size < _SETTLED and within_reach


def plausible_draws(
    targets: Sequence[Target], enough: int = _ENOUGH_DRAWS
) -> Iterator[list[Draws]]:
    """For each target in turn, the draws of each model."""
    for start in range(0, len(targets), LOGS_AT_ONCE):
        for searches in _searched(targets[start : start + LOGS_AT_ONCE], enough):
            yield [search.draws for search in searches]


@quietly
def _searched(targets: Sequence[Target], enough: int) -> list[list[_Search]]:
    """Searches that wait for the same round of the same model have it together."""
    searches = [[_Search(model, at) for model in each.chances] for at, each in enumerate(targets)]
    waiting: dict[tuple[int, str], list[_Search]] = defaultdict(list)
    still_waiting = [0] * len(targets)

    def line_up(wanted: list[_Search]) -> None:
        for search in wanted:
            waiting[search.rounds, search.model.name].append(search)
            still_waiting[search.place] += 1

    for own in searches:
        line_up(own)
    while waiting:
        # Early rounds go first, so that more searches are ready for each later one.
        alike = waiting.pop(min(waiting, key=lambda key: (key[0], -len(waiting[key]))))
        model, theirs = alike[0].model, [targets[search.place] for search in alike]
        if alike[0].rounds:
            drawn = next_round(model, theirs, Sample.stacked([each.sample for each in alike]))
        else:
            drawn = first_round(model, theirs)
        for search, sample in zip(alike, drawn.of_each_log(), strict=True):
            search.take(sample)
            still_waiting[search.place] -= 1
            if not still_waiting[search.place]:
                line_up(_wanting_a_round(searches[search.place], enough))
    return searches


def _wanting_a_round(searches: list[_Search], enough: int) -> list[_Search]:
    """Of one target's. Most of the work goes to the models that matter, but each is tried."""
    heaviest = max(each.log_total for each in searches)
    total = heaviest + math.log(sum(math.exp(each.log_total - heaviest) for each in searches))
    can_go_on = [each for each in searches if each.rounds < _MOST_ROUNDS]
    if unsettled := [each for each in can_go_on if each.may_yet_matter(total)]:
        return unsettled
    # Each model's part of Σw², whose inverse is the effective sample size.
    noise = {s: math.exp(2 * (s.log_total - total)) / s.effective_size for s in can_go_on}
    return [] if sum(noise.values()) < 1 / enough else [max(noise, key=noise.__getitem__)]
