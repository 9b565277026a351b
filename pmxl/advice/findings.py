"""What the plausible lives agree on, in a sentence that an engineer can repeat."""

import math

import numpy as np

from pmxl.advice.lives import ModeLives, PlausibleLives
from pmxl.arrays import Array, Mask
from pmxl.life.fitting import Fit
from pmxl.life.notes import fit_doubts
from pmxl.notes import Note, NoteKind, Weight
from pmxl.phrases import roughly

_WEAR_SUPPORTED, _WEAR_LIKELY = 0.98, 0.85
"""The priors alone give wear a chance near 0.8, so the log itself has to add to that."""
_SUPPORTED, _LIKELY = 0.9, 0.6
"""The shares of the lives that must show random failures, and early failures, to name them."""
_FALLING, _RISING = 0.75, 1.2
"""Between these Weibull shapes, age makes little difference."""
_EARLIER = np.array([0.01, 0.1, 0.3, 0.6])
"""Ages to add before the log's youngest, as shares of it."""
_ONSET = 0.05
"""Wear-out has begun when it has taken this share of the parts."""
_MOST_RANDOM = 0.9
"""A greater share would be rounded to 100%, beside a finding of wear-out."""
_MOST_PARTS = 0.6
"""From this share up, "one part in two" would understate it."""

THE_LOG = NoteKind(Weight.REMARK, "The log {wear}{other}.")
OF_A_MODE = NoteKind(Weight.REMARK, "For {mode:quoted}, the log {wear}{other}.")
WEAR = NoteKind(Weight.REMARK, "supports wear-out from about {age:age}")
LIKELY_WEAR = NoteKind(Weight.REMARK, "suggests, but does not prove, wear-out from about {age:age}")
NO_WEAR = NoteKind(Weight.REMARK, "shows no clear wear-out up to its oldest age ({age:age})")
EARLY = NoteKind(Weight.REMARK, ", and about one part in {parts:figure} fails early")
MOST_EARLY = NoteKind(Weight.REMARK, ", and most parts fail early")
RANDOM = NoteKind(Weight.REMARK, ", and about {share:figure}% of the failures come at random")


def findings(lives: PlausibleLives) -> list[Note]:
    """A sentence for each mode."""
    clauses = {name: _clauses(mode, lives.oldest) for name, mode in lives.modes.items()}
    return [
        (OF_A_MODE if len(clauses) > 1 else THE_LOG)(mode=name, wear=wear, other=other)
        for name, (wear, other) in clauses.items()
    ]


def finds_wear_out(notes: list[Note]) -> bool:
    """Whether any finding among the notes supports or suggests it."""
    said = [note.facts["wear"] for note in notes if note.kind in (THE_LOG, OF_A_MODE)]
    return any(isinstance(wear, Note) and wear.kind is not NO_WEAR for wear in said)


def still_in_doubt(fit: Fit, notes: list[Note]) -> list[Note]:
    """The fit's doubts. Early failures hide wear-out from one Weibull, but not from a finding."""
    return fit_doubts(fit, wear_out_is_shown=finds_wear_out(notes))


def _clauses(mode: ModeLives, oldest: float) -> tuple[Note, Note | str]:
    """What the lives say of wear-out, and of any other cause."""
    seen = mode.evidence.ages[:, 0].astype(np.float64)
    ages = np.concatenate([seen[0] * _EARLIER, seen])
    exposure = np.append(0 * _EARLIER, mode.evidence.exposure)
    wear, other = mode.by_cause(ages[:, None])
    total = wear + other
    from_wear, failures = exposure @ wear / (exposure @ total), mode.evidence.failures
    # A cause that accounts for less than one failure is only allowed for, not seen.
    wears = (_slopes(ages, wear) > _RISING) & (from_wear * failures > 1)
    wears &= ~_levels_off(ages, wear)
    has_other = (1 - from_wear) * failures > 1

    on_the_rest: Note | str = ""
    on_wear, until = NO_WEAR(age=oldest), 1.0
    if _share(wears) >= _WEAR_LIKELY:
        typical = _median(wear[:, wears]) + 1e-300
        level = math.log(min(_ONSET, typical[-1] / 4))
        until = math.exp(np.interp(level, np.log(typical), np.log(ages)))
        kind = WEAR if _share(wears) >= _WEAR_SUPPORTED else LIKELY_WEAR
        on_wear = kind(age=roughly(oldest * until))
        if _share(has_other) >= _SUPPORTED:
            share = 1 - float(_median(from_wear[has_other]))
            on_the_rest = RANDOM(share=roughly(100 * min(share, _MOST_RANDOM), digits=1))
    if _share(has_other) >= _LIKELY:
        early = has_other & (_slopes(ages, other, up_to=total) < _FALLING)
        if _share(early) >= _LIKELY:
            share = -math.expm1(-np.interp(until, ages, _median(other[:, early])))
            on_the_rest = (
                EARLY(parts=roughly(round(1 / share))) if share < _MOST_PARTS else MOST_EARLY()
            )
    return on_wear, on_the_rest


def _share(lives: Mask) -> float:
    return np.count_nonzero(lives) / lives.size


def _median(values: Array) -> Array:
    """Along the last axis. For a few hundred values, sorting is quicker than `np.median`."""
    ordered, size = np.sort(values), values.shape[-1]
    return np.asarray((ordered[..., (size - 1) // 2] + ordered[..., size // 2]) / 2)


def _levels_off(ages: Array, hazards: Array) -> Mask:
    """Whether each life's hazard falls from its median to the oldest age.

    A burst of failures just after a safe period makes H rise steeply at first, but is no wear-out.
    """
    median = (hazards < math.log(2)).sum(axis=0).clip(max=ages.size - 1)
    rise = np.log(hazards[-1] / hazards[median, np.arange(median.size)])
    return np.asarray(rise < _FALLING * np.log(ages[-1] / ages[median]))


def _slopes(ages: Array, hazards: Array, up_to: Array | None = None) -> Array:
    """Each life's local Weibull shape: the slope of ln H against ln t.

    It is taken from half the median life to the median, or to the oldest age if that comes first.
    """
    late = ((hazards if up_to is None else up_to) < math.log(2)).sum(axis=0).clip(1, ages.size - 1)
    soon = ages.searchsorted(ages[late] / 2).clip(max=late - 1)
    heights = np.log(hazards[np.array([soon, late]), np.arange(late.size)])
    return np.asarray((heights[1] - heights[0]) / np.log(ages[late] / ages[soon]))
