"""What a planner should know before issuing the work list."""

import math
from collections.abc import Iterable

from pmxl.notes import Note, NoteKind, Weight
from pmxl.phrases import roughly
from pmxl.planning.naming import UNNAMED
from pmxl.scheduling.waiting import Waiting

OLD_LOG = NoteKind(
    Weight.CAUTION,
    "The log ends {days:,.0f} days before today, on {last:%Y-%m-%d}. Jobs done since then are not "
    "in it, so some parts may be newer than the work list shows. Plan from a newer export.",
)
TODAY_TOO_EARLY = NoteKind(
    Weight.CAUTION,
    "The work list runs from {last:%Y-%m-%d}, the log's last date, because today was given as an "
    "earlier date ({today:%Y-%m-%d}).",
)
NO_DATES = NoteKind(
    Weight.REMARK,
    "Some jobs have no date, because their machine's use per day is not known. Their ages are "
    "those of its last record. For dates, give hours per day in the costs, and today's date if "
    "the log has no dates.",
)
NO_AGES = NoteKind(
    Weight.CAUTION,
    "The work list has no jobs for {names:listed}, because the log does not show how old the "
    "parts in service are. Add each machine's latest reading, or rows for the running parts.",
)
LEFT_OFF = NoteKind(
    Weight.REMARK,
    "The work list leaves off {jobs:counted job} for {names:listed}, because {why}.",
)
NEAR_THE_END = "no planned job pays in the time left to the horizon"
STOP_TOO_DEAR = "a planned job saves less than its stops cost"
STOPS_RUN_OUT = NoteKind(
    Weight.REMARK,
    "{jobs:counted job} due after the last planned stop will need more stops. Add them to the "
    "table of stops, or use the dates shown.",
)
STOP_COST_APART = NoteKind(
    Weight.REMARK,
    "The work list and the packages allow for the stop cost. The plan's intervals and savings do "
    "not, since they are for each part alone.",
)
NO_STOCK = NoteKind(Weight.CAUTION, "The stock of {names:listed} could not be worked out: {reason}")
OLD_ENOUGH = NoteKind(
    Weight.CAUTION,
    "The plan advises run to failure for {names:listed}, which is for a new part. The work list "
    "has {jobs:counted job} on older parts, where replacing pays in the time left to the horizon.",
)
WAITING = NoteKind(
    Weight.CAUTION,
    "The work list has {parts:counted part} waiting past the interval for a planned stop or "
    "service. Expect about {fail_first:figure} to fail first, against {fail_anyway:figure} with "
    "no waiting.{cost} The plan's saving assumes that each job is done on its own date. To wait "
    "less, add stops or give a highest risk in the costs.",
)
_COST_OF_WAITING = NoteKind(Weight.REMARK, " Waiting costs about {cost:figure} until those stops.")


def note_on_waiting(found: Waiting) -> Note:
    return WAITING(
        parts=found.parts,
        fail_first=_expected(found.fail_first),
        fail_anyway=_expected(found.fail_anyway),
        cost=_COST_OF_WAITING(cost=roughly(found.cost)) if 0 < found.cost < math.inf else "",
    )


def in_a_sentence(components: Iterable[str]) -> list[str]:
    """Their names. The one component of a log that names none has only a placeholder."""
    return ["this component" if name == UNNAMED else name for name in components]


def _expected(parts: float) -> float:
    """Whole parts, where there are enough for that to tell."""
    return round(parts) if parts >= 1 else round(parts, 2)
