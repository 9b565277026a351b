"""A Weibull for each labelled mode of failure, with the others' failures as its suspensions."""

import contextlib
import math
from collections import Counter
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from pmxl import limits
from pmxl.errors import InputError, NoEstimateError
from pmxl.life.climbing import climb
from pmxl.life.compound import Modes
from pmxl.life.distributions import Weibull
from pmxl.life.likelihood import Maximum
from pmxl.life.mle import could_share_an_age, weibull_maximum
from pmxl.life.series import SeriesLikelihood
from pmxl.life.spans import Spans, require_failure_times
from pmxl.notes import Note, NoteKind, Weight
from pmxl.phrases import figure, quoted

FAILURES_FOR_A_MODE = 3
UNLABELLED, RARE = "(unlabelled)", "(rare modes)"

POOLED = NoteKind(
    Weight.REMARK,
    "The failures by {modes:quoted listed} are too few to fit apart, so they count as one mode, "
    "{name:quoted}.",
)
TAKEN_AS_RANDOM = NoteKind(
    Weight.CAUTION,
    "{name:quoted} has too few failures at different ages to show a shape. Its fit takes it to "
    "strike at random (shape 1), which replacement cannot prevent. If it is wear, give it the "
    "label of a like mode.",
)
BLANK_LABELS = NoteKind(
    Weight.CAUTION,
    "No mode is named for {failures:counted failure}, counted under {name:quoted}. "
    "Label them if you can: they may belong to the other modes.",
)
TOO_FEW_BY_MODE = NoteKind(
    Weight.REMARK, "No mode has enough failures for a life of its own, so one life covers them all."
)
NOT_APART = NoteKind(
    Weight.CAUTION, "The modes could not be fitted apart, so one life covers them all. {reason}"
)
LABELS_UNUSED = NoteKind(
    Weight.CAUTION,
    "The log names {modes:counted mode} of failure, but a named fit or a known shape gives one "
    "life to them all. Use auto or modes MLE, with no shape, to fit each apart.",
)


class Mode(NamedTuple):
    name: str
    failures: int
    shape: float
    scale: float


@dataclass(frozen=True)
class ModesFit:
    modes: list[Mode]
    spans: Spans
    """With the names of `modes` as its labels."""
    notes: list[Note]
    is_random: list[bool]
    """For each mode, whether its shape was held at 1."""

    @property
    def life(self) -> Modes:
        return Modes(*(value for mode in self.modes for value in (mode.shape, mode.scale)))

    def maximum(self) -> Maximum:
        place = {"": -1} | {mode.name: at for at, mode in enumerate(self.modes)}
        struck = np.array([place[label] for label in self.spans.mode.tolist()])
        likelihood = SeriesLikelihood(self.spans, struck, len(self.modes))
        whole = Maximum(likelihood, tuple(map(math.log, self.life.parameters)))
        return whole.holding([held for random in self.is_random for held in (random, False)])


def fit_modes(spans: Spans) -> ModesFit:
    """The modes, commonest first. Those too rare for a life of their own share one."""
    require_failure_times(spans.hours[spans.failed], 1, "MLE", "")
    if not spans.has_modes:
        raise InputError(
            "mode: no failure has a mode. Name them in a mode column (in cells, give it to "
            "PM_MODES), or use mixture MLE, which needs no labels."
        )
    spans, notes = _regrouped(spans)
    counts = _failures_by_label(spans)
    limits.check("mode", len(counts), limits.MODES, "modes", "Give like ones one label.")
    modes, is_random = [], []
    for name, failures in counts.items():
        own = alone(spans, name)
        life = _own_life(own, name)
        is_random.append(life is None)
        if life is None:
            life = weibull_maximum(own, shape=1.0).weibull
            notes.append(TAKEN_AS_RANDOM(name=name))
        modes.append(Mode(name, failures, float(life.shape), float(life.scale)))
    fitted = ModesFit(modes, spans, notes, is_random)
    return _fitted_together(fitted) if spans.has_inspections and len(modes) > 1 else fitted


def alone(spans: Spans, name: str) -> Spans:
    """The spans with the failures of every other mode made suspensions.

    A part that was found failed in another way is taken to have run until midway in its window.
    """
    own = spans.mode == name
    hours = np.where(spans.inspected & ~own, (spans.last_sound + spans.hours) / 2, spans.hours)
    return Spans(hours, own, spans.count, spans.entry, spans.last_sound)


def labels_unused(spans: Spans, *, too_few: bool = False) -> list[Note]:
    """The note for a log that names several modes, and gets one life."""
    if not spans.has_modes or (named := len(set(spans.mode.tolist()) - {""})) < 2:
        return []
    return [TOO_FEW_BY_MODE() if too_few else LABELS_UNUSED(modes=named)]


def _failures_by_label(spans: Spans) -> dict[str, int]:
    counts: Counter[str] = Counter()
    for label, count in zip(spans.mode[spans.failed], spans.count[spans.failed], strict=True):
        counts[label] += int(count)
    return dict(sorted(counts.items(), key=lambda item: (-item[1], item[0])))


def _regrouped(spans: Spans) -> tuple[Spans, list[Note]]:
    """With a name for the blank labels, and one for all the rare ones."""
    counts, notes = _failures_by_label(spans), []
    names = {label: label or UNLABELLED for label in counts}
    rare = [label for label, failures in counts.items() if failures < FAILURES_FOR_A_MODE]
    if len(rare) > 1:
        notes.append(POOLED(modes=[names[label] for label in rare], name=RARE))
        names |= dict.fromkeys(rare, RARE)
    if "" in counts:
        notes.append(BLANK_LABELS(failures=counts[""], name=names[""]))
    return replace(spans, mode=np.array([*map(names.get, spans.mode.tolist())], object)), notes


def _own_life(own: Spans, name: str) -> Weibull | None:
    """The mode's own Weibull. None if no shape can be estimated and nothing suggests wear."""
    if own.failures < FAILURES_FOR_A_MODE:
        return None
    if name != RARE and could_share_an_age(own):
        # That may be the steepest wear of all, so shape 1 would be the worst of guesses.
        raise NoEstimateError(
            f"mode: no finite estimate, as every failure by {quoted(name)} could have come at age "
            f"{figure(own.first_failure)}, and no part is known to have run longer. "
            "Add one that did, or such a failure at an earlier age."
        )
    with contextlib.suppress(NoEstimateError):
        return weibull_maximum(own).weibull
    return None


def _fitted_together(apart: ModesFit) -> ModesFit:
    start = apart.maximum()
    peaks = climb(start.likelihood, np.array([start.point])).peaks
    if not peaks:
        raise NoEstimateError(
            "last_sound: no finite estimate, as the inspections cannot settle a life for each "
            "mode. Add inspections at other ages, give like modes one label, or use weibull2 MLE."
        )
    values = [float(value) for value in peaks[0].life.parameters]
    pairs = zip(apart.modes, values[::2], values[1::2], strict=True)
    return replace(apart, modes=[mode._replace(shape=k, scale=scale) for mode, k, scale in pairs])
