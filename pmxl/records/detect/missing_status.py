"""What to make of a log in which no column is known to say which rows are failures."""

from dataclasses import replace

from pmxl.cells.values import quoted
from pmxl.notes import NoteKind, Weight
from pmxl.records.codes import Codes, Meaning
from pmxl.records.detect.code_letters import by_letters
from pmxl.records.detect.doubts import Doubt
from pmxl.records.detect.extras import MOST_MODES
from pmxl.records.detect.fields import Field, Holds
from pmxl.records.detect.proposal import Proposal
from pmxl.records.detect.status_columns import read_statuses
from pmxl.records.detect.statuses import EVERY_ROW_FAILED, MOST_NUMBERED_CODES, either_sense
from pmxl.records.layouts.catalog import AGES, DATES, INSPECTIONS, LAYOUTS
from pmxl.records.questions import YES, Answer, answer
from pmxl.records.setup import BLANK

ALL_FAILED = NoteKind(
    Weight.CAUTION,
    "The log has no status column, so every row was taken as a failure. Parts that were replaced "
    "in time or still run are missing from it, which makes lives look shorter.",
)

_MOST_OFFERED = 5


def without_a_status(proposal: Proposal) -> Proposal:
    """All failed where there is nothing but times, or where their heading says so."""
    if proposal.layout == INSPECTIONS or proposal.all_failures or proposal.codes.own(""):
        return proposal
    clock = proposal[LAYOUTS[proposal.layout].roles[-1]]
    says_so = clock.heading.has("failure") or clock.name.lower() in ("ttf", "tbf")
    others = [field for field in proposal.free() if not field.numbers_the_rows]
    may_tell = any(field.labels <= 3 and field.labels < field.size - 1 for field in others)
    may_tell |= any(field.is_surely("status") for field in proposal.survey.empty)
    may_tell |= any(map(_is_blank_on_survivors, others))
    is_alone = proposal.layout == AGES and not others and proposal.columns.keys() <= {"hours"}
    if may_tell or not (is_alone or (says_so and not clock.heading.has("censored"))):
        if not (proposal.has("date") or proposal.layout == DATES):
            raise _no_status(proposal)
        # The rows may yet prove to be work orders, whose descriptions can say.
        for_now = proposal.with_values("codes", {BLANK: Meaning.FAILURE.word})
        return replace(for_now, last_doubt=_no_status(proposal))
    return proposal.with_option("all failures", YES).with_note(ALL_FAILED())


def _no_status(proposal: Proposal) -> Doubt:
    fields = [*proposal.columns.get("mode", ()), *sorted(proposal.free(), key=lambda f: f.labels)]
    modes = [
        answer(
            f"If a blank {quoted(f.name)} is a part that did not fail", status=f.name, mode=f.name
        )
        for f in fields
        if _is_blank_on_survivors(f)
    ]
    likely: list[Answer] = []
    possible: list[Answer] = []
    for field in fields:
        if field.is_dated or not 2 <= field.labels <= min(MOST_NUMBERED_CODES, field.size - 1):
            continue
        read = read_statuses(field, Codes())
        are_codes = 2 * sum(n for word, n in read.rows.items() if by_letters(word)) > field.size
        is_other = field.heading.has("other location site machine part") and not are_codes
        if is_other or read.is_state_of_orders:
            continue
        if read.are_flags:
            likely += either_sense(field)
        elif field.holds is Holds.WORDS and not (
            _is_blank_on_survivors(field) or field.holds_sentences
        ):
            offers = likely if any(map(by_letters, read.rows)) else possible
            offers.append(answer(f"If {quoted(field.name)} says which", status=field.name))
    start, end = proposal.get("start"), proposal.get("end")
    if start and end and not start.is_dated and not proposal.has("equipment"):
        when = "If each failure came between the two ages"
        possible.insert(0, answer(when, low=start.name, high=end.name))
    # Where a column marks the survivors, counting them as failures cannot be right.
    everything = [] if modes else [EVERY_ROW_FAILED]
    if proposal.has("text"):
        everything.insert(0, answer("If the descriptions say", ("code (blank)", "by description")))
    likeliest = [*modes, *likely][: _MOST_OFFERED - len(everything)]
    return Doubt(
        "which rows are failures",
        "no column says which rows are failures.",
        *[*likeliest, *everything, *possible][:_MOST_OFFERED],
        answer("If another log lists them", ("failures", "FILE")),
    )


def _is_blank_on_survivors(field: Field) -> bool:
    """As a column of failure modes may be."""
    is_of_failures = field.heading.has("failure mode") and field.holds is Holds.WORDS
    return is_of_failures and field.share_blank > 0 and field.labels <= MOST_MODES
