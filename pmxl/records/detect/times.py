"""Choosing the columns that give the times, which decides the layout."""

from pmxl.cells.values import quoted
from pmxl.errors import InputError
from pmxl.notes import NoteKind, Weight
from pmxl.records.detect import ages
from pmxl.records.detect.dates import best_dates
from pmxl.records.detect.doubts import Doubt
from pmxl.records.detect.fields import Field, Holds
from pmxl.records.detect.proposal import RIVAL, Proposal, which
from pmxl.records.layouts import catalog
from pmxl.records.questions import answer

NOT_THE_HOURS = NoteKind(
    Weight.REMARK, "Spans were taken from {clock:quoted}; {hours:quoted} was not used."
)

_BY_ROLE = {"hours": catalog.AGES, "meter": catalog.BY_METER, "date": catalog.BY_DATE}


def take_inspections(proposal: Proposal) -> Proposal:
    """The two ages between which each failure came, or the one at which it was last seen sound."""
    lows, highs = (proposal.claiming(role, Holds.NUMBERS) for role in ("low", "high"))
    if not (lows and highs):
        lows, highs = _open_bounds(proposal)
    is_said = proposal.has("low", "high")
    others = [f for f in proposal.claiming("hours", Holds.NUMBERS) if f not in (*lows, *highs)]
    if lows and highs and (is_said or not any(field.is_surely("hours") for field in others)):
        return proposal.with_best("low", lows).with_best("high", highs)
    if is_said:
        missing = "high" if proposal.has("low") else "low"
        raise _missing(missing, f"the {missing} ages are missing.")
    return proposal.with_best("last sound", proposal.claiming("last sound", Holds.NUMBERS))


def take_times(proposal: Proposal, only_orders: int | None) -> Proposal:
    """`only_orders` is a row that could only be a work order.

    An order often has a start, an end and hours too, but those are of the job. So a meter outranks
    them, and so may a date.
    """
    if proposal.layout:
        return _as_said(proposal)
    if proposal.has("low"):
        return proposal.with_option("layout", catalog.INSPECTIONS)
    meters, dates = proposal.claiming("meter", Holds.NUMBERS), best_dates(proposal)
    hours = ages.age_fields(proposal)
    if spans := _as_spans(proposal, hours, meters, only_orders):
        return spans
    if proposal.has("hours") and not proposal.has("meter"):
        return proposal.with_option("layout", catalog.AGES)
    if meters:
        return _as_orders(proposal.with_best("meter", meters), "meter", hours)
    is_of_jobs = bool(hours) and ages.is_length_of_job(hours[0])
    if is_of_jobs and not dates:
        # Dates that cannot be read must not leave the lengths of jobs to pass for lives.
        dates = [f for f in proposal.claiming("date", Holds.WORDS) if f.heading.has("date")]
    if hours and not (only_orders or (dates and is_of_jobs)):
        return ages.take_ages(proposal, hours).with_option("layout", catalog.AGES)
    if dates:
        return _as_orders(_with_date(proposal, dates), "date", hours)
    for role, layout in _BY_ROLE.items():
        unreadable = [f for f in proposal.claiming(role, Holds.WORDS) if f.heading.listed_as]
        if unreadable and not only_orders:  # so that its cells are named, one by one
            return proposal.with_role(role, unreadable[0]).with_option("layout", layout)
    return ages.take_by_contents(proposal, only_orders).with_option("layout", catalog.AGES)


def _as_said(proposal: Proposal) -> Proposal:
    if proposal.layout not in catalog.LAYOUTS:
        raise InputError(
            f"setup, layout: {quoted(proposal.layout)} is not known. Use "
            f"{', '.join(catalog.LAYOUTS)}."
        )
    for role in catalog.LAYOUTS[proposal.layout].roles:
        proposal = proposal.with_best(role, proposal.claiming(role))
        if not proposal.has(role):
            raise _missing(role, f"the layout {quoted(proposal.layout)} needs a {role} column.")
    return proposal


def _as_spans(
    proposal: Proposal, hours: list[Field], meters: list[Field], only_orders: int | None
) -> Proposal | None:
    """None unless each row has the start and the end of a part's service."""
    starts, ends = _starts_and_ends(proposal)
    is_said = proposal.has("start", "end")
    if not (starts and ends):
        if is_said:
            missing = "end" if starts else "start"
            raise _missing(missing, f"the {missing} of each span is missing.")
        return None
    is_dated = starts[0].is_dated or ends[0].is_dated
    is_of_jobs = only_orders or (
        meters and starts[0].is_dated and not starts[0].heading.has("fitted")
    )
    if not is_said and (is_of_jobs or proposal.has("hours", "meter", "date")):
        return None
    if is_dated and not is_said and _are_mostly_equal(starts[0], ends[0]):
        raise Doubt(
            "start and end on one day",
            f"{quoted(starts[0].name)} and {quoted(ends[0].name)} are the same on most rows.",
            answer("If they are those of the repair", date=starts[0].name, finish=ends[0].name),
        )
    stated = [field for field in hours if proposal.has("hours") or _states_the_span(field)]
    return (
        proposal.with_best("start", starts)
        .with_best("end", ends)
        .with_role("hours", *stated[:1])
        .with_option("layout", catalog.DATES if is_dated else catalog.READINGS)
    )


def _are_mostly_equal(starts: Field, ends: Field) -> bool:
    pairs = zip(starts.column.cells, ends.column.cells, starts.column.blanks, strict=True)
    return 2 * sum(start == end and not is_blank for start, end, is_blank in pairs) > starts.size


def _as_orders(proposal: Proposal, clock: str, hours: list[Field]) -> Proposal:
    if hours:
        proposal = proposal.with_note(
            NOT_THE_HOURS(clock=proposal[clock].name, hours=hours[0].name)
        )
    return proposal.with_option("layout", _BY_ROLE[clock])


def _with_date(proposal: Proposal, dates: list[Field]) -> Proposal:
    first, *others = dates
    if not (first.heading.ideas or first.heading.listed_as or proposal.was_said("date")):
        if others:
            raise which("date", dates)
        note = ages.BY_CONTENTS(heading=first.name, what="date of each order")
        proposal = proposal.with_note(note)
    elif others:
        rivals = [field.name for field in others]
        proposal = proposal.with_note(RIVAL(role="date", chosen=first.name, rivals=rivals))
    return proposal.with_role("date", first)


def _missing(role: str, text: str) -> Doubt:
    return Doubt(f"which column gives the {role}", text, answer("To name it", **{role: "HEADING"}))


def _open_bounds(proposal: Proposal) -> tuple[list[Field], list[Field]]:
    """Minitab calls the two ages start and end, and writes * for one that is missing. R has NA."""
    if proposal.was_said("start") or proposal.was_said("end") or proposal.claiming("status"):
        return [], []
    starts, ends = (proposal.claiming(role, Holds.NUMBERS)[:1] for role in ("start", "end"))
    is_marked = any("*" in field.column.distinct for field in (*starts, *ends)) or any(
        field.heading.listed_as and not field.is_dated and "NA" in field.column.distinct
        for field in starts
    )
    return (starts, ends) if is_marked else ([], [])


def _starts_and_ends(proposal: Proposal) -> tuple[list[Field], list[Field]]:
    """Of one kind, readings before dates. A time of day is neither."""
    found = {role: proposal.claiming(role) for role in ("start", "end")}
    if any(f.heading.has("fitted") for f in found["start"]) and not proposal.was_said("end"):
        # Beside an installation, the date or the reading of a failure is the end.
        failures = [field for field in proposal.free() if _is_moment_of_failure(field)]
        found["end"] += [field for field in failures if field not in found["end"]]
    for dated in (False, True):
        starts, ends = (
            [f for f in fields if proposal.has(role) or _bounds_a_span(proposal, f, role, dated)]
            for role, fields in found.items()
        )
        if starts and ends:
            return starts, ends
    # A serial number under a plain heading may stand beside a date.
    starts, ends = (
        [field for field in fields if proposal.has(role) or field.heading.listed_as == role]
        for role, fields in found.items()
    )
    is_mixed = starts and ends and starts[0].is_dated != ends[0].is_dated
    if is_mixed and not (_within_a_day(starts[0]) or _within_a_day(ends[0])):
        return starts, ends
    return list(proposal.columns.get("start", ())), list(proposal.columns.get("end", ()))


def _is_moment_of_failure(field: Field) -> bool:
    """Such as "failure date" or "failure hours", but not "hours to failure"."""
    is_a_reading = field.heading.has("meter unit calendar time") and not (
        field.says_age or field.heading.has("repair other")
    )
    return field.heading.has("failure") and (field.is_dated or is_a_reading)


def _bounds_a_span(proposal: Proposal, field: Field, role: str, dated: bool) -> bool:
    if field.is_dated != dated or field.holds is Holds.WORDS:
        return False
    if role in field.heading.claims and not field.is_surely(role):
        return False
    return field.is_dated or not (_within_a_day(field) and best_dates(proposal))


def _within_a_day(field: Field) -> bool:
    return not field.is_dated and not (field.values > 24).any()


def _states_the_span(field: Field) -> bool:
    return field.is_surely("hours") and (
        field.heading.listed_as == "hours" or field.heading.has("age operating")
    )
