"""Choosing the column that says what each row records."""

from collections import Counter

from pmxl.cells.statuses import Sense, are_flags, sense_of
from pmxl.cells.values import quoted
from pmxl.cells.words import words_of
from pmxl.notes import NoteKind, Weight
from pmxl.records.codes import Codes, Meaning, code_of
from pmxl.records.detect.code_letters import by_letters
from pmxl.records.detect.doubts import Doubt
from pmxl.records.detect.fields import Field, Holds
from pmxl.records.detect.proposal import RIVAL, Proposal
from pmxl.records.detect.status_columns import MOST_CODES, Statuses, from_modes, read_statuses
from pmxl.records.layouts.selection import NOT_AN_END
from pmxl.records.questions import YES, Answer, answer
from pmxl.tables.names import name_of

INVERTED = NoteKind(Weight.REMARK, "A 1 or yes under {heading:quoted} was read as not failed.")
ALL_ALIKE = NoteKind(
    Weight.CAUTION,
    "The status was read from {heading:quoted}, where every row says the same. If another column "
    "tells failures apart, name it as the status column.",
)
EVERY_ROW_FAILED = answer("If every row is a failure", ("all failures", YES))

MOST_NUMBERED_CODES = 12
_FEW_AT_ODDS = 0.1
"""Where some codes are unknown, two columns may differ on this share of the rows unquestioned."""
_MOSTLY_BLANK = 0.8
"""A type of work that is blank on more of the rows would leave too few orders to plan from."""


def take_status(proposal: Proposal) -> tuple[Proposal, Statuses | None]:
    """Codes that are not known are guessed later, once the layout is."""
    read = _as_said(proposal)
    if read is None and not proposal.was_said("status"):
        proposal, read = _best(proposal, _candidates(proposal))
    if read is None:
        return proposal, None
    if read.unknown and not proposal.all_failures:
        _doubt_unknown_codes(read)
    is_inverted = read.are_flags and read.sense is Sense.SURVIVED
    if is_inverted and not proposal.was_said("censored"):
        proposal = proposal.with_note(INVERTED(heading=read.field.name))
    if read.are_modes:
        proposal = proposal.with_role("mode", read.field)
    if proposal.has("status", "censored"):
        return proposal, read
    return proposal.with_role("censored" if is_inverted else "status", read.field), read


def _as_said(proposal: Proposal) -> Statuses | None:
    inspected = proposal.has("low", "last sound")
    if field := proposal.get("censored"):
        return read_statuses(field, proposal.codes, Sense.SURVIVED, inspected)
    if (field := proposal.get("status")) is None:
        return None
    # Naming a column headed "censored" as the status does not turn its meaning round.
    is_inverted = sense_of(field.column.heading) is Sense.SURVIVED
    sense = Sense.SURVIVED if is_inverted else Sense.FAILED
    read = read_statuses(field, proposal.codes, sense, inspected)
    return from_modes(read, blanks_survive=True) if proposal.get("mode") is field else read


def _candidates(proposal: Proposal) -> list[Statuses]:
    """Those whose heading says so, in its order, and then those whose words do."""
    claiming, codes, found = proposal.claiming("status"), proposal.codes, []
    has_dates = any(field.is_dated for field in proposal.survey.fields)
    for field in dict.fromkeys([*claiming, *proposal.free()]):
        # A priority of "emergency" is no failure.
        if field.is_dated or (field not in claiming and field.heading.has("other")):
            continue
        if field.has_over(MOST_CODES) and not (
            field in claiming and _is_mostly_known(field, codes)
        ):
            continue
        read = read_statuses(field, codes, inspected=proposal.has("low", "last sound"))
        fits = _fits_its_heading(read) if field in claiming else _fits_by_words(read, proposal)
        # Where a column marks only the failures, a blank means no failure. Where it marks planned
        # work too, a blank means that nobody filled it in.
        is_sparse = field.share_blank > _MOSTLY_BLANK and Meaning.PREVENTIVE in read.known.values()
        if fits and not (read.is_state_of_orders or (is_sparse and has_dates)):
            found.append(read)
    for field in () if found else proposal.claiming("mode")[:1]:
        read = from_modes(read_statuses(field, codes), blanks_survive=False)
        if {Meaning.PREVENTIVE, Meaning.RUNNING} & {*read.known.values()}:
            return [read]
    return found


def _is_mostly_known(field: Field, codes: Codes) -> bool:
    """By its sample, since free text would take long to read whole."""
    words = [code_of(name_of(cell)) for cell in field.sample]
    known = codes.known(set(words))
    return 2 * sum(word in known for word in words) > len(words)


def _fits_its_heading(read: Statuses) -> bool:
    field = read.field
    most = MOST_CODES if field.holds is Holds.WORDS else MOST_NUMBERED_CODES
    if field.heading.listed_as == "mode" and not read.has_failures:
        return False
    if field.is_surely("status"):
        return field.labels <= most or read.share_known > 0.5
    return read.share_known > 0.5 and not (read.are_flags and read.sense is Sense.UNSAID)


def _fits_by_words(read: Statuses, proposal: Proposal) -> bool:
    field, heading = read.field, read.field.heading
    is_mapped = all(map(proposal.codes.own, filter(None, read.rows)))
    if read.are_flags and not is_mapped:
        is_asked = read.sense in (Sense.FAILED, Sense.SURVIVED) and not read.unknown
        is_plain = len(heading.ideas) <= 1 and not (heading.has_unknown_words and heading.ideas)
        return is_asked and is_plain and field.labels > 1 and not proposal.claiming("status")
    # A lone letter could be anything, and so could ones and zeros.
    words = [word for word in read.known if not are_flags({word})]
    is_plain = len(words) > 1 or any(len(word) > 1 for word in words)
    is_told = is_mapped or (is_plain and field.holds is Holds.WORDS)
    return read.has_failures and read.share_known > 0.3 and is_told


def _best(proposal: Proposal, found: list[Statuses]) -> tuple[Proposal, Statuses | None]:
    """Exports often have both a Status (open, closed) and a Type: take the one that reads."""
    if not found:
        return proposal, None
    best = min(found, key=_doubtfulness)
    for other in (read for read in found if read is not best):
        is_open_flag = other.are_flags and other.sense is Sense.EITHER
        if is_open_flag and len(best.rows) == 1 < len(other.rows):
            return proposal, other
        if _share_at_odds(best, other) <= (_FEW_AT_ODDS if other.unknown or best.unknown else 0):
            remark = f"{quoted(best.field.name)} gives the status"
            proposal = proposal.with_remark([other.field], remark)
        elif _is_narrower(other.field, best.field):
            note = RIVAL(role="status", chosen=best.field.name, rivals=[other.field.name])
            proposal = proposal.with_note(note)
        elif not proposal.all_failures:
            raise Doubt(
                "which column gives the status",
                f"{quoted(best.field.name)} and {quoted(other.field.name)} both give the status, "
                "and differ.",
                *map(_to_follow, (best, other)),
            )
    if len(found) > 1 and len(best.rows) == 1 and best.known:
        proposal = proposal.with_note(ALL_ALIKE(heading=best.field.name))
    return proposal, best


def _doubtfulness(read: Statuses) -> tuple[float, bool, float]:
    """A few known words among a site's codes do not make a column the status.

    A flag such as "has been planned" may only say that a planner has seen the order, so it comes
    last. Other flags do not: one headed "breakdown" is surer than a guess at a site's codes."""
    if (
        read.are_flags
        and read.field.heading.has("planned")
        and read.field.heading.has_unknown_words
    ):
        return 0.0, True, 0.0
    guessable = sum(
        rows for word, rows in read.rows.items() if word in read.known or by_letters(word)
    )
    known = read.share_known if read.share_known > 0.5 else 0.0
    return -known, len(read.rows) == 1, -round(guessable / read.rows.total(), 1)


def _is_narrower(field: Field, other: Field) -> bool:
    """As "failed seal" is beside "failed"."""
    return field.heading.has_unknown_words and {*words_of(field.name)} > {*words_of(other.name)}


def _share_at_odds(one: Statuses, other: Statuses) -> float:
    """Of the rows: those that are a failure by one column, and another end by the other."""
    pairs = Counter(zip(one.meanings(), other.meanings(), strict=True))
    ends = [pair for pair in pairs if None not in pair and not {*pair} & {*NOT_AN_END}]
    at_odds = [(a, b) for a, b in ends if (a is Meaning.FAILURE) != (b is Meaning.FAILURE)]
    return sum(map(pairs.__getitem__, at_odds)) / pairs.total()


def _to_follow(read: Statuses) -> Answer:
    role = "censored" if read.are_flags and read.sense is Sense.SURVIVED else "status"
    return answer(f"To follow {quoted(read.field.name)}", **{role: read.field.name})


def either_sense(field: Field) -> list[Answer]:
    """Under a heading about censoring, a 1 more often means censored."""
    answers = [
        answer(f"If 1 in {quoted(field.name)} is a failure", status=field.name),
        answer(f"If 1 in {quoted(field.name)} is no failure", censored=field.name),
    ]
    return answers[::-1] if field.heading.has("censored") else answers


def _doubt_unknown_codes(read: Statuses) -> None:
    """Where they are no site's codes: flags in either sense, or what it was that failed."""
    field = read.field
    if read.are_flags and read.sense is not Sense.SURVIVED:
        text = f"{quoted(field.name)} is a flag that could be meant either way."
        raise Doubt("the sense of the flag", text, *either_sense(field))
    if read.known or not field.heading.has("failure") or any(map(by_letters, read.rows)):
        return
    every = EVERY_ROW_FAILED.settings
    if field.holds is Holds.NUMBERS:
        answers = [answer("If it counts the failures", *every, count=field.name)]
    elif field.share_blank:
        answers = [
            answer("If a blank is a part that did not fail", status=field.name, mode=field.name)
        ]
    else:
        answers = [answer("If it names the part that failed", *every, component=field.name)]
    raise Doubt(
        "what the failure column holds",
        f"{quoted(field.name)} holds no word that is known for a status.",
        *answers,
        *([] if field.share_blank else [EVERY_ROW_FAILED]),
        answer("If they are the site's codes", ("codes", "codes.csv")),
    )
