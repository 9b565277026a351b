"""From what was said to one whole proposal. Each step takes a proposal and gives the next."""

from pmxl.records.codes import Meaning
from pmxl.records.detect import dates, extras, names, site_codes, statuses, texts, times, units
from pmxl.records.detect.amounts import take_amounts
from pmxl.records.detect.fields import Survey
from pmxl.records.detect.missing_status import without_a_status
from pmxl.records.detect.proposal import Proposal
from pmxl.records.detect.states import take_states
from pmxl.records.detect.status_columns import Statuses
from pmxl.records.detect.two_columns import as_two_columns
from pmxl.records.setup import Setup

_OF_ORDERS = (Meaning.INSTALLED, Meaning.READING)


def propose(survey: Survey, said: Setup, needs_status: bool) -> tuple[Proposal, Statuses | None]:
    """Raises a `Doubt` where it must choose between readings that are equally good."""
    proposal, read = Proposal.of(survey, said), None
    if both := as_two_columns(proposal):
        proposal = names.take_names(both)
    else:
        proposal, read = statuses.take_status(times.take_inspections(proposal))
        proposal = dates.take_date_in_three_columns(names.take_names(proposal))
        proposal = times.take_times(proposal, _first_row_of_an_order(read))
        proposal = texts.take_text(take_states(take_amounts(extras.take_extras(proposal))))
        if read:
            proposal = site_codes.take_codes(proposal, read)
        elif needs_status:
            proposal = without_a_status(proposal)
    return extras.take_factors(units.take_unit(names.take_identifier(proposal))), read


def _first_row_of_an_order(read: Statuses | None) -> int | None:
    """Installations and readings have no place in a list of spans."""
    if read is None or set(_OF_ORDERS).isdisjoint(read.known.values()):
        return None
    rows = zip(read.field.column.rows, read.meanings(), strict=True)
    return next((row for row, meaning in rows if meaning in _OF_ORDERS), None)
