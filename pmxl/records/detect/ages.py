"""Choosing the column of ages, by its heading or else by what it holds."""

import numpy as np

from pmxl.cells.values import quoted
from pmxl.notes import NoteKind, Weight
from pmxl.records.detect.doubts import Doubt
from pmxl.records.detect.fields import Field, Holds
from pmxl.records.detect.names import labels_within
from pmxl.records.detect.pairs import pair_answers
from pmxl.records.detect.proposal import Proposal, which
from pmxl.records.questions import Setting, answer
from pmxl.tables.headings import IN_A_DAY

BY_CONTENTS = NoteKind(
    Weight.CAUTION, "{heading:quoted} is not a known heading. It was read as the {what}."
)

ROWS_FOR_A_RULE = 6
_ROWS_TO_VARY = 20
_MOST_OFFERED = 3
_SECONDS_IN = (60, 1440, 3600, 86400)
"""The ratios between seconds, minutes, hours and days, but for 24: hours are a unit of age."""
_STEPS_FROM_NEW = 3
"""A first reading of more than this many usual steps shows that the records begin late."""


def age_fields(proposal: Proposal) -> list[Field]:
    """Best first."""
    fields = proposal.claiming("hours", Holds.NUMBERS)
    if proposal.was_said("hours"):
        return fields
    fields = [field for field in fields if not field.is_dated]
    # A bare "time" or "duration" yields to a heading that says age.
    if fields and _is_vague(fields[0]) and any(f.says_age and f.is_surely("hours") for f in fields):
        fields.sort(key=lambda field: not field.says_age)
    if fields[1:]:
        fields = [f for f in fields if not never_varies(proposal, f)] or fields
    if fields and (plainer := _in_a_named_unit(proposal, fields[0])):
        return [plainer]
    return fields


def never_varies(proposal: Proposal, field: Field) -> bool:
    """As a rated life, which is the same on every row of a component."""
    within = labels_within(field, proposal.get("component"))
    has_rows = field.size >= max(ROWS_FOR_A_RULE, 3 * len(within))
    return has_rows and all(len(values) == 1 for values in within.values())


def is_length_of_job(field: Field) -> bool:
    """Beside a date, mostly under a day is the time of day or the length of the job."""
    if field.says_age or field.heading.unit not in ("", "h", "minutes", "seconds"):
        return False
    return field.median <= IN_A_DAY[field.heading.unit]


def take_ages(proposal: Proposal, fields: list[Field]) -> Proposal:
    first, others = fields[0], [field for field in fields[1:] if field.is_surely("hours")]
    unlisted = [field for field in others if field.says_age and not field.heading.listed_as]
    # In a table for a regression, "time" is the life, and "age" is one of the things that sway it.
    lives = [f for f in others if _is_vague(f) and 4 * f.median > min(first.median, 96)]
    try:
        if unlisted and not first.says_age:
            raise which("hours", [*unlisted, first])
        if lives and first.heading.ideas == {"age"} and lives[0].column.texts != first.column.texts:
            raise which("hours", [*lives, first])
        return proposal.with_best("hours", fields)
    except Doubt as doubt:
        raise Doubt(doubt.name, doubt.text, *pair_answers(fields), *doubt.answers) from None


def take_by_contents(proposal: Proposal, only_orders: int | None) -> Proposal:
    """No heading names the times. One lone column of numbers can be nothing else."""
    numeric = [f for f in proposal.free() if f.holds is Holds.NUMBERS and not f.numbers_the_rows]
    numeric = [field for field in numeric if not (field.can_count or field.is_flag)] or numeric
    if only_orders:
        raise _no_meter(proposal, (age_fields(proposal) or numeric)[:_MOST_OFFERED], only_orders)
    harmless = {"failure", "end", "removed", "part", "machine"}
    harmless |= set() if proposal.free()[1:] else {"calendar"}
    if len(numeric) == 1 and numeric[0].heading.ideas <= harmless:
        note = BY_CONTENTS(heading=numeric[0].name, what="age of each part")
        return proposal.with_role("hours", numeric[0]).with_note(note)
    numeric = [field for field in numeric if _could_be_times(proposal, field)]
    numeric.sort(key=lambda field: -field.labels)
    pairs = pair_answers(numeric)
    raise Doubt(
        "which column gives the times",
        "no column gives the times: each part's age, or each order's meter reading or date.",
        *pairs,
        *(
            answer(f"If {quoted(field.name)} has each part's age", hours=field.name)
            for field in numeric[:_MOST_OFFERED]
        ),
        *(answer(f"If {quoted(f.name)} is a meter", meter=f.name) for f in numeric[:1]),
        *([] if numeric else [answer("To name it", hours="HEADING")]),
        can_guess=bool(pairs) or len(numeric) == 1,
    )


def from_new(proposal: Proposal, meter: Field, machine: Field | None) -> list[Setting]:
    """The option new at 0, but only where every machine's records begin near 0."""
    if proposal.option("new at") or proposal.has("date"):
        return []
    names = np.array(machine.column.texts if machine else [""] * meter.size)
    is_read = ~np.isnan(meter.values)
    order = np.lexsort((meter.values[is_read], names[is_read]))
    readings, names = meter.values[is_read][order], names[is_read][order]
    is_first = np.append(True, names[1:] != names[:-1])
    steps = np.diff(readings)[~is_first[1:]]
    if steps.size and np.median(readings[is_first]) <= _STEPS_FROM_NEW * steps.mean():
        return [("new at", "0")]
    return []


def _could_be_times(proposal: Proposal, field: Field) -> bool:
    """Not costs, counts or codes, nor under a day on each of a machine's many rows."""
    if field.heading.has("other repair id order") or field.can_count:
        return False
    if field.size >= _ROWS_TO_VARY and not field.has_over(2):
        return False
    machines = proposal.get("equipment")
    has_many_rows = machines is not None and field.size >= max(_ROWS_TO_VARY, 3 * machines.labels)
    return not (has_many_rows and is_length_of_job(field))


def _no_meter(proposal: Proposal, fields: list[Field], row: int) -> Doubt:
    answers = []
    for field in fields:
        new = from_new(proposal, field, proposal.get("equipment"))
        when = f"If {quoted(field.name)} is the meter{', from new' if new else ''}"
        answers.append(answer(when, *new, meter=field.name))
    return Doubt(
        "which column gives the meter",
        "installed and reading rows belong to work orders, but no column is headed meter or date.",
        *(answers or [answer("To name it", meter="HEADING")]),
        place=f"{proposal.survey.table.name}, row {row}",
        rows=[row],
    )


def _in_a_named_unit(proposal: Proposal, field: Field) -> Field | None:
    """Where a column with no unit is another in seconds or minutes: that other."""
    for other in proposal.free():
        if field.heading.unit or not other.heading.unit or other.holds is not Holds.NUMBERS:
            continue
        is_positive = (other.values > 0) & (field.values > 0)
        if is_positive.sum() >= ROWS_FOR_A_RULE:
            ratios = np.percentile(field.values[is_positive] / other.values[is_positive], [25, 75])
            if any(np.allclose(ratios, ratio, rtol=0.05) for ratio in _SECONDS_IN):
                return other
    return None


def _is_vague(field: Field) -> bool:
    return field.heading.ideas <= {"time", "duration"}
