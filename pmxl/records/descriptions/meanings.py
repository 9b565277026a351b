"""What a word in a description can mean."""

import enum

from pmxl.records.jobs import Action


class Meaning(enum.StrEnum):
    """The values are what a user writes in the setup."""

    RENEWAL = "renewal"
    INSPECTION = "inspection"
    MINOR_JOB = "minor job"
    SERVICE = "routine service"
    FAILURE = "failure"
    FAILED_AND_RENEWED = "failed and renewed"
    """A failure that also means a renewal, unless the order names another action."""
    PLANNED = "planned"
    NOT_DONE = "not done"
    """Such as "postponed" or "if necessary"."""
    IGNORE = "ignore"
    NAME = "part of a name"
    """What any unknown word is taken for."""
    NOT_A_PART = "not a part"
    """A phrase that names no part when it stands alone, such as "machine"."""

    LEFT = "left"
    RIGHT = "right"
    BOTH_SIDES = "both sides"
    FRONT = "front"
    REAR = "rear"
    UPPER = "upper"
    LOWER = "lower"
    INNER = "inner"
    OUTER = "outer"
    DRIVE_END = "drive end"
    NON_DRIVE_END = "non-drive end"
    NUMBER_SIGN = "number sign"

    NEW = "new"
    """A renewal, unless the clause has a verb: "new belt", but "inspect new belt"."""
    SYMPTOM = "symptom"
    """Such as "worn", which goes with planned changes as well as with failures."""
    FLUID = "fluid"
    """To change one is a routine service."""
    UNIT = "unit of measure"
    NOT = "not"
    AND = "and"
    LINK = "link in a name"
    """The "de" of "bomba de agua"."""
    PREPOSITION = "preposition"
    """What follows is a place or a cause, and was not itself worked on."""
    INCLUDING = "including"
    WITH = "with"
    """Both add a job to a service, as in "service with fan belt". Elsewhere, a preposition."""
    OF = "of"
    """A preposition in "seal of pump", but not in "replacement of pump"."""
    COMMA = "comma"
    DASH = "dash"
    FULL_STOP = "full stop"
    NUMBER = "number"
    CODE = "code"


ACTIONS = {
    Meaning.RENEWAL: Action.RENEWAL,
    Meaning.MINOR_JOB: Action.MINOR_JOB,
    Meaning.SERVICE: Action.SERVICE,
    Meaning.INSPECTION: Action.INSPECTION,
}
"""The verbs, strongest first: a part that was inspected and replaced was renewed."""

AXES = (
    (Meaning.LEFT, Meaning.RIGHT),
    (Meaning.FRONT, Meaning.REAR),
    (Meaning.UPPER, Meaning.LOWER),
    (Meaning.INNER, Meaning.OUTER),
    (Meaning.DRIVE_END, Meaning.NON_DRIVE_END),
)
"""Opposite positions. A position has at most one of each pair, in this order."""

SIDES = frozenset({Meaning.BOTH_SIDES, *(side for axis in AXES for side in axis)})

USUAL_MARKS = (
    *ACTIONS,
    Meaning.FAILURE,
    Meaning.FAILED_AND_RENEWED,
    Meaning.PLANNED,
    Meaning.NOT_DONE,
    Meaning.LEFT,
    Meaning.RIGHT,
    Meaning.IGNORE,
    Meaning.NAME,
)
"""The choices that are offered for an unknown word."""
