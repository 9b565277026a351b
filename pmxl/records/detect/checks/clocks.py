"""A meter rises with the date on each machine, whatever its heading says."""

from collections import defaultdict

import numpy as np

from pmxl.arrays import Array
from pmxl.cells.values import quoted
from pmxl.records.detect.checks.ages import TINY_SHARE
from pmxl.records.detect.checks.finding import Finding
from pmxl.records.detect.fields import Holds
from pmxl.records.detect.trial import Trial
from pmxl.records.history import Indexes
from pmxl.records.questions import answer

_STEPS_TO_TELL = 15
_NEARLY_ALL, _BY_CHANCE = 0.85, 0.65
"""The share of its steps on which a meter rises despite slips, and the most that chance gives."""


def unread_meter(trial: Trial) -> Finding | None:
    proposal, values = trial.proposal, trial.records.values
    if "date" not in values or not proposal.has("equipment", "site") or proposal.was_said("hours"):
        return None
    fields = [f for f in proposal.free() if f.holds is Holds.NUMBERS and not f.is_dated]
    fields = [f for f in fields if not f.heading.has("other order id count planned")]
    if not fields:
        return None
    machines, fleet = _by_machine(trial), [np.argsort(values["date"], kind="stable")]
    for field in fields:
        steps = _steps(trial.values(field), values["date"], machines)
        if steps.size < _STEPS_TO_TELL or (steps > 0).mean() < _NEARLY_ALL:
            continue
        # The number of an order, or of a week, rises across the whole fleet too.
        if (_steps(trial.values(field), values["date"], fleet) >= 0).mean() >= _NEARLY_ALL:
            continue
        if "hours" in values and np.median(values["hours"]) > TINY_SHARE * np.median(steps):
            continue
        return Finding(
            f"{quoted(field.name)} rises with the date on each machine, as a meter does.",
            [answer("If it is one", meter=field.name), answer("If not", meter="none")],
        )
    return None


def meter_that_does_not_rise(trial: Trial) -> Finding | None:
    proposal, values = trial.proposal, trial.records.values
    if "date" not in values or not proposal.has("equipment", "site"):
        return None
    # Each of a boat's two engines may have a meter of its own.
    places = [np.array(own)[np.argsort(values["date"][own], kind="stable")] for own in trial.series]
    on_machines, at_places = (
        _steps(values["meter"], values["date"], series) for series in (_by_machine(trial), places)
    )
    if on_machines.size < _STEPS_TO_TELL or any(
        steps.size and (steps >= 0).mean() > _BY_CHANCE for steps in (on_machines, at_places)
    ):
        return None
    name = proposal["meter"].name
    return Finding(
        f"{quoted(name)} falls about as often as it rises, so it is not the machine's meter.",
        [
            answer("To go by the dates", meter="none", date=proposal["date"].name),
            answer("If it is each part's age", meter="none", hours=name),
        ],
    )


def _by_machine(trial: Trial) -> list[Indexes]:
    """Each machine's records, in the order of their dates."""
    machines, places = defaultdict(list), trial.records.places
    for at in np.argsort(trial.records.values["date"], kind="stable").tolist():
        machines[places[at][:2]].append(at)
    return list(map(np.array, machines.values()))


def _steps(values: Array, days: Array, series: list[Indexes]) -> Array:
    """From each record to the next on a later day."""
    in_turn = np.concatenate(series)
    its_series = np.repeat(np.arange(len(series)), list(map(len, series)))
    steps = np.diff(values[in_turn])[(np.diff(days[in_turn]) > 0) & (np.diff(its_series) == 0)]
    known: Array = steps[~np.isnan(steps)]
    return known
