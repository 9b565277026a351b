"""Orders are paired within one part of one machine, so no column that parts them may be missed."""

import itertools
import re
from collections import defaultdict

import numpy as np

from pmxl.arrays import Array
from pmxl.cells.values import quoted
from pmxl.notes import Note, NoteKind, Weight
from pmxl.records.codes import ENDS, Meaning, code_of
from pmxl.records.detect.checks.ages import has_measurements
from pmxl.records.detect.checks.finding import Finding
from pmxl.records.detect.code_letters import by_letters
from pmxl.records.detect.dates import is_the_machines_own
from pmxl.records.detect.fields import Field, Holds
from pmxl.records.detect.names import labels_within
from pmxl.records.detect.trial import Trial
from pmxl.records.questions import answer
from pmxl.records.setup import BLANK

ONE_MACHINE = NoteKind(
    Weight.CAUTION,
    "The log has no equipment column, so all orders were taken to be on one machine. If they were "
    "on several, the interval is wrong: add that column.",
)

_OF_MACHINES = {"machine", "system", "location", "id", "number"}
_MOST_OFFERED = 3
_FEW_CODES = 4
"""Among so few labels, one that looks like a code is enough. Lists of parts are longer."""
_GAPS_FOR_A_RHYTHM = 10
_MORE_REGULAR = 0.8
"""Parted by true parts, gaps vary by less than this share of what they did. By chance, by more."""
_ROWS_FOR_SAMPLES = 20
_MOSTLY_SOUND = 0.8
_WITHIN, _ON_TIME = 0.15, 0.7
"""Samples keep within this share of their usual step, on this share of the rows."""
_OFF_BY = 1.2


def unnamed_machines(trial: Trial) -> Finding | Note | None:
    proposal = trial.proposal
    if proposal.has("equipment"):
        return None
    fields = [field for field in proposal.free() if _may_name_machines(field)]
    if (site := proposal.get("site")) and _holds_tags(site):  # "Plant no." is a machine's
        fields = [f for f in fields if f.heading.ideas or _holds_tags(f) or f.labels > site.labels]
    if not fields:
        return None if proposal.has("site") else ONE_MACHINE()
    fields.sort(
        key=lambda f: (
            not f.heading.has("machine"),
            not _holds_tags(f),
            f.holds is not Holds.WORDS,
            *_fineness(f),
        )
    )
    where = " at each site" if proposal.has("site") else ""
    answers = [
        answer(f"If {quoted(f.name)} does", equipment=f.name) for f in fields[:_MOST_OFFERED]
    ]
    answers.append(answer(f"If all is on one machine{where}", equipment="none"))
    return Finding("no column is known to name the machine.", answers)


def finer_machines(trial: Trial) -> Finding | None:
    if (chosen := trial.proposal.get("equipment")) is None:
        return None
    for field in trial.proposal.free():
        claims = "equipment" in field.heading.claims
        if not (claims or _may_name_machines(field)) or not field.names_things:
            continue
        # On a lone machine every column is nested, its parts' too.
        is_nested = claims or (
            (chosen.labels > 1 or _holds_tags(field))
            and all(len(own) == 1 for own in labels_within(chosen, field).values())
        )
        if field.labels > chosen.labels and is_nested and _take_turns(trial, field):
            return Finding(
                f"one {quoted(chosen.name)} has orders under several of {quoted(field.name)}.",
                [
                    answer(f"If {quoted(each.name)} is the machine", equipment=each.name)
                    for each in ((chosen, field) if field.share_blank > 0.5 else (field, chosen))
                ],
            )
    return None


def unnamed_parts(trial: Trial) -> Finding | None:
    if trial.proposal.has("component"):
        return None
    for field in trial.proposal.free():
        heading, is_worded = field.heading, field.holds is Holds.WORDS
        says_so = heading.has("part system") or {"several", "removed"} <= heading.ideas
        says_so &= is_worded or heading.has("id")
        says_so &= not heading.has("other repair state count date")
        is_unknown = is_worded and heading.ideas <= {"id", "text", "type", "work"}
        if not (says_so or is_unknown) or not field.names_things:
            continue
        if field.holds_sentences or (is_worded and field.is_flag):
            continue
        if trial.proposal.last_doubt and not says_so and _may_hold_codes(field):
            continue  # planned work has a rhythm too, so the status is settled first
        if (says_so or _has_own_rhythms(trial, field)) and _take_turns(trial, field):
            return Finding(
                f"{quoted(field.name)} may name the part that each order renewed.",
                [answer("If so", component=field.name), answer("If not", component="none")],
            )
    return None


def fixed_date(trial: Trial) -> Finding | None:
    field = trial.proposal["date"]
    if not is_the_machines_own(trial.proposal, field):
        return None
    return Finding(
        f"{quoted(field.name)} is the same on every row of a machine, so it is not the date of "
        "each order. Lives need that date, or a meter reading.",
        [answer("To name it", date="HEADING")],
    )


def ages_against_the_meter(trial: Trial) -> Finding | None:
    proposal, readings = trial.proposal, trial.clock
    fields = proposal.claiming("hours", Holds.NUMBERS)
    if not (fields := [field for field in fields if field.says_age and field.is_surely("hours")]):
        return None
    in_turn = [np.array(own)[np.argsort(readings[own])] for own in trial.series]
    steps = np.concatenate([np.diff(readings[own]) for own in in_turn])
    later = np.concatenate([own[1:] for own in in_turn])
    ages = np.nan_to_num(trial.values(fields[0])[later])
    is_stated = (ages > 0) & (ages != readings[later])
    # An age far below the step is in another unit, as a vehicle's years are beside its miles.
    if steps.size and 2 * (ages > _OFF_BY * steps)[is_stated].sum() <= is_stated.sum():
        return None
    meter = proposal["meter"].name
    return Finding(
        f"{quoted(fields[0].name)} is not borne out by the steps of {quoted(meter)}.",
        [
            answer("If it is each part's age", hours=fields[0].name),
            answer("To go by the meter", meter=meter),
        ],
    )


def samples(trial: Trial) -> Finding | None:
    proposal, records = trial.proposal, trial.records
    flag, survived = proposal.get("status"), np.equal(records.meanings, Meaning.PREVENTIVE)
    clock = records.values.get("meter", records.values.get("date"))
    if not flag or clock is None or (proposal.has("hours") and proposal.was_said("hours")):
        return None
    if survived.size < _ROWS_FOR_SAMPLES or survived.mean() < _MOSTLY_SOUND:
        return None
    word = trial.texts(flag)[int(survived.argmax())]
    if proposal.codes.own(code_of(word)):
        return None
    is_flag = flag.labels <= 2 and word.lower() in ("0", "0.0", "false", "no", "n", "")
    if not (has_measurements(trial) or (is_flag and _steps_evenly(trial, clock))):
        return None
    code = f"code {word or BLANK}"
    as_orders = {}
    if proposal.has("hours"):
        as_orders = {"date": proposal["date"].name, "ignore": proposal["hours"].name}
    return Finding(
        f"the rows look like regular samples, so {quoted(word)} under {quoted(flag.name)} may "
        "mean that nothing was replaced.",
        [
            answer("If nothing was replaced", (code, "reading"), **as_orders),
            answer("If each is a planned replacement", (code, "preventive")),
        ],
    )


def a_row_for_each_day(trial: Trial) -> Finding | None:
    proposal = trial.proposal
    if proposal.has("status", "censored", "text") or "all failures" in proposal.said.options:
        return None
    downtime = trial.records.values.get("downtime")
    if downtime is not None and (downtime > 0).mean() > _ON_TIME:  # stoppages, and no checklist
        return None
    steps = np.concatenate([np.diff(np.unique(trial.clock[own].round())) for own in trial.series])
    if steps.size < _GAPS_FOR_A_RHYTHM or (steps == 1).mean() <= _ON_TIME:
        return None
    return Finding(
        "there is a row for nearly every day, as in a checklist, and no column says what was done. "
        "Lives need the rows on which a part was replaced.",
        [answer("To name the column that says so", status="HEADING")],
    )


def _may_name_machines(field: Field) -> bool:
    """Amounts are round, and names of machines are not."""
    if not (field.heading.ideas <= _OF_MACHINES and field.names_things) or field.holds_sentences:
        return False
    is_unknown_number = field.holds is Holds.NUMBERS and not field.heading.ideas
    return not (is_unknown_number and (np.nan_to_num(field.values) % 5 == 0).all())


def _may_hold_codes(field: Field) -> bool:
    """One "Breaker" among many parts looks like a code, but is none."""
    coded = sum(rows for text, rows in field.counts.items() if by_letters(code_of(text)))
    return 2 * coded > field.size or (coded > 0 and field.labels <= _FEW_CODES)


def _holds_tags(field: Field) -> bool:
    """Such as P-101."""
    tags = sum(bool(re.fullmatch(r"\S*[^\W\d]\S*\s?\d\S*", str(cell))) for cell in field.sample)
    return 2 * tags > len(field.sample)


def _fineness(field: Field) -> tuple[bool, int]:
    return field.share_blank > 0, -field.labels


def _take_turns(trial: Trial, field: Field) -> bool:
    """Whether a label comes back at one place. The serial numbers of its parts in turn never do."""
    clock, labels = trial.clock.tolist(), trial.texts(field)
    for own in trial.series:
        in_turn = (labels[at] for at in sorted(own, key=clock.__getitem__))
        runs = [label for label, _ in itertools.groupby(filter(None, in_turn))]
        if len(runs) > len(set(runs)) + 1:
            return True
    return False


def _has_own_rhythms(trial: Trial, field: Field) -> bool:
    """Whether the gaps between orders become more regular once they are parted by its labels."""
    labels, meanings = trial.texts(field), trial.records.meanings
    pooled: list[float] = []
    parted: dict[str, list[float]] = defaultdict(list)
    for series in trial.series:
        own = [at for at in series if meanings[at] in ENDS and not np.isnan(trial.clock[at])]
        pooled += np.diff(np.sort(trial.clock[own])).tolist()
        for label, same in itertools.groupby(
            sorted(own, key=labels.__getitem__), labels.__getitem__
        ):
            parted[label] += np.diff(np.sort(trial.clock[list(same)])).tolist()
    scaled = [np.array(gaps) / np.mean(gaps) for gaps in parted.values() if gaps[2:] and any(gaps)]
    gaps = np.concatenate([*scaled, []])
    if gaps.size < max(_GAPS_FOR_A_RHYTHM, len(pooled) / 2):
        return False
    # Orders that come at random have a coefficient of variation of 1, however they are parted.
    before = min(1.0, float(np.std(pooled) / np.mean(pooled)))
    return bool(gaps.std(ddof=len(scaled)) < _MORE_REGULAR * before)


def _steps_evenly(trial: Trial, clock: Array) -> bool:
    steps = np.concatenate([np.diff(np.sort(clock[own])) for own in trial.series])
    steps = steps[~np.isnan(steps)]
    usual = np.median(steps) if steps.size else 0
    return bool(usual and (np.abs(steps / usual - 1) < _WITHIN).mean() > _ON_TIME)
