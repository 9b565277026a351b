"""A column that was read as ages may hold the ends of spans, ratings, or the lengths of jobs."""

import numpy as np

from pmxl.arrays import Array
from pmxl.cells.values import quoted
from pmxl.cells.words import word_set, words_of
from pmxl.records.detect.ages import ROWS_FOR_A_RULE, never_varies
from pmxl.records.detect.checks.finding import Finding
from pmxl.records.detect.fields import Field, Holds
from pmxl.records.detect.pairs import pair_answers
from pmxl.records.detect.trial import Trial
from pmxl.records.questions import Answer, answer
from pmxl.tables.headings import IN_A_DAY
from pmxl.tables.numbering import grouped

TINY_SHARE = 0.1
"""Of the time between orders. A life that fills less of it is more likely the job."""

_UNEVEN = 1.3
"""The ratio of quartiles above which a share is not just a machine's steady use per day."""
_GAPS_FOR_A_CORRELATION = 10
_UNRELATED = 0.4
"""A rank correlation. That of ages with the time between their orders is near 1."""
_RARE_FLAG = 0.1
_KINDS_OF_JOB = word_set(
    "corrective, cm, breakdown, emergency", "correctivo, correctiva", "corretiva, corretivo",
    "correctif, curatif", "korrektiv", "correttiva, correttivo",
)  # fmt: skip
_MEASURED = word_set(
    "temperature, temp, pressure, speed, rpm, torque, vibration, voltage, volt, current, humidity, "
    "sensor, rotate, metric", "temperatura, presion, vibracion", "pressao, vibracao", "pression",
    "temperatur, druck, drehzahl", "pressione, vibrazione",
)  # fmt: skip


def one_end_of_a_span(trial: Trial) -> Finding | None:
    proposal, field = trial.proposal, trial.proposal["hours"]
    if field.says_age or proposal.has("entry", "last sound"):
        return None
    others = [
        other
        for other in proposal.free()
        if other.holds is Holds.NUMBERS and not (other.is_flag or other.numbers_the_rows)
    ]
    if not (pairs := pair_answers([field, *others], including=field)):
        return None
    (_, lower), (_, upper) = pairs[0].settings
    ages = [answer(f"If {quoted(name)} is each part's age", hours=name) for name in (upper, lower)]
    return Finding(f"{quoted(lower)} is always below {quoted(upper)}.", [*pairs, *ages])


def never_change(trial: Trial) -> Finding | None:
    proposal, field, ages = trial.proposal, trial.proposal["hours"], trial.records.values["hours"]
    series = dated_series(trial)
    days = trial.records.values.get("date", ages)
    is_of_machines = sum(map(len, series)) >= ROWS_FOR_A_RULE and all(
        np.ptp(ages[own]) == 0 < np.ptp(days[own]) for own in series
    )
    if not (is_of_machines or (trial.failed.any() and never_varies(proposal, field))):
        return None
    others = [f for f in proposal.free() if f.holds is Holds.NUMBERS and f.labels > 2]
    others = [f for f in others if not (f.numbers_the_rows or f.heading.has("other repair id"))]
    rivals = [_by_dates(trial, "To go by the dates")] if proposal.has("date") else []
    rivals += [answer(f"If {quoted(f.name)} is the age", hours=f.name) for f in others[:3]]
    if not rivals:
        return None
    text = f"{quoted(field.name)} never changes on a machine or a part, so it may be a rating."
    return Finding(text, [*rivals, _as_ages(field)])


def lengths_of_dated_jobs(trial: Trial) -> Finding | None:
    field, values = trial.proposal["hours"], trial.records.values
    a_day, series = IN_A_DAY.get(field.heading.unit), dated_series(trial)
    if not (a_day and series) or field.says_age or field.heading.has("operating"):
        return None
    gaps = np.concatenate([np.diff(values["date"][own]) for own in series])
    ages = np.concatenate([values["hours"][own[1:]] for own in series])[gaps > 0]
    gaps = gaps[gaps > 0]
    if gaps.size < 2:
        return None
    low, middle, high = np.percentile(ages / (a_day * gaps), [25, 50, 75])
    is_vague = field.heading.has("duration") or field.heading.has_unknown_words
    is_of_stops = field.heading.has("failure") and field.heading.has("time duration")
    if middle < (0.5 if is_vague else TINY_SHARE) and high > _UNEVEN * low:
        text = "is a small share of the time between orders"
    elif (
        is_of_stops
        and gaps.size >= _GAPS_FOR_A_CORRELATION
        and _correlation(ages, gaps) < _UNRELATED
    ):
        text = "does not grow with the time between orders, as ages would"
    else:
        return None
    rivals = [_by_dates(trial, "If it is the length of the job")]
    if is_of_stops and not trial.proposal.has("downtime"):
        date = trial.proposal["date"].name
        rivals = [answer("If it is the length of the stop", date=date, downtime=field.name)]
    return Finding(f"{quoted(field.name)} {text}.", [*rivals, _as_ages(field)])


def lengths_of_undated_jobs(trial: Trial) -> Finding | None:
    field, ages = trial.proposal["hours"], trial.records.values["hours"]
    status = trial.proposal.get("status")
    if (
        not status
        or "date" in trial.records.values
        or field.says_age
        or field.heading.has("operating")
    ):
        return None
    words = {word for text in status.column.labels for word in words_of(text)}
    is_short = np.median(ages) <= IN_A_DAY.get(field.heading.unit, 0)
    if not (is_short and ages.size >= ROWS_FOR_A_RULE and words & _KINDS_OF_JOB):
        return None
    return Finding(
        f"{quoted(field.name)} is mostly under a day, as the length of a job is. Lives need the "
        "date or the meter reading of each order.",
        [_as_ages(field)],
        can_guess=False,
    )


def measurements(trial: Trial) -> Finding | None:
    field, flag = trial.proposal["hours"], trial.proposal.get("status")
    if field.says_age or "date" in trial.records.values or not (flag and flag.is_flag):
        return None
    if trial.failed.mean() > _RARE_FLAG or not has_measurements(trial):
        return None
    return Finding(
        "the rows look like sensor readings, and few are flagged. Lives need a row for each part "
        "that failed, was replaced or still runs.",
        [answer(f"If each row is one part, of the age in {quoted(field.name)}", hours=field.name)],
        can_guess=False,
    )


def has_measurements(trial: Trial) -> bool:
    """Several unread columns of what sensors give."""
    numbers = (f for f in trial.proposal.unread() if f.holds is Holds.NUMBERS)
    measured = [f for f in numbers if _MEASURED.intersection(words_of(f.name)) and f.labels > 20]
    return len(measured) > 1


def dated_series(trial: Trial) -> list[list[int]]:
    """Each place's records in the order of their dates, where it has several."""
    if "date" not in trial.records.values:
        return []
    days, places = trial.records.values["date"], trial.records.places
    dated = np.flatnonzero(~np.isnan(days))
    # Ages that are called ages are doubted only on machines that have names.
    must_be_named = trial.proposal["hours"].says_age
    series = (dated[own].tolist() for own in grouped(trial.records.slots(dated)[1], days[dated]))
    return [own for own in series if own[1:] and (places[own[0]].machine or not must_be_named)]


def _by_dates(trial: Trial, when: str) -> Answer:
    return answer(when, date=trial.proposal["date"].name, ignore=trial.proposal["hours"].name)


def _as_ages(field: Field) -> Answer:
    return answer("If it is each part's age", hours=field.name)


def _correlation(first: Array, second: Array) -> float:
    """Spearman's, with ties in any order."""
    ranks = np.argsort(np.argsort([first, second], kind="stable"))
    size = first.size
    return float(1 - 6 * np.square(ranks[0] - ranks[1]).sum() / (size * (size**2 - 1)))
