"""A fleet's estimates, kept so that a plan with other costs needs no new fit and no sampling."""

from collections.abc import Hashable, Sequence
from dataclasses import replace

from pmxl.advice import relatives
from pmxl.advice.posterior import posterior_of
from pmxl.life.fitting import Fit
from pmxl.life.spans import Spans
from pmxl.planning.costs import CostsRow
from pmxl.planning.estimate import Estimate
from pmxl.planning.settings import Settings
from pmxl.planning.tasks import Overhaul, Replace
from pmxl.records.history import History


def renewal_task(settings: Settings) -> type[Replace]:
    """The task that makes this part new. It decides how the log's ages are counted."""
    return Replace if settings.repair is None else Overhaul


class Estimates:
    """For the histories of one log."""

    def __init__(self) -> None:
        self._alone: dict[Hashable, Estimate] = {}
        self._together: dict[tuple[Estimate, ...], list[Estimate]] = {}

    def fit(self, history: History, spans: Spans, costs: CostsRow) -> Fit:
        """The single life that the plan shows."""
        return self.alone(history, spans, costs.settings).fit

    def alone(self, history: History, spans: Spans, settings: Settings) -> Estimate:
        """From the component's own log. `spans` are the history's, in the plan's unit."""
        hours_per_day = settings.hours_per_day if history.in_days else None
        key = history.name, hours_per_day, settings.fit, settings.shape, settings.repair
        if key not in self._alone:
            self._alone[key] = renewal_task(settings).estimate(history, spans, settings)
        return self._alone[key]

    def together(self, like_parts: Sequence[Estimate]) -> list[Estimate]:
        """The same estimates, each with what the others say of its life."""
        key = tuple(like_parts)
        if key not in self._together:
            shared = [replace(estimate) for estimate in like_parts]
            for estimate, told in zip(shared, relatives([e.fit for e in shared]), strict=True):
                estimate.posterior = posterior_of(estimate.fit, told)
            self._together[key] = shared
        return self._together[key]
