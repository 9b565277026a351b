"""Overhauls at fixed running times, for a part whose repairs do not renew it."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import ClassVar

import numpy as np

from pmxl.arrays import Array, Floats, Mask
from pmxl.errors import InputError, NoEstimateError, PmxlError
from pmxl.life.distributions import Life, quietly
from pmxl.life.fitting import FitChoice
from pmxl.life.notes import NO_WEAR_OUT
from pmxl.life.repairs import RepairedSpans
from pmxl.life.spans import Spans
from pmxl.notes import Note, NoteKind, Weight
from pmxl.planning.assumptions import Assumptions, check_assumptions
from pmxl.planning.due import Ages
from pmxl.planning.estimate import Estimate
from pmxl.planning.late_records import watched_only
from pmxl.planning.overhauls import Repair
from pmxl.planning.runs import runs_of
from pmxl.planning.settings import Settings
from pmxl.planning.tasks.replace import Replace
from pmxl.planning.tasks.task import Rates
from pmxl.policy.criteria import criterion_named
from pmxl.policy.intervals import RUN_TO_FAILURE
from pmxl.policy.overhaul_criterion import OverhaulRate, for_overhauls
from pmxl.records.history import History
from pmxl.records.records import elapsed

BETWEEN_OVERHAULS = NoteKind(
    Weight.REMARK,
    "The interval is the running time between overhauls, which a failure does not restart. A "
    "repair leaves {share:.0%} of the time since the overhaul as age.",
)
NEVER_OVERHAULED = NoteKind(
    Weight.REMARK,
    "With no overhaul, repairs would come ever faster. So running to failure is priced at the "
    "rate of repairs after the log's longest run ({run:age}), or after twice the best interval if "
    "that is longer.",
)
ONE_WEIBULL = NoteKind(
    Weight.REMARK,
    "Since repair is set, the likeliest Weibull life is taken as the truth. No other was weighed.",
)
NO_FAMILY = NoteKind(
    Weight.CAUTION,
    "The family {family:quoted} was not used: a component with repair set shares no evidence with "
    "others. Give a known shape instead.",
)
_AN_INTERVAL = NoteKind(Weight.REMARK, "{best:age}")
_BOUNDS = "90% bounds {low:.2f} to {high:.2f}, for which the interval is {at_low} and {at_high}"
ESTIMATED = NoteKind(
    Weight.REMARK,
    f"The age kept is estimated at {{share:.2f}} ({_BOUNDS}). The plan's bounds take it as known.",
)
CANNOT_TELL = NoteKind(
    Weight.CAUTION,
    f"The log cannot tell how much age a repair keeps: {{share:.2f}} is likeliest ({_BOUNDS}). "
    "Set repair from what the job replaces, or add work orders.",
)
MAY_RENEW = NoteKind(
    Weight.CAUTION,
    "The log does not rule out that a repair renews the part. If it does, leave repair blank: "
    "replacing by age then earns more than overhauls at fixed times.",
)
NO_WORKLOAD = NoteKind(
    Weight.CAUTION,
    "The horizon was not used: with repair set, the failures and spares within it are not worked "
    "out.",
)

_WIDEST_BOUNDS = 0.5
"""The age kept is from 0 to 1, so bounds that are wider than this say little."""


@dataclass(frozen=True)
class Overhaul(Replace):
    """Kijima's first model: a repair at running time s leaves the age `age_kept` × s."""

    name: ClassVar[str] = "overhaul"
    repair_renews: ClassVar[bool] = False

    age_kept: float = 1.0
    longest_run: float | None = None

    @classmethod
    def estimate(cls, history: History, spans: Spans, settings: Settings) -> Estimate:
        assert settings.repair
        runs, share = runs_of(history), settings.repair.age_kept
        unit = float(spans.hours.max() / runs.hours.max()) if history.in_days else 1.0
        choice, shape = _checked(settings.fit, settings.repair), settings.shape
        if share is None and not runs.is_chained:
            raise NoEstimateError(
                "repair: estimate needs to know which repair each span follows. Give work orders, "
                "or a machine column with the rows in order of time; or give the age kept."
            )
        kept, notes = runs.usable(share), runs.notes(share)
        if share != 0:
            spans, kept, on_the_start = watched_only(history, spans, runs, kept, unit)
            notes += on_the_start
        repaired = RepairedSpans(spans.take(kept), unit * runs.before[kept])
        at_bounds: list[tuple[float, Life | None]] = []
        if share is None:
            found = repaired.age_kept(choice, shape)
            share = found.estimate
            at_bounds = [(q, _life(repaired, q, choice, shape)) for q in (found.low, found.high)]
        running = [
            Ages(part, unit * elapsed(0.0, before + part.age), unit * (share * before + part.age))
            for part, before in zip(history.running, runs.before_running, strict=True)
        ]
        longest_run = unit * float((runs.before + runs.hours).max())
        fitted = repaired.fit(share, choice, shape)
        return RepairedEstimate(
            history, fitted, running, notes, kept, share, longest_run, at_bounds
        )

    def fitted_to(self, estimate: Estimate) -> "Overhaul":
        assert isinstance(estimate, RepairedEstimate)
        return replace(self, age_kept=estimate.share, longest_run=estimate.longest_run)

    def notes(self, estimate: Estimate) -> list[Note]:
        assert isinstance(estimate, RepairedEstimate)
        settings = self.settings
        notes = [NO_FAMILY(family=settings.family)] if settings.family else []
        if settings.horizon is not None:
            notes.append(NO_WORKLOAD())
        if settings.fit.distribution == "auto" and settings.shape is None:
            notes.append(ONE_WEIBULL())
        notes += estimate.notes
        if estimate.at_bounds:
            notes += self._notes_on_the_age_kept(estimate.at_bounds)
        notes.append(BETWEEN_OVERHAULS(share=self.age_kept))
        if self.age_kept:
            notes.append(NEVER_OVERHAULED(run=self.longest_run))
        return notes

    def may_shorten(self, estimate: Estimate) -> bool:
        """Any fitted shape above 1 makes overhauls pay, so the shape must be above 1 for sure."""
        return not any(note.kind is NO_WEAR_OUT for note in estimate.doubts)

    @cached_property
    def criterion(self) -> OverhaulRate:
        aim = criterion_named(self.settings.criterion, self.economics, self.settings.horizon)
        return replace(for_overhauls(aim), age_kept=self.age_kept, longest_run=self.longest_run)

    @property
    def long_run(self) -> OverhaulRate:
        return OverhaulRate(self.economics, None, self.age_kept, self.longest_run)

    @quietly
    def rates(self, life: Life, interval: Floats) -> Rates:
        running = self.availability(life, interval)
        cost = self.economics.R1 - self.criterion.per_hour(life, interval)
        return Rates(cost, self.failure_rate(life, interval), np.divide(running, interval), running)

    def failure_rate(self, life: Life, interval: Floats) -> Array:
        return self.criterion.failure_rate(life, interval)

    def availability(self, life: Life, interval: Floats) -> Array:
        return self.criterion.availability(life, interval)

    def _notes_on_the_age_kept(self, at_bounds: list[tuple[float, Life | None]]) -> list[Note]:
        (low, _), (high, _) = at_bounds
        at_low, at_high = (self._best_in_words(*bound) for bound in at_bounds)
        kind = CANNOT_TELL if high - low > _WIDEST_BOUNDS else ESTIMATED
        note = kind(share=self.age_kept, low=low, high=high, at_low=at_low, at_high=at_high)
        return [note, MAY_RENEW()] if low == 0 else [note]

    def _best_in_words(self, age_kept: float, life: Life | None) -> Note | str:
        if life is None:
            return "unknown"
        try:
            best = float(replace(self.criterion, age_kept=age_kept).best(life))
        except PmxlError:
            return "unknown"
        return "run to failure" if best == RUN_TO_FAILURE else _AN_INTERVAL(best=best)


@dataclass(eq=False)
class RepairedEstimate(Estimate):
    """The fit is in effective ages."""

    kept: Mask
    """The history's spans that were fitted."""
    share: float
    """The age kept."""
    longest_run: float
    """Between overhauls, in the log."""
    at_bounds: list[tuple[float, Life | None]]
    """Where the age kept was estimated: each of its bounds, with the life that fits it."""

    @property
    def age_kept(self) -> float:
        return self.share

    @cached_property
    def assumptions(self) -> Assumptions:
        return check_assumptions(self.history, self.fit, self.kept)

    @cached_property
    def break_even(self) -> None:
        """It speaks of replacing by age, so a part that is overhauled has none."""


def _life(repaired: RepairedSpans, q: float, choice: FitChoice, shape: float | None) -> Life | None:
    try:
        return repaired.fit(q, choice, shape).life
    except PmxlError:
        return None


def _checked(choice: FitChoice, repair: Repair) -> FitChoice:
    """auto is the Weibull, whose hazard stays sensible at the great ages that repairs lead to."""
    if choice.distribution == "auto":
        return FitChoice("weibull2")
    if choice.method != "MLE" and repair.age_kept != 0:
        raise InputError(
            f"fit: {choice} cannot be combined with repair, as a regression cannot take a part "
            f"that starts with some age. Use {choice.distribution} MLE, or auto."
        )
    return choice
