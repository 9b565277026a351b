"""A column that was read as ages may be a meter."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable

import numpy as np

from pmxl.arrays import Array
from pmxl.cells.values import quoted
from pmxl.notes import Note, NoteKind, Weight
from pmxl.records.detect.ages import from_new
from pmxl.records.detect.checks.ages import dated_series
from pmxl.records.detect.checks.finding import Finding
from pmxl.records.detect.fields import Field
from pmxl.records.detect.trial import Trial
from pmxl.records.detect.units import is_a_distance
from pmxl.records.questions import answer
from pmxl.records.records import Records
from pmxl.tables.date_cells import could_be_serials

MAY_BE_DATES = NoteKind(
    Weight.CAUTION,
    "{heading:quoted} was read as ages. If it holds dates, name it as the date column.",
)
MAY_BE_A_METER = NoteKind(
    Weight.CAUTION,
    "{heading:quoted} was read as each part's age. If it is a meter or the length of the job, the "
    "interval is wrong: name it as the meter column, or ignore it.",
)

_UNLIKELY = 0.01
_MOSTLY = 0.85
"""The share of a meter's readings that are above the third before, despite a few slips."""
_SOME_STEPS, _MANY_STEPS = 5, 15
_LONG_SERIES = 10
_OFF_THE_LINE = 0.1
"""How far a steady meter's share of its last value strays from its share of the rows."""


def rise_with_the_date(trial: Trial) -> Finding | None:
    field, ages = trial.proposal["hours"], trial.records.values["hours"]
    if not (series := dated_series(trial)):
        return None
    chance = _UNLIKELY**2 if field.says_age else _UNLIKELY
    if not (
        _always_rise(ages, series, chance) or (not field.says_age and _mostly_rise(ages, series))
    ):
        return None
    return _age_or_meter(trial, "seems to rise with the date, as a meter does")


def rise_within_a_column(trial: Trial) -> Finding | None:
    proposal, values = trial.proposal, trial.records.values
    if proposal.has("equipment") or "date" not in values or proposal["hours"].says_age:
        return None
    in_turn = [
        at for at in np.argsort(values["date"]).tolist() if not math.isnan(values["date"][at])
    ]
    for field in (field for field in proposal.free() if field.names_things):
        labels, parted = trial.texts(field), defaultdict(list)
        for at in in_turn:
            parted[labels[at]].append(at)
        if parted and _mostly_rise(values["hours"], list(parted.values())):
            sign = f"rises with the date within each {quoted(field.name)}, as a meter does"
            return _age_or_meter(trial, sign, field)
    return None


def distance_on_orders(trial: Trial) -> Finding | None:
    proposal, field = trial.proposal, trial.proposal["hours"]
    if field.says_age or not (
        is_a_distance(field) and proposal.has("date") and proposal.has("order")
    ):
        return None
    return _age_or_meter(trial, "is on dated work orders, where it is usually the odometer")


def step_up_on_each_machine(trial: Trial) -> Finding | None:
    if not _are_totals(trial, _named_series(trial)):
        return None
    return _age_or_meter(trial, "has values that step up on each machine as a meter's do")


def step_up_within_a_column(trial: Trial) -> Finding | None:
    proposal, ages = trial.proposal, trial.records.values["hours"]
    has_status = proposal.has("status", "censored")
    if proposal.has("equipment", "count") or (proposal["hours"].says_age and has_status):
        return None
    for field in (field for field in proposal.free() if field.names_things):
        parted = defaultdict(list)
        for at, key in enumerate(zip(trial.records.components, trial.texts(field), strict=True)):
            parted[key].append(at)
        series = list(parted.values())
        if (not has_status and _is_steady(ages, series)) or _step_as_meters(ages, series):
            sign = f"rises at a steady pace within each {quoted(field.name)}"
            return _age_or_meter(trial, sign, field)
    return None


def weak_signs(trial: Trial) -> Note | None:
    field, ages = trial.proposal["hours"], trial.records.values["hours"]
    if field.says_age:
        return None
    if field.heading.ideas == {"time"} and could_be_serials(ages):
        return MAY_BE_DATES(heading=field.name)
    # A grouped table steps evenly as a matter of course.
    steps_evenly = not trial.proposal.has("count") and any(
        _is_even(np.diff(ages[own])) or _is_steady(ages, [own]) for own in trial.series
    )
    if steps_evenly or "date" in trial.records.values or _rises(trial, _named_series(trial)):
        return MAY_BE_A_METER(heading=field.name)
    return None


def _age_or_meter(trial: Trial, sign: str, machines: Field | None = None) -> Finding:
    proposal, field = trial.proposal, trial.proposal["hours"]
    new = from_new(proposal, field, machines or proposal.get("equipment"))
    columns = {"meter": field.name} | ({"equipment": machines.name} if machines else {})
    return Finding(
        f"{quoted(field.name)} {sign}.",
        [
            answer(f"If they are running totals{' from new' if new else ''}", *new, **columns),
            answer("If each is a part's age", hours=field.name),
        ],
    )


def _named_series(trial: Trial) -> list[list[int]]:
    return [own for own in trial.series if own[1:] and trial.records.places[own[0]].machine]


def _rises(trial: Trial, series: list[list[int]]) -> bool:
    ages = trial.records.values["hours"]
    return _always_rise(ages, series) and not _is_sorted(trial.records, ages)


def _always_rise(ages: Array, series: Iterable[list[int]], chance: float = _UNLIKELY) -> bool:
    """Whether every series rises, where ages would hardly do so: n of them do once in n! times."""
    log_chance = 0.0
    for own in series:
        values = ages[own]
        if (values[1:] < values[:-1]).any():
            return False
        ties = Counter(values.tolist()).values()
        log_chance += sum(math.lgamma(n + 1) for n in ties) - math.lgamma(len(own) + 1)
    return log_chance < math.log(chance)


def _mostly_rise(ages: Array, series: list[list[int]]) -> bool:
    """As a meter with a few stale or mistyped readings. Ages rise on half of their steps."""
    steps = np.concatenate([np.diff(ages[own]) for own in series])
    later = np.concatenate([ages[own[3:]] > ages[own[:-3]] for own in series])
    return bool(
        later.size >= _MANY_STEPS and later.mean() >= _MOSTLY and (steps > 0).mean() > 2 / 3
    )


def _are_totals(trial: Trial, series: list[list[int]]) -> bool:
    """Whether each machine's values are running totals, and not its ages in order of size."""
    records, ages = trial.records, trial.records.values["hours"]
    rise = _rises(trial, series)
    # A survivor at the end of each is itself unlikely, so a shorter rise will do.
    may_rise = _always_rise(ages, series, 10 * _UNLIKELY) and not _is_sorted(records, ages)
    if may_rise and _ends_in_survivors(trial):
        return True
    if not series or "count" in records.values:
        return False
    steps = np.concatenate([np.diff(np.sort(ages[own])) for own in series])
    if _step_as_meters(ages, series) or (rise and _is_steady(ages, series)):
        return True
    # Sorted ages start from a first value that is large beside their steps.
    firsts = [ages[own[0]] for own in series]
    is_like = _is_even(steps) or (len(firsts) > 1 and np.median(firsts) < 2 * np.median(steps))
    return bool(rise and is_like and not trial.proposal["hours"].says_age)


def _step_as_meters(ages: Array, series: list[list[int]]) -> bool:
    """In any order of rows: every series starts from one 0, or they all rise in even steps."""
    in_order = [np.sort(ages[own]) for own in series]
    steps = np.concatenate([np.diff(values) for values in in_order])
    from_zero = all(v.size > 2 and v[0] == 0 and np.diff(v).all() for v in in_order)
    return (from_zero and len(series) > 1) or (steps.size >= _MANY_STEPS and _is_even(steps))


def _is_steady(ages: Array, series: list[list[int]]) -> bool:
    """Long rising series that spread evenly from 0 to their last value. Ages bunch together."""
    rows = sum(map(len, series))
    if rows < _LONG_SERIES * max(3, len(series)) or not _always_rise(ages, series):
        return False
    shares = np.sort(np.concatenate([ages[own[:-1]] / (ages[own[-1]] or 1) for own in series]))
    return bool(np.abs(shares - np.linspace(0, 1, shares.size)).max() < _OFF_THE_LINE)


def _ends_in_survivors(trial: Trial) -> bool:
    """Whether each of several machines has one survivor, at its greatest value."""
    if not trial.proposal.has("equipment"):
        return False
    series, ages = trial.series, trial.records.values["hours"]
    for own in series:
        survivors = [at for at in own if not trial.failed[at]]
        if len(survivors) != 1 or ages[survivors[0]] < ages[own].max():
            return False
    return sum(len(own) > 1 for own in series) > 1


def _is_even(steps: Array) -> bool:
    return bool(steps.size >= _SOME_STEPS and steps.min() > 0 and steps.std() < steps.mean() / 2)


def _is_sorted(records: Records, ages: Array) -> bool:
    """Several machines in one rising run: the user has only sorted each component by age."""
    latest: dict[str, float] = {}
    for component, age in zip(records.components, ages.tolist(), strict=True):
        if age < latest.get(component, 0.0):
            return False
        latest[component] = age
    return len(set(records.places)) > 1
